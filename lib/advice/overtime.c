#include "advice/overtime.h"

#include "model/field.h"

#include <stdlib.h>

enum { MOST_WINDOWS = 48, MOST_BREAKS = 8 * MOST_WINDOWS, SCENARIOS = 48, PROPOSING_SAMPLE = 1 };

/* A time that overtime could open, and the weight of the work that is held up as it begins. */
typedef struct window {
    sj_interval time;
    double pressure;
    int32_t mode; /* of some such work */
} window;

typedef struct windows {
    window at[MOST_WINDOWS];
    int32_t count;
} windows;

typedef struct proposer {
    const sj_variant *v;
    const sjssp_instance *instance;
    windows *owners; /* by machine, and then by resource: the numbers of their calendars */
    double *queued;  /* by machine: the weighted time that work has waited for it */
    double *weight;  /* by job, in one run */
    int32_t *seen;   /* by resource: the last visit to it, so that several units count once */
    int32_t visit;
} proposer;

static void add_window(windows *list, double from, double to)
{
    if (list->count < MOST_WINDOWS)
        list->at[list->count++] = (window){{from, to}};
}

/* The first hours of each break, and each whole day within one from the hour at which it ends. */
static void list_windows(const sjssp_instance *instance, int32_t calendar, windows *list)
{
    const sj_dating *dating = &instance->dating;
    double hour = (double)SJ_HOUR / dating->unit, now = fmax(instance->now, 0);
    sj_breaks breaks = sj_breaks_after(instance, calendar, now);
    for (int32_t i = 0; i < MOST_BREAKS && list->count < MOST_WINDOWS; i++) {
        sj_interval off = sj_breaks_next(&breaks);
        if (off.end >= SJ_NEVER)
            break;
        if (off.end - off.start < 2 * hour)
            continue;
        double extended = fmin(off.start + SJ_EXTRA_HOURS * hour, off.end);
        if (off.start >= now && off.start > 0)
            add_window(list, off.start, extended);
        double opens = sj_wall_of_elapsed(dating, off.end * dating->unit);
        int32_t days =
            (int32_t)fmin(floor((off.end - fmax(extended, now)) / (24 * hour)), MOST_WINDOWS);
        for (; days > 0; days--) {
            double from = sj_elapsed_of_wall(dating, opens - (double)days * SJ_DAY) / dating->unit;
            if (from >= now)
                add_window(list, from, from + SJ_EXTRA_DAY_HOURS * hour);
        }
    }
}

/* `machine` is null, or a calendar that must be open for a window to count. */
static void press(windows *list, sj_interval held, double weight, int32_t mode,
                  const sj_calendar *machine)
{
    int32_t first;
    SJ_BISECT(first, i, list->count, list->at[i].time.end <= held.start);
    for (window *w = list->at + first; w < list->at + list->count && w->time.start < held.end;
         w++) {
        sj_interval part = {fmax(w->time.start, held.start), fmin(w->time.end, held.end)};
        w->pressure +=
            weight * (machine ? sj_worked_by(machine, part.end) - sj_worked_by(machine, part.start)
                              : part.end - part.start);
        w->mode = mode;
    }
}

static void press_operation(proposer *p, const sj_simulation *run, int32_t op, double weight)
{
    const sjssp_instance *instance = p->instance;
    const sj_resource_table *table = instance->network.resources;
    int32_t mode = run->taken.mode[op];
    bool begun = instance->operations.at[op].state == SJSSP_STATE_RUNNING;
    sj_interval held = {begun ? instance->now : fmin(run->waits[op].ready, run->start[op]),
                        run->end[op]};
    p->queued[instance->modes.at[mode].machine] +=
        begun ? 0 : weight * (run->start[op] - held.start);
    press(&p->owners[instance->modes.at[mode].machine], held, weight, mode, NULL);
    sj_needs needs = sj_needs_of(instance, mode);
    p->visit++;
    for (int32_t k = 0; k < needs.count; k++) {
        for (int32_t word = 0; word < table->words; word++) {
            for (uint64_t bits = sj_qualified(table, needs.at[k].skill)[word]; bits;
                 bits &= bits - 1) {
                int32_t resource = table->units[64 * word + sj_lowest_bit(bits)].resource;
                if (p->seen[resource] != p->visit)
                    press(&p->owners[instance->machines.count + resource], held, weight, mode,
                          sj_mode_calendar(&instance->network, mode));
                p->seen[resource] = p->visit;
            }
        }
    }
}

