/*
 * A method improves one plan at a time, in episodes that a stage hands out. The table in
 * solve/portfolio.c says which shops and objectives each method takes.
 */
#ifndef SJ_SEARCH_METHOD_H
#define SJ_SEARCH_METHOD_H

#include "evaluate/budget.h"
#include "random/rng.h"
#include "timing/check.h"

/* What a method works with, on one thread. */
typedef struct sj_worker {
    const sj_problem *problem;
    const sj_pool *pool; /* if the method asks for one */
    sj_isa isa;
    sj_budget budget;
    sj_rng rng;
    sj_checker checker;
    double effort;   /* an episode's length, as a share of the method's own */
    bool estimates;  /* see sj_strategy */
    bool refining;   /* the first plans are good ones for a similar problem */
    int64_t longest; /* if not 0, the most iterations in an episode */
    int64_t episode; /* how many this worker has finished */
} sj_worker;

/* Begin an episode that its method would give so many iterations. */
static inline void sj_worker_begin_episode(sj_worker *worker, double iterations)
{
    int64_t length = 1 + (int64_t)(worker->effort * iterations);
    sj_budget_begin_episode(&worker->budget,
                            worker->longest > 0 ? SJ_MIN(length, worker->longest) : length);
}

/* For a method that ends an episode by its own patience: count a step, unless it must end now. */
static inline bool sj_worker_steps(sj_worker *worker, int64_t iterations)
{
    return sj_budget_spend(&worker->budget, iterations) &&
           (worker->budget.episode_reserve == 0 || sj_budget_progress(&worker->budget) < 1);
}

/* Tell of a cost that a fast method has worked out by itself, unless that is only an estimate. */
static inline void sj_worker_found(sj_worker *worker, const sj_plan *plan, double cost)
{
    if (!worker->estimates)
        sj_budget_found(&worker->budget, plan, cost);
}

/* In a debug build, make a check of timing/check.h at step 1 and at every 16th after it. */
#define SJ_CHECK(worker, step, check, ...)                                                         \
    assert((worker)->estimates || (step) % 16 != 1 || check(&(worker)->checker, __VA_ARGS__))

typedef struct sj_method {
    const char *name; /* as a result gives it */
    /* Allocate everything that `improve` needs. Look at the arena for a failure. */
    void *(*create)(sj_arena *arena, sj_worker *worker);
    /* Search from the plan for one episode, and leave in it the best one found. */
    void (*improve)(void *state, sj_plan *plan);
    int32_t pool_lanes; /* the most that it reads from a pool, or 0 if it needs none */
} sj_method;

extern const sj_method sj_tabu, sj_anneal, sj_block_tabu, sj_insertion_tabu, sj_job_tabu,
    sj_sweep_anneal, sj_gradient_anneal, sj_insertion_anneal, sj_job_priorities;

#endif
