#include "evaluate/simulator.h"

#include "base/tickets.h"

#include <string.h>

enum {
    MOST_TABULATED = 1 << 14,   /* variates; a larger table is slower to read than to draw again */
    JOB_MEANS_SCENARIOS = 2048, /* of a sample; their error adds a 2,048th to a variance */
    LEAST_WORK = 1 << 18,       /* operation-scenarios that always run: half a millisecond */
    FEW_EVENTS = 256,           /* operations, of which a block of runs takes about a millisecond */
    PACE_LOOKS = 8 /* at the watch, after which the time of a whole pass can be foretold */
};

static const double SECONDS_TO_SCORE = 3e-8; /* for the statistics, for each scenario */

sj_workspace *sj_simulator_workspaces(const sj_simulator *simulator, sj_arena *arena)
{
    sj_workspace *workspaces = SJ_ARRAY(arena, sj_workspace, simulator->threads);
    for (int32_t t = 0; !arena->failed && t < simulator->threads; t++)
        workspaces[t] = sj_workspace_new(arena, simulator->problem, simulator->first_worker + t,
                                         simulator->call->isa, simulator->lanes, false);
    return workspaces;
}

sj_simulator sj_simulator_new(sj_arena *arena, sj_call *call, const sj_problem *problem,
                              int32_t first_worker, int32_t threads, int32_t candidates,
                              size_t cells)
{
    const sjssp_instance *instance = problem->instance;
    bool by_events = problem->flexible || sj_has(instance, SJ_EVENT_FEATURES);
    sj_simulator simulator = {
        .call = call,
        .problem = problem,
        .first_worker = first_worker,
        .threads = threads,
        .lanes = by_events ? SJ_NARROW : SJ_BLOCK,
        .tables = SJ_ARRAY(arena, double *, threads),
        .costs = SJ_RAW_ARRAY(arena, double, sj_problem_cells(problem, cells)),
        .job_means = problem->risk && problem->measure->gather
                         ? SJ_ARRAY(arena, double, (size_t)candidates *(size_t)instance->jobs.count)
                         : NULL,
        .weights = SJ_ARRAY(arena, double, instance->variates.outcomes),
    };
    simulator.workspaces = sj_simulator_workspaces(&simulator, arena);
    simulator.executors = by_events ? SJ_ARRAY(arena, sj_executor, threads) : NULL;
    for (int32_t t = 0; !arena->failed && t < threads; t++) {
        if (by_events)
            simulator.executors[t] = sj_executor_new(arena, instance, call->isa);
        if (by_events || (candidates > 1 && instance->variates.count <= MOST_TABULATED))
            simulator.tables[t] =
                SJ_ARRAY(arena, double, instance->variates.count *simulator.lanes);
    }
    return simulator;
}

typedef struct run {
    sj_simulator *simulator;
    const sj_scenarios *set;
    sj_candidate *candidates;
    int32_t count;
    double until, grace;
    bool completions_only, has_means;
    const double *weights;
    sj_tickets blocks;
} run;

static bool is_dispatched(const sj_simulator *simulator, const sj_candidate *candidate)
{
    return candidate->priorities &&
           !sj_runs_in_order(candidate->priorities, simulator->problem->instance);
}

/* Whether a block takes so long that it must be given up when time is up. */
static bool is_slow(const sj_simulator *simulator)
{
    return sj_is_large(simulator->call) ||
           (simulator->executors && simulator->problem->instance->operations.count > FEW_EVENTS);
}

/* Whether time is up, with so many blocks taken. */
static bool must_stop(const run *r, int32_t thread, int32_t taken)
{
    const sj_simulator *simulator = r->simulator;
    const sjssp_instance *instance = simulator->problem->instance;
    int32_t rows = instance->operations.count + instance->unit_count + instance->afters.count;
    double until = r->until - SECONDS_TO_SCORE * simulator->lanes * taken * r->count;
    return sj_call_overdue_after(simulator->call, simulator->first_worker + thread, until,
                                 r->grace) &&
           (is_slow(simulator) || taken > LEAST_WORK / simulator->lanes / r->count / rows /
                                              (simulator->executors ? SJ_EVENT_COST : 1));
}

