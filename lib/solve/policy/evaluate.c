/* Scoring a policy again, on other scenarios or in another shop. */
#include "evaluate/final.h"
#include "model/assignment.h"
#include "model/carry.h"
#include "model/field.h"
#include "solve/policy/measure.h"

/* A rule has terms for each mode, and none for work that it has not seen. */
static sjssp_status check_known(const sjssp_policy *old, const sjssp_instance *instance,
                                sjssp_error *error)
{
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        const sj_mode *own = &instance->modes.at[mode];
        int32_t op = sj_same_operation(old->instance, instance, own->operation);
        if (op < 0 || sj_find_mode(old->instance, op,
                                   sj_same_machine(old->instance, instance, own->machine)) < 0)
            return SJ_BAD_INPUT(error,
                                "the policy does not know %s on machine " SJ_QUOTED
                                "; solve it again for that shop",
                                sj_place(instance, SJ_OPERATION, own->operation).text,
                                sjssp_instance_machine_name(instance, own->machine));
    }
    return SJSSP_OK;
}

/* With the work that it keeps in order, if it follows a plan. */
static sjssp_status carry_priorities(sjssp_policy *policy, const sjssp_policy *old, sj_arena *arena,
                                     sjssp_error *error)
{
    const sjssp_instance *instance = policy->instance;
    const sj_pins *old_pins = old->priorities->pins;
    sj_pins *pins;
    sj_priorities *made = sj_priorities_blank(arena, instance, &pins);
    sj_plan places = sj_plan_new(arena, instance);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    sj_carry_priorities(old->instance, old->priorities, NULL, instance, made, NULL);
    sj_pins_add_all(pins, &instance->pins);
    for (int32_t i = 0; i < old_pins->count; i++) {
        int32_t was = old_pins->order[i], op = sj_same_operation(instance, old->instance, was);
        if (op < 0 || sj_pinned(pins, op) || sj_pinned(&old->instance->pins, was))
            continue;
        int32_t mode = old_pins->mode[was],
                unit = sj_unit_number(old->instance, old_pins->unit[was]);
        int32_t machine =
            sj_same_machine(instance, old->instance, old->instance->modes.at[mode].machine);
        if (machine < 0)
            return SJ_BAD_INPUT(error, "%s keeps a machine that the shop lacks",
                                sj_place(instance, SJ_OPERATION, op).text);
        SJ_TRY(sj_check_place(instance, op, machine, unit, error));
        places.mode[op] = sj_match_mode(instance, op, machine, sj_mode_index(old->instance, mode));
        places.unit[op] = sj_numbered_unit(instance, places.mode[op], unit);
        sj_plan old_places = sj_plan_of(old_pins);
        SJ_TRY(sj_carry_crew(old->instance, sj_crew_of(&old_places, was), instance, places.mode[op],
                             sj_crew_of(&places, op), error));
        SJ_TRY(sj_pins_add_checked(instance, pins, op, &places, error));
    }
    return sj_policy_set_priorities(policy, made, error);
}

static sjssp_status carry_rule(sjssp_policy *policy, const sjssp_policy *old, sj_arena *arena,
                               sjssp_error *error)
{
    const sjssp_instance *instance = policy->instance;
    if (!old->priorities && sj_needs_priorities(instance))
        return SJ_FAIL(
            error, SJSSP_ERROR_UNSUPPORTED,
            "the policy decides by prices, which cannot run a shop with setups, progress or "
            "further rules; solve it again for that shop");
    if (old->forecast) {
        sj_grid grid = old->grid;
        grid.origin = sj_time_from(&instance->dating, &old->instance->dating, grid.origin);
        SJ_TRY(sj_policy_set_grid(policy, grid, error));
        sj_carry_prices(policy, old);
    }
    if (old->priorities)
        return carry_priorities(policy, old, arena, error);
    SJ_TRY(sj_policy_make_tables(policy, error));
    policy->params = sj_rule_params_new(&policy->memory, instance);
    if (policy->memory.failed)
        return SJ_NO_MEMORY(error);
    sj_carry_params(policy->params, instance, old);
    return SJSSP_OK;
}

static sjssp_status score_by_forecast(sjssp_policy *policy, sj_call *call, bool *whole,
                                      sjssp_error *error)
{
    sj_runner_pool pool = sj_runner_pool_new(
        &call->memory, call,
        sj_residual_new(&call->memory, policy->forecast, &policy->history, false));
    if (call->memory.failed || !pool.residual)
        return SJ_NO_MEMORY(error);
    sj_scenarios set =
        sj_pool_scenarios(&pool, sj_seed_branch(call->seed, SJ_SEED_REPORT),
                          (int32_t)sj_call_option(call, SJ_SCENARIO_COUNT), SJ_MOST_OUTCOMES);
    return sj_policy_measure(policy, &pool, set, NULL, whole, error);
}

