/* Bounds, propagation and the bare tree against the best completions of partial schedules. */
#include "support/toy.h"

#include "exact/node.h"
#include "exact/proof.h"
#include "model/schedule.h"

enum { MOST_PLANS = 1680, PARTIALS = 30 };

typedef struct trial {
    toy_plan plans[MOST_PLANS];
    double costs[MOST_PLANS];
    int count;
    sj_call call;
    sj_plan plan;
} trial;

static void load(trial *t, int number)
{
    const sjssp_instance *instance = t->call.problem.instance;
    for (int32_t op = 0; op < TOY_OPS; op++) {
        t->plan.order[op] = t->plans[number].order[op];
        t->plan.mode[op] = instance->operations.at[op].modes.first;
        t->plan.unit[op] = instance->modes.at[t->plan.mode[op]].machine;
    }
}

static bool respects(const toy_plan *plan, const sj_partial *partial)
{
    int position[TOY_OPS];
    for (int i = 0; i < TOY_OPS; i++)
        position[plan->order[i]] = i;
    for (int32_t i = 0; i < partial->arc_count; i++)
        if (position[partial->arcs[i].from] > position[partial->arcs[i].to])
            return false;
    return true;
}

static double best_completion(const trial *t, const sj_partial *partial)
{
    double best = INFINITY;
    for (int i = 0; i < t->count; i++)
        if (t->costs[i] < best && respects(&t->plans[i], partial))
            best = t->costs[i];
    return best;
}

/* Returns whether the bound was the best completion itself. */
static bool check_partial(trial *t, sj_node *node, uint64_t *seed)
{
    load(t, pick(seed, t->count));
    sj_partial_load(&node->partial, &t->plan);
    const int32_t *order = t->plan.order;
    for (int share = pick(seed, 5), a = 0; a < TOY_OPS; a++)
        for (int b = a + 1; b < TOY_OPS; b++)
            if (t->plan.unit[order[a]] == t->plan.unit[order[b]] && pick(seed, 4) < share)
                assert_true(sj_partial_add(&node->partial, (sj_partial_arc){order[a], order[b]}));
    double best = best_completion(t, &node->partial), slack = 1e-7 * (1 + fabs(best)), bound = 0;
    const double cutoffs[] = {INFINITY, best + 2, best + 10 * slack};
    for (int i = 0; i < COUNT(cutoffs); i++) {
        sj_node_set_cutoff(node, cutoffs[i]);
        bound = sj_node_bound(node);
        EXPECT(bound <= best + slack, "%s: bound %.9g passes %.9g", t->call.objective.spec, bound,
               best);
        EXPECT(best_completion(t, &node->partial) == best, "%s: propagation lost the best",
               t->call.objective.spec);
    }
    return bound >= best - slack;
}

static int check_bounds(trial *t, uint64_t seed)
{
    sj_call *call = &t->call;
    sj_budget budget = sj_budget_begin(call, 0, INFINITY, SJ_NO_LIMIT);
    sj_proof_set scenarios = sj_proof_set_new(&call->memory, call, 1, 2);
    sj_node node;
    sj_node_init(&node, &call->memory, &call->problem,
                 sj_problem_uncertain(&call->problem) ? &scenarios : NULL, &budget);
    int tight = 0;
    for (int i = 0; i < PARTIALS; i++)
        tight += check_partial(t, &node, &seed);
    return tight;
}

/* From the worst plan, so that the tree has to find the best one itself. */
static void check_tree(trial *t)
{
    int worst = 0;
    double best = INFINITY;
    for (int i = 0; i < t->count; i++) {
        worst = t->costs[i] > t->costs[worst] ? i : worst;
        best = fmin(best, t->costs[i]);
    }
    for (int64_t limit = 20; limit < SJ_NO_LIMIT / 1000; limit *= 3) {
        load(t, worst);
        sj_proof proof = {&t->plan, 1, sj_budget_begin(&t->call, 0, INFINITY, limit), 2};
        OK(sj_proof_run(&proof, &t->call, &last));
        double slack = 1e-7 * (1 + fabs(best));
        EXPECT(proof.bound <= best + slack && proof.finished == proof.optimal &&
                   (!proof.optimal || proof.bound >= best - slack),
               "%s in %d iterations: bound %.9g, optimum %.9g", t->call.objective.spec, (int)limit,
               proof.bound, best);
        if (proof.optimal)
            return;
    }
    fail();
}

