/*
 * The neighbourhood of the general local search. A move takes an operation along its unit, or to
 * another. Most are on critical paths (van Laarhoven, Aarts and Lenstra 1992), here those of a few
 * random scenarios.
 */
#include "search/local_search.h"
#include "timing/placement.h"

/* The lanes of the traced block in which an operation waits for its unit on a path that matters. */
static uint64_t binding_lanes(const sj_local_search *local, int32_t op)
{
    const sj_graph *graph = &local->graph;
    if (op >= graph->count || graph->unit[SJ_BEFORE][op] >= graph->count ||
        sj_pinned(graph->pins, graph->unit[SJ_BEFORE][op]))
        return 0;
    return local->workspace.pass.trace.critical[op] & local->workspace.pass.trace.on_unit[op];
}

static void find_arcs(sj_local_search *local)
{
    const sj_measure *measure = local->worker->problem->measure;
    const sj_block *block = &local->blocks[sj_rng_below(&local->worker->rng, local->block_count)];
    sj_outcome outcome = {&local->graph.plan, block, &local->workspace};
    if (local->worker->problem->risk)
        sj_pass_run(&local->workspace.pass, outcome.plan, block, true);
    else
        sj_formula_time(&local->workspace, outcome.plan, true);
    local->arc_count = local->chooser_count = 0;
    if (local->workspace.pass.abandoned)
        return;
    uint64_t *job_lanes = local->workspace.pass.trace.job_lanes;
    memset(job_lanes, measure->critical ? 0 : 0xff,
           (size_t)local->graph.instance->jobs.count * sizeof *job_lanes);
    if (measure->critical)
        measure->critical(&outcome, job_lanes);
    /* A few scenarios at a time make an arc's chance of being tried that of its being critical. */
    uint64_t lanes = 0;
    for (int i = 0; i < SJ_TRACED_LANES; i++)
        lanes |= (uint64_t)1 << sj_rng_below(&local->worker->rng, block->count);
    for (int32_t job = 0; job < local->graph.instance->jobs.count; job++)
        job_lanes[job] &= lanes;
    sj_pass_trace_back(&local->workspace.pass, outcome.plan);
    for (int32_t op = 0; op < local->graph.count; op++) {
        local->arcs[local->arc_count] = op;
        local->arc_count += binding_lanes(local, op) != 0;
        if (sj_has(local->graph.instance, SJ_CHOICES) && local->workspace.pass.trace.critical[op] &&
            sj_has_choice(local->graph.instance, op) && !sj_pinned(local->graph.pins, op))
            local->choosers[local->chooser_count++] = op;
    }
    local->heads_stale = true;
    local->arcs_stale = false;
}

static void refresh_heads(sj_local_search *local)
{
    if (local->heads_stale)
        sj_heads_tails_refresh(&local->paths, SJ_BEFORE);
    local->heads_stale = false;
}

/* Put an operation on a unit somewhere between when its job is ready and when it ends now. */
static bool propose_transfer(sj_local_search *local, int32_t op, sj_move *move)
{
    const sj_graph *graph = &local->graph;
    sj_rng *rng = &local->worker->rng;
    int32_t unit = graph->plan.unit[op];
    for (int tries = 0; tries < 4 && unit == graph->plan.unit[op]; tries++)
        unit = sj_random_placement(graph->instance, op, rng).unit;
    if (unit == graph->plan.unit[op])
        return false;
    refresh_heads(local);
    const double *ends = local->paths.length[SJ_BEFORE];
    double ready = sj_length_by_job(&local->paths, SJ_BEFORE, op),
           time = ready + sj_rng_unit(rng) * (ends[op] - ready);
    const int32_t *after = graph->unit[SJ_AFTER];
    *move = (sj_move){op, graph->unit_nodes + unit, SJ_AFTER};
    while (after[move->past] < graph->count &&
           (ends[after[move->past]] <= time || !sj_graph_allows(graph, *move)))
        move->past = after[move->past];
    int side = (int)(sj_rng_next(rng) & 1);
    while (sj_rng_unit(rng) < SJ_TRANSFER_FURTHER &&
           (side == SJ_AFTER ? after[move->past] : move->past) < graph->count)
        move->past = graph->unit[side][move->past];
    return true;
}

static bool propose_reordering(sj_local_search *local, int32_t later, bool anywhere, sj_move *move)
{
    const sj_graph *graph = &local->graph;
    sj_rng *rng = &local->worker->rng;
    int32_t earlier = graph->unit[SJ_BEFORE][later];
    if (earlier >= graph->count)
        return false;
    *move = sj_rng_next(rng) & 1 ? (sj_move){earlier, later, SJ_AFTER}
                                 : (sj_move){later, earlier, SJ_BEFORE};
    while (sj_rng_unit(rng) < SJ_SLIDE_FURTHER) {
        int32_t further = graph->unit[move->side][move->past];
        if (further >= graph->count ||
            !(anywhere || binding_lanes(local, move->side == SJ_AFTER ? further : move->past)))
            break;
        move->past = further;
    }
    return true;
}

