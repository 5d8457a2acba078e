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

/* The part of a measure that a gradient can follow. */
sj_prices sj_prices_of(const sj_measure *measure);

#endif
