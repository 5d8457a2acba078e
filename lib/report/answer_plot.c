/* The rows of an answer's table as numbered points, with bars for their standard errors. */
#include "objective/problem.h"
#include "report/answer_views.h"
#include "report/markup.h"

enum { WIDTH = 720, HEIGHT = 400, LEFT = 86, RIGHT = WIDTH - 36, TOP = 34, BOTTOM = HEIGHT - 52 };
enum { TICKS = 6, LONGEST_TITLE = 100 };

typedef struct scale {
    double low, step; /* of the ticks */
    int32_t steps;
    double from, to; /* where its ends are drawn */
} scale;

static sj_estimate estimate_at(const sjssp_answer *answer, const sj_answer_table *table,
                               int32_t row, int axis)
{
    int32_t column = table->layout->plotted[axis];
    return (sj_estimate){sj_answer_cell_at(answer, table, row, column).number,
                         fmax(sj_answer_cell_at(answer, table, row, column + 1).number, 0)};
}

/* Ticks are 1, 2 or 5 times a power of ten apart. */
static scale scale_of(const sjssp_answer *answer, const sj_answer_table *table, int axis)
{
    double low = INFINITY, high = -INFINITY;
    for (int32_t row = 0; row < table->rows.count; row++) {
        sj_estimate own = estimate_at(answer, table, row, axis);
        low = fmin(low, own.value - own.standard_error);
        high = fmax(high, own.value + own.standard_error);
    }
    double span = high - low > 1e-9 * fabs(high) ? high - low : fmax(0.1 * fabs(high), 1e-3);
    double power = pow(10, floor(log10(span / TICKS))), least = span / TICKS / power;
    scale made = {0,
                  power * (least > 5   ? 10
                           : least > 2 ? 5
                                       : 2),
                  0, axis ? BOTTOM : LEFT, axis ? TOP : RIGHT};
    made.low = floor((low - 0.04 * span) / made.step) * made.step;
    made.steps = (int32_t)sj_clamp(ceil((high + 0.04 * span - made.low) / made.step), 1, 4 * TICKS);
    return made;
}

static double place_of(const scale *s, double value)
{
    return s->from + (s->to - s->from) * (value - s->low) / (s->step * s->steps);
}

static sj_phrase tick_label(const scale *s, int32_t tick)
{
    return sj_say_fixed(s->low + tick * s->step, (int)sj_clamp(-floor(log10(s->step)), 0, 12));
}

static void draw_frame(sj_buffer *out, const sjssp_answer *answer, const scale *x, const scale *y)
{
    for (int32_t tick = 0; tick <= x->steps; tick++) {
        double at = place_of(x, x->low + tick * x->step);
        sj_html(out,
                "<path class=\"grid\" d=\"M%x %dV%d\"/><text x=\"%x\" y=\"%d\" "
                "text-anchor=\"middle\">%s</text>",
                at, TOP, BOTTOM, at, BOTTOM + 16, tick_label(x, tick).text);
    }
    for (int32_t tick = 0; tick <= y->steps; tick++) {
        double at = place_of(y, y->low + tick * y->step);
        sj_html(out,
                "<path class=\"grid\" d=\"M%d %xH%d\"/><text x=\"%d\" y=\"%x\" "
                "text-anchor=\"end\">%s</text>",
                LEFT, at, RIGHT, LEFT - 6, at + 4, tick_label(y, tick).text);
    }
    bool fits =
        strlen(answer->axes[0]) <= LONGEST_TITLE && strlen(answer->axes[1]) <= LONGEST_TITLE;
    sj_html(out,
            "<text class=\"title\" x=\"%d\" y=\"%d\" text-anchor=\"end\">First: %t &#8594;</text>"
            "<text class=\"title\" x=\"8\" y=\"16\">&#8593; Second: %t</text>\n",
            RIGHT, HEIGHT - 12, fits ? answer->axes[0] : "see above",
            fits ? answer->axes[1] : "see above");
}

void sj_write_answer_plot(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table)
{
    scale x = scale_of(answer, table, 0), y = scale_of(answer, table, 1);
    sj_html(out, "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%t\">", WIDTH,
            HEIGHT, table->layout->title);
    draw_frame(out, answer, &x, &y);
    sj_html(out, "<path class=\"front\" d=\"");
    for (int32_t row = 0; row < table->rows.count; row++)
        sj_html(out, "%s%x %x", row ? "L" : "M",
                place_of(&x, estimate_at(answer, table, row, 0).value),
                place_of(&y, estimate_at(answer, table, row, 1).value));
    sj_html(out, "\"/>\n");
    for (int32_t row = 0; row < table->rows.count; row++) {
        sj_estimate a = estimate_at(answer, table, row, 0), b = estimate_at(answer, table, row, 1);
        double across = place_of(&x, a.value), down = place_of(&y, b.value);
        sj_html(
            out,
            "<path class=\"bars\" d=\"M%x %xH%xM%x %xV%x\"/><circle cx=\"%x\" cy=\"%x\" r=\"4.5\"/>"
            "<text class=\"title\" x=\"%x\" y=\"%x\">%d</text>\n",
            place_of(&x, a.value - a.standard_error), down,
            place_of(&x, a.value + a.standard_error), across,
            place_of(&y, b.value - b.standard_error), place_of(&y, b.value + b.standard_error),
            across, down, across + 7, down - 7, row + 1);
    }
    sj_html(out, "</svg>\n");
}
