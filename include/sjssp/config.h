/**
 * @file
 * How to solve and evaluate: options, warm starts, progress and cancellation.
 *
 * | option          | default   | meaning                                                     |
 * |-----------------|-----------|-------------------------------------------------------------|
 * | solver          | auto      | auto, dispatch, tabu, anneal, genetic or exact              |
 * | time_limit      | see below | seconds for the whole call, its last simulation included    |
 * | iteration_limit | none      | search steps on each thread                                 |
 * | threads         | 0         | 0 is one for each core, up to 16                            |
 * | seed            | 1         | chooses the search's random moves and all scenarios         |
 * | scenarios       | 20000     | how many to simulate for the value and the risk profile     |
 * | rule            | best      | the dispatch rule that makes the first plan                 |
 * | kernel          | auto      | scalar, vector, avx2, avx512, or the widest that runs       |
 * | timing          | earliest  | planned: the last simulation starts nothing before its time |
 * | proof_scenarios | 256       | solver exact's first sample, if it cannot list all outcomes |
 * | period          | chosen    | the length of the periods in which a policy prices machines |
 * | horizon         | chosen    | how long those periods run, from the first start possible   |
 * | freeze          | 0         | replanning keeps what was to start within this time of now  |
 * | change_cost     | 0         | replanning pays this, in the objective's unit, for a move   |
 * | execution       | auto      | fixed: machines keep their orders; flexible: they decide    |
 * | target          | none      | a solve stops at a plan whose value is at least this good   |
 * | gap             | none      | or at one whose value is within this share of its bound     |
 *
 * Execution auto is fixed for sjssp_solve(), flexible for sjssp_plan(), and the schedule's own for
 * sjssp_evaluate() and sjssp_replan().
 *
 * With neither limit, a solve takes 5 seconds at most and an evaluation as long as it needs. A time
 * limit of infinity makes a solve run until it is cancelled or proves its schedule optimal.
 */
#ifndef SJSSP_CONFIG_H
#define SJSSP_CONFIG_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Create a config with every option at its default. */
SJSSP_API sjssp_status sjssp_config_new(sjssp_config **config, sjssp_error *error);

/** Create a copy, with the same starts, progress callback and canceller. @since 1.1 */
SJSSP_API sjssp_status sjssp_config_copy(const sjssp_config *config, sjssp_config **copy,
                                         sjssp_error *error);

SJSSP_API void sjssp_config_free(sjssp_config *config);

/** Set any option from text, or with a null @p value back to its default. */
SJSSP_API sjssp_status sjssp_config_set(sjssp_config *config, const char *name, const char *value,
                                        sjssp_error *error);

/** Set a numeric option. */
SJSSP_API sjssp_status sjssp_config_set_number(sjssp_config *config, const char *name, double value,
                                               sjssp_error *error);

/** A numeric option's value. NaN for a limit that is not set. */
SJSSP_API double sjssp_config_number(const sjssp_config *config, const char *name);

/** The word chosen for an option such as "solver". */
SJSSP_API const char *sjssp_config_choice(const sjssp_config *config, const char *name);

/** The option with this index, or null past the last. */
SJSSP_API const sjssp_option *sjssp_config_option(int32_t index);

/**
 * Start the search from a schedule, or with null from none. The result is never worse than it, as
 * measured on the result's own scenarios. The schedule may be one of another instance that has the
 * same jobs and operations, such as a copy with other durations.
 */
SJSSP_API sjssp_status sjssp_config_set_start(sjssp_config *config, const sjssp_schedule *start,
                                              sjssp_error *error);

/** The most starts that a config may have. @since 1.1 */
enum { SJSSP_MOST_STARTS = 32 };

/**
 * Add one more schedule to start from. A solve first ranks them, on scenarios of its own if the
 * value is sampled. The result is never worse than the one that comes first there. A search for a
 * fixed order draws on them all, and one for a flexible plan goes on from that one.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_config_add_start(sjssp_config *config, const sjssp_schedule *start,
                                              sjssp_error *error);

/** How far a call has come. The library owns it, and may add members at the end. */
typedef struct sjssp_progress {
    /** The size of this struct in the library that is running. */
    size_t size;
    /**
     * "means" while searching on mean durations, "scenarios" or "formula" while searching under
     * uncertainty, "proof" in branch and bound, "prices" while machines are priced, "priorities"
     * while a flexible plan is tuned, and "simulation" while scoring the finished plan. A stage may
     * come twice, and later versions may add more.
     */
    const char *stage;
    /** Seconds since the call began. */
    double elapsed;
    /** The share of the limit that is used, from 0 to 1. */
    double fraction;
    /** Search steps so far on the calling thread. */
    int64_t iterations;
    /**
     * In the stage "means", the best measure so far on mean durations. Later, a rough estimate of
     * the objective. NaN if there is none yet.
     */
    double value;
    /** It rises whenever sjssp_progress_schedule() has a newer schedule. It is 0 for none.
     * @since 1.1 */
    int64_t improvements;
    /** For the library's own use. @since 1.1 */
    void *call;
} sjssp_progress;

/**
 * From within a progress callback: create the best schedule that the solve has so far, or give null
 * if there is none. It has not been simulated, so it has no value. You free it, and it may outlive
 * the call.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_progress_schedule(const sjssp_progress *progress,
                                               sjssp_schedule **schedule, sjssp_error *error);

/** Return 0 to go on, or anything else to cancel the call. */
typedef int32_t (*sjssp_progress_callback)(const sjssp_progress *progress, void *user_data);

/**
 * Have @p callback called as each stage begins and about ten times a second, always on the thread
 * that made the call. Null removes it.
 */
SJSSP_API sjssp_status sjssp_config_set_progress(sjssp_config *config,
                                                 sjssp_progress_callback callback, void *user_data,
                                                 sjssp_error *error);

/** A flag that stops the calls that watch it. They still return their best result so far. */
typedef struct sjssp_canceller sjssp_canceller;

SJSSP_API sjssp_status sjssp_canceller_new(sjssp_canceller **canceller, sjssp_error *error);

SJSSP_API void sjssp_canceller_free(sjssp_canceller *canceller);

/**
 * Raise the flag, from any thread or from a signal handler. It stays raised until it is reset, so
 * it also stops a call that has not begun.
 */
SJSSP_API void sjssp_canceller_cancel(sjssp_canceller *canceller);

/** Lower the flag, to use the canceller again. */
SJSSP_API void sjssp_canceller_reset(sjssp_canceller *canceller);

/** 1 if the flag is raised, and 0 if not. @since 1.1 */
SJSSP_API int32_t sjssp_canceller_is_raised(const sjssp_canceller *canceller);

/** Make calls with this config watch a canceller, or with null none. */
SJSSP_API sjssp_status sjssp_config_set_canceller(sjssp_config *config, sjssp_canceller *canceller,
                                                  sjssp_error *error);

#ifdef __cplusplus
}
#endif
#endif
