/* The evaluator handle: a call that stays open, with all that scoring needs allocated. */
#include "dispatch/timetable.h"
#include "evaluate/drawn.h"
#include "evaluate/final.h"
#include "model/listing.h"
#include "objective/sum.h"

#include <sjssp/evaluator.h>

enum {
    MOST_KEPT_DRAWS = 1 << 23,
    /* Schedules that run through a block while its draws are in the cache, and their costs. */
    MOST_TOGETHER = 16,
    MOST_COSTS = 1 << 20
};

struct sjssp_evaluator {
    sjssp_instance *instance;
    sj_call call;
    sj_simulator simulator;
    sj_scenarios set;
    double *drawn; /* null if they are too many to keep */
    sj_listing_scratch scratch;
    int32_t together;
    sj_plan plans[MOST_TOGETHER];
};

/* The arrays of one schedule, or of the first in a batch. */
typedef struct orders {
    const char *function;
    const int32_t *operations, *machines, *units;
    int32_t count;
} orders;

static void choose_scenarios(sjssp_evaluator *e, uint64_t seed)
{
    int32_t count = (int32_t)sj_call_option(&e->call, SJ_SCENARIO_COUNT);
    e->set = sj_final_sample(e->instance, e->call.isa, seed, count);
    sj_scenarios_enumerate(&e->set, count);
}

static void draw(const sjssp_evaluator *e)
{
    size_t cells = SJ_BLOCK * (size_t)e->instance->variates.count;
    for (int32_t number = 0; e->drawn && number < sj_block_count(e->set.count); number++) {
        sj_block block = sj_block_of(&e->set, number);
        sj_block_tabulate(&block, e->drawn + (size_t)number * cells, (sj_watch){0});
    }
}

static sjssp_status prepare(sjssp_evaluator *e, sjssp_error *error)
{
    sj_call *call = &e->call;
    sj_arena *arena = &call->memory;
    if (sj_call_holds_to_plan(call))
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "an evaluator takes orders without starts, so its timing cannot be planned");
    call->config = (sjssp_config){.options = call->config.options}; /* the rest is only borrowed */
    choose_scenarios(e, call->seed);
    e->together = SJ_MIN(SJ_MAX(MOST_COSTS / e->set.count, 1), MOST_TOGETHER);
    e->simulator = sj_simulator_new(arena, call, &call->problem, 0, 1, e->together,
                                    (size_t)e->together * (size_t)e->set.count);
    size_t cells =
        (size_t)sj_block_count(e->set.count) * SJ_BLOCK * (size_t)e->instance->variates.count;
    if (call->problem.risk && !e->simulator.executors && cells <= MOST_KEPT_DRAWS)
        e->simulator.drawn = e->drawn = SJ_ARRAY(arena, double, cells);
    e->scratch = sj_listing_scratch_new(arena, e->instance);
    for (int32_t i = 0; i < e->together; i++)
        e->plans[i] = sj_problem_plan(&call->problem, arena);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    if (e->set.exact)
        sj_scenarios_weights(&e->set, e->simulator.weights);
    e->simulator.weights_known = e->set.exact;
    draw(e);
    return SJSSP_OK;
}

sjssp_status sjssp_evaluator_new(const sjssp_instance *instance, const sjssp_objective *objective,
                                 const sjssp_config *config, sjssp_evaluator **evaluator,
                                 sjssp_error *error)
{
    SJ_REQUIRE_OUT(evaluator);
    SJ_REQUIRE_FINISHED(instance);
    sjssp_evaluator *made = sj_alloc(1, sizeof *made);
    if (!made)
        return SJ_NO_MEMORY(error);
    made->instance = sj_instance_share(instance);
    if (objective)
        sj_objective_retain(objective);
    sjssp_status status = sj_call_begin(&made->call, instance, objective, config, INFINITY, error);
    if (status == SJSSP_OK && sj_call_option(&made->call, SJ_EXECUTION) == SJ_FLEXIBLE)
        status = SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                         "an evaluator scores fixed orders, so it cannot honour execution "
                         "flexible; use sjssp_evaluate");
    if (status == SJSSP_OK)
        status = prepare(made, error);
    if (status == SJSSP_OK)
        *evaluator = made;
    else
        sjssp_evaluator_free(made);
    return status;
}

