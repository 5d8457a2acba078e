/* What the objectives that apply a risk to a measure have in common. */
#include "objective/builtin.h"

/* Whether the cost is convex in all that is uncertain, once downtime is left out. */
static bool is_convex(const sj_problem *problem)
{
    const sjssp_instance *instance = problem->instance;
    /* The means are those of a shop in which all orders come. */
    if (sj_has(instance, SJ_OPTIONAL_ORDERS) || !sj_problem_has(problem, SJ_CONVEX))
        return false;
    for (const sj_job *job = instance->jobs.at;
         !sj_problem_has(problem, SJ_MAKESPAN) && job != SJ_END(instance->jobs); job++)
        if (instance->variates.dist[job->weight.variate] ||
            (job->due.variate >= 0 && instance->variates.dist[job->due.variate]))
            return false;
    return true;
}

static double value_if_certain(const sj_problem *problem, double cost)
{
    double certain = 1;
    return isnan(cost)
               ? NAN
               : sj_problem_cost(problem, sj_risk_bound(problem, (sj_series){&cost, &certain, 1}));
}

/* The mean of a convex cost is at least its value on the means (Jensen 1906). */
static double bound_on_means(const sj_problem *problem, const sj_relaxation *relaxation)
{
    return value_if_certain(problem, sj_measure_bound(problem, relaxation));
}

static double bound_at_zero(const sj_problem *problem, const sj_relaxation *relaxation)
{
    (void)relaxation;
    return value_if_certain(problem, 0);
}

sjssp_status sj_fill_simulated(sj_problem *problem, const sj_risk *risk, double parameter)
{
    problem->risk = risk;
    problem->parameter = parameter;
    problem->follows_measure = !sj_problem_uncertain(problem);
    problem->relaxed.pauses &= problem->follows_measure;
    if (problem->follows_measure || (risk->above_mean && is_convex(problem)))
        problem->bound = bound_on_means;
    else if (sj_problem_has(problem, SJ_NEVER_NEGATIVE))
        problem->bound = bound_at_zero;
    return SJSSP_OK;
}

sj_window sj_window_around(sj_series costs, double level)
{
    sj_window window = {-INFINITY, INFINITY};
    if (level - SJ_RISK_WINDOW > 0)
        window.low = sj_series_quantile(costs, level - SJ_RISK_WINDOW);
    if (level + SJ_RISK_WINDOW < 1)
        window.high = sj_series_quantile(costs, level + SJ_RISK_WINDOW);
    return window;
}
