#include "timing/sweep.h"

#include <string.h>

enum { EFFORT_PER_LOOK = 1 << 15 }; /* rows read between looks at the watch */

sj_sweep sj_sweep_new(sj_arena *arena, const sj_pool *pool, const sj_pins *pins, sj_isa isa)
{
    static const sj_sweep_kernels *const kernels[SJ_ISA_COUNT] = {
        SJ_KERNEL_TABLE(sj_sweep_kernels)};
    const sjssp_instance *instance = pool->instance;
    int32_t count = instance->operations.count, jobs = instance->jobs.count;
    return (sj_sweep){
        .pool = pool,
        .kernels = kernels[isa],
        .graph = sj_graph_new(arena, instance, pins),
        .lanes = {.makespan = SJ_ARRAY(arena, float, pool->lanes),
                  .proposed = SJ_ARRAY(arena, float, pool->lanes)},
        .times = SJ_ARRAY(arena, float, (size_t)count *(size_t)pool->lanes),
        .zeros = SJ_ARRAY(arena, float, pool->lanes),
        .duration = SJ_ARRAY(arena, const float *, count),
        .entry = SJ_ARRAY(arena, const float *, jobs + instance->unit_count),
        .exit = SJ_ARRAY(arena, const float *, jobs + instance->unit_count),
        .heads = SJ_ARRAY(arena, const float *, jobs + instance->unit_count),
        .tails = SJ_ARRAY(arena, const float *, jobs + instance->unit_count),
        .due = SJ_ARRAY(arena, int32_t, jobs),
        .behind = SJ_ARRAY(arena, unsigned char, count),
        .passed = SJ_ARRAY(arena, int32_t, count),
        .mean_end = SJ_ARRAY(arena, double, count + jobs + instance->unit_count),
        .sorter = sj_sorter_new(arena, instance),
    };
}

static float *row_of(const sj_sweep *sweep, int32_t op)
{
    return sweep->times + (size_t)op * (size_t)sweep->lanes.count;
}

static const float *tail_of(const sj_sweep *sweep, int32_t node)
{
    return node < sweep->graph.count ? row_of(sweep, node) : sweep->exit[node - sweep->graph.count];
}

static int32_t job_of(const sj_sweep *sweep, int32_t op)
{
    return sweep->graph.instance->operations.at[op].job;
}

static int32_t unit_arc(const sj_sweep *sweep, int32_t op)
{
    return sweep->graph.instance->jobs.count + sweep->graph.plan.unit[op];
}

/* The position in the order of the sweep's i-th step. */
static int32_t step_position(const sj_sweep *sweep, int32_t i)
{
    return sweep->side == SJ_AFTER ? i : sweep->graph.count - 1 - i;
}

/*
 * A pair can be swapped only once the line has passed the second's job predecessor. Meeting the
 * operations by their mean ends makes that so for all pairs in which the second waits for the
 * first.
 */
static void order_by_mean_end(sj_sweep *sweep)
{
    sj_graph *graph = &sweep->graph;
    const sjssp_instance *instance = graph->instance;
    const int32_t *job = graph->job[!sweep->side], *unit = graph->unit[!sweep->side];
    double *end = sweep->mean_end;
    bool forwards = sweep->side == SJ_AFTER;
    for (int32_t j = 0; j < instance->jobs.count; j++)
        end[graph->count + j] =
            forwards ? instance->sources.mean[instance->jobs.at[j].release.source] : 0;
    for (int32_t i = 0; i < graph->count; i++) {
        int32_t op = graph->plan.order[step_position(sweep, i)];
        end[op] =
            SJ_MAX(end[job[op]], end[unit[op]]) + sj_mean_duration(instance, graph->plan.mode[op]);
    }
    for (int32_t op = 0; !forwards && op < graph->count; op++)
        end[op] = -end[op];
    sj_plan_sort(&graph->plan, end, &sweep->sorter);
}

static void pick_scenarios(sj_sweep *sweep, uint64_t salt)
{
    const sjssp_instance *instance = sweep->graph.instance;
    int32_t jobs = instance->jobs.count;
    const float **release = sweep->side == SJ_AFTER ? sweep->entry : sweep->exit;
    for (int32_t op = 0; op < sweep->graph.count; op++)
        sweep->duration[op] = sj_pool_row(sweep->pool, sweep->graph.plan.mode[op], salt);
    for (int32_t job = 0; job < jobs + instance->unit_count; job++)
        sweep->entry[job] = sweep->exit[job] = sweep->zeros;
    for (int32_t job = 0; job < jobs; job++)
        release[job] = sj_pool_row(sweep->pool, instance->modes.count + job, salt);
}

/* Compute an operation's tail, and make it the first ahead of the line on its job and its unit. */
static void put_ahead(sj_sweep *sweep, int32_t op)
{
    const sj_graph *graph = &sweep->graph;
    float *tail = row_of(sweep, op);
    sweep->kernels->chain(tail, tail_of(sweep, graph->job[sweep->side][op]),
                          tail_of(sweep, graph->unit[sweep->side][op]), sweep->duration[op],
                          sweep->lanes.count);
    sweep->due[job_of(sweep, op)] = op;
    sweep->tails[job_of(sweep, op)] = sweep->tails[unit_arc(sweep, op)] = tail;
}

