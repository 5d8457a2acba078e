/* The papers' objectives against brute force, quadrature and GSL's distribution functions. */
#include "support/toy.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>

static double value_of(const sjssp_schedule *schedule, const char *spec)
{
    sjssp_result *result = evaluate(schedule, spec, "scenarios=2");
    double value = sjssp_result_value(result);
    sjssp_result_free(result);
    return value;
}

/* One job of two operations, of which the first has this duration and the second takes no time. */
static sjssp_schedule *two_steps(const char *duration, double due, double second_start)
{
    char text[400];
    snprintf(
        text, sizeof text,
        "{'jobs': [{'name': 'A', 'due': %.17g, 'operations': [{'machine': 'm', 'duration': %s},"
        " {'machine': 'n', 'duration': 0}]}]}",
        due, duration);
    sjssp_instance *shop = instance_from(text);
    sjssp_schedule *orders = job_by_job(shop), *schedule;
    OK(sjssp_schedule_with_starts(orders, (double[]){0, second_start}, 2, &schedule, &last));
    sjssp_schedule_free(orders);
    sjssp_instance_free(shop);
    return schedule;
}

TEST(every_formula_agrees_with_brute_force)
{
    for (uint64_t seed = 0; seed < 120; seed++) {
        int features = seed % 2 ? (int)seed / 2 % (TOY_ALL + 1) : seed % 4 ? TOY_CHOICE : 0;
        toy shop = toy_random(seed, features);
        toy_plan plan = toy_random_plan(&shop, seed);
        sjssp_instance *instance = toy_instance(&shop);
        sjssp_schedule *schedule = toy_schedule(&shop, instance, &plan);
        toy_times means = toy_run(&shop, &plan, -1, -1);
        toy_objective objective;
        for (int i = 0; toy_formula_at(i, &shop, &plan, &objective); i++) {
            if (!toy_honours(&objective, features))
                continue;
            double wanted = objective.name[0] == 'u'
                                ? toy_utility(&shop, &plan, &objective, means.start)
                                : toy_value(&shop, &plan, &objective);
            double value = value_of(schedule, objective.spec);
            EXPECT(fabs(value - wanted) <= 1e-7 * (1 + wanted), "shop %d, %s: %.9g, not %.9g",
                   (int)seed, objective.spec, value, wanted);
        }
        sjssp_schedule_free(schedule);
        sjssp_instance_free(instance);
    }
}

static const char *const models[] = {"normal-completion", "normal-due", "erlang-completion",
                                     "erlang-due"};

static void closed_moments(const char *model, double done, double due, double moments[2])
{
    char text[96];
    snprintf(text, sizeof text, "%.17g", done);
    sjssp_schedule *schedule = two_steps(text, due, 0);
    for (int theta = 0; theta < 2; theta++) {
        snprintf(text, sizeof text, "tardiness:model=%s,theta=%d", model, theta);
        moments[theta] = value_of(schedule, text);
    }
    moments[1] -= moments[0];
    sjssp_schedule_free(schedule);
}

TEST(tardiness_moments_agree_with_quadrature)
{
    static const double known[][2] = {{6.977965574, 55.34407045},
                                      {6.803085891, 50.96852157},
                                      {6.915739731, 58.51808530},
                                      {6.945284043, 50.02623504}};
    static const double dates[] = {4, 17, 95, 100, 490, 510, 3000, 3050, 2e6, 2.001e6};
    for (int m = 0; m < COUNT(models); m++) {
        double found[2], wanted[2];
        closed_moments(models[m], 100, 95, found);
        NEAR(found[0], known[m][0], 1e-8);
        NEAR(found[1], known[m][1], 1e-7);
        for (int i = 0; i < COUNT(dates); i++) {
            for (int k = i ? i - 1 : 0; k <= i + 1 && k < COUNT(dates); k++) {
                if (fmax(dates[i], dates[k]) > 10 * fmin(dates[i], dates[k]))
                    continue; /* the quadrature's own variance would be lost to rounding */
                closed_moments(models[m], dates[i], dates[k], found);
                toy_tardiness_moments(models[m], dates[i], dates[k], 0.1, wanted);
                NEAR(found[0], wanted[0], 1e-6 * (1 + wanted[0]));
                NEAR(found[1], wanted[1], 1e-4 * (1 + wanted[1]));
            }
        }
    }
}

TEST(continuous_tails_and_quantiles_agree_with_gsl)
{
    double sigma = sqrt(log(1.09));
    const struct {
        const char *duration;
        double below; /* the chance of at most 11 */
    } cases[] = {
        {"{'dist': 'normal', 'mean': 10, 'sd': 3}", gsl_cdf_gaussian_P(1, 3)},
        {"{'dist': 'lognormal', 'mean': 10, 'sd': 3}",
         gsl_cdf_lognormal_P(11, log(10) - sigma * sigma / 2, sigma)},
        {"{'dist': 'gamma', 'mean': 10, 'sd': 5}", gsl_cdf_gamma_P(11, 4, 2.5)},
        {"{'dist': 'erlang', 'shape': 1100, 'rate': 101}", gsl_cdf_gamma_P(11, 1100, 1 / 101.0)},
        {"{'dist': 'exponential', 'mean': 10}", 1 - exp(-1.1)},
        {"{'dist': 'uniform', 'min': 2, 'max': 14}", 0.75},
        {"{'dist': 'triangular', 'min': 5, 'mode': 7, 'max': 15}", 1 - 16 / 80.0},
        {"{'dist': 'pert', 'min': 5, 'mode': 7, 'max': 15}", gsl_cdf_beta_P(0.6, 1.8, 4.2)},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        char spec[96];
        sjssp_schedule *schedule = two_steps(cases[i].duration, 0, 11);
        NEAR(value_of(schedule, "utility:makespan_weight=0"), 1 - cases[i].below, 1e-6);
        snprintf(spec, sizeof spec, "chance:alpha=%.17g,beta=0.01", cases[i].below);
        NEAR(value_of(schedule, spec), 11, 1e-5);
        sjssp_schedule_free(schedule);
    }
}

