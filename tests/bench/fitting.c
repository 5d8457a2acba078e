/* Whether durations fitted to a real log hold for jobs that the fit has not seen. */
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { FOLDS = 5, DRAWS = 4000 };
static const double levels[] = {0.5, 0.8, 0.9, 0.95, 0.99};

/* The jobs in one fold with no durations, or those outside it with theirs. It is still open. */
static sjssp_instance *part_of(const sjssp_instance *history, int fold, bool inside)
{
    sjssp_instance *part;
    must(sjssp_instance_copy(history, &part, &bench_error));
    for (int32_t job = sjssp_instance_job_count(history) - 1; job >= 0; job--)
        if ((job % FOLDS == fold) != inside)
            must(sjssp_instance_remove_job(part, job, &bench_error));
    for (int32_t op = 0; inside && op < sjssp_instance_operation_count(part); op++)
        must(sjssp_instance_set_number(part, SJSSP_OPERATION_DURATION, op, 0, &bench_error));
    return part;
}

/* A lognormal by the mean and the variance of its logarithm, which add up in a product. */
typedef struct lognormal {
    double mu, variance;
} lognormal;

static lognormal field_of(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    double mean = sjssp_instance_mean(instance, field, index),
           sd = sjssp_instance_sd(instance, field, index);
    double variance = sd > 0 ? log1p(sd * sd / (mean * mean)) : 0;
    return (lognormal){log(mean) - variance / 2, variance};
}

static double draw(lognormal own, unsigned short state[3])
{
    double normal = sqrt(-2 * log(1 - erand48(state))) * cos(6.283185307179586 * erand48(state));
    return exp(own.mu + sqrt(own.variance) * normal);
}

typedef struct scores {
    double within[COUNT(levels)], operations, central; /* the last: in their 90% intervals */
    double real, foreseen;
    double jobs, covered;
} scores;

static void score_job(scores *s, const sjssp_instance *history, int32_t job,
                      const sjssp_instance *unseen, int32_t own)
{
    lognormal factor = field_of(unseen, SJSSP_JOB_DURATION_FACTOR, own);
    int32_t first = sjssp_instance_job_operation(unseen, own, 0),
            count = sjssp_instance_job_length(history, job);
    double total = 0, below = 0;
    for (int32_t i = 0; i < count; i++) {
        double time = sjssp_instance_mean(history, SJSSP_OPERATION_DURATION,
                                          sjssp_instance_job_operation(history, job, i));
        lognormal step = field_of(unseen, SJSSP_OPERATION_DURATION, first + i);
        double variance = step.variance + factor.variance;
        total += time;
        s->foreseen += sjssp_instance_mean(unseen, SJSSP_OPERATION_DURATION, first + i);
        if (variance == 0 || isinf(step.mu))
            continue;
        double level = erfc((step.mu + factor.mu - log(time)) / sqrt(2 * variance)) / 2;
        s->operations++;
        s->central += level >= 0.05 && level <= 0.95;
        for (int k = 0; k < COUNT(levels); k++)
            s->within[k] += level <= levels[k];
    }
    unsigned short state[3] = {1, 2, (unsigned short)job};
    for (int n = 0; n < DRAWS; n++) {
        double sum = 0;
        for (int32_t i = 0; i < count; i++)
            sum += draw(field_of(unseen, SJSSP_OPERATION_DURATION, first + i), state);
        below += sum * draw(factor, state) <= total;
    }
    s->real += total;
    s->jobs++;
    s->covered += below >= 0.05 * DRAWS && below <= 0.95 * DRAWS;
}

bool bench_fitting(const bench_options *options)
{
    char path[4096];
    sjssp_instance *history;
    snprintf(path, sizeof path, "%s/formats/production_log.csv", options->data);
    must(sjssp_instance_read_file(path, "bookings", &history, &bench_error));
    scores s = {0};
    for (int fold = 0; fold < FOLDS; fold++) {
        sjssp_instance *seen = part_of(history, fold, false),
                       *unseen = part_of(history, fold, true);
        sjssp_durations *durations;
        must(sjssp_instance_finish(seen, &bench_error));
        must(sjssp_durations_fit(seen, NULL, &durations, &bench_error));
        must(sjssp_instance_apply_durations(unseen, durations, &bench_error));
        printf("Fold %d: the shared factor has the sd %.2f\n", fold + 1,
               sjssp_durations_factor_sd(durations));
        for (int32_t job = fold; job < sjssp_instance_job_count(history); job += FOLDS)
            score_job(&s, history, job, unseen, job / FOLDS);
        sjssp_durations_free(durations);
        sjssp_instance_free(seen);
        sjssp_instance_free(unseen);
    }
    printf("%.0f unseen operations; fitted total / real total %.3f\n", s.operations,
           s.foreseen / s.real);
    for (int k = 0; k < COUNT(levels); k++)
        printf("Within the fitted %2.0f%% quantile: %.1f%%\n", 100 * levels[k],
               100 * s.within[k] / s.operations);
    printf("Inside the central 90%% interval: %.1f%% of operations, and the total work of %.1f%% "
           "of %.0f jobs\n\n",
           100 * s.central / s.operations, 100 * s.covered / s.jobs, s.jobs);
    sjssp_instance_free(history);
    return s.covered >= 0.86 * s.jobs && s.covered <= 0.94 * s.jobs;
}
