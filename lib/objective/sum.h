/*
 * A weighted sum of objectives. It is minimised, so a service level counts as the chance of missing
 * its deadline.
 *
 * The parts that are simulated make up its risk. If their measures differ, each has a series of
 * costs of its own, after that of the weighted sum of the measures. The other parts are its
 * `formulas`, each of which times a plan in a workspace of its own.
 */
#ifndef SJ_OBJECTIVE_SUM_H
#define SJ_OBJECTIVE_SUM_H

#include "objective/problem.h"

/*
 * The problem comes with its instance and its pins. The parts are in the arena, and are put in
 * another order.
 */
sjssp_status sj_fill_sum(sj_problem *sum, sj_part *parts, int32_t count, sj_arena *arena,
                         sjssp_error *error);

/* The parts that are simulated. */
static inline sj_parts sj_simulated_parts(const sj_problem *sum)
{
    return (sj_parts){sum->parts.at, sum->parts.count - sum->formulas.count};
}

/* A part's own series of a sum's costs. */
static inline sj_series sj_series_of(const sj_part *part, sj_series costs)
{
    return (sj_series){costs.value + (size_t)part->series * costs.stride, costs.weight,
                       costs.count};
}

/* Parts that share a measure share its costs too. This makes those the weighted sum that users are
 * told. */
void sj_weigh_shared_costs(const sj_problem *problem, double *costs, int32_t count);

/* What a problem's `formulas` add to the cost of a relaxation, or minus infinity. */
double sj_formulas_bound(const sj_problem *problem, const sj_relaxation *relaxation);

/*
 * Relaxed times from a value for each variate, lowered to those of any `formulas`. Look at the
 * arena for a failure.
 */
sj_relaxed sj_problem_relaxed(const sj_problem *problem, const double *table, sj_arena *arena);

#endif
