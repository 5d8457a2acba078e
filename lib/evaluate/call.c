#include "evaluate/call.h"

#include "dispatch/simulation.h"
#include "model/schedule.h"

#include <assert.h>
#include <string.h>

enum { MOST_DEFAULT_THREADS = 16 };
static const double PROGRESS_INTERVAL = 0.1;

sjssp_status sj_call_begin(sj_call *call, const sjssp_instance *instance,
                           const sjssp_objective *objective, const sjssp_config *config,
                           double default_time, sjssp_error *error)
{
    *call = (sj_call){.config = config ? *config : sj_config_default(),
                      .objective = objective ? *objective : sj_objective_of(&sj_expected),
                      .started = sj_now(),
                      .goal = -INFINITY};
    atomic_init(&call->satisfied, false);
    atomic_init(&call->cancelled_at, INFINITY);
    atomic_init(&call->best, INFINITY);
    atomic_init(&call->fault.raised, false);
    SJ_TRY(sj_objective_problem(&call->objective, instance, &call->memory, &call->fault,
                                &call->problem, error));

    int kernel = (int)sj_call_option(call, SJ_KERNEL_CHOICE);
    call->isa = kernel == 0 ? sj_isa_widest() : (sj_isa)(kernel - 1);
    if (!sj_isa_runs(call->isa))
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "kernel %s does not run on this processor",
                       sjssp_config_choice(&call->config, "kernel"));
    call->threads = (int32_t)sj_call_option(call, SJ_THREADS);
    if (call->threads == 0)
        call->threads = SJ_MIN(sjssp_core_count(), MOST_DEFAULT_THREADS);
    if (!sj_objective_is_thread_safe(&call->objective))
        call->threads = 1;
    call->seed = (uint64_t)sj_call_option(call, SJ_SEED);
    double limit = sj_call_option(call, SJ_TIME_LIMIT);
    if (isnan(limit))
        limit = isnan(sj_call_option(call, SJ_ITERATION_LIMIT)) ? default_time : INFINITY;
    call->deadline = call->started + limit;
    return SJSSP_OK;
}

sjssp_status sj_call_choose_execution(sj_call *call, const sjssp_schedule *schedule,
                                      sjssp_error *error)
{
    int chosen = (int)sj_call_option(call, SJ_EXECUTION);
    call->problem.flexible =
        chosen == SJ_FLEXIBLE || (chosen == SJ_AS_PLANNED && schedule && schedule->flexible);
    if (!call->problem.flexible)
        return SJSSP_OK;
    if (!sj_problem_simulated(&call->problem))
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "objective " SJ_QUOTED " %s a formula on fixed orders, so it cannot honour "
                       "execution flexible; choose one that is simulated, or execution fixed",
                       call->objective.spec, call->objective.is_sum ? "includes" : "is");
    SJ_TRY_AT(sj_require_features(call->problem.instance, SJ_SIMULATED, error),
              "execution flexible");
    return SJSSP_OK;
}

sjssp_status sj_call_end(sj_call *call, sjssp_status status, sjssp_result **result,
                         sjssp_error *error)
{
    sj_arena_free(&call->memory);
    if (!atomic_load(&call->fault.raised))
        return status;
    sjssp_result_free(*result);
    *result = NULL;
    return SJ_FAIL(error, SJSSP_ERROR_CALLBACK, "%s", call->fault.error.message);
}

static void lower(_Atomic double *least, double value)
{
    double seen = atomic_load(least);
    while (value < seen && !atomic_compare_exchange_weak(least, &seen, value))
        continue;
}

static void tell_progress(sj_call *call, double now)
{
    call->next_progress = now + PROGRESS_INTERVAL;
    double best = atomic_load(&call->best), elapsed = now - call->started;
    /* fmax passes over the NaN that comes of a limit that is missing or zero. */
    double fraction = fmax(elapsed / (call->deadline - call->started),
                           (double)call->iterations / sj_call_option(call, SJ_ITERATION_LIMIT));
    sjssp_progress progress = {.size = sizeof progress,
                               .stage = call->stage,
                               .elapsed = elapsed,
                               .fraction = fmin(fraction, 1),
                               .iterations = call->iterations,
                               .value = isinf(best)        ? NAN
                                        : call->maximising ? -best
                                                           : best,
                               .improvements =
                                   call->incumbent ? atomic_load(&call->incumbent->changes) : 0,
                               .call = call};
    if (call->config.progress(&progress, call->config.progress_data) != 0)
        lower(&call->cancelled_at, now);
}

void sj_call_enter(sj_call *call, const char *stage, const sj_problem *problem)
{
    if (problem) {
        atomic_store(&call->best, INFINITY);
        call->maximising = problem->maximise;
        call->judges = false;
        if (call->incumbent)
            sj_incumbent_offer(call->incumbent, NULL, 0);
    }
    call->stage = stage;
    call->next_progress = -INFINITY;
    sj_call_overdue(call, 0, 0);
}

void sj_call_report(sj_call *call, double cost)
{
    lower(&call->best, cost);
}

bool sj_call_meets_goal(const sj_call *call, sj_estimate cost)
{
    return cost.value + 2 * cost.standard_error <= call->goal;
}

void sj_call_found(sj_call *call, const sj_plan *plan, sj_estimate cost)
{
    if (call->incumbent && plan)
        sj_incumbent_offer(call->incumbent, plan, cost.value);
    sj_call_report(call, cost.value);
    if (call->judges && sj_call_meets_goal(call, cost))
        atomic_store(&call->satisfied, true);
}

void sj_call_set_goal(sj_call *call, double lower_bound)
{
    double gap = sj_call_option(call, SJ_GAP), target = sj_call_option(call, SJ_TARGET);
    /* The gap is a share of the value, and fmax passes over an option that is not set. */
    double within = lower_bound / (lower_bound > 0 ? 1 - gap : 1 + gap);
    call->goal = fmax(fmax(within, sj_problem_cost(&call->problem, target)), -INFINITY);
    call->goal += isfinite(call->goal) ? 1e-12 * fabs(call->goal) : 0;
}

void sj_call_log(sj_call *call, const char *name, double seconds)
{
    sj_method_log *log = &call->methods;
    int32_t i = 0;
    while (i < log->count && strcmp(log->name[i], name) != 0)
        i++;
    assert(i < SJ_COUNT(log->name));
    log->count = SJ_MAX(log->count, i + 1);
    log->name[i] = name;
    log->seconds[i] += seconds;
}

bool sj_call_overdue_after(sj_call *call, int32_t worker, double until, double grace)
{
    double now = sj_now();
    if ((call->config.canceller && atomic_load(&call->config.canceller->raised)) ||
        atomic_load(&call->fault.raised))
        lower(&call->cancelled_at, now);
    if (worker == 0 && call->config.progress && call->stage && now >= call->next_progress &&
        !sj_call_cancelled(call))
        tell_progress(call, now);
    return now >= until || now >= atomic_load(&call->cancelled_at) + grace;
}
