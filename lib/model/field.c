#include "model/field.h"

#include "model/progress.h"

#include <stdio.h>

/* A field's key is the name of the member that holds it. */
#define MEMBER(type, member) #member, offsetof(type, member)
#define ANY_SIZE .max = SJ_LARGEST
#define ANY_SIGN .min = -SJ_LARGEST, .max = SJ_LARGEST
#define ANY_SHARE .preset = NAN, .max = 1

const sj_field_info sj_fields[SJ_FIELD_COUNT] = {
    /* Another way to reach a mode's duration, so it has no storage and no key of its own. */
    [SJSSP_OPERATION_DURATION] = {.owner = SJ_OPERATION},
    [SJSSP_OPERATION_LAG] = {MEMBER(sj_detail, lag), SJ_OPERATION, ANY_SIZE},
    [SJSSP_OPERATION_PENALTY] = {MEMBER(sj_detail, penalty), SJ_OPERATION, .preset = NAN, ANY_SIZE},
    [SJSSP_MODE_DURATION] = {MEMBER(sj_mode, duration), SJ_MODE, .quantity = true, ANY_SIZE},
    [SJSSP_JOB_RELEASE] = {MEMBER(sj_job, release), SJ_JOB, .quantity = true, ANY_SIZE,
                           .moment = true},
    [SJSSP_JOB_DUE] = {MEMBER(sj_job, due), SJ_JOB, .quantity = true, .preset = INFINITY, ANY_SIGN,
                       .moment = true},
    [SJSSP_JOB_WEIGHT] = {MEMBER(sj_job, weight), SJ_JOB, .quantity = true, .preset = 1, ANY_SIZE},
    [SJSSP_JOB_PROBABILITY] = {MEMBER(sj_job, probability), SJ_JOB, .preset = 1, .max = 1},
    [SJSSP_JOB_EARLINESS_WEIGHT] = {MEMBER(sj_job, earliness_weight), SJ_JOB, ANY_SIZE},
    [SJSSP_JOB_DESIRED_START] = {MEMBER(sj_job, desired_start), SJ_JOB, ANY_SIGN, .moment = true},
    [SJSSP_MACHINE_COUNT] = {MEMBER(sj_machine, count), SJ_MACHINE, .whole = true, .preset = 1,
                             .min = 1, .max = 10000, .word = "unlimited", INFINITY},
    [SJSSP_VARIABLE_VALUE] = {"value", 0, SJ_VARIABLE, .quantity = true, ANY_SIZE},
    [SJSSP_OPERATION_STEP] = {MEMBER(sj_detail, step), SJ_OPERATION, .preset = NAN, ANY_SIZE},
    [SJSSP_OPERATION_QUANTITY] = {MEMBER(sj_detail, quantity), SJ_OPERATION, .preset = NAN,
                                  ANY_SIZE},
    [SJSSP_OPERATION_RELEASE] = {MEMBER(sj_detail, release), SJ_OPERATION, .quantity = true,
                                 ANY_SIZE, .moment = true},
    [SJSSP_OPERATION_PROBABILITY] = {MEMBER(sj_detail, probability), SJ_OPERATION, .preset = NAN,
                                     .max = 1, .word = "same", SJSSP_PROBABILITY_SAME},
    [SJSSP_OPERATION_TRANSFER] = {MEMBER(sj_detail, transfer), SJ_OPERATION, .preset = 1, .max = 1},
    [SJSSP_OPERATION_UNBROKEN] = {MEMBER(sj_detail, unbroken), SJ_OPERATION, .whole = true,
                                  .max = 1, .flag = true},
    [SJSSP_OPERATION_PINNED] = {MEMBER(sj_detail, pinned), SJ_OPERATION, .preset = NAN, ANY_SIZE,
                                .moment = true},
    [SJSSP_OPERATION_SIZE] = {MEMBER(sj_detail, size), SJ_OPERATION, .preset = 1, ANY_SIZE},
    [SJSSP_JOB_DURATION_FACTOR] = {MEMBER(sj_job, duration_factor), SJ_JOB, .quantity = true,
                                   .preset = 1, ANY_SIZE},
    [SJSSP_MACHINE_DURATION_FACTOR] = {MEMBER(sj_machine, duration_factor), SJ_MACHINE,
                                       .quantity = true, .preset = 1, ANY_SIZE},
    [SJSSP_MACHINE_BATCH] = {MEMBER(sj_machine, batch), SJ_MACHINE, .preset = NAN, ANY_SIZE},
    [SJSSP_MACHINE_BREAKDOWN_INTERVAL] = {"every", offsetof(sj_machine, breakdown_interval),
                                          SJ_MACHINE, .preset = INFINITY, .min = 1e-9, ANY_SIZE,
                                          .group = "breakdowns"},
    [SJSSP_MACHINE_REPAIR] = {MEMBER(sj_machine, repair), SJ_MACHINE, .quantity = true, ANY_SIZE,
                              .group = "breakdowns"},
    [SJSSP_RESOURCE_COUNT] = {MEMBER(sj_resource, count), SJ_RESOURCE, .whole = true, .preset = 1,
                              .min = 1, .max = 10000},
    [SJSSP_JOB_PROTECTION_ALPHA] = {MEMBER(sj_job, protection_alpha), SJ_JOB, ANY_SHARE},
    [SJSSP_JOB_PROTECTION_BETA] = {MEMBER(sj_job, protection_beta), SJ_JOB, ANY_SHARE},
    [SJSSP_MACHINE_PROTECTION_LAMBDA] = {MEMBER(sj_machine, protection_lambda), SJ_MACHINE,
                                         ANY_SHARE},
    [SJSSP_MACHINE_PROTECTION_GAMMA] = {MEMBER(sj_machine, protection_gamma), SJ_MACHINE,
                                        ANY_SHARE},
};