/* One thread's work on one block. */
typedef struct task {
    run *run;
    int32_t thread, number;
    int32_t looks;
    double began;
} task;

/*
 * The first block is given up as soon as it is seen to be too slow for the time that is left. The
 * caller then still has time to run a few scenarios instead.
 */
static bool task_expired(void *context)
{
    task *t = context;
    run *r = t->run;
    double share = (double)++t->looks * SJ_WATCH_STRIDE / r->count / r->candidates->plan->count;
    bool hopeless = !r->simulator->executors && t->number == 0 && share > 0.1 &&
                    t->began + (sj_now() - t->began) / share > r->until;
    return (must_stop(r, t->thread, t->number) || hopeless ||
            sj_tickets_void(&r->blocks, t->number)) &&
           sj_tickets_give_up(&r->blocks, t->number);
}

static sj_watch watch_of(task *t)
{
    return is_slow(t->run->simulator) ? (sj_watch){task_expired, t} : (sj_watch){0};
}

static sj_plan plan_to_run(const sj_candidate *candidate)
{
    sj_plan plan = *candidate->plan;
    plan.planned = candidate->held;
    return plan;
}

/* False if it was given up. */
static bool run_pass(task *t, sj_pass *pass, const sj_candidate *candidate, const sj_block *block,
                     bool traced)
{
    sj_simulator *simulator = t->run->simulator;
    sj_plan plan = plan_to_run(candidate);
    if (simulator->executors && !block->table)
        return false;
    pass->watch = watch_of(t);
    pass->trace.focus = simulator->problem->focus;
    if (is_dispatched(simulator, candidate)) {
        sj_executor_load(&simulator->executors[t->thread], candidate->priorities, candidate->held);
        sj_executor_run_block(&simulator->executors[t->thread], pass, block, traced);
    } else {
        sj_pass_run(pass, &plan, block, traced);
    }
    pass->watch = (sj_watch){0};
    return !pass->abandoned;
}

static double *job_means_of(const sj_simulator *simulator, int32_t candidate)
{
    size_t jobs = (size_t)simulator->problem->instance->jobs.count;
    return simulator->job_means ? simulator->job_means + (size_t)candidate * jobs : NULL;
}

/* For the event simulator it has no table if it was given up. */
static sj_block block_of(task *t, int32_t number)
{
    const run *r = t->run;
    const sj_simulator *simulator = r->simulator;
    if (simulator->executors)
        return sj_draws_block(&simulator->executors[t->thread].draws, r->set, number * SJ_NARROW,
                              simulator->tables[t->thread], watch_of(t));
    sj_block block = sj_block_of(r->set, number);
    if (simulator->drawn)
        block.table = simulator->drawn + (size_t)block.first * (size_t)r->set->variates->count;
    return block;
}

static sj_workspace *workspace_of(const run *r, int32_t candidate, int32_t thread)
{
    return (r->candidates[candidate].workspaces ? r->candidates[candidate].workspaces
                                                : r->simulator->workspaces) +
           thread;
}

static double *costs_of(const sj_simulator *simulator, int32_t candidate, int32_t scenarios)
{
    return simulator->costs +
           (size_t)candidate * sj_problem_cells(simulator->problem, (size_t)scenarios);
}

/* A formula's measure is simulated only for a profile, which has the makespans anyway. */
static bool is_costed(const sj_problem *problem, const sj_candidate *candidate)
{
    return problem->risk ||
           (candidate->profile && problem->measure->costs && !sj_problem_has(problem, SJ_MAKESPAN));
}

/*
 * The first candidate goes last, so that every plan with a profile still has its times in its
 * workspace at the end.
 */
