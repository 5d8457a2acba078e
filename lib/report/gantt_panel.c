/* Drawing one period of the Gantt chart. */
#include "model/downtime.h"
#include "report/gantt.h"

enum { TOP = 20, FOOT = 22, ROW = 28, BAR = 16, FAN = 9, THIN_ROW = 14, MOST_HEIGHT = 580 };
/* A break narrower than this does not split a bar, whose name would then not fit. */
enum { LEAST_GAP = 6 };
enum { FEW_BARS = 12 }; /* a row with no more than these shows all its fans */

/* Each shade is darker than the last, so that they differ in grey and to any eye. */
enum { SHADES = 4, FINISHED_SHADE = SHADES };
static const double SHADE_FROM[SHADES] = {0, 0.05, 0.25, 0.6};

static int32_t shade_of(const sj_page *page, int32_t op)
{
    int32_t shade = SHADES - 1;
    while (sjssp_result_criticality(page->result, op) < SHADE_FROM[shade])
        shade--;
    return page->instance->operations.at[op].state == SJSSP_STATE_FINISHED ? FINISHED_SHADE : shade;
}

static bool in_view(const sj_gantt *c, double start, double end)
{
    return start < c->axis.to && (end > c->axis.from || start >= c->axis.from);
}

static bool shows(const sj_gantt *c, const sj_gantt_bar *bar)
{
    return in_view(c, bar->work.start, bar->work.end);
}

static void put_box(const sj_gantt *c, sj_interval span, double y, double height)
{
    double x = sj_axis_x(&c->axis, span.start), width = sj_axis_x(&c->axis, span.end) - x;
    sj_html(c->page->out, "M%x %xh%xv%xH%xz", x, y, fmax(width, 0.6), height, x);
}

/* Add a box for each stretch of work between the row's breaks, and return the longest. */
static sj_interval put_work(const sj_gantt *c, sj_interval span, double y, double height)
{
    span = (sj_interval){fmax(span.start, c->axis.from), fmin(span.end, c->axis.to)};
    sj_interval longest = {span.start, span.start};
    for (int32_t i = 0; i <= c->break_count; i++) {
        sj_interval piece = {i > 0 ? fmax(span.start, c->breaks[i - 1].end) : span.start,
                             i < c->break_count ? fmin(span.end, c->breaks[i].start) : span.end};
        if (piece.end < piece.start || (piece.end == piece.start && span.end > span.start))
            continue;
        put_box(c, piece, y, height);
        longest = piece.end - piece.start > longest.end - longest.start ? piece : longest;
    }
    return longest;
}

static void draw_overtime(const sj_gantt *c, int32_t calendar, double y, double height)
{
    sj_intervals overtime = c->page->instance->time_off[calendar].overtime;
    for (int32_t i = 0, drawn = 0; i < overtime.count && drawn < SJ_MOST_BREAKS_DRAWN; i++) {
        if (!in_view(c, overtime.at[i].start, overtime.at[i].end))
            continue;
        sj_html(c->page->out, "<path class=\"overtime\" d=\"");
        put_box(c, overtime.at[i], y, height);
        sj_html(c->page->out, "\"/>");
        drawn++;
    }
}

static void draw_breaks(sj_gantt *c, int32_t calendar, double y, double height)
{
    sj_breaks breaks = sj_breaks_after(c->page->instance, calendar, c->axis.from);
    for (c->break_count = 0; c->break_count <= SJ_MOST_BREAKS_DRAWN; c->break_count++)
        if ((c->breaks[c->break_count] = sj_breaks_next(&breaks)).start >= c->axis.to)
            break;
    if (c->break_count > SJ_MOST_BREAKS_DRAWN) {
        c->breaks_hidden = true;
        c->break_count = 0;
    }
    if (c->break_count == 0)
        return;
    sj_html(c->page->out, "<path class=\"down\" d=\"");
    int32_t wide = 0;
    for (const sj_interval *own = c->breaks; own < c->breaks + c->break_count; own++) {
        put_box(c, *own, y, height);
        if (sj_axis_x(&c->axis, own->end) - sj_axis_x(&c->axis, own->start) >= LEAST_GAP)
            c->breaks[wide++] = *own;
    }
    sj_html(c->page->out, "\"/>");
    c->break_count = wide;
}

