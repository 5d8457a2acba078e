/* Telling an open instance what has happened, and reading that back. */
#include "model/progress.h"

const char *const sj_state_names[] = {"planned", "running", "finished", "cancelled",
                                      "skipped", "paused",  NULL};

const char *sjssp_state_name(sjssp_state state)
{
    return SJ_NAME_AT(sj_state_names, state);
}

sjssp_status sjssp_instance_set_now(sjssp_instance *instance, double now, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    if (now < 0 && instance->dating.dated)
        return SJ_BAD_INPUT(
            error, "the time now, %s, is before the origin, %s; --origin sets an earlier one",
            sj_time_text(&instance->dating, now).text, instance->dating.origin_text);
    if (!isnan(now))
        SJ_TRY(sj_check_size("the time now", now, error));
    instance->given_now = now;
    instance->now_is_firm = !isnan(now);
    return SJSSP_OK;
}

/* `unit` may be -1, and then becomes 0. */
static sjssp_status check_start(const sjssp_instance *instance, double time, int32_t op,
                                int32_t machine, int32_t *unit, sjssp_error *error)
{
    if (isnan(time))
        return SJ_BAD_INPUT(error, "%s: its start is NaN",
                            sj_place(instance, SJ_OPERATION, op).text);
    SJ_TRY_AT(sj_check_size("the size of its start", fabs(time), error), "%s",
              sj_place(instance, SJ_OPERATION, op).text);
    *unit = *unit == -1 ? 0 : *unit;
    return sj_check_place(instance, op, machine, *unit, error);
}

static sjssp_status check_end(const sjssp_instance *instance, double start, double end, int32_t op,
                              sjssp_error *error)
{
    sj_phrase place = sj_place(instance, SJ_OPERATION, op);
    SJ_TRY_AT(sj_check_size("the size of its end", fabs(end), error), "%s", place.text);
    if (end < start)
        return SJ_BAD_INPUT(error, "%s ends at %s, before it starts at %s", place.text,
                            sj_time_text(&instance->dating, end).text,
                            sj_time_text(&instance->dating, start).text);
    return SJSSP_OK;
}

/* If it was not skipped after all, nor were the steps that go with it. */
static void unskip(sjssp_instance *instance, int32_t op)
{
    for (sj_detail *later = &instance->details.at[op]; later->skipped; later++) {
        later->skipped = false;
        if (later + 1 == SJ_END(instance->details) ||
            later[1].probability != SJSSP_PROBABILITY_SAME)
            break;
    }
}

