/*
 * Simultaneous perturbation stochastic approximation (SPSA; Spall 1992). Each step perturbs many
 * parameters up or down at random, simulates that rule and its mirror image on one fresh scenario,
 * and moves toward the cheaper. No scenario is seen twice, so there is no sample to overfit.
 *
 * The loop serves any dispatching rule. Its use on the priorities of a flexible plan is here too.
 */
#ifndef SJ_SEARCH_SPSA_H
#define SJ_SEARCH_SPSA_H

#include "dispatch/traits.h"
#include "evaluate/budget.h"
#include "random/rng.h"

typedef struct sj_spsa_thread {
    sj_budget budget;
    sj_rng rng;
    sj_scenarios set;
    int32_t scenario, steps;
    double variance; /* of recent differences in cost */
    uint64_t signs;
    int signs_left;
} sj_spsa_thread;

/* Look at the arena for a failure. */
sj_spsa_thread *sj_spsa_threads_new(sj_arena *arena, int32_t count, const sj_variates *variates,
                                    sj_isa isa, uint64_t seed);

/* `size` with a random sign. */
static inline double sj_spsa_signed(sj_spsa_thread *t, double size)
{
    if (t->signs_left-- == 0) {
        t->signs = sj_rng_next(&t->rng);
        t->signs_left = 63;
    }
    double sign = (double)(int)(t->signs & 1) * 2 - 1;
    t->signs >>= 1;
    return sign * size;
}

/* In each round, every thread steps on a copy of the parameters. Then their moves are merged. */
typedef struct sj_spsa_method {
    void (*copy)(void *context, int32_t thread);
    /* Draw a perturbation. `progress` is the share of the budget that is used. */
    void (*perturb)(void *context, int32_t thread, double progress);
    /* The cost of the thread's scenario with `sign` times that added; NaN if time ran out. */
    double (*cost)(void *context, int32_t thread, double sign);
    /* Step against the perturbation. `slope` is the difference in cost over its usual size. */
    void (*step)(void *context, int32_t thread, double progress, double slope);
    void (*merge)(void *context);
} sj_spsa_method;

typedef struct sj_spsa_loop {
    const sj_spsa_method *method;
    void *context;
    sj_spsa_thread *threads;
    int32_t count, round; /* of threads, and of steps in a round */
} sj_spsa_loop;

/* Until a thread has used up the budget, or made `enough` runs. */
void sj_spsa_iterate(sj_spsa_loop *loop, double enough, sj_budget *budget);

/* How a run is made, and what it costs. Priorities are in working time. */
typedef struct sj_trials {
    void *context;
    const sj_variates *variates;
    int32_t threads;
    bool regular; /* starting a job later never helps */
    /* What is to be lowered in the mean, or NaN if the watch expired. */
    double (*run)(void *context, int32_t thread, const sj_priorities *priorities,
                  const sj_scenarios *set, int32_t scenario, sj_watch watch);
    const sj_simulation *latest; /* has thread 0's latest run */
    /* Optional: fit `run` to an objective that is no mean, for priorities like these. */
    void (*calibrate)(void *context, const sj_priorities *priorities, sj_scenarios set,
                      sj_watch watch);
    sj_holdables holdables; /* optional: beside those with a desired start */
} sj_trials;

/* Which numbers move. A few runs can set those that the whole shop shares, however large it is. */
typedef enum sj_scope { SJ_TUNE_SHOP, SJ_TUNE_JOBS } sj_scope;

typedef struct sj_spsa {
    const sj_trials *trials;
    const sj_traits *traits;
    sj_scope scope;
    uint64_t seed;
    sj_incumbent *incumbent; /* optional: it gets the priorities after each round */
} sj_spsa;

/* An iteration is one run. */
sjssp_status sj_spsa_run(const sj_spsa *spsa, sj_priorities *priorities, sj_budget *budget,
                         sjssp_error *error);

#endif