/* Many fans would blur into a band, so one that would lie three deep shows only on hovering. */
static void draw_fan(sj_gantt *c, const sj_gantt_row *r, int32_t op, double y)
{
    const sj_page *page = c->page;
    double from = sj_axis_reach(&c->axis, page->soonest[op]),
           to = sj_axis_reach(&c->axis, page->latest[op]);
    bool hidden = r->count > FEW_BARS && from < c->fan_ends[0];
    sj_html(page->out, "<path class=\"fan%s\" d=\"M%x %xL%x %xH%xz\"/>", hidden ? " spare" : "",
            sj_axis_x(&c->axis, page->schedule->end[op]), y, from, y + FAN, to);
    c->fans_hidden |= hidden;
    if (!hidden) {
        c->fan_ends[0] = fmax(c->fan_ends[1], (from + to) / 2);
        c->fan_ends[1] = to;
    }
}

/* Where work waits for a resource: between two holds of one need. */
static void draw_pauses(const sj_gantt *c, int32_t op, double y)
{
    const sj_run_log *log = c->page->schedule->log;
    double staffed = NAN;
    SJ_FOR_HOLDS (hold, log, sj_holds_of(log, op, 1)) {
        if (hold->time.start > staffed && in_view(c, staffed, hold->time.start)) {
            sj_html(c->page->out, "<path class=\"paused\" d=\"");
            put_work(c, (sj_interval){staffed, hold->time.start}, y, BAR);
            sj_html(c->page->out, "\"/>");
        }
        staffed = fmax(staffed, hold->time.end);
    }
}

/* What only the row of its machine shows of an operation, on top of its bar. */
static void draw_marks(const sj_gantt *c, int32_t op, double x, double y)
{
    const sj_page *page = c->page;
    double pinned = page->instance->details.at[op].pinned;
    if (page->schedule->log)
        draw_pauses(c, op, y);
    if (in_view(c, pinned, pinned))
        sj_html(page->out, "<path class=\"pinned\" d=\"M%x %xl-4-6h8z\"/>",
                sj_axis_x(&c->axis, pinned), y + 4);
    if (sjssp_result_change(page->result, op) > SJSSP_CHANGE_NONE)
        sj_html(page->out, "<circle class=\"changed\" cx=\"%x\" cy=\"%x\" r=\"3\"/>", x + 1, y + 1);
}

static void draw_operation(sj_gantt *c, const sj_gantt_row *r, const sj_gantt_bar *bar, double y)
{
    const sj_page *page = c->page;
    const sj_axis *axis = &c->axis;
    const sj_step_rules *steps = page->instance->network.steps;
    int32_t op = bar->op, job = page->instance->operations.at[op].job;
    double end = bar->work.end;
    sj_html(page->out, "<g class=\"op s%d%s\" data-job=\"%d\">", shade_of(page, op),
            steps && steps[op].needed >= 0 ? " optional" : "", job);
    sj_gantt_describe(page, op);
    if (!r->of_resource && !page->certain && end <= axis->to &&
        (page->soonest[op] < end || page->latest[op] > end))
        draw_fan(c, r, op, y + BAR);
    sj_html(page->out, "<path class=\"bar\" d=\"");
    sj_interval longest = {fmax(bar->work.start, axis->from), fmin(end, axis->to)};
    if (steps && steps[op].unbroken)
        put_box(c, longest, y, BAR);
    else
        longest = put_work(c, longest, y, BAR);
    sj_html(page->out, "\"/>");
    const char *name = sjssp_instance_job_name(page->instance, job);
    double x = sj_axis_x(axis, longest.start), width = sj_axis_x(axis, longest.end) - x,
           digits = (width - 1) / SJ_DIGIT;
    if (!r->of_resource)
        draw_marks(c, op, x, y);
    if (digits >= fmin(sj_html_width(name), 3.7)) {
        sj_html(page->out,
                "<svg x=\"%x\" y=\"%x\" width=\"%x\" height=\"%d\"><text x=\"50%%\" y=\"12\">", x,
                y, width, BAR);
        sj_html_shortened(page->out, name, digits);
        sj_html(page->out, "</text></svg>");
    }
    sj_html(page->out, "</g>\n");
    c->bars++;
}

