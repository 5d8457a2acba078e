#include "objective/builtin.h"
#include "objective/queue_bound.h"

double sj_measure_value(const sj_outcome *outcome)
{
    double cost;
    outcome->desk->goal->measure->costs(outcome, &cost);
    return cost;
}

double sj_measure_bound(const sj_goal *goal, const sj_relaxation *relaxation)
{
    double cost = NAN;
    if (sj_goal_promises(goal, SJ_MAKESPAN))
        return relaxation->makespan;
    if (goal->measure->least)
        goal->measure->least(&relaxation->jobs, &cost);
    if (relaxation->partial && sj_goal_promises(goal, SJ_COMPLETION | SJ_TARDINESS))
        cost += sj_queue_bound(goal, relaxation);
    return cost;
}

static const sj_formula formula = {sj_measure_value};

static sjssp_status fill(sj_goal *goal, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    (void)parameter, (void)arena, (void)error;
    goal->formula = &formula;
    goal->bound = sj_measure_bound;
    goal->follows_measure = true;
    return SJSSP_OK;
}

sj_goal sj_goal_on_times(const sj_goal *goal, const double *table, sj_arena *arena)
{
    sj_goal made = {.instance = goal->instance,
                    .pins = goal->pins,
                    .baseline =
                        goal->maximise ? NULL : goal->baseline, /* or its price is a chance */
                    .measure = goal->measure,
                    .hooks = goal->hooks,
                    .typical = table,
                    .least = sj_least_new(arena, goal->instance, table)};
    fill(&made, NULL, arena, NULL);
    return made;
}

static const sjssp_option *const parameters[] = {&sj_measure_option, NULL};

const sj_builtin sj_nominal = {"nominal", "the measure with every quantity at its mean", parameters,
                               fill};
