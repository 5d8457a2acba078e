/* Weighted sums, further measures and held jobs under every solver, against enumeration. */
#include "support/toy.h"

TEST(every_solver_reaches_the_optimum_of_every_composed_objective)
{
    static const int features[] = {
        0, TOY_WAITS, TOY_DOWNTIME, TOY_ALL - TOY_CHOICE, TOY_ALL, TOY_CHOICE + TOY_WAITS};
    for (int seed = 0; seed < COUNT(features); seed += (STRIDE > 1 ? 4 : 1)) {
        toy shop = toy_random(20 + (uint64_t)seed, features[seed]);
        toy_narrow(&shop, 8);
        toy_check_solvers(&shop, features[seed], (uint64_t)seed, toy_composed_at,
                          STRIDE > 1 ? 3 : 1);
    }
}

/* Over all orders, and all whole times until which each job that costs if it is early may be held.
 */
static double optimum_with_holds(const toy *shop, const toy_objective *objective)
{
    static toy_plan plans[1680];
    int held[TOY_JOBS], times[TOY_JOBS], choices = 1;
    for (int j = 0; j < TOY_JOBS; j++) {
        const toy_job *job = &shop->job[j];
        bool by_due = job->desired_start == 0 && job->has_due;
        held[j] = j * TOY_STEPS + (by_due ? TOY_STEPS - 1 : 0);
        times[j] = job->earliness_weight == 0 ? 1 : by_due ? 30 : 1 + (int)job->desired_start;
        choices *= times[j];
    }
    double best = INFINITY;
    for (int i = toy_all_orders(shop, plans) - 1; i >= 0; i--) {
        for (int choice = 0; choice < choices; choice++) {
            for (int j = 0, rest = choice; j < TOY_JOBS; rest /= times[j++])
                plans[i].held[held[j]] = rest % times[j];
            best = fmin(best, toy_value(shop, &plans[i], objective));
        }
    }
    return best;
}

/* With whole times and linear costs, some whole holds are optimal. With squares, others may be
 * better. */
TEST(every_solver_holds_jobs_back_as_well_as_any_whole_times_do)
{
    static const toy_objective objectives[] = {
        {"nominal", "2*earliness+tardiness", 0, "nominal:measure=2*earliness+tardiness"},
        {"expected", "2*earliness+tardiness", 0, "expected:measure=2*earliness+tardiness"},
        {"cvar", "earliness-tardiness", 0.5, "cvar:measure=earliness-tardiness,level=0.5"}};
    int gains = 0;
    for (uint64_t seed = STRIDE > 1; seed < 9; seed += STRIDE) {
        toy shop = toy_random(40 + seed, seed % 2 ? TOY_DOWNTIME : 0);
        for (toy_job *job = shop.job; job < shop.job + TOY_JOBS; job++)
            job->earliness_weight = job == shop.job ? 0 : fmax(job->earliness_weight, 1);
        shop.job[1].desired_start *= seed % 3 != 0; /* it then costs if it ends early */
        shop.job[1].due = (toy_quantity){-1, {26}};
        const toy_objective *objective = &objectives[seed % 3];
        double optimum = optimum_with_holds(&shop, objective);
        gains += optimum < toy_optimum(&shop, objective) - 1e-6;
        sjssp_instance *instance = toy_instance(&shop);
        sjssp_objective *handle = toy_handle(objective);
        for (int solver = 1; solver < TOY_SOLVERS; solver++) {
            sjssp_result *result = toy_solve(instance, handle, solver);
            sjssp_schedule *schedule = schedule_of(result);
            toy_plan plan = toy_plan_of(&shop, schedule);
            double value = sjssp_result_value(result);
            NEAR(value, toy_value(&shop, &plan, objective), 1e-7 * (1 + value));
            EXPECT(value <= optimum + 1e-3 * (1 + optimum) &&
                       sjssp_result_bound(result) <= value + 1e-9 &&
                       sjssp_result_bound(result) <= optimum + 1e-9,
                   "shop %d by %s: %.9g with the bound %.9g, but whole times give %.9g", (int)seed,
                   toy_solvers[solver], value, sjssp_result_bound(result), optimum);
            sjssp_schedule_free(schedule);
            sjssp_result_free(result);
        }
        sjssp_objective_free(handle);
        sjssp_instance_free(instance);
    }
    assert_true(gains >= 5 / STRIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_solver_reaches_the_optimum_of_every_composed_objective),
        RUN(every_solver_holds_jobs_back_as_well_as_any_whole_times_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
