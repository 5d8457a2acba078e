#include "dispatch/executor.h"

#include "model/progress.h"

sj_executor sj_executor_new(sj_arena *arena, const sjssp_instance *instance, sj_isa isa)
{
    return (sj_executor){
        sj_simulation_new(arena, instance), sj_index_rule_new(arena, instance, isa),
        sj_draws_new(arena, &instance->variates), sj_priorities_new(arena, instance),
        SJ_ARRAY(arena, bool, instance->operations.count)};
}

const sj_priorities *sj_executor_load(sj_executor *executor, const sj_priorities *priorities,
                                      const double *held)
{
    const sjssp_instance *instance = executor->run->instance;
    sj_priorities *loaded = &executor->loaded;
    sj_priorities_copy(loaded, priorities, instance);
    sj_priorities_to_working_time(loaded, instance);
    for (int32_t op = 0; held && op < instance->operations.count; op++)
        loaded->earliest[op] = fmax(loaded->earliest[op], held[op]);
    loaded->holds_back |= held != NULL;
    return loaded;
}

bool sj_executor_run(sj_executor *executor, const sj_priorities *priorities, const double *values,
                     sj_watch watch)
{
    executor->run->watch = watch;
    return sj_simulation_run(executor->run, sj_index_control(executor->rule, priorities), values);
}

static bool is_absent(const sj_simulation *run, int32_t job)
{
    return sj_simulation_dropped(run, job) && !run->instance->jobs.at[job].cancelled;
}

static void keep_rows(const sj_simulation *run, const sj_pass *pass, int32_t lane, int32_t lanes)
{
    const sjssp_instance *instance = run->instance;
    for (int32_t op = 0; op < instance->operations.count; op++)
        sj_pass_put(pass, (size_t)op * (size_t)lanes + (size_t)lane, SJ_NOT_DONE);
    for (int32_t i = 0; i < run->taken.count; i++) {
        int32_t op = run->taken.order[i];
        double duration = run->values[run->network->usages[run->taken.mode[op]].variate];
        sj_pass_put(pass, (size_t)op * (size_t)lanes + (size_t)lane,
                    sj_cell_in_plan(instance, &run->taken, op,
                                    (sj_interval){run->start[op], run->end[op]}, duration,
                                    run->setups[op]));
    }
}

void sj_executor_record(const sj_executor *executor, sj_pass *pass, int32_t lane, int32_t lanes)
{
    const sj_simulation *run = executor->run;
    const sjssp_instance *instance = run->instance;
    if (pass->rows)
        keep_rows(run, pass, lane, lanes);
    double setup_time = 0;
    for (int32_t op = 0; sj_has(instance, SJ_SETUPS) && op < instance->operations.count; op++)
        setup_time += run->setups[op];
    pass->setup_time[lane] = setup_time;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        size_t cell = (size_t)job * (size_t)lanes + (size_t)lane;
        pass->absent[job] = (lane > 0 ? pass->absent[job] : 0) | (uint64_t)is_absent(run, job)
                                                                     << lane;
        pass->done[cell] = run->done[job];
        pass->begun[cell] = sj_job_settled(instance, job) ? sj_mean_release(instance, job)
                            : is_absent(run, job)
                                ? 0
                                : run->start[instance->jobs.at[job].operations.first];
    }
}

/*
 * Mark as critical what a critical operation waited for: its job's or its unit's predecessor, or
 * both in a tie.
 */
static void mark_causes(const sj_simulation *run, int32_t op, bool *critical)
{
    int32_t previous = run->previous[op];
    double ready = run->waits[op].ready, free = -INFINITY;
    if (previous >= 0) {
        int32_t calendar = run->instance->units[run->taken.unit[op]].calendar;
        double setup = sj_setup_after(run->instance, run->taken.unit[op], previous, op);
        free = run->end[previous];
        free = setup > 0 ? sj_work(run->instance, calendar, free, setup).end : free;
        critical[previous] |= !sj_exceeds(ready, free);
    }
    if (sj_exceeds(free, ready))
        return;
    SJ_FOR_ARCS (arc, run->network, op, SJ_BEFORE)
        critical[arc->op] |= !is_absent(run, run->instance->operations.at[arc->op].job) &&
                             !sj_exceeds(ready, run->end[arc->op] + arc->delay);
}

/* The operation of a job that ended last, or -1. */
static int32_t last_performed(const sj_simulation *run, int32_t job)
{
    sj_range steps = run->instance->jobs.at[job].operations;
    int32_t op = sj_range_end(steps) - 1;
    if (is_absent(run, job))
        return -1;
    while (op >= steps.first && (run->instance->operations.at[op].state == SJSSP_STATE_CANCELLED ||
                                 run->taken.mode[op] < 0))
        op--;
    return op < steps.first ? -1 : op;
}

