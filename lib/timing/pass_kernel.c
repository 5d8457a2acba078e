/*
 * The loop of the forward pass, built once for each instruction set.
 *
 * A unit's row is in its machine's working time, where work and setups meet no breaks. A job's row
 * is on the clock, except between two of its steps that keep the same calendar with no lag.
 */
#include "timing/pass.h"

#include "timing/calendar_rows.h"
#include "timing/prefetch.h"

/* The lanes in which `time` plus `wait` is at least `other`, but for rounding. */
SJ_ALWAYS_INLINE uint64_t reaches(const double *time, double wait, const double *other,
                                  size_t lanes)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < lanes; i += VD_LANES) {
        vd generous = vd_load(time + i) * (1 + SJ_RELATIVE_SLACK) + (wait + SJ_ABSOLUTE_SLACK);
        bits |= vd_at_least(generous, vd_load(other + i)) << i;
    }
    return bits;
}

SJ_ALWAYS_INLINE void delay(double *ready, const double *time, double wait, size_t lanes)
{
    for (size_t i = 0; i < lanes; i += VD_LANES)
        vd_store(ready + i, vd_max(vd_load(ready + i), vd_load(time + i) + wait));
}

/* Hold a job back for the arcs into an operation. A job's row has the end of its latest one. */
SJ_ALWAYS_INLINE void follow_arcs(sj_pass *pass, int32_t op, double *ready, size_t lanes,
                                  bool traced)
{
    const sj_network *network = &pass->instance->network;
    SJ_FOR_ARCS (arc, network, op, SJ_BEFORE) {
        const double *end = pass->done + (size_t)pass->instance->operations.at[arc->op].job * lanes;
        if (end != ready || arc->delay > 0)
            delay(ready, end, arc->delay, lanes);
    }
    if (!traced || !sj_has(pass->instance, SJ_ASSEMBLIES))
        return;
    SJ_FOR_ARCS (arc, network, op, SJ_BEFORE) {
        const double *end = pass->done + (size_t)pass->instance->operations.at[arc->op].job * lanes;
        if (end != ready)
            pass->trace.on_arc[arc - network->arcs[SJ_BEFORE]] =
                reaches(end, arc->delay, ready, lanes);
    }
}

/* Whether a job's row stays in working time from one operation to the next. */
static inline bool stays_in_working_time(const sj_pass *pass, const sj_plan *plan, int32_t op)
{
    const sjssp_instance *instance = pass->instance;
    const sj_operation *operations = instance->operations.at;
    return op + 1 < plan->count && operations[op + 1].job == operations[op].job &&
           sj_delay_after(&instance->network, op) == 0 &&
           pass->calendars[plan->unit[op + 1]] == pass->calendars[plan->unit[op]];
}

/*
 * The setup before an operation. It needs the machine but not the job, so it starts as soon as the
 * unit is free.
 */
static inline double set_up(sj_pass *pass, int32_t op, int32_t machine, int32_t unit)
{
    double time = sj_setup_time(pass->instance, machine, pass->family[unit], op);
    pass->family[unit] = pass->instance->operations.at[op].family;
    return time;
}

/* Where orders may not come, what ran before differs from lane to lane. */
static void set_up_by_lane(sj_pass *pass, int32_t op, int32_t machine, int32_t unit, size_t lanes,
                           double *times)
{
    memset(times, 0, lanes * sizeof *times);
    const sjssp_instance *instance = pass->instance;
    const sj_operation *operation = &instance->operations.at[op];
    for (size_t i = 0; machine >= 0 && instance->machines.at[machine].setups.count > 0 && i < lanes;
         i++) {
        size_t cell = (size_t)unit * lanes + i;
        if (pass->absent[operation->job] >> i & 1)
            continue;
        double time = times[i] = sj_setup_time(instance, machine, pass->family[cell], op);
        pass->free[cell] += time;
        pass->setup_time[i] += time;
        pass->trace.unit_instant[unit] &= ~((uint64_t)(time > 0) << i);
        pass->family[cell] = operation->family;
    }
}

