#include "support/check.h"

#define BAD SJSSP_ERROR_INPUT
#define WRONG SJSSP_ERROR_ARGUMENT

/* Open, with job A and one operation on the saw. */
static sjssp_instance *one_step(void)
{
    sjssp_instance *shop;
    OK(sjssp_instance_new(NULL, &shop, &last));
    OK(sjssp_instance_add_job(shop, "A", NULL, &last));
    OK(sjssp_instance_add_operation(shop, 0, "saw", 5, NULL, &last));
    return shop;
}

static sjssp_status set_duration(sjssp_instance *shop, const char *name, const double *p, int count)
{
    return sjssp_instance_set_distribution(shop, SJSSP_OPERATION_DURATION, 0, name, p, count,
                                           &last);
}

TEST(what_is_added_can_be_looked_up)
{
    sjssp_instance *shop = one_step();
    int32_t job, op, mode;
    OK(sjssp_instance_add_job(shop, "B", &job, &last));
    OK(sjssp_instance_add_operation(shop, job, "mill", 2, NULL, &last));
    OK(sjssp_instance_add_operation(shop, job, "saw", 3, &op, &last));
    OK(sjssp_instance_add_mode(shop, op, "mill", 4, &mode, &last));
    OK(set_duration(shop, "pert", (double[]){2, 3, 10}, 3));
    assert_int_equal(sjssp_instance_find_job(shop, "B"), job);
    assert_int_equal(sjssp_instance_machine_count(shop), 2);
    assert_int_equal(sjssp_instance_job_length(shop, job), 2);
    assert_int_equal(sjssp_instance_job_operation(shop, job, 1), op);
    assert_int_equal(sjssp_instance_operation_job(shop, op), job);
    assert_int_equal(sjssp_instance_operation_index(shop, op), 1);
    assert_int_equal(sjssp_instance_operation_mode_count(shop, op), 2);
    assert_int_equal(sjssp_instance_operation_mode(shop, op, 1), mode);
    assert_string_equal(sjssp_instance_machine_name(shop, sjssp_instance_mode_machine(shop, mode)),
                        "mill");
    NEAR(sjssp_instance_mean(shop, SJSSP_MODE_DURATION, mode), 4, 0);
    NEAR(sjssp_instance_mean(shop, SJSSP_OPERATION_DURATION, 0), 4, 1e-12);
    NEAR(sjssp_instance_sd(shop, SJSSP_OPERATION_DURATION, 0), sqrt(12.0 / 7), 1e-12);
    NEAR(sjssp_instance_mean(shop, SJSSP_JOB_WEIGHT, job), 1, 0);
    assert_true(isinf(sjssp_instance_mean(shop, SJSSP_JOB_DUE, job)));
    assert_int_equal(sjssp_instance_job_operation(shop, job, 2), -1);
    assert_null(sjssp_instance_job_name(shop, 2));
    assert_true(isnan(sjssp_instance_mean(shop, 99, 0)));
    sjssp_instance_free(shop);
}

