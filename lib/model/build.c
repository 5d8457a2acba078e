/* Adding to an open instance. Each call checks and allocates first, so a failure adds nothing. */
#include "model/build.h"

#include <stdio.h>

static sjssp_status check_name(const char *what, const char *name, sjssp_error *error)
{
    if (!*name)
        return SJ_BAD_INPUT(error, "a %s name is empty", what);
    if (!sj_utf8_valid(name))
        return SJ_BAD_INPUT(error, "the %s name " SJ_QUOTED " is not valid UTF-8", what, name);
    return SJSSP_OK;
}

sjssp_status sj_check_capacity(const char *what, int32_t count, bool reserved, sjssp_error *error)
{
    if (count >= SJ_MOST_ITEMS)
        return SJ_BAD_INPUT(error, "too many %ss: the limit is %d", what, SJ_MOST_ITEMS);
    return reserved ? SJSSP_OK : SJ_NO_MEMORY(error);
}

/* `reserved` says whether the list that goes with the names has the capacity for another item. */
static sjssp_status add_name(sj_names *names, const char *what, const char *name, bool reserved,
                             sjssp_error *error)
{
    SJ_TRY(check_name(what, name, error));
    if (sj_names_find(names, name) >= 0)
        return SJ_BAD_INPUT(error, "two %ss are named " SJ_QUOTED, what, name);
    SJ_TRY(sj_check_capacity(what, names->list.count, reserved, error));
    return sj_names_add(names, name) >= 0 ? SJSSP_OK : SJ_NO_MEMORY(error);
}

/* Give a new item its defaults, and tell the caller its number. */
static void init_item(sjssp_instance *instance, sj_owner owner, int32_t index, int32_t *number)
{
    sj_fields_preset(instance, owner, index);
    if (number)
        *number = index;
}

