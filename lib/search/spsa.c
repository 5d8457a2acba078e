#include "search/spsa.h"

/* Differences are scaled by their root mean square over about this many steps, and then capped. */
enum { VARIANCE_STEPS = 200, STEEPEST_SLOPE = 3 };

sj_spsa_thread *sj_spsa_threads_new(sj_arena *arena, int32_t count, const sj_variates *variates,
                                    sj_isa isa, uint64_t seed)
{
    sj_spsa_thread *threads = SJ_ARRAY(arena, sj_spsa_thread, count);
    for (int32_t t = 0; threads && t < count; t++) {
        threads[t].rng.state = sj_seed_branch(seed, (uint64_t)t);
        threads[t].set = sj_scenarios_sample(variates, isa, sj_rng_next(&threads[t].rng), 1 << 30);
    }
    return threads;
}

static void run_round(void *context, int32_t thread)
{
    const sj_spsa_loop *loop = context;
    const sj_spsa_method *method = loop->method;
    sj_spsa_thread *t = &loop->threads[thread];
    method->copy(loop->context, thread);
    for (int32_t step = 0; step < loop->round && sj_budget_spend(&t->budget, 2); step++) {
        double progress = t->budget.fraction;
        method->perturb(loop->context, thread, progress);
        double difference = method->cost(loop->context, thread, 1);
        difference -= method->cost(loop->context, thread, -1);
        if (!isfinite(difference * difference))
            continue;
        t->scenario = (t->scenario + 1) % t->set.count;
        t->steps += t->steps < VARIANCE_STEPS;
        t->variance += (difference * difference - t->variance) / t->steps;
        if (t->variance > 0)
            method->step(loop->context, thread, progress,
                         sj_clamp(difference / sqrt(t->variance), -STEEPEST_SLOPE, STEEPEST_SLOPE));
    }
}

void sj_spsa_iterate(sj_spsa_loop *loop, double enough, sj_budget *budget)
{
    for (int32_t t = 0; t < loop->count; t++) {
        loop->threads[t].budget = sj_budget_for(budget, t, enough);
        loop->threads[t].steps = 0;
    }
    for (bool over = false; !over;) {
        sj_parallel(loop->count, run_round, loop);
        loop->method->merge(loop->context);
        for (int32_t t = 0; t < loop->count; t++)
            over |= loop->threads[t].budget.over;
    }
    for (int32_t t = 0; t < loop->count; t++)
        sj_budget_settle(budget, &loop->threads[t].budget);
}

/* ---- The priorities of a flexible plan ---- */

/* How far each kind of number is perturbed. Times are in typical durations, and terms in shares. */
static const double TRAIT_PERTURBATIONS[SJ_TRAIT_COUNT] = SJ_TRAIT_PERTURBATIONS;

typedef struct schedule {
    double first_size, last_size; /* of the perturbations */
    double shared, own;           /* the shares of that for the shop's numbers, and for the rest */
    double enough;                /* runs on each thread: in all, and for each operation */
    double enough_each;
} schedule;

static const schedule SCHEDULES[] = {
    [SJ_TUNE_SHOP] = SJ_SHOP_SCHEDULE, [SJ_TUNE_JOBS] = SJ_JOBS_SCHEDULE};

/* One thread's priorities. */
typedef struct tuner {
    sj_priorities own, trial;
    sj_priorities perturbation,
        moved; /* changes: a machine's terms in shares, and the rest as they are */
} tuner;

typedef struct optimiser {
    const sj_spsa *spsa;
    const schedule *plan;
    const sjssp_instance *instance;
    sj_priorities *priorities;
    tuner *tuners;
    sj_spsa_thread *threads;
} optimiser;

static sj_machine_terms draw_terms(const optimiser *w, sj_spsa_thread *t, sj_machine_terms terms,
                                   double size)
{
    static const sj_machine_terms scale = {.slack = 1, 1, 1, .lead = 2, 2, .fill = 2, 2, 2};
    for (int32_t i = 0; i < sj_term_count(w->instance); i++)
        terms.at[i] += sj_spsa_signed(t, scale.at[i] * size);
    return terms;
}

/* What all modes share of a perturbation. */
typedef struct slopes {
    float traits[SJ_TRAIT_COUNT];
    double delay, earliest;
} slopes;

