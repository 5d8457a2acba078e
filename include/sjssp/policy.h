/**
 * @file
 * A policy says what to start now, given what has happened so far. It suits a shop that decides as
 * events unfold, and comes with a bound on how much better any policy could do (Luh, Chen and
 * Thakur 1999). docs/policies.md tells when to prefer one to a schedule; io.h saves and loads it.
 *
 * A host also follows a flexible plan through a policy: see sjssp_policy_from_schedule().
 *
 * To drive one, report all that has happened, then call sjssp_policy_next_action() and report each
 * action that it advises, until it says to wait. Do so again after any event, or at the
 * time that it names. Its advice rests on the instance and on your reports alone.
 */
#ifndef SJSSP_POLICY_H
#define SJSSP_POLICY_H

#include <sjssp/common.h>
#include <sjssp/replan.h>
#include <sjssp/resources.h>
#include <sjssp/result.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Find a policy, and measure it on scenarios that the search never saw.
 *
 * Limits, cancellation and repeatability are as for sjssp_solve(). Of the config's options, period,
 * horizon, time_limit, iteration_limit, threads, seed, scenarios and kernel apply. So do its
 * progress callback and its canceller, but not its start.
 *
 * @param instance   A finished instance.
 * @param objective  Null for "expected:measure=earliness-tardiness". The measure may also be
 *                   tardiness, late-jobs or completion.
 * @param config     Null for the defaults.
 *
 * @retval SJSSP_ERROR_ARGUMENT     The instance is open, or the periods are too many to hold.
 * @retval SJSSP_ERROR_UNSUPPORTED  The objective is another one, or the shop has quantities
 *                                  that vary together or a rule that the bound cannot take. The
 *                                  message names the place.
 */
SJSSP_API sjssp_status sjssp_policy_solve(const sjssp_instance *instance,
                                          const sjssp_objective *objective,
                                          const sjssp_config *config, sjssp_policy **policy,
                                          sjssp_error *error);

/**
 * Find a new policy for the work that is left, from an old one's objective, prices and reports.
 *
 * What has not been reported by @p now is taken not to have happened yet. The new figures are for
 * all the work, past and future, given what is known.
 *
 * @param now       No earlier than sjssp_policy_now().
 * @param instance  Null for the old one's, or a finished instance with new orders or other data.
 *                  Jobs and machines are matched by name, so look their numbers up again. It may
 *                  leave out any job that is not running.
 *
 * @retval SJSSP_ERROR_INPUT  The reports do not fit the instance.
 */
SJSSP_API sjssp_status sjssp_policy_solve_again(const sjssp_policy *old, double now,
                                                const sjssp_instance *instance,
                                                const sjssp_config *config, sjssp_policy **policy,
                                                sjssp_error *error);

/**
 * Score a policy again, without a search: on the scenarios of another seed, or in another shop. The
 * new handle has the same rule and reports, and fresh figures. It has none for the mean method. Its
 * bounds are 0 in another shop, or after further reports.
 *
 * @param instance  Null for its own, or a finished one with the same work, such as a copy with
 * other durations. Jobs and machines are matched by name.
 * @param config    Null for the defaults. Its scenarios, seed, threads, kernel and time limit
 * apply.
 *
 * @retval SJSSP_ERROR_INPUT        The instance has work that the policy does not know.
 * @retval SJSSP_ERROR_UNSUPPORTED  The shop needs another kind of rule; or the policy follows a
 * plan, and has had reports or an objective of your own.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_policy_evaluate(const sjssp_policy *policy,
                                             const sjssp_instance *instance,
                                             const sjssp_config *config, sjssp_policy **scored,
                                             sjssp_error *error);

/**
 * A policy that follows a schedule: a flexible one by its priorities, and a fixed one in its order.
 * It starts from the progress of the schedule's instance. A host that does as it advises, and
 * reports an order that does not come as cancelled at its release, meets the schedule's value.
 *
 * Its expected cost and standard error are the schedule's. It has no prices or bound, so its other
 * figures are NaN or 0.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_policy_from_schedule(const sjssp_schedule *schedule,
                                                  sjssp_policy **policy, sjssp_error *error);

SJSSP_API void sjssp_policy_free(sjssp_policy *policy);

/** The policy's instance. Borrowed: it lives at least as long as the policy. */
SJSSP_API const sjssp_instance *sjssp_policy_instance(const sjssp_policy *policy);

