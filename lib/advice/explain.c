#include "advice/explain.h"

#include "model/progress.h"

#include <stdio.h>

static const sj_table_layout totals = {"", .columns = {{"objective", SJ_A_TEXT},
                                                       {"value", SJ_A_NUMBER},
                                                       {"standard_error", SJ_A_NUMBER},
                                                       {"scenarios", SJ_A_NUMBER}}};
static const sj_table_layout jobs = {"jobs", .shown = 5, .with_attributes = true,
                                     .columns = {{"job", SJ_A_TEXT},
                                                 {"due", SJ_AN_END},
                                                 {"on_time", SJ_A_CHANCE},
                                                 {"end_50", SJ_AN_END},
                                                 {"end_90", SJ_AN_END},
                                                 {"flow_time", SJ_A_LENGTH}}};

#define SHARE_COLUMNS                                                                              \
    {                                                                                              \
        {"cause", SJ_A_TEXT, "Cause"}, {"where", SJ_A_TEXT, "Where"},                              \
            {"time", SJ_A_LENGTH, "Time"},                                                         \
        {                                                                                          \
            "share", SJ_A_SHARE, "Share"                                                           \
        }                                                                                          \
    }
static const sj_table_layout shares = {"shares", .shown = 5, .nested = true,
                                       .columns = SHARE_COLUMNS};
static const sj_table_layout shares_of_one = {"shares", .shown = 15, .nested = true,
                                              .columns = SHARE_COLUMNS};

#define REMEDY_COLUMNS                                                                             \
    {                                                                                              \
        {"machine", SJ_A_TEXT, "Machine"}, {"resource", SJ_A_TEXT, "Person"},                      \
            {"from", SJ_A_START, "From"}, {"to", SJ_AN_END, "To"},                                 \
            {"saving", SJ_A_NUMBER, "Saves"}, {"standard_error", SJ_A_NUMBER, "+/-"},              \
            {"fewer_late", SJ_A_NUMBER}, {"sooner", SJ_A_LENGTH, "Ends sooner by"},                \
        {                                                                                          \
            "on_time", SJ_A_CHANCE, "Then on time"                                                 \
        }                                                                                          \
    }
static const sj_table_layout remedies = {"remedies", "Overtime that would help, each on its own",
                                         .intervals = "overtime", .columns = REMEDY_COLUMNS};
static const sj_table_layout staffed_remedies = {
    "staffed_remedies", "Overtime that would help, for a machine and someone to run it",
    .intervals = "overtime", .columns = REMEDY_COLUMNS};

static const sj_table_layout extra_units = {"extra_units", "One more unit of a machine would help",
                                            .columns = REMEDY_COLUMNS};

sjssp_status sj_explanation_find(sj_explanation *e, sj_question *q, const sjssp_schedule *plan,
                                 int32_t job, sjssp_error *error)
{
    const sjssp_instance *instance = plan->instance;
    SJ_TRY(sj_variant_open(&e->base, q, instance, plan, false, error));
    e->shares = SJ_RAW_ARRAY(&e->base.memory, sj_share, sj_most_shares(instance));
    SJ_TRY(sj_find_causes(&e->base, q->scenarios, sj_question_until(q, 0.15), &e->base.memory,
                          &e->causes, error));
    return sj_find_remedies(&e->base, plan, job, &e->remedies, error);
}

/* Such as "queue 45%, closed 30%, work 25%". */
static const char *causes_text(sjssp_answer *answer, const sj_share *own, int32_t count,
                               double flow)
{
    sj_share sums[SJ_CAUSE_COUNT];
    sj_phrase text = {""};
    sj_sum_by_cause(own, count, sums);
    for (const sj_share *sum = sums; sum < sums + SJ_CAUSE_COUNT && sum->time > 0.005 * flow; sum++)
        snprintf(text.text + strlen(text.text), sizeof text.text - strlen(text.text),
                 "%s %s %.4s%%", sum > sums ? "," : ":", sj_cause_names[sum->cause],
                 sj_say_fixed(100 * sum->time / flow, 0).text);
    return sj_answer_keep(answer, text.text);
}

