/*
 * Narrowing time windows by detectable precedences (Vilím 2004), from those that have changed. It
 * finds less than a node's propagation, but finds most dead ends at a small part of the cost.
 */
#ifndef SJ_EXACT_WINDOWS_H
#define SJ_EXACT_WINDOWS_H

#include "exact/node.h"

typedef struct sj_narrower {
    int32_t *queue; /* a ring of operations */
    bool *queued;
    int32_t first, count;
} sj_narrower;

sj_narrower sj_narrower_new(sj_arena *arena, int32_t operations);

/* Narrow windows to within wider ones, which have been propagated. False if some work does not fit.
 */
bool sj_narrow_windows(sj_narrower *narrower, const sj_partial *partial, sj_time_windows wider,
                       sj_time_windows windows);

/*
 * Shaving (Martin and Shmoys 1996): cut slices off the ends of windows for as long as the node's
 * propagation finds that an operation cannot be there. It overwrites the node's own windows. False
 * if one runs out.
 */
bool sj_shave_windows(sj_narrower *narrower, sj_node *node, sj_time_windows windows, double slice);

#endif
