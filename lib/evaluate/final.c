#include "evaluate/final.h"

#include "dispatch/timetable.h"
#include "random/rng.h"

#include <string.h>

enum { FEWEST_SCENARIOS = 4 }; /* one vector of them costs little more than one scenario */

sj_scenarios sj_final_sample(const sjssp_instance *instance, sj_isa isa, uint64_t seed,
                             int32_t count)
{
    return sj_scenarios_sample(&instance->variates, isa, sj_seed_branch(seed, SJ_SEED_REPORT),
                               count);
}

sj_scenarios sj_final_scenarios(const sj_call *call)
{
    sj_scenarios set = sj_final_sample(call->problem.instance, call->isa, call->seed,
                                       (int32_t)sj_call_option(call, SJ_SCENARIO_COUNT));
    sj_scenarios_enumerate(&set, SJ_MOST_OUTCOMES);
    return set;
}

static const double *copy_starts(const sj_workspace *workspace, sj_arena *arena)
{
    size_t count = (size_t)workspace->problem->instance->operations.count;
    double *starts = SJ_ARRAY(arena, double, count);
    return starts ? memcpy(starts, workspace->pass.start, count * sizeof *starts) : NULL;
}

const double *sj_final_starts(sj_workspace *workspace, const sj_plan *plan, const double *given,
                              sj_arena *arena)
{
    sj_workspace *planning = sj_planning_workspace(workspace);
    sj_block means = sj_block_of_means(&workspace->problem->instance->variates);
    if (planning)
        sj_formula_time(planning, plan, false);
    else if (given)
        return given;
    else
        sj_pass_run(&workspace->pass, plan, &means, false);
    return copy_starts(planning ? planning : workspace, arena);
}

enum { MOST_CANDIDATES = 5 };

/* The finalists side by side. */
typedef struct comparison {
    sj_call *call;
    sj_arena arena;
    sj_simulator simulator;
    sj_scenarios set;
    const sj_finalist *finalists[MOST_CANDIDATES];
    sj_candidate candidates[MOST_CANDIDATES];
    int32_t count, reported;               /* the leading candidates, which get a profile */
    const double *starts[MOST_CANDIDATES]; /* null for those on the means */
    sj_score scores[MOST_CANDIDATES];
    sj_plan timetables[MOST_CANDIDATES];
    sjssp_result *results[MOST_CANDIDATES];
    double run_seconds;       /* of one run of each flexible plan */
    double timetable_seconds; /* the least that one took */
    sjssp_status timetabled;
    sjssp_error *error;
} comparison;

/* Before each candidate's turn: those that are only compared with can be done without. */
static bool drops_rest(comparison *s, int32_t candidate)
{
    if (candidate >= s->reported && sj_must_hurry(s->call, 0, s->call->deadline))
        s->count = candidate;
    return candidate == s->count;
}

static bool is_there(const sj_finalist *finalist)
{
    return finalist->plan || finalist->priorities;
}

static void enter(comparison *s, const sj_finalist *finalist)
{
    if (!is_there(finalist))
        return;
    s->finalists[s->count] = finalist;
    s->candidates[s->count++] = (sj_candidate){finalist->plan, .priorities = finalist->priorities};
}

/* A flexible plan's timetable is its run on the means, unless it came with one to be held to. */
static void run_on_means(comparison *s, int32_t e)
{
    const sjssp_instance *instance = s->call->problem.instance;
    sj_candidate *candidate = &s->candidates[e];
    if (candidate->plan && sj_runs_in_order(candidate->priorities, instance))
        return;
    s->timetables[e] = sj_plan_new(&s->arena, instance);
    double *starts = SJ_ARRAY(&s->arena, double, instance->operations.count);
    if (s->arena.failed)
        return;
    double began = sj_now();
    sj_executor_timetable(s->simulator.executors, candidate->priorities, &s->timetables[e], starts);
    s->run_seconds += sj_now() - began;
    if (!s->finalists[e]->given) {
        candidate->plan = &s->timetables[e];
        s->starts[e] = starts;
    }
}

