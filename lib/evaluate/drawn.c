#include "evaluate/drawn.h"

#include "evaluate/final.h"
#include "model/field.h"
#include "model/schedule.h"

/* The variate of a field, or -1 with the number that it always has. */
static int32_t variate_of(const sjssp_instance *instance, sjssp_field field, int32_t index,
                          double *number)
{
    *number = 1;
    if (field == SJSSP_JOB_PROBABILITY)
        return instance->jobs.at[index].comes;
    if (field == SJSSP_OPERATION_PROBABILITY)
        return instance->network.steps ? instance->network.steps[index].needed : -1;
    sj_quantity quantity = sj_field_get(instance, field, index);
    *number = sj_quantity_mean(instance, &quantity);
    return quantity.variate;
}

sjssp_status sj_copy_draws(const char *function, const sjssp_instance *instance,
                           const sj_scenarios *set, sjssp_field field, int32_t index,
                           double *values, int64_t count, sjssp_error *error)
{
    if (field == SJSSP_OPERATION_DURATION && sj_within(index, instance->operations.count)) {
        field = SJSSP_MODE_DURATION;
        index = instance->operations.at[index].modes.first;
    }
    if (!sj_within(field, SJ_FIELD_COUNT))
        return SJ_BAD_ARGUMENT(error, "%s: there is no field %d", function, field);
    SJ_TRY(sj_check_index(function, instance, sj_fields[field].owner, index, error));
    if ((!sj_fields[field].quantity || field == SJSSP_MACHINE_REPAIR) &&
        field != SJSSP_JOB_PROBABILITY && field != SJSSP_OPERATION_PROBABILITY)
        return SJ_BAD_ARGUMENT(error, "%s: a scenario has no one draw of \"%s\"", function,
                               sj_fields[field].key);
    if (count < 0 || count > set->count)
        return SJ_BAD_ARGUMENT(error, "%s: %lld draws were asked for, but there are %d scenarios",
                               function, (long long)count, set->count);
    double number, block[SJ_BLOCK];
    int32_t variate = variate_of(instance, field, index, &number);
    for (int32_t scenario = 0; scenario < count; scenario++) {
        if (variate >= 0 && scenario % SJ_BLOCK == 0)
            sj_scenarios_draw(set, &variate, 1, scenario / SJ_BLOCK, block);
        values[scenario] = variate >= 0 ? block[scenario % SJ_BLOCK] : number;
    }
    return SJSSP_OK;
}

sjssp_status sjssp_result_draws(const sjssp_result *result, sjssp_field field, int32_t index,
                                double *values, int64_t count, sjssp_error *error)
{
    SJ_REQUIRE(result);
    SJ_REQUIRE(values);
    const sjssp_instance *instance = result->schedule->instance;
    sj_scenarios set =
        sj_final_sample(instance, sj_isa_widest(), result->seed, result->profile.makespan.count);
    set.exact = result->profile.makespan.weight != NULL;
    return sj_copy_draws(__func__, instance, &set, field, index, values, count, error);
}
