/* Reading and writing a workbook of 100,000 operations. Each runs in a process of its own. */
#include "bench.h"

#include <stdlib.h>
#include <unistd.h>

static double write_workbook(const void *path)
{
    sjssp_instance *shop;
    must(sjssp_instance_copy(bench_large_shop(SHOP_MANY_JOBS, 100000, false), &shop, &bench_error));
    /* As in an export, each row repeats the two dates of its order. */
    must(sjssp_instance_set_time_unit(shop, "minute", &bench_error));
    must(sjssp_instance_set_origin(shop, "2027-01-04", &bench_error));
    for (int32_t job = 0; job < sjssp_instance_job_count(shop); job++) {
        must(sjssp_instance_set_number(shop, SJSSP_JOB_RELEASE, job, job + 1, &bench_error));
        must(sjssp_instance_set_number(shop, SJSSP_JOB_DUE, job, job + 9000, &bench_error));
    }
    must(sjssp_instance_finish(shop, &bench_error));
    double began = bench_now();
    must(sjssp_instance_write_file(shop, path, "xlsx", &bench_error));
    return bench_now() - began;
}

static double read_workbook(const void *path)
{
    sjssp_instance *shop;
    double began = bench_now();
    must(sjssp_instance_read_file(path, NULL, &shop, &bench_error));
    return bench_now() - began;
}

bool bench_workbooks(const bench_options *options)
{
    (void)options;
    char path[] = "sjssp-bench-XXXXXX";
    if (close(mkstemp(path)) != 0)
        exit(2);
    bench_usage writing = bench_apart(write_workbook, path, 0),
                reading = bench_apart(read_workbook, path, 0);
    unlink(path);
    bool met = reading.seconds <= 3 && reading.megabytes <= 300;
    puts("Workbooks: 100,000 operations. Target: read in 3 s and 300 MB.");
    printf("write %5.2f s %4.0f MB\nread  %5.2f s %4.0f MB  %s\n", writing.seconds,
           writing.megabytes, reading.seconds, reading.megabytes, verdict(met));
    return met;
}
