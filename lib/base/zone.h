/*
 * A time zone: the offset of its clocks from UTC at each moment. Moments and readings of the clock
 * are seconds since 0001-01-01 00:00, as in base/date.h.
 */
#ifndef SJ_BASE_ZONE_H
#define SJ_BASE_ZONE_H

#include "base/date.h"
#include "base/error.h"

enum { SJ_MOST_CLOCK_CHANGES = 320 }; /* that a zone lists, from 1970 on */

/* A yearly change of the clocks, such as on the last Sunday of March at 02:00. */
typedef struct sj_yearly_change {
    int32_t month, week, weekday; /* week 5 is the last, and day 0 is Sunday */
    int32_t time;                 /* in seconds, on the clock before the change */
} sj_yearly_change;

/* It owns no memory, so it can be copied. Zeroed, it has no name and is UTC. */
typedef struct sj_zone {
    char name[64];
    int32_t count;
    double at[SJ_MOST_CLOCK_CHANGES];
    int32_t offset[SJ_MOST_CLOCK_CHANGES + 1]; /* before each change, and after the last */
    /* After the last listed change, summer time may begin and end by a rule. */
    bool has_rule;
    int32_t standard, summer;
    sj_yearly_change begins, ends;
} sj_zone;

/* Look up a name such as Europe/Berlin in the system's database, or parse a rule of POSIX. */
sjssp_status sj_zone_load(sj_zone *zone, const char *name, sjssp_error *error);

/* Parse a terminated file in the format TZif. False if it is damaged. */
bool sj_zone_parse(sj_zone *zone, const char *data, size_t size);

/* The offset at a moment. `until` may be null; it gets the next change, or infinity. */
int32_t sj_zone_offset(const sj_zone *zone, double utc, double *until);

/*
 * The first moment at which the clock shows a reading or a later one. So a reading that comes twice
 * is its first time, and one that is skipped is the moment of the change.
 */
double sj_zone_utc(const sj_zone *zone, double reading);

/* How often the clock shows a reading: 0, 1 or 2. */
int32_t sj_zone_occurrences(const sj_zone *zone, double reading);

#endif
