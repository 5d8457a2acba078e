/* The objective handle: a built-in objective, its parameters, and any callbacks that it uses. */
#ifndef SJ_OBJECTIVE_OBJECTIVE_H
#define SJ_OBJECTIVE_OBJECTIVE_H

#include "objective/hooks.h"

#include <sjssp/objective.h>

enum { SJ_NAME_SIZE = 64 };

struct sjssp_objective {
    sj_owners *owners; /* of the user data: a handle, and copies that outlive a call; or null */
    const sj_builtin *builtin;
    sj_options parameters;
    char spec[512];
    sjssp_callbacks callbacks; /* all zero if there are none */
    void *user_data;
    char name[SJ_NAME_SIZE]; /* of the callbacks */
};

/* With every parameter at its default. */
sjssp_objective sj_objective_of(const sj_builtin *builtin);
sjssp_status sj_objective_parse(const char *spec, sjssp_objective *objective, sjssp_error *error);
/* The expected tardiness if any job has a due date, and otherwise the expected makespan. */
sjssp_objective sj_planners_objective(const sjssp_instance *instance);
/* Turn one into a handle. */
sjssp_status sj_objective_deliver(sjssp_objective *made, sjssp_objective **objective,
                                  sjssp_error *error);
/* Give back a share of the user data. The last owner destroys it. */
void sj_objective_release(const sjssp_objective *objective);

sj_focus sj_objective_focus(const sjssp_objective *objective);

/*
 * Apply an objective to a finished instance, or say why that cannot be done. The problem borrows
 * the objective, the arena and the fault.
 */
sjssp_status sj_objective_problem(const sjssp_objective *objective, const sjssp_instance *instance,
                                  sj_arena *arena, sj_fault *fault, sj_problem *problem,
                                  sjssp_error *error);

#endif
