#include "search/stage.h"

#include "dispatch/event_pass.h"
#include "evaluate/simulator.h"

enum { BRANCH_VALIDATION, BRANCH_POOL, BRANCH_WORKERS };
static const double BRIEF_ROUND = 2e-4; /* seconds of work that are not worth starting threads */

typedef struct thread {
    _Alignas(64) sj_worker worker;
    void *states[SJ_POLISH + 1]; /* by method */
    double seconds_in[SJ_POLISH + 1];
    sj_simulator simulator;
    sj_breeder breeder;
    /* Its episode. */
    bool busy;
    sj_origin origin;
    sj_plan plan;
    double cost, seconds;
} thread;

typedef struct shared {
    sj_stage *stage;
    sj_call *call;
    const sj_elite *seeds;
    thread *threads;
    int32_t method_count;
    sj_scenarios validation; /* on which all the stage's plans are compared */
    sj_pool pool;
    _Atomic int64_t first_at_bound; /* see sj_budget */
    sj_lock lock;
    sj_population population;
} shared;

static double validate(const shared *t, thread *w, const sj_plan *plan)
{
    sj_scenarios set = t->validation;
    sj_candidate candidate = {.plan = plan};
    sj_budget *budget = &w->worker.budget;
    bool whole = sj_simulate(&w->simulator, &set, &candidate, 1, budget->until, 0);
    budget->timed |= !whole;
    if (isinf(candidate.cost)) /* there was no time to score it */
        return candidate.cost;
    if (set.exact || !t->stage->problem->risk)
        sj_budget_found(budget, plan, candidate.cost);
    else if (whole)
        sj_call_found(t->call, plan,
                      (sj_estimate){candidate.cost, candidate.estimate.standard_error});
    return candidate.cost;
}

static void tune_starts(const shared *t, thread *w)
{
    const sj_start_planner *planner = t->stage->problem->planner;
    if (planner && !sj_must_hurry(t->call, w->worker.budget.worker, t->stage->budget.until))
        planner->tune(w->simulator.workspaces, &w->plan, sj_budget_watch(&w->worker.budget));
}

static void improve(const shared *t, thread *w, int64_t method)
{
    double began = sj_now();
    t->stage->strategy.methods[method]->improve(w->states[method], &w->plan);
    w->seconds_in[method] += sj_now() - began;
}

static void polish(const shared *t, thread *w, int64_t iterations)
{
    w->worker.longest =
        SJ_LEAST_POLISH + (int64_t)((double)iterations * t->stage->strategy.polish_length);
    w->worker.refining = true;
    improve(t, w, SJ_POLISH);
    w->worker.longest = 0;
    w->worker.refining = t->stage->refining;
}

static void run_episode(void *context, int32_t index)
{
    const shared *t = context;
    thread *w = &t->threads[index];
    sj_budget *budget = &w->worker.budget;
    if (!w->busy)
        return;
    double began = sj_now();
    if (w->origin == SJ_FROM_PARENTS)
        (t->stage->strategy.crossover ? sj_breed_by_crossover : sj_breed_by_relinking)(
            &w->breeder, &w->worker.rng, &w->plan);
    if (w->origin == SJ_FROM_RULE &&
        !sj_breed_afresh(&w->breeder, &w->worker.rng, &w->plan, sj_budget_watch_if_large(budget))) {
        w->busy = false;
        return;
    }
    int64_t method = (index + w->worker.episode++) % t->method_count;
    tune_starts(t, w);
    int64_t before = budget->used;
    bool polished = w->states[SJ_POLISH] && method == 0;
    budget->episode_reserve =
        polished && t->stage->strategy.polish_length > 0 ? SJ_POLISH_RESERVE : 0;
    sj_budget_begin_episode(budget, SJ_NO_LIMIT); /* unless the method plans its length */
    improve(t, w, method);
    budget->episode_reserve = 0;
    if (polished && !budget->over)
        polish(t, w, budget->used - before);
    tune_starts(t, w);
    if (!budget->over)
        sj_breeder_align(&w->breeder, &w->plan);
    w->cost = validate(t, w, &w->plan);
    w->seconds = sj_now() - began;
}

