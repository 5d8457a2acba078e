/*
 * Good times until which to hold jobs back, for fixed orders. It is a pattern search (Hooke and
 * Jeeves 1961) whose steps are powers of 2, so that it lands exactly on whole times.
 */
#ifndef SJ_EVALUATE_HOLDS_H
#define SJ_EVALUATE_HOLDS_H

#include "evaluate/budget.h"

typedef struct sj_hold_tuner {
    sj_workspace *workspace; /* it times plans on the means */
    /* What a plan costs, or infinity once there is no more time. */
    double (*cost)(void *context, const sj_plan *plan);
    void *context;
} sj_hold_tuner;

/* Improve the plan's `not_before`. It stops early if it stays well above the cutoff. */
void sj_tune_holds(sj_hold_tuner tuner, sj_plan *plan, double cutoff);

/* The same for the call's problem, on a sample of its own and until the budget's time is up. */
sjssp_status sj_tune_holds_within(sj_budget *budget, uint64_t seed, sj_plan *plan,
                                  sjssp_error *error);

#endif
