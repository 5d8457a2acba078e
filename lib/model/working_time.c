/*
 * Working time at any distance from time 0. The listed breaks are merged on the fly with the weekly
 * ones, which repeat without end. model/calendar.h tabulates the near part of this for speed.
 */
#include "model/downtime.h"
#include "model/shifts.h"

/*
 * Weekly breaks stop after two million years, while doubles can still tell one minute from the
 * next.
 */
static const double LAST_SECOND = 1e8 * SJ_WEEK;

static void step_week(sj_breaks *b)
{
    if (++b->index == b->week->count) {
        b->index = 0;
        b->week_start += SJ_WEEK;
    }
}

static double time_in_week(const sj_breaks *b, double second)
{
    return sj_elapsed_of_wall(b->dating, b->week_start + second) / b->unit;
}

/* The weekly break at the iterator's index, whatever the overtime. */
static sj_interval whole_weekly(const sj_breaks *b)
{
    sj_interval off = b->week->off[b->index];
    return b->week_start < LAST_SECOND
               ? (sj_interval){time_in_week(b, off.start), time_in_week(b, off.end)}
               : (sj_interval){SJ_NEVER, SJ_NEVER};
}

/* Go to the first whole weekly break that ends after a time. */
static void seek_whole(sj_breaks *b, double time)
{
    double second = fmin(time * b->unit - 1, 2 * LAST_SECOND); /* a little early, for rounding */
    second = sj_wall_of_elapsed(b->dating, second);
    b->week_start = floor((second + b->phase) / SJ_WEEK) * SJ_WEEK - b->phase;
    int32_t passed;
    SJ_BISECT(passed, i, b->week->count, b->week_start + b->week->off[i].end <= second);
    b->index = passed - 1;
    do {
        step_week(b);
        b->weekly = whole_weekly(b);
    } while (b->weekly.end <= time && b->weekly.end < SJ_NEVER);
}

/* Cut the overtime out of `weekly`. If nothing is left of it after a time, go on to the next. */
static void cut_overtime(sj_breaks *b, double time)
{
    while (b->overtime < b->overtime_end && b->overtime->start < b->weekly.end &&
           b->weekly.start < SJ_NEVER) {
        if (b->overtime->start > fmax(b->weekly.start, time)) {
            b->weekly.end = b->overtime->start;
            return;
        }
        double open = b->overtime++->end;
        if (open >= b->weekly.end)
            seek_whole(b, open);
        b->weekly.start = fmax(b->weekly.start, open);
    }
}

static void next_weekly(sj_breaks *b)
{
    double time = b->weekly.end;
    if (b->overtime == b->overtime_end || time >= whole_weekly(b).end)
        step_week(b);
    b->weekly = whole_weekly(b);
    cut_overtime(b, time);
}

/* Go to the first weekly break that ends after a time. */
static void seek_weekly(sj_breaks *b, double time)
{
    int32_t passed;
    SJ_BISECT(passed, i, (int32_t)(b->overtime_end - b->overtime), b->overtime[i].end <= time);
    b->overtime += SJ_MAX(passed - 1, 0); /* the last to pass may be where the break begins */
    seek_whole(b, time);
    cut_overtime(b, time);
}

sj_breaks sj_breaks_after(const sjssp_instance *instance, int32_t calendar, double time)
{
    const sj_time_off *own = &instance->time_off[calendar];
    const sj_interval *listed = own->listed.at, *overtime = own->overtime.at;
    int32_t passed;
    SJ_BISECT(passed, i, own->listed.count, listed[i].end <= time);
    sj_breaks b = {listed + passed, listed + own->listed.count,
                   overtime,        overtime + own->overtime.count,
                   own->week,       .weekly = {SJ_NEVER, SJ_NEVER}};
    if (b.week) {
        double origin = instance->dating.origin.seconds;
        b.dating = &instance->dating;
        b.unit = instance->dating.unit;
        b.phase = (double)((int64_t)origin % SJ_WEEK);
        seek_weekly(&b, time);
    }
    return b;
}

