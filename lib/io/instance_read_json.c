/* The instance's JSON, read through the public building functions, which check all values. */
#include "io/entries.h"
#include "io/formats.h"
#include "io/json_in.h"
#include "model/field.h"

typedef struct reader {
    sjssp_instance *instance;
    int32_t known_machines;  /* those that it had before, which the document may describe further */
    sj_buffer text;          /* a list of shifts or holidays, joined */
    SJ_LIST(double) numbers; /* a distribution's parameters */
} reader;

/* For a failure of our own. The building functions name their place themselves. */
#define TRY_IN(call, owner, index) SJ_TRY_AT(call, "%s", sj_place(r->instance, owner, index).text)

enum { MOST_KEYS = 16 };

/* Known are the keys in `own` and those of the owner's numeric fields. */
static sjssp_status check_keys(json_t *object, const char *const *own, sj_owner owner,
                               sjssp_error *error)
{
    const char *keys[MOST_KEYS] = {0};
    int count = 0;
    for (; own[count]; count++)
        keys[count] = own[count];
    for (sjssp_field field = 0; field < SJ_FIELD_COUNT; field++)
        if (sj_fields[field].owner == owner && sj_fields[field].key)
            keys[count++] = sj_fields[field].key;
    SJ_TRY(sj_json_expect(object, JSON_OBJECT, "it", error));
    return sj_json_check_keys(object, keys, error);
}

static sjssp_status push_number(reader *r, const json_t *value, const char *what,
                                sjssp_error *error)
{
    SJ_TRY(sj_json_expect(value, JSON_REAL, what, error));
    if (!SJ_ROOM(r->numbers))
        return SJ_NO_MEMORY(error);
    SJ_PUSH(r->numbers) = json_real_value(value);
    return SJSSP_OK;
}

static sjssp_status gather_parameters(reader *r, json_t *object, sj_dist_kind *kind,
                                      double *deviation, sjssp_error *error)
{
    const char *name, *keys[6] = {"dist", "deviation"};
    SJ_TRY(sj_json_text(object, "dist", SJ_REQUIRED, &name, error));
    SJ_TRY(sj_dist_kind_of(name, kind, error));
    memcpy(keys + 2, sj_dist_keys[*kind], sizeof sj_dist_keys[*kind]);
    SJ_TRY(sj_json_check_keys(object, keys, error));
    SJ_TRY(sj_json_number(object, "deviation", SJ_OPTIONAL, deviation, error));
    r->numbers.count = 0;
    for (const char *const *key = keys + 2; *key; key++) {
        bool list = *kind >= SJ_DISCRETE;
        json_t *value;
        SJ_TRY(sj_json_member(object, *key, list ? JSON_ARRAY : JSON_REAL, SJ_REQUIRED, &value,
                              error));
        if (!list)
            SJ_TRY(push_number(r, value, *key, error));
        else if (key > keys + 2 && json_array_size(value) != (size_t)r->numbers.count)
            return SJ_BAD_INPUT(error, "there are %d values but %zu %s", r->numbers.count,
                                json_array_size(value), *key);
        for (size_t i = 0; i < json_array_size(value); i++)
            SJ_TRY_AT(push_number(r, json_array_get(value, i), "the entry", error), "%s[%zu]", *key,
                      i);
    }
    return SJSSP_OK;
}

static sjssp_status read_distribution(reader *r, json_t *object, sjssp_field field, int32_t index,
                                      sjssp_error *error)
{
    sj_dist_kind kind;
    double deviation = NAN;
    SJ_TRY_AT(gather_parameters(r, object, &kind, &deviation, error), "%s, %s",
              sj_place(r->instance, sj_fields[field].owner, index).text, sj_fields[field].key);
    SJ_TRY(sjssp_instance_set_distribution(r->instance, field, index, sj_dist_names[kind],
                                           r->numbers.at, r->numbers.count, error));
    if (isnan(deviation))
        return SJSSP_OK;
    return sjssp_instance_set_deviation(r->instance, field, index, deviation, error);
}

