/* Statistics of a value over a set of scenarios. */
#ifndef SJ_RANDOM_STATISTICS_H
#define SJ_RANDOM_STATISTICS_H

#include <stddef.h>
#include <stdint.h>

typedef struct sj_series {
    const double *value;
    const double *weight; /* the probabilities of all outcomes; null for a sample */
    int32_t count;
    size_t
        stride; /* if further values of the same scenarios follow: how far apart the series are */
} sj_series;

double sj_series_mean(sj_series series);

/* The mean of the value after it is clamped to [low, high]. */
double sj_series_clamped_mean(sj_series series, double low, double high);

/* The variance of max(value, low). That of a sample divides by n - 1. */
double sj_series_variance(sj_series series, double low);
/* The standard error of the mean of max(value, low). It is 0 if the series has all the outcomes. */
double sj_series_standard_error(sj_series series, double low);

/* The half-width of a mean's 95% confidence interval, in standard errors, by Student's t. */
double sj_errors_to_95(int64_t count);

/* The chance that the value does not exceed `limit`, rounding aside. */
double sj_series_share_within(sj_series series, double limit);

/* The least value whose cumulative probability reaches `level`. Takes linear time and no memory. */
double sj_series_quantile(sj_series series, double level);

/*
 * The standard error of that quantile, from order statistics. It is a quarter of the distance
 * between the values whose ranks are two binomial standard deviations to either side.
 */
double sj_series_quantile_error(sj_series series, double level);

#endif