static void find_starts(comparison *s, int32_t e)
{
    const sj_formula *formula = s->call->problem.formula;
    const sj_workspace *planning = sj_planning_workspace(s->simulator.workspaces);
    const double *given = s->finalists[e]->given;
    sj_candidate *candidate = &s->candidates[e];
    bool held = sj_call_holds_to_plan(s->call);
    if (candidate->priorities)
        run_on_means(s, e);
    if (formula) { /* now, so that the simulation may use all the time that is left */
        s->scores[e] = sj_formula_score(s->simulator.workspaces, candidate->plan);
        candidate->formula = &s->scores[e];
    }
    if (formula && planning) /* scoring has timed it */
        s->starts[e] = copy_starts(planning, &s->arena);
    else if ((given || held || planning) && !s->starts[e] && !s->arena.failed)
        s->starts[e] = sj_final_starts(s->simulator.workspaces, candidate->plan, given, &s->arena);
    candidate->held =
        held && !(candidate->priorities && candidate->priorities->myopic) ? s->starts[e] : NULL;
}

static sjssp_status prepare(comparison *s, const sj_finalists *finalists, bool hurried)
{
    sj_call *call = s->call;
    enter(s, &finalists->best);
    if (!(hurried && finalists->start_ranked && !finalists->start.given))
        enter(s, &finalists->start);
    enter(s, &finalists->in_order);
    s->reported = s->count;
    enter(s, &finalists->mean_plan);
    enter(s, &finalists->plain_rule);
    s->simulator = sj_simulator_new(&s->arena, call, &call->problem, 0, call->threads, s->count,
                                    (size_t)s->count * (size_t)s->set.count);
    for (int32_t e = 1; e < s->reported; e++)
        s->candidates[e].workspaces = sj_simulator_workspaces(&s->simulator, &s->arena);
    for (int32_t e = 0; e < s->count && !s->arena.failed && !drops_rest(s, e); e++) {
        find_starts(s, e);
        sjssp_result *made = s->results[e] = sj_alloc(1, sizeof *made);
        if (!made)
            return SJ_NO_MEMORY(s->error);
        made->seed = call->seed;
        made->held = sj_call_holds_to_plan(call);
        made->deadline = call->problem.claims_chance ? call->problem.parameter : NAN;
        made->rule_value = NAN;
    }
    return s->arena.failed ? SJ_NO_MEMORY(s->error) : SJSSP_OK;
}

static sjssp_status add_profiles(comparison *s)
{
    for (int32_t e = 0; e < s->reported; e++)
        SJ_TRY(sj_result_add_profile(
            s->results[e], s->call->problem.instance, s->set.count,
            SJ_MIN(s->call->threads, sj_simulator_blocks(&s->simulator, s->set.count)),
            &s->candidates[e].profile, s->error));
    return SJSSP_OK;
}

static sjssp_status add_timetable(comparison *s, int32_t e)
{
    const sjssp_instance *instance = s->call->problem.instance;
    const sj_candidate *candidate = &s->candidates[e];
    SJ_TRY(sj_timetable_new(instance, candidate->plan, s->starts[e], candidate->priorities,
                            &s->results[e]->schedule, s->error));
    return sj_schedule_name_objective(s->results[e]->schedule, s->call->objective.spec, s->error);
}

static sjssp_status add_timetables(comparison *s)
{
    for (int32_t e = 0; e < s->count && !drops_rest(s, e); e++) {
        double began = sj_now();
        SJ_TRY(add_timetable(s, e));
        s->timetable_seconds = fmin(sj_now() - began, e > 0 ? s->timetable_seconds : INFINITY);
    }
    return SJSSP_OK;
}

static void do_least(void *context, int32_t worker)
{
    comparison *s = context;
    if (worker == 0)
        sj_simulate(&s->simulator, &s->set, s->candidates, s->count, INFINITY, INFINITY);
    if (worker == 1 || s->call->threads == 1)
        s->timetabled = s->results[0]->schedule ? SJSSP_OK : add_timetables(s);
}

