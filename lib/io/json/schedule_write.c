/* Writing a schedule as JSON, with a result's risk profile if there is one. */
#include "base/text.h"
#include "evaluate/result.h"
#include "io/formats.h"
#include "io/json/output.h"
#include "model/schedule.h"

#include <sjssp/sjssp.h>

/* Of a job's completion, or for job -1 of the makespan. */
static void write_quantiles(sj_buffer *out, const sj_dating *dating, const sjssp_result *result,
                            int32_t job)
{
    static const double levels[] = {0.05, 0.5, 0.9, 0.95, 0.99};
    double times[SJ_COUNT(levels)];
    sj_out_open(out, "quantiles", "{");
    for (int32_t i = 0; i < SJ_COUNT(levels); i++) {
        times[i] = job < 0 ? sjssp_result_makespan_quantile(result, levels[i])
                           : sjssp_result_job_quantile(result, job, levels[i]);
        sj_out_number(out, sj_number_text(levels[i]).text, times[i]);
    }
    sj_buffer_put(out, "}");
    if (!dating->dated)
        return;
    sj_out_open(out, "dates", "{");
    for (int32_t i = 0; i < SJ_COUNT(levels); i++)
        sj_out_date(out, sj_number_text(levels[i]).text, dating, times[i]);
    sj_buffer_put(out, "}");
}

static void write_risk(sj_buffer *out, const sjssp_instance *instance, const sjssp_result *result)
{
    sj_out_line(out, 1);
    sj_out_text(out, "stop_reason", sjssp_stop_reason_name(sjssp_result_stop_reason(result)));
    sj_out_number(out, "iterations", (double)sjssp_result_iterations(result));
    sj_out_number(out, "mean_plan_value", sjssp_result_mean_plan_value(result));
    sj_out_number(out, "rule_value", sjssp_result_rule_value(result));
    sj_out_number(out, "simulated_probability", sjssp_result_simulated_probability(result));
    sj_out_notes(out, &result->notes);
    sj_out_open_line(out, 1, "risk", "{");
    sj_out_number(out, "scenarios", (double)sjssp_result_scenarios(result));
    sj_out_flag(out, "exact", sjssp_result_is_exact(result));
    sj_out_number(out, "postponements", sjssp_result_mean_postponements(result));
    sj_out_open_line(out, 2, "makespan", "{");
    sj_out_number(out, "mean", sjssp_result_makespan_mean(result));
    sj_out_number(out, "standard_error", sjssp_result_makespan_standard_error(result));
    sj_out_number(out, "sd", sjssp_result_makespan_sd(result));
    write_quantiles(out, &instance->dating, result, -1);
    sj_buffer_put(out, "}");
    sj_out_open_line(out, 2, "jobs", "[");
    for (int32_t job = 0; job < sjssp_instance_job_count(instance); job++) {
        sj_out_open_line(out, 3, NULL, "{");
        sj_out_text(out, "job", sjssp_instance_job_name(instance, job));
        sj_out_attributes(out, instance, job);
        sj_out_number(out, "on_time", sjssp_result_job_on_time(result, job));
        write_quantiles(out, &instance->dating, result, job);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]}");
}

static void write_operation(sj_buffer *out, const sjssp_schedule *schedule,
                            const sjssp_result *result, int32_t op)
{
    const sjssp_instance *instance = sjssp_schedule_instance(schedule);
    sj_out_open_line(out, 2, NULL, "{");
    sj_out_operation(out, instance, op);
    if (sjssp_instance_operation_name(instance, op))
        sj_out_text(out, "operation", sjssp_instance_operation_name(instance, op));
    sj_out_place(out, instance, schedule->plan.mode[op], sjssp_schedule_unit(schedule, op));
    sj_out_crew(out, instance, schedule->plan.mode[op], sj_crew_of(&schedule->plan, op));
    sj_out_number(out, "start", sjssp_schedule_start(schedule, op));
    sj_out_number(out, "end", sjssp_schedule_end(schedule, op));
    if (sj_not_before(&schedule->plan, op) > 0)
        sj_out_number(out, "not_before", schedule->plan.not_before[op]);
    sj_out_date(out, "start_date", &instance->dating, sjssp_schedule_start(schedule, op));
    sj_out_date(out, "end_date", &instance->dating, sjssp_schedule_end(schedule, op));
    if (schedule->log && sj_has(instance, SJ_RESOURCES)) {
        sj_out_open(out, "held", "[");
        for (int part = 0; part < 2; part++)
            sj_out_holds(out, instance, schedule->log, sj_holds_of(schedule->log, op, part));
        sj_buffer_put(out, "]");
    }
    if (!isnan(instance->now))
        sj_out_text(out, "state", sjssp_state_name(sjssp_instance_operation_state(instance, op)));
    if (instance->operations.at[op].state != SJSSP_STATE_CANCELLED)
        sj_out_bookings(out, instance, op);
    if (sjssp_result_change(result, op) > SJSSP_CHANGE_NONE)
        sj_out_text(out, "change", sjssp_change_name(sjssp_result_change(result, op)));
    sj_out_number(out, "criticality", sjssp_result_criticality(result, op));
    if (result && result->profile.focus != SJ_ON_MAKESPAN)
        sj_out_number(out, "objective_criticality", sjssp_result_objective_criticality(result, op));
    sj_out_number(out, "postponement", sjssp_result_postponement_probability(result, op));
    sj_buffer_put(out, "}");
}

void sj_write_schedule_json(sj_buffer *out, const char *key, const sjssp_schedule *schedule,
                            const sjssp_result *result)
{
    const sjssp_instance *instance = sjssp_schedule_instance(schedule);
    sj_out_begin(out, key, SJ_SCHEDULE_FORMAT, SJ_FORMAT_VERSION);
    if (sjssp_schedule_objective(schedule))
        sj_out_text(out, "objective", sjssp_schedule_objective(schedule));
    if (schedule->flexible)
        sj_out_text(out, "execution", sjssp_schedule_execution(schedule));
    sj_out_line(out, 1);
    sj_out_text(out, "status", sjssp_optimality_name(sjssp_schedule_optimality(schedule)));
    sj_out_number(out, "value", sjssp_schedule_value(schedule));
    sj_out_number(out, "standard_error", sjssp_schedule_standard_error(schedule));
    sj_out_number(out, "bound", sjssp_schedule_bound(schedule));
    if (instance->dating.unit) {
        sj_out_open_line(out, 1, "calendar", "{");
        sj_out_dating(out, &instance->dating);
        sj_buffer_put(out, "}");
    }
    sj_out_number(out, "now", instance->now);
    sj_out_cancelled(out, instance);
    sj_out_reported_downtime(out, instance);
    if (result)
        write_risk(out, instance, result);
    sj_out_open_line(out, 1, "operations", "[");
    for (int32_t i = 0; i < sjssp_instance_operation_count(instance); i++)
        write_operation(out, schedule, result, sjssp_schedule_operation(schedule, i));
    sj_buffer_put(out, "]");
    if (schedule->priorities)
        sj_write_priorities_json(out, instance, schedule->priorities);
    sj_buffer_put(out, key ? "}" : "}\n");
}