static double next_listed(const sj_breaks *b)
{
    return b->listed < b->listed_end ? b->listed->start : SJ_NEVER;
}

sj_interval sj_breaks_next(sj_breaks *b)
{
    double start = SJ_MIN(next_listed(b), b->weekly.start), end = start;
    while (start < SJ_NEVER) {
        if (next_listed(b) <= end) {
            end = SJ_MAX(end, b->listed->end);
            b->listed++;
            if (b->week && b->weekly.end <= end)
                seek_weekly(b, end);
        } else if (b->week && b->weekly.start <= end) {
            end = SJ_MAX(end, b->weekly.end);
            next_weekly(b);
        } else {
            break;
        }
    }
    return (sj_interval){start, end};
}

/*
 * From `time`, the end of a break, skip at most so many whole weeks, stopping short of the next
 * listed break, overtime or change of the clocks. Returns the length of the weekly breaks that were
 * skipped.
 */
static double skip_weeks(sj_breaks *b, double time, double weeks)
{
    double overtime = b->overtime < b->overtime_end ? b->overtime->start : SJ_NEVER;
    double until = fmin(fmin(next_listed(b), overtime) * b->unit, LAST_SECOND);
    if (sj_has_zone(b->dating))
        until = fmin(until, sj_next_clock_change(b->dating, time * b->unit - SJ_DAY));
    weeks = floor(fmin(weeks, (until - time * b->unit) / SJ_WEEK)) - 1;
    if (weeks < 1 || b->weekly.start != whole_weekly(b).start)
        return 0;
    b->week_start += weeks * SJ_WEEK;
    b->weekly = whole_weekly(b);
    cut_overtime(b, time);
    return weeks * (SJ_WEEK - b->week->open) / b->unit;
}

double sj_working_time(const sjssp_instance *instance, int32_t calendar, double from, double to)
{
    double time = to - from;
    sj_breaks b = sj_breaks_after(instance, calendar, from);
    for (sj_interval off; (off = sj_breaks_next(&b)).start < fmin(to, SJ_NEVER);) {
        time -= fmin(off.end, to) - fmax(off.start, from);
        if (b.week)
            time -= skip_weeks(&b, off.end, (to - off.end) * b.unit / SJ_WEEK);
    }
    return fmax(time, 0);
}

sj_interval sj_open_span(const sjssp_instance *instance, int32_t calendar, double time)
{
    sj_breaks b = sj_breaks_after(instance, calendar, time);
    sj_interval off = sj_breaks_next(&b);
    for (; !sj_exceeds(off.start, time); off = sj_breaks_next(&b))
        time = off.end;
    return (sj_interval){time, off.start};
}

sj_interval sj_work(const sjssp_instance *instance, int32_t calendar, double ready, double length)
{
    if (!sj_pauses(instance, calendar))
        return (sj_interval){ready, ready + length};
    sj_breaks b = sj_breaks_after(instance, calendar, ready);
    sj_interval off = sj_breaks_next(&b);
    for (; !sj_exceeds(off.start, ready); off = sj_breaks_next(&b))
        ready = off.end;
    sj_interval work = {ready, ready + length};
    for (; sj_exceeds(work.end, off.start); off = sj_breaks_next(&b)) {
        work.end += off.end - off.start;
        if (b.week && (work.end - off.end) * b.unit > 2 * b.week->open)
            work.end += skip_weeks(&b, off.end, (work.end - off.end) * b.unit / b.week->open);
    }
    return work;
}

double sjssp_instance_next_break(const sjssp_instance *instance, int32_t machine, double time,
                                 double *end)
{
    if (!instance || !instance->finished || !sj_within(machine, instance->machines.count) ||
        !(fabs(time) <= SJ_LARGEST))
        return NAN;
    sj_breaks breaks = sj_breaks_after(instance, machine, time);
    sj_interval next = sj_breaks_next(&breaks);
    SJ_GIVE(end, next.end < SJ_NEVER ? next.end : INFINITY);
    return next.start < SJ_NEVER ? fmax(next.start, time) : INFINITY;
}
