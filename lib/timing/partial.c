#include "timing/partial.h"

#include <string.h>

static void count_candidates(const sjssp_instance *instance, int64_t *pairs, int32_t *most)
{
    *pairs = *most = 0;
    int32_t machines = instance->machines.count,
            dummies = instance->pins.count ? instance->jobs.count : 0;
    for (int32_t m = 0; m < machines + dummies; m++) {
        int64_t count = 0;
        if (m < machines) {
            count = instance->machines.at[m].candidates;
        } else {
            sj_range steps = instance->jobs.at[m - machines].operations;
            for (int32_t op = steps.first; op < sj_range_end(steps); op++)
                count += sj_pinned(&instance->pins, op);
        }
        *pairs += count * (count - 1) / 2;
        *most = SJ_MAX(*most, (int32_t)count);
    }
}

int64_t sj_partial_most_pairs(const sjssp_instance *instance)
{
    int64_t pairs;
    int32_t most;
    count_candidates(instance, &pairs, &most);
    return pairs;
}

int32_t sj_most_per_unit(const sjssp_instance *instance)
{
    int64_t pairs;
    int32_t most;
    count_candidates(instance, &pairs, &most);
    return most;
}

sj_distances sj_distances_new(sj_arena *arena, const sjssp_instance *instance, bool pauses)
{
    double *time = SJ_ARRAY(arena, double, instance->operations.count);
    return (sj_distances){time, SJ_ARRAY(arena, int32_t, instance->operations.count),
                          pauses ? SJ_ARRAY(arena, double, instance->operations.count) : time};
}

sj_partial sj_partial_new(sj_arena *arena, const sjssp_instance *instance, const sj_pins *pins,
                          const sj_relaxed *times)
{
    int32_t count = instance->operations.count, most;
    int64_t pairs;
    count_candidates(instance, &pairs, &most);
    int32_t words = (most + 63) / 64;
    size_t cells = (size_t)count * (size_t)words;
    return (sj_partial){
        .instance = instance,
        .times = times,
        .pins = pins,
        .plan = sj_plan_new(arena, instance),
        .gap = SJ_ARRAY(arena, double, count),
        .finish = SJ_ARRAY(arena, double, count),
        .first = SJ_ARRAY(arena, int32_t, sj_partial_most_units(instance) + 1),
        .members = SJ_ARRAY(arena, int32_t, count),
        .slot = SJ_ARRAY(arena, int32_t, count),
        .words = words,
        .rows = {SJ_ARRAY(arena, uint64_t, cells), SJ_ARRAY(arena, uint64_t, cells)},
        .arcs = SJ_ARRAY(arena, sj_partial_arc, pairs),
        .calendars = SJ_ARRAY(arena, const sj_calendar *, count),
        .least = sj_least_setups_new(arena, instance),
        .head = sj_distances_new(arena, instance, times->pauses),
        .tail = sj_distances_new(arena, instance, false),
        .scratch = SJ_ARRAY(arena, int32_t, SJ_MAX(count, sj_partial_most_units(instance))),
    };
}

static void pin(sj_partial *p)
{
    unsigned char *passed = (unsigned char *)p->scratch; /* by operation */
    memset(passed, 0, (size_t)p->plan.count);
    for (int32_t i = 0; i < p->pins->count; i++) {
        int32_t op = p->pins->order[i];
        sj_range unit = sj_partial_unit(p, p->plan.unit[op]);
        passed[op] = 1;
        for (int32_t k = unit.first; k < sj_range_end(unit); k++)
            if (!passed[p->members[k]])
                sj_partial_add(p, (sj_partial_arc){op, p->members[k]});
    }
    p->pinned_arcs = p->arc_count;
}

/* The calendar of all an operation's machines, if they share one that pauses. */
static const sj_calendar *common_calendar(const sjssp_instance *instance, int32_t op)
{
    sj_range modes = instance->operations.at[op].modes;
    const sj_calendar *calendar = sj_mode_calendar(&instance->network, modes.first);
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++)
        if (sj_mode_calendar(&instance->network, mode) != calendar)
            return NULL;
    return sj_pauses(instance, calendar->number) ? calendar : NULL;
}

