/*
 * Applying a progress report to an instance: what has started, ended or been cancelled. The rows
 * come from JSON,  from a table, from a saved schedule or from another instance.
 */
#include "io/entries.h"
#include "io/json/input.h"
#include "io/rerouting.h"
#include "io/spells.h"
#include "io/table/messages.h"
#include "model/assignment.h"
#include "model/carry.h"
#include "model/progress.h"
#include "model/schedule.h"

#include <stdio.h>
#include <stdlib.h>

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

/* What a row leaves out comes from an earlier report. For new or resumed work it is the plan's. */
static sjssp_status locate(const sj_entry *e, const sjssp_schedule *plan,
                           const sjssp_instance *instance, int32_t op, int32_t *machine,
                           int32_t *unit, sjssp_error *error)
{
    const sj_detail *earlier = &instance->details.at[op];
    bool placed = sj_has_begun(earlier) &&
                  !(sj_is_paused(earlier) && e->start >= sj_last_booked(instance, op) &&
                    planned_operation(plan, instance, op) >= 0);
    int32_t known_unit = placed ? earlier->unit : 0;
    int32_t known = placed ? earlier->machine : planned_machine(plan, instance, op, &known_unit);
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
    int32_t earlier;   /* a link to what the instance had before, or 0 if there has been no row */
    double start, end; /* the earliest start and the latest end */
    double open;       /* the last start that had no end */
} reported;

typedef struct reporter {
    sj_entries *entries;
    sj_reporting how;
    sjssp_instance *instance;
    reported *all; /* by operation */
    SJ_LIST(sj_detail) earlier;
    SJ_LIST(sj_reported_spell) spells;
    int32_t gone; /* rows of work that the instance lacks */
    const sj_entry *first_gone;
} reporter;

/* Finished work is a fact, so a machine outside the operation's routing is added as a mode. */
static sjssp_status admit_past(const sj_entry *e, sj_reporting how, sjssp_instance *instance,
                               int32_t op, sjssp_error *error)
{
    int32_t machine = sjssp_instance_find_machine(instance, e->machine);
    if (!e->machine ||
        (machine < 0 ? !how.loose && !how.any_job : sj_find_mode(instance, op, machine) >= 0))
        return SJSSP_OK;
    SJ_TRY(
        sjssp_instance_add_mode(instance, op, e->machine, fmax(e->end - e->start, 0), NULL, error));
    return sj_instance_add_note(instance, error,
                                "%s ran on " SJ_QUOTED ", which is not in its routing",
                                sj_place(instance, SJ_OPERATION, op).text, e->machine);
}

static sjssp_status check_times(const sj_entry *e, const sjssp_instance *instance, int32_t op,
                                bool closed, sjssp_error *error)
{
    const sj_detail *own = &instance->details.at[op];
    double known = closed ? own->end : own->start;
    if (!isnan(fmax(closed ? e->end : e->start, known)))
        return SJSSP_OK;
    return SJ_BAD_INPUT(error, "%s is %s, but the row has no %s",
                        sj_place(instance, SJ_OPERATION, op).text,
                        !closed                          ? "running"
                        : e->state == SJSSP_STATE_PAUSED ? "paused"
                                                         : "finished",
                        !closed                          ? "start"
                        : e->state == SJSSP_STATE_PAUSED ? "end, and nothing says how much is left"
                                                         : "end");
}

/* Remember what the instance had, and let the operation go by its first start and last end alone.
 */
static sjssp_status meet(reporter *r, int32_t op, sjssp_error *error)
{
    if (r->all[op].earlier)
        return SJSSP_OK;
    if (!SJ_RESERVE(r->earlier))
        return SJ_NO_MEMORY(error);
    sj_detail *own = &r->instance->details.at[op];
    SJ_PUSH(r->earlier) = *own;
    r->all[op] = (reported){r->earlier.count, NAN, NAN, NAN};
    if (own->bookings.count > 0) {
        sj_booking last = sj_booking_at(r->instance, op, own->bookings.count - 1);
        own->start = last.start;
        own->end = last.end;
        own->bookings.count = 0;
    }
    return SJSSP_OK;
}

