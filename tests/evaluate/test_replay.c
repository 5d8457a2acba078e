/* What comes of running a result's scenarios again: spreads, the mean plan, archives and pages. */
#include "support/toy.h"

/* Of an operation's start or end over the outcomes in which its order comes; or for a NaN level,
 * the mean. */
static double by_hand(const toy *shop, const toy_plan *plan, int op, bool end, double level)
{
    double time[TOY_OUTCOMES], chance[TOY_OUTCOMES], came = 0, sum = 0, least = INFINITY;
    for (int s = 0; s < TOY_OUTCOMES; s++) {
        toy_times t = toy_run(shop, plan, s, -1);
        time[s] = end ? t.end[op] : t.start[op];
        chance[s] = t.absent[op / TOY_STEPS] ? 0 : t.chance;
        came += chance[s];
        sum += chance[s] > 0 ? chance[s] * time[s] : 0;
    }
    for (int s = 0; s < TOY_OUTCOMES; s++) {
        double within = 0;
        for (int other = 0; other < TOY_OUTCOMES; other++)
            within += chance[other] * (time[other] <= time[s]);
        least = chance[s] > 0 && within >= level * came ? fmin(least, time[s]) : least;
    }
    return isnan(level) ? sum / came : least;
}

TEST(the_spread_of_operations_and_the_mean_of_jobs_are_as_by_hand)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        toy shop = toy_random(seed, TOY_ALL);
        toy_plan plan = toy_random_plan(&shop, seed);
        sjssp_instance *instance = toy_instance(&shop);
        sjssp_schedule *schedule = toy_schedule(&shop, instance, &plan);
        sjssp_result *result = evaluate(schedule, "expected", "");
        double starts[TOY_OPS], ends[TOY_OPS], level = seed % 2 ? 0.137 : 0.861;
        OK(sjssp_result_operation_quantiles(result, level, starts, ends, TOY_OPS, &last));
        for (int op = 0; op < TOY_OPS; op++) {
            NEAR(starts[op], by_hand(&shop, &plan, op, false, level), 1e-9);
            NEAR(ends[op], by_hand(&shop, &plan, op, true, level), 1e-9);
        }
        for (int job = 0; job < TOY_JOBS; job++)
            NEAR(sjssp_result_job_mean(result, job),
                 by_hand(&shop, &plan, (job + 1) * TOY_STEPS - 1, true, NAN), 1e-9);
        FAILS(sjssp_result_operation_quantiles(result, 2, starts, NULL, TOY_OPS, &last),
              SJSSP_ERROR_ARGUMENT, "level is 2");
        FAILS(sjssp_result_operation_quantiles(result, 1, starts, NULL, 3, &last),
              SJSSP_ERROR_ARGUMENT, "room for 3 of 9");
        sjssp_result_free(result);
        sjssp_schedule_free(schedule);
        sjssp_instance_free(instance);
    }
}

TEST(the_mean_plan_meets_the_same_scenarios)
{
    sjssp_instance *shop = generated(8, 5, 3, "lognormal:0.4");
    sjssp_result *result = solve(shop, "expected", "iteration_limit=3000 scenarios=1000"), *plain,
                 *none;
    OK(sjssp_result_mean_plan(result, &plain, &last));
    assert_true(sjssp_result_value(plain) == sjssp_result_mean_plan_value(result));
    NEAR(sjssp_result_makespan_mean(plain), sjssp_result_mean_plan_value(result), 1e-9);
    const double *chances, *makespans = sjssp_result_makespans(plain, &chances);
    double sum = 0, ends[40];
    for (int s = 0; s < 1000; s++)
        sum += makespans[s];
    NEAR(sum / 1000, sjssp_result_value(plain), 1e-9);
    assert_null(chances);
    OK(sjssp_result_operation_quantiles(plain, 0.7, NULL, ends, 40, &last));
    assert_true(ends[4] == sjssp_result_job_quantile(plain, 0, 0.7));
    OK(sjssp_result_mean_plan(plain, &none, &last));
    assert_null(none);
    sjssp_result_free(result);
    sjssp_result_free(plain);
    sjssp_instance_free(shop);
}

/* Frees the result. */
static void check_archive(sjssp_result *result)
{
    static const char *const formats[] = {"json", "csv", "html", "archive"};
    char *archive, *texts[2];
    size_t size;
    sjssp_result *again;
    OK(sjssp_result_write_memory(result, "archive", &archive, &size, &last));
    OK(sjssp_result_read_memory(archive, size, NULL, &again, &last));
    for (int i = 0; i < COUNT(formats); i++) {
        OK(sjssp_result_write_memory(result, formats[i], &texts[0], NULL, &last));
        OK(sjssp_result_write_memory(again, formats[i], &texts[1], NULL, &last));
        size_t same = 0;
        while (texts[0][same] && texts[0][same] == texts[1][same])
            same++;
        EXPECT(texts[0][same] == texts[1][same], "%s: %.200s became %.200s", formats[i],
               texts[0] + same, texts[1] + same);
        EXPECT(!strstr(texts[0], "nan") && !strstr(texts[0], "inf"), "%s", texts[0]);
        sjssp_text_free(texts[0]);
        sjssp_text_free(texts[1]);
    }
    sjssp_text_free(archive);
    sjssp_result_free(again);
    sjssp_result_free(result);
}

TEST(an_archive_gives_the_same_result_and_the_same_page)
{
    static const char *const objectives[] = {"cvar:measure=tardiness", "protection",
                                             "service-level:deadline=30,model=pert",
                                             "utility:penalty=9"};
    for (uint64_t seed = 0; seed < 24; seed++) {
        toy shop = toy_random(seed, seed % 4 ? TOY_WAITS + TOY_CHOICE : TOY_ALL);
        toy_plan plan = toy_random_plan(&shop, seed);
        const char *options =
            seed % 8 < 4 ? "iteration_limit=200" : "iteration_limit=200 timing=planned";
        if (seed % 3 == 0)
            toy_advance(&shop, &plan, 0, 4 + (int)seed);
        sjssp_instance *instance = toy_instance(&shop), *noisy;
        OK(sjssp_instance_with_noise(instance, "gamma:0.2", &noisy, &last));
        check_archive(solve(seed % 5 ? instance : noisy, objectives[seed % 4], options));
        sjssp_instance_free(noisy);
        sjssp_instance_free(instance);
    }
}

TEST(an_archive_keeps_what_replanning_changed)
{
    sjssp_instance *shop = generated(4, 3, 1, "normal:0.2");
    sjssp_schedule *old = job_by_job(shop);
    sjssp_config *config = config_from("iteration_limit=500 scenarios=100");
    sjssp_result *result;
    OK(sjssp_replan(shop, old, NULL, config, &result, &last));
    char *text = result_text(result);
    assert_non_null(strstr(text, "moved"));
    check_archive(result);
    FAILS(sjssp_result_read_memory(text, strlen(text), NULL, &result, &last), SJSSP_ERROR_INPUT,
          "sjssp-result");
    sjssp_text_free(text);
    FAILS(sjssp_schedule_write_memory(old, "html", &text, NULL, &last), SJSSP_ERROR_UNSUPPORTED,
          "only the result");
    sjssp_config_free(config);
    sjssp_schedule_free(old);
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_spread_of_operations_and_the_mean_of_jobs_are_as_by_hand),
        RUN(the_mean_plan_meets_the_same_scenarios),
        RUN(an_archive_gives_the_same_result_and_the_same_page),
        RUN(an_archive_keeps_what_replanning_changed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
