/* What the Gantt chart says of an operation when one points at its bar. */
#include "report/gantt.h"

static void describe_rules(const sj_page *page, int32_t op)
{
    const sjssp_instance *instance = page->instance;
    const sj_detail *detail = &instance->details.at[op];
    int32_t machine = sjssp_schedule_machine(page->schedule, op);
    const sj_machine *own = &instance->machines.at[machine];
    double release = sjssp_instance_mean(instance, SJSSP_OPERATION_RELEASE, op);
    double factor =
        sjssp_instance_mean(instance, SJSSP_MACHINE_DURATION_FACTOR, machine) *
        sjssp_instance_mean(instance, SJSSP_JOB_DURATION_FACTOR, instance->operations.at[op].job);
    if (detail->probability == SJSSP_PROBABILITY_SAME)
        sj_html(page->out, "\nNeeded if the step before is");
    else if (detail->probability < 1)
        sj_html(page->out, "\nChance of being needed: %c", detail->probability, 0.0);
    if (release > 0)
        sj_html(page->out, "\nReleased %s", sj_say_time(page->clock, release, false).text);
    if (!isnan(detail->pinned))
        sj_html(page->out, "\nPinned to %s", sj_say_time(page->clock, detail->pinned, false).text);
    if (detail->unbroken > 0)
        sj_html(page->out, "\nRuns without a break");
    if (instance->network.steps && instance->network.steps[op].transfer < 1)
        sj_html(page->out, "\nThe next step may start after %c of it", detail->transfer, 0.0);
    if (!isnan(own->batch))
        sj_html(page->out, "\nTakes %s of a load of %s", sj_number_text(detail->size).text,
                sj_number_text(own->batch).text);
    if (factor != 1)
        sj_html(page->out, "\nIts time is multiplied by %s on average", sj_say_figure(factor).text);
    if (isfinite(own->breakdown_interval))
        sj_html(page->out, "\nIts time includes the average of repairs");
}

static void describe_crew(const sj_page *page, int32_t op)
{
    enum { MOST_NAMED = 8 };
    int32_t named[MOST_NAMED], count = 0;
    for (int32_t i = 0, resource;
         i < 4 * MOST_NAMED && count < MOST_NAMED &&
         (resource = sjssp_schedule_hold(page->schedule, op, i, NULL, NULL, NULL, NULL)) >= 0;
         i++) {
        int32_t seen = 0;
        while (seen < count && named[seen] != resource)
            seen++;
        if (seen < count)
            continue;
        sj_html(page->out, count > 0 ? ", %t" : "\nWith %t",
                sjssp_instance_resource_name(page->instance, resource));
        named[count++] = resource;
    }
}

void sj_gantt_describe(const sj_page *page, int32_t op)
{
    const sjssp_instance *instance = page->instance;
    const char *work = sjssp_instance_operation_name(instance, op);
    sjssp_state state = sjssp_instance_operation_state(instance, op);
    sjssp_change change = sjssp_result_change(page->result, op);
    sj_html(page->out, "%t, step %s%s%t on %t\n%s to %s",
            sjssp_instance_job_name(instance, instance->operations.at[op].job),
            sj_number_text(sj_step_of(instance, op)).text, work ? ", " : "", work ? work : "",
            sjssp_instance_machine_name(instance, sjssp_schedule_machine(page->schedule, op)),
            sj_say_time(page->clock, page->schedule->start[op], false).text,
            sj_page_by(page, page->schedule->end[op]).text);
    if (state != SJSSP_STATE_PLANNED || change > SJSSP_CHANGE_NONE)
        sj_html(page->out, " (%s)",
                state != SJSSP_STATE_PLANNED ? sjssp_state_name(state) : sjssp_change_name(change));
    if (page->soonest[op] < page->latest[op])
        sj_html(page->out, "\n8 times in 10 it ends between %s and %s",
                sj_page_by(page, page->soonest[op]).text, sj_page_by(page, page->latest[op]).text);
    sj_focus focus = page->result->profile.focus;
    if (state != SJSSP_STATE_FINISHED && focus != SJ_ON_MAKESPAN)
        sj_html(page->out, "\nCritical for %s: %c",
                focus == SJ_ON_LATE_JOBS ? "a late order" : "an order",
                sjssp_result_objective_criticality(page->result, op), page->resolution);
    if (state != SJSSP_STATE_FINISHED)
        sj_html(page->out, "\nCritical%s: %c",
                focus != SJ_ON_MAKESPAN ? " for the end of all work" : "",
                sjssp_result_criticality(page->result, op), page->resolution);
    if (state == SJSSP_STATE_PLANNED && page->result->held)
        sj_html(page->out, "\nStarts late: %c",
                sjssp_result_postponement_probability(page->result, op), page->resolution);
    if (instance->jobs.at[instance->operations.at[op].job].cancelled)
        sj_html(page->out, "\nThe rest of its job is cancelled");
    if (state == SJSSP_STATE_PLANNED)
        describe_rules(page, op);
    describe_crew(page, op);
}
