#include "dispatch/simulation.h"

#include "dispatch/appointments.h"
#include "dispatch/precedence.h"
#include "dispatch/requests.h"
#include "dispatch/staff.h"
#include "dispatch/tasks.h"
#include "model/progress.h"

#include <assert.h>
#include <string.h>

/* No unit is kept idle for an order that is less likely to come than this. */
static const double LEAST_AWAITED_PROBABILITY = 0.5;

static int32_t first_of(const sj_simulation *run, int32_t job)
{
    return run->instance->jobs.at[job].operations.first;
}

/* An operation's own release is one more predecessor if it is uncertain. */
static void wait_for_times(const sj_simulation *run, int32_t op, sj_wait *wait)
{
    const sj_step_rules *rules = &run->network->steps[op];
    const sj_variates *variates = &run->instance->variates;
    bool uncertain = rules->release >= 0 && variates->dist[rules->release];
    double release = rules->release >= 0 ? variates->mean[rules->release] : 0;
    wait->expected = fmax(release, rules->appointment);
    wait->ready = fmax(wait->ready, fmax(uncertain ? 0 : release, rules->appointment));
    wait->unended += uncertain;
}

static void count_waits(sj_simulation *run)
{
    const sjssp_instance *instance = run->instance;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        sj_range steps = instance->jobs.at[job].operations;
        for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
            sj_arcs arcs = sj_arcs_of(run->network, op, SJ_BEFORE);
            int32_t count = (int32_t)(arcs.end - arcs.first) + (op == steps.first);
            bool resumes = sj_job_settled(instance, job) &&
                           instance->operations.at[op].state == SJSSP_STATE_PLANNED;
            double ready = resumes ? sj_mean_release(instance, job) : 0;
            run->first_waits[op] = (sj_wait){ready, 0, count, count, 0, -1};
            if (run->detailed)
                wait_for_times(run, op, &run->first_waits[op]);
        }
    }
}

static void add_detail(sj_simulation *run, sj_arena *arena)
{
    const sjssp_instance *instance = run->instance;
    run->unit_details = SJ_RAW_ARRAY(arena, sj_unit_detail, instance->unit_count);
    run->steps = SJ_RAW_ARRAY(arena, sj_step_state, instance->operations.count);
    run->due = SJ_ARRAY(arena, int32_t, instance->machines.count);
    run->paused = SJ_ARRAY(arena, int32_t, instance->unit_count);
    run->hints = SJ_ARRAY(arena, int32_t, instance->calendar_count);
    run->staff = sj_staff_new(arena, instance);
    run->requests = sj_requests_new(arena, instance);
}

sj_simulation *sj_simulation_new(sj_arena *arena, const sjssp_instance *instance)
{
    int32_t operations = instance->operations.count, jobs = instance->jobs.count;
    int32_t units = instance->unit_count, slots = instance->machines.count + units;
    bool detailed = sj_has(instance, SJ_DETAILED_FEATURES);
    sj_simulation made = {
        .instance = instance,
        .network = &instance->network,
        .waits = SJ_RAW_ARRAY(arena, sj_wait, operations),
        .first_waits = SJ_RAW_ARRAY(arena, sj_wait, operations),
        .units = SJ_ARRAY(arena, sj_unit_state, units),
        .machines = SJ_ARRAY(arena, sj_machine_state, instance->machines.count),
        .cursors = SJ_ARRAY(arena, sj_calendar_cursor, instance->machines.count),
        .free = SJ_ARRAY(arena, uint64_t, units / 64 + 1),
        .next_pinned = SJ_ARRAY(arena, int32_t, operations),
        .release_state = SJ_ARRAY(arena, uint8_t, jobs),
        .events = sj_event_list_new(arena, slots),
        .pending = sj_worklist_new(arena, slots),
        .arrivals.at = SJ_ARRAY(arena, sj_keyed, 2 * (jobs + (detailed ? operations : 0))),
        .detailed = detailed,
        .taken = sj_plan_new(arena, instance),
        .start = SJ_ARRAY(arena, double, operations),
        .end = SJ_ARRAY(arena, double, operations),
        .previous = SJ_ARRAY(arena, int32_t, operations),
        .setups = SJ_ARRAY(arena, double, operations),
        .done = SJ_ARRAY(arena, double, jobs),
    };
    if (detailed)
        add_detail(&made, arena);
    sj_simulation *run = sj_arena_copy(arena, &made, sizeof made);
    if (run)
        count_waits(run);
    return run;
}

