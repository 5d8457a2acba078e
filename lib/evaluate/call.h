/* One call of solve or evaluate: its settings, its clock, its progress and its cancellation. */
#ifndef SJ_EVALUATE_CALL_H
#define SJ_EVALUATE_CALL_H

#include "evaluate/config.h"
#include "evaluate/incumbent.h"
#include "evaluate/result.h"
#include "objective/objective.h"

/* Branches of the user's seed. The report's scenarios are kept from every part of the search. */
enum { SJ_SEED_REPORT, SJ_SEED_SEARCH };

/* The time limit of a solve whose config has no limit of either kind. */
#define SJ_DEFAULT_SECONDS 5.0

typedef struct sj_call {
    sjssp_config config;
    sjssp_objective objective;
    sj_arena memory;
    sj_fault fault;
    sj_problem problem;
    sj_isa isa;
    int32_t threads;
    uint64_t seed;
    double started, deadline; /* on sj_now's clock; infinity for no deadline */

    _Atomic double cancelled_at; /* infinity until then */
    _Atomic double best;         /* the least cost that any thread has reported in this stage */
    sj_incumbent *incumbent;     /* null unless it is a solve with a progress callback */
    /*
     * A cost at which a solve stops, or minus infinity; whether this stage's costs are those of the
     * objective; and whether one has been that low.
     */
    double goal;
    bool judges;
    atomic_bool satisfied;
    /* These belong to the calling thread, which is always worker 0. */
    const char *stage;
    bool maximising;
    int64_t iterations;
    double next_progress;
    sj_method_log methods;
} sj_call;

/*
 * `default_time` is the time limit if the config has no limit of either kind. Whatever this
 * returns, the call must be ended, and may not be moved until then.
 */
sjssp_status sj_call_begin(sj_call *call, const sjssp_instance *instance,
                           const sjssp_objective *objective, const sjssp_config *config,
                           double default_time, sjssp_error *error);

/* Settle the execution, for a schedule that may be null. Refuse what cannot be flexible. */
sjssp_status sj_call_choose_execution(sj_call *call, const sjssp_schedule *schedule,
                                      sjssp_error *error);

/* Free it all. If a callback has failed, free the result too, and return that failure instead. */
sjssp_status sj_call_end(sj_call *call, sjssp_status status, sjssp_result **result,
                         sjssp_error *error);

static inline double sj_call_option(const sj_call *call, int option)
{
    return call->config.options.value[option];
}

/* Whether the last simulation starts nothing before its planned time. */
static inline bool sj_call_holds_to_plan(const sj_call *call)
{
    return sj_call_option(call, SJ_TIMING) != 0;
}

/*
 * Tell the user that a stage begins. With a problem, it also starts a new series of reported costs.
 */
void sj_call_enter(sj_call *call, const char *stage, const sj_problem *problem);
void sj_call_report(sj_call *call, double cost);

/* Tell of a plan and its cost. To meet the goal, it must do so by twice its standard error. */
void sj_call_found(sj_call *call, const sj_plan *plan, sj_estimate cost);

/* Work out the goal from the options, and from a cost that no plan undercuts. */
void sj_call_set_goal(sj_call *call, double lower_bound);
bool sj_call_meets_goal(const sj_call *call, sj_estimate cost);

static inline bool sj_call_satisfied(sj_call *call)
{
    return atomic_load_explicit(&call->satisfied, memory_order_relaxed);
}

/* Add to the time of a method, on the calling thread. `name` must last for ever. */
void sj_call_log(sj_call *call, const char *name, double seconds);

/*
 * Whether a piece of work must stop: at `until`, or `grace` seconds after a cancellation. On worker
 * 0 it also calls the progress callback.
 */
bool sj_call_overdue_after(sj_call *call, int32_t worker, double until, double grace);

static inline bool sj_call_overdue(sj_call *call, int32_t worker, double until)
{
    return sj_call_overdue_after(call, worker, until, 0);
}

/*
 * Whether one step over the whole shop, for its size or its objective, takes so long that it must
 * be given up when time is up, with no grace. On smaller shops a step that has begun is
 * finished, and some work is always done.
 */
static inline bool sj_is_large(const sj_call *call)
{
    return call->problem.instance->operations.count > 1 << 14 || call->problem.slow;
}

/* Whether time is up for such a shop, so that every step that can be is left out. */
static inline bool sj_must_hurry(sj_call *call, int32_t worker, double until)
{
    return sj_is_large(call) && sj_call_overdue(call, worker, until);
}

static inline bool sj_call_cancelled(sj_call *call)
{
    return isfinite(atomic_load(&call->cancelled_at));
}

#endif