void sjssp_evaluator_free(sjssp_evaluator *evaluator)
{
    if (!evaluator)
        return;
    sj_arena_free(&evaluator->call.memory);
    sj_objective_release(&evaluator->call.objective);
    sjssp_instance_free(evaluator->instance);
    sj_free(evaluator);
}

sjssp_status sjssp_evaluator_reseed(sjssp_evaluator *evaluator, uint64_t seed, sjssp_error *error)
{
    SJ_REQUIRE(evaluator);
    SJ_TRY(sj_options_set_number(&evaluator->call.config.options, "seed", (double)seed, error));
    choose_scenarios(evaluator, seed);
    draw(evaluator);
    return SJSSP_OK;
}

int64_t sjssp_evaluator_scenarios(const sjssp_evaluator *evaluator)
{
    return !evaluator ? -1 : evaluator->call.problem.risk ? evaluator->set.count : 0;
}

const double *sjssp_evaluator_probabilities(const sjssp_evaluator *evaluator)
{
    return sjssp_evaluator_scenarios(evaluator) > 0 && evaluator->set.exact
               ? evaluator->simulator.weights
               : NULL;
}

sjssp_status sjssp_evaluator_draws(const sjssp_evaluator *evaluator, sjssp_field field,
                                   int32_t index, double *values, int64_t count, sjssp_error *error)
{
    SJ_REQUIRE(evaluator);
    SJ_REQUIRE(values);
    sj_scenarios set = evaluator->set;
    set.count = (int32_t)sjssp_evaluator_scenarios(evaluator);
    return sj_copy_draws(__func__, evaluator->instance, &set, field, index, values, count, error);
}

/* List schedule `index` into a plan. With `cyclic`, a cycle is no failure. */
static sjssp_status list(sjssp_evaluator *e, orders given, int32_t index, sj_plan *plan,
                         bool *cyclic, sjssp_error *error)
{
    size_t skip = (size_t)index * (size_t)SJ_MAX(given.count, 0);
    sj_listing listing = sj_listing_begin(e->instance, plan, NULL);
    listing.scratch = &e->scratch;
    SJ_TRY(sj_listing_add_all(&listing, given.function, given.operations + skip,
                              given.machines ? given.machines + skip : NULL,
                              given.units ? given.units + skip : NULL, given.count, error));
    if (!cyclic || listing.count < plan->count)
        return sj_listing_end(&listing, false, error);
    *cyclic = sj_listing_end(&listing, false, NULL) != SJSSP_OK;
    return SJSSP_OK;
}

/* Score the first plans. */
static sjssp_status simulate(sjssp_evaluator *e, sj_candidate *candidates, int32_t count,
                             sjssp_error *error)
{
    sj_call *call = &e->call;
    const sj_start_planner *planner = call->problem.planner;
    for (int32_t i = 0; i < count; i++) {
        candidates[i] = (sj_candidate){.plan = &e->plans[i]};
        if (planner) {
            memset(e->plans[i].safety, 0, (size_t)e->plans[i].count * sizeof(double));
            planner->tune(e->simulator.workspaces, &e->plans[i], (sj_watch){0});
        }
    }
    sj_scenarios set = e->set;
    if (count > 0)
        sj_simulate(&e->simulator, &set, candidates, count, INFINITY, INFINITY);
    atomic_store(&call->cancelled_at, INFINITY);
    if (atomic_exchange(&call->fault.raised, false))
        return SJ_FAIL(error, SJSSP_ERROR_CALLBACK, "%s", call->fault.error.message);
    return SJSSP_OK;
}

static void give(sj_estimate estimate, int32_t index, double *values, double *standard_errors)
{
    values[index] = estimate.value;
    if (standard_errors)
        standard_errors[index] = estimate.standard_error;
}

static sjssp_status score_one(sjssp_evaluator *e, orders given, sj_candidate *candidate,
                              sjssp_error *error)
{
    SJ_TRY(list(e, given, 0, e->plans, NULL, error));
    return simulate(e, candidate, 1, error);
}

