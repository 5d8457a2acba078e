/*
 * Annealing on the makespan of a plain shop under uncertainty. Each sweep meets fresh scenarios and
 * takes the swaps that help in them. The heat is a threshold and the sampling noise, so cooling
 * lowers the one and adds lanes against the other.
 */
#include "search/method.h"
#include "timing/sweep.h"

enum { LANE_STEP = 16, ITERATIONS_PER_OPERATION = 60 };

typedef struct search {
    sj_workplace *place;
    sj_sweep sweep;
    double *makespans; /* by lane, in the instance's unit */
} search;

static void *create(sj_arena *arena, sj_workplace *place)
{
    search *s = SJ_ARRAY(arena, search, 1);
    if (s)
        *s = (search){place, sj_sweep_new(arena, place->pool, place->goal->pins, place->isa),
                      SJ_ARRAY(arena, double, place->pool->lanes)};
    return s;
}

/* Ask the risk which makespans matter in this sweep's scenarios. */
static void set_window(search *s)
{
    const sj_goal *goal = s->place->goal;
    const sj_pool *pool = s->place->pool;
    sj_sweep_lanes *lanes = &s->sweep.lanes;
    for (int32_t lane = 0; lane < lanes->count; lane++)
        s->makespans[lane] = pool->origin + lanes->makespan[lane] / pool->scale;
    sj_series sample = {s->makespans, NULL, lanes->count};
    sj_window window = goal->risk->window(goal, sample);
    lanes->low = (float)round((window.low - pool->origin) * pool->scale);
    lanes->high = (float)round((window.high - pool->origin) * pool->scale);
}

typedef struct heat {
    int32_t lanes;
    double threshold; /* the most that a swap may add to the mean makespan */
    /*
     * Most swaps change the makespan in no scenario. Those that shorten their own paths leave slack
     * for later swaps, so those paths get this much say.
     */
    double own_path;
} heat;

static double guide(sj_change change, heat h)
{
    return sj_window_guide(change.clamped, change.makespan) + h.own_path * change.own_path;
}

static void sweep_once(search *s, int side, heat h)
{
    sj_sweep *sweep = &s->sweep;
    sweep->watch = sj_budget_watch(&s->place->budget);
    if (!sj_sweep_begin(sweep, side, h.lanes, sj_rng_next(&s->place->rng)))
        return;
    set_window(s);
    while (sj_sweep_next(sweep)) {
        double allowed = h.threshold * h.lanes * sj_rng_unit(&s->place->rng);
        sj_change bound = sj_sweep_bound(sweep);
        if (guide(bound, h) < allowed && guide(sj_sweep_settle(sweep, bound), h) < allowed)
            sj_sweep_swap(sweep);
    }
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    const sj_pool *pool = s->place->pool;
    sj_budget *budget = &s->place->budget;
    double typical_duration = 0;
    for (int32_t op = 0; op < plan->count; op++)
        typical_duration +=
            sj_mean_duration(pool->instance, plan->mode[op]) * pool->scale / plan->count;
    sj_graph_load(&s->sweep.graph, plan);
    sj_pace pace = sj_episode_pace(s->place, (double)ITERATIONS_PER_OPERATION * plan->count);
    int side = SJ_AFTER;
    for (double progress; (progress = sj_pace_progress(&pace, budget)) < 1; side = !side) {
        int32_t steps = (int32_t)lround(pow((double)pool->lanes / LANE_STEP, progress));
        sweep_once(s, side,
                   (heat){.lanes = steps * LANE_STEP,
                          .threshold = 0.1 * typical_duration * (1 - progress) * (1 - progress),
                          .own_path = 0.02 * pow(0.05, progress)});
        sj_budget_spend(budget, steps);
    }
    sj_plan_copy(plan, &s->sweep.graph.plan);
}

const sj_method sj_sweep_anneal = {create, improve, true};
