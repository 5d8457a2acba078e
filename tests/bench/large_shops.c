/* Shops of any size, for the benchmarks of limits and of growth. */
#include "bench.h"

const char *const bench_shop_names[] = {"plain", "many jobs", "gamma", "rich"};

static void enrich(sjssp_instance *shop, bool setups)
{
    static const char *const families[] = {"steel", "brass", "zinc"};
    int32_t machines = sjssp_instance_machine_count(shop);
    must(sjssp_instance_set_time_unit(shop, "minute", &bench_error));
    must(sjssp_instance_set_origin(shop, "2026-03-02T06:00", &bench_error));
    must(sjssp_instance_set_shifts(shop, SJSSP_WHOLE_SHOP, "mon-fri 06:00-22:00", &bench_error));
    for (int32_t m = 0; m < machines; m++) {
        must(sjssp_instance_set_number(shop, SJSSP_MACHINE_COUNT, m, 1 + m % 2, &bench_error));
        for (int pair = 0; setups && pair < 9; pair++)
            must(sjssp_instance_set_setup(shop, m, families[pair / 3], families[pair % 3],
                                          pair % 4 ? 10 : 0, &bench_error));
    }
    for (int32_t op = 0; op < sjssp_instance_operation_count(shop); op++) {
        must(sjssp_instance_set_family(shop, op, families[op % 3], &bench_error));
        must(sjssp_instance_set_number(shop, SJSSP_OPERATION_LAG, op, op % 5 ? 0 : 20,
                                       &bench_error));
    }
}

sjssp_instance *bench_large_shop(large_shop kind, int operations, bool setups)
{
    int machines = kind == SHOP_MANY_JOBS ? 10 : 100, jobs = operations / machines;
    sjssp_instance *shop = bench_routes(jobs, machines, 1), *noisy;
    for (int32_t job = 0; job < jobs; job++)
        must(sjssp_instance_set_number(shop, SJSSP_JOB_DUE, job,
                                       bench_job_work(shop, job) + 50 * job, &bench_error));
    if (kind == SHOP_RICH)
        enrich(shop, setups);
    must(sjssp_instance_with_noise(shop, kind == SHOP_GAMMA ? "gamma:0.3" : "lognormal:0.3", &noisy,
                                   &bench_error));
    sjssp_instance_free(shop);
    return noisy;
}
