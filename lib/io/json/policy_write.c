/* The policy's JSON: its figures, its prices and rule, what was reported, and its instance. */
#include "io/formats.h"
#include "io/json/output.h"
#include "lagrangian/attendance.h"
#include "solve/policy/policy.h"

static void write_figures(sj_buffer *out, const sjssp_policy *policy)
{
    const sj_figures *figures = &policy->figures;
    sj_out_line(out, 1);
    sj_out_number(out, "expected_cost", figures->cost.value);
    sj_out_number(out, "standard_error", figures->cost.standard_error);
    if (!policy->forecast)
        return;
    sj_out_open(out, "confidence_interval", "[");
    sj_out_number(out, NULL, sjssp_policy_cost_low(policy));
    sj_out_number(out, NULL, sjssp_policy_cost_high(policy));
    sj_buffer_put(out, "]");
    sj_out_line(out, 1);
    sj_out_number(out, "bound", figures->bound);
    sj_out_number(out, "dual_bound", figures->dual_bound);
    sj_out_number(out, "gap", sjssp_policy_gap(policy));
    sj_out_flag(out, "rounded", policy->grid.rounded);
    sj_out_line(out, 1);
    sj_out_number(out, "mean_method_cost", figures->mean_method.value);
    sj_out_number(out, "mean_method_standard_error", figures->mean_method.standard_error);
    sj_out_number(out, "gain_standard_error", figures->gain_error);
    sj_out_line(out, 1);
    sj_out_number(out, "scenarios", (double)figures->scenarios);
    sj_out_flag(out, "exact", figures->exact);
    sj_out_text(out, "stop_reason", sjssp_stop_reason_name(figures->stop_reason));
    sj_out_number(out, "iterations", (double)figures->iterations);
}

static void write_numbers(sj_buffer *out, const char *key, const double *numbers, sj_range range)
{
    sj_out_open(out, key, "[");
    for (int32_t i = range.first; i < sj_range_end(range); i++)
        sj_out_number(out, NULL, numbers[i]);
    sj_buffer_put(out, "]");
}

static void write_machine(sj_buffer *out, const sjssp_policy *policy, int32_t machine)
{
    const double *prices = policy->prices + (size_t)machine * (size_t)policy->grid.count;
    sj_out_text(out, "machine", sjssp_instance_machine_name(policy->instance, machine));
    sj_out_number(out, "total_price", sjssp_policy_total_price(policy, machine));
    write_numbers(out, "prices", prices, (sj_range){0, policy->grid.count});
}

static void write_job(sj_buffer *out, const sjssp_policy *policy, int32_t job)
{
    sj_out_text(out, "job", sjssp_instance_job_name(policy->instance, job));
    sj_out_number(out, "on_time", policy->on_time[job]);
    sj_out_number(out, "arrival", policy->history.jobs[job].arrival);
    sj_out_number(out, "cancellation", policy->history.jobs[job].cancellation);
}

static void write_stint(sj_buffer *out, const sj_history *history, int32_t unit)
{
    const sj_stint *stint = &history->stints[unit];
    sj_out_open(out, "stint", "{");
    sj_out_number(out, "from", stint->time);
    sj_out_number(out, "done", stint->done);
    if (stint->paused || isinf(stint->done))
        sj_out_flag(out, stint->paused ? "paused" : "starved", true);
    sj_out_crew(out, history->instance, sj_history_activity(history, unit).mode, stint->crew.at);
    sj_buffer_put(out, "}");
}

