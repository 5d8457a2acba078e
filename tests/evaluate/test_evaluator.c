/* The evaluator, against the toy shops and sjssp_evaluate. The linker routes allocations through
 * here. */
#include "support/toy.h"

static int allocations;

// NOLINTBEGIN(bugprone-reserved-identifier)
#define COUNTED(type, name, parameters, arguments)                                                 \
    type __real_##name parameters;                                                                 \
    type __wrap_##name parameters;                                                                 \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        allocations++;                                                                             \
        return __real_##name arguments;                                                            \
    }
COUNTED(void *, malloc, (size_t size), (size))
COUNTED(void *, calloc, (size_t count, size_t size), (count, size))
COUNTED(void *, realloc, (void *old, size_t size), (old, size))
// NOLINTEND(bugprone-reserved-identifier)

enum { PLANS = 20 };

typedef struct batch {
    toy_plan plan[PLANS];
    int32_t operations[PLANS][TOY_OPS], machines[PLANS][TOY_OPS], units[PLANS][TOY_OPS];
} batch;

static void fill(batch *b, const toy *shop, const sjssp_instance *instance)
{
    for (int p = 0; p < PLANS; p++) {
        b->plan[p] = toy_random_plan(shop, (uint64_t)p);
        sjssp_schedule *schedule = toy_schedule(shop, instance, &b->plan[p]);
        for (int32_t i = 0; i < TOY_OPS; i++) {
            int32_t op = b->operations[p][i] = sjssp_schedule_operation(schedule, i);
            b->machines[p][op] = sjssp_schedule_machine(schedule, op);
            b->units[p][op] = sjssp_schedule_unit(schedule, op);
        }
        sjssp_schedule_free(schedule);
    }
}

static sjssp_evaluator *evaluator_for(const sjssp_instance *shop, sjssp_objective *objective,
                                      const char *options)
{
    sjssp_evaluator *evaluator;
    sjssp_config *config = config_from(options);
    OK(sjssp_evaluator_new(shop, objective, config, &evaluator, &last));
    sjssp_config_free(config);
    sjssp_objective_free(objective);
    return evaluator;
}

static void check_objective(const toy *shop, const sjssp_instance *instance, const batch *b,
                            const toy_objective *objective)
{
    sjssp_evaluator *evaluator = evaluator_for(instance, toy_handle(objective), "");
    double values[PLANS], errors[PLANS], single, start[TOY_OPS];
    allocations = 0;
    OK(sjssp_evaluator_score_batch(evaluator, *b->operations, *b->machines, *b->units, TOY_OPS,
                                   PLANS, values, errors, &last));
    OK(sjssp_evaluator_reseed(evaluator, 7, &last));
    OK(sjssp_evaluator_score(evaluator, b->operations[1], b->machines[1], b->units[1], TOY_OPS,
                             &single, NULL, &last));
    assert_int_equal(allocations, 0);
    assert_true(single == values[1]);
    for (int p = 0; p < PLANS; p += 6) {
        sjssp_schedule *schedule;
        OK(sjssp_evaluator_schedule(evaluator, b->operations[p], b->machines[p], b->units[p],
                                    TOY_OPS, &schedule, &last));
        for (int32_t op = 0; op < TOY_OPS; op++)
            start[op] = sjssp_schedule_start(schedule, op);
        double wanted = objective->name[0] == 'u' ? toy_utility(shop, &b->plan[p], objective, start)
                                                  : toy_value(shop, &b->plan[p], objective);
        NEAR(values[p], wanted, 1e-7 * (1 + wanted));
        assert_true(errors[p] == 0 && sjssp_schedule_value(schedule) == values[p]);
        sjssp_schedule_free(schedule);
    }
    assert_true(allocations > 0); /* so the count does see the library */
    sjssp_evaluator_free(evaluator);
}

TEST(every_objective_is_scored_as_by_hand_and_without_allocating)
{
    static const int features[] = {0, TOY_ALL, TOY_WAITS + TOY_CHOICE};
    for (int seed = 0; seed < COUNT(features); seed++) {
        toy shop = toy_random((uint64_t)seed, features[seed]);
        sjssp_instance *instance = toy_instance(&shop);
        batch b;
        fill(&b, &shop, instance);
        toy_objective objective;
        for (int i = 0; toy_any_at(i, &shop, b.plan, &objective); i++)
            if (toy_honours(&objective, features[seed]))
                check_objective(&shop, instance, &b, &objective);
        sjssp_instance_free(instance);
    }
}

/* The second is too large to keep its draws. */
TEST(a_sample_gives_the_values_of_evaluate)
{
    static const char *const options[][2] = {{"scenarios=201", "scenarios=201 seed=5"},
                                             {"scenarios=90001", "scenarios=90001 seed=5"}};
    sjssp_instance *shop = generated(10, 10, 1, "lognormal:0.3");
    sjssp_schedule *schedule = job_by_job(shop);
    int32_t operations[2][100];
    for (int32_t i = 0; i < 100; i++)
        operations[0][i] = operations[1][i] = i;
    for (int size = 0; size < 2; size++) {
        sjssp_objective *objective;
        OK(sjssp_objective_new("cvar:level=0.8", &objective, &last));
        sjssp_evaluator *evaluator = evaluator_for(shop, objective, options[size][0]);
        for (int seeded = 0; seeded < 2; seeded++) {
            sjssp_result *result = evaluate(schedule, "cvar:level=0.8", options[size][seeded]);
            double values[2], errors[2];
            allocations = 0;
            OK(sjssp_evaluator_score_batch(evaluator, *operations, NULL, NULL, 100, 2, values,
                                           errors, &last));
            OK(sjssp_evaluator_reseed(evaluator, 5, &last));
            assert_int_equal(allocations, 0);
            assert_true(values[1] == sjssp_result_value(result) &&
                        errors[1] == sjssp_result_standard_error(result));
            assert_int_equal(sjssp_evaluator_scenarios(evaluator), sjssp_result_scenarios(result));
            sjssp_result_free(result);
        }
        sjssp_evaluator_free(evaluator);
    }
    sjssp_schedule_free(schedule);
    sjssp_instance_free(shop);
}

