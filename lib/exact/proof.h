/*
 * Depth-first branch and bound, for any objective. It branches on units, and then on the order of
 * one pair of operations at a time, in the manner of Carlier and Pinson (1989). Under uncertainty
 * it solves the sample average approximation (Kleywegt, Shapiro and Homem-de-Mello 2002), unless
 * all the outcomes can be listed.
 */
#ifndef SJ_EXACT_PROOF_H
#define SJ_EXACT_PROOF_H

#include "evaluate/budget.h"

typedef struct sj_proof {
    sj_plan *plan; /* the best one known, before and after */
    uint64_t seed;
    sj_budget budget; /* afterwards, `timed` says whether the clock or a cancellation stopped it */

    int32_t scenarios;    /* in the sample, if it needs one */
    const sj_plan *rival; /* optional: another good plan */

    /* How it went. */
    bool improved; /* `plan` has changed */
    bool finished; /* no limit stopped it */
    bool sampled;  /* what follows holds only for a sample of scenarios */
    bool optimal;
    bool within_gap; /* no plan is better by more than the option `gap` */
    double bound;    /* a cost that no plan undercuts, or minus infinity */
} sj_proof;

/* False if the shop is so large that a single node would take too long. */
bool sj_proof_fits(const sjssp_instance *instance);

sjssp_status sj_proof_run(sj_proof *proof, sj_call *call, sjssp_error *error);

#endif