/** @name Driving
 * A report may come late, and may differ from the advice or from what the instance foresaw. One
 * that repeats an earlier one exactly succeeds and changes nothing, even after later reports. One
 * that contradicts those on its job, or starts work on a unit that is still running other work,
 * fails with SJSSP_ERROR_INPUT and changes nothing. Finished work may overlap.
 * @{ */

/** What a policy advises. @since 1.1 */
typedef int32_t sjssp_action;
enum {
    /** Nothing, until an event or the time that it names. */
    SJSSP_ACTION_WAIT = 0,
    /** Start the operation. If its unit has just started others, it joins their load. */
    SJSSP_ACTION_START = 1,
    /** Set the unit up for the operation, which may not be there yet. */
    SJSSP_ACTION_SET_UP = 2,
    /**
     * Go on with the operation, or with the setup for it, which has paused for lack of resources.
     */
    SJSSP_ACTION_RESUME = 3
};

/** "wait", "start", "set-up" or "resume". Never null. @since 1.1 */
SJSSP_API const char *sjssp_action_name(sjssp_action action);

/** An action, and where and with whom. Numbers that do not apply are -1. @since 1.1 */
typedef struct sjssp_advice {
    /** You set this to sizeof(sjssp_advice). A later version may add members at the end. */
    size_t size;
    /**
     * When to ask next if nothing happens: now if there is something to do, and infinity if only an
     * event can change the answer.
     */
    double ask_again;
    sjssp_action action;
    /** The operation, its mode, that mode's machine, and which of its units. */
    int32_t operation, mode, machine, unit;
    /** For each need that the mode has now, the resource that meets it and which of its units. */
    int32_t resources[SJSSP_MOST_NEEDS], resource_units[SJSSP_MOST_NEEDS];
} sjssp_advice;

/**
 * Ask what to do. Asking changes nothing, so the answer stays the same until you report.
 *
 * @param now  No earlier than sjssp_policy_now().
 * @param on   One machine to ask about, such as for its terminal; or -1 for all.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_policy_next_action(const sjssp_policy *policy, double now, int32_t on,
                                                sjssp_advice *advice, sjssp_error *error);

/**
 * An action was carried out, as it was advised or as you have changed it. The end of a setup, of a
 * need or of a shift takes no report. A resource that was at other work has left that, which
 * pauses. A need whose resource is -1 goes to the first that is free.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_policy_report_action(sjssp_policy *policy, double time,
                                                  const sjssp_advice *advice, sjssp_error *error);

/** What can happen to an operation beside its start and its end. @since 1.1 */
typedef int32_t sjssp_event;
enum {
    /** Its own release has come. One that is a fixed time needs no report. */
    SJSSP_EVENT_RELEASE = 0,
    /**
     * It is not needed, and nor are the steps that go with it. Report that with the end of the step
     * before, since it otherwise counts as needed.
     */
    SJSSP_EVENT_SKIP = 1,
    /** It has done the share of its work that its transfer names. */
    SJSSP_EVENT_TRANSFER = 2,
    /**
     * Its work is done but for pieces that the step before has yet to transfer. It keeps its unit,
     * and frees its resources. That holds for all of its load.
     */
    SJSSP_EVENT_STARVED = 3
};

/** Report one of those. @since 1.1 */
SJSSP_API sjssp_status sjssp_policy_report_event(sjssp_policy *policy, double time,
                                                 int32_t operation, sjssp_event event,
                                                 sjssp_error *error);

