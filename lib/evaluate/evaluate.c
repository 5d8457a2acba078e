/* Scoring a schedule that the user has. */
#include "dispatch/follow.h"
#include "dispatch/timetable.h"
#include "evaluate/final.h"

#include <sjssp/solve.h>

static sjssp_status evaluate(sj_call *call, const sjssp_schedule *schedule, sjssp_result **result,
                             sjssp_error *error)
{
    const sjssp_instance *instance = call->problem.instance;
    if (schedule->instance->pins.count > 0 && isnan(instance->now))
        return SJ_BAD_INPUT(
            error, "the schedule has work that has begun or is cancelled, and the instance has no "
                   "progress; use the schedule's own instance, or copy its progress");
    SJ_TRY(sj_call_choose_execution(call, schedule, error));
    sj_plan plan = sj_plan_new(&call->memory, instance);
    double *starts = SJ_ARRAY(&call->memory, double, plan.count);
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY_AT(sj_schedule_plan(schedule, instance, &plan, starts, NULL, error),
              "the schedule does not fit the instance");
    sj_finalists finalists = {{&plan}};
    if (call->problem.planner || sj_call_holds_to_plan(call)) {
        SJ_TRY_AT(sj_timetable_check(instance, &plan, starts, error),
                  "the schedule does not fit the instance");
        if (call->problem.planner) /* a simulation would wait, but a formula takes them as given */
            SJ_TRY_AT(sj_timetable_check_releases(instance, starts, error),
                      "the schedule does not fit the instance");
        finalists.best.given = starts;
        plan.planned = call->problem.planner ? starts : NULL;
    }
    if (call->problem.flexible)
        SJ_TRY_AT(sj_schedule_priorities(schedule, instance, &plan, starts, NULL, &call->memory,
                                         &finalists.best.priorities, error),
                  "the schedule does not fit the instance");
    sj_call_enter(call, "simulation", NULL);
    sjssp_result *made = NULL;
    SJ_TRY(sj_final_result(call, &finalists, &made, error));
    return sj_result_deliver(
        made, sj_note_edits(schedule, finalists.best.given, &made->notes, error), result);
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
