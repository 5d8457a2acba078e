#include "evaluate/report.h"

#include "random/rng.h"
#include "timing/timetable.h"

#include <sjssp/solve.h>
#include <string.h>

/* Seconds past a cancellation, and past the time limit for an enumeration, which is all or none. */
static const double GRACE = 0.025;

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

const double *sj_report_starts(sj_desk *desk, const sj_plan *plan, const double *given,
                               sj_arena *arena)
{
    const sj_formula *formula = desk->goal->formula;
    bool own = formula && formula->plans_starts;
    if (given && !own)
        return given;
    double *starts = SJ_ARRAY(arena, double, plan->count);
    if (!starts)
        return NULL;
    sj_block means = sj_block_of_means(&desk->goal->instance->sources);
    if (own)
        sj_desk_time(desk, plan, false);
    else
        sj_pass_run(&desk->pass, plan, &means, false);
    return memcpy(starts, desk->pass.start, (size_t)plan->count * sizeof *starts);
}

static sjssp_status begin_result(sj_call *call, const sj_plan *plan, const double *starts,
                                 sjssp_result **result, sjssp_error *error)
{
    sjssp_result *made = *result = sj_alloc(1, sizeof *made);
    if (!made)
        return SJ_NO_MEMORY(error);
    made->seed = call->seed;
    made->held = sj_call_holds_to_plan(call);
    made->deadline = call->goal.claims_chance ? call->goal.parameter : NAN;
    SJ_TRY(sj_timetable_new(call->goal.instance, plan, starts, &made->schedule, error));
    return sj_schedule_name_objective(made->schedule, call->objective.spec, error);
}

/*
 * Begins a result for the plan, for any start and for any mean plan, and leaves the one to report
 * in `results[0]`.
 */
static sjssp_status compare(sj_call *call, sj_finalists *finalists, sj_arena *arena,
                            sjssp_result *results[3], sjssp_error *error)
{
    sj_scenarios set = sj_report_scenarios(call);
    sj_entrant entrants[3] = {{.plan = finalists->plan}, {.plan = finalists->start}};
    int32_t reported = finalists->start ? 2 : 1, count = reported;
    if (finalists->mean_plan)
        entrants[count++].plan = finalists->mean_plan;
    sj_simulator simulator = sj_simulator_new(arena, call, &call->goal, 0, call->threads, count,
                                              (size_t)count * (size_t)set.count);
    for (int32_t e = 0; e < count; e++) {
        const double *starts =
            arena->failed ? NULL
                          : sj_report_starts(simulator.desks, entrants[e].plan,
                                             e < reported ? finalists->given[e] : NULL, arena);
        if (!starts)
            return SJ_NO_MEMORY(error);
        entrants[e].held = sj_call_holds_to_plan(call) ? starts : NULL;
        SJ_TRY(begin_result(call, entrants[e].plan, starts, &results[e], error));
        if (e < reported)
            SJ_TRY(sj_result_add_profile(results[e], set.count, call->threads, &entrants[e].profile,
                                         error));
    }
    bool whole = sj_simulate(&simulator, &set, entrants, count, sj_report_cutoff(call, &set));
    for (int32_t e = 0; e < count; e++) {
        results[e]->schedule->value = entrants[e].estimate.value;
        results[e]->schedule->standard_error = entrants[e].estimate.standard_error;
    }

    int winner = finalists->start && !sj_entrant_beats(&entrants[0], &entrants[1]);
    finalists->start_won = winner && sj_entrant_beats(&entrants[1], &entrants[0]);
    sjssp_result *result = results[winner];
    results[winner] = results[0];
    results[0] = result;
    result->mean_plan = count > reported ? sj_schedule_share(results[reported]->schedule) : NULL;
    result->stop_reason = whole                     ? SJSSP_STOP_FINISHED
                          : sj_call_cancelled(call) ? SJSSP_STOP_CANCELLED
                                                    : SJSSP_STOP_TIME_LIMIT;
    result->elapsed = sj_now() - call->started;
    return SJSSP_OK;
}

sjssp_status sj_report(sj_call *call, sj_finalists *finalists, sjssp_result **result,
                       sjssp_error *error)
{
    sj_arena arena = {0};
    sjssp_result *results[3] = {NULL};
    sjssp_status status = compare(call, finalists, &arena, results, error);
    sj_arena_free(&arena);
    sjssp_result_free(results[1]);
    sjssp_result_free(results[2]);
    return sj_result_deliver(results[0], status, result);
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
