/*
 * The public solve calls. Every solver takes the same steps: search, perhaps prove, and simulate
 * the result.
 */
#include "evaluate/budget.h"
#include "evaluate/final.h"
#include "evaluate/holds.h"
#include "exact/proof.h"
#include "model/schedule.h"
#include "objective/bound.h"
#include "solve/flexible.h"
#include "solve/replan.h"
#include "solve/starts.h"
#include "solve/surrogates.h"

#include <sjssp/solve.h>

enum { BRANCH_SURROGATES, BRANCH_PROOF, BRANCH_FLEXIBLE, BRANCH_STARTS, BRANCH_HOLDS };

typedef struct solve {
    sj_call call;
    const sjssp_schedule *old; /* null unless replanning */
    sj_replanning replanning;
    double bound; /* on the value, or NaN */
    sj_solver solver;
    uint64_t seed;
    sj_surrogates surrogates;
    sj_starts starts;
    sj_plan best, mean_plan;
    sj_plan searched_plan; /* what the heuristics gave a proof to start from */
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
    double passes = s->starts.count > 0 ? 4 : 2.5;
    double least = (s->starts.count > 0 ? 3 : 2) * least_per_plan(s);
    if (!sj_is_large(call))
        least += passes * seconds * SJ_MIN(report.count, s->surrogates.probe.lanes);
    s->race_until -= least + fmin(passes * seconds * report.count + 0.003,
                                  limit * (insisted ? SJ_INSISTED_SHARE : SJ_FINAL_SHARE));
    s->search_until = s->race_until;
    if (sj_problem_uncertain(&call->problem))
        s->search_until -= fmin(0.5 * seconds * sj_surrogates_race_work(), limit * SJ_RACE_SHARE);
    if (call->problem.planner)
        s->search_until -= fmin(5e-5 * s->best.count, limit * 0.1);
    if (call->problem.holdables.count > 0)
        s->search_until -= SJ_HOLD_SHARE * limit;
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
    const sj_start_planner *planner = s->call.problem.planner;
    rest = sj_budget_begin(&s->call, 0, rest.until, SJ_NO_LIMIT);
    if (planner && !sj_budget_hurries(&rest)) {
        s->workspace.pass.watch = sj_budget_watch_if_large(&rest);
        planner->tune(&s->workspace, &s->best, sj_budget_watch(&rest));
        s->workspace.pass.watch = sj_budget_watch_if_large(&s->whole);
        s->call.iterations = rest.earlier;
    }
    sjssp_status status =
        sj_tune_holds_within(&rest, sj_seed_branch(s->seed, BRANCH_HOLDS), &s->best, error);
    s->timed |= rest.timed;
    return status;
}

/* A proof on a sample may only have fitted that. So while time is left, it goes on to larger ones.
 */
static sjssp_status prove_on_more(solve *s, sjssp_error *error)
{
    sj_call *call = &s->call;
    while (s->proof.sampled && s->proof.optimal && s->proof.scenarios < SJ_MOST_OUTCOMES) {
        sj_proof next = {
            &s->best, sj_seed_branch(s->proof.seed, BRANCH_PROOF), share_of(s, 1, s->race_until),
            SJ_MIN(SJ_SAMPLE_GROWTH * s->proof.scenarios, SJ_MOST_OUTCOMES), &s->searched_plan};
        sj_call_enter(call, "proof", &call->problem);
        SJ_TRY(sj_proof_run(&next, call, error));
        s->timed |= next.budget.timed;
        if (!next.optimal && !next.improved)
            break;
        s->proof = next;
    }
    return SJSSP_OK;
}

static sjssp_status search_and_prove(solve *s, double share, sjssp_error *error)
{
    sj_call *call = &s->call;
    s->proof = (sj_proof){&s->best, sj_seed_branch(s->seed, BRANCH_PROOF),
                          share_of(s, share, s->race_until),
                          (int32_t)sj_call_option(call, SJ_PROOF_SCENARIOS)};
    s->proof.budget.lower_bound = sj_problem_lower_bound(&call->problem, s->bound);
    sj_budget before = s->proof.budget;
    SJ_TRY(search(s, share * SJ_INCUMBENT_SHARE,
                  SJ_INCUMBENT_ITERATIONS * sj_partial_most_pairs(call->problem.instance), error));
    sj_budget_merge(&s->proof.budget, &before);
    if (sj_call_satisfied(call))
        return SJSSP_OK;
    sj_plan_copy(&s->searched_plan, &s->best);
    sj_call_enter(call, "proof", &call->problem);
    SJ_TRY(sj_proof_run(&s->proof, call, error));
    s->timed |= s->proof.budget.timed;
    return prove_on_more(s, error);
}