/**
 * Ask what to start, in a shop without setups or resources.
 *
 * @param now             No earlier than sjssp_policy_now().
 * @param[out] operation  One to start now, or -1 if there is none.
 * @param[out] machine    Where to start it, or -1. May be null.
 * @param[out] unit       Which of that machine's units, or -1. May be null.
 * @param[out] ask_again  When to ask next if nothing happens: @p now if there is an operation,
 *                        and infinity if only an event can change the answer. May be null.
 *
 * @retval SJSSP_ERROR_UNSUPPORTED  The shop has setups or resources.
 */
SJSSP_API sjssp_status sjssp_policy_next(const sjssp_policy *policy, double now, int32_t *operation,
                                         int32_t *machine, int32_t *unit, double *ask_again,
                                         sjssp_error *error);

/** The same for one machine, such as for its terminal, or when other advice cannot be followed. */
SJSSP_API sjssp_status sjssp_policy_next_on(const sjssp_policy *policy, double now, int32_t machine,
                                            int32_t *operation, int32_t *unit, double *ask_again,
                                            sjssp_error *error);

/**
 * An order has come and may start. A job with a fixed release and a probability of 1 needs no
 * report: it is there from its release.
 */
SJSSP_API sjssp_status sjssp_policy_report_arrival(sjssp_policy *policy, double time, int32_t job,
                                                   sjssp_error *error);

/**
 * An order is withdrawn or will not come, and so costs nothing. If one of its operations is
 * running, the unit stays busy until you report the completion.
 */
SJSSP_API sjssp_status sjssp_policy_report_cancellation(sjssp_policy *policy, double time,
                                                        int32_t job, sjssp_error *error);

/**
 * An operation has started, on a unit that is free or in a load of its family. A @p unit of -1
 * takes the first such. Its needs go to the first resources that are free.
 */
SJSSP_API sjssp_status sjssp_policy_report_start(sjssp_policy *policy, double time,
                                                 int32_t operation, int32_t machine, int32_t unit,
                                                 sjssp_error *error);

/**
 * A free unit has begun to set up for an operation. Its end needs no report: it takes the time that
 * the instance gives, or ends when you report a start on the unit. A setup that later reports on
 * the unit have overtaken changes nothing. The @p unit may be -1 if the machine has only one.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_policy_report_setup(sjssp_policy *policy, double time,
                                                 int32_t operation, int32_t machine, int32_t unit,
                                                 sjssp_error *error);

/** An operation has ended. */
SJSSP_API sjssp_status sjssp_policy_report_completion(sjssp_policy *policy, double time,
                                                      int32_t operation, sjssp_error *error);

/** An operation started and ended in the past, so it needs no free unit. */
SJSSP_API sjssp_status sjssp_policy_report_work(sjssp_policy *policy, double start, double end,
                                                int32_t operation, int32_t machine,
                                                sjssp_error *error);

/**
 * Take back all reports on a job, so that you can give the right ones. That corrects a mistake,
 * revives a cancelled order, or puts an aborted operation back in its queue. Progress that the
 * instance itself has cannot be taken back.
 */
SJSSP_API sjssp_status sjssp_policy_retract_reports(sjssp_policy *policy, int32_t job,
                                                    sjssp_error *error);

/** The latest time that was reported or solved for; 0 at first. */
SJSSP_API double sjssp_policy_now(const sjssp_policy *policy);

/** When a job was reported to arrive, and to be cancelled. NaN until then. */
SJSSP_API double sjssp_policy_job_arrival(const sjssp_policy *policy, int32_t job);
SJSSP_API double sjssp_policy_job_cancellation(const sjssp_policy *policy, int32_t job);

/** An operation's state, by the reports so far. @since 1.1 */
SJSSP_API sjssp_state sjssp_policy_operation_state(const sjssp_policy *policy, int32_t operation);

/** Where an operation was reported to run. -1 until then, and for the unit if none was taken. */
SJSSP_API int32_t sjssp_policy_operation_machine(const sjssp_policy *policy, int32_t operation);
SJSSP_API int32_t sjssp_policy_operation_unit(const sjssp_policy *policy, int32_t operation);

