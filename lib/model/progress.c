#include "model/progress.h"

#include "base/heap.h"
#include "model/plan.h"
#include "model/stint.h"
#include "random/remainder.h"

static sjssp_status check_bookings(sjssp_instance *instance, int32_t op, sjssp_error *error)
{
    const sj_detail *own = &instance->details.at[op];
    const sj_dating *dating = &instance->dating;
    sj_phrase place = sj_place(instance, SJ_OPERATION, op);
    double last = fmax(sj_last_booked(instance, op), own->end);
    for (int32_t i = 0; i < sj_booking_count(own); i++) {
        sj_booking booking = sj_booking_at(instance, op, i);
        SJ_TRY(sj_check_place(instance, op, booking.machine, booking.unit, error));
    }
    if (last > instance->now)
        return SJ_BAD_INPUT(error, "%s is reported to %s at %s, which is after the time now, %s",
                            place.text, sj_is_running(own) ? "start" : "end",
                            sj_time_text(dating, last).text,
                            sj_time_text(dating, instance->now).text);
    if (own->bookings.count == 0)
        return SJSSP_OK;
    sj_booking *open = &instance->bookings.at[sj_range_end(own->bookings) - 1];
    if (isnan(open->end) && isnan(open->as_of) && !isnan(fmax(open->done, open->remaining)))
        open->as_of = instance->now;
    if (isnan(own->end) && !isnan(sj_pieces_done(instance, op)) && !(own->quantity > 0))
        return sj_instance_add_note(
            instance, error, "%s has no quantity, so its pieces done do not say how much is left",
            place.text);
    return SJSSP_OK;
}

static sjssp_status check_report(sjssp_instance *instance, int32_t op, sjssp_error *error)
{
    const sj_detail *own = &instance->details.at[op];
    const sj_dating *dating = &instance->dating;
    SJ_TRY(check_bookings(instance, op, error));
    if (sjssp_instance_operation_index(instance, op) == 0)
        return SJSSP_OK;
    sj_phrase place = sj_place(instance, SJ_OPERATION, op);
    int32_t earlier = sj_last_performed(instance, op - 1);
    const sj_detail *before = &instance->details.at[earlier];
    if (!sj_has_begun(before) || (isnan(before->end) && !isnan(own->end)))
        return SJ_BAD_INPUT(error,
                            "%s has %s, but the operation before it is not reported as finished",
                            place.text, sj_has_begun(before) ? "ended" : "begun");
    bool in_turn = sj_step_of(instance, earlier) < sj_step_of(instance, op) && !own->unplanned &&
                   !before->unplanned;
    if (own->start < before->start && in_turn)
        return SJ_BAD_INPUT(
            error, "%s is reported to start at %s, before the operation before it does at %s",
            place.text, sj_time_text(dating, own->start).text,
            sj_time_text(dating, before->start).text);
    if (isnan(before->end) && (before->transfer == 1 || sj_is_paused(own)))
        return sj_instance_add_note(
            instance, error, "%s has begun before the step ahead of it has ended; it %s",
            place.text,
            sj_is_paused(own) ? "goes on when that one lets it" : "cannot end before that one");
    return SJSSP_OK;
}

static bool is_starved(const sjssp_instance *instance, int32_t op)
{
    return sj_is_running(&instance->details.at[op]) &&
           sjssp_instance_operation_index(instance, op) > 0 &&
           sj_is_paused(&instance->details.at[op - 1]);
}

bool sj_progress_is_starved(const sjssp_instance *instance)
{
    for (int32_t op = 0; op < instance->operations.count; op++)
        if (is_starved(instance, op))
            return true;
    return false;
}

