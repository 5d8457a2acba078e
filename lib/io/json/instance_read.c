/* Reading an instance from JSON: the document as a whole, its jobs and their operations. */
#include "io/formats.h"
#include "io/json/instance.h"

static sjssp_status check_mode(const sj_json *object, sjssp_error *error)
{
    const char *machine;
    SJ_TRY(sj_json_text(object, "machine", SJ_REQUIRED, &machine, error));
    return sj_json_get(object, "duration") ? SJSSP_OK
                                           : SJ_BAD_INPUT(error, "\"duration\" is missing");
}

static sjssp_status check_operation(const sj_json *object, const sj_json **modes,
                                    const char **family, const char **name, sjssp_error *error)
{
    static const char *const keys[] = {"machine", "duration", "modes", "family",
                                       "name",    "needs",    NULL};
    static const char *const mode_keys[] = {"machine", "needs", NULL};
    SJ_TRY(sj_json_check_owner(object, keys, SJ_OPERATION, error));
    SJ_TRY(sj_json_text(object, "name", SJ_OPTIONAL, name, error));
    SJ_TRY(sj_json_text(object, "family", SJ_OPTIONAL, family, error));
    SJ_TRY(sj_json_member(object, "modes", SJ_JSON_LIST, SJ_OPTIONAL, modes, error));
    if (!*modes)
        return check_mode(object, error);
    if (sj_json_get(object, "machine") || sj_json_get(object, "duration"))
        return SJ_BAD_INPUT(error, "give either \"modes\" or a machine and a duration, not both");
    if (sj_json_length(*modes) == 0)
        return SJ_BAD_INPUT(error, "\"modes\" is empty");
    for (size_t i = 0; i < sj_json_length(*modes); i++) {
        SJ_TRY_AT(sj_json_check_owner(sj_json_item(*modes, i), mode_keys, SJ_MODE, error),
                  "mode %zu", i);
        SJ_TRY_AT(check_mode(sj_json_item(*modes, i), error), "mode %zu", i);
    }
    return SJSSP_OK;
}

static sjssp_status read_operation(sj_json_reader *r, const sj_json *object, int32_t job,
                                   size_t step, sjssp_error *error)
{
    const sj_json *modes = NULL;
    const char *family = NULL, *name = NULL;
    SJ_TRY_AT(check_operation(object, &modes, &family, &name, error), "%s, operation %zu",
              sj_place(r->instance, SJ_JOB, job).text, step);
    int32_t operation = r->instance->operations.count;
    for (size_t i = 0; i < (modes ? sj_json_length(modes) : 1); i++) {
        const sj_json *mode = modes ? sj_json_item(modes, i) : object;
        const char *machine = sj_json_string(sj_json_find(mode, "machine"));
        SJ_TRY((i == 0 ? sjssp_instance_add_operation : sjssp_instance_add_mode)(
            r->instance, i == 0 ? job : operation, machine, 0, NULL, error));
        SJ_TRY(sj_json_read_fields(r, mode, SJ_MODE, r->instance->modes.count - 1, error));
        if (modes)
            SJ_TRY(sj_json_read_needs(r, mode, SJ_MODE, r->instance->modes.count - 1, error));
    }
    SJ_TRY(sj_json_read_needs(r, object, SJ_OPERATION, operation, error));
    SJ_TRY(sj_json_read_fields(r, object, SJ_OPERATION, operation, error));
    SJ_TRY(sjssp_instance_set_operation_name(r->instance, operation, name, error));
    return sjssp_instance_set_family(r->instance, operation, family, error);
}

static sjssp_status read_attribute(sj_json_reader *r, const sj_json *value, int32_t job,
                                   sjssp_error *error)
{
    if (sj_json_is(value, SJ_JSON_NUMBER))
        return sjssp_instance_set_attribute(r->instance, job, value->key,
                                            sj_number_text(value->number).text, error);
    if (!sj_json_is(value, SJ_JSON_NULL))
        SJ_TRY_IN(sj_json_expect(value, SJ_JSON_TEXT, value->key, error), SJ_JOB, job);
    return sjssp_instance_set_attribute(r->instance, job, value->key, sj_json_string(value), error);
}

