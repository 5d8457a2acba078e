#include "timing/gradient.h"

#include <string.h>

enum { PACE_STEPS = 4096, PACE_STEP = 2 * SJ_POOL_HORIZON / PACE_STEPS };

/* A slack beyond any move's reach. */
static const float FAR = 8.0F * SJ_POOL_HORIZON;

static void tabulate_pace(float *pace, const sj_pool *pool, double reach)
{
    reach = fmax(reach, PACE_STEP);
    for (int32_t step = 0; step < PACE_STEPS; step++) {
        double time = (step + 0.5) * PACE_STEP;
        double passed = sj_pool_clock(pool, time + reach) - sj_pool_clock(pool, time - reach);
        double speed = passed * pool->scale / (2 * reach);
        pace[step] = step + 1 < PACE_STEPS ? (float)fmin(speed / pool->pace, 1e6) : 1;
    }
}

/* Returns their mean. */
static double set_weights(const sj_gradient *g)
{
    const sjssp_instance *instance = g->sweep->pool->instance;
    double sum = 0, count = 0;
    for (int turn = 0; turn < 2; turn++) {
        for (int32_t number = 0; number < instance->jobs.count; number++) {
            const sj_job *job = &instance->jobs.at[number];
            double weight = instance->variates.mean[job->weight.variate];
            if (weight == 0 || (g->prices.completion == 0 && job->due.variate < 0))
                continue;
            if (turn == 0)
                sum += weight, count++;
            else
                g->weight[number] = (float)(weight * count / sum);
        }
    }
    return count > 0 ? sum / count : 1;
}

sj_gradient sj_gradient_new(sj_arena *arena, sj_sweep *sweep, sj_prices prices)
{
    const sj_pool *pool = sweep->pool;
    const sjssp_instance *instance = pool->instance;
    size_t lanes = (size_t)pool->lanes, jobs = (size_t)instance->jobs.count;
    double typical = fmax(sj_typical_duration(instance) * pool->scale, 1);
    sweep->gradient =
        SJ_RAW_ARRAY(arena, float, (size_t)sweep->means.graph.nodes *SJ_GRADIENT_ROWS *lanes);
    sj_gradient g = {sweep, prices, .weight = SJ_ARRAY(arena, float, jobs),
                     .lane_weight = SJ_ARRAY(arena, float, lanes)};
    if (sj_has(instance, SJ_BREAKS) && prices.completion + prices.tardiness > 0)
        g.pace = SJ_ARRAY(arena, float, PACE_STEPS);
    if (sj_has(instance, SJ_ASSEMBLIES))
        g.second = SJ_RAW_ARRAY(arena, float, jobs *lanes);
    if (arena->failed)
        return g;
    double time = pool->pace / pool->scale;
    double slope = (prices.completion + prices.tardiness) * time + prices.late / typical;
    g.shares = (sj_prices){prices.completion * time / slope, prices.tardiness * time / slope,
                           prices.late / typical / slope};
    g.unit = set_weights(&g) * slope;
    if (g.pace)
        tabulate_pace(g.pace, pool, SJ_PACE_REACH * typical);
    g.smoothing = (sj_smoothing){(float)typical, 1};
    g.typical = (float)typical;
    for (size_t lane = 0; lane < lanes; lane++)
        g.lane_weight[lane] = 1;
    return g;
}

/* Null if its due date costs nothing. */
static const float *due_row(const sj_gradient *g, int32_t job)
{
    const sj_sweep *sweep = g->sweep;
    return g->prices.tardiness + g->prices.late == 0 ||
                   sweep->pool->instance->jobs.at[job].due.variate < 0
               ? NULL
               : sj_pool_row(sweep->pool, sj_pool_due(sweep->pool, job), sweep->salt);
}

