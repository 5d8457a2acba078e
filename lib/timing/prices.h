/* The costs that a gradient can follow. */
#ifndef SJ_TIMING_PRICES_H
#define SJ_TIMING_PRICES_H

/* For each unit of time, or for being late at all. All but the last are multiplied by a job's
 * weight. */
typedef struct sj_prices {
    double completion, tardiness, late, setup;
} sj_prices;

#endif
