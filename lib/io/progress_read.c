/* Rows as reports to an instance. */
#include "io/entries.h"
#include "io/formats.h"
#include "io/json_in.h"
#include "model/field.h"
#include "model/schedule.h"

/* Where the plan has an operation, if it does: a machine of the instance, and its unit. */
static int32_t planned_machine(const sjssp_schedule *plan, const sjssp_instance *instance,
                               int32_t op, int32_t *unit)
{
    const sjssp_instance *own = sjssp_schedule_instance(plan);
    int32_t job = sjssp_instance_find_job(
        own, sjssp_instance_job_name(instance, instance->operations.at[op].job));
    if (job < 0)
        return -1;
    int32_t index = sj_index_of_step(own, job, sj_step_of(instance, op),
                                     sjssp_instance_operation_index(instance, op));
    int32_t matched = sjssp_instance_job_operation(own, job, index);
    if (matched < 0 || (plan->fresh && plan->fresh[matched]))
        return -1;
    *unit = sjssp_schedule_unit(plan, matched);
    return sjssp_instance_find_machine(
        instance, sjssp_instance_machine_name(own, sjssp_schedule_machine(plan, matched)));
}

/* What a row leaves out comes from an earlier report, or else from the plan. */
static sjssp_status locate(const sj_entry *e, const sjssp_schedule *plan,
                           const sjssp_instance *instance, int32_t op, int32_t *machine,
                           int32_t *unit, sjssp_error *error)
{
    const sj_detail *earlier = &instance->details.at[op];
    int32_t known_unit = isnan(earlier->start) ? 0 : earlier->unit;
    int32_t known =
        isnan(earlier->start) ? planned_machine(plan, instance, op, &known_unit) : earlier->machine;
    if (known < 0 && instance->operations.at[op].modes.count == 1)
        known = sj_first_machine(instance, op);
    *machine = e->machine ? sjssp_instance_find_machine(instance, e->machine) : known;
    *unit = e->unit >= 0 ? e->unit : *machine == known ? known_unit : 0;
    if (*machine < 0 && e->machine)
        return SJ_BAD_INPUT(error, "the instance has no machine " SJ_QUOTED, e->machine);
    if (*machine < 0)
        return SJ_BAD_INPUT(error, "%s can run on several machines; say on which it did",
                            sj_place(instance, SJ_OPERATION, op).text);
    return SJSSP_OK;
}

/* `again` says that the same file has had the operation, whose bookings then add up. */
static sjssp_status report_work(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                                int32_t op, bool again, sjssp_error *error)
{
    sj_detail earlier = instance->details.at[op];
    bool finished = e->state < 0 ? !isnan(e->end) : e->state == SJSSP_STATE_FINISHED;
    double start = again || isnan(e->start) ? fmin(e->start, earlier.start) : e->start;
    double end = again ? fmax(e->end, earlier.end) : e->end;
    if (isnan(finished ? end : start))
        return SJ_BAD_INPUT(error, "%s is %s, but the row has no %s",
                            sj_place(instance, SJ_OPERATION, op).text,
                            finished ? "finished" : "running", finished ? "end" : "start");
    int32_t machine, unit;
    SJ_TRY(locate(e, how.plan, instance, op, &machine, &unit, error));
    SJ_TRY(sjssp_instance_report_start(instance, op, machine, unit, isnan(start) ? end : start,
                                       error));
    bool open = again && isnan(earlier.end) && e->state < 0 && !isnan(e->start);
    return finished && !open ? sjssp_instance_report_end(instance, op, end, error) : SJSSP_OK;
}

static sjssp_status report_entry(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                                 bool *seen, sjssp_error *error)
{
    if (e->state == SJSSP_STATE_PLANNED ||
        (e->state < 0 && (how.stated_only || (isnan(e->start) && isnan(e->end)))))
        return SJSSP_OK;
    int32_t op, job = sjssp_instance_find_job(instance, e->job);
    if (e->state == SJSSP_STATE_CANCELLED && job >= 0)
        return sjssp_instance_cancel_job(instance, job, error);
    sjssp_status status = sj_entry_operation(e, instance, &op, how.loose ? NULL : error);
    if (status != SJSSP_OK)
        return how.loose ? SJSSP_OK : status;
    SJ_TRY(report_work(e, how, instance, op, seen[op], error));
    seen[op] = true;
    return SJSSP_OK;
}

sjssp_status sj_entries_report(const sj_entries *entries, sj_reporting how,
                               sjssp_instance *instance, sjssp_error *error)
{
    bool *seen = sj_alloc((size_t)instance->operations.count, sizeof *seen);
    sjssp_status status = seen ? SJSSP_OK : SJ_NO_MEMORY(error);
    for (int32_t i = 0; status == SJSSP_OK && i < entries->list.count; i++) {
        status = report_entry(&entries->list.at[i], how, instance, seen, error);
        if (status != SJSSP_OK)
            sj_error_prefix(error, "%s", sj_entry_place(entries, &entries->list.at[i]).text);
    }
    sj_free(seen);
    SJ_TRY(status);
    if (!isnan(entries->now))
        return sjssp_instance_set_now(instance, entries->now, error);
    /* Later reports move on a time that was set before them. */
    double given = instance->given_now;
    instance->given_now = NAN;
    instance->given_now = isnan(given) ? NAN : fmax(given, sjssp_instance_now(instance));
    return SJSSP_OK;
}

sjssp_status sj_report_json(json_t *root, const sjssp_schedule *plan, sjssp_instance *instance,
                            sjssp_error *error)
{
    static const char *const keys[] = {"format",     "version",   "calendar", "now",
                                       "operations", "cancelled", NULL};
    sj_entries entries = {0};
    SJ_TRY(sj_json_check_keys(root, keys, error));
    sjssp_status status = sj_entries_of_json(&entries, root, false, instance, error);
    if (status == SJSSP_OK)
        status = sj_entries_report(&entries, (sj_reporting){plan}, instance, error);
    sj_entries_free(&entries);
    return status;
}

sjssp_status sj_load_progress(const char *text, const sj_spec *format, const sjssp_schedule *plan,
                              sjssp_instance *instance, sjssp_error *error)
{
    sjssp_status status;
    if (format) {
        sj_entries entries = {0};
        status = sj_entries_of_csv(&entries, text, format, false, instance, error);
        if (status == SJSSP_OK)
            status = sj_entries_report(&entries, (sj_reporting){plan}, instance, error);
        sj_entries_free(&entries);
    } else {
        json_t *root;
        SJ_TRY(sj_json_parse(text, SJ_PROGRESS_FORMAT, &root, error));
        status = sj_report_json(root, plan, instance, error);
        json_decref(root);
    }
    return status;
}
