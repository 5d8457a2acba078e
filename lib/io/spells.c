#include "io/spells.h"

#include "model/progress.h"

int sj_compare_spells(const void *left, const void *right)
{
    const sj_reported_spell *a = left, *b = right;
    int order = SJ_COMPARE(a->op, b->op);
    order = order ? order : SJ_COMPARE(a->booking.start, b->booking.start);
    order = order ? order
                  : SJ_COMPARE(fmax(a->booking.end, -INFINITY), fmax(b->booking.end, -INFINITY));
    return order ? order : SJ_COMPARE(a->row, b->row);
}

static bool resumes(const sj_reported_spell *first, const sj_detail *earlier)
{
    return first->booking.start >= earlier->end && first->booking.start > earlier->start;
}

/* A row that overlaps the last booking of finished work, but repeats none, corrects them all. */
static bool replaces(const sjssp_instance *instance, const sj_reported_spell *row,
                     const sj_detail *earlier)
{
    const sj_booking *known = instance->bookings.at + earlier->bookings.first;
    int32_t count = earlier->bookings.count;
    bool overlaps = row->booking.start < earlier->end && row->booking.end > known[count - 1].start;
    for (int32_t i = 0; i < count; i++)
        overlaps &= known[i].start != row->booking.start;
    return overlaps;
}

static bool needs_bookings(const sjssp_instance *instance, const sj_reported_spell *spells,
                           int32_t count, const sj_detail *earlier)
{
    bool needs = earlier->bookings.count > 0 ? !replaces(instance, spells, earlier)
                                             : resumes(spells, earlier);
    for (const sj_reported_spell *own = spells; own < spells + count; own++)
        needs |= own->listed || own->booking.start != spells->booking.start ||
                 own->state == SJSSP_STATE_PAUSED ||
                 (own->state != SJSSP_STATE_FINISHED &&
                  !isnan(fmax(own->booking.done, own->booking.remaining)));
    return needs;
}

/* What the row of the last booking does not say outright, its figures do. */
static bool is_finished(const sjssp_instance *instance, const sj_reported_spell *last)
{
    if (last->state >= 0)
        return last->state == SJSSP_STATE_FINISHED;
    if (!isnan(last->booking.remaining))
        return last->booking.remaining == 0;
    return !sj_exceeds(instance->details.at[last->op].quantity, sj_pieces_done(instance, last->op));
}

sjssp_status sj_report_spells(sjssp_instance *instance, const sj_reported_spell *spells,
                              int32_t count, sj_detail earlier, sjssp_error *error)
{
    if (!needs_bookings(instance, spells, count, &earlier))
        return SJSSP_OK;
    int32_t op = spells->op;
    sj_detail *detail = &instance->details.at[op], told = *detail;
    if (earlier.bookings.count == 0 && !resumes(spells, &earlier)) /* the rows correct it */
        earlier.start = earlier.end = NAN;
    *detail = earlier;
    detail->quantity = told.quantity;
    const sj_reported_spell *last = spells;
    for (const sj_reported_spell *own = spells; own < spells + count; own++) {
        sj_booking booking = own->booking;
        if (isnan(booking.end) && booking.start < told.end && !own->listed) /* it is out of date */
            booking.end = own + 1 < spells + count ? NAN : told.end;
        SJ_TRY(sj_report_booking(instance, op, booking, error));
        last = booking.end < last->booking.end ? last : own;
    }
    detail->mode = detail->machine == told.machine ? told.mode : detail->mode;
    double end = sj_last_booked(instance, op);
    bool open = isnan(sj_booking_at(instance, op, detail->bookings.count - 1).end);
    if (open || last->booking.end < end || last->booking.end < earlier.end) /* older news */
        return SJSSP_OK;
    if (!is_finished(instance, last)) {
        detail->start = detail->end = NAN;
        if (last->state < 0)
            SJ_NOTE(
                instance,
                "%s has ended with work still open, so it is paused; the state finished closes it",
                sj_place(instance, SJ_OPERATION, op).text);
        return SJSSP_OK;
    }
    return sjssp_instance_report_completion(instance, fmax(end, last->completed), op, error);
}
