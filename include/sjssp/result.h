/**
 * @file
 * What sjssp_solve() and sjssp_evaluate() return: a schedule, its value and its risk profile.
 *
 * The figures are exact when all quantities are discrete with at most 65,536 joint outcomes.
 * Otherwise they are estimates from simulated scenarios. Results never change.
 */
#ifndef SJSSP_RESULT_H
#define SJSSP_RESULT_H

#include <sjssp/common.h>
#include <sjssp/instance.h>
#include <sjssp/schedule.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Why a call stopped. Later versions may add reasons. */
typedef int32_t sjssp_stop_reason;
enum {
    /** It had nothing more to do, as after dispatching, evaluating, or a proof on a sample. */
    SJSSP_STOP_FINISHED = 0,
    /** It proved that no schedule is better. */
    SJSSP_STOP_OPTIMAL = 1,
    SJSSP_STOP_TIME_LIMIT = 2,
    SJSSP_STOP_ITERATION_LIMIT = 3,
    /** A canceller or the progress callback stopped it. */
    SJSSP_STOP_CANCELLED = 4,
    /** It found a plan that meets the option `target` or `gap`. @since 1.1 */
    SJSSP_STOP_TARGET = 5
};

/** "finished", "optimal", "time-limit", "iteration-limit", "cancelled" or "target". Never null. */
SJSSP_API const char *sjssp_stop_reason_name(sjssp_stop_reason reason);

SJSSP_API void sjssp_result_free(sjssp_result *result);

/** Get a handle to the schedule. You free it. */
SJSSP_API sjssp_status sjssp_result_schedule(const sjssp_result *result, sjssp_schedule **schedule,
                                             sjssp_error *error);

/** The objective's value, and its sampling error, which is 0 if it is exact. */
SJSSP_API double sjssp_result_value(const sjssp_result *result);
SJSSP_API double sjssp_result_standard_error(const sjssp_result *result);

/** A value that provably no schedule beats, or NaN; and what is proved of this one. */
SJSSP_API double sjssp_result_bound(const sjssp_result *result);
SJSSP_API sjssp_optimality sjssp_result_optimality(const sjssp_result *result);

/**
 * The objective's value, on the same scenarios, for the best plan that the search found on mean
 * durations, run in its fixed order. NaN after an evaluation, if the objective is itself one on
 * mean durations, or if a large shop ran out of time.
 */
SJSSP_API double sjssp_result_mean_plan_value(const sjssp_result *result);

/**
 * The objective's value, on the same scenarios, under a plain dispatching rule: apparent tardiness
 * cost with setups (ATCS). NaN unless a flexible plan was searched for, or if a large shop ran out
 * of time.
 *
 * @since 1.1
 */
SJSSP_API double sjssp_result_rule_value(const sjssp_result *result);

/**
 * The plan that was made on mean durations as a result of its own, or null if there is none. This
 * simulates it on the same scenarios, on the calling thread. You free it.
 */
SJSSP_API sjssp_status sjssp_result_mean_plan(const sjssp_result *result, sjssp_result **mean_plan,
                                              sjssp_error *error);

/** Why the call stopped. */
SJSSP_API sjssp_stop_reason sjssp_result_stop_reason(const sjssp_result *result);
/** The search steps that the busiest thread took. */
SJSSP_API int64_t sjssp_result_iterations(const sjssp_result *result);
/** The seconds that the call took. */
SJSSP_API double sjssp_result_elapsed(const sjssp_result *result);

/**
 * How many methods the call ran. An archive does not store them, so a result that was read from
 * one has none.
 *
 * @since 1.1
 */
SJSSP_API int32_t sjssp_result_method_count(const sjssp_result *result);

/**
 * A method's name, such as "block-tabu" or "simulation", or null for an index out of range. They
 * come in the order in which each first ran. A later version may have other methods.
 *
 * @since 1.1
 */
SJSSP_API const char *sjssp_result_method_name(const sjssp_result *result, int32_t index);

/**
 * The seconds of the call that a method took, or NaN for an index out of range. Where threads ran
 * different methods at once, it is the mean over the threads.
 *
 * @since 1.1
 */
SJSSP_API double sjssp_result_method_seconds(const sjssp_result *result, int32_t index);

/**
 * The instruction set that the call ran on, as the option `kernel` names it and never "auto". Null
 * for a result that was read from an archive.
 *
 * @since 1.1
 */
SJSSP_API const char *sjssp_result_kernel(const sjssp_result *result);

/** @name The risk profile
 * @{ */

/** How many scenarios it rests on. A time limit or a cancellation can leave fewer than asked. */
SJSSP_API int64_t sjssp_result_scenarios(const sjssp_result *result);
/** 1 if those are all the possible outcomes, 0 if they are a sample. */
SJSSP_API int32_t sjssp_result_is_exact(const sjssp_result *result);

