/*
 * The times on which bounds are worked out. With them, and with no setups and no downtime, any
 * orders have a relaxed schedule, in which each operation starts as early as it can.
 */
#ifndef SJ_TIMING_LEAST_H
#define SJ_TIMING_LEAST_H

#include "model/instance.h"

typedef struct sj_least {
    double *gap;     /* by mode: from its start to that of whatever follows it */
    double *finish;  /* by mode: from its start to when it counts as done */
    double *release; /* by job */
} sj_least;

/* From a value for each source, with both lengths alike. Look at the arena for a failure. */
sj_least sj_least_new(sj_arena *arena, const sjssp_instance *instance, const double *table);

/* The least of a length over an operation's modes; for one that has begun, in its own. */
double sj_shortest(const sjssp_instance *instance, const double *by_mode, int32_t op);

/* A step of which every time in a relaxed schedule is a whole multiple, or 0 if none is found. */
double sj_least_grain(const sj_least *least, const sjssp_instance *instance);

/* A time by which every relaxed schedule is done. */
double sj_least_ceiling(const sj_least *least, const sjssp_instance *instance);

#endif
