/* The resistance coefficient (Bożejko et al. 2021): what a plan loses to plans made with hindsight.
 */
#include "advice/variant.h"
#include "model/carry.h"
#include "model/realised.h"
#include "objective/sum.h"

#include <sjssp/solve.h>

enum { USUAL_SCENARIOS = 20, MOST_SCENARIOS = 10000 };

static const sj_table_layout totals = {"", .columns = {{"objective", SJ_A_TEXT},
                                                       {"resistance", SJ_A_NUMBER},
                                                       {"standard_error", SJ_A_NUMBER},
                                                       {"cost", SJ_A_NUMBER},
                                                       {"hindsight_cost", SJ_A_NUMBER},
                                                       {"scenarios", SJ_A_NUMBER},
                                                       {"proved", SJ_A_NUMBER}}};

static const sj_table_layout runs = {"runs", "By scenario", 10,
                                     .columns = {{"scenario", SJ_A_NUMBER, "Scenario"},
                                                 {"cost", SJ_A_NUMBER, "The plan"},
                                                 {"hindsight_cost", SJ_A_NUMBER, "With hindsight"},
                                                 {"status", SJ_A_TEXT, "Which is"}}};

typedef struct judge {
    sj_question q;
    sj_variant plan;
    sj_arena arena;
    sj_rerun rerun;
    int32_t *order, *machines, *units; /* of a start for one scenario */
    double *costs, *hindsight;         /* by scenario */
    sjssp_optimality *status;
    int32_t done, unsolved;
} judge;

