/* Planned starts: holding a simulation to them, and keeping them. */
#include "support/toy.h"

TEST(held_simulations_agree_with_enumeration)
{
    for (uint64_t seed = 0; seed < 80; seed++) {
        toy shop = toy_random(seed, (int)seed % (TOY_ALL + 1));
        toy_plan plan = toy_random_plan(&shop, seed);
        sjssp_instance *instance = toy_instance(&shop);
        sjssp_schedule *orders = toy_schedule(&shop, instance, &plan), *schedule;
        /* In the first half of the outcomes every order comes. */
        toy_times planned = toy_run(&shop, &plan, (int)seed % (TOY_OUTCOMES / 2), -1);
        /* An order may come early in that outcome, but no plan may count on it. */
        double delay = 0;
        for (int32_t op = 0; op < TOY_OPS; op++) {
            int32_t job = sjssp_instance_operation_job(instance, op);
            double release = sjssp_instance_mean(instance, SJSSP_JOB_RELEASE, job);
            delay = fmax(delay, ceil(release - planned.start[op]));
        }
        for (int op = 0; op < TOY_OPS; op++)
            planned.start[op] += delay;
        OK(sjssp_schedule_with_starts(orders, planned.start, TOY_OPS, &schedule, &last));
        memcpy(plan.held, planned.start, sizeof plan.held);
        double postponed[TOY_OPS] = {0}, total = 0, makespan = 0;
        for (int outcome = 0; outcome < TOY_OUTCOMES; outcome++) {
            toy_times t = toy_run(&shop, &plan, outcome, -1);
            makespan += t.chance * t.makespan;
            for (int op = 0; op < TOY_OPS; op++)
                postponed[op] += t.chance * (t.start[op] > plan.held[op]);
        }
        sjssp_result *held = evaluate(schedule, "expected", "timing=planned");
        sjssp_result *loose = evaluate(schedule, "expected", "");
        NEAR(sjssp_result_value(held), makespan, 1e-9);
        for (int32_t op = 0; op < TOY_OPS; op++) {
            NEAR(sjssp_result_postponement_probability(held, op), postponed[op], 1e-9);
            total += postponed[op];
        }
        NEAR(sjssp_result_mean_postponements(held), total, 1e-9);
        assert_true(isnan(sjssp_result_mean_postponements(loose)));
        sjssp_result_free(held);
        sjssp_result_free(loose);
        sjssp_schedule_free(schedule);
        sjssp_schedule_free(orders);
        sjssp_instance_free(instance);
    }
}

TEST(buffers_cut_postponements)
{
    static const char *const specs[] = {"nominal", "chance:alpha=0.9,beta=0.9", "protection",
                                        "utility:penalty=100"};
    sjssp_instance *shop = generated(6, 4, 1, "triangular:0.2");
    double unbuffered = 0;
    for (int i = 0; i < COUNT(specs); i++) {
        sjssp_result *result = solve(shop, specs[i], "timing=planned iteration_limit=3000");
        unbuffered = i == 0 ? sjssp_result_mean_postponements(result) : unbuffered;
        assert_true(i == 0 ? unbuffered > 8
                           : sjssp_result_mean_postponements(result) < unbuffered / 2);
        sjssp_result_free(result);
    }
    sjssp_instance_free(shop);
}

TEST(a_saved_utility_plan_keeps_its_value_and_is_a_sound_warm_start)
{
    sjssp_instance *shop = generated(8, 4, 2, "gamma:0.3");
    sjssp_result *first = solve(shop, "utility:penalty=9", "iteration_limit=5000 scenarios=64");
    char *text = result_text(first);
    sjssp_schedule *saved;
    OK(try_schedule(shop, text, &saved));
    sjssp_result *again = evaluate(saved, "utility:penalty=9", "scenarios=64");
    NEAR(sjssp_result_value(again), sjssp_result_value(first), 1e-7);
    assert_true(sjssp_result_value(first) < sjssp_result_mean_plan_value(first));
    sjssp_config *config = config_from("solver=dispatch scenarios=64");
    OK(sjssp_config_set_start(config, saved, &last));
    sjssp_result *warm = solve_with(shop, "utility:penalty=9", config);
    assert_true(sjssp_result_value(warm) <= sjssp_result_value(first) + 1e-7);
    sjssp_result_free(warm);
    sjssp_config_free(config);
    sjssp_result_free(again);
    sjssp_schedule_free(saved);
    sjssp_text_free(text);
    sjssp_result_free(first);
    sjssp_instance_free(shop);
}

