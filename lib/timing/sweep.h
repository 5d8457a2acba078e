/*
 * Scores swaps on a plain shop's makespan exactly, in many scenarios, without a pass for each.
 *
 * A sweep computes tails once, then walks along the order carrying heads. Only one arc of each job
 * and each unit crosses the sweep line, and every path uses one of them. So a swap at the line
 * changes three of those arcs, and the new makespan is the longest head + tail over them all.
 * Sweeps run forwards or, with the roles mirrored, backwards in time.
 */
#ifndef SJ_TIMING_SWEEP_H
#define SJ_TIMING_SWEEP_H

#include "base/watch.h"
#include "timing/graph.h"
#include "timing/pool.h"
#include "timing/sweep_kernel.h"

typedef struct sj_sweep {
    const sj_pool *pool;
    const sj_sweep_kernels *kernels;
    sj_graph graph; /* its order is valid between sweeps; its positions are not kept */
    sj_sweep_lanes lanes;
    int side; /* that the sweep moves towards */

    float *times; /* [operation][lane]: a tail ahead of the line, an end behind it */
    const float *zeros;
    const float **duration;       /* by operation */
    const float **entry, **exit;  /* by node beyond the operations: what paths start and end with */
    const float **heads, **tails; /* the arcs that cross the line: jobs, then units */
    int32_t *due;                 /* by job: its first operation ahead of the line */
    unsigned char *behind;        /* by operation: whether the line has passed it */
    int32_t *passed, passed_count, cursor;
    int32_t u, v; /* the pair on offer */

    double *mean_end; /* by node */
    sj_sorter sorter;
    sj_watch watch; /* optional */
    int32_t effort;
} sj_sweep;

sj_sweep sj_sweep_new(sj_arena *arena, const sj_pool *pool, const sj_pins *pins, sj_isa isa);

/* Start a sweep of the graph on the scenarios that `salt` picks. Fills `lanes.makespan`. False if
 * the watch expired. */
bool sj_sweep_begin(sj_sweep *sweep, int side, int32_t lanes, uint64_t salt);

/* Move on to the next pair that can be swapped. False at the end or once the watch expires, which
 * must be waited for. */
bool sj_sweep_next(sj_sweep *sweep);

/* A cheap lower bound on what swapping the pair changes, and after that the exact change. */
sj_change sj_sweep_bound(sj_sweep *sweep);
sj_change sj_sweep_settle(sj_sweep *sweep, sj_change bound);

/* Swap the pair, once its change is settled. */
void sj_sweep_swap(sj_sweep *sweep);

#endif
