#include "evaluate/profile.h"

#include "objective/measure.h"

#include <string.h>

enum { MOST_COMPLETIONS = 1 << 22 };

sj_profile sj_profile_new(sj_arena *arena, const sjssp_instance *instance, int32_t scenarios,
                          int32_t threads)
{
    int32_t jobs = instance->jobs.count;
    int32_t capacity = SJ_MIN(scenarios, SJ_MAX(MOST_COMPLETIONS / jobs, SJ_BLOCK));
    sj_profile profile = {
        .makespans = SJ_ARRAY(arena, double, scenarios),
        .weights = SJ_ARRAY(arena, double, instance->variates.outcomes),
        .completions = SJ_RAW_ARRAY(arena, double, (size_t)jobs *(size_t)capacity),
        .capacity = capacity,
        .tallies = SJ_ARRAY(arena, sj_tally, threads),
        .threads = threads,
    };
    for (int32_t t = 0; !arena->failed && t < threads; t++) {
        profile.tallies[t].late = SJ_ARRAY(arena, uint64_t, jobs);
        profile.tallies[t].absent = SJ_ARRAY(arena, uint64_t, jobs);
        profile.tallies[t].critical = SJ_ARRAY(arena, uint64_t, instance->operations.count);
        profile.tallies[t].focal = SJ_ARRAY(arena, uint64_t, instance->operations.count);
        profile.tallies[t].postponed = SJ_ARRAY(arena, uint64_t, instance->operations.count);
    }
    return profile;
}

void sj_profile_begin(sj_profile *profile, const sj_problem *problem)
{
    const sjssp_instance *instance = problem->instance;
    profile->focus = problem->focus;
    for (sj_tally *tally = profile->tallies; tally < profile->tallies + profile->threads; tally++) {
        tally->total = 0;
        memset(tally->late, 0, (size_t)instance->jobs.count * sizeof(uint64_t));
        memset(tally->absent, 0, (size_t)instance->jobs.count * sizeof(uint64_t));
        memset(tally->critical, 0, (size_t)instance->operations.count * sizeof(uint64_t));
        memset(tally->focal, 0, (size_t)instance->operations.count * sizeof(uint64_t));
        memset(tally->postponed, 0, (size_t)instance->operations.count * sizeof(uint64_t));
    }
}

/* The tally's measure of some lanes: their probability in units of 2^-62, or else their number. */
static uint64_t weigh(uint64_t lanes, const uint64_t *units)
{
    if (!units)
        return (uint64_t)sj_bit_count(lanes);
    uint64_t sum = 0;
    for (; lanes; lanes >>= 1, units++)
        sum += (lanes & 1) * *units;
    return sum;
}

void sj_profile_add_completions(sj_profile *profile, const sj_pass *pass, const sj_block *block)
{
    int32_t first = block->first, count = SJ_MIN(block->count, profile->capacity - first);
    for (int32_t job = 0; count > 0 && job < pass->instance->jobs.count; job++) {
        double *row = profile->completions + (size_t)job * (size_t)profile->capacity + first;
        memcpy(row, pass->done + (size_t)job * (size_t)block->lanes, (size_t)count * sizeof *row);
        sj_lanes_fill(row, pass->absent[job] & UINT64_MAX >> (SJ_BLOCK - count), SJ_ABSENT);
    }
}

void sj_profile_add(sj_profile *profile, int32_t thread, sj_workspace *workspace,
                    const sj_plan *plan, const sj_block *block, const double *weights,
                    bool traced_back)
{
    sj_pass *pass = &workspace->pass;
    int32_t first = block->first;
    uint64_t all = UINT64_MAX >> (SJ_BLOCK - block->count);
    uint64_t lane_units[SJ_BLOCK] = {0}, *units = weights ? lane_units : NULL;
    for (int32_t lane = 0; weights && lane < block->count; lane++)
        lane_units[lane] = (uint64_t)(weights[first + lane] * 0x1p62);
    sj_tally *tally = &profile->tallies[thread];
    tally->total += weigh(all, units);

    double *makespan = profile->makespans + first;
    sj_pass_makespan(pass, block, makespan);
    sj_profile_add_completions(profile, pass, block);
    sj_outcome outcome = {plan, block, workspace};
    for (int32_t job = 0; job < pass->instance->jobs.count; job++) {
        tally->late[job] += weigh(sj_late_lanes(&outcome, job), units);
        tally->absent[job] += weigh(pass->absent[job], units);
        pass->trace.job_lanes[job] = sj_pass_ends_last(pass, block, makespan, job);
    }
    if (!traced_back)
        sj_pass_trace_back(pass, plan);
    for (int32_t op = 0; op < plan->count; op++)
        tally->critical[op] += weigh(pass->trace.critical[op], units);
    for (int32_t op = 0; plan->planned && op < plan->count; op++)
        tally->postponed[op] += weigh(pass->trace.postponed[op] & all, units);
    if (profile->focus == SJ_ON_MAKESPAN)
        return;
    for (int32_t job = 0; !traced_back && job < pass->instance->jobs.count; job++)
        pass->trace.job_lanes[job] = profile->focus == SJ_ON_LATE_JOBS
                                         ? sj_late_lanes(&outcome, job)
                                         : all & ~pass->absent[job];
    if (!traced_back)
        sj_pass_trace_back(pass, plan);
    for (int32_t op = 0; op < plan->count; op++)
        tally->focal[op] +=
            weigh((traced_back ? pass->trace.focal : pass->trace.critical)[op], units);
}

void sj_profile_end(sj_profile *profile, const sjssp_instance *instance, int32_t count,
                    const double *weights)
{
    if (weights)
        memcpy(profile->weights, weights, (size_t)count * sizeof *weights);
    profile->makespan = (sj_series){profile->makespans, weights ? profile->weights : NULL, count};
    profile->kept = SJ_MIN(count, profile->capacity);
    profile->completions_weighted = weights != NULL;
    sj_tally *sum = profile->tallies;
    for (const sj_tally *tally = sum + 1; tally < sum + profile->threads; tally++) {
        sum->total += tally->total;
        for (int32_t job = 0; job < instance->jobs.count; job++) {
            sum->late[job] += tally->late[job];
            sum->absent[job] += tally->absent[job];
        }
        for (int32_t op = 0; op < instance->operations.count; op++) {
            sum->critical[op] += tally->critical[op];
            sum->focal[op] += tally->focal[op];
            sum->postponed[op] += tally->postponed[op];
        }
    }
}

sj_series sj_profile_completions(const sj_profile *profile, int32_t job)
{
    return (sj_series){profile->completions + (size_t)job * (size_t)profile->capacity,
                       profile->completions_weighted ? profile->weights : NULL, profile->kept};
}

double sj_profile_on_time(const sj_profile *profile, int32_t job)
{
    const sj_tally *tally = profile->tallies;
    uint64_t came = tally->total - tally->absent[job];
    return came > 0 ? (double)(came - tally->late[job]) / (double)came : NAN;
}

double sj_quantile_if_present(sj_series times, double level)
{
    double absent = sj_series_share_within(times, SJ_ABSENT);
    if (absent > 0)
        level = fmin(1, absent + fmax(1e-9, level * (1 - absent)));
    double time = sj_series_quantile(times, level);
    return time < 0 ? NAN : time;
}
