#include "dispatch/requests.h"

#include "dispatch/admission.h"
#include "dispatch/appointments.h"
#include "dispatch/tasks.h"

/* Ranks below any that a rule gives. Pinned work adds its place in the order to the last. */
static const double APPOINTMENT_RANK = -4e15, COMMITTED_RANK = -3e15, PINNED_RANK = -2e15;

/* A set of slots in no order. */
typedef struct slot_set {
    int32_t *at, count;
    int32_t *place; /* by slot: its index plus 1, or 0 */
} slot_set;

struct sj_requests {
    slot_set asking, blocked_machines, blocked_units;
    bool may_unblock;   /* the staff has changed since the blocked slots were looked at */
    sj_action *actions; /* by slot */
    int32_t *position;  /* by operation: its place among the pins */
};

static void set_member(slot_set *set, int32_t slot, bool in)
{
    int32_t place = set->place[slot];
    if (in && !place) {
        set->at[set->count++] = slot;
        set->place[slot] = set->count;
    } else if (!in && place) {
        int32_t last = set->at[place - 1] = set->at[--set->count];
        set->place[last] = place;
        set->place[slot] = 0;
    }
}

static slot_set slot_set_new(sj_arena *arena, int32_t slots)
{
    return (slot_set){SJ_ARRAY(arena, int32_t, slots), 0, SJ_ARRAY(arena, int32_t, slots)};
}

sj_requests *sj_requests_new(sj_arena *arena, const sjssp_instance *instance)
{
    int32_t slots = instance->machines.count + instance->unit_count;
    sj_requests made = {slot_set_new(arena, slots), slot_set_new(arena, slots),
                        slot_set_new(arena, slots),
                        .actions = SJ_RAW_ARRAY(arena, sj_action, slots),
                        SJ_RAW_ARRAY(arena, int32_t, instance->operations.count)};
    return sj_arena_copy(arena, &made, sizeof made);
}

void sj_requests_clear(sj_simulation *run)
{
    sj_requests *r = run->requests;
    slot_set *sets[] = {&r->asking, &r->blocked_machines, &r->blocked_units};
    for (int i = 0; i < 3; i++)
        while (sets[i]->count > 0)
            set_member(sets[i], *sets[i]->at, false);
    for (int32_t i = 0; i < run->control.pins->count; i++)
        r->position[run->control.pins->order[i]] = i;
}

static double rank_of(const sj_simulation *run, int32_t op)
{
    return sj_is_appointment(run, op)         ? APPOINTMENT_RANK
           : sj_pinned(run->control.pins, op) ? PINNED_RANK + run->requests->position[op]
                                              : COMMITTED_RANK;
}

/* No unit sets up for a step before it is known to be needed. */
static bool may_set_up(const sj_simulation *run, int32_t mode, int32_t unit)
{
    int32_t op = run->network->usages[mode].op;
    return (run->network->steps[op].needed < 0 || run->waits[op].unbegun == 0) &&
           sj_setup_on(run, unit, mode) > 0;
}

/* A unit sets up for its next appointment just in time. */
static sj_action prepare_appointment(sj_simulation *run, int32_t unit)
{
    int32_t op = sj_next_appointment(run, unit);
    if (op < 0)
        return sj_idle_until(INFINITY);
    int32_t mode = run->instance->operations.at[op].modes.first;
    double time = run->network->steps[op].appointment;
    if (!may_set_up(run, mode, unit))
        return sj_idle_until(time); /* when another becomes the next */
    const sj_calendar *calendar = sj_unit_calendar(run->instance, unit);
    double turn =
        sj_calendar_clock(calendar, sj_worked_by(calendar, time) - sj_setup_on(run, unit, mode));
    double wake = turn > run->horizon ? fmin(turn, time) : time;
    return turn <= run->horizon && sj_admits(run, mode, unit, &wake)
               ? (sj_action){mode, unit, true, .rank = APPOINTMENT_RANK}
               : sj_idle_until(wake);
}

