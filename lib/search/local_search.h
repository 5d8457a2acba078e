/*
 * The state of a local search for any objective and any shop, which tabu search and annealing
 * share. It scores each plan with a full pass: by a formula, on all outcomes if they are few, or
 * else on a sample that it renews so that there is none to overfit (Homem-de-Mello 2003).
 */
#ifndef SJ_SEARCH_LOCAL_SEARCH_H
#define SJ_SEARCH_LOCAL_SEARCH_H

#include "objective/influence.h"
#include "search/crew_moves.h"
#include "search/group_moves.h"
#include "search/method.h"
#include "timing/graph.h"

enum { SJ_MOST_SAMPLE_BLOCKS = 8 };

typedef struct sj_local_search {
    sj_worker *worker;
    sj_graph graph;
    double
        surrogate; /* the current plan's cost as the search sees it; see sj_window and sj_formula */

    sj_plan *best;
    double best_cost;

    sj_workspace workspace;
    sj_scenarios set;
    sj_block blocks[SJ_MOST_SAMPLE_BLOCKS];
    int32_t block_count;
    int32_t step, most_steps; /* a sample grows by so many scenarios at a time, so many times */
    bool complete;            /* the blocks give the problem's true value */
    double *tables, *costs, *weights;
    double *job_means; /* by job, if the measure gathers one */
    sj_window window;
    sj_influence *influence;   /* in place of the window, if the risk has none */
    double surrogate_per_cost; /* for the price of changes */
    int64_t renew_at;
    double reach; /* the most by which one move changes a hold */

    int32_t *arcs; /* operations that wait for their unit on a path that costs something */
    int32_t arc_count;
    int32_t *choosers; /* operations on such a path that could run elsewhere */
    int32_t chooser_count;
    int32_t *loose; /* all that are not pinned */
    int32_t loose_count;
    sj_heads_tails paths; /* on the arrays of `graph`; its heads say where a transfer should go */
    sj_group_mover groups;
    sj_crew_mover crews;
    sj_plan before; /* the plan to go back to, after a move that the graph cannot take back */
    bool arcs_stale, heads_stale;
} sj_local_search;

void sj_local_init(sj_local_search *local, sj_arena *arena, sj_worker *worker);

/* Start from a plan, which from here on holds the best one seen. */
void sj_local_begin(sj_local_search *local, sj_plan *plan);

/* Begin an episode whose length suits the number of operations that can move. */
static inline void sj_local_begin_episode(sj_local_search *local)
{
    sj_worker_begin_episode(local->worker,
                            SJ_LOCAL_EPISODE * local->loose_count * local->loose_count);
}

/* Call between moves. Now and then it renews the sample, larger as `progress` nears 1. */
void sj_local_resample(sj_local_search *local, double progress);

/* A random move, most often on a path that costs something. False if it found none. */
bool sj_local_propose(sj_local_search *local, sj_move *move);

/*
 * Whether the next move should be one of a group or of resources, which depends on the problem and
 * on chance.
 */
bool sj_local_wants_group(sj_local_search *local);

/*
 * Try a random move of a group or of resources, and keep it if the surrogate cost rises by at most
 * this.
 */
void sj_local_move_group(sj_local_search *local, double allowed);

/* Make a move and return the new surrogate cost; infinity, with no move made, for a cycle. */
double sj_local_try(sj_local_search *local, sj_move move);
/* Go to any other plan, and return its surrogate cost. */
double sj_local_jump(sj_local_search *local, const sj_plan *plan);
/* Accept the move just tried, which gave this cost; or take it back, by its sj_graph_undoing. */
void sj_local_keep(sj_local_search *local, double surrogate);
void sj_local_undo(sj_local_search *local, sj_move undoing);

/*
 * For a plan with safety factors: change one at random, and keep the change if the surrogate cost
 * rises by at most this.
 */
void sj_local_vary_safety(sj_local_search *local, double allowed);

/* The same for the time until which a job is held back, if the problem has any and chance wills. */
static inline bool sj_local_wants_hold(sj_local_search *local)
{
    return local->worker->problem->holdables.count > 0 &&
           sj_rng_unit(&local->worker->rng) < SJ_HOLD_MOVE_SHARE;
}

void sj_local_vary_hold(sj_local_search *local, double allowed);

#endif
