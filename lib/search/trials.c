#include "search/trials.h"

#include "dispatch/executor.h"
#include "objective/builtin.h"
#include "objective/influence.h"

#include <sjssp/objective.h>

enum { MOST_CALIBRATION_RUNS = 1024 };

/* One thread's. */
typedef struct worker {
    sj_executor executor;
    sj_workspace workspace;
    sj_plan timetable; /* if changes have a price */
} worker;

typedef struct trials_state {
    const sj_problem *problem;
    worker *workers;
    sj_window window;
    double scale; /* of a price, from the objective's unit to that of a scenario's cost */
    double *job_means, *sums; /* by job, if the measure gathers them */
    sj_influence *influence;  /* in place of the window, if the risk has none */
    double *costs;            /* [series][MOST_CALIBRATION_RUNS] */
} trials_state;

/* Leaves the run on the worker's workspace. False if the watch expired. */
static bool run_scenario(worker *w, const sj_priorities *priorities, const sj_scenarios *set,
                         int32_t scenario, sj_watch watch, sj_block *block)
{
    *block = sj_block_of_table(sj_draws_get(&w->executor.draws, set, scenario, watch));
    block->set = set;
    if (!block->table || !sj_executor_run(&w->executor, priorities, block->table, watch))
        return false;
    sj_executor_record(&w->executor, &w->workspace.pass, 0, 1);
    return true;
}

/* Changes are counted on the timetable, which is the run on the means. */
static double price_changes(const trials_state *t, worker *w, const sj_priorities *priorities,
                            sj_watch watch)
{
    if (!t->problem->baseline)
        return 0;
    if (!sj_executor_run(&w->executor, priorities, t->problem->instance->variates.mean, watch))
        return NAN;
    sj_simulation_plan(w->executor.run, &w->timetable);
    return t->scale * sj_change_cost(&w->workspace, &w->timetable);
}

static double run(void *context, int32_t thread, const sj_priorities *priorities,
                  const sj_scenarios *set, int32_t scenario, sj_watch watch)
{
    const trials_state *t = context;
    worker *w = &t->workers[thread];
    double price = price_changes(t, w, priorities, watch), costs[1 + SJSSP_MOST_TERMS];
    sj_block block;
    if (isnan(price) || !run_scenario(w, priorities, set, scenario, watch, &block))
        return NAN;
    t->problem->measure->costs(&(sj_outcome){NULL, &block, &w->workspace, t->job_means, 1}, costs);
    if (t->influence)
        return price + sj_influence_mean(t->influence, (sj_series){costs, NULL, 1, 1});
    double cost = *costs;
    bool whole = isinf(t->window.low) && isinf(t->window.high);
    return price + (whole
                        ? cost
                        : sj_window_surrogate(sj_clamp(cost, t->window.low, t->window.high), cost));
}

static void calibrate(void *context, const sj_priorities *priorities, sj_scenarios set,
                      sj_watch watch)
{
    trials_state *t = context;
    const sj_problem *problem = t->problem;
    int32_t jobs = problem->instance->jobs.count, count = 0;
    set.exact = false;
    set.count = SJ_MIN(SJ_MAX(set.count, SJ_NARROW), MOST_CALIBRATION_RUNS);
    for (int32_t job = 0; t->sums && job < jobs; job++)
        t->sums[job] = 0;
    for (sj_block block; count < set.count && !sj_watch_expired(watch) &&
                         run_scenario(t->workers, priorities, &set, count, watch, &block);
         count++) {
        sj_outcome outcome = {NULL, &block, &t->workers->workspace, t->job_means,
                              MOST_CALIBRATION_RUNS};
        problem->measure->costs(&outcome, &t->costs[count]);
        if (t->sums)
            problem->measure->gather(&outcome, NULL, t->sums);
    }
    if (count < SJ_NARROW)
        return;
    sj_series costs = {t->costs, NULL, count, MOST_CALIBRATION_RUNS};
    t->window = sj_problem_window(problem, costs);
    if (t->influence)
        sj_influence_fit(t->influence, costs);
    /*
     * Prices come in the unit of a chance. Near the deadline, shifting a normal cost by one
     * standard deviation changes that chance by its density there, about 0.4.
     */
    t->scale = problem->maximise ? sqrt(sj_series_variance(costs, -INFINITY)) / 0.4 : 1;
    for (int32_t job = 0; t->sums && job < jobs; job++)
        t->sums[job] /= count;
    if (t->sums)
        t->job_means = memcpy(t->sums + jobs, t->sums, (size_t)jobs * sizeof(double));
}

sj_trials sj_trials_new(sj_arena *arena, sj_call *call)
{
    const sj_problem *problem = &call->problem;
    const sjssp_instance *instance = problem->instance;
    trials_state *t = SJ_ARRAY(arena, trials_state, 1);
    worker *workers = SJ_ARRAY(arena, worker, call->threads);
    double *sums =
        problem->measure->gather ? SJ_ARRAY(arena, double, 2 * instance->jobs.count) : NULL;
    for (int32_t thread = 0; !arena->failed && thread < call->threads; thread++)
        workers[thread] = (worker){sj_executor_new(arena, instance, call->isa),
                                   sj_workspace_new(arena, problem, thread, SJ_SCALAR, 1, false),
                                   problem->baseline ? sj_plan_new(arena, instance) : (sj_plan){0}};
    sj_influence *influence = sj_influence_new(arena, problem, MOST_CALIBRATION_RUNS);
    double *costs = SJ_ARRAY(arena, double, sj_problem_cells(problem, MOST_CALIBRATION_RUNS));
    if (arena->failed)
        return (sj_trials){0};
    *t = (trials_state){problem, workers, {-INFINITY, INFINITY}, 1, NULL, sums, influence, costs};
    /*
     * Tardiness with a variance term is not regular, but holding a job back to lower its variance
     * hardly ever pays. So tuning treats it as regular, and holds nothing back.
     */
    bool regular = sj_problem_has(problem, SJ_REGULAR | SJ_TARDINESS);
    return (sj_trials){t,
                       &instance->variates,
                       call->threads,
                       regular,
                       run,
                       workers->executor.run,
                       problem->risk != &sj_mean_risk || sums ? calibrate : NULL,
                       problem->holdables};
}
