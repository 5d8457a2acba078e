#include "model/plan.h"

#include "model/resource_table.h"

#include <string.h>

enum { BUCKETS_PER_OPERATION = 2 };

sj_plan sj_plan_new(sj_arena *arena, const sjssp_instance *instance)
{
    int32_t count = instance->operations.count;
    sj_plan plan = {count, SJ_ARRAY(arena, int32_t, count), SJ_ARRAY(arena, int32_t, count),
                    SJ_ARRAY(arena, int32_t, count),
                    .crew_size = instance->network.resources->most_needs};
    plan.not_before = instance->network.weighs_earliness ? SJ_ARRAY(arena, double, count) : NULL;
    size_t cells = (size_t)count * (size_t)plan.crew_size;
    plan.crew = cells > 0 ? SJ_RAW_ARRAY(arena, int32_t, cells) : NULL;
    if (plan.crew)
        memset(plan.crew, 0xff, cells * sizeof *plan.crew);
    return plan;
}

void sj_plan_copy(sj_plan *to, const sj_plan *from)
{
    size_t bytes = (size_t)from->count * sizeof(int32_t);
    memmove(to->order, from->order, bytes);
    memmove(to->mode, from->mode, bytes);
    memmove(to->unit, from->unit, bytes);
    if (to->crew)
        memmove(to->crew, from->crew, bytes * (size_t)to->crew_size);
    for (int32_t op = 0; to->safety && op < from->count; op++)
        to->safety[op] = from->safety ? from->safety[op] : 0;
    for (int32_t op = 0; to->not_before && op < from->count; op++)
        to->not_before[op] = sj_not_before(from, op);
}

sj_pins sj_pins_new(sj_arena *arena, const sjssp_instance *instance)
{
    sj_plan arrays = sj_plan_new(arena, instance);
    for (int32_t op = 0; !arena->failed && op < arrays.count; op++)
        arrays.mode[op] = -1;
    arrays.count = 0;
    return sj_pins_of(&arrays);
}

void sj_pins_add(sj_pins *pins, int32_t op, int32_t mode, int32_t unit)
{
    pins->order[pins->count++] = op;
    pins->mode[op] = mode;
    pins->unit[op] = unit;
}

void sj_pins_add_as(sj_pins *pins, int32_t op, const sj_plan *plan)
{
    sj_plan own = sj_plan_of(pins);
    pins->order[pins->count++] = op;
    sj_plan_place_as(&own, op, plan);
}

void sj_pins_add_all(sj_pins *pins, const sj_pins *more)
{
    sj_plan plan = sj_plan_of(more);
    for (int32_t i = 0; i < more->count; i++)
        sj_pins_add_as(pins, more->order[i], &plan);
}

void sj_plan_pin(sj_plan *plan, const sj_pins *pins)
{
    for (int32_t from = plan->count - 1, to = from; pins->count > 0 && from >= 0; from--)
        if (!sj_pinned(pins, plan->order[from]))
            plan->order[to--] = plan->order[from];
    sj_plan pinned = sj_plan_of(pins);
    for (int32_t i = 0; i < pins->count; i++)
        sj_plan_place_as(plan, plan->order[i] = pins->order[i], &pinned);
}

sj_sorter sj_sorter_new(sj_arena *arena, const sjssp_instance *instance)
{
    int32_t count = instance->operations.count;
    return (sj_sorter){SJ_ARRAY(arena, int32_t, count),
                       SJ_ARRAY(arena, int32_t, BUCKETS_PER_OPERATION * count + 2),
                       SJ_ARRAY(arena, int32_t, count)};
}

void sj_plan_sort(sj_plan *plan, const double *key, const sj_sorter *sorter)
{
    int32_t count = plan->count, buckets = BUCKETS_PER_OPERATION * count;
    double low = INFINITY, high = -INFINITY;
    for (int32_t op = 0; op < count; op++) {
        low = SJ_MIN(low, key[op]);
        high = SJ_MAX(high, key[op]);
    }
    double scale = (buckets - 1) / (high - low);
    if (!isfinite(scale))
        return;
    for (int32_t op = 0; op < count; op++)
        sorter->bucket[op] = (int32_t)((key[op] - low) * scale);
    sj_plan_sort_by_bucket(plan, sorter);
}

void sj_plan_sort_by_bucket(sj_plan *plan, const sj_sorter *sorter)
{
    int32_t count = plan->count, buckets = BUCKETS_PER_OPERATION * count + 1;
    memset(sorter->start, 0, ((size_t)buckets + 1) * sizeof(int32_t));
    for (int32_t op = 0; op < count; op++)
        sorter->start[sorter->bucket[op] + 1]++;
    for (int32_t b = 0; b < buckets; b++)
        sorter->start[b + 1] += sorter->start[b];
    for (int32_t i = 0; i < count; i++)
        sorter->sorted[sorter->start[sorter->bucket[plan->order[i]]]++] = plan->order[i];
    memcpy(plan->order, sorter->sorted, (size_t)count * sizeof(int32_t));
}
