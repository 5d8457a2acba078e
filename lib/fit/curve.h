/* Time against quantity: a mean of setup + quantity × run time, and an sd in proportion to it. */
#ifndef SJ_FIT_CURVE_H
#define SJ_FIT_CURVE_H

#include "fit/durations.h"

typedef struct sj_observation {
    double time, quantity; /* the quantity may be NaN */
} sj_observation;

/* The figures of an entry, from one observation or more. The sd is that of the next to come. */
sjssp_fitted sj_curve_fit(const sj_observation *seen, int32_t count);

/* The same from too few: a pool's curve and spread, moved towards them. */
sjssp_fitted sj_curve_lean(const sjssp_fitted *pool, const sj_observation *seen, int32_t count);

#endif
