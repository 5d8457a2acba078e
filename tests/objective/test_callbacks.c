/* The contract of users' objectives: failing, threads, ownership, and tables that are wrong. */
#include "support/check.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct probe {
    atomic_int calls, strangers, clashes, busy[4];
    int fail_at, destroyed;
    int32_t code;
    double bad_cost;
    pthread_t caller;
} probe;

static int32_t answer(probe *p, int32_t thread, double *cost, sjssp_error *error)
{
    p->clashes += p->busy[thread]++ != 0;
    p->strangers += !pthread_equal(pthread_self(), p->caller);
    bool failing = ++p->calls == p->fail_at;
    p->busy[thread]--;
    if (!failing)
        return 0;
    snprintf(error->message, sizeof error->message, "the tariff is missing");
    *cost = p->bad_cost;
    return p->code;
}

static int32_t whole(const sjssp_schedule_view *view, void *data, double *cost, sjssp_error *error)
{
    *cost = view->makespan;
    return answer(data, view->thread, cost, error);
}

static int32_t block(const sjssp_scenario_view *view, void *data, double *costs, sjssp_error *error)
{
    memcpy(costs, view->completion, (size_t)view->count * sizeof *costs);
    return answer(data, view->thread, costs, error);
}

static int32_t linear(double makespan, void *data, double *cost, sjssp_error *error)
{
    *cost = makespan;
    return answer(data, 0, cost, error);
}

static void destroy(void *data)
{
    ((probe *)data)->destroyed++;
}

enum { SIZE = sizeof(sjssp_callbacks) };
static const sjssp_callbacks tables[] = {{SIZE, "own", .schedule_cost = whole, .destroy = destroy},
                                         {SIZE, "own", .scenario_costs = block, .destroy = destroy},
                                         {SIZE, "own", .utility = linear, .destroy = destroy}};

static sjssp_status try_solve(sjssp_callbacks table, probe *p, const char *solver)
{
    char options[96];
    snprintf(options, sizeof options, "solver=%s threads=4 iteration_limit=300 scenarios=512",
             solver);
    sjssp_instance *shop = generated(5, 4, 1, "uniform:0.2");
    sjssp_config *config = config_from(options);
    sjssp_objective *objective;
    sjssp_result *result;
    p->caller = pthread_self();
    OK(sjssp_objective_new_custom(NULL, &table, p, &objective, &last));
    sjssp_status status = sjssp_solve(shop, objective, config, &result, &last);
    assert_true((status == SJSSP_OK) == (result != NULL));
    assert_int_equal(p->destroyed, 0);
    sjssp_objective_free(objective);
    assert_int_equal(p->destroyed, 1);
    sjssp_result_free(result);
    sjssp_config_free(config);
    sjssp_instance_free(shop);
    return status;
}

static const char *const solvers[] = {"dispatch", "tabu", "anneal", "genetic", "auto", "exact"};

TEST(a_failure_at_any_point_stops_the_solve_with_its_text)
{
    for (int t = 0; t < COUNT(tables); t++) {
        for (int s = 0; s < COUNT(solvers); s++) {
            probe healthy = {0};
            OK(try_solve(tables[t], &healthy, solvers[s]));
            for (int eighth = 0; eighth <= 8; eighth++) {
                probe p = {.fail_at = 1 + (healthy.calls - 1) * eighth / 8, .code = 7};
                FAILS(try_solve(tables[t], &p, solvers[s]), SJSSP_ERROR_CALLBACK,
                      "callback of 'custom.own': the tariff is missing");
                assert_int_equal(p.calls, p.fail_at);
            }
        }
    }
}

TEST(a_cost_that_is_no_number_fails_too)
{
    for (int t = 0; t < COUNT(tables); t++) {
        sjssp_callbacks table = tables[t];
        table.promises = SJSSP_PROMISE_THREAD_SAFE;
        FAILS(try_solve(table, &(probe){.fail_at = 200, .bad_cost = NAN}, "exact"),
              SJSSP_ERROR_CALLBACK, "must give a number");
        FAILS(try_solve(table, &(probe){.fail_at = 1, .bad_cost = INFINITY}, "auto"),
              SJSSP_ERROR_CALLBACK, "must give a number");
    }
}

static int32_t too_high(const sjssp_schedule_view *view, void *data, double *cost,
                        sjssp_error *error)
{
    (void)data, (void)error;
    *cost = 10 * view->makespan;
    return 0;
}

TEST(a_bound_that_is_seen_to_be_false_proves_nothing)
{
    sjssp_callbacks table = tables[0];
    table.schedule_bound = too_high;
    for (int s = 0; s < COUNT(solvers); s++)
        FAILS(try_solve(table, &(probe){0}, solvers[s]), SJSSP_ERROR_CALLBACK,
              "of 'custom.own' is false");
}