/* Whether a plan has met the goal, or a proof has closed the gap as far as was asked. */
static bool is_close_enough(solve *s)
{
    return sj_call_satisfied(&s->call) ||
           (s->proof.finished && s->proof.within_gap && !s->proof.optimal);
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
        if (s->proof.optimal || is_close_enough(s))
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

static sjssp_status find_flexible(solve *s, sj_finalists *finalists, sjssp_error *error)
{
    sj_call *call = &s->call;
    sj_flexible_search search = {sj_budget_of(call, call->deadline),
                                 sj_seed_branch(s->seed, BRANCH_FLEXIBLE),
                                 {search_fixed, s, &s->best}};
    search.budget.until -= sj_is_large(call) ? 3 * least_per_plan(s) : 0;
    sj_plan_copy(&s->best, sj_surrogates_mean_plan(&s->surrogates));
    search.start = s->starts.at->priorities;
    finalists->start.priorities = s->starts.at->as_it_is;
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
    bool timed = (s->timed || s->surrogates.timed || s->starts.timed) &&
                 (counted || !(optimal || s->proof.finished));
    if (optimal && !timed)
        return SJSSP_STOP_OPTIMAL;
    if (sj_call_cancelled(&s->call))
        return SJSSP_STOP_CANCELLED;
    if (is_close_enough(s))
        return SJSSP_STOP_TARGET;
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
    s->solver = (sj_solver)sj_call_option(call, SJ_SOLVER);
    s->seed = sj_seed_branch(call->seed, SJ_SEED_SEARCH);
    s->proof.bound = -INFINITY;
    s->steps_until = sj_call_option(call, SJ_ITERATION_LIMIT);
    s->best = sj_problem_plan(problem, &call->memory);
    s->mean_plan = sj_problem_plan(problem, &call->memory);
    s->searched_plan = sj_problem_plan(problem, &call->memory);
    sj_call_set_goal(call, sj_problem_lower_bound(problem, s->bound));
    call->incumbent = call->config.progress ? sj_incumbent_new(&call->memory, problem) : NULL;
    sj_start *old = s->old ? sj_starts_add(&s->starts, call, s->old) : NULL;
    if (old)
        SJ_TRY(sj_replan_begin(call, s->old, &old->plan, old->times, &s->replanning, error));
    s->workspace = sj_workspace_new(&call->memory, problem, 0, SJ_SCALAR, 1, false);
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    if (!old)
        SJ_TRY(sj_starts_take(&s->starts, call, &s->workspace, error));
    SJ_TRY(sj_starts_finish(&s->starts, call, old, sj_seed_branch(s->seed, BRANCH_STARTS), error));
    return sj_surrogates_begin(&s->surrogates, call, sj_seed_branch(s->seed, BRANCH_SURROGATES),
                               s->starts.seeds, s->starts.count, error);
}

/* The plan of one who ignores uncertainty, with the starts on mean durations too. */
static const sj_plan *mean_plan(solve *s)
{
    const sj_start_planner *planner = s->call.problem.planner;
    if (s->surrogates.count == 1 || sj_must_hurry(&s->call, 0, s->call.deadline))
        return NULL;
    sj_plan_copy(&s->mean_plan, sj_surrogates_mean_plan(&s->surrogates));
    if (planner) {
        sj_formula_time(s->surrogates.probe.workspaces, &s->mean_plan, false);
        planner->adopt(&s->workspace, &s->mean_plan, s->surrogates.probe.workspaces->pass.start);
    }
    return planner && s->workspace.pass.abandoned ? NULL : &s->mean_plan;
}

static sjssp_status add_notes(solve *s, sjssp_result *result, sjssp_error *error)
{
    if (!isnan(sj_call_option(&s->call, SJ_GAP)) && isnan(result->schedule->bound))
        SJ_TRY(sj_add_note(&result->notes, error,
                           "the option gap had no effect, as this objective has no bound here"));
    if (s->old)
        return sj_replan_end(&s->replanning, result, error);
    return s->starts.count > 0
               ? sj_note_edits(s->starts.at->schedule, sj_call_holds_to_plan(&s->call),
                               &result->notes, error)
               : SJSSP_OK;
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
    sj_finalists finalists = {{&s->best},
                              {s->starts.count > 0 ? &s->starts.at->plan : NULL,
                               sj_call_holds_to_plan(call) && !s->old ? s->starts.at->times : NULL},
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
    sjssp_status status = add_notes(s, *result, error);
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
