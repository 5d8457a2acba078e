/*
 * Good planned starts for fixed orders, by coordinate descent. One safety factor for all operations
 * finds the rough balance. Then each start in turn moves to where its own penalties are least, and
 * the whole plan is scaled in time.
 */
#include "objective/utility.h"

#include <string.h>

enum { PASSES_PER_ROUND = 16 };

typedef struct tuner {
    sj_workspace *workspace;
    sj_plan *plan, trial;
    double cost;
    double *starts;
} tuner;

/* Score the trial's common, and keep them if they are better. */
static bool offer(tuner *t)
{
    double cost =
        t->workspace->pass.abandoned ? INFINITY : sj_formula_score(t->workspace, &t->trial).cost;
    if (isinf(cost) || !sj_costs_more(t->cost, cost))
        return false;
    t->cost = cost;
    memcpy(t->plan->safety, t->trial.safety, (size_t)t->plan->count * sizeof(double));
    return true;
}

static bool try_common_factors(tuner *t, sj_watch watch)
{
    static const double common[] = {0, 0.2, -0.2, 0.35, -0.35, 0.5, -0.5, 1, -1};
    for (int32_t i = 0; i < SJ_COUNT(common); i++) {
        if (!sj_watch_spend(watch, 1))
            return false;
        for (int32_t op = 0; op < t->plan->count; op++)
            t->trial.safety[op] = common[i];
        offer(t);
    }
    return true;
}

/*
 * The penalties that depend on an operation's start: its own, and those that it causes its
 * successors.
 */
static double own_penalties(const sj_workspace *workspace, int32_t op, double start)
{
    const sj_utility_scratch *r = workspace->scratch;
    const double *penalty = ((const sj_utility_tables *)workspace->problem->data)->penalty;
    const double *others = workspace->pass.start;
    double sum = sj_utility_penalty(workspace, op, start);
    SJ_FOR_ARCS (arc, &workspace->pass.instance->network, op, SJ_AFTER) {
        sj_obstacle own = {r->cdf[op], r->calendar[op], start, arc->delay};
        sum += penalty[arc->op] * sj_still_running(own, others[arc->op]);
    }
    for (int32_t later = r->next[op]; later >= 0; later = r->next[later]) {
        sj_obstacle own = {r->cdf[op], r->calendar[op], start, 0, workspace->pass.setup[later]};
        if (sj_room_until(own, others[later]) >= own.cdf->top)
            break;
        sum += penalty[later] * sj_still_running(own, others[later]);
    }
    return sum;
}

/* Ties go the way of the sweep's `side`, which hands slack on to the operations that come next. */
static void move_start(sj_workspace *workspace, int32_t op, int side, double makespan, double step)
{
    const sj_utility_scratch *r = workspace->scratch;
    const sj_cdf *cdf = r->cdf[op];
    const double *start = workspace->pass.start;
    double next =
        r->next[op] < 0 ? INFINITY : start[r->next[op]] - workspace->pass.setup[r->next[op]];
    SJ_FOR_ARCS (arc, &workspace->pass.instance->network, op, SJ_AFTER)
        next = fmin(next, start[arc->op] - arc->delay);
    sj_window range = sj_utility_range(workspace, op);
    double latest = fmax(range.low, fmin(next - cdf->low, makespan - cdf->mean)), sd = cdf->sd;
    SJ_FOR_OVERLAPS (before, workspace, op, start[op])
        sd = SJ_MAX(sd, r->cdf[before.op]->sd);
    double best = start[op], least = own_penalties(workspace, op, best);
    double candidates[] = {range.high, next - cdf->top, best + step * sd, best - step * sd};
    for (int32_t i = 0; i < SJ_COUNT(candidates); i++) {
        double time = sj_clamp(candidates[i], range.low, latest);
        double sum = time == best ? least : own_penalties(workspace, op, time);
        if (sum < least || (sum == least && (time > best) == (side == SJ_AFTER))) {
            least = sum;
            best = time;
        }
    }
    sj_utility_place(workspace, op, best);
}

static void move_starts(tuner *t, double step)
{
    sj_workspace *workspace = t->workspace;
    const sj_plan *plan = t->plan;
    double makespan = 0;
    sj_formula_time(workspace, plan, false);
    if (workspace->pass.abandoned)
        return;
    sj_utility_link_next(workspace, plan);
    for (int32_t op = 0; op < plan->count; op++)
        makespan = SJ_MAX(makespan, workspace->pass.end[op]);
    for (int32_t i = plan->count - 1; i >= 0 && !sj_formula_gives_up(workspace, i); i--)
        move_start(workspace, plan->order[i], SJ_AFTER, makespan, step);
    for (int32_t i = 0; i < plan->count && !sj_formula_gives_up(workspace, i); i++)
        move_start(workspace, plan->order[i], SJ_BEFORE, makespan, step);
    memcpy(t->starts, workspace->pass.start, (size_t)plan->count * sizeof(double));
    sj_utility_adopt(workspace, &t->trial, t->starts);
    offer(t);
}

static bool stretch(tuner *t, double factor)
{
    const double *start = t->workspace->pass.start;
    double origin = INFINITY;
    sj_formula_time(t->workspace, t->plan, false);
    if (t->workspace->pass.abandoned)
        return false;
    for (int32_t op = 0; op < t->plan->count; op++)
        origin = SJ_MIN(origin, start[op]);
    for (int32_t op = 0; op < t->plan->count; op++)
        t->starts[op] = origin + (start[op] - origin) * factor;
    sj_utility_adopt(t->workspace, &t->trial, t->starts);
    return offer(t);
}

static bool stepped(const sj_workspace *workspace)
{
    return ((const sj_utility_tables *)workspace->problem->data)->stepped;
}

void sj_utility_tune(sj_workspace *workspace, sj_plan *plan, sj_watch watch)
{
    sj_utility_scratch *r = workspace->scratch;
    tuner t = {workspace, plan, *plan, sj_formula_score(workspace, plan).cost, r->work[0]};
    t.trial.safety = r->work[1];
    if (!try_common_factors(&t, watch))
        return;
    double step = 0.5;
    for (int round = 0; round < SJ_START_ROUNDS && step > SJ_FINEST_START_STEP &&
                        sj_watch_spend(watch, PASSES_PER_ROUND);
         round++) {
        double before = t.cost;
        move_starts(&t, step);
        if (!stretch(&t, 1 - step / 10))
            stretch(&t, 1 + step / 10);
        if (before - t.cost <= 1e-3 * step * fabs(t.cost))
            step /= t.cost == before ? 8 : 2;
    }
    if (stepped(workspace) && plan->count <= SJ_TINY_SHOP)
        sj_utility_try_ends(workspace, plan, sj_cost_to_beat(t.cost), watch, SJ_TINY_SHOP_STEPS);
}

bool sj_utility_settle(sj_workspace *workspace, sj_plan *plan, double cutoff, sj_watch watch)
{
    if (stepped(workspace))
        return sj_utility_try_ends(workspace, plan, cutoff, watch, INT64_MAX);
    sj_utility_tune(workspace, plan, watch);
    return false;
}
