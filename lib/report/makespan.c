/* The makespan's distribution, as a histogram and as the chance of being done by each time. */
#include "report/axis.h"
#include "report/page.h"

enum { WIDTH = 540, LEFT = 42, RIGHT = WIDTH - 30, TOP = 22, BOTTOM = 170, HEIGHT = BOTTOM + 22 };
enum { WANTED_BARS = 60, STEPS_PER_BAR = 5, MOST_STEPS = (WANTED_BARS + 3) * STEPS_PER_BAR };

typedef struct chart {
    const sj_page *page;
    sj_axis axis;
    int32_t steps;
    /* For the plan and for the one made on means: the chance of being done by each step's start. */
    double done[2][MOST_STEPS + 1];
} chart;

/* All but the thinnest tails, and the deadline unless that would squeeze them. */
static void choose_range(chart *c)
{
    const sj_page *page = c->page;
    const sj_dating *dating = &page->instance->dating;
    double low = fmin(sjssp_result_makespan_quantile(page->result, 0.001),
                      sjssp_result_makespan_quantile(page->mean_plan, 0.001));
    double high = fmax(sjssp_result_makespan_quantile(page->result, 0.995),
                       sjssp_result_makespan_quantile(page->mean_plan, 0.995));
    double span = fmax(high - low, fmax(0.02 * (high - page->begin), 1e-6 * (1 + high)));
    if (page->deadline >= low - 3 * span && page->deadline <= high + 3 * span) {
        low = fmin(low, page->deadline);
        high = fmax(high, page->deadline);
    }
    span = fmax(span, high - low);
    double bar = sj_round_length(page->clock, 1.1 * span / WANTED_BARS);
    double from = sj_round_time(dating, low - 0.05 * span, bar);
    int32_t bars = (int32_t)ceil((high + 0.05 * span - from) / bar);
    c->steps = SJ_MIN(bars * STEPS_PER_BAR, MOST_STEPS);
    c->axis = (sj_axis){page->clock, from, from + bar * c->steps / STEPS_PER_BAR, LEFT, RIGHT};
}

static void tally(const chart *c, sj_series makespans, double *done)
{
    for (int32_t i = 0; i < makespans.count; i++) {
        double step = ceil(
            (makespans.value[i] - c->axis.from) / (c->axis.to - c->axis.from) * c->steps - 1e-9);
        if (step <= c->steps)
            done[(int32_t)fmax(step, 0)] +=
                makespans.weight ? makespans.weight[i] : 1.0 / makespans.count;
    }
    for (int32_t step = 1; step <= c->steps; step++)
        done[step] += done[step - 1];
}

static double step_x(const chart *c, int32_t step)
{
    return LEFT + (double)(RIGHT - LEFT) * step / c->steps;
}

static double height_of(double share)
{
    return BOTTOM - share * (BOTTOM - TOP);
}

static void open_frame(const chart *c, const char *title, double top)
{
    sj_buffer *out = c->page->out;
    sj_html(out,
            "<figure><figcaption>%s</figcaption><svg viewBox=\"0 0 %d %d\" role=\"img\" "
            "aria-label=\"%s\">",
            title, WIDTH, HEIGHT, title);
    sj_axis_draw(out, &c->axis, TOP, BOTTOM);
    for (int quarter = 0; quarter <= 4; quarter++)
        sj_html(out,
                "<path class=\"grid\" d=\"M%d %xH%d\"/><text class=\"level\" x=\"%d\" "
                "y=\"%x\">%d%%</text>",
                LEFT, height_of(quarter / 4.0), RIGHT, LEFT - 5, height_of(quarter / 4.0) + 4,
                (int32_t)lround(25 * quarter * top));
}

static void close_frame(const chart *c)
{
    sj_axis_mark(c->page->out, &c->axis, c->page->deadline, "deadline", sj_deadline_label(c->page),
                 TOP - 6, BOTTOM);
    sj_html(c->page->out, "</svg></figure>\n");
}

