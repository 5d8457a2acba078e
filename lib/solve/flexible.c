#include "solve/flexible.h"

#include "dispatch/event_pass.h"
#include "dispatch/follow.h"
#include "lagrangian/dual.h"
#include "search/trials.h"
#include "search/tuning.h"

/* Runs that a report takes: for a timetable and a few scenarios, and with the plain rule too. */
static const double LEAST_REPORT_RUNS = 6, FULL_REPORT_RUNS = 24;

/*
 * Priorities that began in one way: from a standard rule, prices, a fixed plan or the user's start.
 */
typedef struct origin {
    sj_priorities priorities;
    bool open;
    double handicap; /* the share by which its cost counts as higher in a comparison */
} origin;

enum { STANDARD, PRICED, PLANNED, STARTED, ORIGINS };

typedef struct finder {
    sj_flexible_search *search;
    sj_budget *budget;
    sj_call *call;
    sj_arena arena;
    sj_tuning tuning;
    origin origins[ORIGINS];
    const sj_priorities *in_order;
    sj_pass pass;
    int32_t leader;
    bool order_leads;
} finder;

static void keep_time_for_report(finder *f)
{
    sj_call *call = f->call;
    sj_scenarios report = sj_final_scenarios(call);
    bool insisted =
        report.exact || report.count > sjssp_config_option(SJ_SCENARIO_COUNT)->default_value;
    double limit = call->deadline - call->started, runs = f->search->start ? 3 : 2;
    double each = 1.1 * runs * f->tuning.run_seconds / SJ_MIN(call->threads, sjssp_core_count());
    double most = insisted ? SJ_INSISTED_SHARE * limit
                           : sj_clamp(SJ_FEW_SCENARIOS * each, SJ_FLEXIBLE_FINAL_SHARE * limit,
                                      SJ_SLOW_FINAL_SHARE * limit);
    f->budget->until -=
        fmax(fmin(each * report.count + 0.003, most), FULL_REPORT_RUNS * f->tuning.run_seconds);
}

/*
 * Run the open origins and the fixed order on common scenarios, and close those that trail the
 * leader by more than the margin.
 */
static void compare(finder *f, double margin, bool with_order)
{
    const sj_priorities *candidates[ORIGINS + 1] = {&f->origins[f->leader].priorities};
    int32_t origins[ORIGINS] = {f->leader}, count = 1, best = 0;
    for (int32_t l = 0; l < ORIGINS; l++) {
        if (f->origins[l].open && l != f->leader) {
            origins[count] = l;
            candidates[count++] = &f->origins[l].priorities;
        }
    }
    candidates[count] = f->in_order;
    double costs[ORIGINS + 1];
    f->order_leads =
        sj_tuning_select(&f->tuning, candidates, count + with_order, f->budget, costs) == count;
    for (int32_t i = 0; i < count; i++)
        costs[i] += f->origins[origins[i]].handicap * fabs(costs[i]);
    for (int32_t i = 1; i < count; i++)
        best = costs[i] < costs[best] ? i : best;
    f->leader = origins[best];
    for (int32_t i = 0; i < count; i++)
        f->origins[origins[i]].open =
            i == best || costs[i] < costs[best] + margin * fabs(costs[best]);
}

static const sj_priorities *on_clock(finder *f, const sj_priorities *priorities)
{
    const sjssp_instance *instance = f->call->problem.instance;
    sj_priorities *kept = sj_priorities_clone(&f->call->memory, priorities, instance);
    if (kept)
        sj_priorities_to_clock(kept, instance);
    return kept;
}

/* Show the leader to a progress callback, and see whether it meets the call's goal. */
static bool is_good_enough(finder *f)
{
    sj_call *call = f->call;
    const sj_priorities *leader = &f->origins[f->leader].priorities;
    sj_incumbent_set_priorities(call->incumbent, leader, call->problem.instance);
    if (call->goal == -INFINITY || sj_call_satisfied(call) || sj_budget_hurries(f->budget))
        return sj_call_satisfied(call);
    sj_arena arena = {0};
    int32_t count =
        (int32_t)fmin(SJ_GOAL_SCENARIOS, fmax(SJ_NARROW, sj_call_option(call, SJ_SCENARIO_COUNT)));
    sj_simulator simulator =
        sj_simulator_new(&arena, call, &call->problem, 0, call->threads, 1, count);
    sj_scenarios set = sj_scenarios_sample(&call->problem.instance->variates, call->isa,
                                           sj_rng_next(&f->tuning.rng), count);
    sj_scenarios_enumerate(&set, set.count);
    sj_candidate candidate = {f->search->fixed.best, .priorities = on_clock(f, leader)};
    call->memory.failed |= arena.failed;
    if (!call->memory.failed) {
        sj_budget part = sj_budget_share(f->budget, SJ_GOAL_SHARE);
        f->budget->timed |= !sj_simulate(&simulator, &set, &candidate, 1, part.until, 0);
        call->judges = set.exact || set.count >= SJ_NARROW;
        sj_call_found(call, NULL, (sj_estimate){candidate.cost, candidate.estimate.standard_error});
    }
    sj_arena_free(&arena);
    return sj_call_satisfied(call);
}

