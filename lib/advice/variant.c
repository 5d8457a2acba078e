#include "advice/variant.h"

#include "advice/common_draws.h"
#include "dispatch/follow.h"
#include "dispatch/timetable.h"
#include "evaluate/final.h"
#include "random/rng.h"

enum { FEWEST_SCENARIOS = 2, BATCHES = 20 };

sjssp_status sj_variant_open(sj_variant *v, sj_question *q, const sjssp_instance *instance,
                             const sjssp_schedule *schedule, bool loose, sjssp_error *error)
{
    sj_call *call = &q->call;
    *v = (sj_variant){q, .instance = sj_instance_share(instance)};
    SJ_TRY(sj_objective_problem(&call->objective, instance, &v->memory, &call->fault, &v->problem,
                                error));
    int execution = (int)sj_call_option(call, SJ_EXECUTION);
    v->problem.flexible =
        execution == SJ_FLEXIBLE || (execution == SJ_AS_PLANNED && schedule->flexible);
    v->variates = sj_variates_like(&v->memory, instance, call->problem.instance);
    v->plan = sj_plan_new(&v->memory, instance);
    v->starts = SJ_ARRAY(&v->memory, double, v->plan.count);
    v->fresh = loose ? SJ_ARRAY(&v->memory, bool, v->plan.count) : NULL;
    if (v->memory.failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY_AT(sj_schedule_plan(schedule, instance, &v->plan, v->starts, v->fresh, error),
              "the plan does not fit the instance");
    if (sj_call_holds_to_plan(call) && !loose)
        SJ_TRY_AT(sj_timetable_check(instance, &v->plan, v->starts, error),
                  "the plan does not fit the instance");
    if (v->problem.flexible)
        SJ_TRY_AT(sj_schedule_priorities(schedule, instance, &v->plan, v->starts, NULL, &v->memory,
                                         &v->priorities, error),
                  "the plan does not fit the instance");
    return SJSSP_OK;
}

void sj_variant_close(sj_variant *v)
{
    sj_arena_free(&v->memory);
    sj_arena_free(&v->simulated);
    sjssp_instance_free(v->instance);
    *v = (sj_variant){0};
}

sj_scenarios sj_variant_scenarios(const sj_variant *v, int32_t sample, int32_t count)
{
    const sj_call *call = &v->question->call;
    uint64_t seed =
        sample > 0 ? sj_seed_branch(sj_seed_branch(call->seed, SJ_SEED_SEARCH), (uint64_t)sample)
                   : call->seed;
    sj_scenarios set =
        sj_final_sample(v->instance, call->isa, seed, SJ_MAX(count, FEWEST_SCENARIOS));
    set.variates = &v->variates;
    sj_scenarios_enumerate(&set, set.count);
    return set;
}

static const double *held_starts(const sj_variant *v)
{
    return sj_call_holds_to_plan(&v->question->call) ? v->starts : NULL;
}

sjssp_status sj_variant_simulate(sj_variant *v, int32_t sample, int32_t count, double until,
                                 sjssp_error *error)
{
    sj_call *call = &v->question->call;
    sj_scenarios set = sj_variant_scenarios(v, sample, count);
    sj_arena scratch = {0};
    sj_arena_free(&v->simulated);

    sj_simulator simulator = sj_simulator_new(&scratch, call, &v->problem, 0, call->threads, 1,
                                              (size_t)SJ_MAX(set.count, FEWEST_SCENARIOS));
    v->profile = sj_profile_new(&v->simulated, v->instance, SJ_MAX(set.count, FEWEST_SCENARIOS),
                                call->threads);
    sj_candidate candidate = {&v->plan, held_starts(v), &v->profile, .priorities = v->priorities};
    bool failed = scratch.failed || v->simulated.failed;
    if (!failed)
        sj_simulate(&simulator, &set, &candidate, 1, until, SJ_FINAL_GRACE);
    if (!failed && set.count == 0) {
        set = sj_variant_scenarios(v, sample, FEWEST_SCENARIOS);
        sj_simulate(&simulator, &set, &candidate, 1, INFINITY, INFINITY);
    }
    if (!failed) {
        v->estimate = candidate.estimate;
        v->costs = v->profile.makespan;
        v->costs.stride = candidate.costs.stride;
        size_t cells = (size_t)v->problem.more_series * v->costs.stride + (size_t)set.count;
        v->costs.value =
            sj_arena_copy(&v->simulated, candidate.costs.value, cells * sizeof(double));
    }
    sj_arena_free(&scratch);
    return failed || v->simulated.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sj_rerun sj_variant_rerun(const sj_variant *v, sj_arena *arena)
{
    return sj_rerun_of(arena, v->instance, &v->plan, v->priorities, held_starts(v));
}

sj_estimate sj_paired_difference(sj_series a, sj_series b)
{
    if (a.weight || b.weight)
        return (sj_estimate){
            sj_series_mean(a) - sj_series_mean(b),
            hypot(sj_series_standard_error(a, -INFINITY), sj_series_standard_error(b, -INFINITY))};
    int32_t count = SJ_MIN(a.count, b.count);
    double mean = 0, squares = 0;
    for (int32_t i = 0; i < count; i++)
        mean += (a.value[i] - b.value[i]) / count;
    for (int32_t i = 0; i < count; i++)
        squares += pow(a.value[i] - b.value[i] - mean, 2);
    return (sj_estimate){mean, count > 1 ? sqrt(squares / (count - 1) / count) : fabs(mean)};
}

static double cost_of_part(const sj_variant *v, int32_t first, int32_t end)
{
    sj_series part = {v->costs.value + first, NULL, end - first, v->costs.stride};
    return sj_risk_cost(&v->problem, part);
}

/* Under any risk but the mean, the error is by batch means (see Law and Kelton 2000). */
sj_estimate sj_variant_saving(const sj_variant *base, const sj_variant *changed)
{
    if (base->costs.weight || changed->costs.weight)
        return (sj_estimate){
            sj_problem_cost(&base->problem, base->estimate.value - changed->estimate.value),
            hypot(base->estimate.standard_error, changed->estimate.standard_error)};
    if (base->problem.risk == &sj_mean_risk)
        return sj_paired_difference(base->costs, changed->costs);
    int32_t count = SJ_MIN(base->costs.count, changed->costs.count),
            batches = SJ_MIN(BATCHES, count);
    double parts[2][BATCHES];
    for (int32_t i = 0; i < batches; i++) {
        int32_t first = (int32_t)((int64_t)count * i / batches),
                end = (int32_t)((int64_t)count * (i + 1) / batches);
        parts[0][i] = cost_of_part(base, first, end);
        parts[1][i] = cost_of_part(changed, first, end);
    }
    return (sj_estimate){cost_of_part(base, 0, count) - cost_of_part(changed, 0, count),
                         sj_paired_difference((sj_series){parts[0], NULL, batches},
                                              (sj_series){parts[1], NULL, batches})
                             .standard_error};
}

double sj_variant_on_time(const sj_variant *v, int32_t job)
{
    return v->instance->jobs.at[job].due.variate < 0 ? NAN : sj_profile_on_time(&v->profile, job);
}