static void pin(sj_simulation *run, const sj_pins *pins)
{
    for (int32_t i = pins->count - 1; i >= 0; i--) {
        int32_t op = pins->order[i];
        if (run->instance->operations.at[op].state == SJSSP_STATE_PLANNED &&
            !sj_is_appointment(run, op))
            sj_pin_first(run, pins->mode[op], pins->unit[op]);
    }
}

/* Operations whose ends are known as they start. */

/* Record the start of an operation. Returns when it would end if it took its mean duration. */
static inline double begin(sj_simulation *run, int32_t mode, sj_interval time)
{
    const sj_usage *usage = &run->network->usages[mode];
    double expected = sj_work_on(run, usage->machine, time.start, usage->mean).end;
    sj_record_start(run, mode, time);
    if (!sj_is_dropped(run, usage->op))
        SJ_FOR_ARCS (arc, run->network, usage->op, SJ_AFTER)
            sj_expect(run, arc->op, expected + arc->delay);
    return expected;
}

static inline void finish(sj_simulation *run, int32_t op)
{
    run->done[run->instance->operations.at[op].job] = run->end[op];
    if (!sj_is_dropped(run, op))
        SJ_FOR_ARCS (arc, run->network, op, SJ_AFTER)
            sj_satisfy(run, arc->op, run->end[op] + arc->delay);
}

void sj_simulation_record_finished(sj_simulation *run, int32_t mode, sj_interval time)
{
    int32_t op = run->network->usages[mode].op;
    if (run->detailed) {
        sj_task_restore_finished(run, mode, time, time.end);
        return;
    }
    run->previous[op] = -1;
    begin(run, mode, time);
    finish(run, op);
}

void sj_simulation_record_running(sj_simulation *run, int32_t mode, int32_t unit, sj_interval time)
{
    sj_unit_works(run, run->network->usages[mode].op, unit, time.end);
    run->units[unit].expected = begin(run, mode, time);
}

void sj_simulation_record_setup(sj_simulation *run, int32_t op, int32_t unit, double end)
{
    sj_unit_sets_up(run, op, unit, end);
}

/* Carry out a decision: set up if need be, and start the work unless the setup is ahead of it. */
static inline void act(sj_simulation *run, sj_action action)
{
    const sj_usage *usage = &run->network->usages[action.mode];
    double setup = sj_setup_on(run, action.unit, action.mode), ready = run->now;
    if (setup > 0) {
        sj_interval time =
            run->control.class->expect
                ? sj_work_on(run, usage->machine, ready, setup)
                : sj_work(run->instance, usage->machine, run->units[action.unit].since, setup);
        if (run->log)
            sj_log_setup(run->log, (sj_logged_setup){time, action.mode, action.unit});
        ready = SJ_MAX(ready, time.end);
        run->setups[usage->op] += setup;
    }
    if (action.ahead)
        sj_simulation_record_setup(run, usage->op, action.unit, ready);
    else
        sj_simulation_record_running(
            run, action.mode, action.unit,
            sj_work_on(run, usage->machine, ready, run->values[usage->variate]));
}

/* Jobs. */

void sj_simulation_release(sj_simulation *run, int32_t job, double time)
{
    bool unannounced = (run->release_state[job] & SJ_KNOWN_BITS) == SJ_UNANNOUNCED;
    run->release_state[job] = SJ_RELEASED;
    if (unannounced)
        sj_expect(run, first_of(run, job), sj_mean_release(run->instance, job));
    sj_satisfy(run, first_of(run, job), time);
}

