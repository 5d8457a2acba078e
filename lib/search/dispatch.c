#include "search/dispatch.h"

#include "model/machine.h"
#include "search/heap.h"

typedef struct station {
    sj_heap waiting; /* operations, by priority */
    sj_heap units;   /* by when they are free */
    double queued;   /* the work that waits */
    bool called;     /* it has an event */
} station;

struct sj_dispatcher {
    const sjssp_instance *instance;
    const sj_pins *pins;
    station *stations; /* by machine */
    /* Numbers below the operation count are arrivals; the rest call a machine to take work. */
    sj_heap events;
    double *remaining; /* by operation: its job's work from it on */
    double *ready;     /* by job: when its next operation can start, as far as is known */
    int32_t *waits;    /* by job: how many of them have not been placed */
    int32_t *family;   /* by unit */
    double *free;      /* by unit */
    sj_rule rule;
    const sj_urgency *urgency; /* in place of the rule, if not null */
    sj_plan *plan;
    int32_t placed;
};

static void sum_remaining_work(sj_dispatcher *d)
{
    const sjssp_instance *instance = d->instance;
    for (int32_t op = instance->operations.count - 1; op >= 0; op--) {
        const sj_operation *operation = &instance->operations.at[op];
        for (int32_t mode = operation->modes.first; mode < sj_range_end(operation->modes); mode++)
            d->remaining[op] += sj_mean_duration(instance, mode) / operation->modes.count;
        if (op < sj_last_operation(instance, operation->job))
            d->remaining[op] += operation->lag + d->remaining[op + 1];
    }
}

sj_dispatcher *sj_dispatcher_new(sj_arena *arena, const sjssp_instance *instance,
                                 const sj_pins *pins)
{
    int32_t jobs = instance->jobs.count, machines = instance->machines.count;
    sj_dispatcher *d = SJ_ARRAY(arena, sj_dispatcher, 1);
    sj_keyed *waiting = SJ_ARRAY(arena, sj_keyed, instance->modes.count);
    sj_keyed *units = SJ_ARRAY(arena, sj_keyed, instance->unit_count);
    sj_dispatcher made = {
        .instance = instance,
        .pins = pins,
        .free = SJ_ARRAY(arena, double, instance->unit_count),
        .stations = SJ_ARRAY(arena, station, machines),
        .events.at = SJ_ARRAY(arena, sj_keyed, jobs + machines),
        .remaining = SJ_ARRAY(arena, double, instance->operations.count),
        .ready = SJ_ARRAY(arena, double, jobs),
        .waits = SJ_ARRAY(arena, int32_t, jobs),
        .family = SJ_ARRAY(arena, int32_t, instance->unit_count),
    };
    if (arena->failed)
        return NULL;
    *d = made;
    for (int32_t mode = 0; mode < instance->modes.count; mode++)
        d->stations[instance->modes.at[mode].machine].waiting.count++;
    for (int32_t m = 0; m < machines; m++) {
        int32_t room = d->stations[m].waiting.count;
        d->stations[m] = (station){.waiting.at = waiting,
                                   .units.at = units + instance->machines.at[m].units.first};
        waiting += room;
    }
    sum_remaining_work(d);
    return d;
}

/* The least goes first. */
static double priority(const sj_dispatcher *d, int32_t op, double duration, double now)
{
    const sjssp_instance *instance = d->instance;
    const sj_job *job = &instance->jobs.at[instance->operations.at[op].job];
    const double *mean = instance->sources.mean;
    double remaining = d->remaining[op];
    double due = job->due.source < 0 ? 2 * SJ_LARGEST : mean[job->due.source];
    if (d->urgency)
        return d->urgency->by_job[instance->operations.at[op].job] - d->urgency->haste * remaining;
    switch (d->rule) {
    case SJ_MOPNR:
        return op - sj_range_end(job->operations);
    case SJ_FDD:
        return (d->remaining[job->operations.first] - remaining + duration) /
               (remaining + SJ_ABSOLUTE_SLACK);
    case SJ_SPT:
        return duration;
    case SJ_FIFO:
        return now;
    case SJ_WSRPT:
        return remaining / (mean[job->weight.source] + SJ_ABSOLUTE_SLACK);
    case SJ_EDD:
        return due;
    case SJ_SLACK:
        return due - remaining;
    default:
        return -remaining;
    }
}

static int32_t choose_mode(const sj_dispatcher *d, int32_t op, double now)
{
    const sjssp_instance *instance = d->instance;
    sj_range modes = instance->operations.at[op].modes;
    int32_t best = modes.first;
    double soonest = INFINITY;
    for (int32_t mode = modes.first; modes.count > 1 && mode < sj_range_end(modes); mode++) {
        int32_t machine = instance->modes.at[mode].machine;
        const station *at = &d->stations[machine];
        double turn = SJ_MAX(now, at->units.at[0].key) + at->queued / at->units.count;
        double end = sj_work(instance, machine, turn, sj_mean_duration(instance, mode)).end;
        if (end < soonest) {
            soonest = end;
            best = mode;
        }
    }
    return best;
}

