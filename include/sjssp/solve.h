/**
 * @file
 * Find a schedule, or score one that you have.
 */
#ifndef SJSSP_SOLVE_H
#define SJSSP_SOLVE_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Search for the best schedule, then simulate it on scenarios that the search never saw.
 *
 * Reaching a limit or being cancelled is no failure: the result holds the best schedule so far and
 * says why the search stopped. Calls with the same seed, thread count and iteration limit give the
 * same schedule, unless they report that the time limit, a cancellation or a target stopped them.
 *
 * @param instance   A finished instance.
 * @param objective  Null for the expected makespan.
 * @param config     Null for the defaults.
 *
 * @retval SJSSP_ERROR_ARGUMENT     The instance is open, or the objective lacks a parameter.
 * @retval SJSSP_ERROR_INPUT        The config's start does not fit the instance.
 * @retval SJSSP_ERROR_UNSUPPORTED  The objective cannot honour a feature of the shop.
 * @retval SJSSP_ERROR_CALLBACK     One of the objective's callbacks failed.
 */
SJSSP_API sjssp_status sjssp_solve(const sjssp_instance *instance, const sjssp_objective *objective,
                                   const sjssp_config *config, sjssp_result **result,
                                   sjssp_error *error);

/**
 * sjssp_solve() with a planner's defaults. Unless the config sets `execution`, the plan is
 * flexible: each free machine decides by the plan's priorities as events unfold.
 *
 * @param objective  Null for the expected weighted tardiness if any job has a due date, and
 *                   otherwise for the expected makespan.
 *
 * @retval SJSSP_ERROR_UNSUPPORTED  Also if a flexible plan is asked of an objective that is a
 *                                  formula, or of solver exact.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_plan(const sjssp_instance *instance, const sjssp_objective *objective,
                                  const sjssp_config *config, sjssp_result **result,
                                  sjssp_error *error);

/**
 * Score a schedule and profile its risk.
 *
 * With the same instance and seed, all schedules meet the same scenarios, here and at the end of
 * sjssp_solve(), whatever the threads and the kernel. The difference between two is therefore less
 * noisy than either value. Of the config's options, scenarios, seed, threads, kernel, timing,
 * execution and time_limit apply. A flexible plan is run flexibly unless execution is fixed. With
 * execution flexible, any other schedule is run with its starts as priorities.
 *
 * The result's schedule has the objective's own starts: protection and chance plan them afresh, and
 * utility values those of @p schedule. Other objectives keep them if timing is planned, and
 * otherwise give those of a run on mean durations.
 *
 * @param instance   The schedule's own instance, or a finished one with the same jobs and
 *                   operations, such as a copy with other durations.
 * @param objective  Null for the expected makespan.
 * @param config     Null for the defaults.
 *
 * @retval SJSSP_ERROR_INPUT  The schedule does not fit, or its instance has progress and this one
 * none.
 */
SJSSP_API sjssp_status sjssp_evaluate(const sjssp_instance *instance,
                                      const sjssp_schedule *schedule,
                                      const sjssp_objective *objective, const sjssp_config *config,
                                      sjssp_result **result, sjssp_error *error);

#ifdef __cplusplus
}
#endif
#endif
