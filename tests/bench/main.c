#include "bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    bool (*run)(const bench_options *);
    bool needs_data;
} parts[] = {
    /* These two come first, as their processes inherit this one's memory. */
    {"workbooks", bench_workbooks, false}, {"growth", bench_growth, false},
    {"plants", bench_plants, false},       {"refusals", bench_refusals, false},
    {"deadlines", bench_deadlines, false}, {"kernels", bench_kernels, false},
    {"classics", bench_classics, true},    {"makespans", bench_makespans, true},
    {"proofs", bench_proofs, true},        {"service", bench_service, false},
    {"tardiness", bench_tardiness, true},  {"resistance", bench_resistance, true},
    {"fitting", bench_fitting, true},      {"policies", bench_policies, false},
    {"shapes", bench_shapes, false},       {"choices", bench_choices, true},
    {"works", bench_works, false},         {"questions", bench_questions, false}};

static int usage(void)
{
    fputs("usage: bench [DATA] [--only PART] [--size 10x10] [--instances N] [--seconds S]\n"
          "             [--seeds N]\nParts, with * if they need the data folder:",
          stderr);
    for (int p = 0; p < COUNT(parts); p++)
        fprintf(stderr, " %s%s", parts[p].name, parts[p].needs_data ? "*" : "");
    fputs("\nExits with 1 if a target is missed.\n", stderr);
    return 2;
}

int main(int argc, char **argv)
{
    bench_options options = {0};
    const char *only = NULL;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        if (word[0] != '-')
            options.data = word;
        else if (++i < argc && strcmp(word, "--only") == 0)
            only = argv[i];
        else if (i < argc && strcmp(word, "--size") == 0)
            options.size = argv[i];
        else if (i < argc && strcmp(word, "--instances") == 0)
            options.instances = (int)strtol(argv[i], NULL, 10);
        else if (i < argc && strcmp(word, "--seconds") == 0)
            options.seconds = strtod(argv[i], NULL);
        else if (i < argc && strcmp(word, "--seeds") == 0)
            options.seeds = (int)strtol(argv[i], NULL, 10);
        else
            return usage();
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool met = true, ran = false;
    for (int p = 0; p < COUNT(parts); p++) {
        if ((only && strcmp(only, parts[p].name) != 0) || (parts[p].needs_data && !options.data))
            continue;
        met &= parts[p].run(&options);
        ran = true;
    }
    return ran ? !met : usage();
}