static const char *const owner_names[] = {"job",     "operation", "mode",
                                          "machine", "resource",  "variable"};

int32_t sj_owner_count(const sjssp_instance *instance, sj_owner owner)
{
    const int32_t counts[] = {instance->jobs.count,      instance->operations.count,
                              instance->modes.count,     instance->machines.count,
                              instance->resources.count, instance->variables.count};
    return counts[owner];
}

sjssp_status sj_check_index(const char *function, const sjssp_instance *instance, sj_owner owner,
                            int32_t index, sjssp_error *error)
{
    int32_t count = sj_owner_count(instance, owner);
    if (!sj_within(index, count))
        return SJ_BAD_ARGUMENT(error, "%s: there is no %s %d; the instance has %d", function,
                               owner_names[owner], index, count);
    return SJSSP_OK;
}

sj_phrase sj_place(const sjssp_instance *instance, sj_owner owner, int32_t index)
{
    sj_phrase out;
    if (owner != SJ_OPERATION && owner != SJ_MODE) {
        const sj_names *names = owner == SJ_JOB        ? &instance->job_names
                                : owner == SJ_MACHINE  ? &instance->machine_names
                                : owner == SJ_RESOURCE ? &instance->resource_names
                                                       : &instance->variable_names;
        snprintf(out.text, sizeof out.text, "%s " SJ_QUOTED, owner_names[owner],
                 sj_names_at(names, index));
        return out;
    }
    int32_t number = owner == SJ_MODE ? instance->modes.at[index].operation : index;
    const sj_operation *operation = &instance->operations.at[number];
    double step = instance->jobs.at[operation->job].has_steps ? sj_step_of(instance, number)
                                                              : instance->details.at[number].step;
    int used = snprintf(
        out.text, sizeof out.text, "job " SJ_QUOTED ", %s %.30s",
        sj_names_at(&instance->job_names, operation->job), isnan(step) ? "operation" : "step",
        sj_number_text(isnan(step) ? sjssp_instance_operation_index(instance, number) : step).text);
    if (owner == SJ_MODE && operation->modes.count > 1)
        snprintf(out.text + used, sizeof out.text - (size_t)used, ", mode %d",
                 index - operation->modes.first);
    return out;
}

sjssp_status sj_check_place(const sjssp_instance *instance, int32_t operation, int32_t machine,
                            int32_t unit, sjssp_error *error)
{
    const char *name = sjssp_instance_machine_name(instance, machine);
    int32_t units = (int32_t)fmin(instance->machines.at[machine].count, INT32_MAX);
    if (sj_find_mode(instance, operation, machine) < 0)
        return SJ_BAD_INPUT(
            error, "%s cannot run on machine " SJ_QUOTED ", which is not among its alternatives",
            sj_place(instance, SJ_OPERATION, operation).text, name);
    if (!sj_within(unit, units))
        return SJ_BAD_INPUT(error, "%s: machine " SJ_QUOTED " has no unit %d; its last is %d",
                            sj_place(instance, SJ_OPERATION, operation).text, name, unit,
                            units - 1);
    return SJSSP_OK;
}

