/* What the parts of the utility objective share. */
#ifndef SJ_OBJECTIVE_UTILITY_H
#define SJ_OBJECTIVE_UTILITY_H

#include "objective/builtin.h"
#include "random/cdf.h"

typedef struct sj_utility_tables {
    const sj_cdf *cdfs; /* by variate */
    double *penalty;    /* by operation */
    bool stepped;       /* no duration is continuous */
} sj_utility_tables;

/* By operation, unless it says otherwise. The starts are those of the workspace's pass. */
typedef struct sj_utility_scratch {
    const sj_cdf **cdf;
    double *earliest;             /* its release, or the end of its unit's first setup */
    const sj_calendar **calendar; /* of its unit; null if that never pauses */
    /* The latest possible end of it and of all before it on its unit, in that unit's working time.
     */
    double *latest_end;
    double penalties; /* of the whole plan that was timed last */
    int32_t *next;    /* on its unit, or -1 */
    double *work[4];
} sj_utility_scratch;

/* A duration's mean plus so many standard deviations, within its range. */
static inline double sj_buffered(const sj_cdf *cdf, double factor)
{
    return sj_clamp(cdf->mean + factor * cdf->sd, cdf->low, cdf->top);
}

/* The formula's `time`. */
void sj_utility_plan_starts(sj_workspace *workspace, const sj_plan *plan);

/* Link a plan's operations on their units, and look up their cdfs. */
void sj_utility_begin(sj_workspace *workspace, const sj_plan *plan);

/* After that, fill in the scratch's `next`, which scoring a plan does not need. */
void sj_utility_link_next(sj_workspace *workspace, const sj_plan *plan);

/* Fix an operation's start. Those that precede it have theirs. */
void sj_utility_place(sj_workspace *workspace, int32_t op, double start);

/* Step on to the next predecessor that could still be running at `time`. False if there is none. */
static inline bool sj_next_overlap(sj_predecessor *before, const sj_workspace *workspace,
                                   double time)
{
    const sj_utility_scratch *r = workspace->scratch;
    return sj_next_predecessor(before, &workspace->pass) &&
           (!before->on_unit || r->latest_end[before->op] + before->delay >
                                    sj_worked_in(r->calendar[before->op], time));
}

#define SJ_FOR_OVERLAPS(p, workspace, op, time)                                                    \
    for (sj_predecessor p = sj_predecessors_of(&(workspace)->pass, op);                            \
         sj_next_overlap(&(p), workspace, time);)

/*
 * A predecessor that starts at a time. A lag after it passes on the clock, and a setup in its
 * unit's working time.
 */
typedef struct sj_obstacle {
    const sj_cdf *cdf;
    const sj_calendar *calendar;
    double start, lag, setup;
} sj_obstacle;

static inline sj_obstacle sj_obstacle_of(const sj_workspace *workspace, sj_predecessor before)
{
    const sj_utility_scratch *r = workspace->scratch;
    return (sj_obstacle){r->cdf[before.op], r->calendar[before.op],
                         workspace->pass.start[before.op], before.on_unit ? 0 : before.delay,
                         before.on_unit ? before.delay : 0};
}

/* When it is out of the way, if it takes this long. */
static inline double sj_cleared_by(sj_obstacle o, double duration)
{
    return o.calendar ? sj_work_in(o.calendar, o.start, duration + o.setup).end + o.lag
                      : o.start + (o.lag + o.setup) + duration;
}

/* The reverse: the longest that it may take, to be out of the way by a time. */
static inline double sj_room_until(sj_obstacle o, double time)
{
    if (!o.calendar || time - o.lag < o.start)
        return time - (o.start + (o.lag + o.setup));
    return sj_worked_by(o.calendar, time - o.lag) - sj_worked_by(o.calendar, o.start) - o.setup;
}

/* The last of its steps that is out of the way by a time, rounding aside; or -1. */
static inline int32_t sj_step_by(sj_obstacle o, double time)
{
    return sj_cdf_step(o.cdf, sj_room_until(o, time) + (sj_just_after(time) - time));
}

/* The chance that it is still in the way at a time. */
static inline double sj_still_running(sj_obstacle o, double time)
{
    double rounding = o.cdf->step_count > 0 ? sj_just_after(time) - time : 0;
    return sj_cdf_survival(o.cdf, sj_room_until(o, time) + rounding);
}

/* Nothing is planned to start in a break. */
static inline double sj_next_opening(const sj_workspace *workspace, int32_t op, double time)
{
    return sj_work_in(((const sj_utility_scratch *)workspace->scratch)->calendar[op], time, 0)
        .start;
}

/* The expected penalty of starting an operation at this time. */
double sj_utility_penalty(const sj_workspace *workspace, int32_t op, double start);

/* The soonest start that is allowed, and the soonest that risks no penalty. */
sj_window sj_utility_range(const sj_workspace *workspace, int32_t op);

double sj_utility_of_makespan(const sj_workspace *workspace, double makespan);

/* As `settle`, for stepped durations alone, and giving up after so many steps. */
bool sj_utility_try_ends(sj_workspace *workspace, sj_plan *plan, double cutoff, sj_watch watch,
                         int64_t steps);

void sj_utility_adopt(sj_workspace *workspace, sj_plan *plan, const double *starts);
void sj_utility_tune(sj_workspace *workspace, sj_plan *plan, sj_watch watch);
bool sj_utility_settle(sj_workspace *workspace, sj_plan *plan, double cutoff, sj_watch watch);

#endif
