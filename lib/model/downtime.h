/*
 * When a machine, a resource or one unit does not work. Its breaks are its downtimes, and also its
 * holidays and the hours of each week outside its shifts, less any overtime. Work is
 * preempt-resume: it pauses over a break and goes on afterwards.
 *
 * downtime.c lists the breaks when an instance is finished, and working_time.c computes with them.
 * The functions take the number of a calendar, and a machine's number is that of its calendar.
 */
#ifndef SJ_MODEL_DOWNTIME_H
#define SJ_MODEL_DOWNTIME_H

#include "model/instance.h"

typedef struct sj_intervals {
    sj_interval *at; /* sorted, and apart */
    int32_t count;
} sj_intervals;

/* One calendar's breaks. */
typedef struct sj_time_off {
    sj_intervals listed;        /* downtimes and holidays */
    const struct sj_week *week; /* null if it works around the clock */
    sj_intervals overtime;      /* which opens the week's breaks */
    int32_t same;               /* an early calendar with the same breaks, or else its own number */
} sj_time_off;

/* The part of finishing that fills `time_off`, and numbers the calendars of machines' units. */
sjssp_status sj_downtime_derive(sjssp_instance *instance, sjssp_error *error);

/* Those of an owner's units in a sorted list of exceptions, from unit `from` to `to` inclusive. */
sj_range sj_find_exceptions(const sj_exception *list, int32_t count, sjssp_owner owner,
                            int32_t index, int32_t from, int32_t to);

/* The calendar of one unit of a machine or a resource. */
int32_t sj_calendar_of_unit(const sjssp_instance *instance, sjssp_owner owner, int32_t index,
                            int32_t unit);

/* The time of a break that never comes. It is finite so that sj_exceeds can compare it. */
#define SJ_NEVER 1e300

/* An iterator over a calendar's breaks of all kinds, merged where they touch. */
typedef struct sj_breaks {
    const sj_interval *listed, *listed_end;
    const sj_interval *overtime, *overtime_end;
    const struct sj_week *week;
    const sj_dating *dating;
    double unit, phase; /* seconds: of the time unit, and from Monday 00:00 to time 0 */
    double week_start;  /* in seconds from time 0, on the wall clock */
    int32_t index;      /* in the week */
    sj_interval weekly; /* the next weekly break, or the part of one up to some overtime */
} sj_breaks;

/*
 * Start at the first break that ends after a time. If that break is already under way, its start
 * may be reported too late, though not later than that time.
 */
sj_breaks sj_breaks_after(const sjssp_instance *instance, int32_t calendar, double time);
sj_interval sj_breaks_next(sj_breaks *breaks);

/* A dummy unit's calendar, -1, never pauses. */
static inline bool sj_pauses(const sjssp_instance *instance, int32_t calendar)
{
    return calendar >= 0 &&
           (instance->time_off[calendar].week || instance->time_off[calendar].listed.count > 0);
}

/*
 * The first span without a break in which work can begin, from a time on. It may end at SJ_NEVER.
 */
sj_interval sj_open_span(const sjssp_instance *instance, int32_t calendar, double time);

/* How much of [from, to) is not in a break. */
double sj_working_time(const sjssp_instance *instance, int32_t calendar, double from, double to);

/* When work of this length that is ready at `ready` begins and ends, pausing over downtime. */
sj_interval sj_work(const sjssp_instance *instance, int32_t calendar, double ready, double length);

#endif