bool sj_sweep_begin(sj_sweep *sweep, int side, int32_t lanes, uint64_t salt)
{
    const sj_graph *graph = &sweep->graph;
    int32_t jobs = graph->instance->jobs.count;
    sweep->side = side;
    sweep->lanes.count = lanes;
    sweep->passed_count = sweep->cursor = 0;
    sweep->u = -1;
    memset(sweep->behind, 0, (size_t)graph->count);
    order_by_mean_end(sweep);
    pick_scenarios(sweep, salt);
    for (int32_t arc = 0; arc < jobs + graph->instance->unit_count; arc++) {
        sweep->heads[arc] = sweep->entry[arc];
        sweep->tails[arc] = sweep->zeros;
    }
    for (int32_t i = graph->count - 1; i >= 0; i--) {
        if (sj_watch_stops(sweep->watch, i))
            return false;
        put_ahead(sweep, graph->plan.order[step_position(sweep, i)]);
    }
    for (int32_t lane = 0; lane < lanes; lane++) {
        sweep->lanes.makespan[lane] = 1; /* above `proposed`, so that every lane is settled */
        sweep->lanes.proposed[lane] = 0;
    }
    sweep->kernels->settle(sweep->heads, sweep->tails, jobs, &sweep->lanes);
    memcpy(sweep->lanes.makespan, sweep->lanes.proposed, (size_t)lanes * sizeof(float));
    return true;
}

static void put_behind(sj_sweep *sweep, int32_t op)
{
    const sj_graph *graph = &sweep->graph;
    int32_t job = job_of(sweep, op), unit = unit_arc(sweep, op);
    float *end = row_of(sweep, op);
    sweep->kernels->chain(end, sweep->heads[job], sweep->heads[unit], sweep->duration[op],
                          sweep->lanes.count);
    sweep->heads[job] = sweep->heads[unit] = end;
    sweep->due[job] = graph->job[sweep->side][op];
    sweep->tails[job] = tail_of(sweep, sweep->due[job]);
    sweep->tails[unit] = tail_of(sweep, graph->unit[sweep->side][op]);
    sweep->behind[op] = 1;
    sweep->passed[step_position(sweep, sweep->passed_count++)] = op;
}

/* What the line has not passed keeps its order. */
static bool end_sweep(sj_sweep *sweep)
{
    sj_graph *graph = &sweep->graph;
    for (; sweep->cursor < graph->count; sweep->cursor++) {
        int32_t op = graph->plan.order[step_position(sweep, sweep->cursor)];
        if (!sweep->behind[op])
            sweep->passed[step_position(sweep, sweep->passed_count++)] = op;
    }
    memcpy(graph->plan.order, sweep->passed, (size_t)graph->count * sizeof(int32_t));
    return false;
}

bool sj_sweep_next(sj_sweep *sweep)
{
    sj_graph *graph = &sweep->graph;
    if (sweep->effort >= EFFORT_PER_LOOK) {
        sweep->effort = 0;
        if (sj_watch_expired(sweep->watch))
            return end_sweep(sweep);
    }
    sweep->effort += EFFORT_PER_LOOK / SJ_WATCH_STRIDE;
    if (sweep->u >= 0)
        put_behind(sweep, sweep->u);
    for (; sweep->cursor < graph->count; sweep->cursor++) {
        int32_t u = graph->plan.order[step_position(sweep, sweep->cursor)];
        if (sweep->behind[u])
            continue;
        int32_t v = graph->unit[sweep->side][u];
        if (v < graph->count && sweep->due[job_of(sweep, v)] == v &&
            sj_graph_allows(graph, (sj_move){u, v, sweep->side})) {
            sweep->u = u;
            sweep->v = v;
            return true;
        }
        put_behind(sweep, u);
    }
    return end_sweep(sweep);
}

sj_change sj_sweep_bound(sj_sweep *sweep)
{
    const sj_graph *graph = &sweep->graph;
    int32_t u = sweep->u, v = sweep->v;
    sj_swap_rows rows = {
        .u_job_head = sweep->heads[job_of(sweep, u)],
        .v_job_head = sweep->heads[job_of(sweep, v)],
        .unit_head = sweep->heads[unit_arc(sweep, u)],
        .u_duration = sweep->duration[u],
        .v_duration = sweep->duration[v],
        .u_tail = row_of(sweep, u),
        .v_tail = row_of(sweep, v),
        .u_job_tail = tail_of(sweep, graph->job[sweep->side][u]),
        .v_job_tail = tail_of(sweep, graph->job[sweep->side][v]),
        .unit_tail = tail_of(sweep, graph->unit[sweep->side][v]),
    };
    return sweep->kernels->bound(&rows, &sweep->lanes);
}

sj_change sj_sweep_settle(sj_sweep *sweep, sj_change bound)
{
    if (bound.shortened == 0)
        return bound;
    /* The bound has covered the pair's three arcs. With no tail, they cannot add to it. */
    const sjssp_instance *instance = sweep->graph.instance;
    int32_t own[3] = {job_of(sweep, sweep->u), job_of(sweep, sweep->v), unit_arc(sweep, sweep->u)};
    const float *tails[3];
    sweep->effort += instance->jobs.count + instance->unit_count;
    for (int i = 0; i < 3; i++) {
        tails[i] = sweep->tails[own[i]];
        sweep->tails[own[i]] = sweep->zeros;
    }
    sj_change change = sweep->kernels->settle(
        sweep->heads, sweep->tails, instance->jobs.count + instance->unit_count, &sweep->lanes);
    for (int i = 0; i < 3; i++)
        sweep->tails[own[i]] = tails[i];
    change.own_path = bound.own_path;
    return change;
}

void sj_sweep_swap(sj_sweep *sweep)
{
    float *old = sweep->lanes.makespan;
    sweep->lanes.makespan = sweep->lanes.proposed;
    sweep->lanes.proposed = old;
    sj_graph_relink(&sweep->graph, (sj_move){sweep->u, sweep->v, sweep->side});
    put_ahead(sweep, sweep->u);
    put_behind(sweep, sweep->v);
    sweep->u = -1; /* so it is offered again, with its next neighbour */
}