void sj_simulation_release_step(sj_simulation *run, int32_t op, double time)
{
    if (time > run->waits[op].ready && !sj_has_left(run, op))
        run->steps[op].cause = -1;
    sj_satisfy(run, op, time);
}

void sj_simulation_await(sj_simulation *run, int32_t job, double time, bool comes)
{
    run->release_state[job] |= comes ? 0 : SJ_WILL_NOT_COME;
    sj_heap_push(&run->arrivals, time, run->instance->operations.count + job);
}

void sj_simulation_await_step(sj_simulation *run, int32_t op, double time)
{
    sj_heap_push(&run->arrivals, time,
                 run->instance->operations.count + run->instance->jobs.count + op);
}

void sj_simulation_drop(sj_simulation *run, int32_t job, double time)
{
    int32_t last = sj_last_operation(run->instance, job);
    run->release_state[job] = SJ_DROPPED;
    for (int32_t op = first_of(run, job); op <= last; op++)
        sj_leave(run, op, -1);
    SJ_FOR_ARCS (arc, run->network, last, SJ_AFTER) {
        sj_expect(run, arc->op, time);
        sj_satisfy(run, arc->op, time);
    }
}

/* Whether an order is certain to come, and at a known time. */
static bool is_sure(const sjssp_instance *instance, int32_t number)
{
    const sj_job *job = &instance->jobs.at[number];
    return job->comes < 0 && !instance->variates.dist[job->release.variate];
}

/* Tell the rule of the orders whose mean release is now within the period of notice. */
static void announce(sj_simulation *run)
{
    const sjssp_instance *instance = run->instance;
    run->next_notice = INFINITY;
    for (; run->announced < instance->jobs.count; run->announced++) {
        int32_t job = run->network->by_release[run->announced];
        double release = sj_mean_release(instance, job);
        if ((run->release_state[job] & SJ_KNOWN_BITS) != SJ_UNANNOUNCED)
            continue;
        if (release - run->control.notice > run->horizon) {
            run->next_notice = release - run->control.notice;
            return;
        }
        if (is_sure(instance, job)) {
            sj_simulation_release(run, job, release);
        } else if (instance->jobs.at[job].probability >= LEAST_AWAITED_PROBABILITY) {
            run->release_state[job] |= SJ_EXPECTED;
            sj_expect(run, first_of(run, job), release);
        }
    }
}

/* Events. */

/* An order has turned out not to come. Free the units that were waiting for its pinned work. */
static void drop_absent(sj_simulation *run, int32_t job, double time)
{
    sj_simulation_drop(run, job, time);
    for (int32_t op = first_of(run, job); op <= sj_last_operation(run->instance, job); op++)
        sj_vacate(run, op);
    if (run->detailed)
        run->staff->changed = true;
}

static void arrive(sj_simulation *run, sj_keyed arrival)
{
    int32_t op = arrival.number, job = op - run->instance->operations.count;
    if (job >= run->instance->jobs.count)
        sj_simulation_release_step(run, job - run->instance->jobs.count, arrival.key);
    else if (job >= 0 && run->release_state[job] & SJ_WILL_NOT_COME)
        drop_absent(run, job, arrival.key);
    else if (job >= 0)
        sj_simulation_release(run, job, arrival.key);
    else if (sj_is_appointment(run, op) && !sj_has_left(run, op))
        sj_appointment_arrives(run, op);
    else if (!sj_has_left(run, op))
        run->control.class->arrive(run->control.rule, run, op, arrival.key);
}

/*
 * A slot's time has come: it is due for a decision, or its unit has ended a setup or an operation.
 */
