/**
 * @file
 * Objectives of your own. Every solver takes them, the exact one included. Costs are minimised.
 *
 * | callback       | gets                                     | gives                          |
 * |----------------|------------------------------------------|--------------------------------|
 * | schedule_cost  | a whole schedule, on mean durations      | the objective's value          |
 * | scenario_costs | job completions in a block of scenarios  | a measure, for any risk of it  |
 * | utility        | a planned makespan                       | its cost in objective utility  |
 * | risk           | the cost of every scenario               | the objective's value          |
 *
 * objective.h tells how to add them to each other, and to those that are built in.
 *
 * **Threads.** Unless you promise SJSSP_PROMISE_THREAD_SAFE, a solve or an evaluation uses only the
 * thread that called it, whatever the `threads` option says. With that promise, callbacks run on
 * several threads at once.
 *
 * **Failing.** A callback returns 0, or anything else to fail, perhaps after writing a text to
 * `error->message`. Giving NaN, infinity or a size above 1e100 fails too, except for minus infinity
 * from schedule_bound; and so does a bound that is seen to pass a real cost. No more callbacks are
 * then begun, and the solve or evaluation returns SJSSP_ERROR_CALLBACK with that text and no
 * result. To stop and keep the best schedule, use a canceller instead. Do not leave a callback by
 * longjmp or an exception.
 *
 * A callback must give the same answer to the same view. It may call the library, but not change or
 * free a handle that the running call uses.
 */
#ifndef SJSSP_CALLBACKS_H
#define SJSSP_CALLBACKS_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A schedule on mean durations, or for schedule_bound the earliest times of an unfinished one. The
 * library owns it and its arrays for the length of the callback, and may add members at the end.
 */
typedef struct sjssp_schedule_view {
    /** The size of this struct in the library that is running. */
    size_t size;
    const sjssp_instance *instance;
    /** From 0 to the thread count less 1. Within a call, no two threads have the same at once. */
    int32_t thread;
    int32_t job_count, operation_count;
    /** Each operation after all that precede it on its job and its machine. Null for a bound. */
    const int32_t *order;
    /** By operation. Null for a bound. */
    const int32_t *machine, *unit;
    /** By operation. */
    const double *start, *end;
    /** By job. */
    const double *completion;
    double makespan;
} sjssp_schedule_view;

/**
 * The jobs of one schedule in a block of scenarios. In each array, job j in scenario s is entry
 * `j * stride + s`. It is owned as a schedule view is.
 */
typedef struct sjssp_scenario_view {
    /** The size of this struct in the library that is running. */
    size_t size;
    const sjssp_instance *instance;
    /** As in a schedule view. */
    int32_t thread;
    int32_t job_count;
    /** The number of scenarios, from 1. A block of one may be the mean durations. */
    int32_t count;
    int32_t stride;
    /** When each job ends, and when its first operation starts. */
    const double *completion, *job_start;
    /**
     * As drawn in each scenario. A job with no due date has infinity. Where an order does not come,
     * its due date is infinity, and its weight, start and completion are 0.
     */
    const double *due, *weight;

    /** @since 1.1, as are the members after it. */
    int32_t operation_count;
    /**
     * Null unless you ask for SJSSP_REQUEST_OPERATIONS, and for a bound. Operation o in scenario s
     * is entry `o * stride + s`. Work that is not done there has the machine -1, and zeros.
     */
    const int32_t *machine, *unit;
    const double *start, *end;
    /**
     * The time of its work without pauses, and of the setups for it. With progress, they count what
     * is still to come.
     */
    const double *duration, *setup;
} sjssp_scenario_view;

/** The costs of one schedule. It is owned as a schedule view is. @since 1.1 */
typedef struct sjssp_risk_view {
    /** The size of this struct in the library that is running. */
    size_t size;
    /** The number of scenarios, from 1. They may be a part of a sample, or a bound on each cost. */
    int32_t count;
    const double *costs;
    /** Those of the scenarios if they are all the outcomes; null if each counts alike. */
    const double *probabilities;
} sjssp_risk_view;

