/**
 * @file
 * A schedule is a choice of machines and an order on each. Each operation runs as early as those
 * orders allow, unless it is held back because earliness costs. So its times depend on how the
 * durations turn out. A flexible schedule also has priorities, by which machines may depart from
 * those orders. Schedules never change.
 */
#ifndef SJSSP_SCHEDULE_H
#define SJSSP_SCHEDULE_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What is proved of a schedule's value. */
typedef int32_t sjssp_optimality;
enum {
    /** Nothing: a better schedule may exist. */
    SJSSP_SCHEDULE_FEASIBLE = 0,
    /** None is better on a sample of scenarios. */
    SJSSP_SCHEDULE_OPTIMAL_FOR_SAMPLE = 1,
    /** None is better. */
    SJSSP_SCHEDULE_OPTIMAL = 2
};

/** "feasible", "optimal-for-sample" or "optimal". Never null. */
SJSSP_API const char *sjssp_optimality_name(sjssp_optimality optimality);

/**
 * Create a schedule from machine orders.
 *
 * @param instance    A finished instance.
 * @param operations  Every operation once. Each machine runs its own in the order in which they
 *                    stand here, so the list may go machine by machine or by start time.
 * @param machines    By operation, whatever its place in that list; or null for its first mode's.
 *                    Of several modes on a machine it takes the first.
 * @param units       By operation, the unit of that machine; or null to put all on unit 0.
 * @param count       The length of the arrays.
 *
 * @retval SJSSP_ERROR_INPUT  An operation is missing, repeated or on a wrong machine, or the orders
 *                            form a cycle with the jobs' own; the message names the operations.
 */
SJSSP_API sjssp_status sjssp_schedule_new(const sjssp_instance *instance, const int32_t *operations,
                                          const int32_t *machines, const int32_t *units,
                                          int32_t count, sjssp_schedule **schedule,
                                          sjssp_error *error);

/**
 * Create a schedule from start times, such as another solver's. Each unit runs its operations in
 * the order of their starts, which become the planned starts as in sjssp_schedule_with_starts().
 *
 * @param starts    By operation.
 * @param machines  As for sjssp_schedule_new().
 * @param units     By operation; or null to give each the first unit that is free at its start.
 *
 * @retval SJSSP_ERROR_INPUT  As for those two functions.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_schedule_from_starts(const sjssp_instance *instance,
                                                  const double *starts, const int32_t *machines,
                                                  const int32_t *units, int32_t count,
                                                  sjssp_schedule **schedule, sjssp_error *error);

/**
 * Copy a schedule's machines and orders, with planned starts of your own. Objective utility values
 * those, and the option `timing` can hold a simulation to them.
 *
 * @param starts  By operation.
 * @param count   The instance's operation count.
 *
 * @retval SJSSP_ERROR_INPUT  A start is before its job's mean release, before the time now, or
 *                            before that of an operation that it follows.
 */
SJSSP_API sjssp_status sjssp_schedule_with_starts(const sjssp_schedule *schedule,
                                                  const double *starts, int32_t count,
                                                  sjssp_schedule **copy, sjssp_error *error);

/**
 * Copy a schedule's machines and orders, with modes and resources of your own. A unit of a resource
 * takes the operations that name it in the order of sjssp_schedule_operation().
 *
 * @param modes      By operation, a mode on the machine that it has; or null to keep them.
 * @param resources  SJSSP_MOST_NEEDS for each operation: the resource for each need of its mode, or
 *                   -1 for any that is free. Null names none.
 * @param units      Likewise, the units of those resources; or null for unit 0 of each.
 * @param count      The instance's operation count.
 *
 * @retval SJSSP_ERROR_INPUT  A mode is on another machine, or a resource cannot meet its need.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_schedule_with_resources(const sjssp_schedule *schedule,
                                                     const int32_t *modes, const int32_t *resources,
                                                     const int32_t *units, int32_t count,
                                                     sjssp_schedule **copy, sjssp_error *error);

SJSSP_API void sjssp_schedule_free(sjssp_schedule *schedule);

/** The schedule's instance. Borrowed: it lives at least as long as the schedule. */
SJSSP_API const sjssp_instance *sjssp_schedule_instance(const sjssp_schedule *schedule);

/**
 * The operation at a position, from 0 to the instance's operation count less 1, in a list that has
 * each operation after all that precede it on its job, on its machine, and with the resources that
 * it names. In a shop with resources, an operation with a pinned start may stand out of turn.
 */
