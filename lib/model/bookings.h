/*
 * Work that was done in several spells, or of which the floor has said how much is left. Only such
 * an operation has bookings of its own; for any other, its start and its end stand for one.
 *
 * Paused work has bookings and no start. So to all that plans or simulates, it is work that has not
 * begun, with a shorter duration.
 */
#ifndef SJ_MODEL_BOOKINGS_H
#define SJ_MODEL_BOOKINGS_H

#include "model/instance.h"

static inline bool sj_is_paused(const sj_detail *detail)
{
    return detail->bookings.count > 0 && isnan(detail->start);
}

static inline bool sj_has_begun(const sj_detail *detail)
{
    return detail->bookings.count > 0 || !isnan(detail->start);
}

static inline bool sj_is_running(const sj_detail *detail)
{
    return !isnan(detail->start) && isnan(detail->end);
}

static inline int32_t sj_booking_count(const sj_detail *detail)
{
    return SJ_MAX(detail->bookings.count, !isnan(detail->start));
}

/* In the order of their starts. */
sj_booking sj_booking_at(const sjssp_instance *instance, int32_t op, int32_t position);

/* The latest time that its bookings name, or NaN. */
double sj_last_booked(const sjssp_instance *instance, int32_t op);

/* The start of its booking that is still open, or NaN. */
double sj_resumed_at(const sjssp_instance *instance, int32_t op);

/* The pieces of all its bookings, or NaN if none has any. */
double sj_pieces_done(const sjssp_instance *instance, int32_t op);

/*
 * Add a booking whose place has been checked, or put it in place of one with the same start. The
 * operation is then running or paused, unless it had ended no sooner than this booking.
 */
sjssp_status sj_add_booking(sjssp_instance *instance, int32_t op, sj_booking booking,
                            sjssp_error *error);

/* The rest need the calendars and the resource table that finishing derives. */

/*
 * The time worked in a booking. Breaks within it are taken off. Those in which it begins or ends
 * are overtime, and count.
 */
double sj_time_booked(const sjssp_instance *instance, int32_t mode, int32_t unit, sj_interval time);

/* The time worked from a moment until now, in terms of a mode. Overlaps count once. */
double sj_worked_since(const sjssp_instance *instance, int32_t mode, double from);

/* What the floor last said is left of an operation. */
typedef struct sj_work_left {
    double share; /* of a mode's duration; 1 if nothing was said, and NaN if it has no duration */
    double time;  /* in that last case */
    double since; /* when that was so */
} sj_work_left;

sj_work_left sj_left_as_told(const sjssp_instance *instance, int32_t op);

#endif