static const char *caption_of(sjssp_answer *answer, const sj_variant *base, int32_t job,
                              double flow, const char *causes)
{
    sj_time_style style = answer->style;
    double due = sj_due_of(base->instance, job);
    const char *dates =
        isnan(due) ? "has no due date"
                   : sj_answer_format(
                         answer, "is due %s, and on time with a chance of %s",
                         sj_say_time(style, due, true).text,
                         sj_say_chance(sj_variant_on_time(base, job), answer->resolution).text);
    return sj_answer_format(answer,
                            "%s %s.\nIt is done by %s half the time, and by %s nine times in "
                            "ten.\nFrom %s it takes %s on average%s.",
                            sj_answer_job_title(answer, job), dates,
                            sj_say_time(style, sj_variant_quantile(base, job, 0.5), true).text,
                            sj_say_time(style, sj_variant_quantile(base, job, 0.9), true).text,
                            sjssp_instance_mean(base->instance, SJSSP_JOB_RELEASE, job) <
                                        base->instance->now ||
                                    sj_job_under_way(base->instance, job)
                                ? "now"
                                : "its release",
                            sj_say_length(style, flow).text, causes);
}

static void add_job(sjssp_answer *answer, sj_answer_table *table, const sj_explanation *e,
                    int32_t job)
{
    const sj_variant *base = &e->base;
    if (!(e->causes.came[job] > 0) || isnan(sj_variant_quantile(base, job, 0.5))) {
        SJ_REMARK(answer, "%s came in no scenario, so it is left out",
                  sj_place(base->instance, SJ_JOB, job).text);
        return;
    }
    double flow = e->causes.flow[job] / e->causes.came[job];
    int32_t count = sj_list_shares(&e->causes, job, e->shares);
    sj_answer_add_row(
        answer, table, job,
        caption_of(answer, base, job, flow, causes_text(answer, e->shares, count, flow)),
        (sj_answer_cell[]){SJ_TEXT(sjssp_instance_job_name(base->instance, job)),
                           SJ_FIGURE(sj_due_of(base->instance, job)),
                           SJ_FIGURE(sj_variant_on_time(base, job)),
                           SJ_FIGURE(sj_variant_quantile(base, job, 0.5)),
                           SJ_FIGURE(sj_variant_quantile(base, job, 0.9)), SJ_FIGURE(flow)});
    for (const sj_share *own = e->shares; own < e->shares + count; own++)
        sj_answer_add_row(answer, table + 1, job, NULL,
                          (sj_answer_cell[]){SJ_TEXT(sj_cause_names[own->cause]),
                                             SJ_TEXT(own->where), SJ_FIGURE(own->time),
                                             SJ_FIGURE(fmin(own->time / flow, 1))});
}

/* The jobs that cost most come first: by their mean weighted tardiness, or else by their ends. */
static sjssp_status add_jobs(sjssp_answer *answer, const sj_explanation *e, int32_t chosen,
                             sjssp_error *error)
{
    const sjssp_instance *instance = e->base.instance;
    sj_answer_table *table = sj_answer_add_table(answer, &jobs);
    sj_answer_add_table(answer, chosen < 0 ? &shares : &shares_of_one);
    sj_heap ranked = {sj_alloc((size_t)instance->jobs.count, sizeof(sj_keyed))};
    if (!ranked.at)
        return SJ_NO_MEMORY(error);
    int32_t risky = 0, dated = 0;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        if (!sj_job_is_open(instance, job) || (chosen >= 0 && job != chosen))
            continue;
        sj_series ends = sj_variant_ends(&e->base, job);
        double due = sj_due_of(instance, job);
        double late = isnan(due) ? 0 : sj_series_clamped_mean(ends, due, INFINITY) - due;
        late *= sjssp_instance_mean(instance, SJSSP_JOB_WEIGHT, job);
        sj_heap_push(&ranked, sj_exceeds(late, 0) ? -late : 1 / (2 + sj_series_mean(ends)), job);
        dated += !isnan(due);
        risky += sj_variant_on_time(&e->base, job) < 0.9;
    }
    if (chosen < 0 && dated > 0)
        SJ_SAY(answer, "%d of %d order%s with a due date %s late more than one time in ten.%s",
               risky, dated, sj_plural(dated), risky == 1 ? "is" : "are",
               risky > 1 ? " Those that cost most come first." : "");
    while (ranked.count > 0)
        add_job(answer, table, e, sj_heap_pop(&ranked).number);
    sj_free(ranked.at);
    return SJSSP_OK;
}