static int gsl_complaints;

static void count_complaint(const char *reason, const char *file, int line, int code)
{
    (void)reason, (void)file, (void)line, (void)code;
    gsl_complaints++;
}

TEST(extreme_parameters_neither_reach_the_gsl_handler_nor_give_nan)
{
    static const double sizes[] = {1e-12, 1e-3, 0.4, 1, 30, 499, 501, 1e5, 1e6, 1e9, 1e15};
    gsl_error_handler_t *old = gsl_set_error_handler(count_complaint);
    for (int i = 0; i < COUNT(sizes); i++) {
        for (int k = 0; k < COUNT(sizes); k++) {
            double moments[2], a = sizes[i], b = sizes[k];
            for (int m = 0; m < COUNT(models); m++) {
                closed_moments(models[m], a, b, moments);
                assert_true(moments[0] >= (a - b) * (1 - 1e-9) && isfinite(moments[1]));
            }
            char durations[2][128];
            snprintf(durations[0], sizeof *durations, "{'dist': 'gamma', 'mean': %g, 'sd': %g}", a,
                     fmin(b, 999 * a));
            snprintf(durations[1], sizeof *durations,
                     "{'dist': 'pert', 'min': 0, 'mode': %g, 'max': %g}", fmin(a, b), fmax(a, b));
            for (int d = 0; d < 2; d++) {
                sjssp_schedule *schedule = two_steps(durations[d], 0, b);
                assert_true(isfinite(value_of(schedule, "chance:alpha=0.999999,beta=0.000001")));
                assert_true(isfinite(value_of(schedule, "utility")));
                sjssp_schedule_free(schedule);
            }
        }
    }
    gsl_set_error_handler(old);
    assert_int_equal(gsl_complaints, 0);
}

TEST(formulas_refuse_by_name_what_they_cannot_honour)
{
    static const struct {
        const char *spec, *words;
        sjssp_status status;
    } cases[] = {
        {"protection + chance", "2 objectives plan starts", SJSSP_ERROR_UNSUPPORTED},
        {"worst-case", "needs a gamma", SJSSP_ERROR_ARGUMENT},
        {"chance:beta=1", "has no longest duration, so beta must be below 1", SJSSP_ERROR_INPUT},
        {"service-level:model=pert,deadline=9,measure=completion", "only measure=makespan",
         SJSSP_ERROR_ARGUMENT},
    };
    sjssp_instance *shop = instance_from("{'machines': [{'name': 'm', 'down': [[1, 2]]}], 'jobs': "
                                         "[{'name': 'A', 'operations': [{'machine': 'm', "
                                         "'duration': {'dist': 'exponential', 'mean': 2}}]}]}");
    for (int i = 0; i < COUNT(cases); i++) {
        sjssp_objective *objective;
        sjssp_result *result;
        OK(sjssp_objective_new(cases[i].spec, &objective, &last));
        FAILS(sjssp_solve(shop, objective, NULL, &result, &last), cases[i].status, cases[i].words);
        sjssp_objective_free(objective);
    }
    sjssp_instance_free(shop);
}

TEST(pert_comes_with_the_simulated_probability)
{
    sjssp_instance *shop = generated(6, 6, 1, "normal:0.3");
    sjssp_schedule *schedule = job_by_job(shop);
    sjssp_result *pert = evaluate(schedule, "service-level:model=pert,deadline=1500", "");
    sjssp_result *simulated = evaluate(schedule, "service-level:deadline=1500", "");
    NEAR(sjssp_result_simulated_probability(pert), sjssp_result_value(simulated), 0);
    NEAR(sjssp_result_standard_error(pert), 0, 0);
    sjssp_objective *objective;
    OK(sjssp_objective_new("service-level", &objective, &last));
    assert_int_equal(sjssp_objective_simulates(objective), 1);
    OK(sjssp_objective_set(objective, "model", "pert", &last));
    assert_int_equal(sjssp_objective_simulates(objective), 0);
    sjssp_objective_free(objective);
    assert_true(isnan(sjssp_result_simulated_probability(simulated)));
    sjssp_result_free(pert);
    sjssp_result_free(simulated);
    sjssp_schedule_free(schedule);
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_formula_agrees_with_brute_force),
        RUN(tardiness_moments_agree_with_quadrature),
        RUN(continuous_tails_and_quantiles_agree_with_gsl),
        RUN(extreme_parameters_neither_reach_the_gsl_handler_nor_give_nan),
        RUN(formulas_refuse_by_name_what_they_cannot_honour),
        RUN(pert_comes_with_the_simulated_probability),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
