/*
 * Propagation needs nothing of an objective but its bound. The cutoff is the cost that a plan must
 * stay below to beat the incumbent. If the bound reaches it once a job is supposed to end at some
 * time, the job must end sooner, and such deadlines force arcs.
 */
#include "exact/node.h"

#include "exact/disjunctive.h"
#include "objective/sum.h"

#include <string.h>

enum {
    HORIZON_PROBES = 80,
};

void sj_node_init(sj_node *node, sj_arena *arena, const sj_problem *problem,
                  const sj_proof_set *scenarios, sj_budget *budget)
{
    const sjssp_instance *instance = problem->instance;
    bool lanes = scenarios && problem->measure->lower_bounds;
    *node = (sj_node){
        .partial = sj_partial_new(arena, instance, problem->pins, &problem->relaxed),
        .workspace =
            sj_workspace_new(arena, problem, budget->worker, SJ_SCALAR, lanes ? SJ_BLOCK : 1, true),
        .finder = sj_edge_finder_new(arena, instance->operations.count, sj_most_per_unit(instance)),
        .budget = budget,
        .grain = sj_relaxed_grain(&problem->relaxed, instance),
        .ceiling = 2 * sj_relaxed_horizon(&problem->relaxed, instance) + 1,
        .cutoff = INFINITY,
        .late = sj_distances_new(arena, instance, problem->relaxed.pauses),
        .conflicts = SJ_ARRAY(arena, double, sj_partial_most_units(instance)),
    };
    node->horizon = node->ceiling;
    if (lanes)
        node->scenarios = sj_scenario_bound_new(arena, problem, scenarios);
}

static double cost_of(const sj_node *node, const sj_relaxation *relaxation)
{
    const sj_problem *problem = node->workspace.problem;
    return sj_problem_lower_bound(problem,
                                  problem->bound ? problem->bound(problem, relaxation) : NAN);
}

/* The quick bound if a job, or for -1 only the makespan, ended no sooner than `time`. */
static double cost_if(sj_node *node, sj_relaxation relaxation, int32_t job, double time)
{
    double unused = 0, *done = job < 0 ? &unused : &node->workspace.pass.done[job], was = *done;
    *done = time;
    relaxation.makespan = SJ_MAX(relaxation.makespan, time);
    relaxation.partial = NULL;
    double cost = cost_of(node, &relaxation);
    *done = was;
    return cost;
}

/*
 * A time by which the job must end, looked for between `low` and `high` by the secant method. Each
 * guess is where the line through the last two that were too late meets the cutoff, or else the
 * middle.
 */
static double deadline(sj_node *node, const sj_relaxation *relaxation, int32_t job, double low,
                       double high, int probes)
{
    double grain = node->grain, cost = cost_if(node, *relaxation, job, high), slope = 0;
    if (cost < node->cutoff)
        return high;
    while (probes-- > 0) {
        double guess = slope > 0 ? high - (cost - node->cutoff) / slope + 1e-14 * high : low;
        guess = guess > low ? guess : (low + high) / 2;
        if (grain > 0)
            guess = ceil(guess / grain - 1e-3) * grain;
        if (guess <= low || guess >= high)
            break;
        double found = cost_if(node, *relaxation, job, guess);
        slope = found >= node->cutoff ? (cost - found) / (high - guess) : 0;
        *(found >= node->cutoff ? &high : &low) = guess;
        cost = found >= node->cutoff ? found : cost;
    }
    /* On a grain, the last multiple before `high`, with room for rounding. */
    return grain > 0 ? (ceil(high / grain - 1e-3) - 0.75) * grain : high;
}

void sj_node_set_cutoff(sj_node *node, double cutoff)
{
    const sjssp_instance *instance = node->partial.instance;
    sj_pass *pass = &node->workspace.pass;
    node->cutoff = cutoff;
    node->horizon = node->ceiling;
    if (isinf(cutoff))
        return;
    for (int32_t op = 0; op < instance->operations.count; op++)
        pass->start[op] = pass->end[op] = 0;
    *pass->setup_time = 0;
    sj_pass_sum_up(pass);
    sj_block means = sj_block_of_means(&instance->variates);
    sj_relaxation nothing = {{NULL, &means, &node->workspace}};
    node->horizon = deadline(node, &nothing, -1, 0, node->ceiling, HORIZON_PROBES);
}

/* Put the heads in the workspace's pass. */
static void relax(sj_node *node, sj_relaxation *relaxation)
{
    const sj_partial *p = &node->partial;
    sj_pass *pass = &node->workspace.pass;
    for (int32_t op = 0; op < p->plan.count; op++) {
        pass->start[op] = p->head.time[op];
        pass->end[op] = sj_partial_done(p, op);
        relaxation->makespan = SJ_MAX(relaxation->makespan, pass->end[op]);
    }
    *pass->setup_time =
        sj_problem_has(node->workspace.problem, SJ_SETUP_TIME) ? sj_partial_setup_time(p) : 0;
    sj_pass_sum_up(pass);
}

