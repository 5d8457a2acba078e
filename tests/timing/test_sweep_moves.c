/* Sweeps on shops with every kind of arc, against timing the whole plan in each scenario. */
#include "support/tangle.h"
#include "timing/gradient.h"
#include "timing/sweep_moves.h"

#include "dispatch/list_rule.h"

enum { LANES = 32, SCALE = 1024 }; /* values of the pool to a unit of time, so nothing rounds */

typedef struct trial {
    tangle tangle;
    sj_arena arena;
    sj_pool pool;
    sj_sweep sweep;
    sj_rng rng;
    int wait; /* moves to refuse before one is accepted */
    float change;
    bool transfers;
} trial;

static void begin(trial *t, uint64_t seed, sj_isa isa)
{
    *t = (trial){tangle_new(seed), .rng = {seed}};
    const sjssp_instance *shop = t->tangle.shop;
    sj_plan plan = sj_plan_new(&t->arena, shop);
    sj_dispatch(sj_dispatcher_new(&t->arena, shop, &shop->pins), SJ_SPT, &plan);
    t->pool =
        sj_pool_new(&t->arena, shop, isa, seed,
                    (sj_pool_request){NULL, LANES, SJ_POOL_HORIZON / (double)SCALE, INFINITY});
    for (int32_t row = 0; row < t->pool.rows; row++)
        sj_pool_fill(&t->pool, row);
    t->sweep = sj_sweep_new(&t->arena, &t->pool, &shop->pins, isa);
    sj_heads_tails_load(&t->sweep.means, &plan);
}

static void end(trial *t)
{
    sj_arena_free(&t->arena);
    sjssp_instance_free(t->tangle.shop);
}

/* In a lane, with one operation made longer by so much. */
static void find_ends(const trial *t, int lane, int32_t longer, double by, double *ends)
{
    const sj_graph *graph = &t->sweep.means.graph;
    double duration[TANGLE_OPS];
    for (int32_t op = 0; op < TANGLE_OPS; op++)
        duration[op] =
            sj_pool_row(&t->pool, graph->plan.mode[op], t->sweep.salt)[lane] / (double)SCALE +
            (op == longer ? by : 0);
    tangle_ends(&t->tangle, graph->plan.unit, graph->unit[SJ_BEFORE], duration, ends);
}

static double makespan_in(const trial *t, int lane)
{
    double ends[TANGLE_OPS];
    find_ends(t, lane, -1, 0, ends);
    return SCALE * tangle_makespan(ends);
}

static double tardiness_in(const trial *t, int lane, int32_t longer, double by)
{
    double ends[TANGLE_OPS];
    find_ends(t, lane, longer, by, ends);
    return tangle_tardiness(&t->tangle, ends);
}

static bool accepts_one(void *context, sj_move move, float change)
{
    trial *t = context;
    if (t->wait-- != 0)
        return false;
    t->change = change;
    t->transfers = sj_graph_transfers(&t->sweep.means.graph, move);
    return true;
}

/* A ramp that begins at the makespan makes a move's score what it adds to the makespans. */
TEST(every_kernel_foresees_what_any_move_adds_to_the_makespan)
{
    int rises = 0, transfers = 0;
    for (uint64_t seed = 1; seed <= 40; seed += STRIDE) {
        trial t;
        begin(&t, seed, (sj_isa)(seed % ((uint64_t)sj_isa_widest() + 1)));
        sj_path_cost *cost = &t.sweep.cost;
        cost->width = 1;
        assert_true(sj_sweep_draw(&t.sweep, LANES, seed));
        for (int turn = 0; turn < 100; turn++) {
            sj_sweep_makespans(&t.sweep, cost->onset);
            for (int lane = 0; lane < LANES; lane++)
                NEAR(cost->onset[lane], makespan_in(&t, lane), 0);
            t.wait = sj_rng_below(&t.rng, 24);
            t.change = 0;
            assert_true(sj_sweep_run(&t.sweep, &(sj_sweep_judge){accepts_one, &t, &t.rng, 0.5}));
            double rise = 0;
            for (int lane = 0; lane < LANES; lane++)
                rise += fmax(makespan_in(&t, lane) - cost->onset[lane], 0);
            NEAR(t.change, rise, LANES);
            rises += rise > 0;
            transfers += rise > 0 && t.transfers;
        }
        end(&t);
    }
    assert_true(transfers > 300 / STRIDE && rises - transfers > 300 / STRIDE);
}