static sj_action decide_unit(sj_simulation *run, int32_t unit)
{
    sj_action action = prepare_appointment(run, unit);
    int32_t due = run->unit_details[unit].due, op = due >= 0 ? due : run->units[unit].pinned;
    if (action.mode >= 0 || op < 0)
        return action;
    int32_t mode = due >= 0 ? run->instance->operations.at[op].modes.first : run->taken.mode[op];
    bool ready = sj_is_ready(run, op);
    if ((ready || may_set_up(run, mode, unit)) && sj_admits(run, mode, unit, &action.wake))
        return (sj_action){mode, unit, !ready, .rank = rank_of(run, op)};
    if (!ready && run->waits[op].unended == 0)
        action.wake = SJ_MIN(action.wake, run->waits[op].ready);
    return action;
}

static sj_action decide_machine(sj_simulation *run, int32_t machine)
{
    if (run->machines[machine].free == 0)
        return sj_idle_until(INFINITY);
    double open = sj_opening(run, machine);
    return open > run->horizon ? sj_idle_until(open)
                               : run->control.class->decide(run->control.rule, run, machine);
}

static bool is_busy(const sj_simulation *run, int32_t slot)
{
    int32_t unit = slot - run->instance->machines.count;
    return unit >= 0 && run->units[unit].op >= 0;
}

SJ_ALWAYS_INLINE sj_action decide_slot(sj_simulation *run, int32_t slot)
{
    int32_t unit = slot - run->instance->machines.count;
    run->staff->lacking = false;
    sj_action action = unit < 0 ? decide_machine(run, slot) : decide_unit(run, unit);
    set_member(unit < 0 ? &run->requests->blocked_machines : &run->requests->blocked_units, slot,
               run->staff->lacking);
    return action;
}

static bool needs_crew(const sj_simulation *run, sj_action action)
{
    return sj_needs_of(run->instance, action.mode).count > 0;
}

/* Returns whether a task has begun. */
static bool decide(sj_simulation *run, int32_t slot)
{
    sj_requests *r = run->requests;
    set_member(&r->asking, slot, false);
    if (is_busy(run, slot))
        return false;
    sj_action action = r->actions[slot] = decide_slot(run, slot);
    double wake = action.mode < 0 ? action.wake : INFINITY;
    if (wake != run->events.times[slot])
        sj_event_list_set(&run->events, slot, wake);
    if (action.mode < 0)
        return false;
    if (needs_crew(run, action)) {
        set_member(&r->asking, slot, true);
        return false;
    }
    sj_task_begin(run, action, &SJ_NO_CREW);
    return true;
}

/* Whether nothing that was granted since has taken the request's work, its unit or its crew. */
static bool still_stands(sj_simulation *run, int32_t slot, sj_crew *crew)
{
    sj_action action = run->requests->actions[slot];
    int32_t op = run->network->usages[action.mode].op;
    bool by_rule = slot < run->instance->machines.count;
    return run->units[action.unit].op < 0 && !sj_has_left(run, op) &&
           (!by_rule || (sj_in_set(run->free, action.unit) && run->waits[op].pinned_to < 0)) &&
           sj_find_crew(run, action.mode, sj_setup_on(run, action.unit, action.mode) > 0, crew);
}

/* The slot with the request of the lowest rank, or -1. */
static int32_t first_request(const sj_requests *r)
{
    sj_keyed first = {INFINITY, -1};
    for (int32_t i = 0; i < r->asking.count; i++) {
        sj_keyed own = {r->actions[r->asking.at[i]].rank, r->asking.at[i]};
        first = i == 0 || sj_keyed_before(own, first) ? own : first;
    }
    return first.number;
}

/* A shortcut: a machine that can no longer be staffed would decide to wait, so it is not asked. */
static void block_unstaffed(sj_simulation *run)
{
    sj_requests *r = run->requests;
    for (int32_t i = r->asking.count - 1; i >= 0; i--) {
        int32_t slot = r->asking.at[i];
        if (slot >= run->instance->machines.count || sj_can_staff(run->staff, slot))
            continue;
        set_member(&r->asking, slot, false);
        set_member(&r->blocked_machines, slot, true);
    }
}

