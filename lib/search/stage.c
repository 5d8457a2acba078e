#include "search/stage.h"

#include "evaluate/simulator.h"
#include "search/population.h"

enum { BRANCH_VALIDATION, BRANCH_POOL, BRANCH_WORKERS };
enum { VALIDATION_SCENARIOS = 2048 };
enum { LEAST_POLISH = 200 };
static const double BRIEF_ROUND = 2e-4; /* seconds of work that are not worth starting threads */
static const double POOL_SHARE = 0.04;  /* of the time, for filling the pool */

typedef struct worker {
    _Alignas(64) sj_workplace place;
    void *states[SJ_RECIPE_METHODS], *polish;
    sj_simulator simulator;
    sj_breeder breeder;
    /* Its episode. */
    bool busy, has_plan;
    sj_plan plan;
    double cost, seconds;
} worker;

typedef struct team {
    sj_stage *stage;
    sj_call *call;
    const sj_elite *seeds;
    worker *workers;
    int32_t method_count;
    sj_scenarios validation; /* on which all the stage's plans are compared */
    sj_pool pool;
    _Atomic int64_t enough;
    sj_lock lock;
    sj_population population;
} team;

static double validate(const team *t, worker *w, const sj_plan *plan)
{
    sj_scenarios set = t->validation;
    sj_entrant entrant = {.plan = plan};
    sj_budget *budget = &w->place.budget;
    bool whole = sj_simulate(&w->simulator, &set, &entrant, 1, (sj_cutoff){budget->until, 0});
    budget->timed |= !whole;
    if (isinf(entrant.cost)) /* there was no time to score it */
        return entrant.cost;
    if (set.exact || !t->stage->goal->risk)
        sj_budget_found(budget, entrant.cost);
    else if (whole)
        sj_call_report(t->call, entrant.cost);
    return entrant.cost;
}

static void tune_starts(const team *t, worker *w)
{
    const sj_timing *timing = sj_goal_timing(t->stage->goal);
    if (timing && !sj_must_hurry(t->call, w->place.budget.worker, t->stage->until))
        timing->tune(w->simulator.desks, &w->plan, sj_budget_meter(&w->place.budget));
}

/* The second method goes on from the first's plan. */
static void polish(const team *t, worker *w, int64_t iterations)
{
    w->place.longest = LEAST_POLISH + iterations * t->stage->recipe.polish_length;
    w->place.refining = true;
    t->stage->recipe.polish->improve(w->polish, &w->plan);
    w->place.longest = 0;
    w->place.refining = t->stage->refining;
}

static void run_episode(void *context, int32_t index)
{
    const team *t = context;
    worker *w = &t->workers[index];
    sj_budget *budget = &w->place.budget;
    if (!w->busy)
        return;
    double began = sj_now();
    if (!w->has_plan &&
        !sj_breed_afresh(&w->breeder, &w->place.rng, &w->plan, sj_budget_watch_if_large(budget))) {
        w->busy = false;
        return;
    }
    int64_t method = (index + w->place.episode++) % t->method_count;
    tune_starts(t, w);
    int64_t before = budget->used;
    t->stage->recipe.methods[method]->improve(w->states[method], &w->plan);
    if (w->polish && method == 0 && !budget->over)
        polish(t, w, budget->used - before);
    tune_starts(t, w);
    if (!budget->over)
        sj_breeder_align(&w->breeder, &w->plan);
    w->cost = validate(t, w, &w->plan);
    w->seconds = sj_now() - began;
}

static void draw(team *t, worker *w)
{
    w->has_plan = sj_population_draw(&t->population, &w->breeder, &w->place.rng, &w->plan);
}

static void hand_in(team *t, const worker *w)
{
    const sj_budget *budget = &w->place.budget;
    sj_population_offer(&t->population, &w->plan, w->cost, budget->over ? 1 : budget->fraction);
}

static bool goes_on(worker *w)
{
    return w->busy = sj_budget_spend(&w->place.budget, w->place.episode > 0);
}

/* By the clock, no worker waits for another. */
static void work_freely(void *context, int32_t index)
{
    team *t = context;
    worker *w = &t->workers[index];
    while (goes_on(w)) {
        sj_lock_take(&t->lock);
        draw(t, w);
        sj_lock_release(&t->lock);
        run_episode(t, index);
        sj_lock_take(&t->lock);
        if (w->busy)
            hand_in(t, w);
        sj_lock_release(&t->lock);
    }
}

/* Of the workers that reached the floor, the one that took the fewest iterations; or null. */
static const worker *first_at_floor(team *t)
{
    for (const worker *w = t->workers; w < t->workers + t->call->threads; w++)
        if (w->place.budget.reached_floor && w->place.budget.used == atomic_load(&t->enough))
            return w;
    return NULL;
}

/* By iterations, the workers go in rounds and take turns in between, so that a run is repeatable.
 */
static void work_in_rounds(team *t)
{
    worker *end = t->workers + t->call->threads;
    const worker *winner = NULL;
    while (!winner) {
        double seconds = 0;
        int32_t busy = 0;
        for (worker *w = t->workers; w < end; w++) {
            if (!goes_on(w))
                continue;
            draw(t, w);
            busy++;
            seconds += w->place.episode > 0 ? w->seconds : INFINITY;
        }
        if (busy == 0)
            return;
        if (seconds > BRIEF_ROUND)
            sj_parallel(t->call->threads, run_episode, t);
        else
            for (int32_t index = 0; index < t->call->threads; index++)
                run_episode(t, index);
        winner = first_at_floor(t); /* where the others then stopped is a race */
        for (const worker *w = t->workers; w < end; w++)
            if (winner ? w == winner : w->busy)
                hand_in(t, w);
    }
}

