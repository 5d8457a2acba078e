#include "timing/pass.h"

#include "timing/prefetch.h"

#include <string.h>

static int32_t traced_arcs(const sjssp_instance *instance)
{
    return sj_has(instance, SJ_ASSEMBLIES)
               ? instance->network.first_arc[SJ_BEFORE][instance->operations.count]
               : 0;
}

sj_pass sj_pass_new(sj_arena *arena, const sjssp_instance *instance, sj_isa isa, int32_t lanes)
{
    static sj_pass_kernel *const kernels[SJ_ISA_COUNT] = {SJ_KERNEL_TABLE(sj_pass_run)};
    size_t jobs = (size_t)instance->jobs.count, units = (size_t)instance->unit_count;
    int32_t operations = instance->operations.count;
    const struct sj_calendar **calendars = SJ_ARRAY(arena, const struct sj_calendar *, units);
    for (size_t unit = 0; calendars && unit < units; unit++)
        calendars[unit] = sj_pausing_calendar(instance, (int32_t)unit);
    return (sj_pass){
        .instance = instance,
        .kernel = kernels[isa],
        .scalar = sj_pass_run_scalar,
        .begun = SJ_ARRAY(arena, double, jobs *(size_t)lanes),
        .done = SJ_ARRAY(arena, double, jobs *(size_t)lanes),
        .free = SJ_ARRAY(arena, double, units *(size_t)lanes),
        .setup_time = SJ_ARRAY(arena, double, lanes),
        .family = SJ_ARRAY(arena, int32_t,
                           units * (size_t)(sj_has(instance, SJ_OPTIONAL_ORDERS) ? lanes : 1)),
        .absent = SJ_ARRAY(arena, uint64_t, jobs),
        .start = SJ_ARRAY(arena, double, operations),
        .end = SJ_ARRAY(arena, double, operations),
        .previous = SJ_ARRAY(arena, int32_t, operations),
        .setup = SJ_ARRAY(arena, double, operations),
        .calendars = calendars,
        .in_working_time = SJ_ARRAY(arena, bool, jobs),
        .near_break = SJ_ARRAY(arena, int32_t, units),
        .trace = {.on_job = SJ_ARRAY(arena, uint64_t, operations),
                  .on_unit = SJ_ARRAY(arena, uint64_t, operations),
                  .on_arc = SJ_ARRAY(arena, uint64_t, traced_arcs(instance)),
                  .job_lanes = SJ_ARRAY(arena, uint64_t, jobs),
                  .unit_lanes = SJ_ARRAY(arena, uint64_t, units),
                  .critical = SJ_ARRAY(arena, uint64_t, operations),
                  .focal = SJ_ARRAY(arena, uint64_t, operations),
                  .postponed = SJ_ARRAY(arena, uint64_t, operations),
                  .job_instant = SJ_ARRAY(arena, uint64_t, jobs),
                  .unit_instant = SJ_ARRAY(arena, uint64_t, units),
                  .used = SJ_ARRAY(arena, bool, units)},
    };
}

void sj_pass_keep_rows(sj_pass *pass, sj_arena *arena, int32_t lanes)
{
    size_t cells = (size_t)pass->instance->operations.count * (size_t)lanes;
    sj_operation_rows rows = {SJ_ARRAY(arena, double, cells),  SJ_ARRAY(arena, double, cells),
                              SJ_ARRAY(arena, double, cells),  SJ_ARRAY(arena, double, cells),
                              SJ_ARRAY(arena, int32_t, cells), SJ_ARRAY(arena, int32_t, cells)};
    pass->rows = sj_arena_copy(arena, &rows, sizeof rows);
}

void sj_pass_link(sj_pass *pass, const sj_plan *plan)
{
    int32_t *last = pass->family; /* by unit; any run sets it afresh */
    for (int32_t unit = 0; unit < pass->instance->unit_count; unit++)
        last[unit] = -1;
    memset(pass->trace.on_arc, 0xff, (size_t)traced_arcs(pass->instance) * sizeof(uint64_t));
    for (int32_t i = 0; i < plan->count; i++) {
        int32_t op = plan->order[i];
        pass->previous[op] = last[plan->unit[op]];
        last[plan->unit[op]] = op;
    }
    *pass->setup_time = 0;
    for (int32_t op = 0; sj_has(pass->instance, SJ_SETUPS) && op < plan->count; op++) {
        pass->setup[op] = sj_setup_after(pass->instance, plan->unit[op], pass->previous[op], op);
        *pass->setup_time += pass->setup[op];
    }
}

