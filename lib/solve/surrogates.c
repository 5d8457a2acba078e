#include "solve/surrogates.h"

#include "objective/bound.h"
#include "search/propagation.h"
#include "search/race.h"
#include "search/stage.h"
#include "solve/first_plans.h"
#include "solve/portfolio.h"

enum { BRANCH_STAGE, BRANCH_SCREENING, BRANCH_FINAL, BRANCH_NEXT };

/* The costs of the last stage are those of the objective. */
static void enter_stage(sj_surrogates *s, const char *name, const sj_surrogate *stage)
{
    sj_call_enter(s->call, name, &stage->problem);
    s->call->judges = stage == &s->stages[s->count - 1];
}

static void offer_first(void *context, const sj_plan *plan)
{
    sj_surrogates *s = context;
    sj_scenarios none = {0};
    sj_candidate candidate = {.plan = plan};
    sj_simulate(&s->probe, &none, &candidate, 1, 0, 0);
    sj_elite_offer(&s->stages->plans, plan, candidate.cost, 0);
    sj_call_found(s->call, plan, (sj_estimate){candidate.cost});
}

static sjssp_status dispatch(sj_surrogates *s, sjssp_error *error)
{
    sj_call *call = s->call;
    s->scratch = sj_plan_new(&call->memory, call->problem.instance);
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    enter_stage(s, "means", s->stages);
    for (int32_t i = 0; i < s->start_count && sj_surrogates_ranks_start(s); i++)
        offer_first(s, &s->starts[i]);
    double share = call->problem.flexible ? SJ_FALLBACK_PLANS_SHARE : SJ_FIRST_PLANS_SHARE;
    sj_budget budget = sj_budget_begin(
        call, 0, call->started + share * (call->deadline - call->started), SJ_NO_LIMIT);
    sj_first_plans first = {&s->stages->problem, offer_first, s, s->stages->plans.count > 0};
    SJ_TRY(sj_make_first_plans(&first, &budget, error));
    s->dispatch_seconds = first.seconds;
    s->timed |= budget.timed;
    sj_call_log(call, "dispatch", sj_now() - budget.from);
    return SJSSP_OK;
}

sjssp_status sj_surrogates_begin(sj_surrogates *s, sj_call *call, uint64_t seed,
                                 const sj_plan *starts, int32_t start_count, sjssp_error *error)
{
    const sj_problem *problem = &call->problem;
    const sj_variates *variates = &problem->instance->variates;
    sj_arena *arena = &call->memory;
    *s = (sj_surrogates){.call = call, .starts = starts, .start_count = start_count, .seed = seed};
    if (problem->measure->costs)
        s->stages[s->count++].problem = sj_problem_on_times(problem, variates->mean, arena);
    if (memcmp(problem->typical, variates->mean, (size_t)variates->count * sizeof(double)) != 0)
        s->stages[s->count++].problem = sj_problem_on_times(problem, problem->typical, arena);
    bool needs_unit = problem->baseline || call->goal > -INFINITY;
    if (!problem->follows_measure || (needs_unit && !sj_in_unit_of_measure(problem))) {
        s->stages[s->count].problem = *problem;
        /* A method for fixed times would tell of the measure as if it were the value. */
        s->stages[s->count++].problem.follows_measure &= problem->baseline && problem->maximise;
    }
    for (sj_surrogate *stage = s->stages; stage < s->stages + s->count; stage++)
        sj_elite_init(&stage->plans, arena, &stage->problem,
                      sj_problem_uncertain(&stage->problem) ? SJ_RACED_PLANS : SJ_SCREENED_PLANS);
    if (sj_problem_uncertain(problem))
        sj_elite_init(&s->seeds, arena, problem, SJ_SCREENED_PLANS / 2);
    s->probe = sj_simulator_new(arena, call, &s->stages->problem, 0, 1, 1, 0);
    return dispatch(s, error);
}

static uint64_t next_seed(sj_surrogates *s, int branch)
{
    s->seed = sj_seed_branch(s->seed, BRANCH_NEXT);
    return sj_seed_branch(s->seed, (uint64_t)branch);
}

