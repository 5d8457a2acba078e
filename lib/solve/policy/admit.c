/* Which objectives and shops a policy can honour. */
#include "dispatch/simulation.h"
#include "model/field.h"
#include "solve/policy/policy.h"

#include <sjssp/objective.h>

static sjssp_status read_job_cost(const sjssp_objective *objective, sj_job_cost *job_cost,
                                  sjssp_error *error)
{
    if (sj_objective_is_mean(objective, &(sj_measure_list){0}) &&
        sj_job_cost_named(sjssp_objective_choice(objective, "measure"), job_cost))
        return SJSSP_OK;
    return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                   "it cannot honour the objective " SJ_QUOTED
                   ", only a mean of a sum over jobs: expected:measure=earliness-tardiness, "
                   "tardiness, late-jobs or completion",
                   objective->spec);
}

/* Only one mode of an operation ever runs, so its modes may share a draw. */
static bool same_operation(const sjssp_instance *instance, sj_cursor a, sj_cursor b)
{
    return sj_fields[a.field].owner == SJ_MODE && sj_fields[b.field].owner == SJ_MODE &&
           instance->modes.at[a.index].operation == instance->modes.at[b.index].operation;
}

/*
 * If two quantities shared a draw, one outcome would tell of the other. The subproblems cannot use
 * that knowledge, but a policy could, so the bound would be false.
 */
static sjssp_status require_independence(const sjssp_instance *instance, sj_cursor *first_use,
                                         sjssp_error *error)
{
    sj_cursor here = {0};
    for (const sj_quantity *quantity; (quantity = sj_next_quantity(instance, &here));) {
        if (here.field == SJSSP_VARIABLE_VALUE || quantity->variate < 0 ||
            !instance->variates.dist[quantity->variate])
            continue;
        int32_t stream = sj_variate_stream(&instance->variates, quantity->variate);
        sj_cursor *there = &first_use[stream];
        if (!there->started)
            *there = here;
        else if (!same_operation(instance, here, *there))
            return SJ_FAIL(
                error, SJSSP_ERROR_UNSUPPORTED,
                "%s, %s and %s, %s share %s, which it cannot honour; give each a distribution of "
                "its own",
                sj_place(instance, sj_fields[there->field].owner, there->index).text,
                sj_fields[there->field].key,
                sj_place(instance, sj_fields[here.field].owner, here.index).text,
                sj_fields[here.field].key,
                stream == instance->variates.joint ? "\"scenarios\"" : "one of the \"variables\"");
    }
    return SJSSP_OK;
}

bool sj_takes_setup_time(const sjssp_instance *instance)
{
    for (int32_t i = 0; i < instance->setups.count; i++)
        if (instance->setups.at[i].time > 0)
            return true;
    return false;
}

bool sj_needs_priorities(const sjssp_instance *instance)
{
    enum { PRICED = SJ_LAGS | SJ_BREAKS | SJ_CHOICES | SJ_OPTIONAL_ORDERS };
    return sj_has(instance, ~(uint32_t)(PRICED | SJ_SETUPS)) || sj_takes_setup_time(instance);
}

sjssp_status sj_policy_admit(const sjssp_objective *objective, const sjssp_instance *instance,
                             sj_job_cost *job_cost, sjssp_error *error)
{
    SJ_TRY(read_job_cost(objective, job_cost, error));
    /*
     * Its subproblems draw each duration alone from its own distribution, and pause it over breaks.
     */
    enum { UNSOUND = SJ_FACTORS | SJ_BREAKDOWNS | SJ_UNBROKEN };
    SJ_TRY(sj_require_features(instance, SJ_SIMULATED & SJ_RELAXED_FEATURES & ~UNSOUND, error));
    sj_cursor *first_use = sj_alloc((size_t)instance->variates.count, sizeof *first_use);
    sjssp_status status =
        first_use ? require_independence(instance, first_use, error) : SJ_NO_MEMORY(error);
    sj_free(first_use);
    return status;
}
