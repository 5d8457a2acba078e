/**
 * @file
 * Plan again while work is under way.
 *
 * Progress is part of an instance. Copy the instance, tell the copy the time now and what has begun
 * and ended, add any new orders, and finish it. Solving and evaluating then leave the past as it
 * was, and start nothing else before now. Reports are facts with their own times, so to repeat one
 * changes nothing.
 */
#ifndef SJSSP_REPLAN_H
#define SJSSP_REPLAN_H

#include <sjssp/resources.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Progress, for an open instance
 * sjssp_instance_finish() checks that the reports fit together. To read them from a file, see io.h.
 * @{ */

/**
 * Set the time now. NaN, the default, stands for the latest time in any report. A copy of a
 * finished instance keeps that one's time until a later report moves it on.
 */
SJSSP_API sjssp_status sjssp_instance_set_now(sjssp_instance *instance, double now,
                                              sjssp_error *error);

/**
 * Say where and when an operation began. It is running until its end is reported, and its job's
 * earlier operations must have begun. It cannot end before them. Its remaining time is its duration
 * less what its machine has worked since, given that it has lasted so long.
 *
 * A second report corrects the first. An end that was reported stays if it is later than the new
 * start, or if the start's time is the same. Otherwise the operation is running again. Paused work
 * that starts after its last booking is resumed, and keeps its bookings.
 *
 * @param unit  -1 for any. If another running operation has it, one that is free is taken.
 * @param time  It may be negative, but not NaN.
 */
SJSSP_API sjssp_status sjssp_instance_report_start(sjssp_instance *instance, double time,
                                                   int32_t operation, int32_t machine, int32_t unit,
                                                   sjssp_error *error);

/**
 * Say that an operation was worked on from one time to another. Its time worked is the sum of its
 * bookings. If the last has ended, it is paused: it holds no unit, and what is left of it is
 * planned again. To finish it, report its completion too.
 *
 * A booking with the same start as an earlier one corrects that. A reported start counts as one.
 *
 * @param end  NaN if the work goes on.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_report_booking(sjssp_instance *instance, double start,
                                                     double end, int32_t operation, int32_t machine,
                                                     int32_t unit, sjssp_error *error);

/**
 * Say how many pieces a booking had made by a time. The pieces of an operation's bookings are added
 * up, and what is left of its quantity takes its share of the duration.
 *
 * @param time  It picks the last booking that had begun by then. NaN stands for now.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_report_done(sjssp_instance *instance, double time,
                                                  int32_t operation, double pieces,
                                                  sjssp_error *error);

/**
 * Say how much work was thought to be left at a time, which is as above. It is taken as a mean,
 * with the duration's own spread in proportion. @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_report_remaining(sjssp_instance *instance, double time,
                                                       int32_t operation, double length,
                                                       sjssp_error *error);

/**
 * As sjssp_instance_add_unit_downtime(), but as progress, which a plan remembers. A second report
 * with the same start corrects the first. @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_report_downtime(sjssp_instance *instance, sjssp_owner owner,
                                                      int32_t index, int32_t unit, double from,
                                                      double to, sjssp_error *error);

/**
 * Say in which mode an operation began, after reporting its start. That is needed only for running
 * work that has several modes on its machine. @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_report_mode(sjssp_instance *instance, int32_t mode,
                                                  sjssp_error *error);

/**
 * Say that a step with a probability was not needed. The step before it must have ended. A step
 * counts as skipped without a report once a later one has begun. @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_report_skip(sjssp_instance *instance, int32_t operation,
                                                  sjssp_error *error);

/** Say when an operation ended, after reporting its start. */
SJSSP_API sjssp_status sjssp_instance_report_completion(sjssp_instance *instance, double time,
                                                        int32_t operation, sjssp_error *error);

/**
 * Cancel what has not begun of a job. The job keeps its number, costs nothing, and no other job
 * waits for it. An operation that is running still holds its machine until it ends, and what has
 * begun counts in the makespan.
 */
SJSSP_API sjssp_status sjssp_instance_cancel_job(sjssp_instance *instance, int32_t job,
                                                 sjssp_error *error);

/** Take back an operation's start, its end and its bookings, if it has any. */
SJSSP_API sjssp_status sjssp_instance_retract_operation(sjssp_instance *instance, int32_t operation,
                                                        sjssp_error *error);

/** Take back all reports on a job: the starts and ends of its operations, and its cancellation. */
SJSSP_API sjssp_status sjssp_instance_retract_reports(sjssp_instance *instance, int32_t job,
                                                      sjssp_error *error);

/**
 * Take over the time now and the reports of another instance, as for a fresh export and the
 * instance of the old schedule. Operations are matched by their job's name and their step.
 * Those that @p instance lacks are passed over.
 */
SJSSP_API sjssp_status sjssp_instance_copy_progress(sjssp_instance *instance,
                                                    const sjssp_instance *from, sjssp_error *error);

/** @} */

/** The time now, as set or as the reports imply. NaN if an instance has no progress. */
SJSSP_API double sjssp_instance_now(const sjssp_instance *instance);

/** How far an operation has come. */
typedef int32_t sjssp_state;
enum {
    SJSSP_STATE_PLANNED = 0,
    SJSSP_STATE_RUNNING = 1,
    SJSSP_STATE_FINISHED = 2,
    /** It will not run. A schedule still lists it, with no length and on no machine's queue. */
    SJSSP_STATE_CANCELLED = 3,
    /** A step with a probability that was not needed. It is listed likewise. @since 1.1 */
    SJSSP_STATE_SKIPPED = 4,
    /** It has begun, but nobody works on it. A schedule lists what is left of it. @since 1.1 */
    SJSSP_STATE_PAUSED = 5
};

/** An operation's state, by the reports so far. */
SJSSP_API sjssp_state sjssp_instance_operation_state(const sjssp_instance *instance,
                                                     int32_t operation);

/** Where an operation was reported to run. -1 until then. */
SJSSP_API int32_t sjssp_instance_operation_machine(const sjssp_instance *instance,
                                                   int32_t operation);
SJSSP_API int32_t sjssp_instance_operation_unit(const sjssp_instance *instance, int32_t operation);

/** When an operation was reported to start, and to end. NaN until then. */
SJSSP_API double sjssp_instance_operation_start(const sjssp_instance *instance, int32_t operation);
SJSSP_API double sjssp_instance_operation_end(const sjssp_instance *instance, int32_t operation);

/**
 * One of an operation's bookings, in the order of their starts. Work that was reported with only a
 * start and an end has one. What was not reported is NaN, and each pointer may be null.
 *
 * @return Its machine, or -1 past the last.
 * @since 1.1
 */
SJSSP_API int32_t sjssp_instance_booking(const sjssp_instance *instance, int32_t operation,
                                         int32_t position, double *start, double *end,
                                         double *pieces, double *remaining);

/** 1 if a job is cancelled, else 0. */
SJSSP_API int32_t sjssp_instance_job_is_cancelled(const sjssp_instance *instance, int32_t job);

/** "planned", "running", "finished", "cancelled", "skipped" or "paused". Never null. */
SJSSP_API const char *sjssp_state_name(sjssp_state state);

/**
 * As sjssp_solve(), starting from an old schedule and mindful of it. Two options of the config say
 * how: `freeze` keeps the near future as it was planned, and `change_cost` is the price of each
 * operation that moves. The config's own start is not used.
 *
 * The search lowers the objective plus that price, and never ends worse than the old orders with
 * the new operations fitted in. The result's value leaves the price out.
 *
 * @param instance  The shop as it stands, with its progress.
 * @param old       A schedule of any instance. Operations are matched by their job's name and their
 *                  step. Those that it lacks are new, and those that only it has are dropped.
 *                  From a file, read it with the option `match=loose`.
 * @param objective  Null for the one that @p old was made for. Where it records none, as when it
 *                   was read from CSV, that is the expected makespan.
 *
 * @retval SJSSP_ERROR_ARGUMENT  The objective is null, and that of @p old was one of your own.
 * @retval SJSSP_ERROR_INPUT  Work had begun under @p old, and @p instance reports none of it.
 */
SJSSP_API sjssp_status sjssp_replan(const sjssp_instance *instance, const sjssp_schedule *old,
                                    const sjssp_objective *objective, const sjssp_config *config,
                                    sjssp_result **result, sjssp_error *error);

/** What replanning did with an operation. */
typedef int32_t sjssp_change;
enum {
    /** It has its old place, though perhaps not its old time; or it has begun or is cancelled. */
    SJSSP_CHANGE_NONE = 0,
    /** It is on another machine or unit, or among the fewest that explain a unit's new order. */
    SJSSP_CHANGE_MOVED = 1,
    /** The old schedule did not have it. */
    SJSSP_CHANGE_NEW = 2
};

/** "none", "moved" or "new". Never null. */
SJSSP_API const char *sjssp_change_name(sjssp_change change);

/** -1 for a result that did not come from replanning. */
SJSSP_API sjssp_change sjssp_result_change(const sjssp_result *result, int32_t operation);

#ifdef __cplusplus
}
#endif
#endif
