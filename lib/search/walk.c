#include "search/walk.h"

enum {
    MOST_CELLS = 1 << 21, /* sources times lanes that are kept in tables */
    MOVES_PER_SAMPLE = 150
};

void sj_walk_init(sj_walk *walk, sj_arena *arena, sj_workplace *place)
{
    const sjssp_instance *instance = place->goal->instance;
    const sj_sources *sources = &instance->sources;
    *walk = (sj_walk){.place = place,
                      .graph = sj_graph_new(arena, instance, place->goal->pins),
                      .blocks = {sj_block_of_means(sources)},
                      .block_count = 1,
                      .complete = true,
                      .arcs = SJ_ARRAY(arena, int32_t, instance->operations.count),
                      .choosers = SJ_ARRAY(arena, int32_t, instance->operations.count),
                      .loose = SJ_ARRAY(arena, int32_t, instance->operations.count),
                      .ends = SJ_ARRAY(arena, double, instance->operations.count),
                      .guide_per_cost = 1};
    for (int32_t op = 0; !arena->failed && op < instance->operations.count; op++)
        if (!sj_pinned(place->goal->pins, op))
            walk->loose[walk->loose_count++] = op;
    int32_t lanes = SJ_BLOCK;
    if (place->goal->risk) {
        walk->most_blocks =
            (int32_t)sj_clamp(MOST_CELLS / (double)sources->count / SJ_BLOCK, 1, SJ_WALK_BLOCKS);
        walk->set = sj_scenarios_sample(sources, place->isa, 0, walk->most_blocks * SJ_BLOCK);
        sj_scenarios_enumerate(&walk->set, walk->set.count);
        walk->complete = walk->set.exact;
        lanes = sj_block_count(walk->set.count) * SJ_BLOCK;
        walk->tables = SJ_ARRAY(arena, double, (size_t)sources->count *(size_t)lanes);
        walk->weights = walk->complete ? SJ_ARRAY(arena, double, lanes) : NULL;
    }
    walk->costs = SJ_ARRAY(arena, double, lanes);
    walk->desk = sj_desk_new(arena, place->goal, place->budget.worker, place->isa,
                             place->goal->risk ? SJ_BLOCK : 1, false);
    walk->desk.pass.watch = sj_budget_watch(&place->budget);
    if (place->goal->risk && place->goal->measure->gather)
        walk->centre = SJ_ARRAY(arena, double, instance->jobs.count);
    if (sj_goal_timing(place->goal))
        walk->graph.plan.dial = SJ_ARRAY(arena, double, instance->operations.count);
}

static void tabulate(sj_walk *walk)
{
    size_t cells = (size_t)walk->set.sources->count * SJ_BLOCK;
    walk->block_count = sj_block_count(walk->set.count);
    for (int32_t b = 0; b < walk->block_count; b++) {
        walk->blocks[b] = sj_block_of(&walk->set, b);
        sj_block_tabulate(&walk->blocks[b], walk->tables + (size_t)b * cells,
                          walk->desk.pass.watch);
    }
    if (walk->complete)
        sj_scenarios_weights(&walk->set, walk->weights);
}

static void find_centre(sj_walk *walk, const sj_plan *plan)
{
    int32_t jobs = walk->graph.instance->jobs.count;
    memset(walk->centre, 0, (size_t)jobs * sizeof *walk->centre);
    for (int32_t b = 0; b < walk->block_count; b++) {
        const double *weights = walk->weights ? walk->weights + (size_t)b * SJ_BLOCK : NULL;
        sj_pass_run(&walk->desk.pass, plan, &walk->blocks[b], false);
        if (walk->desk.pass.abandoned)
            return;
        walk->place->goal->measure->gather(&(sj_outcome){plan, &walk->blocks[b], &walk->desk},
                                           weights, walk->centre);
    }
    for (int32_t job = 0; !walk->weights && job < jobs; job++)
        walk->centre[job] /= walk->set.count;
}

/* The costs mean nothing if the pass is abandoned, which it is only once the budget is over. */
static sj_series run(sj_walk *walk, const sj_plan *plan)
{
    if (walk->centre)
        find_centre(walk, plan);
    for (int32_t b = walk->block_count - 1; b >= 0; b--) {
        if (!walk->centre || b < walk->block_count - 1) /* or the pass holds it already */
            sj_pass_run(&walk->desk.pass, plan, &walk->blocks[b], false);
        if (walk->desk.pass.abandoned)
            break;
        walk->place->goal->measure->costs(
            &(sj_outcome){plan, &walk->blocks[b], &walk->desk, walk->centre},
            walk->costs + (size_t)b * SJ_BLOCK);
    }
    return (sj_series){walk->costs, walk->weights, walk->set.count};
}