static void call_machine(sj_dispatcher *d, int32_t machine, double now)
{
    station *at = &d->stations[machine];
    if (at->called || at->waiting.count == 0)
        return;
    at->called = true;
    sj_heap_push(&d->events, SJ_MAX(now, at->units.at[0].key), d->plan->count + machine);
}

static void arrive(sj_dispatcher *d, int32_t op, double now)
{
    int32_t mode = d->plan->mode[op] = choose_mode(d, op, now);
    int32_t machine = d->instance->modes.at[mode].machine;
    double duration = sj_mean_duration(d->instance, mode);
    sj_heap_push(&d->stations[machine].waiting, priority(d, op, duration, now), op);
    d->stations[machine].queued += duration;
    call_machine(d, machine, now);
}

/* `announce` is false while the pinned operations are placed, before any event. */
static void release_successors(sj_dispatcher *d, int32_t op, double end, bool announce)
{
    const sjssp_instance *instance = d->instance;
    sj_neighbours later = sj_job_neighbours(instance, op, 1);
    for (int32_t k = 0; k < later.count; k++) {
        int32_t next = sj_neighbour(later, k), job = instance->operations.at[next].job;
        d->ready[job] = SJ_MAX(d->ready[job], end + instance->operations.at[op].lag);
        d->waits[job] -= later.list != NULL;
        if (d->waits[job] == 0 && announce)
            sj_heap_push(&d->events, d->ready[job], next);
    }
}

/* Returns when the operation ends. */
static double place(sj_dispatcher *d, int32_t op, int32_t unit, double now)
{
    const sjssp_instance *instance = d->instance;
    int32_t machine = instance->units[unit].machine;
    double setup = sj_setup_time(instance, machine, d->family[unit], op);
    double free = sj_work(instance, machine, d->free[unit], setup).end;
    double duration = sj_mean_duration(instance, d->plan->mode[op]);
    d->plan->order[d->placed++] = op;
    d->plan->unit[op] = unit;
    d->family[unit] = instance->operations.at[op].family;
    return d->free[unit] = sj_work(instance, machine, SJ_MAX(now, free), duration).end;
}

static void take_work(sj_dispatcher *d, int32_t machine, double now)
{
    station *at = &d->stations[machine];
    int32_t op = sj_heap_pop(&at->waiting).number, unit = sj_heap_pop(&at->units).number;
    double end = place(d, op, unit, now);
    sj_heap_push(&at->units, end, unit);
    at->queued =
        at->waiting.count > 0 ? at->queued - sj_mean_duration(d->instance, d->plan->mode[op]) : 0;
    at->called = false;
    call_machine(d, machine, now);
    release_successors(d, op, end, true);
}

static void place_pinned(sj_dispatcher *d)
{
    const sjssp_instance *instance = d->instance;
    for (int32_t unit = 0; unit < instance->unit_count; unit++) {
        d->family[unit] = instance->units[unit].family;
        d->free[unit] = instance->units[unit].opens;
    }
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        d->ready[job] = instance->sources.mean[instance->jobs.at[job].release.source];
        d->waits[job] = instance->jobs.at[job].joins[0].count;
    }
    for (int32_t i = 0; i < d->pins->count; i++) {
        int32_t op = d->pins->order[i];
        d->plan->mode[op] = d->pins->mode[op];
        release_successors(
            d, op, place(d, op, d->pins->unit[op], d->ready[instance->operations.at[op].job]),
            false);
    }
}

static bool run(sj_dispatcher *d, sj_plan *plan, sj_watch watch)
{
    const sjssp_instance *instance = d->instance;
    d->plan = plan;
    d->placed = d->events.count = 0;
    place_pinned(d);
    for (int32_t m = 0; m < instance->machines.count; m++) {
        sj_range units = instance->machines.at[m].units;
        station *at = &d->stations[m]; /* a run that was given up leaves work behind */
        *at = (station){.waiting.at = at->waiting.at, .units.at = at->units.at};
        for (int32_t unit = units.first; unit < sj_range_end(units); unit++)
            sj_heap_push(&d->stations[m].units, d->free[unit], unit);
    }
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        int32_t op = instance->jobs.at[job].operations.first,
                last = sj_last_operation(instance, job);
        while (op <= last && sj_pinned(d->pins, op))
            op++;
        if (d->waits[job] == 0 && op <= last)
            sj_heap_push(&d->events, d->ready[job], op);
    }
    for (int32_t step = 0; d->events.count > 0; step++) {
        if (sj_watch_stops(watch, step))
            return false;
        sj_keyed event = sj_heap_pop(&d->events);
        if (event.number < plan->count)
            arrive(d, event.number, event.key);
        else
            take_work(d, event.number - plan->count, event.key);
    }
    return true;
}

bool sj_dispatch_within(sj_dispatcher *d, sj_rule rule, sj_plan *plan, sj_watch watch)
{
    d->rule = rule;
    d->urgency = NULL;
    return run(d, plan, watch);
}

bool sj_dispatch_by(sj_dispatcher *d, const sj_urgency *urgency, sj_plan *plan, sj_watch watch)
{
    d->urgency = urgency;
    return run(d, plan, watch);
}
