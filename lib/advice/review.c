/*
 * Forecast verification. A forecast is judged only once its own date has passed, whether or not the
 * job is done. To count just the finished jobs would favour the lucky ones.
 */
#include "advice/estimates.h"
#include "advice/variant.h"
#include "model/bookings.h"
#include "model/carry.h"
#include "model/field.h"

static const double levels[] = {0.1, 0.5, 0.9, 0.95}, bands[] = {0, 0.2, 0.5, 0.8, 0.95, 1};
enum { LEVELS = SJ_COUNT(levels), BANDS = SJ_COUNT(bands) - 1 };

static const sj_table_layout totals = {"", .columns = {{"now", SJ_A_START},
                                                       {"due_count", SJ_A_NUMBER},
                                                       {"expected_on_time", SJ_A_NUMBER},
                                                       {"on_time", SJ_A_NUMBER}}};
static const sj_table_layout jobs = {"jobs", "The orders that strayed most", 8,
                                     .with_attributes = true,
                                     .columns = {{"job", SJ_A_TEXT, "Order"},
                                                 {"due", SJ_AN_END, "Due"},
                                                 {"on_time", SJ_A_CHANCE, "Chance"},
                                                 {"end_10", SJ_AN_END},
                                                 {"end_50", SJ_AN_END, "Half the time by"},
                                                 {"end_90", SJ_AN_END, "9 in 10 by"},
                                                 {"end", SJ_AN_END, "Done"},
                                                 {"level", SJ_A_CHANCE},
                                                 {"outcome", SJ_A_TEXT, "Outcome"}}};
static const sj_table_layout chances = {"chances",
                                        "Chances of being on time, for orders that have fallen due",
                                        .columns = {{"from", SJ_A_SHARE, "Given from"},
                                                    {"to", SJ_A_SHARE, "to"},
                                                    {"count", SJ_A_NUMBER, "Orders"},
                                                    {"forecast", SJ_A_SHARE, "Forecast"},
                                                    {"observed", SJ_A_SHARE, "Came true"}}};
static const sj_table_layout quantiles = {
    "quantiles", "Dates by which orders were to be done, for dates that have passed",
    .columns = {{"level", SJ_A_SHARE, "With a chance of"},
                {"count", SJ_A_NUMBER, "Orders"},
                {"observed", SJ_A_SHARE, "Came true"}}};

typedef struct score {
    double count, forecast, came_true;
} score;

typedef struct reviewer {
    sj_question q;
    sj_variant variant;
    const sjssp_instance *actual;
    double now;   /* on the plan's clock */
    double *ends; /* by job: when it was done; infinity if it is not, and NaN if it is not judged */
    score by_band[BANDS], by_level[LEVELS], all;
} reviewer;

/* A job is done when its last sure step is, and no step of it is under way. */
static double end_of(const sjssp_instance *actual, int32_t job)
{
    sj_range steps = actual->jobs.at[job].operations;
    double end = -INFINITY;
    bool reached = false;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        const sj_detail *own = &actual->details.at[op];
        if (sj_has_begun(own) && isnan(own->end))
            return INFINITY;
        reached = sj_has_begun(own) || (reached && !isnan(own->probability));
        end = fmax(end, own->end);
    }
    return reached ? end : INFINITY;
}

static bool has_news(const sjssp_instance *planned, const sjssp_instance *actual)
{
    for (int32_t op = 0; op < planned->operations.count; op++) {
        int32_t same = sj_same_operation(actual, planned, op);
        if (same >= 0 && planned->operations.at[op].state < SJSSP_STATE_FINISHED &&
            (!isnan(actual->details.at[same].end) ||
             sj_booking_count(&actual->details.at[same]) >
                 sj_booking_count(&planned->details.at[op])))
            return true;
    }
    return false;
}

