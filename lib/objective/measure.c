#include "objective/measure.h"

#include "base/options.h"
#include "model/progress.h"

#include <string.h>

static const double *job_row(const sj_outcome *outcome, const double *rows, int32_t job)
{
    return rows + (size_t)job * (size_t)outcome->block->lanes;
}

static void makespan(const sj_outcome *outcome, double *costs)
{
    sj_pass_makespan(&outcome->workspace->pass, outcome->block, costs);
}

static void critical_if_last(const sj_outcome *outcome, uint64_t *lanes)
{
    double last[SJ_BLOCK];
    makespan(outcome, last);
    for (int32_t job = 0; job < outcome->workspace->pass.instance->jobs.count; job++)
        lanes[job] |= sj_pass_ends_last(&outcome->workspace->pass, outcome->block, last, job);
}

static void completion(const sj_outcome *outcome, double *costs)
{
    const sjssp_instance *instance = outcome->workspace->pass.instance;
    int32_t count = outcome->block->count;
    memset(costs, 0, (size_t)count * sizeof *costs);
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        double scratch[SJ_BLOCK];
        const double *done = job_row(outcome, outcome->workspace->pass.done, job);
        const double *weight =
            sj_block_row(outcome->block, instance->jobs.at[job].weight.variate, scratch);
        for (int32_t lane = 0; lane < count; lane++)
            costs[lane] += weight[lane] * done[lane];
    }
}

/*
 * Progress moves a job's release on to when it can go on. Its time in the shop still counts from
 * the release that it was given, or from its start if that came sooner.
 */
static const double *entry_row(const sj_outcome *outcome, int32_t number, double scratch[SJ_BLOCK])
{
    const sjssp_instance *instance = outcome->workspace->pass.instance;
    const sj_job *job = &instance->jobs.at[number];
    if (sj_resolve(instance, &job->release)->dist && !sj_job_under_way(instance, number))
        return sj_block_row(outcome->block, job->release.variate, scratch);
    double entry = fmin(sj_quantity_mean(instance, &job->release),
                        instance->details.at[job->operations.first].start);
    for (int32_t lane = 0; lane < outcome->block->count; lane++)
        scratch[lane] = entry;
    return scratch;
}

static void flow_time(const sj_outcome *outcome, double *costs)
{
    const sjssp_instance *instance = outcome->workspace->pass.instance;
    memset(costs, 0, (size_t)outcome->block->count * sizeof *costs);
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        double scratch[2][SJ_BLOCK];
        const double *done = job_row(outcome, outcome->workspace->pass.done, job);
        const double *entry = entry_row(outcome, job, scratch[0]);
        const double *weight =
            sj_block_row(outcome->block, instance->jobs.at[job].weight.variate, scratch[1]);
        for (int32_t lane = 0; lane < outcome->block->count; lane++)
            costs[lane] += weight[lane] * SJ_MAX(done[lane] - entry[lane], 0);
    }
}

const double *sj_due_row(const sj_outcome *outcome, int32_t job, double scratch[SJ_BLOCK])
{
    const sj_pass *pass = &outcome->workspace->pass;
    int32_t variate = pass->instance->jobs.at[job].due.variate;
    if (variate < 0)
        return NULL;
    const double *due = sj_block_row(outcome->block, variate, scratch);
    if (!pass->absent[job])
        return due;
    memmove(scratch, due, (size_t)outcome->block->lanes * sizeof *due);
    sj_lanes_fill(scratch, pass->absent[job], INFINITY);
    return scratch;
}

