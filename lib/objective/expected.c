/* The expected value of a measure, perhaps with a weight on its variance (Markowitz 1952). */
#include "objective/builtin.h"

static sj_estimate estimate(const sj_problem *problem, sj_series costs)
{
    (void)problem;
    return sj_mean_estimate(costs);
}

static sj_window window(const sj_problem *problem, sj_series costs)
{
    (void)problem, (void)costs;
    return (sj_window){-INFINITY, INFINITY};
}

const sj_risk sj_mean_risk = {estimate, window, .above_mean = true};

/* The error is that of the mean of each scenario's share, cost + theta × (cost - mean)². */
static sj_estimate with_variance(const sj_problem *problem, sj_series costs)
{
    double theta = problem->parameter, mean = sj_series_mean(costs), squares = 0;
    double value = mean + theta * sj_series_variance(costs, -INFINITY);
    for (int32_t i = 0; !costs.weight && i < costs.count; i++) {
        double gap = costs.value[i] - mean, share = costs.value[i] + theta * gap * gap;
        squares += (share - value) * (share - value);
    }
    return (sj_estimate){value, sqrt(squares / SJ_MAX(costs.count - 1, 1) / costs.count)};
}

static double mean_alone(const sj_problem *problem, sj_series costs)
{
    (void)problem;
    return sj_series_mean(costs);
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_risk mean_variance = {with_variance, .above_mean = true,
                                          .lower_bound = mean_alone};
    (void)arena, (void)error;
    return sj_fill_simulated(problem, parameter[1] > 0 ? &mean_variance : &sj_mean_risk,
                             parameter[1]);
}

static const sjssp_option theta =
    SJ_NUMBER("theta", REAL, NAN, 0, SJ_LARGEST, "the weight of the variance (default 0)");
static const sjssp_option *const parameters[] = {&sj_measure_option, &theta, NULL};

const sj_builtin sj_expected = {"expected", "the mean of the measure, plus theta x its variance",
                                parameters, fill, .simulates = true};
