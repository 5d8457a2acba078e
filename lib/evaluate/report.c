#include "evaluate/report.h"

#include "random/rng.h"
#include "timing/timetable.h"

#include <sjssp/solve.h>
#include <string.h>

/* Seconds past a cancellation, and past the time limit for an enumeration, which is all or none. */
static const double GRACE = 0.025;
enum { FEWEST_SCENARIOS = 4 }; /* one vector of them costs little more than one scenario */

sj_cutoff sj_report_cutoff(const sj_call *call, const sj_scenarios *set)
{
    return (sj_cutoff){call->deadline + (set->exact ? GRACE : 0), GRACE};
}

sj_scenarios sj_report_sample(const sjssp_instance *instance, sj_isa isa, uint64_t seed,
                              int32_t count)
{
    return sj_scenarios_sample(&instance->sources, isa, sj_seed_branch(seed, SJ_SEED_REPORT),
                               count);
}

sj_scenarios sj_report_scenarios(const sj_call *call)
{
    sj_scenarios set = sj_report_sample(call->goal.instance, call->isa, call->seed,
                                        (int32_t)sj_call_option(call, SJ_SCENARIO_COUNT));
    sj_scenarios_enumerate(&set, SJ_MOST_OUTCOMES);
    return set;
}

static const double *copy_starts(const sj_desk *desk, sj_arena *arena)
{
    size_t count = (size_t)desk->goal->instance->operations.count;
    double *starts = SJ_ARRAY(arena, double, count);
    return starts ? memcpy(starts, desk->pass.start, count * sizeof *starts) : NULL;
}

const double *sj_report_starts(sj_desk *desk, const sj_plan *plan, const double *given,
                               sj_arena *arena)
{
    const sj_formula *formula = desk->goal->formula;
    sj_block means = sj_block_of_means(&desk->goal->instance->sources);
    if (formula && formula->plans_starts)
        sj_desk_time(desk, plan, false);
    else if (given)
        return given;
    else
        sj_pass_run(&desk->pass, plan, &means, false);
    return copy_starts(desk, arena);
}

/* The plan, any start, and any mean plan, side by side. */
typedef struct showdown {
    sj_call *call;
    sj_arena arena;
    sj_simulator simulator;
    sj_scenarios set;
    sj_entrant entrants[3];
    int32_t count, reported; /* the leading entrants, which get a profile */
    const double *starts[3]; /* null for those on the means */
    sj_score scores[3];
    sjssp_result *results[3];
    sjssp_status timetabled;
    sjssp_error *error;
} showdown;

/* Before each entrant's turn: the mean plan is the one that can be done without. */
static bool drops_mean_plan(showdown *s, int32_t entrant)
{
    if (entrant == s->reported && sj_must_hurry(s->call, 0, s->call->deadline))
        s->count = entrant;
    return entrant == s->count;
}

static sjssp_status line_up(showdown *s, const sj_finalists *finalists, bool hurried)
{
    sj_call *call = s->call;
    const sj_formula *formula = call->goal.formula;
    s->entrants[s->count++].plan = finalists->plan;
    if (finalists->start && !(hurried && finalists->start_ranked && !finalists->given[1]))
        s->entrants[s->count++].plan = finalists->start;
    s->reported = s->count;
    if (finalists->mean_plan)
        s->entrants[s->count++].plan = finalists->mean_plan;
    s->simulator = sj_simulator_new(&s->arena, call, &call->goal, 0, call->threads, s->count,
                                    (size_t)s->count * (size_t)s->set.count);
    if (s->reported > 1)
        s->entrants[1].desks = sj_simulator_desks(&s->simulator, &s->arena);
    bool held = sj_call_holds_to_plan(call);
    for (int32_t e = 0; e < s->count && !s->arena.failed; e++) {
        if (drops_mean_plan(s, e))
            break;
        const double *given = e < s->reported ? finalists->given[e] : NULL;
        bool own = formula && formula->plans_starts;
        if (formula) { /* now, so that the simulation may use all the time that is left */
            s->scores[e] = sj_desk_score(s->simulator.desks, s->entrants[e].plan);
            s->entrants[e].formula = &s->scores[e];
        }
        if (own)
            s->starts[e] = copy_starts(s->simulator.desks, &s->arena);
        else if (given || held)
            s->starts[e] =
                sj_report_starts(s->simulator.desks, s->entrants[e].plan, given, &s->arena);
        s->entrants[e].held = held ? s->starts[e] : NULL;
        sjssp_result *made = s->results[e] = sj_alloc(1, sizeof *made);
        if (!made)
            return SJ_NO_MEMORY(s->error);
        made->seed = call->seed;
        made->held = held;
        made->deadline = call->goal.claims_chance ? call->goal.parameter : NAN;
    }
    return s->arena.failed ? SJ_NO_MEMORY(s->error) : SJSSP_OK;
}

static sjssp_status add_profiles(showdown *s)
{
    for (int32_t e = 0; e < s->reported; e++)
        SJ_TRY(sj_result_add_profile(s->results[e], s->call->goal.instance, s->set.count,
                                     SJ_MIN(s->call->threads, sj_block_count(s->set.count)),
                                     &s->entrants[e].profile, s->error));
    return SJSSP_OK;
}

static sjssp_status add_timetables(showdown *s)
{
    for (int32_t e = 0; e < s->count && !drops_mean_plan(s, e); e++) {
        sjssp_schedule **schedule = &s->results[e]->schedule;
        SJ_TRY(sj_timetable_new(s->call->goal.instance, s->entrants[e].plan, s->starts[e], schedule,
                                s->error));
        SJ_TRY(sj_schedule_name_objective(*schedule, s->call->objective.spec, s->error));
    }
    return SJSSP_OK;
}

