/*
 * The wait-and-see bound for a risk measure (Madansky 1960): the relaxed schedule in each scenario
 * of a set, as if the remaining orders could be chosen for that scenario alone.
 */
#ifndef SJ_EXACT_SCENARIO_BOUND_H
#define SJ_EXACT_SCENARIO_BOUND_H

#include "evaluate/budget.h"

/* The scenarios that a proof is about. Threads share them. */
typedef struct sj_proof_set {
    sj_scenarios set;
    sj_block *blocks;
    double *weights; /* null for a sample */
    double *means;   /* by variate */
} sj_proof_set;

/* All the outcomes if they can be listed, or else a sample of `count`. */
sj_proof_set sj_proof_set_new(sj_arena *arena, const sj_call *call, uint64_t seed, int32_t count);

typedef struct sj_scenario_bound {
    const sj_proof_set *scenarios;
    double *times[2], *drawn; /* [side][operation][lane], and [operation][lane] */
    /* Likewise: each end on the clock, and in a shop with breaks each head in working time. */
    double *ends, *worked;
    const double **duration; /* by operation */
    double *costs;
} sj_scenario_bound;

sj_scenario_bound sj_scenario_bound_new(sj_arena *arena, const sj_problem *problem,
                                        const sj_proof_set *scenarios);

/*
 * A risk that no completion undercuts on these scenarios, or minus infinity if the budget ends. The
 * measure must have `lower_bounds`, the partial schedule its heads and tails, and the
 * workspace's pass its least setup time.
 */
double sj_scenario_bound_of(const sj_scenario_bound *bound, sj_workspace *workspace,
                            const sj_partial *partial, sj_budget *budget);

#endif
