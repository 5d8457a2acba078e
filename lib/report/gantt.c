/* Laying out the Gantt chart: its axis, its first zoom, its controls and its key. */
#include "report/gantt.h"
#include "model/downtime.h"

enum {
    WIDTH = 950,
    LEAST_NAME_WIDTH = 44,
    MOST_NAME_WIDTH = 190
}; /* in pixels, on a usual screen */
enum { MOST_DETAILED = 12000, FEW_BARS = 100, LEAST_BARS_IN_VIEW = 8 };

/* From a little of the past to the last likely end, or to a deadline that is near. */
static sj_axis whole_axis(const sj_page *page)
{
    double from = page->begin, to = page->end;
    for (int32_t op = 0; op < page->schedule->plan.count; op++) {
        from = !sj_is_drawn(page, op) ? from : fmin(from, page->schedule->start[op]);
        to = fmax(to, page->latest[op]);
    }
    if (to > page->begin)
        from = fmax(from, page->begin - (to - page->begin) / 4);
    to = page->deadline <= to + (to - from) / 4 ? fmax(to, page->deadline) : to;
    to += to > from ? fmax(0.005 * (to - from), 1e-9 * (1 + to)) : 1 + 1e-9 * to;
    return (sj_axis){page->clock, from, to,
                     0,           100,  sj_folds_new(page->arena, page->instance, from, to)};
}

/* The start of the first operation in view that is one too many to draw; or infinity. */
static double end_of_detail(const sj_gantt *c)
{
    const sjssp_schedule *schedule = c->page->schedule;
    double *starts = SJ_ARRAY(c->page->arena, double, schedule->plan.count);
    int32_t count = 0;
    for (int32_t op = 0; starts && op < schedule->plan.count; op++)
        if (sj_is_drawn(c->page, op) && schedule->end[op] >= c->axis.from)
            starts[count++] = schedule->start[op];
    return count <= MOST_DETAILED ? INFINITY
                                  : sj_series_quantile((sj_series){starts, NULL, count},
                                                       (double)MOST_DETAILED / count);
}

sj_gantt sj_gantt_new(const sj_page *page)
{
    sj_gantt c = {.page = page, .axis = whole_axis(page), .name_width = LEAST_NAME_WIDTH};
    c.detailed_to = end_of_detail(&c);
    if (!sj_gantt_list_rows(&c))
        c.row_count = 0;
    for (const sj_gantt_row *r = c.rows; r && r < c.rows + c.row_count; r++)
        c.name_width = sj_clamp(16 + SJ_DIGIT * (sj_html_width(r->name) + 3 * (r->number >= 0)),
                                c.name_width, MOST_NAME_WIDTH);
    return c;
}

/* Enough for a typical bar to hold its name, but so that a busy row still shows several bars. */
static double first_zoom(const sj_gantt *c)
{
    const sj_page *page = c->page;
    int32_t count = 0, busiest = 0;
    double *lengths = SJ_ARRAY(page->arena, double, page->schedule->plan.count), names = 0;
    for (const sj_gantt_row *r = c->rows; lengths && r < c->rows + c->row_count && !r->of_resource;
         r++) {
        busiest = SJ_MAX(busiest, r->count);
        for (const sj_gantt_bar *bar = r->bars; bar < r->bars + r->count; bar++) {
            lengths[count] =
                sj_axis_x(&c->axis, bar->work.end) - sj_axis_x(&c->axis, bar->work.start);
            if (lengths[count] > 0) {
                count++;
                names += fmin(12, sj_html_width(sjssp_instance_job_name(
                                      page->instance, page->instance->operations.at[bar->op].job)));
            }
        }
    }
    if (count == 0)
        return 1;
    double zoom = (SJ_DIGIT * names / count + 2) /
                  (sj_series_quantile((sj_series){lengths, NULL, count}, 0.5) / 100 * WIDTH);
    return zoom <= 1.2 ? 1 : sj_clamp(zoom, 1, fmax(1, (double)busiest / LEAST_BARS_IN_VIEW));
}

static void put_swatch(sj_buffer *out, const char *group, const char *class, const char *label)
{
    sj_html(out, "<li class=\"%s\"><span class=\"swatch %s\"></span>%s</li>", group, class, label);
}

static void put_key(const sj_page *page)
{
    const sjssp_instance *instance = page->instance;
    bool orders = page->due_count > 0, certain = page->certain;
    const struct {
        bool shown;
        const char *group, *class, *label;
    } keys[] = {{orders, "by-risk", "r2", certain ? "late" : "more likely late than not"},
                {orders && !certain, "by-risk", "r1", "at risk"},
                {orders, "by-risk", "r0", "on time"},
                {true, "by-shade", "s0", certain ? "not critical" : "critical under 5%"},
                {!certain, "by-shade", "s1", "5&#8211;25%"},
                {!certain, "by-shade", "s2", "25&#8211;60%"},
                {true, "by-shade", "s3", certain ? "critical" : "60% and over"},
                {!isnan(instance->now), "", "s4", "finished"},
                {!certain, "", "fan", "where it really ends, 8 times in 10"},
                {instance->setups.count > 0, "", "setup", "setup"},
                {sj_has(instance, SJ_BREAKS | SJ_UNIT_DOWNTIME | SJ_RESOURCES), "", "down",
                 sj_has(instance, SJ_RESOURCES) ? "closed, or paused for a person" : "closed"},
                {instance->overtimes.count > 0, "", "overtime", "overtime"},
                {sj_has(instance, SJ_OPTIONAL_STEPS), "", "optional", "may not be needed"},
                {sj_has(instance, SJ_APPOINTMENTS), "", "pinned", "pinned start"},
                {page->result->changes != NULL, "", "changed", "moved or new"}};
    sj_html(page->out, "<ul class=\"key\">");
    for (int32_t i = 0; i < SJ_COUNT(keys); i++)
        if (keys[i].shown)
            put_swatch(page->out, keys[i].group, keys[i].class, keys[i].label);
    sj_html(page->out, "</ul>\n");
}

