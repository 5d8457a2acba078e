/*
 * Running a result's scenarios again. Draws depend on the seed alone, so what few callers want
 * need be neither gathered in every solve nor stored in a file.
 */
#ifndef SJ_EVALUATE_REPLAY_H
#define SJ_EVALUATE_REPLAY_H

#include "dispatch/executor.h"
#include "evaluate/result.h"

/* Give a profile to a result that has its schedule, seed and timing. An `exact` count is that of
 * the instance's outcomes. */
sjssp_status sj_replay(sjssp_result *result, int32_t scenarios, bool exact, sjssp_error *error);

/* A result's schedule in the event simulator, under either execution. */
typedef struct sj_rerun {
    sj_executor executor;
    bool fixed;
} sj_rerun;

/* Look at the arena for a failure. */
sj_rerun sj_rerun_new(sj_arena *arena, const sjssp_result *result);
/* The same for any plan. `priorities` and `held` are optional. */
sj_rerun sj_rerun_of(sj_arena *arena, const sjssp_instance *instance, const sj_plan *plan,
                     const sj_priorities *priorities, const double *held);

/* The executor then has the run. Returns the scenario, by variate. */
const double *sj_rerun_scenario(sj_rerun *rerun, const sj_scenarios *set, int32_t scenario);

/* Quantiles of each operation's start and end, as [level][operation]. Either may be null. */
sjssp_status sj_replay_operations(const sjssp_result *result, const double *levels,
                                  int32_t level_count, double *starts, double *ends,
                                  sjssp_error *error);

#endif
