/*
 * The public solve calls. Every solver takes the same steps: search, perhaps prove, and simulate
 * the result.
 */
#include "dispatch/follow.h"
#include "dispatch/timetable.h"
#include "evaluate/budget.h"
#include "evaluate/final.h"
#include "exact/proof.h"
#include "model/schedule.h"
#include "objective/bound.h"
#include "solve/flexible.h"
#include "solve/replan.h"
#include "solve/surrogates.h"

#include <sjssp/solve.h>

enum { BRANCH_SURROGATES, BRANCH_PROOF, BRANCH_FLEXIBLE };

typedef struct solve {
    sj_call call;
    const sjssp_schedule *old; /* null unless replanning */
    sj_replanning replanning;
    double bound; /* on the value, or NaN */
    sj_solver solver;
    uint64_t seed;
    sj_surrogates surrogates;
    sj_plan start, best, mean_plan;
    double *starts; /* by operation: those that the start came with */
    sj_workspace workspace;
    sj_budget whole; /* to the deadline, for the workspace to watch */
    double search_until, race_until;
    double steps_until; /* the call's count of iterations at which to stop, or NaN */
    bool searched;
    sj_proof proof;
    bool timed; /* the clock has cut some step short */
} solve;

/* The seconds that a report needs for a plan however few its scenarios. */
static double least_per_plan(solve *s)
{
    double began = sj_now();
    if (sj_is_large(&s->call) && s->call.problem.formula && !s->call.problem.follows_measure)
        sj_formula_score(&s->workspace, sj_surrogates_mean_plan(&s->surrogates));
    /* The event simulator takes as long for each of the few scenarios as for the timetable. */
    double plans = sj_has(s->call.problem.instance, SJ_EVENT_FEATURES) ? 2 : 0.6;
    return plans * s->surrogates.dispatch_seconds + 1.5 * (sj_now() - began);
}

/* Keep back from the search what the race and the report will need, within a share of the limit. */
static void reserve_time(solve *s)
{
    sj_call *call = &s->call;
    s->search_until = s->race_until = call->deadline;
    if (isinf(call->deadline) || sj_call_overdue(call, 0, call->deadline))
        return;
    double limit = call->deadline - call->started;
    double seconds =
        sj_simulator_seconds(&s->surrogates.probe, sj_surrogates_mean_plan(&s->surrogates)) /
        SJ_MIN(call->threads, sjssp_core_count());
    sj_scenarios report = sj_final_scenarios(call);
    bool insisted =
        report.exact || report.count > sjssp_config_option(SJ_SCENARIO_COUNT)->default_value;
    double passes = s->surrogates.start ? 4 : 2.5;
    double least = (s->surrogates.start ? 3 : 2) * least_per_plan(s);
    if (!sj_is_large(call))
        least += passes * seconds * SJ_MIN(report.count, s->surrogates.probe.lanes);
    s->race_until -= least + fmin(passes * seconds * report.count + 0.003,
                                  limit * (insisted ? SJ_INSISTED_SHARE : SJ_FINAL_SHARE));
    s->search_until = s->race_until;
    if (sj_problem_uncertain(&call->problem))
        s->search_until -= fmin(0.5 * seconds * sj_surrogates_race_work(), limit * SJ_RACE_SHARE);
    if (sj_problem_planner(&call->problem))
        s->search_until -= fmin(5e-5 * s->best.count, limit * 0.1);
}

/* A share of the iterations that are left, and of the time until then. */
static sj_budget share_of(solve *s, double share, double until)
{
    double left = s->steps_until - (double)s->call.iterations;
    sj_budget whole =
        sj_budget_begin(&s->call, 0, until, isnan(left) ? SJ_NO_LIMIT : (int64_t)left);
    return sj_budget_share(&whole, share);
}

