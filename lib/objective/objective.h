/*
 * The objective handle: a weighted sum of terms, which mostly has just one. A term is a built-in
 * objective with its parameters, its measure, and any callbacks that it uses.
 */
#ifndef SJ_OBJECTIVE_OBJECTIVE_H
#define SJ_OBJECTIVE_OBJECTIVE_H

#include "objective/hooks.h"

#include <sjssp/objective.h>

enum { SJ_SPEC_SIZE = 2048 };

typedef struct sj_weighted_measure {
    double weight;
    int32_t builtin; /* in sj_measures, unless it is a user's */
    sj_user *user;
} sj_weighted_measure;

/* A weighted sum of measures. */
typedef struct sj_measure_list {
    sj_weighted_measure at[SJSSP_MOST_TERMS];
    int32_t count;
} sj_measure_list;

typedef struct sj_term {
    double weight;
    const sj_builtin *builtin;
    sj_options parameters;
    sj_measure_list measures; /* empty if the built-in takes none */
    sj_user *user;            /* of a schedule_cost, a utility or a risk; or null */
} sj_term;

/*
 * A handle owns a share of each user's callbacks. A copy of the struct only borrows them, unless it
 * is retained.
 */
struct sjssp_objective {
    sj_term terms[SJSSP_MOST_TERMS];
    int32_t count;
    bool is_sum; /* it is minimised, even if it has one term */
    char spec[SJ_SPEC_SIZE], measure[SJ_SPEC_SIZE / 2];
};

/* ---- objective.c ---- */

void sj_objective_retain(const sjssp_objective *objective);
void sj_objective_release(const sjssp_objective *objective);

/* Turn one into a handle. */
sjssp_status sj_objective_deliver(sjssp_objective *made, sjssp_objective **objective,
                                  sjssp_error *error);

/* Give a handle the contents of a changed copy of it. */
sjssp_status sj_objective_replace(sjssp_objective *objective, sjssp_objective *changed,
                                  sjssp_error *error);

/* Whether all its callbacks, if it has any, are promised to be thread-safe. */
bool sj_objective_is_thread_safe(const sjssp_objective *objective);

/* The expected tardiness if any job has a due date, and otherwise the expected makespan. */
sjssp_objective sj_planners_objective(const sjssp_instance *instance);

/* ---- spec.c ---- */

/* With every parameter at its default. */
sjssp_objective sj_objective_of(const sj_builtin *builtin);
const sj_builtin *sj_builtin_named(const char *name);

sjssp_status sj_objective_parse(const char *spec, sjssp_objective *objective, sjssp_error *error);
/* As sjssp_objective_set. */
sjssp_status sj_term_set(sj_term *term, const char *name, const char *value, sjssp_error *error);
/* Write its `spec` and its `measure` afresh. */
sjssp_status sj_objective_describe(sjssp_objective *objective, sjssp_error *error);

/* ---- apply.c ---- */

/* Whether every term is the plain mean of a measure. If so, list the measures of their sum. */
bool sj_objective_is_mean(const sjssp_objective *objective, sj_measure_list *measures);

/*
 * Apply an objective to a finished instance, or say why that cannot be done. The problem borrows
 * the objective's callbacks, the arena and the fault.
 */
sjssp_status sj_objective_problem(const sjssp_objective *objective, const sjssp_instance *instance,
                                  sj_arena *arena, sj_fault *fault, sj_problem *problem,
                                  sjssp_error *error);

#endif
