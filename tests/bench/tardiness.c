/* Weighted tardiness on fixed durations, against the best known values in best-tardiness.csv. */
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Due at 1.3 times the work. The first fifth of the jobs weigh 4, the last fifth 1, the rest 2. */
static sjssp_instance *with_dates(const sjssp_instance *plain)
{
    sjssp_instance *shop;
    must(sjssp_instance_copy(plain, &shop, &bench_error));
    int32_t jobs = sjssp_instance_job_count(plain);
    for (int32_t job = 0; job < jobs; job++) {
        double due = floor(13 * bench_job_work(plain, job) / 10);
        double weight = 5 * job < jobs ? 4 : 5 * job < 4 * jobs ? 2 : 1;
        must(sjssp_instance_set_number(shop, SJSSP_JOB_DUE, job, due, &bench_error));
        must(sjssp_instance_set_number(shop, SJSSP_JOB_WEIGHT, job, weight, &bench_error));
    }
    must(sjssp_instance_finish(shop, &bench_error));
    return shop;
}

typedef struct totals {
    int runs, missed_optima;
    double gap;
} totals;

static void run_row(const bench_options *options, const char *name, double best, totals *sum)
{
    char file[96];
    snprintf(file, sizeof file, "jsplib/%s", name);
    sjssp_instance *plain = bench_read(options, file), *shop = with_dates(plain);
    for (int seed = 1; bench_wants(options, shop) && seed <= OR_DEFAULT(options->seeds, 1);
         seed++) {
        double value = bench_value(shop, (bench_run){"nominal:measure=tardiness", NULL,
                                                     OR_DEFAULT(options->seconds, 10), 0, seed});
        double gap = 100 * (value - best) / best;
        printf("%-8s %4d %7.0f %7.0f %6.2f%%\n", name, seed, value, best, gap);
        sum->runs++;
        sum->gap += gap;
        sum->missed_optima += sjssp_instance_job_count(shop) <= 10 && value != best;
    }
    sjssp_instance_free(shop);
    sjssp_instance_free(plain);
}

bool bench_tardiness(const bench_options *options)
{
    char line[64];
    FILE *file = bench_open(options, "best-tardiness.csv");
    printf("Weighted tardiness\n%-8s %4s %7s %7s %7s\n", "instance", "seed", "value", "best",
           "gap");
    totals sum = {0};
    while (fgets(line, sizeof line, file)) {
        char *comma = strchr(line, ',');
        double best = comma ? strtod(comma + 1, NULL) : 0;
        if (comma && best > 0) {
            *comma = '\0';
            run_row(options, line, best, &sum);
        }
    }
    fclose(file);
    bool met = sum.gap <= sum.runs && sum.missed_optima == 0;
    printf("Mean gap %.2f%% (target 1%%); %d runs on ten jobs differ (target 0): %s\n\n",
           sum.gap / fmax(sum.runs, 1), sum.missed_optima, verdict(met));
    return met;
}