TEST(bad_values_are_named_and_change_nothing)
{
    sjssp_instance *shop = one_step(), *untouched = one_step();
    FAILS(sjssp_instance_add_operation(shop, 0, "new", -3, NULL, &last), BAD,
          "job 'A', operation 1: duration is negative (-3)");
    FAILS(sjssp_instance_add_operation(shop, 0, "new", NAN, NULL, &last), BAD, "duration is NaN");
    FAILS(sjssp_instance_add_operation(shop, 0, "", 1, NULL, &last), BAD, "machine name is empty");
    FAILS(sjssp_instance_add_mode(shop, 0, "saw", 1, NULL, &last), BAD,
          "two modes are on machine 'saw'");
    FAILS(sjssp_instance_add_job(shop, "A", NULL, &last), BAD, "two jobs are named 'A'");
    FAILS(sjssp_instance_add_job(shop, "S\xe4ge", NULL, &last), BAD, "'S?ge' is not valid UTF-8");
    FAILS(sjssp_instance_add_after(shop, 0, 0, &last), BAD, "job 'A' cannot come after itself");
    FAILS(sjssp_instance_add_downtime(shop, 0, 9, 4, &last), BAD,
          "machine 'saw', downtime: it ends at 4");
    FAILS(sjssp_instance_set_number(shop, SJSSP_JOB_RELEASE, 0, -1, &last), BAD,
          "job 'A': release is negative");
    FAILS(sjssp_instance_set_number(shop, SJSSP_MACHINE_COUNT, 0, 1.5, &last), BAD,
          "must be a whole number");
    FAILS(sjssp_instance_set_number(shop, SJSSP_JOB_DUE, 1, 4, &last), WRONG, "there is no job 1");
    FAILS(sjssp_instance_set_number(shop, 99, 0, 4, &last), WRONG, "there is no field 99");
    FAILS(sjssp_instance_set_variable(shop, SJSSP_JOB_DUE, 0, 0, &last), WRONG,
          "there is no variable 0");
    FAILS(sjssp_instance_set_deviation(shop, SJSSP_OPERATION_DURATION, 0, 1, &last), WRONG,
          "only a distribution");
    FAILS(set_duration(shop, "discrete", (double[]){1, 2, 0.25, 0.5}, 4), BAD,
          "job 'A', operation 0, duration: the probabilities sum to 0.75, not 1");
    FAILS(set_duration(shop, "discrete", (double[]){1, 2, 1.5, -0.5}, 4), BAD, "probabilities[1]");
    FAILS(set_duration(shop, "samples", (double[]){1, -2}, 2), BAD,
          "values[1]: the entry is negative");
    FAILS(set_duration(shop, "samples", NULL, 0), BAD, "empty");
    FAILS(set_duration(shop, "triangular", (double[]){1, 5, 4}, 3), BAD,
          "max (4) is less than mode (5)");
    FAILS(set_duration(shop, "lognormal", (double[]){0, 1}, 2), BAD, "1000 times its mean");
    FAILS(set_duration(shop, "erlang", (double[]){2, 0}, 2), BAD, "positive rate");
    FAILS(set_duration(shop, "normal", (double[]){1}, 1), BAD, "takes 2 parameters, not 1");
    FAILS(set_duration(shop, "lognorm", (double[]){1, 1}, 2), BAD, "did you mean 'lognormal'?");
    OK(sjssp_instance_finish(shop, &last));
    OK(sjssp_instance_finish(untouched, &last));
    char *text = instance_text(shop), *wanted = instance_text(untouched);
    assert_string_equal(text, wanted);
    sjssp_text_free(text);
    sjssp_text_free(wanted);
    sjssp_instance_free(shop);
    sjssp_instance_free(untouched);
}

TEST(an_instance_that_fails_to_finish_can_be_mended)
{
    sjssp_instance *shop = one_step();
    sjssp_result *result;
    OK(sjssp_instance_add_job(shop, "B", NULL, &last));
    FAILS(sjssp_instance_finish(shop, &last), BAD, "job 'B' has no operations");
    FAILS(sjssp_solve(shop, NULL, NULL, &result, &last), WRONG, "call sjssp_instance_finish first");
    OK(sjssp_instance_add_operation(shop, 1, "saw", 2, NULL, &last));
    OK(sjssp_instance_finish(shop, &last));
    FAILS(sjssp_instance_add_job(shop, "C", NULL, &last), WRONG, "the instance is finished");
    OK(sjssp_solve(shop, NULL, NULL, &result, &last));
    NEAR(sjssp_result_value(result), 7, 0);
    sjssp_result_free(result);
    sjssp_instance_free(shop);
}

TEST(a_copy_is_open_and_outlives_its_original)
{
    sjssp_instance *shop = one_step(), *copy;
    OK(set_duration(shop, "samples", (double[]){2, 4}, 2));
    OK(sjssp_instance_set_family(shop, 0, "steel", &last));
    OK(sjssp_instance_set_setup(shop, 0, NULL, "steel", 99, &last));
    OK(sjssp_instance_finish(shop, &last));
    OK(sjssp_instance_copy(shop, &copy, &last));
    OK(sjssp_instance_set_setup(copy, 0, NULL, "steel", 12, &last));
    OK(sjssp_instance_set_number(copy, SJSSP_JOB_RELEASE, 0, 10, &last));
    NEAR(sjssp_instance_mean(shop, SJSSP_JOB_RELEASE, 0), 0, 0);
    sjssp_instance_free(shop);
    OK(sjssp_instance_add_operation(copy, 0, "mill", 1, NULL, &last));
    OK(sjssp_instance_finish(copy, &last));
    sjssp_result *result = solve(copy, "expected", "solver=dispatch");
    NEAR(sjssp_result_value(result), 12 + 3 + 1, 1e-12);
    sjssp_result_free(result);
    sjssp_instance_free(copy);
}

