/* Placing and labelling the ticks of a time axis, at round numbers or round times of day. */
#include "report/axis.h"

#include <stdio.h>

enum { TICK_WIDTH = 70, MOST_TICKS = 20, LABEL_GAP = 10, MARGIN = 28 };

double sj_axis_reach(const sj_axis *axis, double time)
{
    double from = sj_fold(&axis->folds, axis->from);
    double share = (sj_fold(&axis->folds, time) - from) / sj_axis_span(axis);
    return axis->left + sj_clamp(share, -100, 100) * (axis->right - axis->left);
}

static double round_number(double least)
{
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

double sj_round_length(sj_time_style style, double least)
{
    const sj_dating *dating = style.dating;
    static const int32_t seconds[] = {
        1,          2,           5,           10,          15,           30,
        60,         120,         300,         600,         900,          1800,
        SJ_HOUR,    2 * SJ_HOUR, 3 * SJ_HOUR, 6 * SJ_HOUR, 12 * SJ_HOUR, SJ_DAY,
        2 * SJ_DAY, 3 * SJ_DAY};
    if (!sj_has_days(style))
        return round_number(least);
    for (int32_t i = 0; i < SJ_COUNT(seconds); i++)
        if (seconds[i] >= least * dating->unit)
            return (double)seconds[i] / dating->unit;
    return round_number(fmax(1, least * dating->unit / SJ_WEEK)) * SJ_WEEK / dating->unit;
}

double sj_round_time(const sj_dating *dating, double time, double step)
{
    double phase =
        dating->dated ? fmod(dating->origin.seconds, round(step * dating->unit)) / dating->unit : 0;
    return floor((time + phase) / step + 1e-9) * step - phase;
}

typedef struct ruler {
    sj_buffer *out;
    const sj_axis *axis;
    double top, bottom, step;
    double used;   /* where the last label ends */
    sj_phrase day; /* the last that was named */
} ruler;

static sj_phrase tick_label(const ruler *r, double time, sj_phrase day)
{
    const sj_dating *dating = r->axis->style.dating;
    if (!*day.text)
        return sj_say_fixed(time, (int)sj_clamp(-floor(log10(r->step) + 1e-9), 0, 12));
    sj_phrase date = sj_time_date(dating, time), hour = sj_say_clock(r->axis->style, time), out;
    const char *clock = *date.text ? strchr(date.text, 'T') + 1 : hour.text;
    bool new_day = strcmp(day.text, r->day.text) != 0;
    if (r->step * dating->unit >= 6 * SJ_HOUR && (new_day || r->step * dating->unit >= SJ_DAY) &&
        strncmp(clock, "00:00", strlen("00:00")) == 0)
        return day;
    snprintf(out.text, sizeof out.text, "%.20s%s%.*s", new_day ? day.text : "", new_day ? " " : "",
             r->step * dating->unit < SJ_MINUTE ? 8 : 5, clock);
    return out;
}

/* Draw a tick, unless its label would touch the last one or reach past `limit`. */
static void draw_tick(ruler *r, double time, double limit)
{
    sj_phrase day = sj_say_day(r->axis->style, time), label = tick_label(r, time, day);
    double x = sj_axis_x(r->axis, time), half = SJ_DIGIT * sj_html_width(label.text) / 2,
           middle = fmax(x, half);
    if (middle - half < r->used + LABEL_GAP || middle + half > limit)
        return;
    sj_html(
        r->out,
        "<path class=\"grid\" d=\"M%x %xV%x\"/><text class=\"tick\" x=\"%x\" y=\"%x\">%s</text>", x,
        r->top, r->bottom + 4, middle, r->bottom + 16, label.text);
    r->used = middle + half;
    r->day = day;
}

/* A time to or from the wall clock. */
static double convert(double (*seconds)(const sj_dating *, double), const sj_dating *dating,
                      double time)
{
    bool changes = dating->dated && sj_has_zone(dating);
    return changes ? seconds(dating, time * dating->unit) / dating->unit : time;
}

double sj_tick(const sj_dating *dating, double time, double step, int32_t later)
{
    double wall = sj_round_time(dating, convert(sj_wall_of_elapsed, dating, time), step);
    return convert(sj_elapsed_of_wall, dating, wall + later * step);
}

void sj_axis_draw(sj_buffer *out, const sj_axis *axis, double top, double bottom)
{
    double step =
        sj_round_length(axis->style, sj_axis_span(axis) * TICK_WIDTH / (axis->right - axis->left));
    ruler r = {out, axis, top, bottom, step, -LABEL_GAP};
    for (int32_t k = 0; k <= MOST_TICKS; k++) {
        double time = sj_tick(axis->style.dating, axis->from, step, k);
        if (time >= axis->from - 1e-6 * step && time <= axis->to + 1e-6 * step)
            draw_tick(&r, time, axis->right + MARGIN);
    }
}

void sj_axis_mark(sj_buffer *out, const sj_axis *axis, double time, const char *class,
                  const char *label, double top, double bottom)
{
    if (!(time >= axis->from && time <= axis->to))
        return;
    double x = sj_axis_x(axis, time), half = 0.6 * SJ_DIGIT * sj_html_width(label); /* in bold */
    sj_html(out, "<g class=\"%s\"><path d=\"M%x %xV%x\"/><text x=\"%x\" y=\"%x\">%s</text></g>",
            class, x, top, bottom, sj_clamp(x, half, axis->right + MARGIN - half), top - 4, label);
}