static void *storage(const sjssp_instance *instance, const sj_field_info *info, int32_t index)
{
    static const size_t sizes[] = {sizeof(sj_job),     sizeof(sj_detail),   sizeof(sj_mode),
                                   sizeof(sj_machine), sizeof(sj_resource), sizeof(sj_quantity)};
    void *const lists[] = {instance->jobs.at,     instance->details.at,   instance->modes.at,
                           instance->machines.at, instance->resources.at, instance->variables.at};
    return (char *)lists[info->owner] + (size_t)index * sizes[info->owner] + info->offset;
}

static sj_quantity fixed(double number)
{
    return (sj_quantity){.number = number, .variable = -1, .variate = -1};
}

void sj_fields_preset(sjssp_instance *instance, sj_owner owner, int32_t index)
{
    for (const sj_field_info *info = sj_fields; info < sj_fields + SJ_FIELD_COUNT; info++) {
        if (info->owner != owner || !info->key)
            continue;
        if (info->quantity)
            *(sj_quantity *)storage(instance, info, index) = fixed(info->preset);
        else
            *(double *)storage(instance, info, index) = info->preset;
    }
}

sj_quantity *sj_next_quantity(const sjssp_instance *instance, sj_cursor *cursor)
{
    cursor->index += cursor->started;
    cursor->started = true;
    for (; cursor->field < SJ_FIELD_COUNT; cursor->field++, cursor->index = 0) {
        const sj_field_info *info = &sj_fields[cursor->field];
        if (info->quantity && cursor->index < sj_owner_count(instance, info->owner))
            return storage(instance, info, cursor->index);
    }
    return NULL;
}

/* One field of one job, operation, mode, machine or variable. */
typedef struct target {
    const sj_field_info *info;
    int32_t index;
    void *value;
} target;

static target target_of(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    if (field == SJSSP_OPERATION_DURATION) {
        field = SJSSP_MODE_DURATION;
        index = instance->operations.at[index].modes.first;
    }
    return (target){&sj_fields[field], index, storage(instance, &sj_fields[field], index)};
}

sj_quantity sj_field_get(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    target at = target_of(instance, field, index);
    return at.info->quantity ? *(sj_quantity *)at.value : fixed(*(double *)at.value);
}

static bool is_preset(const sj_field_info *info, double value)
{
    return value == info->preset || (isnan(value) && isnan(info->preset));
}

bool sj_field_is_set(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    sj_quantity quantity = sj_field_get(instance, field, index);
    return quantity.dist || quantity.variable >= 0 ||
           !is_preset(&sj_fields[field], quantity.number);
}

bool sj_has_further_rules(const sjssp_instance *instance)
{
    bool has = instance->resources.count > 0 || instance->needs.count > 0 ||
               instance->overtimes.count > 0 || instance->unit_downtimes.count > 0 ||
               sj_has_zone(&instance->dating);
    has |= sj_has_reported_downtime(instance);
    for (int32_t op = 0; !has && op < instance->operations.count; op++)
        has = instance->details.at[op].bookings.count > 0 || instance->details.at[op].unplanned ||
              sj_is_sent_ahead(instance, op);
    for (int32_t m = 0; !has && m < instance->machines.count; m++)
        has = sj_is_unlimited(instance, m);
    for (sjssp_field field = SJ_FIRST_FURTHER_FIELD; field < SJ_FIELD_COUNT; field++)
        for (int32_t i = sj_owner_count(instance, sj_fields[field].owner); !has && i-- > 0;)
            has = sj_field_is_set(instance, field, i);
    return has;
}

static sjssp_status find_target(const char *function, const sjssp_instance *instance,
                                sjssp_field field, int32_t index, bool quantity, target *at,
                                sjssp_error *error)
{
    SJ_TRY(sj_require_state(function, instance, false, error));
    if (!sj_within(field, SJ_FIELD_COUNT))
        return SJ_BAD_ARGUMENT(error, "%s: there is no field %d", function, field);
    SJ_TRY(sj_check_index(function, instance, sj_fields[field].owner, index, error));
    *at = target_of(instance, field, index);
    if (quantity && !at->info->quantity)
        return SJ_BAD_ARGUMENT(error, "%s: %s must be a plain number",
                               sj_place(instance, at->info->owner, at->index).text, at->info->key);
    return SJSSP_OK;
}

#define TRY_AT_TARGET(call, at)                                                                    \
    SJ_TRY_AT(call, "%s, %s", sj_place(instance, (at).info->owner, (at).index).text, (at).info->key)

static void replace(target at, sj_quantity quantity)
{
    sj_quantity *old = at.value;
    sj_free(old->dist);
    *old = quantity;
}

