/*
 * Budgeted uncertainty (Bertsimas and Sim 2004), which the robust objectives share: each duration
 * has a largest deviation, and only so many of them happen at once.
 */
#ifndef SJ_OBJECTIVE_OVERRUN_H
#define SJ_OBJECTIVE_OVERRUN_H

#include "objective/builtin.h"

#include <string.h>

/* The optional `deviation` parameter. */
extern const sjssp_option sj_deviation_option;

/* By mode: that share of its mean, or with NaN its distribution's own. */
double *sj_deviations_new(sj_arena *arena, const sjssp_instance *instance, double share);

/* Take note of the steps that scoring one plan takes, and refuse too many. */
sjssp_status sj_require_affordable(sj_problem *problem, double steps, const char *because,
                                   sjssp_error *error);

/* A growing set of deviations. Start it as {scratch}, where `scratch` holds as many as will be
 * added. */
typedef struct sj_overruns {
    double *falling;
    int32_t count, taken;
    double sum; /* of the first `taken` */
} sj_overruns;

static inline void sj_overruns_add(sj_overruns *set, double deviation)
{
    int32_t place = set->count++;
    for (; place > 0 && set->falling[place - 1] < deviation; place--)
        set->falling[place] = set->falling[place - 1];
    set->falling[place] = deviation;
    if (place < set->taken)
        set->sum += deviation - set->falling[set->taken];
}

/* The sum of the `budget` largest, the last one in part. The budget may only rise between calls. */
static inline double sj_overruns_total(sj_overruns *set, double budget)
{
    while (set->taken < set->count && set->taken + 1 <= budget)
        set->sum += set->falling[set->taken++];
    if (set->taken == set->count || budget <= set->taken)
        return set->sum;
    return set->sum + (budget - set->taken) * set->falling[set->taken];
}

/* How many of k operations that run one after another overrun: (k - offset) × slope + fixed. */
typedef struct sj_uncertainty_budget {
    double offset, slope, fixed;
} sj_uncertainty_budget;

static inline double sj_overrun_count(sj_uncertainty_budget gamma, int32_t count)
{
    return (count - gamma.offset) * gamma.slope + gamma.fixed;
}

/*
 * The one-machine bound on the makespan, with overruns: the most, over the operations from some
 * head on, of their least start, their mean work, their overruns and their least tail. For
 * `buffers`, there is a budget for each machine, and the one that runs last does not overrun.
 * Otherwise there is one budget for all.
 */
double sj_overrun_makespan(const sj_partial *partial, const double *start, const double *deviation,
                           const sj_uncertainty_budget *budgets, bool buffers, double *scratch);

#endif