static sjssp_status find_variable(const reader *r, const char *key, const char *name,
                                  int32_t *variable, sjssp_error *error)
{
    double number;
    *variable = sjssp_instance_find_variable(r->instance, name);
    if (*variable >= 0)
        return SJSSP_OK;
    if (sj_parse_number(name, strlen(name), &number))
        return SJ_BAD_INPUT(error, "%s is the text " SJ_QUOTED "; write a number without quotes",
                            key, name);
    return SJ_BAD_INPUT(
        error, "%s names " SJ_QUOTED ", which is not in \"variables\"; times are plain numbers",
        key, name);
}

static sjssp_status read_field(reader *r, json_t *value, sjssp_field field, int32_t index,
                               sjssp_error *error)
{
    const sj_field_info *info = &sj_fields[field];
    bool moment =
        field == SJSSP_JOB_RELEASE || field == SJSSP_JOB_DUE || field == SJSSP_JOB_DESIRED_START;
    const char *text = json_string_value(value);
    sj_date date;
    if (moment && text && sjssp_instance_find_variable(r->instance, text) < 0 &&
        sj_date_parse(text, SJ_ANY_ORDER, &date) != SJ_NO_DATE) {
        double time;
        TRY_IN(sj_json_time(value, info->key, r->instance,
                            field == SJSSP_JOB_DUE ? SJSSP_TIME_DEADLINE : SJSSP_TIME_START, &time,
                            error),
               SJ_JOB, index);
        return sjssp_instance_set_number(r->instance, field, index,
                                         field == SJSSP_JOB_RELEASE ? fmax(time, 0) : time, error);
    }
    if (info->quantity && json_is_object(value))
        return read_distribution(r, value, field, index, error);
    if (info->quantity && info->owner != SJ_VARIABLE && json_is_string(value)) {
        int32_t variable;
        TRY_IN(find_variable(r, info->key, json_string_value(value), &variable, error), info->owner,
               index);
        return sjssp_instance_set_variable(r->instance, field, index, variable, error);
    }
    TRY_IN(sj_json_expect(value, JSON_REAL, info->key, error), info->owner, index);
    return sjssp_instance_set_number(r->instance, field, index, json_real_value(value), error);
}

static sjssp_status read_fields(reader *r, const json_t *object, sj_owner owner, int32_t index,
                                sjssp_error *error)
{
    for (sjssp_field field = 0; field < SJ_FIELD_COUNT; field++) {
        const sj_field_info *info = &sj_fields[field];
        json_t *value = info->owner == owner && info->key ? sj_json_get(object, info->key) : NULL;
        if (value)
            SJ_TRY(read_field(r, value, field, index, error));
    }
    return SJSSP_OK;
}

static sjssp_status read_variables(reader *r, json_t *variables, sjssp_error *error)
{
    for (void *at = json_object_iter(variables); at; at = json_object_iter_next(variables, at)) {
        int32_t variable;
        SJ_TRY(
            sjssp_instance_add_variable(r->instance, json_object_iter_key(at), &variable, error));
        SJ_TRY(read_field(r, json_object_iter_value(at), SJSSP_VARIABLE_VALUE, variable, error));
    }
    return SJSSP_OK;
}

static sjssp_status read_downtime(reader *r, const json_t *pair, int32_t machine, size_t i,
                                  sjssp_error *error)
{
    const json_t *from = json_array_get(pair, 0), *to = json_array_get(pair, 1);
    double start, end;
    if (json_array_size(pair) != 2 || json_is_null(from) || json_is_null(to))
        TRY_IN(SJ_BAD_INPUT(error, "down[%zu] must be two numbers or dates, [from, to]", i),
               SJ_MACHINE, machine);
    SJ_TRY_AT(sj_json_time(from, "its start", r->instance, SJSSP_TIME_START, &start, error),
              "%s, down[%zu]", sj_place(r->instance, SJ_MACHINE, machine).text, i);
    SJ_TRY_AT(sj_json_time(to, "its end", r->instance, SJSSP_TIME_DEADLINE, &end, error),
              "%s, down[%zu]", sj_place(r->instance, SJ_MACHINE, machine).text, i);
    if (json_is_string(from) && start <= end) { /* what is before the origin is past */
        start = fmax(start, 0);
        end = fmax(end, 0);
    }
    return sjssp_instance_add_downtime(r->instance, machine, start, end, error);
}

