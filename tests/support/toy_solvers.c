/* Every solver on a toy shop, against enumeration. */
#include "support/toy.h"

const char *const toy_solvers[TOY_SOLVERS] = {"dispatch", "tabu", "anneal",
                                              "genetic",  "auto", "exact"};

sjssp_result *toy_solve(const sjssp_instance *shop, const sjssp_objective *objective, int solver)
{
    char options[96];
    sjssp_result *result;
    bool timed = sjssp_objective_spec(objective)[0] == 'u'; /* it has starts to choose too */
    snprintf(options, sizeof options, "solver=%s iteration_limit=%d", toy_solvers[solver],
             solver == TOY_SOLVERS - 1 ? 100000000
             : timed                   ? 50000
                                       : 15000);
    sjssp_config *config = config_from(options);
    OK(sjssp_solve(shop, objective, config, &result, &last));
    sjssp_config_free(config);
    return result;
}

/*
 * The reported value is the schedule's own, and nothing false is claimed of it. One that holds jobs
 * back may beat the optimum of those that do not, and need not be proved.
 */
static void check(const toy *shop, const sjssp_result *result, const toy_objective *objective,
                  double optimum, int solver)
{
    sjssp_schedule *schedule = schedule_of(result);
    toy_plan plan = toy_plan_of(shop, schedule);
    double start[TOY_OPS], sign = toy_sign(objective), slack = 1e-7 * (1 + fabs(optimum));
    for (int32_t op = 0; op < TOY_OPS; op++)
        start[op] = sjssp_schedule_start(schedule, op);
    double value = objective->name[0] == 'u' ? toy_utility(shop, &plan, objective, start)
                                             : toy_value(shop, &plan, objective);
    bool proved = sjssp_schedule_optimality(schedule) == SJSSP_SCHEDULE_OPTIMAL;
    bool holds = toy_may_hold(shop, objective);
    optimum = holds && sign * value < sign * optimum ? value : optimum;
    bool right = fabs(sjssp_result_value(result) - value) <= slack &&
                 !(sign * sjssp_schedule_bound(schedule) > sign * optimum + slack) &&
                 (fabs(value - optimum) <= slack || (solver == 0 && !proved)) &&
                 (proved || holds || solver < TOY_SOLVERS - 1);
    EXPECT(right, "%s by %s: reported %.9g, really %.9g, optimum %.9g, bound %.9g, proved %d",
           sjssp_schedule_objective(schedule), toy_solvers[solver], sjssp_result_value(result),
           value, optimum, sjssp_schedule_bound(schedule), proved);
    sjssp_schedule_free(schedule);
}

void toy_check_solvers(const toy *shop, int features, uint64_t seed, toy_list *list, int stride)
{
    toy_plan plan = toy_random_plan(shop, seed);
    sjssp_instance *instance = toy_instance(shop);
    toy_objective objective;
    for (int i = (int)seed % stride; list(i, shop, &plan, &objective); i += stride) {
        if (!toy_honours(&objective, features))
            continue;
        double optimum = toy_optimum(shop, &objective);
        sjssp_objective *handle = toy_handle(&objective);
        for (int solver = 0; solver < TOY_SOLVERS; solver++) {
            sjssp_result *result = toy_solve(instance, handle, solver);
            check(shop, result, &objective, optimum, solver);
            sjssp_result_free(result);
        }
        sjssp_objective_free(handle);
    }
    sjssp_instance_free(instance);
}