/* Steps that must have been done, since a later one has begun, show that the log is not whole. */
static void note_gaps(sjssp_answer *answer, const sjssp_instance *actual)
{
    sj_mentions gaps = {0};
    for (int32_t op = 1; op < actual->operations.count; op++) {
        const sj_detail *own = &actual->details.at[op];
        if (sjssp_instance_operation_index(actual, op) > 0 && sj_has_begun(own) &&
            !sj_has_begun(own - 1) && isnan(own[-1].probability))
            sj_mention(&gaps, sj_place(actual, SJ_OPERATION, op - 1).text);
    }
    if (gaps.count > 0)
        SJ_REMARK(
            answer,
            "the log has gaps, and an order whose last step it lacks counts as open; it lacks %s",
            sj_mentioned(&gaps).text);
}

/* Once all is done, no later forecast can turn out otherwise, so all are judged. */
static void find_ends(reviewer *r)
{
    const sjssp_instance *planned = r->variant.instance, *actual = r->actual;
    bool all_done = true;
    for (int32_t job = 0; job < planned->jobs.count; job++) {
        int32_t same = sjssp_instance_find_job(actual, sjssp_instance_job_name(planned, job));
        bool judged = same >= 0 && sj_job_is_open(planned, job) &&
                      !actual->jobs.at[same].cancelled &&
                      !isnan(sj_variant_quantile(&r->variant, job, 0.5)) &&
                      (planned->jobs.at[job].comes < 0 ||
                       sj_has_begun(&actual->details.at[actual->jobs.at[same].operations.first]));
        r->ends[job] =
            judged ? sj_time_from(&planned->dating, &actual->dating, end_of(actual, same)) : NAN;
        all_done &= !isinf(r->ends[job]);
    }
    r->now = all_done ? INFINITY : r->now;
}

static void add_to(score *s, double forecast, double end, double date)
{
    s->count++;
    s->forecast += forecast;
    s->came_true += isfinite(end) && !sj_exceeds(end, date);
}

static void judge(reviewer *r, int32_t job)
{
    double due = sj_due_of(r->variant.instance, job), chance = sj_variant_on_time(&r->variant, job);
    if (due <= r->now) {
        int32_t band = 0;
        while (band < BANDS - 1 && chance >= bands[band + 1])
            band++;
        add_to(&r->by_band[band], chance, r->ends[job], due);
        add_to(&r->all, chance, r->ends[job], due);
    }
    for (int32_t i = 0; i < LEVELS; i++) {
        double date = sj_variant_quantile(&r->variant, job, levels[i]);
        if (date <= r->now)
            add_to(&r->by_level[i], levels[i], r->ends[job], date);
    }
}

static void add_job(reviewer *r, sj_answer_table *table, int32_t job)
{
    const sj_variant *v = &r->variant;
    double end = r->ends[job], due = sj_due_of(v->instance, job);
    const char *outcome = isinf(end)             ? (due <= r->now ? "overdue" : "open")
                          : isnan(due)           ? "done"
                          : sj_exceeds(end, due) ? "late"
                                                 : "on time";
    sj_answer_add_row(
        r->q.answer, table, job, NULL,
        (sj_answer_cell[]){
            SJ_TEXT(sjssp_instance_job_name(v->instance, job)), SJ_FIGURE(due),
            SJ_FIGURE(sj_variant_on_time(v, job)), SJ_FIGURE(sj_variant_quantile(v, job, 0.1)),
            SJ_FIGURE(sj_variant_quantile(v, job, 0.5)),
            SJ_FIGURE(sj_variant_quantile(v, job, 0.9)), SJ_FIGURE(end),
            SJ_FIGURE(isinf(end) ? NAN : sj_series_share_within(sj_variant_ends(v, job), end)),
            SJ_TEXT(outcome)});
}

