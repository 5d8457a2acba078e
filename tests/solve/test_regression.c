/*
 * Fails if a search has become worse. Every run is limited by iterations, so the machine's speed
 * does not matter. A case takes the mean over some seeds, and may pass its usual value by a margin
 * of about four standard deviations of that mean, so that a change which only changes the random
 * numbers passes. With a number as its argument, it prints the figures from so many sets of seeds.
 */
#include "support/check.h"
#include "support/plant.h"

#include <stdlib.h>

enum { SEEDS = 4 };

/* Taillard's (1993) sizes and seeds, or a plant's orders and seed. */
typedef struct shop_spec {
    int jobs, machines;
    int64_t seed, machine_seed;
    double spread, lag;
    sjssp_instance *(*make)(int size, double spread, uint64_t seed); /* for other kinds of shop */
    int operators;
} shop_spec;

#define TA01 15, 15, 840612802, 398197754   /* its optimum is 1231 */
#define TA11 20, 15, 533484900, 317419073   /* 1357 */
#define TA41 30, 20, 1841414609, 1357882888 /* 2005 is the best known */

typedef struct quality_case {
    const char *name;
    shop_spec shop;
    const char *objective, *options;
    double usual, margin;
} quality_case;

#define TARDINESS "expected:measure=tardiness"

static const quality_case CASES[] = {
    {"ta11, makespan", {TA11}, "nominal", "iteration_limit=100000", 1378, 0.007},
    {"ta41, makespan", {TA41}, "nominal", "iteration_limit=60000", 2070, 0.013},
    {"40 x 40 in slices, makespan",
     {40, 40, 1, 2},
     "nominal",
     "iteration_limit=40000",
     3365,
     0.009},
    {"ta11 with lags, makespan", {TA11, 0, 10}, "nominal", "iteration_limit=20000", 1479, 0.012},
    {"ta01, expected makespan", {TA01, 0.3}, "expected", "iteration_limit=60000", 1423, 0.005},
    {"ta01, completion",
     {TA01},
     "nominal:measure=completion",
     "iteration_limit=40000",
     16151,
     0.011},
    {"plant, tardiness",
     {100, 0, 2},
     "nominal:measure=tardiness",
     "iteration_limit=12000",
     11052,
     0.2},
    {"plant, fixed order", {60, 0, 2, 0, 0.3}, TARDINESS, "iteration_limit=6000", 26921, 0.07},
    {"plant, with setups and flow",
     {100, 0, 2, 0, 0.3},
     TARDINESS "+10*setup-time+0.1*flow-time",
     "iteration_limit=2000",
     190967,
     0.06},
    {"plant, expected makespan",
     {60, 0, 2, 0, 0.3},
     "expected",
     "iteration_limit=4000",
     11277,
     0.006},
    {"plant, late jobs",
     {100, 0, 2, 0, 0.3},
     "expected:measure=late-jobs",
     "iteration_limit=2000",
     71,
     0.05},
    {"assemblies, fixed order",
     {60, 0, 2, 0, 0.5, .make = assembly_shop_new},
     TARDINESS,
     "iteration_limit=1500",
     319,
     0.2},
    {"families, makespan",
     {80, 0, 2, .make = family_line_new},
     "nominal",
     "iteration_limit=12000",
     1415,
     0.003},
    {"plant, flexible",
     {40, 0, 2, 0, 0.3},
     TARDINESS,
     "iteration_limit=3000 execution=flexible",
     20809,
     0.09},
    {"larger plant, flexible",
     {150, 0, 2, 0, 0.3},
     TARDINESS,
     "iteration_limit=800 execution=flexible",
     101467,
     0.06},
    {"works, flexible",
     {60, 0, 2, 0, 0.3, .make = works_new},
     TARDINESS,
     "iteration_limit=800 execution=flexible",
     27775,
     0.25},
    {"ta01 with operators, makespan",
     {TA01, .operators = 10},
     "nominal",
     "iteration_limit=20000",
     1263,
     0.008},
};

static void add_operators(sjssp_instance *shop, int count)
{
    OK(sjssp_instance_add_resource(shop, "operator", NULL, &last));
    OK(sjssp_instance_set_number(shop, SJSSP_RESOURCE_COUNT, 0, count, &last));
    for (int32_t m = 0; m < sjssp_instance_machine_count(shop); m++)
        OK(sjssp_instance_add_need(shop, SJSSP_OWNER_MACHINE, m, "operator", INFINITY, &last));
}

static sjssp_instance *make_shop(shop_spec spec)
{
    if (spec.make)
        return spec.make(spec.jobs, spec.spread, (uint64_t)spec.seed);
    if (spec.machines == 0)
        return plant_new(spec.jobs, plant_centres(spec.jobs), spec.spread, (uint64_t)spec.seed);
    sjssp_instance *shop, *changed;
    char noise[32];
    OK(sjssp_instance_generate_taillard(spec.jobs, spec.machines, spec.seed, spec.machine_seed,
                                        &shop, &last));
    if (spec.spread > 0) {
        snprintf(noise, sizeof noise, "lognormal:%g", spec.spread);
        OK(sjssp_instance_with_noise(shop, noise, &changed, &last));
    } else {
        OK(sjssp_instance_copy(shop, &changed, &last));
        for (int32_t op = 0; op < sjssp_instance_operation_count(shop); op++)
            OK(sjssp_instance_set_number(changed, SJSSP_OPERATION_LAG, op, spec.lag, &last));
        if (spec.operators > 0)
            add_operators(changed, spec.operators);
        OK(sjssp_instance_finish(changed, &last));
    }
    sjssp_instance_free(shop);
    return changed;
}

static double mean_value(const quality_case *c, int set)
{
    sjssp_instance *shop = make_shop(c->shop);
    double sum = 0;
    for (int seed = set * SEEDS; seed < (set + 1) * SEEDS; seed++) {
        char options[128];
        snprintf(options, sizeof options, "%s scenarios=500 seed=%d", c->options, seed);
        sjssp_result *result = solve(shop, c->objective, options);
        sum += sjssp_result_value(result);
        sjssp_result_free(result);
    }
    sjssp_instance_free(shop);
    return sum / SEEDS;
}

TEST(every_search_is_as_good_as_usual)
{
    QUALITY_ALONE();
    int worse = 0;
    for (const quality_case *c = CASES; c < CASES + COUNT(CASES); c++) {
        double value = mean_value(c, 0), excess = value / c->usual - 1;
        worse += !(excess <= c->margin);
        print_message("%-28s %10.1f %+6.2f%%%s\n", c->name, value, 100 * excess,
                      excess <= c->margin ? "" : "  WORSE");
    }
    assert_int_equal(worse, 0);
}

static void print_figures(int sets)
{
    for (const quality_case *c = CASES; c < CASES + COUNT(CASES); c++) {
        double sum = 0, squares = 0;
        for (int set = 0; set < sets; set++) {
            double value = mean_value(c, set);
            sum += value;
            squares += value * value;
        }
        double mean = sum / sets, sd = sqrt(fmax(squares - sum * mean, 0) / (sets - 1));
        printf("%-28s usual %.0f, margin %.4f\n", c->name, mean, 4 * sd / mean);
    }
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {RUN(every_search_is_as_good_as_usual)};
    if (argc == 1)
        return cmocka_run_group_tests(tests, NULL, NULL);
    print_figures((int)strtol(argv[1], NULL, 10));
    return 0;
}