sjssp_status sjssp_evaluator_score(sjssp_evaluator *evaluator, const int32_t *operations,
                                   const int32_t *machines, const int32_t *units, int32_t count,
                                   double *value, double *standard_error, sjssp_error *error)
{
    SJ_REQUIRE(evaluator);
    SJ_REQUIRE(operations);
    SJ_REQUIRE(value);
    sj_candidate scored;
    SJ_TRY(score_one(evaluator, (orders){__func__, operations, machines, units, count}, &scored,
                     error));
    give(scored.estimate, 0, value, standard_error);
    return SJSSP_OK;
}

sjssp_status sjssp_evaluator_costs(sjssp_evaluator *evaluator, const int32_t *operations,
                                   const int32_t *machines, const int32_t *units, int32_t count,
                                   double *costs, int64_t scenarios, sjssp_error *error)
{
    SJ_REQUIRE(evaluator);
    SJ_REQUIRE(operations);
    SJ_REQUIRE(costs);
    if (!evaluator->call.problem.risk)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "objective " SJ_QUOTED " is a formula, so its evaluator has no scenarios",
                       evaluator->call.objective.spec);
    if (scenarios != evaluator->set.count)
        return SJ_BAD_ARGUMENT(error, "%s: room for %lld of %d scenarios", __func__,
                               (long long)scenarios, evaluator->set.count);
    sj_candidate candidate;
    SJ_TRY(score_one(evaluator, (orders){__func__, operations, machines, units, count}, &candidate,
                     error));
    memcpy(costs, candidate.costs.value, (size_t)scenarios * sizeof *costs);
    sj_weigh_shared_costs(&evaluator->call.problem, costs, (int32_t)scenarios);
    return SJSSP_OK;
}

sjssp_status sjssp_evaluator_score_batch(sjssp_evaluator *evaluator, const int32_t *operations,
                                         const int32_t *machines, const int32_t *units,
                                         int32_t count, int32_t schedules, double *values,
                                         double *standard_errors, sjssp_error *error)
{
    SJ_REQUIRE(evaluator);
    if (schedules < 0)
        return SJ_BAD_ARGUMENT(error, "%s: the number of schedules is negative", __func__);
    SJ_REQUIRE(operations);
    SJ_REQUIRE(values);
    orders given = {__func__, operations, machines, units, count};
    for (int32_t next = 0; next < schedules;) {
        sj_candidate candidates[MOST_TOGETHER];
        int32_t index[MOST_TOGETHER], taken = 0;
        for (; next < schedules && taken < evaluator->together; next++) {
            bool cyclic = false;
            SJ_TRY_AT(list(evaluator, given, next, &evaluator->plans[taken], &cyclic, error),
                      "schedule %d", next);
            if (cyclic)
                give((sj_estimate){NAN, NAN}, next, values, standard_errors);
            else
                index[taken++] = next;
        }
        SJ_TRY(simulate(evaluator, candidates, taken, error));
        for (int32_t i = 0; i < taken; i++)
            give(candidates[i].estimate, index[i], values, standard_errors);
    }
    return SJSSP_OK;
}

sjssp_status sjssp_evaluator_schedule(sjssp_evaluator *evaluator, const int32_t *operations,
                                      const int32_t *machines, const int32_t *units, int32_t count,
                                      sjssp_schedule **schedule, sjssp_error *error)
{
    SJ_REQUIRE_OUT(schedule);
    SJ_REQUIRE(evaluator);
    SJ_REQUIRE(operations);
    sj_candidate scored;
    SJ_TRY(score_one(evaluator, (orders){__func__, operations, machines, units, count}, &scored,
                     error));
    sj_arena arena = {0};
    sjssp_schedule *made = NULL;
    const double *starts =
        sj_final_starts(evaluator->simulator.workspaces, evaluator->plans, NULL, &arena);
    sjssp_status status =
        starts ? sj_timetable_new(evaluator->instance, evaluator->plans, starts, NULL, &made, error)
               : SJ_NO_MEMORY(error);
    sj_arena_free(&arena);
    SJ_TRY(status);
    made->value = scored.estimate.value;
    made->standard_error = scored.estimate.standard_error;
    return sj_schedule_deliver(
        made, sj_schedule_name_objective(made, evaluator->call.objective.spec, error), schedule);
}
