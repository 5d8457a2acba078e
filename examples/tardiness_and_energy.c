/*
 * Plan for the worst tenth of weeks, by what lateness and electricity cost together:
 *
 *     tardiness_and_energy examples/data/plant.json
 *
 * Tardiness is built in, and the energy is a callback. Times are minutes from a midnight.
 */
#include <math.h>
#include <sjssp/sjssp.h>
#include <stdio.h>
#include <stdlib.h>

static sjssp_error error;

static void check(sjssp_status status)
{
    if (status != SJSSP_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

/* Work and setups are billed at the rate of the hour in which the work starts. */
static int32_t energy(const sjssp_scenario_view *view, void *user_data, double *costs,
                      sjssp_error *failure)
{
    (void)user_data, (void)failure;
    for (int32_t s = 0; s < view->count; s++) {
        costs[s] = 0;
        for (int32_t op = 0; op < view->operation_count; op++) {
            int32_t at = op * view->stride + s;
            double hour = fmod(view->start[at] / 60, 24), rate = hour >= 8 && hour < 16 ? 0.4 : 0.1;
            double kilowatts = 20 + 10 * view->machine[at];
            costs[s] += rate * kilowatts * (view->duration[at] + view->setup[at]) / 60;
        }
    }
    return 0;
}

/* The mean cost of the worst tenth of scenarios, when a minute late costs 0.05. */
static sjssp_objective *make_objective(void)
{
    sjssp_callbacks callbacks = {.size = sizeof callbacks,
                                 .name = "energy",
                                 .promises = SJSSP_PROMISE_THREAD_SAFE,
                                 .scenario_costs = energy,
                                 .requests = SJSSP_REQUEST_OPERATIONS};
    sjssp_objective *late, *power, *both, *risk;
    check(sjssp_objective_new("expected:measure=tardiness", &late, &error));
    check(sjssp_objective_new_custom("expected", &callbacks, NULL, &power, &error));
    check(sjssp_objective_new_sum((const sjssp_objective *[]){late, power}, (double[]){0.05, 1}, 2,
                                  &both, &error));
    check(sjssp_objective_new("cvar:level=0.9", &risk, &error));
    check(sjssp_objective_set_measure(risk, both, &error));
    sjssp_objective_free(both);
    sjssp_objective_free(power);
    sjssp_objective_free(late);
    return risk;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: tardiness_and_energy INSTANCE\n", stderr);
        return 2;
    }
    sjssp_instance *shop;
    sjssp_config *config;
    sjssp_result *result;
    sjssp_objective *objective = make_objective();
    check(sjssp_instance_read_file(argv[1], NULL, &shop, &error));
    check(sjssp_config_new(&config, &error));
    check(sjssp_config_set_number(config, "iteration_limit", 3000, &error));
    check(sjssp_config_set_number(config, "scenarios", 2000, &error));
    check(sjssp_config_set_number(config, "threads", 2, &error));
    check(sjssp_plan(shop, objective, config, &result, &error));
    printf("%s\n%.0f, against %.0f for a plain dispatching rule\n", sjssp_objective_spec(objective),
           sjssp_result_value(result), sjssp_result_rule_value(result));
    sjssp_result_free(result);
    sjssp_config_free(config);
    sjssp_instance_free(shop);
    sjssp_objective_free(objective);
}
