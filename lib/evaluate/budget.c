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
                       .floor = -INFINITY,
                       .earlier = call->iterations};
}

static bool spend(void *budget, int64_t iterations)
{
    return sj_budget_spend(budget, iterations);
}

sj_meter sj_budget_meter(sj_budget *budget)
{
    return (sj_meter){spend, budget};
}

static bool expired(void *context)
{
    sj_budget *budget = context;
    if (!sj_call_overdue(budget->call, budget->worker, (sj_cutoff){budget->until, 0}, sj_now()))
        return false;
    budget->over = budget->timed = true;
    return true;
}

sj_watch sj_budget_watch(sj_budget *budget)
{
    return (sj_watch){expired, budget};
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
    if (sj_call_overdue(budget->call, budget->worker, (sj_cutoff){budget->until, 0}, now))
        budget->over = budget->timed = true;
    else
        budget->time_fraction = (now - budget->from) / (budget->until - budget->from);
}

bool sj_budget_spend(sj_budget *budget, int64_t iterations)
{
    if (budget->over)
        return false;
    budget->used += iterations;
    if (budget->used >= budget->limit ||
        (budget->enough &&
         budget->used > atomic_load_explicit(budget->enough, memory_order_relaxed))) {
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

void sj_budget_found(sj_budget *budget, double cost)
{
    sj_call_report(budget->call, cost);
    if (!budget->enough || sj_costs_more(cost, budget->floor) || budget->reached_floor)
        return;
    budget->over = budget->reached_floor = true;
    int64_t seen = atomic_load(budget->enough);
    while (budget->used < seen &&
           !atomic_compare_exchange_weak(budget->enough, &seen, budget->used))
        continue;
}

double sj_pace_progress(const sj_pace *pace, const sj_budget *budget)
{
    if (budget->over)
        return 1;
    double planned = (double)(budget->used - pace->first) / (double)pace->length;
    double forced = (budget->fraction - pace->first_fraction) / (1 - pace->first_fraction);
    return SJ_MAX(planned, forced);
}
