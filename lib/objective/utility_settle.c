/*
 * The best planned starts for fixed orders, when every duration is a list of values. An operation
 * that starts between two possible ends of those before it could as well start at the first, so a
 * depth-first search need only try those ends, operation by operation along the order.
 */
#include "objective/utility.h"

#include <string.h>

typedef struct search {
    sj_workspace *workspace;
    const sj_plan *plan;
    double *best;      /* starts, by operation */
    double *through;   /* by operation: the least that a path from its start to the end costs */
    double *penalties; /* by position: those of the operations up to it */
    double *length;    /* by position: the longest path that those force */
} search;

static void find_paths(const search *s)
{
    const sj_problem *problem = s->workspace->problem;
    const sj_utility_scratch *r = s->workspace->scratch;
    sj_utility_link_next(s->workspace, s->plan);
    for (int32_t i = s->plan->count - 1; i >= 0; i--) {
        int32_t op = s->plan->order[i], mode = s->plan->mode[op];
        double after = r->next[op] < 0 ? -INFINITY : s->through[r->next[op]];
        after = sj_longest_by_arcs(&problem->instance->network, op, SJ_AFTER, s->through, after);
        s->through[op] = fmax(problem->relaxed.finish[mode], problem->relaxed.gap[mode] + after);
    }
}

/* The first time after `time` at which one of an operation's predecessors may end. */
static double next_end(const sj_workspace *workspace, int32_t op, double time)
{
    double next = INFINITY;
    SJ_FOR_OVERLAPS (before, workspace, op, time) {
        sj_obstacle o = sj_obstacle_of(workspace, before);
        int32_t step = sj_step_by(o, time) + 1;
        if (step < o.cdf->step_count)
            next = fmin(next, sj_cleared_by(o, o.cdf->steps[step].value));
    }
    return isinf(next) ? next : sj_next_opening(workspace, op, next);
}

/*
 * Start the operation at a position, and return a lower bound on the plans that go on from there.
 * An operation's relaxed gap includes the least penalty that its successors must pay, turned into
 * time. So gaps are used only towards operations that are not placed yet, whose penalties are not
 * in the sum.
 */
static double place(const search *s, int32_t position, double start)
{
    sj_workspace *workspace = s->workspace;
    const sj_problem *problem = workspace->problem;
    int32_t op = s->plan->order[position];
    double before = position > 0 ? s->penalties[position - 1] : 0;
    s->penalties[position] = before + sj_utility_penalty(workspace, op, start);
    sj_utility_place(workspace, op, start);
    s->length[position] = fmax(position > 0 ? s->length[position - 1] : 0, workspace->pass.end[op]);
    double length = fmax(s->length[position], start + s->through[op]);
    for (int32_t i = position + 1; i < s->plan->count; i++) {
        int32_t later = s->plan->order[i];
        /* Those still to come have had their starts set to minus infinity. */
        SJ_FOR_PREDECESSORS (earlier, &workspace->pass, later)
            length =
                fmax(length, workspace->pass.start[earlier.op] + earlier.delay + s->through[later] +
                                 problem->relaxed.gap[s->plan->mode[earlier.op]]);
    }
    return sj_utility_of_makespan(workspace, length) + s->penalties[position];
}

bool sj_utility_try_ends(sj_workspace *workspace, sj_plan *plan, double cutoff, sj_watch watch,
                         int64_t steps)
{
    const sj_utility_scratch *r = workspace->scratch;
    search s = {workspace, plan, r->work[0], r->work[1], r->work[2], r->work[3]};
    double *start = workspace->pass.start;
    sj_utility_begin(workspace, plan);
    find_paths(&s);
    for (int32_t op = 0; op < plan->count; op++)
        start[op] = -INFINITY;
    bool found = false;
    int32_t position = 0;
    while (position >= 0 && steps-- > 0 && sj_watch_spend(watch, 1)) {
        int32_t op = plan->order[position];
        double time = isinf(start[op]) ? sj_utility_range(workspace, op).low
                                       : next_end(workspace, op, start[op]);
        if (isinf(time)) {
            start[op] = -INFINITY;
            position--;
            continue;
        }
        double bound = place(&s, position, time);
        if (bound < cutoff && position + 1 < plan->count) {
            position++;
        } else if (bound < cutoff) {
            found = true;
            cutoff = sj_cost_to_beat(bound);
            memcpy(s.best, start, (size_t)plan->count * sizeof *start);
        }
    }
    if (found)
        sj_utility_adopt(workspace, plan, s.best);
    return position < 0;
}