/* The order in which the plan has just run. It is null if that is no schedule for the shop. */
static sjssp_status order_as_run(judge *j, const sjssp_instance *shop, sjssp_schedule **start,
                                 sjssp_error *error)
{
    const sjssp_instance *instance = j->plan.instance;
    const sj_plan *taken = &j->rerun.executor.run->taken;
    int32_t count = 0;
    for (int32_t i = 0; i < taken->count; i++) {
        int32_t was = taken->order[i], op = sj_same_operation(shop, instance, was);
        if (op < 0)
            continue;
        j->order[count++] = op;
        j->machines[op] = instance->modes.at[taken->mode[was]].machine;
        j->units[op] = sj_unit_number(instance, taken->unit[was]);
    }
    sjssp_status status =
        sjssp_schedule_new(shop, j->order, j->machines, j->units, count, start, NULL);
    return status == SJSSP_ERROR_MEMORY ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

/* With nothing uncertain, a fixed order loses nothing, unless the event simulator has to run it. */
static sjssp_status solve(judge *j, const sjssp_instance *shop, double share, sjssp_error *error)
{
    sjssp_config config = sj_question_config(&j->q, share);
    bool exact = (sj_solver)config.options.value[SJ_SOLVER] == SJ_EXACT;
    config.options.value[SJ_EXECUTION] =
        sj_has(shop, SJ_EVENT_FEATURES) && !exact ? SJ_FLEXIBLE : SJ_FIXED;
    config.options.value[SJ_TIMING] = 0;
    SJ_TRY(order_as_run(j, shop, config.starts, error));
    config.start_count = config.starts[0] != NULL;
    sjssp_result *result;
    sjssp_status status = sjssp_solve(shop, &j->q.call.objective, &config, &result, error);
    sjssp_schedule_free(config.starts[0]);
    SJ_TRY(status);
    j->hindsight[j->done] = fmin(j->hindsight[j->done], sjssp_result_mean_cost(result));
    j->status[j->done] = sjssp_result_optimality(result);
    sjssp_result_free(result);
    return SJSSP_OK;
}

/* One who had hindsight could always do as the plan did. */
static sjssp_status look_back(judge *j, const sj_scenarios *set, sjssp_error *error)
{
    const double *values = sj_rerun_scenario(&j->rerun, set, j->done);
    sjssp_instance *shop;
    j->hindsight[j->done] = j->costs[j->done];
    sjssp_status status = sj_instance_realised(j->plan.instance, values, &shop, NULL);
    j->unsolved += status != SJSSP_OK;
    if (!shop)
        return status == SJSSP_ERROR_MEMORY ? SJ_NO_MEMORY(error) : SJSSP_OK;
    status = solve(j, shop, 1.0 / (j->plan.costs.count - j->done), error);
    sjssp_instance_free(shop);
    return status;
}

/* The error of a ratio of means is by the delta method. */
static sj_estimate find_resistance(sj_series own, sj_series hindsight)
{
    double least = sj_series_mean(hindsight), ratio = sj_series_mean(own) / least, squares = 0;
    if (!(least > 0))
        return (sj_estimate){sj_series_mean(own) == least ? 0 : NAN, NAN};
    for (int32_t i = 0; !own.weight && i < own.count; i++)
        squares += pow(own.value[i] - ratio * hindsight.value[i], 2);
    return (sj_estimate){ratio - 1,
                         own.weight ? 0 : sqrt(squares / (own.count - 1) / own.count) / least};
}

static void fill_answer(judge *j)
{
    sjssp_answer *answer = j->q.answer;
    const double *weights = j->done == j->plan.costs.count ? j->plan.costs.weight : NULL;
    sj_series own = {j->costs, weights, j->done}, hindsight = {j->hindsight, weights, j->done};
    sj_estimate resistance = find_resistance(own, hindsight);
    int32_t proved = 0;
    for (int32_t i = 0; i < j->done; i++)
        proved += j->status[i] == SJSSP_SCHEDULE_OPTIMAL;
    sj_answer_add_row(
        answer, sj_answer_add_table(answer, &totals), -1, NULL,
        (sj_answer_cell[]){SJ_TEXT(sj_answer_keep(answer, j->q.call.objective.spec)),
                           SJ_FIGURE(resistance.value), SJ_FIGURE(resistance.standard_error),
                           SJ_FIGURE(sj_series_mean(own)), SJ_FIGURE(sj_series_mean(hindsight)),
                           SJ_FIGURE(j->done), SJ_FIGURE(proved)});
    sj_answer_table *table = sj_answer_add_table(answer, &runs);
    for (int32_t i = 0; i < j->done; i++)
        sj_answer_add_row(answer, table, -1, NULL,
                          (sj_answer_cell[]){SJ_FIGURE(i + 1), SJ_FIGURE(own.value[i]),
                                             SJ_FIGURE(j->hindsight[i]),
                                             SJ_TEXT(sjssp_optimality_name(j->status[i]))});
    SJ_SAY(
        answer,
        "Over %d scenario%s the plan costs %s on average, and plans made with hindsight cost %s.",
        j->done, sj_plural(j->done), sj_say_figure(sj_series_mean(own)).text,
        sj_say_figure(sj_series_mean(hindsight)).text);
    if (isnan(resistance.value))
        SJ_SAY(answer, "Its resistance is a share of that, so it has none.");
    else
        SJ_SAY(
            answer, "Its resistance is %s%%; lower is better.",
            sj_say_estimate(100 * resistance.value, fmax(100 * resistance.standard_error, 0), "+/-")
                .text);
    if (proved < j->done)
        SJ_REMARK(answer,
                  "%d of the plans with hindsight are not proved optimal, so the true resistance "
                  "may be higher; more --time finds better ones",
                  j->done - proved);
    if (j->unsolved > 0)
        SJ_REMARK(
            answer,
            "in %d scenario%s the drawn times make no valid shop, so the plan's own cost stands",
            j->unsolved, sj_plural(j->unsolved));
}

static sjssp_status weigh(judge *j, const sjssp_schedule *plan, int32_t scenarios,
                          sjssp_error *error)
{
    const sjssp_instance *instance = plan->instance;
    if (!isnan(instance->now))
        return SJ_FAIL(
            error, SJSSP_ERROR_UNSUPPORTED,
            "resistance judges a plan from its beginning, but this one's shop has progress");
    SJ_TRY(sj_variant_open(&j->plan, &j->q, instance, plan, false, error));
    SJ_TRY(sj_variant_simulate(&j->plan, 0, scenarios, sj_question_until(&j->q, 0.5), error));
    sj_scenarios set = sj_variant_scenarios(&j->plan, 0, scenarios);
    set.exact = j->plan.costs.weight != NULL;
    j->plan.costs.count = set.exact ? set.count : SJ_MIN(j->plan.costs.count, scenarios);
    j->rerun = sj_variant_rerun(&j->plan, &j->arena);
    j->order = SJ_ARRAY(&j->arena, int32_t, instance->operations.count);
    j->machines = SJ_ARRAY(&j->arena, int32_t, instance->operations.count);
    j->units = SJ_ARRAY(&j->arena, int32_t, instance->operations.count);
    j->costs =
        sj_arena_copy(&j->arena, j->plan.costs.value, (size_t)j->plan.costs.count * sizeof(double));
    j->hindsight = SJ_ARRAY(&j->arena, double, set.count);
    j->status = SJ_ARRAY(&j->arena, sjssp_optimality, set.count);
    if (j->arena.failed)
        return SJ_NO_MEMORY(error);
    sj_weigh_shared_costs(&j->plan.problem, j->costs, j->plan.costs.count);
    for (; j->done < j->plan.costs.count && (j->done == 0 || !sj_question_is_over(&j->q));
         j->done++)
        SJ_TRY(look_back(j, &set, error));
    fill_answer(j);
    return SJSSP_OK;
}

/* With hindsight nothing varies, so a variance has no place on either side. */
static sjssp_status drop_variances(judge *j, sjssp_error *error)
{
    sjssp_objective *objective = &j->q.call.objective;
    for (sj_term *term = objective->terms; term < objective->terms + objective->count; term++) {
        for (int32_t i = 0; term->parameters.table[i]; i++) {
            if (strcmp(term->parameters.table[i]->name, "theta") != 0 ||
                !(term->parameters.value[i] > 0))
                continue;
            term->parameters.value[i] = 0;
            SJ_REMARK(j->q.answer, "theta is left out, since nothing varies with hindsight");
        }
    }
    return sj_objective_describe(objective, error);
}

sjssp_status sjssp_resistance(const sjssp_schedule *plan, int32_t scenarios,
                              const sjssp_objective *objective, const sjssp_config *config,
                              sjssp_answer **answer, sjssp_error *error)
{
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE(plan);
    if (scenarios < 0 || scenarios > MOST_SCENARIOS)
        return SJ_BAD_ARGUMENT(error, "resistance takes from 1 to %d scenarios, not %d",
                               MOST_SCENARIOS, scenarios);
    judge j = {0};
    sjssp_status status =
        sj_question_begin(&j.q, "resistance", plan, plan->instance, objective, config, error);
    if (status == SJSSP_OK)
        status = drop_variances(&j, error);
    if (status == SJSSP_OK)
        status = weigh(&j, plan, scenarios > 0 ? scenarios : USUAL_SCENARIOS, error);
    sj_variant_close(&j.plan);
    sj_arena_free(&j.arena);
    return sj_question_end(&j.q, status, answer, NULL, error);
}
