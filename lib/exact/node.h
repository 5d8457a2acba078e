/* One node of the tree: narrow a partial schedule, bound it, and choose the pair to branch on. */
#ifndef SJ_EXACT_NODE_H
#define SJ_EXACT_NODE_H

#include "exact/edge_finder.h"
#include "exact/scenario_bound.h"

/* Times that each operation must keep, and what every schedule that keeps them costs at least. */
typedef struct sj_time_windows {
    double *start, *end; /* by operation */
    double cost;
} sj_time_windows;

typedef struct sj_node {
    sj_partial partial;
    sj_workspace workspace;
    sj_edge_finder finder;
    sj_budget *budget;
    sj_scenario_bound scenarios; /* unused if its set is null */
    double grain, ceiling;       /* see sj_relaxed_grain and sj_relaxed_horizon */

    double cutoff;                  /* only completions that cost less are of interest */
    double horizon;                 /* a relaxed makespan that those keep within */
    sj_distances late;              /* each operation's latest end, negated */
    double *conflicts;              /* by unit: how often it was where a node failed */
    const sj_time_windows *windows; /* optional: these take the place of the problem's bound */
} sj_node;

/* `scenarios` is null for a problem that depends on none. The node begins with no cutoff. */
void sj_node_init(sj_node *node, sj_arena *arena, const sj_problem *problem,
                  const sj_proof_set *scenarios, sj_budget *budget);

void sj_node_set_cutoff(sj_node *node, double cutoff);

/*
 * Add arcs that every completion below the cutoff has, and return a cost that none of those
 * undercuts: infinity if there is none.
 */
double sj_node_bound(sj_node *node);

typedef struct sj_branch {
    bool any;           /* some pair has no order yet */
    bool clash;         /* two such would overlap if each started at its head */
    sj_partial_arc arc; /* the more promising order of the pair that matters most */
} sj_branch;

/* After a finite bound. */
sj_branch sj_node_branch(const sj_node *node);

#endif