/* `listing` is null, or the row that lists `e` among its bookings. */
static sjssp_status report_work(reporter *r, sj_entry e, const sj_entry *listing, int32_t op,
                                sjssp_error *error)
{
    sjssp_instance *instance = r->instance;
    sj_reporting how = r->how;
    reported *all = &r->all[op];
    bool closed = e.state < 0 ? !isnan(e.end) : e.state != SJSSP_STATE_RUNNING;
    int32_t machine, unit;
    if (closed && (how.plan || how.loose))
        SJ_TRY(admit_past(&e, how, instance, op, error));
    SJ_TRY(locate(&e, how.plan, instance, op, &machine, &unit, error));
    SJ_TRY(meet(r, op, error));
    sj_detail earlier = instance->details.at[op];
    if (e.state == SJSSP_STATE_PAUSED && isnan(fmax(e.end, earlier.end)) &&
        !isnan(fmax(e.done, e.remaining)))
        e.end =
            fmax(e.start, earlier.start); /* with such a figure, the time worked is not needed */
    SJ_TRY(check_times(&e, instance, op, closed, error));
    all->start = fmin(all->start, e.start);
    all->end = closed ? fmax(all->end, e.end) : all->end;
    all->open = closed ? all->open : fmax(all->open, e.start);
    /* An open start before the known end is out of date. One after it means that work resumed. */
    double end = isnan(all->end) ? earlier.end : all->end;
    double start = !isnan(all->start) ? all->start : fmin(earlier.start, end);
    end = all->open >= end && all->open > (isnan(all->end) ? earlier.start : start) ? NAN : end;
    if (closed && how.loose && machine >= 0)
        unit = (int32_t)fmin(unit, instance->machines.at[machine].count - 1);
    instance->details.at[op].end = NAN;
    SJ_TRY(sjssp_instance_report_start(instance, start, op, machine, unit, error));
    SJ_TRY(report_mode(&e, how, instance, op, error));
    if (!isnan(end))
        SJ_TRY(sjssp_instance_report_completion(instance, end, op, error));
    if (isnan(earlier.quantity) && !isnan(e.quantity))
        SJ_TRY(
            sjssp_instance_set_number(instance, SJSSP_OPERATION_QUANTITY, op, e.quantity, error));
    if (!SJ_RESERVE(r->spells))
        return SJ_NO_MEMORY(error);
    sj_booking booking = {isnan(e.start) ? start : e.start,
                          !closed        ? NAN
                          : isnan(e.end) ? end
                                         : e.end,
                          e.done,
                          e.remaining,
                          closed && !listing ? NAN : e.as_of,
                          machine,
                          unit};
    if (booking.end < booking.start)
        return SJ_BAD_INPUT(error, "%s ends at %s, before it starts at %s",
                            sj_place(instance, SJ_OPERATION, op).text,
                            sj_time_text(&instance->dating, booking.end).text,
                            sj_time_text(&instance->dating, booking.start).text);
    SJ_PUSH(r->spells) = (sj_reported_spell){
        op,      e.place,         booking,
        e.state, listing != NULL, listing && e.state == SJSSP_STATE_FINISHED ? listing->end : NAN};
    return SJSSP_OK;
}

