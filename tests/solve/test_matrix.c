/* Every objective under every solver, against enumeration and the papers' cases. */
#include "support/toy.h"

TEST(every_solver_reaches_the_optimum_of_every_objective_on_tiny_shops)
{
    static const int features[] = {0,           0, TOY_WAITS, TOY_OPTIONAL, TOY_ALL - TOY_CHOICE,
                                   TOY_DOWNTIME};
    const int step = STRIDE > 1 ? 4 : 1;
    for (int seed = 0; seed < COUNT(features); seed += step) {
        toy shop = toy_random((uint64_t)seed, features[seed]);
        toy_check_solvers(&shop, features[seed], (uint64_t)seed, toy_single_at, STRIDE > 1 ? 3 : 1);
    }
}

TEST(every_solver_chooses_machines_and_units_too)
{
    static const int features[] = {TOY_ALL, TOY_CHOICE, TOY_CHOICE + TOY_WAITS};
    for (uint64_t seed = 0; seed < 9; seed += (uint64_t)2 * STRIDE - 1) {
        toy shop = toy_random(seed, features[seed % 3]);
        toy_narrow(&shop, 48);
        toy_check_solvers(&shop, features[seed % 3], seed / 3, toy_single_at, 3);
    }
}

TEST(the_cases_of_the_papers_are_reached_and_proved)
{
    FILE *file = fopen(SOURCE_ROOT "/tests/cases/optima.tsv", "r");
    char name[64], spec[128], optimum[32], path[4096];
    int rows = 0;
    assert_int_equal(fscanf(file, "%*s %*s %*s"), 0);
    for (; fscanf(file, "%63s %127s %31s", name, spec, optimum) == 3; rows++) {
        sjssp_instance *shop;
        sjssp_objective *objective;
        snprintf(path, sizeof path, "%s/tests/cases/%s.json", SOURCE_ROOT, name);
        OK(sjssp_instance_read_file(path, NULL, &shop, &last));
        OK(sjssp_objective_new(spec, &objective, &last));
        for (int solver = 1; solver < TOY_SOLVERS; solver++) {
            sjssp_result *result = toy_solve(shop, objective, solver);
            EXPECT(fabs(sjssp_result_value(result) - strtod(optimum, NULL)) < 1e-7,
                   "%s, %s, %s: %.9g", name, spec, toy_solvers[solver], sjssp_result_value(result));
            if (solver == TOY_SOLVERS - 1)
                assert_int_equal(sjssp_result_stop_reason(result), SJSSP_STOP_OPTIMAL);
            sjssp_result_free(result);
        }
        sjssp_objective_free(objective);
        sjssp_instance_free(shop);
    }
    fclose(file);
    assert_int_equal(rows, 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_solver_reaches_the_optimum_of_every_objective_on_tiny_shops),
        RUN(every_solver_chooses_machines_and_units_too),
        RUN(the_cases_of_the_papers_are_reached_and_proved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
