/*
 * Planned starts from safety factors, and back. Each operation has a safety factor z: it is planned
 * for when each operation before it has had its mean duration plus z standard deviations, within
 * its range. That can express every start worth having, and stays sensible when the order changes.
 * A plan stores z mapped to the range from -1 to 1.
 */
#include "objective/hooks.h"
#include "objective/utility.h"
#include "timing/prefetch.h"

static double factor_of(double safety)
{
    return 1 + 2 * safety / SJ_MAX(1 - fabs(safety), 1e-9);
}

static double safety_of(double factor)
{
    return isinf(factor) ? 1 : (factor - 1) / (2 + fabs(factor - 1));
}

void sj_utility_begin(sj_workspace *workspace, const sj_plan *plan)
{
    const sj_utility_tables *t = workspace->problem->data;
    sj_utility_scratch *r = workspace->scratch;
    sj_pass_link(&workspace->pass, plan);
    const sjssp_instance *instance = workspace->problem->instance;
    for (int32_t op = 0; op < plan->count; op++) {
        r->cdf[op] = &t->cdfs[instance->modes.at[plan->mode[op]].duration.variate];
        r->earliest[op] = sj_formula_release(workspace, plan, op);
        r->calendar[op] = workspace->pass.calendars[plan->unit[op]];
    }
    for (int32_t op = 0; sj_has(instance, SJ_SETUPS) && op < plan->count; op++)
        r->earliest[op] = fmax(r->earliest[op], sj_pass_first_setup(&workspace->pass, plan, op));
    r->penalties = 0;
}

void sj_utility_link_next(sj_workspace *workspace, const sj_plan *plan)
{
    sj_utility_scratch *r = workspace->scratch;
    for (int32_t op = 0; op < plan->count; op++)
        r->next[op] = -1;
    for (int32_t op = 0; op < plan->count; op++)
        if (workspace->pass.previous[op] >= 0)
            r->next[workspace->pass.previous[op]] = op;
}

void sj_utility_place(sj_workspace *workspace, int32_t op, double start)
{
    sj_utility_scratch *r = workspace->scratch;
    int32_t previous = workspace->pass.previous[op];
    workspace->pass.start[op] = start;
    workspace->pass.end[op] = sj_work_in(r->calendar[op], start, r->cdf[op]->mean).end;
    double latest = sj_worked_in(r->calendar[op], start) + r->cdf[op]->top;
    r->latest_end[op] = SJ_MAX(latest, previous < 0 ? 0 : r->latest_end[previous]);
}

double sj_utility_penalty(const sj_workspace *workspace, int32_t op, double start)
{
    double risk = 0;
    SJ_FOR_OVERLAPS (before, workspace, op, start)
        risk += sj_still_running(sj_obstacle_of(workspace, before), start);
    return ((const sj_utility_tables *)workspace->problem->data)->penalty[op] * risk;
}

sj_window sj_utility_range(const sj_workspace *workspace, int32_t op)
{
    const sj_utility_scratch *r = workspace->scratch;
    sj_window range = {r->earliest[op], r->earliest[op]};
    SJ_FOR_OVERLAPS (before, workspace, op, range.low) {
        sj_obstacle o = sj_obstacle_of(workspace, before);
        range.low = fmax(range.low, sj_cleared_by(o, o.cdf->low));
        range.high = fmax(range.high, sj_cleared_by(o, o.cdf->top));
    }
    return (sj_window){sj_next_opening(workspace, op, range.low),
                       sj_next_opening(workspace, op, range.high)};
}

/*
 * Place an operation by its safety factor, or sooner if that adds no risk, and count its penalty.
 */
static void place_with_buffer(sj_workspace *workspace, int32_t op, double safety)
{
    sj_utility_scratch *r = workspace->scratch;
    double factor = factor_of(safety), wanted = r->earliest[op], risk = 0;
    double ready[2] = {wanted, 0}; /* by the job, and by the unit */
    SJ_FOR_OVERLAPS (before, workspace, op, wanted) {
        sj_obstacle o = sj_obstacle_of(workspace, before);
        double cleared = sj_cleared_by(o, sj_buffered(o.cdf, factor));
        wanted = SJ_MAX(wanted, cleared);
    }
    wanted = sj_next_opening(workspace, op, wanted);
    sj_predecessor before = sj_predecessors_of(&workspace->pass, op);
    while (sj_next_overlap(&before, workspace, wanted)) {
        sj_obstacle o = sj_obstacle_of(workspace, before);
        double end = wanted;
        if (o.cdf->step_count > 0) {
            int32_t last = sj_step_by(o, wanted);
            const sj_step *step = &o.cdf->steps[SJ_MAX(0, last)];
            end = sj_cleared_by(o, step->value);
            risk += step->beyond;
        } else {
            double room = sj_room_until(o, wanted);
            end = room > o.cdf->top ? sj_cleared_by(o, o.cdf->top) : end;
            risk += sj_cdf_survival(o.cdf, room);
        }
        ready[before.on_unit] = SJ_MAX(ready[before.on_unit], end);
    }
    if (before.op >= 0) {
        double worked = r->latest_end[before.op] + workspace->pass.setup[op];
        ready[1] =
            fmax(ready[1], r->calendar[op] ? sj_calendar_clock(r->calendar[op], worked) : worked);
    }
    sj_utility_place(workspace, op, sj_next_opening(workspace, op, SJ_MAX(ready[0], ready[1])));
    sj_pass_mark(&workspace->pass, op, ready[0], ready[1]);
    r->penalties += ((const sj_utility_tables *)workspace->problem->data)->penalty[op] * risk;
}

