#include "timing/sweep_moves.h"

#include "timing/placement.h"

#include <string.h>

/* The arcs across the line that a move changes. */
typedef struct cut {
    sj_crossing arcs[SJ_MOST_CROSSINGS];
    int32_t count;
    int32_t rows; /* of scratch that it uses */
    float setups; /* the time that it adds to them */
} cut;

/* A node that is last behind the line on a unit, before a move or after it. */
typedef struct front {
    int32_t unit, node;
    const float *end;
} front;

static front front_of(const sj_sweep *sweep, int32_t unit)
{
    int32_t node = sweep->line[unit];
    return (front){unit, node, sweep->row[!sweep->side][node]};
}

/* When the unit would let this node follow. */
static inline sj_delayed ready_for(const sj_sweep *sweep, front f, int32_t next)
{
    return (sj_delayed){f.end, sj_sweep_link(sweep, f.unit, f.node, sweep->side, next)};
}

/* The front once an operation with these durations has followed it. */
static inline front extend(const sj_sweep *sweep, cut *c, front f, int32_t op,
                           const float *duration)
{
    float *end = sweep->scratch + (size_t)c->rows++ * (size_t)sweep->cost.lanes;
    sweep->kernels->delayed_chain(end, NULL, sj_sweep_by_job(sweep, op, !sweep->side),
                                  ready_for(sweep, f, op), duration, sweep->cost.lanes);
    return (front){f.unit, op, end};
}

static inline void cross(const sj_sweep *sweep, cut *c, int32_t node, sj_delayed before,
                         sj_delayed after, float sign)
{
    c->arcs[c->count++] =
        (sj_crossing){before, after, sweep->row[sweep->side][node],
                      sweep->gradient ? sj_sweep_gradient(sweep, node) : NULL, sign};
}

/* The arc from an operation on to its job, given the fronts that it makes before and after. */
static inline void cross_job(const sj_sweep *sweep, cut *c, front before, front after)
{
    float delay = sweep->delay[sweep->side][before.node];
    cross(sweep, c, sweep->means.graph.job[sweep->side][before.node],
          (sj_delayed){before.end, delay}, (sj_delayed){after.end, delay}, 1);
}

/* The arc into a node from its unit. */
static inline void cross_unit(const sj_sweep *sweep, cut *c, int32_t node, front before,
                              front after)
{
    sj_delayed old = ready_for(sweep, before, node), made = ready_for(sweep, after, node);
    cross(sweep, c, node, old, made, -1);
    c->setups += made.delay - old.delay;
}

/* An operation's setup, where its arc from its unit does not cross the line. */
static inline void set_up_anew(const sj_sweep *sweep, cut *c, int32_t op, front before, front after)
{
    if (sweep->setup_price > 0)
        c->setups += ready_for(sweep, after, op).delay - ready_for(sweep, before, op).delay;
}

static inline bool is_accepted(const sj_sweep *sweep, const sj_sweep_judge *judge, const cut *c,
                               sj_move move, float extra)
{
    const sj_sweep_kernels *kernels = sweep->kernels;
    float change = sweep->gradient
                       ? kernels->score_by_gradient(c->arcs, c->count, sweep->cost.lanes)
                       : kernels->score_by_paths(c->arcs, c->count, &sweep->cost);
    if (!judge->accepts(judge->context, move, change + extra + sweep->setup_price * c->setups))
        return false;
    if (sweep->gradient)
        kernels->shift_gradient(c->arcs, c->count, sweep->cost.lanes);
    return true;
}

static void put_behind(sj_sweep *sweep, int32_t op)
{
    sweep->behind[op] = 1;
    sweep->line[sweep->means.graph.plan.unit[op]] = op;
    sweep->passed[sj_sweep_position(sweep, sweep->side, sweep->passed_count++)] = op;
}

/* Whether a node is an operation that the line could pass next. If so, its job's row is joined. */
static inline bool is_available(const sj_sweep *sweep, int32_t node)
{
    const sj_graph *graph = &sweep->means.graph;
    int back = !sweep->side;
    if (node >= graph->count || !sweep->behind[graph->job[back][node]])
        return false;
    if (!sweep->joined[back] || graph->job[back][node] < graph->count)
        return true;
    SJ_FOR_ARCS (arc, &graph->instance->network, node, back)
        if (!sweep->behind[arc->op])
            return false;
    sj_sweep_join(sweep, node, back);
    return true;
}

/* Swaps. */

