/* An instance's JSON as a whole, and its jobs. */
#include "io/entries.h"
#include "io/formats.h"
#include "io/instance_json.h"

static sjssp_status check_mode(json_t *object, sjssp_error *error)
{
    const char *machine;
    SJ_TRY(sj_json_text(object, "machine", SJ_REQUIRED, &machine, error));
    return sj_json_get(object, "duration") ? SJSSP_OK
                                           : SJ_BAD_INPUT(error, "\"duration\" is missing");
}

static sjssp_status check_operation(json_t *object, json_t **modes, const char **family,
                                    const char **name, sjssp_error *error)
{
    static const char *const keys[] = {"machine", "duration", "modes", "family", "name", NULL};
    static const char *const mode_keys[] = {"machine", NULL};
    SJ_TRY(sj_json_check_owner(object, keys, SJ_OPERATION, error));
    SJ_TRY(sj_json_text(object, "name", SJ_OPTIONAL, name, error));
    SJ_TRY(sj_json_text(object, "family", SJ_OPTIONAL, family, error));
    SJ_TRY(sj_json_member(object, "modes", JSON_ARRAY, SJ_OPTIONAL, modes, error));
    if (!*modes)
        return check_mode(object, error);
    if (sj_json_get(object, "machine") || sj_json_get(object, "duration"))
        return SJ_BAD_INPUT(error, "give either \"modes\" or a machine and a duration, not both");
    if (json_array_size(*modes) == 0)
        return SJ_BAD_INPUT(error, "\"modes\" is empty");
    for (size_t i = 0; i < json_array_size(*modes); i++) {
        SJ_TRY_AT(sj_json_check_owner(json_array_get(*modes, i), mode_keys, SJ_MODE, error),
                  "mode %zu", i);
        SJ_TRY_AT(check_mode(json_array_get(*modes, i), error), "mode %zu", i);
    }
    return SJSSP_OK;
}

static sjssp_status read_operation(sj_json_reader *r, json_t *object, int32_t job, size_t step,
                                   sjssp_error *error)
{
    json_t *modes = NULL;
    const char *family = NULL, *name = NULL;
    SJ_TRY_AT(check_operation(object, &modes, &family, &name, error), "%s, operation %zu",
              sj_place(r->instance, SJ_JOB, job).text, step);
    int32_t operation = r->instance->operations.count;
    for (size_t i = 0; i < (modes ? json_array_size(modes) : 1); i++) {
        const json_t *mode = modes ? json_array_get(modes, i) : object;
        const char *machine = json_string_value(json_object_get(mode, "machine"));
        SJ_TRY((i == 0 ? sjssp_instance_add_operation : sjssp_instance_add_mode)(
            r->instance, i == 0 ? job : operation, machine, 0, NULL, error));
        SJ_TRY(sj_json_read_fields(r, mode, SJ_MODE, r->instance->modes.count - 1, error));
    }
    SJ_TRY(sj_json_read_fields(r, object, SJ_OPERATION, operation, error));
    SJ_TRY(sjssp_instance_set_operation_name(r->instance, operation, name, error));
    return sjssp_instance_set_family(r->instance, operation, family, error);
}

static sjssp_status read_job(sj_json_reader *r, json_t *object, size_t place, sjssp_error *error)
{
    static const char *const keys[] = {"name", "operations", "after", NULL};
    json_t *operations;
    int32_t job;
    SJ_TRY(sj_json_add_named(r, object, SJ_JOB, place, keys, &job, error));
    SJ_TRY_IN(sj_json_member(object, "operations", JSON_ARRAY, SJ_REQUIRED, &operations, error),
              SJ_JOB, job);
    for (size_t i = 0; i < json_array_size(operations); i++)
        SJ_TRY(read_operation(r, json_array_get(operations, i), job, i, error));
    return SJSSP_OK;
}

