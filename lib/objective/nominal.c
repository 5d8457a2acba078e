/* The deterministic objective: a measure on fixed times. */
#include "objective/builtin.h"
#include "objective/measure_sum.h"
#include "objective/queue_bound.h"

double sj_measure_value(const sj_outcome *outcome)
{
    double cost;
    outcome->workspace->problem->measure->costs(outcome, &cost);
    return cost;
}

static double own_bound(const sj_problem *problem, const sj_relaxation *relaxation)
{
    double cost = NAN;
    if (sj_problem_has(problem, SJ_MAKESPAN))
        return relaxation->makespan;
    if (problem->measure->lower_bounds)
        problem->measure->lower_bounds(&relaxation->jobs, &cost);
    if (relaxation->partial && sj_problem_has(problem, SJ_COMPLETION | SJ_TARDINESS))
        cost += sj_queue_bound(problem, relaxation);
    return cost;
}

/* In a sum, a part whose value is a chance counts as 1 where it misses its deadline. */
static double part_bound(const sj_problem *part, const sj_relaxation *relaxation)
{
    double cost = sj_measure_bound(part, relaxation);
    return isnan(cost) ? cost : sj_cost_in_sum(part, cost);
}

double sj_measure_bound(const sj_problem *problem, const sj_relaxation *relaxation)
{
    return problem->measure->parts.count > 0
               ? sj_sum_of_bounds(problem->measure->parts, relaxation, part_bound)
               : own_bound(problem, relaxation);
}

static const sj_formula formula = {sj_measure_value};

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    (void)parameter, (void)arena, (void)error;
    problem->formula = &formula;
    problem->bound = sj_measure_bound;
    problem->follows_measure = true;
    return SJSSP_OK;
}

sj_problem sj_problem_on_times(const sj_problem *problem, const double *table, sj_arena *arena)
{
    sj_problem made = {
        .instance = problem->instance,
        .pins = problem->pins,
        .baseline = problem->maximise ? NULL : problem->baseline, /* or its price is a chance */
        .measure = problem->measure,
        .hooks = problem->hooks,
        .holdables = problem->holdables,
        .typical = table,
        .relaxed = sj_relaxed_new(arena, problem->instance, table)};
    fill(&made, NULL, arena, NULL);
    return made;
}

static const sjssp_option *const parameters[] = {&sj_measure_option, NULL};

const sj_builtin sj_nominal = {"nominal", "the measure with every quantity at its mean", parameters,
                               fill};
