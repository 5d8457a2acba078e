#include "solve/replan.h"

#include "dispatch/event_pass.h"
#include "dispatch/list_rule.h"
#include "model/carry.h"
#include "model/progress.h"
#include "model/schedule.h"

typedef struct old_plan {
    sj_plan *plan;
    double *starts; /* by operation */
    bool *fresh;
    const sjssp_schedule *schedule;
} old_plan;

static bool follows_only_pinned(const sjssp_instance *instance, const sj_pins *pins, int32_t op)
{
    SJ_FOR_ARCS (arc, &instance->network, op, SJ_BEFORE)
        if (!sj_pinned(pins, arc->op))
            return false;
    return true;
}

/* When the old schedule had an operation end, or NaN. */
static double old_end(const sjssp_instance *instance, const sjssp_schedule *old, int32_t op)
{
    int32_t was = sj_same_operation(old->instance, instance, op);
    return was < 0 ? NAN : sj_time_from(&instance->dating, &old->instance->dating, old->end[was]);
}

/* Whether downtime for which the old plan did not allow would hold an operation up on its unit. */
static bool meets_downtime(const sjssp_instance *instance, old_plan old, int32_t op)
{
    int32_t calendar = instance->units[old.plan->unit[op]].calendar, first;
    double from = fmax(fmax(old.starts[op], instance->now), 0);
    double length = sj_mean_duration(instance, old.plan->mode[op]);
    double end = sj_work(instance, calendar, from, length).end;
    sj_intervals down = instance->time_off[calendar].listed;
    SJ_BISECT(first, i, down.count, down.at[i].end <= from);
    return first < down.count && down.at[first].start < end &&
           end > old_end(instance, old.schedule, op) + 0.01 * length;
}

/*
 * An operation that now waits for a new one cannot be frozen. Nor is one whose unit is down, or any
 * that follows it there. `down` is by unit.
 */
static void freeze(const sjssp_instance *instance, old_plan old, double until, bool *down,
                   sj_replanning *r, sj_pins *pins)
{
    for (int32_t i = 0; i < old.plan->count; i++) {
        int32_t op = old.plan->order[i];
        bool begun = sj_pinned(&instance->pins, op);
        bool near = !begun && !old.fresh[op] && sj_exceeds(until, old.starts[op]) &&
                    follows_only_pinned(instance, pins, op);
        if (near && (down[old.plan->unit[op]] |= meets_downtime(instance, old, op)))
            sj_mention(&r->thawed, sj_place(instance, SJ_OPERATION, op).text);
        else if (begun || near)
            sj_pins_add_as(pins, op, old.plan);
    }
    sj_plan_pin(old.plan, pins);
}

/* New operations take the units and the times that a dispatch rule gives them. */
static void fit_in(const sj_problem *problem, old_plan old, sj_arena *arena)
{
    const sjssp_instance *instance = problem->instance;
    sj_dispatcher *dispatcher = sj_dispatcher_new(arena, instance, problem->pins);
    sj_plan dispatched = sj_plan_new(arena, instance), *plan = old.plan;
    sj_pass kept = sj_pass_for(arena, instance, SJ_SCALAR, 1),
            other = sj_pass_for(arena, instance, SJ_SCALAR, 1);
    sj_sorter sorter = sj_sorter_new(arena, instance);
    double *latest = SJ_ARRAY(arena, double, instance->unit_count), *key = kept.start;
    if (arena->failed)
        return;
    sj_block means = sj_block_of_means(&instance->variates);
    if (memchr(old.fresh, true, (size_t)plan->count)) {
        sj_dispatch(dispatcher, SJ_SLACK, &dispatched);
        sj_pass_run(&other, &dispatched, &means, false);
    }
    sj_pass_run(&kept, plan, &means, false);
    for (int32_t i = 0; i < plan->count; i++) {
        int32_t op = plan->order[i];
        if (old.fresh[op]) {
            plan->mode[op] = dispatched.mode[op];
            plan->unit[op] = dispatched.unit[op];
        }
        key[op] = old.fresh[op] ? other.start[op] : fmax(key[op], latest[plan->unit[op]]);
        SJ_FOR_ARCS (arc, &instance->network, op, SJ_BEFORE)
            key[op] = fmax(key[op], key[arc->op]);
        if (!old.fresh[op])
            latest[plan->unit[op]] = key[op];
    }
    memcpy(old.starts, key, (size_t)plan->count * sizeof *key);
    sj_plan_sort(plan, key, &sorter);
    sj_plan_pin(plan, problem->pins);
}

