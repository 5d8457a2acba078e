/* A user's callbacks, as parts of a problem. */
#ifndef SJ_OBJECTIVE_HOOKS_H
#define SJ_OBJECTIVE_HOOKS_H

#include "objective/builtin.h"

#include <sjssp/callbacks.h>

/* The first failure in a call. Once it is raised, no callback is begun and every cost is 0. */
typedef struct sj_fault {
    atomic_bool raised;
    sjssp_error error; /* to be read only when no other thread is running */
} sj_fault;

enum { SJ_NAME_SIZE = 64 };

/* What a user gave. Every objective that uses it owns a share, and the last destroys the data. */
typedef struct sj_user {
    sj_owners owners;
    sjssp_callbacks callbacks;
    void *user_data;
    char name[SJ_NAME_SIZE];
} sj_user;

/* The same within one call. */
typedef struct sj_hooks {
    sjssp_callbacks callbacks;
    void *user_data;
    const char *name;
    sj_fault *fault;
    sj_measure measure; /* of `scenario_costs` or `schedule_cost` */
} sj_hooks;

/* Null if the arena fails. */
const sj_hooks *sj_hooks_new(sj_arena *arena, const sj_user *user, sj_fault *fault);

/* The objectives whose value is `schedule_cost`, and `risk`. */
extern const sj_builtin sj_hooked, sj_hooked_risk;

double sj_hooks_utility(const sj_hooks *hooks, double makespan);

/* Fail the call if a bound, which may be NaN, has passed the exact cost of a real schedule. */
void sj_hooks_check_bound(const sj_hooks *hooks, double bound, double cost);

#endif