static double setup_time(const trial *t)
{
    const sj_graph *graph = &t->sweep.means.graph;
    double sum = 0;
    for (int32_t op = 0; op < TANGLE_OPS; op++) {
        int32_t before = graph->unit[SJ_BEFORE][op],
                machine = SJ_MIN(graph->plan.unit[op], TANGLE_MACHINES - 1);
        sum += t->tangle.setup[machine][before < TANGLE_OPS ? t->tangle.family[before] + 1 : 0]
                              [t->tangle.family[op]];
    }
    return sum;
}

/* With next to no price on tardiness, a move's score is what it adds to the setups. */
TEST(a_price_on_setups_is_exact_for_any_move)
{
    int changes = 0, transfers = 0;
    for (uint64_t seed = 1; seed <= 20; seed += STRIDE) {
        trial t;
        begin(&t, seed, SJ_SCALAR);
        sj_gradient gradient =
            sj_gradient_new(&t.arena, &t.sweep, (sj_prices){.tardiness = 1e-9, .setup = 3});
        assert_true(sj_sweep_draw(&t.sweep, LANES, seed));
        for (int turn = 0; turn < 100; turn++) {
            double before = setup_time(&t);
            t.wait = sj_rng_below(&t.rng, 24);
            t.change = 0;
            assert_true(sj_gradient_find(&gradient));
            assert_true(sj_sweep_run(&t.sweep, &(sj_sweep_judge){accepts_one, &t, &t.rng, 0.5}));
            NEAR(t.change * gradient.unit / LANES, 3 * (setup_time(&t) - before), 1e-3);
            changes += setup_time(&t) != before;
            transfers += setup_time(&t) != before && t.transfers;
        }
        end(&t);
    }
    assert_true(transfers > 100 / STRIDE && changes - transfers > 100 / STRIDE);
}

static bool accepts_some(void *context, sj_move move, float change)
{
    (void)move;
    return change < 0 || sj_rng_below(&((trial *)context)->rng, 4) == 0;
}

/* Where two paths tie, or a job ends on its date, there is no derivative. */
static int check_slopes(const trial *t, const sj_gradient *gradient, int lane)
{
    const double step = 16.0 / SCALE;
    int sloping = 0;
    for (int32_t op = 0; op < TANGLE_OPS; op++) {
        double cost = tardiness_in(t, lane, op, 0);
        double up = (tardiness_in(t, lane, op, step) - cost) / step;
        double down = (cost - tardiness_in(t, lane, op, -step)) / step;
        double slope = sj_sweep_gradient(&t->sweep, op)[LANES + lane] * gradient->unit * SCALE;
        EXPECT(slope > down - 0.01 && slope < up + 0.01, "%g is not within %g to %g", slope, down,
               up);
        sloping += down > 0;
    }
    return sloping;
}

TEST(without_smoothing_the_gradient_is_the_derivative)
{
    int sloping = 0;
    for (uint64_t seed = 1; seed <= 20; seed += STRIDE) {
        trial t;
        begin(&t, seed, (sj_isa)(seed % ((uint64_t)sj_isa_widest() + 1)));
        sj_gradient gradient = sj_gradient_new(&t.arena, &t.sweep, (sj_prices){.tardiness = 1});
        gradient.smoothing = (sj_smoothing){0.01F, 0};
        assert_true(sj_sweep_draw(&t.sweep, LANES, seed));
        for (int turn = 0; turn < 16; turn++) {
            double costs[LANES];
            sj_gradient_costs(&gradient, costs);
            for (int lane = 0; lane < LANES; lane++)
                NEAR(costs[lane], tardiness_in(&t, lane, -1, 0), 1e-6);
            assert_true(sj_gradient_find(&gradient));
            sloping += check_slopes(&t, &gradient, turn);
            assert_true(sj_sweep_run(&t.sweep, &(sj_sweep_judge){accepts_some, &t, &t.rng, 0.5}));
        }
        end(&t);
    }
    assert_true(sloping > 2000 / STRIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(every_kernel_foresees_what_any_move_adds_to_the_makespan),
        RUN(a_price_on_setups_is_exact_for_any_move),
        RUN(without_smoothing_the_gradient_is_the_derivative),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
