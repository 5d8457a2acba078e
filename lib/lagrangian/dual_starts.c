/*
 * Planned starts from the Lagrangian dual, which the search for a flexible plan takes as one of its
 * starting points.
 */
#include "lagrangian/dual.h"

/* `dual` comes with its upper bound. It gets no primal estimate if time runs out first. */
static sjssp_status solve_on_means(sj_dual *dual, sj_job_cost job_cost, double end,
                                   sj_budget *budget, sj_arena *arena, sjssp_error *error)
{
    const sjssp_instance *instance = budget->call->problem.instance;
    const sj_forecast *truth = sj_forecast_new(arena, instance, job_cost);
    sj_history history = sj_history_new(arena, instance);
    dual->residual = truth ? sj_residual_new(arena, truth, &history, true) : NULL;
    if (!dual->residual)
        return SJ_NO_MEMORY(error);
    sj_grid grid;
    SJ_TRY(sj_grid_choose(dual->residual, end, NAN, NAN, &grid, error));
    sj_budget own = sj_budget_for(budget, 0, INFINITY);
    dual->periods = sj_periods_new(arena, dual->residual->forecast, grid, sj_budget_watch(&own));
    dual->prices = SJ_ARRAY(arena, double, (size_t)instance->machines.count *(size_t)grid.count);
    budget->timed |= own.over;
    if (dual->periods && dual->prices)
        sj_dual_solve(dual, budget, arena);
    return arena->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_priced_starts(sj_budget *budget, double end, double cost, double *starts,
                              bool *found, sjssp_error *error)
{
    const sj_problem *problem = &budget->call->problem;
    const char *measure = sj_problem_has(problem, SJ_TARDINESS) ? "tardiness"
                          : sj_problem_has(problem, SJ_COMPLETION)
                              ? "completion"
                              : sjssp_objective_choice(&budget->call->objective, "measure");
    sj_job_cost job_cost;
    sj_arena arena = {0};
    sj_dual dual = {.upper = cost};
    sjssp_status status = SJSSP_OK;
    if (!problem->hooks && sj_job_cost_named(measure, &job_cost))
        status = solve_on_means(&dual, job_cost, end, budget, &arena, error);
    *found = status == SJSSP_OK && dual.primal_count > 0;
    if (*found)
        memcpy(starts, dual.primals->planned,
               (size_t)problem->instance->operations.count * sizeof *starts);
    sj_arena_free(&arena);
    return status;
}
