/*
 * Due-date quotation by simulation. Several ways to fit the new orders in are screened, and the
 * quickest from which the others hardly suffer is kept. Its date is a quantile on fresh scenarios.
 */
#include "advice/harm.h"
#include "advice/insertion.h"
#include "dispatch/follow.h"
#include "evaluate/final.h"
#include "model/field.h"

#include <stdlib.h>

/* The last begins when all the old work is done, so it harms none. */
static const sj_insertion ways[] = {
    {SJ_FIRST_IN_LINE, 0},  {SJ_AMONG_OTHERS, 0},   {SJ_AMONG_OTHERS, 0.15},
    {SJ_AMONG_OTHERS, 0.3}, {SJ_AMONG_OTHERS, 0.5}, {SJ_AMONG_OTHERS, 0.75},
    {SJ_IN_GAPS, 0},        {SJ_IN_GAPS, 0.25},     {SJ_IN_GAPS, 0.5},
    {SJ_IN_GAPS, 1},        {SJ_HELD_BACK, 0.2},    {SJ_HELD_BACK, 0.4},
    {SJ_HELD_BACK, 0.6},    {SJ_HELD_BACK, 0.8},    {SJ_HELD_BACK, 1}};

enum {
    WAYS = SJ_COUNT(ways),
    SAFEST = WAYS - 1,
    CHECKS = 4,
    SCREENING_SAMPLE = 1,
    CHECKING_SAMPLE
};

#define AFFECTED                                                                                   \
    {                                                                                              \
        {"job", SJ_A_TEXT, "Order"}, {"due", SJ_AN_END, "Due"},                                    \
            {"on_time_before", SJ_A_CHANCE, "On time now"},                                        \
            {"on_time_after", SJ_A_CHANCE, "and then"},                                            \
        {                                                                                          \
            "delay", SJ_A_LENGTH, "Later by"                                                       \
        }                                                                                          \
    }

static const sj_table_layout totals = {
    "", .columns = {{"level", SJ_A_SHARE}, {"scenarios", SJ_A_NUMBER}}};
static const sj_table_layout quotes = {"quotes", .with_attributes = true,
                                       .columns = {{"job", SJ_A_TEXT},
                                                   {"time", SJ_AN_END},
                                                   {"rush_time", SJ_AN_END},
                                                   {"due", SJ_AN_END},
                                                   {"on_time", SJ_A_CHANCE},
                                                   {"rush_on_time", SJ_A_CHANCE}}};
static const sj_table_layout affected = {"affected", .shown = 8, .nested = true,
                                         .with_attributes = true, .columns = AFFECTED};
static const sj_table_layout touched = {"touched", "What the others lose even without a rush", 5,
                                        .with_attributes = true, .columns = AFFECTED};

typedef struct quoter {
    sj_question q;
    double level;
    sj_variant before, after;
    sj_inserter *inserter;
    sj_insertion *by_job;
    bool *is_new; /* by job */
    int32_t new_count;
    double new_work;
    sjssp_result *planned;
} quoter;

/* The jobs of which the plan has nothing, and that have not been cancelled. */
static sjssp_status find_new_jobs(quoter *s, sjssp_error *error)
{
    const sjssp_instance *instance = s->after.instance;
    s->is_new = SJ_ARRAY(&s->after.memory, bool, instance->jobs.count);
    s->by_job = SJ_ARRAY(&s->after.memory, sj_insertion, instance->jobs.count);
    if (s->after.memory.failed)
        return SJ_NO_MEMORY(error);
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        sj_range steps = instance->jobs.at[job].operations;
        s->is_new[job] = sj_job_is_open(instance, job) &&
                         !memchr(s->after.fresh + steps.first, false, (size_t)steps.count);
        s->new_count += s->is_new[job];
        for (int32_t op = steps.first; s->is_new[job] && op < sj_range_end(steps); op++)
            s->new_work += sj_least_duration(instance, op);
    }
    if (s->new_count == 0)
        return SJ_BAD_INPUT(
            error, "there is nothing to quote, as the plan has every order; --add brings new ones");
    if (s->new_count == instance->jobs.count)
        return SJ_BAD_INPUT(error, "the plan has no order in common with the instance");
    return SJSSP_OK;
}