void sj_pass_sum_up(sj_pass *pass)
{
    for (int32_t job = 0; job < pass->instance->jobs.count; job++) {
        sj_range steps = pass->instance->jobs.at[job].operations;
        pass->absent[job] = 0;
        pass->begun[job] = pass->start[steps.first];
        pass->done[job] = pass->end[sj_range_end(steps) - 1];
    }
}

void sj_pass_makespan(const sj_pass *pass, const sj_block *block, double *restrict out)
{
    const double *done = pass->done;
    memcpy(out, done, (size_t)block->count * sizeof *out);
    for (int32_t job = 1; job < pass->instance->jobs.count; job++) {
        done += block->lanes;
        for (int32_t lane = 0; lane < block->count; lane++) {
            double latest = out[lane], own = done[lane];
            out[lane] = SJ_MAX(latest, own);
        }
    }
}

uint64_t sj_pass_ends_last(const sj_pass *pass, const sj_block *block, const double *makespan,
                           int32_t job)
{
    const double *done = pass->done + (size_t)job * (size_t)block->lanes;
    uint64_t lanes = 0;
    for (int32_t lane = block->count - 1; lane >= 0; lane--)
        lanes += lanes + !sj_exceeds(makespan[lane], done[lane]);
    return lanes;
}

static void follow_causes(const sj_pass *pass)
{
    int32_t operations = pass->instance->operations.count;
    uint64_t *critical = pass->trace.critical;
    memset(critical, 0, (size_t)operations * sizeof *critical);
    for (int32_t job = 0; job < pass->instance->jobs.count; job++) {
        for (uint64_t lanes = pass->trace.job_lanes[job]; lanes; lanes &= lanes - 1) {
            const int32_t *causes = sj_pass_causes(pass, sj_lowest_bit(lanes));
            uint64_t lane = lanes & -lanes;
            for (int32_t op = causes[operations + job]; op >= 0 && !(critical[op] & lane);
                 op = causes[op])
                critical[op] |= lane;
        }
    }
}

void sj_pass_trace_back(sj_pass *pass, const sj_plan *plan)
{
    const sjssp_instance *instance = pass->instance;
    sj_trace trace = pass->trace;
    if (trace.causes) {
        follow_causes(pass);
        return;
    }
    memset(trace.unit_lanes, 0, (size_t)instance->unit_count * sizeof(uint64_t));
    for (int32_t i = plan->count - 1; i >= 0; i--) {
        if (i >= 2 * SJ_AHEAD && plan->count >= SJ_UNCACHED) {
            int32_t soon = plan->order[i - 2 * SJ_AHEAD];
            SJ_PREFETCH(&instance->operations.at[soon]);
            SJ_PREFETCH(&plan->unit[soon]);
            SJ_PREFETCH(&trace.on_job[soon]);
            SJ_PREFETCH(&trace.on_unit[soon]);
        }
        int32_t op = plan->order[i], number = instance->operations.at[op].job;
        uint64_t absent = pass->absent[number], passing = trace.unit_lanes[plan->unit[op]];
        uint64_t lanes = (trace.job_lanes[number] | passing) & ~absent;
        trace.critical[op] = lanes;
        trace.job_lanes[number] = lanes & trace.on_job[op];
        trace.unit_lanes[plan->unit[op]] = (lanes & trace.on_unit[op]) | (passing & absent);
        if (!sj_has(instance, SJ_ASSEMBLIES) || op != instance->jobs.at[number].operations.first)
            continue;
        SJ_FOR_ARCS (arc, &instance->network, op, SJ_BEFORE)
            trace.job_lanes[instance->operations.at[arc->op].job] |=
                trace.job_lanes[number] & trace.on_arc[arc - instance->network.arcs[SJ_BEFORE]];
    }
}
