/* Reports of work, what is left of a running operation, and progress in files. */
#include "support/check.h"

#include <gsl/gsl_cdf.h>

/* When one operation that began at 0 is over, by a risk of the makespan. */
static double end_of(const char *duration, const char *down, double now, const char *objective)
{
    char text[400];
    snprintf(text, sizeof text,
             "{'machines':[{'name':'m','down':[%s]}],'jobs':[{'name':'A','operations':[{'machine':'"
             "m','duration':%s}]}],"
             "'progress':{'now':%g,'operations':[{'job':'A','index':0,'start':0}]}}",
             down, duration, now);
    sjssp_instance *shop = instance_from(text);
    sjssp_result *result = solve(shop, objective, "iteration_limit=1 scenarios=400000");
    double value = sjssp_result_value(result);
    sjssp_result_free(result);
    sjssp_instance_free(shop);
    return value;
}

/* These have the mean 10 and the sd 5. */
static double lognormal_tail(double x)
{
    return gsl_cdf_lognormal_Q(x, log(10) - log(1.25) / 2, sqrt(log(1.25)));
}

static double gamma_tail(double x)
{
    return gsl_cdf_gamma_Q(x, 4, 2.5);
}

static double normal_tail(double x)
{
    return gsl_cdf_gaussian_Q(x - 10, 5);
}

TEST(the_remaining_time_agrees_with_quadrature)
{
    static const struct {
        const char *duration;
        double (*tail)(double);
    } cases[] = {{"{'dist':'lognormal','mean':10,'sd':5}", lognormal_tail},
                 {"{'dist':'gamma','mean':10,'sd':5}", gamma_tail},
                 {"{'dist':'normal','mean':10,'sd':5}", normal_tail}};
    for (int i = 0; i < COUNT(cases); i++) {
        for (int now = 2; now < 40; now += 11) {
            double left = 0;
            for (int k = 0; k < 40000; k++)
                left += 0.01 * cases[i].tail(now + 0.01 * (k + 0.5)) / cases[i].tail(now);
            NEAR(end_of(cases[i].duration, "", now, "nominal") - now, left, 0.002 * left);
            NEAR(end_of(cases[i].duration, "", now, "expected") - now, left, 0.01 * left);
            NEAR(cases[i].tail(end_of(cases[i].duration, "", now, "quantile")) / cases[i].tail(now),
                 0.05, 0.005);
        }
    }
}

TEST(only_the_time_that_was_worked_counts)
{
    const char *duration =
        "{'dist':'discrete','values':[2,6,10],'probabilities':[0.5,0.125,0.375]}";
    NEAR(end_of(duration, "", 3, "expected"), 9, 1e-12);
    NEAR(end_of(duration, "", 7, "expected"), 10, 1e-12);
    NEAR(end_of(duration, "[1,5]", 7, "expected"), 13, 1e-12);
    NEAR(end_of("{'dist':'uniform','min':4,'max':12}", "", 8, "nominal"), 10, 1e-6);
}

TEST(work_that_is_past_its_maximum_still_takes_time)
{
    NEAR(end_of("10", "", 10, "expected"), 10, 0);
    NEAR(end_of("10", "", 30, "nominal"), 33, 1e-12);
    NEAR(end_of("{'dist':'uniform','min':0,'max':12}", "", 13, "nominal"), 13 + sqrt(12), 1e-9);
    assert_true(end_of("{'dist':'triangular','min':1,'mode':2,'max':3}", "", 50, "quantile") > 55);
}

static const char SHOP[] = "job,step,machine,duration,sd,due\nA,10,saw,4,1,9\nA,20,mill,5,1,\nB,10,"
                           "saw,3,1,12\nB,20,mill,2,1,\nC,10,mill,6,1,8\n";

static sjssp_status try_progress(const sjssp_instance *base, const char *text,
                                 sjssp_instance **shop)
{
    char *quoted = requote(text);
    OK(sjssp_instance_copy(base, shop, &last));
    sjssp_status status =
        sjssp_instance_load_progress_memory(*shop, NULL, quoted, strlen(quoted), NULL, &last);
    free(quoted);
    return status == SJSSP_OK ? sjssp_instance_finish(*shop, &last) : status;
}

