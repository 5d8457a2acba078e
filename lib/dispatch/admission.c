#include "dispatch/admission.h"

#include "dispatch/appointments.h"
#include "model/field.h"

static inline double opening(sj_simulation *run, int32_t unit)
{
    const sj_unit *own = &run->instance->units[unit];
    return own->calendar == own->machine ? sj_opening(run, own->machine)
                                         : sj_span_now(run, own->calendar).start;
}

/* `time` if unbroken work fits from then, or else when the next span opens. */
static double next_chance(const sj_simulation *run, const sj_calendar *calendar, int32_t mode,
                          double time)
{
    sj_interval span = sj_calendar_span(calendar, time);
    double length = sj_quantity_mean(run->instance, &run->instance->modes.at[mode].duration);
    return sj_exceeds(span.start + length, span.end) ? sj_calendar_span(calendar, span.end).start
                                                     : span.start;
}

double sj_wait_to_fit(const sj_simulation *run, int32_t mode, double setup)
{
    const sj_calendar *calendar = sj_mode_calendar(run->network, mode);
    double ready = sj_calendar_work(calendar, calendar->breaks, run->now, setup).end;
    return sj_worked_by(calendar, next_chance(run, calendar, mode, ready)) -
           sj_worked_by(calendar, ready);
}

/*
 * Now, or else the time of the appointment that the work would be in the way of. The unit must also
 * have time to set up for that. Attended work may pause for its resources' shifts.
 */
static double clear_of_appointment(sj_simulation *run, int32_t mode, int32_t unit, double setup)
{
    const sj_usage *usage = &run->network->usages[mode];
    int32_t op = sj_next_appointment(run, unit);
    if (op < 0 || op == usage->op)
        return run->now;
    double time = run->network->steps[op].appointment;
    double after = sj_setup_between(run->instance, usage->machine, usage->family,
                                    run->instance->operations.at[op].family);
    const sj_calendar *calendar = sj_unit_calendar(run->instance, unit);
    double length = setup + usage->mean + after;
    bool fits =
        !sj_exceeds(sj_calendar_work(calendar, calendar->breaks, run->now, length).end, time);
    if (fits && sj_has(run->instance, SJ_RESOURCES))
        fits = !sj_exceeds(length, sj_most_work_between(run->instance, (sj_activity){mode, unit},
                                                        run->now, time, length));
    return fits ? run->now : time;
}

/* Now if the work fits, or else when to look again. */
static inline double first_fit(sj_simulation *run, int32_t mode, int32_t unit, double setup)
{
    double time = run->unit_details[unit].appointment < 0
                      ? run->now
                      : clear_of_appointment(run, mode, unit, setup);
    if (time <= run->horizon && setup == 0 &&
        run->network->steps[run->network->usages[mode].op].unbroken)
        return next_chance(run, sj_unit_calendar(run->instance, unit), mode, run->now);
    return time;
}

bool sj_admits(sj_simulation *run, int32_t mode, int32_t unit, double *wake)
{
    double setup = sj_setup_on(run, unit, mode), time = opening(run, unit);
    if (time <= run->horizon)
        time = first_fit(run, mode, unit, setup);
    if (time > run->horizon) {
        *wake = SJ_MIN(*wake, time);
        return false;
    }
    sj_crew crew;
    bool staffed = sj_find_crew(run, mode, setup > 0, &crew);
    run->staff->lacking |= !staffed;
    return staffed;
}

/* A load is attended once, so all its members must need the same. */
bool sj_load_takes(sj_simulation *run, int32_t unit, int32_t mode)
{
    const sj_task *load = &run->unit_details[unit].task;
    const sj_usage *own = &run->network->usages[mode],
                   *first = &run->network->usages[load->activity.mode];
    const sj_step_rules *steps = run->network->steps;
    return own->family == first->family && steps[own->op].unbroken == steps[first->op].unbroken &&
           !sj_exceeds(load->size + steps[own->op].size,
                       run->instance->machines.at[own->machine].batch) &&
           sj_same_needs(sj_needs_of(run->instance, mode),
                         sj_needs_of(run->instance, load->activity.mode)) &&
           first_fit(run, mode, unit, 0) <= run->horizon;
}

int32_t sj_open_units(sj_simulation *run, int32_t machine, int32_t units[SJ_MOST_FREE_UNITS],
                      double *wake)
{
    int32_t count = 0, unit = run->instance->machines.at[machine].units.first;
    for (int32_t left = run->machines[machine].free; left > 0 && count < SJ_MOST_FREE_UNITS;
         left--, unit++) {
        unit = sj_next_free_unit(run, unit);
        double time = opening(run, unit);
        if (time <= run->horizon)
            units[count++] = unit;
        else
            *wake = SJ_MIN(*wake, time);
    }
    return count;
}