static sjssp_status search(solve *s, double share, int64_t most_iterations, sjssp_error *error)
{
    sj_budget budget = share_of(s, share, s->search_until),
              rest = share_of(s, share, s->race_until);
    budget.limit = SJ_MIN(budget.limit, most_iterations);
    SJ_TRY(sj_surrogates_search(&s->surrogates, &budget, rest.until, &s->best, error));
    const sj_start_planner *planner = sj_problem_planner(&s->call.problem);
    rest = sj_budget_begin(&s->call, 0, rest.until, SJ_NO_LIMIT);
    if (planner && !sj_budget_hurries(&rest)) {
        s->workspace.pass.watch = sj_budget_watch_if_large(&rest);
        planner->tune(&s->workspace, &s->best, sj_budget_watch(&rest));
        s->workspace.pass.watch = sj_budget_watch_if_large(&s->whole);
        s->call.iterations = rest.earlier;
    }
    s->timed |= rest.timed;
    return SJSSP_OK;
}

static sjssp_status search_and_prove(solve *s, double share, sjssp_error *error)
{
    sj_call *call = &s->call;
    s->proof = (sj_proof){&s->best, sj_seed_branch(s->seed, BRANCH_PROOF),
                          share_of(s, share, s->race_until)};
    s->proof.budget.lower_bound = sj_problem_lower_bound(&call->problem, s->bound);
    sj_budget before = s->proof.budget;
    SJ_TRY(search(s, share * SJ_INCUMBENT_SHARE,
                  SJ_INCUMBENT_ITERATIONS * sj_partial_most_pairs(call->problem.instance), error));
    sj_budget_merge(&s->proof.budget, &before);
    sj_call_enter(call, "proof", &call->problem);
    SJ_TRY(sj_proof_run(&s->proof, call, error));
    s->timed |= s->proof.budget.timed;
    return SJSSP_OK;
}

static sjssp_status find_best(solve *s, sjssp_error *error)
{
    const sj_problem *problem = &s->call.problem;
    if (s->solver == SJ_EXACT && sj_proof_fits(problem->instance))
        return search_and_prove(s, 1, error);
    bool listed = !problem->risk || problem->instance->variates.outcomes > 0;
    if (s->solver == SJ_AUTO && !s->searched && listed && sj_proof_fits(problem->instance) &&
        sj_partial_most_pairs(problem->instance) <= SJ_AUTO_PROOF_PAIRS) {
        SJ_TRY(search_and_prove(s, SJ_AUTO_PROOF_SHARE, error));
        if (s->proof.optimal)
            return SJSSP_OK;
        s->proof.finished = false;
        s->surrogates.incumbent = &s->best;
    }
    return search(s, 1, SJ_NO_LIMIT, error);
}

/* A part of the search for a flexible plan. */
static sjssp_status search_fixed(void *context, const sj_budget *part, sjssp_error *error)
{
    solve *s = context;
    if (s->proof.optimal)
        return SJSSP_OK;
    double steps = part->limit == SJ_NO_LIMIT ? INFINITY : (double)part->limit;
    if (isinf(part->until)) /* the rest of the search must get its turn */
        steps = fmin(steps, (double)SJ_UNTIMED_ITERATIONS * s->best.count);
    s->race_until = part->until;
    s->search_until = isinf(part->until)
                          ? INFINITY
                          : part->until - SJ_INNER_RACE_SHARE * (part->until - sj_now());
    s->steps_until = isinf(steps) ? NAN : (double)s->call.iterations + steps;
    s->surrogates.incumbent = s->searched ? &s->best : NULL;
    s->call.problem.flexible = false;
    sjssp_status status = find_best(s, error);
    s->call.problem.flexible = s->searched = true;
    return status;
}