static void draw_job(const optimiser *w, int32_t thread, const slopes *shared, int32_t job,
                     double size)
{
    sj_spsa_thread *t = &w->threads[thread];
    sj_priorities *change = &w->tuners[thread].perturbation;
    const sj_traits *traits = w->spsa->traits;
    sj_range steps = w->instance->jobs.at[job].operations;
    double priority = sj_spsa_signed(t, size * SJ_JOB_PERTURBATION),
           due = sj_spsa_signed(t, size * SJ_DUE_PERTURBATION);
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        sj_range modes = w->instance->operations.at[op].modes;
        if (w->priorities->holds_back && (op == steps.first || w->priorities->earliest[op] > 0))
            change->earliest[op] =
                (shared->earliest + sj_spsa_signed(t, size * SJ_EARLIEST_PERTURBATION)) *
                traits->typical;
        double own = priority + sj_spsa_signed(t, size * SJ_OPERATION_PERTURBATION);
        for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++) {
            float sums[2] = {0};
            for (int trait = 0; trait < SJ_TRAIT_COUNT; trait++)
                sums[trait >= SJ_FIRST_DUE_TRAIT] +=
                    shared->traits[trait] * traits->of[mode][trait];
            sj_mode_terms *perturbation = &change->modes[mode];
            *perturbation = (sj_mode_terms){own + sums[0], (due - sums[1]) * traits->typical};
            if (modes.count == 1)
                continue;
            perturbation->priority += sj_spsa_signed(t, size * SJ_MODE_PERTURBATION);
            perturbation->delay = shared->delay * traits->of[mode][SJ_EXCESS];
            perturbation->delay =
                (perturbation->delay + sj_spsa_signed(t, size * SJ_DELAY_PERTURBATION)) *
                traits->typical;
        }
    }
}

static void perturb(void *context, int32_t thread, double progress)
{
    const optimiser *w = context;
    sj_spsa_thread *t = &w->threads[thread];
    double size = w->plan->first_size + (w->plan->last_size - w->plan->first_size) * progress;
    double shared_size = size * w->plan->shared, own_size = size * w->plan->own;
    slopes shared;
    for (int trait = 0; trait < SJ_TRAIT_COUNT; trait++)
        shared.traits[trait] = (float)sj_spsa_signed(t, shared_size * TRAIT_PERTURBATIONS[trait]);
    shared.delay = sj_spsa_signed(t, shared_size * SJ_DELAY_PERTURBATION);
    shared.earliest = sj_spsa_signed(t, shared_size * SJ_EARLIEST_PERTURBATION);
    sj_machine_terms all =
        draw_terms(w, t, (sj_machine_terms){0}, shared_size * SJ_TERM_PERTURBATION);
    for (int32_t m = 0; m < w->instance->machines.count; m++)
        w->tuners[thread].perturbation.machines[m] =
            draw_terms(w, t, all, own_size * SJ_TERM_PERTURBATION);
    for (int32_t job = 0; job < w->instance->jobs.count; job++)
        draw_job(w, thread, &shared, job, own_size);
}

static inline double scaled(double term, double share)
{
    return SJ_MIN(share > 0 ? term * (1 + share) : term / (1 - share), SJ_LARGEST_TERM);
}

/* Times that are moved below `least` stay there. Sums of changes have none. */
static void move_work(const sjssp_instance *instance, sj_priorities *to, const sj_priorities *from,
                      const sj_priorities *along, double distance, double least)
{
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        const sj_mode_terms *a = &from->modes[mode], *b = &along->modes[mode];
        double delay = a->delay + distance * b->delay;
        to->modes[mode] = (sj_mode_terms){a->priority + distance * b->priority,
                                          a->due + distance * b->due, SJ_MAX(delay, least)};
    }
    for (int32_t op = 0; to->holds_back && op < instance->operations.count; op++)
        to->earliest[op] = fmax(from->earliest[op] + distance * along->earliest[op], least);
}

static void move(const sjssp_instance *instance, sj_priorities *to, const sj_priorities *from,
                 const sj_priorities *along, double distance, double least)
{
    move_work(instance, to, from, along, distance, least);
    for (int32_t m = 0, terms = sj_term_count(instance); m < instance->machines.count; m++)
        for (int32_t i = 0; i < terms; i++)
            to->machines[m].at[i] =
                scaled(from->machines[m].at[i], distance * along->machines[m].at[i]);
}

