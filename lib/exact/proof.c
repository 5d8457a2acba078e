/*
 * Threads work in rounds of a fixed number of iterations. Only between rounds do they pool their
 * best plans and share out open branches, which keeps a run repeatable.
 */
#include "exact/proof.h"

#include "exact/choices.h"
#include "exact/critical_paths.h"
#include "objective/sum.h"

enum {
    MOST_PAIRS = 1000000,
    MOST_OPERATIONS = 20000,
};

typedef struct prover {
    sj_proof *proof;
    sj_call *call;
    sj_problem problem; /* on a sample, its relaxed times are the sample's means */
    sj_proof_set scenarios;
    sj_tree *trees;
    int64_t round;          /* its iterations */
    sj_path_search **paths; /* by thread, if the problem suits them */
    double best_cost;
} prover;

bool sj_proof_fits(const sjssp_instance *instance)
{
    return sj_has_only(instance, SJ_PROVABLE_FEATURES) &&
           sj_partial_most_pairs(instance) <= MOST_PAIRS &&
           instance->operations.count <= MOST_OPERATIONS;
}

static void search_round(void *context, int32_t worker)
{
    prover *p = context;
    sj_tree_search(&p->trees[worker], p->round);
}

static void pool_best(prover *p)
{
    for (sj_tree *t = p->trees; t < p->trees + p->call->threads; t++) {
        if (t->best_cost < p->best_cost) {
            p->best_cost = t->best_cost;
            sj_plan_copy(p->proof->plan, &t->best);
            p->proof->improved = true;
        }
    }
    for (sj_tree *t = p->trees; t < p->trees + p->call->threads; t++)
        if (t->best_cost != p->best_cost)
            sj_tree_set_incumbent(t, p->best_cost);
}

/* Give idle trees a branch of busy ones. Returns the number of the last busy tree, plus one. */
static int32_t share_out(prover *p)
{
    int32_t threads = p->call->threads, needed = 0, donor = 0;
    for (int32_t i = 0; i < threads; i++) {
        for (int32_t asked = 0; !p->trees[i].busy && asked < threads; asked++) {
            sj_tree_donate(&p->trees[donor], &p->trees[i]);
            donor = (donor + 1) % threads;
        }
        needed = p->trees[i].busy ? i + 1 : needed;
    }
    return needed;
}

static bool stopped(const prover *p)
{
    bool over = false;
    for (int32_t i = 0; i < p->call->threads; i++)
        over |= p->trees[i].budget.over;
    return over;
}

/* Search the tree whose root the first worker holds. False if a limit came first. */
static bool search_orders(prover *p)
{
    for (int32_t needed; (needed = share_out(p)) > 0;) {
        if (stopped(p))
            return false;
        sj_parallel(needed, search_round, p);
        pool_best(p);
        /* The first worker may have been idle, but it is the one to report progress. */
        sj_call_overdue(p->call, 0, 0);
    }
    return true;
}

/* Search the orders of every choice of units that its bound does not rule out. */
static bool search_choices(prover *p, sj_choices *choices)
{
    sj_tree *first = p->trees;
    for (bool deeper = true; sj_choices_step(choices, deeper);) {
        if (stopped(p) || !sj_budget_spend(&first->budget, 1))
            return false;
        sj_tree_reset(first, &choices->plan);
        bool open = choices->depth < choices->count;
        first->busy = sj_node_bound(&first->node) < first->node.cutoff;
        deeper = open && first->busy;
        if (open)
            first->busy = false;
        else if (first->busy && !search_orders(p))
            return false;
    }
    return true;
}

static void paths_round(void *context, int32_t worker)
{
    prover *p = context;
    sj_path_search_run(p->paths[worker], p->round);
}

static void pass_over_paths(prover *p, double shortest, double cutoff)
{
    for (int32_t i = 0; i < p->call->threads; i++)
        sj_path_search_start(p->paths[i], p->proof->plan, shortest, cutoff);
    for (bool busy = true; busy;) {
        sj_parallel(p->call->threads, paths_round, p);
        pool_best(p);
        sj_call_overdue(p->call, 0, 0);
        busy = false;
        for (int32_t i = 0; i < p->call->threads; i++)
            busy |= sj_path_search_is_busy(p->paths[i]);
    }
}

/*
 * In passes that allow ever heavier paths, as in iterative deepening (Korf 1985). Returns a cost
 * that no plan undercuts.
 */
static double search_paths(prover *p, double bound)
{
    const sj_path_value *value = p->problem.by_path;
    double shortest, weight = sj_path_search_begin(*p->paths, p->proof->plan, &shortest);
    pool_best(p);
    while (!stopped(p) && bound < p->trees->node.cutoff) {
        double most = value->heaviest(&p->problem, shortest, p->trees->node.cutoff);
        weight = fmax(SJ_PATH_GROWTH * weight, 1e-3 * most);
        double cutoff = weight < most ? value->cost(&p->problem, shortest, weight) : INFINITY;
        pass_over_paths(p, shortest, cutoff);
        bound = stopped(p) ? bound : fmax(bound, fmin(cutoff, p->trees->node.cutoff));
    }
    return bound;
}