/* Each booking that a row lists is a row of its own, and the last takes the row's state. */
static sjssp_status report_row(reporter *r, const sj_entry *row, int32_t op, sjssp_error *error)
{
    if (row->bookings.count == 0)
        return report_work(r, *row, NULL, op, error);
    for (int32_t i = 0; i < row->bookings.count; i++) {
        sj_entry own = r->entries->bookings.at[row->bookings.first + i];
        bool last = i == row->bookings.count - 1;
        own.machine = own.machine ? own.machine : row->machine;
        own.unit = own.machine == row->machine && own.unit < 0 ? row->unit : own.unit;
        own.mode = last && row->state != SJSSP_STATE_PAUSED ? row->mode : -1;
        own.state =
            isnan(own.end) ? SJSSP_STATE_RUNNING
            : row->state == SJSSP_STATE_FINISHED || (last && row->state != SJSSP_STATE_RUNNING)
                ? row->state
                : SJSSP_STATE_PAUSED;
        own.quantity = row->quantity;
        own.place = row->place;
        SJ_TRY(report_work(r, own, row, op, error));
    }
    return SJSSP_OK;
}

/* A fresh export of orders leaves out work that is over. */
static sjssp_status report_entry(reporter *r, const sj_entry *e, sjssp_error *error)
{
    sjssp_instance *instance = r->instance;
    sj_reporting how = r->how;
    int32_t op, job = sjssp_instance_find_job(instance, e->job);
    if (job >= 0 && (e->cancels || e->state == SJSSP_STATE_CANCELLED))
        SJ_TRY(sjssp_instance_cancel_job(instance, job, error));
    if (e->state == SJSSP_STATE_PLANNED || (e->state == SJSSP_STATE_CANCELLED && job >= 0) ||
        (e->state < 0 && e->bookings.count == 0 && !sj_reports_work(e, how)))
        return SJSSP_OK;
    bool over = e->state < 0 ? !isnan(e->end)
                             : e->state != SJSSP_STATE_RUNNING && e->state != SJSSP_STATE_PAUSED;
    bool missing =
        job < 0 || (!isnan(e->step) && sj_index_of_step(instance, job, e->step, e->index) < 0);
    if (missing && ((over && how.plan) || how.any_job)) {
        r->first_gone = r->gone++ == 0 ? e : r->first_gone;
        return SJSSP_OK;
    }
    sjssp_status status = sj_entry_operation(e, instance, &op, how.loose ? NULL : error);
    if (status != SJSSP_OK)
        return how.loose ? SJSSP_OK : status;
    instance->details.at[op].unplanned |= e->unplanned;
    if (e->state != SJSSP_STATE_SKIPPED)
        return report_row(r, e, op, error);
    return sjssp_instance_report_skip(instance, op, error);
}

static sjssp_status report_spells(reporter *r, sjssp_error *error)
{
    SJ_SORT(r->spells, sj_compare_spells);
    for (int32_t first = 0, end = 0; first < r->spells.count; first = end) {
        const sj_reported_spell *own = &r->spells.at[first];
        while (end < r->spells.count && r->spells.at[end].op == own->op)
            end++;
        SJ_TRY_AT(sj_report_spells(r->instance, own, end - first,
                                   r->earlier.at[r->all[own->op].earlier - 1], error),
                  "%s", sj_entry_place(r->entries, &(sj_entry){.place = own->row}).text);
    }
    return SJSSP_OK;
}

/* With no end, a machine is down for its mean repair time, if it has one. */
static sjssp_status report_down(const reporter *r, sj_down_entry down, sjssp_error *error)
{
    sjssp_instance *instance = r->instance;
    const char *name = down.machine ? down.machine : down.resource;
    int32_t machine = sjssp_instance_find_machine(instance, down.machine);
    int32_t index = machine >= 0 ? machine : sjssp_instance_find_resource(instance, name);
    if (index < 0)
        return r->how.loose
                   ? SJSSP_OK
                   : SJ_BAD_INPUT(error, "the instance has no machine or resource " SJ_QUOTED,
                                  name);
    double repair = machine < 0 ? 0 : sjssp_instance_mean(instance, SJSSP_MACHINE_REPAIR, machine);
    if (isnan(down.from) || (isnan(down.to) && !(repair > 0)))
        return SJ_BAD_INPUT(error, SJ_QUOTED " is down, but %s", name,
                            isnan(down.from)
                                ? "it does not say from when"
                                : "it does not say until when; give the end that you expect");
    if (isnan(down.to)) {
        down.to = down.from + repair;
        SJ_NOTE(instance,
                SJ_QUOTED
                " is down with no end, so it is taken to be back after its mean repair time, at %s",
                name, sj_time_text(&instance->dating, down.to).text);
    }
    if (down.from <= down.to && instance->dating.dated) /* dates before the origin are cut off */
        down = (sj_down_entry){.unit = down.unit, fmax(down.from, 0), fmax(down.to, 0)};
    return sjssp_instance_report_downtime(instance, machine >= 0 ? SJ_MACHINE : SJ_RESOURCE, index,
                                          down.unit, down.from, down.to, error);
}

