/*
 * A proof for a value that depends on the critical path alone, as PERT's does. Pairs of operations
 * say little of that path until nearly all are ordered. So this branches on the path itself: it
 * lists the chains of operations that are light enough for their length, from the start of the
 * schedule on. Each operation on a chain has an exact time, which leaves propagation little room,
 * and the tree then only has to find a schedule around the chain.
 *
 * A tie goes to the heavier path. Every duration is therefore lengthened by a tiny multiple of its
 * weight, which makes the path that counts the longest outright.
 */
#ifndef SJ_EXACT_CRITICAL_PATHS_H
#define SJ_EXACT_CRITICAL_PATHS_H

#include "exact/tree.h"

/* One thread's. */
typedef struct sj_path_search sj_path_search;

bool sj_path_search_suits(const sj_problem *problem);

/* `share` of `shares` threads that divide the paths among them. Null if the arena fails. */
sj_path_search *sj_path_search_new(sj_arena *arena, sj_tree *tree, int32_t share, int32_t shares);

/*
 * Find a makespan that no schedule undercuts, and return the weight of the lightest path that could
 * be so long. The tree must have an incumbent, whose plan this is.
 */
double sj_path_search_begin(sj_path_search *search, const sj_plan *plan, double *shortest);

/* Start a pass. It gives the tree the best schedule below `cutoff` that has one of this thread's
 * paths. */
void sj_path_search_start(sj_path_search *search, const sj_plan *plan, double shortest,
                          double cutoff);

/* Go on with it. The tree is not to be used otherwise while it is busy, but may get a new
 * incumbent. */
void sj_path_search_run(sj_path_search *search, int64_t iterations);
bool sj_path_search_is_busy(const sj_path_search *search);

#endif