/* Mark the work that ends the makespan, or the jobs that the objective pays for. */
static void mark_ends(const sj_simulation *run, sj_focus focus, bool *critical)
{
    const sjssp_instance *instance = run->instance;
    double makespan = 0;
    memset(critical, 0, (size_t)instance->operations.count * sizeof(bool));
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        int32_t due = instance->jobs.at[job].due.variate;
        bool late = due >= 0 && sj_exceeds(run->done[job], run->values[due]);
        int32_t last = focus == SJ_ON_ALL_JOBS || (focus == SJ_ON_LATE_JOBS && late)
                           ? last_performed(run, job)
                           : -1;
        if (last >= 0)
            critical[last] = true;
        makespan = SJ_MAX(makespan, run->done[job]);
    }
    for (int32_t i = 0; focus == SJ_ON_MAKESPAN && i < run->taken.count; i++)
        critical[run->taken.order[i]] = !sj_exceeds(makespan, run->end[run->taken.order[i]]);
}

/* Follow the critical paths back from those, in the reverse of the order in which work began. */
static void trace_back(sj_executor *executor, sj_focus focus, uint64_t *lanes, int32_t lane)
{
    const sj_simulation *run = executor->run;
    mark_ends(run, focus, executor->critical);
    for (int32_t i = run->taken.count - 1; i >= 0; i--) {
        int32_t op = run->taken.order[i];
        lanes[op] |= (uint64_t)executor->critical[op] << lane;
        if (executor->critical[op] && !sj_pinned(&run->instance->pins, op))
            mark_causes(run, op, executor->critical);
    }
}

static void mark_postponed(const sj_simulation *run, sj_trace trace, int32_t lane)
{
    const double *held = run->control.earliest;
    for (int32_t i = 0; held && i < run->taken.count; i++) {
        int32_t op = run->taken.order[i];
        trace.postponed[op] |=
            (uint64_t)(!sj_pinned(&run->instance->pins, op) && sj_exceeds(run->start[op], held[op]))
            << lane;
    }
}

static void keep_causes(const sj_simulation *run, sj_pass *pass, int32_t lane)
{
    const sjssp_instance *instance = run->instance;
    int32_t *causes = sj_pass_causes(pass, lane);
    for (int32_t i = 0; i < run->taken.count; i++) {
        int32_t op = run->taken.order[i];
        bool begun = sj_pinned(&instance->pins, op);
        causes[op] = begun ? -1 : run->steps[op].cause;
        pass->trace.on_unit[op] |= (uint64_t)(causes[op] >= 0 && causes[op] == run->previous[op])
                                   << lane;
    }
    for (int32_t job = 0; job < instance->jobs.count; job++)
        causes[instance->operations.count + job] = last_performed(run, job);
}

void sj_executor_trace(sj_executor *executor, sj_pass *pass, int32_t lane)
{
    size_t bytes = (size_t)pass->instance->operations.count * sizeof(uint64_t);
    if (lane == 0) {
        memset(pass->trace.causes ? pass->trace.on_unit : pass->trace.critical, 0, bytes);
        memset(pass->trace.postponed, 0, bytes);
        memset(pass->trace.focal, 0, bytes);
    }
    mark_postponed(executor->run, pass->trace, lane);
    if (pass->trace.causes) {
        keep_causes(executor->run, pass, lane);
        return;
    }
    trace_back(executor, SJ_ON_MAKESPAN, pass->trace.critical, lane);
    if (pass->trace.focus != SJ_ON_MAKESPAN)
        trace_back(executor, pass->trace.focus, pass->trace.focal, lane);
}

void sj_executor_run_block(sj_executor *executor, sj_pass *pass, const sj_block *block, bool traced)
{
    for (int32_t lane = 0; lane < block->count; lane++) {
        const double *values =
            sj_draws_get(&executor->draws, block->set, block->first + lane, pass->watch);
        pass->abandoned = !values || sj_watch_expired(pass->watch) ||
                          !sj_executor_run(executor, &executor->loaded, values, pass->watch);
        if (pass->abandoned)
            return;
        sj_executor_record(executor, pass, lane, block->lanes);
        if (traced)
            sj_executor_trace(executor, pass, lane);
    }
}

void sj_executor_timetable(sj_executor *executor, const sj_priorities *priorities, sj_plan *plan,
                           double *starts)
{
    const sjssp_instance *instance = executor->run->instance;
    sj_executor_run(executor, sj_executor_load(executor, priorities, NULL), instance->variates.mean,
                    (sj_watch){0});
    sj_simulation_plan(executor->run, plan);
    memcpy(starts, executor->run->start, (size_t)plan->count * sizeof *starts);
    sj_progress_clear_starts(instance, starts);
}