TEST(callbacks_leave_the_calling_thread_only_by_promise)
{
    for (int t = 0; t < 2; t++) {
        for (int s = 1; s < COUNT(solvers); s++) {
            probe alone = {0}, shared = {0};
            sjssp_callbacks table = tables[t];
            OK(try_solve(table, &alone, solvers[s]));
            table.promises = SJSSP_PROMISE_THREAD_SAFE;
            OK(try_solve(table, &shared, solvers[s]));
            assert_true(alone.strangers == 0 && shared.strangers > 0 && shared.clashes == 0);
        }
    }
}

TEST(the_spec_names_the_callbacks)
{
    static const char *const specs[][2] = {
        {NULL, "custom.own"},
        {"cvar:level=0.5", "cvar:measure=custom.own,level=0.5"},
        {"utility:penalty=2", "utility:makespan_weight=1,penalty=2,function=custom.own"}};
    for (int t = 0; t < COUNT(tables); t++) {
        sjssp_objective *objective;
        probe p = {0};
        OK(sjssp_objective_new_custom(specs[t][0], &tables[t], &p, &objective, &last));
        assert_string_equal(sjssp_objective_spec(objective), specs[t][1]);
        sjssp_objective_free(objective);
    }
}

#define LONGEST "a-name-of-fifty-six-characters-which-is-all-that-may-fit"

TEST(no_name_passes_for_one_that_is_built_in)
{
    static const char *const names[][2] = {{"cvar", "custom.cvar"},
                                           {"makespan", "custom.makespan"},
                                           {LONGEST, "custom." LONGEST},
                                           {NULL, "custom"}};
    for (int i = 0; i < COUNT(names); i++) {
        sjssp_callbacks table = {SIZE, names[i][0], .schedule_cost = whole};
        sjssp_objective *objective;
        OK(sjssp_objective_new_custom(NULL, &table, NULL, &objective, &last));
        assert_string_equal(sjssp_objective_spec(objective), names[i][1]);
        sjssp_objective_free(objective);
        FAILS(sjssp_objective_new(names[i][1], &objective, &last), SJSSP_ERROR_ARGUMENT,
              "unknown objective");
    }
}

TEST(wrong_tables_are_explained_and_destroy_nothing)
{
    static const struct {
        const char *spec, *words;
        sjssp_callbacks table;
    } cases[] = {
        {NULL, "set its size", {0, .schedule_cost = whole}},
        {NULL, "set just one of", {SIZE}},
        {NULL, "set just one of", {SIZE, .schedule_cost = whole, .utility = linear}},
        {NULL, "schedule_bound goes only with", {SIZE, .schedule_bound = whole, .utility = linear}},
        {NULL, "1 to 56 letters", {SIZE, LONGEST "x", .schedule_cost = whole}},
        {NULL, "letters, digits", {SIZE, "a:b", .schedule_cost = whole}},
        {"expected", "spec must be null", {SIZE, .schedule_cost = whole}},
        {"chance", "takes none", {SIZE, .scenario_costs = block}},
        {"cvar:measure=tardiness", "may name none", {SIZE, .scenario_costs = block}},
        {"cvar", "goes with objective utility", {SIZE, .utility = linear}},
    };
    probe p = {0};
    sjssp_objective *objective;
    for (int i = 0; i < COUNT(cases); i++) {
        sjssp_callbacks table = cases[i].table;
        table.destroy = destroy;
        FAILS(sjssp_objective_new_custom(cases[i].spec, &table, &p, &objective, &last),
              SJSSP_ERROR_ARGUMENT, cases[i].words);
    }
    assert_int_equal(p.destroyed, 0);
}

TEST(a_table_from_a_later_header_works_if_it_uses_nothing_new)
{
    struct {
        sjssp_callbacks known;
        void *later;
    } table = {{sizeof table, .schedule_cost = whole}, NULL};
    sjssp_objective *objective;
    OK(sjssp_objective_new_custom(NULL, &table.known, NULL, &objective, &last));
    sjssp_objective_free(objective);
    table.later = &table;
    FAILS(sjssp_objective_new_custom(NULL, &table.known, NULL, &objective, &last),
          SJSSP_ERROR_UNSUPPORTED, "later version");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_failure_at_any_point_stops_the_solve_with_its_text),
        RUN(a_cost_that_is_no_number_fails_too),
        RUN(a_bound_that_is_seen_to_be_false_proves_nothing),
        RUN(callbacks_leave_the_calling_thread_only_by_promise),
        RUN(the_spec_names_the_callbacks),
        RUN(no_name_passes_for_one_that_is_built_in),
        RUN(wrong_tables_are_explained_and_destroy_nothing),
        RUN(a_table_from_a_later_header_works_if_it_uses_nothing_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
