/*
 * Rescheduling: what a solve takes from an old schedule. That is where to start, what is frozen,
 * and the baseline against which changes are priced.
 */
#ifndef SJ_SOLVE_REPLAN_H
#define SJ_SOLVE_REPLAN_H

#include "evaluate/call.h"
#include "evaluate/result.h"

typedef struct sj_replanning {
    const sjssp_schedule *old;
    const sj_baseline *baseline; /* even if changes are free */
    sj_mentions unreported, thawed, held;
} sj_replanning;

/*
 * Give the call's problem its pins and any baseline, and fill `start` with the old orders, the new
 * operations fitted in.
 */
sjssp_status sj_replan_begin(sj_call *call, const sjssp_schedule *schedule, sj_plan *start,
                             double *starts, sj_replanning *r, sjssp_error *error);

/* Record in a result what has changed, and what was set aside. */
sjssp_status sj_replan_end(const sj_replanning *r, sjssp_result *result, sjssp_error *error);

#endif