void sj_gradient_costs(const sj_gradient *g, double *costs)
{
    const sj_pool *pool = g->sweep->pool;
    const sjssp_instance *instance = pool->instance;
    int32_t lanes = g->sweep->cost.lanes;
    memset(costs, 0, (size_t)lanes * sizeof *costs);
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        if (g->weight[job] == 0)
            continue;
        const sj_job *own = &instance->jobs.at[job];
        const float *done = sj_sweep_times(g->sweep, sj_last_operation(instance, job));
        const float *due = due_row(g, job);
        double weight = instance->variates.mean[own->weight.variate];
        for (int32_t lane = 0; g->prices.completion > 0 && lane < lanes; lane++)
            costs[lane] += weight * g->prices.completion * sj_pool_clock(pool, done[lane]);
        for (int32_t lane = 0; due && lane < lanes; lane++) {
            if (done[lane] <= due[lane])
                continue;
            costs[lane] += weight * g->prices.late;
            if (g->prices.tardiness == 0)
                continue;
            double date = instance->variates.dist[own->due.variate]
                              ? sj_pool_clock(pool, due[lane])
                              : instance->variates.mean[own->due.variate];
            costs[lane] +=
                weight * g->prices.tardiness * fmax(sj_pool_clock(pool, done[lane]) - date, 0);
        }
    }
}

/* The three rows of a node. */
typedef struct rows {
    float *restrict slack, *restrict slope, *restrict curvature;
} rows;

static rows rows_of(const sj_sweep *sweep, int32_t node)
{
    float *first = sj_sweep_gradient(sweep, node);
    return (rows){first, first + sweep->cost.lanes, first + 2 * (size_t)sweep->cost.lanes};
}

/*
 * A job's node waits for the later of its last operation and its due date. Being late at all is a
 * step in the cost, which is spread into a ramp that flattens once the job is past saving.
 *
 * A node has one bend, but where completion costs too, so does time before the due date. Near that
 * date the bend is then moved closer, and far before it only the completion counts.
 */
static void set_own_cost(const sj_gradient *g, int32_t job, int32_t last)
{
    int32_t lanes = g->sweep->cost.lanes;
    rows out = rows_of(g->sweep, g->sweep->means.graph.count + job);
    float weight = g->weight[job], reach = (float)SJ_LATE_REACH * g->typical;
    memset(out.curvature, 0, (size_t)lanes * sizeof(float));
    const float *done = sj_sweep_times(g->sweep, last), *due = weight > 0 ? due_row(g, job) : NULL;
    float always = (float)g->shares.completion, step = due ? (float)g->shares.late : 0;
    float by_time = always + (due ? (float)g->shares.tardiness : 0);
    float shift = weight == 0 ? -FAR : due ? 0 : FAR;
    due = due ? due : g->sweep->zeros;
    for (int32_t i = 0; i < lanes; i++) {
        out.slack[i] = done[i] - due[i] + shift;
        out.slope[i] = by_time;
    }
    for (int32_t i = 0; g->pace && weight > 0 && i < lanes; i++) {
        float time = SJ_MAX(done[i], due[i]) * (1.0F / PACE_STEP);
        out.slope[i] *= g->pace[(int32_t)SJ_MIN(time, PACE_STEPS - 1)];
    }
    for (int32_t i = 0; step > 0 && i < lanes; i++) {
        float late = SJ_MAX(out.slack[i], 0) + reach;
        out.slope[i] += step * 0.5F * g->typical * reach / (late * late);
        out.slack[i] += step * reach;
    }
    for (int32_t i = 0; always > 0 && shift == 0 && i < lanes; i++) {
        bool far = out.slack[i] < -(float)SJ_DUE_REACH * g->typical;
        out.slope[i] = far ? always : out.slope[i];
        out.slack[i] = far ? FAR : out.slack[i] * (out.slack[i] < 0 ? 1 - always : 1);
    }
    for (int32_t i = 0; i < lanes; i++)
        out.slope[i] *= weight * g->lane_weight[i];
}

