/* Why orders are at risk, and what would help. */
#include "report/page.h"

enum { MOST_PLACES = 4 };

static const struct {
    const char *label, *before, *after; /* the last two stand around the name of a place */
} words[SJ_CAUSE_COUNT] = {[SJ_WORKING] = {"work", "work at ", ""},
                           [SJ_SETTING] = {"setups", "setups of ", ""},
                           [SJ_REPAIRING] = {"repairs", "repairs of ", ""},
                           [SJ_QUEUEING] = {"queues", "the queue at ", ""},
                           [SJ_UNSTAFFED] = {"waiting for people", "a lack of people for ", ""},
                           [SJ_UNSUPPLIED] = {"material and parts", "material or parts: ", ""},
                           [SJ_LAGGING] = {"transport and lags", "the lag before ", ""},
                           [SJ_CLOSED] = {"closed hours", "", " being closed"},
                           [SJ_HELD] = {"planned waits", "a planned wait before ", ""}};

void sj_page_put_share(const sj_page *page, sj_share share)
{
    sj_html(page->out, "%s%n%s", words[share.cause].before, share.where, words[share.cause].after);
}

void sj_page_put_causes(const sj_page *page, const sj_share *shares, int32_t count, bool in_hours)
{
    sj_share sums[SJ_CAUSE_COUNT];
    double all = 0;
    sj_sum_by_cause(shares, count, sums);
    for (int32_t i = 0; i < SJ_CAUSE_COUNT; i++)
        all += sums[i].time;
    sj_html(page->out, "<div class=\"causes\">");
    for (const sj_share *sum = sums; sum < sums + SJ_CAUSE_COUNT && sum->time > 0.005 * all; sum++)
        sj_html(
            page->out,
            "<span>%s</span><div><i class=\"%s\" style=\"width:%x%%\"></i></div><span>%s%s</span>",
            words[sum->cause].label, sum->cause == SJ_WORKING ? "worked" : "waited",
            100 * sum->time / sums->time,
            (in_hours ? sj_say_length(page->clock, sum->time)
                      : sj_say_fixed(100 * sum->time / all, 0))
                .text,
            in_hours ? "" : "%");
    sj_html(page->out, "</div>");
}

sj_share sj_page_main_wait(const sj_page *page, int32_t job)
{
    const sj_explanation *e = page->explanation;
    int32_t count = e && e->causes.came[job] > 0 ? sj_list_shares(&e->causes, job, e->shares) : 0;
    for (int32_t i = 0; i < count; i++) /* the nights go with whatever else it is waiting for */
        if (e->shares[i].cause != SJ_WORKING && e->shares[i].cause != SJ_CLOSED &&
            e->shares[i].time > 0.03 * e->causes.flow[job] / e->causes.came[job])
            return e->shares[i];
    return count > 0 ? e->shares[0] : (sj_share){0};
}

/* Each order counts by its chance of being late. Null if the arena fails. */
static sj_share *pool_shares(const sj_page *page, int32_t *count)
{
    const sj_explanation *e = page->explanation;
    int32_t room = 0;
    for (int32_t i = 0; i < page->risky_count; i++)
        room += e->causes.came[page->jobs[i].job] > 0
                    ? sj_list_shares(&e->causes, page->jobs[i].job, e->shares)
                    : 0;
    sj_share *pool = SJ_ARRAY(page->arena, sj_share, room);
    *count = 0;
    for (int32_t i = 0; pool && i < page->risky_count; i++) {
        int32_t own = e->causes.came[page->jobs[i].job] > 0
                          ? sj_list_shares(&e->causes, page->jobs[i].job, e->shares)
                          : 0;
        for (int32_t k = 0; k < own; k++)
            pool[(*count)++] = (sj_share){e->shares[k].time * page->jobs[i].late,
                                          e->shares[k].cause, e->shares[k].where};
    }
    *count = pool ? sj_merge_shares(pool, *count) : 0;
    return pool;
}