static sj_phrase down_place(const sj_entries *entries, const sj_down_entry *down)
{
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "down[%d]", down->place);
    return entries->table.kind ? sj_line_place(&entries->table, down->place) : out;
}

static sjssp_status report_all(reporter *r, sjssp_error *error)
{
    sj_entries *entries = r->entries;
    sjssp_instance *instance = r->instance;
    SJ_TRY(sj_add_unplanned_steps(entries, r->how, instance, error));
    r->all = SJ_ARRAY(&entries->scratch, reported, instance->operations.count);
    if (!r->all)
        return SJ_NO_MEMORY(error);
    for (const sj_entry *e = entries->list.at; e != SJ_END(entries->list); e++)
        SJ_TRY_AT(report_entry(r, e, error), "%s", sj_entry_place(entries, e).text);
    SJ_TRY(report_spells(r, error));
    SJ_TRY(sj_reorder_steps(instance, error));
    for (const sj_down_entry *down = entries->downs.at; down != SJ_END(entries->downs); down++)
        SJ_TRY_AT(report_down(r, *down, error), "%s", down_place(entries, down).text);
    if (r->first_gone)
        SJ_NOTE(
            instance,
            "reports on work that %sthe instance lacks, passed over: %d; the first is of %s (%s)",
            r->how.any_job ? "" : "is over and that ", r->gone, sj_entry_name(r->first_gone).text,
            sj_entry_place(entries, r->first_gone).text);
    if (!isnan(entries->now))
        SJ_TRY(sjssp_instance_set_now(instance, entries->now, error));
    /*
     * Only a time that JSON states is firm. Any other may be out of date, as when a table's rows
     * still carry it from an earlier export, so later reports may move it on.
     */
    instance->now_is_firm = !isnan(entries->now) && !entries->table.kind && !r->how.loose;
    return SJSSP_OK;
}

sjssp_status sj_entries_report(sj_entries *entries, sj_reporting how, sjssp_instance *instance,
                               sjssp_error *error)
{
    reporter r = {entries, how, instance};
    sjssp_status status = report_all(&r, error);
    sj_free(r.earlier.at);
    sj_free(r.spells.at);
    return status;
}

static sjssp_status read_progress(sj_entries *entries, sj_input input, const sjssp_schedule *plan,
                                  sjssp_instance *instance, sjssp_error *error)
{
    static const char *const keys[] = {"format",     "version",   "calendar", "now",
                                       "operations", "cancelled", "down",     NULL};
    static const char *const matches[] = {"exact", "loose", NULL};
    int32_t loose = 0;
    if (input.format)
        SJ_TRY(sj_spec_choice(input.format, "match", matches, &loose, error));
    SJ_TRY(sj_json_check_keys(input.root, keys, error));
    SJ_TRY(input.root ? sj_entries_of_json(entries, input.root, false, instance, error)
                      : sj_entries_of_table(entries, input, false, instance, instance, error));
    return sj_entries_report(entries, (sj_reporting){plan, .any_job = loose}, instance, error);
}

sjssp_status sj_load_progress(sj_input input, const sjssp_schedule *plan, sjssp_instance *instance,
                              sjssp_error *error)
{
    sj_entries entries = {0};
    sjssp_status status = read_progress(&entries, input, plan, instance, error);
    sj_entries_free(&entries);
    return status;
}