/* The three usual ones may stand in the job itself. Its quantity also holds for its operations. */
static sjssp_status read_attributes(sj_json_reader *r, const sj_json *object, int32_t job,
                                    sjssp_error *error)
{
    static const char *const usual[] = {"part", "customer", "quantity"};
    const sj_json *listed = NULL;
    double quantity = NAN;
    SJ_TRY_IN(sj_json_member(object, "attributes", SJ_JSON_OBJECT, SJ_OPTIONAL, &listed, error),
              SJ_JOB, job);
    SJ_TRY_IN(sj_json_number(object, "quantity", SJ_OPTIONAL, &quantity, error), SJ_JOB, job);
    for (int32_t i = 0; i < SJ_COUNT(usual); i++)
        if (sj_json_get(object, usual[i]))
            SJ_TRY(read_attribute(r, sj_json_get(object, usual[i]), job, error));
    for (int32_t i = 0; listed && i < listed->count; i++)
        SJ_TRY(read_attribute(r, &listed->items[i], job, error));
    sj_range steps = r->instance->jobs.at[job].operations;
    for (int32_t op = steps.first; !isnan(quantity) && op < sj_range_end(steps); op++)
        if (isnan(r->instance->details.at[op].quantity))
            SJ_TRY(sjssp_instance_set_number(r->instance, SJSSP_OPERATION_QUANTITY, op, quantity,
                                             error));
    return SJSSP_OK;
}

static sjssp_status read_job(sj_json_reader *r, const sj_json *object, size_t place,
                             sjssp_error *error)
{
    static const char *const keys[] = {"name", "operations", "after",    "attributes",
                                       "part", "customer",   "quantity", NULL};
    const sj_json *operations;
    int32_t job;
    SJ_TRY(sj_json_add_named(r, object, SJ_JOB, place, keys, &job, error));
    SJ_TRY_IN(sj_json_member(object, "operations", SJ_JSON_LIST, SJ_REQUIRED, &operations, error),
              SJ_JOB, job);
    for (size_t i = 0; i < sj_json_length(operations); i++)
        SJ_TRY(read_operation(r, sj_json_item(operations, i), job, i, error));
    return read_attributes(r, object, job, error);
}

static sjssp_status read_after(sj_json_reader *r, const sj_json *object, int32_t job,
                               sjssp_error *error)
{
    const sj_json *names = NULL;
    SJ_TRY_IN(sj_json_member(object, "after", SJ_JSON_LIST, SJ_OPTIONAL, &names, error), SJ_JOB,
              job);
    for (size_t i = 0; i < sj_json_length(names); i++) {
        const sj_json *name = sj_json_item(names, i);
        SJ_TRY_IN(sj_json_expect(name, SJ_JSON_TEXT, "each entry of \"after\"", error), SJ_JOB,
                  job);
        int32_t earlier = sjssp_instance_find_job(r->instance, sj_json_string(name));
        if (earlier < 0)
            SJ_TRY_IN(SJ_BAD_INPUT(error, "\"after\" names " SJ_QUOTED ", which is not a job",
                                   sj_json_string(name)),
                      SJ_JOB, job);
        SJ_TRY(sjssp_instance_add_after(r->instance, job, earlier, error));
    }
    return SJSSP_OK;
}

/* The sum of the lengths of a list that each of these objects may have. */
static size_t total_length(const sj_json *objects, const char *key)
{
    size_t total = 0;
    for (size_t i = 0; i < sj_json_length(objects); i++)
        total += sj_json_length(sj_json_find(sj_json_item(objects, i), key));
    return total;
}

/* Adding the items would meet the same limits, but only after seconds of work. */
static sjssp_status check_sizes(const sj_json *jobs, const sj_json *machines, sjssp_error *error)
{
    const struct {
        const char *what;
        size_t count;
    } sizes[] = {{"jobs", sj_json_length(jobs)},
                 {"operations", total_length(jobs, "operations")},
                 {"links", total_length(jobs, "after")},
                 {"machines", sj_json_length(machines)},
                 {"setups", total_length(machines, "setups")},
                 {"downtimes", total_length(machines, "down")}};
    for (int32_t i = 0; i < SJ_COUNT(sizes); i++)
        SJ_TRY(sj_check_limit(sizes[i].what, sizes[i].count, SJ_MOST_ITEMS, error));
    return SJSSP_OK;
}

