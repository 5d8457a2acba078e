/*
 * The triangular set of the Wheatley project. A file holds 100 instances, each `jobs machines` and
 * then `machine min mode max real` for every operation. The solver never sees the real durations.
 */
#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Targets are mean expected makespans over all 100 instances; 0 where there is none. */
static const struct {
    const char *name;
    double target;
} sizes[] = {{"6x6", 677},    {"10x10", 1161}, {"15x15", 1767}, {"20x15", 0},
             {"20x20", 2345}, {"30x10", 2264}, {"30x15", 0},    {"30x20", 2881},
             {"50x15", 3707}, {"50x20", 0},    {"60x10", 0},    {"100x20", 0}};

static double next_number(FILE *file)
{
    char word[32], *end = word;
    double number = fscanf(file, "%31s", word) == 1 ? strtod(word, &end) : 0;
    if (end == word || *end) {
        fputs("bench: a triangular file is cut off or malformed\n", stderr);
        exit(2);
    }
    return number;
}

/* The next instance, as the planner knows it and as it turned out. */
static void read_pair(FILE *file, sjssp_instance **known, sjssp_instance **real)
{
    sjssp_error *error = &bench_error;
    int jobs = (int)next_number(file), machines = (int)next_number(file);
    must(sjssp_instance_new(NULL, known, error));
    must(sjssp_instance_new(NULL, real, error));
    for (int job = 0; job < jobs; job++) {
        char name[32];
        snprintf(name, sizeof name, "J%d", job + 1);
        must(sjssp_instance_add_job(*known, name, NULL, error));
        must(sjssp_instance_add_job(*real, name, NULL, error));
        for (int step = 0; step < machines; step++) {
            snprintf(name, sizeof name, "M%d", (int)next_number(file));
            double range[3];
            for (int i = 0; i < 3; i++)
                range[i] = next_number(file);
            int32_t op;
            must(sjssp_instance_add_operation(*known, job, name, 0, &op, error));
            must(sjssp_instance_set_distribution(*known, SJSSP_OPERATION_DURATION, op, "triangular",
                                                 range, 3, error));
            must(sjssp_instance_add_operation(*real, job, name, next_number(file), NULL, error));
        }
    }
    must(sjssp_instance_finish(*known, error));
    must(sjssp_instance_finish(*real, error));
}

typedef struct totals {
    double expected, variance, mean_plan, real, seconds;
} totals;

static void run_instance(FILE *file, double seconds, int seed, totals *sum)
{
    sjssp_instance *known, *real;
    sjssp_schedule *schedule;
    sjssp_result *outcome;
    read_pair(file, &known, &real);
    sjssp_result *result = bench_solve(known, (bench_run){.seconds = seconds, .seed = seed});
    must(sjssp_result_schedule(result, &schedule, &bench_error));
    must(sjssp_evaluate(real, schedule, NULL, NULL, &outcome, &bench_error));
    sum->expected += sjssp_result_value(result);
    sum->variance += pow(sjssp_result_standard_error(result), 2);
    sum->mean_plan += sjssp_result_mean_plan_value(result);
    sum->seconds += sjssp_result_elapsed(result);
    sum->real += sjssp_result_value(outcome);
    sjssp_result_free(outcome);
    sjssp_result_free(result);
    sjssp_schedule_free(schedule);
    sjssp_instance_free(real);
    sjssp_instance_free(known);
}

bool bench_triangular(const bench_options *options)
{
    int count = OR_DEFAULT(options->instances, 100);
    printf("Triangular set: mean makespan over %d instances\n%-7s %7s %9s %6s %10s %9s %7s\n",
           count, "size", "seconds", "expected", "+/-", "mean plan", "real draw", "target");
    bool all_met = true;
    for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
        if (options->size && strcmp(options->size, sizes[s].name) != 0)
            continue;
        char path[64];
        snprintf(path, sizeof path, "triangular/%s.txt", sizes[s].name);
        FILE *file = bench_open(options, path);
        totals sum = {0};
        for (int i = 0; i < count; i++)
            run_instance(file, OR_DEFAULT(options->seconds, 1), i + 1, &sum);
        fclose(file);
        printf("%-7s %7.3f %9.1f %6.2f %10.1f %9.1f", sizes[s].name, sum.seconds / count,
               sum.expected / count, sqrt(sum.variance) / count, sum.mean_plan / count,
               sum.real / count);
        if (count == 100 && sizes[s].target > 0) {
            bool met = sum.expected / count <= sizes[s].target;
            printf(" %7.0f  %s", sizes[s].target, verdict(met));
            all_met &= met;
        }
        putchar('\n');
    }
    putchar('\n');
    return all_met;
}