static bool can_swap(const sj_sweep *sweep, sj_move swap)
{
    return is_available(sweep, swap.past) && sj_graph_allows(&sweep->means.graph, swap);
}

/* For the makespan of a shop with no delays, in one kernel. It also times the first of the pair. */
static float score_plain_swap(const sj_sweep *sweep, sj_move swap)
{
    const sj_graph *graph = &sweep->means.graph;
    int32_t u = swap.op, v = swap.past, ahead = swap.side;
    const float **heads = sweep->row[!ahead], **tails = sweep->row[ahead];
    sj_swap_rows rows = {
        .u_job_head = heads[graph->job[!ahead][u]],
        .v_job_head = heads[graph->job[!ahead][v]],
        .unit_head = heads[graph->unit[!ahead][u]],
        .u_duration = sweep->duration[u],
        .v_duration = sweep->duration[v],
        .u_job_tail = tails[graph->job[ahead][u]],
        .v_job_tail = tails[graph->job[ahead][v]],
        .unit_tail = tails[graph->unit[ahead][v]],
        .u_end = sj_sweep_times(sweep, u),
    };
    return sweep->kernels->score_swap(&rows, &sweep->cost);
}

/* The first of the pair must be timed. */
static bool offer_swap(const sj_sweep *sweep, const sj_sweep_judge *judge, sj_move swap)
{
    const sj_graph *graph = &sweep->means.graph;
    int32_t u = swap.op, v = swap.past, unit = graph->plan.unit[u];
    cut c;
    c.count = c.rows = 0;
    c.setups = 0;
    front u_first = {unit, u, sj_sweep_times(sweep, u)};
    front v_second = extend(sweep, &c, u_first, v, sweep->duration[v]);
    front v_first = extend(sweep, &c, front_of(sweep, unit), v, sweep->duration[v]);
    front u_second = extend(sweep, &c, v_first, u, sweep->duration[u]);
    cross_job(sweep, &c, u_first, u_second);
    cross_job(sweep, &c, v_second, v_first);
    cross_unit(sweep, &c, graph->unit[swap.side][v], v_second, u_second);
    set_up_anew(sweep, &c, u, front_of(sweep, unit), v_first);
    set_up_anew(sweep, &c, v, u_first, front_of(sweep, unit));
    return is_accepted(sweep, judge, &c, swap, 0);
}

/* Take an operation past one neighbour after another while the swaps are accepted, and time it. */
SJ_ALWAYS_INLINE void carry(sj_sweep *sweep, const sj_sweep_judge *judge, int32_t op, bool timed,
                            bool plain)
{
    sj_graph *graph = &sweep->means.graph;
    int ahead = sweep->side;
    for (;; timed = false) {
        sj_move swap = {op, graph->unit[ahead][op], ahead};
        bool can = can_swap(sweep, swap);
        if (!timed && !(can && plain))
            sj_sweep_time(sweep, op, !ahead);
        if (!can || !(plain ? judge->accepts(judge->context, swap, score_plain_swap(sweep, swap))
                            : offer_swap(sweep, judge, swap)))
            return;
        sj_graph_relink(graph, swap);
        sj_sweep_time(sweep, swap.past, !ahead);
        put_behind(sweep, swap.past);
    }
}

/* Changes of unit. */

static const float *duration_in(const sj_sweep *sweep, int32_t mode)
{
    return sj_pool_row(sweep->pool, mode, sweep->salt);
}

/* A longest path does not see that a slower mode leaves less room for all later moves. */
static float price_of_work(const sj_sweep *sweep, int32_t op, int32_t mode)
{
    const sjssp_instance *instance = sweep->pool->instance;
    int32_t old = sweep->means.graph.plan.mode[op];
    double more = sj_stretched(instance, mode, instance->network.usages[mode].mean) -
                  sj_stretched(instance, old, instance->network.usages[old].mean);
    return (float)(more * sweep->pool->scale) * sweep->cost.work_slope * (float)sweep->cost.lanes;
}

static void put_at_line(sj_sweep *sweep, int32_t op, sj_placement place)
{
    sj_graph *graph = &sweep->means.graph;
    sj_graph_relink(graph, (sj_move){op, sweep->line[place.unit], sweep->side});
    graph->plan.unit[op] = place.unit;
    graph->plan.mode[op] = place.mode;
    sweep->duration[op] = duration_in(sweep, place.mode);
}