static inline void handle_event(sj_simulation *run, int32_t slot, double time)
{
    int32_t unit = slot - run->instance->machines.count;
    sj_event_list_set(&run->events, slot, INFINITY);
    if (unit < 0 || run->units[unit].op < 0) {
        sj_worklist_add(&run->pending, slot);
        return;
    }
    if (run->detailed) {
        sj_task_advance(run, unit);
        return;
    }
    sj_unit_state *state = &run->units[unit];
    int32_t op = state->op;
    state->op = -1;
    state->since = time;
    sj_offer_unit(run, unit);
    if (state->preparing) {
        state->preparing = false;
        sj_count_preparing(run, op, -1);
        return;
    }
    if (run->control.class->complete)
        run->control.class->complete(run->control.rule, run, run->taken.mode[op]);
    finish(run, op);
}

/* Process every event that is due by now. */
static inline void handle_due_events(sj_simulation *run)
{
    if (run->next_notice <= run->horizon)
        announce(run);
    for (int32_t slot; run->events.times[slot = sj_event_list_next(&run->events)] <= run->horizon;)
        handle_event(run, slot, run->events.times[slot]);
    while (run->arrivals.count > 0 && run->arrivals.at[0].key <= run->horizon)
        arrive(run, sj_heap_pop(&run->arrivals));
}

static inline double next_event(const sj_simulation *run)
{
    double next = SJ_MIN(run->events.times[sj_event_list_next(&run->events)], run->next_notice);
    return run->arrivals.count > 0 ? SJ_MIN(next, run->arrivals.at[0].key) : next;
}

static inline void set_clock(sj_simulation *run, double now)
{
    run->now = now;
    run->horizon = sj_just_after(now);
}

/* Decisions. */

static sj_action decide_pinned(sj_simulation *run, int32_t unit)
{
    int32_t op = run->units[unit].pinned, machine = run->instance->units[unit].machine;
    double open = sj_opening(run, machine);
    if (open > run->horizon)
        return sj_idle_until(open);
    const sj_wait *wait = &run->waits[op];
    int32_t mode = run->taken.mode[op];
    bool ready = sj_is_ready(run, op);
    if (ready || sj_setup_on(run, unit, mode) > 0)
        return (sj_action){mode, unit, !ready};
    return sj_idle_until(wait->unended == 0 ? wait->ready : INFINITY);
}

static inline sj_action decide_machine(sj_simulation *run, int32_t machine)
{
    if (run->machines[machine].free == 0)
        return sj_idle_until(INFINITY);
    double open = sj_opening(run, machine);
    return open > run->horizon ? sj_idle_until(open)
                               : run->control.class->decide(run->control.rule, run, machine);
}

static inline void decide_and_act(sj_simulation *run, int32_t slot)
{
    int32_t unit = slot - run->instance->machines.count;
    if (unit >= 0 && !sj_waits_for_pinned(&run->units[unit]))
        return;
    sj_action action = unit < 0 ? decide_machine(run, slot) : decide_pinned(run, unit);
    double wake = action.mode < 0 ? action.wake : INFINITY;
    if (wake != run->events.times[slot])
        sj_event_list_set(&run->events, slot, wake);
    if (action.mode >= 0)
        act(run, action);
}

static sj_action ask(sj_simulation *run, sj_range machines)
{
    const sj_machine *all = run->instance->machines.at;
    double wake = next_event(run);
    int32_t end = sj_range_end(all[sj_range_end(machines) - 1].units);
    for (int32_t machine = machines.first; machine < sj_range_end(machines); machine++) {
        sj_action action = decide_machine(run, machine);
        if (action.mode >= 0)
            return action;
        wake = fmin(wake, action.wake);
    }
    for (int32_t unit = all[machines.first].units.first; unit < end; unit++) {
        if (!sj_waits_for_pinned(&run->units[unit]))
            continue;
        sj_action action = decide_pinned(run, unit);
        if (action.mode >= 0)
            return action;
        wake = fmin(wake, action.wake);
    }
    return sj_idle_until(wake);
}

/* Work that was restored as paused, and appointments that are due, are events at this time. */
sj_instruction sj_simulation_ask(sj_simulation *run, sj_range machines)
{
    if (!run->detailed)
        return (sj_instruction){ask(run, machines), SJ_NO_CREW};
    handle_due_events(run);
    sj_instruction told = sj_ask_in_detail(run, machines);
    told.action.wake = fmin(told.action.wake, next_event(run));
    return told;
}

