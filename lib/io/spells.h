/*
 * The rows of a report as bookings. An operation needs these if it was worked on in several spells,
 * is paused, or has a figure for what is left of it.
 */
#ifndef SJ_IO_SPELLS_H
#define SJ_IO_SPELLS_H

#include "io/entries.h"

/* One row's work on an operation. */
typedef struct sj_reported_spell {
    int32_t op, row;
    sj_booking booking;
    sjssp_state state; /* as the row gives it, or -1 */
    bool listed;       /* among the bookings of a row */
    double completed;  /* when that row says that the work was finished, or NaN */
} sj_reported_spell;

/* By operation, then by start, and an open one first. */
int sj_compare_spells(const void *left, const void *right);

/*
 * Report the sorted spells of one operation. The instance has their first start and last end
 * already, and `earlier` is what it had before.
 */
sjssp_status sj_report_spells(sjssp_instance *instance, const sj_reported_spell *spells,
                              int32_t count, sj_detail earlier, sjssp_error *error);

#endif
