/* What a change to the shop or to the plan buys, on common scenarios. */
#include "advice/variant.h"
#include "model/field.h"

#include <sjssp/replan.h>

static const sj_table_layout totals = {"", .columns = {{"objective", SJ_A_TEXT},
                                                       {"value", SJ_A_NUMBER},
                                                       {"other_value", SJ_A_NUMBER},
                                                       {"saving", SJ_A_NUMBER},
                                                       {"standard_error", SJ_A_NUMBER},
                                                       {"kept_value", SJ_A_NUMBER},
                                                       {"kept_standard_error", SJ_A_NUMBER},
                                                       {"scenarios", SJ_A_NUMBER}}};
static const sj_table_layout jobs = {"jobs", "The orders that change most", 10,
                                     .with_attributes = true,
                                     .columns = {{"job", SJ_A_TEXT, "Order"},
                                                 {"due", SJ_AN_END, "Due"},
                                                 {"on_time", SJ_A_CHANCE, "On time"},
                                                 {"other_on_time", SJ_A_CHANCE, "and then"},
                                                 {"end_50", SJ_AN_END, "Half the time by"},
                                                 {"other_end_50", SJ_AN_END, "and then"}}};

typedef struct comparer {
    sj_question q;
    sjssp_instance *shop;
    sj_variant base, kept, other; /* the second is the first plan in the other shop, if it fits */
    sjssp_result *planned;
} comparer;

static sjssp_status make_other_plan(comparer *c, const sjssp_schedule *plan, sjssp_error *error)
{
    sj_call *call = &c->q.call;
    sjssp_config config = call->config;
    if (isfinite(call->deadline))
        config.options.value[SJ_TIME_LIMIT] = fmax(sj_question_until(&c->q, 0.65) - sj_now(), 0);
    SJ_TRY(sjssp_replan(c->shop, plan, &call->objective, &config, &c->planned, error));
    if (c->planned->stop_reason == SJSSP_STOP_CANCELLED)
        atomic_store(&call->cancelled_at, sj_now());
    SJ_TRY(sj_variant_open(&c->kept, &c->q, c->shop, plan, true, error));
    if (memchr(c->kept.fresh, true, (size_t)c->kept.plan.count))
        sj_variant_close(&c->kept);
    return SJSSP_OK;
}

static sjssp_status simulate(comparer *c, sjssp_error *error)
{
    sj_question *q = &c->q;
    SJ_TRY(sj_variant_simulate(&c->base, 0, q->scenarios,
                               sj_question_until(q, c->kept.instance ? 0.27 : 0.4), error));
    int32_t count = c->base.costs.weight ? q->scenarios : c->base.costs.count;
    SJ_TRY(sj_variant_simulate(&c->other, 0, count,
                               sj_question_until(q, c->kept.instance ? 0.55 : 0.95), error));
    if (c->kept.instance)
        SJ_TRY(sj_variant_simulate(&c->kept, 0, count, q->call.deadline, error));
    return SJSSP_OK;
}

static void say_saving(comparer *c, const char *what, double value, sj_estimate saving)
{
    sjssp_answer *answer = c->q.answer;
    sj_estimate size = {fabs(saving.value), saving.standard_error};
    double share = 100 * size.value / fabs(c->base.estimate.value);
    const char *part = isfinite(share) ? sj_answer_format(answer, ", or %s%%",
                                                          sj_say_fixed(share, share < 10).text)
                                       : "";
    if (size.value == 0 && size.standard_error == 0) {
        SJ_SAY(answer, "%s %s: no different.", what, sj_say_figure(value).text);
        return;
    }
    SJ_SAY(answer, "%s %s: %s %s%s%s.", what, sj_say_figure(value).text,
           saving.value >= 0 ? "better by" : "worse by",
           sj_say_estimate(size.value, size.standard_error, "+/-").text, part,
           sj_is_shown(size) ? "" : ", which is too little to tell from none");
}

/* A value that goes with the first one and the saving, whichever of them had more scenarios. */
static double value_after(const comparer *c, sj_estimate saving)
{
    return c->base.estimate.value - sj_problem_cost(&c->base.problem, saving.value);
}

