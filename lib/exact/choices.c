#include "exact/choices.h"

sj_choices sj_choices_new(sj_arena *arena, const sj_problem *problem, const sj_plan *plan)
{
    const sjssp_instance *instance = problem->instance;
    sj_choices c = {instance, sj_plan_new(arena, instance), SJ_ARRAY(arena, int32_t, plan->count),
                    .users = SJ_ARRAY(arena, int32_t, instance->unit_count),
                    .units_alike = problem->pins->count == 0 && !problem->baseline &&
                                   !sj_has(instance, SJ_UNIT_DOWNTIME) &&
                                   !sj_problem_has(problem, SJ_SEES_UNITS)};
    double *length = SJ_ARRAY(arena, double, plan->count);
    if (arena->failed)
        return c;
    sj_plan_copy(&c.plan, plan);
    for (int32_t op = 0; op < plan->count; op++) {
        if (!sj_has_choice(instance, op) || sj_pinned(problem->pins, op))
            continue;
        c.plan.unit[op] = -1;
        length[op] = sj_shortest(instance, problem->relaxed.gap, op);
        int32_t place = c.count++;
        for (; place > 0 && length[c.choosers[place - 1]] < length[op]; place--)
            c.choosers[place] = c.choosers[place - 1];
        c.choosers[place] = op;
    }
    return c;
}

static void take_mode(sj_choices *c, int32_t op, int32_t mode)
{
    c->plan.mode[op] = mode;
    c->plan.unit[op] = sj_units_of(c->instance, mode).first;
    c->users[c->plan.unit[op]]++;
}

/* Symmetry breaking: of units that are alike, one is tried only if the one before it is in use. */
static bool take_next(sj_choices *c, int32_t op)
{
    const sjssp_instance *instance = c->instance;
    int32_t mode = c->plan.mode[op], *unit = &c->plan.unit[op];
    bool shared = --c->users[*unit] > 0;
    if ((shared || !c->units_alike) && *unit + 1 < sj_range_end(sj_units_of(instance, mode)))
        c->users[++*unit]++;
    else if (mode + 1 < sj_range_end(instance->operations.at[op].modes))
        take_mode(c, op, mode + 1);
    else
        *unit = -1;
    return *unit >= 0;
}

bool sj_choices_step(sj_choices *c, bool deeper)
{
    if (deeper) {
        int32_t op = c->choosers[c->depth++];
        take_mode(c, op, c->instance->operations.at[op].modes.first);
        return true;
    }
    while (c->depth > 0 && !take_next(c, c->choosers[c->depth - 1]))
        c->depth--;
    return c->depth > 0;
}
