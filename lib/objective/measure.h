/* The built-in measures of one scenario. */
#ifndef SJ_OBJECTIVE_MEASURE_H
#define SJ_OBJECTIVE_MEASURE_H

#include "objective/problem.h"

/* The `measure` parameter, and the measures in the order of its choices. */
extern const sjssp_option sj_measure_option;
extern const sj_measure sj_measures[];

/* The lanes in which a job misses its due date, alone and as a measure's `critical`. */
uint64_t sj_late_lanes(const sj_outcome *outcome, int32_t job);
void sj_critical_if_late(const sj_outcome *outcome, uint64_t *lanes);

/* On the means, a job costs weight × max(0, completion - due). The due date may be infinite. */
typedef struct sj_hinge {
    double weight, due;
} sj_hinge;

/* For a measure with the property SJ_COMPLETION or SJ_TARDINESS. */
static inline sj_hinge sj_job_hinge(const sj_problem *problem, int32_t number)
{
    const sj_job *job = &problem->instance->jobs.at[number];
    const double *mean = problem->instance->variates.mean;
    return (sj_hinge){mean[job->weight.variate], sj_problem_has(problem, SJ_COMPLETION) ? 0
                                                 : job->due.variate < 0                 ? INFINITY
                                                                        : mean[job->due.variate]};
}

/* A job's due dates, infinite in lanes where it does not come; null if it has none. */
const double *sj_due_row(const sj_outcome *outcome, int32_t job, double scratch[SJ_BLOCK]);

#endif