static sjssp_result *replan(const sjssp_instance *shop, const sjssp_schedule *old,
                            const char *options)
{
    sjssp_config *config = config_from(options);
    sjssp_objective *objective;
    sjssp_result *result;
    OK(sjssp_objective_new("expected:measure=tardiness", &objective, &last));
    OK(sjssp_replan(shop, old, objective, config, &result, &last));
    sjssp_objective_free(objective);
    sjssp_config_free(config);
    return result;
}

TEST(replanning_twice_with_no_news_changes_nothing)
{
    static const char *const news[] = {"{'now':6,'operations':[{'job':'A','index':0,'start':0,'end'"
                                       ":4.5},{'job':'B','step':10,'start':4.5}]}",
                                       "Job;Step;Start;End;Now\na;10;0;4,5;6\nB;10;4,5;;\n"};
    sjssp_instance *base = instance_from(SHOP);
    sjssp_schedule *old = job_by_job(base);
    double first = NAN;
    for (int round = 0; round < 4; round++) {
        sjssp_instance *shop;
        char *text;
        OK(try_progress(sjssp_schedule_instance(old), round < 3 ? news[round % 2] : "{}", &shop));
        sjssp_result *result = replan(shop, old, "iteration_limit=2000");
        first = round == 0 ? sjssp_result_value(result) : first;
        NEAR(sjssp_result_value(result), first, 0);
        OK(sjssp_result_write_memory(result, round % 2 ? "csv" : "json", &text, NULL, &last));
        sjssp_schedule_free(old);
        OK(sjssp_schedule_read_memory(base, text, strlen(text), NULL, &old, &last));
        NEAR(sjssp_instance_now(sjssp_schedule_instance(old)), 6, 0);
        assert_int_equal(sjssp_instance_operation_state(sjssp_schedule_instance(old), 2),
                         SJSSP_STATE_RUNNING);
        sjssp_text_free(text);
        sjssp_result_free(result);
        sjssp_instance_free(shop);
    }
    sjssp_schedule_free(old);
    sjssp_instance_free(base);
}

TEST(orders_come_and_go)
{
    static const char rush[] = "job,machine,duration,due\nD,saw,1,0\n";
    sjssp_instance *base =
                       instance_from("job,machine,duration,due\nA,saw,4,0\nA,mill,5,\nB,saw,3,0\n"),
                   *shop;
    sjssp_schedule *old = job_by_job(base);
    OK(sjssp_instance_copy(base, &shop, &last));
    OK(sjssp_instance_report_start(shop, 0, 0, 0, 0, &last));
    OK(sjssp_instance_set_now(shop, 1, &last));
    OK(sjssp_instance_cancel_job(shop, 0, &last));
    OK(sjssp_instance_load_memory(shop, rush, strlen(rush), NULL, &last));
    OK(sjssp_instance_finish(shop, &last));
    assert_int_equal(sjssp_instance_operation_state(shop, 1), SJSSP_STATE_CANCELLED);
    for (int frozen = 0; frozen < 2; frozen++) {
        sjssp_result *result =
            replan(shop, old, frozen ? "iteration_limit=500 freeze=4" : "iteration_limit=500");
        NEAR(sjssp_result_value(result), frozen ? 7 + 8 : 5 + 8, 0); /* A holds the saw until 4 */
        assert_int_equal(sjssp_result_change(result, 2), SJSSP_CHANGE_NONE);
        assert_int_equal(sjssp_result_change(result, 3), SJSSP_CHANGE_NEW);
        assert_true(isnan(sjssp_result_job_on_time(result, 0)));
        sjssp_result_free(result);
    }
    sjssp_schedule_free(old);
    sjssp_instance_free(shop);
    sjssp_instance_free(base);
}

