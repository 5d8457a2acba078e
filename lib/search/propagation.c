#include "search/propagation.h"

#include "base/heap.h"
#include "exact/edge_finder.h"

static const double SLACKS[] = SJ_PROPAGATION_SLACKS;

typedef struct windows {
    const sj_problem *problem;
    sj_graph graph;
    double makespan;
    double *duration;     /* by operation */
    sj_distances side[2]; /* the time that must pass on that side of each; sorted for one unit */
    sj_heap heap;
    bool *changed; /* by unit */
    sj_edge_finder finder;
    sj_watch watch;
} windows;

/* Carry one side's times along the jobs. */
static void propagate(windows *w, int side)
{
    double *time = w->side[side].time;
    for (int32_t i = 0; i < w->graph.count; i++) {
        int32_t op = side == SJ_BEFORE ? i : w->graph.count - 1 - i, other = w->graph.job[side][op];
        if (other < w->graph.count && time[other] + w->duration[other] > time[op]) {
            time[op] = time[other] + w->duration[other];
            w->changed[w->graph.plan.unit[op]] = true;
        }
    }
}

/* List a unit's operations by one side's times. Returns how many there are. */
static int32_t sort_unit(windows *w, int32_t unit, int side)
{
    const int32_t *next = w->graph.unit[SJ_AFTER];
    for (int32_t op = next[w->graph.unit_nodes + unit]; op < w->graph.count; op = next[op])
        sj_heap_push(&w->heap, w->side[side].time[op], op);
    int32_t count = w->heap.count;
    for (int32_t i = 0; i < count; i++)
        w->side[side].sorted[i] = sj_heap_pop(&w->heap).number;
    return count;
}

static bool narrow_unit(windows *w, int32_t unit, int side)
{
    double *time = w->side[side].time;
    sort_unit(w, unit, !side);
    int32_t count = sort_unit(w, unit, side);
    int32_t found = sj_watch_expired(w->watch)
                        ? -1
                        : sj_find_edges(&w->finder, count, w->duration, w->side[side],
                                        w->side[!side], sj_just_after(w->makespan), w->watch);
    for (const sj_edge *edge = w->finder.edges; edge - w->finder.edges < found; edge++) {
        w->changed[unit] |= sj_exceeds(edge->start, time[edge->op]);
        time[edge->op] = SJ_MAX(time[edge->op], edge->start);
    }
    return found >= 0;
}

/* False if the makespan cannot be met. */
static bool narrow(windows *w)
{
    const sjssp_instance *instance = w->problem->instance;
    for (int32_t op = 0; op < w->graph.count; op++) {
        w->side[SJ_BEFORE].time[op] = w->problem->relaxed.release[instance->operations.at[op].job];
        w->side[SJ_AFTER].time[op] = 0;
        w->duration[op] = w->problem->relaxed.gap[w->graph.plan.mode[op]];
        w->changed[w->graph.plan.unit[op]] = true;
    }
    for (int round = 0;; round++) {
        propagate(w, SJ_BEFORE);
        propagate(w, SJ_AFTER);
        bool any = false;
        for (int32_t unit = 0; round < SJ_PROPAGATION_ROUNDS && unit < instance->unit_count;
             unit++) {
            if (!w->changed[unit])
                continue;
            w->changed[unit] = false;
            any = true;
            if (!narrow_unit(w, unit, SJ_BEFORE) || !narrow_unit(w, unit, SJ_AFTER))
                return false;
        }
        if (!any)
            return true;
    }
}

static bool order_by_middles(windows *w, sj_plan *plan)
{
    int32_t *order = w->graph.scratch;
    for (int32_t op = 0; op < plan->count; op++)
        sj_heap_push(&w->heap, w->side[SJ_BEFORE].time[op] - w->side[SJ_AFTER].time[op], op);
    for (int32_t i = 0; i < plan->count; i++) {
        if (sj_watch_stops(w->watch, i))
            return false;
        order[i] = sj_heap_pop(&w->heap).number;
    }
    memcpy(plan->order, order, (size_t)plan->count * sizeof *order);
    sj_plan_pin(plan, w->problem->pins);
    return true;
}

/* Whether the jobs' work fills at least half of the time from their releases to the bound. */
static bool jobs_are_long(const sj_problem *problem, const sj_plan *plan, double bound)
{
    double spare = 0;
    for (int32_t job = 0; job < problem->instance->jobs.count; job++)
        spare += (bound - problem->relaxed.release[job]) / 2;
    for (int32_t op = 0; op < plan->count; op++)
        spare -= problem->relaxed.gap[plan->mode[op]];
    return spare <= 0;
}

bool sj_construct_by_propagation(const sj_problem *problem, double bound, sj_plan *plan,
                                 sj_watch watch, sj_arena *arena)
{
    const sjssp_instance *instance = problem->instance;
    if (!jobs_are_long(problem, plan, bound))
        return false;
    sj_arena own = {0};
    windows w = {
        .problem = problem,
        .graph = sj_graph_new(&own, instance, problem->pins),
        .duration = SJ_ARRAY(&own, double, plan->count),
        .side = {sj_distances_new(&own, instance, false), sj_distances_new(&own, instance, false)},
        .heap = {SJ_ARRAY(&own, sj_keyed, plan->count)},
        .changed = SJ_ARRAY(&own, bool, instance->unit_count),
        .finder = sj_edge_finder_new(&own, plan->count, sj_most_per_unit(instance)),
        .watch = watch};
    bool fits = false;
    if (!own.failed)
        sj_graph_load(&w.graph, plan);
    for (int i = 0; !own.failed && !fits && i < SJ_COUNT(SLACKS) && !sj_watch_expired(watch); i++) {
        w.makespan = bound * (1 + SLACKS[i]);
        fits = narrow(&w);
    }
    fits = fits && order_by_middles(&w, plan);
    arena->failed |= own.failed;
    sj_arena_free(&own);
    return fits;
}