/* In the overview, a row is one path for each shade. */
static void draw_outline(const sj_gantt *c, const sj_gantt_row *r, double y)
{
    const sj_page *page = c->page;
    for (int32_t shade = 0; shade <= FINISHED_SHADE; shade++) {
        sj_html(page->out, "<path class=\"outline s%d\" d=\"", shade);
        for (const sj_gantt_bar *bar = r->bars; bar < r->bars + r->count; bar++)
            if (shows(c, bar) && shade_of(page, bar->op) == shade)
                put_work(c, bar->work, y, THIN_ROW - 4);
        sj_html(page->out, "\"/>");
    }
}

static void draw_row(sj_gantt *c, const sj_gantt_row *r, double y)
{
    const sj_page *page = c->page;
    bool numbered = r->number >= 0;
    sj_html(page->out, "<text class=\"level%s\" x=\"%x\" y=\"%x\"><title>%t</title>",
            r->of_resource ? " resource" : "", c->axis.left - 8, y + (c->detailed ? 14 : 11),
            r->name);
    sj_html_shortened(page->out, r->name, (c->axis.left - 12) / SJ_DIGIT - 4 * numbered);
    sj_html(page->out, numbered ? " #%d</text>" : "</text>", r->number);
    c->fan_ends[0] = c->fan_ends[1] = -INFINITY;
    draw_overtime(c, r->calendar, y, c->detailed ? ROW : THIN_ROW);
    draw_breaks(c, r->calendar, y, c->detailed ? ROW : THIN_ROW);
    if (page->instance->setups.count > 0) {
        sj_html(page->out, "<path class=\"setup\" d=\"");
        for (const sj_gantt_bar *bar = r->bars; bar < r->bars + r->count; bar++)
            if (in_view(c, bar->setup.start, bar->setup.end))
                put_work(c, bar->setup, y + 5, c->detailed ? BAR - 6 : 4);
        sj_html(page->out, "\"/>");
    }
    if (!c->detailed)
        draw_outline(c, r, y + 2);
    for (const sj_gantt_bar *bar = r->bars; c->detailed && bar < r->bars + r->count; bar++)
        if (shows(c, bar))
            draw_operation(c, r, bar, y + 2);
}

static void draw_panel(sj_gantt *c, const sj_gantt_row *const *rows, int32_t count, bool captioned)
{
    const sj_page *page = c->page;
    int32_t pitch = c->detailed ? ROW : THIN_ROW, bottom = TOP + count * pitch;
    sj_html(page->out, "<figure class=\"wide\">");
    if (captioned)
        sj_html(page->out, "<figcaption>%s to %s</figcaption>",
                sj_say_time(page->clock, c->axis.from, false).text,
                sj_page_by(page, c->axis.to).text);
    sj_html(page->out, "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Gantt chart\">",
            SJ_GANTT_WIDTH, bottom + FOOT);
    sj_axis_draw(page->out, &c->axis, TOP, bottom);
    for (int32_t i = 0; i < count; i++)
        draw_row(c, rows[i], TOP + i * pitch);
    bool crowded = fabs(sj_axis_reach(&c->axis, page->instance->now) -
                        sj_axis_reach(&c->axis, page->deadline)) < 10 * SJ_DIGIT;
    sj_axis_mark(page->out, &c->axis, page->instance->now, "now", crowded ? "" : "now", TOP - 4,
                 bottom);
    sj_axis_mark(page->out, &c->axis, page->deadline, "deadline", sj_deadline_label(page), TOP - 4,
                 bottom);
    sj_html(page->out, "</svg></figure>\n");
}

/* Rows that do not fit one panel are shared among several of about the same height. */
void sj_gantt_draw(sj_gantt *c, bool captioned)
{
    int32_t count = 0, most = MOST_HEIGHT / (c->detailed ? ROW : THIN_ROW);
    for (const sj_gantt_row *r = c->rows; r < c->rows + c->row_count; r++) {
        int32_t i = 0;
        while (i < r->count && !shows(c, &r->bars[i]) &&
               !(r->of_resource && in_view(c, r->bars[i].setup.start, r->bars[i].setup.end)))
            i++;
        if (i < r->count)
            c->shown[count++] = r;
    }
    for (int32_t first = 0, left = (count + most - 1) / most; left > 0; left--) {
        int32_t own = (count - first + left - 1) / left;
        draw_panel(c, c->shown + first, own, captioned);
        first += own;
    }
}