/** The makespan's mean, the sampling error of that mean, and the makespan's standard deviation. */
SJSSP_API double sjssp_result_makespan_mean(const sjssp_result *result);
SJSSP_API double sjssp_result_makespan_standard_error(const sjssp_result *result);
SJSSP_API double sjssp_result_makespan_sd(const sjssp_result *result);

/** The least time by which all work is done with a chance of @p level, from 0 to 1. */
SJSSP_API double sjssp_result_makespan_quantile(const sjssp_result *result, double level);
/** The chance that all work is done by @p deadline. */
SJSSP_API double sjssp_result_makespan_probability(const sjssp_result *result, double deadline);

/**
 * The makespan in each scenario; there are sjssp_result_scenarios() of them.
 *
 * @param[out] probabilities  Theirs if they are all the outcomes, or null for a sample. May be
 * null.
 */
SJSSP_API const double *sjssp_result_makespans(const sjssp_result *result,
                                               const double **probabilities);

/**
 * What the objective's measure costs in each of those scenarios. A formula has its measure
 * simulated too, or else the makespan. For a sum it is the weighted sum over the parts that are
 * simulated, in which a service level counts as 1 where it is missed. Objective tardiness
 * includes each scenario's share of its variances.
 *
 * Null for a schedule_cost callback, and for other callbacks once the result has been archived.
 *
 * @since 1.1
 */
SJSSP_API const double *sjssp_result_costs(const sjssp_result *result);

/** Their mean, or NaN. Beside a formula's value, it is the simulated figure. @since 1.1 */
SJSSP_API double sjssp_result_mean_cost(const sjssp_result *result);

/**
 * What one quantity was in the first @p count of those scenarios, such as SJSSP_MODE_DURATION of a
 * mode. A duration includes its factors and repairs, and with progress it is the time that is left.
 * A probability gives 1 where the order came or the step was needed, and 0 elsewhere.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_result_draws(const sjssp_result *result, sjssp_field field,
                                          int32_t index, double *values, int64_t count,
                                          sjssp_error *error);

/**
 * The least time by which a job is done with a chance of @p level. To bound memory, when jobs times
 * scenarios exceeds 4,194,304 this comes from a smaller sample, of at least 64 scenarios.
 */
SJSSP_API double sjssp_result_job_quantile(const sjssp_result *result, int32_t job, double level);
/** The mean time at which a job is done, from the same sample. */
SJSSP_API double sjssp_result_job_mean(const sjssp_result *result, int32_t job);
/**
 * The chance that a job meets its due date; 1 if it has none. For an order that may not come, this,
 * its mean and its quantiles are for the case that it does, and NaN if it never did.
 */
SJSSP_API double sjssp_result_job_on_time(const sjssp_result *result, int32_t job);

/** The chance that an operation lies on a chain of waits that sets the makespan. */
SJSSP_API double sjssp_result_criticality(const sjssp_result *result, int32_t operation);

/**
 * The chance that it lies on a chain of waits that the objective pays for. Under tardiness or late
 * jobs, that is one to the end of a late job, and under completion times to the end of any job.
 * Under any other objective it is the figure above. @since 1.1
 */
SJSSP_API double sjssp_result_objective_criticality(const sjssp_result *result, int32_t operation);

/**
 * A line about something that the call assumed or set aside, such as frozen work that it freed.
 * Null past the last. It lives as long as the result. @since 1.1
 */
SJSSP_API const char *sjssp_result_note(const sjssp_result *result, int32_t index);

/**
 * The least times by which each operation has started, and has ended, with a chance of @p level.
 * This simulates the first 2,048 scenarios again, or down to 64 so that operations times scenarios
 * stay within 4,194,304. The times are NaN for an order that never came.
 *
 * @param[out] starts, ends  By operation. Either may be null.
 * @param count              The instance's operation count.
 */
SJSSP_API sjssp_status sjssp_result_operation_quantiles(const sjssp_result *result, double level,
                                                        double *starts, double *ends, int32_t count,
                                                        sjssp_error *error);

/**
 * For a service level by PERT, the chance of meeting its deadline in these scenarios, which is the
 * figure to trust. NaN for other objectives.
 */
SJSSP_API double sjssp_result_simulated_probability(const sjssp_result *result);

/**
 * With the option `timing` at planned: the chance that an operation starts after its planned time,
 * and the mean number that do. NaN otherwise.
 */
SJSSP_API double sjssp_result_postponement_probability(const sjssp_result *result,
                                                       int32_t operation);
SJSSP_API double sjssp_result_mean_postponements(const sjssp_result *result);

/** @} */

#ifdef __cplusplus
}
#endif
#endif