SJSSP_API int32_t sjssp_schedule_operation(const sjssp_schedule *schedule, int32_t position);

/** The machine that runs an operation, and which of its units. */
SJSSP_API int32_t sjssp_schedule_machine(const sjssp_schedule *schedule, int32_t operation);
SJSSP_API int32_t sjssp_schedule_unit(const sjssp_schedule *schedule, int32_t operation);

/**
 * Copy out a whole schedule, in the form that sjssp_schedule_new() and an evaluator take. Each
 * array may be null.
 *
 * @param[out] operations                    As sjssp_schedule_operation() lists them.
 * @param[out] machines, units, starts, ends  By operation.
 * @param count                              The instance's operation count.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_schedule_arrays(const sjssp_schedule *schedule, int32_t *operations,
                                             int32_t *machines, int32_t *units, double *starts,
                                             double *ends, int32_t count, sjssp_error *error);

/** The mode that it runs in. @since 1.1 */
SJSSP_API int32_t sjssp_schedule_mode(const sjssp_schedule *schedule, int32_t operation);

/**
 * The resource that a fixed order names for one of the needs of that mode, or -1 if any that is
 * free may meet it.
 *
 * @param[out] unit  May be null.
 * @since 1.1
 */
SJSSP_API int32_t sjssp_schedule_resource(const sjssp_schedule *schedule, int32_t operation,
                                          int32_t need, int32_t *unit);

/**
 * Who attends an operation on mean durations. Returns the resource of the spell at @p position,
 * counted from 0 through its setup and then its work, or -1 past the last. The members of a load
 * have the same spells of work.
 *
 * @param[out] need, unit, start, end  Each may be null.
 * @since 1.1
 */
SJSSP_API int32_t sjssp_schedule_hold(const sjssp_schedule *schedule, int32_t operation,
                                      int32_t position, int32_t *need, int32_t *unit, double *start,
                                      double *end);

/**
 * An operation's planned start, and its end on its mean duration. The start is the earliest on mean
 * durations, except that protection, utility and chance plan their own, and that a file's are kept
 * if they fit its orders.
 */
SJSSP_API double sjssp_schedule_start(const sjssp_schedule *schedule, int32_t operation);
SJSSP_API double sjssp_schedule_end(const sjssp_schedule *schedule, int32_t operation);

/**
 * The time until which the schedule holds an operation back, or 0. A solver does that where
 * earliness costs, and every run of the schedule then waits for it.
 *
 * @since 1.1
 */
SJSSP_API double sjssp_schedule_not_before(const sjssp_schedule *schedule, int32_t operation);

/** The latest of those ends. */
SJSSP_API double sjssp_schedule_makespan(const sjssp_schedule *schedule);

/**
 * When the setup before each operation is planned to start and to end; NaN where there is none. It
 * starts as soon as its unit is free, or in a flexible plan just in time, and pauses over downtime.
 *
 * @param[out] starts, ends  By operation. Either may be null.
 * @param count              The instance's operation count.
 */
SJSSP_API sjssp_status sjssp_schedule_setups(const sjssp_schedule *schedule, double *starts,
                                             double *ends, int32_t count, sjssp_error *error);

/**
 * "fixed" if each unit keeps the schedule's order. "flexible" if units decide by its priorities as
 * events unfold; its orders and times are then those of a run on mean durations.
 *
 * @since 1.1
 */
SJSSP_API const char *sjssp_schedule_execution(const sjssp_schedule *schedule);

/** The objective that the schedule was solved or evaluated for, or null if there was none. */
SJSSP_API const char *sjssp_schedule_objective(const sjssp_schedule *schedule);
/** Its value under that objective, or NaN. */
SJSSP_API double sjssp_schedule_value(const sjssp_schedule *schedule);
/** The sampling error of that value, 0 if it is exact, or NaN. */
SJSSP_API double sjssp_schedule_standard_error(const sjssp_schedule *schedule);
/** A value that provably no schedule beats, or NaN. */
SJSSP_API double sjssp_schedule_bound(const sjssp_schedule *schedule);
/** What is proved of its value. */
SJSSP_API sjssp_optimality sjssp_schedule_optimality(const sjssp_schedule *schedule);

#ifdef __cplusplus
}
#endif
#endif
