/*
 * The longest paths to and from each operation, with lags, assemblies and setups. Downtime would
 * make a tail depend on time, so it is left out: the paths are in working time.
 */
#ifndef SJ_TIMING_LENGTHS_H
#define SJ_TIMING_LENGTHS_H

#include "model/machine.h"
#include "timing/graph.h"
#include "timing/least.h"

/* A side's length through a node includes the node's duration. */
typedef struct sj_lengths {
    sj_graph graph;
    const sj_least *times;
    double *duration;   /* by node */
    double *setup;      /* by node: before it */
    double *through[2]; /* [side][node] */
    double *on_job[2];  /* [side][operation]: the same up to the operation, by way of its job */
    double *release;    /* by job */
} sj_lengths;

sj_lengths sj_lengths_new(sj_arena *arena, const sjssp_instance *instance, const sj_pins *pins,
                          const sj_least *times);
void sj_lengths_load(sj_lengths *lengths, const sj_plan *plan);

/* As sj_graph_move, and bring the lengths up to date. */
bool sj_lengths_move(sj_lengths *lengths, sj_move move);

/* The setup on a unit between a node and another that would be next to it on the given side. */
static inline double sj_lengths_setup(const sj_lengths *lengths, int32_t unit, int32_t node,
                                      int side, int32_t other)
{
    const sj_graph *graph = &lengths->graph;
    int32_t first = side == SJ_AFTER ? node : other, second = side == SJ_AFTER ? other : node;
    if (second >= graph->count)
        return 0;
    return sj_setup_after(graph->instance, unit, first < graph->count ? first : -1, second);
}

#endif
