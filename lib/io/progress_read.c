/*
 * Applying a progress report to an instance: what has started, ended or been cancelled. The rows
 * come from JSON, from a table, from a saved schedule or from another instance.
 */
#include "io/entries.h"
#include "io/json/input.h"
#include "model/assignment.h"
#include "model/carry.h"
#include "model/field.h"
#include "model/schedule.h"

/* The same operation in the plan, or -1 if that lacks it. */
static int32_t planned_operation(const sjssp_schedule *plan, const sjssp_instance *instance,
                                 int32_t op)
{
    int32_t matched = plan ? sj_same_operation(plan->instance, instance, op) : -1;
    return matched < 0 || (plan->fresh && plan->fresh[matched]) ? -1 : matched;
}

/* The machine that the plan gives an operation, numbered as in `instance`, or -1; and its unit. */
static int32_t planned_machine(const sjssp_schedule *plan, const sjssp_instance *instance,
                               int32_t op, int32_t *unit)
{
    int32_t matched = planned_operation(plan, instance, op);
    if (matched < 0)
        return -1;
    *unit = sjssp_schedule_unit(plan, matched);
    return sj_same_machine(instance, plan->instance, sjssp_schedule_machine(plan, matched));
}

/*
 * After the start. A mode that a row leaves out comes from an earlier report, or else from the
 * plan.
 */
