/*
 * The steps of simulation optimisation for a flexible plan's priorities: start from standard
 * dispatching rules or from a plan, select the best on common scenarios, and tune it.
 */
#ifndef SJ_SEARCH_TUNING_H
#define SJ_SEARCH_TUNING_H

#include "random/rng.h"
#include "search/spsa.h"

enum { SJ_MOST_CANDIDATES = 6 };

/* All priorities here are in working time. */
typedef struct sj_tuning {
    sj_trials trials;
    const sj_pins *pins;
    sj_rng rng;
    sj_traits traits;
    sj_congestion congestion;
    sj_priorities scratch[SJ_MOST_CANDIDATES];
    struct sj_selection *selection; /* room for one */
    /*
     * From the pilot runs: the seconds of one, its cost and its end, and how many runs the budget
     * allows.
     */
    double run_seconds, cost, end, runs;
    sj_incumbent *incumbent; /* optional: it follows the priorities that are being improved */
} sj_tuning;

/* Look at the arena for a failure. */
sj_tuning sj_tuning_new(sj_arena *arena, const sjssp_instance *instance, sj_trials trials,
                        const sj_pins *pins, uint64_t seed);

/* The priorities of a composite rule, with the pins. */
void sj_tuning_apply(const sj_tuning *tuning, const sj_composite_rule *rule,
                     sj_priorities *priorities);

/* See where work waits, and take the best of some standard rules. */
void sj_tuning_start_standard(sj_tuning *tuning, sj_budget *budget, sj_priorities *best);

/* The best of some ways to follow planned starts, by operation. `plan` is optional. */
void sj_tuning_start_from(sj_tuning *tuning, const double *starts, const sj_plan *plan,
                          sj_budget *budget, sj_priorities *best);

/*
 * Which does best on common scenarios; the first if there is no time to tell. `costs` is optional,
 * and gets each one's mean.
 */
int32_t sj_tuning_select(sj_tuning *tuning, const sj_priorities *const *candidates, int32_t count,
                         sj_budget *budget, double *costs);

/* Tune for a share of the budget, and keep the outcome if it does better on fresh scenarios. */
sjssp_status sj_tuning_improve(sj_tuning *tuning, sj_priorities *priorities, sj_scope scope,
                               double share, sj_budget *budget, sjssp_error *error);

#endif