/* Runs. */

static void clear_detail(sj_simulation *run)
{
    for (int32_t unit = 0; unit < run->instance->unit_count; unit++) {
        sj_unit_detail *detail = &run->unit_details[unit];
        detail->appointment = detail->due = detail->cause = -1;
        detail->committed = false;
        detail->setup = 0;
    }
    for (int32_t op = 0; op < run->instance->operations.count; op++)
        run->steps[op] = (sj_step_state){-1, -1, -1, -1};
    run->paused_count = 0;
    sj_appointments_clear(run);
    sj_staff_clear(run);
    sj_requests_clear(run);
}

void sj_simulation_clear(sj_simulation *run, sj_control control, const double *values)
{
    const sjssp_instance *instance = run->instance;
    run->control = control;
    run->values = values;
    run->taken.count = run->announced = run->arrivals.count = 0;
    set_clock(run, fmax(instance->now, 0));
    memcpy(run->waits, run->first_waits, (size_t)instance->operations.count * sizeof(sj_wait));
    memset(run->release_state, SJ_UNANNOUNCED, (size_t)instance->jobs.count);
    memset(run->done, 0, (size_t)instance->jobs.count * sizeof(double));
    if (sj_has(instance, SJ_SETUPS))
        memset(run->setups, 0, (size_t)instance->operations.count * sizeof(double));
    memset(run->free, 0, ((size_t)instance->unit_count / 64 + 1) * sizeof(uint64_t));
    sj_event_list_clear(&run->events);
    while (run->pending.count > 0)
        sj_worklist_take(&run->pending);
    for (int32_t m = 0; m < instance->machines.count; m++) {
        const sj_calendar *calendar = run->network->calendars[m];
        run->cursors[m] = (sj_calendar_cursor){.next = calendar->breaks, .calendar = calendar};
        run->machines[m] = (sj_machine_state){&run->cursors[calendar->number], 0,
                                              instance->machines.at[m].setups.count > 0};
    }
    for (int32_t unit = 0; unit < instance->unit_count; unit++) {
        const sj_unit *own = &instance->units[unit];
        run->units[unit] = (sj_unit_state){own->opens, own->opens, own->family, -1, -1, -1};
    }
    pin(run, control.pins);
    if (run->detailed)
        clear_detail(run);
    if (run->log)
        sj_run_log_clear(run->log, instance);
    control.class->clear(control.rule, run);
}

void sj_simulation_open(sj_simulation *run, double now)
{
    const sjssp_instance *instance = run->instance;
    set_clock(run, now);
    for (int32_t unit = 0; unit < instance->unit_count; unit++)
        if (instance->units[unit].machine >= 0 && run->units[unit].op < 0)
            (run->detailed ? sj_offer_unit_in_detail : sj_offer_unit)(run, unit);
    announce(run);
}

SJ_ALWAYS_INLINE bool play(sj_simulation *run, bool detailed)
{
    for (uint32_t step = 1; step % SJ_WATCH_STRIDE != 0 || !sj_watch_expired(run->watch); step++) {
        handle_due_events(run);
        if (detailed && sj_decide_in_detail(run))
            continue;
        if (!detailed && run->pending.count > 0) {
            decide_and_act(run, sj_worklist_take(&run->pending));
            continue;
        }
        double next = next_event(run);
        double change = detailed ? sj_next_shift_change(run) : next;
        next = SJ_MIN(next, change);
        if (isinf(next))
            return true;
        set_clock(run, next);
    }
    return false;
}

#ifndef NDEBUG
/* No shop may deadlock. */
static bool has_run_all(const sj_simulation *run)
{
    bool all = run->paused_count == 0;
    for (int32_t op = 0; op < run->instance->operations.count; op++)
        all &= sj_has_left(run, op);
    return all;
}
#endif

