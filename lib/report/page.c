/* Gathering the figures that the report's sections share, and writing the sections in turn. */
#include "report/page.h"

#include "evaluate/replay.h"
#include "objective/objective.h"
#include "report/gantt.h"

#include <stdlib.h>

/* The objective's deadline, if it has one for the makespan; or NaN. */
static double objective_deadline(const sjssp_schedule *schedule)
{
    sjssp_objective objective;
    if (!schedule->objective ||
        sj_objective_parse(schedule->objective, &objective, NULL) != SJSSP_OK)
        return NAN;
    const char *measure = sjssp_objective_choice(&objective, "measure");
    return measure && strcmp(measure, "makespan") == 0
               ? sjssp_objective_number(&objective, "deadline")
               : NAN;
}

static sjssp_status find_deadline(sj_page *page, const char *given, sjssp_error *error)
{
    page->deadline = objective_deadline(page->schedule);
    if (given)
        SJ_TRY_AT(sjssp_instance_parse_time(page->instance, given, SJSSP_TIME_DEADLINE,
                                            &page->deadline, error),
                  "deadline");
    page->deadline_given = !isnan(page->deadline);
    for (int32_t i = 0;
         !page->deadline_given && page->due_count == page->open_count && i < page->open_count; i++)
        page->deadline = fmax(
            page->deadline, sjssp_instance_mean(page->instance, SJSSP_JOB_DUE, page->jobs[i].job));
    return SJSSP_OK;
}

static int compare_risks(const void *left, const void *right)
{
    const sj_job_risk *a = left, *b = right;
    int order = SJ_COMPARE(a->finished, b->finished);
    order = order ? order : SJ_COMPARE(fmax(b->late, -1), fmax(a->late, -1));
    order = order ? order : SJ_COMPARE(fmax(b->safe_end, -1), fmax(a->safe_end, -1));
    return order ? order : SJ_COMPARE(a->job, b->job);
}

static void rank_jobs(sj_page *page)
{
    for (int32_t job = 0; job < page->instance->jobs.count; job++) {
        if (page->instance->jobs.at[job].cancelled)
            continue;
        int32_t last = sj_last_operation(page->instance, job);
        bool due = isfinite(sjssp_instance_mean(page->instance, SJSSP_JOB_DUE, job));
        sj_job_risk risk = {job, due ? 1 - sjssp_result_job_on_time(page->result, job) : NAN,
                            sjssp_result_job_quantile(page->result, job, SJ_SAFE_LEVEL),
                            page->instance->operations.at[last].state >= SJSSP_STATE_FINISHED};
        page->jobs[page->job_count++] = risk;
        page->open_count += !risk.finished;
        page->due_count += !risk.finished && !isnan(risk.late);
        /*
         * The job table has more scenarios, so the chart takes a job's end from the same figures.
         */
        if (!risk.finished) {
            page->soonest[last] = sjssp_result_job_quantile(page->result, job, SJ_RISKY);
            page->latest[last] = risk.safe_end;
        }
    }
    qsort(page->jobs, (size_t)page->job_count, sizeof *page->jobs, compare_risks);
}

static sjssp_status gather(sj_page *page, sjssp_error *error)
{
    const sjssp_instance *instance = page->instance;
    int32_t count = instance->operations.count;
    page->soonest = SJ_ARRAY(page->arena, double, 2 * count);
    page->setup_start = SJ_ARRAY(page->arena, double, count);
    page->setup_end = SJ_ARRAY(page->arena, double, count);
    page->jobs = SJ_ARRAY(page->arena, sj_job_risk, instance->jobs.count);
    if (page->arena->failed)
        return SJ_NO_MEMORY(error);
    page->latest = page->soonest + count;
    SJ_TRY(sj_replay_operations(page->result, (double[]){SJ_RISKY, SJ_SAFE_LEVEL}, 2, NULL,
                                page->soonest, error));
    SJ_TRY(sjssp_schedule_setups(page->schedule, page->setup_start, page->setup_end, count, error));
    page->begin = page->end = sjssp_schedule_makespan(page->schedule);
    for (int32_t op = 0; op < count; op++)
        page->begin = fmin(page->begin, fmin(page->schedule->start[op], page->setup_start[op]));
    page->begin = isnan(instance->now) ? page->begin : fmin(instance->now, page->end);
    int decimals = sj_decimals_for(page->end - page->begin, page->certain ? 6 : 4);
    page->clock = (sj_time_style){&instance->dating, decimals};
    rank_jobs(page);
    return SJSSP_OK;
}