TEST(no_bound_passes_the_best_completion_and_no_arc_loses_it)
{
    static trial t;
    int tight = 0, tried = 0;
    sjssp_config *config = config_from("");
    for (uint64_t seed = 100; seed < 108; seed += STRIDE) {
        int features = (seed % 4 == 1 ? 0 : (int)seed / 2 % 4) | (seed % 3 == 0 ? TOY_OPTIONAL : 0);
        toy shop = toy_random(seed, features);
        toy_plan plan = toy_random_plan(&shop, seed);
        sjssp_instance *instance = toy_instance(&shop);
        t.count = toy_all_orders(&shop, t.plans);
        toy_objective objective;
        for (int i = 0; toy_any_at(i, &shop, &plan, &objective); i++) {
            if (!toy_honours(&objective, features))
                continue;
            for (int p = 0; p < t.count; p++)
                t.costs[p] = toy_sign(&objective) * toy_value(&shop, &t.plans[p], &objective);
            sjssp_objective *handle = toy_handle(&objective);
            sjssp_result *none = NULL;
            OK(sj_call_begin(&t.call, instance, handle, config, INFINITY, &last));
            t.plan = sj_problem_plan(&t.call.problem, &t.call.memory);
            tight += check_bounds(&t, seed);
            tried += PARTIALS;
            if (!toy_may_hold(&shop, &objective))
                check_tree(&t);
            OK(sj_call_end(&t.call, SJSSP_OK, &none, &last));
            sjssp_objective_free(handle);
        }
        sjssp_instance_free(instance);
    }
    sjssp_config_free(config);
    assert_true(tight > tried / 3); /* or the bounds would be valid only by being useless */
}

/* From a random plan, so that no heuristic has found the best units beforehand. */
TEST(the_bare_tree_finds_the_best_units)
{
    sjssp_config *config = config_from("");
    for (uint64_t seed = 0; seed < 72; seed += STRIDE) {
        int features = seed % 3 == 0 ? TOY_ALL : TOY_CHOICE + (int)seed % 2 * TOY_WAITS;
        toy shop = toy_random(seed, features);
        toy_narrow(&shop, 24);
        toy_plan plan = toy_random_plan(&shop, seed);
        toy_objective objective;
        if (!toy_any_at((int)seed, &shop, &plan, &objective) ||
            !toy_honours(&objective, features) || toy_may_hold(&shop, &objective))
            continue;
        sjssp_instance *instance = toy_instance(&shop);
        sjssp_schedule *schedule = toy_schedule(&shop, instance, &plan);
        sjssp_objective *handle = toy_handle(&objective);
        sjssp_result *none = NULL;
        sj_call call;
        OK(sj_call_begin(&call, instance, handle, config, INFINITY, &last));
        sj_plan best = sj_problem_plan(&call.problem, &call.memory);
        sj_plan_copy(&best, &schedule->plan);
        double optimum = toy_sign(&objective) * toy_optimum(&shop, &objective),
               slack = 1e-7 * (1 + fabs(optimum));
        sj_proof brief = {&best, 1, sj_budget_begin(&call, 0, INFINITY, 40)},
                 whole = {&best, 1, sj_budget_begin(&call, 0, INFINITY, SJ_NO_LIMIT)};
        OK(sj_proof_run(&brief, &call, &last));
        OK(sj_proof_run(&whole, &call, &last));
        EXPECT(brief.bound <= optimum + slack && whole.optimal &&
                   fabs(whole.bound - optimum) <= slack,
               "%s: bounds %.9g and %.9g, optimum %.9g", objective.spec, brief.bound, whole.bound,
               optimum);
        OK(sj_call_end(&call, SJSSP_OK, &none, &last));
        sjssp_objective_free(handle);
        sjssp_schedule_free(schedule);
        sjssp_instance_free(instance);
    }
    sjssp_config_free(config);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(no_bound_passes_the_best_completion_and_no_arc_loses_it),
        RUN(the_bare_tree_finds_the_best_units),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