/* The jobs that the objective pays for in this run matter, and so do those that they wait for. */
static void weigh_jobs(proposer *p, const sj_simulation *run, int32_t chosen)
{
    const sjssp_instance *instance = p->instance;
    sj_focus focus = p->v->problem.focus;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        const sj_job *own = &instance->jobs.at[job];
        bool late =
            own->due.variate >= 0 && sj_exceeds(run->done[job], run->values[own->due.variate]);
        p->weight[job] = chosen >= 0                       ? job == chosen
                         : focus == SJ_ON_MAKESPAN         ? run->done[job]
                         : focus == SJ_ON_ALL_JOBS || late ? run->values[own->weight.variate]
                                                           : 0;
    }
    for (int32_t i = instance->jobs.count - 1; i >= 0; i--) {
        int32_t job = instance->network.job_order[i];
        sj_range links = instance->jobs.at[job].afters;
        for (int32_t k = links.first; k < sj_range_end(links); k++)
            p->weight[instance->afters.at[k].earlier] += p->weight[job] / links.count;
    }
}

static void press_run(proposer *p, const sj_simulation *run, int32_t chosen)
{
    weigh_jobs(p, run, chosen);
    for (int32_t i = 0; i < run->taken.count; i++) {
        const sj_operation *own = &p->instance->operations.at[run->taken.order[i]];
        if (own->state < SJSSP_STATE_FINISHED && p->weight[own->job] > 0)
            press_operation(p, run, run->taken.order[i], p->weight[own->job]);
    }
}

/* The resource with a skill whose shift has ended last by a time. */
static int32_t likeliest_to_stay(const sjssp_instance *instance, int32_t skill, double time)
{
    const sj_resource_table *table = instance->network.resources;
    double hours = 12.0 * SJ_HOUR / instance->dating.unit;
    sj_keyed best = {-1, -1};
    for (int32_t unit = 0; unit < table->unit_count; unit++) {
        if (!sj_in_set(sj_qualified(table, skill), unit))
            continue;
        double lately =
            sj_working_time(instance, table->units[unit].calendar, fmax(time - hours, 0), time);
        best = lately > best.key ? (sj_keyed){lately, table->units[unit].resource} : best;
    }
    return best.number;
}

/* Keep the list sorted, and no longer than `most`. */
static void offer(sj_overtime own, int32_t most, sj_overtime *list, int32_t *count)
{
    int32_t place = *count;
    for (int32_t i = 0; own.machine < 0 && i < *count;
         i++) /* a colleague with the same skills is in */
        if (list[i].machine < 0 && list[i].promise == own.promise &&
            list[i].time.start == own.time.start)
            return;
    if (!(own.promise > 0) || (place == most && own.promise <= list[most - 1].promise))
        return;
    place -= place == most;
    *count = place + 1;
    for (; place > 0 && list[place - 1].promise < own.promise; place--)
        list[place] = list[place - 1];
    list[place] = own;
}

