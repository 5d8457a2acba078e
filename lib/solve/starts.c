#include "solve/starts.h"

#include "dispatch/follow.h"
#include "dispatch/timetable.h"
#include "search/race.h"

#include <stdio.h>

sj_start *sj_starts_add(sj_starts *starts, sj_call *call, const sjssp_schedule *schedule)
{
    sj_start *start = &starts->at[starts->count];
    *start = (sj_start){schedule, sj_problem_plan(&call->problem, &call->memory),
                        SJ_ARRAY(&call->memory, double, call->problem.instance->operations.count)};
    starts->seeds[starts->count++] = sj_problem_plan(&call->problem, &call->memory);
    return call->memory.failed ? NULL : start;
}

static sj_phrase misfit(const sj_call *call, int32_t index)
{
    sj_phrase out = {"the start does not fit the instance"};
    if (call->config.start_count > 1)
        snprintf(out.text, sizeof out.text, "start %d does not fit the instance", index);
    return out;
}

sjssp_status sj_starts_take(sj_starts *starts, sj_call *call, sj_workspace *workspace,
                            sjssp_error *error)
{
    const sjssp_instance *instance = call->problem.instance;
    for (int32_t i = 0; i < call->config.start_count; i++) {
        sj_start *own = sj_starts_add(starts, call, call->config.starts[i]);
        if (!own)
            return SJ_NO_MEMORY(error);
        SJ_TRY_AT(sj_schedule_plan(own->schedule, instance, &own->plan, own->times, NULL, error),
                  "%s", misfit(call, i).text);
        if (sj_call_holds_to_plan(call))
            SJ_TRY_AT(sj_timetable_check(instance, &own->plan, own->times, error), "%s",
                      misfit(call, i).text);
        if (call->problem.planner)
            call->problem.planner->adopt(workspace, &own->plan, own->times);
    }
    return SJSSP_OK;
}

static sjssp_status give_priorities(sj_start *start, sj_call *call, bool replanning,
                                    sjssp_error *error)
{
    const sjssp_instance *instance = call->problem.instance;
    SJ_TRY(sj_schedule_priorities(start->schedule, instance, &start->plan, start->times,
                                  replanning ? call->problem.pins : NULL, &call->memory,
                                  &start->priorities, error));
    start->as_it_is = !sj_schedule_is_order(start->schedule) && !call->problem.baseline
                          ? start->priorities
                          : sj_priorities_in_order(&call->memory, instance, &start->plan);
    return start->as_it_is ? SJSSP_OK : SJ_NO_MEMORY(error);
}

static sjssp_status rank(sj_starts *starts, sj_call *call, uint64_t seed, sjssp_error *error)
{
    sj_start given[SJSSP_MOST_STARTS];
    sj_candidate candidates[SJSSP_MOST_STARTS];
    for (int32_t i = 0; i < starts->count; i++) {
        given[i] = starts->at[i];
        candidates[i] = (sj_candidate){&given[i].plan, .priorities = given[i].as_it_is};
    }
    double now = sj_now();
    sj_race race = {&call->problem, seed,
                    call->problem.flexible ? SJ_BLOCK : SJ_SCREENING_SCENARIOS, 1,
                    now + SJ_RACE_SHARE * (call->deadline - now)};
    SJ_TRY(sj_race_run(&race, call, candidates, starts->count, error));
    for (int32_t i = 0; i < starts->count; i++)
        for (const sj_start *own = given; own < given + starts->count; own++)
            if (candidates[i].plan == &own->plan)
                starts->at[i] = *own;
    starts->timed = race.timed;
    return SJSSP_OK;
}

sjssp_status sj_starts_finish(sj_starts *starts, sj_call *call, bool replanning, uint64_t seed,
                              sjssp_error *error)
{
    for (int32_t i = 0; call->problem.flexible && i < starts->count; i++)
        SJ_TRY_AT(give_priorities(&starts->at[i], call, replanning, error), "%s",
                  misfit(call, i).text);
    if (starts->count > 1)
        SJ_TRY(rank(starts, call, seed, error));
    for (int32_t i = 0; i < starts->count; i++) {
        sj_plan_copy(&starts->seeds[i], &starts->at[i].plan);
        if (call->problem.holdables.count == 0)
            sj_plan_release(&starts->seeds[i]);
    }
    return SJSSP_OK;
}