static sjssp_status tune(finder *f, int32_t l, sj_scope scope, double share, sjssp_error *error)
{
    f->tuning.incumbent = l == f->leader ? f->call->incumbent : NULL;
    return sj_tuning_improve(&f->tuning, &f->origins[l].priorities, scope, share, f->budget, error);
}

static sjssp_status start_from_prices(finder *f, sjssp_error *error)
{
    if (sj_budget_hurries(f->budget))
        return SJSSP_OK;
    sj_budget part = sj_budget_share(f->budget, SJ_PRICING_SHARE);
    origin *own = &f->origins[PRICED];
    sj_call_enter(f->call, "prices", NULL);
    SJ_TRY(
        sj_priced_starts(&part, f->tuning.end, f->tuning.cost, f->pass.start, &own->open, error));
    sj_budget_merge(f->budget, &part);
    if (!own->open)
        return SJSSP_OK;
    sj_call_log(f->call, "lagrangian", sj_now() - part.from);
    sj_tuning_start_from(&f->tuning, f->pass.start, NULL, f->budget, &own->priorities);
    return SJSSP_OK;
}

static sjssp_status start_from_fixed(finder *f, double share, sjssp_error *error)
{
    const sj_fixed_search *fixed = &f->search->fixed;
    sj_budget part = sj_budget_share(f->budget, share);
    if (sj_budget_hurries(f->budget))
        return SJSSP_OK;
    SJ_TRY(fixed->run(fixed->context, &part, error));
    sj_budget_merge(f->budget, &part);
    sj_call_enter(f->call, "priorities", &f->call->problem);
    if (sj_budget_hurries(f->budget))
        return SJSSP_OK;
    sj_block means = sj_block_of_means(&f->call->problem.instance->variates);
    sj_pass_run(&f->pass, fixed->best, &means, false);
    sj_tuning_start_from(&f->tuning, f->pass.start, fixed->best, f->budget,
                         &f->origins[PLANNED].priorities);
    f->origins[PLANNED].open = true;
    return SJSSP_OK;
}

/* Local search has much to gain on a makespan, and loses nothing where nothing is uncertain. */
static bool suits_fixed_search(const sj_problem *problem)
{
    return sj_problem_has(problem, SJ_MAKESPAN) || !sj_problem_uncertain(problem);
}

static int32_t count_open(const finder *f)
{
    int32_t open = 0;
    for (int32_t l = 0; l < ORIGINS; l++)
        open += f->origins[l].open;
    return open;
}

/* Tune each open origin for its part of a share, and keep those that stay within the margin. */
static sjssp_status run_round(finder *f, sj_scope scope, double share, double margin,
                              sjssp_error *error)
{
    int32_t open = count_open(f);
    for (int32_t l = 0; l < ORIGINS; l++)
        if (f->origins[l].open)
            SJ_TRY(tune(f, l, scope, share / open, error));
    if (open > 1)
        compare(f, margin, false);
    return SJSSP_OK;
}

static sjssp_status commit_to_fixed(finder *f, sjssp_error *error)
{
    SJ_TRY(start_from_fixed(f, SJ_FIXED_SHARE, error));
    compare(f, 0, false);
    return SJSSP_OK;
}

/* If the fixed search is ahead of a rule that has had a little tuning, it gets most of the time. */
static sjssp_status try_fixed_first(finder *f, sjssp_error *error)
{
    SJ_TRY(tune(f, STANDARD, SJ_TUNE_SHOP, SJ_BRIEF_TUNING_SHARE, error));
    SJ_TRY(start_from_fixed(f, SJ_LONG_PROBE_SHARE, error));
    compare(f, INFINITY, true);
    return f->order_leads || f->leader == PLANNED ? commit_to_fixed(f, error) : SJSSP_OK;
}

/*
 * Under uncertainty, priorities that follow a fixed order start well and then gain little from
 * tuning. So they must be far ahead of the untuned rules, as they are where times hardly vary.
 */