/* One text, or a list of them. */
static sjssp_status join_texts(reader *r, const json_t *value, const char *key, sjssp_error *error)
{
    r->text.size = 0;
    sj_buffer_put(&r->text, "");
    for (size_t i = 0; i < (json_is_array(value) ? json_array_size(value) : 1); i++) {
        const json_t *text = json_is_array(value) ? json_array_get(value, i) : value;
        SJ_TRY(sj_json_expect(text, JSON_STRING, key, error));
        sj_buffer_put(&r->text, i > 0 ? "; " : "");
        sj_buffer_put(&r->text, json_string_value(text));
    }
    return r->text.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static sjssp_status read_hours(reader *r, const json_t *object, int32_t machine, sjssp_error *error)
{
    for (int shifts = 0; shifts < 2; shifts++) {
        const char *key = shifts ? "shifts" : "holidays";
        const json_t *value = sj_json_get(object, key);
        if (!value)
            continue;
        SJ_TRY_AT(join_texts(r, value, key, error), "%s",
                  machine < 0 ? "calendar" : sj_place(r->instance, SJ_MACHINE, machine).text);
        SJ_TRY((shifts ? sjssp_instance_set_shifts
                       : sjssp_instance_set_holidays)(r->instance, machine, r->text.text, error));
    }
    return SJSSP_OK;
}

static sjssp_status read_calendar(reader *r, json_t *calendar, sjssp_error *error)
{
    static const char *const keys[] = {"time_unit", "origin", "shifts", "holidays", NULL};
    sj_dating own;
    SJ_TRY_AT(sj_json_check_keys(calendar, keys, error), "calendar");
    SJ_TRY_AT(sj_json_dating(calendar, &own, error), "calendar");
    SJ_TRY(sj_dating_merge(&r->instance->dating, &own, error));
    return read_hours(r, calendar, SJSSP_WHOLE_SHOP, error);
}

typedef struct setup {
    const char *from, *to;
    double time;
} setup;

static sjssp_status parse_setup(json_t *object, setup *out, sjssp_error *error)
{
    static const char *const keys[] = {"from", "to", "time", NULL};
    SJ_TRY(sj_json_expect(object, JSON_OBJECT, "it", error));
    SJ_TRY(sj_json_check_keys(object, keys, error));
    /* Each may be null, but to leave one out might be meant as "any". */
    SJ_TRY(sj_json_text(object, "from", !json_object_get(object, "from"), &out->from, error));
    SJ_TRY(sj_json_text(object, "to", !json_object_get(object, "to"), &out->to, error));
    return sj_json_number(object, "time", SJ_REQUIRED, &out->time, error);
}

/* Add the job or machine at this place in its list, and check its keys. */
static sjssp_status add_named(reader *r, json_t *object, sj_owner owner, size_t place,
                              const char *const *keys, int32_t *index, sjssp_error *error)
{
    const char *list = owner == SJ_JOB ? "jobs" : "machines", *name;
    if (!json_is_string(json_object_get(object, "name")))
        SJ_TRY_AT(check_keys(object, keys, owner, error), "%s[%zu]", list, place);
    SJ_TRY_AT(sj_json_text(object, "name", SJ_REQUIRED, &name, error), "%s[%zu]", list, place);
    *index = sjssp_instance_find_machine(r->instance, name);
    if (owner == SJ_JOB || !sj_within(*index, r->known_machines))
        SJ_TRY_AT((owner == SJ_JOB ? sjssp_instance_add_job
                                   : sjssp_instance_add_machine)(r->instance, name, index, error),
                  "%s[%zu]", list, place);
    TRY_IN(check_keys(object, keys, owner, error), owner, *index);
    return read_fields(r, object, owner, *index, error);
}

static sjssp_status read_machine(reader *r, json_t *object, size_t place, sjssp_error *error)
{
    static const char *const keys[] = {"name", "down", "shifts", "holidays", "setups", NULL};
    int32_t machine;
    json_t *down = NULL, *setups = NULL;
    SJ_TRY(add_named(r, object, SJ_MACHINE, place, keys, &machine, error));
    SJ_TRY(read_hours(r, object, machine, error));
    TRY_IN(sj_json_member(object, "down", JSON_ARRAY, SJ_OPTIONAL, &down, error), SJ_MACHINE,
           machine);
    TRY_IN(sj_json_member(object, "setups", JSON_ARRAY, SJ_OPTIONAL, &setups, error), SJ_MACHINE,
           machine);
    for (size_t i = 0; i < json_array_size(down); i++)
        SJ_TRY(read_downtime(r, json_array_get(down, i), machine, i, error));
    for (size_t i = 0; i < json_array_size(setups); i++) {
        setup s = {0};
        SJ_TRY_AT(parse_setup(json_array_get(setups, i), &s, error), "%s, setups[%zu]",
                  sj_place(r->instance, SJ_MACHINE, machine).text, i);
        int32_t known = r->instance->setups.count;
        SJ_TRY(sjssp_instance_set_setup(r->instance, machine, s.from, s.to, s.time, error));
        if (r->instance->setups.count == known && machine >= r->known_machines)
            TRY_IN(SJ_BAD_INPUT(error, "setups[%zu] repeats an earlier pair of families", i),
                   SJ_MACHINE, machine);
    }
    return SJSSP_OK;
}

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
    SJ_TRY(check_keys(object, keys, SJ_OPERATION, error));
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
        SJ_TRY_AT(check_keys(json_array_get(*modes, i), mode_keys, SJ_MODE, error), "mode %zu", i);
        SJ_TRY_AT(check_mode(json_array_get(*modes, i), error), "mode %zu", i);
    }
    return SJSSP_OK;
}

