/*
 * The heuristic search of every solver. It climbs from goals that are quick to search to the real
 * one, each starting from the best plans of the one before:
 *   1. the measure on mean durations;
 *   2. the measure on the goal's typical times, if those differ;
 *   3. the goal itself, unless it follows the measure.
 */
#ifndef SJ_SEARCH_LADDER_H
#define SJ_SEARCH_LADDER_H

#include "evaluate/simulator.h"
#include "search/elite.h"

typedef struct sj_rung {
    sj_goal goal;
    sj_elite plans;
} sj_rung;

typedef struct sj_ladder {
    sj_call *call;
    const sj_plan *start;    /* optional: the user's */
    const sj_plan *champion; /* optional: the best of an earlier climb and what followed it */
    uint64_t seed;
    sj_rung rungs[3];
    int32_t count;
    sj_elite seeds; /* of a goal that is uncertain, by their rank on a small sample */
    sj_plan scratch;
    sj_simulator probe;      /* scores single plans for the first rung */
    double dispatch_seconds; /* that it took to make and score one first plan */
    bool timed;              /* the clock has had a say */
} sj_ladder;

/* Set it up, which fixes it in place, and dispatch the first plans. */
sjssp_status sj_ladder_begin(sj_ladder *ladder, sj_call *call, uint64_t seed, const sj_plan *start,
                             sjssp_error *error);

typedef struct sj_limits {
    double search_until, race_until;
    int64_t iterations; /* for all rungs together */
} sj_limits;

/* Search, and copy out the best plan. A second climb goes on from the plans of the first. */
sjssp_status sj_ladder_climb(sj_ladder *ladder, sj_limits limits, sj_plan *best,
                             sjssp_error *error);

/* The plan-scenarios of the race that ends a climb, at most. */
double sj_ladder_race_work(void);

/* Whether the start is among the first rung's plans. Elsewhere it would pass for one made on means.
 */
static inline bool sj_ladder_ranks_start(const sj_ladder *ladder)
{
    return ladder->count == 1 || ladder->call->goal.baseline;
}

static inline const sj_plan *sj_ladder_mean_plan(const sj_ladder *ladder)
{
    return &ladder->rungs[0].plans.at[0].plan;
}

#endif
