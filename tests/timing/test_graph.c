#include "support/toy.h"
#include "timing/graph.h"

#include "model/schedule.h"

/* Whether the unit orders of `list`, which need not be in a runnable order itself, are acyclic. */
static bool runnable(const toy *shop, const int32_t *list, const int32_t *unit)
{
    bool done[TOY_OPS] = {0};
    int count = 0;
    for (int round = 0; round < TOY_OPS; round++) {
        bool blocked[2 * TOY_MACHINES] = {0};
        for (int i = 0; i < TOY_OPS; i++) {
            int op = list[i];
            int before =
                op % TOY_STEPS ? op - 1 : (shop->job[op / TOY_STEPS].after + 1) * TOY_STEPS - 1;
            if (!done[op] && !blocked[unit[op]] && (before < 0 || done[before])) {
                done[op] = true;
                count++;
            }
            blocked[unit[op]] |= !done[op];
        }
    }
    return count == TOY_OPS;
}

static void check_graph(const toy *shop, const sj_graph *graph, const int32_t *wanted)
{
    const int32_t *unit = graph->plan.unit, *position = graph->position;
    int32_t previous[2 * TOY_MACHINES];
    for (int u = 0; u < COUNT(previous); u++)
        previous[u] = graph->unit_nodes + u;
    for (int i = 0; i < TOY_OPS; i++) {
        int32_t op = wanted[i], before = previous[unit[op]];
        assert_int_equal(graph->plan.order[position[op]], op);
        assert_int_equal(graph->unit[SJ_BEFORE][op], before);
        assert_true(before >= TOY_OPS ||
                    (graph->unit[SJ_AFTER][before] == op && position[before] < position[op]));
        before = op % TOY_STEPS ? op - 1 : (shop->job[op / TOY_STEPS].after + 1) * TOY_STEPS - 1;
        assert_true(before < 0 || position[before] < position[op]);
        previous[unit[op]] = op;
    }
}

TEST(moves_keep_the_order_valid_and_refuse_exactly_the_cycles)
{
    int made = 0, refused = 0;
    for (uint64_t trial = 0; trial < 100; trial++) {
        toy shop = toy_random(trial, trial % 2 ? TOY_ALL : TOY_WAITS);
        toy_plan plan = toy_random_plan(&shop, trial);
        sjssp_instance *instance = toy_instance(&shop);
        sjssp_schedule *schedule = toy_schedule(&shop, instance, &plan);
        sj_arena arena = {0};
        sj_graph graph = sj_graph_new(&arena, instance, &instance->pins);
        sj_graph_load(&graph, &schedule->plan);
        uint64_t seed = trial;
        for (int step = 0; step < 300; step++) {
            int32_t before[TOY_OPS], after[TOY_OPS];
            memcpy(before, graph.plan.order, sizeof before);
            int from = pick(&seed, TOY_OPS), to = pick(&seed, TOY_OPS), way = to > from ? 1 : -1;
            int32_t op = before[from], units[TOY_OPS];
            memcpy(units, graph.plan.unit, sizeof units);
            units[op] = units[before[to]];
            if (from == to || sj_find_mode(instance, op, instance->units[units[op]].machine) < 0)
                continue;
            memcpy(after, before, sizeof after);
            for (int i = from; i != to; i += way)
                after[i] = after[i + way];
            after[to] = before[from];
            sj_move move = {before[from], before[to], to > from ? SJ_AFTER : SJ_BEFORE};
            sj_move undoing = sj_graph_undoing(&graph, move);
            bool moved = sj_graph_move(&graph, move);
            assert_int_equal(moved, runnable(&shop, after, units));
            assert_true(!moved || graph.plan.unit[op] == units[op]);
            assert_int_equal(instance->modes.at[graph.plan.mode[op]].machine,
                             instance->units[graph.plan.unit[op]].machine);
            check_graph(&shop, &graph, moved ? after : before);
            if (moved && step % 3 == 0) {
                assert_true(sj_graph_move(&graph, undoing));
                check_graph(&shop, &graph, before);
            }
            *(moved ? &made : &refused) += 1;
        }
        sj_arena_free(&arena);
        sjssp_schedule_free(schedule);
        sjssp_instance_free(instance);
    }
    assert_true(made > 500 && refused > 500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(moves_keep_the_order_valid_and_refuse_exactly_the_cycles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