static void add_remedies(sj_question *q, const sj_explanation *e)
{
    sjssp_answer *answer = q->answer;
    const sjssp_instance *instance = answer->instance;
    sj_answer_table *alone = sj_answer_add_table(answer, &remedies),
                    *staffed = sj_answer_add_table(answer, &staffed_remedies);
    sj_answer_table *units = sj_answer_add_table(answer, &extra_units);
    for (const sj_remedy *own = e->remedies.at; own < e->remedies.at + e->remedies.count; own++) {
        sj_overtime overtime = own->overtime;
        sj_answer_add_row(
            answer,
            isnan(overtime.time.start)                        ? units
            : overtime.machine >= 0 && overtime.resource >= 0 ? staffed
                                                              : alone,
            -1, NULL,
            (sj_answer_cell[]){SJ_TEXT(sjssp_instance_machine_name(instance, overtime.machine)),
                               SJ_TEXT(sjssp_instance_resource_name(instance, overtime.resource)),
                               SJ_FIGURE(overtime.time.start), SJ_FIGURE(overtime.time.end),
                               SJ_FIGURE(own->saving.value), SJ_FIGURE(own->saving.standard_error),
                               SJ_FIGURE(own->fewer_late), SJ_FIGURE(own->sooner.value),
                               SJ_FIGURE(own->on_time)});
    }
    if (e->remedies.count == 0 && e->remedies.tried > 0)
        SJ_REMARK(answer, "of the %d remedies that were tried, none saves enough to measure",
                  e->remedies.tried);
    else if (e->remedies.count == 0)
        SJ_REMARK(answer, "no overtime was tried, as %s",
                  e->remedies.hurried
                      ? "there was no room for it; raise --time or --scenarios"
                      : "hardly any work that the objective pays for waits for a shift");
}

static sjssp_status explain(sj_question *q, sj_explanation *e, const sjssp_schedule *plan,
                            int32_t job, sjssp_error *error)
{
    sjssp_answer *answer = q->answer;
    SJ_TRY(sj_explanation_find(e, q, plan, job, error));
    sj_estimate value = e->base.estimate;
    sj_question_rests_on(q, e->base.costs);
    sj_answer_add_row(answer, sj_answer_add_table(answer, &totals), -1, NULL,
                      (sj_answer_cell[]){SJ_TEXT(sj_answer_keep(answer, q->call.objective.spec)),
                                         SJ_FIGURE(value.value), SJ_FIGURE(value.standard_error),
                                         SJ_FIGURE(e->base.costs.count)});
    SJ_SAY(answer, "The plan stands at %s %s, and savings are in the same unit.",
           sj_say_estimate(value.value, value.standard_error, "+/-").text,
           sj_question_unit(q).text);
    SJ_TRY(add_jobs(answer, e, job, error));
    add_remedies(q, e);
    return SJSSP_OK;
}

sjssp_status sjssp_explain(const sjssp_schedule *plan, int32_t job,
                           const sjssp_objective *objective, const sjssp_config *config,
                           sjssp_answer **answer, sjssp_error *error)
{
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE(plan);
    const sjssp_instance *instance = plan->instance;
    if (job != -1)
        SJ_REQUIRE_INDEX(SJ_JOB, job);
    if (job >= 0 && !sj_job_is_open(instance, job))
        return SJ_BAD_INPUT(error, "%s is %s, so there is nothing to explain",
                            sj_place(instance, SJ_JOB, job).text,
                            instance->jobs.at[job].cancelled ? "cancelled" : "finished");
    sj_question q;
    sj_explanation e = {0};
    sjssp_status status =
        sj_question_begin(&q, "explain", plan, instance, objective, config, error);
    if (status == SJSSP_OK)
        status = explain(&q, &e, plan, job, error);
    sj_explanation_free(&e);
    return sj_question_end(&q, status, answer, NULL, error);
}
