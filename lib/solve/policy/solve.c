/*
 * Solving for a policy. The steps run in this order:
 *  1. Pilot runs of a simple rule size the horizon, and tell how long a run takes.
 *  2. The mean method searches with every quantity at its mean.
 *  3. The real search runs, with that rule and an old policy's as warm starts.
 *  4. Both rules are measured on fresh scenarios.
 */
#include "dispatch/traits.h"
#include "evaluate/final.h"
#include "model/carry.h"
#include "solve/policy/measure.h"
#include "solve/policy/search.h"

enum { BRANCH_PILOT, BRANCH_MEANS, BRANCH_POLICY };

typedef struct solve {
    sj_call call;
    sjssp_policy *policy;
    const sjssp_policy *old;
    uint64_t seed;
    sj_runner_pool pool;
    /* From the pilot runs: their mean cost, their latest end, and the seconds for one. */
    double upper, end, run_seconds;
    sj_policy_rule pilot;
    sj_rule_tables pilot_tables, fallback;
    sj_priorities pilot_priorities;
    sj_scenarios report;
    sj_budget budget;
    sj_policy_search on_means, stochastic;
} solve;

static void make_pilot_rule(solve *s)
{
    const sj_residual *residual = s->pool.residual;
    const sjssp_instance *instance = s->policy->instance;
    sj_arena *arena = &s->call.memory;
    if (sj_needs_priorities(instance)) {
        sj_traits traits = sj_traits_new(arena, instance);
        s->pilot_priorities = sj_priorities_new(arena, instance);
        s->pilot.priorities = &s->pilot_priorities;
        if (!arena->failed)
            sj_composite_priorities(&traits, &sj_looking_ahead, &s->pilot_priorities);
    } else {
        s->pilot_tables =
            sj_rule_tables_unpriced(arena, residual->forecast, sj_grid_origin(residual));
        s->pilot = (sj_policy_rule){&s->pilot_tables, sj_rule_params_new(arena, instance)};
        sj_primal primal = sj_primal_new(arena, residual);
        if (!arena->failed)
            sj_rule_params_from_primal(s->pilot.params, &s->pilot_tables, primal);
    }
}

static void run_pilot(solve *s)
{
    const sj_residual *residual = s->pool.residual;
    int32_t runs = (int32_t)sj_clamp(SJ_POLICY_PILOT_WORK / residual->instance->operations.count, 1,
                                     SJ_POLICY_PILOT_RUNS);
    sj_scenarios set = sj_pool_scenarios(&s->pool, sj_seed_branch(s->seed, BRANCH_PILOT), runs, 0);
    /* The horizon must cover an order that is too unlikely to show in these few runs. */
    for (int32_t job = 0; job < s->policy->instance->jobs.count; job++)
        if (residual->jobs[job].comes_variate >= 0)
            s->end = fmax(s->end, residual->jobs[job].pending.late);
    for (int32_t run = 0; run < runs && !sj_must_hurry(&s->call, 0, s->call.deadline); run++) {
        double began = sj_now();
        s->upper += sj_runner_run(s->pool.runners, s->pilot, &set, run, (sj_watch){0}) / runs;
        s->end = fmax(s->end, s->pool.runners->end);
        s->run_seconds = fmin(run ? s->run_seconds : INFINITY, sj_now() - began);
    }
}

static sjssp_status choose_grid(solve *s, sjssp_error *error)
{
    sj_grid grid;
    SJ_TRY(sj_grid_choose(s->pool.residual, s->end, sj_call_option(&s->call, SJ_HORIZON),
                          sj_call_option(&s->call, SJ_PERIOD), &grid, error));
    SJ_TRY(sj_policy_set_grid(s->policy, grid, error));
    if (s->old)
        sj_carry_prices(s->policy, s->old);
    return SJSSP_OK;
}

/* Choose the last simulation's scenarios, and keep back the time for it. */
static void plan_report(solve *s)
{
    sj_call *call = &s->call;
    double limit = call->deadline - call->started;
    /*
     * A scenario takes a run of the policy and one of the mean method, and that is doubled for
     * safety.
     */
    double each = 4 * s->run_seconds / SJ_MIN(s->pool.threads, sjssp_core_count());
    int32_t count = (int32_t)sj_call_option(call, SJ_SCENARIO_COUNT);
    int32_t listed = (int32_t)sj_clamp(SJ_INSISTED_SHARE * limit / each, 1, SJ_MOST_OUTCOMES);
    s->report =
        sj_pool_scenarios(&s->pool, sj_seed_branch(call->seed, SJ_SEED_REPORT), count, listed);
    bool extended =
        s->report.exact || count > sjssp_config_option(SJ_SCENARIO_COUNT)->default_value;
    double share = extended ? SJ_INSISTED_SHARE : SJ_POLICY_FINAL_SHARE;
    double kept = fmin(each * s->report.count + 0.003, limit * share);
    if (sj_is_large(&s->call))
        kept += SJ_FEWEST_POLICY_RUNS * s->run_seconds;
    s->budget = sj_budget_of(call, call->deadline - kept);
    s->budget.timed = !s->report.exact && s->pool.residual->variates.outcomes > 0;
}

