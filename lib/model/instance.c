/* The life of an instance handle. */
#include "model/field.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

sjssp_status sjssp_instance_new(const char *name, sjssp_instance **instance, sjssp_error *error)
{
    SJ_REQUIRE_OUT(instance);
    name = name ? name : "";
    if (!sj_utf8_valid(name))
        return SJ_BAD_INPUT(error, "the instance name " SJ_QUOTED " is not valid UTF-8", name);
    sjssp_instance *made = sj_alloc(1, sizeof *made);
    char *copy = sj_clone(name, strlen(name) + 1, 1);
    if (!made || !copy) {
        sj_free(made);
        sj_free(copy);
        return SJ_NO_MEMORY(error);
    }
    atomic_init(&made->owners, 1);
    made->name = copy;
    made->hours = (sj_hours){-1, -1};
    made->given_now = NAN;
    *instance = made;
    return SJSSP_OK;
}

sjssp_instance *sj_instance_share(const sjssp_instance *instance)
{
    sj_owners_add(&instance->owners);
    return (sjssp_instance *)instance;
}

void sjssp_instance_free(sjssp_instance *instance)
{
    if (!instance || !sj_owners_drop(&instance->owners))
        return;
    sj_cursor cursor = {0};
    for (sj_quantity *quantity; (quantity = sj_next_quantity(instance, &cursor));)
        sj_free(quantity->dist);
    sj_arena_free(&instance->derived);
    sj_names_free(&instance->job_names);
    sj_names_free(&instance->machine_names);
    sj_names_free(&instance->variable_names);
    sj_names_free(&instance->family_names);
    sj_names_free(&instance->operation_names);
    sj_names_free(&instance->calendar_texts);
    sj_names_free(&instance->notes);
    sj_names_free(&instance->setup_keys);
    sj_free(instance->details.at);
    sj_free(instance->jobs.at);
    sj_free(instance->operations.at);
    sj_free(instance->modes.at);
    sj_free(instance->machines.at);
    sj_free(instance->variables.at);
    sj_free(instance->afters.at);
    sj_free(instance->downtimes.at);
    sj_free(instance->setups.at);
    sj_free(instance->name);
    sj_free(instance);
}

static bool copy_names(sj_names *to, const sj_names *from)
{
    for (int32_t i = 0; i < from->list.count; i++)
        if (sj_names_add(to, from->list.at[i]) < 0)
            return false;
    return true;
}

#define COPY_LIST(to, from)                                                                        \
    ((to).at = sj_clone((from).at, (size_t)(from).count, sizeof *(from).at),                       \
     (to).count = (to).at ? (from).count : 0, (to).capacity = (size_t)(to).count, (to).at != NULL)

static bool copy_contents(sjssp_instance *to, const sjssp_instance *from)
{
    to->dating = from->dating;
    to->hours = from->hours;
    to->given_now = from->given_now;
    to->now_is_firm = from->now_is_firm && !from->finished;
    bool ok = copy_names(&to->job_names, &from->job_names) &&
              copy_names(&to->operation_names, &from->operation_names) &&
              copy_names(&to->calendar_texts, &from->calendar_texts) &&
              copy_names(&to->notes, &from->notes) && COPY_LIST(to->details, from->details) &&
              copy_names(&to->machine_names, &from->machine_names) &&
              copy_names(&to->variable_names, &from->variable_names) &&
              copy_names(&to->family_names, &from->family_names) &&
              copy_names(&to->setup_keys, &from->setup_keys) && COPY_LIST(to->jobs, from->jobs) &&
              COPY_LIST(to->operations, from->operations) && COPY_LIST(to->modes, from->modes) &&
              COPY_LIST(to->machines, from->machines) &&
              COPY_LIST(to->variables, from->variables) && COPY_LIST(to->afters, from->afters) &&
              COPY_LIST(to->downtimes, from->downtimes) && COPY_LIST(to->setups, from->setups);
    /* Even after a failure, no quantity may be left pointing at the original's distribution. */
    sj_cursor cursor = {0};
    for (sj_quantity *quantity; (quantity = sj_next_quantity(to, &cursor));) {
        if (quantity->dist) {
            quantity->dist = ok ? sj_dist_copy(quantity->dist) : NULL;
            ok = quantity->dist != NULL;
        }
    }
    return ok;
}

