#include "evaluate/incumbent.h"

sj_incumbent *sj_incumbent_new(sj_arena *arena, const sj_problem *problem)
{
    sj_incumbent *made = SJ_ARRAY(arena, sj_incumbent, 1);
    if (made) {
        made->cost = INFINITY;
        made->plan = sj_problem_plan(problem, arena);
        made->priorities = sj_priorities_new(arena, problem->instance);
    }
    return arena->failed ? NULL : made;
}

void sj_incumbent_offer(sj_incumbent *incumbent, const sj_plan *plan, double cost)
{
    sj_lock_take(&incumbent->lock);
    if (plan && cost < incumbent->cost && !incumbent->flexible) {
        sj_plan_copy(&incumbent->plan, plan);
        atomic_fetch_add(&incumbent->changes, 1);
    }
    incumbent->cost = plan ? fmin(cost, incumbent->cost) : INFINITY;
    sj_lock_release(&incumbent->lock);
}

void sj_incumbent_set_priorities(sj_incumbent *incumbent, const sj_priorities *priorities,
                                 const sjssp_instance *instance)
{
    if (!incumbent)
        return;
    sj_lock_take(&incumbent->lock);
    sj_priorities_copy(&incumbent->priorities, priorities, instance);
    incumbent->flexible = true;
    atomic_fetch_add(&incumbent->changes, 1);
    sj_lock_release(&incumbent->lock);
}
