/* Whether durations fitted to a real log hold for jobs that the fit has not seen. */
#include "bench.h"

#include <math.h>
#include <stdio.h>

enum { FOLDS = 5 };
static const double levels[] = {0.5, 0.8, 0.9, 0.95, 0.99};

/* The jobs in one fold with no durations, or those outside it with theirs. It is still open. */
static sjssp_instance *part_of(const sjssp_instance *log, int fold, bool inside)
{
    sjssp_instance *part;
    sjssp_error *error = &bench_error;
    must(sjssp_instance_new(NULL, &part, error));
    must(sjssp_instance_add_job(part, "all", NULL, error));
    for (int32_t op = 0, own; op < sjssp_instance_operation_count(log); op++) {
        if ((sjssp_instance_operation_job(log, op) % FOLDS == fold) != inside)
            continue;
        double time = inside ? 0 : sjssp_instance_mean(log, SJSSP_OPERATION_DURATION, op);
        must(sjssp_instance_add_operation(
            part, 0, sjssp_instance_machine_name(log, sjssp_instance_mode_machine(log, op)), time,
            &own, error));
        must(sjssp_instance_set_operation_name(part, own, sjssp_instance_operation_name(log, op),
                                               error));
        must(sjssp_instance_set_number(part, SJSSP_OPERATION_QUANTITY, own,
                                       sjssp_instance_mean(log, SJSSP_OPERATION_QUANTITY, op),
                                       error));
    }
    return part;
}

/* The chance that a lognormal is at most `time`. */
static double level_of(double time, double mean, double sd)
{
    double variance = log1p(sd * sd / (mean * mean));
    return erfc((log(mean / time) - variance / 2) / sqrt(2 * variance)) / 2;
}

bool bench_fitting(const bench_options *options)
{
    char path[4096];
    sjssp_instance *log;
    snprintf(path, sizeof path, "%s/formats/production_log.csv", options->data);
    must(sjssp_instance_read_file(path, "bookings", &log, &bench_error));
    double within[COUNT(levels)] = {0}, count = 0, real = 0, foreseen = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
        sjssp_instance *seen = part_of(log, fold, false), *unseen = part_of(log, fold, true);
        sjssp_durations *durations;
        must(sjssp_instance_finish(seen, &bench_error));
        must(sjssp_durations_fit(seen, NULL, &durations, &bench_error));
        must(sjssp_instance_apply_durations(unseen, durations, &bench_error));
        for (int32_t op = 0, own = 0; op < sjssp_instance_operation_count(log); op++) {
            if (sjssp_instance_operation_job(log, op) % FOLDS != fold)
                continue;
            double time = sjssp_instance_mean(log, SJSSP_OPERATION_DURATION, op);
            double mean = sjssp_instance_mean(unseen, SJSSP_OPERATION_DURATION, own);
            double sd = sjssp_instance_sd(unseen, SJSSP_OPERATION_DURATION, own++);
            real += time;
            foreseen += mean;
            count += sd > 0;
            for (int k = 0; sd > 0 && k < COUNT(levels); k++)
                within[k] += level_of(time, mean, sd) <= levels[k];
        }
        sjssp_durations_free(durations);
        sjssp_instance_free(seen);
        sjssp_instance_free(unseen);
    }
    printf("%.0f unseen operations; fitted total / real total %.3f\n", count, foreseen / real);
    for (int k = 0; k < COUNT(levels); k++)
        printf("Within the fitted %2.0f%% quantile: %.1f%%\n", 100 * levels[k],
               100 * within[k] / count);
    putchar('\n');
    sjssp_instance_free(log);
    return true;
}