TEST(cancelled_work_stands_where_its_job_stops)
{
    sjssp_instance *base = instance_from(SHOP), *shop;
    OK(try_progress(
        base, "{'now':1,'cancelled':['A'],'operations':[{'job':'A','index':0,'start':0}]}", &shop));
    sjssp_result *result = solve(shop, "protection:deviation=1", "iteration_limit=10");
    sjssp_schedule *plans[2] = {schedule_of(result)};
    double starts[5];
    for (int32_t op = 0; op < COUNT(starts); op++)
        starts[op] = sjssp_schedule_start(plans[0], op);
    OK(sjssp_schedule_with_starts(plans[0], starts, COUNT(starts), &plans[1], &last));
    for (int i = 0; i < COUNT(plans); i++) {
        NEAR(sjssp_schedule_start(plans[i], 1), sjssp_schedule_end(plans[i], 0), 0);
        NEAR(sjssp_schedule_end(plans[i], 1), sjssp_schedule_end(plans[i], 0), 0);
        sjssp_schedule_free(plans[i]);
    }
    sjssp_result_free(result);
    sjssp_instance_free(shop);
    sjssp_instance_free(base);
}

TEST(reports_that_do_not_fit_are_refused)
{
    static const char *const cases[][2] = {
        {"job,step,start,end\nA,20,1,2\n", "the operation before it is not reported"},
        {"job,step,start,end\nA,10,3,2\n", "line 2: job \"A\", step 10 ends at 2, before"},
        {"job,step,start,end\nA,10,0,\nB,10,1,\n", "which is busy"},
        {"job,step,start,end\nA,30,0,1\n", "has no step 30"},
        {"job,start,end\nA,0,1\n", "several operations"},
        {"job,step,start,end\nZ,10,0,1\n", "\"Z\""},
        {"job,step,state\nA,10,asleep\n", "line 2, column 3"},
        {"job,step,state\nA,10,paused\n", "nothing says how much is left"},
        {"{'now':1,'operations':[{'job':'A','index':0,'start':0,'end':2}]}", "after the time now"},
        {"{'operations':[{'job':'A','index':0,'machine':'mill','start':0}]}", "mill"},
        {"{'operations':[{'job':'A','index':0,'strat':0}]}", "start"},
    };
    sjssp_instance *base = instance_from(SHOP), *shop;
    for (int i = 0; i < COUNT(cases); i++) {
        FAILS(try_progress(base, cases[i][0], &shop), SJSSP_ERROR_INPUT, cases[i][1]);
        sjssp_instance_free(shop);
    }
    sjssp_instance_free(base);
}

static void check_report(const sjssp_instance *shop, double start, double end)
{
    sjssp_schedule *schedule = job_by_job(shop);
    NEAR(sjssp_schedule_start(schedule, 0), start, 0);
    assert_int_equal(sjssp_instance_operation_state(shop, 0),
                     isnan(end) ? SJSSP_STATE_RUNNING : SJSSP_STATE_FINISHED);
    if (!isnan(end))
        NEAR(sjssp_schedule_end(schedule, 0), end, 0);
    sjssp_schedule_free(schedule);
}

TEST(reports_add_up_and_old_news_changes_nothing)
{
    static const struct {
        const char *text;
        double start, end;
    } news[] = {
        {"job,step,start,end\nA,10,1,\nA,10,1,5\n", 1, 5},
        {"job,step,start,end\nA,10,1,\n", 1, 5},
        {"job,step,state,start,end,now\nA,10,running,1,4,3\n", 1, 5},
        {"job,step,start,end\nA,10,6,\nA,10,1,5\n", 1, NAN},
        {"job,step,end\nA,10,7\n", 1, 7},
        {"job,step,state,start,end,Actual start,Actual "
         "end\nA,10,planned,0,4,2,8\nB,10,planned,4,7,,\n",
         2, 8},
    };
    sjssp_instance *shop = instance_from("job,step,machine,duration\nA,10,saw,4\nB,10,mill,3\n");
    for (int i = 0; i < 2 * COUNT(news); i++) {
        sjssp_instance *next;
        OK(try_progress(shop, news[i / 2].text, &next));
        check_report(next, news[i / 2].start, news[i / 2].end);
        assert_int_equal(sjssp_instance_operation_state(next, 1), SJSSP_STATE_PLANNED);
        sjssp_instance_free(shop);
        shop = next;
    }
    sjssp_instance_free(shop);
}

