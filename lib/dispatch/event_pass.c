#include "dispatch/event_pass.h"

#include "model/progress.h"

bool sj_executor_run_plan(sj_executor *executor, const sj_plan *plan, const double *values,
                          sj_watch watch)
{
    sj_pins pins = sj_pins_of(plan);
    sj_control control = sj_index_control(executor->rule, &executor->loaded);
    control.pins = &pins;
    control.earliest = sj_held_until(plan);
    control.foresees_orders = true;
    executor->run->watch = watch;
    bool whole = sj_simulation_run(executor->run, control, values);
    executor->run->control.pins = NULL;
    return whole;
}

typedef struct events {
    sj_executor executor;
    double *lane; /* by variate */
} events;

/* Null if the watch expired. */
static const double *values_of(events *e, const sj_block *block, int32_t lane, sj_watch watch)
{
    if (block->lanes == 1)
        return block->table;
    if (sj_watch_expired(watch))
        return NULL;
    if (!block->table)
        return sj_draws_get(&e->executor.draws, block->set, block->first + lane, watch);
    for (size_t variate = 0; variate < (size_t)e->executor.draws.variates->count; variate++)
        e->lane[variate] = block->table[variate * (size_t)block->lanes + (size_t)lane];
    return e->lane;
}

/* As in the kernels, work that has begun starts when its job can go on. */
static void keep_times(sj_pass *pass, const sj_simulation *run)
{
    const sjssp_instance *instance = pass->instance;
    memcpy(pass->start, run->start, (size_t)instance->operations.count * sizeof(double));
    memcpy(pass->end, run->end, (size_t)instance->operations.count * sizeof(double));
    sj_progress_clear_starts(instance, pass->start);
    for (int32_t i = 0; i < instance->pins.count; i++) {
        int32_t op = instance->pins.order[i];
        if (instance->operations.at[op].state != SJSSP_STATE_RUNNING)
            pass->end[op] = pass->start[op];
    }
}

static void run_lanes(sj_pass *pass, const sj_plan *plan, const sj_block *block, bool traced)
{
    events *e = pass->events;
    sj_watch watch = block->lanes > 1 ? pass->watch : (sj_watch){0};
    for (int32_t lane = 0; lane < block->count; lane++) {
        const double *values = values_of(e, block, lane, watch);
        pass->abandoned = !values || !sj_executor_run_plan(&e->executor, plan, values, watch);
        if (pass->abandoned)
            return;
        sj_executor_record(&e->executor, pass, lane, block->lanes);
        if (traced)
            sj_executor_trace(&e->executor, pass, lane);
    }
    if (block->lanes == 1)
        keep_times(pass, e->executor.run);
}

sj_pass sj_pass_for(sj_arena *arena, const sjssp_instance *instance, sj_isa isa, int32_t lanes)
{
    sj_pass pass = sj_pass_new(arena, instance, isa, lanes);
    if (!sj_has(instance, SJ_EVENT_FEATURES))
        return pass;
    events made = {sj_executor_new(arena, instance, isa),
                   SJ_RAW_ARRAY(arena, double, instance->variates.count)};
    pass.events = sj_arena_copy(arena, &made, sizeof made);
    pass.kernel = pass.scalar = run_lanes;
    pass.trace.causes =
        SJ_RAW_ARRAY(arena, int32_t,
                     (size_t)lanes * (size_t)(instance->operations.count + instance->jobs.count));
    return pass;
}
