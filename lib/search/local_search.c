#include "search/local_search.h"

enum {
    MOST_CELLS = 1 << 21, /* variates times lanes that are kept in tables */

};

void sj_local_init(sj_local_search *local, sj_arena *arena, sj_worker *worker)
{
    const sjssp_instance *instance = worker->problem->instance;
    const sj_variates *variates = &instance->variates;
    sj_heads_tails paths =
        sj_heads_tails_new(arena, instance, worker->problem->pins, &worker->problem->relaxed);
    *local = (sj_local_search){.worker = worker,
                               .graph = paths.graph,
                               .paths = paths,
                               .blocks = {sj_block_of_means(variates)},
                               .block_count = 1,
                               .complete = true,
                               .arcs = SJ_ARRAY(arena, int32_t, instance->operations.count),
                               .choosers = SJ_ARRAY(arena, int32_t, instance->operations.count),
                               .loose = SJ_ARRAY(arena, int32_t, instance->operations.count),
                               .groups = sj_group_mover_new(arena, instance),
                               .crews = sj_crew_mover_new(arena, instance),
                               .before = sj_problem_plan(worker->problem, arena),
                               .surrogate_per_cost = 1};
    if (worker->problem->holdables.count > 0)
        local->reach = SJ_HOLD_REACH * sj_typical_duration(instance);
    for (int32_t op = 0; !arena->failed && op < instance->operations.count; op++)
        if (!sj_pinned(worker->problem->pins, op))
            local->loose[local->loose_count++] = op;
    int32_t lanes = SJ_BLOCK;
    if (worker->problem->risk) {
        local->step = sj_has(instance, SJ_EVENT_FEATURES) ? SJ_NARROW : SJ_BLOCK;
        local->most_steps = (int32_t)sj_clamp(MOST_CELLS / (double)variates->count / local->step, 1,
                                              SJ_MOST_SAMPLE_BLOCKS);
        local->set = sj_scenarios_sample(variates, worker->isa, 0, local->most_steps * local->step);
        sj_scenarios_enumerate(&local->set, local->set.count);
        local->complete = local->set.exact;
        lanes = sj_block_count(local->set.count) * SJ_BLOCK;
        local->tables = SJ_ARRAY(arena, double, (size_t)variates->count *(size_t)lanes);
        local->weights = local->complete ? SJ_ARRAY(arena, double, lanes) : NULL;
    }
    local->costs = SJ_ARRAY(arena, double, sj_problem_cells(worker->problem, (size_t)lanes));
    local->influence = local->complete ? NULL : sj_influence_new(arena, worker->problem, lanes);
    local->workspace = sj_workspace_new(arena, worker->problem, worker->budget.worker, worker->isa,
                                        worker->problem->risk ? SJ_BLOCK : 1, false);
    local->workspace.pass.watch = sj_budget_watch(&worker->budget);
    if (worker->problem->risk && worker->problem->measure->gather)
        local->job_means = SJ_ARRAY(arena, double, instance->jobs.count);
    if (worker->problem->planner)
        local->graph.plan.safety = SJ_ARRAY(arena, double, instance->operations.count);
}

static void tabulate(sj_local_search *local)
{
    size_t cells = (size_t)local->set.variates->count * SJ_BLOCK;
    local->block_count = sj_block_count(local->set.count);
    for (int32_t b = 0; b < local->block_count; b++) {
        local->blocks[b] = sj_block_of(&local->set, b);
        sj_block_tabulate(&local->blocks[b], local->tables + (size_t)b * cells,
                          local->workspace.pass.watch);
    }
    if (local->complete)
        sj_scenarios_weights(&local->set, local->weights);
}

static void find_job_means(sj_local_search *local, const sj_plan *plan)
{
    int32_t jobs = local->graph.instance->jobs.count;
    memset(local->job_means, 0, (size_t)jobs * sizeof *local->job_means);
    for (int32_t b = 0; b < local->block_count; b++) {
        const double *weights = local->weights ? local->weights + (size_t)b * SJ_BLOCK : NULL;
        sj_pass_run(&local->workspace.pass, plan, &local->blocks[b], false);
        if (local->workspace.pass.abandoned)
            return;
        local->worker->problem->measure->gather(
            &(sj_outcome){plan, &local->blocks[b], &local->workspace}, weights, local->job_means);
    }
    for (int32_t job = 0; !local->weights && job < jobs; job++)
        local->job_means[job] /= local->set.count;
}

/* The costs mean nothing if the pass is abandoned, which it is only once the budget is over. */
static sj_series run(sj_local_search *local, const sj_plan *plan)
{
    if (local->job_means)
        find_job_means(local, plan);
    for (int32_t b = local->block_count - 1; b >= 0; b--) {
        if (!local->job_means || b < local->block_count - 1) /* or the pass holds it already */
            sj_pass_run(&local->workspace.pass, plan, &local->blocks[b], false);
        if (local->workspace.pass.abandoned)
            break;
        local->worker->problem->measure->costs(&(sj_outcome){plan, &local->blocks[b],
                                                             &local->workspace, local->job_means,
                                                             (size_t)local->set.count},
                                               local->costs + (size_t)b * SJ_BLOCK);
    }
    return (sj_series){local->costs, local->weights, local->set.count, (size_t)local->set.count};
}