static sjssp_status check_number(const sj_field_info *info, double value, sjssp_error *error)
{
    if (is_preset(info, value) || (info->word && value == info->word_value))
        return SJSSP_OK;
    if (info->min == 0 && info->max == SJ_LARGEST)
        return sj_check_size(info->key, value, error);
    if (!(value >= info->min && value <= info->max) || (info->whole && value != floor(value)))
        return SJ_BAD_INPUT(error, "%s is %s, but must be a %snumber from %s to %s", info->key,
                            sj_number_text(value).text, info->whole ? "whole " : "",
                            sj_number_text(info->min).text, sj_number_text(info->max).text);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_number(sjssp_instance *instance, sjssp_field field, int32_t index,
                                       double value, sjssp_error *error)
{
    target at;
    SJ_TRY(find_target(__func__, instance, field, index, false, &at, error));
    SJ_TRY_AT(check_number(at.info, value, error), "%s",
              sj_place(instance, at.info->owner, at.index).text);
    if (at.info->quantity)
        replace(at, fixed(value));
    else
        *(double *)at.value = value;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_distribution(sjssp_instance *instance, sjssp_field field,
                                             int32_t index, const char *distribution,
                                             const double *parameters, int32_t count,
                                             sjssp_error *error)
{
    target at;
    SJ_TRY(find_target(__func__, instance, field, index, true, &at, error));
    SJ_REQUIRE(distribution);
    if (count < 0)
        return SJ_BAD_ARGUMENT(error, "%s: count is negative", __func__);
    if (count > 0)
        SJ_REQUIRE(parameters);
    sj_dist_kind kind;
    sj_quantity quantity = fixed(0);
    TRY_AT_TARGET(sj_dist_kind_of(distribution, &kind, error), at);
    TRY_AT_TARGET(sj_dist_new(kind, parameters, count, &quantity.dist, error), at);
    replace(at, quantity);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_deviation(sjssp_instance *instance, sjssp_field field,
                                          int32_t index, double deviation, sjssp_error *error)
{
    target at;
    SJ_TRY(find_target(__func__, instance, field, index, true, &at, error));
    sj_dist *dist = ((sj_quantity *)at.value)->dist;
    if (!dist)
        TRY_AT_TARGET(SJ_BAD_ARGUMENT(error, "only a distribution can have a deviation"), at);
    TRY_AT_TARGET(sj_check_size("deviation", deviation, error), at);
    dist->deviation = deviation;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_variable(sjssp_instance *instance, sjssp_field field, int32_t index,
                                         int32_t variable, sjssp_error *error)
{
    target at;
    SJ_TRY(find_target(__func__, instance, field, index, true, &at, error));
    SJ_REQUIRE_INDEX(SJ_VARIABLE, variable);
    if (field == SJSSP_VARIABLE_VALUE)
        TRY_AT_TARGET(SJ_BAD_ARGUMENT(error, "a variable cannot stand for another"), at);
    replace(at, (sj_quantity){.variable = variable, .variate = -1});
    return SJSSP_OK;
}

static bool exists(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    return instance && sj_within(field, SJ_FIELD_COUNT) &&
           sj_within(index, sj_owner_count(instance, sj_fields[field].owner));
}

/* NaN for a field that does not exist. */
static sj_quantity look_up(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    return exists(instance, field, index) ? sj_field_get(instance, field, index) : fixed(NAN);
}

double sjssp_instance_mean(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    sj_quantity quantity = look_up(instance, field, index);
    return sj_quantity_mean(instance, &quantity);
}

double sjssp_instance_sd(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    if (!exists(instance, field, index))
        return NAN;
    sj_quantity quantity = sj_field_get(instance, field, index);
    const sj_dist *dist = sj_resolve(instance, &quantity)->dist;
    return dist ? sqrt(dist->variance) : 0;
}

const char *sjssp_instance_distribution(const sjssp_instance *instance, sjssp_field field,
                                        int32_t index, const double **parameters, int32_t *count)
{
    const sj_dist *dist = look_up(instance, field, index).dist;
    SJ_GIVE(parameters, dist ? dist->parameter : NULL);
    SJ_GIVE(count, dist ? dist->count : 0);
    return dist ? sj_dist_names[dist->kind] : NULL;
}

double sjssp_instance_deviation(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    const sj_dist *dist = look_up(instance, field, index).dist;
    return dist ? dist->deviation : NAN;
}

int32_t sjssp_instance_variable(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    return look_up(instance, field, index).variable;
}
