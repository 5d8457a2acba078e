/* The report's prose: the summary at the top, and the assumptions behind it at the foot. */
#include "report/page.h"

#include <stdio.h>

static void say_makespan(const sj_page *page)
{
    double chance = sjssp_result_makespan_probability(page->result, page->deadline);
    sj_phrase safe_end =
        sj_page_by(page, sjssp_result_makespan_quantile(page->result, SJ_SAFE_LEVEL));
    const sj_dating *dating = &page->instance->dating;
    const char *time = dating->unit ? "" : "time ";
    if (dating->unit && !dating->dated && !page->clock.in_days)
        snprintf(safe_end.text + strlen(safe_end.text),
                 sizeof safe_end.text - strlen(safe_end.text), " %ss from the start",
                 sj_unit_name(dating->unit));
    if (page->certain && page->deadline_given)
        sj_html(page->out, "This plan <b>%s the deadline</b> of %s: all work is done by %s%s",
                chance > 0.5 ? "meets" : "misses", sj_page_by(page, page->deadline).text, time,
                safe_end.text);
    else if (page->certain)
        sj_html(page->out, "All work is done by <b>%s%s</b>", time, safe_end.text);
    else if (page->deadline_given)
        sj_html(page->out, "This plan meets the deadline of %s with a chance of <b>%c</b>",
                sj_page_by(page, page->deadline).text, chance, page->resolution);
    else
        sj_html(page->out, "Nine times in ten, all work is done by <b>%s%s</b>", time,
                safe_end.text);
}

static void say_jobs(const sj_page *page)
{
    int32_t risky = page->risky_count, likely = 0;
    while (likely < risky && sj_risk_class(page->jobs[likely].late) == 2)
        likely++;
    if (risky == 0) {
        sj_html(page->out, "<b>No %sorder</b> is late%s", sj_page_open(page),
                page->certain ? "" : " more than one time in ten");
        return;
    }
    sj_html(page->out, "<b>%d of %d %sorder%s</b> %s%s %s", risky, page->due_count,
            sj_page_open(page), sj_plural(page->due_count),
            page->due_count < page->open_count ? "with a due date " : "", risky == 1 ? "is" : "are",
            page->certain ? "late" : "at risk of being late");
    if (page->certain)
        return;
    if (likely > 1)
        sj_html(page->out, ", and %d of them more likely late than not", likely);
    else
        sj_html(page->out, "%s %n (%c%s)", risky == 1 ? ":" : ", most of all",
                sjssp_instance_job_name(page->instance, page->jobs->job), page->jobs->late,
                page->resolution,
                page->instance->jobs.at[page->jobs->job].comes >= 0 ? " if it comes" : "");
}

static double late_jobs(const sj_page *page, const sjssp_result *result)
{
    double sum = 0;
    for (int32_t i = 0; i < page->due_count; i++) {
        int32_t job = page->jobs[i].job;
        const sj_job *own = &page->instance->jobs.at[job];
        sum += fmax(0, 1 - sjssp_result_job_on_time(result, job)) *
               (own->comes >= 0 ? own->probability : 1);
    }
    return sum;
}

/* `on_means` is null, or the same figure for the plan made on mean durations. */
static void put_card(const sj_page *page, const char *label, sj_phrase figure,
                     const sj_phrase *on_means)
{
    sj_html(page->out, "<div><dt>%s</dt><dd>%s</dd>", label, figure.text);
    if (on_means && page->mean_plan)
        sj_html(page->out, "<dd class=\"aside\">if planned on means: %s</dd>", on_means->text);
    sj_html(page->out, "</div>");
}

static void put_quantile(const sj_page *page, const char *label, double level)
{
    sj_phrase on_means = sj_page_by(page, sjssp_result_makespan_quantile(page->mean_plan, level));
    put_card(page, label, sj_page_by(page, sjssp_result_makespan_quantile(page->result, level)),
             &on_means);
}

static void put_changes(const sj_page *page)
{
    int32_t count[SJSSP_CHANGE_NEW + 1] = {0};
    for (int32_t op = 0; op < page->schedule->plan.count; op++)
        count[page->result->changes[op]]++;
    sj_html(page->out, "<p>Against the old plan, %d operation%s moved, and %d %s new.</p>\n",
            count[SJSSP_CHANGE_MOVED], sj_plural(count[SJSSP_CHANGE_MOVED]),
            count[SJSSP_CHANGE_NEW], count[SJSSP_CHANGE_NEW] == 1 ? "is" : "are");
}

/* Each order's mean delay past its due date, added up. */
static double total_delay(const sj_page *page, const sjssp_result *result)
{
    double sum = 0;
    for (int32_t i = 0; result && i < page->due_count; i++) {
        double due = sj_due_of(page->instance, page->jobs[i].job);
        sum += isnan(due) ? 0
                          : sj_series_clamped_mean(
                                sj_profile_completions(&result->profile, page->jobs[i].job), due,
                                INFINITY) -
                                due;
    }
    return fmax(sum, 0);
}

