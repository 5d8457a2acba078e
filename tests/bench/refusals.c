/* Files past the limits are refused quickly, and those well within them are read, in 2 GiB. */
#include "bench.h"
#include "support/oversize.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct reading {
    const char *path, *words; /* null words for a file that must be read */
} reading;

static double read_file(const void *context)
{
    const reading *r = context;
    sjssp_instance *shop;
    double began = bench_now();
    sjssp_status status = sjssp_instance_read_file(r->path, NULL, &shop, &bench_error);
    if (!r->words || !strstr(bench_error.message, r->words))
        must(status);
    return (status == SJSSP_OK) == !r->words ? bench_now() - began : INFINITY;
}

static bool show(const char *name, reading r)
{
    bench_usage usage = bench_apart(read_file, &r, (size_t)1 << 31);
    bool met = usage.seconds <= (r.words ? 1 : 1e3);
    printf("%-30s %6.0f %6.0f  %s\n", name, 1e3 * usage.seconds, usage.megabytes, verdict(met));
    return met;
}

static double write_million(const void *context)
{
    const reading *r = context;
    must(sjssp_instance_write_file(bench_large_shop(SHOP_PLAIN, 1000000, false), r->path, r->words,
                                   &bench_error));
    return 0;
}

bool bench_refusals(const bench_options *options)
{
    (void)options;
    char path[] = "refusals-XXXXXX";
    int descriptor = mkstemp(path);
    if (descriptor < 0 || ftruncate(descriptor, (1 << 29) + 1) != 0 || close(descriptor) != 0)
        return false;
    puts("Refusals: milliseconds and peak megabytes, with 2 GiB of address space. Target: 1 s.");
    bool met = show("bytes", (reading){path, "too many bytes"});
    met &= show("a stream without end", (reading){"/dev/zero", "too many bytes"});
    for (const oversize *text = oversizes; text->name; text++) {
        FILE *file = fopen(path, "w");
        if (!file)
            return false;
        oversize_write(text, file);
        fclose(file);
        met &= show(text->name, (reading){path, text->words});
    }
    bench_apart(write_million, &(reading){path, "json"}, 0);
    met &= show("a million in JSON, read", (reading){path});
    bench_apart(write_million, &(reading){path, "csv"}, 0);
    met &= show("a million in CSV, read", (reading){path});
    unlink(path);
    return met;
}
