/* From bookings to a history, to fitted durations, and on to new orders. */
#include "support/check.h"

#include <gsl/gsl_randist.h>

static double duration_of(const sjssp_instance *shop, int32_t op)
{
    return sjssp_instance_mean(shop, SJSSP_OPERATION_DURATION, op);
}

static const char LOG[] = "order,activity,resource,start,end\n"
                          "A,mill,M,2026-03-02 13:00,2026-03-03 07:00\n"
                          "A,cut,S,2026-03-02 08:00,2026-03-02 09:00\n"
                          "A,cut,S,2026-03-02 10:00,2026-03-02 10:15\n"
                          "A,cut,S,2026-03-02 08:30,2026-03-02 09:30\n"
                          "A,cut,S,2026-03-02 08:40,2026-03-02 08:50\n"
                          "B,cut,S,2026-03-02 08:00,2026-03-02 08:20\n"
                          "B,mill,M,2026-03-03 08:00,\n";

TEST(bookings_add_up_and_overlaps_count_once)
{
    sjssp_instance *history;
    OK(try_instance(LOG, "bookings", &history));
    assert_int_equal(sjssp_instance_operation_count(history), 3);
    assert_string_equal(sjssp_instance_operation_name(history, 0), "cut");
    NEAR(duration_of(history, 0), 90 + 15, 0);
    NEAR(duration_of(history, 1), 18 * 60, 0);
    NEAR(duration_of(history, 2), 20, 0);
    assert_true(has_note(history, "counts once: 2"));
    assert_true(
        has_note(history, "no end, whose operations are left out: 1; the first is in line 8"));
    sjssp_instance_free(history);
}

TEST(a_time_clock_has_many_layouts)
{
    static const struct {
        const char *headings, *first, *second;
        double minutes;
    } cases[] = {
        {"Tag,Start,End", "2026-03-02,08:00,09:00", "2026-03-03,08:00,09:00", 120},
        {"Created,Date,Start,End", "2026-01-01,2026-03-02,23:00,01:00",
         "2026-01-01,2026-03-03,00:30,01:30", 150},
        {"Start Date,Start Time,End Date,End Time", "02.03.2026,08:00,03.03.2026,08:00",
         "03.03.2026,07:00,03.03.2026,09:00", 1500},
        {"Start,Duration (min)", "2026-03-02,60", "2026-03-02,90", 150},
        {"Start,Duration (min)", "2026-03-02 08:00,60", "2026-03-02 08:30,90", 120},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        char text[256];
        sjssp_instance *history;
        snprintf(text, sizeof text, "job,machine,%s\nA,M,%s\nA,M,%s\n", cases[i].headings,
                 cases[i].first, cases[i].second);
        OK(try_instance(text, "bookings", &history));
        NEAR(duration_of(history, 0), cases[i].minutes, 0);
        sjssp_instance_free(history);
    }
}

TEST(a_night_within_a_booking_is_a_pause_but_overtime_counts)
{
    static const char log[] = "job,machine,start,end\n"
                              "A,M,2026-03-02 13:00,2026-03-03 07:00\n"
                              "B,M,2026-03-07 08:00,2026-03-07 10:00\n"
                              "C,M,2026-03-04 13:00,2026-03-04 15:00\n"
                              "D,M,2026-03-05 05:00,2026-03-05 07:00\n";
    sjssp_instance *history;
    OK(sjssp_instance_new(NULL, &history, &last));
    OK(sjssp_instance_set_origin(history, "2026-04-01", &last));
    OK(sjssp_instance_set_shifts(history, SJSSP_WHOLE_SHOP, "mon-fri 06:00-14:00", &last));
    OK(sjssp_instance_load_memory(history, log, strlen(log), "bookings", &last));
    for (int32_t op = 0; op < 4; op++)
        NEAR(duration_of(history, op), 120, 1e-9);
    assert_true(has_note(history, "through downtime, which does not count: 1"));
    sjssp_instance_free(history);
}

TEST(a_few_damaged_rows_are_left_out_but_many_are_an_error)
{
    char text[4096] = "job,machine,start,span\nbad,M,24:00.0,1899/12/31\n";
    sjssp_instance *history;
    FAILS(try_instance(text, "bookings", &history), SJSSP_ERROR_INPUT, "line 2, column 4");
    for (int i = 0; i < 60; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "J%d,M,%d:00.0,001:30\n", i / 2,
                 10 + i % 2);
    OK(try_instance(text, "bookings:last=7", &history));
    assert_int_equal(sjssp_instance_job_count(history), 7);
    NEAR(duration_of(history, 6), 180, 0);
    assert_true(has_note(history, "holds no dates") && has_note(history, "cannot be read"));
    sjssp_instance_free(history);
}

static void add_work(sjssp_instance *shop, const char *name, const char *machine, double time,
                     double quantity)
{
    int32_t op;
    OK(sjssp_instance_add_operation(shop, 0, machine, time, &op, &last));
    OK(sjssp_instance_set_operation_name(shop, op, name, &last));
    OK(sjssp_instance_set_number(shop, SJSSP_OPERATION_QUANTITY, op, quantity, &last));
}

static sjssp_instance *one_job(const char *unit)
{
    sjssp_instance *shop;
    OK(sjssp_instance_new(NULL, &shop, &last));
    OK(sjssp_instance_set_time_unit(shop, unit, &last));
    OK(sjssp_instance_add_job(shop, "A", NULL, &last));
    return shop;
}

