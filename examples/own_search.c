/*
 * A search of one's own, with libsjssp only to score its orders: move operations about in one list,
 * try a batch of such moves at a time, and take the best of each batch if it is not much worse.
 */
#include <sjssp/sjssp.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BATCH = 16, ROUNDS = 3000, ROUNDS_ON_ONE_SAMPLE = 200 };

static sjssp_error error;

static void check(sjssp_status status)
{
    if (status != SJSSP_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static int32_t random_below(int32_t limit)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (int32_t)((state >> 33) % (uint64_t)limit);
}

/* The list gives each machine's order. A move may make a cycle, which then scores NaN. */
static void move_one(int32_t *list, int32_t count)
{
    int32_t at = random_below(count), to = random_below(count), moved = list[at];
    for (int32_t step = to > at ? 1 : -1; at != to; at += step)
        list[at] = list[at + step];
    list[to] = moved;
}

static void search(sjssp_evaluator *evaluator, int32_t *list, int32_t *trials, int32_t count)
{
    size_t bytes = (size_t)count * sizeof *list;
    double value = 0, values[BATCH];
    for (int round = 0; round < ROUNDS; round++) {
        if (round % ROUNDS_ON_ONE_SAMPLE == 0) {
            check(sjssp_evaluator_reseed(evaluator, 100 + (uint64_t)round, &error));
            check(sjssp_evaluator_score(evaluator, list, NULL, NULL, count, &value, NULL, &error));
        }
        for (size_t i = 0; i < BATCH; i++)
            move_one(memcpy(trials + i * (size_t)count, list, bytes), count);
        check(sjssp_evaluator_score_batch(evaluator, trials, NULL, NULL, count, BATCH, values, NULL,
                                          &error));
        value *= 1 + 0.01 * (ROUNDS - round) / ROUNDS;
        for (size_t i = 0; i < BATCH; i++) {
            if (values[i] <= value) {
                value = values[i];
                memcpy(list, trials + i * (size_t)count, bytes);
            }
        }
    }
}

/* On scenarios that the search never saw. */
static void judge(const char *label, const sjssp_instance *shop, const int32_t *list, int32_t count)
{
    sjssp_schedule *schedule;
    sjssp_result *result;
    check(sjssp_schedule_new(shop, list, NULL, NULL, count, &schedule, &error));
    check(sjssp_evaluate(shop, schedule, NULL, NULL, &result, &error));
    printf("%s: expected makespan %.1f\n", label, sjssp_result_value(result));
    sjssp_result_free(result);
    sjssp_schedule_free(schedule);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: own_search INSTANCE\n", stderr);
        return 2;
    }
    sjssp_instance *shop;
    sjssp_config *config;
    sjssp_evaluator *evaluator;
    check(sjssp_instance_read_file(argv[1], NULL, &shop, &error));
    check(sjssp_config_new(&config, &error));
    check(sjssp_config_set_number(config, "scenarios", 256, &error));
    check(sjssp_evaluator_new(shop, NULL, config, &evaluator, &error));

    int32_t count = sjssp_instance_operation_count(shop);
    int32_t *list = calloc((size_t)count * (1 + BATCH), sizeof *list);
    if (!list)
        return EXIT_FAILURE;
    for (int32_t op = 0; op < count; op++)
        list[op] = op;
    judge("Job by job", shop, list, count);
    search(evaluator, list, list + count, count);
    judge("Searched", shop, list, count);

    free(list);
    sjssp_evaluator_free(evaluator);
    sjssp_config_free(config);
    sjssp_instance_free(shop);
}
