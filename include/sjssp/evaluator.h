/**
 * @file
 * Score machine orders for a search of your own.
 *
 * An evaluator draws its scenarios once, and every schedule meets the same ones, so differences
 * between values are less noisy than the values. Scoring allocates no memory and starts no thread.
 * Use an evaluator from one thread at a time; those made alike give the same values, so make one
 * for each thread.
 *
 * A search learns the quirks of a small sample. Reseed now and then, and judge the final schedule
 * with sjssp_evaluate() and a seed that the search never had.
 */
#ifndef SJSSP_EVALUATOR_H
#define SJSSP_EVALUATOR_H

#include <sjssp/common.h>
#include <sjssp/instance.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Create an evaluator. Its values are those of sjssp_evaluate() with the same seed and scenarios,
 * except that for utility it chooses the planned starts itself. It holds nothing back.
 *
 * It keeps the draws if they fit in 64 MiB, and otherwise repeats them as it needs them.
 *
 * @param instance   A finished instance.
 * @param objective  Null for the expected makespan. Later changes to it have no effect.
 * @param config     Null for the defaults. Only its scenarios, seed and kernel apply. A few hundred
 *                   scenarios suit a search. A shop with no more outcomes than that gets them all.
 *
 * @retval SJSSP_ERROR_UNSUPPORTED  The timing is planned, or the objective cannot honour the shop.
 */
SJSSP_API sjssp_status sjssp_evaluator_new(const sjssp_instance *instance,
                                           const sjssp_objective *objective,
                                           const sjssp_config *config, sjssp_evaluator **evaluator,
                                           sjssp_error *error);

SJSSP_API void sjssp_evaluator_free(sjssp_evaluator *evaluator);

/** Take the scenarios of another seed, below 2^53 as in a config. This allocates nothing either. */
SJSSP_API sjssp_status sjssp_evaluator_reseed(sjssp_evaluator *evaluator, uint64_t seed,
                                              sjssp_error *error);

/** How many scenarios a value rests on; 0 for an objective that is a formula. */
SJSSP_API int64_t sjssp_evaluator_scenarios(const sjssp_evaluator *evaluator);

/** The chance of each of them if they are all the outcomes, or null for a sample. @since 1.1 */
SJSSP_API const double *sjssp_evaluator_probabilities(const sjssp_evaluator *evaluator);

/** What one quantity is in the first @p count of them, as in sjssp_result_draws(). @since 1.1 */
SJSSP_API sjssp_status sjssp_evaluator_draws(const sjssp_evaluator *evaluator, sjssp_field field,
                                             int32_t index, double *values, int64_t count,
                                             sjssp_error *error);

/**
 * Score one schedule, given as for sjssp_schedule_new().
 *
 * @param[out] value           The objective's value.
 * @param[out] standard_error  Its sampling error. May be null.
 *
 * @retval SJSSP_ERROR_INPUT     As for sjssp_schedule_new(), such as for a cycle.
 * @retval SJSSP_ERROR_CALLBACK  One of the objective's callbacks failed.
 */
SJSSP_API sjssp_status sjssp_evaluator_score(sjssp_evaluator *evaluator, const int32_t *operations,
                                             const int32_t *machines, const int32_t *units,
                                             int32_t count, double *value, double *standard_error,
                                             sjssp_error *error);

/**
 * What one schedule costs in each scenario, as in sjssp_result_costs().
 *
 * @param[out] costs  By scenario.
 * @param scenarios   Its length, which must be sjssp_evaluator_scenarios().
 *
 * @retval SJSSP_ERROR_UNSUPPORTED  The objective is a formula.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_evaluator_costs(sjssp_evaluator *evaluator, const int32_t *operations,
                                             const int32_t *machines, const int32_t *units,
                                             int32_t count, double *costs, int64_t scenarios,
                                             sjssp_error *error);

/**
 * Score many schedules. Orders that form a cycle are no failure here, since moves often make them:
 * their value is NaN. After any other failure, some values may have been written.
 *
 * @param operations            The lists of @p count entries, one after another; so too
 *                              @p machines and @p units, which may be null.
 * @param schedules             How many lists there are.
 * @param[out] values           One for each schedule.
 * @param[out] standard_errors  The same. May be null.
 */
SJSSP_API sjssp_status sjssp_evaluator_score_batch(sjssp_evaluator *evaluator,
                                                   const int32_t *operations,
                                                   const int32_t *machines, const int32_t *units,
                                                   int32_t count, int32_t schedules, double *values,
                                                   double *standard_errors, sjssp_error *error);

/**
 * Create a schedule as sjssp_schedule_new() does, but with the objective's planned starts and its
 * value on these scenarios. You free it.
 */
SJSSP_API sjssp_status sjssp_evaluator_schedule(sjssp_evaluator *evaluator,
                                                const int32_t *operations, const int32_t *machines,
                                                const int32_t *units, int32_t count,
                                                sjssp_schedule **schedule, sjssp_error *error);

#ifdef __cplusplus
}
#endif
#endif
