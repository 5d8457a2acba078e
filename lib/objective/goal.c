#include "objective/goal.h"

sj_plan sj_goal_plan(const sj_goal *goal, sj_arena *arena)
{
    sj_plan plan = sj_plan_new(arena, goal->instance);
    if (sj_goal_timing(goal))
        plan.dial = SJ_ARRAY(arena, double, plan.count);
    return plan;
}

sj_desk sj_desk_new(sj_arena *arena, const sj_goal *goal, int32_t worker, sj_isa isa, int32_t lanes,
                    bool proving)
{
    const sj_formula *formula = goal->formula;
    size_t rows = (size_t)goal->measure->rows_per_job * (size_t)goal->instance->jobs.count;
    return (sj_desk){goal,
                     worker,
                     sj_pass_new(arena, goal->instance, isa, lanes),
                     formula && formula->room ? formula->room(goal, arena, proving) : NULL,
                     rows ? SJ_ARRAY(arena, double, rows *SJ_BLOCK) : NULL,
                     goal->baseline ? sj_baseline_room(arena, goal->instance) : NULL};
}

void sj_desk_time(sj_desk *desk, const sj_plan *plan, bool traced)
{
    sj_block typical = sj_block_of_table(desk->goal->typical);
    if (desk->goal->formula->time)
        desk->goal->formula->time(desk, plan);
    else
        sj_pass_run(&desk->pass, plan, &typical, traced);
}

sj_score sj_desk_score(sj_desk *desk, const sj_plan *plan)
{
    const sj_goal *goal = desk->goal;
    sj_block means = sj_block_of_means(&goal->instance->sources);
    sj_outcome outcome = {plan, &means, desk};
    sj_desk_time(desk, plan, false);
    if (desk->pass.abandoned)
        return SJ_NO_SCORE;
    double cost = sj_goal_cost(goal, goal->formula->value(&outcome));
    return (sj_score){cost, goal->formula->guide ? goal->formula->guide(&outcome) : cost};
}
