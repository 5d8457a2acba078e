/* Time and memory from 10,000 to 100,000 operations. Each task runs in a process of its own. */
#include "bench.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct task {
    const char *name, *format, *objective;
    large_shop shop;
    int operations;
} task;

static double read_text(const void *context)
{
    const task *t = context;
    sjssp_instance *shop = bench_large_shop(t->shop, t->operations, true);
    char *text;
    size_t size;
    must(sjssp_instance_write_memory(shop, t->format, &text, &size, &bench_error));
    sjssp_instance_free(shop);
    double began = bench_now();
    must(sjssp_instance_read_memory(text, size, NULL, &shop, &bench_error));
    return bench_now() - began;
}

static double simulate(const void *context)
{
    const task *t = context;
    sjssp_instance *shop = bench_large_shop(t->shop, t->operations, true);
    sjssp_result *result = bench_solve(shop, (bench_run){.seconds = 1e-3});
    sjssp_config *config = bench_config((bench_run){0});
    sjssp_schedule *plan;
    must(sjssp_result_schedule(result, &plan, &bench_error));
    must(sjssp_config_set(config, "scenarios", "4096", &bench_error));
    double began = bench_now();
    must(sjssp_evaluate(shop, plan, NULL, config, &result, &bench_error));
    return bench_now() - began;
}

/* These run to their time limit, so only their memory tells. */
static double solve(const void *context)
{
    const task *t = context;
    sjssp_instance *shop = bench_large_shop(t->shop, t->operations, true);
    sjssp_policy *policy;
    char *text;
    if (t->objective)
        must(sjssp_result_write_memory(bench_solve(shop, (bench_run){t->objective, .seconds = 4}),
                                       NULL, &text, NULL, &bench_error));
    else
        must(sjssp_policy_solve(shop, NULL, bench_config((bench_run){.seconds = 4}), &policy,
                                &bench_error));
    return NAN;
}

static bool compare(double (*work)(const void *), task t)
{
    bench_usage least[2] = {{INFINITY}, {INFINITY}};
    for (int run = 0; run < (work == solve ? 2 : 10); run++) {
        t.operations = run % 2 ? 100000 : 10000;
        bench_usage usage = bench_apart(work, &t, 0);
        if (!(usage.seconds >= least[run % 2].seconds))
            least[run % 2] = usage;
    }
    double slower = least[1].seconds / least[0].seconds;
    double larger = least[1].megabytes / least[0].megabytes;
    bool met = !(slower > 15) && larger <= 15 && least[1].megabytes < 500;
    printf("%-26s %7.1f %7.1f %5.1f %6.0f %6.0f %5.1f  %s\n", t.name, 1e3 * least[0].seconds,
           1e3 * least[1].seconds, slower, least[0].megabytes, least[1].megabytes, larger,
           verdict(met));
    return met;
}

bool bench_growth(const bench_options *options)
{
    (void)options;
    puts("Growth: milliseconds, and peak megabytes, at 10,000 and 100,000 operations, and their\n"
         "ratios. Target: a ratio of at most 15, and under 500 MB.");
    bool met = compare(read_text, (task){"read JSON", "json"});
    met &= compare(read_text, (task){"read CSV", "csv"});
    met &= compare(simulate, (task){"simulate"});
    met &= compare(simulate, (task){"simulate, rich", .shop = SHOP_RICH});
    met &= compare(solve, (task){"solve makespan", NULL, "expected"});
    met &= compare(solve, (task){"solve tardiness, many jobs", NULL, "expected:measure=tardiness",
                                 SHOP_MANY_JOBS});
    met &= compare(solve, (task){"solve makespan, rich", NULL, "expected", SHOP_RICH});
    met &= compare(solve, (task){"policy"});
    return met;
}