static void add_totals(comparer *c)
{
    sjssp_answer *answer = c->q.answer;
    sj_estimate saving = sj_variant_saving(&c->base, &c->other);
    sj_estimate kept =
        c->kept.instance ? sj_variant_saving(&c->base, &c->kept) : (sj_estimate){NAN, NAN};
    sj_answer_add_row(
        answer, sj_answer_add_table(answer, &totals), -1, NULL,
        (sj_answer_cell[]){SJ_TEXT(sj_answer_keep(answer, c->q.call.objective.spec)),
                           SJ_FIGURE(c->base.estimate.value), SJ_FIGURE(value_after(c, saving)),
                           SJ_FIGURE(saving.value), SJ_FIGURE(saving.standard_error),
                           SJ_FIGURE(value_after(c, kept)), SJ_FIGURE(kept.standard_error),
                           SJ_FIGURE(c->other.costs.count)});
    SJ_SAY(answer, "The plan stands at %s %s.", sj_say_figure(c->base.estimate.value).text,
           sj_question_unit(&c->q).text);
    if (c->kept.instance)
        say_saving(c, "With the change and the same plan, it is", value_after(c, kept), kept);
    say_saving(c, c->planned ? "With the change and a new plan, it is" : "The other stands at",
               value_after(c, saving), saving);
}

/* A job's figures in a variant that may lack it, with times on the first instance's clock. */
typedef struct fate {
    double due, on_time, median;
} fate;

static fate fate_of(const comparer *c, const sj_variant *v, const char *name)
{
    const sj_dating *dating = &c->base.instance->dating, *own = &v->instance->dating;
    int32_t job = sjssp_instance_find_job(v->instance, name);
    if (job < 0 || !sj_job_is_open(v->instance, job))
        return (fate){NAN, NAN, NAN};
    return (fate){sj_time_from(dating, own, sj_due_of(v->instance, job)),
                  sj_variant_on_time(v, job),
                  sj_time_from(dating, own, sj_variant_quantile(v, job, 0.5))};
}

/* The jobs of the first instance, and after them those of the other. */
static const char *name_of(const comparer *c, int32_t number)
{
    int32_t first = c->base.instance->jobs.count;
    return number < first ? sjssp_instance_job_name(c->base.instance, number)
                          : sjssp_instance_job_name(c->shop, number - first);
}

static sjssp_status add_jobs(comparer *c, sjssp_error *error)
{
    sjssp_answer *answer = c->q.answer;
    int32_t first = c->base.instance->jobs.count, all = first + c->shop->jobs.count;
    sj_heap ranked = {SJ_ARRAY(&c->base.memory, sj_keyed, all)};
    if (!ranked.at)
        return SJ_NO_MEMORY(error);
    double late[2] = {0}, span = 1 + sj_series_mean(c->base.profile.makespan);
    for (int32_t i = 0; i < all; i++) {
        fate was = fate_of(c, &c->base, name_of(c, i)), is = fate_of(c, &c->other, name_of(c, i));
        if (isnan(fmax(was.median, is.median)) ||
            (i >= first && sjssp_instance_find_job(c->base.instance, name_of(c, i)) >= 0))
            continue;
        late[0] += fmax(1 - was.on_time, 0);
        late[1] += fmax(1 - is.on_time, 0);
        sj_heap_push(&ranked,
                     isnan(was.median + is.median) ? -2
                                                   : -fmax(fabs(is.on_time - was.on_time), 0) -
                                                         0.01 * fabs(is.median - was.median) / span,
                     i);
    }
    if (sj_has_due_dates(c->base.instance) || sj_has_due_dates(c->shop))
        SJ_SAY(answer, "On average %s orders are late, and then %s.", sj_say_fixed(late[0], 1).text,
               sj_say_fixed(late[1], 1).text);
    for (sj_answer_table *table = sj_answer_add_table(answer, &jobs); ranked.count > 0;) {
        int32_t i = sj_heap_pop(&ranked).number;
        fate was = fate_of(c, &c->base, name_of(c, i)), is = fate_of(c, &c->other, name_of(c, i));
        sj_answer_add_row(answer, table, i < first ? i : -1, NULL,
                          (sj_answer_cell[]){SJ_TEXT(sj_answer_keep(answer, name_of(c, i))),
                                             SJ_FIGURE(isnan(was.due) ? is.due : was.due),
                                             SJ_FIGURE(was.on_time), SJ_FIGURE(is.on_time),
                                             SJ_FIGURE(was.median), SJ_FIGURE(is.median)});
    }
    return SJSSP_OK;
}

