/* One thread's depth-first search of a subtree, which it can pause, resume and share. */
#ifndef SJ_EXACT_TREE_H
#define SJ_EXACT_TREE_H

#include "evaluate/simulator.h"
#include "exact/node.h"

typedef struct sj_level {
    sj_partial_arc other; /* the order that is still to be tried, if `open` */
    int32_t arcs;         /* how many the partial schedule had before either */
    bool open;
    double bound;
} sj_level;

typedef struct sj_tree {
    _Alignas(64) sj_node node;
    sj_budget budget;
    sj_simulator simulator;
    const sj_proof_set *scenarios; /* null if the problem depends on none */

    bool busy;    /* the node's partial schedule is still to be looked at */
    double bound; /* of that node's parent */
    sj_level *levels;
    int32_t depth;
    double unproved; /* the least bound of any orders whose best starts could not be proved */

    sj_plan leaf, best;
    int64_t leaves;   /* how many have been scored */
    double best_cost; /* what is to be beaten; `best` has it only if this tree found it */
} sj_tree;

/* The tree's budget is set already. */
void sj_tree_init(sj_tree *tree, sj_arena *arena, const sj_problem *problem,
                  const sj_proof_set *scenarios);

/* A plan's cost; infinity if the budget ended first. */
double sj_tree_score(sj_tree *tree, const sj_plan *plan);

/* From now on, look only for plans that cost less, and by more than the option `gap`. */
void sj_tree_set_incumbent(sj_tree *tree, double best_cost);

/* Begin on all orders for a plan's modes and units. */
void sj_tree_reset(sj_tree *tree, const sj_plan *plan);

/* Begin on all that complete the partial schedule as it stands. */
void sj_tree_resume(sj_tree *tree);

/*
 * Find an incumbent by fixing the most pressing arc over and over. The tree must be at its root,
 * and returns there.
 */
void sj_tree_dive(sj_tree *tree);

/*
 * At the root too: raise `bound` by bisection to the highest cutoff that propagation alone refutes
 * (Klein and Scholl 1999).
 */
void sj_tree_destructive_bound(sj_tree *tree);

/* Go on for so many iterations, or until the subtree or the budget ends. */
void sj_tree_search(sj_tree *tree, int64_t iterations);

/* Hand the open branch nearest to the root to a tree that is idle. False if there is none. */
bool sj_tree_donate(sj_tree *tree, sj_tree *idle);

/* The least cost that what is left of the subtree could have. */
double sj_tree_bound(const sj_tree *tree);

#endif
