/* The offsets of a time zone, from its listed changes and its yearly rule. */
#include "base/zone.h"

enum { LAST_YEAR = 9999 };

static double change_in(int32_t year, sj_yearly_change change, int32_t offset_before)
{
    int32_t first = sj_day_number(year, change.month, 1);
    int32_t day = (change.weekday + 13 - first % 7) % 7 + 7 * (change.week - 1);
    day -= day >= sj_days_in_month(year, change.month) ? 7 : 0;
    return (double)(first + day) * SJ_DAY + change.time - offset_before;
}

static int32_t offset_by_rule(const sj_zone *zone, double utc, double *until)
{
    int32_t near = (int32_t)sj_clamp(utc / (365.2425 * SJ_DAY) + 1, 3, LAST_YEAR);
    int32_t offset = zone->standard;
    double latest = -INFINITY;
    for (int32_t year = near - 2; year <= near + 2; year++) {
        for (int summer = 0; summer < 2; summer++) {
            double at = summer ? change_in(year, zone->begins, zone->standard)
                               : change_in(year, zone->ends, zone->summer);
            *until = at > utc ? fmin(*until, at) : *until;
            if (at <= utc && at >= latest) {
                latest = at;
                offset = summer ? zone->summer : zone->standard;
            }
        }
    }
    return offset;
}

int32_t sj_zone_offset(const sj_zone *zone, double utc, double *until)
{
    int32_t passed;
    SJ_BISECT(passed, i, zone->count, zone->at[i] <= utc);
    double next = passed < zone->count ? zone->at[passed] : INFINITY;
    int32_t offset = passed == zone->count && zone->has_rule ? offset_by_rule(zone, utc, &next)
                                                             : zone->offset[passed];
    SJ_GIVE(until, next);
    return offset;
}

/* The moments that a reading would be under the offsets before and after the nearest change. */
typedef struct candidates {
    double before, change, after;
} candidates;

static candidates candidates_of(const sj_zone *zone, double reading)
{
    candidates c;
    c.before = reading - sj_zone_offset(zone, reading - SJ_DAY, &c.change);
    c.after = reading - sj_zone_offset(zone, fmin(c.change, reading + SJ_DAY), NULL);
    return c;
}

double sj_zone_utc(const sj_zone *zone, double reading)
{
    candidates c = candidates_of(zone, reading);
    return c.before < c.change ? c.before : fmax(c.change, c.after);
}

int32_t sj_zone_occurrences(const sj_zone *zone, double reading)
{
    candidates c = candidates_of(zone, reading);
    return (c.before < c.change) + (c.after >= c.change);
}
