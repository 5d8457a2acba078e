#include "model/realised.h"

#include "model/field.h"

/* A duration's draw has its factors and its repairs in it already. */
static sjssp_status fix_quantities(sjssp_instance *copy, const sjssp_instance *instance,
                                   const double *values, sjssp_error *error)
{
    sj_cursor at = {0};
    for (const sj_quantity *quantity; (quantity = sj_next_quantity(instance, &at));) {
        bool within_durations = at.field == SJSSP_JOB_DURATION_FACTOR ||
                                at.field == SJSSP_MACHINE_REPAIR ||
                                at.field == SJSSP_MACHINE_DURATION_FACTOR;
        double value = within_durations         ? sj_fields[at.field].preset
                       : quantity->variate >= 0 ? fmin(values[quantity->variate], SJ_LARGEST)
                                                : sj_quantity_mean(instance, quantity);
        SJ_TRY(sjssp_instance_set_number(copy, at.field, at.index, value, error));
    }
    for (int32_t machine = 0; machine < copy->machines.count; machine++)
        copy->machines.at[machine].breakdown_interval = INFINITY;
    return SJSSP_OK;
}

/* Steps get numbers, by which they are still found once others have gone. */
static sjssp_status settle_steps(sjssp_instance *copy, const sjssp_instance *instance,
                                 const double *values, sjssp_error *error)
{
    const sj_step_rules *rules = instance->network.steps;
    for (int32_t op = instance->operations.count - 1; rules && op >= 0; op--) {
        sj_detail *own = &copy->details.at[op];
        own->step = sj_step_of(instance, op);
        own->transfer = rules[op].transfer;
        own->probability = NAN;
        if (rules[op].needed >= 0 && values[rules[op].needed] == 0)
            SJ_TRY(sjssp_instance_remove_operation(copy, op, error));
    }
    return SJSSP_OK;
}

static sjssp_status settle_orders(sjssp_instance *copy, const sjssp_instance *instance,
                                  const double *values, sjssp_error *error)
{
    for (int32_t job = instance->jobs.count - 1; job >= 0; job--) {
        int32_t comes = instance->jobs.at[job].comes;
        copy->jobs.at[job].probability = 1;
        if (comes >= 0 && values[comes] == 0)
            SJ_TRY(sjssp_instance_remove_job(copy, job, error));
    }
    return SJSSP_OK;
}

sjssp_status sj_instance_realised(const sjssp_instance *instance, const double *values,
                                  sjssp_instance **realised, sjssp_error *error)
{
    sjssp_instance *copy;
    *realised = NULL;
    SJ_TRY(sjssp_instance_copy(instance, &copy, error));
    sjssp_status status = fix_quantities(copy, instance, values, error);
    if (status == SJSSP_OK)
        status = settle_steps(copy, instance, values, error);
    if (status == SJSSP_OK)
        status = settle_orders(copy, instance, values, error);
    if (status != SJSSP_OK || copy->jobs.count > 0)
        return sj_instance_deliver(copy, status, realised, error);
    sjssp_instance_free(copy);
    return SJSSP_OK;
}