static bool grant(sj_simulation *run, int32_t slot)
{
    set_member(&run->requests->asking, slot, false);
    sj_crew crew;
    if (!still_stands(run, slot, &crew)) {
        sj_worklist_add(&run->pending, slot);
        return false;
    }
    sj_task_begin(run, run->requests->actions[slot], &crew);
    block_unstaffed(run);
    return true;
}

static inline void wake_blocked(sj_simulation *run, slot_set *blocked)
{
    for (int32_t i = blocked->count - 1; i >= 0; i--) {
        int32_t slot = blocked->at[i], unit = slot - run->instance->machines.count;
        if (!sj_can_staff(run->staff, unit < 0 ? slot : run->instance->units[unit].machine))
            continue;
        set_member(blocked, slot, false);
        sj_worklist_add(&run->pending, slot);
    }
}

/* A unit's request outranks any machine's, so blocked machines need not be asked before it. */
bool sj_decide_in_detail(sj_simulation *run)
{
    sj_requests *r = run->requests;
    sj_staff_refresh(run);
    if (run->staff->changed) {
        run->staff->changed = false;
        r->may_unblock = true;
        if (run->paused_count > 0)
            sj_resume_paused(run);
        wake_blocked(run, &r->blocked_units);
    }
    for (;;) {
        while (run->pending.count > 0)
            if (decide(run, sj_worklist_take(&run->pending)))
                return true;
        int32_t slot = first_request(r);
        if (slot < run->instance->machines.count && r->may_unblock) {
            r->may_unblock = false;
            wake_blocked(run, &r->blocked_machines);
        } else if (slot < 0 || grant(run, slot)) {
            return slot >= 0;
        }
    }
}

double sj_next_shift_change(const sj_simulation *run)
{
    return run->paused_count > 0 ||
                   run->requests->blocked_machines.count + run->requests->blocked_units.count > 0
               ? run->staff->next_change
               : INFINITY;
}

/* For a host. */

static sj_instruction go_on_with_tasks(sj_simulation *run, sj_range units)
{
    sj_instruction told = {sj_idle_until(INFINITY), SJ_NO_CREW};
    for (int32_t unit = units.first; unit < sj_range_end(units); unit++) {
        const sj_task *task = &run->unit_details[unit].task;
        bool loading =
            run->units[unit].op >= 0 && !task->activity.setup && !sj_exceeds(run->now, task->start);
        int32_t mode = loading ? sj_next_in_load(run, unit) : -1;
        if (mode >= 0)
            return (sj_instruction){{mode, unit}, task->stint.crew};
    }
    for (int32_t i = 0; i < run->paused_count; i++) {
        int32_t unit = run->paused[i];
        sj_crew crew;
        if (sj_within(unit - units.first, units.count) &&
            sj_can_resume(run, unit, &crew, &told.action.wake))
            return (sj_instruction){
                {run->unit_details[unit].task.activity.mode, unit}, crew, .resumes = true};
    }
    return told;
}

sj_instruction sj_ask_in_detail(sj_simulation *run, sj_range machines)
{
    const sj_machine *all = run->instance->machines.at;
    int32_t first = all[machines.first].units.first;
    sj_range units = {first, sj_range_end(all[sj_range_end(machines) - 1].units) - first};
    sj_staff_refresh(run);
    sj_instruction told = go_on_with_tasks(run, units);
    if (told.action.mode >= 0)
        return told;
    double wake = told.action.wake;
    for (int32_t i = 0; i < machines.count + units.count; i++) {
        int32_t slot = i < machines.count ? machines.first + i
                                          : sj_slot_of(run, units.first + i - machines.count);
        sj_action action = is_busy(run, slot) ? sj_idle_until(INFINITY) : decide_slot(run, slot);
        if (action.mode < 0)
            wake = fmin(wake, action.wake);
        else if (!needs_crew(run, action))
            return (sj_instruction){action, SJ_NO_CREW};
        else if (told.action.mode < 0 || action.rank < told.action.rank)
            told.action = action;
    }
    sj_action *best = &told.action;
    if (best->mode >= 0)
        sj_find_crew(run, best->mode, sj_setup_on(run, best->unit, best->mode) > 0, &told.crew);
    else
        best->wake = fmin(wake, sj_next_shift_change(run));
    return told;
}
