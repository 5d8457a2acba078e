/*
 * How a sum over jobs changes with the end of each operation, in each scenario of a sweep. This is
 * infinitesimal perturbation analysis (Ho and Cao 1991): a job's cost flows back along the chain of
 * waits that made it late.
 *
 * A move shifts work by a whole duration, over which that slope does not hold. So an operation that
 * nearly had to wait for a predecessor passes part of its flow to that one too, and a second
 * derivative is passed back beside the first, as in Becker and LeCun (1989).
 */
#ifndef SJ_TIMING_GRADIENT_H
#define SJ_TIMING_GRADIENT_H

#include "timing/prices.h"
#include "timing/sweep.h"

typedef struct sj_gradient {
    sj_sweep *sweep;
    sj_prices prices;
    sj_prices shares;   /* of those for a job, in a slope of 1 */
    float *weight;      /* by job, with a mean of 1 over the jobs that can cost anything */
    double unit;        /* what a cost of 1 here is in the objective's own unit */
    float *lane_weight; /* by lane */
    float typical;      /* a duration, in the pool's unit */
    sj_smoothing smoothing;
    /*
     * By step of working time, in a shop with breaks: how fast the clock goes around then, over
     * its mean speed.
     */
    float *pace;
    float *second; /* [job][lane], with assemblies: when the job's last but one input is ready */
} sj_gradient;

/* It makes the sweep score by the gradient. The pool must have rows for the due dates. */
sj_gradient sj_gradient_new(sj_arena *arena, sj_sweep *sweep, sj_prices prices);

/* What the jobs cost in each lane, in the objective's unit, after a draw or a sweep. */
void sj_gradient_costs(const sj_gradient *gradient, double *costs);

/* Work it out, after a draw or a sweep. False if the sweep's watch expired. */
bool sj_gradient_find(const sj_gradient *gradient);

/* Once it is worked out: the mean slope over the operations, judged by a lane of each. */
double sj_gradient_mean_slope(const sj_gradient *gradient);

#endif
