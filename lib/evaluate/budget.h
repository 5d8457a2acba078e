/*
 * The stopping criterion of every search: so many seconds and so many iterations, where an
 * iteration is about one pass over the plan. A search gives shares of its budget to its phases, and
 * a phase gives each of its threads a budget of its own to spend.
 *
 * With an iteration limit the search paces itself by iterations alone, which makes it repeatable.
 * The clock takes over only if it gets far ahead or runs out, and `timed` then says so.
 */
#ifndef SJ_EVALUATE_BUDGET_H
#define SJ_EVALUATE_BUDGET_H

#include "evaluate/call.h"

#define SJ_NO_LIMIT INT64_MAX

typedef struct sj_budget {
    sj_call *call;
    int32_t worker;
    double from, until;
    int64_t limit, used; /* iterations */
    /*
     * The cost that cannot be beaten, and the fewest iterations in which any worker has reached it.
     * Others run on to that count, so that the winner does not depend on which thread was faster.
     */
    double lower_bound;
    _Atomic int64_t *first_at_bound; /* null with no lower bound */

    bool over, reached_bound;
    bool timed, counted; /* whether the clock, and whether the limit, has changed its course */
    double fraction;     /* of the budget that is used */

    int64_t earlier; /* the call's iterations when it began */
    int64_t next_look, stride;
    double last_look, time_fraction;
    int64_t episode_first, episode_length;
    double episode_fraction;
    double episode_reserve; /* the share of what is left that an episode must not use */
} sj_budget;

/* With no lower bound. */
sj_budget sj_budget_begin(sj_call *call, int32_t worker, double until, int64_t limit);

/* The calling thread's, for a whole search: until a time, and with the call's iteration limit. */
sj_budget sj_budget_of(sj_call *call, double until);

/* A share of what is left, for a phase. Merging it afterwards takes off what it has used. */
sj_budget sj_budget_share(const sj_budget *whole, double share);
void sj_budget_merge(sj_budget *whole, const sj_budget *phase);

/* One thread's budget in a phase, of at most `most` iterations. Settling notes what ended it. */
sj_budget sj_budget_for(const sj_budget *phase, int32_t worker, double most);
void sj_budget_settle(sj_budget *phase, const sj_budget *spent);

/* As sj_must_hurry, and note it. */
bool sj_budget_hurries(sj_budget *budget);

/* For a long step to learn that the time is up. Looking changes nothing until then. */
sj_watch sj_budget_watch(sj_budget *budget);

/* The same for a step that only a large shop may do without. */
static inline sj_watch sj_budget_watch_if_large(sj_budget *budget)
{
    return sj_is_large(budget->call) ? sj_budget_watch(budget) : (sj_watch){0};
}

/* Count iterations. False once the search must stop. */
bool sj_budget_spend(sj_budget *budget, int64_t iterations);

/*
 * Tell of a plan's exact cost, which ends the search if it reaches the lower bound. The plan is
 * null if it is not at hand.
 */
void sj_budget_found(sj_budget *budget, const sj_plan *plan, double cost);

/*
 * Begin a run of planned length, such as one cooling. It speeds up if the budget would end first.
 */
void sj_budget_begin_episode(sj_budget *budget, int64_t iterations);

/* How far that run has come: 1 or more when it is over. */
double sj_budget_progress(const sj_budget *budget);

#endif