/* The cost is the true one if the scenarios are complete, and otherwise the surrogate cost. */
static sj_score score_value(sj_local_search *local, const sj_plan *plan)
{
    const sj_problem *problem = local->worker->problem;
    sj_budget_spend(&local->worker->budget, local->block_count);
    if (!problem->risk)
        return sj_formula_score(&local->workspace, plan);
    sj_series costs = run(local, plan);
    double formulas = sj_formulas_cost(&local->workspace, plan);
    if (local->workspace.pass.abandoned)
        return SJ_NO_SCORE;
    sj_score out = {0};
    if (local->complete)
        out.surrogate = out.cost = formulas + sj_risk_cost(problem, costs);
    if (local->influence)
        out.surrogate = formulas + sj_influence_mean(local->influence, costs);
    else if (!local->complete || problem->risk->stepped)
        out.surrogate = sj_window_surrogate(
            sj_series_clamped_mean(costs, local->window.low, local->window.high),
            sj_series_mean(costs));
    if (!local->complete)
        out.cost = out.surrogate;
    return out;
}

static sj_score score_plan(sj_local_search *local, const sj_plan *plan)
{
    sj_score score = score_value(local, plan);
    double price = sj_change_cost(&local->workspace, plan),
           as_surrogate = price * local->surrogate_per_cost;
    return (sj_score){score.cost + (local->complete ? price : as_surrogate),
                      score.surrogate + as_surrogate};
}

/* Score the current plan, and remember it if it is the best. */
static double visit(sj_local_search *local)
{
    sj_score now = score_plan(local, &local->graph.plan);
    if (now.cost < local->best_cost) {
        local->best_cost = now.cost;
        sj_plan_copy(local->best, &local->graph.plan);
        if (local->complete)
            sj_budget_found(&local->worker->budget, local->best, now.cost);
    }
    return now.surrogate;
}

static void renew(sj_local_search *local, double progress)
{
    const sj_problem *problem = local->worker->problem;
    if (!local->complete) {
        local->set.count =
            local->step * (int32_t)lround(pow(local->most_steps, progress * progress));
        local->set.seed = sj_rng_next(&local->worker->rng);
    }
    if (problem->risk) {
        if (!local->complete || !local->blocks[0].set)
            tabulate(local);
        sj_series costs = run(local, &local->graph.plan);
        if (local->workspace.pass.abandoned)
            return;
        local->window = sj_problem_window(problem, costs);
        if (local->influence)
            sj_influence_fit(local->influence, costs);
        if (problem->baseline)
            local->surrogate_per_cost = sj_costs_per_value(problem, costs);
    }
    if (!local->complete)
        local->best_cost = score_plan(local, local->best).cost;
    sj_local_keep(local, visit(local));
    local->renew_at =
        local->worker->budget.used + (int64_t)SJ_MOVES_PER_SAMPLE * local->block_count;
}

void sj_local_begin(sj_local_search *local, sj_plan *plan)
{
    sj_graph_load(&local->graph, plan);
    local->best = plan;
    local->best_cost = INFINITY;
    renew(local, 0);
}

void sj_local_resample(sj_local_search *local, double progress)
{
    if (local->worker->budget.used >= local->renew_at)
        renew(local, progress);
}

double sj_local_try(sj_local_search *local, sj_move move)
{
    bool staffed = sj_has(local->graph.instance, SJ_RESOURCES);
    if (staffed)
        sj_plan_copy(&local->before, &local->graph.plan);
    if (sj_graph_move(&local->graph, move))
        return visit(local);
    if (staffed)
        sj_graph_load(&local->graph, &local->before);
    sj_budget_spend(&local->worker->budget, 1);
    return INFINITY;
}

double sj_local_jump(sj_local_search *local, const sj_plan *plan)
{
    sj_graph_load(&local->graph, plan);
    return visit(local);
}

void sj_local_keep(sj_local_search *local, double surrogate)
{
    local->surrogate = surrogate;
    local->arcs_stale = true;
}

/* Resources follow the whole order, which the graph does not put back as it was. */
void sj_local_undo(sj_local_search *local, sj_move undoing)
{
    if (sj_has(local->graph.instance, SJ_RESOURCES))
        sj_graph_load(&local->graph, &local->before);
    else
        sj_graph_move(&local->graph, undoing);
}

/* Give one of the current plan's numbers a new value, and keep that if it costs little enough. */
static void try_value(sj_local_search *local, double *number, double value, double allowed)
{
    double was = *number;
    if (value == was)
        return;
    *number = value;
    double surrogate = visit(local);
    if (surrogate <= local->surrogate + allowed)
        local->surrogate = surrogate;
    else
        *number = was;
}

/* From -1 to 1, and mostly slight. */
static double random_turn(sj_rng *rng)
{
    double turn = 2 * sj_rng_unit(rng) - 1;
    return turn * turn * turn;
}

void sj_local_vary_safety(sj_local_search *local, double allowed)
{
    sj_rng *rng = &local->worker->rng;
    int32_t op = sj_rng_below(rng, local->graph.count);
    for (int tries = 0; tries < 8 && !local->workspace.pass.trace.postponed[op]; tries++)
        op = sj_rng_below(rng, local->graph.count);
    double *safety = &local->graph.plan.safety[op];
    try_value(local, safety, sj_clamp(*safety + 2 * random_turn(rng), -1, 1), allowed);
}

void sj_local_vary_hold(sj_local_search *local, double allowed)
{
    sj_rng *rng = &local->worker->rng;
    sj_holdables list = local->worker->problem->holdables;
    const sj_holdable *own = &list.at[sj_rng_below(rng, list.count)];
    double *time = &local->graph.plan.not_before[own->op];
    int32_t kind = sj_rng_below(rng, 8);
    double from = *time > 0 && kind > 2 ? *time : own->target;
    double value = kind == 0 ? 0 : kind == 1 ? own->target : from + local->reach * random_turn(rng);
    try_value(local, time, sj_clamp(value, 0, own->latest), allowed);
}