sjssp_status sj_progress_pause_starved(sjssp_instance *instance, sjssp_error *error)
{
    double now = sjssp_instance_now(instance);
    for (int32_t op = 0; op < instance->operations.count; op++) {
        if (!is_starved(instance, op))
            continue;
        sj_booking last =
            sj_booking_at(instance, op, sj_booking_count(&instance->details.at[op]) - 1);
        last.end = fmax(now, last.start);
        SJ_TRY(sj_add_booking(instance, op, last, error));
        SJ_TRY(sj_instance_add_note(
            instance, error,
            "%s is running, but the step ahead of it is paused, so it is paused too",
            sj_place(instance, SJ_OPERATION, op).text));
    }
    return SJSSP_OK;
}

/* What runs on a unit: its first operation, or -1, and the size of them all. */
typedef struct load {
    int32_t op;
    double size;
} load;

static bool has_room(const sjssp_instance *instance, load on_unit, int32_t op)
{
    const sj_detail *own = &instance->details.at[op];
    double batch = instance->machines.at[own->machine].batch;
    return on_unit.op < 0 ||
           (instance->details.at[on_unit.op].start == own->start && !isnan(batch) &&
            instance->operations.at[on_unit.op].family == instance->operations.at[op].family &&
            !sj_exceeds(on_unit.size + own->size, batch));
}

/*
 * Give running work the unit that was reported, or the next with room if that is taken. `loads` is
 * by unit.
 */
static sjssp_status take_unit(const sjssp_instance *instance, int32_t mode, load *loads,
                              int32_t *unit, sjssp_error *error)
{
    int32_t op = instance->modes.at[mode].operation;
    sj_detail *detail = &instance->details.at[op];
    sj_range units = sj_units_of(instance, mode);
    if (detail->mode < 0 && sj_shares_machine(instance, mode))
        return SJ_BAD_INPUT(error, "%s is running on %s, where it has several modes; say which",
                            sj_place(instance, SJ_OPERATION, op).text,
                            sj_place(instance, SJ_MACHINE, detail->machine).text);
    for (int32_t i = 0; i < units.count; i++) {
        *unit = units.first + (detail->unit % units.count + i) % units.count;
        if (has_room(instance, loads[*unit], op)) {
            loads[*unit] = (load){op, loads[*unit].size + detail->size};
            detail->unit = *unit - units.first;
            if (detail->bookings.count > 0)
                instance->bookings.at[sj_range_end(detail->bookings) - 1].unit = detail->unit;
            return SJSSP_OK;
        }
    }
    if (!isnan(instance->machines.at[detail->machine].batch))
        return SJ_BAD_INPUT(
            error,
            "%s is running on %s, but fits in no load there: the members of one have the same "
            "start and family, and sizes that sum to at most %s. Has an end not been reported?",
            sj_place(instance, SJ_OPERATION, op).text,
            sj_place(instance, SJ_MACHINE, detail->machine).text,
            sj_number_text(instance->machines.at[detail->machine].batch).text);
    return SJ_BAD_INPUT(
        error,
        "%s is running on %s, which is busy: it has %d unit%s. Has an end not been reported?",
        sj_place(instance, SJ_OPERATION, op).text,
        sj_place(instance, SJ_MACHINE, detail->machine).text, units.count,
        units.count == 1 ? "" : "s");
}

static sjssp_status check_skip(const sjssp_instance *instance, int32_t op, sjssp_error *error)
{
    sjssp_state before = sjssp_instance_operation_index(instance, op) > 0
                             ? instance->operations.at[op - 1].state
                             : SJSSP_STATE_PLANNED;
    if (before == SJSSP_STATE_FINISHED || before == SJSSP_STATE_SKIPPED)
        return SJSSP_OK;
    return SJ_BAD_INPUT(
        error, "%s was passed over, but the operation before it is not reported as finished",
        sj_place(instance, SJ_OPERATION, op).text);
}

