#include "exact/tree.h"

#include "evaluate/holds.h"

#include <assert.h>

enum { ROOT_TESTS = 24, MOST_DIVE_PAIRS = 20000 };

void sj_tree_init(sj_tree *t, sj_arena *arena, const sj_problem *problem,
                  const sj_proof_set *scenarios)
{
    sj_node_init(&t->node, arena, problem, scenarios, &t->budget);
    t->simulator = sj_simulator_new(arena, t->budget.call, problem, t->budget.worker, 1, 1,
                                    scenarios ? (size_t)scenarios->set.count : 1);
    t->scenarios = scenarios;
    t->levels = SJ_ARRAY(arena, sj_level, sj_partial_most_pairs(problem->instance));
    t->leaf = sj_problem_plan(problem, arena);
    t->best = sj_problem_plan(problem, arena);
    t->best_cost = t->unproved = INFINITY;
}

double sj_tree_score(sj_tree *t, const sj_plan *plan)
{
    const sj_problem *problem = t->node.workspace.problem;
    sj_scenarios set = t->scenarios
                           ? t->scenarios->set
                           : sj_scenarios_sample(&problem->instance->variates, SJ_SCALAR, 0, 1);
    sj_scenarios_enumerate(&set, 1);
    sj_candidate candidate = {.plan = plan};
    sj_budget_spend(&t->budget, sj_block_count(set.count));
    if (sj_simulate(&t->simulator, &set, &candidate, 1, t->budget.until, 0))
        return candidate.cost;
    t->budget.over = true;
    return INFINITY;
}

void sj_tree_set_incumbent(sj_tree *t, double best_cost)
{
    t->best_cost = best_cost;
    double gap = sj_call_option(t->budget.call, SJ_GAP);
    sj_node_set_cutoff(&t->node,
                       fmin(sj_cost_to_beat(best_cost), best_cost - gap * fabs(best_cost)));
}

void sj_tree_reset(sj_tree *t, const sj_plan *plan)
{
    sj_partial_load(&t->node.partial, plan);
    sj_tree_resume(t);
}

void sj_tree_resume(sj_tree *t)
{
    t->busy = true;
    t->bound = -INFINITY;
    t->depth = 0;
}

/* Score the leaf, and keep it if it is the best. False if it could not be scored. */
static bool offer_leaf(sj_tree *t, double bound)
{
    double cost = sj_tree_score(t, &t->leaf);
    t->leaves++;
    /* Only a bound from a user's callback may be wrong. */
    assert(t->node.workspace.problem->hooks || t->node.windows ||
           cost >= bound - 1e-9 * (1 + fabs(bound)));
    (void)bound;
    if (cost < sj_cost_to_beat(t->best_cost)) {
        sj_plan_copy(&t->best, &t->leaf);
        sj_tree_set_incumbent(t, cost);
        sj_call_found(t->budget.call, &t->best, (sj_estimate){cost});
    }
    return isfinite(cost);
}

static void complete_by_heads(sj_tree *t)
{
    sj_partial_complete(&t->node.partial);
    sj_plan_copy(&t->leaf, &t->node.partial.plan);
    sj_plan_release(&t->leaf);
}

static double score_for_holds(void *tree, const sj_plan *plan)
{
    return sj_tree_score(tree, plan);
}

static void tune_holds(sj_tree *t)
{
    sj_tune_holds((sj_hold_tuner){t->simulator.workspaces, score_for_holds, t}, &t->leaf,
                  t->best_cost);
}

void sj_tree_dive(sj_tree *t)
{
    sj_node *node = &t->node;
    const sj_start_planner *planner = node->workspace.problem->planner;
    if (node->partial.pair_count > MOST_DIVE_PAIRS)
        return;
    sj_node_set_cutoff(node, INFINITY);
    /* An arc that closes a cycle through other units leaves its reverse. */
    int32_t before = 0;
    for (sj_branch branch = {0}; sj_budget_spend(&t->budget, 1);) {
        if (sj_node_bound(node) == INFINITY) {
            if (!branch.any)
                break;
            sj_partial_rewind(&node->partial, before);
            sj_partial_add(&node->partial, (sj_partial_arc){branch.arc.to, branch.arc.from});
            continue;
        }
        branch = sj_node_branch(node);
        if (!branch.clash) {
            complete_by_heads(t);
            if (planner)
                planner->tune(&node->workspace, &t->leaf, sj_budget_watch(&t->budget));
            tune_holds(t);
            offer_leaf(t, -INFINITY);
            break;
        }
        before = node->partial.arc_count;
        sj_partial_add(&node->partial, branch.arc);
    }
    sj_partial_rewind(&node->partial, 0);
    sj_tree_set_incumbent(t, t->best_cost);
}

