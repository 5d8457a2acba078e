#include "dispatch/precedence.h"

#include "dispatch/staff.h"
#include "model/progress.h"

/* A step that is now known to be needed may be set up for. */
static void expect(sj_simulation *run, int32_t op, double time)
{
    sj_expect(run, op, time);
    if (run->network->steps[op].needed >= 0 && run->waits[op].pinned_to >= 0)
        sj_worklist_add(&run->pending, sj_slot_of(run, run->waits[op].pinned_to));
}

void sj_expect_successors(sj_simulation *run, int32_t mode, double start)
{
    const sj_usage *usage = &run->network->usages[mode];
    const sj_step_rules *rules = &run->network->steps[usage->op];
    int32_t op = usage->op;
    if (sj_is_dropped(run, op))
        return;
    double left = rules->transfer * (usage->mean + rules->worked) - rules->worked;
    double time = sj_work_on(run, usage->machine, start, SJ_MAX(left, 0)).end;
    SJ_FOR_ARCS (arc, run->network, op, SJ_AFTER)
        if (!run->network->steps[arc->op].unforeseen)
            expect(run, arc->op, time + arc->delay);
}

static bool is_needed(const sj_simulation *run, int32_t op)
{
    int32_t variate = run->network->steps[op].needed;
    return variate < 0 || run->values[variate] > 0;
}

static void skip(sj_simulation *run, int32_t op)
{
    sj_leave(run, op, -1);
    run->taken.mode[op] = -1;
    sj_vacate(run, op);
    run->staff->changed = true; /* it may have been the turn of this step */
}

void sj_pass_on(sj_simulation *run, int32_t op, double time)
{
    bool repeated = run->steps[op].passed_on;
    run->steps[op].passed_on = true;
    if (repeated || sj_is_dropped(run, op))
        return;
    int32_t from = op,
            last = sj_last_operation(run->instance, run->instance->operations.at[op].job);
    double ready = sj_has(run->instance, SJ_PROGRESS)
                       ? sj_ready_after(run->instance, sj_last_performed(run->instance, op), time)
                       : time + sj_delay_after(run->network, op);
    while (from < last && !is_needed(run, from + 1))
        skip(run, ++from);
    SJ_FOR_ARCS (arc, run->network, from, SJ_AFTER) {
        if (from > op || run->network->steps[arc->op].unforeseen)
            expect(run, arc->op, ready);
        if (ready >= run->waits[arc->op].ready && !sj_has_left(run, arc->op))
            run->steps[arc->op].cause = op;
        sj_satisfy(run, arc->op, ready);
    }
}
