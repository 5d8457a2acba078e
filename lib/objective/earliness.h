/* Inserted idle time (Kanet and Sridharan 2000): where a plan may wait, so that no job is early. */
#ifndef SJ_OBJECTIVE_EARLINESS_H
#define SJ_OBJECTIVE_EARLINESS_H

#include "objective/problem.h"

/*
 * A job that has a desired start is held at its first operation. One that costs if it ends early is
 * held at its last, which keeps the others out of everyone's way. Look at the arena for a failure.
 */
sj_holdables sj_find_holdables(const sj_problem *problem, sj_arena *arena);

/* Hold each back to its target, in times by operation. */
static inline void sj_hold_to_targets(sj_holdables holdables, double *not_before)
{
    for (int32_t i = 0; i < holdables.count; i++)
        not_before[holdables.at[i].op] = holdables.at[i].target;
}

#endif