sjssp_status sj_report_booking(sjssp_instance *instance, int32_t op, sj_booking booking,
                               sjssp_error *error)
{
    SJ_TRY(check_start(instance, booking.start, op, booking.machine, &booking.unit, error));
    if (!isnan(booking.end))
        SJ_TRY(check_end(instance, booking.start, booking.end, op, error));
    const char *const names[] = {"done", "remaining", "the size of as_of"};
    double figures[] = {booking.done, booking.remaining, fabs(booking.as_of)};
    for (int32_t i = 0; i < SJ_COUNT(figures); i++)
        if (!isnan(figures[i]))
            SJ_TRY_AT(sj_check_size(names[i], figures[i], error), "%s",
                      sj_place(instance, SJ_OPERATION, op).text);
    SJ_TRY(sj_add_booking(instance, op, booking, error));
    unskip(instance, op);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_report_booking(sjssp_instance *instance, double start, double end,
                                           int32_t operation, int32_t machine, int32_t unit,
                                           sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    SJ_REQUIRE_INDEX(SJ_MACHINE, machine);
    return sj_report_booking(instance, operation,
                             (sj_booking){start, end, NAN, NAN, NAN, machine, unit}, error);
}

sjssp_status sjssp_instance_report_start(sjssp_instance *instance, double time, int32_t operation,
                                         int32_t machine, int32_t unit, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    SJ_REQUIRE_INDEX(SJ_MACHINE, machine);
    SJ_TRY(check_start(instance, time, operation, machine, &unit, error));
    sj_detail *detail = &instance->details.at[operation];
    int32_t booked = detail->bookings.count;
    if (booked > 0 && (time >= sj_booking_at(instance, operation, booked - 1).end ||
                       time == sj_booking_at(instance, operation, booked - 1).start ||
                       time == sj_booking_at(instance, operation, 0).start))
        return sjssp_instance_report_booking(instance, time, NAN, operation, machine, unit, error);
    detail->bookings.count = 0;
    /* Work that took no time ends at its start, and a repeat of that must not reopen it. */
    detail->end = time < detail->end || time == detail->start ? detail->end : NAN;
    detail->mode = !isnan(detail->start) && detail->machine == machine ? detail->mode : -1;
    unskip(instance, operation);
    detail->machine = machine;
    detail->unit = unit;
    detail->start = time;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_report_mode(sjssp_instance *instance, int32_t mode, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_MODE, mode);
    const sj_mode *own = &instance->modes.at[mode];
    sj_detail *detail = &instance->details.at[own->operation];
    if (isnan(detail->start) || detail->machine != own->machine)
        return SJ_BAD_INPUT(error, "%s is on %s, where its start has not been reported",
                            sj_place(instance, SJ_MODE, mode).text,
                            sj_place(instance, SJ_MACHINE, own->machine).text);
    detail->mode = sj_mode_index(instance, mode);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_report_skip(sjssp_instance *instance, int32_t operation,
                                        sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    sj_detail *detail = &instance->details.at[operation];
    if (isnan(detail->probability) || sj_has_begun(detail))
        return SJ_BAD_INPUT(error, "%s cannot be skipped, as it %s",
                            sj_place(instance, SJ_OPERATION, operation).text,
                            sj_has_begun(detail) ? "has begun" : "has no \"probability\"");
    detail->skipped = true;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_report_completion(sjssp_instance *instance, double time,
                                              int32_t operation, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    sj_detail *detail = &instance->details.at[operation];
    sj_phrase place = sj_place(instance, SJ_OPERATION, operation);
    if (isnan(time))
        return SJ_BAD_INPUT(error, "%s: its end is NaN", place.text);
    int32_t booked = sj_booking_count(detail);
    if (booked == 0)
        return SJ_BAD_INPUT(error, "%s cannot end, as its start has not been reported", place.text);
    sj_booking last = sj_booking_at(instance, operation, booked - 1);
    SJ_TRY(check_end(instance, last.start, time, operation, error));
    for (int32_t i = detail->bookings.first; i < sj_range_end(detail->bookings); i++)
        instance->bookings.at[i].end = fmin(instance->bookings.at[i].end, time);
    detail->start = sj_booking_at(instance, operation, 0).start;
    detail->end = time;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_cancel_job(sjssp_instance *instance, int32_t job, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_JOB, job);
    instance->jobs.at[job].cancelled = true;
    return SJSSP_OK;
}

static void retract(sj_detail *detail)
{
    detail->machine = detail->unit = detail->mode = -1;
    detail->skipped = false;
    detail->bookings.count = 0;
    detail->start = detail->end = NAN;
}

sjssp_status sjssp_instance_retract_operation(sjssp_instance *instance, int32_t operation,
                                              sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    retract(&instance->details.at[operation]);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_retract_reports(sjssp_instance *instance, int32_t job,
                                            sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_JOB, job);
    sj_range own = instance->jobs.at[job].operations;
    for (int32_t op = own.first; op < sj_range_end(own); op++)
        retract(&instance->details.at[op]);
    instance->jobs.at[job].cancelled = false;
    return SJSSP_OK;
}

double sjssp_instance_now(const sjssp_instance *instance)
{
    if (!instance)
        return NAN;
    if (instance->finished || instance->now_is_firm)
        return instance->finished ? instance->now : instance->given_now;
    double latest = instance->given_now;
    for (int32_t op = 0; op < instance->operations.count; op++)
        latest =
            instance->details.at[op].skipped
                ? fmax(latest, 0)
                : fmax(latest, fmax(sj_last_booked(instance, op), instance->details.at[op].end));
    for (int32_t job = 0; job < instance->jobs.count; job++)
        latest = instance->jobs.at[job].cancelled ? fmax(latest, 0) : latest;
    return latest < 0 || (isnan(latest) && sj_has_reported_downtime(instance)) ? 0 : latest;
}

sjssp_state sjssp_instance_operation_state(const sjssp_instance *instance, int32_t operation)
{
    int32_t job = sjssp_instance_operation_job(instance, operation);
    if (job < 0)
        return -1;
    const sj_detail *detail = &instance->details.at[operation];
    if (sj_is_paused(detail) && !instance->jobs.at[job].cancelled)
        return SJSSP_STATE_PAUSED;
    if (instance->finished)
        return instance->operations.at[operation].state;
    if (detail->skipped)
        return SJSSP_STATE_SKIPPED;
    if (isnan(detail->start))
        return instance->jobs.at[job].cancelled ? SJSSP_STATE_CANCELLED : SJSSP_STATE_PLANNED;
    return isnan(detail->end) ? SJSSP_STATE_RUNNING : SJSSP_STATE_FINISHED;
}

static sj_detail report_on(const sjssp_instance *instance, int32_t op)
{
    if (sjssp_instance_operation_job(instance, op) < 0 || !sj_has_begun(&instance->details.at[op]))
        return (sj_detail){.machine = -1, .unit = -1, .start = NAN, .end = NAN};
    sj_detail own = instance->details.at[op];
    own.start = sj_booking_at(instance, op, 0).start;
    return own;
}

int32_t sjssp_instance_operation_machine(const sjssp_instance *instance, int32_t operation)
{
    return report_on(instance, operation).machine;
}

int32_t sjssp_instance_operation_unit(const sjssp_instance *instance, int32_t operation)
{
    return report_on(instance, operation).unit;
}

double sjssp_instance_operation_start(const sjssp_instance *instance, int32_t operation)
{
    return report_on(instance, operation).start;
}

double sjssp_instance_operation_end(const sjssp_instance *instance, int32_t operation)
{
    return report_on(instance, operation).end;
}

int32_t sjssp_instance_job_is_cancelled(const sjssp_instance *instance, int32_t job)
{
    return sjssp_instance_job_length(instance, job) < 0 ? -1 : instance->jobs.at[job].cancelled;
}