static bool is_certain(const solve *s)
{
    return s->policy->instance->variates.outcomes == 1;
}

static sj_runner_pool new_pool(solve *s, bool on_means)
{
    sj_arena *arena = &s->call.memory;
    return sj_runner_pool_new(
        arena, &s->call,
        sj_residual_new(arena, s->policy->forecast, &s->policy->history, on_means));
}

/* The mean method is the paper's baseline: the same search with every quantity at its mean. */
static sjssp_status search_on_means(solve *s, sjssp_error *error)
{
    s->on_means =
        (sj_policy_search){new_pool(s, true), s->policy->grid,
                           sj_seed_branch(s->seed, BRANCH_MEANS), s->upper, s->policy->prices};
    if (s->call.memory.failed)
        return SJ_NO_MEMORY(error);
    sj_budget part = sj_budget_share(&s->budget, SJ_MEAN_METHOD_SHARE);
    SJ_TRY(sj_policy_search_run(&s->on_means, &part, &s->call.memory, error));
    sj_budget_merge(&s->budget, &part);
    return SJSSP_OK;
}

/*
 * The old policy's rule is a warm start, if it is of the kind that the new one needs. A failure
 * stays in the call's arena, where measure() finds it.
 */
static void add_old_rule(solve *s, sj_policy_search *search)
{
    const sjssp_instance *instance = s->policy->instance;
    sj_arena *arena = &s->call.memory;
    if (!s->pilot.priorities) {
        sj_rule_params params = sj_rule_params_new(arena, instance);
        if (params.weight && sj_carry_params(params, instance, s->old))
            search->warm_starts[search->warm_start_count++].params = params;
    } else if (s->old->priorities) {
        sj_priorities *old = sj_priorities_clone(arena, s->pilot.priorities, instance);
        if (!old)
            return;
        sj_priorities_to_clock(old, instance);
        sj_carry_priorities(s->old->instance, s->old->priorities, NULL, instance, old, NULL);
        sj_priorities_to_working_time(old, instance);
        search->warm_starts[search->warm_start_count++].priorities = old;
    }
}

static sjssp_status keep_priorities(solve *s, const sj_priorities *working, sjssp_error *error)
{
    sj_priorities *own = sj_priorities_clone(&s->call.memory, working, s->policy->instance);
    if (!own)
        return SJ_NO_MEMORY(error);
    sj_priorities_to_clock(own, s->policy->instance);
    return sj_policy_set_priorities(s->policy, own, error);
}

static sjssp_status search_stochastic(solve *s, sjssp_error *error)
{
    sjssp_policy *policy = s->policy;
    sj_policy_search *search = &s->stochastic;
    *search = (sj_policy_search){s->pool, policy->grid, sj_seed_branch(s->seed, BRANCH_POLICY),
                                 s->upper, policy->prices};
    if (sj_has_found_rule(&s->on_means))
        search->warm_starts[search->warm_start_count++] = s->on_means.rule;
    if (s->old) {
        add_old_rule(s, search);
        sj_carry_prices(policy, s->old); /* again: the mean method has left its own there */
    }
    SJ_TRY(sj_policy_search_run(search, &s->budget,
                                s->pilot.priorities ? &s->call.memory : &policy->memory, error));
    policy->tables = search->tables;
    policy->params = search->rule.params;
    return search->rule.priorities ? keep_priorities(s, search->rule.priorities, error) : SJSSP_OK;
}

/*
 * A large shop may run out of time before it has prices. It then gets these tables, of one period
 * with no price, which are made while there is still time.
 */
static sjssp_status prepare_fallback(solve *s, sjssp_error *error)
{
    sjssp_policy *policy = s->policy;
    sj_grid grid = {sj_grid_origin(s->pool.residual), policy->forecast->typical, 1, true};
    SJ_TRY(sj_policy_set_grid(policy, grid, error));
    SJ_TRY(sj_policy_make_tables(policy, error));
    s->fallback = policy->tables;
    return SJSSP_OK;
}

/* Give it the best rule at hand: the old policy's, the mean method's, or that of the pilot runs. */
static sjssp_status fall_back(solve *s, sjssp_error *error)
{
    sjssp_policy *policy = s->policy;
    SJ_TRY(sj_policy_set_grid(policy, s->fallback.grid, error));
    s->stochastic.bound = s->stochastic.dual_bound = 0;
    s->budget.timed = true;
    if (s->pilot.priorities)
        return keep_priorities(
            s, s->on_means.rule.priorities ? s->on_means.rule.priorities : s->pilot.priorities,
            error);
    policy->tables = s->fallback;
    policy->params = sj_rule_params_new(&policy->memory, policy->instance);
    if (!policy->params.weight)
        return SJ_NO_MEMORY(error);
    if (!(s->old && sj_carry_params(policy->params, policy->instance, s->old)))
        sj_rule_params_copy(policy->params, s->on_means.rule.params.weight ? s->on_means.rule.params
                                                                           : s->pilot.params);
    return SJSSP_OK;
}