/* The sum over late jobs of weight times tardiness to the power 0, 1 or 2. */
static inline void sum_tardiness(const sj_outcome *outcome, int power, double *costs)
{
    const sjssp_instance *instance = outcome->workspace->pass.instance;
    int32_t count = outcome->block->count;
    memset(costs, 0, (size_t)count * sizeof *costs);
    for (int32_t number = 0; number < instance->jobs.count; number++) {
        const sj_job *job = &instance->jobs.at[number];
        double scratch[2][SJ_BLOCK];
        const double *due = sj_due_row(outcome, number, scratch[0]);
        if (!due)
            continue;
        const double *done = job_row(outcome, outcome->workspace->pass.done, number);
        const double *weight = sj_block_row(outcome->block, job->weight.variate, scratch[1]);
        for (int32_t lane = 0; lane < count; lane++) {
            double late = done[lane] - due[lane];
            double cost = weight[lane] * (power == 0 ? 1 : power == 1 ? late : late * late);
            costs[lane] += sj_exceeds(done[lane], due[lane]) ? cost : 0;
        }
    }
}

static void late_jobs(const sj_outcome *outcome, double *costs)
{
    sum_tardiness(outcome, 0, costs);
}

static void tardiness(const sj_outcome *outcome, double *costs)
{
    sum_tardiness(outcome, 1, costs);
}

static void squared_tardiness(const sj_outcome *outcome, double *costs)
{
    sum_tardiness(outcome, 2, costs);
}

static void nothing(const sj_outcome *outcome, double *costs)
{
    memset(costs, 0, (size_t)outcome->block->count * sizeof *costs);
}

/* Add a job's earliness against its desired start, to the power 1 or 2. */
static void add_early_start(const sj_outcome *outcome, int32_t number, int power, double *costs)
{
    const sjssp_instance *instance = outcome->workspace->pass.instance;
    const sj_job *job = &instance->jobs.at[number];
    const double *begun = job_row(outcome, outcome->workspace->pass.begun, number);
    double reported = instance->details.at[job->operations.first].start;
    for (int32_t lane = 0; job->earliness_weight > 0 && lane < outcome->block->count; lane++) {
        bool absent = job->cancelled || outcome->workspace->pass.absent[number] >> lane & 1;
        double start = isnan(reported) ? begun[lane] : reported;
        double early = absent ? 0 : SJ_MAX(job->desired_start - start, 0);
        costs[lane] += job->earliness_weight * early * (power == 2 ? early : 1);
    }
}

static void add_early_end(const sj_outcome *outcome, int32_t number, double *costs)
{
    double scratch[SJ_BLOCK];
    double weight = outcome->workspace->pass.instance->jobs.at[number].earliness_weight;
    const double *due = weight > 0 ? sj_due_row(outcome, number, scratch) : NULL;
    const double *done = job_row(outcome, outcome->workspace->pass.done, number);
    for (int32_t lane = 0; due && lane < outcome->block->count; lane++)
        if (isfinite(due[lane]) && sj_exceeds(due[lane], done[lane]))
            costs[lane] += weight * (due[lane] - done[lane]);
}

static void earliness_tardiness(const sj_outcome *outcome, double *costs)
{
    squared_tardiness(outcome, costs);
    for (int32_t job = 0; job < outcome->workspace->pass.instance->jobs.count; job++)
        add_early_start(outcome, job, 2, costs);
}

static void earliness(const sj_outcome *outcome, double *costs)
{
    const sjssp_instance *instance = outcome->workspace->pass.instance;
    nothing(outcome, costs);
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        if (instance->jobs.at[job].desired_start != 0)
            add_early_start(outcome, job, 1, costs);
        else
            add_early_end(outcome, job, costs);
    }
}

/* It is 0 in a scenario in which no job has a due date. */
static void max_lateness(const sj_outcome *outcome, double *costs)
{
    int32_t count = outcome->block->count;
    for (int32_t lane = 0; lane < count; lane++)
        costs[lane] = -INFINITY;
    for (int32_t job = 0; job < outcome->workspace->pass.instance->jobs.count; job++) {
        double scratch[SJ_BLOCK];
        const double *due = sj_due_row(outcome, job, scratch);
        const double *done = job_row(outcome, outcome->workspace->pass.done, job);
        for (int32_t lane = 0; due && lane < count; lane++)
            costs[lane] = SJ_MAX(costs[lane], done[lane] - due[lane]);
    }
    for (int32_t lane = 0; lane < count; lane++)
        costs[lane] = isinf(costs[lane]) ? 0 : costs[lane];
}

