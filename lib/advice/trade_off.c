/*
 * The trade-off between two objectives, by dichotomic search (Aneja and Nair 1979): between two
 * plans that are neighbours on the front, solve for the weighted sum under which they tie.
 */
#include "advice/question.h"

#include <sjssp/solve.h>

enum { USUAL_SOLVES = 7, MOST_SOLVES = 100, MOST_TRIES = 16 };

static const sj_table_layout totals = {"", .columns = {{"first_objective", SJ_A_TEXT},
                                                       {"second_objective", SJ_A_TEXT},
                                                       {"execution", SJ_A_TEXT},
                                                       {"scenarios", SJ_A_NUMBER}}};

static const sj_table_layout plans = {"plans", "Plans",
                                      .columns = {{"plan", SJ_A_NUMBER, "Plan"},
                                                  {"first", SJ_A_NUMBER, "First"},
                                                  {"first_standard_error", SJ_A_NUMBER, "+/-"},
                                                  {"second", SJ_A_NUMBER, "Second"},
                                                  {"second_standard_error", SJ_A_NUMBER, "+/-"},
                                                  {"rate", SJ_A_NUMBER, "Rate"}},
                                      .plotted = {1, 3}};

typedef struct point {
    sjssp_schedule *schedule;
    sj_estimate value[2];
    double cost[2];
    int32_t scenarios[2];
    int32_t searched; /* how often the stretch from it to the next has been */
} point;

typedef struct trader {
    sj_question q;
    const sjssp_instance *instance;
    const sjssp_objective *objectives[2];
    point front[MOST_SOLVES + 1]; /* by rising cost in the first objective */
    int32_t count;
    bool flexible, exact;
    int32_t unscored;  /* plans for which the time ran out */
    int32_t scored_on; /* scenarios, or 0 before the first plan */
} trader;

/* The first score takes as many scenarios as there is time for, and the others ask for the same. */
static sjssp_status score(trader *t, point *p, int side, double share, sjssp_error *error)
{
    sjssp_config config = sj_question_config(&t->q, share);
    sjssp_result *result;
    config.options.value[SJ_EXECUTION] = t->flexible ? SJ_FLEXIBLE : SJ_FIXED;
    if (t->scored_on > 0) {
        config.options.value[SJ_SCENARIO_COUNT] = SJ_MAX(t->scored_on, 2);
        config.options.value[SJ_TIME_LIMIT] =
            sj_question_config(&t->q, 1).options.value[SJ_TIME_LIMIT];
    }
    SJ_TRY(sjssp_evaluate(t->instance, p->schedule, t->objectives[side], &config, &result, error));
    p->value[side] = (sj_estimate){sjssp_result_value(result), sjssp_result_standard_error(result)};
    p->cost[side] = sjssp_objective_maximises(t->objectives[side]) ? -p->value[side].value
                                                                   : p->value[side].value;
    p->scenarios[side] = (int32_t)sjssp_result_scenarios(result);
    if (t->count == 0) {
        t->scored_on = p->scenarios[side];
        t->exact = sjssp_result_is_exact(result);
    }
    sjssp_result_free(result);
    return SJSSP_OK;
}

/* If time is too short for the first plan's second score, both are taken again on fewer scenarios.
 */
static sjssp_status score_both(trader *t, point *p, double share, sjssp_error *error)
{
    for (int32_t tries = 0;
         tries == 0 || (t->count == 0 && tries < MOST_TRIES && p->scenarios[0] != p->scenarios[1]);
         tries++) {
        SJ_TRY(score(t, p, 0, share, error));
        SJ_TRY(score(t, p, 1, share, error));
    }
    return SJSSP_OK;
}

static bool dominates(const point *a, const point *b)
{
    return !sj_costs_more(a->cost[0], b->cost[0]) && !sj_costs_more(a->cost[1], b->cost[1]);
}

/* Put a point on the front or free it, and drop those that it beats. */
static void enter(trader *t, point found)
{
    int32_t kept = 0, place = 0;
    for (int32_t i = 0; i < t->count; i++) {
        if (dominates(&t->front[i], &found)) {
            sjssp_schedule_free(found.schedule);
            return;
        }
    }
    for (int32_t i = 0; i < t->count; i++) {
        if (dominates(&found, &t->front[i])) {
            sjssp_schedule_free(t->front[i].schedule);
            continue;
        }
        place += t->front[i].cost[0] < found.cost[0];
        t->front[kept++] = t->front[i];
    }
    memmove(t->front + place + 1, t->front + place, (size_t)(kept - place) * sizeof found);
    t->front[place] = found;
    t->count = kept + 1;
    if (place > 0)
        t->front[place - 1].searched = 0;
}