static sjssp_status report_mode(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                                int32_t op, sjssp_error *error)
{
    const sj_detail *detail = &instance->details.at[op];
    int32_t matched = planned_operation(how.plan, instance, op), index = e->mode, mode;
    if (index < 0 && detail->mode < 0 && how.plan && matched >= 0 && instance->resources.count > 0)
        index = sj_mode_index(how.plan->instance, how.plan->plan.mode[matched]);
    bool strict = e->mode >= 0 && !how.loose;
    if (index < 0)
        return SJSSP_OK;
    sjssp_status status =
        sj_checked_mode(instance, op, detail->machine, index, &mode, strict ? error : NULL);
    return status == SJSSP_OK ? sjssp_instance_report_mode(instance, mode, error)
           : strict           ? status
                              : SJSSP_OK;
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

/* What the rows so far say of one operation. It may have several, one for each spell of work. */
typedef struct reported {
    bool any;
    double start, end; /* the earliest start and the latest end */
    double open;       /* the last start that had no end */
} reported;

/* Finished work is a fact, so a machine outside the operation's routing is added as a mode. */
static sjssp_status admit_past(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                               int32_t op, sjssp_error *error)
{
    int32_t machine = sjssp_instance_find_machine(instance, e->machine);
    if (!e->machine || (machine < 0 ? !how.loose : sj_find_mode(instance, op, machine) >= 0))
        return SJSSP_OK;
    SJ_TRY(
        sjssp_instance_add_mode(instance, op, e->machine, fmax(e->end - e->start, 0), NULL, error));
    return sj_instance_add_note(instance, error,
                                "%s ran on " SJ_QUOTED ", which is not in its routing",
                                sj_place(instance, SJ_OPERATION, op).text, e->machine);
}

static sjssp_status report_work(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                                int32_t op, reported *all, sjssp_error *error)
{
    sj_detail earlier = instance->details.at[op];
    bool finished = e->state < 0 ? !isnan(e->end) : e->state == SJSSP_STATE_FINISHED;
    if (isnan(finished ? fmax(e->end, earlier.end) : fmax(e->start, earlier.start)))
        return SJ_BAD_INPUT(error, "%s is %s, but the row has no %s",
                            sj_place(instance, SJ_OPERATION, op).text,
                            finished ? "finished" : "running", finished ? "end" : "start");
    if (!all->any)
        *all = (reported){true, NAN, NAN, NAN};
    all->start = fmin(all->start, e->start);
    all->end = finished ? fmax(all->end, e->end) : all->end;
    all->open = finished ? all->open : fmax(all->open, e->start);
    /* An open start before the known end is out of date. One after it means that work resumed. */
    double end = isnan(all->end) ? earlier.end : all->end;
    double start = !isnan(all->start) ? all->start : fmin(earlier.start, end);
    end = all->open >= end && all->open > (isnan(all->end) ? earlier.start : start) ? NAN : end;
    int32_t machine, unit;
    if (!isnan(end) && (how.plan || how.loose))
        SJ_TRY(admit_past(e, how, instance, op, error));
    SJ_TRY(locate(e, how.plan, instance, op, &machine, &unit, error));
    if (!isnan(end) && how.loose)
        unit = (int32_t)fmin(unit, instance->machines.at[machine].count - 1);
    instance->details.at[op].end = NAN;
    SJ_TRY(sjssp_instance_report_start(instance, start, op, machine, unit, error));
    SJ_TRY(report_mode(e, how, instance, op, error));
    return isnan(end) ? SJSSP_OK : sjssp_instance_report_completion(instance, end, op, error);
}

/* A fresh export of orders leaves out work that is over. `gone` counts the rows of such work. */
static sjssp_status report_entry(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                                 reported *all, int32_t *gone, sjssp_error *error)
{
    int32_t op, job = sjssp_instance_find_job(instance, e->job);
    if (job >= 0 && (e->cancels || e->state == SJSSP_STATE_CANCELLED))
        SJ_TRY(sjssp_instance_cancel_job(instance, job, error));
    if (e->state == SJSSP_STATE_PLANNED || (e->state == SJSSP_STATE_CANCELLED && job >= 0) ||
        (e->state < 0 && (how.stated_only || (isnan(e->start) && isnan(e->end)))))
        return SJSSP_OK;
    bool over = e->state < 0 ? !isnan(e->end) : e->state != SJSSP_STATE_RUNNING;
    bool missing =
        job < 0 || (!isnan(e->step) && sj_index_of_step(instance, job, e->step, e->index) < 0);
    if (missing && over && how.plan) {
        ++*gone;
        return SJSSP_OK;
    }
    sjssp_status status = sj_entry_operation(e, instance, &op, how.loose ? NULL : error);
    if (status != SJSSP_OK)
        return how.loose ? SJSSP_OK : status;
    if (e->state != SJSSP_STATE_SKIPPED)
        return report_work(e, how, instance, op, &all[op], error);
    return sjssp_instance_report_skip(instance, op, error);
}

sjssp_status sj_entries_report(sj_entries *entries, sj_reporting how, sjssp_instance *instance,
                               sjssp_error *error)
{
    reported *all = SJ_ARRAY(&entries->scratch, reported, instance->operations.count);
    if (!all)
        return SJ_NO_MEMORY(error);
    int32_t gone = 0, first_gone = 0;
    for (int32_t i = 0; i < entries->list.count; i++) {
        const sj_entry *e = &entries->list.at[i];
        first_gone = gone == 0 ? i : first_gone;
        SJ_TRY_AT(report_entry(e, how, instance, all, &gone, error), "%s",
                  sj_entry_place(entries, e).text);
    }
    if (gone > 0)
        SJ_NOTE(instance,
                "reports on work that is over and that the instance lacks, "
                "passed over: %d; the first is of job " SJ_QUOTED " (%s)",
                gone, entries->list.at[first_gone].job,
                sj_entry_place(entries, &entries->list.at[first_gone]).text);
    if (!isnan(entries->now))
        SJ_TRY(sjssp_instance_set_now(instance, entries->now, error));
    /*
     * Only a time that JSON states is firm. Any other may be out of date, as when a table's rows
     * still carry it from an earlier export, so later reports may move it on.
     */
    instance->now_is_firm = !isnan(entries->now) && !entries->table.kind && !how.loose;
    return SJSSP_OK;
}

static sjssp_status list_progress(const sjssp_instance *from, const sj_dating *dating,
                                  sj_entries *entries, sjssp_error *error)
{
    entries->now = sj_time_from(dating, &from->dating, sjssp_instance_now(from));
    entries->now = entries->now < 0 ? 0 : entries->now;
    for (int32_t op = 0; op < from->operations.count; op++) {
        const sj_detail *own = &from->details.at[op];
        int32_t job = from->operations.at[op].job;
        sj_entry entry = {
            .job = sjssp_instance_job_name(from, job),
            .machine = isnan(own->start) ? NULL : sjssp_instance_machine_name(from, own->machine),
            .index = -1,
            .unit = own->unit,
            .mode = own->mode,
            .step = sj_step_of(from, op),
            .start = sj_time_from(dating, &from->dating, own->start),
            .end = sj_time_from(dating, &from->dating, own->end),
            .state = sjssp_instance_operation_state(from, op),
            .cancels = from->jobs.at[job].cancelled,
            .place = op};
        SJ_TRY(sj_entries_add(entries, entry, error));
    }
    return SJSSP_OK;
}

sjssp_status sjssp_instance_copy_progress(sjssp_instance *instance, const sjssp_instance *from,
                                          sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE(from);
    sjssp_instance *copy;
    sj_entries entries = {0};
    SJ_TRY(sjssp_instance_copy(instance, &copy, error));
    sjssp_status status = list_progress(from, &instance->dating, &entries, error);
    if (status == SJSSP_OK)
        status = sj_entries_report(&entries, (sj_reporting){NULL, true, true}, copy, error);
    sj_entries_free(&entries);
    return sj_instance_commit(instance, copy, status);
}

static sjssp_status read_progress(sj_entries *entries, sj_input input, const sjssp_schedule *plan,
                                  sjssp_instance *instance, sjssp_error *error)
{
    static const char *const keys[] = {"format",     "version",   "calendar", "now",
                                       "operations", "cancelled", NULL};
    SJ_TRY(sj_json_check_keys(input.root, keys, error));
    SJ_TRY(input.root ? sj_entries_of_json(entries, input.root, false, instance, error)
                      : sj_entries_of_table(entries, input, false, instance, instance, error));
    return sj_entries_report(entries, (sj_reporting){plan}, instance, error);
}

sjssp_status sj_load_progress(sj_input input, const sjssp_schedule *plan, sjssp_instance *instance,
                              sjssp_error *error)
{
    sj_entries entries = {0};
    sjssp_status status = read_progress(&entries, input, plan, instance, error);
    sj_entries_free(&entries);
    return status;
}