/* The past is taken as it is told, even if a step did not go with the one before as it should. */
static sjssp_status note_parting(sjssp_instance *instance, int32_t op, sjssp_error *error)
{
    const sj_operation *own = &instance->operations.at[op];
    if (instance->details.at[op].probability != SJSSP_PROBABILITY_SAME || op == 0 ||
        own->state == SJSSP_STATE_PLANNED || own->state == SJSSP_STATE_CANCELLED ||
        (own->state == SJSSP_STATE_SKIPPED) == (own[-1].state == SJSSP_STATE_SKIPPED))
        return SJSSP_OK;
    return sj_instance_add_note(instance, error,
                                "%s is needed exactly when the step before is, but only one of "
                                "them was skipped; that is taken as told",
                                sj_place(instance, SJ_OPERATION, op).text);
}

static sjssp_status pin_job(sjssp_instance *instance, int32_t job, load *loads, sjssp_error *error)
{
    sj_range steps = instance->jobs.at[job].operations;
    int32_t dummy = -1;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        const sj_operation *operation = &instance->operations.at[op];
        if (sj_is_paused(&instance->details.at[op]))
            SJ_TRY(check_report(instance, op, error));
        if (operation->state == SJSSP_STATE_PLANNED)
            continue;
        int32_t mode = operation->modes.first, unit;
        const sj_detail *detail = &instance->details.at[op];
        SJ_TRY(note_parting(instance, op, error));
        if (operation->state == SJSSP_STATE_SKIPPED) {
            SJ_TRY(check_skip(instance, op, error));
        } else if (operation->state != SJSSP_STATE_CANCELLED) {
            SJ_TRY(check_report(instance, op, error));
            mode = sj_match_mode(instance, op, detail->machine, detail->mode);
        }
        if (operation->state == SJSSP_STATE_RUNNING) {
            SJ_TRY(take_unit(instance, mode, loads, &unit, error));
        } else {
            unit = dummy = dummy < 0 ? instance->unit_count++ : dummy;
            instance->units[dummy] = (sj_unit){-1, -1, -1, 0};
        }
        sj_pins_add(&instance->pins, op, mode, unit);
    }
    return SJSSP_OK;
}

/* Each unit is available from now, and is set up for the last operation that it worked on. */
static void open_units(sjssp_instance *instance, double *latest)
{
    for (int32_t unit = 0; unit < instance->unit_count; unit++) {
        latest[unit] = -INFINITY;
        instance->units[unit].opens = instance->units[unit].machine < 0 ? 0 : instance->now;
    }
    for (int32_t op = 0; op < instance->operations.count; op++) {
        const sj_detail *detail = &instance->details.at[op];
        for (int32_t i = 0; i < sj_booking_count(detail); i++) {
            sj_booking own = sj_booking_at(instance, op, i);
            int32_t mode = sj_match_mode(instance, op, own.machine,
                                         own.machine == detail->machine ? detail->mode : -1);
            int32_t unit = sj_numbered_unit(instance, mode, own.unit);
            if (unit < sj_range_end(sj_units_of(instance, mode)) && own.end >= latest[unit]) {
                latest[unit] = own.end;
                instance->units[unit].family = instance->operations.at[op].family;
            }
        }
    }
}

/* A step with a probability is skipped if a later one has begun, or if it goes with one that is. */
static void find_states(sjssp_instance *instance, sj_range steps)
{
    sj_operation *operations = instance->operations.at;
    const sj_detail *details = instance->details.at;
    bool overtaken = false;
    for (int32_t op = sj_range_end(steps) - 1; op >= steps.first; op--) {
        bool optional = !isnan(details[op].probability) && !sj_has_begun(&details[op]);
        sjssp_state told = sjssp_instance_operation_state(instance, op);
        operations[op].state = overtaken && optional && op > steps.first ? SJSSP_STATE_SKIPPED
                               : told == SJSSP_STATE_PAUSED              ? SJSSP_STATE_PLANNED
                                                                         : told;
        overtaken = sj_has_begun(&details[op]) || operations[op].state == SJSSP_STATE_SKIPPED;
    }
    for (int32_t op = steps.first + 1; op < sj_range_end(steps); op++)
        if (details[op].probability == SJSSP_PROBABILITY_SAME && !sj_has_begun(&details[op]) &&
            operations[op - 1].state == SJSSP_STATE_SKIPPED)
            operations[op].state = SJSSP_STATE_SKIPPED;
}

