/*
 * The test bed of Khatami et al. (2015): the exact solver on the service level by PERT, with the
 * deadline at a heuristic's makespan on the means, and 5% later.
 */
#include "bench.h"
#include "random/rng.h"

#include <math.h>
#include <stdio.h>

enum { HEURISTIC_ITERATIONS = 2000 };
static const double TARGET = 3, FIRST_LIMIT = 60, LATER_LIMIT = 10;

static sjssp_instance *khatami_shop(int jobs, int machines, int number)
{
    int seed = 10 * jobs + machines + 401 * number;
    sjssp_instance *shop = bench_routes(jobs, machines, seed);
    sj_rng rng = {(uint64_t)seed};
    for (int32_t op = 0; op < jobs * machines; op++) {
        double mean = 5 + sj_rng_below(&rng, 95);
        double normal[] = {mean, mean * sqrt(0.1 * (1 - sj_rng_unit(&rng)))};
        must(sjssp_instance_set_distribution(shop, SJSSP_OPERATION_DURATION, op, "normal", normal,
                                             2, &bench_error));
    }
    must(sjssp_instance_finish(shop, &bench_error));
    return shop;
}

typedef struct totals {
    double count, proved, seconds, longest, value, gap, simulated;
} totals;

static void prove(const sjssp_instance *shop, double deadline, double seconds, totals *size,
                  totals *all)
{
    char spec[96];
    snprintf(spec, sizeof spec, "service-level:model=pert,deadline=%.2f", deadline);
    sjssp_result *result = bench_solve(shop, (bench_run){spec, "exact", seconds});
    for (totals *sum = size; sum; sum = sum == size ? all : NULL) {
        sum->count++;
        sum->proved += sjssp_result_stop_reason(result) == SJSSP_STOP_OPTIMAL;
        sum->seconds += sjssp_result_elapsed(result);
        sum->longest = fmax(sum->longest, sjssp_result_elapsed(result));
        sum->value += sjssp_result_value(result);
        sum->gap += sjssp_result_bound(result) - sjssp_result_value(result);
        sum->simulated += sjssp_result_simulated_probability(result);
    }
    sjssp_result_free(result);
}

static void print_row(const char *name, const totals sums[2])
{
    printf("%-5s", name);
    for (const totals *t = sums; t < sums + 2; t++)
        printf(" | %3.0f/%-3.0f %7.3f %7.3f %6.3f %6.4f %9.3f", t->proved, t->count,
               t->seconds / t->count, t->longest, t->value / t->count, t->gap / t->count,
               t->simulated / t->count);
    putchar('\n');
}

bool bench_service(const bench_options *options)
{
    const char *columns = " |  proved seconds longest   PERT    gap simulated";
    printf("Service level by PERT: means at the heuristic's deadline, and 5%% later\nsize %s%s\n",
           columns, columns);
    totals all[2] = {{0}};
    bool ten_proved = true;
    for (int size = 0; size < 12; size++) {
        int jobs = 10 + 10 * (size / 3), machines = 3 + size % 3;
        totals sums[2] = {{0}};
        for (int number = 0; number < OR_DEFAULT(options->instances, 5); number++) {
            sjssp_instance *shop = khatami_shop(jobs, machines, number);
            if (bench_wants(options, shop)) {
                double deadline =
                    bench_value(shop, (bench_run){"nominal", "tabu", 0, HEURISTIC_ITERATIONS});
                prove(shop, deadline, FIRST_LIMIT, &sums[0], &all[0]);
                prove(shop, 1.05 * deadline,
                      OR_DEFAULT(options->seconds, jobs == 10 ? LATER_LIMIT : 3), &sums[1],
                      &all[1]);
            }
            sjssp_instance_free(shop);
        }
        ten_proved &= jobs > 10 || sums[1].proved == sums[1].count;
        char name[16];
        snprintf(name, sizeof name, "%dx%d", jobs, machines);
        if (sums->count > 0)
            print_row(name, sums);
    }
    if (all->count == 0)
        return true;
    print_row("all", all);
    bool met = all->proved == all->count && all->seconds <= TARGET * all->count;
    printf("All proved at the first deadline, in %g s on average: %s\n", TARGET, verdict(met));
    printf("All of ten jobs proved at the later one, in %g s each: %s\n\n",
           OR_DEFAULT(options->seconds, LATER_LIMIT), verdict(ten_proved));
    return met && ten_proved;
}