static bool propose(sj_local_search *local, sj_move *move)
{
    const sj_problem *problem = local->worker->problem;
    const sjssp_instance *instance = problem->instance;
    sj_rng *rng = &local->worker->rng;
    bool transfer = sj_has(instance, SJ_CHOICES) && sj_rng_unit(rng) < SJ_TRANSFER_SHARE;
    /*
     * Off the critical paths, a move pays at once only if delays can help, or cost apart from
     * paths.
     */
    bool paths_suffice = sj_problem_has(problem, SJ_REGULAR) &&
                         sj_has_only(instance, SJ_CHOICES | SJ_PROGRESS) &&
                         !local->graph.plan.safety && !problem->baseline;
    int32_t count = transfer ? local->chooser_count : local->arc_count;
    bool anywhere = count == 0 ||
                    sj_rng_unit(rng) < (paths_suffice && !transfer ? 1 : 2) * SJ_RANDOM_MOVE_SHARE;
    int32_t op = anywhere ? local->loose[sj_rng_below(rng, local->loose_count)]
                          : (transfer ? local->choosers : local->arcs)[sj_rng_below(rng, count)];
    return (transfer && propose_transfer(local, op, move)) ||
           propose_reordering(local, op, anywhere, move);
}

bool sj_local_propose(sj_local_search *local, sj_move *move)
{
    if (local->arcs_stale)
        find_arcs(local);
    if (local->loose_count > 0 && propose(local, move))
        return true;
    sj_budget_spend(&local->worker->budget, 1);
    return false;
}

/* A makespan does not depend on when single jobs end. */
static bool moves_jobs(const sj_local_search *local)
{
    return !sj_problem_has(local->worker->problem, SJ_MAKESPAN);
}

static bool has_groups(const sj_local_search *local)
{
    return moves_jobs(local) || sj_has(local->graph.instance, SJ_SETUPS);
}

bool sj_local_wants_group(sj_local_search *local)
{
    bool staffed = sj_has(local->graph.instance, SJ_RESOURCES);
    return (staffed || has_groups(local)) && local->loose_count > 0 && !local->graph.plan.safety &&
           sj_rng_unit(&local->worker->rng) < (staffed ? SJ_CREW_MOVE_SHARE : SJ_GROUP_MOVE_SHARE);
}

/*
 * Mostly of an operation on a path that costs something, and of the one that it waited for there.
 */
static const sj_plan *move_crew(sj_local_search *local)
{
    const sj_pass *pass = &local->workspace.pass;
    sj_rng *rng = &local->worker->rng;
    int32_t op = local->loose[sj_rng_below(rng, local->loose_count)];
    bool anywhere = pass->abandoned || sj_rng_unit(rng) < 2 * SJ_RANDOM_MOVE_SHARE;
    for (int32_t tries = 0; !anywhere && !pass->trace.critical[op] && tries < local->loose_count;
         tries++)
        op = local->loose[sj_rng_below(rng, local->loose_count)];
    uint64_t lanes = anywhere ? 0 : pass->trace.critical[op];
    sj_crew_move(&local->crews, &local->graph, op,
                 lanes ? sj_pass_causes(pass, sj_lowest_bit(lanes))[op] : -1, rng);
    return &local->crews.plan;
}

static const sj_plan *move_group(sj_local_search *local)
{
    sj_rng *rng = &local->worker->rng;
    refresh_heads(local);
    int32_t op = local->arc_count > 0 && (sj_rng_next(rng) & 1)
                     ? local->arcs[sj_rng_below(rng, local->arc_count)]
                     : local->loose[sj_rng_below(rng, local->loose_count)];
    sj_group_move(&local->groups, &local->paths, op, moves_jobs(local), rng);
    return &local->groups.plan;
}

void sj_local_move_group(sj_local_search *local, double allowed)
{
    if (local->arcs_stale)
        find_arcs(local);
    bool of_crew = sj_has(local->graph.instance, SJ_RESOURCES) &&
                   !(has_groups(local) && sj_rng_unit(&local->worker->rng) < SJ_GROUP_MOVE_SHARE);
    const sj_plan *moved = (of_crew ? move_crew : move_group)(local);
    sj_plan_copy(&local->before, &local->graph.plan);
    sj_budget_spend(&local->worker->budget, 1);
    double surrogate = sj_local_jump(local, moved);
    if (surrogate <= local->surrogate + allowed)
        sj_local_keep(local, surrogate);
    else
        sj_graph_load(&local->graph, &local->before);
}
