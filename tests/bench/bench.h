/* Benchmarks against the project's targets. Each prints a table and says whether all were met. */
#ifndef BENCH_H
#define BENCH_H

#include <sjssp/sjssp.h>

#include <stdbool.h>
#include <stdio.h>

/* A member that is zero leaves each benchmark to its own default. */
typedef struct bench_options {
    const char *data; /* the folder of public instances */
    const char *size; /* only shops of this size, such as 10x10 */
    int instances;    /* of each size */
    double seconds;   /* for each solve */
    int seeds;        /* for each instance */
} bench_options;

#define OR_DEFAULT(value, fallback) ((value) > 0 ? (value) : (fallback))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

bool bench_kernels(const bench_options *options);
bool bench_classics(const bench_options *options);
bool bench_makespans(const bench_options *options);
bool bench_fitting(const bench_options *options);
bool bench_proofs(const bench_options *options);
bool bench_service(const bench_options *options);
bool bench_tardiness(const bench_options *options);
bool bench_resistance(const bench_options *options);
bool bench_plants(const bench_options *options);
bool bench_works(const bench_options *options);
bool bench_questions(const bench_options *options);
bool bench_shapes(const bench_options *options);
bool bench_choices(const bench_options *options);
bool bench_policies(const bench_options *options);
bool bench_deadlines(const bench_options *options);
bool bench_growth(const bench_options *options);
bool bench_workbooks(const bench_options *options);
bool bench_refusals(const bench_options *options);

/* shared.c */
extern sjssp_error bench_error;
/* Exit with the message in bench_error unless the status is SJSSP_OK. */
void must(sjssp_status status);

/* A solve on two threads. What is zero is left at the library's default. */
typedef struct bench_run {
    const char *objective, *solver;
    double seconds, iterations, scenarios;
    int seed;
    const sjssp_schedule *start;
    const char *rule;
} bench_run;

sjssp_config *bench_config(bench_run run);
sjssp_result *bench_solve(const sjssp_instance *instance, bench_run run);
/* Only the value. */
double bench_value(const sjssp_instance *instance, bench_run run);

sjssp_instance *bench_read(const bench_options *options, const char *file);
/* A file of the data folder. If it cannot be opened, the run ends. */
FILE *bench_open(const bench_options *options, const char *file);
bool bench_wants(const bench_options *options, const sjssp_instance *instance);

/* Random routes that visit each machine once, in an instance that is still open. */
sjssp_instance *bench_routes(int jobs, int machines, int seed);
double bench_job_work(const sjssp_instance *instance, int32_t job);

/* policy_shops.c: how the demand for machine types is spread. */
typedef enum demand { DEMAND_SKEWED, DEMAND_RANDOM, DEMAND_BALANCED, DEMAND_KINDS } demand;
/* With `scale` times the jobs, operations and machines, and this share of the jobs uncertain. */
sjssp_instance *bench_factory(demand kind, double uncertain, int scale, int seed);

/* large_shops.c: a rich one has shifts, units, lags and perhaps setups. */
typedef enum large_shop { SHOP_PLAIN, SHOP_MANY_JOBS, SHOP_GAMMA, SHOP_RICH } large_shop;
extern const char *const bench_shop_names[];
sjssp_instance *bench_large_shop(large_shop kind, int operations, bool setups);

/* usage.c */
typedef struct bench_usage {
    double seconds, megabytes;
} bench_usage;

double bench_now(void);
/*
 * Do work, which returns its seconds, in a new process with this much address space, or 0 for any.
 */
bench_usage bench_apart(double (*work)(const void *), const void *context, size_t bytes);

const char *verdict(bool met);

#endif
