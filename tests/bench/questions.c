/* How long a planner waits for a quote and an explanation, and whether they hold on fresh runs. */
#include "../support/plant.h"
#include "bench.h"

#include <math.h>

enum { ORDERS = 150, FRESH_SEED = 99, FRESH_SCENARIOS = 4000 };
static const double MOST_SECONDS = 5, LEVEL = 0.9;

static sjssp_schedule *plan_without_last(const sjssp_instance *all, double seconds)
{
    sjssp_instance *shop;
    sjssp_result *result;
    sjssp_schedule *plan;
    sjssp_config *config = bench_config((bench_run){.seconds = seconds});
    must(sjssp_instance_copy(all, &shop, &bench_error));
    must(sjssp_instance_remove_job(shop, ORDERS, &bench_error));
    must(sjssp_instance_finish(shop, &bench_error));
    must(sjssp_plan(shop, NULL, config, &result, &bench_error));
    must(sjssp_result_schedule(result, &plan, &bench_error));
    sjssp_result_free(result);
    sjssp_config_free(config);
    sjssp_instance_free(shop);
    return plan;
}

/* With the date as the new order's due date, its chance of being on time is how often that holds.
 */
static double share_held(const sjssp_result *planned, double date)
{
    sjssp_schedule *plan;
    sjssp_instance *shop;
    sjssp_result *fresh;
    sjssp_config *config =
        bench_config((bench_run){.scenarios = FRESH_SCENARIOS, .seed = FRESH_SEED});
    must(sjssp_result_schedule(planned, &plan, &bench_error));
    must(sjssp_instance_copy(sjssp_schedule_instance(plan), &shop, &bench_error));
    must(sjssp_instance_set_number(shop, SJSSP_JOB_DUE, ORDERS, date, &bench_error));
    must(sjssp_instance_finish(shop, &bench_error));
    must(sjssp_evaluate(shop, plan, NULL, config, &fresh, &bench_error));
    double share = sjssp_result_job_on_time(fresh, ORDERS);
    sjssp_result_free(fresh);
    sjssp_config_free(config);
    sjssp_instance_free(shop);
    sjssp_schedule_free(plan);
    return share;
}

/* Returns the longer of the two waits. */
static double ask(const char *kind, sjssp_instance *all, int seed, double seconds)
{
    sjssp_schedule *plan = plan_without_last(all, seconds);
    sjssp_config *config = bench_config((bench_run){0});
    sjssp_answer *quote, *explanation;
    sjssp_result *planned;
    double began = bench_now();
    must(sjssp_quote(plan, all, LEVEL, config, &quote, &planned, &bench_error));
    double quoted = bench_now();
    must(sjssp_explain(plan, -1, NULL, config, &explanation, &bench_error));
    double explained = bench_now();
    double saving = fmax(sjssp_answer_number(explanation, "remedies", 0, "saving"),
                         sjssp_answer_number(explanation, "staffed_remedies", 0, "saving"));
    printf("%-6s %4d %7.1f %9.0f %6.1f%% %9.1f %9.0f %10.1f%%\n", kind, seed, quoted - began,
           sjssp_answer_number(quote, "", 0, "scenarios"),
           100 * share_held(planned, sjssp_answer_number(quote, "quotes", 0, "time")),
           explained - quoted, sjssp_answer_number(explanation, "", 0, "scenarios"),
           100 * saving / sjssp_answer_number(explanation, "", 0, "value"));
    sjssp_answer_free(quote);
    sjssp_answer_free(explanation);
    sjssp_result_free(planned);
    sjssp_config_free(config);
    sjssp_schedule_free(plan);
    sjssp_instance_free(all);
    return fmax(quoted - began, explained - quoted);
}

bool bench_questions(const bench_options *options)
{
    double longest = 0, seconds = OR_DEFAULT(options->seconds, 5);
    printf("Questions on %d orders\nshop   seed quote s scenarios    held explain s scenarios best "
           "remedy\n",
           ORDERS);
    for (int seed = 1; seed <= OR_DEFAULT(options->seeds, 3); seed++) {
        longest = fmax(
            longest, ask("plant", plant_new(ORDERS + 1, plant_centres(ORDERS), 0.3, (uint64_t)seed),
                         seed, seconds));
        longest =
            fmax(longest, ask("works", works_new(ORDERS + 1, 0.3, (uint64_t)seed), seed, seconds));
    }
    printf("The longest wait is %.1f s (target %.0f): %s\n\n", longest, MOST_SECONDS,
           verdict(longest <= MOST_SECONDS));
    return longest <= MOST_SECONDS;
}