static sjssp_status read_document(sj_json_reader *r, const sj_json *root, sjssp_error *error)
{
    static const char *const keys[] = {"format",    "version",  "name", "calendar", "variables",
                                       "resources", "machines", "jobs", "progress", NULL};
    const char *name = NULL;
    const sj_json *calendar = NULL, *variables = NULL, *machines = NULL, *jobs = NULL,
                  *progress = NULL, *resources = NULL;
    int32_t known_jobs = r->instance->jobs.count;
    SJ_TRY(sj_json_check_keys(root, keys, error));
    SJ_TRY(sj_json_text(root, "name", SJ_OPTIONAL, &name, error));
    SJ_TRY(sj_json_member(root, "calendar", SJ_JSON_OBJECT, SJ_OPTIONAL, &calendar, error));
    SJ_TRY(sj_json_member(root, "variables", SJ_JSON_OBJECT, SJ_OPTIONAL, &variables, error));
    SJ_TRY(sj_json_member(root, "machines", SJ_JSON_LIST, SJ_OPTIONAL, &machines, error));
    SJ_TRY(sj_json_member(root, "resources", SJ_JSON_LIST, SJ_OPTIONAL, &resources, error));
    SJ_TRY(sj_json_member(root, "jobs", SJ_JSON_LIST, !calendar && !machines && !resources, &jobs,
                          error));
    SJ_TRY(sj_json_member(root, "progress", SJ_JSON_OBJECT, SJ_OPTIONAL, &progress, error));
    SJ_TRY(check_sizes(jobs, machines, error));
    SJ_TRY(sj_instance_name_if_none(r->instance, name, error));
    SJ_TRY(sj_json_read_calendar(r, calendar, error));
    SJ_TRY(sj_json_read_variables(r, variables, error));
    SJ_TRY(sj_check_limit("units of resources", sj_json_length(resources), SJ_MOST_RESOURCE_UNITS,
                          error));
    for (size_t i = 0; i < sj_json_length(resources); i++)
        SJ_TRY(sj_json_read_resource(r, sj_json_item(resources, i), i, error));
    for (size_t i = 0; i < sj_json_length(machines); i++)
        SJ_TRY(sj_json_read_machine(r, sj_json_item(machines, i), i, error));
    for (size_t i = 0; i < sj_json_length(jobs); i++)
        SJ_TRY(read_job(r, sj_json_item(jobs, i), i, error));
    for (size_t i = 0; i < sj_json_length(jobs); i++)
        SJ_TRY(read_after(r, sj_json_item(jobs, i), known_jobs + (int32_t)i, error));
    if (progress)
        SJ_TRY_AT(sj_load_progress((sj_input){progress}, NULL, r->instance, error), "progress");
    return SJSSP_OK;
}

sjssp_status sj_load_instance_json(const sj_json *root, sjssp_instance *instance,
                                   sjssp_error *error)
{
    sj_json_reader r = {instance, instance->machines.count, instance->resources.count};
    sjssp_status status = read_document(&r, root, error);
    sj_free(r.numbers.at);
    sj_free(r.text.text);
    return status;
}

sjssp_status sj_read_instance_member(const sj_json *root, sjssp_instance **instance,
                                     sjssp_error *error)
{
    const sj_json *inner;
    sjssp_instance *made;
    SJ_TRY(sj_json_member(root, "instance", SJ_JSON_OBJECT, SJ_REQUIRED, &inner, error));
    SJ_TRY_AT(sj_json_check_header(inner, SJ_INSTANCE_FORMAT, error), "instance");
    SJ_TRY(sjssp_instance_new(NULL, &made, error));
    SJ_TRY_AT(sj_instance_deliver(made, sj_load_instance_json(inner, made, error), instance, error),
              "instance");
    return SJSSP_OK;
}
