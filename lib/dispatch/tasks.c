#include "dispatch/tasks.h"

#include "dispatch/admission.h"
#include "dispatch/appointments.h"
#include "dispatch/precedence.h"

#define FOR_LOAD(op, run, unit)                                                                    \
    for (int32_t op = (run)->units[unit].op; (op) >= 0; (op) = (run)->steps[op].next_in_load)

static sj_task *task_on(const sj_simulation *run, int32_t unit)
{
    return &run->unit_details[unit].task;
}

static void set_event(sj_simulation *run, int32_t unit, double time)
{
    sj_event_list_set(&run->events, sj_slot_of(run, unit), time);
}

/* An operation's drawn work in all, with any that was done before the run. */
static double work_of(const sj_simulation *run, int32_t mode)
{
    const sj_usage *usage = &run->network->usages[mode];
    return run->values[usage->variate] + run->network->steps[usage->op].worked;
}

/*
 * How much of a load's work lets a member pass its own on. Infinity if it has no more to pass on.
 */
static double transfer_point(const sj_simulation *run, const sj_task *task, int32_t op)
{
    double share = run->network->steps[op].transfer;
    return share < 1 && !run->steps[op].passed_on && isfinite(task->length)
               ? share * work_of(run, run->taken.mode[op])
               : INFINITY;
}

static void plan_next(sj_simulation *run, int32_t unit)
{
    sj_task *task = task_on(run, unit);
    double goal = task->length;
    if (!task->activity.setup && sj_has(run->instance, SJ_TRANSFERS))
        FOR_LOAD (op, run, unit)
            goal = SJ_MIN(goal, transfer_point(run, task, op));
    task->next = goal > task->stint.done
                     ? sj_stint_next(run->instance, task->activity, &task->stint, goal, run->hints)
                     : task->stint;
    set_event(run, unit, task->next.time);
}

static void take_crew(sj_simulation *run, sj_task *task, sj_crew crew)
{
    task->stint.crew = crew;
    task->staffed = task->stint.time;
    for (int32_t k = 0; k < run->staff->table->most_needs; k++)
        if (crew.at[k] >= 0)
            sj_staff_take(run->staff, crew.at[k]);
}

/* Let go of all but those in `kept`. */
static void let_go(sj_simulation *run, sj_task *task, const sj_crew *kept)
{
    for (int32_t k = 0; k < run->staff->table->most_needs; k++) {
        int32_t holder = task->stint.crew.at[k];
        if (holder < 0 || kept->at[k] >= 0)
            continue;
        const sj_unit_detail *unit = &run->unit_details[task->activity.unit];
        int32_t op = task->activity.setup ? unit->cause : run->units[task->activity.unit].op;
        sj_staff_release(run->staff, holder, op, run->now);
        task->stint.crew.at[k] = -1;
        if (run->log && run->now > task->staffed)
            sj_log_hold(run->log, &task->holds, (sj_hold){{task->staffed, run->now}, k, holder});
    }
}

/* Of the unit, the crew, and the job of `op` unless that is -1, what was last to be ready. */
static int32_t find_cause(const sj_simulation *run, int32_t unit, int32_t op)
{
    sj_keyed last = {run->units[unit].since, run->unit_details[unit].cause};
    for (int32_t k = 0; k < run->staff->table->most_needs; k++) {
        int32_t holder = task_on(run, unit)->stint.crew.at[k];
        if (holder >= 0 && run->staff->released[holder].key > last.key)
            last = run->staff->released[holder];
    }
    return op >= 0 && !sj_exceeds(last.key, run->waits[op].ready) ? run->steps[op].cause
                                                                  : last.number;
}

/* Beginning. */

void sj_commit(sj_simulation *run, int32_t mode, int32_t unit)
{
    int32_t op = run->network->usages[mode].op;
    if (sj_is_appointment(run, op))
        sj_commit_appointment(run, op, unit);
    if (run->waits[op].pinned_to >= 0)
        return;
    sj_dequeue(run, op, mode);
    sj_pin_first(run, mode, unit);
}

