/* Taking over the progress of another instance, as the rows of a report. */
#include "io/entries.h"
#include "model/progress.h"

static sj_entry booking_entry(const sjssp_instance *from, const sj_dating *dating, sj_booking own)
{
    sj_entry entry = sj_blank_entry;
    bool converts = dating->unit && from->dating.unit;
    entry.machine = sjssp_instance_machine_name(from, own.machine);
    entry.unit = own.unit;
    entry.start = sj_time_from(dating, &from->dating, own.start);
    entry.end = sj_time_from(dating, &from->dating, own.end);
    entry.as_of = sj_time_from(dating, &from->dating, own.as_of);
    entry.done = own.done;
    entry.remaining = own.remaining * (converts ? (double)from->dating.unit / dating->unit : 1);
    return entry;
}

static sjssp_status list_operation(const sjssp_instance *from, int32_t op, const sj_dating *dating,
                                   sj_entries *entries, sjssp_error *error)
{
    const sj_detail *own = &from->details.at[op];
    int32_t job = from->operations.at[op].job;
    sj_entry entry =
        sj_has_begun(own)
            ? booking_entry(from, dating, sj_booking_at(from, op, sj_booking_count(own) - 1))
            : sj_blank_entry;
    entry.end = isnan(own->end) ? entry.end : sj_time_from(dating, &from->dating, own->end);
    entry.job = sjssp_instance_job_name(from, job);
    entry.operation = own->unplanned ? sjssp_instance_operation_name(from, op) : NULL;
    entry.mode = own->mode;
    entry.step = sj_step_of(from, op);
    entry.state = sj_is_paused(own) ? SJSSP_STATE_PAUSED : sjssp_instance_operation_state(from, op);
    entry.quantity = own->bookings.count > 0 ? own->quantity : NAN;
    entry.unplanned = own->unplanned;
    entry.cancels = from->jobs.at[job].cancelled;
    entry.place = op;
    for (int32_t i = 0; i < own->bookings.count; i++)
        SJ_TRY(sj_entries_add_booking(
            entries, &entry, booking_entry(from, dating, sj_booking_at(from, op, i)), error));
    return sj_entries_add(entries, entry, error);
}

static sjssp_status list_progress(const sjssp_instance *from, const sj_dating *dating,
                                  sj_entries *entries, sjssp_error *error)
{
    entries->now = sj_time_from(dating, &from->dating, sjssp_instance_now(from));
    entries->now = entries->now < 0 ? 0 : entries->now;
    for (int32_t op = 0; op < from->operations.count; op++)
        SJ_TRY(list_operation(from, op, dating, entries, error));
    sj_exception down;
    for (int32_t position = 0; sj_next_reported_downtime(from, &position, &down);) {
        bool machine = down.owner == SJ_MACHINE;
        sj_down_entry entry = {machine ? sjssp_instance_machine_name(from, down.index) : NULL,
                               machine ? NULL : sjssp_instance_resource_name(from, down.index),
                               down.unit,
                               sj_time_from(dating, &from->dating, down.from),
                               sj_time_from(dating, &from->dating, down.to),
                               position};
        SJ_TRY(sj_entries_add_down(entries, entry, error));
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