static void setup_time(const sj_outcome *outcome, double *costs)
{
    memcpy(costs, outcome->workspace->pass.setup_time,
           (size_t)outcome->block->count * sizeof *costs);
}

/* The lanes in which a job's lateness is above 0, or else is the largest. */
static uint64_t lanes_by_lateness(const sj_outcome *outcome, int32_t job, const double *largest)
{
    double scratch[SJ_BLOCK];
    const double *due = sj_due_row(outcome, job, scratch);
    const double *done = job_row(outcome, outcome->workspace->pass.done, job);
    uint64_t lanes = 0;
    for (int32_t lane = 0; due && lane < outcome->block->count; lane++)
        lanes |= (uint64_t)(largest ? done[lane] - due[lane] >= largest[lane]
                                    : sj_exceeds(done[lane], due[lane]))
                 << lane;
    return lanes;
}

uint64_t sj_late_lanes(const sj_outcome *outcome, int32_t job)
{
    return lanes_by_lateness(outcome, job, NULL);
}

void sj_critical_if_late(const sj_outcome *outcome, uint64_t *lanes)
{
    for (int32_t job = 0; job < outcome->workspace->pass.instance->jobs.count; job++)
        lanes[job] |= sj_late_lanes(outcome, job);
}

static void critical_if_latest(const sj_outcome *outcome, uint64_t *lanes)
{
    double largest[SJ_BLOCK];
    max_lateness(outcome, largest);
    for (int32_t job = 0; job < outcome->workspace->pass.instance->jobs.count; job++)
        lanes[job] |= lanes_by_lateness(outcome, job, largest);
}

static void never_critical(const sj_outcome *outcome, uint64_t *lanes)
{
    (void)outcome, (void)lanes;
}

static const char *const names[] = {
    "makespan",  "completion", "tardiness",    "late-jobs",  "earliness-tardiness",
    "earliness", "flow-time",  "max-lateness", "setup-time", NULL};

enum { USUAL = SJ_REGULAR | SJ_NEVER_NEGATIVE };

/* A relaxation's pass has the least setup time too, so that measure is its own bound. */
const sj_measure sj_measures[] = {
    {USUAL | SJ_CONVEX | SJ_MAKESPAN, 0, makespan, makespan, critical_if_last},
    {USUAL | SJ_CONVEX | SJ_COMPLETION | SJ_PRICED, 0, completion, completion,
     .focus = SJ_ON_ALL_JOBS},
    {USUAL | SJ_CONVEX | SJ_TARDINESS | SJ_PRICED, 0, tardiness, tardiness, sj_critical_if_late,
     .focus = SJ_ON_LATE_JOBS},
    {USUAL | SJ_LATE_JOBS | SJ_PRICED, 0, late_jobs, late_jobs, sj_critical_if_late,
     .focus = SJ_ON_LATE_JOBS},
    {SJ_NEVER_NEGATIVE | SJ_EARLY_STARTS, 0, earliness_tardiness, squared_tardiness,
     sj_critical_if_late, .focus = SJ_ON_LATE_JOBS},
    {SJ_NEVER_NEGATIVE | SJ_CONVEX | SJ_EARLY_STARTS | SJ_EARLY_ENDS, 0, earliness, nothing,
     never_critical},
    {USUAL | SJ_CONVEX | SJ_COMPLETION | SJ_PRICED, 0, flow_time, flow_time,
     .focus = SJ_ON_ALL_JOBS},
    {SJ_REGULAR | SJ_CONVEX, 0, max_lateness, max_lateness, critical_if_latest,
     .focus = SJ_ON_LATE_JOBS},
    {USUAL | SJ_CONVEX | SJ_SETUP_TIME | SJ_PRICED, 0, setup_time, setup_time, never_critical},
};

const sjssp_option sj_measure_option = SJ_CHOICE("measure", names, "what one scenario costs");