TEST(a_fresh_export_takes_over_the_old_progress)
{
    static const char fresh[] =
        "job,step,machine,duration,due\nA,20,mill,5,0\nB,10,laser,3,0\nB,20,mill,2,\n";
    static const char news[] = "job,step,start,end\nA,10,0,4\nA,20,7,9\n";
    sjssp_instance *base = instance_from(SHOP), *before, *shop = instance_from(fresh), *open;
    sjssp_result *result;
    OK(try_progress(base, "job,step,start,end\nA,10,0,4\nB,10,4,6\n", &before));
    sjssp_schedule *old = job_by_job(before);
    FAILS(sjssp_replan(shop, old, NULL, NULL, &result, &last), SJSSP_ERROR_INPUT,
          "sjssp_instance_copy_progress");
    OK(sjssp_instance_copy(shop, &open, &last));
    OK(sjssp_instance_copy_progress(open, before, &last));
    NEAR(sjssp_instance_now(open), 6, 0);
    OK(sjssp_instance_load_progress_memory(open, old, news, strlen(news), NULL, &last));
    OK(sjssp_instance_finish(open, &last));
    assert_true(has_note(open, "not in its routing") && has_note(open, "passed over: 1"));
    assert_int_equal(sjssp_instance_operation_state(open, sjssp_instance_find_step(open, 1, 10)),
                     SJSSP_STATE_FINISHED);
    result = replan(open, old, "iteration_limit=100");
    NEAR(sjssp_result_value(result), 9 + 11, 0);
    sjssp_result_free(result);
    sjssp_schedule_free(old);
    sjssp_instance *all[] = {base, before, shop, open};
    for (int i = 0; i < COUNT(all); i++)
        sjssp_instance_free(all[i]);
}

TEST(a_job_that_loses_a_row_needs_step_numbers)
{
    static const char plan[] = "job,index,machine\nA,0,m\nA,1,m\nA,2,n\n";
    sjssp_instance *shop = instance_from("job,machine,duration\nA,m,50\nA,n,5\n");
    sjssp_schedule *old;
    FAILS(sjssp_schedule_read_memory(shop, plan, strlen(plan), "csv:match=loose", &old, &last),
          SJSSP_ERROR_INPUT, "number its steps");
    sjssp_instance_free(shop);
}

TEST(a_closed_form_doubts_only_what_lies_ahead)
{
    sjssp_instance *base = instance_from("job,machine,duration,due\nA,m,9,998\nB,m,10,1010\n"),
                   *shop;
    OK(try_progress(base, "job,start,end\nA,990,1000\n", &shop));
    sjssp_result *result = solve(shop, "tardiness:model=normal-completion", "iteration_limit=10");
    NEAR(sjssp_result_value(result), 2 + 1 / sqrt(2 * M_PI), 1e-9);
    sjssp_result_free(result);
    sjssp_instance_free(shop);
    sjssp_instance_free(base);
}

TEST(a_finish_that_fails_leaves_units_and_lists_as_they_were)
{
    sjssp_instance *base = instance_from(SHOP), *shop;
    OK(sjssp_instance_copy(base, &shop, &last));
    OK(sjssp_instance_set_number(shop, SJSSP_MACHINE_COUNT, 0, 2, &last));
    OK(sjssp_instance_report_start(shop, 0, 0, 0, 0, &last));
    OK(sjssp_instance_report_start(shop, 0, 2, 0, 0, &last));
    OK(sjssp_instance_add_downtime(shop, 1, 5, 6, &last));
    OK(sjssp_instance_add_downtime(shop, 0, 5, 6, &last));
    OK(sjssp_instance_add_job(shop, "D", NULL, &last));
    OK(sjssp_instance_add_operation(shop, 3, "saw", 1, NULL, &last));
    OK(sjssp_instance_add_after(shop, 3, 2, &last));
    OK(sjssp_instance_add_after(shop, 2, 3, &last));
    FAILS(sjssp_instance_finish(shop, &last), SJSSP_ERROR_INPUT, "cyclic");
    assert_int_equal(sjssp_instance_operation_unit(shop, 2), 0);
    assert_int_equal(sjssp_instance_downtime(shop, 0, NULL, NULL), 1);
    assert_int_equal(sjssp_instance_after(shop, 0, NULL), 3);
    sjssp_instance_free(shop);
    sjssp_instance_free(base);
}