/* One more first plan, for a stage that has the bound of a makespan. */
static void propagate(sj_surrogates *s, const sj_stage *stage)
{
    sj_budget budget = sj_budget_begin(s->call, 0, stage->budget.until, SJ_NO_LIMIT);
    sj_plan_copy(&s->scratch, sj_surrogates_mean_plan(s));
    if (sj_construct_by_propagation(stage->problem, stage->budget.lower_bound, &s->scratch,
                                    sj_budget_watch(&budget), &s->call->memory)) {
        offer_first(s, &s->scratch);
        sj_call_log(s->call, "propagation", sj_now() - budget.from);
    }
    s->timed |= budget.over;
}

/* The iterations that it uses come off the budget. */
static sjssp_status search(sj_surrogates *s, sj_surrogate *stage, const sj_elite *seeds,
                           sj_budget *budget, sjssp_error *error)
{
    sj_call *call = s->call;
    sj_solver solver = (sj_solver)sj_call_option(call, SJ_SOLVER);
    if (solver == SJ_DISPATCH || sj_call_satisfied(call) || sj_budget_hurries(budget))
        return SJSSP_OK;
    sj_stage run = {&stage->problem, sj_portfolio_pick(solver, &stage->problem),
                    .refining = stage > s->stages || stage->problem.baseline,
                    next_seed(s, BRANCH_STAGE), sj_budget_share(budget, 1)};
    if (stage + 1 < s->stages + s->count) {
        bool longer = run.strategy.long_surrogate;
        int64_t cap = longer ? SJ_LONG_SURROGATE_ITERATIONS : SJ_SURROGATE_ITERATIONS;
        run.budget = sj_budget_share(budget, longer ? SJ_LONG_SURROGATE_SHARE : SJ_SURROGATE_SHARE);
        run.budget.limit = SJ_MIN(run.budget.limit, cap * call->problem.instance->operations.count);
    }
    run.budget.timed = isnan(sj_call_option(call, SJ_ITERATION_LIMIT));
    run.budget.lower_bound =
        sj_problem_lower_bound(run.problem, sj_problem_root_bound(run.problem, &call->memory));
    if (!call->memory.failed && stage == s->stages && run.strategy.propagates &&
        run.budget.limit > 0 && sj_costs_more(seeds->at[0].cost, run.budget.lower_bound))
        propagate(s, &run);
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY(sj_stage_run(&run, call, seeds, &stage->plans, error));
    sj_budget_merge(budget, &run.budget);
    return SJSSP_OK;
}

typedef struct entries {
    sj_candidate at[SJ_SCREENED_PLANS + 3 + SJSSP_MOST_STARTS];
    int32_t count;
} entries;

static void enter(entries *f, const sj_elite *elite, int32_t most)
{
    for (int32_t i = 0; i < SJ_MIN(elite->count, most); i++)
        f->at[f->count++].plan = &elite->at[i].plan;
}

static sjssp_status run_race(sj_surrogates *s, sj_race race, entries *f, sjssp_error *error)
{
    int32_t most = sj_race_capacity(&race);
    s->timed |= f->count > most;
    f->count = SJ_MIN(f->count, most);
    if (s->incumbent)
        f->at[f->count++].plan = s->incumbent;
    for (int32_t i = 0; !s->incumbent && i < SJ_MIN(s->start_count, race.keep); i++)
        f->at[f->count++].plan = &s->starts[i];
    if (most == 1 && f->count == 1) {
        f->at[0].cost = INFINITY;
        return SJSSP_OK;
    }
    SJ_TRY(sj_race_run(&race, s->call, f->at, f->count, error));
    s->timed |= race.timed;
    return SJSSP_OK;
}