bool sj_simulation_play(sj_simulation *run)
{
    bool whole = run->detailed ? play(run, true) : play(run, false);
    assert(!whole || has_run_all(run));
    return whole;
}

static void record_running(sj_simulation *run, int32_t op)
{
    const sjssp_instance *instance = run->instance;
    int32_t mode = instance->pins.mode[op], unit = instance->pins.unit[op];
    const sj_usage *usage = &run->network->usages[mode];
    double left = run->values[usage->variate];
    if (!run->detailed) {
        sj_simulation_record_running(run, mode, unit,
                                     sj_work_on(run, usage->machine, run->now, left));
        return;
    }
    double worked = run->network->steps[op].worked;
    sj_task_restore(run, (sj_activity){mode, unit}, instance->details.at[op].start, worked + left,
                    (sj_stint){run->now, worked, SJ_NO_CREW});
}

/*
 * Record the progress that the instance reports for a job. What is left of running work begins now.
 */
static void record_progress(sj_simulation *run, int32_t job)
{
    const sjssp_instance *instance = run->instance;
    sj_range steps = instance->jobs.at[job].operations;
    if (instance->jobs.at[job].cancelled)
        sj_simulation_drop(run, job, 0);
    else
        run->release_state[job] = SJ_RELEASED;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        sjssp_state state = instance->operations.at[op].state;
        const sj_detail *detail = &instance->details.at[op];
        int32_t mode = instance->pins.mode[op];
        if (state == SJSSP_STATE_FINISHED)
            sj_simulation_record_finished(run, mode, (sj_interval){detail->start, detail->end});
        else if (state == SJSSP_STATE_SKIPPED)
            sj_simulation_record_finished(run, mode,
                                          (sj_interval){run->end[op - 1], run->end[op - 1]});
        else if (state == SJSSP_STATE_RUNNING)
            record_running(run, op);
    }
}

static void await_steps(sj_simulation *run)
{
    const sjssp_instance *instance = run->instance;
    for (int32_t op = 0; op < instance->operations.count; op++) {
        int32_t release = run->network->steps[op].release;
        if (release >= 0 && instance->variates.dist[release])
            sj_simulation_await_step(run, op, run->values[release]);
    }
}

bool sj_simulation_run(sj_simulation *run, sj_control control, const double *values)
{
    const sjssp_instance *instance = run->instance;
    sj_simulation_clear(run, control, values);
    for (int32_t i = 0; i < instance->jobs.count; i++) {
        int32_t number = instance->network.job_order[i];
        const sj_job *job = &instance->jobs.at[number];
        bool comes = job->comes < 0 || values[job->comes] > 0;
        if (sj_has(instance, SJ_PROGRESS) && sj_job_settled(instance, number))
            record_progress(run, number);
        else if (!comes && control.foresees_orders)
            sj_simulation_drop(run, number, 0);
        else if (!is_sure(instance, number))
            sj_simulation_await(run, number, values[job->release.variate], comes);
    }
    if (sj_has(instance, SJ_STEP_RELEASES))
        await_steps(run);
    sj_simulation_open(run, run->now);
    return sj_simulation_play(run);
}

void sj_simulation_plan(const sj_simulation *run, sj_plan *plan)
{
    const sj_pins *pins = &run->instance->pins;
    int32_t count = 0;
    for (; count < pins->count; count++)
        plan->order[count] = pins->order[count];
    for (int32_t i = 0; i < run->taken.count; i++) {
        int32_t op = run->taken.order[i];
        if (sj_pinned(pins, op))
            continue;
        plan->order[count++] = op;
        plan->mode[op] = run->taken.mode[op];
        plan->unit[op] = run->taken.unit[op];
        sj_plan_unname(plan, op);
    }
    sj_plan_pin(plan, pins);
}

bool sj_simulation_make_plan(sj_simulation *run, sj_control control, sj_plan *plan)
{
    if (!sj_simulation_run(run, control, run->instance->variates.mean))
        return false;
    sj_simulation_plan(run, plan);
    sj_plan_pin(plan, control.pins);
    return true;
}