static void fill_pool(void *context, int32_t index)
{
    team *t = context;
    sj_cutoff cutoff = {t->stage->until, 0};
    /* If this is cut off, so is every worker before its first episode. */
    for (int32_t row = index; row < t->pool.rows; row += t->call->threads) {
        if (sj_call_overdue(t->call, index, cutoff, sj_now()))
            return;
        sj_pool_fill(&t->pool, row);
    }
}

static void make_pool(team *t, sj_arena *arena)
{
    const sjssp_instance *instance = t->stage->goal->instance;
    sj_pass pass = sj_pass_new(arena, instance, SJ_SCALAR, 1);
    if (arena->failed)
        return;
    sj_block means = sj_block_of_means(&instance->sources);
    double horizon;
    sj_pass_run(&pass, &t->seeds->at[0].plan, &means, false);
    sj_pass_makespan(&pass, &means, &horizon);
    double seconds = t->stage->timed ? POOL_SHARE * (t->stage->until - sj_now()) : INFINITY;
    t->pool = sj_pool_new(arena, instance, t->call->isa,
                          sj_seed_branch(t->stage->seed, BRANCH_POOL), horizon, seconds);
    if (!arena->failed)
        sj_parallel(t->call->threads, fill_pool, t);
}

static void hire(team *t, sj_arena *arena, int32_t index)
{
    const sj_stage *stage = t->stage;
    worker *w = &t->workers[index];
    w->place = (sj_workplace){
        .goal = stage->goal,
        .pool = &t->pool,
        .isa = t->call->isa,
        .budget = sj_budget_begin(t->call, index, stage->until, stage->limit),
        .effort = stage->recipe.effort,
        .refining = stage->refining,
        .rng = {sj_seed_branch(stage->seed, BRANCH_WORKERS + (uint64_t)index)},
    };
    w->place.budget.timed = stage->timed;
    w->place.budget.floor = stage->floor;
    w->place.budget.enough = &t->enough;
    for (int32_t m = 0; m < t->method_count; m++)
        w->states[m] = stage->recipe.methods[m]->create(arena, &w->place);
    w->polish = stage->recipe.polish ? stage->recipe.polish->create(arena, &w->place) : NULL;
    w->simulator =
        sj_simulator_new(arena, t->call, stage->goal, index, 1, 1, (size_t)t->validation.count);
    if (!arena->failed && stage->goal->formula)
        w->simulator.desks->pass.watch = sj_budget_watch_if_large(&w->place.budget);
    w->breeder = sj_breeder_new(arena, stage->goal, stage->recipe.fresh_founders);
    w->plan = sj_goal_plan(stage->goal, arena);
}

static void gather(team *t, sj_elite *found)
{
    sj_stage *stage = t->stage;
    const worker *winner = first_at_floor(t);
    for (const worker *w = t->workers; w < t->workers + t->call->threads; w++) {
        stage->timed |= w->place.budget.timed;
        if (!winner || w == winner)
            stage->used = SJ_MAX(stage->used, SJ_MIN(w->place.budget.used, stage->limit));
    }
    const sj_elite *members = &t->population.members;
    for (int32_t i = 0; i < SJ_MIN(members->count, found->room); i++)
        sj_elite_offer(found, &members->at[i].plan, members->at[i].cost, 0);
    t->call->iterations = t->workers->place.budget.earlier + stage->used;
}

sjssp_status sj_stage_run(sj_stage *stage, sj_call *call, const sj_elite *seeds, sj_elite *found,
                          sjssp_error *error)
{
    if (stage->limit == 0)
        return SJSSP_OK;
    if (sj_call_overdue(call, 0, (sj_cutoff){stage->until, 0}, sj_now())) {
        stage->timed = true;
        return SJSSP_OK;
    }
    sj_arena arena = {0};
    const sj_method *const *methods = stage->recipe.methods;
    team t = {.stage = stage,
              .call = call,
              .seeds = seeds,
              .workers = SJ_ARRAY(&arena, worker, call->threads),
              .method_count = methods[1] ? 2 : 1,
              .validation = sj_scenarios_sample(&stage->goal->instance->sources, call->isa,
                                                sj_seed_branch(stage->seed, BRANCH_VALIDATION),
                                                VALIDATION_SCENARIOS)};
    atomic_init(&t.enough, SJ_NO_LIMIT);
    sj_scenarios_enumerate(&t.validation, t.validation.count);
    if (methods[0]->needs_pool || methods[t.method_count - 1]->needs_pool)
        make_pool(&t, &arena);
    sj_population_init(&t.population, &arena, stage->goal, &stage->recipe, seeds);
    int32_t hired = 0;
    while (!arena.failed && hired < call->threads && !sj_must_hurry(call, 0, stage->until))
        hire(&t, &arena, hired++);
    bool ok = !arena.failed;
    stage->timed |= hired < call->threads;
    if (ok && hired == call->threads) {
        if (stage->timed)
            sj_parallel(call->threads, work_freely, &t);
        else
            work_in_rounds(&t);
        gather(&t, found);
    }
    sj_arena_free(&arena);
    return ok ? SJSSP_OK : SJ_NO_MEMORY(error);
}
