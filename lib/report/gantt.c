/* Laying out the Gantt chart: its axis and its periods. */
#include "report/gantt.h"
#include "model/downtime.h"

#include <stdlib.h>

enum { RIGHT = SJ_GANTT_WIDTH - 34, MOST_LABEL_WIDTH = 170 };
enum { MOST_PERIODS = 60, MOST_DETAILED = 12000, LEAST_BARS_IN_ROW = 8 };

/* From a little of the past to the last likely end, or to a deadline that is near. */
static sj_axis whole_axis(const sj_gantt *c)
{
    const sj_page *page = c->page;
    double from = page->begin, to = page->end, widest = 4;
    for (int32_t op = 0; op < page->schedule->plan.count; op++) {
        from = !sj_is_drawn(page, op) ? from : fmin(from, page->schedule->start[op]);
        to = fmax(to, page->latest[op]);
    }
    if (to > page->begin)
        from = fmax(from, page->begin - (to - page->begin) / 2);
    to = page->deadline <= to + (to - from) / 4 ? fmax(to, page->deadline) : to;
    for (const sj_gantt_row *r = c->rows; r < c->rows + c->row_count; r++)
        widest = fmax(widest, sj_html_width(r->name) + 4 * (r->number >= 0));
    to += to > from ? fmax(0.002 * (to - from), 1e-9 * (1 + to)) : 1 + 1e-9 * to;
    return (sj_axis){&page->instance->dating,
                     from,
                     to,
                     fmin(14 + SJ_DIGIT * widest, MOST_LABEL_WIDTH),
                     RIGHT,
                     sj_folds_new(page->arena, page->instance, from, to)};
}

/* The first time from this one on at which there is work, on the folded scale; or infinity. */
static double next_work(const sj_gantt *c, double folded)
{
    const sjssp_schedule *schedule = c->page->schedule;
    double time = sj_unfold(&c->axis.folds, folded), first = INFINITY;
    for (int32_t op = 0; op < schedule->plan.count; op++)
        if (sj_is_drawn(c->page, op) && (schedule->end[op] > time || schedule->start[op] >= time))
            first = fmin(first, schedule->start[op]);
    return isinf(first) ? first : fmax(folded, sj_fold(&c->axis.folds, first));
}

/* How much of the folded scale has work on some machine. */
static double busy_span(const sj_gantt *c)
{
    const sjssp_schedule *schedule = c->page->schedule;
    sj_interval *work = SJ_ARRAY(c->page->arena, sj_interval, schedule->plan.count);
    if (!work)
        return 0;
    for (int32_t op = 0; op < schedule->plan.count; op++)
        work[op] = (sj_interval){sj_fold(&c->axis.folds, schedule->start[op]),
                                 sj_fold(&c->axis.folds, schedule->end[op])};
    qsort(work, (size_t)schedule->plan.count, sizeof *work, sj_compare_doubles);
    double busy = 0, reach = sj_fold(&c->axis.folds, c->axis.from);
    for (const sj_interval *own = work; own < work + schedule->plan.count; own++) {
        double end = fmax(reach, own->end);
        busy += end - fmax(reach, fmin(end, own->start));
        reach = end;
    }
    return busy;
}

/*
 * How many periods to cut the plan into: enough for a typical bar to hold a short name, but few
 * enough that a row still shows several bars.
 */
static double count_periods(const sj_gantt *c)
{
    const sj_page *page = c->page;
    int32_t count = 0, busiest = 0;
    double *lengths = SJ_ARRAY(page->arena, double, page->schedule->plan.count), names = 0;
    for (const sj_gantt_row *r = c->rows; lengths && r < c->rows + c->row_count; r++) {
        if (r->of_resource)
            break;
        busiest = SJ_MAX(busiest, r->count);
        for (const sj_gantt_bar *bar = r->bars; bar < r->bars + r->count; bar++) {
            double length =
                sj_working_time(page->instance, r->calendar, bar->work.start, bar->work.end);
            if (length > 0) {
                lengths[count++] = length;
                names += fmin(6, sj_html_width(sjssp_instance_job_name(
                                     page->instance, page->instance->operations.at[bar->op].job)));
            }
        }
    }
    if (count == 0)
        return 1;
    double typical = sj_series_quantile((sj_series){lengths, NULL, count}, 0.4);
    double periods =
        sj_axis_span(&c->axis) / typical * (SJ_DIGIT * names / count + 2) / (RIGHT - c->axis.left);
    double idle = sj_axis_span(&c->axis) / busy_span(c); /* idle periods are passed over */
    double most = ceil((double)busiest / LEAST_BARS_IN_ROW) * fmax(1, floor(idle / 2));
    return periods <= 1.2
               ? 1
               : sj_clamp(fmax(fmin(ceil(periods - 0.2), most), floor(idle / 2)), 1, 1e9);
}

static void put_swatch(sj_buffer *out, const char *class, const char *label)
{
    sj_html(out, "<li><svg class=\"%s\"><path class=\"bar\" d=\"M1 1h24v12H1z\"/></svg>%s</li>",
            class, label);
}

