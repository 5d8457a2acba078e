/* The overtime that is worth trying: where the work that matters is held up by a break. */
#ifndef SJ_ADVICE_OVERTIME_H
#define SJ_ADVICE_OVERTIME_H

#include "advice/variant.h"

/* A machine, a resource, or a machine with someone to run it. What it lacks is -1. Where no
 * overtime can be tried, a time of NaN stands for one more unit of the machine. */
typedef struct sj_overtime {
    double promise; /* a guess, which only ranks it */
    sj_interval time;
    int32_t machine, resource;
} sj_overtime;

/*
 * List up to `most` with the greatest promise, for one job or with -1 for the objective. `count`
 * gets how many there are.
 */
sjssp_status sj_propose_overtime(const sj_variant *v, int32_t job, double until, int32_t most,
                                 sj_overtime *proposals, int32_t *count, sjssp_error *error);

/* A finished copy of an instance with the overtime. */
sjssp_status sj_with_overtime(const sjssp_instance *instance, sj_overtime overtime,
                              sjssp_instance **copy, sjssp_error *error);

#endif
