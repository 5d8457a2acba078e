/*
 * A walk from plan to neighbouring plan for any goal and any shop: what tabu search and annealing
 * share. It scores plans by a formula, on all outcomes if they are few, or else on a sample that it
 * renews so that there is none to overfit.
 */
#ifndef SJ_SEARCH_WALK_H
#define SJ_SEARCH_WALK_H

#include "search/method.h"
#include "timing/graph.h"

enum { SJ_WALK_BLOCKS = 8 };

typedef struct sj_walk {
    sj_workplace *place;
    sj_graph graph;
    double guide; /* of the current plan: what the walk tries to lower */

    sj_plan *best;
    double best_cost;

    sj_desk desk;
    sj_scenarios set;
    sj_block blocks[SJ_WALK_BLOCKS];
    int32_t block_count, most_blocks;
    bool complete; /* the blocks give the goal's true value */
    double *tables, *costs, *weights;
    double *centre; /* by job, if the measure gathers one */
    sj_window window;
    double guide_per_cost; /* for the price of changes */
    int64_t renew_at;

    int32_t *arcs; /* operations that wait for their unit on a path that costs something */
    int32_t arc_count;
    int32_t *choosers; /* operations on such a path that could run elsewhere */
    int32_t chooser_count;
    int32_t *loose; /* all that are not pinned */
    int32_t loose_count;
    double *ends; /* by operation, roughly */
    bool arcs_stale, ends_stale;
} sj_walk;

void sj_walk_init(sj_walk *walk, sj_arena *arena, sj_workplace *place);

/* Start from a plan, which from here on holds the best one seen. */
void sj_walk_begin(sj_walk *walk, sj_plan *plan);

/* The length of an episode. */
static inline sj_pace sj_walk_pace(const sj_walk *walk)
{
    return sj_episode_pace(walk->place, 8.0 * walk->loose_count * walk->loose_count);
}

/* Call between moves. Now and then it renews the sample, larger as `progress` nears 1. */
void sj_walk_tend(sj_walk *walk, double progress);

/* A random move, most often on a path that costs something. False if it found none. */
bool sj_walk_propose(sj_walk *walk, sj_move *move);

/* Make a move and return the new plan's guide; infinity, with no move made, for a cycle. */
double sj_walk_try(sj_walk *walk, sj_move move);
/* Go to any other plan, and return its guide. */
double sj_walk_jump(sj_walk *walk, const sj_plan *plan);
/* Stay with the move just tried, whose guide this is. Otherwise take it back on the graph. */
void sj_walk_keep(sj_walk *walk, double guide);

/* For a plan with dials: turn one at random, and stay with it if the guide rises by at most this.
 */
void sj_walk_turn_dial(sj_walk *walk, double allowed);

#endif
