#include "advice/occupancy.h"

#include <stdlib.h>

static int32_t owner_count(const sjssp_instance *instance)
{
    return instance->unit_count + instance->network.resources->unit_count;
}

sj_occupancy sj_occupancy_new(sj_arena *arena, const sjssp_instance *instance)
{
    return (sj_occupancy){.first = SJ_ARRAY(arena, int32_t, owner_count(instance) + 1)};
}

static int compare_spells(const void *left, const void *right)
{
    const sj_busy_spell *a = left, *b = right;
    return a->owner != b->owner ? SJ_COMPARE(a->owner, b->owner)
                                : SJ_COMPARE(a->time.start, b->time.start);
}

static void merge(sj_occupancy *occupancy, int32_t owners)
{
    sj_busy_spell *spells = occupancy->spells.at;
    int32_t kept = 0, owner = 0;
    for (int32_t i = 0; i < occupancy->spells.count; i++) {
        sj_busy_spell own = spells[i];
        while (owner <= own.owner)
            occupancy->first[owner++] = kept;
        if (kept > occupancy->first[own.owner] &&
            !sj_exceeds(own.time.start, spells[kept - 1].time.end))
            spells[kept - 1].time.end = fmax(spells[kept - 1].time.end, own.time.end);
        else
            spells[kept++] = own;
    }
    while (owner <= owners)
        occupancy->first[owner++] = kept;
}

bool sj_occupancy_fill(sj_occupancy *occupancy, const sj_simulation *run)
{
    const sjssp_instance *instance = run->instance;
    const sj_run_log *log = run->log;
    size_t most = (size_t)run->taken.count + (size_t)log->setups.count + (size_t)log->holds.count;
    if (!sj_reserve(&occupancy->spells.at, &occupancy->spells.capacity, most + 1,
                    sizeof(sj_busy_spell)))
        return false;
    occupancy->spells.count = 0;
    for (int32_t i = 0; i < run->taken.count; i++) {
        int32_t op = run->taken.order[i];
        if (instance->operations.at[op].state < SJSSP_STATE_FINISHED)
            SJ_PUSH(occupancy->spells) =
                (sj_busy_spell){{run->start[op], run->end[op]}, run->taken.unit[op]};
    }
    for (const sj_logged_setup *setup = log->setups.at; setup != SJ_END(log->setups); setup++)
        SJ_PUSH(occupancy->spells) = (sj_busy_spell){setup->time, setup->unit};
    for (const sj_hold *hold = log->holds.at; hold != SJ_END(log->holds); hold++)
        SJ_PUSH(occupancy->spells) =
            (sj_busy_spell){hold->time, instance->unit_count + hold->holder};
    SJ_SORT(occupancy->spells, compare_spells);
    merge(occupancy, owner_count(instance));
    return true;
}

sj_interval sj_busy_after(const sj_occupancy *occupancy, int32_t owner, double time)
{
    const sj_busy_spell *own = occupancy->spells.at + occupancy->first[owner];
    int32_t count = occupancy->first[owner + 1] - occupancy->first[owner], over;
    SJ_BISECT(over, i, count, own[i].time.end <= time);
    return over < count ? own[over].time : (sj_interval){INFINITY, INFINITY};
}

bool sj_skill_was_free(const sj_occupancy *occupancy, const sjssp_instance *instance, int32_t skill,
                       double time)
{
    const sj_resource_table *table = instance->network.resources;
    for (int32_t word = 0; word < table->words; word++) {
        for (uint64_t bits = sj_qualified(table, skill)[word]; bits; bits &= bits - 1) {
            int32_t holder = 64 * word + sj_lowest_bit(bits);
            if (sj_busy_after(occupancy, instance->unit_count + holder, time).start > time &&
                sj_calendar_span(instance->network.calendars[table->units[holder].calendar], time)
                        .start <= time)
                return true;
        }
    }
    return false;
}
