#include "objective/problem.h"

#include "dispatch/event_pass.h"

sj_plan sj_problem_plan(const sj_problem *problem, sj_arena *arena)
{
    sj_plan plan = sj_plan_new(arena, problem->instance);
    if (problem->planner)
        plan.safety = SJ_ARRAY(arena, double, plan.count);
    return plan;
}

static sj_workspace own_workspace(sj_arena *arena, const sj_problem *problem, int32_t worker,
                                  sj_isa isa, int32_t lanes, bool proving)
{
    const sj_formula *formula = problem->formula;
    size_t rows = (size_t)problem->measure->rows_per_job * (size_t)problem->instance->jobs.count;
    sj_pass pass = sj_pass_for(arena, problem->instance, isa, lanes);
    pass.omits_begun = sj_problem_has(problem, SJ_REGULAR) && !problem->hooks;
    if (sj_problem_has(problem, SJ_READS_ROWS))
        sj_pass_keep_rows(&pass, arena, lanes);
    return (sj_workspace){problem,
                          worker,
                          pass,
                          formula && formula->scratch ? formula->scratch(problem, arena, proving)
                                                      : NULL,
                          rows ? SJ_ARRAY(arena, double, rows *SJ_BLOCK) : NULL,
                          problem->baseline ? sj_baseline_scratch(arena, problem->instance) : NULL};
}

sj_workspace sj_workspace_new(sj_arena *arena, const sj_problem *problem, int32_t worker,
                              sj_isa isa, int32_t lanes, bool proving)
{
    sj_workspace made = own_workspace(arena, problem, worker, isa, lanes, proving);
    if (problem->formulas.count > 0)
        made.formulas = SJ_ARRAY(arena, sj_workspace, problem->formulas.count);
    for (int32_t i = 0; !arena->failed && i < problem->formulas.count; i++)
        made.formulas[i] =
            own_workspace(arena, problem->formulas.at[i].problem, worker, SJ_SCALAR, 1, false);
    return made;
}

/* A formula with times of its own has linked the plan, and works on mean durations. */
static void keep_rows(const sj_pass *pass, const sj_plan *plan)
{
    for (int32_t op = 0; op < plan->count; op++)
        sj_pass_put(
            pass, (size_t)op,
            sj_cell_in_plan(pass->instance, plan, op, (sj_interval){pass->start[op], pass->end[op]},
                            sj_mean_duration(pass->instance, plan->mode[op]), pass->setup[op]));
}

void sj_formula_time(sj_workspace *workspace, const sj_plan *plan, bool traced)
{
    sj_block typical = sj_block_of_table(workspace->problem->typical);
    if (!workspace->problem->formula->time) {
        sj_pass_run(&workspace->pass, plan, &typical, traced);
        return;
    }
    workspace->problem->formula->time(workspace, plan);
    if (workspace->pass.rows && !workspace->pass.abandoned)
        keep_rows(&workspace->pass, plan);
}

static sj_score own_score(sj_workspace *workspace, const sj_plan *plan)
{
    const sj_problem *problem = workspace->problem;
    sj_block means = sj_block_of_means(&problem->instance->variates);
    sj_outcome outcome = {plan, &means, workspace};
    sj_formula_time(workspace, plan, false);
    if (workspace->pass.abandoned)
        return SJ_NO_SCORE;
    double cost = sj_problem_cost(problem, problem->formula->value(&outcome));
    return (sj_score){cost,
                      problem->formula->surrogate ? problem->formula->surrogate(&outcome) : cost};
}

sj_score sj_formula_score(sj_workspace *workspace, const sj_plan *plan)
{
    if (workspace->problem->formulas.count == 0)
        return own_score(workspace, plan);
    workspace->pass.abandoned = false;
    double cost = sj_formulas_cost(workspace, plan);
    return workspace->pass.abandoned ? SJ_NO_SCORE : (sj_score){cost, cost};
}

double sj_formulas_cost(sj_workspace *workspace, const sj_plan *plan)
{
    double sum = 0;
    for (int32_t i = 0; i < workspace->problem->formulas.count; i++) {
        const sj_part *part = &workspace->problem->formulas.at[i];
        sj_plan own = *plan;
        own.planned = part->problem->planner ? plan->planned : NULL;
        workspace->formulas[i].pass.watch = workspace->pass.watch;
        sum += part->weight *
               (part->problem->maximise + own_score(&workspace->formulas[i], &own).cost);
        workspace->pass.abandoned |= workspace->formulas[i].pass.abandoned;
    }
    return sum;
}

static bool plans_starts(const sj_workspace *workspace)
{
    return workspace->problem->formula && workspace->problem->formula->plans_starts;
}

sj_workspace *sj_planning_workspace(sj_workspace *workspace)
{
    for (int32_t i = 0; i < workspace->problem->formulas.count; i++) {
        workspace->formulas[i].pass.watch = workspace->pass.watch;
        if (plans_starts(&workspace->formulas[i]))
            return &workspace->formulas[i];
    }
    return plans_starts(workspace) ? workspace : NULL;
}