/*
 * A shortcut for plain shops. If the predecessor that ends last has a
 * certain end, the operation starts then whatever its factor. False for other operations.
 */
static bool place_if_forced(sj_workspace *workspace, int32_t op, const sj_operation *operations)
{
    const sj_utility_scratch *r = workspace->scratch;
    sj_pass *pass = &workspace->pass;
    int32_t previous = pass->previous[op];
    bool first = op == 0 || operations[op - 1].job != operations[op].job;
    double job_low = first ? r->earliest[op] : pass->start[op - 1] + r->cdf[op - 1]->low;
    double job_top = first ? job_low : pass->start[op - 1] + r->cdf[op - 1]->top;
    double unit_low = previous < 0 ? 0 : pass->start[previous] + r->cdf[previous]->low;
    double unit_top = previous < 0 ? 0 : r->latest_end[previous];
    double start = SJ_MAX(job_top, unit_top);
    pass->trace.postponed[op] = SJ_MAX(job_low, unit_low) < start;
    if (pass->trace.postponed[op])
        return false;
    sj_pass_mark(pass, op, job_top, unit_top);
    sj_utility_place(workspace, op, start);
    return true;
}

/* See timing/ahead.h. */
SJ_ALWAYS_INLINE void look_ahead(const sj_workspace *workspace, const sj_plan *plan,
                                 int32_t position)
{
    const sj_utility_scratch *r = workspace->scratch;
    if (position >= sj_prefetch_count(plan))
        return;
    int32_t far = plan->order[position + 3 * SJ_AHEAD / 2];
    SJ_PREFETCH(&r->cdf[far]);
    SJ_PREFETCH(&r->earliest[far]);
    SJ_PREFETCH(&r->latest_end[far]);
    SJ_PREFETCH(&workspace->pass.setup[far]);
    SJ_PREFETCH(&workspace->pass.previous[far]);
    SJ_PREFETCH(&workspace->pass.start[far]);
    SJ_PREFETCH(&workspace->problem->instance->operations.at[far]);
    SJ_PREFETCH(r->cdf[plan->order[position + SJ_AHEAD]]);
    SJ_PREFETCH(r->cdf[plan->order[position + SJ_AHEAD / 2]]->dist);
}

void sj_utility_plan_starts(sj_workspace *workspace, const sj_plan *plan)
{
    const sjssp_instance *instance = workspace->problem->instance;
    sj_utility_scratch *r = workspace->scratch;
    sj_pass *pass = &workspace->pass;
    sj_utility_begin(workspace, plan);
    for (int32_t i = 0; i < plan->count; i++) {
        if (sj_formula_gives_up(workspace, i))
            return;
        look_ahead(workspace, plan, i);
        int32_t op = plan->order[i];
        if (plan->planned) {
            r->penalties += sj_utility_penalty(workspace, op, plan->planned[op]);
            sj_utility_place(workspace, op, plan->planned[op]);
        } else if (sj_has(instance, SJ_ARC_FEATURES | SJ_SETUPS | SJ_BREAKS | SJ_UNIT_DOWNTIME) ||
                   plan->not_before || !place_if_forced(workspace, op, instance->operations.at)) {
            pass->trace.postponed[op] = 1;
            place_with_buffer(workspace, op, plan->safety ? plan->safety[op] : 0);
        }
    }
    sj_pass_sum_up(pass);
    for (int32_t op = 0; op < plan->count; op++) {
        double *done = &pass->done[instance->operations.at[op].job];
        *done = SJ_MAX(*done, pass->end[op]);
    }
}

void sj_utility_adopt(sj_workspace *workspace, sj_plan *plan, const double *starts)
{
    sj_utility_begin(workspace, plan);
    for (int32_t i = 0; i < plan->count && !sj_formula_gives_up(workspace, i); i++) {
        look_ahead(workspace, plan, i);
        int32_t op = plan->order[i];
        double factor = INFINITY;
        SJ_FOR_OVERLAPS (before, workspace, op, starts[op]) {
            sj_obstacle o = sj_obstacle_of(workspace, before);
            double room = sj_room_until(o, starts[op]);
            if (o.cdf->sd > 0 && o.cdf->top - room > sj_just_after(starts[op]) - starts[op])
                factor = SJ_MIN(factor, (room - o.cdf->mean) / o.cdf->sd);
        }
        plan->safety[op] = safety_of(factor);
        place_with_buffer(workspace, op, plan->safety[op]);
    }
}

double sj_utility_of_makespan(const sj_workspace *workspace, double makespan)
{
    const sj_problem *problem = workspace->problem;
    return problem->parameter *
           (problem->hooks ? sj_hooks_utility(problem->hooks, makespan) : makespan);
}