/* Plans that tie in one stage differ widely in the next, so screen them there first. */
static sjssp_status advance(sj_surrogates *s, sj_surrogate *stage, sj_budget *budget,
                            sjssp_error *error)
{
    bool uncertain = sj_problem_uncertain(&stage->problem);
    enter_stage(s, uncertain ? "scenarios" : "formula", stage);
    entries screened = {0};
    enter(&screened, &stage[-1].plans, SJ_SCREENED_PLANS);
    double now = sj_now();
    sj_race race = {&stage->problem, next_seed(s, BRANCH_SCREENING), SJ_SCREENING_SCENARIOS,
                    SJ_SCREENED_PLANS / 4, now + SJ_SCREENING_SHARE * (budget->until - now)};
    SJ_TRY(run_race(s, race, &screened, error));
    if (isfinite(screened.at[0].cost))
        sj_call_found(s->call, screened.at[0].plan,
                      (sj_estimate){screened.at[0].cost, screened.at[0].estimate.standard_error});
    sj_elite *seeds = uncertain ? &s->seeds : &stage->plans;
    s->seeds.count = 0;
    for (int32_t i = 0; i < screened.count && (i == 0 || isfinite(screened.at[i].cost)); i++)
        sj_elite_offer(seeds, screened.at[i].plan, uncertain ? i : screened.at[i].cost, 0);
    return search(s, stage, seeds, budget, error);
}

/* The first plans may meet a target already, which the search on mean durations could not tell. */
static sjssp_status try_first_plans(sj_surrogates *s, sj_surrogate *top, double until,
                                    const sj_plan **enough, sjssp_error *error)
{
    sj_call *call = s->call;
    if (s->count == 1 || call->goal == -INFINITY)
        return SJSSP_OK;
    entries first = {0};
    enter(&first, &s->stages->plans, SJ_SCREENED_PLANS);
    sj_race race = {&top->problem, sj_seed_branch(s->seed, BRANCH_SCREENING),
                    SJ_SCREENING_SCENARIOS, 1, sj_now() + SJ_SCREENING_SHARE * (until - sj_now())};
    SJ_TRY(run_race(s, race, &first, error));
    sj_estimate cost = {first.at[0].cost, first.at[0].estimate.standard_error};
    if (sj_call_meets_goal(call, cost)) {
        enter_stage(s, sj_problem_uncertain(&top->problem) ? "scenarios" : "formula", top);
        sj_call_found(call, first.at[0].plan, cost);
        *enough = first.at[0].plan;
    }
    return SJSSP_OK;
}

double sj_surrogates_race_work(void)
{
    return sj_race_work(&(sj_race){.scenarios = SJ_RACE_SCENARIOS, .keep = 1}, SJ_RACED_PLANS + 2);
}

sjssp_status sj_surrogates_search(sj_surrogates *s, sj_budget *budget, double race_until,
                                  sj_plan *best, sjssp_error *error)
{
    sj_surrogate *top = &s->stages[s->count - 1];
    const sj_plan *enough = NULL;
    SJ_TRY(try_first_plans(s, top, budget->until, &enough, error));
    if (enough) {
        sj_plan_copy(best, enough);
        return SJSSP_OK;
    }
    if (strcmp(s->call->stage, "means") != 0)
        enter_stage(s, "means", s->stages);
    if (s->incumbent && s->count == 1)
        offer_first(s, s->incumbent);
    SJ_TRY(search(s, s->stages, &s->stages->plans, budget, error));
    for (sj_surrogate *stage = s->stages + 1; stage <= top; stage++) {
        if (sj_budget_hurries(budget)) {
            top = stage - 1;
            break;
        }
        SJ_TRY(advance(s, stage, budget, error));
    }

    entries final = {0};
    enter(&final, &top->plans, SJ_RACED_PLANS);
    if (sj_problem_uncertain(&top->problem)) {
        enter(&final, &s->seeds, top->plans.count > 0 ? 1 : SJ_RACED_PLANS);
        enter(&final, &s->stages->plans, 1);
        sj_race race = {&top->problem, next_seed(s, BRANCH_FINAL), SJ_RACE_SCENARIOS, 1,
                        race_until};
        SJ_TRY(run_race(s, race, &final, error));
    }
    s->timed |= budget->timed;
    sj_plan_copy(best, final.at[0].plan);
    return SJSSP_OK;
}
