#include "timing/relaxed.h"

#include "model/calendar.h"

sj_relaxed sj_relaxed_new(sj_arena *arena, const sjssp_instance *instance, const double *table)
{
    sj_relaxed times = {SJ_ARRAY(arena, double, instance->modes.count),
                        SJ_ARRAY(arena, double, instance->modes.count),
                        SJ_ARRAY(arena, double, instance->jobs.count),
                        sj_has(instance, SJ_BREAKS | SJ_UNIT_DOWNTIME)};
    if (arena->failed)
        return times;
    for (int32_t mode = 0; mode < instance->modes.count; mode++)
        times.gap[mode] = times.finish[mode] = table[instance->modes.at[mode].duration.variate];
    for (int32_t job = 0; job < instance->jobs.count; job++)
        times.release[job] = table[instance->jobs.at[job].release.variate];
    return times;
}

void sj_relaxed_lower(sj_relaxed *times, const sj_relaxed *other, const sjssp_instance *instance)
{
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        times->gap[mode] = fmin(times->gap[mode], other->gap[mode]);
        times->finish[mode] = fmin(times->finish[mode], other->finish[mode]);
    }
    for (int32_t job = 0; job < instance->jobs.count; job++)
        times->release[job] = fmin(times->release[job], other->release[job]);
    times->pauses &= other->pauses;
}

double sj_shortest(const sjssp_instance *instance, const double *by_mode, int32_t op)
{
    if (sj_pinned(&instance->pins, op))
        return by_mode[instance->pins.mode[op]];
    sj_range modes = instance->operations.at[op].modes;
    double least = INFINITY;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++)
        least = SJ_MIN(least, by_mode[mode]);
    return least;
}

double sj_after_tail(const sj_calendar *calendar, double worked, double tail)
{
    if (!calendar)
        return worked + tail;
    double before = worked + fmin(tail, 0), clock = sj_calendar_clock(calendar, before);
    /* Work that ends as a break begins, but for rounding, ends before it. */
    double rounding = 2 * (sj_just_after(clock) - clock);
    return fmin(clock, sj_calendar_clock(calendar, before - rounding) + rounding) + fmax(tail, 0);
}

/* Fold a time, in units of 1 / scale, into a greatest common divisor. False if it is no whole. */
static bool divide(int64_t *divisor, double time, double scale)
{
    double units = time * scale, whole = round(units);
    if (fabs(units - whole) > 1e-15 * units)
        return false;
    for (int64_t other = (int64_t)whole; other != 0;) {
        int64_t rest = *divisor % other;
        *divisor = other;
        other = rest;
    }
    return true;
}

double sj_relaxed_grain(const sj_relaxed *times, const sjssp_instance *instance)
{
    if (times->pauses)
        return 0;
    double ceiling = sj_relaxed_horizon(times, instance);
    /* Rounding in a sum of times must stay far below the grain. */
    for (int digits = 0; digits <= 6 && ceiling * pow(10, digits) < 1e11; digits++) {
        double scale = pow(10, digits);
        int64_t divisor = 0;
        bool whole = true;
        for (int32_t mode = 0; whole && mode < instance->modes.count; mode++)
            whole = divide(&divisor, times->gap[mode], scale) &&
                    divide(&divisor, times->finish[mode], scale);
        for (int32_t op = 0; whole && op < instance->operations.count; op++)
            whole = divide(&divisor, sj_delay_after(&instance->network, op), scale);
        for (int32_t job = 0; whole && job < instance->jobs.count; job++)
            whole = divide(&divisor, times->release[job], scale);
        for (int32_t i = 0; whole && i < instance->setups.count; i++)
            whole = divide(&divisor, instance->setups.at[i].time, scale);
        for (int32_t unit = 0; whole && instance->setups.count > 0 && unit < instance->unit_count;
             unit++)
            whole = divide(&divisor, instance->units[unit].opens, scale);
        if (whole)
            return (double)divisor / scale;
    }
    return 0;
}

double sj_relaxed_horizon(const sj_relaxed *times, const sjssp_instance *instance)
{
    double latest = 0, setup = 0, work = 0, longest = 0, longest_delay = 0;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        latest = SJ_MAX(latest, times->release[job]);
    for (int32_t i = 0; i < instance->setups.count; i++)
        setup = SJ_MAX(setup, instance->setups.at[i].time);
    for (int32_t unit = 0; setup > 0 && unit < instance->unit_count; unit++)
        latest = SJ_MAX(latest, instance->units[unit].opens);
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        double length = fmax(times->gap[mode], times->finish[mode]) + setup;
        double delay = sj_delay_after(&instance->network, instance->modes.at[mode].operation);
        work += length + delay;
        longest = SJ_MAX(longest, length);
        longest_delay = SJ_MAX(longest_delay, delay);
    }
    if (!times->pauses)
        return latest + work;
    /* Whatever the order, each operation may be the longest, in the calendar that holds it up most.
     */
    for (int32_t op = 0; op < instance->operations.count && latest < SJ_LARGEST; op++) {
        double ready = latest;
        for (int32_t number = 0; number < instance->calendar_count; number++) {
            const sj_calendar *calendar = instance->network.calendars[number];
            if (calendar->number == number)
                latest = fmax(latest,
                              longest_delay +
                                  sj_calendar_work(calendar, calendar->breaks, ready, longest).end);
        }
    }
    return latest;
}