/* A number in the middle half of a range with as few digits as may be, so that a bound is tidy. */
static double round_middle(double low, double high)
{
    double middle = (low + high) / 2, step = pow(10, ceil(log10(high - low)));
    while (fabs(round(middle / step) * step - middle) > (high - low) / 4)
        step /= 10;
    return step < 1 ? round(middle / step) / round(1 / step) : round(middle / step) * step;
}

static double bound_root(sj_tree *t, double cutoff)
{
    sj_node_set_cutoff(&t->node, cutoff);
    double bound = sj_node_bound(&t->node);
    sj_partial_rewind(&t->node.partial, 0);
    return bound;
}

void sj_tree_destructive_bound(sj_tree *t)
{
    double high = sj_cost_to_beat(t->best_cost), low = fmin(bound_root(t, high), t->best_cost);
    /* What holds below a cutoff holds for all, as the rest cost more. */
    for (int test = 0; test < ROOT_TESTS && isfinite(low) && high - low > 1e-5 * fabs(high) &&
                       high - low > 1e-100 && sj_budget_spend(&t->budget, 1);
         test++) {
        double cutoff = round_middle(low, high), bound = bound_root(t, cutoff);
        low = fmax(low, fmin(bound, cutoff));
        high = bound < cutoff ? cutoff : high;
    }
    t->bound = low;
    sj_tree_set_incumbent(t, t->best_cost);
}

static void backtrack(sj_tree *t)
{
    while (t->depth > 0 &&
           !(t->levels[t->depth - 1].open && t->levels[t->depth - 1].bound < t->node.cutoff))
        t->depth--;
    t->busy = t->depth > 0;
    if (!t->busy)
        return;
    sj_level *level = &t->levels[t->depth - 1];
    level->open = false;
    t->bound = level->bound;
    sj_partial_rewind(&t->node.partial, level->arcs);
    sj_partial_add(&t->node.partial, level->other);
}

/*
 * All orders are fixed. What is left is the starts, if the problem chooses them. No holds are
 * proved to be the best, unless the plan then meets its bound.
 */
static void finish_leaf(sj_tree *t, double bound)
{
    const sj_start_planner *planner = t->node.workspace.problem->planner;
    complete_by_heads(t);
    tune_holds(t);
    bool proved = !planner || planner->settle(&t->node.workspace, &t->leaf, t->node.cutoff,
                                              sj_budget_watch(&t->budget));
    proved &= t->node.workspace.problem->holdables.count == 0;
    if (!offer_leaf(t, bound) || !proved)
        t->unproved = fmin(t->unproved, bound);
}

static void visit(sj_tree *t)
{
    sj_node *node = &t->node;
    double bound = t->bound < node->cutoff ? fmax(t->bound, sj_node_bound(node)) : INFINITY;
    sj_branch branch = bound < node->cutoff ? sj_node_branch(node) : (sj_branch){0};
    if (bound < node->cutoff && !branch.any) {
        finish_leaf(t, bound);
    } else if (branch.any && !branch.clash && isfinite(bound) &&
               !node->workspace.problem->planner) {
        /*
         * The heads are a schedule. If it meets the bound, the pairs that are left do not matter.
         */
        complete_by_heads(t);
        offer_leaf(t, bound);
    }
    if (!branch.any || bound >= node->cutoff) {
        backtrack(t);
        return;
    }
    t->levels[t->depth++] =
        (sj_level){{branch.arc.to, branch.arc.from}, node->partial.arc_count, true, bound};
    t->bound = bound;
    sj_partial_add(&node->partial, branch.arc);
}

void sj_tree_search(sj_tree *t, int64_t iterations)
{
    for (int64_t first = t->budget.used;
         t->busy && t->budget.used - first < iterations && sj_budget_spend(&t->budget, 1);)
        visit(t);
}

bool sj_tree_donate(sj_tree *t, sj_tree *idle)
{
    sj_level *level = t->levels;
    while (level < t->levels + t->depth && !level->open)
        level++;
    if (level == t->levels + t->depth)
        return false;
    sj_tree_reset(idle, &t->node.partial.plan);
    for (int32_t i = 0; i < level->arcs; i++)
        sj_partial_add(&idle->node.partial, t->node.partial.arcs[i]);
    sj_partial_add(&idle->node.partial, level->other);
    idle->bound = level->bound;
    level->open = false;
    return true;
}

double sj_tree_bound(const sj_tree *t)
{
    double bound = fmin(t->unproved, t->busy ? t->bound : INFINITY);
    for (int32_t i = 0; i < t->depth; i++)
        if (t->levels[i].open)
            bound = fmin(bound, t->levels[i].bound);
    return bound;
}
