/* Saved policies. The tests of policy/ check that one which is loaded gives the same advice. */
#include "support/day.h"

static char *text_at_noon(int seed)
{
    day_shop shop = day_random(seed, DAY_ALL, seed % 4);
    sjssp_instance *instance = day_instance(&shop);
    sjssp_policy *policy = solve_policy(instance, day_objectives[seed % 4], "iteration_limit=300");
    day_run run = day_begin();
    day_drive(&shop, policy, seed, 4, &run);
    OK(sjssp_policy_report_cancellation(policy, 4, seed % DAY_JOBS, &last));
    char *text = policy_text(policy);
    sjssp_policy_free(policy);
    sjssp_instance_free(instance);
    return text;
}

TEST(a_policy_reads_back_without_loss)
{
    for (int seed = 0; seed < 20; seed++) {
        char *text = text_at_noon(seed);
        sjssp_policy *policy;
        OK(sjssp_policy_read_memory(text, strlen(text), NULL, &policy, &last));
        char *again = policy_text(policy);
        assert_string_equal(again, text);
        assert_true(isnan(sjssp_policy_elapsed(policy)));
        sjssp_text_free(text);
        sjssp_text_free(again);
        sjssp_policy_free(policy);
    }
}

TEST(a_damaged_policy_is_refused_with_the_place)
{
    static const char *const cases[][3] = {
        {"'version': 1", "'version': 2", "version 2"},
        {"sjssp-policy", "sjssp-schedule", "sjssp-schedule"},
        {"'period': ", "'period': -", "period is -"},
        {"'periods': ", "'periods': 99999999", "periods"},
        {"'urgency'", "'haste'", "rule: 'urgency' is missing"},
        {"'prices': [", "'prices': [1], 'old': [", "machines[0]: prices has 1 entries"},
        {"'priority': [", "'priority': [1, 2, ", "operations[0]: priority has"},
        {"'job': 'B'", "'job': 'E'", "jobs[1]: job is 'E', but the instance has 'B' there"},
        {"'start': ", "'start': 10", "cannot"},
        {"'duration'", "'length'", "instance: "}};
    char *text = text_at_noon(1);
    for (int i = 0; i < COUNT(cases); i++) {
        char *from = requote(cases[i][0]), *to = requote(cases[i][1]), *at = strstr(text, from),
             edited[16384];
        assert_non_null(at);
        snprintf(edited, sizeof edited, "%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
        sjssp_policy *policy;
        FAILS(sjssp_policy_read_memory(edited, strlen(edited), NULL, &policy, &last),
              i == 0 ? SJSSP_ERROR_UNSUPPORTED : SJSSP_ERROR_INPUT, cases[i][2]);
        free(from);
        free(to);
    }
    sjssp_text_free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(a_policy_reads_back_without_loss),
        RUN(a_damaged_policy_is_refused_with_the_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