/*
 * An appointment takes a unit from the work that it was set up for. That goes back to the queues,
 * under a rule that can take it back.
 */
static void displace(sj_simulation *run, int32_t unit)
{
    const sj_rule_class *class = run->control.class;
    int32_t op = sj_next_pinned(run, unit);
    if (op < 0 || sj_pinned(run->control.pins, op) || !class->expect)
        return;
    run->units[unit].pinned = run->next_pinned[op];
    run->waits[op].pinned_to = -1;
    class->expect(run->control.rule, run, op, run->waits[op].ready);
    class->arrive(run->control.rule, run, op, run->waits[op].ready);
}

static void open_task(sj_simulation *run, sj_activity activity, double length, sj_stint stint)
{
    int32_t op = run->network->usages[activity.mode].op;
    sj_task *task = task_on(run, activity.unit);
    task->activity = activity;
    task->stint = stint;
    task->start = run->now;
    task->length = length;
    task->size = 0;
    task->holds = (sj_hold_list){0};
    take_crew(run, task, stint.crew);
    (activity.setup ? sj_unit_sets_up : sj_unit_works)(run, op, activity.unit, INFINITY);
}

/* The first member of a load is the unit's operation, and the others are linked behind it. */
static void add_to_load(sj_simulation *run, int32_t unit, int32_t mode, double work, double from)
{
    const sj_usage *usage = &run->network->usages[mode];
    const sj_step_rules *rules = &run->network->steps[usage->op];
    sj_task *task = task_on(run, unit);
    int32_t op = usage->op, first = run->units[unit].op;
    task->size += rules->size;
    task->length = SJ_MAX(task->length, work);
    if (op != first) {
        run->steps[op].next_in_load = run->steps[first].next_in_load;
        run->steps[first].next_in_load = op;
        run->taken.unit[op] = unit;
        run->previous[op] = run->previous[first];
    }
    for (int32_t k = 0; k < run->taken.crew_size; k++)
        sj_crew_of(&run->taken, op)[k] = task->stint.crew.at[k];
    sj_record_start(run, mode, (sj_interval){task->start, INFINITY});
    sj_expect_successors(run, mode, from);
    run->staff->changed |= run->staff->has_names; /* the turn has passed to the next */
}

int32_t sj_next_in_load(sj_simulation *run, int32_t unit)
{
    int32_t machine = run->instance->units[unit].machine;
    if (isnan(run->instance->machines.at[machine].batch) || sj_is_unlimited(run->instance, machine))
        return -1;
    for (int32_t due = -1; (due = sj_waiting_appointment(run, unit, due)) >= 0;)
        if (sj_load_takes(run, unit, run->instance->operations.at[due].modes.first))
            return run->instance->operations.at[due].modes.first;
    int32_t next = sj_next_pinned(run, unit);
    if (next >= 0)
        return sj_is_ready(run, next) && sj_load_takes(run, unit, run->taken.mode[next])
                   ? run->taken.mode[next]
                   : -1;
    const sj_rule_class *class = run->control.class;
    return class->fill ? class->fill(run->control.rule, run, unit) : -1;
}

/*
 * A load is recorded with its last member to be ready first. As a fixed order it then waits for
 * that one, and takes the others along.
 */
static void begin_load(sj_simulation *run, int32_t mode, int32_t unit)
{
    int32_t *members = run->taken.order + run->taken.count, count = 0;
    for (; mode >= 0; mode = sj_next_in_load(run, unit), count++) {
        add_to_load(run, unit, mode, work_of(run, mode), run->now);
        int32_t op = members[count];
        if (run->waits[op].ready > run->waits[*members].ready) {
            members[count] = *members;
            *members = op;
        }
    }
    int32_t cause = find_cause(run, unit, *members);
    FOR_LOAD (op, run, unit)
        run->steps[op].cause = cause;
}

