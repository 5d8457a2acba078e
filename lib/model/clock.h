/* The time unit, the origin and the time zone, which turn an instance's times into dates and back.
 */
#ifndef SJ_MODEL_CLOCK_H
#define SJ_MODEL_CLOCK_H

#include "base/zone.h"

#include <sjssp/calendar.h>

/*
 * Zeroed, it knows no unit, origin or zone. Without a zone, every day has 24 hours. With one, times
 * are what has really passed since the origin, which then has the zone's offset.
 */
typedef struct sj_dating {
    int32_t unit; /* in seconds */
    bool dated;
    sj_date origin;
    char origin_text[SJSSP_DATE_SIZE];
    sj_date given_origin; /* before the zone was applied */
    sj_zone zone;
} sj_dating;

static inline bool sj_has_zone(const sj_dating *dating)
{
    return *dating->zone.name != '\0';
}

/* The name of the unit with so many seconds, or null if there is none. */
const char *sj_unit_name(int32_t seconds);

/* A null text unsets the unit, the origin or the zone. */
sjssp_status sj_dating_set_unit(sj_dating *dating, const char *name, sjssp_error *error);
sjssp_status sj_dating_set_origin(sj_dating *dating, const char *text, sjssp_error *error);
sjssp_status sj_dating_set_zone(sj_dating *dating, const char *name, sjssp_error *error);

void sj_dating_start_at(sj_dating *dating, sj_date origin);

/* Take what another has and this one lacks. It is an error if the two disagree. */
sjssp_status sj_dating_merge(sj_dating *dating, const sj_dating *other, sjssp_error *error);

/*
 * Between seconds that have passed since the origin, and seconds by which the wall clock is ahead
 * of the origin's reading. Without a zone the two are equal.
 */
double sj_wall_of_elapsed(const sj_dating *dating, double seconds);
double sj_elapsed_of_wall(const sj_dating *dating, double seconds);

/* The first change of the clocks after so many seconds have passed, or infinity. */
double sj_next_clock_change(const sj_dating *dating, double seconds);

/*
 * The time of a date. A date with no time of day means the day's start, or its end for a
 * `deadline`.
 */
sjssp_status sj_time_of_date(const sj_dating *dating, sj_date date, bool deadline, double *time,
                             sjssp_error *error);

/*
 * Convert a time from the unit and origin of `other` to those of `dating`. It is unchanged unless
 * both have a unit, and is shifted only if both have an origin.
 */
double sj_time_from(const sj_dating *dating, const sj_dating *other, double time);

/* A time as a date on the shop's clock. Its seconds are NaN if it has none. */
sj_date sj_date_at(const sj_dating *dating, double time);

/* The same as text, which is empty if it has none. */
sj_phrase sj_time_date(const sj_dating *dating, double time);

/* For messages: a date if it has one, or else the number. */
sj_phrase sj_time_text(const sj_dating *dating, double time);

#endif
