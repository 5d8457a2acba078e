/* Answers through the C API, on shops small enough to work out by hand. */
#include "support/check.h"

/* B waits for A, and for the end of the saw's shift, and is then 17 hours late. */
#define SHOP                                                                                       \
    "{'calendar': {'time_unit': 'hour', 'origin': '2026-03-02', 'shifts': 'mon-fri "               \
    "08:00-16:00'}, 'jobs': [{'name': 'A', 'due': 14, 'release': 8, 'operations': [{'machine': "   \
    "'saw', 'duration': 6}]}, {'name': 'B', 'due': 17, 'release': 8, 'attributes': {'customer': "  \
    "'dairy'}, 'operations': [{'machine': 'saw', 'duration': 4}]}]}"

static double share_of(const sjssp_answer *answer, const char *cause)
{
    for (int32_t row = 0; row < sjssp_answer_row_count(answer, "shares"); row++)
        if (strcmp(sjssp_answer_text(answer, "shares", row, "cause"), cause) == 0)
            return sjssp_answer_number(answer, "shares", row, "time");
    return 0;
}

TEST(an_explanation_has_the_causes_and_the_remedy_that_can_be_counted)
{
    sjssp_instance *shop = instance_from(SHOP);
    sjssp_schedule *plan = job_by_job(shop);
    sjssp_answer *answer;
    OK(sjssp_explain(plan, 1, NULL, NULL, &answer, &last));
    NEAR(sjssp_answer_number(answer, "", 0, "value"), 17, 1e-9);
    NEAR(sjssp_answer_number(answer, "jobs", 0, "flow_time"), 26, 1e-9);
    NEAR(share_of(answer, "queue"), 6, 1e-9);
    NEAR(share_of(answer, "work"), 4, 1e-9);
    NEAR(share_of(answer, "closed"), 16, 1e-9);
    assert_int_equal(sjssp_answer_parent(answer, "shares", 2), 0);
    assert_string_equal(sjssp_answer_text(answer, "jobs", 0, "customer"), "dairy");
    assert_string_equal(sjssp_answer_text(answer, "remedies", 0, "machine"), "saw");
    NEAR(sjssp_answer_number(answer, "remedies", 0, "from"), 16, 1e-9);
    NEAR(sjssp_answer_number(answer, "remedies", 0, "saving"), 16, 1e-9);
    assert_int_equal(sjssp_answer_row_count(answer, "quotes"), -1);
    assert_true(isnan(sjssp_answer_number(answer, "jobs", 1, "flow_time")));
    FAILS(sjssp_answer_write_memory(answer, "csv:table=share", &(char *){0}, NULL, &last),
          SJSSP_ERROR_ARGUMENT, "shares");
    sjssp_answer_free(answer);
    sjssp_schedule_free(plan);
    sjssp_instance_free(shop);
}

TEST(a_quote_harms_no_order_unless_it_is_rushed)
{
    sjssp_instance *shop = instance_from(SHOP), *more;
    sjssp_schedule *plan = job_by_job(shop);
    sjssp_answer *answer;
    sjssp_result *planned;
    FAILS(sjssp_quote(plan, shop, 0.9, NULL, &answer, &planned, &last), SJSSP_ERROR_INPUT,
          "nothing to quote");
    OK(sjssp_instance_copy(shop, &more, &last));
    OK(sjssp_instance_add_job(more, "C", NULL, &last));
    OK(sjssp_instance_add_operation(more, 2, "saw", 3, NULL, &last));
    OK(sjssp_instance_finish(more, &last));
    FAILS(sjssp_quote(plan, more, 1, NULL, &answer, NULL, &last), SJSSP_ERROR_ARGUMENT, "level");
    OK(sjssp_quote(plan, more, 0.9, NULL, &answer, &planned, &last));
    NEAR(sjssp_answer_number(answer, "quotes", 0, "time"), 24 + 8 + 2 + 3, 1e-9);
    NEAR(sjssp_answer_number(answer, "quotes", 0, "rush_time"), 8 + 3, 1e-9);
    NEAR(sjssp_result_job_mean(planned, 1), 34, 1e-9);
    assert_string_equal(sjssp_answer_text(answer, "affected", 0, "job"), "A");
    NEAR(sjssp_answer_number(answer, "affected", 0, "on_time_before"), 1, 0);
    NEAR(sjssp_answer_number(answer, "affected", 0, "on_time_after"), 0, 0);
    sjssp_result_free(planned);
    sjssp_answer_free(answer);
    sjssp_schedule_free(plan);
    sjssp_instance_free(more);
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(an_explanation_has_the_causes_and_the_remedy_that_can_be_counted),
        RUN(a_quote_harms_no_order_unless_it_is_rushed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
