/*
 * Scores moves in many scenarios, without a pass for each. It works in the shop's working time.
 *
 * A sweep line moves along the order, with heads behind it and tails ahead. A move at the line
 * changes neither, so the longest path through what it moves is known exactly, before and after
 * (Taillard 1994). Sweeps go forwards and backwards in time by turns, as the heads that one leaves
 * are the tails of the next.
 *
 * For a sum over jobs, the gradient of timing/gradient.h takes the place of the tails, and all
 * sweeps go forwards.
 */
#ifndef SJ_TIMING_SWEEP_H
#define SJ_TIMING_SWEEP_H

#include "base/watch.h"
#include "timing/sweep_kernel.h"
#include "timing/unit_arcs.h"

enum { SJ_SWEEP_SCRATCH_ROWS = 4 };

typedef struct sj_sweep {
    const sj_pool *pool;
    const sj_sweep_kernels *kernels;
    sj_heads_tails
        means; /* load the plan here; its order is valid between sweeps, its positions not */
    sj_path_cost cost;
    float setup_price; /* what a move adds to the cost, over all lanes, for the setup time that it
                          adds */
    int side;          /* that the next sweep moves towards */
    bool delays;       /* some arcs have lengths, or join jobs */
    uint64_t salt;     /* of the scenarios */

    float *times;     /* [operation][lane]: a tail ahead of the line, an end behind it */
    float *gradient;  /* optional: [node][SJ_GRADIENT_ROWS][lane] */
    float *joined[2]; /* [side][job][lane], with assemblies: see sj_sweep_join */
    float *scratch;   /* [SJ_SWEEP_SCRATCH_ROWS][lane] */
    float *delay[2];  /* [side][operation]: on the arc to its neighbour in the job */
    sj_unit_arcs unit_arcs;
    const float *zeros;
    const float **duration; /* by operation */
    const float **release;  /* by job */
    const float **row[2];   /* [side][node]: an operation's times; a job's releases, or zeros */
    unsigned char *behind;  /* by node: whether the line has passed it */
    int32_t *line;          /* by unit: its latest node that the line has passed */
    int32_t *passed, passed_count;

    sj_sorter sorter;
    sj_watch watch; /* optional */
} sj_sweep;

sj_sweep sj_sweep_new(sj_arena *arena, const sj_pool *pool, const sj_pins *pins, sj_isa isa);

/* Time the graph in the scenarios that `salt` picks. False if the watch expired. */
bool sj_sweep_draw(sj_sweep *sweep, int32_t lanes, uint64_t salt);

/* By lane, in the pool's unit. Not for a sweep with a gradient. */
void sj_sweep_makespans(const sj_sweep *sweep, float *makespans);

/* The rest is for timing/sweep_moves.c and timing/gradient.c. */

static inline float *sj_sweep_times(const sj_sweep *sweep, int32_t op)
{
    return sweep->times + (size_t)op * (size_t)sweep->cost.lanes;
}

static inline float *sj_sweep_gradient(const sj_sweep *sweep, int32_t node)
{
    return sweep->gradient + (size_t)node * SJ_GRADIENT_ROWS * (size_t)sweep->cost.lanes;
}

/* The position in the order of the i-th step towards a side. */
static inline int32_t sj_sweep_position(const sj_sweep *sweep, int side, int32_t i)
{
    return side == SJ_AFTER ? i : sweep->means.graph.count - 1 - i;
}

/* The arc on a unit between a node and another that would be next to it on the given side. */
static inline float sj_sweep_link(const sj_sweep *sweep, int32_t unit, int32_t node, int side,
                                  int32_t other)
{
    return sj_unit_arc(&sweep->unit_arcs, sweep->pool, &sweep->means.graph, unit,
                       side == SJ_AFTER ? node : other, side == SJ_AFTER ? other : node);
}

/*
 * If an operation has arcs to other jobs on this side, put the longest path by way of them in the
 * row of its job's node. Those neighbours must have been timed from this side.
 */
void sj_sweep_join(const sj_sweep *sweep, int32_t op, int side);

/* The longest path up to one side of an operation by way of its job, once that is joined. */
static inline sj_delayed sj_sweep_by_job(const sj_sweep *sweep, int32_t op, int side)
{
    return (sj_delayed){sweep->row[side][sweep->means.graph.job[side][op]], sweep->delay[side][op]};
}

/* The longest path from an operation to the end on this side, from those of its neighbours. */
static inline void sj_sweep_time(const sj_sweep *sweep, int32_t op, int side)
{
    const sj_graph *graph = &sweep->means.graph;
    const float **row = sweep->row[side];
    int32_t neighbour = graph->unit[side][op];
    if (!sweep->delays && !sweep->gradient) {
        sweep->kernels->chain(sj_sweep_times(sweep, op), row[graph->job[side][op]], row[neighbour],
                              sweep->duration[op], sweep->cost.lanes);
        return;
    }
    sweep->kernels->delayed_chain(
        sj_sweep_times(sweep, op), sweep->gradient ? sj_sweep_gradient(sweep, op) : NULL,
        sj_sweep_by_job(sweep, op, side),
        (sj_delayed){row[neighbour],
                     sj_sweep_link(sweep, graph->plan.unit[op], op, side, neighbour)},
        sweep->duration[op], sweep->cost.lanes);
}

#endif