TEST(a_corrected_start_keeps_a_later_end)
{
    sjssp_instance *base = instance_from("job,step,machine,duration\nA,1,saw,4\nA,1,mill,5\n"),
                   *shop;
    OK(sjssp_instance_copy(base, &shop, &last));
    OK(sjssp_instance_report_start(shop, 1, 0, 0, -1, &last));
    OK(sjssp_instance_report_completion(shop, 5, 0, &last));
    FAILS(sjssp_instance_report_start(shop, NAN, 0, 0, -1, &last), SJSSP_ERROR_INPUT,
          "start is NaN");
    NEAR(sjssp_instance_operation_start(shop, 0), 1, 0);
    OK(sjssp_instance_report_start(shop, 2, 0, 1, -1, &last));
    assert_true(sjssp_instance_operation_start(shop, 0) == 2 &&
                sjssp_instance_operation_end(shop, 0) == 5);
    assert_int_equal(sjssp_instance_operation_machine(shop, 0), 1);
    OK(sjssp_instance_report_start(shop, 5, 0, 1, -1, &last));
    assert_int_equal(sjssp_instance_operation_state(shop, 0), SJSSP_STATE_RUNNING);
    OK(sjssp_instance_report_completion(shop, 5, 0, &last));
    OK(sjssp_instance_report_start(shop, 5, 0, 1, -1, &last)); /* a repeat */
    assert_int_equal(sjssp_instance_operation_state(shop, 0), SJSSP_STATE_FINISHED);
    sjssp_instance_free(shop);
    sjssp_instance_free(base);
}

TEST(reports_are_retracted_by_operation_or_by_job)
{
    sjssp_instance *base = instance_from("job,machine,duration\nA,saw,4\nA,mill,5\nB,saw,3\n"),
                   *shop;
    OK(sjssp_instance_copy(base, &shop, &last));
    for (int32_t op = 0; op < 3; op++) {
        OK(sjssp_instance_report_start(shop, op, op, op % 2, -1, &last));
        OK(sjssp_instance_report_completion(shop, op + 1, op, &last));
    }
    OK(sjssp_instance_cancel_job(shop, 0, &last));
    OK(sjssp_instance_retract_operation(shop, 1, &last));
    assert_int_equal(sjssp_instance_operation_state(shop, 0), SJSSP_STATE_FINISHED);
    assert_int_equal(sjssp_instance_operation_state(shop, 1), SJSSP_STATE_CANCELLED);
    OK(sjssp_instance_retract_reports(shop, 0, &last));
    for (int32_t op = 0; op < 3; op++)
        assert_int_equal(sjssp_instance_operation_state(shop, op),
                         op < 2 ? SJSSP_STATE_PLANNED : SJSSP_STATE_FINISHED);
    FAILS(sjssp_instance_retract_reports(shop, 2, &last), SJSSP_ERROR_ARGUMENT, "job 2");
    FAILS(sjssp_instance_retract_operation(shop, 3, &last), SJSSP_ERROR_ARGUMENT, "operation 3");
    OK(sjssp_instance_retract_reports(shop, 1, &last));
    OK(sjssp_instance_finish(shop, &last));
    FAILS(sjssp_instance_retract_reports(shop, 0, &last), SJSSP_ERROR_ARGUMENT, "finished");
    char *text = instance_text(shop), *wanted = instance_text(base);
    assert_string_equal(text, wanted);
    sjssp_text_free(text);
    sjssp_text_free(wanted);
    sjssp_instance_free(shop);
    sjssp_instance_free(base);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(the_remaining_time_agrees_with_quadrature),
        RUN(only_the_time_that_was_worked_counts),
        RUN(work_that_is_past_its_maximum_still_takes_time),
        RUN(replanning_twice_with_no_news_changes_nothing),
        RUN(orders_come_and_go),
        RUN(cancelled_work_stands_where_its_job_stops),
        RUN(reports_that_do_not_fit_are_refused),
        RUN(reports_add_up_and_old_news_changes_nothing),
        RUN(a_fresh_export_takes_over_the_old_progress),
        RUN(a_job_that_loses_a_row_needs_step_numbers),
        RUN(a_closed_form_doubts_only_what_lies_ahead),
        RUN(a_finish_that_fails_leaves_units_and_lists_as_they_were),
        RUN(a_corrected_start_keeps_a_later_end),
        RUN(reports_are_retracted_by_operation_or_by_job),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
