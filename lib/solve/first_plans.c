#include "solve/first_plans.h"

#include "dispatch/index_rule.h"
#include "dispatch/late_jobs.h"
#include "dispatch/list_rule.h"
#include "objective/earliness.h"

/* What a rule may be good for. */
enum { ALWAYS = 0, DATES = 1, SETUPS = 2, SUMS = 4, LATE_JOBS = 8 };

/* One way to apply a rule. With neither a composite rule nor a load, it is a list rule. */
typedef struct variant {
    sj_rule rule;
    uint32_t suits; /* it is tried if the problem has all of these */
    const sj_composite_rule *composite;
    double load;    /* see sj_rank_saving_most */
    bool by_family; /* other things being equal, the families go one after another */
} variant;

/* Stay with a family while it has work that is waiting or on its way. */
static const sj_composite_rule BATCHING[] = {
    {{[SJ_TAIL] = -1e-4, [SJ_EXCESS] = 1}, {.setup = 100, .idle = 1, .lead = 0.5}},
    {{[SJ_LOG_LENGTH] = 0.3, [SJ_TAIL] = -0.3, [SJ_EXCESS] = 2},
     {.setup = 10, .idle = 3.5, .lead = 0.5}},
    {{[SJ_LOG_LENGTH] = 0.5, [SJ_LOG_WEIGHT] = -1, [SJ_EXCESS] = 0.5, [SJ_REST] = 1},
     {.slack = 0.2, .setup = 5, .idle = 3.5, .lead = 0.5}},
};

/* In the order in which they are tried. A huge shop may have time for only the first. */
static const variant VARIANTS[] = {
    {SJ_MOORE, DATES | LATE_JOBS, .load = 1},
    {SJ_ATCS, SUMS, &sj_looking_ahead},
    {SJ_ATCS, SUMS, &sj_atcs},
    {SJ_FAMILY, SETUPS, &BATCHING[0], .by_family = true},
    {SJ_FAMILY, SETUPS, &BATCHING[1]},
    {SJ_FAMILY, SETUPS, &BATCHING[2]},
    {SJ_MOORE, DATES | LATE_JOBS, .load = 1.1},
    {SJ_MOORE, DATES | LATE_JOBS, .load = 1.25},
    {SJ_MOORE, DATES | LATE_JOBS, .load = 1.6},
    {SJ_MWKR},
    {SJ_MOPNR},
    {SJ_FDD},
    {SJ_SPT},
    {SJ_FIFO},
    {SJ_WSRPT},
    {SJ_EDD},
    {SJ_SLACK},
};

/* Each part is made when a rule first needs it. */
typedef struct maker {
    sj_call *call;
    const sj_problem *problem;
    sj_arena arena;
    sj_plan plan;
    sj_dispatcher *dispatcher;
    sj_traits traits;
    sj_simulation *run;
    sj_index_rule *index_rule;
    sj_priorities priorities;
} maker;

/* Nothing is known of a user's measure, so every rule may suit it. */
static uint32_t character_of(const sj_problem *problem)
{
    bool dated = sj_has_due_dates(problem->instance);
    return (dated ? DATES : 0) | (sj_has(problem->instance, SJ_SETUPS) ? SETUPS : 0) |
           (sj_problem_has(problem, SJ_MAKESPAN) ? 0 : SUMS) |
           (sj_problem_has(problem, SJ_LATE_JOBS) || problem->hooks ? LATE_JOBS : 0);
}

static bool by_composite_rule(maker *m, const variant *v, sj_watch watch)
{
    const sjssp_instance *instance = m->problem->instance;
    if (!m->run) {
        m->run = sj_simulation_new(&m->arena, instance);
        m->index_rule = sj_index_rule_new(&m->arena, instance, m->call->isa);
        m->priorities = sj_priorities_new(&m->arena, instance);
    }
    if (m->arena.failed)
        return false;
    sj_composite_priorities(&m->traits, v->composite, &m->priorities);
    for (int32_t mode = 0; v->by_family && mode < instance->modes.count; mode++)
        m->priorities.modes[mode].priority +=
            instance->network.usages[mode].family / (instance->family_names.list.count + 1.0);
    m->priorities.pins = m->problem->pins;
    sj_hold_to_targets(m->problem->holdables, m->priorities.earliest);
    m->priorities.holds_back = m->problem->holdables.count > 0;
    m->run->watch = watch;
    return sj_simulation_make_plan(m->run, sj_index_control(m->index_rule, &m->priorities),
                                   &m->plan);
}

/* False if the arena has failed, or the watch has expired. */
static bool make(maker *m, const variant *v, sj_watch watch)
{
    const sjssp_instance *instance = m->problem->instance;
    if ((v->composite || v->load > 0) && !m->traits.instance)
        m->traits = sj_traits_new(&m->arena, instance);
    if (v->composite)
        return by_composite_rule(m, v, watch);
    if (!m->dispatcher)
        m->dispatcher = sj_dispatcher_new(&m->arena, instance, m->problem->pins);
    if (v->load == 0)
        return !m->arena.failed && sj_dispatch_within(m->dispatcher, v->rule, &m->plan, watch);
    sj_urgency urgency = {SJ_ARRAY(&m->arena, double, instance->jobs.count)};
    sj_rank_saving_most(&m->traits, v->load, urgency.by_job, &m->arena);
    return !m->arena.failed && sj_dispatch_by(m->dispatcher, &urgency, &m->plan, watch);
}

sjssp_status sj_make_first_plans(sj_first_plans *first, sj_budget *budget, sjssp_error *error)
{
    sj_call *call = budget->call;
    maker m = {call, first->problem};
    m.plan = sj_plan_new(&m.arena, first->problem->instance);
    sj_rule chosen = (sj_rule)sj_call_option(call, SJ_RULE);
    uint32_t character = character_of(first->problem);
    for (const variant *v = VARIANTS; v < VARIANTS + SJ_COUNT(VARIANTS); v++) {
        if (chosen == SJ_BEST_RULE ? (v->suits & ~character) != 0 : v->rule != chosen)
            continue;
        double began = sj_now();
        sj_watch watch = first->has_one ? sj_budget_watch_if_large(budget) : (sj_watch){0};
        if ((first->has_one && first->seconds > 0 && sj_call_overdue(call, 0, budget->until)) ||
            !make(&m, v, watch)) {
            budget->timed = true;
            break;
        }
        first->offer(first->context, &m.plan);
        if (first->problem->holdables.count > 0) {
            sj_hold_to_targets(first->problem->holdables, m.plan.not_before);
            first->offer(first->context, &m.plan);
            sj_plan_release(&m.plan);
        }
        first->has_one = true;
        first->seconds = sj_now() - began;
    }
    bool failed = m.arena.failed;
    sj_arena_free(&m.arena);
    return failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