static void do_least(void *context, int32_t worker)
{
    showdown *s = context;
    if (worker == 0)
        sj_simulate(&s->simulator, &s->set, s->entrants, s->count, SJ_NO_CUTOFF);
    if (worker == 1 || s->call->threads == 1)
        s->timetabled = s->results[0]->schedule ? SJSSP_OK : add_timetables(s);
}

/* What no cutoff prevents on a large shop: the timetables, and a few scenarios. */
static sjssp_status run_least(showdown *s)
{
    s->set = sj_report_scenarios(s->call);
    if (s->set.count > FEWEST_SCENARIOS)
        s->set = sj_report_sample(
            s->call->goal.instance, s->call->isa, s->call->seed,
            SJ_MIN(FEWEST_SCENARIOS, (int32_t)sj_call_option(s->call, SJ_SCENARIO_COUNT)));
    s->count = s->reported;
    SJ_TRY(add_profiles(s));
    sj_parallel(SJ_MIN(s->call->threads, 2), do_least, s);
    return s->timetabled;
}

/* Leaves the result to report in `results[0]`. */
static sjssp_status compare(showdown *s, sj_finalists *finalists)
{
    sj_call *call = s->call;
    sj_scenarios asked = s->set = sj_report_scenarios(call);
    bool hurried = sj_must_hurry(call, 0, call->deadline), whole = false;
    SJ_TRY(line_up(s, finalists, hurried));
    hurried = hurried || sj_must_hurry(call, 0, call->deadline);
    if (!hurried) {
        SJ_TRY(add_profiles(s));
        SJ_TRY(add_timetables(s));
        whole = sj_simulate(&s->simulator, &s->set, s->entrants, s->count,
                            sj_report_cutoff(call, &asked));
    }
    if (hurried || s->set.count == 0) {
        SJ_TRY(run_least(s));
        whole = s->set.count == asked.count && s->set.exact == asked.exact;
    }
    for (int32_t e = 0; e < s->count; e++) {
        s->results[e]->schedule->value = s->entrants[e].estimate.value;
        s->results[e]->schedule->standard_error = s->entrants[e].estimate.standard_error;
    }

    int winner = s->reported > 1 && !sj_entrant_beats(&s->entrants[0], &s->entrants[1]);
    finalists->start_won = winner && sj_entrant_beats(&s->entrants[1], &s->entrants[0]);
    sjssp_result *result = s->results[winner];
    s->results[winner] = s->results[0];
    s->results[0] = result;
    result->mean_plan =
        s->count > s->reported ? sj_schedule_share(s->results[s->reported]->schedule) : NULL;
    result->stop_reason = whole                     ? SJSSP_STOP_FINISHED
                          : sj_call_cancelled(call) ? SJSSP_STOP_CANCELLED
                                                    : SJSSP_STOP_TIME_LIMIT;
    result->elapsed = sj_now() - call->started;
    return SJSSP_OK;
}

sjssp_status sj_report(sj_call *call, sj_finalists *finalists, sjssp_result **result,
                       sjssp_error *error)
{
    showdown s = {.call = call, .error = error};
    sjssp_status status = compare(&s, finalists);
    sj_arena_free(&s.arena);
    sjssp_result_free(s.results[1]);
    sjssp_result_free(s.results[2]);
    return sj_result_deliver(s.results[0], status, result);
}

static sjssp_status evaluate(sj_call *call, const sjssp_schedule *schedule, sjssp_result **result,
                             sjssp_error *error)
{
    const sjssp_instance *instance = call->goal.instance;
    if (schedule->instance->pins.count > 0 && isnan(instance->now))
        return SJ_BAD_INPUT(
            error, "the schedule has work that has begun or is cancelled, and the instance has no "
                   "progress; use the schedule's own instance, or copy its progress");
    sj_plan plan = sj_plan_new(&call->memory, instance);
    double *starts = SJ_ARRAY(&call->memory, double, plan.count);
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY_AT(sj_schedule_plan(schedule, instance, &plan, starts, NULL, error),
              "the schedule does not fit the instance");
    sj_finalists finalists = {.plan = &plan};
    if (sj_goal_timing(&call->goal) || sj_call_holds_to_plan(call)) {
        SJ_TRY_AT(sj_timetable_check(instance, &plan, starts, error),
                  "the schedule does not fit the instance");
        if (sj_goal_timing(
                &call->goal)) /* a simulation would wait, but a formula takes them as they are */
            SJ_TRY_AT(sj_timetable_check_releases(instance, starts, error),
                      "the schedule does not fit the instance");
        finalists.given[0] = starts;
        plan.planned = sj_goal_timing(&call->goal) ? starts : NULL;
    }
    sj_call_enter(call, "simulation", NULL);
    return sj_report(call, &finalists, result, error);
}

sjssp_status sjssp_evaluate(const sjssp_instance *instance, const sjssp_schedule *schedule,
                            const sjssp_objective *objective, const sjssp_config *config,
                            sjssp_result **result, sjssp_error *error)
{
    SJ_REQUIRE_OUT(result);
    SJ_REQUIRE_FINISHED(instance);
    SJ_REQUIRE(schedule);
    sj_call call;
    sjssp_status status = sj_call_begin(&call, instance, objective, config, INFINITY, error);
    if (status == SJSSP_OK)
        status = evaluate(&call, schedule, result, error);
    return sj_call_end(&call, status, result, error);
}