/* A policy that follows a plan is scored as that plan is. */
static sjssp_status score_as_plan(sjssp_policy *policy, sj_call *call, bool *whole,
                                  sjssp_error *error)
{
    sj_finalists finalists = {{.priorities = policy->priorities}};
    sjssp_result *result = NULL;
    call->config.options.value[SJ_EXECUTION] = SJ_FLEXIBLE;
    call->config.options.value[SJ_TIMING] = 0;
    SJ_TRY(sj_call_choose_execution(call, NULL, error));
    sj_call_enter(call, "simulation", NULL);
    SJ_TRY(sj_final_result(call, &finalists, &result, error));
    *whole = result->stop_reason == SJSSP_STOP_FINISHED;
    policy->figures.cost =
        (sj_estimate){sjssp_result_value(result), sjssp_result_standard_error(result)};
    policy->figures.scenarios = sjssp_result_scenarios(result);
    policy->figures.exact = sjssp_result_is_exact(result);
    policy->figures.elapsed = result->elapsed;
    for (int32_t job = 0; job < policy->instance->jobs.count; job++)
        policy->on_time[job] = sjssp_result_job_on_time(result, job);
    sjssp_result_free(result);
    return SJSSP_OK;
}

/* Whether it has been told more than its instance's progress says. */
static bool has_own_reports(const sjssp_policy *policy)
{
    const sjssp_instance *instance = policy->instance;
    bool any = policy->history.now > fmax(instance->now, 0);
    for (int32_t op = 0; op < instance->operations.count; op++)
        any |= policy->history.operations[op].mode >= 0 && !sj_pinned(&instance->pins, op);
    for (int32_t job = 0; job < instance->jobs.count; job++)
        any |=
            isfinite(policy->history.jobs[job].cancellation) && !instance->jobs.at[job].cancelled;
    return any;
}

static sjssp_status begin(const sjssp_policy *old, const sjssp_instance *instance,
                          sjssp_policy **policy, sjssp_error *error)
{
    SJ_TRY(check_known(old, instance, error));
    if (old->forecast) {
        SJ_TRY(sj_policy_begin(instance, &old->objective, policy, error));
        SJ_TRY_AT(sj_carry_reports(*policy, &old->history, old->history.now, error),
                  "the policy's reports do not fit the instance");
        (*policy)->history.solved_at = fmin((*policy)->history.solved_at, old->history.solved_at);
        return SJSSP_OK;
    }
    if (has_own_reports(old))
        return SJ_FAIL(
            error, SJSSP_ERROR_UNSUPPORTED,
            "the policy follows a plan, and has had reports; give those to the instance as "
            "progress, and evaluate the plan");
    if (old->objective.count == 0 && *old->objective.spec)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "the policy's objective, " SJ_QUOTED
                       ", is not built in; evaluate its plan with that",
                       old->objective.spec);
    return sj_policy_begin_plan(instance,
                                old->objective.count > 0 ? old->objective.spec
                                                         : sj_planners_objective(instance).spec,
                                policy, error);
}

static sjssp_status score(sjssp_policy *policy, const sjssp_policy *old, sj_call *call,
                          sjssp_error *error)
{
    bool whole = false;
    SJ_TRY(carry_rule(policy, old, &call->memory, error));
    SJ_TRY((policy->forecast ? score_by_forecast : score_as_plan)(policy, call, &whole, error));
    sj_figures *figures = &policy->figures;
    bool same = policy->instance == old->instance && old->history.now == old->history.solved_at;
    figures->bound = same || !old->forecast ? old->figures.bound : 0;
    figures->dual_bound = same || !old->forecast ? old->figures.dual_bound : 0;
    figures->stop_reason = whole                     ? SJSSP_STOP_FINISHED
                           : sj_call_cancelled(call) ? SJSSP_STOP_CANCELLED
                                                     : SJSSP_STOP_TIME_LIMIT;
    return SJSSP_OK;
}

sjssp_status sjssp_policy_evaluate(const sjssp_policy *policy, const sjssp_instance *instance,
                                   const sjssp_config *config, sjssp_policy **scored,
                                   sjssp_error *error)
{
    SJ_REQUIRE_OUT(scored);
    SJ_REQUIRE(policy);
    instance = instance ? instance : policy->instance;
    SJ_REQUIRE_FINISHED(instance);
    sjssp_policy *made = NULL;
    sj_call call = {0};
    sjssp_status status = begin(policy, instance, &made, error);
    if (status == SJSSP_OK)
        status = sj_call_begin(&call, instance, &made->objective, config, INFINITY, error);
    if (status == SJSSP_OK)
        status = score(made, policy, &call, error);
    sj_arena_free(&call.memory);
    return sj_policy_deliver(made, status, scored);
}
