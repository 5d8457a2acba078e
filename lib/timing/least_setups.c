#include "timing/least_setups.h"

/* Past so many pairs of families, machines get the bound 0. */
enum { MOST_PAIRS = 1 << 20 };

/* One machine's families: those of its modes, and then those that its units begin with. */
typedef struct families {
    int32_t *at, count, of_modes;
    int32_t *place; /* by family + 1: its place in the list + 1, or 0 */
    double *into, *out_of;
} families;

static void list_family(families *list, int32_t family)
{
    if (list->place[family + 1] == 0) {
        list->at[list->count] = family;
        list->place[family + 1] = ++list->count;
    }
}

static void find_least(const families *list, const sjssp_instance *instance, int32_t machine)
{
    for (int32_t i = 0; i < list->count; i++)
        list->into[i] = list->out_of[i] = INFINITY;
    for (int32_t from = 0; from < list->count; from++) {
        for (int32_t to = 0; to < list->of_modes; to++) {
            double time = from == to
                              ? INFINITY
                              : sj_setup_between(instance, machine, list->at[from], list->at[to]);
            list->into[to] = SJ_MIN(list->into[to], time);
            list->out_of[from] = SJ_MIN(list->out_of[from], time);
        }
    }
}

sj_least_setups sj_least_setups_new(sj_arena *arena, const sjssp_instance *instance)
{
    if (!sj_has(instance, SJ_SETUPS))
        return (sj_least_setups){0};
    const sj_usage *usages = instance->network.usages;
    int32_t modes = instance->modes.count, most = instance->family_names.list.count + 1;
    sj_least_setups least = {SJ_ARRAY(arena, double, modes), SJ_ARRAY(arena, double, modes)};
    sj_arena own = {0};
    families list = {SJ_ARRAY(&own, int32_t, most), .place = SJ_ARRAY(&own, int32_t, most),
                     SJ_ARRAY(&own, double, most), SJ_ARRAY(&own, double, most)};
    /* Each machine's modes as a linked list, in which a link is a mode + 1. */
    int32_t *first = SJ_ARRAY(&own, int32_t, instance->machines.count);
    int32_t *next = SJ_ARRAY(&own, int32_t, modes);
    arena->failed |= own.failed;
    for (int32_t mode = 0; !arena->failed && mode < modes; mode++) {
        next[mode] = first[usages[mode].machine];
        first[usages[mode].machine] = mode + 1;
    }
    int64_t pairs = 0;
    for (int32_t m = 0; !arena->failed && m < instance->machines.count; m++) {
        const sj_machine *machine = &instance->machines.at[m];
        for (int32_t link = first[m]; link > 0; link = next[link - 1])
            list_family(&list, usages[link - 1].family);
        list.of_modes = list.count;
        for (int32_t unit = machine->units.first; unit < sj_range_end(machine->units); unit++)
            list_family(&list, instance->units[unit].family);
        bool bounded = machine->setups.count > 0 && list.count > 1 &&
                       (pairs += (int64_t)list.count * list.count) <= MOST_PAIRS;
        if (bounded)
            find_least(&list, instance, m);
        for (int32_t link = first[m]; bounded && link > 0; link = next[link - 1]) {
            int32_t place = list.place[usages[link - 1].family + 1] - 1;
            least.into[link - 1] = list.into[place];
            least.out_of[link - 1] = isinf(list.out_of[place]) ? 0 : list.out_of[place];
        }
        while (list.count > 0)
            list.place[list.at[--list.count] + 1] = 0;
    }
    sj_arena_free(&own);
    return least;
}
