#include "dispatch/follow.h"

#include "dispatch/traits.h"
#include "model/carry.h"

static sjssp_status by_starts(const sjssp_instance *instance, const sj_plan *plan,
                              const double *starts, sj_priorities *priorities, sjssp_error *error)
{
    sj_arena arena = {0};
    sj_traits traits = sj_traits_new(&arena, instance);
    bool failed = arena.failed;
    if (!failed) {
        sj_traits_set_reference(&traits, starts);
        sj_composite_priorities(&traits, &sj_by_starts, priorities);
        sj_prefer_modes(&traits, plan, priorities);
        sj_priorities_to_clock(priorities, instance);
    }
    sj_arena_free(&arena);
    return failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_schedule_priorities(const sjssp_schedule *schedule, const sjssp_instance *instance,
                                    const sj_plan *plan, const double *starts,
                                    const sj_pins *frozen, sj_arena *arena,
                                    const sj_priorities **priorities, sjssp_error *error)
{
    sj_pins *pins;
    sj_priorities *made = sj_priorities_blank(arena, instance, &pins);
    bool *kept = SJ_ARRAY(arena, bool, plan->count);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    *priorities = made;
    if (!schedule->priorities || frozen || schedule->fresh)
        SJ_TRY(by_starts(instance, plan, starts, made, error));
    if (schedule->priorities)
        sj_carry_priorities(schedule->instance, schedule->priorities, schedule->fresh, instance,
                            made, kept);
    for (int32_t op = 0; !schedule->priorities && op < plan->count; op++) {
        made->earliest[op] = fmax(made->earliest[op], sj_not_before(plan, op));
        made->holds_back |= made->earliest[op] > 0;
    }
    sj_pins_add_all(pins, frozen ? frozen : &instance->pins);
    for (int32_t i = 0; !frozen && i < plan->count; i++) {
        int32_t op = plan->order[i];
        if (kept[op] && !sj_pinned(pins, op))
            SJ_TRY(sj_pins_add_checked(instance, pins, op, plan, error));
    }
    return SJSSP_OK;
}

bool sj_schedule_is_order(const sjssp_schedule *schedule)
{
    const sj_priorities *own = schedule->priorities;
    bool any = false;
    for (int32_t op = 0; own && op < schedule->plan.count; op++) {
        if (sj_pinned(&schedule->instance->pins, op) || (schedule->fresh && schedule->fresh[op]))
            continue;
        if (!sj_pinned(own->pins, op))
            return false;
        any = true;
    }
    return any || !schedule->flexible;
}

sj_priorities *sj_priorities_in_order(sj_arena *arena, const sjssp_instance *instance,
                                      const sj_plan *plan)
{
    sj_pins *pins;
    sj_priorities *made = sj_priorities_blank(arena, instance, &pins);
    if (!made)
        return NULL;
    *pins = sj_pins_of(plan);
    made->holds_back = plan->not_before != NULL;
    made->earliest = made->holds_back ? plan->not_before : made->earliest;
    return made;
}