/** Put one number in @p cost. */
typedef int32_t (*sjssp_schedule_callback)(const sjssp_schedule_view *view, void *user_data,
                                           double *cost, sjssp_error *error);
/** Put `view->count` numbers in @p costs, each from its own scenario alone. */
typedef int32_t (*sjssp_scenario_callback)(const sjssp_scenario_view *view, void *user_data,
                                           double *costs, sjssp_error *error);
/** Put one number in @p cost. It must never fall as the makespan rises. */
typedef int32_t (*sjssp_utility_callback)(double makespan, void *user_data, double *cost,
                                          sjssp_error *error);

/** Put one number in @p value. @since 1.1 */
typedef int32_t (*sjssp_risk_callback)(const sjssp_risk_view *view, void *user_data, double *value,
                                       sjssp_error *error);

/** What you promise of your callbacks, as bits. A false promise can give a false `optimal`. */
enum {
    /**
     * The cost never falls when a time in the view rises, and depends on nothing else that a solver
     * chooses. Searches then keep to the moves that can help, and scenario_costs is its own bound
     * unless it asks for the operations. Of a risk: it never falls when a scenario's cost rises.
     */
    SJSSP_PROMISE_REGULAR = 1,
    /** The callbacks may run on several threads at once. */
    SJSSP_PROMISE_THREAD_SAFE = 2
};

/** What scenario_costs asks to see beside the jobs, as bits. @since 1.1 */
enum {
    /** Each operation's times, machine and setups. Simulation then takes a few times as long. */
    SJSSP_REQUEST_OPERATIONS = 1
};

/**
 * Zero it, set its size, and set just one of schedule_cost, scenario_costs and utility. Or set
 * risk, with or without scenario_costs.
 */
typedef struct sjssp_callbacks {
    /** sizeof(sjssp_callbacks). Later versions may add members at the end. */
    size_t size;
    /**
     * Up to 56 letters, digits, -, _ or dots. Specs, messages and saved schedules give it as
     * "custom.NAME", or for null as "custom". Nothing built in will ever have such a name.
     */
    const char *name;
    /** Any of SJSSP_PROMISE_*. */
    uint32_t promises;

    sjssp_schedule_callback schedule_cost;
    /**
     * Optional: a cost that no schedule undercuts whose starts, ends, completions and makespan are
     * each at least those of the view, on whichever machines; or minus infinity. The view's times
     * need not fit together. Without a bound, the exact solver tries every schedule.
     */
    sjssp_schedule_callback schedule_bound;

    sjssp_scenario_callback scenario_costs;
    /** Optional: the same for each scenario, from the least starts and completions of the jobs. */
    sjssp_scenario_callback scenario_bounds;

    /** Objective utility multiplies its answer by makespan_weight, and adds the penalties. */
    sjssp_utility_callback utility;

    /**
     * Optional: called once with the user data, when the objective is freed, and so are its
     * evaluators, its copies and the objectives that it is a part of.
     */
    void (*destroy)(void *user_data);

    /**
     * Its measure is scenario_costs, or else is set as any objective's is. The standard error comes
     * from its values on ten parts of the sample. @since 1.1
     */
    sjssp_risk_callback risk;
    /** Any of SJSSP_REQUEST_*. @since 1.1 */
    uint64_t requests;
} sjssp_callbacks;

/**
 * Create an objective from callbacks.
 *
 * @param spec       With scenario_costs, an objective that takes a measure but names none, such as
 *                   "cvar:level=0.9"; null is "expected". With utility, one such as
 *                   "utility:penalty=2"; null is "utility". With schedule_cost or risk, null.
 * @param callbacks  Copied.
 * @param user_data  Passed to every callback. If this call fails, `destroy` is not called.
 */
SJSSP_API sjssp_status sjssp_objective_new_custom(const char *spec,
                                                  const sjssp_callbacks *callbacks, void *user_data,
                                                  sjssp_objective **objective, sjssp_error *error);

#ifdef __cplusplus
}
#endif
#endif