static sjssp_status try_fixed_briefly(finder *f, sjssp_error *error)
{
    origin *planned = &f->origins[PLANNED];
    SJ_TRY(start_from_fixed(f, SJ_PROBE_SHARE, error));
    planned->handicap = SJ_PLANNED_HANDICAP;
    if (planned->open)
        compare(f, INFINITY, false);
    planned->handicap = 0;
    planned->open = f->leader == PLANNED;
    return planned->open ? commit_to_fixed(f, error) : SJSSP_OK;
}

static sjssp_status improve(finder *f, sjssp_error *error)
{
    const sj_problem *problem = &f->call->problem;
    bool ample = f->tuning.runs >= SJ_AMPLE_RUNS * problem->instance->operations.count;
    if (is_good_enough(f))
        return SJSSP_OK;
    if (ample)
        SJ_TRY(start_from_prices(f, error));
    if (suits_fixed_search(problem))
        SJ_TRY(try_fixed_first(f, error));
    else if (ample)
        SJ_TRY(try_fixed_briefly(f, error));
    if (count_open(f) > 1)
        compare(f, SJ_START_MARGIN, false);
    if (is_good_enough(f))
        return SJSSP_OK;
    SJ_TRY(run_round(f, SJ_TUNE_SHOP, ample ? SJ_SHOP_TUNING_SHARE : SJ_SCARCE_SHOP_SHARE,
                     SJ_START_MARGIN, error));
    if (count_open(f) > 1)
        SJ_TRY(run_round(f, SJ_TUNE_JOBS, SJ_QUALIFYING_SHARE, 0, error));
    for (int parts = f->call->goal > -INFINITY ? SJ_GOAL_CHECKS : 1;
         parts > 0 && !is_good_enough(f); parts--)
        SJ_TRY(tune(f, f->leader, SJ_TUNE_JOBS, 1.0 / parts, error));
    sj_incumbent_set_priorities(f->call->incumbent, &f->origins[f->leader].priorities,
                                problem->instance);
    return SJSSP_OK;
}

static sjssp_status prepare(finder *f, sjssp_error *error)
{
    const sj_problem *problem = &f->call->problem;
    f->tuning = sj_tuning_new(&f->arena, problem->instance, sj_trials_new(&f->arena, f->call),
                              problem->pins, f->search->seed);
    f->pass = sj_pass_for(&f->arena, problem->instance, SJ_SCALAR, 1);
    for (int32_t l = 0; l < ORIGINS; l++)
        f->origins[l].priorities = sj_priorities_new(&f->arena, problem->instance);
    if (f->arena.failed)
        return SJ_NO_MEMORY(error);
    f->origins[STANDARD].open = true;
    f->origins[STARTED].open = f->search->start != NULL;
    if (f->search->start) {
        sj_priorities *own = &f->origins[STARTED].priorities;
        sj_priorities_copy(own, f->search->start, problem->instance);
        sj_priorities_to_working_time(own, problem->instance);
        own->pins = problem->pins;
    }
    return SJSSP_OK;
}

static sjssp_status find(finder *f, sj_finalists *finalists, sjssp_error *error)
{
    sj_call *call = f->call;
    SJ_TRY(prepare(f, error));
    sj_call_enter(call, "priorities", &call->problem);
    sj_tuning_start_standard(&f->tuning, f->budget, &f->origins[STANDARD].priorities);
    double last_chance = f->budget->until - LEAST_REPORT_RUNS * f->tuning.run_seconds;
    keep_time_for_report(f);
    if (sj_is_large(call) && (f->tuning.run_seconds == 0 || sj_now() > last_chance)) {
        f->budget->timed = true; /* there is time only for the fixed order */
        return SJSSP_OK;
    }
    if ((sj_solver)sj_call_option(call, SJ_SOLVER) != SJ_DISPATCH)
        SJ_TRY(improve(f, error));
    else if (f->search->start)
        compare(f, 0, false);
    finalists->in_order = finalists->best;
    finalists->best = (sj_finalist){.priorities = on_clock(f, &f->origins[f->leader].priorities)};
    sj_tuning_apply(&f->tuning, &sj_atcs, f->tuning.scratch);
    finalists->plain_rule.priorities = on_clock(f, f->tuning.scratch);
    return call->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_find_flexible(sj_flexible_search *search, sj_finalists *finalists,
                              sjssp_error *error)
{
    sj_call *call = search->budget.call;
    finder f = {search, &search->budget, call,
                .in_order = sj_priorities_in_order(&call->memory, call->problem.instance,
                                                   search->fixed.best)};
    if (!f.in_order)
        return SJ_NO_MEMORY(error);
    finalists->best = (sj_finalist){search->fixed.best, .priorities = f.in_order};
    sjssp_status status = sj_budget_hurries(f.budget) ? SJSSP_OK : find(&f, finalists, error);
    sj_arena_free(&f.arena);
    return status;
}
