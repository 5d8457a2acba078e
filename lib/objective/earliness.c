#include "objective/earliness.h"

#include "model/calendar.h"

/* The last step that is sure to be needed. */
static int32_t last_sure(const sjssp_instance *instance, int32_t job)
{
    int32_t op = sj_last_operation(instance, job);
    while (instance->network.steps && instance->network.steps[op].needed >= 0)
        op--;
    return op;
}

static sj_holdable by_due_date(const sjssp_instance *instance, int32_t job)
{
    int32_t due = instance->jobs.at[job].due.variate, op = last_sure(instance, job);
    const sj_dist *dist = instance->variates.dist[due];
    const sj_calendar *calendar =
        sj_mode_calendar(&instance->network, instance->operations.at[op].modes.first);
    double mean = instance->variates.mean[due];
    double start = sj_worked_by(calendar, mean) - sj_least_duration(instance, op);
    return (sj_holdable){op, fmax(0, sj_calendar_clock(calendar, start)),
                         mean + (dist ? SJ_HOLD_DEVIATIONS * sqrt(dist->variance) : 0)};
}

sj_holdables sj_find_holdables(const sj_problem *problem, sj_arena *arena)
{
    const sjssp_instance *instance = problem->instance;
    if (!instance->network.weighs_earliness || !sj_problem_has(problem, SJ_EARLY_STARTS))
        return (sj_holdables){0};
    sj_holdable *list = SJ_ARRAY(arena, sj_holdable, instance->jobs.count);
    int32_t count = 0;
    for (int32_t number = 0; list && number < instance->jobs.count; number++) {
        const sj_job *job = &instance->jobs.at[number];
        list[count] = (sj_holdable){job->operations.first, job->desired_start, job->desired_start};
        if (job->desired_start == 0 && job->due.variate >= 0 &&
            sj_problem_has(problem, SJ_EARLY_ENDS))
            list[count] = by_due_date(instance, number);
        int32_t release = job->release.variate;
        double soonest = instance->variates.dist[release] ? 0 : instance->variates.mean[release];
        count += job->earliness_weight > 0 && list[count].latest > soonest &&
                 !sj_pinned(&instance->pins, list[count].op);
    }
    return (sj_holdables){list, count};
}