static void put_order_cards(const sj_page *page)
{
    double late = late_jobs(page, page->result), rule = page->result->rule_value,
           value = page->schedule->value;
    sj_phrase on_means = sj_say_fixed(late_jobs(page, page->mean_plan), 1), text;
    const sj_phrase *compared = page->schedule->flexible ? NULL : &on_means;
    put_card(page, page->certain ? "Late orders" : "Late orders, on average",
             sj_say_fixed(late, !page->certain), compared);
    on_means = sj_say_length(page->clock,
                             total_delay(page, page->mean_plan) / late_jobs(page, page->mean_plan));
    if (late >= 0.05)
        put_card(page, "A late order is late by",
                 sj_say_length(page->clock, total_delay(page, page->result) / late),
                 late_jobs(page, page->mean_plan) > 0 ? compared : NULL);
    snprintf(text.text, sizeof text.text, "%.10s%%",
             sj_say_fixed(100 * (1 - late / page->due_count), 0).text);
    put_card(page, "Delivered on time", text, NULL);
    snprintf(text.text, sizeof text.text, "%.10s%% less",
             sj_say_fixed(100 * (1 - value / rule), 0).text);
    if (page->result->profile.focus == SJ_ON_LATE_JOBS && value < 0.995 * rule && value >= 0 &&
        !strstr(page->schedule->objective, "service-level") &&
        !strchr(page->schedule->objective, '+'))
        put_card(page, "Lateness against a plain dispatching rule", text, NULL);
}

void sj_page_verdict(const sj_page *page)
{
    bool orders = page->due_count > 0;
    sj_html(page->out, "<p id=\"verdict\">");
    if (orders)
        say_jobs(page);
    sj_html(page->out, orders && page->deadline_given ? ". " : "");
    if (!orders || page->deadline_given)
        say_makespan(page);
    sj_html(page->out, ".</p>\n<dl>");
    if (orders)
        put_order_cards(page);
    if (!orders || page->certain)
        put_card(page, "Planned end", sj_page_by(page, page->end), NULL);
    if (!orders && !page->certain) {
        put_quantile(page, "Half the time, done by", 0.5);
        put_quantile(page, "9 times in 10, done by", SJ_SAFE_LEVEL);
    }
    if (page->result->held)
        put_card(page, "Late starts, on average",
                 sj_say_fixed(sjssp_result_mean_postponements(page->result), 1), NULL);
    sj_html(page->out, "</dl>\n");
    if (page->result->changes)
        put_changes(page);
    sj_page_cautions(page);
}

static void say_objective(const sj_page *page)
{
    const sjssp_schedule *schedule = page->schedule;
    sj_html(page->out, "<li>The objective <code>%t</code> has the value %s", schedule->objective,
            sj_say_figure(schedule->value).text);
    if (schedule->standard_error > 0)
        sj_html(page->out, ", with a standard error of %s",
                sj_say_fixed(schedule->standard_error, sj_decimals_for(schedule->standard_error, 2))
                    .text);
    if (!isnan(page->result->rule_value))
        sj_html(page->out, ". A plain dispatching rule (ATCS) gives %s",
                sj_say_figure(page->result->rule_value).text);
    if (page->mean_plan)
        sj_html(page->out, ". The plan made on mean durations%s gives %s",
                page->schedule->flexible ? ", kept in its order," : "",
                sj_say_figure(sjssp_result_value(page->mean_plan)).text);
    if (schedule->optimality != SJSSP_SCHEDULE_FEASIBLE)
        sj_html(page->out, ". No plan is better%s",
                schedule->optimality == SJSSP_SCHEDULE_OPTIMAL ? "" : " on a sample of scenarios");
    else if (schedule->bound > 0 && schedule->bound != 1)
        sj_html(page->out, ". No plan beats %s", sj_say_figure(schedule->bound).text);
    sj_html(page->out, ".</li>\n");
}

void sj_page_basis(const sj_page *page)
{
    int32_t scenarios = page->result->profile.makespan.count;
    sj_html(page->out, "<section id=\"basis\"><h2>What this rests on</h2><ul>\n<li>");
    if (page->certain)
        sj_html(page->out, "No time in this shop is uncertain, so the page shows no risk.");
    else
        sj_html(page->out,
                page->resolution == 0
                    ? "The chances come from all %d possible outcomes."
                    : "The chances come from %d simulated scenarios that the search never saw.",
                scenarios);
    sj_html(page->out,
            " The figures are as good as the durations that were given.</li>\n"
            "<li>%s%s.</li>\n",
            page->schedule->flexible
                ? "The plan is flexible: the chart shows a run on mean durations, and on the floor "
                  "each free machine turns to the work that the plan's priorities put first"
                : "Each machine keeps to its order, and each operation starts as soon as it can",
            page->result->held ? ", but not before its planned time" : "");
    if (page->schedule->objective)
        say_objective(page);
    if (page->result->stop_reason == SJSSP_STOP_CANCELLED)
        sj_html(page->out, "<li>The run was interrupted.</li>\n");
    if (page->explanation && !page->certain)
        sj_html(page->out,
                "<li>The causes and the waits come from %d runs. An order is at risk if it is late "
                "more than one time in ten.</li>\n",
                page->explanation->causes.scenarios);
    for (int32_t i = 0; i < page->instance->notes.list.count; i++)
        sj_html(page->out, "<li>On the input: %n.</li>\n", sjssp_instance_note(page->instance, i));
    sj_html(page->out, "</ul><p class=\"aside\">Made by libsjssp %s.</p></section>\n",
            sjssp_version());
}