TEST(a_warm_start_keeps_its_timetable_when_plans_are_held)
{
    sjssp_instance *shop = generated(4, 3, 1, "uniform:0.5");
    sjssp_result *eager = solve(shop, "chance:beta=0.01", "iteration_limit=2000");
    sjssp_schedule *start = schedule_of(eager);
    sjssp_config *config = config_from("timing=planned iteration_limit=2000");
    OK(sjssp_config_set_start(config, start, &last));
    sjssp_result *before = evaluate(start, "expected", "timing=planned");
    sjssp_result *after = solve_with(shop, "expected", config);
    assert_true(sjssp_result_value(after) <= sjssp_result_value(before));
    sjssp_result_free(after);
    sjssp_result_free(before);
    sjssp_config_free(config);
    sjssp_schedule_free(start);
    sjssp_result_free(eager);
    sjssp_instance_free(shop);
}

TEST(starts_that_contradict_the_orders_are_refused)
{
    sjssp_instance *shop = generated(1, 2, 1, NULL);
    sjssp_schedule *orders = job_by_job(shop), *copy;
    FAILS(sjssp_schedule_with_starts(orders, (double[]){5, 4}, 2, &copy, &last), SJSSP_ERROR_INPUT,
          "is planned to start at 4, before one that it must follow");
    FAILS(sjssp_schedule_with_starts(orders, (double[]){NAN, 4}, 2, &copy, &last),
          SJSSP_ERROR_INPUT, "job 'J1'");
    FAILS(sjssp_schedule_with_starts(orders, (double[]){0}, 1, &copy, &last), SJSSP_ERROR_ARGUMENT,
          "1 starts for 2 operations");
    sjssp_schedule_free(orders);
    sjssp_instance_free(shop);
}

TEST(starts_before_a_release_are_refused)
{
    sjssp_instance *early = instance_from("job,machine,duration,release\nA,saw,4,3\n"),
                   *late = instance_from("job,machine,duration,release\nA,saw,4,5\n");
    sjssp_schedule *orders = job_by_job(early), *copy;
    FAILS(sjssp_schedule_with_starts(orders, (double[]){2}, 1, &copy, &last), SJSSP_ERROR_INPUT,
          "start at 2, but its job is not ready before 3");
    OK(sjssp_schedule_with_starts(orders, (double[]){3}, 1, &copy, &last));

    sjssp_objective *utility;
    sjssp_result *result;
    OK(sjssp_objective_new("utility:penalty=9", &utility, &last));
    FAILS(sjssp_evaluate(late, copy, utility, NULL, &result, &last), SJSSP_ERROR_INPUT,
          "start at 3, but its job is not ready before 5");
    sjssp_config *held = config_from("timing=planned");
    OK(sjssp_evaluate(late, copy, NULL, held, &result, &last)); /* a simulation just waits */
    NEAR(sjssp_result_value(result), 9, 0);
    sjssp_result_free(result);
    sjssp_config_free(held);
    sjssp_objective_free(utility);
    sjssp_schedule_free(copy);
    sjssp_schedule_free(orders);
    sjssp_instance_free(late);
    sjssp_instance_free(early);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(held_simulations_agree_with_enumeration),
        RUN(buffers_cut_postponements),
        RUN(a_saved_utility_plan_keeps_its_value_and_is_a_sound_warm_start),
        RUN(a_warm_start_keeps_its_timetable_when_plans_are_held),
        RUN(starts_that_contradict_the_orders_are_refused),
        RUN(starts_before_a_release_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