/* A button for a length of time gives the zoom at which about that much is in view. */
static void put_controls(const sj_gantt *c)
{
    const sj_page *page = c->page;
    double days = sj_has_days(page->clock)
                      ? (c->axis.to - c->axis.from) * page->instance->dating.unit / SJ_DAY
                      : 0;
    sj_html(page->out, "<div id=\"controls\" hidden><span><button data-zoom=\"1\">All</button>");
    if (days > 10)
        sj_html(page->out, "<button data-zoom=\"%x\">Week</button>", days / 7);
    if (days > 1.5)
        sj_html(page->out, "<button data-zoom=\"%x\">Day</button>",
                days * (c->axis.folds.count > 0 ? 0.75 : 1));
    sj_html(page->out,
            "<button data-times=\"0.5\" aria-label=\"Zoom out\">&#8722;</button><button "
            "data-times=\"2\" aria-label=\"Zoom in\">+</button></span>"
            "<span><input id=\"find\" type=\"search\" aria-label=\"Find %ss\" placeholder=\"Find "
            "%s\"> <output></output></span>"
            "<input id=\"rows\" type=\"search\" aria-label=\"Filter the rows\" "
            "placeholder=\"Machine%s\">",
            sj_page_noun(page),
            page->instance->attribute_names.list.count > 0 ? "order or column"
            : page->due_count > 0                          ? "an order"
                                                           : "a job",
            page->instance->resources.count > 0 ? " or person" : "");
    if (page->due_count > 0)
        sj_html(page->out, "<label><input id=\"risky\" type=\"checkbox\"> Only orders at "
                           "risk</label><label><input id=\"shades\" type=\"checkbox\"> Shade by "
                           "criticality</label>");
    sj_html(page->out, "</div>\n");
}

static void say_omissions(const sj_gantt *c)
{
    const sj_page *page = c->page;
    if (isfinite(c->detailed_to))
        sj_html(page->out,
                "<p class=\"aside\">From %s on, the chart shows only when each row is busy. The "
                "schedule as CSV lists all the work.</p>\n",
                sj_say_time(page->clock, c->detailed_to, false).text);
    if (c->breaks_hidden)
        sj_html(page->out,
                "<p class=\"aside\">Downtime is left out where it comes too often to draw.</p>\n");
}

void sj_page_gantt(sj_gantt *c)
{
    const sj_page *page = c->page;
    int32_t height = 0; /* in rows */
    for (const sj_gantt_row *r = c->rows; r < c->rows + c->row_count; r++)
        height += SJ_MIN((r->layers + 2) / 2, 3);
    sj_html(
        page->out,
        "<section id=\"gantt\" class=\"%s%s\"><h2>The plan</h2>\n<p>Each bar is an operation as "
        "planned. "
        "<span class=\"by-risk\">The darker it is, the likelier its order is to be late.</span>"
        "<span class=\"by-shade\">The darker it is, the more often its delay would "
        "%s.</span>%s%s</p>\n",
        page->due_count > 0 ? "of-orders" : "of-shades",
        page->schedule->plan.count <= FEW_BARS ? " sparse" : "",
        page->result->profile.focus == SJ_ON_LATE_JOBS  ? "add to that of a late order"
        : page->result->profile.focus == SJ_ON_ALL_JOBS ? "delay an order"
                                                        : "delay the end of all work",
        sj_has(page->instance, SJ_RESOURCES) ? " People and tools follow the machines, in italics."
                                             : "",
        c->axis.folds.count > 0 ? " Times when the whole shop is closed are drawn narrow." : "");
    put_controls(c);
    put_key(page);
    sj_html(
        page->out,
        "<div id=\"chart\" tabindex=\"0\" role=\"img\" aria-label=\"Gantt chart\" data-zoom=\"%x\" "
        "data-now=\"%p\" style=\"--names:%xpx;--rows:%d\"><div id=\"sheet\">\n",
        first_zoom(c), sj_axis_x(&c->axis, page->begin), c->name_width, height);
    sj_gantt_draw_scale(c);
    for (const sj_gantt_row *r = c->rows; r < c->rows + c->row_count; r++)
        sj_gantt_draw_row(c, r);
    sj_html(page->out, "</div></div>\n");
    say_omissions(c);
    sj_html(page->out, "</section>\n");
}