static sjssp_status read_operation(reader *r, json_t *object, int32_t job, size_t step,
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
        SJ_TRY(read_fields(r, mode, SJ_MODE, r->instance->modes.count - 1, error));
    }
    SJ_TRY(read_fields(r, object, SJ_OPERATION, operation, error));
    SJ_TRY(sjssp_instance_set_operation_name(r->instance, operation, name, error));
    return sjssp_instance_set_family(r->instance, operation, family, error);
}

static sjssp_status read_job(reader *r, json_t *object, size_t place, sjssp_error *error)
{
    static const char *const keys[] = {"name", "operations", "after", NULL};
    json_t *operations;
    int32_t job;
    SJ_TRY(add_named(r, object, SJ_JOB, place, keys, &job, error));
    TRY_IN(sj_json_member(object, "operations", JSON_ARRAY, SJ_REQUIRED, &operations, error),
           SJ_JOB, job);
    for (size_t i = 0; i < json_array_size(operations); i++)
        SJ_TRY(read_operation(r, json_array_get(operations, i), job, i, error));
    return SJSSP_OK;
}

static sjssp_status read_after(reader *r, const json_t *object, int32_t job, sjssp_error *error)
{
    json_t *names = NULL;
    TRY_IN(sj_json_member(object, "after", JSON_ARRAY, SJ_OPTIONAL, &names, error), SJ_JOB, job);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const json_t *name = json_array_get(names, i);
        TRY_IN(sj_json_expect(name, JSON_STRING, "each entry of \"after\"", error), SJ_JOB, job);
        int32_t earlier = sjssp_instance_find_job(r->instance, json_string_value(name));
        if (earlier < 0)
            TRY_IN(SJ_BAD_INPUT(error, "\"after\" names " SJ_QUOTED ", which is not a job",
                                json_string_value(name)),
                   SJ_JOB, job);
        SJ_TRY(sjssp_instance_add_after(r->instance, job, earlier, error));
    }
    return SJSSP_OK;
}

static sjssp_status read_document(reader *r, json_t *root, sjssp_error *error)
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
    SJ_TRY(read_calendar(r, calendar, error));
    SJ_TRY(read_variables(r, variables, error));
    for (size_t i = 0; i < json_array_size(machines); i++)
        SJ_TRY(read_machine(r, json_array_get(machines, i), i, error));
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
    reader r = {instance, instance->machines.count};
    sjssp_status status = read_document(&r, root, error);
    sj_free(r.numbers.at);
    sj_free(r.text.text);
    return status;
}

sjssp_status sj_read_instance_object(json_t *root, sjssp_instance **instance, sjssp_error *error)
{
    sjssp_instance *made;
    SJ_TRY(sjssp_instance_new(NULL, &made, error));
    return sj_instance_deliver(made, load_object(root, made, error), instance, error);
}

sjssp_status sj_load_instance_json(const char *text, sjssp_instance *instance, sjssp_error *error)
{
    json_t *root;
    SJ_TRY(sj_json_parse(text, SJ_INSTANCE_FORMAT, &root, error));
    sjssp_status status = load_object(root, instance, error);
    json_decref(root);
    return status;
}