/* The orders for the best plan's own modes and units come first, and then those for all others. */
static void search(prover *p, sj_choices *choices)
{
    sj_proof *proof = p->proof;
    sj_tree *first = p->trees;
    p->best_cost = sj_tree_score(first, proof->plan);
    if (isinf(p->best_cost))
        return;
    double rival = proof->rival ? sj_tree_score(first, proof->rival) : INFINITY;
    if (rival < sj_cost_to_beat(p->best_cost)) {
        sj_plan_copy(proof->plan, proof->rival);
        p->best_cost = rival;
        proof->improved = true;
    }
    p->call->judges = !proof->sampled;
    sj_call_found(p->call, proof->plan, (sj_estimate){p->best_cost});
    pool_best(p);
    sj_tree_reset(first, &choices->plan);
    sj_tree_destructive_bound(first);
    double root = fmax(first->bound, proof->sampled ? -INFINITY : proof->budget.lower_bound);
    if (choices->count > 0)
        sj_tree_reset(first, proof->plan);
    first->busy = root < first->node.cutoff;
    if (first->busy)
        sj_tree_dive(first);
    pool_best(p);
    if (first->busy && p->paths &&
        !isnan(p->problem.by_path->heaviest(&p->problem, 0, first->node.cutoff))) {
        root = search_paths(p, root);
        sj_tree_reset(first, proof->plan);
        first->bound = root;
        first->busy = root < first->node.cutoff;
    }
    proof->finished = search_orders(p);
    if (proof->finished && choices->count > 0 && root < first->node.cutoff)
        proof->finished = search_choices(p, choices);
    /* What was cut off for a gap may still be better than the best. */
    bool exactly = first->node.cutoff >= sj_cost_to_beat(p->best_cost);
    proof->bound = exactly ? p->best_cost : fmax(first->node.cutoff, fmin(root, p->best_cost));
    for (int32_t i = 0; i < p->call->threads; i++)
        proof->bound = fmin(proof->bound, sj_tree_bound(&p->trees[i]));
    if (choices->count > 0 && !proof->finished)
        proof->bound = fmin(root, p->best_cost);
    proof->optimal = proof->bound >= sj_cost_to_beat(p->best_cost);
    proof->within_gap = proof->bound >= first->node.cutoff;
}

static void prepare(prover *p, sj_arena *arena)
{
    sj_call *call = p->call;
    const sjssp_instance *instance = p->problem.instance;
    bool uncertain = sj_problem_uncertain(&p->problem);
    if (uncertain)
        p->scenarios = sj_proof_set_new(arena, call, p->proof->seed, p->proof->scenarios);
    p->proof->sampled = uncertain && !p->scenarios.set.exact;
    if (p->proof->sampled && !arena->failed)
        p->problem.relaxed = sj_problem_relaxed(&p->problem, p->scenarios.means, arena);
    p->trees = SJ_ARRAY(arena, sj_tree, call->threads);
    p->round =
        1 + SJ_ROUND_WORK / (sj_partial_most_pairs(instance) + instance->operations.count + 100);
    for (int32_t i = 0; !arena->failed && i < call->threads; i++) {
        p->trees[i].budget =
            sj_budget_begin(call, i, p->proof->budget.until, p->proof->budget.limit);
        sj_tree_init(&p->trees[i], arena, &p->problem, uncertain ? &p->scenarios : NULL);
    }
    if (sj_path_search_suits(&p->problem))
        p->paths = SJ_ARRAY(arena, sj_path_search *, call->threads);
    for (int32_t i = 0; !arena->failed && p->paths && i < call->threads; i++)
        p->paths[i] = sj_path_search_new(arena, &p->trees[i], i, call->threads);
}

sjssp_status sj_proof_run(sj_proof *proof, sj_call *call, sjssp_error *error)
{
    proof->bound = -INFINITY;
    proof->budget.timed = sj_call_overdue(call, 0, proof->budget.until);
    if (proof->budget.timed || proof->budget.limit == 0)
        return SJSSP_OK;
    sj_arena arena = {0};
    prover p = {.proof = proof, .call = call, .problem = call->problem};
    prepare(&p, &arena);
    sj_choices choices =
        arena.failed ? (sj_choices){0} : sj_choices_new(&arena, &p.problem, proof->plan);
    bool ok = !arena.failed;
    if (ok) {
        int64_t earlier = call->iterations, used = 0;
        search(&p, &choices);
        for (const sj_tree *t = p.trees; t < p.trees + call->threads; t++) {
            used = SJ_MAX(used, SJ_MIN(t->budget.used, proof->budget.limit));
            proof->budget.timed |= t->budget.over && t->budget.used < proof->budget.limit;
        }
        proof->finished = proof->optimal || (proof->finished && !stopped(&p));
        call->iterations = earlier + used;
        sj_call_log(call, "branch-and-bound", sj_now() - p.trees->budget.from);
    }
    sj_arena_free(&arena);
    return ok ? SJSSP_OK : SJ_NO_MEMORY(error);
}
