/* Drawing one row of the Gantt chart. */
#include "model/downtime.h"
#include "report/gantt.h"

enum { MOST_BREAKS = 600, THICKEST = 4 }; /* layers that each get their whole height */
static const double FINEST = 0.02; /* busy time with gaps of fewer percent than this is one box */

/* Each shade is darker than the last, so that they differ in grey and to any eye. */
enum { SHADES = 4, FINISHED_SHADE = SHADES };
static const double SHADE_FROM[SHADES] = {0, 0.05, 0.25, 0.6};

static int32_t shade_of(const sj_page *page, int32_t op)
{
    int32_t shade = SHADES - 1;
    while (sjssp_result_objective_criticality(page->result, op) < SHADE_FROM[shade])
        shade--;
    return page->instance->operations.at[op].state == SJSSP_STATE_FINISHED ? FINISHED_SHADE : shade;
}

static bool in_view(const sj_gantt *c, sj_interval span)
{
    return span.start < c->axis.to && (span.end > c->axis.from || span.start >= c->axis.from);
}

/* Boxes of one kind are one path, which is begun with the first of them. */
typedef struct band {
    const sj_gantt *c;
    const char *class;
    sj_interval box; /* in percent: the last, which is not written yet */
    bool begun;
} band;

static void write_box(band *b)
{
    if (!b->begun)
        sj_html(b->c->page->out,
                "<svg class=\"%s\" viewBox=\"0 0 100 1\" preserveAspectRatio=\"none\"><path d=\"",
                b->class);
    sj_html(b->c->page->out, "M%p 0H%pV1H%pz", b->box.start, b->box.end, b->box.start);
    b->begun = true;
}

static void add_box(band *b, sj_interval span, double gap)
{
    sj_interval box = {sj_axis_x(&b->c->axis, span.start), sj_axis_x(&b->c->axis, span.end)};
    if (!in_view(b->c, span) || !(box.end > box.start))
        return;
    if (b->box.end > 0 && box.start >= b->box.start && box.start <= b->box.end + gap) {
        b->box.end = fmax(b->box.end, box.end);
        return;
    }
    if (b->box.end > 0)
        write_box(b);
    b->box = box;
}

static void end_band(band *b)
{
    if (b->box.end > 0)
        write_box(b);
    sj_html(b->c->page->out, b->begun ? "\"/></svg>" : "");
}

static void draw_calendar(sj_gantt *c, int32_t calendar)
{
    const sjssp_instance *instance = c->page->instance;
    sj_intervals overtime = instance->time_off[calendar].overtime;
    band extra = {c, "overtime"}, down = {c, "down"};
    for (int32_t i = 0; i < overtime.count; i++)
        add_box(&extra, overtime.at[i], 0);
    end_band(&extra);
    sj_breaks breaks = sj_breaks_after(instance, calendar, c->axis.from), ahead = breaks;
    int32_t count = 0;
    while (count <= MOST_BREAKS && sj_breaks_next(&ahead).start < c->axis.to)
        count++;
    c->breaks_hidden |= count > MOST_BREAKS;
    for (int32_t i = 0; count <= MOST_BREAKS && i < count; i++)
        add_box(&down, sj_breaks_next(&breaks), 0);
    end_band(&down);
}

static void add_pauses(band *b, int32_t op)
{
    const sj_run_log *log = b->c->page->schedule->log;
    for (int part = 0; part < 2; part++) {
        sj_pause_walk walk = {sj_holds_of(log, op, part), NAN};
        for (sj_interval pause; sj_next_pause(log, &walk, &pause);)
            add_box(b, pause, 0);
    }
}

static void put_span(const sj_gantt *c, const char *tag, sj_interval span)
{
    double x = sj_axis_x(&c->axis, span.start);
    sj_html(c->page->out, "<%s style=\"left:%p%%;width:%p%%\">", tag, x,
            sj_axis_x(&c->axis, span.end) - x);
}

static void draw_operation(const sj_gantt *c, const sj_gantt_row *r, const sj_gantt_bar *bar)
{
    const sj_page *page = c->page;
    const sj_step_rules *rules =
        page->instance->network.steps ? &page->instance->network.steps[bar->op] : NULL;
    int32_t op = bar->op, job = page->instance->operations.at[op].job;
    sj_html(page->out, "<a class=\"op s%d r%d%s%s%s%s\" data-job=\"%d\"", shade_of(page, op),
            sj_risk_class(page->late[job]), rules && rules->needed >= 0 ? " optional" : "",
            rules && rules->unbroken ? " unbroken" : "",
            rules && !isnan(rules->appointment) && !r->of_resource ? " pinned" : "",
            sjssp_result_change(page->result, op) > SJSSP_CHANGE_NONE && !r->of_resource
                ? " changed"
                : "",
            job);
    if (r->layers > 1)
        sj_html(page->out, " style=\"--layer:%d\"", bar->layer);
    sj_html(page->out, " title=\"");
    sj_gantt_describe(page, op);
    sj_html(page->out, "\">");
    put_span(c, "i", bar->work);
    sj_html(page->out, "<b dir=\"auto\">%t</b></i>", sjssp_instance_job_name(page->instance, job));
    if (!r->of_resource && page->soonest[op] < page->latest[op]) {
        put_span(c, "u", (sj_interval){page->soonest[op], page->latest[op]});
        sj_html(page->out, "</u>");
    }
    sj_html(page->out, "</a>\n");
}

void sj_gantt_draw_row(sj_gantt *c, const sj_gantt_row *r)
{
    const sj_page *page = c->page;
    const sj_gantt_bar *end = r->bars + r->count;
    sj_html(page->out, "<div class=\"lane%s%s\"", r->of_resource ? " resource" : "",
            r->layers > THICKEST ? " crowded" : "");
    if (r->layers > 1)
        sj_html(page->out, " style=\"--layers:%d\"", r->layers);
    sj_html(page->out, "><div class=\"name\" title=\"%t\">%n", r->name, r->name);
    sj_html(page->out, r->number >= 0 ? " #%d" : "", r->number);
    sj_html(page->out, "</div><div class=\"track\">");
    band setups = {c, "setup"}, busy = {c, "busy"}, pauses = {c, "paused"};
    for (const sj_gantt_bar *bar = r->bars; bar < end; bar++)
        if (!(bar->setup.start >= c->detailed_to))
            add_box(&setups, bar->setup, 0);
    end_band(&setups);
    for (const sj_gantt_bar *bar = r->bars; bar < end; bar++)
        if (bar->work.start >= c->detailed_to)
            add_box(&busy, bar->work, FINEST);
    end_band(&busy);
    for (const sj_gantt_bar *bar = r->bars; bar < end; bar++)
        if (in_view(c, bar->work) && bar->work.start < c->detailed_to)
            draw_operation(c, r, bar);
    for (const sj_gantt_bar *bar = r->bars; page->schedule->log && !r->of_resource && bar < end;
         bar++)
        if (bar->work.start < c->detailed_to)
            add_pauses(&pauses, bar->op);
    end_band(&pauses);
    draw_calendar(c, r->calendar);
    sj_html(page->out, "</div></div>\n");
}