sjssp_status sjssp_instance_add_job(sjssp_instance *instance, const char *name, int32_t *job,
                                    sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE(name);
    SJ_TRY(add_name(&instance->job_names, "job", name, SJ_RESERVE(instance->jobs), error));
    SJ_PUSH(instance->jobs) = (sj_job){.operations.first = instance->operations.count};
    init_item(instance, SJ_JOB, instance->jobs.count - 1, job);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_add_machine(sjssp_instance *instance, const char *name,
                                        int32_t *machine, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE(name);
    SJ_TRY(
        add_name(&instance->machine_names, "machine", name, SJ_RESERVE(instance->machines), error));
    SJ_PUSH(instance->machines) = (sj_machine){.hours = {-1, -1}};
    init_item(instance, SJ_MACHINE, instance->machines.count - 1, machine);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_add_variable(sjssp_instance *instance, const char *name,
                                         int32_t *variable, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE(name);
    SJ_TRY(add_name(&instance->variable_names, "variable", name, SJ_RESERVE(instance->variables),
                    error));
    SJ_PUSH(instance->variables) = (sj_quantity){0};
    init_item(instance, SJ_VARIABLE, instance->variables.count - 1, variable);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_add_resource(sjssp_instance *instance, const char *name,
                                         int32_t *resource, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE(name);
    SJ_TRY(add_name(&instance->resource_names, "resource", name, SJ_RESERVE(instance->resources),
                    error));
    SJ_PUSH(instance->resources) = (sj_resource){.hours = {-1, -1}};
    init_item(instance, SJ_RESOURCE, instance->resources.count - 1, resource);
    return SJSSP_OK;
}

/* Check a new mode and reserve capacity for it, adding its machine if that is new. */
static sjssp_status prepare_mode(sjssp_instance *instance, const char *name, double duration,
                                 int32_t *machine, sjssp_error *error)
{
    SJ_TRY(sj_check_size("duration", duration, error));
    SJ_TRY(sj_check_capacity("operations or mode", instance->modes.count,
                             SJ_RESERVE(instance->modes) && SJ_RESERVE(instance->mode_needs),
                             error));
    *machine = sjssp_instance_find_machine(instance, name);
    return *machine >= 0 ? SJSSP_OK : sjssp_instance_add_machine(instance, name, machine, error);
}

static void insert_mode(sjssp_instance *instance, int32_t operation, int32_t machine,
                        double duration, int32_t *number)
{
    sj_operation *operations = instance->operations.at;
    int32_t mode = sj_range_end(operations[operation].modes);
    operations[operation].modes.count++;
    for (int32_t later = operation + 1; later < instance->operations.count; later++)
        operations[later].modes.first++;
    SJ_INSERT(instance->modes, mode) = (sj_mode){.machine = machine, .operation = operation};
    SJ_INSERT(instance->mode_needs, mode) = 0;
    init_item(instance, SJ_MODE, mode, number);
    instance->modes.at[mode].duration.number = duration;
}

/* Append an operation, as yet without modes, to a job. */
static int32_t insert_operation(sjssp_instance *instance, int32_t job)
{
    sj_job *jobs = instance->jobs.at;
    int32_t operation = sj_range_end(jobs[job].operations);
    int32_t mode = operation > 0 ? sj_range_end(instance->operations.at[operation - 1].modes) : 0;
    jobs[job].operations.count++;
    if (operation < instance->operations.count)
        instance->spanned.count = 0;
    for (int32_t later = job + 1; later < instance->jobs.count; later++)
        jobs[later].operations.first++;
    for (int32_t later = mode; later < instance->modes.count; later++)
        instance->modes.at[later].operation++;
    SJ_INSERT(instance->operations, operation) =
        (sj_operation){.job = job, .family = -1, .modes.first = mode};
    SJ_INSERT(instance->details, operation) =
        (sj_detail){.name = -1, .mode = -1, .start = NAN, .end = NAN};
    return operation;
}

sjssp_status sjssp_instance_add_operation(sjssp_instance *instance, int32_t job,
                                          const char *machine, double duration, int32_t *operation,
                                          sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_JOB, job);
    SJ_REQUIRE(machine);
    if (!SJ_RESERVE(instance->operations) || !SJ_RESERVE(instance->details))
        return SJ_NO_MEMORY(error);
    int32_t machine_number;
    SJ_TRY_AT(prepare_mode(instance, machine, duration, &machine_number, error), "%s, operation %d",
              sj_place(instance, SJ_JOB, job).text, sjssp_instance_job_length(instance, job));
    int32_t added = insert_operation(instance, job);
    init_item(instance, SJ_OPERATION, added, operation);
    insert_mode(instance, added, machine_number, duration, NULL);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_add_mode(sjssp_instance *instance, int32_t operation,
                                     const char *machine, double duration, int32_t *mode,
                                     sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    SJ_REQUIRE(machine);
    bool may_share = instance->resources.count > 0; /* finishing then compares their needs */
    SJ_TRY_AT(sj_check_limit("modes", (size_t)instance->operations.at[operation].modes.count + 1,
                             may_share ? SJ_MOST_MODES_WITH_NEEDS : SJ_MOST_MODES, error),
              "%s", sj_place(instance, SJ_OPERATION, operation).text);
    int32_t machine_number = sjssp_instance_find_machine(instance, machine);
    if (!may_share && sj_find_mode(instance, operation, machine_number) >= 0)
        return SJ_BAD_INPUT(error, "%s: two modes are on machine " SJ_QUOTED,
                            sj_place(instance, SJ_OPERATION, operation).text, machine);
    SJ_TRY_AT(prepare_mode(instance, machine, duration, &machine_number, error), "%s, mode %d",
              sj_place(instance, SJ_OPERATION, operation).text,
              sjssp_instance_operation_mode_count(instance, operation));
    insert_mode(instance, operation, machine_number, duration, mode);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_add_after(sjssp_instance *instance, int32_t job, int32_t earlier,
                                      sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_JOB, job);
    SJ_REQUIRE_INDEX(SJ_JOB, earlier);
    if (job == earlier)
        return SJ_BAD_INPUT(error, "%s cannot come after itself",
                            sj_place(instance, SJ_JOB, job).text);
    SJ_TRY(sj_check_capacity("link", instance->afters.count, SJ_RESERVE(instance->afters), error));
    SJ_PUSH(instance->afters) = (sj_after){job, earlier};
    return SJSSP_OK;
}

sjssp_status sj_label_number(sj_names *names, const char *what, const char *name, int32_t *number,
                             sjssp_error *error)
{
    if (name)
        SJ_TRY(check_name(what, name, error));
    if (name && sj_names_add(names, name) < 0)
        return SJ_NO_MEMORY(error);
    *number = sj_names_find(names, name);
    return SJSSP_OK;
}

sj_phrase sj_setup_key(sj_setup setup)
{
    sj_phrase key;
    snprintf(key.text, sizeof key.text, "%d %d %d", setup.machine, setup.from, setup.to);
    return key;
}

static sjssp_status put_setup(sjssp_instance *instance, sj_setup setup, const char *from,
                              const char *to, sjssp_error *error)
{
    SJ_TRY(sj_check_size("time", setup.time, error));
    SJ_TRY(sj_label_number(&instance->family_names, "family", from, &setup.from, error));
    SJ_TRY(sj_label_number(&instance->family_names, "family", to, &setup.to, error));
    SJ_TRY(sj_check_capacity("setup", instance->setups.count, SJ_RESERVE(instance->setups), error));
    int32_t index = sj_names_add(&instance->setup_keys, sj_setup_key(setup).text);
    if (index < 0)
        return SJ_NO_MEMORY(error);
    instance->setups.count = instance->setup_keys.list.count;
    instance->setups.at[index] = setup;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_setup(sjssp_instance *instance, int32_t machine, const char *from,
                                      const char *to, double time, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_MACHINE, machine);
    SJ_TRY_AT(put_setup(instance, (sj_setup){.machine = machine, .time = time}, from, to, error),
              "%s, setup", sj_place(instance, SJ_MACHINE, machine).text);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_family(sjssp_instance *instance, int32_t operation,
                                       const char *family, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    SJ_TRY_AT(sj_label_number(&instance->family_names, "family", family,
                              &instance->operations.at[operation].family, error),
              "%s", sj_place(instance, SJ_OPERATION, operation).text);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_operation_name(sjssp_instance *instance, int32_t operation,
                                               const char *name, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    SJ_TRY_AT(sj_label_number(&instance->operation_names, "work", name,
                              &instance->details.at[operation].name, error),
              "%s", sj_place(instance, SJ_OPERATION, operation).text);
    return SJSSP_OK;
}