static sjssp_stop_reason stop_reason(solve *s, bool optimal)
{
    bool counted = !isnan(sj_call_option(&s->call, SJ_ITERATION_LIMIT));
    if (optimal && !(counted && s->budget.timed))
        return SJSSP_STOP_OPTIMAL;
    return sj_call_cancelled(&s->call) ? SJSSP_STOP_CANCELLED
           : s->budget.timed           ? SJSSP_STOP_TIME_LIMIT
           : s->budget.counted         ? SJSSP_STOP_ITERATION_LIMIT
                                       : SJSSP_STOP_FINISHED;
}

static sjssp_status measure(solve *s, sjssp_error *error)
{
    sj_figures *figures = &s->policy->figures;
    const sj_policy_rule *rival = sj_has_found_rule(&s->on_means) ? &s->on_means.rule : NULL;
    bool whole;
    SJ_TRY(sj_policy_measure(s->policy, &s->pool, s->report, rival, &whole, error));
    s->budget.timed |= !whole;
    figures->dual_bound = s->stochastic.dual_bound;
    figures->bound = s->stochastic.bound;
    if (!rival && is_certain(s)) { /* it is its own mean method */
        figures->mean_method = figures->cost;
        figures->gain_error = 0;
    }
    bool optimal = figures->exact && !s->policy->grid.rounded &&
                   sj_meets_bound(figures->cost.value, figures->bound);
    figures->bound = optimal ? figures->cost.value : figures->bound;
    figures->stop_reason = stop_reason(s, optimal);
    return SJSSP_OK;
}

static sjssp_status run(solve *s, sjssp_error *error)
{
    s->pool = new_pool(s, false);
    if (s->pool.residual)
        make_pilot_rule(s);
    if (!s->pool.residual || s->call.memory.failed)
        return SJ_NO_MEMORY(error);
    s->seed = sj_seed_branch(s->call.seed, SJ_SEED_SEARCH);
    if (sj_is_large(&s->call))
        SJ_TRY(prepare_fallback(s, error));
    run_pilot(s);
    plan_report(s);
    SJ_TRY(choose_grid(s, error));
    if (!is_certain(s) && !sj_budget_hurries(&s->budget))
        SJ_TRY(search_on_means(s, error));
    if (!sj_budget_hurries(&s->budget))
        SJ_TRY(search_stochastic(s, error));
    if (!sj_has_found_rule(&s->stochastic))
        SJ_TRY(fall_back(s, error));
    return measure(s, error);
}

static sjssp_status solve_from(const sjssp_policy *old, double now, const sjssp_instance *instance,
                               const sjssp_objective *objective, const sjssp_config *config,
                               sjssp_policy **policy, sjssp_error *error)
{
    solve s = {.old = old};
    double began = sj_now();
    sjssp_status status = sj_policy_begin(instance, objective, &s.policy, error);
    if (status == SJSSP_OK && old) {
        status = sj_carry_reports(s.policy, &old->history, now, error);
        if (status != SJSSP_OK)
            sj_error_prefix(error, "the old policy's reports do not fit the instance");
    }
    if (status == SJSSP_OK)
        status = sj_call_begin(&s.call, instance, objective, config, SJ_DEFAULT_SECONDS, error);
    s.call.deadline -= s.call.started - began; /* the forecast counts too */
    s.call.started = began;
    if (status == SJSSP_OK)
        status = run(&s, error);
    sj_arena_free(&s.call.memory);
    return sj_policy_deliver(s.policy, status, policy);
}

sjssp_status sjssp_policy_solve(const sjssp_instance *instance, const sjssp_objective *objective,
                                const sjssp_config *config, sjssp_policy **policy,
                                sjssp_error *error)
{
    SJ_REQUIRE_OUT(policy);
    SJ_REQUIRE_FINISHED(instance);
    sjssp_objective usual;
    SJ_TRY(sj_objective_parse("expected:measure=earliness-tardiness", &usual, error));
    return solve_from(NULL, 0, instance, objective ? objective : &usual, config, policy, error);
}

sjssp_status sjssp_policy_solve_again(const sjssp_policy *old, double now,
                                      const sjssp_instance *instance, const sjssp_config *config,
                                      sjssp_policy **policy, sjssp_error *error)
{
    SJ_REQUIRE_OUT(policy);
    SJ_REQUIRE(old);
    instance = instance ? instance : old->instance;
    SJ_REQUIRE_FINISHED(instance);
    SJ_TRY(sj_check_now(&old->history, now, error));
    return solve_from(old, now, instance, &old->objective, config, policy, error);
}
