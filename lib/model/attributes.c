/* The free columns of jobs, which the library only carries to its lists and reports. */
#include "model/build.h"

static sj_attribute *find(const sjssp_instance *instance, int32_t job, int32_t name)
{
    for (int32_t link = instance->jobs.at[job].attributes; link;) {
        sj_attribute *own = &instance->attributes.at[link - 1];
        if (own->name == name)
            return own;
        link = own->next;
    }
    return NULL;
}

static sjssp_status set(sjssp_instance *instance, int32_t job, const char *name, const char *value,
                        sjssp_error *error)
{
    sj_attribute made = {sj_names_find(&instance->attribute_names, name), -1,
                         instance->jobs.at[job].attributes};
    sj_attribute *own = find(instance, job, made.name);
    if (!own && !value)
        return SJSSP_OK;
    SJ_TRY(sj_check_limit("names of attributes",
                          (size_t)instance->attribute_names.list.count + (made.name < 0),
                          SJ_MOST_ATTRIBUTES, error));
    if (value && !sj_utf8_valid(value))
        return SJ_BAD_INPUT(error, "the value " SJ_QUOTED " is not valid UTF-8", value);
    if ((value && (made.value = sj_names_add(&instance->attribute_values, value)) < 0) ||
        (!own && !SJ_RESERVE(instance->attributes)))
        return SJ_NO_MEMORY(error);
    SJ_TRY(sj_label_number(&instance->attribute_names, "attribute", name, &made.name, error));
    if (own) {
        own->value = made.value;
    } else {
        SJ_PUSH(instance->attributes) = made;
        instance->jobs.at[job].attributes = instance->attributes.count;
    }
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_attribute(sjssp_instance *instance, int32_t job, const char *name,
                                          const char *value, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_JOB, job);
    SJ_REQUIRE(name);
    SJ_TRY_AT(set(instance, job, name, value && *value ? value : NULL, error), "%s",
              sj_place(instance, SJ_JOB, job).text);
    return SJSSP_OK;
}

const char *sjssp_instance_attribute_name(const sjssp_instance *instance, int32_t index)
{
    return instance ? sj_names_at(&instance->attribute_names, index) : NULL;
}

const char *sjssp_instance_attribute(const sjssp_instance *instance, int32_t job, const char *name)
{
    if (sjssp_instance_job_length(instance, job) < 0 || !name)
        return NULL;
    const sj_attribute *own = find(instance, job, sj_names_find(&instance->attribute_names, name));
    return own ? sj_names_at(&instance->attribute_values, own->value) : NULL;
}