static void add_scores(reviewer *r)
{
    sjssp_answer *answer = r->q.answer;
    sj_answer_table *table = sj_answer_add_table(answer, &chances);
    for (const score *s = r->by_band; s < r->by_band + BANDS; s++)
        if (s->count > 0)
            sj_answer_add_row(answer, table, -1, NULL,
                              (sj_answer_cell[]){SJ_FIGURE(bands[s - r->by_band]),
                                                 SJ_FIGURE(bands[s - r->by_band + 1]),
                                                 SJ_FIGURE(s->count),
                                                 SJ_FIGURE(s->forecast / s->count),
                                                 SJ_FIGURE(s->came_true / s->count)});
    table = sj_answer_add_table(answer, &quantiles);
    for (const score *s = r->by_level; s < r->by_level + LEVELS; s++)
        if (s->count > 0)
            sj_answer_add_row(answer, table, -1, NULL,
                              (sj_answer_cell[]){SJ_FIGURE(levels[s - r->by_level]),
                                                 SJ_FIGURE(s->count),
                                                 SJ_FIGURE(s->came_true / s->count)});
}

static sjssp_status review(reviewer *r, const sjssp_schedule *plan, sjssp_error *error)
{
    sjssp_answer *answer = r->q.answer;
    const sjssp_instance *planned = plan->instance;
    if (!has_news(planned, r->actual))
        return SJ_BAD_INPUT(
            error, "there is nothing to review: no work is booked that the plan still had to do");
    SJ_TRY(sj_variant_open(&r->variant, &r->q, planned, plan, false, error));
    SJ_TRY(
        sj_variant_simulate(&r->variant, 0, r->q.scenarios, sj_question_until(&r->q, 0.5), error));
    sj_question_rests_on(&r->q, r->variant.costs);
    r->ends = SJ_ARRAY(&r->variant.memory, double, planned->jobs.count);
    sj_heap ranked = {SJ_ARRAY(&r->variant.memory, sj_keyed, planned->jobs.count)};
    if (r->variant.memory.failed)
        return SJ_NO_MEMORY(error);
    double now = r->now =
        sj_time_from(&planned->dating, &r->actual->dating, sjssp_instance_now(r->actual));
    find_ends(r);
    note_gaps(answer, r->actual);
    for (int32_t job = 0; job < planned->jobs.count; job++) {
        if (isnan(r->ends[job]))
            continue;
        double median = sj_variant_quantile(&r->variant, job, 0.5);
        judge(r, job);
        sj_heap_push(&ranked, isinf(r->ends[job]) ? median - now : -fabs(r->ends[job] - median),
                     job);
    }
    sj_answer_add_row(answer, sj_answer_add_table(answer, &totals), -1, NULL,
                      (sj_answer_cell[]){SJ_FIGURE(now), SJ_FIGURE(r->all.count),
                                         SJ_FIGURE(r->all.forecast), SJ_FIGURE(r->all.came_true)});
    if (r->all.count > 0)
        SJ_SAY(answer, "As of %s, %s of %s order%s that %s were on time. The plan expected %s.",
               sj_say_time(answer->style, now, false).text, sj_say_figure(r->all.came_true).text,
               sj_say_figure(r->all.count).text, sj_plural(r->all.count),
               isinf(r->now) ? "have a due date" : "had fallen due",
               sj_say_fixed(r->all.forecast, 1).text);
    else
        SJ_SAY(answer, "As of %s, no order has fallen due.",
               sj_say_time(answer->style, now, false).text);
    for (sj_answer_table *table = sj_answer_add_table(answer, &jobs); ranked.count > 0;)
        add_job(r, table, sj_heap_pop(&ranked).number);
    add_scores(r);
    return sj_review_estimates(answer, r->actual, error);
}

sjssp_status sjssp_review(const sjssp_schedule *plan, const sjssp_instance *actual,
                          const sjssp_config *config, sjssp_answer **answer, sjssp_error *error)
{
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE(plan);
    SJ_REQUIRE(actual);
    reviewer r = {.actual = actual};
    sjssp_status status =
        sj_question_begin(&r.q, "review", plan, plan->instance, NULL, config, error);
    if (status == SJSSP_OK)
        status = review(&r, plan, error);
    sj_variant_close(&r.variant);
    return sj_question_end(&r.q, status, answer, NULL, error);
}