static float *second_of(const sj_gradient *g, int32_t op)
{
    const sj_sweep *sweep = g->sweep;
    return g->second +
           (size_t)sweep->pool->instance->operations.at[op].job * (size_t)sweep->cost.lanes;
}

/* For the first operation of an assembly. */
static void find_second(const sj_gradient *g, int32_t op)
{
    const sj_sweep *sweep = g->sweep;
    const sjssp_instance *instance = sweep->pool->instance;
    int32_t lanes = sweep->cost.lanes;
    float *restrict first = sweep->scratch, *restrict second = second_of(g, op);
    for (int32_t i = 0; i < lanes; i++) {
        first[i] = sweep->release[instance->operations.at[op].job][i];
        second[i] = -FAR;
    }
    SJ_FOR_ARCS (arc, &instance->working.network, op, SJ_BEFORE) {
        const float *end = sj_sweep_times(sweep, arc->op);
        float delay = sj_pool_length(sweep->pool, arc->delay);
        for (int32_t i = 0; i < lanes; i++) {
            float ready = end[i] + delay, lower = SJ_MIN(ready, first[i]);
            second[i] = SJ_MAX(second[i], lower);
            first[i] = SJ_MAX(first[i], ready);
        }
    }
}

static void add_assembly(const sj_gradient *g, int32_t last, const sj_arc *arc)
{
    const sj_sweep *sweep = g->sweep;
    const sj_graph *graph = &sweep->means.graph;
    sj_delayed ready = {sj_sweep_times(sweep, last), sj_pool_length(sweep->pool, arc->delay)};
    sj_assembly_rows assembly = {sj_sweep_gradient(sweep, arc->op),
                                 sj_sweep_by_job(sweep, arc->op, SJ_BEFORE).row,
                                 second_of(g, arc->op)};
    sweep->kernels->add_assembly(sj_sweep_gradient(sweep, graph->job[SJ_AFTER][last]), ready,
                                 &assembly, g->smoothing.width, sweep->cost.lanes);
}

bool sj_gradient_find(const sj_gradient *g)
{
    const sj_sweep *sweep = g->sweep;
    const sj_graph *graph = &sweep->means.graph;
    const sj_network *network = &graph->instance->working.network;
    double lanes = 0;
    for (int32_t i = 0; g->prices.setup > 0 && i < sweep->cost.lanes; i++)
        lanes += g->lane_weight[i];
    g->sweep->setup_price =
        (float)fmin(lanes * g->prices.setup / (sweep->pool->scale * g->unit), 1e20);
    memset(sj_sweep_gradient(sweep, graph->unit_nodes), 0,
           (size_t)graph->instance->unit_count * SJ_GRADIENT_ROWS * (size_t)sweep->cost.lanes *
               sizeof(float));
    for (int32_t i = 0; i < graph->count; i++) {
        if (sj_watch_stops(sweep->watch, i))
            return false;
        int32_t op = graph->plan.order[graph->count - 1 - i], on_job = graph->job[SJ_AFTER][op];
        if (on_job >= graph->count) {
            set_own_cost(g, on_job - graph->count, op);
            SJ_FOR_ARCS (arc, network, op, SJ_AFTER)
                add_assembly(g, op, arc);
        }
        sweep->kernels->pass_back(sj_sweep_gradient(sweep, op), sj_sweep_gradient(sweep, on_job),
                                  sj_sweep_gradient(sweep, graph->unit[SJ_AFTER][op]), g->smoothing,
                                  sweep->cost.lanes);
        sj_arcs arcs = sj_arcs_of(network, op, SJ_BEFORE);
        if (graph->job[SJ_BEFORE][op] >= graph->count && arcs.first != arcs.end)
            find_second(g, op);
    }
    return true;
}

double sj_gradient_mean_slope(const sj_gradient *g)
{
    int32_t count = g->sweep->means.graph.count;
    double sum = 0;
    for (int32_t op = 0; op < count; op++)
        sum += rows_of(g->sweep, op).slope[op % SJ_GROUP];
    return sum / count;
}