/* New steps of old jobs take their turn at once. The new parts of a rushed order are rushed too. */
static void place(quoter *s, sj_insertion how, int32_t rushed)
{
    for (int32_t job = 0; job < s->after.instance->jobs.count; job++)
        s->by_job[job] = job == rushed ? ways[0] : s->is_new[job] ? how : ways[1];
    const sjssp_instance *instance = s->after.instance;
    for (int32_t i = s->after.plan.count - 1; rushed >= 0 && i >= 0; i--) {
        int32_t op = s->after.plan.order[i], job = instance->operations.at[op].job;
        sj_range parts = instance->jobs.at[job].afters;
        bool passes = op == instance->jobs.at[job].operations.first &&
                      s->by_job[job].manner == SJ_FIRST_IN_LINE;
        for (int32_t k = parts.first; passes && k < sj_range_end(parts); k++)
            if (s->is_new[instance->afters.at[k].earlier])
                s->by_job[instance->afters.at[k].earlier] = ways[0];
    }
    sj_insert(s->inserter, s->by_job);
}

static sjssp_status remove_new_jobs(const quoter *s, sjssp_instance *copy, sjssp_error *error)
{
    for (int32_t job = copy->jobs.count - 1; job >= 0; job--)
        if (s->is_new[job])
            SJ_TRY(sjssp_instance_remove_job(copy, job, error));
    return SJSSP_OK;
}

static sjssp_status open_before(quoter *s, const sjssp_schedule *plan, sjssp_error *error)
{
    sjssp_instance *copy, *shop;
    SJ_TRY(sjssp_instance_copy(s->after.instance, &copy, error));
    SJ_TRY(sj_instance_deliver(copy, remove_new_jobs(s, copy, error), &shop, error));
    sjssp_status status = sj_variant_open(&s->before, &s->q, shop, plan, true, error);
    sjssp_instance_free(shop);
    SJ_TRY(status);
    if (!memchr(s->before.fresh, true, (size_t)s->before.plan.count))
        return SJSSP_OK;
    sj_inserter *inserter = sj_inserter_new(&s->before, 0);
    if (!inserter)
        return SJ_NO_MEMORY(error);
    for (int32_t job = 0; job < s->before.instance->jobs.count; job++)
        s->by_job[job] = ways[1];
    sj_insert(inserter, s->by_job);
    return SJSSP_OK;
}