static sjssp_status check_clocks(comparer *c, const sjssp_instance *first, sjssp_error *error)
{
    const sj_dating *own = &first->dating, *other = &c->shop->dating;
    if (own->unit && other->unit && own->unit != other->unit)
        return SJ_BAD_INPUT(
            error, "one shop counts in %ss and the other in %ss; give both the same --unit",
            sj_unit_name(own->unit), sj_unit_name(other->unit));
    if (sj_time_from(own, other, 0) != 0)
        SJ_REMARK(c->q.answer,
                  "the shops begin at different dates, %s and %s; --origin gives both the same",
                  own->origin_text, other->origin_text);
    if (!isnan(first->now + c->shop->now) && sj_time_from(own, other, c->shop->now) != first->now)
        SJ_REMARK(
            c->q.answer,
            "the two plans are as of different times, so progress is a part of the difference");
    return SJSSP_OK;
}

static void note_missing(comparer *c, const sjssp_instance *from, const sjssp_instance *in,
                         const char *which)
{
    sj_mentions missing = {0};
    for (int32_t job = 0; job < from->jobs.count; job++)
        if (sj_job_is_open(from, job) &&
            sjssp_instance_find_job(in, sjssp_instance_job_name(from, job)) < 0)
            sj_mention(&missing, sj_place(from, SJ_JOB, job).text);
    if (missing.count > 0)
        SJ_REMARK(
            c->q.answer,
            "orders that only the %s shop has, and whose cost is a part of the difference: %s",
            which, sj_mentioned(&missing).text);
}

static sjssp_status compare(comparer *c, const sjssp_schedule *plan, const sjssp_instance *other,
                            const sjssp_schedule *other_plan, sjssp_error *error)
{
    SJ_TRY(sj_with_progress(other, other_plan ? other_plan : plan, &c->shop, error));
    SJ_TRY(check_clocks(c, plan->instance, error));
    note_missing(c, plan->instance, c->shop, "first");
    note_missing(c, c->shop, plan->instance, "other");
    SJ_TRY(sj_variant_open(&c->base, &c->q, plan->instance, plan, false, error));
    if (!other_plan) {
        SJ_TRY(make_other_plan(c, plan, error));
        other_plan = c->planned->schedule;
    }
    SJ_TRY_AT(sj_variant_open(&c->other, &c->q, c->shop, other_plan, false, error),
              "the other shop");
    SJ_TRY(
        sj_note_edits(other_plan, sj_call_holds_to_plan(&c->q.call), &c->q.answer->notes, error));
    SJ_TRY(simulate(c, error));
    sj_question_rests_on(&c->q, c->other.costs);
    add_totals(c);
    return add_jobs(c, error);
}

sjssp_status sjssp_compare(const sjssp_schedule *plan, const sjssp_instance *other,
                           const sjssp_schedule *other_plan, const sjssp_objective *objective,
                           const sjssp_config *config, sjssp_answer **answer,
                           sjssp_result **planned, sjssp_error *error)
{
    SJ_GIVE(planned, NULL);
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE(plan);
    SJ_REQUIRE_FINISHED(other);
    comparer c = {0};
    sjssp_status status =
        sj_question_begin(&c.q, "compare", plan, plan->instance, objective, config, error);
    if (status == SJSSP_OK)
        status = compare(&c, plan, other, other_plan, error);
    sj_variant_close(&c.base);
    sj_variant_close(&c.kept);
    sj_variant_close(&c.other);
    sjssp_instance_free(c.shop);
    status = sj_question_end(&c.q, status, answer, &c.planned, error);
    SJ_GIVE(planned, c.planned);
    sjssp_result_free(planned ? NULL : c.planned);
    return status;
}