static void write_heading(const sj_page *page, const char *title)
{
    const sjssp_instance *instance = page->instance;
    int32_t jobs = instance->jobs.count, machines = instance->machines.count,
            operations = instance->operations.count;
    title = title && *title ? title : *instance->name ? instance->name : "Schedule";
    sj_html(page->out,
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
            "'unsafe-inline'; script-src 'unsafe-inline'\">\n"
            "<title>%t</title>\n<style>\n%s</style></head>\n<body>\n%s"
            "<header><h1>%n</h1><p class=\"aside\">%d job%s, %d machine%s, %d operation%s",
            title, sj_page_style, sj_page_patterns, title, jobs, sj_plural(jobs), machines,
            sj_plural(machines), operations, sj_plural(operations));
    if (instance->resources.count > 0)
        sj_html(page->out, ", %d resource%s", instance->resources.count,
                sj_plural(instance->resources.count));
    if (page->job_count < jobs)
        sj_html(page->out, ". Cancelled jobs: %d", jobs - page->job_count);
    if (instance->dating.dated)
        sj_html(page->out, ". Dates are in %d unless they say otherwise",
                (int32_t)strtol(instance->dating.origin_text, NULL, 10));
    else if (instance->dating.unit)
        sj_html(page->out, ". Times are in %ss", sj_unit_name(instance->dating.unit));
    if (instance->dating.dated && sj_has_zone(&instance->dating))
        sj_html(page->out, ". The time zone is %s", instance->dating.zone.name);
    if (!isnan(instance->now))
        sj_html(page->out, ". As of %s", sj_say_time(page->clock, instance->now, false).text);
    sj_html(page->out, ".</p></header>\n<main>\n");
}

static sjssp_status write_sections(sj_page *page, const char *title, const char *deadline,
                                   sjssp_error *error)
{
    SJ_TRY(gather(page, error));
    SJ_TRY(find_deadline(page, deadline, error));
    write_heading(page, title);
    sj_page_verdict(page);
    sj_page_cautions(page);
    sj_gantt gantt = sj_page_gantt(page);
    sj_page_makespan(page);
    sj_page_jobs(page);
    sj_page_machines(page);
    sj_page_basis(page);
    sj_page_periods(&gantt);
    if (gantt.detailed)
        sj_html(page->out, "<script>\n%s</script>\n", sj_page_script);
    sj_html(page->out, "</main></body></html>\n");
    return page->arena->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_write_page(sj_buffer *out, const sjssp_result *result, const char *title,
                           const char *deadline, sjssp_error *error)
{
    sjssp_result *mean_plan;
    SJ_TRY(sjssp_result_mean_plan(result, &mean_plan, error));
    sj_arena arena = {0};
    sj_page page = {out,
                    &arena,
                    result->schedule->instance,
                    result->schedule,
                    result,
                    mean_plan,
                    .resolution = sjssp_result_is_exact(result)
                                      ? 0
                                      : fmin(0.5, 3.0 / result->profile.makespan.count),
                    .certain = result->schedule->instance->variates.outcomes == 1};
    sjssp_status status = write_sections(&page, title, deadline, error);
    sj_arena_free(&arena);
    sjssp_result_free(mean_plan);
    return status;
}
