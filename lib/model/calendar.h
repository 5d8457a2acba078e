/*
 * A calendar's breaks as a sorted table, which converts between clock time and working time.
 * Working time is the time since 0 that was not in a break. The table covers the times that a run
 * is likely to reach. Past its end, the slower functions of model/downtime.h give the same answers.
 */
#ifndef SJ_MODEL_CALENDAR_H
#define SJ_MODEL_CALENDAR_H

#include "model/downtime.h"

typedef struct sj_break {
    double start, end;
    double closed; /* the length of all breaks before it */
} sj_break;

typedef struct sj_calendar {
    const sjssp_instance *instance;
    int32_t number; /* the first of the calendars that share it */
    int32_t count;
    const sj_break *breaks; /* followed by a sentinel at SJ_NEVER */
    double until;           /* the table's end */
} sj_calendar;

/* A table for each numbered calendar. Check the arena for a failure. */
const sj_calendar **sj_calendars_new(sj_arena *arena, const sjssp_instance *instance);

/* The first break that ends after a time, by bisection. */
const sj_break *sj_calendar_search(const sj_calendar *calendar, double time);

/*
 * The same, but faster if the answer is at or just after `hint`, which must be the answer for some
 * time no later. The table's first break is always a valid hint.
 */
static inline const sj_break *sj_calendar_find(const sj_calendar *calendar, const sj_break *hint,
                                               double time)
{
    if (hint->end > time)
        return hint;
    return hint[1].end > time ? hint + 1 : sj_calendar_search(calendar, time);
}

/* As sj_calendar_worked, for a time past the table's end. */
double sj_calendar_worked_beyond(const sj_calendar *calendar, double time);

/* The working time that has passed by a time. `hint` is as above. */
static inline double sj_calendar_worked(const sj_calendar *calendar, const sj_break *hint,
                                        double time)
{
    if (time > calendar->until)
        return sj_calendar_worked_beyond(calendar, time);
    const sj_break *next = sj_calendar_find(calendar, hint, time);
    return SJ_MIN(time, next->start) - next->closed;
}

/* The same without a hint. */
static inline double sj_worked_by(const sj_calendar *calendar, double time)
{
    return sj_calendar_worked(calendar, calendar->breaks, time);
}

/* As sj_work: when work that is ready at a time begins and ends, pausing over breaks. */
static inline sj_interval sj_calendar_work(const sj_calendar *calendar, const sj_break *hint,
                                           double ready, double length)
{
    const sj_break *off = sj_calendar_find(calendar, hint, ready);
    sj_interval work = {ready};
    for (; !sj_exceeds(off->start, work.start); off++)
        work.start = off->end;
    for (work.end = work.start + length; sj_exceeds(work.end, off->start); off++)
        work.end += off->end - off->start;
    return work.end < calendar->until
               ? work
               : sj_work(calendar->instance, calendar->number, ready, length);
}

/* The same and sj_worked_by for a calendar that may be null, for none. */
static inline sj_interval sj_work_in(const sj_calendar *calendar, double ready, double length)
{
    return calendar ? sj_calendar_work(calendar, calendar->breaks, ready, length)
                    : (sj_interval){ready, ready + length};
}

static inline double sj_worked_in(const sj_calendar *calendar, double time)
{
    return calendar ? sj_worked_by(calendar, time) : time;
}

/* As sj_open_span, with a hint as above. */
static inline sj_interval sj_calendar_span_from(const sj_calendar *calendar, const sj_break *hint,
                                                double time)
{
    const sj_break *off = sj_calendar_find(calendar, hint, time);
    double start = time;
    for (; !sj_exceeds(off->start, start); off++)
        start = off->end;
    return off->start <= calendar->until ? (sj_interval){start, off->start}
                                         : sj_open_span(calendar->instance, calendar->number, time);
}

static inline sj_interval sj_calendar_span(const sj_calendar *calendar, double time)
{
    return sj_calendar_span_from(calendar, calendar->breaks, time);
}

/*
 * A hint for a time, from a place that remembers the last answer as an index. It suits times that
 * mostly move forward.
 */
static inline const sj_break *sj_calendar_hint(const sj_calendar *calendar, int32_t *place,
                                               double time)
{
    const sj_break *hint = calendar->breaks + *place;
    hint = sj_calendar_find(calendar, *place > 0 && hint[-1].end > time ? calendar->breaks : hint,
                            time);
    *place = (int32_t)(hint - calendar->breaks);
    return hint;
}

/*
 * A position in a calendar, for a clock that only moves forward. It caches the current working
 * span.
 */
typedef struct sj_calendar_cursor {
    double from, to; /* working time that ends safely before the next break; it may be empty */
    double closed;   /* the length of all breaks before that span */
    const sj_break *next;
    const sj_calendar *calendar;
} sj_calendar_cursor;

/* Move on to a time. Returns when work can next begin. */
double sj_calendar_advance(sj_calendar_cursor *cursor, double time);

/*
 * The inverse of sj_calendar_worked: the earliest clock time by which so much working time has
 * passed. Before time 0 the two are equal.
 */
double sj_calendar_clock(const sj_calendar *calendar, double worked);

/* The latest such time, rounding aside: when work can next begin. The calendar may be null. */
static inline double sj_opening_at(const sj_calendar *calendar, double worked)
{
    return calendar && worked >= 0
               ? sj_work_in(calendar, sj_calendar_clock(calendar, worked), 0).start
               : worked;
}

/* A unit's calendar, or null if it never pauses. */
static inline const sj_calendar *sj_pausing_calendar(const sjssp_instance *instance, int32_t unit)
{
    return sj_pauses(instance, instance->units[unit].calendar) ? sj_unit_calendar(instance, unit)
                                                               : NULL;
}

#endif