static void run_block(run *r, int32_t thread, int32_t number)
{
    sj_simulator *simulator = r->simulator;
    task t = {r, thread, number, .began = sj_now()};
    sj_block block = block_of(&t, number);
    if (r->count > 1 && !simulator->executors && !block.table && simulator->tables[thread])
        sj_block_tabulate(&block, simulator->tables[thread], (sj_watch){0});
    for (int32_t e = r->count - 1; e >= 0; e--) {
        bool costed = is_costed(simulator->problem, &r->candidates[e]) && !r->completions_only;
        sj_workspace *workspace = workspace_of(r, e, thread);
        sj_plan plan = plan_to_run(&r->candidates[e]);
        bool traced = r->candidates[e].profile != NULL;
        if ((costed || traced) &&
            !run_pass(&t, &workspace->pass, &r->candidates[e], &block, traced))
            return;
        if (costed)
            simulator->problem->measure->costs(&(sj_outcome){&plan, &block, workspace,
                                                             job_means_of(simulator, e),
                                                             (size_t)r->set->count},
                                               costs_of(simulator, e, r->set->count) + block.first);
    }
    if (!sj_tickets_finish(&r->blocks, number))
        return;
    for (int32_t e = 0; e < r->count; e++) {
        sj_profile *profile = r->candidates[e].profile;
        sj_plan plan = plan_to_run(&r->candidates[e]);
        if (r->completions_only)
            sj_profile_add_completions(profile, &workspace_of(r, e, thread)->pass, &block);
        else if (profile)
            sj_profile_add(profile, thread, workspace_of(r, e, thread), &plan, &block, r->weights,
                           is_dispatched(simulator, &r->candidates[e]) &&
                               !simulator->workspaces->pass.trace.causes);
    }
}

/* On all the outcomes, or on the start of a sample. False if lack of time left some out. */
static bool find_job_means(run *r)
{
    sj_simulator *simulator = r->simulator;
    size_t cells = (size_t)r->count * (size_t)simulator->problem->instance->jobs.count;
    int32_t most = r->set->exact ? r->set->count : SJ_MIN(r->set->count, JOB_MEANS_SCENARIOS);
    int32_t blocks = sj_simulator_blocks(simulator, most), number = 0, seen = 0;
    run hurried = {.simulator = simulator, .count = r->count, .until = r->until, .grace = r->grace};
    if (!r->set->exact) /* most of a short time should go to the sample itself */
        hurried.until = 0.75 * sj_now() + 0.25 * r->until;
    memset(simulator->job_means, 0, cells * sizeof(double));
    do {
        task t = {r, 0, 0, .began = sj_now()}; /* giving it up leaves no block for the sample */
        sj_block block = block_of(&t, number);
        for (int32_t e = 0; e < r->count; e++) {
            sj_plan plan = plan_to_run(&r->candidates[e]);
            if (!run_pass(&t, &simulator->workspaces->pass, &r->candidates[e], &block, false))
                return false;
            simulator->problem->measure->gather(&(sj_outcome){&plan, &block, simulator->workspaces},
                                                r->weights ? r->weights + seen : NULL,
                                                job_means_of(simulator, e));
        }
        seen += block.count;
    } while (++number < blocks && !must_stop(&hurried, 0, number));
    for (size_t i = 0; !r->weights && i < cells; i++)
        simulator->job_means[i] /= seen;
    return number == blocks;
}

static void run_blocks(void *context, int32_t thread)
{
    run *r = context;
    for (int32_t number; !must_stop(r, thread, sj_tickets_taken(&r->blocks)) &&
                         sj_tickets_take(&r->blocks, &number);)
        run_block(r, thread, number);
}

/* Returns how many scenarios were run. */
static int32_t run_set(run *r)
{
    sj_parallel(SJ_MIN(r->simulator->threads, sj_simulator_blocks(r->simulator, r->set->count)),
                run_blocks, r);
    return SJ_MIN(sj_tickets_done(&r->blocks) * r->simulator->lanes, r->set->count);
}

static int32_t run_afresh(run *r)
{
    sj_simulator *simulator = r->simulator;
    if (r->set->exact && !simulator->weights_known) {
        sj_scenarios_weights(r->set, simulator->weights);
        simulator->weights_known = true;
    }
    r->weights = r->set->exact ? simulator->weights : NULL;
    for (int32_t e = 0; e < r->count; e++)
        if (r->candidates[e].profile)
            sj_profile_begin(r->candidates[e].profile, simulator->problem);
    sj_tickets_begin(&r->blocks, sj_simulator_blocks(r->simulator, r->set->count));
    r->has_means = !simulator->job_means || find_job_means(r);
    return run_set(r);
}