/* Start from the plans at a place on the front, and from the user's. */
static sjssp_status solve_for(trader *t, const sjssp_objective *objective, sj_range near,
                              double share, sjssp_error *error)
{
    const sjssp_config *given = &t->q.call.config;
    sjssp_config config = sj_question_config(&t->q, share * (1 - 2 * SJ_TRADE_OFF_SCORING));
    config.options.value[SJ_EXECUTION] = t->flexible ? SJ_FLEXIBLE : SJ_FIXED;
    config.options.value[SJ_SCENARIO_COUNT] = SJ_MIN(t->q.scenarios, SJ_TRADE_OFF_SCENARIOS);
    for (int32_t i = near.first; i < sj_range_end(near); i++)
        config.starts[config.start_count++] = t->front[i].schedule;
    for (int32_t i = 0; i < given->start_count && config.start_count < SJSSP_MOST_STARTS; i++)
        config.starts[config.start_count++] = given->starts[i];
    sjssp_result *result;
    SJ_TRY(sjssp_solve(t->instance, objective, &config, &result, error));
    point found = {sj_schedule_share(result->schedule)};
    sjssp_result_free(result);
    sjssp_status status = score_both(t, &found, share * SJ_TRADE_OFF_SCORING / 2, error);
    bool comparable =
        t->count == 0 || (found.scenarios[0] == t->scored_on && found.scenarios[1] == t->scored_on);
    t->unscored += !comparable;
    if (status == SJSSP_OK && comparable)
        enter(t, found);
    else
        sjssp_schedule_free(found.schedule);
    return status;
}

/* What the first objective loses from one plan to the next, for each unit that the second gains. */
static double rate_between(const point *a, const point *b)
{
    return (b->cost[0] - a->cost[0]) / (a->cost[1] - b->cost[1]);
}

/* The longest stretch of the front, of those that have been searched least. */
static int32_t widest_stretch(const trader *t)
{
    const point *first = t->front, *last = &t->front[t->count - 1];
    int32_t best = 0;
    double longest = 0;
    for (int32_t i = 0; i + 1 < t->count; i++) {
        const point *p = &t->front[i];
        double length = hypot((p[1].cost[0] - p->cost[0]) / (last->cost[0] - first->cost[0]),
                              (p->cost[1] - p[1].cost[1]) / (first->cost[1] - last->cost[1]));
        if (p->searched < t->front[best].searched ||
            (p->searched == t->front[best].searched && length > longest)) {
            best = i;
            longest = length;
        }
    }
    return best;
}

/* With one plan that is best in both so far, each objective counts by its size. */
static sjssp_status solve_between(trader *t, double share, sjssp_error *error)
{
    int32_t place = widest_stretch(t);
    point *p = &t->front[place];
    double rate = t->count > 1 ? rate_between(p, p + 1) : fabs(p->cost[0] / p->cost[1]);
    rate = rate > 0 && isfinite(rate) ? rate : 1;
    p->searched++;
    sjssp_objective *sum;
    SJ_TRY(sjssp_objective_new_sum(t->objectives, (double[]){fmin(1, 1 / rate), fmin(rate, 1)}, 2,
                                   &sum, error));
    sjssp_status status = solve_for(t, sum, (sj_range){place, SJ_MIN(t->count, 2)}, share, error);
    sjssp_objective_free(sum);
    return status;
}

static void say_ends(trader *t)
{
    sjssp_answer *answer = t->q.answer;
    const point *first = t->front, *last = &t->front[t->count - 1];
    SJ_SAY(answer, "The first objective is %s, and the second is %s.", answer->axes[0],
           answer->axes[1]);
    if (t->count == 1) {
        SJ_SAY(answer, "One plan is the best that was found for both.");
        return;
    }
    SJ_SAY(answer,
           "From plan 1 to plan %d, the first goes from %s to %s, and the second from %s to %s.",
           t->count, sj_say_figure(first->value[0].value).text,
           sj_say_figure(last->value[0].value).text, sj_say_figure(first->value[1].value).text,
           sj_say_figure(last->value[1].value).text);
    SJ_SAY(answer, "A rate is what a plan loses in the first, for each unit that it gains in the "
                   "second, since the plan before.");
    for (int side = 0; side < 2; side++)
        if (fabs(last->cost[side] - first->cost[side]) < first->value[side].standard_error)
            SJ_REMARK(answer,
                      "in the %s objective the plans differ by less than its standard error",
                      side ? "second" : "first");
}