/* Fill an operation's rows. `setups` are by lane, or null if all lanes have `setup`. */
static void keep_rows(const sj_pass *pass, const sj_plan *plan, int32_t op, const double *start,
                      const double *end, const double *duration, const double *setups, double setup,
                      size_t lanes)
{
    uint64_t absent = pass->absent[pass->instance->operations.at[op].job];
    for (size_t i = 0; i < lanes; i++)
        sj_pass_put(pass, (size_t)op * lanes + i,
                    absent >> i & 1
                        ? SJ_NOT_DONE
                        : sj_cell_in_plan(pass->instance, plan, op, (sj_interval){start[i], end[i]},
                                          duration[i], setups ? setups[i] : setup));
}

/* Undo an operation in the lanes where its order did not come, so that nothing waits for it. */
static void skip(sj_pass *pass, int32_t op, double *job, double *unit, const double *unit_before)
{
    uint64_t absent = pass->absent[pass->instance->operations.at[op].job];
    sj_lanes_fill(job, absent, -INFINITY);
    pass->trace.postponed[op] &= ~absent;
    for (; absent; absent &= absent - 1)
        unit[sj_lowest_bit(absent)] = unit_before[sj_lowest_bit(absent)];
}

/* Hold an operation back until its planned start, and trace it: it may then wait for nothing. */
static void hold_to_plan(sj_pass *pass, int32_t op, sj_row_calendar in, double planned, double *job,
                         const double *unit, double setup, size_t lanes)
{
    const sj_calendar *calendar = in.calendar;
    double held = calendar ? sj_worked_by(calendar, planned) : planned;
    double on_clock[SJ_BLOCK];
    uint64_t on_job = 0, on_unit = 0, postponed = 0;
    for (size_t i = 0; i < lanes; i++) {
        double ready = SJ_MAX(SJ_MAX(job[i], unit[i] + setup), held);
        on_job |= (uint64_t)!sj_exceeds(ready, job[i]) << i;
        on_unit |= (uint64_t)!sj_exceeds(ready, unit[i] + setup) << i;
        job[i] = ready;
    }
    if (calendar)
        sj_row_to_clock(in, on_clock, job, NULL, lanes);
    for (size_t i = 0; i < lanes; i++)
        postponed |= (uint64_t)sj_exceeds(calendar ? on_clock[i] : job[i], planned) << i;
    pass->trace.on_job[op] = on_job;
    pass->trace.on_unit[op] = on_unit;
    pass->trace.postponed[op] = sj_pinned(&pass->instance->pins, op) ? 0 : postponed;
}

/* In which lanes an operation waited for its job, and for its unit. */
typedef struct waits {
    uint64_t on_job, on_unit;
} waits;

/* Work from when both the job and the unit are ready. `setup` and `start` may be null. */
SJ_ALWAYS_INLINE waits work(double *job, double *unit, const double *setup, const double *duration,
                            double *start, size_t lanes)
{
    waits waited = {0};
#pragma GCC unroll 16
    for (size_t i = 0; i < lanes; i += VD_LANES) {
        vd job_ready = vd_load(job + i), unit_ready = vd_load(unit + i);
        if (setup)
            unit_ready += *setup;
        vd begin = vd_max(job_ready, unit_ready), end = begin + vd_load(duration + i);
        vd nearly = begin * (1 - SJ_RELATIVE_SLACK) - SJ_ABSOLUTE_SLACK;
        vd_store(job + i, end);
        vd_store(unit + i, end);
        if (start)
            vd_store(start + i, begin);
        waited.on_job |= vd_at_least(job_ready, nearly) << i;
        waited.on_unit |= vd_at_least(unit_ready, nearly) << i;
    }
    return waited;
}

/*
 * All times within a break are one working time, so waits may tie there that do not on the clock.
 * Of those, keep only the last to end. `ready` is the job's row on the clock, or null if it stayed
 * in working time.
 */
