/* The rows of a schedule or of a progress report, from JSON. */
#include "io/entries.h"
#include "io/json/input.h"
#include "model/progress.h"

/* A number is in the document's `own` unit and from its origin, and is converted. */
static sjssp_status json_time(const sj_json *object, const char *key,
                              const sjssp_instance *instance, const sj_dating *own, double *time,
                              sjssp_error *error)
{
    const sj_json *value = sj_json_get(object, key);
    SJ_TRY(sj_json_time(value, key, instance, SJSSP_TIME_START, time, error));
    *time = sj_json_is(value, SJ_JSON_NUMBER) ? sj_time_from(&instance->dating, own, *time) : *time;
    return SJSSP_OK;
}

static sjssp_status json_work_left(const sj_json *row, const sjssp_instance *instance,
                                   const sj_dating *own, sj_entry *e, sjssp_error *error)
{
    SJ_TRY(sj_json_number(row, "done", SJ_OPTIONAL, &e->done, error));
    SJ_TRY(sj_json_number(row, "remaining", SJ_OPTIONAL, &e->remaining, error));
    if (own->unit && instance->dating.unit)
        e->remaining *= (double)own->unit / instance->dating.unit;
    return json_time(row, "as_of", instance, own, &e->as_of, error);
}

static sjssp_status json_booking(const sj_json *row, const sjssp_instance *instance,
                                 const sj_dating *own, sj_entry *e, sjssp_error *error)
{
    static const char *const keys[] = {"machine", "unit",      "start", "end",
                                       "done",    "remaining", "as_of", NULL};
    SJ_TRY(sj_json_check_keys(row, keys, error));
    SJ_TRY(sj_json_text(row, "machine", SJ_OPTIONAL, &e->machine, error));
    SJ_TRY(sj_json_index(row, "unit", SJ_OPTIONAL, &e->unit, error));
    SJ_TRY(json_time(row, "start", instance, own, &e->start, error));
    SJ_TRY(json_time(row, "end", instance, own, &e->end, error));
    return isnan(e->start) ? SJ_BAD_INPUT(error, "\"start\" is missing")
                           : json_work_left(row, instance, own, e, error);
}

/* A schedule may have keys of its user's own, so these count only for work that has begun. */
static sjssp_status json_bookings(sj_entries *entries, const sj_json *row,
                                  const sjssp_instance *instance, const sj_dating *own, sj_entry *e,
                                  sjssp_error *error)
{
    const sj_json *list = NULL;
    if (sj_json_get(row, "unplanned"))
        SJ_TRY(sj_json_flag(row, "unplanned", &e->unplanned, error));
    SJ_TRY(sj_json_member(row, "bookings", SJ_JSON_LIST, SJ_OPTIONAL, &list, error));
    if (list)
        SJ_TRY(sj_json_number(row, "quantity", SJ_OPTIONAL, &e->quantity, error));
    for (size_t i = 0; i < sj_json_length(list); i++) {
        sj_entry booking = sj_blank_entry;
        SJ_TRY_AT(json_booking(sj_json_item(list, i), instance, own, &booking, error),
                  "bookings[%zu]", i);
        SJ_TRY(sj_entries_add_booking(entries, e, booking, error));
    }
    return SJSSP_OK;
}

static sjssp_status json_down(const sj_json *row, const sjssp_instance *instance,
                              const sj_dating *own, sj_down_entry *down, sjssp_error *error)
{
    static const char *const keys[] = {"machine", "resource", "unit", "from", "to", NULL};
    SJ_TRY(sj_json_check_keys(row, keys, error));
    SJ_TRY(sj_json_text(row, "resource", SJ_OPTIONAL, &down->resource, error));
    SJ_TRY(sj_json_text(row, "machine", !down->resource, &down->machine, error));
    if (down->machine && down->resource)
        return SJ_BAD_INPUT(error, "give either a machine or a resource, not both");
    SJ_TRY(sj_json_index(row, "unit", SJ_OPTIONAL, &down->unit, error));
    SJ_TRY(json_time(row, "from", instance, own, &down->from, error));
    if (sj_json_is(sj_json_get(row, "to"), SJ_JSON_TEXT))
        return sj_json_time(sj_json_get(row, "to"), "to", instance, SJSSP_TIME_DEADLINE, &down->to,
                            error);
    return json_time(row, "to", instance, own, &down->to, error);
}

