#include "evaluate/holds.h"

#include "evaluate/simulator.h"

/* Jobs that wait for each other may have to move together. Of so few, any set is tried. */
enum { FEW = 4 };

typedef struct search {
    sj_hold_tuner tuner;
    sj_holdables list;
    sj_plan *plan;
    double cost;
    bool over;
} search;

/* Keep the plan as it now is if it costs less, or with `or_same` no more. */
static bool is_better(search *s, bool or_same)
{
    double cost = s->tuner.cost(s->tuner.context, s->plan);
    s->over |= isinf(cost);
    bool better = !s->over && (or_same ? cost <= s->cost : sj_costs_more(s->cost, cost));
    s->cost = better ? cost : s->cost;
    return better;
}

static bool try_time(search *s, const sj_holdable *h, double time, bool or_same)
{
    double *own = &s->plan->not_before[h->op], was = *own;
    *own = sj_clamp(time, 0, h->latest);
    if (*own != was && !s->over && is_better(s, or_same))
        return true;
    *own = was;
    return false;
}

static const double *time_on_means(const search *s)
{
    sj_pass *pass = &s->tuner.workspace->pass;
    sj_block means = sj_block_of_means(&pass->instance->variates);
    sj_pass_run(pass, s->plan, &means, false);
    return pass->start;
}

/* A step later counts from where it starts anyway, since a hold that is slack changes nothing. */
static double stepped(double time, double start, double step)
{
    double from = step > 0 && time == 0 ? start : time, size = fabs(step);
    return (step > 0 ? floor(from / size) : ceil(from / size)) * size + step;
}

/* Step the set of holds that has these bits. */
static bool try_together(search *s, unsigned set, const double *start, double step)
{
    double was[FEW], *time = s->plan->not_before;
    bool changed = false;
    for (int32_t i = 0; i < s->list.count; i++) {
        const sj_holdable *h = &s->list.at[i];
        was[i] = time[h->op];
        if (set >> i & 1)
            time[h->op] = sj_clamp(stepped(was[i], start[i], step), 0, h->latest);
        changed |= time[h->op] != was[i];
    }
    if (changed && !s->over && is_better(s, false))
        return true;
    for (int32_t i = 0; i < s->list.count; i++)
        time[s->list.at[i].op] = was[i];
    return false;
}

static bool sweep_sets(search *s, double step)
{
    double start[FEW];
    const double *all = time_on_means(s);
    for (int32_t i = 0; i < s->list.count; i++)
        start[i] = all[s->list.at[i].op];
    for (unsigned set = 1; set < 1U << s->list.count; set++)
        if (try_together(s, set, start, step) || try_together(s, set, start, -step))
            return true;
    return false;
}

static bool sweep_singly(search *s, double step)
{
    bool better = false;
    for (const sj_holdable *h = s->list.at; h != SJ_END(s->list) && !s->over; h++) {
        double time = s->plan->not_before[h->op], start = time == 0 ? time_on_means(s)[h->op] : 0;
        better |= try_time(s, h, stepped(time, start, step), false) ||
                  try_time(s, h, stepped(time, start, -step), false);
    }
    return better;
}

/* A job that is not held follows those before it when they move, so no hold is kept for nothing. */
static void drop_needless(search *s)
{
    for (const sj_holdable *h = s->list.at; h != SJ_END(s->list); h++)
        try_time(s, h, 0, true);
}

void sj_tune_holds(sj_hold_tuner tuner, sj_plan *plan, double cutoff)
{
    const sj_problem *problem = tuner.workspace->problem;
    if (problem->holdables.count == 0)
        return;
    search s = {tuner, problem->holdables, plan, tuner.cost(tuner.context, plan)};
    s.over = isinf(s.cost);
    for (const sj_holdable *h = s.list.at; h != SJ_END(s.list); h++)
        try_time(&s, h, h->target, false);
    double typical = sj_typical_duration(problem->instance);
    for (int power = ilogb(typical) + 1; !s.over; power--) {
        double step = ldexp(1, power);
        bool hopeless = step < SJ_PROMISING_HOLDS * typical &&
                        s.cost - cutoff > SJ_PROMISING_HOLDS * fabs(s.cost);
        drop_needless(&s);
        if (hopeless || step < SJ_FINEST_HOLD_STEP * typical)
            return;
        while ((s.list.count <= FEW ? sweep_sets : sweep_singly)(&s, step))
            continue;
    }
}

typedef struct sample {
    sj_simulator simulator;
    sj_scenarios set;
    sj_budget *budget;
    int64_t trials; /* that are left */
} sample;

static double cost_on_sample(void *context, const sj_plan *plan)
{
    sample *s = context;
    sj_scenarios set = s->set;
    sj_candidate candidate = {.plan = plan};
    if (s->trials-- <= 0 || sj_watch_expired(sj_budget_watch(s->budget)))
        return INFINITY;
    bool whole = sj_simulate(&s->simulator, &set, &candidate, 1, s->budget->until, 0);
    s->budget->timed |= !whole;
    return whole ? candidate.cost : INFINITY;
}

sjssp_status sj_tune_holds_within(sj_budget *budget, uint64_t seed, sj_plan *plan,
                                  sjssp_error *error)
{
    sj_call *call = budget->call;
    const sj_problem *problem = &call->problem;
    if (problem->holdables.count == 0 || sj_budget_hurries(budget))
        return SJSSP_OK;
    int32_t count = sj_has(problem->instance, SJ_EVENT_FEATURES) ? SJ_BLOCK : SJ_HOLD_SCENARIOS;
    sj_arena arena = {0};
    sample s = {sj_simulator_new(&arena, call, problem, 0, 1, 1, (size_t)count),
                sj_scenarios_sample(&problem->instance->variates, call->isa, seed, count), budget,
                (int64_t)SJ_TRIALS_PER_HOLD * problem->holdables.count};
    sj_scenarios_enumerate(&s.set, count);
    bool failed = arena.failed;
    if (!failed)
        sj_tune_holds((sj_hold_tuner){s.simulator.workspaces, cost_on_sample, &s}, plan, INFINITY);
    sj_arena_free(&arena);
    return failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