void sj_partial_load(sj_partial *p, const sj_plan *plan)
{
    const sjssp_instance *instance = p->instance;
    p->pinned_arcs = p->pair_count = 0;
    sj_partial_rewind(p, 0);
    sj_plan_copy(&p->plan, plan);
    p->unit_count = instance->unit_count;
    memset(p->first, 0, ((size_t)sj_partial_most_units(instance) + 1) * sizeof *p->first);
    for (int32_t op = 0; op < plan->count; op++) {
        bool open = plan->unit[op] < 0;
        int32_t unit = p->plan.unit[op] = open ? p->unit_count++ : plan->unit[op];
        p->gap[op] =
            open ? sj_shortest(instance, p->times->gap, op) : p->times->gap[plan->mode[op]];
        p->finish[op] =
            open ? sj_shortest(instance, p->times->finish, op) : p->times->finish[plan->mode[op]];
        p->calendars[op] =
            open ? common_calendar(instance, op) : sj_pausing_calendar(instance, unit);
        p->slot[op] = p->first[unit + 1]++;
        p->pair_count += p->slot[op];
    }
    for (int32_t unit = 0; unit < p->unit_count; unit++)
        p->first[unit + 1] += p->first[unit];
    for (int32_t op = 0; op < plan->count; op++)
        p->members[p->first[p->plan.unit[op]] + p->slot[op]] = op;
    pin(p);
}

static void toggle(sj_partial *p, sj_partial_arc arc)
{
    int32_t from = p->slot[arc.from], to = p->slot[arc.to];
    sj_partial_row(p, SJ_AFTER, arc.from)[to / 64] ^= (uint64_t)1 << (to % 64);
    sj_partial_row(p, SJ_BEFORE, arc.to)[from / 64] ^= (uint64_t)1 << (from % 64);
}

static void link_once(sj_partial *p, sj_partial_arc arc)
{
    if (sj_partial_has(p, arc.from, SJ_AFTER, arc.to))
        return;
    toggle(p, arc);
    p->arcs[p->arc_count++] = arc;
}

/* Put an operation before another and before all that follow that one. */
static void link_onwards(sj_partial *p, sj_partial_arc arc, const int32_t *members)
{
    link_once(p, arc);
    const uint64_t *later = sj_partial_row(p, SJ_AFTER, arc.to);
    const uint64_t *known = sj_partial_row(p, SJ_AFTER, arc.from);
    for (int32_t w = 0; w < p->words; w++)
        for (uint64_t bits = later[w] & ~known[w]; bits; bits &= bits - 1)
            link_once(p, (sj_partial_arc){arc.from, members[64 * w + sj_lowest_bit(bits)]});
}

bool sj_partial_add(sj_partial *p, sj_partial_arc arc)
{
    if (sj_partial_has(p, arc.from, SJ_BEFORE, arc.to))
        return false;
    const int32_t *members = p->members + p->first[p->plan.unit[arc.from]];
    const uint64_t *earlier = sj_partial_row(p, SJ_BEFORE, arc.from);
    const uint64_t *known = sj_partial_row(p, SJ_BEFORE, arc.to);
    for (int32_t w = 0; w < p->words; w++)
        for (uint64_t bits = earlier[w] & ~known[w]; bits; bits &= bits - 1)
            link_onwards(p, (sj_partial_arc){members[64 * w + sj_lowest_bit(bits)], arc.to},
                         members);
    link_onwards(p, arc, members);
    return true;
}

void sj_partial_rewind(sj_partial *p, int32_t count)
{
    while (p->arc_count > SJ_MAX(count, p->pinned_arcs))
        toggle(p, p->arcs[--p->arc_count]);
}

bool sj_partial_sort(sj_partial *p)
{
    const sjssp_instance *instance = p->instance;
    int32_t *waits = p->scratch, *order = p->plan.order, listed = 0;
    for (int32_t op = 0; op < p->plan.count; op++) {
        sj_arcs arcs = sj_arcs_of(&instance->network, op, SJ_BEFORE);
        waits[op] = (int32_t)(arcs.end - arcs.first);
        for (int32_t w = 0; w < p->words; w++)
            waits[op] += sj_bit_count(sj_partial_row(p, SJ_BEFORE, op)[w]);
        if (waits[op] == 0)
            order[listed++] = op;
    }
    for (int32_t done = 0; done < listed; done++) {
        int32_t op = order[done];
        SJ_FOR_ARCS (arc, &instance->network, op, SJ_AFTER)
            if (--waits[arc->op] == 0)
                order[listed++] = arc->op;
        const int32_t *members = p->members + p->first[p->plan.unit[op]];
        for (int32_t w = 0; w < p->words; w++) {
            for (uint64_t bits = sj_partial_row(p, SJ_AFTER, op)[w]; bits; bits &= bits - 1) {
                int32_t later = members[64 * w + sj_lowest_bit(bits)];
                if (--waits[later] == 0)
                    order[listed++] = later;
            }
        }
    }
    return listed == p->plan.count;
}

void sj_partial_complete(sj_partial *p)
{
    for (int32_t i = 1; i < p->plan.count; i++)
        sj_insert_by_time(p->plan.order, i, p->plan.order[i], p->head.time);
}