sjssp_status sj_progress_derive(sjssp_instance *instance, sjssp_error *error)
{
    instance->now = sjssp_instance_now(instance);
    instance->pins = (sj_pins){0};
    for (int32_t job = 0; job < instance->jobs.count; job++)
        find_states(instance, instance->jobs.at[job].operations);
    if (isnan(instance->now))
        return SJSSP_OK;
    instance->pins = sj_pins_new(&instance->derived, instance);
    load *loads = SJ_ARRAY(&instance->derived, load, instance->unit_count);
    double *latest =
        SJ_ARRAY(&instance->derived, double, instance->unit_count + instance->jobs.count);
    if (instance->derived.failed)
        return SJ_NO_MEMORY(error);
    for (int32_t unit = 0; unit < instance->unit_count; unit++)
        loads[unit].op = -1;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        SJ_TRY(pin_job(instance, job, loads, error));
    open_units(instance, latest);
    return SJSSP_OK;
}

static bool is_running(const sjssp_instance *instance, int32_t mode)
{
    int32_t op = instance->modes.at[mode].operation;
    return instance->operations.at[op].state == SJSSP_STATE_RUNNING &&
           mode == instance->pins.mode[op];
}

static int32_t duration_variate(sjssp_instance *instance, int32_t mode)
{
    const sj_mode *own = &instance->modes.at[mode];
    if (!is_running(instance, mode))
        return sj_variates_add(&instance->variates, 0, NULL);
    return sj_variates_add_remainder(
        &instance->variates, &instance->derived, sj_quantity_mean(instance, &own->duration),
        sj_resolve(instance, &own->duration)->dist, sj_worked_since(instance, mode, -INFINITY));
}

/* Whether a running step cannot end yet, as the step before it has more to transfer. */
static bool awaits_transfer(const sjssp_instance *instance, int32_t op)
{
    return op > 0 && instance->network.steps[op - 1].transfer < 1 &&
           instance->operations.at[op - 1].state != SJSSP_STATE_SKIPPED &&
           !(sj_ready_after(instance, op - 1, instance->details.at[op - 1].end) < instance->now);
}

static void take_off_worked(sjssp_instance *instance, int32_t mode, bool may_be_over)
{
    sj_mode *own = &instance->modes.at[mode];
    double worked =
        sj_worked_since(instance, mode, sj_left_as_told(instance, own->operation).since);
    own->duration.variate = sj_variates_add_rest_of(&instance->variates, &instance->derived,
                                                    own->duration.variate, worked, may_be_over);
}

/* Of a load that is still running, only the member that is longest on average is known to be. */
static void shorten_running(sjssp_instance *instance)
{
    const sj_pins *pins = &instance->pins;
    sj_variates *variates = &instance->variates;
    sj_keyed *longest = SJ_ARRAY(&instance->derived, sj_keyed, instance->unit_count);
    for (int32_t i = 0; longest && i < pins->count; i++) {
        int32_t op = pins->order[i];
        double mean = variates->mean[instance->modes.at[pins->mode[op]].duration.variate];
        if (mean >= longest[pins->unit[op]].key)
            longest[pins->unit[op]] = (sj_keyed){mean, op};
    }
    for (int32_t i = 0; !instance->derived.failed && i < pins->count; i++) {
        int32_t op = pins->order[i];
        if (!is_running(instance, pins->mode[op]))
            continue;
        instance->network.steps[op].worked = sj_worked_since(instance, pins->mode[op], -INFINITY);
        take_off_worked(instance, pins->mode[op],
                        longest[pins->unit[op]].number != op || awaits_transfer(instance, op));
    }
}

void sj_progress_shorten(sjssp_instance *instance)
{
    shorten_running(instance);
    for (int32_t mode = 0; !instance->derived.failed && mode < instance->modes.count; mode++) {
        int32_t op = instance->modes.at[mode].operation;
        if (sj_is_paused(&instance->details.at[op]) && !sj_pinned(&instance->pins, op))
            take_off_worked(instance, mode, false);
    }
}

