/* Taking jobs and operations out leaves what would have been built without them. */
#include "support/check.h"

#define SHOP(jobs) "{'machines': [{'name': 'x'}, {'name': 'y'}], 'jobs': [" jobs "]}"
#define WIDE                                                                                       \
    "{'modes': [{'machine': 'x', 'duration': 1}, {'machine': 'y', 'duration': {'dist': "           \
    "'exponential', 'mean': 2}}]}"
#define NARROW "{'machine': 'y', 'duration': 3, 'lag': 4, 'name': 'drill'}"
#define A                                                                                          \
    "{'name': 'A', 'due': {'dist': 'exponential', 'mean': 9}, 'operations': [" WIDE ", " NARROW    \
    "]}, "
#define B(steps) "{'name': 'B', 'operations': [" steps "]}, "
#define C(after) "{'name': 'C', 'after': [" after "], 'operations': [" NARROW ", " WIDE "]}"

static void check(bool job, int32_t index, const char *wanted_text)
{
    sjssp_instance *whole = instance_from(SHOP(A B(WIDE ", " NARROW) C("'A', 'B'"))), *shop;
    sjssp_instance *wanted = instance_from(wanted_text);
    FAILS(sjssp_instance_remove_job(whole, 0, &last), SJSSP_ERROR_ARGUMENT, "finished");
    OK(sjssp_instance_copy(whole, &shop, &last));
    FAILS(sjssp_instance_remove_operation(shop, 6, &last), SJSSP_ERROR_ARGUMENT, "no operation 6");
    OK((job ? sjssp_instance_remove_job : sjssp_instance_remove_operation)(shop, index, &last));
    OK(sjssp_instance_finish(shop, &last));
    char *texts[] = {instance_text(shop), instance_text(wanted)};
    assert_string_equal(texts[0], texts[1]);
    assert_int_equal(sjssp_instance_find_job(shop, "C"), sjssp_instance_find_job(wanted, "C"));
    for (int32_t op = 0; op < 6; op++)
        assert_int_equal(sjssp_instance_operation_job(shop, op),
                         sjssp_instance_operation_job(wanted, op));
    sjssp_text_free(texts[0]);
    sjssp_text_free(texts[1]);
    sjssp_instance_free(shop);
    sjssp_instance_free(wanted);
    sjssp_instance_free(whole);
}

TEST(a_job_goes_with_its_links)
{
    check(true, 0, SHOP(B(WIDE ", " NARROW) C("'B'")));
    check(true, 1, SHOP(A C("'A'")));
}

TEST(an_operation_goes_with_its_modes)
{
    check(false, 2, SHOP(A B(NARROW) C("'A', 'B'")));
    check(false, 3, SHOP(A B(WIDE) C("'A', 'B'")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {RUN(a_job_goes_with_its_links),
                                       RUN(an_operation_goes_with_its_modes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