static void draw_histogram(const chart *c, int plans)
{
    double tallest = 0;
    for (int plan = 0; plan < plans; plan++)
        for (int32_t step = 0; step < c->steps; step += STEPS_PER_BAR)
            tallest = fmax(tallest, c->done[plan][step + STEPS_PER_BAR] - c->done[plan][step]);
    double top = fmax(1, ceil(tallest / 0.04 - 1e-9)) * 0.04;
    open_frame(c, "Chance of ending around each time", top);
    for (int plan = 0; plan < plans; plan++) {
        sj_html(c->page->out, "<path class=\"%s\" d=\"M%d %d", plan ? "plain" : "own area", LEFT,
                BOTTOM);
        for (int32_t step = 0; step < c->steps; step += STEPS_PER_BAR)
            sj_html(c->page->out, "V%xH%x",
                    height_of((c->done[plan][step + STEPS_PER_BAR] - c->done[plan][step]) / top),
                    step_x(c, step + STEPS_PER_BAR));
        sj_html(c->page->out, "V%d\"/>", BOTTOM);
    }
    close_frame(c);
}

static void draw_curves(const chart *c, int plans)
{
    open_frame(c, "Chance of being done by each time", 1);
    for (int plan = 0; plan < plans; plan++) {
        sj_html(c->page->out, "<path class=\"%s\" d=\"M", plan ? "plain" : "own");
        for (int32_t step = 0; step <= c->steps; step++)
            sj_html(c->page->out, "%x %x ", step_x(c, step), height_of(c->done[plan][step]));
        sj_html(c->page->out, "\"/>");
    }
    close_frame(c);
}

static void say_deadline(const chart *c)
{
    const sj_page *page = c->page;
    bool shown = page->deadline >= c->axis.from && page->deadline <= c->axis.to;
    sj_html(page->out, "<p>All work is done by the %s, %s, with a chance of %c",
            sj_deadline_label(page), sj_page_by(page, page->deadline).text,
            sjssp_result_makespan_probability(page->result, page->deadline), page->resolution);
    if (page->mean_plan)
        sj_html(page->out, "; under the plan made on mean durations, %c",
                sjssp_result_makespan_probability(page->mean_plan, page->deadline),
                page->resolution);
    sj_html(page->out, ".%s</p>\n", shown ? "" : " It lies outside these charts.");
}

void sj_page_makespan(const sj_page *page)
{
    if (page->certain)
        return;
    chart c = {.page = page};
    int plans = page->mean_plan ? 2 : 1;
    choose_range(&c);
    for (int plan = 0; plan < plans; plan++)
        tally(&c, (plan ? page->mean_plan : page->result)->profile.makespan, c.done[plan]);
    sj_html(page->out, "<section id=\"makespan\"><h2>When all work is done</h2>\n");
    if (page->due_count > 0)
        sj_html(page->out,
                "<p>The plan ends %s. All work is done by %s half the time, and by %s nine times "
                "in ten.</p>\n",
                sj_page_by(page, page->end).text,
                sj_page_by(page, sjssp_result_makespan_quantile(page->result, 0.5)).text,
                sj_page_by(page, sjssp_result_makespan_quantile(page->result, SJ_SAFE_LEVEL)).text);
    if (!isnan(page->deadline))
        say_deadline(&c);
    if (page->mean_plan)
        sj_html(page->out,
                "<ul class=\"key\"><li><svg><path class=\"own\" d=\"M0 7H26\"/></svg>this plan</li>"
                "<li><svg><path class=\"plain\" d=\"M0 7H26\"/></svg>the plan made on mean "
                "durations, in the same scenarios</li></ul>\n");
    sj_html(page->out, "<div class=\"pair\">");
    draw_histogram(&c, plans);
    draw_curves(&c, plans);
    sj_html(page->out, "</div></section>\n");
}