static void break_ties(sj_pass *pass, const sj_plan *plan, int32_t op, const double *ready,
                       const double *end, const double *duration)
{
    sj_trace *trace = &pass->trace;
    uint64_t *on_job = &trace->on_job[op], *on_unit = &trace->on_unit[op];
    uint64_t job_instant = trace->job_instant[pass->instance->operations.at[op].job];
    const sj_calendar *calendar = pass->calendars[plan->unit[op]];
    uint64_t may_differ = ready ? UINT64_MAX : job_instant ^ trace->unit_instant[plan->unit[op]];
    for (uint64_t lanes = plan->planned ? *on_job | *on_unit : *on_job & *on_unit & may_differ;
         lanes; lanes &= lanes - 1) {
        int i = sj_lowest_bit(lanes);
        double start = end[i] - duration[i], slack = sj_just_after(end[i]) - end[i];
        double edges[] = {sj_calendar_clock(calendar, start - slack) + slack,
                          sj_calendar_clock(calendar, start + slack) - slack};
        double unit = edges[(*on_unit & trace->unit_instant[plan->unit[op]]) >> i & 1];
        double job = ready ? ready[i] : edges[(*on_job & job_instant) >> i & 1];
        double last = fmax(fmax(job, unit), plan->planned ? plan->planned[op] : 0);
        *on_job &= ~((uint64_t)sj_exceeds(last, job) << i);
        *on_unit &= ~((uint64_t)sj_exceeds(last, unit) << i);
    }
}

/* The rest of an operation's trace, on a machine that pauses. */
SJ_ALWAYS_INLINE void trace_pauses(sj_pass *pass, const sj_plan *plan, int32_t op, double setup,
                                   const double *ready, const double *end, const double *duration,
                                   size_t lanes)
{
    int32_t job = pass->instance->operations.at[op].job;
    uint64_t *on_unit = &pass->trace.unit_instant[plan->unit[op]], instant = 0;
    *on_unit &= setup > 0 ? 0 : UINT64_MAX;
    /* Units mostly tie with their first work, and no chain of waits goes on from there. */
    if (plan->planned ||
        (pass->trace.used[plan->unit[op]] && (pass->trace.on_job[op] & pass->trace.on_unit[op])))
        break_ties(pass, plan, op, ready, end, duration);
    pass->trace.used[plan->unit[op]] = true;
    vd shortest = vd_load(duration);
    for (size_t i = VD_LANES; i < lanes; i += VD_LANES)
        shortest = vd_min(shortest, vd_load(duration + i));
    for (size_t i = 0; vd_at_least(vd_all(0), shortest) && i < lanes; i += VD_LANES)
        instant |= vd_at_least(vd_all(0), vd_load(duration + i)) << i;
    pass->trace.job_instant[job] = instant;
    *on_unit = (*on_unit & pass->absent[job]) | (instant & ~pass->absent[job]);
}

/* After an operation, bring back to the clock what is wanted there. `start` may be null. */
SJ_ALWAYS_INLINE void leave_working_time(sj_pass *pass, const sj_plan *plan, int32_t op,
                                         sj_row_calendar in, double *start, double *job,
                                         const double *duration, size_t lanes)
{
    bool stays = lanes > 1 && !pass->rows && stays_in_working_time(pass, plan, op);
    pass->in_working_time[pass->instance->operations.at[op].job] = stays;
    if (start)
        sj_row_to_clock(in, start, start, NULL, lanes);
    if (!stays)
        sj_row_to_clock(in, job, job, duration, lanes);
}

/* Before an operation, take its job's row into working time. A certain release is one number. */
SJ_ALWAYS_INLINE void enter_working_time(const sjssp_instance *instance, int32_t op,
                                         sj_row_calendar in, double *job, size_t lanes)
{
    sj_arcs arcs = sj_arcs_of(&instance->network, op, SJ_BEFORE);
    int32_t release = instance->jobs.at[instance->operations.at[op].job].release.variate;
    if (lanes == 1 || arcs.first != arcs.end || instance->variates.dist[release]) {
        sj_row_to_working_time(in, job, lanes);
        return;
    }
    vd worked = vd_all(sj_calendar_worked(in.calendar, sj_first_break(in, *job, true), *job));
    for (size_t i = 0; i < lanes; i += VD_LANES)
        vd_store(job + i, worked);
}

