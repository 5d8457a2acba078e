/*
 * Runs a flexible plan through the event simulator, and stores its times as the forward pass stores
 * those of a fixed order. Objectives can then evaluate either kind in the same way.
 */
#ifndef SJ_DISPATCH_EXECUTOR_H
#define SJ_DISPATCH_EXECUTOR_H

#include "dispatch/draws.h"
#include "dispatch/index_rule.h"
#include "timing/pass.h"

/* Each thread needs its own. */
typedef struct sj_executor {
    sj_simulation *run;
    sj_index_rule *rule;
    sj_draws draws;
    sj_priorities loaded;
    bool *critical; /* by operation */
} sj_executor;

/* Check the arena for a failure. */
sj_executor sj_executor_new(sj_arena *arena, const sjssp_instance *instance, sj_isa isa);

/*
 * Load a copy of a schedule's priorities, converted to working time, and return it. `held` is
 * optional, and gives each operation a time before which it does not start.
 */
const sj_priorities *sj_executor_load(sj_executor *executor, const sj_priorities *priorities,
                                      const double *held);

/* Run priorities that are in working time through a scenario. False if the watch expired. */
bool sj_executor_run(sj_executor *executor, const sj_priorities *priorities, const double *values,
                     sj_watch watch);

/*
 * Store in one lane of a pass when each job began and ended in the latest run, and whether it came.
 */
void sj_executor_record(const sj_executor *executor, sj_pass *pass, int32_t lane, int32_t lanes);

/*
 * Add the latest run to a pass's trace, which lane 0 begins. If that keeps causes, it must still be
 * traced back. Otherwise the critical operations are marked at once.
 */
void sj_executor_trace(sj_executor *executor, sj_pass *pass, int32_t lane);

/* Run each scenario of a block with the loaded priorities, record it, and perhaps trace it. */
void sj_executor_run_block(sj_executor *executor, sj_pass *pass, const sj_block *block,
                           bool traced);

/*
 * Run a schedule's priorities on mean durations, and give the resulting plan and the starts by
 * operation.
 */
void sj_executor_timetable(sj_executor *executor, const sj_priorities *priorities, sj_plan *plan,
                           double *starts);

/* Whether priorities pin all work, so that the forward pass gives the same times. */
static inline bool sj_runs_in_order(const sj_priorities *priorities, const sjssp_instance *instance)
{
    return priorities->pins->count == instance->operations.count &&
           !sj_has(instance, SJ_OPTIONAL_ORDERS) && !priorities->holds_back;
}

#endif