static sjssp_status read_after(sj_json_reader *r, const json_t *object, int32_t job,
                               sjssp_error *error)
{
    json_t *names = NULL;
    SJ_TRY_IN(sj_json_member(object, "after", JSON_ARRAY, SJ_OPTIONAL, &names, error), SJ_JOB, job);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const json_t *name = json_array_get(names, i);
        SJ_TRY_IN(sj_json_expect(name, JSON_STRING, "each entry of \"after\"", error), SJ_JOB, job);
        int32_t earlier = sjssp_instance_find_job(r->instance, json_string_value(name));
        if (earlier < 0)
            SJ_TRY_IN(SJ_BAD_INPUT(error, "\"after\" names " SJ_QUOTED ", which is not a job",
                                   json_string_value(name)),
                      SJ_JOB, job);
        SJ_TRY(sjssp_instance_add_after(r->instance, job, earlier, error));
    }
    return SJSSP_OK;
}

static sjssp_status read_document(sj_json_reader *r, json_t *root, sjssp_error *error)
{
    static const char *const keys[] = {"format",   "version", "name",     "calendar", "variables",
                                       "machines", "jobs",    "progress", NULL};
    const char *name = NULL;
    json_t *calendar = NULL, *variables = NULL, *machines = NULL, *jobs = NULL, *progress = NULL;
    int32_t known_jobs = r->instance->jobs.count;
    SJ_TRY(sj_json_check_keys(root, keys, error));
    SJ_TRY(sj_json_text(root, "name", SJ_OPTIONAL, &name, error));
    SJ_TRY(sj_json_member(root, "calendar", JSON_OBJECT, SJ_OPTIONAL, &calendar, error));
    SJ_TRY(sj_json_member(root, "variables", JSON_OBJECT, SJ_OPTIONAL, &variables, error));
    SJ_TRY(sj_json_member(root, "machines", JSON_ARRAY, SJ_OPTIONAL, &machines, error));
    SJ_TRY(sj_json_member(root, "jobs", JSON_ARRAY, !calendar && !machines, &jobs, error));
    SJ_TRY(sj_json_member(root, "progress", JSON_OBJECT, SJ_OPTIONAL, &progress, error));
    SJ_TRY(sj_instance_name_if_none(r->instance, name, error));
    SJ_TRY(sj_json_read_calendar(r, calendar, error));
    SJ_TRY(sj_json_read_variables(r, variables, error));
    for (size_t i = 0; i < json_array_size(machines); i++)
        SJ_TRY(sj_json_read_machine(r, json_array_get(machines, i), i, error));
    for (size_t i = 0; i < json_array_size(jobs); i++)
        SJ_TRY(read_job(r, json_array_get(jobs, i), i, error));
    for (size_t i = 0; i < json_array_size(jobs); i++)
        SJ_TRY(read_after(r, json_array_get(jobs, i), known_jobs + (int32_t)i, error));
    if (progress)
        SJ_TRY_AT(sj_report_json(progress, NULL, r->instance, error), "progress");
    return SJSSP_OK;
}

static sjssp_status load_object(json_t *root, sjssp_instance *instance, sjssp_error *error)
{
    sj_json_reader r = {instance, instance->machines.count};
    sjssp_status status = read_document(&r, root, error);
    sj_free(r.numbers.at);
    sj_free(r.text.text);
    return status;
}

sjssp_status sj_read_instance_member(const json_t *root, sjssp_instance **instance,
                                     sjssp_error *error)
{
    json_t *inner;
    sjssp_instance *made;
    SJ_TRY(sj_json_member(root, "instance", JSON_OBJECT, SJ_REQUIRED, &inner, error));
    SJ_TRY_AT(sj_json_check_header(inner, SJ_INSTANCE_FORMAT, error), "instance");
    SJ_TRY(sjssp_instance_new(NULL, &made, error));
    SJ_TRY_AT(sj_instance_deliver(made, load_object(inner, made, error), instance, error),
              "instance");
    return SJSSP_OK;
}

sjssp_status sj_load_instance_json(const char *text, sjssp_instance *instance, sjssp_error *error)
{
    json_t *root;
    SJ_TRY(sj_json_parse(text, SJ_INSTANCE_FORMAT, &root, error));
    sjssp_status status = load_object(root, instance, error);
    json_decref(root);
    return status;
}
