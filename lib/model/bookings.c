#include "model/bookings.h"

#include "model/build.h"
#include "model/stint.h"

sj_booking sj_booking_at(const sjssp_instance *instance, int32_t op, int32_t position)
{
    const sj_detail *own = &instance->details.at[op];
    if (own->bookings.count == 0)
        return (sj_booking){own->start, own->end, NAN, NAN, NAN, own->machine, own->unit};
    return instance->bookings.at[own->bookings.first + position];
}

double sj_last_booked(const sjssp_instance *instance, int32_t op)
{
    double last = NAN;
    for (int32_t i = 0; i < sj_booking_count(&instance->details.at[op]); i++) {
        sj_booking own = sj_booking_at(instance, op, i);
        last = fmax(last, fmax(own.start, isnan(own.end) ? own.as_of : own.end));
    }
    return last;
}

double sj_resumed_at(const sjssp_instance *instance, int32_t op)
{
    const sj_detail *own = &instance->details.at[op];
    return sj_is_running(own) ? sj_booking_at(instance, op, sj_booking_count(own) - 1).start : NAN;
}

double sj_pieces_done(const sjssp_instance *instance, int32_t op)
{
    double sum = NAN;
    for (int32_t i = 0; i < instance->details.at[op].bookings.count; i++) {
        double done = sj_booking_at(instance, op, i).done;
        sum = isnan(done) ? sum : fmax(sum, 0) + done;
    }
    return sum;
}

/* Move an operation's bookings to the end of the list, with room for one more behind them. */
static sjssp_status make_room(sjssp_instance *instance, int32_t op, sjssp_error *error)
{
    sj_detail *detail = &instance->details.at[op];
    int32_t count = sj_booking_count(detail), first = instance->bookings.count;
    bool moves = detail->bookings.count == 0 || sj_range_end(detail->bookings) != first;
    int32_t needed = first + (moves ? count : 0) + 1;
    SJ_TRY(sj_check_capacity("booking", needed - 1,
                             sj_reserve(&instance->bookings.at, &instance->bookings.capacity,
                                        (size_t)needed, sizeof(sj_booking)),
                             error));
    for (int32_t i = 0; moves && i < count; i++)
        SJ_PUSH(instance->bookings) = sj_booking_at(instance, op, i);
    detail->bookings = moves ? (sj_range){first, count} : detail->bookings;
    return SJSSP_OK;
}

/* What a correction leaves out stays, and so does the time of a figure that is only repeated. */
static sj_booking corrected(sj_booking old, sj_booking own)
{
    bool told = !isnan(own.done) || !isnan(own.remaining);
    bool repeated = !islessgreater(own.done, old.done) && isnan(own.done) == isnan(old.done) &&
                    !islessgreater(own.remaining, old.remaining) &&
                    isnan(own.remaining) == isnan(old.remaining);
    if (isnan(own.end) && !isnan(old.end)) /* it is out of date */
        return old;
    if (!told) {
        own.done = old.done;
        own.remaining = old.remaining;
    }
    own.as_of = !told || (repeated && isnan(own.end) && isnan(own.as_of)) ? old.as_of : own.as_of;
    return own;
}

sjssp_status sj_add_booking(sjssp_instance *instance, int32_t op, sj_booking booking,
                            sjssp_error *error)
{
    SJ_TRY(make_room(instance, op, error));
    sj_detail *detail = &instance->details.at[op];
    sj_booking *own = instance->bookings.at + detail->bookings.first;
    int32_t place = detail->bookings.count;
    while (place > 0 && own[place - 1].start >= booking.start)
        place--;
    if (place < detail->bookings.count && own[place].start == booking.start) {
        own[place] = corrected(own[place], booking);
    } else {
        SJ_INSERT(instance->bookings, detail->bookings.first + place) = booking;
        detail->bookings.count++;
    }
    for (int32_t i = SJ_MAX(place - 1, 0); i <= place && i + 1 < detail->bookings.count; i++)
        own[i].end = isnan(own[i].end) ? own[i + 1].start : own[i].end;
    const sj_booking *last = &own[detail->bookings.count - 1];
    detail->end = own[place].end <= detail->end ? detail->end : NAN;
    detail->start = isnan(detail->end) && !isnan(last->end) ? NAN : own->start;
    detail->mode = detail->machine == last->machine ? detail->mode : -1;
    detail->machine = last->machine;
    detail->unit = last->unit;
    return SJSSP_OK;
}

static sjssp_status report_left(sjssp_instance *instance, double time, int32_t op, double done,
                                double remaining, sjssp_error *error)
{
    int32_t place = sj_booking_count(&instance->details.at[op]) - 1;
    while (place >= 0 && sj_booking_at(instance, op, place).start > time)
        place--;
    if (place < 0)
        return SJ_BAD_INPUT(error, "no work on it is reported%s", isnan(time) ? "" : " by then");
    if (!isnan(time))
        SJ_TRY(sj_check_size("the size of the time", fabs(time), error));
    sj_booking own = sj_booking_at(instance, op, place);
    own.done = isnan(done) ? own.done : done;
    own.remaining = remaining;
    own.as_of = time;
    return sj_add_booking(instance, op, own, error);
}