static void put_further_keys(const sj_page *page, bool detailed)
{
    if (page->instance->overtimes.count > 0)
        sj_html(page->out,
                "<li><svg><path class=\"overtime\" d=\"M0 0h26v14H0z\"/></svg>overtime</li>");
    if (detailed && sj_has(page->instance, SJ_RESOURCES))
        sj_html(page->out, "<li><svg><path class=\"paused\" d=\"M1 1h24v12H1z\"/></svg>paused for "
                           "a resource</li>");
    if (detailed && sj_has(page->instance, SJ_OPTIONAL_STEPS))
        put_swatch(page->out, "s0 optional", "may not be needed");
    if (detailed && sj_has(page->instance, SJ_APPOINTMENTS))
        sj_html(page->out,
                "<li><svg><path class=\"pinned\" d=\"M18 10l-4-6h8z\"/></svg>pinned start</li>");
}

static void put_key(const sj_page *page, bool detailed)
{
    sj_buffer *out = page->out;
    sj_html(out, "<ul class=\"key\">");
    put_swatch(out, "s0", page->certain ? "not critical" : "critical under 5%");
    if (!page->certain) {
        put_swatch(out, "s1", "5&#8211;25%");
        put_swatch(out, "s2", "25&#8211;60%");
    }
    put_swatch(out, "s3", page->certain ? "critical" : "60% and over");
    if (!page->certain && detailed)
        sj_html(out, "<li><svg><path class=\"fan\" d=\"M9 1L1 13H25z\"/></svg>where it really "
                     "ends, 8 times in 10</li>");
    if (page->instance->setups.count > 0)
        sj_html(out, "<li><svg><path class=\"setup\" d=\"M1 2h24v10H1z\"/></svg>setup</li>");
    if (sj_has(page->instance, SJ_BREAKS | SJ_UNIT_DOWNTIME | SJ_RESOURCES))
        sj_html(out, "<li><svg><path class=\"down\" d=\"M0 0h26v14H0z\"/></svg>downtime</li>");
    put_further_keys(page, detailed);
    if (!isnan(page->instance->now))
        put_swatch(out, "s4", "finished");
    if (page->result->changes && detailed)
        sj_html(out, "<li><svg><circle class=\"changed\" cx=\"18\" cy=\"7\" r=\"3\"/></svg>moved "
                     "or new</li>");
    if (detailed)
        sj_html(out, "<li id=\"find\" hidden><input type=\"search\" aria-label=\"Follow a job\" "
                     "placeholder=\"Follow a job: type, or click a bar\"> <output></output></li>");
    sj_html(out, "</ul>\n");
}

static void say_omissions(sj_gantt *c)
{
    if (c->fans_hidden)
        sj_html(c->page->out,
                "<p class=\"aside\">Where the spreads of the ends would blur together, only some "
                "are drawn. Point at a bar, or follow its job, for its own.</p>\n");
    if (c->breaks_hidden)
        sj_html(c->page->out,
                "<p class=\"aside\">Downtime is left out where it comes too often to draw.</p>\n");
    c->fans_hidden = c->breaks_hidden = false;
}

sj_gantt sj_page_gantt(const sj_page *page)
{
    sj_gantt c = {.page = page};
    if (!sj_gantt_list_rows(&c))
        return c;
    c.axis = whole_axis(&c);
    c.periods = count_periods(&c);
    c.detailed = c.periods == 1 && page->schedule->plan.count <= MOST_DETAILED;
    sj_html(
        page->out,
        "<section id=\"gantt\"><h2>The plan</h2>\n<p>Each bar is an operation as planned. The "
        "darker it is, the more often its delay would delay the end of all work.%s%s%s</p>\n"
        "<svg width=\"0\" height=\"0\" style=\"position:absolute\" aria-hidden=\"true\"><clipPath "
        "id=\"plot\"><path d=\"M%x 0H%dv999H%xz\"/></clipPath></svg>\n",
        sj_has(page->instance, SJ_RESOURCES) ? " People and tools follow the machines, in italics."
                                             : "",
        c.axis.folds.count > 0 ? " Times when the whole shop is closed are drawn narrow." : "",
        c.periods > 1 ? " <a href=\"#periods\">The details</a> follow below." : "", c.axis.left,
        RIGHT, c.axis.left);
    put_key(page, c.detailed);
    sj_gantt_draw(&c, false);
    say_omissions(&c);
    sj_html(page->out, "</section>\n");
    return c;
}

void sj_page_periods(sj_gantt *c)
{
    const sj_page *page = c->page;
    if (c->periods <= 1)
        return;
    double from = sj_fold(&c->axis.folds, c->axis.from), span = sj_axis_span(&c->axis);
    double step = sj_round_length(c->axis.dating, span / c->periods / 16),
           length = ceil(span / c->periods / step) * step;
    sj_html(page->out, "<section id=\"periods\"><h2>The plan in detail</h2>\n");
    put_key(page, c->detailed = true);
    for (int32_t period = 0; isfinite(from = next_work(c, from)); period++) {
        c->axis.from = sj_unfold(&c->axis.folds, from);
        c->axis.to = sj_unfold(&c->axis.folds, from += length);
        if (period == MOST_PERIODS || c->bars >= MOST_DETAILED || c->axis.to <= c->axis.from) {
            sj_html(page->out,
                    "<p>The work from %s on is in the overview only. The schedule as CSV lists all "
                    "of it.</p>\n",
                    sj_say_time(page->clock, c->axis.from, false).text);
            break;
        }
        sj_gantt_draw(c, true);
    }
    say_omissions(c);
    sj_html(page->out, "</section>\n");
}