/* What the start or the old plan stands for under flexible execution. */
static sjssp_status take_start(solve *s, sj_flexible_search *search, sj_finalist *finalist,
                               sjssp_error *error)
{
    sj_call *call = &s->call;
    const sjssp_instance *instance = call->problem.instance;
    const sjssp_schedule *start = s->old ? s->old : call->config.start;
    if (!start)
        return SJSSP_OK;
    SJ_TRY_AT(sj_schedule_priorities(start, instance, &s->start, s->starts,
                                     s->old ? call->problem.pins : NULL, &call->memory,
                                     &search->start, error),
              "the start does not fit the instance");
    finalist->priorities = !sj_schedule_is_order(start) && !call->problem.baseline
                               ? search->start
                               : sj_priorities_in_order(&call->memory, instance, &s->start);
    return finalist->priorities ? SJSSP_OK : SJ_NO_MEMORY(error);
}

static sjssp_status find_flexible(solve *s, sj_finalists *finalists, sjssp_error *error)
{
    sj_call *call = &s->call;
    sj_flexible_search search = {sj_budget_of(call, call->deadline),
                                 sj_seed_branch(s->seed, BRANCH_FLEXIBLE),
                                 {search_fixed, s, &s->best}};
    search.budget.until -= sj_is_large(call) ? 3 * least_per_plan(s) : 0;
    sj_plan_copy(&s->best, sj_surrogates_mean_plan(&s->surrogates));
    SJ_TRY(take_start(s, &search, &finalists->start, error));
    SJ_TRY(sj_find_flexible(&search, finalists, error));
    s->timed |= search.budget.timed;
    /*
     * A proof is about fixed orders. They lose nothing only if all is certain and delay never
     * helps, and not with setups, which a flexible plan may do ahead of time.
     */
    if (sj_problem_uncertain(&call->problem) || !sj_problem_has(&call->problem, SJ_REGULAR) ||
        !sj_has_only(call->problem.instance, SJ_ARC_FEATURES | SJ_BREAKS | SJ_CHOICES |
                                                 SJ_OPTIONAL_ORDERS | SJ_PROGRESS |
                                                 SJ_COMPILED_FEATURES))
        s->proof = (sj_proof){.bound = -INFINITY};
    s->proof.finished |= !search.budget.timed && !search.budget.counted;
    return SJSSP_OK;
}

/* What is proved of the schedule. A proof is about the value plus the price of any changes. */
static void claim(const solve *s, const sj_finalists *finalists, sjssp_result *result)
{
    const sj_problem *problem = &s->call.problem;
    sjssp_schedule *schedule = result->schedule;
    /* A proof is about the earliest starts. */
    bool applies = !(problem->risk && result->held);
    bool holds = applies && !s->proof.sampled,
         exact = !problem->risk || sjssp_result_is_exact(result);
    double at_root = sj_problem_lower_bound(problem, s->bound),
           least = holds ? fmax(at_root, s->proof.bound) : at_root;
    double cost =
        sj_problem_cost(problem, schedule->value) + sj_change_cost(&s->workspace, &schedule->plan);
    bool optimal = (holds && s->proof.optimal) || (exact && !sj_costs_more(cost, least));
    least = problem->baseline ? at_root : least;
    schedule->bound = optimal && exact && !problem->baseline ? schedule->value
                      : isinf(least)                         ? NAN
                                                             : sj_problem_cost(problem, least);
    schedule->optimality = optimal ? SJSSP_SCHEDULE_OPTIMAL
                           : applies && s->proof.optimal && !finalists->start_won
                               ? SJSSP_SCHEDULE_OPTIMAL_FOR_SAMPLE
                               : SJSSP_SCHEDULE_FEASIBLE;
}

