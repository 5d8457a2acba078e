/* A sweep's scores against timing the whole plan again, one scenario at a time. */
#include "support/check.h"
#include "timing/sweep.h"

#include "search/dispatch.h"

enum { JOBS = 6, MACHINES = 4, OPS = JOBS * MACHINES, LANES = 48 };

/* Relaxes all arcs until nothing moves, so it needs no order. */
static float makespan(const sj_sweep *sweep, uint64_t salt, int lane)
{
    const sj_graph *graph = &sweep->graph;
    float end[OPS] = {0}, latest = 0;
    for (int round = 0, moved = 1; moved; round++) {
        EXPECT(round <= OPS + 1, "the plan has a cycle");
        moved = 0;
        for (int32_t op = 0; op < OPS; op++) {
            int32_t before = graph->unit[SJ_BEFORE][op];
            float ready = op % MACHINES ? end[op - 1]
                                        : sj_pool_row(sweep->pool, OPS + op / MACHINES, salt)[lane];
            float time = fmaxf(ready, before < OPS ? end[before] : 0) +
                         sj_pool_row(sweep->pool, op, salt)[lane];
            moved |= time != end[op];
            end[op] = time;
            latest = fmaxf(latest, time);
        }
    }
    return latest;
}

static float clamped(const sj_sweep_lanes *lanes, float value)
{
    return fminf(fmaxf(value, lanes->low), lanes->high);
}

static sj_change true_change(sj_sweep *sweep, uint64_t salt)
{
    sj_change change = {0};
    sj_graph_relink(&sweep->graph, (sj_move){sweep->u, sweep->v, sweep->side});
    for (int lane = 0; lane < LANES; lane++) {
        float old = sweep->lanes.makespan[lane], new = makespan(sweep, salt, lane);
        change.makespan += new - old;
        change.clamped += clamped(&sweep->lanes, new) - clamped(&sweep->lanes, old);
    }
    sj_graph_relink(&sweep->graph, (sj_move){sweep->v, sweep->u, sweep->side});
    return change;
}

static sjssp_instance *shop_with_releases(int seed)
{
    sjssp_instance *plain = generated(JOBS, MACHINES, seed, "lognormal:0.4"), *shop;
    OK(sjssp_instance_copy(plain, &shop, &last));
    OK(sjssp_instance_set_number(shop, SJSSP_JOB_RELEASE, 1, 150, &last));
    OK(sjssp_instance_set_number(shop, SJSSP_OPERATION_DURATION, 5, 0, &last));
    OK(sjssp_instance_set_distribution(shop, SJSSP_JOB_RELEASE, 2, "uniform", (double[]){0, 400}, 2,
                                       &last));
    OK(sjssp_instance_finish(shop, &last));
    sjssp_instance_free(plain);
    return shop;
}

/* Returns how many swaps shortened the makespan somewhere. */
static int check_sweep(sj_sweep *sweep, uint64_t salt)
{
    int shortening = 0;
    uint64_t seed = salt;
    sj_sweep_begin(sweep, (int)(salt % 2), LANES, salt);
    sweep->lanes.low = fminf(sweep->lanes.makespan[0], sweep->lanes.makespan[1]);
    sweep->lanes.high = fmaxf(sweep->lanes.makespan[0], sweep->lanes.makespan[1]);
    while (sj_sweep_next(sweep)) {
        for (int lane = 0; lane < LANES; lane++)
            NEAR(sweep->lanes.makespan[lane], makespan(sweep, salt, lane), 0);
        sj_change bound = sj_sweep_bound(sweep), change = sj_sweep_settle(sweep, bound);
        sj_change wanted = true_change(sweep, salt);
        NEAR(change.makespan, wanted.makespan, 0);
        NEAR(change.clamped, wanted.clamped, 0);
        assert_true(bound.makespan <= change.makespan && bound.clamped <= change.clamped);
        shortening += change.shortened > 0;
        if (change.makespan < 0 || pick(&seed, 4) == 0)
            sj_sweep_swap(sweep);
    }
    return shortening;
}

TEST(every_kernel_scores_every_swap_exactly_in_both_directions)
{
    for (sj_isa isa = SJ_SCALAR; isa <= sj_isa_widest(); isa++) {
        sjssp_instance *shop = shop_with_releases(1 + (int)isa);
        sj_arena arena = {0};
        sj_plan plan = sj_plan_new(&arena, shop);
        sj_dispatch(sj_dispatcher_new(&arena, shop, &shop->pins), SJ_SPT, &plan);
        sj_pool pool = sj_pool_new(&arena, shop, isa, 1, 1500);
        for (int32_t row = 0; row < pool.rows; row++)
            sj_pool_fill(&pool, row);
        sj_sweep sweep = sj_sweep_new(&arena, &pool, &pool.instance->pins, isa);
        sj_graph_load(&sweep.graph, &plan);
        int shortening = 0;
        for (uint64_t salt = 0; salt < 30; salt++)
            shortening += check_sweep(&sweep, salt);
        assert_true(shortening > 50);
        sj_arena_free(&arena);
        sjssp_instance_free(shop);
    }
}

TEST(the_pool_keeps_shared_draws_together)
{
    sjssp_instance *shop =
        instance_from("{'variables': {'x': {'dist': 'uniform', 'min': 1, 'max': 9}}, 'jobs': "
                      "[{'name': 'A', 'release': 1e9, 'operations': ["
                      "{'machine': 'm', 'duration': 'x'}, {'machine': 'm', 'duration': 'x'},"
                      "{'machine': 'm', 'duration': {'dist': 'scenarios', 'values': [1, 5]}},"
                      "{'machine': 'm', 'duration': {'dist': 'scenarios', 'values': [5, 1]}}]}]}");
    sj_arena arena = {0};
    sj_pool pool = sj_pool_new(&arena, shop, sj_isa_widest(), 1, 1e9 + 16);
    for (int32_t row = 0; row < pool.rows; row++)
        sj_pool_fill(&pool, row);
    for (int lane = 0; lane < pool.lanes; lane++) {
        NEAR(sj_pool_row(&pool, 0, 77)[lane], sj_pool_row(&pool, 1, 77)[lane], 0);
        NEAR(fabsf(sj_pool_row(&pool, 2, 77)[lane] - sj_pool_row(&pool, 3, 77)[lane]) / pool.scale,
             4, 0.5);
        NEAR(sj_pool_row(&pool, 4, 77)[lane], 0, 0);
    }
    sj_arena_free(&arena);
    sjssp_instance_free(shop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_kernel_scores_every_swap_exactly_in_both_directions),
        RUN(the_pool_keeps_shared_draws_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