static const char crossing[] = "{'jobs': [{'name': 'A', 'operations': [{'machine': 'x', "
                               "'duration': 3}, {'machine': 'y', 'duration': 2}]},"
                               "{'name': 'B', 'operations': [{'machine': 'y', 'duration': 4}, "
                               "{'machine': 'x', 'duration': 1}]}]}";

TEST(a_cycle_fails_alone_and_is_nan_in_a_batch)
{
    sjssp_instance *shop = instance_from(crossing);
    sjssp_evaluator *evaluator = evaluator_for(shop, NULL, "");
    sjssp_instance_free(shop);
    const int32_t lists[][4] = {
        {0, 3, 2, 1}, {3, 0, 1, 2}, {0, 1, 2, 3}, {0, 1, 2, 2}, {0, 1, 2, 9}};
    double values[5];
    FAILS(sjssp_evaluator_score(evaluator, lists[1], NULL, NULL, 4, values, NULL, &last),
          SJSSP_ERROR_INPUT, "cycle of 4");
    OK(sjssp_evaluator_score_batch(evaluator, *lists, NULL, NULL, 4, 3, values, NULL, &last));
    assert_true(values[0] == 6 && isnan(values[1]) && values[2] == 10);
    FAILS(sjssp_evaluator_score_batch(evaluator, *lists, NULL, NULL, 4, 4, values, NULL, &last),
          SJSSP_ERROR_INPUT, "schedule 3: job \"B\", operation 0 is listed twice");
    FAILS(sjssp_evaluator_score_batch(evaluator, *lists, NULL, NULL, 3, 1, values, NULL, &last),
          SJSSP_ERROR_INPUT, "is missing");
    FAILS(sjssp_evaluator_score(evaluator, lists[4], NULL, NULL, 4, values, NULL, &last),
          SJSSP_ERROR_ARGUMENT, "no operation 9");
    sjssp_evaluator_free(evaluator);
}

/* The user data counts calls, and becomes -1 when it is destroyed. */
static int32_t fail_at_first(const sjssp_schedule_view *view, void *calls, double *cost,
                             sjssp_error *error)
{
    snprintf(error->message, sizeof error->message, "not ready");
    *cost = view->makespan;
    return ++*(int *)calls == 1;
}

static void destroy(void *calls)
{
    *(int *)calls = -1;
}

TEST(it_keeps_its_objective_alive_and_outlasts_a_failing_callback)
{
    int calls = 0;
    double value;
    sjssp_instance *shop = instance_from(crossing);
    sjssp_objective *objective;
    sjssp_callbacks callbacks = {sizeof callbacks, .schedule_cost = fail_at_first,
                                 .destroy = destroy};
    OK(sjssp_objective_new_custom(NULL, &callbacks, &calls, &objective, &last));
    sjssp_evaluator *evaluator = evaluator_for(shop, objective, "");
    const int32_t list[] = {0, 2, 1, 3};
    FAILS(sjssp_evaluator_score(evaluator, list, NULL, NULL, 4, &value, NULL, &last),
          SJSSP_ERROR_CALLBACK, "not ready");
    OK(sjssp_evaluator_score(evaluator, list, NULL, NULL, 4, &value, NULL, &last));
    assert_true(value == 6 && calls == 2);
    sjssp_evaluator_free(evaluator);
    assert_int_equal(calls, -1);
    sjssp_instance_free(shop);
}

TEST(a_new_seed_must_be_one_that_a_config_takes)
{
    const uint64_t limit = UINT64_C(1) << 53;
    const int32_t list[] = {0, 1, 2, 3};
    double before, after;
    sjssp_instance *shop = generated(2, 2, 1, "uniform:0.3");
    sjssp_evaluator *evaluator = evaluator_for(shop, NULL, "scenarios=64");
    OK(sjssp_evaluator_reseed(evaluator, limit - 1, &last));
    OK(sjssp_evaluator_score(evaluator, list, NULL, NULL, 4, &before, NULL, &last));
    FAILS(sjssp_evaluator_reseed(evaluator, limit, &last), SJSSP_ERROR_ARGUMENT, "seed");
    FAILS(sjssp_evaluator_reseed(evaluator, UINT64_MAX, &last), SJSSP_ERROR_ARGUMENT, "seed");
    OK(sjssp_evaluator_score(evaluator, list, NULL, NULL, 4, &after, NULL, &last));
    NEAR(after, before, 0);
    sjssp_evaluator_free(evaluator);
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_objective_is_scored_as_by_hand_and_without_allocating),
        RUN(a_sample_gives_the_values_of_evaluate),
        RUN(a_cycle_fails_alone_and_is_nan_in_a_batch),
        RUN(it_keeps_its_objective_alive_and_outlasts_a_failing_callback),
        RUN(a_new_seed_must_be_one_that_a_config_takes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
