#include "search/stage.h"

#include "evaluate/simulator.h"

enum { BRANCH_VALIDATION, BRANCH_POOL, BRANCH_WORKERS };
enum { VALIDATION_SCENARIOS = 2048 };
/* A population gets no larger than the episodes that fit in this share of the budget. */
static const double FOUNDING_SHARE = 0.05;
enum { LEAST_POPULATION = 5, LEAST_POLISH = 200 };

typedef struct worker {
    _Alignas(64) sj_workplace place;
    void *states[SJ_RECIPE_METHODS], *polish;
    sj_simulator simulator;
    sj_elite elite;
    sj_breeder breeder;
    sj_plan plan;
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

static void choose_start(const team *t, worker *w, int32_t index)
{
    int64_t episode = w->place.episode, turn = index + episode * t->call->threads;
    if (episode == 0 || turn < t->seeds->count)
        sj_plan_copy(&w->plan, &t->seeds->at[turn % t->seeds->count].plan);
    else
        t->stage->recipe.breed(&w->breeder, &w->elite, &w->place.rng, &w->plan);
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

static void work(void *context, int32_t index)
{
    const team *t = context;
    worker *w = &t->workers[index];
    sj_budget *budget = &w->place.budget;
    for (; sj_budget_spend(budget, w->place.episode > 0); w->place.episode++) {
        int64_t method = (index + w->place.episode) % t->method_count;
        choose_start(t, w, index);
        tune_starts(t, w);
        int64_t before = budget->used;
        t->stage->recipe.methods[method]->improve(w->states[method], &w->plan);
        if (w->polish && method == 0 && !budget->over)
            polish(t, w, budget->used - before);
        tune_starts(t, w);
        /* Elites must lie far apart at first, and may close in as the budget runs out. */
        double distance =
            budget->over ? 0 : t->stage->recipe.distance * w->plan.count * (1 - budget->fraction);
        sj_elite_offer(&w->elite, &w->plan, validate(t, w, &w->plan), (int64_t)distance);
        if (budget->fraction > FOUNDING_SHARE)
            w->elite.room =
                (int32_t)SJ_MIN(w->elite.room, SJ_MAX(LEAST_POPULATION, w->place.episode + 1));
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
    t->pool = sj_pool_new(arena, instance, t->call->isa,
                          sj_seed_branch(t->stage->seed, BRANCH_POOL), horizon);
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
    sj_elite_init(&w->elite, arena, stage->goal, stage->recipe.population);
    w->breeder = sj_breeder_new(arena, stage->goal);
    w->plan = sj_goal_plan(stage->goal, arena);
}

/* If a worker reached the floor, only the first to do so counts: the others' ends are a race. */
static void gather(team *t, sj_elite *found)
{
    sj_stage *stage = t->stage;
    int64_t enough = atomic_load(&t->enough), earlier = t->workers[0].place.budget.earlier;
    for (int32_t i = 0; i < t->call->threads; i++)
        stage->timed |= t->workers[i].place.budget.timed;
    for (int32_t i = 0; i < t->call->threads && !stage->reached_floor; i++) {
        const worker *w = &t->workers[i];
        const sj_budget *budget = &w->place.budget;
        stage->reached_floor = budget->reached_floor && budget->used == enough;
        if (enough != SJ_NO_LIMIT && !stage->reached_floor)
            continue;
        stage->used = SJ_MAX(stage->used, SJ_MIN(budget->used, stage->limit));
        for (int32_t e = 0; e < w->elite.count; e++)
            sj_elite_offer(found, &w->elite.at[e].plan, w->elite.at[e].cost, 0);
    }
    t->call->iterations = earlier + stage->used;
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
    int32_t hired = 0;
    while (!arena.failed && hired < call->threads && !sj_must_hurry(call, 0, stage->until))
        hire(&t, &arena, hired++);
    bool ok = !arena.failed;
    stage->timed |= hired < call->threads;
    if (ok && hired == call->threads) {
        sj_parallel(call->threads, work, &t);
        gather(&t, found);
    }
    sj_arena_free(&arena);
    return ok ? SJSSP_OK : SJ_NO_MEMORY(error);
}