/* The operation must be timed. */
static bool offer_transfer(sj_sweep *sweep, const sj_sweep_judge *judge, int32_t op,
                           sj_placement place)
{
    const sj_graph *graph = &sweep->means.graph;
    const int32_t *next = graph->unit[sweep->side];
    front own = front_of(sweep, graph->plan.unit[op]), other = front_of(sweep, place.unit);
    cut c;
    c.count = c.rows = 0;
    c.setups = 0;
    front here = {own.unit, op, sj_sweep_times(sweep, op)};
    front there = extend(sweep, &c, other, op, duration_in(sweep, place.mode));
    cross_job(sweep, &c, here, there);
    cross_unit(sweep, &c, next[op], here, own);
    cross_unit(sweep, &c, next[other.node], other, there);
    set_up_anew(sweep, &c, op, own, other);
    if (!is_accepted(sweep, judge, &c, (sj_move){op, other.node, sweep->side},
                     price_of_work(sweep, op, place.mode)))
        return false;
    put_at_line(sweep, op, place);
    return true;
}

/* The same, with the other unit's next operation going the opposite way in `back`. */
static bool offer_exchange(sj_sweep *sweep, const sj_sweep_judge *judge, int32_t op,
                           sj_placement place, sj_placement back)
{
    const int32_t *next = sweep->means.graph.unit[sweep->side];
    front own = front_of(sweep, back.unit), other = front_of(sweep, place.unit);
    int32_t partner = next[other.node];
    cut c;
    c.count = c.rows = 0;
    c.setups = 0;
    front here = {own.unit, op, sj_sweep_times(sweep, op)};
    front there = extend(sweep, &c, other, op, duration_in(sweep, place.mode));
    front partner_there = extend(sweep, &c, other, partner, sweep->duration[partner]);
    front partner_here = extend(sweep, &c, own, partner, duration_in(sweep, back.mode));
    cross_job(sweep, &c, here, there);
    cross_job(sweep, &c, partner_there, partner_here);
    cross_unit(sweep, &c, next[op], here, partner_here);
    cross_unit(sweep, &c, next[partner], partner_there, there);
    set_up_anew(sweep, &c, op, own, other);
    set_up_anew(sweep, &c, partner, other, own);
    if (!is_accepted(sweep, judge, &c, (sj_move){op, other.node, sweep->side},
                     price_of_work(sweep, op, place.mode) +
                         price_of_work(sweep, partner, back.mode)))
        return false;
    put_at_line(sweep, op, place);
    put_at_line(sweep, partner, back);
    sj_sweep_time(sweep, partner, !sweep->side);
    put_behind(sweep, partner);
    return true;
}

/* Offer a change of unit to an operation that is timed. True if it has moved. */
static bool offer_other_unit(sj_sweep *sweep, const sj_sweep_judge *judge, int32_t op)
{
    const sj_graph *graph = &sweep->means.graph;
    const sjssp_instance *instance = graph->instance;
    sj_placement place = sj_random_placement(instance, op, judge->rng);
    sj_placement back = {-1, graph->plan.unit[op]};
    int32_t partner = graph->unit[sweep->side][sweep->line[place.unit]];
    if (place.unit == back.unit ||
        !sj_graph_allows(graph, (sj_move){op, sweep->line[place.unit], sweep->side}))
        return false;
    if (sj_rng_unit(judge->rng) < judge->exchanges && is_available(sweep, partner) &&
        !sj_pinned(graph->pins, partner) &&
        !sj_is_unlimited(instance, instance->units[back.unit].machine))
        back.mode = sj_find_mode(instance, partner, instance->units[back.unit].machine);
    return back.mode >= 0 ? offer_exchange(sweep, judge, op, place, back)
                          : offer_transfer(sweep, judge, op, place);
}

/* Link the operations from `first` on to the line on a unit, in place of those that were there. */
static void attach(sj_sweep *sweep, int32_t first, int32_t unit)
{
    sj_graph *graph = &sweep->means.graph;
    int32_t *ahead = graph->unit[sweep->side], *behind = graph->unit[!sweep->side];
    int32_t last = sweep->line[unit], end = graph->unit_nodes + unit;
    for (int32_t op = first; op < graph->count; last = op, op = ahead[op]) {
        graph->plan.unit[op] = unit;
        ahead[last] = op;
        behind[op] = last;
    }
    ahead[last] = end;
    behind[end] = last;
}

