/*
 * On a large shop every step can be given up. Wherever that happens, what comes back must be whole
 * and true. How soon it comes is for the benchmarks.
 */
#include "support/check.h"

static sjssp_instance *large_shop(void)
{
    sjssp_instance *undated = generated(170, 100, 7, "lognormal:0.3"), *shop;
    OK(sjssp_instance_copy(undated, &shop, &last));
    for (int32_t job = 0; job < 170; job++)
        OK(sjssp_instance_set_number(shop, SJSSP_JOB_DUE, job, 5000 + 30 * job, &last));
    OK(sjssp_instance_finish(shop, &last));
    sjssp_instance_free(undated);
    return shop;
}

static int stop_at_stage(const sjssp_progress *progress, void *stage)
{
    return strcmp(progress->stage, stage) == 0;
}

/* The stages at which to cancel, and then time limits that run out within one step or another. */
static const char *const stages[] = {"means", "scenarios", "formula", "prices", "simulation"};
static const double limits[] = {1e-9, 0.02, 0.06, 0.15};
enum { ENDINGS = COUNT(stages) + COUNT(limits) };

static sjssp_config *ending(int number)
{
    char options[64];
    bool cancels = number < COUNT(stages);
    snprintf(options, sizeof options, "time_limit=%g change_cost=1 threads=%d",
             cancels ? 0.2 : limits[number - COUNT(stages)], 1 + number % 2);
    sjssp_config *config = config_from(options);
    if (cancels)
        OK(sjssp_config_set_progress(config, stop_at_stage, (void *)stages[number], &last));
    return config;
}

/* The result's figures are those of an unhurried evaluation on as many scenarios. */
static void check_true(const sjssp_result *result, const char *objective)
{
    char options[64];
    assert_true(sjssp_result_scenarios(result) >= 4);
    snprintf(options, sizeof options, "scenarios=%d", (int)sjssp_result_scenarios(result));
    sjssp_schedule *schedule = schedule_of(result);
    sjssp_result *again = evaluate(schedule, objective, options);
    double value = sjssp_result_value(result), makespan = sjssp_result_makespan_mean(result);
    NEAR(sjssp_result_value(again), value, 1e-9 * value);
    NEAR(sjssp_result_makespan_mean(again), makespan, 1e-9 * makespan);
    for (int32_t op = 0; op < 17000; op++)
        NEAR(sjssp_result_criticality(again, op), sjssp_result_criticality(result, op), 1e-12);
    sjssp_result_free(again);
    sjssp_schedule_free(schedule);
}

TEST(a_solve_that_is_cut_short_reports_the_truth)
{
    static const char *const objectives[] = {"expected", "cvar:measure=tardiness", "utility",
                                             "chance", "worst-case:gamma=20"};
    sjssp_instance *shop = large_shop();
    for (int i = 0; i < COUNT(objectives) * ENDINGS; i += STRIDE) {
        sjssp_config *config = ending(i % ENDINGS);
        sjssp_result *result = solve_with(shop, objectives[i / ENDINGS], config);
        assert_true(sjssp_result_stop_reason(result) == SJSSP_STOP_CANCELLED ||
                    sjssp_result_stop_reason(result) == SJSSP_STOP_TIME_LIMIT);
        check_true(result, objectives[i / ENDINGS]);
        sjssp_result_free(result);
        sjssp_config_free(config);
    }
    sjssp_instance_free(shop);
}

TEST(a_replan_that_is_cut_short_reports_the_truth)
{
    sjssp_instance *shop = large_shop();
    sjssp_schedule *old = job_by_job(shop);
    for (int i = 0; i < ENDINGS; i += STRIDE) {
        sjssp_config *config = ending(i);
        sjssp_result *result;
        OK(sjssp_replan(shop, old, NULL, config, &result, &last));
        check_true(result, "expected");
        sjssp_result_free(result);
        sjssp_config_free(config);
    }
    sjssp_schedule_free(old);
    sjssp_instance_free(shop);
}

TEST(a_policy_that_is_cut_short_can_be_stored_and_followed)
{
    sjssp_instance *shop = large_shop();
    int without_mean_method = 0;
    for (int i = 0; i < ENDINGS; i += STRIDE) {
        sjssp_config *config = ending(i);
        sjssp_policy *policy;
        OK(sjssp_policy_solve(shop, NULL, config, &policy, &last));
        assert_true(sjssp_policy_scenarios(policy) >= 2);
        assert_true(sjssp_policy_bound(policy) <= sjssp_policy_expected_cost(policy));
        without_mean_method += isnan(sjssp_policy_mean_method_cost(policy)) != 0;
        sjssp_policy *copy = reloaded(policy);
        assert_int_equal(isnan(sjssp_policy_mean_method_cost(copy)),
                         isnan(sjssp_policy_mean_method_cost(policy)));
        int32_t first[2];
        OK(sjssp_policy_next(policy, 9000, &first[0], NULL, NULL, NULL, &last));
        OK(sjssp_policy_next(copy, 9000, &first[1], NULL, NULL, NULL, &last));
        assert_true(first[0] >= 0 && first[0] == first[1]);
        sjssp_policy_free(copy);
        sjssp_policy_free(policy);
        sjssp_config_free(config);
    }
    assert_true(without_mean_method > 0);
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {RUN(a_solve_that_is_cut_short_reports_the_truth),
                                       RUN(a_replan_that_is_cut_short_reports_the_truth),
                                       RUN(a_policy_that_is_cut_short_can_be_stored_and_followed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
