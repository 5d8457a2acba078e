/* The pieces of work that count are the first so many, whatever is given up and when. */
#include "base/tickets.h"
#include "support/check.h"

enum { PIECES = 12, WORKERS = 3 };

TEST(what_counts_has_no_gap)
{
    int cut_short = 0;
    for (uint64_t round = 1; round <= 20000; round++) {
        uint64_t seed = round;
        sj_tickets tickets;
        int32_t held[WORKERS] = {-1, -1, -1};
        bool counted[PIECES] = {false}, left[WORKERS] = {false};
        sj_tickets_begin(&tickets, PIECES);
        for (int working = WORKERS; working > 0;) {
            int w = pick(&seed, WORKERS);
            if (left[w])
                continue;
            if (held[w] < 0) {
                left[w] = !sj_tickets_take(&tickets, &held[w]);
                working -= left[w];
            } else if (pick(&seed, 8) > 0) {
                counted[held[w]] = sj_tickets_finish(&tickets, held[w]);
                held[w] = -1;
            } else if (sj_tickets_give_up(&tickets, held[w])) {
                held[w] = -1;
            }
        }
        for (int piece = 0; piece < PIECES; piece++)
            assert_int_equal(counted[piece], piece < sj_tickets_done(&tickets));
        cut_short += sj_tickets_done(&tickets) < PIECES;
    }
    assert_in_range(cut_short, 1000, 19000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {RUN(what_counts_has_no_gap)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