static void write_operation(sj_buffer *out, const sjssp_policy *policy, int32_t op)
{
    const sjssp_instance *instance = policy->instance;
    const sj_operation *operation = &instance->operations.at[op];
    const sj_work_record *work = &policy->history.operations[op];
    sj_out_text(out, "job", sjssp_instance_job_name(instance, operation->job));
    sj_out_number(out, "index", sjssp_instance_operation_index(instance, op));
    if (!policy->priorities) {
        write_numbers(out, "priority", policy->params.priority, operation->modes);
        if (operation->modes.count > 1)
            write_numbers(out, "handicap", policy->params.handicap, operation->modes);
        sj_out_number(out, "gate", policy->params.gate[op]);
    }
    if (policy->history.steps) {
        sj_out_number(out, "release", policy->history.steps[op].release);
        sj_out_number(out, "transfer", policy->history.steps[op].transfer);
    }
    if (work->skipped)
        sj_out_flag(out, "skipped", true);
    if (isnan(work->start) || work->skipped)
        return;
    sj_out_text(out, "machine",
                sjssp_instance_machine_name(instance, instance->modes.at[work->mode].machine));
    if (work->unit >= 0)
        sj_out_number(out, "unit", work->unit);
    if (instance->resources.count > 0)
        sj_out_number(out, "mode", sj_mode_index(instance, work->mode));
    sj_out_number(out, "start", work->start);
    sj_out_number(out, "end", work->end);
    /* Times alone cannot tell which work of no length has left its unit's setup. */
    int32_t unit = sj_work_unit(&policy->history, work);
    if (policy->priorities && work->end <= work->start && unit >= 0 &&
        policy->history.latest[unit] == op)
        sj_out_flag(out, "last", true);
    if (policy->history.stints && isnan(work->end))
        write_stint(out, &policy->history, unit);
}

static void write_rows(sj_buffer *out, const sjssp_policy *policy, const char *key, int32_t count,
                       void (*write_row)(sj_buffer *, const sjssp_policy *, int32_t))
{
    sj_out_line(out, 1);
    sj_out_open(out, key, "[");
    for (int32_t i = 0; i < count; i++) {
        sj_out_line(out, 2);
        sj_out_open(out, NULL, "{");
        write_row(out, policy, i);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

static void write_setups(sj_buffer *out, const sjssp_policy *policy)
{
    const sjssp_instance *instance = policy->instance;
    sj_out_line(out, 1);
    sj_out_open(out, "setups", "[");
    for (int32_t unit = 0; unit < instance->unit_count; unit++) {
        const sj_setup_record *setup = &policy->history.setups[unit];
        if (setup->mode < 0)
            continue;
        const sj_usage *usage = &instance->network.usages[setup->mode];
        sj_out_line(out, 2);
        sj_out_open(out, NULL, "{");
        sj_out_operation(out, instance, usage->op);
        sj_out_place(out, instance, setup->mode, sj_unit_number(instance, unit));
        sj_out_number(out, "start", setup->start);
        sj_out_number(out, "end", setup->end);
        if (policy->history.stints && policy->history.running[unit] < 0) {
            sj_out_number(out, "length", setup->length);
            write_stint(out, &policy->history, unit);
        }
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

static void write_weights(sj_buffer *out, const sjssp_policy *policy)
{
    sj_out_line(out, 1);
    sj_out_open(out, "rule", "{");
    for (int i = 0; i < SJ_WEIGHT_COUNT; i++)
        sj_out_number(out, sj_weight_names[i], policy->params.weight[i]);
    sj_buffer_put(out, "}");
}

void sj_write_policy_json(sj_buffer *out, const sjssp_policy *policy)
{
    const sjssp_instance *instance = policy->instance;
    sj_out_begin(out, NULL, SJ_POLICY_FORMAT, SJ_FORMAT_VERSION);
    sj_out_text(out, "objective", policy->objective.spec);
    write_figures(out, policy);
    sj_out_line(out, 1);
    sj_out_number(out, "solved_at", policy->history.solved_at);
    if (policy->forecast) {
        sj_out_number(out, "origin", policy->grid.origin);
        sj_out_number(out, "period", policy->grid.period);
        sj_out_number(out, "periods", policy->grid.count);
    } else {
        sj_out_flag(out, "follows_plan", true);
    }
    if (policy->priorities) {
        sj_write_priorities_json(out, instance, policy->priorities);
        write_setups(out, policy);
    } else {
        write_weights(out, policy);
    }
    if (policy->forecast)
        write_rows(out, policy, "machines", instance->machines.count, write_machine);
    write_rows(out, policy, "jobs", instance->jobs.count, write_job);
    write_rows(out, policy, "operations", instance->operations.count, write_operation);
    sj_out_line(out, 1);
    sj_write_instance_json(out, "instance", instance);
    sj_buffer_put(out, "}\n");
}
