/* What the exact solver returns and claims on shops that are too large to enumerate. */
#include "support/check.h"

static void expect(sjssp_result *result, sjssp_optimality optimality, sjssp_stop_reason reason)
{
    assert_int_equal(sjssp_result_optimality(result), optimality);
    assert_int_equal(sjssp_result_stop_reason(result), reason);
    assert_true(sjssp_result_bound(result) <= sjssp_result_value(result));
    sjssp_result_free(result);
}

TEST(at_a_limit_the_bound_and_the_value_enclose_the_published_optimum)
{
    sjssp_instance *ta01;
    OK(sjssp_instance_generate_taillard(15, 15, 840612802, 398197754, &ta01, &last));
    sjssp_result *result = solve(ta01, "nominal", "solver=exact iteration_limit=3000");
    assert_in_range(sjssp_result_bound(result), 1000, 1231);
    assert_in_range(sjssp_result_value(result), 1231, 1400);
    assert_in_range(sjssp_result_iterations(result), 2990, 3000);
    expect(result, SJSSP_SCHEDULE_FEASIBLE, SJSSP_STOP_ITERATION_LIMIT);
    expect(solve(ta01, "nominal", "solver=exact time_limit=0"), SJSSP_SCHEDULE_FEASIBLE,
           SJSSP_STOP_TIME_LIMIT);
    sjssp_instance_free(ta01);
}

TEST(any_number_of_threads_proves_the_same_optimum)
{
    static const char *const specs[] = {"nominal", "nominal:measure=completion",
                                        "protection:deviation=0.2",
                                        "worst-case:gamma=2,deviation=0.3"};
    sjssp_instance *shop = generated(6, 5, 3, NULL);
    for (int i = 0; i < COUNT(specs); i++) {
        sjssp_result *one = solve(shop, specs[i], "solver=exact time_limit=1e9 threads=1");
        sjssp_result *many = solve(shop, specs[i], "solver=exact time_limit=1e9 threads=5");
        sjssp_result *search = solve(shop, specs[i], "solver=genetic iteration_limit=30000");
        NEAR(sjssp_result_value(one), sjssp_result_value(many), 1e-9);
        assert_true(sjssp_result_value(one) <= sjssp_result_value(search) + 1e-9);
        expect(one, SJSSP_SCHEDULE_OPTIMAL, SJSSP_STOP_OPTIMAL);
        expect(many, SJSSP_SCHEDULE_OPTIMAL, SJSSP_STOP_OPTIMAL);
        sjssp_result_free(search);
    }
    sjssp_instance_free(shop);
}

TEST(a_proof_on_a_sample_says_so)
{
    sjssp_instance *shop = generated(4, 3, 1, "lognormal:0.3");
    expect(solve(shop, "expected", "solver=exact time_limit=1e9 proof_scenarios=100"),
           SJSSP_SCHEDULE_OPTIMAL_FOR_SAMPLE, SJSSP_STOP_FINISHED);
    sjssp_instance_free(shop);
}

TEST(starts_between_continuous_durations_are_never_called_optimal)
{
    sjssp_instance *shop = generated(3, 2, 1, "uniform:0.3");
    expect(solve(shop, "utility:penalty=20", "solver=exact time_limit=1e9"),
           SJSSP_SCHEDULE_FEASIBLE, SJSSP_STOP_FINISHED);
    sjssp_instance_free(shop);
}

TEST(proofs_and_populations_repeat_themselves_with_any_kernel)
{
    static const char *const runs[][2] = {{"nominal", "exact"},
                                          {"nominal:measure=completion", "auto"},
                                          {"cvar", "genetic"},
                                          {"utility", "genetic"}};
    sjssp_instance *shop = generated(18, 8, 2, "lognormal:0.2");
    for (int i = 0; i < COUNT(runs); i++) {
        char *texts[2];
        for (int k = 0; k < 2; k++) {
            char options[96];
            snprintf(options, sizeof options,
                     "solver=%s iteration_limit=3000 scenarios=500 kernel=%s", runs[i][1],
                     k ? "auto" : "scalar");
            sjssp_result *result = solve(shop, runs[i][0], options);
            texts[k] = result_text(result);
            sjssp_result_free(result);
        }
        assert_string_equal(texts[0], texts[1]);
        sjssp_text_free(texts[0]);
        sjssp_text_free(texts[1]);
    }
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(at_a_limit_the_bound_and_the_value_enclose_the_published_optimum),
        RUN(any_number_of_threads_proves_the_same_optimum),
        RUN(a_proof_on_a_sample_says_so),
        RUN(starts_between_continuous_durations_are_never_called_optimal),
        RUN(proofs_and_populations_repeat_themselves_with_any_kernel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