SJ_ALWAYS_INLINE void begin(sj_pass *pass, const sj_block *block, size_t lanes, double *scratch)
{
    const sjssp_instance *instance = pass->instance;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        memcpy(pass->done + (size_t)job * lanes,
               sj_block_row(block, instance->jobs.at[job].release.variate, scratch),
               lanes * sizeof(double));
    memset(pass->free, 0, (size_t)instance->unit_count * lanes * sizeof(double));
    memset(pass->setup_time, 0, lanes * sizeof(double));
    size_t families = sj_has(instance, SJ_OPTIONAL_ORDERS) ? lanes : 1;
    for (size_t unit = 0; sj_has(instance, SJ_SETUPS) && unit < (size_t)instance->unit_count;
         unit++) {
        const sj_unit *own = &instance->units[unit];
        const sj_calendar *calendar = pass->calendars[unit];
        double opens = calendar ? sj_worked_by(calendar, own->opens) : own->opens;
        for (size_t i = 0; i < families; i++)
            pass->family[unit * families + i] = own->family;
        for (size_t i = 0; i < lanes; i++)
            pass->free[unit * lanes + i] = opens;
    }
    if (sj_has(instance, SJ_BREAKS)) {
        memset(pass->in_working_time, 0, (size_t)instance->jobs.count * sizeof(bool));
        memset(pass->trace.used, 0, (size_t)instance->unit_count * sizeof(bool));
        memset(pass->trace.unit_instant, 0, (size_t)instance->unit_count * sizeof(uint64_t));
    }
    sj_pass_draw_absent(pass, block);
}

/* The durations at a position in the order, drawn in a batch with those of the next positions. */
static inline const double *draw_ahead(const sjssp_instance *instance, const sj_plan *plan,
                                       int32_t position, const sj_block *block, double *batch)
{
    if (position % SJ_BATCH == 0) {
        int32_t variates[SJ_BATCH], count = SJ_MIN(SJ_BATCH, plan->count - position);
        for (int32_t k = 0; k < count; k++)
            variates[k] = sj_variate_at(instance, plan, position + k);
        sj_scenarios_draw(block->set, variates, count, block->number, batch);
    }
    return batch + (size_t)(position % SJ_BATCH) * SJ_BLOCK;
}

SJ_ALWAYS_INLINE void expect_writes(const sj_pass *pass, int32_t op, size_t lanes, bool traced)
{
    SJ_PREFETCH(pass->done + (size_t)pass->instance->operations.at[op].job * lanes);
    if (lanes == 1) {
        SJ_PREFETCH(pass->start + op);
        SJ_PREFETCH(pass->end + op);
    }
    if (traced) {
        SJ_PREFETCH(pass->trace.on_job + op);
        SJ_PREFETCH(pass->trace.on_unit + op);
    }
}

/*
 * Unless it is `general`, an operation waits only for the one before it on its job and on its unit.
 */