/* Fill in the latest ends. Returns whether the cutoff made any of them sooner. */
static bool find_latest_ends(sj_node *node, const sj_relaxation *relaxation)
{
    sj_partial *p = &node->partial;
    const sj_problem *problem = node->workspace.problem;
    bool by_job = problem->bound && isfinite(node->cutoff) && !sj_problem_has(problem, SJ_MAKESPAN);
    bool tightened = node->horizon < node->ceiling;
    for (int32_t op = 0; op < p->plan.count; op++)
        node->late.time[op] = -sj_partial_latest(p, op, node->horizon);
    for (int32_t job = 0; by_job && job < p->instance->jobs.count; job++) {
        double due = deadline(node, relaxation, job, node->workspace.pass.done[job], node->horizon,
                              SJ_DEADLINE_PROBES);
        int32_t last = sj_last_operation(p->instance, job);
        node->late.time[last] = -sj_partial_latest(p, last, due);
        tightened |= due < node->horizon;
    }
    sj_partial_propagate(p, SJ_AFTER, &node->late);
    return tightened;
}

static bool deduce(sj_node *node)
{
    sj_partial *p = &node->partial;
    for (int32_t op = 0; op < p->plan.count; op++) {
        if (p->head.worked[op] + p->gap[op] + node->late.worked[op] > 0) {
            node->conflicts[p->plan.unit[op]]++;
            return false;
        }
    }
    for (int32_t unit = 0; unit < p->instance->unit_count; unit++) {
        if (!sj_deduce_arcs(p, &node->finder, &node->late, unit)) {
            node->conflicts[unit]++;
            return false;
        }
    }
    return true;
}

static bool fits_windows(sj_node *node)
{
    sj_partial *p = &node->partial;
    for (int32_t arcs = -1; arcs != p->arc_count;) {
        if (!sj_partial_sort(p))
            return false;
        for (int32_t op = 0; op < p->plan.count; op++) {
            p->head.time[op] = node->windows->start[op];
            node->late.time[op] = -node->windows->end[op];
        }
        sj_partial_propagate(p, SJ_BEFORE, &p->head);
        sj_partial_propagate(p, SJ_AFTER, &node->late);
        arcs = p->arc_count;
        if (!deduce(node))
            return false;
    }
    return true;
}

double sj_node_bound(sj_node *node)
{
    if (node->windows)
        return node->windows->cost < node->cutoff && fits_windows(node) ? node->windows->cost
                                                                        : INFINITY;
    sj_partial *p = &node->partial;
    const sj_problem *problem = node->workspace.problem;
    void (*tighten)(sj_workspace *, sj_relaxation *) =
        problem->formula && p->unit_count == problem->instance->unit_count
            ? problem->formula->tighten
            : NULL;
    sj_block means = sj_block_of_means(&problem->instance->variates);
    sj_relaxation relaxation = {{NULL, &means, &node->workspace}, 0, p};
    double bound;
    /* A sum over jobs has no use for the makespan's bound. */
    bool quick = sj_problem_has(problem, SJ_COMPLETION | SJ_TARDINESS);
    for (bool settled = false;;) {
        if (!sj_partial_sort(p))
            return INFINITY;
        sj_partial_find_heads(p);
        relax(node, &relaxation);
        if (!quick)
            relaxation.makespan = fmax(relaxation.makespan, sj_partial_makespan(p));
        if (tighten)
            tighten(&node->workspace, &relaxation);
        bound = cost_of(node, &relaxation);
        if (bound >= node->cutoff)
            return INFINITY;
        int32_t arcs = p->arc_count;
        if (find_latest_ends(node, &relaxation) && !settled && !deduce(node))
            return INFINITY;
        if (p->arc_count == arcs)
            break;
        settled = !sj_budget_spend(node->budget, 1);
    }
    if (node->scenarios.scenarios && isfinite(node->cutoff)) {
        double formulas =
            sj_formulas_bound(problem, &relaxation); /* while the pass has the heads */
        bound = fmax(bound, formulas + sj_scenario_bound_of(&node->scenarios, &node->workspace, p,
                                                            node->budget));
    }
    return bound >= node->cutoff ? INFINITY : bound;
}

/*
 * The pair to choose is long, leaves little slack in both orders, and is on a unit where nodes have
 * often failed (Boussemart, Hemery, Lecoutre and Sais 2004).
 */
sj_branch sj_node_branch(const sj_node *node)
{
    const sj_partial *p = &node->partial;
    const double *head = p->head.worked, *late = node->late.worked;
    sj_branch branch = {0};
    double least = INFINITY;
    for (int32_t a = 0; a < p->plan.count; a++) {
        const int32_t *members = p->members + p->first[p->plan.unit[a]];
        const uint64_t *before = sj_partial_row(p, SJ_BEFORE, a),
                       *after = sj_partial_row(p, SJ_AFTER, a);
        double conflicts = 1 + node->conflicts[p->plan.unit[a]];
        for (int32_t slot = 0; slot < p->slot[a]; slot++) {
            if (sj_row_has(before, slot) || sj_row_has(after, slot))
                continue;
            int32_t b = members[slot];
            double both = p->gap[a] + p->gap[b];
            double a_first = -late[b] - head[a] - both, b_first = -late[a] - head[b] - both;
            double slack =
                SJ_MAX(a_first, b_first) + SJ_LESSER_SLACK_WEIGHT * SJ_MIN(a_first, b_first);
            double score =
                slack * slack / (conflicts * SJ_MIN(p->gap[a], p->gap[b]) + SJ_ABSOLUTE_SLACK);
            branch.clash |= head[a] < head[b] + p->gap[b] && head[b] < head[a] + p->gap[a];
            if (branch.any && score >= least)
                continue;
            least = score;
            branch.any = true;
            branch.arc = a_first >= b_first ? (sj_partial_arc){a, b} : (sj_partial_arc){b, a};
        }
    }
    return branch;
}