void sj_task_begin(sj_simulation *run, sj_action action, const sj_crew *crew)
{
    double setup = sj_setup_on(run, action.unit, action.mode);
    int32_t op = run->network->usages[action.mode].op;
    sj_stint stint = {run->now, 0, *crew};
    run->setups[op] += setup;
    if (sj_is_appointment(run, op))
        displace(run, action.unit);
    if (setup > 0 && !action.ahead)
        sj_commit(run, action.mode, action.unit);
    open_task(run, (sj_activity){action.mode, action.unit, setup > 0}, setup, stint);
    if (setup > 0)
        run->unit_details[action.unit].cause = find_cause(run, action.unit, action.ahead ? -1 : op);
    else
        begin_load(run, action.mode, action.unit);
    if (run->network->appointment_count > 0)
        sj_withdraw_unit_in_detail(run, action.unit);
    plan_next(run, action.unit);
}

/* Pausing. */

static void pause_task(sj_simulation *run, int32_t unit)
{
    int32_t i = run->paused_count++;
    for (; i > 0 &&
           sj_keyed_before((sj_keyed){task_on(run, unit)->start, unit},
                           (sj_keyed){task_on(run, run->paused[i - 1])->start, run->paused[i - 1]});
         i--)
        run->paused[i] = run->paused[i - 1];
    run->paused[i] = unit;
    run->staff->changed = true;
}

void sj_task_restore(sj_simulation *run, sj_activity activity, double start, double length,
                     sj_stint stint)
{
    sj_task *task = task_on(run, activity.unit);
    bool joins = run->units[activity.unit].op >= 0;
    if (!joins) {
        open_task(run, activity, length,
                  (sj_stint){stint.time, stint.done, stint.paused ? SJ_NO_CREW : stint.crew,
                             stint.paused});
        task->start = start;
        task->next = task->stint;
        task->last_crew = stint.crew;
    }
    if (!activity.setup)
        add_to_load(run, activity.unit, activity.mode, length, fmax(start, run->now));
    if (stint.paused && !joins)
        pause_task(run, activity.unit);
    else if (!stint.paused && isfinite(stint.done))
        plan_next(run, activity.unit);
}

void sj_task_restore_finished(sj_simulation *run, int32_t mode, sj_interval time, double passed_on)
{
    int32_t op = run->network->usages[mode].op;
    run->previous[op] = -1;
    sj_record_start(run, mode, time);
    run->done[run->instance->operations.at[op].job] = time.end;
    sj_expect_successors(run, mode, time.start);
    sj_pass_on(run, op, passed_on);
}

/*
 * Unbroken work is without a crew only if it was under way before the run. Breaks do not stop it.
 */
bool sj_can_resume(sj_simulation *run, int32_t unit, sj_crew *crew, double *wake)
{
    const sj_task *task = task_on(run, unit);
    const sj_staff *staff = run->staff;
    sj_needs needs = sj_needs_of(run->instance, task->activity.mode);
    double done = sj_done_for_needs(task->activity, task->stint.done);
    bool unbroken = sj_is_unbroken(run->instance, task->activity);
    double open = sj_span_now(run, run->instance->units[unit].calendar).start;
    if (open > run->horizon && !unbroken) {
        *wake = SJ_MIN(*wake, open);
        return false;
    }
    *crew = task->last_crew;
    return sj_match_crew(staff->table, needs, done, staff->available, crew) ||
           (unbroken && sj_match_crew(staff->table, needs, done, staff->idle, crew));
}

void sj_resume_paused(sj_simulation *run)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < run->paused_count; i++) {
        int32_t unit = run->paused[i];
        sj_task *task = task_on(run, unit);
        sj_crew crew;
        double wake = INFINITY;
        if (sj_can_resume(run, unit, &crew, &wake)) {
            task->stint = (sj_stint){run->now, task->stint.done};
            take_crew(run, task, crew);
            plan_next(run, unit);
            continue;
        }
        run->paused[kept++] = unit;
        if (wake != run->events.times[sj_slot_of(run, unit)])
            set_event(run, unit, wake);
    }
    run->paused_count = kept;
}