/* Nothing of the old progress is there, so the caller has forgotten to bring it along. */
static sjssp_status check_progress(const sjssp_instance *instance, const sjssp_instance *old,
                                   sjssp_error *error)
{
    int32_t lost = -1;
    for (int32_t own = 0; own < old->operations.count; own++) {
        if (!sj_has_begun(&old->details.at[own]))
            continue;
        int32_t job = sjssp_instance_find_job(
            instance, sjssp_instance_job_name(old, old->operations.at[own].job));
        int32_t op = sjssp_instance_find_step(instance, job, sj_step_of(old, own));
        if (op >= 0 && sj_has_begun(&instance->details.at[op]))
            return SJSSP_OK;
        lost = lost < 0 ? op : lost;
    }
    if (lost < 0)
        return SJSSP_OK;
    return SJ_BAD_INPUT(error,
                        "%s had begun under the old schedule, but the instance has none of that "
                        "progress; see sjssp_instance_copy_progress",
                        sj_place(instance, SJ_OPERATION, lost).text);
}

sjssp_status sj_replan_begin(sj_call *call, const sjssp_schedule *schedule, sj_plan *start,
                             double *starts, sj_replanning *r, sjssp_error *error)
{
    const sjssp_instance *instance = call->problem.instance;
    sj_arena *arena = &call->memory;
    old_plan old = {start, starts, SJ_ARRAY(arena, bool, start->count), schedule};
    bool *down = SJ_ARRAY(arena, bool, instance->unit_count);
    sj_pins *pins = SJ_ARRAY(arena, sj_pins, 1), none = sj_pins_new(arena, instance);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY(check_progress(instance, schedule->instance, error));
    SJ_TRY(sj_schedule_plan(schedule, instance, start, old.starts, old.fresh, error));
    sj_baseline *made = sj_baseline_new(arena, instance, start, old.fresh);
    double frozen = sj_call_option(call, SJ_FREEZE);
    *pins = none;
    freeze(instance, old, frozen > 0 ? fmax(instance->now, 0) + frozen : -SJ_LARGEST, down, r,
           pins);
    for (int32_t i = 0; i < start->count; i++) {
        int32_t op = start->order[i];
        if (sjssp_instance_operation_state(instance, op) == SJSSP_STATE_PLANNED && !old.fresh[op] &&
            old_end(instance, schedule, op) < instance->now)
            sj_mention(&r->unreported, sj_place(instance, SJ_OPERATION, op).text);
    }
    call->problem.pins = pins;
    fit_in(&call->problem, old, arena);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    made->price = sj_call_option(call, SJ_CHANGE_COST);
    call->problem.baseline = made->price > 0 ? made : NULL;
    r->baseline = made;
    r->old = schedule;
    return SJSSP_OK;
}

sjssp_status sj_replan_end(const sj_replanning *r, sjssp_result *result, sjssp_error *error)
{
    const sj_baseline *baseline = r->baseline;
    const sj_plan *plan = &result->schedule->plan;
    int32_t *scratch = sj_baseline_scratch(&result->memory, baseline->instance);
    result->changes = SJ_ARRAY(&result->memory, sjssp_change, plan->count);
    if (result->memory.failed)
        return SJ_NO_MEMORY(error);
    sj_baseline_moves(baseline, plan, scratch, result->changes);
    if (r->unreported.count > 0)
        SJ_TRY(
            sj_add_note(&result->notes, error,
                        "operations that were to be over by now, but are not reported as begun: %s",
                        sj_mentioned(&r->unreported).text));
    if (r->thawed.count > 0)
        SJ_TRY(sj_add_note(&result->notes, error,
                           "operations that are not frozen, because their machine is down: %s",
                           sj_mentioned(&r->thawed).text));
    return sj_note_edits(r->old, false, &result->notes, error);
}