/* The cost is the true one if the walk is complete, or else the guide. */
static sj_score score_value(sj_walk *walk, const sj_plan *plan)
{
    const sj_goal *goal = walk->place->goal;
    sj_budget_spend(&walk->place->budget, walk->block_count);
    if (!goal->risk)
        return sj_desk_score(&walk->desk, plan);
    sj_series costs = run(walk, plan);
    if (walk->desk.pass.abandoned)
        return SJ_NO_SCORE;
    sj_score out = {0};
    if (walk->complete)
        out.guide = out.cost = sj_goal_cost(goal, goal->risk->estimate(goal, costs).value);
    if (!walk->complete || goal->risk->stepped)
        out.guide =
            sj_window_guide(sj_series_clamped_mean(costs, walk->window.low, walk->window.high),
                            sj_series_mean(costs));
    if (!walk->complete)
        out.cost = out.guide;
    return out;
}

static sj_score score_plan(sj_walk *walk, const sj_plan *plan)
{
    sj_score score = score_value(walk, plan);
    double price = sj_desk_price(&walk->desk, plan), as_guide = price * walk->guide_per_cost;
    return (sj_score){score.cost + (walk->complete ? price : as_guide), score.guide + as_guide};
}

/* Score the current plan, and remember it if it is the best. */
static double visit(sj_walk *walk)
{
    sj_score now = score_plan(walk, &walk->graph.plan);
    if (now.cost < walk->best_cost) {
        walk->best_cost = now.cost;
        sj_plan_copy(walk->best, &walk->graph.plan);
        if (walk->complete)
            sj_budget_found(&walk->place->budget, now.cost);
    }
    return now.guide;
}

static void renew(sj_walk *walk, double progress)
{
    const sj_goal *goal = walk->place->goal;
    if (!walk->complete) {
        walk->set.count = SJ_BLOCK * (int32_t)lround(pow(walk->most_blocks, progress * progress));
        walk->set.seed = sj_rng_next(&walk->place->rng);
    }
    if (goal->risk) {
        if (!walk->complete || !walk->blocks[0].set)
            tabulate(walk);
        sj_series costs = run(walk, &walk->graph.plan);
        if (walk->desk.pass.abandoned)
            return;
        walk->window = goal->risk->window(goal, costs);
        if (goal->baseline && goal->maximise) /* a chance of 1 is about the costs' whole spread */
            walk->guide_per_cost = sqrt(sj_series_variance(costs, -INFINITY)) + SJ_ABSOLUTE_SLACK;
    }
    if (!walk->complete)
        walk->best_cost = score_plan(walk, walk->best).cost;
    sj_walk_keep(walk, visit(walk));
    walk->renew_at = walk->place->budget.used + (int64_t)MOVES_PER_SAMPLE * walk->block_count;
}

void sj_walk_begin(sj_walk *walk, sj_plan *plan)
{
    sj_graph_load(&walk->graph, plan);
    walk->best = plan;
    walk->best_cost = INFINITY;
    renew(walk, 0);
}

void sj_walk_tend(sj_walk *walk, double progress)
{
    if (walk->place->budget.used >= walk->renew_at)
        renew(walk, progress);
}

double sj_walk_try(sj_walk *walk, sj_move move)
{
    if (sj_graph_move(&walk->graph, move))
        return visit(walk);
    sj_budget_spend(&walk->place->budget, 1);
    return INFINITY;
}

double sj_walk_jump(sj_walk *walk, const sj_plan *plan)
{
    sj_graph_load(&walk->graph, plan);
    return visit(walk);
}

void sj_walk_keep(sj_walk *walk, double guide)
{
    walk->guide = guide;
    walk->arcs_stale = true;
}

void sj_walk_turn_dial(sj_walk *walk, double allowed)
{
    sj_rng *rng = &walk->place->rng;
    int32_t op = sj_rng_below(rng, walk->graph.count);
    for (int tries = 0; tries < 8 && !walk->desk.pass.trace.postponed[op]; tries++)
        op = sj_rng_below(rng, walk->graph.count);
    double *dial = &walk->graph.plan.dial[op], was = *dial;
    double turn = 2 * sj_rng_unit(rng) - 1; /* cubed, it is mostly slight */
    *dial = sj_clamp(was + 2 * turn * turn * turn, -1, 1);
    if (*dial == was)
        return;
    double guide = visit(walk);
    if (guide <= walk->guide + allowed)
        walk->guide = guide;
    else
        *dial = was;
}