/* Simulate one way as the old orders last were. `date` gets the sum of the new orders' dates. */
static sjssp_status try_way(quoter *s, int32_t way, int32_t sample, double errors, double *date,
                            double *harm, sjssp_error *error)
{
    place(s, ways[way], -1);
    SJ_TRY(
        sj_variant_simulate(&s->after, sample, s->before.costs.count, s->q.call.deadline, error));
    *date = 0;
    for (int32_t job = 0; job < s->after.instance->jobs.count; job++)
        *date += s->is_new[job] ? fmax(sj_variant_quantile(&s->after, job, s->level), 0) : 0;
    *harm = sj_harm(&s->before, &s->after, s->new_work, errors);
    return isnan(*harm) ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

/* Screening passes what may be harmless. Then the quickest of those are checked on more scenarios.
 */
static sjssp_status choose_way(quoter *s, int32_t *chosen, sjssp_error *error)
{
    sj_question *q = &s->q;
    double dates[WAYS], harms[WAYS], until = sj_question_until(q, 0.4);
    SJ_TRY(sj_variant_simulate(&s->before, SCREENING_SAMPLE,
                               SJ_MAX(q->scenarios / 8, SJ_MIN(q->scenarios, 64)),
                               sj_question_until(q, 0.35 / (1.1 * WAYS)), error));
    s->inserter = sj_inserter_new(&s->after, sj_series_quantile(s->before.profile.makespan, 1));
    if (!s->inserter)
        return SJ_NO_MEMORY(error);
    for (int32_t way = SAFEST; way >= 0; way--) {
        dates[way] = harms[way] = INFINITY;
        if (way < SAFEST && !sj_call_overdue(&q->call, 0, until))
            SJ_TRY(try_way(s, way, SCREENING_SAMPLE, 1, &dates[way], &harms[way], error));
    }
    until = sj_question_until(q, 0.45);
    SJ_TRY(sj_variant_simulate(&s->before, CHECKING_SAMPLE, q->scenarios / 2,
                               sj_question_until(q, 0.4 / (1.1 * CHECKS + 1)), error));
    for (int32_t check = 0; check <= CHECKS; check++) {
        bool last = check == CHECKS || sj_call_overdue(&q->call, 0, until);
        *chosen = SAFEST;
        for (int32_t way = SAFEST - 1; way >= 0; way--)
            if (harms[way] <= (last ? 0.25 : 1) && dates[way] < dates[*chosen])
                *chosen = way;
        if (last || *chosen == SAFEST)
            break;
        SJ_TRY(try_way(s, *chosen, CHECKING_SAMPLE, 0.5, &dates[*chosen], &harms[*chosen], error));
        if (harms[*chosen] <= 1)
            break;
    }
    return SJSSP_OK;
}

/* The plan behind the first date is made as solving makes one, within a share of the time. */
static sjssp_status make_plan(quoter *s, sjssp_error *error)
{
    sj_call *call = &s->q.call;
    double deadline = call->deadline;
    sj_finalists finalists = {{&s->after.plan, .priorities = s->after.priorities}};
    call->deadline = sj_question_until(&s->q, 0.8 / (s->new_count + 3));
    sjssp_status status = sj_final_result(call, &finalists, &s->planned, error);
    call->deadline = deadline;
    SJ_TRY(status);
    s->planned->changes = SJ_ARRAY(&s->planned->memory, sjssp_change, s->after.plan.count);
    for (int32_t op = 0; s->planned->changes && op < s->after.plan.count; op++)
        s->planned->changes[op] = s->after.fresh[op] ? SJSSP_CHANGE_NEW : SJSSP_CHANGE_NONE;
    return s->planned->changes ? SJSSP_OK : SJ_NO_MEMORY(error);
}

static double chance_of(const sj_variant *v, int32_t job, double date)
{
    double own = sj_variant_on_time(v, job);
    return isnan(own) ? sj_series_share_within(sj_variant_ends(v, job), date) : own;
}

/* List the old orders that lose something under the latest simulation, the greatest loss first. */
static int32_t add_losers(quoter *s, sj_answer_table *table, sj_heap *ranked, bool listed)
{
    const sjssp_instance *old = s->before.instance, *all = s->after.instance;
    double typical = sj_typical_duration(old);
    bool dated = sj_has_due_dates(old);
    for (int32_t job = 0; job < old->jobs.count; job++) {
        int32_t same = sjssp_instance_find_job(all, sjssp_instance_job_name(old, job));
        sj_loss loss =
            sj_loss_of(&s->before, job, &s->after, same, sj_date_to_keep(&s->before, job, dated));
        if ((sj_is_shown(loss.chance) && loss.chance.value >= 0.02) ||
            (sj_is_shown(loss.tardiness) && loss.tardiness.value >= 0.25 * typical))
            sj_heap_push(ranked, -loss.chance.value - 0.01 * loss.tardiness.value / typical, job);
    }
    int32_t count = ranked->count;
    while (listed && ranked->count > 0) {
        int32_t job = sj_heap_pop(ranked).number,
                same = sjssp_instance_find_job(all, sjssp_instance_job_name(old, job));
        double date = sj_date_to_keep(&s->before, job, dated);
        sj_answer_add_row(s->q.answer, table, same, NULL,
                          (sj_answer_cell[]){
                              SJ_TEXT(sjssp_instance_job_name(all, same)), SJ_FIGURE(date),
                              SJ_FIGURE(chance_of(&s->before, job, date)),
                              SJ_FIGURE(chance_of(&s->after, same, date)),
                              SJ_FIGURE(sj_loss_of(&s->before, job, &s->after, same, date).delay)});
    }
    ranked->count = 0;
    return count;
}

typedef struct quote {
    double time, rush_time, on_time, rush_on_time;
    int32_t losers;
} quote;

static const char *caption_of(const quoter *s, int32_t job, quote own)
{
    sjssp_answer *answer = s->q.answer;
    sj_time_style style = answer->style;
    const char *rush =
        !(own.rush_time < own.time)
            ? "Rushing it gains nothing."
            : sj_answer_format(answer, "If it is rushed: %s. %s",
                               sj_say_time(style, own.rush_time, true).text,
                               own.losers == 0 ? "No other order loses enough to measure."
                                               : "These pay for that:");
    const char *due =
        isnan(own.on_time)
            ? ""
            : sj_answer_format(
                  answer, "\nIts own date, %s, is met with a chance of %s, or %s if it is rushed.",
                  sj_say_time(style, sj_due_of(answer->instance, job), true).text,
                  sj_say_chance(own.on_time, answer->resolution).text,
                  sj_say_chance(own.rush_on_time, answer->resolution).text);
    return sj_answer_format(answer, "%s can be promised for %s.%s\n%s",
                            sj_answer_job_title(answer, job),
                            sj_say_time(style, own.time, true).text, due, rush);
}

static sjssp_status add_quote(quoter *s, sj_answer_table *table, int32_t job, sj_insertion how,
                              sj_heap *ranked, sjssp_error *error)
{
    const sjssp_instance *instance = s->after.instance;
    double due = sj_due_of(instance, job);
    quote own = {sjssp_result_job_quantile(s->planned, job, s->level), NAN,
                 isnan(due) ? NAN : sjssp_result_job_on_time(s->planned, job), NAN};
    bool tried = !sj_is_large(&s->q.call) || !sj_question_is_over(&s->q);
    if (tried) {
        place(s, how, job);
        SJ_TRY(sj_variant_simulate(&s->after, 0, s->before.costs.count, s->q.call.deadline, error));
        own.rush_time = sj_variant_quantile(&s->after, job, s->level);
        own.rush_on_time = sj_variant_on_time(&s->after, job);
        own.losers = add_losers(s, NULL, ranked, false);
    } else {
        SJ_REMARK(s->q.answer, "there was no time to try rushing every order; raise --time");
    }
    bool gains = own.rush_time < own.time && how.manner != SJ_FIRST_IN_LINE;
    own = gains ? own : (quote){own.time, own.time, own.on_time, own.on_time};
    if (isnan(own.time))
        SJ_REMARK(s->q.answer, "%s came in no scenario, so it has no date",
                  sj_place(instance, SJ_JOB, job).text);
    sj_answer_add_row(s->q.answer, table, job, caption_of(s, job, own),
                      (sj_answer_cell[]){SJ_TEXT(sjssp_instance_job_name(instance, job)),
                                         SJ_FIGURE(own.time), SJ_FIGURE(own.rush_time),
                                         SJ_FIGURE(due), SJ_FIGURE(own.on_time),
                                         SJ_FIGURE(own.rush_on_time)});
    if (gains)
        add_losers(s, table + 1, ranked, true);
    return SJSSP_OK;
}

static sjssp_status add_quotes(quoter *s, sj_insertion how, sjssp_error *error)
{
    sjssp_answer *answer = s->q.answer;
    int32_t count = s->planned->profile.makespan.count;
    sj_heap ranked = {SJ_ARRAY(&s->after.memory, sj_keyed, s->before.instance->jobs.count)};
    if (!ranked.at)
        return SJ_NO_MEMORY(error);
    sj_question_rests_on(&s->q, s->planned->profile.makespan);
    if (!s->planned->profile.makespan.weight && (1 - s->level) * count < 10)
        SJ_REMARK(answer, "fewer than 10 scenarios lie beyond this level, too few to trust the "
                          "dates; lower it, or raise --time and --scenarios");
    sj_answer_add_row(answer, sj_answer_add_table(answer, &totals), -1, NULL,
                      (sj_answer_cell[]){SJ_FIGURE(s->level), SJ_FIGURE(count)});
    SJ_SAY(answer, "Each date holds with a chance of %s%%.",
           sj_number_text(round(1e6 * s->level) / 1e4).text);
    if (!sj_has_due_dates(s->before.instance))
        SJ_REMARK(answer, "no old order has a due date, so each is taken to be due when it would "
                          "be done nine times in ten");
    sj_answer_table *table = sj_answer_add_table(answer, &quotes);
    sj_answer_add_table(answer, &affected);
    SJ_TRY(sj_variant_simulate(&s->before, 0, count, s->q.call.deadline, error));
    SJ_TRY(sj_variant_simulate(&s->after, 0, s->before.costs.count, s->q.call.deadline, error));
    add_losers(s, sj_answer_add_table(answer, &touched), &ranked, true);
    for (int32_t job = 0; job < s->after.instance->jobs.count; job++)
        if (s->is_new[job])
            SJ_TRY(add_quote(s, table, job, how, &ranked, error));
    return SJSSP_OK;
}

static sjssp_status find_quotes(quoter *s, const sjssp_schedule *plan, sjssp_error *error)
{
    int32_t way = SAFEST;
    if (sj_call_holds_to_plan(&s->q.call))
        return SJ_FAIL(
            error, SJSSP_ERROR_UNSUPPORTED,
            "a quote has no planned starts for new work, so it cannot honour timing planned");
    SJ_TRY(sj_variant_open(&s->after, &s->q, s->q.call.problem.instance, plan, true, error));
    SJ_TRY(find_new_jobs(s, error));
    SJ_TRY(open_before(s, plan, error));
    if (s->after.priorities && !sj_schedule_is_order(plan) &&
        s->after.priorities->pins->count > s->after.instance->pins.count)
        SJ_REMARK(s->q.answer,
                  "the plan's frozen work stays ahead of the new orders, even in a rush");
    SJ_TRY(choose_way(s, &way, error));
    place(s, ways[way], -1);
    SJ_TRY(make_plan(s, error));
    return add_quotes(s, ways[way], error);
}

sjssp_status sjssp_quote(const sjssp_schedule *plan, const sjssp_instance *instance, double level,
                         const sjssp_config *config, sjssp_answer **answer, sjssp_result **planned,
                         sjssp_error *error)
{
    SJ_GIVE(planned, NULL);
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE(plan);
    SJ_REQUIRE_FINISHED(instance);
    if (!(level > 0 && level < 1))
        return SJ_BAD_ARGUMENT(error, "%s: the level is %s, but must be above 0 and below 1",
                               __func__, sj_number_text(level).text);
    sjssp_instance *shop;
    quoter s = {.level = level};
    SJ_TRY(sj_with_progress(instance, plan, &shop, error));
    sjssp_status status = sj_question_begin(&s.q, "quote", plan, shop, NULL, config, error);
    if (status == SJSSP_OK)
        status = find_quotes(&s, plan, error);
    sj_variant_close(&s.before);
    sj_variant_close(&s.after);
    status = sj_question_end(&s.q, status, answer, &s.planned, error);
    sjssp_instance_free(shop);
    SJ_GIVE(planned, s.planned);
    sjssp_result_free(planned ? NULL : s.planned);
    return status;
}