/* With an iteration limit, any reason but the clock or a cancellation promises a repeatable run. */
static sjssp_stop_reason stop_reason(solve *s, const sjssp_result *result)
{
    bool counted = !isnan(sj_call_option(&s->call, SJ_ITERATION_LIMIT));
    bool optimal = result->schedule->optimality == SJSSP_SCHEDULE_OPTIMAL;
    bool timed = (s->timed || s->surrogates.timed) && (counted || !(optimal || s->proof.finished));
    if (optimal && !timed)
        return SJSSP_STOP_OPTIMAL;
    if (sj_call_cancelled(&s->call))
        return SJSSP_STOP_CANCELLED;
    if (timed)
        return SJSSP_STOP_TIME_LIMIT;
    bool unfinished = s->solver != SJ_DISPATCH && !s->proof.finished;
    return result->stop_reason == SJSSP_STOP_FINISHED && unfinished && counted
               ? SJSSP_STOP_ITERATION_LIMIT
               : result->stop_reason;
}

static sjssp_status prepare(solve *s, sjssp_error *error)
{
    sj_call *call = &s->call;
    const sj_problem *problem = &call->problem;
    const sjssp_schedule *start = s->old ? NULL : call->config.start;
    s->solver = (sj_solver)sj_call_option(call, SJ_SOLVER);
    s->seed = sj_seed_branch(call->seed, SJ_SEED_SEARCH);
    s->proof.bound = -INFINITY;
    s->steps_until = sj_call_option(call, SJ_ITERATION_LIMIT);
    s->start = sj_problem_plan(problem, &call->memory);
    s->best = sj_problem_plan(problem, &call->memory);
    s->mean_plan = sj_problem_plan(problem, &call->memory);
    double *starts = s->starts = SJ_ARRAY(&call->memory, double, s->start.count);
    if (s->old && !call->memory.failed)
        SJ_TRY(sj_replan_begin(call, s->old, &s->start, starts, &s->replanning, error));
    s->workspace = sj_workspace_new(&call->memory, problem, 0, SJ_SCALAR, 1, false);
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    if (start)
        SJ_TRY_AT(sj_schedule_plan(start, problem->instance, &s->start, starts, NULL, error),
                  "the start does not fit the instance");
    if (start && sj_call_holds_to_plan(call))
        SJ_TRY_AT(sj_timetable_check(problem->instance, &s->start, starts, error),
                  "the start does not fit the instance");
    if (start && sj_problem_planner(problem))
        sj_problem_planner(problem)->adopt(&s->workspace, &s->start, starts);
    return sj_surrogates_begin(&s->surrogates, call, sj_seed_branch(s->seed, BRANCH_SURROGATES),
                               start || s->old ? &s->start : NULL, error);
}

/* The plan of one who ignores uncertainty, with the starts on mean durations too. */
static const sj_plan *mean_plan(solve *s)
{
    const sj_start_planner *planner = sj_problem_planner(&s->call.problem);
    if (s->surrogates.count == 1 || sj_must_hurry(&s->call, 0, s->call.deadline))
        return NULL;
    sj_plan_copy(&s->mean_plan, sj_surrogates_mean_plan(&s->surrogates));
    if (planner) {
        sj_formula_time(s->surrogates.probe.workspaces, &s->mean_plan, false);
        planner->adopt(&s->workspace, &s->mean_plan, s->surrogates.probe.workspaces->pass.start);
    }
    return planner && s->workspace.pass.abandoned ? NULL : &s->mean_plan;
}