static void draw(shared *t, thread *w)
{
    w->origin = sj_population_draw(&t->population, &w->breeder, &w->worker.rng, &w->plan);
}

static void offer(shared *t, const thread *w)
{
    const sj_budget *budget = &w->worker.budget;
    sj_population_offer(&t->population, &w->plan, w->cost, budget->over ? 1 : budget->fraction);
}

static bool goes_on(thread *w)
{
    return w->busy = sj_budget_spend(&w->worker.budget, w->worker.episode > 0);
}

/* Under a time limit alone, no thread waits for another. */
static void work_freely(void *context, int32_t index)
{
    shared *t = context;
    thread *w = &t->threads[index];
    while (goes_on(w)) {
        sj_lock_take(&t->lock);
        draw(t, w);
        sj_lock_release(&t->lock);
        run_episode(t, index);
        sj_lock_take(&t->lock);
        if (w->busy)
            offer(t, w);
        sj_lock_release(&t->lock);
    }
}

/* Of the threads that reached the lower bound, the one that took the fewest iterations; or null. */
static const thread *find_winner(shared *t)
{
    for (const thread *w = t->threads; w < t->threads + t->call->threads; w++)
        if (w->worker.budget.reached_bound &&
            w->worker.budget.used == atomic_load(&t->first_at_bound))
            return w;
    return NULL;
}

/*
 * Under an iteration limit, the threads work in rounds and take turns at the population in between,
 * so that a run is repeatable.
 */
static void work_in_rounds(shared *t)
{
    thread *end = t->threads + t->call->threads;
    const thread *winner = NULL;
    while (!winner) {
        double seconds = 0;
        int32_t busy = 0;
        for (thread *w = t->threads; w < end; w++) {
            if (!goes_on(w))
                continue;
            draw(t, w);
            busy++;
            seconds += w->worker.episode > 0 ? w->seconds : INFINITY;
        }
        if (busy == 0)
            return;
        if (seconds > BRIEF_ROUND)
            sj_parallel(t->call->threads, run_episode, t);
        else
            for (int32_t index = 0; index < t->call->threads; index++)
                run_episode(t, index);
        winner = find_winner(t); /* where the others then stopped is a race */
        for (const thread *w = t->threads; w < end; w++)
            if (winner ? w == winner : w->busy)
                offer(t, w);
    }
}

static void fill_pool(void *context, int32_t index)
{
    shared *t = context;
    /* If this is cut off, so is every worker before its first episode. */
    for (int32_t row = index; row < t->pool.rows; row += t->call->threads) {
        if (sj_call_overdue(t->call, index, t->stage->budget.until))
            return;
        sj_pool_fill(&t->pool, row);
    }
}

static void make_pool(shared *t, sj_arena *arena)
{
    const sjssp_instance *instance = t->stage->problem->instance;
    sj_pass pass = sj_pass_for(arena, instance, SJ_SCALAR, 1);
    if (arena->failed)
        return;
    sj_block means = sj_block_of_means(&instance->variates);
    double horizon;
    sj_pass_run(&pass, &t->seeds->at[0].plan, &means, false);
    sj_pass_makespan(&pass, &means, &horizon);
    double seconds =
        t->stage->budget.timed ? SJ_POOL_SHARE * (t->stage->budget.until - sj_now()) : INFINITY;
    const double *table =
        sj_problem_uncertain(t->stage->problem) ? NULL : t->stage->problem->typical;
    sj_pool_request request = {table, t->stage->strategy.methods[0]->pool_lanes, horizon, seconds};
    t->pool = sj_pool_new(arena, instance, t->call->isa,
                          sj_seed_branch(t->stage->seed, BRANCH_POOL), request);
    if (!arena->failed)
        sj_parallel(t->call->threads, fill_pool, t);
}