/*
 * The release time of a job that has begun or is cancelled: when it can go on, or else when it
 * ended.
 */
static double resumption(const sjssp_instance *instance, int32_t job)
{
    sj_range steps = instance->jobs.at[job].operations;
    double end = 0;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        sjssp_state state = instance->operations.at[op].state;
        if (state == SJSSP_STATE_RUNNING || state == SJSSP_STATE_PLANNED)
            return fmax(instance->now,
                        sj_has_begun(&instance->details.at[op]) || op == steps.first
                            ? 0
                            : sj_ready_after(instance, sj_last_performed(instance, op - 1), end));
        end = state == SJSSP_STATE_FINISHED ? instance->details.at[op].end : end;
    }
    return fmax(end, 0);
}

bool sj_never_before_now(const sjssp_instance *instance, const sj_quantity *release)
{
    const sj_dist *dist = release->dist;
    double least = !dist ? release->number : dist->kind >= SJ_UNIFORM ? dist->parameter[0] : 0;
    for (int32_t i = 1; dist && i < dist->outcomes; i++)
        least = SJ_MIN(least, dist->parameter[i]);
    return !(least < instance->now);
}

bool sj_progress_variate(sjssp_instance *instance, sj_cursor at, sj_quantity *quantity)
{
    if (isnan(instance->now))
        return false;
    sj_variates *variates = &instance->variates;
    const sj_quantity *given = sj_resolve(instance, quantity);
    if (at.field == SJSSP_MODE_DURATION) {
        if (!sj_pinned(&instance->pins, instance->modes.at[at.index].operation) ||
            (instance->network.steps && is_running(instance, at.index)))
            return false;
        quantity->variate = duration_variate(instance, at.index);
    } else if (at.field != SJSSP_JOB_RELEASE) {
        if (!instance->jobs.at[at.index].cancelled)
            return false;
        quantity->variate = at.field == SJSSP_JOB_DUE ? -1 : sj_variates_add(variates, 0, NULL);
    } else if (sj_job_under_way(instance, at.index)) {
        quantity->variate = sj_variates_add(variates, resumption(instance, at.index), NULL);
    } else {
        if (sj_never_before_now(instance, given)) /* it keeps its variate, which others may share */
            return false;
        quantity->variate =
            sj_variates_add_at_least(variates, &instance->derived,
                                     sj_quantity_mean(instance, given), given->dist, instance->now);
    }
    return true;
}

/* Cancelled work stands where its job stops, whatever start an objective has planned for it. */
static double stop_before(const sjssp_instance *instance, int32_t op, const double *end)
{
    bool follows = sjssp_instance_operation_index(instance, op) > 0 &&
                   instance->operations.at[op - 1].state != SJSSP_STATE_FINISHED;
    return follows ? end[op - 1] : sj_mean_release(instance, instance->operations.at[op].job);
}

void sj_progress_restore_times(const sjssp_instance *instance, double *start, double *end)
{
    for (int32_t i = 0; i < instance->pins.count; i++) {
        int32_t op = instance->pins.order[i];
        const sj_detail *detail = &instance->details.at[op];
        if (instance->operations.at[op].state == SJSSP_STATE_CANCELLED)
            start[op] = end[op] = stop_before(instance, op, end);
        if (instance->operations.at[op].state == SJSSP_STATE_SKIPPED)
            start[op] = end[op] = end[op - 1];
        start[op] = isnan(detail->start) ? start[op] : detail->start;
        end[op] = isnan(detail->end) ? end[op] : detail->end;
    }
}

void sj_progress_clear_starts(const sjssp_instance *instance, double *start)
{
    for (int32_t i = 0; i < instance->pins.count; i++) {
        int32_t op = instance->pins.order[i];
        start[op] = sj_mean_release(instance, instance->operations.at[op].job);
    }
}
