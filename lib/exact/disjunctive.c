#include "exact/disjunctive.h"

/* The arc that puts `other` on this side of `op`. */
static bool put(sj_partial *p, int32_t op, int side, int32_t other)
{
    return sj_partial_has(p, op, side, other) ||
           sj_partial_add(p, side == SJ_BEFORE ? (sj_partial_arc){other, op}
                                               : (sj_partial_arc){op, other});
}

/* If two operations do not fit in one order, they take the other. */
static bool order_pairs(sj_partial *p, const sj_distances *late, sj_range unit)
{
    const int32_t *by_head = p->head.sorted + unit.first, *by_late = late->sorted + unit.first;
    for (int32_t i = 0; i < unit.count; i++) {
        int32_t first = by_head[i];
        double end = p->head.worked[first] + p->gap[first];
        bool sets_up = sj_partial_sets_up(p, first);
        for (int32_t k = 0; k < unit.count; k++) {
            int32_t second = by_late[k];
            double setup =
                sets_up && !sj_partial_has(p, first, SJ_BEFORE, second) && second != first
                    ? sj_partial_setup(p, first, second)
                    : 0;
            if (end + setup + p->gap[second] + late->worked[second] > 0 && second != first &&
                !put(p, first, SJ_BEFORE, second))
                return false;
        }
    }
    return true;
}

/* With `near` the heads, `side` is SJ_BEFORE: all of a set go before an operation. */
static bool add_edges(sj_partial *p, const sj_edge_finder *finder, const sj_distances *near,
                      const sj_distances *far, int side, sj_range unit)
{
    sj_distances head = {near->worked, near->sorted + unit.first},
                 tail = {far->worked, far->sorted + unit.first};
    int32_t found = sj_find_edges(finder, unit.count, p->gap, head, tail, 0, (sj_watch){0});
    for (int32_t e = 0; e < found; e++)
        for (int32_t k = finder->edges[e].first; k < unit.count; k++)
            if (!put(p, finder->edges[e].op, side, tail.sorted[k]))
                return false;
    return found >= 0;
}

bool sj_deduce_arcs(sj_partial *p, const sj_edge_finder *finder, const sj_distances *late,
                    int32_t unit)
{
    sj_range members = sj_partial_unit(p, unit);
    return order_pairs(p, late, members) &&
           add_edges(p, finder, &p->head, late, SJ_BEFORE, members) &&
           add_edges(p, finder, late, &p->head, SJ_AFTER, members);
}
