/*
 * The Gantt chart's scale of time. It has cells for several nested steps, such as weeks, days and
 * hours. Where a finer cell has room for its label, that covers the coarser one's.
 */
#include "report/gantt.h"

enum { MOST_CELLS = 1500, MOST_GRID_LINES = 70, STEPS_OF_NUMBERS = 4 };

static void draw_cells(const sj_gantt *c, double step)
{
    const sj_axis *axis = &c->axis;
    const sj_dating *dating = axis->style.dating;
    bool days = sj_has_days(axis->style) && step * dating->unit >= SJ_DAY;
    for (int32_t k = 0; k <= MOST_CELLS + 1; k++) {
        double from = sj_tick(dating, axis->from, step, k),
               to = sj_tick(dating, axis->from, step, k + 1);
        if (from >= axis->to)
            break;
        if (from < axis->from - 1e-6 * step && !(days && step * dating->unit < 2 * SJ_DAY))
            continue;
        sj_phrase label = days ? sj_say_day(axis->style, from) : sj_say_clock(axis->style, from);
        if (!sj_has_days(axis->style))
            label = sj_say_fixed(from, (int)sj_clamp(-floor(log10(step) + 1e-9), 0, 12));
        double x = sj_axis_x(axis, from);
        sj_html(c->page->out, "<i%s style=\"left:%p%%;width:%p%%\"><b>%s</b></i>",
                days ? " class=\"day\"" : "", x, sj_axis_x(axis, to) - x, label.text);
    }
}

static void draw_grid(const sj_gantt *c, double step)
{
    const sj_axis *axis = &c->axis;
    for (int32_t k = 1;
         k <= MOST_GRID_LINES && sj_tick(axis->style.dating, axis->from, step, k) < axis->to; k++)
        sj_html(c->page->out, "<s style=\"left:%p%%\"></s>",
                sj_axis_x(axis, sj_tick(axis->style.dating, axis->from, step, k)));
}

/* The steps, coarsest first. Each divides the one before. Returns how many. */
static int32_t choose_steps(const sj_axis *axis, double *steps)
{
    static const int32_t seconds[] = {64 * SJ_WEEK, 16 * SJ_WEEK, 4 * SJ_WEEK, SJ_WEEK,
                                      SJ_DAY,       6 * SJ_HOUR,  2 * SJ_HOUR, SJ_HOUR,
                                      900,          300,          60};
    double span = axis->to - axis->from;
    int32_t count = 0;
    for (int32_t i = 0; sj_has_days(axis->style) && i < SJ_COUNT(seconds); i++) {
        double step = (double)seconds[i] / axis->style.dating->unit;
        if (span / step <= MOST_CELLS && (span / step >= 2 || seconds[i] <= SJ_DAY))
            steps[count++] = step;
    }
    for (double step = sj_round_length(axis->style, span / 12);
         !sj_has_days(axis->style) && count < STEPS_OF_NUMBERS && span / step <= MOST_CELLS;) {
        steps[count++] = step;
        step /= fabs(step / pow(10, floor(log10(step) + 1e-9)) - 2) < 0.5 ? 4 : 5;
    }
    return count;
}

static void draw_mark(const sj_gantt *c, double time, const char *class, const char *label)
{
    double x = sj_axis_x(&c->axis, time);
    if (time >= c->axis.from && time <= c->axis.to)
        sj_html(c->page->out, "<s class=\"%s%s\" style=\"left:%p%%\"><b>%s</b></s>", class,
                x > 85 ? " flipped" : "", x, label);
}

void sj_gantt_draw_scale(const sj_gantt *c)
{
    const sj_page *page = c->page;
    double steps[16];
    int32_t count = choose_steps(&c->axis, steps), grid = 0;
    sj_html(page->out,
            "<div class=\"lane scale%s\"><div class=\"name\"></div><div class=\"track\">",
            sj_has_days(c->axis.style) ? " dated" : "");
    for (int32_t i = 0; i < count; i++) {
        draw_cells(c, steps[i]);
        bool fine =
            !sj_has_days(c->axis.style) || (steps[i] * page->instance->dating.unit < SJ_DAY &&
                                            c->axis.to - c->axis.from > 24 * steps[i]);
        grid = !fine && c->axis.to - c->axis.from <= MOST_GRID_LINES * steps[i] ? i : grid;
    }
    sj_html(page->out, "</div></div>\n<div class=\"lines\">");
    if (count > 0)
        draw_grid(c, steps[grid]);
    draw_mark(c, page->instance->now, "now", "now");
    draw_mark(c, page->deadline_given || page->due_count == 0 ? page->deadline : NAN, "deadline",
              sj_deadline_label(page));
    sj_html(page->out, "<s class=\"deadline\" id=\"due\" hidden><b>due</b></s></div>\n");
}