static void add_change(const sjssp_instance *instance, sj_priorities *sum,
                       const sj_priorities *along, double distance)
{
    move_work(instance, sum, sum, along, distance, -INFINITY);
    for (int32_t m = 0; m < instance->machines.count; m++)
        for (int32_t i = 0; i < SJ_TERM_COUNT; i++)
            sum->machines[m].at[i] += distance * along->machines[m].at[i];
}

static double cost(void *context, int32_t thread, double sign)
{
    const optimiser *w = context;
    const sj_trials *trials = w->spsa->trials;
    tuner *t = &w->tuners[thread];
    sj_spsa_thread *state = &w->threads[thread];
    move(w->instance, &t->trial, &t->own, &t->perturbation, sign, 0);
    return trials->run(trials->context, thread, &t->trial, &state->set, state->scenario,
                       sj_budget_watch(&state->budget));
}

static void step(void *context, int32_t thread, double progress, double slope)
{
    const optimiser *w = context;
    tuner *t = &w->tuners[thread];
    /* The more numbers there are, the less one difference says of each. */
    double rate = w->plan->own > 0
                      ? fmin(SJ_MOST_JOB_GAIN, SJ_JOB_GAIN / sqrt(w->instance->operations.count))
                      : SJ_SHOP_GAIN;
    double distance = -rate * (1 - 0.75 * progress) * slope;
    move(w->instance, &t->own, &t->own, &t->perturbation, distance, -INFINITY);
    add_change(w->instance, &t->moved, &t->perturbation, distance);
}

static void copy(void *context, int32_t thread)
{
    const optimiser *w = context;
    tuner *t = &w->tuners[thread];
    sj_priorities_copy(&t->own, w->priorities, w->instance);
    add_change(w->instance, &t->moved, &t->moved, -1);
}

/* The threads' moves are added up, and damped because each was made without seeing the others. */
static void merge(void *context)
{
    const optimiser *w = context;
    int32_t threads = w->spsa->trials->threads;
    double share = w->plan->own > 0 ? fmin(1, sqrt(2.0 / threads)) : 1 / sqrt(threads);
    for (int32_t t = 0; t < threads; t++)
        move(w->instance, w->priorities, w->priorities, &w->tuners[t].moved, share, -INFINITY);
    if (!w->spsa->incumbent)
        return;
    sj_priorities *shown = &w->tuners->trial; /* no time in it may be negative */
    move(w->instance, shown, w->priorities, &w->tuners->moved, 0, 0);
    sj_incumbent_set_priorities(w->spsa->incumbent, shown, w->instance);
}

static void equip(const optimiser *w, tuner *t, sj_arena *arena)
{
    sj_priorities *tables[] = {&t->own, &t->trial, &t->perturbation, &t->moved};
    for (int32_t i = 0; i < SJ_COUNT(tables); i++) {
        *tables[i] = sj_priorities_new(arena, w->instance);
        tables[i]->holds_back = w->priorities->holds_back;
    }
    if (!arena->failed)
        sj_priorities_copy(&t->trial, w->priorities, w->instance);
}

sjssp_status sj_spsa_run(const sj_spsa *spsa, sj_priorities *priorities, sj_budget *budget,
                         sjssp_error *error)
{
    static const sj_spsa_method method = {copy, perturb, cost, step, merge};
    const sjssp_instance *instance = spsa->traits->instance;
    int32_t threads = spsa->trials->threads, operations = instance->operations.count;
    sj_arena arena = {0};
    optimiser w = {spsa, &SCHEDULES[spsa->scope], instance, priorities,
                   SJ_ARRAY(&arena, tuner, threads)};
    w.threads =
        sj_spsa_threads_new(&arena, threads, spsa->trials->variates, budget->call->isa, spsa->seed);
    sj_spsa_loop loop = {&method, &w, w.threads, threads,
                         (int32_t)sj_clamp((double)SJ_SPSA_ROUND_WORK / operations, 4, 256)};
    for (int32_t t = 0; !arena.failed && t < threads; t++)
        equip(&w, &w.tuners[t], &arena);
    bool failed = arena.failed || !w.threads;
    if (!failed) {
        sj_spsa_iterate(&loop, w.plan->enough + w.plan->enough_each * operations, budget);
        move_work(instance, priorities, priorities, &w.tuners->moved, 0, 0);
    }
    sj_arena_free(&arena);
    return failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
