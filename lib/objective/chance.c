/*
 * Chance-constrained programming (Charnes and Cooper 1959): each operation is allowed a quantile of
 * its duration before the next is planned to start.
 */
#include "model/downtime.h"
#include "model/field.h"
#include "objective/builtin.h"
#include "random/cdf.h"

static void plan_starts(sj_workspace *workspace, const sj_plan *plan)
{
    const sj_problem *problem = workspace->problem;
    sj_pass *pass = &workspace->pass;
    sj_block allowed = sj_block_of_table(problem->typical);
    sj_pass_run(pass, plan, &allowed, true);
    for (int32_t job = 0; job < problem->instance->jobs.count; job++) {
        sj_range steps = problem->instance->jobs.at[job].operations;
        double done = 0;
        for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
            int32_t calendar = problem->instance->units[plan->unit[op]].calendar;
            double start = pass->start[op], length = problem->relaxed.finish[plan->mode[op]];
            done = fmax(done, sj_work(problem->instance, calendar, start, length).end);
        }
        pass->done[job] = done;
    }
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_formula formula = {sj_measure_value, plan_starts, .plans_starts = true};
    const sjssp_instance *instance = problem->instance;
    double alpha = parameter[0], beta = parameter[1];

    SJ_TRY(sj_require_features(instance,
                               SJ_FORMULA_FEATURES | SJ_OPTIONAL_ORDERS | SJ_STEP_RELEASES, error));
    const sj_cdf *cdfs = sj_cdfs_new(arena, &instance->variates);
    double *typical = sj_typical_new(problem, arena);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        int32_t variate = instance->modes.at[mode].duration.variate;
        double gap = sj_cdf_quantile(&cdfs[variate], beta);
        double finish = alpha == beta ? gap : sj_cdf_quantile(&cdfs[variate], alpha);
        if (isinf(gap + finish))
            return SJ_BAD_INPUT(error, "%s has no longest duration, so %s must be below 1",
                                sj_place(instance, SJ_MODE, mode).text,
                                isinf(gap) ? "beta" : "alpha");
        problem->relaxed.gap[mode] = typical[variate] = gap;
        problem->relaxed.finish[mode] = finish;
    }
    for (int32_t job = 0; job < instance->jobs.count;
         job++) /* it may share a duration's variable */
        problem->relaxed.release[job] = typical[instance->jobs.at[job].release.variate];
    problem->formula = &formula;
    problem->bound = sj_measure_bound;
    problem->follows_measure = alpha == beta;
    return SJSSP_OK;
}

static const sjssp_option alpha =
    SJ_NUMBER("alpha", REAL, 0.95, 0, 1, "the chance that each operation ends by the value");
static const sjssp_option beta =
    SJ_NUMBER("beta", REAL, 0.95, 0, 1, "the chance that each ends before the next is planned");
static const sjssp_option *const parameters[] = {&alpha, &beta, NULL};

const sj_builtin sj_chance = {"chance", "the makespan when each wait holds with a given chance",
                              parameters, fill};
