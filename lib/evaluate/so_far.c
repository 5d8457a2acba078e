/* The best schedule so far, for a progress callback. */
#include "dispatch/timetable.h"
#include "evaluate/final.h"

static sjssp_status make_schedule(const sj_call *call, sj_arena *arena, sjssp_schedule **schedule,
                                  sjssp_error *error)
{
    const sj_problem *problem = &call->problem;
    const sjssp_instance *instance = problem->instance;
    sj_incumbent *own = sj_incumbent_new(arena, problem), *shared = call->incumbent;
    if (!own)
        return SJ_NO_MEMORY(error);
    sj_lock_take(&shared->lock);
    own->flexible = shared->flexible;
    sj_plan_copy(&own->plan, &shared->plan);
    sj_priorities_copy(&own->priorities, &shared->priorities, instance);
    sj_lock_release(&shared->lock);

    if (!own->flexible) {
        sj_workspace workspace = sj_workspace_new(arena, problem, 0, SJ_SCALAR, 1, false);
        const double *starts =
            arena->failed ? NULL : sj_final_starts(&workspace, &own->plan, NULL, arena);
        return starts ? sj_timetable_new(instance, &own->plan, starts, NULL, schedule, error)
                      : SJ_NO_MEMORY(error);
    }
    sj_executor executor = sj_executor_new(arena, instance, call->isa);
    double *starts = SJ_ARRAY(arena, double, own->plan.count);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    sj_priorities_to_clock(&own->priorities, instance);
    sj_plan_release(&own->plan);
    sj_executor_timetable(&executor, &own->priorities, &own->plan, starts);
    return sj_timetable_new(instance, &own->plan, starts, &own->priorities, schedule, error);
}

sjssp_status sjssp_progress_schedule(const sjssp_progress *progress, sjssp_schedule **schedule,
                                     sjssp_error *error)
{
    SJ_REQUIRE_OUT(schedule);
    SJ_REQUIRE(progress);
    if (progress->size < sizeof *progress || !progress->call)
        return SJ_BAD_ARGUMENT(error, "%s: give the progress that the callback was given",
                               __func__);
    if (progress->improvements == 0)
        return SJSSP_OK;
    const sj_call *call = progress->call;
    sj_arena arena = {0};
    sjssp_schedule *made = NULL;
    sjssp_status status = make_schedule(call, &arena, &made, error);
    sj_arena_free(&arena);
    SJ_TRY(status);
    return sj_schedule_deliver(made, sj_schedule_name_objective(made, call->objective.spec, error),
                               schedule);
}