TEST(noise_keeps_the_mean_and_gives_the_spread)
{
    static const char *const noises[] = {"normal:0.25", "lognormal:0.25", "gamma:0.25",
                                         "erlang:0.25", "uniform:0.25",   "triangular:0.25",
                                         "pert:0.25",   "exponential:1"};
    sjssp_instance *noisy,
        *shop = instance_from(
            "{'jobs': [{'name': 'A', 'operations': [{'machine': 'm', 'duration': 8}, {'machine': "
            "'m', 'duration': 0},"
            " {'machine': 'm', 'duration': {'dist': 'normal', 'mean': 5, 'sd': 1}}]}]}");
    for (int i = 0; i < COUNT(noises); i++) {
        OK(sjssp_instance_with_noise(shop, noises[i], &noisy, &last));
        NEAR(sjssp_instance_mean(noisy, SJSSP_OPERATION_DURATION, 0), 8, 1e-12);
        NEAR(sjssp_instance_sd(noisy, SJSSP_OPERATION_DURATION, 0), i < 7 ? 2 : 8, 1e-12);
        NEAR(sjssp_instance_sd(noisy, SJSSP_OPERATION_DURATION, 1), 0, 0);
        NEAR(sjssp_instance_sd(noisy, SJSSP_OPERATION_DURATION, 2), 1, 0);
        sjssp_instance_free(noisy);
    }
    FAILS(sjssp_instance_with_noise(shop, "uniform:0.6", &noisy, &last), WRONG, "at most 0.577");
    FAILS(sjssp_instance_with_noise(shop, "lognormal", &noisy, &last), WRONG, "like lognormal:0.3");
    FAILS(sjssp_instance_with_noise(shop, "gama:0.3", &noisy, &last), WRONG,
          "did you mean 'gamma'?");
    assert_null(noisy);
    sjssp_instance_free(shop);
}

TEST(taillards_seeds_give_ta01)
{
    /* The first and the last operations, as Taillard (1993) lists them. */
    static const struct {
        int32_t op;
        const char *machine;
        double duration;
    } published[] = {{0, "M7", 94},  {1, "M13", 66},   {14, "M2", 83},
                     {15, "M5", 74}, {210, "M11", 57}, {224, "M6", 97}};
    sjssp_instance *shop;
    OK(sjssp_instance_generate_taillard(15, 15, 840612802, 398197754, &shop, &last));
    for (int i = 0; i < COUNT(published); i++) {
        int32_t mode = sjssp_instance_operation_mode(shop, published[i].op, 0);
        assert_string_equal(
            sjssp_instance_machine_name(shop, sjssp_instance_mode_machine(shop, mode)),
            published[i].machine);
        NEAR(sjssp_instance_mean(shop, SJSSP_MODE_DURATION, mode), published[i].duration, 0);
    }
    sjssp_instance_free(shop);
    FAILS(sjssp_instance_generate_taillard(15, 0, 1, 1, &shop, &last), WRONG, "at least 1");
    FAILS(sjssp_instance_generate_taillard(2, 2, 0, 1, &shop, &last), WRONG,
          "seeds must be from 1");
}

TEST(no_two_operations_of_a_job_share_a_step)
{
    static const struct {
        double steps[3];
        const char *words;
    } cases[] = {{{10, 10, 20}, "job 'J2' has two operations with the step 10"},
                 {{20, 10, 20}, "with the step 20"},
                 {{3, NAN, NAN}, "with the step 3"},
                 {{30, 10, 20}, NULL},
                 {{NAN, 10, 2}, NULL}};
    sjssp_instance *base = generated(2, 3, 1, NULL), *shop;
    for (int i = 0; i < COUNT(cases); i++) {
        OK(sjssp_instance_copy(base, &shop, &last));
        for (int k = 0; k < 3; k++)
            OK(sjssp_instance_set_number(shop, SJSSP_OPERATION_STEP, 3 + k, cases[i].steps[k],
                                         &last));
        if (cases[i].words)
            FAILS(sjssp_instance_finish(shop, &last), SJSSP_ERROR_INPUT, cases[i].words);
        else
            OK(sjssp_instance_finish(shop, &last));
        sjssp_instance_free(shop);
    }
    sjssp_instance_free(base);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(what_is_added_can_be_looked_up),
        RUN(bad_values_are_named_and_change_nothing),
        RUN(an_instance_that_fails_to_finish_can_be_mended),
        RUN(a_copy_is_open_and_outlives_its_original),
        RUN(noise_keeps_the_mean_and_gives_the_spread),
        RUN(taillards_seeds_give_ta01),
        RUN(no_two_operations_of_a_job_share_a_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
