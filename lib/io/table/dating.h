/* A shop's time unit, origin and time zone, as options give them or as its tables imply them. */
#ifndef SJ_IO_TABLE_DATING_H
#define SJ_IO_TABLE_DATING_H

#include "io/table/table.h"

/* Take the options `time_unit`, `origin` and `time_zone`. Do this before opening the tables. */
sjssp_status sj_take_given_dating(const sj_spec *format, sjssp_instance *instance,
                                  sjssp_error *error);

/* What the times in some tables ask of a shop's dating. Start from sj_no_times. */
typedef struct sj_times_seen {
    bool spans, dates, unitless;
    int32_t unit;     /* that of the durations' heading, or 0 */
    sj_date earliest; /* of the moments that may set the origin; infinite if there is none */
} sj_times_seen;

extern const sj_times_seen sj_no_times;

/* Look through a table. Its columns `time_origin` and `shop_time_zone` take effect at once. */
sjssp_status sj_see_times(const sj_table *table, sjssp_instance *instance, sj_times_seen *seen,
                          sjssp_error *error);

/* Then give the instance a time unit and an origin, if it lacks them and they were implied. */
sjssp_status sj_infer_dating(const sj_times_seen *seen, sjssp_instance *instance,
                             sjssp_error *error);

/* Then add notes on dates that may not mean what they seem to. */
sjssp_status sj_note_dates(const sj_table *table, sjssp_error *error);

#endif