static sjssp_status run(solve *s, sjssp_result **result, sjssp_error *error)
{
    sj_call *call = &s->call;
    SJ_TRY(sj_call_choose_execution(call, s->old, error));
    if (call->problem.flexible && (sj_solver)sj_call_option(call, SJ_SOLVER) == SJ_EXACT)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "solver exact searches fixed orders, so it cannot honour execution "
                       "flexible; choose another solver, or execution fixed");
    if ((sj_solver)sj_call_option(call, SJ_SOLVER) == SJ_EXACT)
        SJ_TRY_AT(sj_require_features(call->problem.instance, SJ_PROVABLE_FEATURES, error),
                  "solver exact");
    s->bound = sj_problem_root_bound(&call->problem, &call->memory);
    SJ_TRY(prepare(s, error));
    s->whole = sj_budget_begin(call, 0, call->deadline, SJ_NO_LIMIT);
    s->workspace.pass.watch = sj_budget_watch_if_large(&s->whole);
    sj_finalists finalists = {
        {&s->best},
        {s->surrogates.start, sj_call_holds_to_plan(call) && !s->old ? s->starts : NULL},
        .start_ranked = sj_surrogates_ranks_start(&s->surrogates)};
    if (call->problem.flexible) {
        SJ_TRY(find_flexible(s, &finalists, error));
    } else {
        reserve_time(s);
        SJ_TRY(find_best(s, error));
    }
    sj_call_enter(call, "simulation", call->problem.follows_measure ? &call->problem : NULL);
    finalists.mean_plan.plan = mean_plan(s);
    SJ_TRY(sj_final_result(call, &finalists, result, error));
    if (call->problem.hooks && (*result)->schedule->standard_error == 0)
        sj_hooks_check_bound(call->problem.hooks, sj_problem_cost(&call->problem, s->bound),
                             sj_problem_cost(&call->problem, (*result)->schedule->value));
    claim(s, &finalists, *result);
    (*result)->stop_reason = stop_reason(s, *result);
    (*result)->iterations = call->iterations;
    sjssp_status status = s->old ? sj_replan_end(&s->replanning, *result, error)
                          : call->config.start
                              ? sj_note_edits(call->config.start, sj_call_holds_to_plan(call),
                                              &(*result)->notes, error)
                              : SJSSP_OK;
    if (status != SJSSP_OK) {
        sjssp_result_free(*result);
        *result = NULL;
    }
    return status;
}

static sjssp_status solve_from(const sjssp_instance *instance, const sjssp_schedule *old,
                               const sjssp_objective *objective, const sjssp_config *config,
                               sjssp_result **result, sjssp_error *error)
{
    solve s = {.old = old};
    sjssp_status status =
        sj_call_begin(&s.call, instance, objective, config, SJ_DEFAULT_SECONDS, error);
    if (status == SJSSP_OK)
        status = run(&s, result, error);
    return sj_call_end(&s.call, status, result, error);
}

sjssp_status sjssp_solve(const sjssp_instance *instance, const sjssp_objective *objective,
                         const sjssp_config *config, sjssp_result **result, sjssp_error *error)
{
    SJ_REQUIRE_OUT(result);
    SJ_REQUIRE_FINISHED(instance);
    return solve_from(instance, NULL, objective, config, result, error);
}

sjssp_status sjssp_plan(const sjssp_instance *instance, const sjssp_objective *objective,
                        const sjssp_config *config, sjssp_result **result, sjssp_error *error)
{
    SJ_REQUIRE_OUT(result);
    SJ_REQUIRE_FINISHED(instance);
    sjssp_config own = config ? *config : sj_config_default();
    if (own.options.value[SJ_EXECUTION] == SJ_AS_PLANNED)
        own.options.value[SJ_EXECUTION] = SJ_FLEXIBLE;
    sjssp_objective usual = sj_planners_objective(instance);
    return solve_from(instance, NULL, objective ? objective : &usual, &own, result, error);
}

sjssp_status sjssp_replan(const sjssp_instance *instance, const sjssp_schedule *old,
                          const sjssp_objective *objective, const sjssp_config *config,
                          sjssp_result **result, sjssp_error *error)
{
    SJ_REQUIRE_OUT(result);
    SJ_REQUIRE_FINISHED(instance);
    SJ_REQUIRE(old);
    sjssp_objective kept;
    if (!objective && old->objective && sj_objective_parse(old->objective, &kept, NULL) != SJSSP_OK)
        return SJ_BAD_ARGUMENT(
            error, "the old plan's objective, " SJ_QUOTED ", is not built in; give it again",
            old->objective);
    return solve_from(instance, old, objective || !old->objective ? objective : &kept, config,
                      result, error);
}
