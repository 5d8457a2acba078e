/*
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on a sum over jobs. Sweeps offer the
 * moves, and score them by the gradient of timing/gradient.h.
 *
 * The gradient's curvature is a price on shifting work, whichever way. So cooling raises it, until
 * only sure gains are taken. Sampling noise acts like a temperature, so cooling also adds
 * scenarios.
 */
#include "objective/builtin.h"
#include "objective/measure_sum.h"
#include "search/metropolis.h"
#include "timing/gradient.h"

/* A cooling schedule; base/tuned.h explains each number. */
typedef struct schedule {
    double heat, width;
    double first_curvature, last_curvature;
    double first_steps, last_steps;
    int sweeps_per_draw;
} schedule;

static const schedule ON_SCENARIOS = SJ_GRADIENT_ON_SCENARIOS,
                      ON_FIXED_TIMES = SJ_GRADIENT_ON_FIXED_TIMES;

typedef struct search {
    sj_worker *worker;
    const schedule *cooling;
    sj_sweep sweep;
    sj_gradient gradient;
    sj_metropolis rule;
    double *costs;          /* by lane */
    sj_workspace workspace; /* on fixed times */
    double least;           /* likewise: the cost of this episode's best plan */
} search;

static void *create(sj_arena *arena, sj_worker *worker)
{
    const sj_problem *problem = worker->problem;
    search *s = SJ_ARRAY(arena, search, 1);
    if (!s)
        return NULL;
    *s =
        (search){worker, worker->pool->table ? &ON_FIXED_TIMES : &ON_SCENARIOS,
                 sj_sweep_new(arena, worker->pool, problem->pins, worker->isa),
                 .rule = {worker, &s->sweep, sj_changes_new(arena, problem), SJ_GRADIENT_EXCHANGES},
                 SJ_ARRAY(arena, double, worker->pool->lanes)};
    if (worker->pool->table)
        s->workspace = sj_workspace_new(arena, problem, worker->budget.worker, SJ_SCALAR, 1, false);
    s->gradient = sj_gradient_new(arena, &s->sweep, sj_prices_of(problem->measure));
    return s;
}

static double between(double first, double last, double progress)
{
    return first * pow(last / first, progress);
}

/* Set the smoothing for a point of the episode, and return its lanes. */
static int32_t cool(search *s, double progress)
{
    const schedule *c = s->cooling;
    s->gradient.smoothing =
        (sj_smoothing){(float)(c->width * s->gradient.typical),
                       (float)between(c->first_curvature, c->last_curvature, progress)};
    double steps = between(c->first_steps, c->last_steps, pow(progress, 1.5));
    return SJ_MIN((int32_t)lround(steps) * SJ_LANE_STEP, s->worker->pool->lanes);
}

/* Scenarios outside the risk measure's window count for little. */
static void weigh_lanes(search *s)
{
    const sj_problem *problem = s->worker->problem;
    sj_series costs = {s->costs, NULL, s->sweep.cost.lanes};
    double weight = costs.count;
    if (!s->sweep.pool->table && problem->risk != &sj_mean_risk) {
        sj_gradient_costs(&s->gradient, s->costs);
        sj_window window = sj_problem_window(problem, costs);
        weight = 0;
        for (int32_t lane = 0; lane < costs.count; lane++) {
            bool within = s->costs[lane] >= window.low && s->costs[lane] <= window.high;
            weight += s->gradient.lane_weight[lane] = (float)sj_window_surrogate(within, 1);
        }
    }
    sj_metropolis_set_price(&s->rule, costs, weight, 1 / s->gradient.unit);
}

/* Where many jobs are late, moves change the cost by more, and the temperature follows. */
static void set_temperature(search *s, double progress)
{
    bool cold = (s->worker->budget.worker + s->worker->episode) % 2 == 0;
    double heat = s->cooling->heat * (cold ? SJ_COLD_EPISODE : 1) * (1 - progress) * (1 - progress);
    s->rule.temperature = (float)(heat * s->gradient.typical *
                                  sj_gradient_mean_slope(&s->gradient) * s->sweep.cost.lanes);
}

/* On fixed times a plan's true cost takes just one pass, so the best plan can be kept. */
static void keep_if_best(search *s, sj_plan *best)
{
    const sj_problem *problem = s->worker->problem;
    const sj_plan *plan = &s->sweep.means.graph.plan;
    sj_block block = sj_block_of_table(problem->typical);
    double cost;
    sj_pass_run(&s->workspace.pass, plan, &block, false);
    problem->measure->costs(&(sj_outcome){plan, &block, &s->workspace}, &cost);
    cost += sj_change_cost(&s->workspace, plan);
    if (cost >= s->least)
        return;
    s->least = cost;
    sj_plan_copy(best, plan);
    if (!problem->maximise)
        sj_budget_found(&s->worker->budget, plan, cost);
}

static void sweep_one_draw(search *s, double progress)
{
    if (!sj_sweep_draw(&s->sweep, cool(s, progress), sj_rng_next(&s->worker->rng)))
        return;
    SJ_CHECK(s->worker, 1, sj_check_sweep_ends, &s->sweep);
    weigh_lanes(s);
    for (int turn = 0; turn < s->cooling->sweeps_per_draw && sj_gradient_find(&s->gradient);
         turn++) {
        if (turn == 0)
            set_temperature(s, progress);
        if (!sj_metropolis_sweep(&s->rule))
            return;
    }
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_budget *budget = &s->worker->budget;
    bool fixed = s->sweep.pool->table;
    sj_heads_tails_load(&s->sweep.means, plan);
    s->sweep.watch = sj_budget_watch(budget);
    s->least = INFINITY;
    if (fixed)
        keep_if_best(s, plan);
    sj_plan_release(&s->sweep.means.graph.plan); /* sweeps start all work as soon as they can */
    double jobs = SJ_MAX(s->worker->problem->instance->jobs.count, 10);
    sj_worker_begin_episode(s->worker, SJ_GRADIENT_EPISODE * jobs * plan->count);
    for (double progress; (progress = sj_budget_progress(budget)) < 1;) {
        sweep_one_draw(s, progress);
        if (fixed)
            keep_if_best(s, plan);
    }
    if (!fixed)
        sj_plan_copy(plan, &s->sweep.means.graph.plan);
}

const sj_method sj_gradient_anneal = {"gradient-anneal", create, improve, SJ_GRADIENT_POOL_LANES};
