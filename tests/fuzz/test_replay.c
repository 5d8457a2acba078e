/* The fuzzers' seeds, and the inputs with which they found faults, without libFuzzer. */
#include "support/check.h"
#include "targets.h"

#include <glob.h>

/* Returns how many files the reader took, and adds all to `count`. */
static int replay(const char *folder, const fuzz_target *target, int *count)
{
    static char data[1 << 16], pattern[1024];
    glob_t found = {0};
    int taken = 0;
    snprintf(pattern, sizeof pattern, SOURCE_ROOT "/tests/fuzz/%s/%s/*", folder, target->name);
    glob(pattern, 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++, ++*count) {
        FILE *file = fopen(found.gl_pathv[i], "rb");
        assert_non_null(file);
        size_t size = fread(data, 1, sizeof data, file);
        fclose(file);
        bool own = fuzz_run(target, data, size);
        print_message("%s: %s\n", found.gl_pathv[i], own ? "taken" : "refused");
        taken += own;
    }
    globfree(&found);
    return taken;
}

TEST(every_target_has_seeds_and_takes_them_all)
{
    for (const fuzz_target *target = fuzz_targets; target->name; target++) {
        int count = 0, taken = replay("seeds", target, &count);
        EXPECT(count > 0 && taken == count, "%s took %d of %d", target->name, taken, count);
    }
}

TEST(what_was_found_breaks_no_promise)
{
    int count = 0;
    for (const fuzz_target *target = fuzz_targets; target->name; target++)
        replay("found", target, &count);
    assert_true(count > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_target_has_seeds_and_takes_them_all),
        RUN(what_was_found_breaks_no_promise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