/* Ending. */

/*
 * When the step before an operation has handed over all its work; infinity if it has not ended.
 * Loads that were reported as running do not wait, since reports could make them wait in a cycle.
 */
static double last_piece(const sj_simulation *run, int32_t op)
{
    const sjssp_instance *instance = run->instance;
    if (op == 0 || run->network->steps[op - 1].transfer == 1 || run->taken.mode[op - 1] < 0 ||
        instance->operations.at[op - 1].state == SJSSP_STATE_SKIPPED ||
        (instance->operations.at[op].state == SJSSP_STATE_RUNNING &&
         !isnan(instance->machines.at[instance->details.at[op].machine].batch)))
        return 0;
    return sj_ready_after(instance, op - 1, run->end[op - 1]);
}

static void free_unit(sj_simulation *run, int32_t unit)
{
    run->units[unit].op = -1;
    run->units[unit].since = run->now;
    sj_offer_unit_in_detail(run, unit);
}

static void end_setup(sj_simulation *run, int32_t unit)
{
    const sj_task *task = task_on(run, unit);
    int32_t op = run->units[unit].op;
    if (run->log)
        run->unit_details[unit].setup = sj_log_setup(
            run->log, (sj_logged_setup){
                          {task->start, run->now}, task->activity.mode, unit, task->holds.first});
    run->units[unit].preparing = false;
    free_unit(run, unit);
    sj_count_preparing(run, op, -1);
}

static void end_operation(sj_simulation *run, int32_t op)
{
    run->end[op] = run->done[run->instance->operations.at[op].job] = run->now;
    if (run->control.class->complete)
        run->control.class->complete(run->control.rule, run, run->taken.mode[op]);
    sj_pass_on(run, op, run->now);
    if (run->network->steps[op].transfer < 1 && run->steps[op + 1].awaits_last_piece)
        set_event(run, run->taken.unit[op + 1], run->now);
}

static void end_load(sj_simulation *run, int32_t unit)
{
    sj_unit_detail *detail = &run->unit_details[unit];
    int32_t first = run->units[unit].op;
    double end = run->now;
    if (sj_has(run->instance, SJ_TRANSFERS))
        FOR_LOAD (op, run, unit) {
            double last = last_piece(run, op);
            run->steps[op].awaits_last_piece = last > run->horizon;
            run->steps[op].cause = last > run->horizon ? op - 1 : run->steps[op].cause;
            end = SJ_MAX(end, last);
        }
    if (end > run->horizon) {
        set_event(run, unit, end);
        return;
    }
    free_unit(run, unit);
    for (int32_t op = first; op >= 0; op = run->steps[op].next_in_load) {
        if (run->log)
            run->log->work[op] =
                (sj_logged_work){detail->task.holds.first, op == first ? detail->setup : 0};
        end_operation(run, op);
    }
    detail->cause = first;
    detail->setup = 0;
}

void sj_task_advance(sj_simulation *run, int32_t unit)
{
    sj_task *task = task_on(run, unit);
    if (task->stint.paused) { /* its unit is open again */
        run->staff->changed = true;
        return;
    }
    bool over = task->next.done >= task->length;
    task->last_crew = task->stint.crew;
    let_go(run, task, over ? &SJ_NO_CREW : &task->next.crew);
    task->stint =
        (sj_stint){task->next.time, task->next.done, task->stint.crew, task->next.paused && !over};
    if (!task->activity.setup && sj_has(run->instance, SJ_TRANSFERS))
        FOR_LOAD (op, run, unit)
            if (transfer_point(run, task, op) <= task->stint.done)
                sj_pass_on(run, op, run->now);
    if (over)
        (task->activity.setup ? end_setup : end_load)(run, unit);
    else if (task->stint.paused)
        pause_task(run, unit);
    else
        plan_next(run, unit);
}
