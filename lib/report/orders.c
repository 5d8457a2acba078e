/* The sheet that opens when a job is chosen: its dates, its route and its waits. */
#include "report/gantt.h"

enum { MOST_STEPS = 20000 }; /* in all sheets, which go to the jobs that are most at risk */

static void put_dates(const sj_page *page, sj_job_risk risk)
{
    const sjssp_instance *instance = page->instance;
    const char *name, *value;
    sj_html(page->out, "<p class=\"aside\">");
    for (int32_t i = 0, shown = 0; (name = sjssp_instance_attribute_name(instance, i)); i++)
        if ((value = sjssp_instance_attribute(instance, risk.job, name)))
            sj_html(page->out, "%s%n: %n", shown++ > 0 ? " &#183; " : "", name, value);
    sj_html(page->out, "</p><p>");
    if (!isnan(risk.late))
        sj_html(page->out, "Due <b>%s</b>. ", sj_page_by(page, sj_due_of(instance, risk.job)).text);
    if (!isnan(risk.late) && !risk.finished && !page->certain)
        sj_html(page->out, "The chance of being late is <b>%c</b>. ", risk.late, page->resolution);
    if (risk.finished || page->certain)
        sj_html(page->out, "%s by %s.</p>", risk.finished ? "It was finished" : "It is done",
                sj_page_by(page, risk.safe_end).text);
    else if (!isnan(risk.safe_end))
        sj_html(page->out, "It is done by %s half the time, and by %s nine times in ten.</p>",
                sj_page_by(page, sjssp_result_job_quantile(page->result, risk.job, 0.5)).text,
                sj_page_by(page, risk.safe_end).text);
}

static void put_step(const sj_page *page, int32_t op)
{
    const sjssp_instance *instance = page->instance;
    const char *name = sjssp_instance_operation_name(instance, op);
    sjssp_state state = sjssp_instance_operation_state(instance, op);
    bool ahead = instance->operations.at[op].state == SJSSP_STATE_PLANNED;
    sj_html(page->out, "<tr><th>%s %n</th><td class=\"words\">%n",
            sj_number_text(sj_step_of(instance, op)).text, name ? name : "",
            sjssp_instance_machine_name(instance, sjssp_schedule_machine(page->schedule, op)));
    if (state != SJSSP_STATE_PLANNED ||
        (instance->network.steps && instance->network.steps[op].needed >= 0))
        sj_html(page->out, " <span class=\"aside\">%s</span>",
                state != SJSSP_STATE_PLANNED ? sjssp_state_name(state) : "if needed");
    if (page->explanation)
        sj_html(page->out, "<td>%s",
                ahead && !isnan(sj_mean_wait(&page->explanation->causes, op))
                    ? sj_say_length(page->clock, sj_mean_wait(&page->explanation->causes, op)).text
                    : "");
    sj_html(page->out, "<td>%s<td>%s",
            sj_say_time(page->clock, page->schedule->start[op], false).text,
            sj_page_by(page, page->schedule->end[op]).text);
    if (!page->certain)
        sj_html(page->out, "<td>%s",
                page->soonest[op] < page->latest[op] ? sj_page_by(page, page->latest[op]).text
                                                     : "");
    sj_html(page->out, "\n");
}

static void put_sheet(const sj_gantt *c, sj_job_risk risk)
{
    const sj_page *page = c->page;
    const sj_explanation *e = page->explanation;
    sj_range steps = page->instance->jobs.at[risk.job].operations;
    double due = sj_due_of(page->instance, risk.job);
    sj_html(page->out, "<aside class=\"order\" id=\"job-%d\"", risk.job);
    if (due >= c->axis.from && due <= c->axis.to)
        sj_html(page->out, " data-due=\"%p\"", sj_axis_x(&c->axis, due));
    sj_html(page->out,
            "><a class=\"close\" href=\"#none\" aria-label=\"Close\">&#215;</a><div><h3>%n</h3>",
            sjssp_instance_job_name(page->instance, risk.job));
    put_dates(page, risk);
    if (e && e->causes.came[risk.job] > 0)
        sj_page_put_causes(page, e->shares, sj_list_shares(&e->causes, risk.job, e->shares), true);
    sj_html(
        page->out,
        "</div><div><table><thead><tr><th>Step</th><th class=\"words\">Machine</th>%s<th>Planned "
        "start</th><th>Planned end</th>%s</tr></thead><tbody>\n",
        e ? "<th>Usual wait</th>" : "", page->certain ? "" : "<th>9 times in 10 by</th>");
    for (int32_t op = steps.first; op < sj_range_end(steps); op++)
        if (sj_is_drawn(page, op))
            put_step(page, op);
    sj_html(page->out, "</tbody></table></div></aside>\n");
}

void sj_page_orders(const sj_gantt *c)
{
    const sj_page *page = c->page;
    for (int32_t i = 0, steps = 0; i < page->job_count; i++) {
        steps += page->instance->jobs.at[page->jobs[i].job].operations.count;
        if (steps > MOST_STEPS)
            break;
        put_sheet(c, page->jobs[i]);
    }
}
