/* The schedule's JSON. Other keys are passed over, so that results and annotated files load too. */
#include "io/formats.h"
#include "io/json_in.h"
#include "model/listing.h"
#include "timing/timetable.h"

static sjssp_status list_row(sj_listing *listing, const json_t *row, sjssp_error *error)
{
    const char *job, *machine;
    int32_t index = 0, unit = 0, operation;
    SJ_TRY(sj_json_expect(row, JSON_OBJECT, "it", error));
    SJ_TRY(sj_json_text(row, "job", SJ_REQUIRED, &job, error));
    SJ_TRY(sj_json_index(row, "index", SJ_REQUIRED, &index, error));
    SJ_TRY(sj_json_text(row, "machine", SJ_REQUIRED, &machine, error));
    SJ_TRY(sj_json_index(row, "unit", SJ_OPTIONAL, &unit, error));
    return sj_listing_add_named(listing, job, index, machine, unit, &operation, error);
}

static sjssp_status read_times(sjssp_schedule *schedule, int32_t op, const json_t *row,
                               sjssp_error *error)
{
    double *start = &schedule->start[op], *end = &schedule->end[op], earliest = *start;
    SJ_TRY(sj_json_number(row, "start", SJ_OPTIONAL, start, error));
    if (*start < 0)
        return SJ_BAD_INPUT(error, "start is negative (%s)", sj_number_text(*start).text);
    if (*start != earliest)
        *end = *start + sj_mean_duration(schedule->instance, schedule->plan.mode[op]);
    return sj_json_number(row, "end", SJ_OPTIONAL, end, error);
}

/* Rows that were moved by hand carry stale times. The orders count, so the times are then redone.
 */
static sjssp_status redo_stale_times(sjssp_schedule *schedule, sjssp_error *error)
{
    const sjssp_instance *instance = schedule->instance;
    double *unit_start = sj_alloc((size_t)instance->unit_count, sizeof *unit_start);
    if (!unit_start)
        return SJ_NO_MEMORY(error);
    bool stale = sj_timetable_misfit(instance, &schedule->plan, schedule->start, unit_start) >= 0;
    for (int32_t op = 0; op < schedule->plan.count; op++)
        stale |= schedule->end[op] < schedule->start[op];
    sj_free(unit_start);
    return stale ? sj_timetable_fill(schedule, error) : SJSSP_OK;
}

static sjssp_status read_verdict(sjssp_schedule *schedule, const json_t *root, sjssp_error *error)
{
    const char *objective = NULL, *status = sj_optimality_names[SJSSP_SCHEDULE_FEASIBLE];
    SJ_TRY(sj_json_text(root, "objective", SJ_OPTIONAL, &objective, error));
    SJ_TRY(sj_json_text(root, "status", SJ_OPTIONAL, &status, error));
    SJ_TRY(sj_json_number(root, "value", SJ_OPTIONAL, &schedule->value, error));
    SJ_TRY(sj_json_number(root, "standard_error", SJ_OPTIONAL, &schedule->standard_error, error));
    SJ_TRY(sj_json_number(root, "bound", SJ_OPTIONAL, &schedule->bound, error));
    schedule->optimality = sj_word_index(sj_optimality_names, status);
    if (schedule->optimality < 0)
        return SJ_BAD_INPUT(error, "unknown status " SJ_QUOTED "; %s", status,
                            sj_suggest(sj_optimality_names, status).text);
    return objective ? sj_schedule_name_objective(schedule, objective, error) : SJSSP_OK;
}

static sjssp_status read_document(sjssp_schedule *schedule, const json_t *root, sjssp_error *error)
{
    json_t *rows;
    SJ_TRY(sj_json_member(root, "operations", JSON_ARRAY, SJ_REQUIRED, &rows, error));
    sj_listing listing = sj_listing_begin(schedule->instance, &schedule->plan, NULL);
    for (size_t i = 0; i < json_array_size(rows); i++)
        SJ_TRY_AT(list_row(&listing, json_array_get(rows, i), error), "operations[%zu]", i);
    SJ_TRY(sj_listing_end(&listing, true, error));
    SJ_TRY(sj_timetable_fill(schedule, error));
    for (size_t i = 0; i < json_array_size(rows); i++)
        SJ_TRY_AT(read_times(schedule, schedule->plan.order[i], json_array_get(rows, i), error),
                  "operations[%zu]", i);
    SJ_TRY(redo_stale_times(schedule, error));
    return read_verdict(schedule, root, error);
}

sjssp_status sj_read_schedule_json(const char *text, const sjssp_instance *instance,
                                   sjssp_schedule **schedule, sjssp_error *error)
{
    json_t *root;
    SJ_TRY(sj_json_parse(text, SJ_SCHEDULE_FORMAT, &root, error));
    sjssp_schedule *made = NULL;
    sjssp_status status = sj_schedule_blank(instance, &made, error);
    if (status == SJSSP_OK)
        status = read_document(made, root, error);
    json_decref(root);
    return sj_schedule_deliver(made, status, schedule);
}
