/* The service level by PERT: the makespan taken as normal, along the path longest in mean. */
#include "objective/builtin.h"
#include "random/tails.h"

#include <stdlib.h>

/* With the modes sorted by variance for their length, the sums over all that come before one. */
typedef struct stretch {
    double length, variance;
} stretch;

typedef struct tables {
    double *variance;             /* by mode */
    stretch *steadiest, *wildest; /* one for each mode that takes time, and one more */
    int32_t count;
    double certain;  /* the most of a path that is releases, lags and setups */
    double timeless; /* the variance of all modes whose mean is zero */
} tables;

static void *room(const sj_goal *goal, sj_arena *arena, bool proving)
{
    (void)proving;
    return SJ_ARRAY(arena, double, goal->instance->operations.count);
}

/* The longer path, or on a tie the one of larger variance. */
static stretch longer(stretch a, stretch b)
{
    if (sj_exceeds(a.length, b.length))
        return a;
    if (sj_exceeds(b.length, a.length))
        return b;
    return (stretch){SJ_MAX(a.length, b.length), SJ_MAX(a.variance, b.variance)};
}

static stretch path_to(const sj_desk *desk, int32_t op)
{
    return (stretch){desk->pass.end[op], ((const double *)desk->room)[op]};
}

static void follow_paths(sj_desk *desk, const sj_plan *plan)
{
    const sj_goal *goal = desk->goal;
    const tables *t = goal->data;
    sj_pass *pass = &desk->pass;
    double *variance = desk->room;
    sj_pass_link(pass, plan);
    for (int32_t i = 0; i < plan->count; i++) {
        int32_t op = plan->order[i], job = goal->instance->operations.at[op].job;
        stretch on_job = {goal->least.release[job], 0};
        sj_neighbours before = sj_job_neighbours(goal->instance, op, SJ_BEFORE);
        for (int32_t k = 0; k < before.count; k++) {
            stretch through = path_to(desk, sj_neighbour(before, k));
            through.length += goal->instance->operations.at[sj_neighbour(before, k)].lag;
            on_job = longer(on_job, through);
        }
        stretch on_unit = pass->previous[op] < 0 ? (stretch){0} : path_to(desk, pass->previous[op]);
        on_unit.length += sj_pass_unit_wait(pass, plan, op);
        stretch path = longer(on_job, on_unit);
        sj_pass_mark(pass, op, on_job.length, on_unit.length);
        pass->start[op] = path.length;
        pass->end[op] = path.length + goal->least.gap[plan->mode[op]];
        variance[op] = path.variance + t->variance[plan->mode[op]];
    }
    sj_pass_sum_up(pass);
}

static stretch critical_path(const sj_outcome *outcome)
{
    const sjssp_instance *instance = outcome->desk->goal->instance;
    stretch path = {0};
    for (int32_t job = 0; job < instance->jobs.count; job++)
        path = longer(path, path_to(outcome->desk, sj_last_operation(instance, job)));
    return path;
}

static double chance_of(stretch path, double deadline)
{
    if (path.variance == 0)
        return !sj_exceeds(path.length, deadline);
    return sj_normal_tails((deadline - path.length) / sqrt(path.variance)).below;
}

static double value(const sj_outcome *outcome)
{
    return chance_of(critical_path(outcome), outcome->desk->goal->parameter);
}

/* The deviate itself, since its probability is flat in both tails. */
static double guide(const sj_outcome *outcome)
{
    stretch path = critical_path(outcome);
    double sd = fmax(sqrt(path.variance), 1e-6 * path.length + SJ_ABSOLUTE_SLACK);
    return (path.length - outcome->desk->goal->parameter) / sd;
}

/* The variance of so much work taken from the front of a sorted list, the last mode in part. */
static double variance_of(const stretch *sums, int32_t count, double length)
{
    if (length <= 0 || length >= sums[count].length)
        return length <= 0 ? 0 : sums[count].variance;
    int32_t low = 0;
    for (int32_t span = count; span > 1; span -= span / 2)
        low += (sums[low + span / 2].length < length) * (span / 2);
    double share = (length - sums[low].length) / (sums[low + 1].length - sums[low].length);
    return sums[low].variance + share * (sums[low + 1].variance - sums[low].variance);
}

/*
 * Any operations may come to make up the critical path. Within the deadline the steadiest would be
 * best, and past it the wildest. Either way a longer path is worse still: past the deadline, its
 * excess grows faster than the most variance that it can have.
 */
static double bound(const sj_goal *goal, const sj_relaxation *relaxation)
{
    const tables *t = goal->data;
    double length = relaxation->makespan;
    double variance = !sj_exceeds(length, goal->parameter)
                          ? variance_of(t->steadiest, t->count, length - t->certain)
                          : variance_of(t->wildest, t->count, length) + t->timeless;
    return chance_of((stretch){length, variance}, goal->parameter);
}

static int compare_steadiness(const void *left, const void *right)
{
    const stretch *a = left, *b = right;
    return SJ_COMPARE(a->variance / a->length, b->variance / b->length);
}

static void fill_tables(tables *t, const sj_goal *goal)
{
    const sjssp_instance *instance = goal->instance;
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        const sj_dist *dist = instance->sources.dist[instance->modes.at[mode].duration.source];
        stretch own = {goal->least.gap[mode], dist ? dist->variance : 0};
        t->variance[mode] = own.variance;
        if (own.length > 0)
            t->steadiest[++t->count] = own;
        else
            t->timeless += own.variance;
    }
    qsort(t->steadiest + 1, (size_t)t->count, sizeof(stretch), compare_steadiness);
    for (int32_t i = 1; i <= t->count; i++)
        t->wildest[i] = t->steadiest[t->count + 1 - i];
    for (int32_t i = 1; i <= t->count; i++) {
        t->steadiest[i].length += t->steadiest[i - 1].length;
        t->steadiest[i].variance += t->steadiest[i - 1].variance;
        t->wildest[i].length += t->wildest[i - 1].length;
        t->wildest[i].variance += t->wildest[i - 1].variance;
    }
    for (int32_t job = 0; job < instance->jobs.count; job++)
        t->certain = SJ_MAX(t->certain, goal->least.release[job]);
    double setup = 0;
    for (int32_t i = 0; i < instance->setups.count; i++)
        setup = SJ_MAX(setup, instance->setups.at[i].time);
    for (int32_t op = 0; op < instance->operations.count; op++)
        t->certain += SJ_MAX(setup, instance->operations.at[op].lag);
    t->certain += instance->setups.count > 0 ? setup : 0;
}

sjssp_status sj_fill_pert(sj_goal *goal, double deadline, sj_arena *arena, sjssp_error *error)
{
    static const sj_formula formula = {value, follow_paths, .room = room, .guide = guide};
    if (!sj_goal_promises(goal, SJ_MAKESPAN))
        return SJ_BAD_ARGUMENT(error, "model=pert takes only measure=makespan");
    SJ_TRY(sj_require_no_downtime(goal->instance, error));
    SJ_TRY(sj_require_sure_orders(goal->instance, error));
    int32_t modes = goal->instance->modes.count;
    tables *t = SJ_ARRAY(arena, tables, 1);
    tables made = {SJ_ARRAY(arena, double, modes), SJ_ARRAY(arena, stretch, modes + 1),
                   SJ_ARRAY(arena, stretch, modes + 1)};
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    *t = made;
    fill_tables(t, goal);
    goal->formula = &formula;
    goal->data = t;
    goal->parameter = deadline;
    goal->claims_chance = true;
    goal->follows_measure = goal->instance->sources.outcomes == 1;
    goal->bound = bound;
    return SJSSP_OK;
}