static void fill_answer(trader *t)
{
    sjssp_answer *answer = t->q.answer;
    for (int side = 0; side < 2; side++)
        answer->axes[side] = sj_answer_keep(answer, t->objectives[side]->spec);
    answer->style = sj_time_style_for(&t->instance->dating, 1, 4);
    sj_answer_add_row(answer, sj_answer_add_table(answer, &totals), -1, NULL,
                      (sj_answer_cell[]){SJ_TEXT(answer->axes[0]), SJ_TEXT(answer->axes[1]),
                                         SJ_TEXT(sj_execution_names[t->flexible]),
                                         SJ_FIGURE(t->scored_on)});
    sj_answer_table *table = sj_answer_add_table(answer, &plans);
    for (point *p = t->front; p < t->front + t->count; p++) {
        sj_answer_add_row(
            answer, table, -1, NULL,
            (sj_answer_cell[]){SJ_FIGURE((double)(p - t->front + 1)), SJ_FIGURE(p->value[0].value),
                               SJ_FIGURE(p->value[0].standard_error), SJ_FIGURE(p->value[1].value),
                               SJ_FIGURE(p->value[1].standard_error),
                               SJ_FIGURE(p > t->front ? rate_between(p - 1, p) : NAN)});
        answer->memory.failed |= !SJ_RESERVE(answer->schedules);
        if (!answer->memory.failed)
            SJ_PUSH(answer->schedules) = sj_schedule_share(p->schedule);
    }
    say_ends(t);
    if (t->unscored > 0)
        SJ_REMARK(
            answer,
            "time ran out before %d more plan%s could be scored; more --time may add to these",
            t->unscored, sj_plural(t->unscored));
    if (t->q.call.problem.risk)
        sj_question_rests_on(&t->q,
                             (sj_series){NULL, t->exact ? &(double){1} : NULL, t->scored_on});
}

static sjssp_status trade(trader *t, int32_t solves, sjssp_error *error)
{
    sj_call *call = &t->q.call;
    int execution = (int)sj_call_option(call, SJ_EXECUTION);
    bool exact = (sj_solver)sj_call_option(call, SJ_SOLVER) == SJ_EXACT;
    t->flexible = execution == SJ_FLEXIBLE ||
                  (execution == SJ_AS_PLANNED && sj_problem_simulated(&call->problem) && !exact);
    sj_call_enter(call, "means", NULL);
    for (int32_t done = 0; done < solves && (done == 0 || !sj_question_is_over(&t->q)); done++) {
        double share = 1.0 / (solves - done);
        SJ_TRY(done < 2 ? solve_for(t, t->objectives[done], (sj_range){0, t->count}, share, error)
                        : solve_between(t, share, error));
    }
    fill_answer(t);
    return SJSSP_OK;
}

sjssp_status sjssp_trade_off(const sjssp_instance *instance, const sjssp_objective *first,
                             const sjssp_objective *second, int32_t solves,
                             const sjssp_config *config, sjssp_answer **answer, sjssp_error *error)
{
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE_FINISHED(instance);
    SJ_REQUIRE(first);
    SJ_REQUIRE(second);
    if (solves < 0 || solves == 1 || solves > MOST_SOLVES)
        return SJ_BAD_ARGUMENT(error, "a trade-off takes from 2 to %d solves, not %d", MOST_SOLVES,
                               solves);
    solves = solves > 0 ? solves : USUAL_SOLVES;
    trader t = {.instance = instance, .objectives = {first, second}};
    sjssp_objective *both; /* so that what cannot be added is refused at once */
    if (first->count + second->count > SJSSP_MOST_TERMS)
        return SJ_BAD_ARGUMENT(
            error, "a trade-off adds up its two objectives, which may have %d terms between them",
            SJSSP_MOST_TERMS);
    SJ_TRY(sjssp_objective_new_sum(t.objectives, NULL, 2, &both, error));
    sjssp_status status = sj_question_open(&t.q, "trade-off", instance, both, config,
                                           SJ_TRADE_OFF_SECONDS * solves, error);
    if (status == SJSSP_OK)
        status = trade(&t, solves, error);
    for (int32_t i = 0; i < t.count; i++)
        sjssp_schedule_free(t.front[i].schedule);
    status = sj_question_end(&t.q, status, answer, NULL, error);
    sjssp_objective_free(both);
    return status;
}