/* The first outcomes of an enumeration are no fair sample, so completions need one of their own. */
static void sample_completions(const run *whole, sj_candidate *candidate)
{
    sj_scenarios sample = *whole->set;
    sample.exact = false;
    sample.count = candidate->profile->capacity;
    run r = {whole->simulator,        &sample, candidate, 1, whole->until, whole->grace,
             .completions_only = true};
    if (is_slow(whole->simulator)) /* it must not be left with none */
        r.until = r.grace = INFINITY;
    sj_tickets_begin(&r.blocks, sj_simulator_blocks(r.simulator, sample.count));
    candidate->profile->kept = run_set(&r);
    candidate->profile->completions_weighted = false;
}

static void score(sj_simulator *simulator, sj_candidate *candidate, sj_series costs)
{
    const sj_problem *problem = simulator->problem;
    candidate->costs = is_costed(problem, candidate) ? costs : (sj_series){0};
    if (problem->risk) {
        candidate->estimate = problem->risk->estimate(problem, costs);
        candidate->estimate.value += sj_formulas_cost(simulator->workspaces, candidate->plan);
        candidate->mean_cost = sj_series_mean(costs);
    } else {
        sj_score formula = candidate->formula
                               ? *candidate->formula
                               : sj_formula_score(simulator->workspaces, candidate->plan);
        candidate->estimate = (sj_estimate){sj_problem_cost(problem, formula.cost), 0};
        candidate->mean_cost = formula.surrogate;
    }
    candidate->cost = sj_problem_cost(problem, candidate->estimate.value) +
                      sj_change_cost(simulator->workspaces, candidate->plan);
}

bool sj_simulate(sj_simulator *simulator, sj_scenarios *set, sj_candidate *candidates,
                 int32_t count, double until, double grace)
{
    run r = {simulator, set, candidates, count, until, grace};
    if (sj_is_large(simulator->call) && isfinite(grace))
        r.grace = 0;
    bool needed = simulator->problem->risk || candidates[0].profile;
    int32_t asked = set->count, done = needed ? run_afresh(&r) : asked;
    bool whole = done == asked && (!needed || r.has_means);
    if (set->exact && !whole) {
        set->exact = false;
        done = run_afresh(&r);
    }
    for (int32_t e = 0; e < count; e++) {
        if (needed && done == 0) {
            candidates[e].cost = candidates[e].mean_cost = INFINITY;
            continue;
        }
        score(simulator, &candidates[e],
              (sj_series){needed ? costs_of(simulator, e, asked) : NULL, r.weights, done,
                          (size_t)asked});
        sj_profile *profile = candidates[e].profile;
        if (profile)
            sj_profile_end(profile, simulator->problem->instance, done, r.weights);
        if (profile && set->exact && done > profile->capacity)
            sample_completions(&r, &candidates[e]);
    }
    set->count = done;
    return whole;
}

static bool seen_enough(void *looks)
{
    return ++*(int32_t *)looks >= PACE_LOOKS;
}

double sj_simulator_seconds(sj_simulator *simulator, const sj_plan *plan)
{
    sj_pass *pass = &simulator->workspaces->pass;
    const sj_variates *variates = &simulator->problem->instance->variates;
    sj_scenarios set = sj_scenarios_sample(variates, simulator->call->isa, 0, SJ_BLOCK);
    sj_block block = simulator->executors ? sj_block_of_means(variates) : sj_block_of(&set, 0);
    double least = INFINITY;
    /* The first run pays for cold memory, which matters only while runs are short. */
    double brief = fmin(1e-3, (simulator->call->deadline - simulator->call->started) / 100);
    for (int run_number = 0; run_number < 3 && (run_number == 0 || least < brief); run_number++) {
        double started = sj_now();
        int32_t looks = 0;
        pass->watch = (sj_watch){seen_enough, &looks};
        sj_pass_run(pass, plan, &block, true);
        double share = pass->abandoned ? (double)PACE_LOOKS * SJ_WATCH_STRIDE / plan->count : 1;
        least = fmin(least, (sj_now() - started) / share);
    }
    pass->watch = (sj_watch){0};
    return least / block.count;
}
