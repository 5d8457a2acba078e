/*
 * A plan: the decisions of a schedule without its times. It gives each operation a mode and a unit,
 * and orders the operations on each unit. Timing and search work on this form.
 */
#ifndef SJ_MODEL_PLAN_H
#define SJ_MODEL_PLAN_H

#include "model/instance.h"

typedef struct sj_plan {
    int32_t count;  /* of operations */
    int32_t *order; /* a topological order, which also gives the order on each unit */
    int32_t *mode;  /* by operation */
    int32_t *unit;  /* by operation, numbered across machines */
    /*
     * Safety factors, by operation and from -1 to 1, for a problem that chooses planned starts. The
     * problem derives the starts from these, because they stay meaningful when the order changes.
     * Null for other problems, and then they count as 0.
     */
    double *safety;
    /*
     * By operation, if the shop weighs earliness: a time until which the plan holds it back, or 0.
     * Unlike planned starts, these are decisions that every run keeps to.
     */
    double *not_before;
    /* Optional, borrowed and never copied: by operation, a time before which it may not start. */
    const double *planned;
    /*
     * [operation][need], if the shop has needs: the unit of a resource that is named for it, or -1
     * for any that is free. Each such unit takes its operations in the plan's order.
     */
    int32_t *crew;
    int32_t crew_size;
} sj_plan;

static inline int32_t *sj_crew_of(const sj_plan *plan, int32_t op)
{
    return plan->crew ? plan->crew + (size_t)op * (size_t)plan->crew_size : NULL;
}

static inline double sj_not_before(const sj_plan *plan, int32_t op)
{
    return plan->not_before ? plan->not_before[op] : 0;
}

static inline bool sj_holds_back(const sj_plan *plan)
{
    for (int32_t op = 0; plan->not_before && op < plan->count; op++)
        if (plan->not_before[op] > 0)
            return true;
    return false;
}

/* The times that a run waits for, by operation; or null. Planned starts include the others. */
static inline const double *sj_held_until(const sj_plan *plan)
{
    return plan->planned ? plan->planned : sj_holds_back(plan) ? plan->not_before : NULL;
}

/* Hold nothing back. */
static inline void sj_plan_release(sj_plan *plan)
{
    for (int32_t op = 0; plan->not_before && op < plan->count; op++)
        plan->not_before[op] = 0;
}

/* Name no resources for an operation. */
static inline void sj_plan_unname(sj_plan *plan, int32_t op)
{
    for (int32_t k = 0; k < plan->crew_size; k++)
        sj_crew_of(plan, op)[k] = -1;
}

/* Give an operation a mode and a unit. It keeps the resources that it names only with its mode. */
static inline void sj_plan_place(sj_plan *plan, int32_t op, int32_t mode, int32_t unit)
{
    if (mode != plan->mode[op])
        sj_plan_unname(plan, op);
    plan->mode[op] = mode;
    plan->unit[op] = unit;
}

/* Give it the mode, the unit and the resources that it has in another plan. */
static inline void sj_plan_place_as(sj_plan *plan, int32_t op, const sj_plan *other)
{
    plan->mode[op] = other->mode[op];
    plan->unit[op] = other->unit[op];
    for (int32_t k = 0; k < plan->crew_size; k++)
        sj_crew_of(plan, op)[k] = sj_crew_of(other, op)[k];
}

/* A plan without safety factors. Check the arena for a failure. */
sj_plan sj_plan_new(sj_arena *arena, const sjssp_instance *instance);
void sj_plan_copy(sj_plan *to, const sj_plan *from);

/* An operation's unit as users count it, within its machine. */
static inline int32_t sj_plan_unit_number(const sjssp_instance *instance, const sj_plan *plan,
                                          int32_t op)
{
    if (instance->units[plan->unit[op]].machine >= 0)
        return sj_unit_number(instance, plan->unit[op]);
    return isnan(instance->details.at[op].start) ? 0 : instance->details.at[op].unit;
}

/* An empty set of pins, with the capacity for every operation. */
sj_pins sj_pins_new(sj_arena *arena, const sjssp_instance *instance);
void sj_pins_add(sj_pins *pins, int32_t op, int32_t mode, int32_t unit);
/* The same with the mode, the unit and the resources that a plan gives it. */
void sj_pins_add_as(sj_pins *pins, int32_t op, const sj_plan *plan);
void sj_pins_add_all(sj_pins *pins, const sj_pins *more);

/* Pins for every operation, which borrow the plan's arrays. */
static inline sj_pins sj_pins_of(const sj_plan *plan)
{
    return (sj_pins){plan->count, plan->order, plan->mode, plan->unit, plan->crew, plan->crew_size};
}

/* The reverse, with only the pinned operations in its order. */
static inline sj_plan sj_plan_of(const sj_pins *pins)
{
    return (sj_plan){pins->count, pins->order,        pins->mode,
                     pins->unit,  .crew = pins->crew, pins->crew_size};
}

/* Put the pinned operations in their places, ahead of the rest, whose order stays. */
void sj_plan_pin(sj_plan *plan, const sj_pins *pins);

/* Scratch for sj_plan_sort. */
typedef struct sj_sorter {
    int32_t *bucket, *start, *sorted;
} sj_sorter;

sj_sorter sj_sorter_new(sj_arena *arena, const sjssp_instance *instance);

/*
 * Sort the order approximately, by a key for each operation. It is a stable bucket sort in linear
 * time. Near ties keep their order, so the order stays topological if the key never falls along a
 * precedence.
 */
void sj_plan_sort(sj_plan *plan, const double *key, const sj_sorter *sorter);

/* The same exactly, by the sorter's `bucket` of each operation: from 0 to twice their count. */
void sj_plan_sort_by_bucket(sj_plan *plan, const sj_sorter *sorter);

#endif
