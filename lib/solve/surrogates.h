/*
 * The heuristic search for fixed orders. It goes in stages from surrogate problems, which are quick
 * to search, to the real one. Each stage starts from the best plans of the one before:
 *   1. the measure on mean durations;
 *   2. the measure on the objective's typical times, if those differ;
 *   3. the objective itself, unless the stage before was equivalent to it.
 */
#ifndef SJ_SOLVE_SURROGATES_H
#define SJ_SOLVE_SURROGATES_H

#include "evaluate/budget.h"
#include "evaluate/simulator.h"
#include "search/elite.h"

typedef struct sj_surrogate {
    sj_problem problem;
    sj_elite plans;
} sj_surrogate;

typedef struct sj_surrogates {
    sj_call *call;
    const sj_plan *starts; /* the user's, best first */
    int32_t start_count;
    const sj_plan *incumbent; /* optional: the best plan of an earlier search or proof */
    uint64_t seed;
    sj_surrogate stages[3];
    int32_t count;
    sj_elite seeds; /* of a problem that is uncertain, by their rank on a small sample */
    sj_plan scratch;
    sj_simulator probe;      /* scores single plans for the first stage */
    double dispatch_seconds; /* that it took to make and score one first plan */
    bool timed;              /* the clock has cut something short */
} sj_surrogates;

/* Set it up, after which it may not be moved, and dispatch the first plans. */
sjssp_status sj_surrogates_begin(sj_surrogates *surrogates, sj_call *call, uint64_t seed,
                                 const sj_plan *starts, int32_t start_count, sjssp_error *error);

/* Search, and copy out the best plan. A second search goes on from the plans of the first. */
sjssp_status sj_surrogates_search(sj_surrogates *surrogates, sj_budget *budget, double race_until,
                                  sj_plan *best, sjssp_error *error);

/* The most plans times scenarios in the race that ends a search. */
double sj_surrogates_race_work(void);

/*
 * Whether the user's start is among the first stage's plans. If later stages follow it is kept out,
 * since it would be reported as the plan made on means.
 */
static inline bool sj_surrogates_ranks_start(const sj_surrogates *surrogates)
{
    return surrogates->count == 1 || surrogates->call->problem.baseline;
}

static inline const sj_plan *sj_surrogates_mean_plan(const sj_surrogates *surrogates)
{
    return &surrogates->stages[0].plans.at[0].plan;
}

#endif