/* What is always done on a large shop: the timetables, and a few scenarios. */
static sjssp_status run_least(comparison *s)
{
    s->set = sj_final_scenarios(s->call);
    if (s->set.count > FEWEST_SCENARIOS)
        s->set = sj_final_sample(
            s->call->problem.instance, s->call->isa, s->call->seed,
            SJ_MIN(FEWEST_SCENARIOS, (int32_t)sj_call_option(s->call, SJ_SCENARIO_COUNT)));
    s->count = s->reported;
    SJ_TRY(add_profiles(s));
    sj_parallel(SJ_MIN(s->call->threads, 2), do_least, s);
    return s->timetabled;
}

static sjssp_status simulate(comparison *s, const sj_finalists *finalists, bool *whole)
{
    sj_call *call = s->call;
    sj_scenarios asked = s->set = sj_final_scenarios(call);
    bool hurried = sj_must_hurry(call, 0, call->deadline);
    SJ_TRY(prepare(s, finalists, hurried));
    /* A block of runs that could not end in time is not begun. */
    hurried = hurried || sj_must_hurry(call, 0, call->deadline - SJ_NARROW * s->run_seconds);
    if (!hurried) {
        SJ_TRY(add_timetables(s));
        /* Here a timetable takes a run, for a fixed order too, and a scenario a little more. */
        double block = 1.3 * SJ_NARROW * s->count * s->timetable_seconds;
        hurried = sj_has(call->problem.instance, SJ_EVENT_FEATURES) &&
                  sj_must_hurry(call, 0, call->deadline - block);
    }
    if (!hurried) {
        SJ_TRY(add_profiles(s));
        *whole = sj_simulate(&s->simulator, &s->set, s->candidates, s->count,
                             sj_final_until(call, &asked), SJ_FINAL_GRACE);
    }
    if (hurried || s->set.count == 0) {
        SJ_TRY(run_least(s));
        *whole = true;
    }
    *whole &= s->set.count == asked.count && s->set.exact == asked.exact;
    return SJSSP_OK;
}

/* Leaves the result to report in `results[0]`. */
static sjssp_status compare(comparison *s, sj_finalists *finalists)
{
    sj_call *call = s->call;
    bool whole = false;
    double began = sj_now();
    SJ_TRY(simulate(s, finalists, &whole));
    int32_t winner = 0;
    for (int32_t e = 0; e < s->count; e++) {
        s->results[e]->schedule->value = s->candidates[e].estimate.value;
        s->results[e]->schedule->standard_error = s->candidates[e].estimate.standard_error;
        if (e < s->reported && !sj_candidate_beats(&s->candidates[winner], &s->candidates[e]) &&
            (s->finalists[e] == &finalists->start ||
             sj_candidate_beats(&s->candidates[e], &s->candidates[winner])))
            winner = e;
    }
    finalists->start_won = s->finalists[winner] == &finalists->start &&
                           sj_candidate_beats(&s->candidates[winner], &s->candidates[0]);
    sjssp_result *result = s->results[winner];
    SJ_TRY(sj_result_keep_costs(result, &call->problem, s->candidates[winner].costs, s->error));
    s->results[winner] = s->results[0];
    s->results[0] = result;
    for (int32_t e = s->reported; e < s->count; e++) {
        if (s->finalists[e] == &finalists->mean_plan)
            result->mean_plan = sj_schedule_share(s->results[e]->schedule);
        else
            result->rule_value = s->candidates[e].estimate.value;
    }
    result->stop_reason = whole                     ? SJSSP_STOP_FINISHED
                          : sj_call_cancelled(call) ? SJSSP_STOP_CANCELLED
                                                    : SJSSP_STOP_TIME_LIMIT;
    sj_call_log(call, "simulation", sj_now() - began);
    result->methods = call->methods;
    result->threads = call->threads;
    result->kernel = sjssp_config_option(SJ_KERNEL_CHOICE)->choices[call->isa + 1];
    result->elapsed = sj_now() - call->started;
    return SJSSP_OK;
}

sjssp_status sj_final_result(sj_call *call, sj_finalists *finalists, sjssp_result **result,
                             sjssp_error *error)
{
    comparison s = {.call = call, .error = error};
    sjssp_status status = compare(&s, finalists);
    sj_arena_free(&s.arena);
    for (int32_t e = 1; e < MOST_CANDIDATES; e++)
        sjssp_result_free(s.results[e]);
    return sj_result_deliver(s.results[0], status, result);
}
