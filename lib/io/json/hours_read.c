/* Reading the calendar of an instance's JSON, and the hours of its machines and resources. */
#include "io/json/instance.h"

static sj_phrase place_of(const sj_json_reader *r, sj_owner owner, int32_t index)
{
    return index == SJSSP_WHOLE_SHOP ? (sj_phrase){"calendar"}
                                     : sj_place(r->instance, owner, index);
}

/* A pair, or for downtime also an object that may name a unit. */
static sjssp_status parse_interval(const sj_json_reader *r, const sj_json *entry, int32_t *unit,
                                   sj_interval *time, sjssp_error *error)
{
    static const char *const keys[] = {"unit", "from", "to", NULL};
    bool named = unit && sj_json_is(entry, SJ_JSON_OBJECT);
    const sj_json *from = named ? sj_json_get(entry, "from") : sj_json_item(entry, 0);
    const sj_json *to = named ? sj_json_get(entry, "to") : sj_json_item(entry, 1);
    if (named) {
        SJ_TRY(sj_json_check_keys(entry, keys, error));
        SJ_TRY(sj_json_index(entry, "unit", SJ_OPTIONAL, unit, error));
        if (!from || !to)
            return SJ_BAD_INPUT(error, "\"%s\" is missing", from ? "to" : "from");
    }
    SJ_TRY(sj_json_time(from, "its start", r->instance, SJSSP_TIME_START, &time->start, error));
    SJ_TRY(sj_json_time(to, "its end", r->instance, SJSSP_TIME_DEADLINE, &time->end, error));
    if (sj_json_is(from, SJ_JSON_TEXT) &&
        time->start <= time->end) /* dates before the origin are cut off */
        *time = (sj_interval){fmax(time->start, 0), fmax(time->end, 0)};
    return SJSSP_OK;
}

static bool is_pair(const sj_json *entry)
{
    return sj_json_length(entry) == 2 && !sj_json_is(sj_json_item(entry, 0), SJ_JSON_NULL) &&
           !sj_json_is(sj_json_item(entry, 1), SJ_JSON_NULL);
}

static sjssp_status read_intervals(sj_json_reader *r, const sj_json *object, sj_owner owner,
                                   int32_t index, bool down, sjssp_error *error)
{
    const char *key = down ? "down" : "overtime";
    const sj_json *list = NULL;
    SJ_TRY_AT(sj_json_member(object, key, SJ_JSON_LIST, SJ_OPTIONAL, &list, error), "%s",
              place_of(r, owner, index).text);
    for (size_t i = 0; i < sj_json_length(list); i++) {
        const sj_json *entry = sj_json_item(list, i);
        int32_t unit = SJSSP_ALL_UNITS;
        sj_interval time;
        if (!is_pair(entry) && !(down && sj_json_is(entry, SJ_JSON_OBJECT)))
            return SJ_BAD_INPUT(error, "%s: %s[%zu] must be two numbers or dates, [from, to]",
                                place_of(r, owner, index).text, key, i);
        SJ_TRY_AT(parse_interval(r, entry, down ? &unit : NULL, &time, error), "%s, %s[%zu]",
                  place_of(r, owner, index).text, key, i);
        SJ_TRY(down ? sjssp_instance_add_unit_downtime(r->instance, (sjssp_owner)owner, index, unit,
                                                       time.start, time.end, error)
                    : sjssp_instance_add_overtime(r->instance, (sjssp_owner)owner, index,
                                                  time.start, time.end, error));
    }
    return SJSSP_OK;
}

/* One text, or a list of them. */
static sjssp_status join_texts(sj_json_reader *r, const sj_json *value, const char *key,
                               sjssp_error *error)
{
    r->text.size = 0;
    sj_buffer_put(&r->text, "");
    for (size_t i = 0; i < (sj_json_is(value, SJ_JSON_LIST) ? sj_json_length(value) : 1); i++) {
        const sj_json *text = sj_json_is(value, SJ_JSON_LIST) ? sj_json_item(value, i) : value;
        SJ_TRY(sj_json_expect(text, SJ_JSON_TEXT, key, error));
        sj_buffer_put(&r->text, i > 0 ? "; " : "");
        sj_buffer_put(&r->text, sj_json_string(text));
    }
    return r->text.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_json_read_hours(sj_json_reader *r, const sj_json *object, sj_owner owner,
                                int32_t index, sjssp_error *error)
{
    typedef sjssp_status setter(sjssp_instance *, int32_t, const char *, sjssp_error *);
    static setter *const setters[2][2] = {
        {sjssp_instance_set_holidays, sjssp_instance_set_shifts},
        {sjssp_instance_set_resource_holidays, sjssp_instance_set_resource_shifts}};
    for (int shifts = 0; shifts < 2; shifts++) {
        const char *key = shifts ? "shifts" : "holidays";
        const sj_json *value = sj_json_get(object, key);
        if (!value)
            continue;
        SJ_TRY_AT(join_texts(r, value, key, error), "%s", place_of(r, owner, index).text);
        SJ_TRY(setters[owner == SJ_RESOURCE][shifts](r->instance, index, r->text.text, error));
    }
    SJ_TRY(read_intervals(r, object, owner, index, true, error));
    return read_intervals(r, object, owner, index, false, error);
}

sjssp_status sj_json_read_calendar(sj_json_reader *r, const sj_json *calendar, sjssp_error *error)
{
    static const char *const keys[] = {"time_unit", "origin",   "time_zone", "shifts",
                                       "holidays",  "overtime", NULL};
    sj_dating own;
    SJ_TRY_AT(sj_json_check_keys(calendar, keys, error), "calendar");
    SJ_TRY_AT(sj_json_dating(calendar, &own, error), "calendar");
    SJ_TRY(sj_dating_merge(&r->instance->dating, &own, error));
    return sj_json_read_hours(r, calendar, SJ_MACHINE, SJSSP_WHOLE_SHOP, error);
}