/* Only forwards, since the units of a machine differ in how they begin. */
static void offer_twin_unit(sj_sweep *sweep, const sj_sweep_judge *judge, int32_t op)
{
    const sj_graph *graph = &sweep->means.graph;
    const sjssp_instance *instance = graph->instance;
    int32_t unit = graph->plan.unit[op];
    sj_range twins = sj_units_of(instance, graph->plan.mode[op]);
    if (twins.count == 1 || sweep->side != SJ_AFTER ||
        sj_rng_unit(judge->rng) >= SJ_SWEEP_TWIN_SHARE)
        return;
    int32_t twin = twins.first + sj_rng_below(judge->rng, twins.count - 1);
    front own = front_of(sweep, unit), other = front_of(sweep, twin + (twin >= unit));
    sj_move move = {op, other.node, SJ_AFTER};
    if (!sj_graph_allows(graph, move))
        return;
    int32_t partner = graph->unit[SJ_AFTER][other.node];
    cut c;
    c.count = c.rows = 0;
    c.setups = 0;
    cross_unit(sweep, &c, op, own, other);
    cross_unit(sweep, &c, partner, other, own);
    if (!is_accepted(sweep, judge, &c, move, 0))
        return;
    attach(sweep, op, other.unit);
    attach(sweep, partner, own.unit);
}

/* The sweep. */

static void visit(sj_sweep *sweep, const sj_sweep_judge *judge, int32_t op)
{
    const sj_graph *graph = &sweep->means.graph;
    bool chooses = judge->rng && sj_has(graph->instance, SJ_CHOICES) &&
                   !sj_pinned(graph->pins, op) && sj_has_choice(graph->instance, op);
    if (sweep->delays)
        sj_sweep_join(sweep, op, !sweep->side);
    if (chooses && judge->exchanges > 0)
        offer_twin_unit(sweep, judge, op);
    if (chooses)
        sj_sweep_time(sweep, op, !sweep->side);
    bool timed = chooses && !offer_other_unit(sweep, judge, op);
    /* A plain makespan gets its own copy of the loop. */
    if (!sweep->delays && !sweep->gradient)
        carry(sweep, judge, op, timed, true);
    else
        carry(sweep, judge, op, timed, false);
}

/*
 * A pair can be swapped only once the line has passed the second's job predecessor. Meeting the
 * operations by their mean ends makes that so for all pairs in which the second waits for the
 * first. A transfer goes to where the line is on the other unit, so with a choice of units the
 * order is by a random moment between each operation's start and end.
 */
static void order_by_time(sj_sweep *sweep, sj_rng *rng)
{
    sj_heads_tails *means = &sweep->means;
    sj_plan *plan = &means->graph.plan;
    double *key = means->length[!sweep->side];
    bool chooses = rng && sj_has(means->graph.instance, SJ_CHOICES);
    if (chooses || sweep->delays)
        sj_heads_tails_refresh(means, !sweep->side);
    else
        sj_heads_tails_update(means, !sweep->side, 0, plan->count);
    double share = chooses ? sj_rng_unit(rng) : 0;
    for (int32_t op = 0; chooses && op < plan->count; op++)
        key[op] -= share * means->duration[op];
    for (int32_t op = 0; sweep->side == SJ_BEFORE && op < plan->count; op++)
        key[op] = -key[op];
    sj_plan_sort(plan, key, &sweep->sorter);
}

bool sj_sweep_run(sj_sweep *sweep, const sj_sweep_judge *judge)
{
    sj_graph *graph = &sweep->means.graph;
    order_by_time(sweep, judge->rng);
    memset(sweep->behind, 0, (size_t)graph->count);
    memset(sweep->behind + graph->count, 1, (size_t)(graph->nodes - graph->count));
    for (int32_t node = graph->unit_nodes; node < graph->nodes; node++)
        sweep->line[node - graph->unit_nodes] = node;
    sweep->passed_count = 0;
    bool in_time = true;
    for (int32_t i = 0; i < graph->count; i++) {
        int32_t op = graph->plan.order[sj_sweep_position(sweep, sweep->side, i)];
        in_time = in_time && !sj_watch_stops(sweep->watch, i);
        if (sweep->behind[op])
            continue;
        if (in_time)
            visit(sweep, judge, op);
        put_behind(sweep, op);
    }
    memcpy(graph->plan.order, sweep->passed, (size_t)graph->count * sizeof(int32_t));
    sweep->side = sweep->gradient ? SJ_AFTER : !sweep->side;
    return in_time;
}