/** When an operation was reported to start, and to end. NaN until then. */
SJSSP_API double sjssp_policy_operation_start(const sjssp_policy *policy, int32_t operation);
SJSSP_API double sjssp_policy_operation_end(const sjssp_policy *policy, int32_t operation);

/** @}
 * @name What the solve found
 * Reports do not change these.
 * @{ */

/** The objective, as text. */
SJSSP_API const char *sjssp_policy_objective(const sjssp_policy *policy);

/** The mean cost of following the policy, and its sampling error, which is 0 if it is exact. */
SJSSP_API double sjssp_policy_expected_cost(const sjssp_policy *policy);
SJSSP_API double sjssp_policy_standard_error(const sjssp_policy *policy);

/** The ends of a 95% confidence interval for that mean. */
SJSSP_API double sjssp_policy_cost_low(const sjssp_policy *policy);
SJSSP_API double sjssp_policy_cost_high(const sjssp_policy *policy);

/** How many scenarios it rests on; and 1 if those are all the outcomes, 0 if they are a sample. */
SJSSP_API int64_t sjssp_policy_scenarios(const sjssp_policy *policy);
SJSSP_API int32_t sjssp_policy_is_exact(const sjssp_policy *policy);

/**
 * An expected cost that no policy beats which starts work only as periods begin. If
 * sjssp_policy_is_rounded(), it holds for the shop with its times rounded to periods. It leaves
 * setups and assemblies out, so on a shop with those it is further below the best cost.
 */
SJSSP_API double sjssp_policy_bound(const sjssp_policy *policy);
SJSSP_API int32_t sjssp_policy_is_rounded(const sjssp_policy *policy);

/** The bound that the prices alone give. Only on a small shop is the one above tighter. */
SJSSP_API double sjssp_policy_dual_bound(const sjssp_policy *policy);

/** (cost - bound) / bound: 0 if the cost is no higher, and otherwise infinity if the bound is 0. */
SJSSP_API double sjssp_policy_gap(const sjssp_policy *policy);

/**
 * The cost, on the same scenarios, of a policy that was made with every quantity at its mean and
 * every order taken as sure; its sampling error; and that of the difference between the two costs.
 * NaN if a large shop ran out of time before it was made or measured.
 */
SJSSP_API double sjssp_policy_mean_method_cost(const sjssp_policy *policy);
SJSSP_API double sjssp_policy_mean_method_standard_error(const sjssp_policy *policy);
SJSSP_API double sjssp_policy_gain_standard_error(const sjssp_policy *policy);

/** The chance that a job meets its due date if it comes; 1 if it has none, NaN if it never came. */
SJSSP_API double sjssp_policy_job_on_time(const sjssp_policy *policy, int32_t job);

/** When the first period begins, the length of each, and the length of all those with prices. */
SJSSP_API double sjssp_policy_horizon_start(const sjssp_policy *policy);
SJSSP_API double sjssp_policy_period(const sjssp_policy *policy);
SJSSP_API double sjssp_policy_horizon(const sjssp_policy *policy);

/**
 * What a little more of a machine's capacity at this time would save, for each unit of time on one
 * unit. It is 0 where there is capacity to spare, during downtime, and outside the horizon.
 */
SJSSP_API double sjssp_policy_price(const sjssp_policy *policy, int32_t machine, double time);

/** The same summed over the horizon: the most that one more unit could take off the dual bound. */
SJSSP_API double sjssp_policy_total_price(const sjssp_policy *policy, int32_t machine);

SJSSP_API sjssp_stop_reason sjssp_policy_stop_reason(const sjssp_policy *policy);
/** The search steps that the calling thread took: updates of the prices, and simulated runs. */
SJSSP_API int64_t sjssp_policy_iterations(const sjssp_policy *policy);
/** The seconds that the solve took. NaN for a policy that was loaded. */
SJSSP_API double sjssp_policy_elapsed(const sjssp_policy *policy);

/** @} */

#ifdef __cplusplus
}
#endif
#endif