sjssp_status sjssp_instance_copy(const sjssp_instance *instance, sjssp_instance **copy,
                                 sjssp_error *error)
{
    SJ_REQUIRE_OUT(copy);
    SJ_REQUIRE(instance);
    sjssp_instance *made;
    SJ_TRY(sjssp_instance_new(instance->name, &made, error));
    if (!copy_contents(made, instance)) {
        sjssp_instance_free(made);
        return SJ_NO_MEMORY(error);
    }
    *copy = made;
    return SJSSP_OK;
}

sjssp_status sj_instance_deliver(sjssp_instance *built, sjssp_status status, sjssp_instance **out,
                                 sjssp_error *error)
{
    if (status == SJSSP_OK)
        status = sjssp_instance_finish(built, error);
    if (status == SJSSP_OK)
        *out = built;
    else
        sjssp_instance_free(built);
    return status;
}

sjssp_status sj_instance_commit(sjssp_instance *instance, sjssp_instance *copy, sjssp_status status)
{
    /* Nothing shares an open instance, so both have one owner. */
    if (status == SJSSP_OK) {
        sjssp_instance old;
        memcpy(&old, instance, sizeof old);
        memcpy(instance, copy, sizeof old);
        memcpy(copy, &old, sizeof old);
    }
    sjssp_instance_free(copy);
    return status;
}

sjssp_status sj_instance_name_if_none(sjssp_instance *instance, const char *name,
                                      sjssp_error *error)
{
    if (!name || *instance->name)
        return SJSSP_OK;
    char *copy = sj_clone(name, strlen(name) + 1, 1);
    if (!copy)
        return SJ_NO_MEMORY(error);
    sj_free(instance->name);
    instance->name = copy;
    return SJSSP_OK;
}

int32_t sj_index_of_step(const sjssp_instance *instance, int32_t job, double step, int32_t index)
{
    sj_range steps = instance->jobs.at[job].operations;
    if (isnan(step) ||
        (index >= 0 && steps.count > 0 && isnan(instance->details.at[steps.first].step) &&
         step != floor(fmin(step, steps.count))))
        return index;
    if (sj_within(index, steps.count) && sj_step_of(instance, steps.first + index) == step)
        return index;
    int32_t below = -1; /* steps nearly always rise */
    for (int32_t span = steps.count + 1; span > 1; span -= span / 2)
        below += (sj_step_of(instance, steps.first + below + span / 2) < step) * (span / 2);
    if (below + 1 < steps.count && sj_step_of(instance, steps.first + below + 1) == step)
        return below + 1;
    for (int32_t i = 0; i < steps.count; i++)
        if (sj_step_of(instance, steps.first + i) == step)
            return i;
    return -1;
}

int32_t sjssp_instance_find_step(const sjssp_instance *instance, int32_t job, double step)
{
    if (sjssp_instance_job_length(instance, job) < 0)
        return -1;
    return sjssp_instance_job_operation(instance, job, sj_index_of_step(instance, job, step, -1));
}

sjssp_status sj_instance_add_note(sjssp_instance *instance, sjssp_error *error, const char *format,
                                  ...)
{
    sjssp_error note;
    char text[sizeof note.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sj_error_set(&note, SJSSP_OK, "%s", text); /* which makes it one printable line */
    return sj_names_add(&instance->notes, note.message) >= 0 ? SJSSP_OK : SJ_NO_MEMORY(error);
}

const char *sjssp_instance_note(const sjssp_instance *instance, int32_t index)
{
    return instance ? sj_names_at(&instance->notes, index) : NULL;
}

int32_t sj_find_mode(const sjssp_instance *instance, int32_t operation, int32_t machine)
{
    sj_range modes = instance->operations.at[operation].modes;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++)
        if (instance->modes.at[mode].machine == machine)
            return mode;
    return -1;
}
