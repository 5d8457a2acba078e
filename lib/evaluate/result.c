#include "evaluate/result.h"

#include "model/schedule.h"
#include "objective/sum.h"

const char *const sj_stop_reason_names[] = {"finished",  "optimal", "time-limit", "iteration-limit",
                                            "cancelled", "target",  NULL};

const char *sjssp_stop_reason_name(sjssp_stop_reason reason)
{
    return SJ_NAME_AT(sj_stop_reason_names, reason);
}

sjssp_status sj_result_add_profile(sjssp_result *result, const sjssp_instance *instance,
                                   int32_t scenarios, int32_t threads, sj_profile **profile,
                                   sjssp_error *error)
{
    result->profile = sj_profile_new(&result->memory, instance, scenarios, threads);
    *profile = &result->profile;
    return result->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_result_keep_costs(sjssp_result *result, const sj_problem *problem, sj_series costs,
                                  sjssp_error *error)
{
    bool makespan = sj_problem_has(problem, SJ_MAKESPAN);
    costs = makespan ? result->profile.makespan : costs;
    result->costs = costs.value;
    if (costs.value && (!makespan || problem->parts.count > 0)) {
        double *kept =
            sj_arena_copy(&result->memory, costs.value, (size_t)costs.count * sizeof *kept);
        sj_weigh_shared_costs(problem, kept, kept ? costs.count : 0);
        result->costs = kept;
    }
    return result->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_note_edits(const sjssp_schedule *schedule, bool held, sj_names *notes,
                           sjssp_error *error)
{
    if (schedule->edited.count == 0 || (held && schedule->keeps_edits))
        return SJSSP_OK;
    return sj_add_note(notes, error,
                       "edited starts are not kept, as only the plan's %s: %s. To hold one, give "
                       "its step \"pinned\" or a \"release\" in the orders",
                       schedule->priorities ? "priorities count" : "order counts",
                       sj_mentioned(&schedule->edited).text);
}

sjssp_status sj_result_deliver(sjssp_result *built, sjssp_status status, sjssp_result **out)
{
    if (status == SJSSP_OK)
        *out = built;
    else
        sjssp_result_free(built);
    return status;
}

void sjssp_result_free(sjssp_result *result)
{
    if (!result)
        return;
    sjssp_schedule_free(result->schedule);
    sjssp_schedule_free(result->mean_plan);
    sj_names_free(&result->notes);
    sj_arena_free(&result->memory);
    sj_free(result);
}

sjssp_status sjssp_result_schedule(const sjssp_result *result, sjssp_schedule **schedule,
                                   sjssp_error *error)
{
    SJ_REQUIRE_OUT(schedule);
    SJ_REQUIRE(result);
    *schedule = sj_schedule_share(result->schedule);
    return SJSSP_OK;
}

double sjssp_result_value(const sjssp_result *result)
{
    return result ? result->schedule->value : NAN;
}

double sjssp_result_standard_error(const sjssp_result *result)
{
    return result ? result->schedule->standard_error : NAN;
}

double sjssp_result_bound(const sjssp_result *result)
{
    return result ? result->schedule->bound : NAN;
}

sjssp_optimality sjssp_result_optimality(const sjssp_result *result)
{
    return result ? result->schedule->optimality : -1;
}

double sjssp_result_mean_plan_value(const sjssp_result *result)
{
    return result ? sjssp_schedule_value(result->mean_plan) : NAN;
}

double sjssp_result_rule_value(const sjssp_result *result)
{
    return result ? result->rule_value : NAN;
}

sjssp_stop_reason sjssp_result_stop_reason(const sjssp_result *result)
{
    return result ? result->stop_reason : -1;
}

int64_t sjssp_result_iterations(const sjssp_result *result)
{
    return result ? result->iterations : -1;
}

double sjssp_result_elapsed(const sjssp_result *result)
{
    return result ? result->elapsed : NAN;
}

int32_t sjssp_result_method_count(const sjssp_result *result)
{
    return result ? result->methods.count : -1;
}

const char *sjssp_result_method_name(const sjssp_result *result, int32_t index)
{
    return result && sj_within(index, result->methods.count) ? result->methods.name[index] : NULL;
}

double sjssp_result_method_seconds(const sjssp_result *result, int32_t index)
{
    return sjssp_result_method_name(result, index) ? result->methods.seconds[index] : NAN;
}

const char *sjssp_result_kernel(const sjssp_result *result)
{
    return result ? result->kernel : NULL;
}

int64_t sjssp_result_scenarios(const sjssp_result *result)
{
    return result ? result->profile.makespan.count : -1;
}

int32_t sjssp_result_is_exact(const sjssp_result *result)
{
    return result ? result->profile.makespan.weight != NULL : -1;
}

double sjssp_result_makespan_mean(const sjssp_result *result)
{
    return result ? sj_series_mean(result->profile.makespan) : NAN;
}

double sjssp_result_makespan_standard_error(const sjssp_result *result)
{
    return result ? sj_series_standard_error(result->profile.makespan, -INFINITY) : NAN;
}

double sjssp_result_makespan_sd(const sjssp_result *result)
{
    return result ? sqrt(sj_series_variance(result->profile.makespan, -INFINITY)) : NAN;
}

static bool is_level(double level)
{
    return level >= 0 && level <= 1;
}

double sjssp_result_makespan_quantile(const sjssp_result *result, double level)
{
    return result && is_level(level) ? sj_series_quantile(result->profile.makespan, level) : NAN;
}

double sjssp_result_makespan_probability(const sjssp_result *result, double deadline)
{
    if (!result || isnan(deadline))
        return NAN;
    return sj_series_share_within(result->profile.makespan, deadline);
}

const double *sjssp_result_makespans(const sjssp_result *result, const double **probabilities)
{
    SJ_GIVE(probabilities, result ? result->profile.makespan.weight : NULL);
    return result ? result->profile.makespan.value : NULL;
}

const double *sjssp_result_costs(const sjssp_result *result)
{
    return result ? result->costs : NULL;
}

double sjssp_result_mean_cost(const sjssp_result *result)
{
    if (!result || !result->costs)
        return NAN;
    sj_series all = result->profile.makespan;
    return sj_series_mean((sj_series){result->costs, all.weight, all.count});
}

static bool has_job(const sjssp_result *result, int32_t job)
{
    return result && sj_within(job, result->schedule->instance->jobs.count) &&
           !result->schedule->instance->jobs.at[job].cancelled;
}

double sjssp_result_job_quantile(const sjssp_result *result, int32_t job, double level)
{
    if (!has_job(result, job) || !is_level(level))
        return NAN;
    return sj_quantile_if_present(sj_profile_completions(&result->profile, job), level);
}

double sjssp_result_job_mean(const sjssp_result *result, int32_t job)
{
    if (!has_job(result, job))
        return NAN;
    sj_series completions = sj_profile_completions(&result->profile, job);
    double came = 1 - sj_series_share_within(completions, SJ_ABSENT);
    return came > 0 ? sj_series_clamped_mean(completions, 0, INFINITY) / came : NAN;
}

double sjssp_result_job_on_time(const sjssp_result *result, int32_t job)
{
    return has_job(result, job) ? sj_profile_on_time(&result->profile, job) : NAN;
}

static double criticality(const sjssp_result *result, int32_t operation, bool focused)
{
    if (!result || !sj_within(operation, result->schedule->plan.count))
        return NAN;
    if (result->schedule->instance->operations.at[operation].state >= SJSSP_STATE_FINISHED)
        return 0;
    const sj_tally *tally = result->profile.tallies;
    focused = focused && result->profile.focus != SJ_ON_MAKESPAN;
    return (double)(focused ? tally->focal : tally->critical)[operation] / (double)tally->total;
}

double sjssp_result_criticality(const sjssp_result *result, int32_t operation)
{
    return criticality(result, operation, false);
}

double sjssp_result_objective_criticality(const sjssp_result *result, int32_t operation)
{
    return criticality(result, operation, true);
}

const char *sjssp_result_note(const sjssp_result *result, int32_t index)
{
    return result ? sj_names_at(&result->notes, index) : NULL;
}

double sjssp_result_simulated_probability(const sjssp_result *result)
{
    return result ? sjssp_result_makespan_probability(result, result->deadline) : NAN;
}

double sjssp_result_postponement_probability(const sjssp_result *result, int32_t operation)
{
    if (!result || !result->held || !sj_within(operation, result->schedule->plan.count))
        return NAN;
    const sj_tally *tally = result->profile.tallies;
    return (double)tally->postponed[operation] / (double)tally->total;
}

double sjssp_result_mean_postponements(const sjssp_result *result)
{
    double sum = sjssp_result_postponement_probability(result, 0);
    for (int32_t op = 1; !isnan(sum) && op < result->schedule->plan.count; op++)
        sum += sjssp_result_postponement_probability(result, op);
    return sum;
}

const char *sjssp_change_name(sjssp_change change)
{
    static const char *const names[] = {"none", "moved", "new"};
    return SJ_NAME_AT(names, change);
}

sjssp_change sjssp_result_change(const sjssp_result *result, int32_t operation)
{
    if (!result || !result->changes || !sj_within(operation, result->schedule->plan.count))
        return -1;
    return result->changes[operation];
}
