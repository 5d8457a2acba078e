/*
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the makespan under uncertainty, with
 * the swaps of timing/sweep.h.
 *
 * Most swaps change the makespan in few scenarios or none, so the makespan itself says little of
 * them. A swap is judged instead by the longest path through its pair, which counts for more the
 * nearer it comes to the makespan. Sampling noise acts like a temperature, so cooling also adds
 * scenarios.
 */
#include "search/metropolis.h"

typedef struct search {
    sj_worker *worker;
    sj_sweep sweep;
    sj_metropolis rule;
    double *makespans; /* by lane, on the clock */
} search;

static void *create(sj_arena *arena, sj_worker *worker)
{
    search *s = SJ_ARRAY(arena, search, 1);
    if (s)
        *s = (search){
            worker,
            sj_sweep_new(arena, worker->pool, worker->problem->pins, worker->isa),
            {worker, &s->sweep, sj_changes_new(arena, worker->problem), SJ_SWEEP_EXCHANGES},
            SJ_ARRAY(arena, double, worker->pool->lanes)};
    return s;
}

/*
 * A path counts once it is within the ramp's width of the makespan. In scenarios outside the risk
 * measure's window, it must be longer still.
 */
static void set_onsets(search *s)
{
    const sj_problem *problem = s->worker->problem;
    const sj_pool *pool = s->worker->pool;
    sj_path_cost *cost = &s->sweep.cost;
    sj_sweep_makespans(&s->sweep, cost->onset);
    SJ_CHECK(s->worker, 1, sj_check_sweep, &s->sweep, cost->onset[0]);
    for (int32_t lane = 0; lane < cost->lanes; lane++)
        s->makespans[lane] = sj_pool_clock(pool, cost->onset[lane]);
    sj_series makespans = {s->makespans, NULL, cost->lanes};
    sj_window window = sj_problem_window(problem, makespans);
    double low = sj_pool_value(pool, window.low), high = sj_pool_value(pool, window.high);
    int32_t within = 0;
    for (int32_t lane = 0; lane < cost->lanes; lane++) {
        double outside = SJ_MAX(low - cost->onset[lane], cost->onset[lane] - high);
        within += outside < 1;
        cost->onset[lane] += (float)SJ_MAX(outside, 0) - cost->width;
    }
    sj_metropolis_set_price(&s->rule, makespans, within, pool->scale / pool->pace);
}

static bool chooses(const search *s)
{
    return sj_has(s->worker->problem->instance, SJ_CHOICES);
}

/*
 * Set the cost and the temperature for a point of the episode, and return its steps of lanes. The
 * more work the search has done, the more lanes it ends with.
 */
static int32_t cool(search *s, double progress, double typical_duration)
{
    const sj_budget *budget = &s->worker->budget;
    int32_t capacity = s->worker->pool->lanes / SJ_LANE_STEP;
    double most = SJ_SWEEP_LANES *
                  pow(1 + (double)budget->used / s->sweep.means.graph.count, SJ_SWEEP_LANE_GROWTH);
    int32_t steps = (int32_t)lround(fmin(capacity, pow(most, pow(progress, 1.5))));
    double heat = (chooses(s) ? SJ_CHOOSING_SWEEP_HEAT : SJ_SWEEP_HEAT) *
                  (1 - budget->fraction / 2) * (1 - progress) * (1 - progress);
    s->rule.temperature = (float)(heat * typical_duration * steps * SJ_LANE_STEP);
    s->sweep.cost.width =
        (float)(SJ_SWEEP_REACH * pow(SJ_SWEEP_NARROWING, progress) * typical_duration);
    s->sweep.cost.base_slope = (float)(SJ_SWEEP_SLOPE * pow(0.1, progress));
    s->sweep.cost.work_slope = (float)SJ_SWEEP_WORK_SLOPE;
    return steps;
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_sweep *sweep = &s->sweep;
    const sj_pool *pool = s->worker->pool;
    sj_budget *budget = &s->worker->budget;
    double typical_duration = 0;
    for (int32_t op = 0; op < plan->count; op++)
        typical_duration +=
            sj_mean_duration(pool->instance, plan->mode[op]) * pool->scale / plan->count;
    typical_duration = SJ_MAX(typical_duration, 1);
    sj_heads_tails_load(&sweep->means, plan);
    sweep->watch = sj_budget_watch(budget);
    /* An operation needs longer to find its place in a longer queue. */
    double jobs = SJ_MAX(pool->instance->jobs.count, 10);
    sj_worker_begin_episode(s->worker, (chooses(s) ? SJ_CHOOSING_SWEEP_EPISODE : SJ_SWEEP_EPISODE) *
                                           jobs * plan->count);
    for (double progress; (progress = sj_budget_progress(budget)) < 1;) {
        int32_t steps = cool(s, progress, typical_duration);
        bool in_time = sj_sweep_draw(sweep, steps * SJ_LANE_STEP, sj_rng_next(&s->worker->rng));
        for (int turn = 0; in_time && turn < SJ_SWEEPS_PER_DRAW; turn++) {
            set_onsets(s);
            in_time = sj_metropolis_sweep(&s->rule);
        }
    }
    sj_plan_copy(plan, &sweep->means.graph.plan);
}

const sj_method sj_sweep_anneal = {"sweep-anneal", create, improve, SJ_MOST_POOL_LANES};
