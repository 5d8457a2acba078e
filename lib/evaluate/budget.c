#include "evaluate/budget.h"

static const double LOOK_INTERVAL = 2e-4; /* seconds between looks at the clock */
static const double CLOCK_LEAD = 0.25;    /* how far it may run ahead of an iteration limit */

sj_budget sj_budget_begin(sj_call *call, int32_t worker, double until, int64_t limit)
{
    return (sj_budget){.call = call,
                       .worker = worker,
                       .from = sj_now(),
                       .until = until,
                       .limit = limit,
                       .lower_bound = -INFINITY,
                       .earlier = call->iterations};
}

sj_budget sj_budget_of(sj_call *call, double until)
{
    double limit = sj_call_option(call, SJ_ITERATION_LIMIT);
    return sj_budget_begin(call, 0, until, isnan(limit) ? SJ_NO_LIMIT : (int64_t)limit);
}

sj_budget sj_budget_share(const sj_budget *whole, double share)
{
    double now = sj_now();
    int64_t limit =
        whole->limit == SJ_NO_LIMIT ? SJ_NO_LIMIT : (int64_t)(share * (double)whole->limit);
    return sj_budget_begin(whole->call, 0, now + share * (whole->until - now), limit);
}

void sj_budget_merge(sj_budget *whole, const sj_budget *phase)
{
    if (whole->limit != SJ_NO_LIMIT)
        whole->limit = SJ_MAX(0, whole->limit - (whole->call->iterations - phase->earlier));
    whole->timed |= phase->timed;
    whole->counted |= phase->counted;
}

sj_budget sj_budget_for(const sj_budget *phase, int32_t worker, double most)
{
    sj_budget budget = sj_budget_begin(phase->call, worker, phase->until,
                                       most < (double)phase->limit ? (int64_t)most : phase->limit);
    budget.timed = phase->limit == SJ_NO_LIMIT; /* so that the clock paces it from the start */
    return budget;
}

void sj_budget_settle(sj_budget *phase, const sj_budget *spent)
{
    bool used_up = spent->used >= spent->limit;
    phase->timed |= phase->limit == SJ_NO_LIMIT ? spent->over && !used_up : spent->timed;
    phase->counted |= spent->used >= phase->limit;
    if (spent->worker == 0)
        phase->call->iterations = spent->earlier + SJ_MIN(spent->used, spent->limit);
}

bool sj_budget_hurries(sj_budget *budget)
{
    bool hurried = sj_must_hurry(budget->call, budget->worker, budget->until);
    budget->timed |= hurried;
    return hurried;
}

static bool spend(void *budget, int64_t iterations)
{
    return sj_budget_spend(budget, iterations);
}

static bool expired(void *context)
{
    sj_budget *budget = context;
    if (!sj_call_overdue(budget->call, budget->worker, budget->until))
        return false;
    budget->over = budget->timed = true;
    return true;
}

sj_watch sj_budget_watch(sj_budget *budget)
{
    return (sj_watch){expired, budget, spend};
}

static void look_at_clock(sj_budget *budget)
{
    double now = sj_now();
    bool soon = now - budget->last_look < LOOK_INTERVAL;
    budget->stride = soon ? 2 * budget->stride + 1 : budget->stride / 4;
    budget->next_look = budget->used + budget->stride;
    budget->last_look = now;
    if (budget->worker == 0)
        budget->call->iterations = budget->earlier + budget->used;
    if (sj_call_overdue(budget->call, budget->worker, budget->until))
        budget->over = budget->timed = true;
    else
        budget->time_fraction = (now - budget->from) / (budget->until - budget->from);
}

bool sj_budget_spend(sj_budget *budget, int64_t iterations)
{
    if (budget->over)
        return false;
    budget->used += iterations;
    if (budget->used >= budget->limit || sj_call_satisfied(budget->call) ||
        (budget->first_at_bound &&
         budget->used > atomic_load_explicit(budget->first_at_bound, memory_order_relaxed))) {
        budget->over = true;
        return false;
    }
    if (budget->used >= budget->next_look)
        look_at_clock(budget);
    double counted = (double)budget->used / (double)budget->limit;
    if (budget->time_fraction > counted + CLOCK_LEAD)
        budget->timed = true;
    budget->fraction = budget->timed ? SJ_MAX(counted, budget->time_fraction) : counted;
    return !budget->over;
}

void sj_budget_found(sj_budget *budget, const sj_plan *plan, double cost)
{
    sj_call_found(budget->call, plan, (sj_estimate){cost});
    if (!budget->first_at_bound || sj_costs_more(cost, budget->lower_bound) ||
        budget->reached_bound)
        return;
    budget->over = budget->reached_bound = true;
    int64_t seen = atomic_load(budget->first_at_bound);
    while (budget->used < seen &&
           !atomic_compare_exchange_weak(budget->first_at_bound, &seen, budget->used))
        continue;
}

void sj_budget_begin_episode(sj_budget *budget, int64_t iterations)
{
    budget->episode_first = budget->used;
    budget->episode_length = iterations;
    budget->episode_fraction = budget->fraction;
}

double sj_budget_progress(const sj_budget *budget)
{
    if (budget->over)
        return 1;
    double planned =
        (double)(budget->used - budget->episode_first) / (double)budget->episode_length;
    double forced = (budget->fraction - budget->episode_fraction) /
                    ((1 - budget->episode_fraction) * (1 - budget->episode_reserve));
    return SJ_MAX(planned, forced);
}