static void say_why(const sj_page *page)
{
    int32_t count, named = 0;
    const sj_share *pool = pool_shares(page, &count);
    double all = 0;
    for (int32_t i = 0; i < count; i++)
        all += pool[i].time;
    sj_html(page->out,
            "<section id=\"why\"><h2>Why</h2>\n<p>Where the time of the orders at risk goes.</p>");
    sj_page_put_causes(page, pool, count, false);
    for (int32_t i = 0; i < count && named < MOST_PLACES && pool[i].time > 0.01 * all; i++) {
        if (pool[i].cause == SJ_WORKING || pool[i].cause == SJ_CLOSED)
            continue;
        sj_html(page->out, named++ == 0 ? "<p>They lose most to " : ", ");
        sj_page_put_share(page, pool[i]);
        sj_html(page->out, " (%s%%)", sj_say_fixed(100 * pool[i].time / all, 0).text);
    }
    sj_html(page->out, named > 0 ? ".</p></section>\n"
                                 : "<p>They hardly wait for other work: their dates leave too "
                                   "little time for their own.</p></section>\n");
}

static void put_remedy(const sj_page *page, const sj_remedy *own)
{
    const char *machine = sjssp_instance_machine_name(page->instance, own->overtime.machine);
    const char *person = sjssp_instance_resource_name(page->instance, own->overtime.resource);
    double whole = fabs(page->explanation->base.estimate.value) / 100;
    sj_html(page->out, "<tr><th>%n", machine ? machine : person);
    if (machine && person)
        sj_html(page->out, " with %n", person);
    sj_html(page->out, "</th><td class=\"words\">%s</td><td>%s%%</td><td>%s</td></tr>\n",
            isnan(own->overtime.time.start)
                ? "one more unit"
                : sj_overtime_hours(page->clock, own->overtime.time).text,
            sj_say_fixed(own->saving.value / whole, 0).text, sj_say_fixed(own->fewer_late, 1).text);
}

static void say_remedies(const sj_page *page)
{
    const sj_remedies *remedies = &page->explanation->remedies;
    bool overtime = !isnan(remedies->at->overtime.time.start);
    double error = 0, whole = fabs(page->explanation->base.estimate.value);
    sj_html(page->out, "<section id=\"help\"><h2>What would help</h2>\n");
    if (remedies->count == 0 || whole == 0) {
        sj_html(page->out,
                remedies->tried > 0 ? "<p>Of the remedies that were tried, none saves enough to "
                                      "measure.</p></section>\n"
                : page->explanation->base.question->scenarios < SJ_LEAST_SCREENING
                    ? "<p>Overtime was not tried, as there are too few scenarios for "
                      "it.</p></section>\n"
                    : "<p>Overtime would not, as no late order waits for a shift. That leaves more "
                      "machines where the queues are, or later dates.</p></section>\n");
        return;
    }
    sj_html(page->out,
            "<p>%s. Each line was simulated on its own.</p>\n<table><thead><tr><th>Who or "
            "what</th><th class=\"words\">%s</th>"
            "<th>Less %s</th><th>Fewer orders late</th></tr></thead><tbody>\n",
            overtime ? "The overtime that saves most"
                     : "No late order waits for a shift, so it takes more machines",
            overtime ? "When" : "",
            sj_problem_has(&page->explanation->base.problem, SJ_LATE_JOBS) ? "lateness" : "delay");
    for (const sj_remedy *own = remedies->at; own < remedies->at + remedies->count; own++) {
        put_remedy(page, own);
        error = fmax(error, own->saving.standard_error);
    }
    sj_html(page->out, "</tbody></table>");
    if (error > 0)
        sj_html(page->out,
                "<p class=\"aside\">Each saving has a standard error of up to %s points.</p>",
                sj_say_digits(100 * error / whole, 1).text);
    sj_html(page->out, "</section>\n");
}

void sj_page_causes(const sj_page *page)
{
    if (!page->explanation || page->risky_count == 0)
        return;
    sj_html(page->out, "<div class=\"pair\">");
    say_why(page);
    say_remedies(page);
    sj_html(page->out, "</div>\n");
}
