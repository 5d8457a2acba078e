/* Warnings at the top of the report, for results that are easily misread. */
#include "dispatch/timetable.h"
#include "report/page.h"

static void caution(const sj_page *page, const char *text)
{
    sj_html(page->out, "<p class=\"caution\">%s</p>\n", text);
}

/* Whether some operation is planned for later than it could start on mean durations. */
static bool is_buffered(const sj_page *page)
{
    const sj_plan *plan = &page->schedule->plan;
    sjssp_schedule *earliest = NULL;
    page->arena->failed |=
        sj_timetable_new(page->instance, plan, NULL, NULL, &earliest, NULL) != SJSSP_OK;
    bool later = false;
    for (int32_t op = 0; earliest && op < plan->count; op++)
        later |= sj_exceeds(page->schedule->start[op], earliest->start[op]);
    sjssp_schedule_free(earliest);
    return later;
}

void sj_page_cautions(const sj_page *page)
{
    const sjssp_result *result = page->result;
    if (!sj_has(page->instance, SJ_OPTIONAL_ORDERS) &&
        strstr(page->schedule->objective ? page->schedule->objective : "", "utility:") &&
        page->end < 0.95 * sjssp_result_makespan_quantile(result, 0.01))
        caution(page, "This timetable overlaps operations and cannot be kept: its penalty for a "
                      "postponement is too low.");
    if (!result->held && !page->schedule->flexible && is_buffered(page))
        caution(page, "The planned times include buffers, but the chances take each operation to "
                      "start as soon as it can. "
                      "For the chances when work waits for its planned time, evaluate with the "
                      "timing &#8220;planned&#8221;.");
    if (!isnan(result->deadline))
        sj_html(page->out,
                "<p class=\"caution\">The PERT formula puts the chance of meeting %s at %c. It "
                "follows one path only, so trust the simulated figures here.</p>\n",
                sj_page_by(page, result->deadline).text, page->schedule->value, 0.0);
    if (sj_has(page->instance, SJ_OPTIONAL_ORDERS))
        caution(page, "Some orders may not come. The chances allow for that; the chart, the "
                      "planned end and the load show them all.");
    if (sj_has(page->instance, SJ_OPTIONAL_STEPS))
        sj_html(page->out, "<p class=\"aside\">Some steps may not be needed. The chances allow for "
                           "that; the chart, the planned end and the load show them all.</p>\n");
    for (int32_t i = 0; i < result->notes.list.count; i++)
        sj_html(page->out, "<p class=\"caution\">Note: %n.</p>\n", result->notes.list.at[i]);
    if (page->resolution > 0 && result->profile.makespan.count < SJ_ROUGH_SCENARIOS)
        sj_html(
            page->out,
            "<p class=\"caution\">The chances rest on only %d scenarios, so they are rough.</p>\n",
            result->profile.makespan.count);
}