SJ_ALWAYS_INLINE void run(sj_pass *pass, const sj_plan *plan, sj_block block, size_t lanes,
                          bool general, bool traced)
{
    const sjssp_instance *instance = pass->instance;
    const uint32_t features = general ? instance->network.features : 0;
    const sj_operation *operations = instance->operations.at;
    const sj_mode *modes = instance->modes.at;
    const sj_plan p = *plan;
    double *const done = pass->done, *const free = pass->free;
    _Alignas(64) double scratch[SJ_BATCH * SJ_BLOCK], unit_before[SJ_BLOCK], ready[SJ_BLOCK];
    _Alignas(64) double starts[SJ_BLOCK], setups[SJ_BLOCK];
    const bool by_lane = (features & SJ_SETUPS) && (features & SJ_OPTIONAL_ORDERS);
    double setup_time = 0;
    begin(pass, &block, lanes, scratch);
    const int32_t looking = sj_prefetch_count(plan);
    pass->abandoned = false;
    for (int32_t i = 0; i < p.count; i++) {
        if (i < looking) {
            sj_prefetch_step(instance, &p, &block, i);
            expect_writes(pass, p.order[i + SJ_AHEAD], lanes, traced);
        }
        if (lanes > 1 && sj_watch_stops(pass->watch, i)) {
            pass->abandoned = true;
            return;
        }
        int32_t op = p.order[i];
        const sj_mode *mode = &modes[p.mode[op]];
        size_t row = (size_t)operations[op].job * lanes;
        double *job = done + row, *unit = free + (size_t)p.unit[op] * lanes;
        const double *duration = block.table ? sj_block_row(&block, mode->duration.variate, NULL)
                                             : draw_ahead(instance, plan, i, &block, scratch);
        bool skipped = (features & SJ_OPTIONAL_ORDERS) && pass->absent[operations[op].job];
        if (skipped)
            memcpy(unit_before, unit, lanes * sizeof *unit);
        int32_t machine = general ? instance->units[p.unit[op]].machine : -1;
        bool on_clock = !(features & SJ_BREAKS) || !pass->in_working_time[operations[op].job];
        if ((features & SJ_ARC_FEATURES) && on_clock)
            follow_arcs(pass, op, job, lanes, traced);
        double setup = 0;
        if (by_lane)
            set_up_by_lane(pass, op, machine, p.unit[op], lanes, setups);
        else if (features & SJ_SETUPS)
            setup_time += setup = set_up(pass, op, machine, p.unit[op]);
        sj_row_calendar in = {features & SJ_BREAKS ? pass->calendars[p.unit[op]] : NULL,
                              pass->near_break + p.unit[op]};
        if (in.calendar && on_clock && traced)
            memcpy(ready, job, lanes * sizeof *job);
        if (in.calendar && on_clock)
            enter_working_time(instance, op, in, job, lanes);
        if (general && p.planned)
            hold_to_plan(pass, op, in, p.planned[op], job, unit, setup, lanes);
        double *start = lanes == 1 ? pass->start + op : general && pass->rows ? starts : NULL;
        if (lanes > 1 && !pass->omits_begun &&
            (op == 0 || operations[op - 1].job != operations[op].job))
            start = pass->begun + row;
        const double *waiting = general ? &setup : NULL;
        if (traced && !(general && p.planned)) {
            waits waited = work(job, unit, waiting, duration, start, lanes);
            pass->trace.on_job[op] = waited.on_job;
            pass->trace.on_unit[op] = waited.on_unit;
        } else {
            work(job, unit, waiting, duration, start, lanes);
        }
        if (in.calendar && traced)
            trace_pauses(pass, plan, op, setup, on_clock ? ready : NULL, job, duration, lanes);
        if (in.calendar)
            leave_working_time(pass, &p, op, in, start, job, duration, lanes);
        if (lanes == 1)
            pass->end[op] = *job;
        if (general && pass->rows)
            keep_rows(pass, &p, op, start, job, duration, by_lane ? setups : NULL, setup, lanes);
        if (skipped)
            skip(pass, op, job, unit, unit_before);
    }
    for (size_t i = 0; (features & SJ_SETUPS) && i < lanes; i++)
        pass->setup_time[i] += setup_time;
    for (int32_t job = 0; lanes == 1 && job < instance->jobs.count; job++)
        pass->begun[job] = pass->start[instance->jobs.at[job].operations.first];
    for (int32_t job = 0; (features & SJ_OPTIONAL_ORDERS) && job < instance->jobs.count; job++) {
        sj_lanes_fill(pass->begun + (size_t)job * lanes, pass->absent[job], 0);
        sj_lanes_fill(done + (size_t)job * lanes, pass->absent[job], 0);
    }
}

/*
 * Each common case gets its own copy of the loop, from which the compiler removes the tests for
 * features and fixes the number of lanes.
 */
void SJ_KERNEL(sj_pass_run)(sj_pass *pass, const sj_plan *plan, const sj_block *block, bool traced)
{
    /* On a table of fixed times, every order comes. */
    uint32_t harmless =
        SJ_CHOICES | SJ_PROGRESS | SJ_COMPILED_FEATURES | (block->set ? 0 : SJ_OPTIONAL_ORDERS);
    bool general = plan->planned || pass->rows || !sj_has_only(pass->instance, harmless);
    if (!general && block->lanes == SJ_BLOCK)
        run(pass, plan, *block, SJ_BLOCK, false, traced);
    else if (block->lanes == SJ_BLOCK)
        run(pass, plan, *block, SJ_BLOCK, true, traced);
    else if (!general && VD_LANES == 1 && block->lanes == 1)
        run(pass, plan, *block, 1, false, traced);
    else if (VD_LANES == 1 && block->lanes == 1)
        run(pass, plan, *block, 1, true, traced);
    else
        run(pass, plan, *block, (size_t)block->lanes, general, traced);
}