static void init_thread(shared *t, sj_arena *arena, int32_t index)
{
    const sj_stage *stage = t->stage;
    thread *w = &t->threads[index];
    w->worker = (sj_worker){
        .problem = stage->problem,
        .pool = &t->pool,
        .isa = t->call->isa,
        .budget = sj_budget_begin(t->call, index, stage->budget.until, stage->budget.limit),
        .checker = sj_checker_new(arena, stage->problem->instance, stage->problem->typical),
        .effort = stage->strategy.crossover ? SJ_CROSSOVER_EFFORT : 1,
        .refining = stage->refining,
        .estimates = stage->strategy.estimates,
        .rng = {sj_seed_branch(stage->seed, BRANCH_WORKERS + (uint64_t)index)},
    };
    w->worker.budget.timed = stage->budget.timed;
    w->worker.budget.lower_bound = stage->budget.lower_bound;
    w->worker.budget.first_at_bound = &t->first_at_bound;
    for (int m = 0; m <= SJ_POLISH; m++)
        if (stage->strategy.methods[m])
            w->states[m] = stage->strategy.methods[m]->create(arena, &w->worker);
    w->simulator =
        sj_simulator_new(arena, t->call, stage->problem, index, 1, 1, (size_t)t->validation.count);
    if (!arena->failed && stage->problem->formula)
        w->simulator.workspaces->pass.watch = sj_budget_watch_if_large(&w->worker.budget);
    w->breeder = sj_breeder_new(arena, stage->problem, stage->strategy.fresh_members);
    w->plan = sj_problem_plan(stage->problem, arena);
}

static void gather(shared *t, sj_elite *found)
{
    sj_stage *stage = t->stage;
    const thread *winner = find_winner(t);
    for (const thread *w = t->threads; w < t->threads + t->call->threads; w++) {
        for (int m = 0; m <= SJ_POLISH; m++)
            if (w->seconds_in[m] > 0)
                sj_call_log(t->call, stage->strategy.methods[m]->name,
                            w->seconds_in[m] / t->call->threads);
        stage->budget.timed |= w->worker.budget.timed;
        if (!winner || w == winner)
            stage->budget.used =
                SJ_MAX(stage->budget.used, SJ_MIN(w->worker.budget.used, stage->budget.limit));
    }
    const sj_elite *members = &t->population.members;
    for (int32_t i = 0; i < SJ_MIN(members->count, found->capacity); i++)
        sj_elite_offer(found, &members->at[i].plan, members->at[i].cost, 0);
    t->call->iterations = t->threads->worker.budget.earlier + stage->budget.used;
}

sjssp_status sj_stage_run(sj_stage *stage, sj_call *call, const sj_elite *seeds, sj_elite *found,
                          sjssp_error *error)
{
    if (stage->budget.limit == 0)
        return SJSSP_OK;
    if (sj_call_overdue(call, 0, stage->budget.until)) {
        stage->budget.timed = true;
        return SJSSP_OK;
    }
    sj_arena arena = {0};
    const sj_method *const *methods = stage->strategy.methods;
    shared t = {.stage = stage,
                .call = call,
                .seeds = seeds,
                .threads = SJ_ARRAY(&arena, thread, call->threads),
                .method_count = methods[1] ? 2 : 1,
                .validation =
                    sj_scenarios_sample(&stage->problem->instance->variates, call->isa,
                                        sj_seed_branch(stage->seed, BRANCH_VALIDATION),
                                        sj_has(stage->problem->instance, SJ_EVENT_FEATURES)
                                            ? SJ_EVENT_VALIDATION_SCENARIOS
                                            : SJ_VALIDATION_SCENARIOS)};
    atomic_init(&t.first_at_bound, SJ_NO_LIMIT);
    sj_scenarios_enumerate(&t.validation, t.validation.count);
    if (methods[0]->pool_lanes > 0)
        make_pool(&t, &arena);
    sj_population_init(&t.population, &arena, stage->problem, &stage->strategy, seeds);
    int32_t ready = 0;
    while (!arena.failed && ready < call->threads && !sj_must_hurry(call, 0, stage->budget.until))
        init_thread(&t, &arena, ready++);
    bool ok = !arena.failed;
    stage->budget.timed |= ready < call->threads;
    if (ok && ready == call->threads) {
        if (stage->budget.timed)
            sj_parallel(call->threads, work_freely, &t);
        else
            work_in_rounds(&t);
        gather(&t, found);
    }
    sj_arena_free(&arena);
    return ok ? SJSSP_OK : SJ_NO_MEMORY(error);
}
