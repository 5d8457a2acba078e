/* A chart's axis of time. */
#ifndef SJ_REPORT_AXIS_H
#define SJ_REPORT_AXIS_H

#include "report/folds.h"
#include "report/markup.h"

typedef struct sj_axis {
    sj_time_style style;
    double from, to;    /* times */
    double left, right; /* and where they are drawn */
    sj_folds folds;
} sj_axis;

/* Its length on the folded scale. */
static inline double sj_axis_span(const sj_axis *axis)
{
    return sj_fold(&axis->folds, axis->to) - sj_fold(&axis->folds, axis->from);
}

/* Where a time would be drawn; and the same, but at the nearer end if it lies outside. */
double sj_axis_reach(const sj_axis *axis, double time);
static inline double sj_axis_x(const sj_axis *axis, double time)
{
    return sj_clamp(sj_axis_reach(axis, time), axis->left, axis->right);
}

/* The least round length of time that is at least `least`; and a time rounded down to a step. */
double sj_round_length(sj_time_style style, double least);
double sj_round_time(const sj_dating *dating, double time, double step);

/* Whether times have days and hours. */
static inline bool sj_has_days(sj_time_style style)
{
    return style.dating->dated || style.in_days;
}

/* The last multiple of a step on the wall clock up to a time, and so many after that. */
double sj_tick(const sj_dating *dating, double time, double step, int32_t later);

/* Grid lines between two heights, and their labels below. */
void sj_axis_draw(sj_buffer *out, const sj_axis *axis, double top, double bottom);

/* A line of this class at a time, if that is in view, with a label that sits on `top`. */
void sj_axis_mark(sj_buffer *out, const sj_axis *axis, double time, const char *class,
                  const char *label, double top, double bottom);

#endif