sjssp_status sjssp_instance_report_done(sjssp_instance *instance, double time, int32_t operation,
                                        double pieces, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    sj_phrase place = sj_place(instance, SJ_OPERATION, operation);
    SJ_TRY_AT(sj_check_size("done", pieces, error), "%s", place.text);
    SJ_TRY_AT(report_left(instance, time, operation, pieces, NAN, error), "%s", place.text);
    return SJSSP_OK;
}

sjssp_status sjssp_instance_report_remaining(sjssp_instance *instance, double time,
                                             int32_t operation, double length, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    sj_phrase place = sj_place(instance, SJ_OPERATION, operation);
    SJ_TRY_AT(sj_check_size("remaining", length, error), "%s", place.text);
    SJ_TRY_AT(report_left(instance, time, operation, NAN, length, error), "%s", place.text);
    return SJSSP_OK;
}

int32_t sjssp_instance_booking(const sjssp_instance *instance, int32_t operation, int32_t position,
                               double *start, double *end, double *pieces, double *remaining)
{
    if (sjssp_instance_operation_job(instance, operation) < 0 ||
        !sj_within(position, sj_booking_count(&instance->details.at[operation])))
        return -1;
    sj_booking own = sj_booking_at(instance, operation, position);
    SJ_GIVE(start, own.start);
    SJ_GIVE(end, own.end);
    SJ_GIVE(pieces, own.done);
    SJ_GIVE(remaining, own.remaining);
    return own.machine;
}

double sj_time_booked(const sjssp_instance *instance, int32_t mode, int32_t unit, sj_interval time)
{
    int32_t calendar = instance->units[unit].calendar;
    sj_activity activity = {mode, unit};
    double open = sj_working_time(instance, calendar, time.start, time.end);
    double most = sj_most_work_between(instance, activity, time.start, time.end, INFINITY);
    if (most == 0)
        return time.end - time.start;
    sj_interval span = sj_work(instance, calendar, time.start, open);
    return most + fmax(0, time.end - time.start - fmax(most, span.end - span.start));
}

static double mean_of(const sjssp_instance *instance, int32_t mode)
{
    const sj_mode *own = &instance->modes.at[mode];
    const sj_job *job = &instance->jobs.at[instance->operations.at[own->operation].job];
    return sj_quantity_mean(instance, &own->duration) *
           sj_quantity_mean(instance, &job->duration_factor) *
           sj_quantity_mean(instance, &instance->machines.at[own->machine].duration_factor);
}

double sj_worked_since(const sjssp_instance *instance, int32_t mode, double from)
{
    int32_t op = instance->modes.at[mode].operation;
    const sj_detail *detail = &instance->details.at[op];
    double sum = 0;
    for (int32_t i = 0; i < sj_booking_count(detail); i++) {
        sj_booking own = sj_booking_at(instance, op, i);
        int32_t used = own.machine == instance->modes.at[mode].machine && !sj_is_paused(detail)
                           ? mode
                           : sj_match_mode(instance, op, own.machine, detail->mode);
        int32_t unit = sj_numbered_unit(instance, used, own.unit);
        sj_interval time = {fmax(own.start, from), isnan(own.end) ? instance->now : own.end};
        if (time.start >= time.end)
            continue;
        double worked = isnan(own.end) || detail->bookings.count == 0
                            ? sj_most_work_between(instance, (sj_activity){used, unit}, time.start,
                                                   time.end, INFINITY)
                            : sj_time_booked(instance, used, unit, time);
        sum += used != mode && mean_of(instance, used) > 0
                   ? worked * mean_of(instance, mode) / mean_of(instance, used)
                   : worked;
        from = time.end;
    }
    return sum;
}

sj_work_left sj_left_as_told(const sjssp_instance *instance, int32_t op)
{
    const sj_detail *detail = &instance->details.at[op];
    for (int32_t i = detail->bookings.count - 1; i >= 0; i--) {
        sj_booking own = sj_booking_at(instance, op, i);
        double since = isnan(own.as_of) ? own.end : fmin(own.as_of, own.end);
        double whole = mean_of(instance, sj_match_mode(instance, op, own.machine, detail->mode));
        if (!isnan(own.remaining))
            return (sj_work_left){whole > 0 ? own.remaining / whole : NAN, own.remaining, since};
        if (!isnan(own.done) && detail->quantity > 0)
            return (sj_work_left){fmax(0, 1 - sj_pieces_done(instance, op) / detail->quantity), NAN,
                                  since};
    }
    return (sj_work_left){1, NAN, -INFINITY};
}
