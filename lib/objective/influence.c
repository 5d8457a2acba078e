#include "objective/influence.h"

#include "objective/builtin.h"
#include "objective/sum.h"

static const double KNOT_LEVELS[] = SJ_INFLUENCE_LEVELS;
enum { KNOTS = SJ_COUNT(KNOT_LEVELS) };

/* A function that is linear between knots: `slope` × cost, plus each `bend` × (cost - knot)⁺. */
typedef struct curve {
    sj_part part;
    double slope, knot[KNOTS], bend[KNOTS];
} curve;

struct sj_influence {
    curve *curves; /* one for each simulated part */
    int32_t count;
    bool fitted;
    double *shifted;
};

sj_influence *sj_influence_new(sj_arena *arena, const sj_problem *problem, int32_t most)
{
    if (!problem->risk || problem->risk->window)
        return NULL;
    sj_part whole = {1, problem};
    sj_parts parts = problem->parts.count > 0 ? sj_simulated_parts(problem) : (sj_parts){&whole, 1};
    sj_influence made = {SJ_ARRAY(arena, curve, parts.count), parts.count,
                         .shifted = SJ_ARRAY(arena, double, most)};
    for (int32_t i = 0; made.curves && i < parts.count; i++)
        made.curves[i].part = parts.at[i];
    return sj_arena_copy(arena, &made, sizeof made);
}

/* The share of a sample that lies above a knot, and the risk's rise for each unit that they rise.
 */
typedef struct response {
    double share, rise;
} response;

static void fit(curve *c, sj_series costs, double *shifted)
{
    const sj_problem *problem = c->part.problem;
    double sd = sqrt(sj_series_variance(costs, -INFINITY)), base = sj_risk_cost(problem, costs);
    double step = fmax(sd * (problem->risk->stepped ? SJ_WIDE_SHIFT : SJ_NARROW_SHIFT),
                       1e-6 * fabs(sj_series_mean(costs)) + 1e-6);
    response above[KNOTS + 2] = {{0}}; /* all, those past each knot, and none */
    for (int32_t k = 0; k <= KNOTS; k++) {
        double knot =
            k > 0 ? c->knot[k - 1] = sj_series_quantile(costs, KNOT_LEVELS[k - 1]) : -INFINITY;
        for (int32_t i = 0; i < costs.count; i++) {
            shifted[i] = costs.value[i] + (costs.value[i] > knot) * step;
            above[k].share += (double)(costs.value[i] > knot) / costs.count;
        }
        above[k].rise =
            (sj_risk_cost(problem, (sj_series){shifted, NULL, costs.count}) - base) / step;
    }
    double slope = 0;
    for (int32_t k = 0; k <= KNOTS; k++) {
        double share = above[k].share - above[k + 1].share, before = slope;
        if (share > 0) /* or costs tie, and the slope goes on */
            slope = SJ_WINDOW_WEIGHT * (above[k].rise - above[k + 1].rise) / share;
        *(k > 0 ? &c->bend[k - 1] : &c->slope) = slope - before;
    }
    /* As with a window, the plain mean keeps any plan off a plateau. */
    c->slope += SJ_MEAN_WEIGHT * (problem->maximise ? 1 / (sd + step) : above[0].rise);
}

void sj_influence_fit(sj_influence *influence, sj_series sample)
{
    for (curve *c = influence->curves; c < influence->curves + influence->count; c++) {
        if (c->part.problem->risk == &sj_mean_risk)
            c->slope = 1;
        else
            fit(c, sj_series_of(&c->part, sample), influence->shifted);
    }
    influence->fitted = true;
}

double sj_influence_mean(const sj_influence *influence, sj_series sample)
{
    if (!influence->fitted)
        return sj_series_mean(sample);
    double sum = 0;
    for (const curve *c = influence->curves; c < influence->curves + influence->count; c++) {
        const double *costs = sj_series_of(&c->part, sample).value;
        for (int32_t i = 0; i < sample.count; i++) {
            double own = c->slope * costs[i];
            for (int32_t k = 0; k < KNOTS; k++)
                own += c->bend[k] * SJ_MAX(costs[i] - c->knot[k], 0);
            sum += c->part.weight * own;
        }
    }
    return sum / sample.count;
}