/* A machine whose work needs someone who is off shift too is proposed with that person. */
static void offer_machine(const proposer *p, int32_t machine, const window *w, int32_t most,
                          sj_overtime *list, int32_t *count)
{
    sj_overtime own = {w->pressure, w->time, machine, -1};
    sj_needs needs = w->pressure > 0 ? sj_needs_of(p->instance, w->mode) : (sj_needs){0};
    for (int32_t k = 0; k < needs.count; k++) {
        if (sj_skill_cover(p->instance, needs.at[k].skill, w->time.start).start < w->time.end)
            continue;
        sj_overtime staffed = own;
        staffed.resource = likeliest_to_stay(p->instance, needs.at[k].skill, w->time.start);
        offer(staffed, most, list, count);
        own.promise = isfinite(needs.at[k].length) ? own.promise / 2 : 0; /* it may run on alone */
        break;
    }
    offer(own, most, list, count);
}

sjssp_status sj_propose_overtime(const sj_variant *v, int32_t job, double until, int32_t most,
                                 sj_overtime *proposals, int32_t *count, sjssp_error *error)
{
    const sjssp_instance *instance = v->instance;
    int32_t machines = instance->machines.count, owners = machines + instance->resources.count;
    *count = 0;
    if (!v->priorities && !sj_has(instance, SJ_BREAKS | SJ_RESOURCES))
        return SJSSP_OK;
    sj_arena arena = {0};
    proposer p = {v,
                  instance,
                  SJ_ARRAY(&arena, windows, owners),
                  SJ_ARRAY(&arena, double, machines),
                  SJ_ARRAY(&arena, double, instance->jobs.count),
                  SJ_ARRAY(&arena, int32_t, instance->resources.count)};
    sj_rerun rerun = sj_variant_rerun(v, &arena);
    bool failed = arena.failed;
    for (int32_t owner = 0; !failed && owner < owners; owner++)
        if (instance->time_off[owner].week)
            list_windows(instance, owner, &p.owners[owner]);
    sj_scenarios set =
        sj_variant_scenarios(v, PROPOSING_SAMPLE, SJ_MIN(SCENARIOS, v->question->scenarios));
    for (int32_t i = 0;
         !failed && i < set.count && (i == 0 || !sj_call_overdue(&v->question->call, 0, until));
         i++) {
        sj_rerun_scenario(&rerun, &set, i);
        press_run(&p, rerun.executor.run, job);
    }
    for (int32_t owner = 0; !failed && owner < owners; owner++) {
        for (const window *w = p.owners[owner].at; w < p.owners[owner].at + p.owners[owner].count;
             w++) {
            if (owner < machines)
                offer_machine(&p, owner, w, most, proposals, count);
            else
                offer((sj_overtime){w->pressure / 2, w->time, -1, owner - machines}, most,
                      proposals, count);
        }
    }
    bool by_units = !failed && *count == 0 && v->priorities; /* a fixed order would not use one */
    for (int32_t m = 0; by_units && m < machines; m++)
        if (!sj_is_unlimited(instance, m))
            offer((sj_overtime){p.queued[m], {NAN, NAN}, m, -1}, SJ_MIN(most, SJ_PROVED_REMEDIES),
                  proposals, count);
    sj_arena_free(&arena);
    return failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static sjssp_status add(sjssp_instance *instance, sj_overtime own, sjssp_error *error)
{
    if (isnan(own.time.start))
        return sjssp_instance_set_number(instance, SJSSP_MACHINE_COUNT, own.machine,
                                         instance->machines.at[own.machine].count + 1, error);
    if (own.machine >= 0)
        SJ_TRY(sjssp_instance_add_overtime(instance, SJ_MACHINE, own.machine, own.time.start,
                                           own.time.end, error));
    if (own.resource >= 0)
        SJ_TRY(sjssp_instance_add_overtime(instance, SJ_RESOURCE, own.resource, own.time.start,
                                           own.time.end, error));
    return SJSSP_OK;
}

sjssp_status sj_with_overtime(const sjssp_instance *instance, sj_overtime overtime,
                              sjssp_instance **copy, sjssp_error *error)
{
    sjssp_instance *made;
    SJ_TRY(sjssp_instance_copy(instance, &made, error));
    return sj_instance_deliver(made, add(made, overtime, error), copy, error);
}
