/* A weighted sum of measures, which is a measure too. */
#ifndef SJ_OBJECTIVE_MEASURE_SUM_H
#define SJ_OBJECTIVE_MEASURE_SUM_H

#include "objective/problem.h"

/*
 * The parts' measures must all have `costs`. A part whose value is a chance counts as 1 in a
 * scenario that misses its deadline. Null if the arena fails.
 */
sj_measure *sj_measure_sum_new(sj_arena *arena, sj_parts parts);

/* The weighted sum of a bound on each part's cost; NaN if one has none. */
double sj_sum_of_bounds(sj_parts parts, const sj_relaxation *relaxation,
                        double (*bound)(const sj_problem *part, const sj_relaxation *relaxation));

/* A service level counts as 1 in a scenario in which it is missed. */
static inline double sj_cost_in_sum(const sj_problem *part, double cost)
{
    return part->maximise ? sj_exceeds(cost, part->parameter) : cost;
}

/* The part of a measure that a gradient can follow. */
sj_prices sj_prices_of(const sj_measure *measure);

#endif