/* Milling takes 30 + 2 a piece with sd/mean 0.25, and cutting 12 with sd 6, in minutes. */
static sjssp_durations *fitted(void)
{
    sjssp_instance *history = one_job("minute");
    sjssp_durations *durations;
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < 4000; i++) {
        double quantity = 1 + i % 100;
        add_work(history, "mill", "M", (30 + 2 * quantity) * gsl_ran_gamma(rng, 16, 1. / 16),
                 quantity);
        add_work(history, "cut", "S", gsl_ran_gamma(rng, 4, 3), NAN);
    }
    for (int i = 0; i < 3; i++)
        add_work(history, "mill", "old", 3 * (30 + 2 * 10), 10);
    add_work(history, "trim", "S", 12, NAN);
    add_work(history, "paint", "P", 50, NAN);
    gsl_rng_free(rng);
    OK(sjssp_instance_finish(history, &last));
    OK(sjssp_durations_fit(history, "dist=gamma", &durations, &last));
    sjssp_instance_free(history);
    return durations;
}

static const sjssp_fitted *entry_for(const sjssp_durations *durations, const char *name,
                                     const char *machine)
{
    const sjssp_fitted *e;
    for (int32_t i = 0; (e = sjssp_durations_entry(durations, i)); i++)
        if (e->operation && e->machine && strcmp(e->operation, name) == 0 &&
            strcmp(e->machine, machine) == 0)
            return e;
    fail_at(__FILE__, __LINE__, "no entry for %s on %s", name, machine);
}

TEST(a_fit_recovers_the_law_and_pools_where_observations_are_few)
{
    sjssp_durations *durations = fitted();
    const sjssp_fitted *mill = entry_for(durations, "mill", "M"),
                       *cut = entry_for(durations, "cut", "S"),
                       *old = entry_for(durations, "mill", "old");
    assert_string_equal(mill->basis, "own");
    assert_int_equal(mill->observations, 4000);
    NEAR(mill->mean - mill->per_piece * mill->quantity, 30, 1.5);
    NEAR(mill->per_piece, 2, 0.05);
    NEAR(mill->sd / mill->mean, 0.25, 0.01);
    NEAR(cut->mean, 12, 0.3);
    NEAR(cut->sd, 6, 0.3);
    assert_string_equal(old->basis, "operation");
    NEAR(old->mean / mill->mean, (3 * 3 + 1) / 4., 0.08);
    NEAR(old->sd / old->mean, 0.25, 0.015);
    assert_string_equal(entry_for(durations, "trim", "S")->basis, "machine");
    assert_string_equal(entry_for(durations, "paint", "P")->basis, "shop");
    sjssp_durations_free(durations);
}

TEST(saved_durations_reach_new_orders_in_their_own_unit)
{
    sjssp_durations *made = fitted(), *durations;
    char *text, *again;
    OK(sjssp_durations_write_memory(made, NULL, &text, NULL, &last));
    OK(sjssp_durations_read_memory(text, strlen(text), NULL, &durations, &last));
    OK(sjssp_durations_write_memory(durations, NULL, &again, NULL, &last));
    assert_string_equal(again, text);
    sjssp_instance *shop = one_job("hour");
    add_work(shop, "MILL", "m", 99, 45);
    add_work(shop, "cut", "new saw", 0, NAN);
    add_work(shop, "polish", "S", 7, NAN);
    add_work(shop, "polish", "S", 0, NAN);
    OK(sjssp_instance_apply_durations(shop, durations, &last));
    static const double wanted[] = {2, 0.2, 7, 0.2};
    for (int32_t op = 0; op < COUNT(wanted); op++) {
        NEAR(duration_of(shop, op), wanted[op], 0.03 * wanted[op]);
        assert_true(sjssp_instance_sd(shop, SJSSP_OPERATION_DURATION, op) > 0.2 * wanted[op]);
    }
    assert_true(has_note(shop, "on other machines: 1") && has_note(shop, "as planned"));
    sjssp_instance_free(shop);
    sjssp_text_free(text);
    sjssp_text_free(again);
    sjssp_durations_free(durations);
    sjssp_durations_free(made);
}

TEST(bad_histories_and_options_are_refused)
{
    sjssp_instance *one = generated(1, 1, 1, NULL), *two = generated(2, 1, 1, NULL);
    sjssp_durations *durations;
    static const char text[] = "{\"entries\":[{\"machine\":\"M\",\"mean\":-1,\"sd\":1}]}";
    FAILS(sjssp_durations_fit(one, NULL, &durations, &last), SJSSP_ERROR_INPUT, "one operation");
    FAILS(sjssp_durations_fit(two, "least=1", &durations, &last), SJSSP_ERROR_ARGUMENT,
          "least must be");
    FAILS(sjssp_durations_read_memory(text, strlen(text), NULL, &durations, &last),
          SJSSP_ERROR_INPUT, "entries[0]");
    sjssp_instance_free(one);
    sjssp_instance_free(two);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(bookings_add_up_and_overlaps_count_once),
        RUN(a_time_clock_has_many_layouts),
        RUN(a_night_within_a_booking_is_a_pause_but_overtime_counts),
        RUN(a_few_damaged_rows_are_left_out_but_many_are_an_error),
        RUN(a_fit_recovers_the_law_and_pools_where_observations_are_few),
        RUN(saved_durations_reach_new_orders_in_their_own_unit),
        RUN(bad_histories_and_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