static sjssp_status json_entry(sj_entries *entries, const sj_json *row, bool schedule,
                               const sjssp_instance *instance, const sj_dating *own, sj_entry *e,
                               sjssp_error *error)
{
    static const char *const keys[] = {"job",       "index",     "step",  "operation", "machine",
                                       "unit",      "start",     "end",   "state",     "mode",
                                       "done",      "remaining", "as_of", "quantity",  "bookings",
                                       "unplanned", NULL};
    SJ_TRY(sj_json_expect(row, SJ_JSON_OBJECT, "it", error));
    if (!schedule)
        SJ_TRY(sj_json_check_keys(row, keys, error));
    SJ_TRY(sj_json_text(row, "job", SJ_REQUIRED, &e->job, error));
    SJ_TRY(sj_json_number(row, "step", SJ_OPTIONAL, &e->step, error));
    SJ_TRY(sj_json_index(row, "index", schedule && isnan(e->step), &e->index, error));
    SJ_TRY(sj_json_text(row, "machine", schedule, &e->machine, error));
    SJ_TRY(sj_json_index(row, "unit", SJ_OPTIONAL, &e->unit, error));
    /* A schedule may have keys of its user's own, so these count only where they can apply. */
    if (!schedule || instance->resources.count > 0)
        SJ_TRY(sj_json_index(row, "mode", SJ_OPTIONAL, &e->mode, error));
    if (schedule && instance->resources.count > 0)
        SJ_TRY(sj_json_member(row, "resources", SJ_JSON_LIST, SJ_OPTIONAL, &e->resources, error));
    if (!schedule)
        SJ_TRY(sj_json_text(row, "operation", SJ_OPTIONAL, &e->operation, error));
    SJ_TRY(sj_json_choice(row, "state", SJ_OPTIONAL, sj_state_names, &e->state, error));
    if (!schedule) {
        SJ_TRY(json_work_left(row, instance, own, e, error));
        SJ_TRY(sj_json_number(row, "quantity", SJ_OPTIONAL, &e->quantity, error));
    }
    if (!schedule || e->state > SJSSP_STATE_PLANNED)
        SJ_TRY(json_bookings(entries, row, instance, own, e, error));
    if (schedule && instance->network.weighs_earliness)
        SJ_TRY(json_time(row, "not_before", instance, own, &e->not_before, error));
    const sj_json *date = schedule ? sj_json_get(row, "start_date") : NULL;
    if (sj_json_is(date, SJ_JSON_TEXT) && instance->dating.dated && own->dated)
        (void)sj_json_time(date, "", instance, SJSSP_TIME_START, &e->start_date, NULL);
    SJ_TRY(json_time(row, "start", instance, own, &e->start, error));
    return json_time(row, "end", instance, own, &e->end, error);
}

sjssp_status sj_entries_of_json(sj_entries *entries, const sj_json *root, bool schedule,
                                const sjssp_instance *instance, sjssp_error *error)
{
    const sj_json *rows = NULL, *cancelled = NULL, *calendar = NULL, *downs = NULL;
    sj_dating own;
    entries->now = NAN;
    SJ_TRY(sj_json_member(root, "operations", SJ_JSON_LIST, schedule, &rows, error));
    SJ_TRY(sj_json_member(root, "cancelled", SJ_JSON_LIST, SJ_OPTIONAL, &cancelled, error));
    SJ_TRY(sj_json_member(root, "calendar", SJ_JSON_OBJECT, SJ_OPTIONAL, &calendar, error));
    SJ_TRY_AT(sj_json_dating(calendar, &own, error), "calendar");
    SJ_TRY(json_time(root, "now", instance, &own, &entries->now, error));
    for (size_t i = 0; i < sj_json_length(rows); i++) {
        sj_entry entry = sj_blank_entry;
        entry.place = (int32_t)i;
        SJ_TRY_AT(
            json_entry(entries, sj_json_item(rows, i), schedule, instance, &own, &entry, error),
            "operations[%zu]", i);
        SJ_TRY(sj_entries_add(entries, entry, error));
    }
    if (!schedule || !isnan(entries->now))
        SJ_TRY(sj_json_member(root, "down", SJ_JSON_LIST, SJ_OPTIONAL, &downs, error));
    for (size_t i = 0; i < sj_json_length(downs); i++) {
        sj_down_entry down = {.unit = SJSSP_ALL_UNITS, NAN, NAN, (int32_t)i};
        SJ_TRY_AT(json_down(sj_json_item(downs, i), instance, &own, &down, error), "down[%zu]", i);
        SJ_TRY(sj_entries_add_down(entries, down, error));
    }
    for (size_t i = 0; i < sj_json_length(cancelled); i++) {
        sj_entry entry = sj_blank_entry;
        SJ_TRY(sj_json_expect(sj_json_item(cancelled, i), SJ_JSON_TEXT,
                              "each entry of \"cancelled\"", error));
        entry.job = sj_json_string(sj_json_item(cancelled, i));
        entry.state = SJSSP_STATE_CANCELLED;
        SJ_TRY(sj_entries_add(entries, entry, error));
    }
    return SJSSP_OK;
}
