/* Writing a schedule as a table of operations. A workbook also gets tables of orders and totals. */
#include "evaluate/result.h"
#include "io/formats.h"
#include "model/assignment.h"
#include "model/progress.h"
#include "model/schedule.h"

/* The row that is being written. Operation -1 stands for the headings. */
typedef struct row {
    sj_table_writer *out;
    const sj_dating *dating;
    int32_t op;
} row;

static void text(row r, const char *heading, const char *value)
{
    sj_put_text(r.out, r.op < 0 ? heading : value);
}

static void number(row r, const char *heading, sj_content content, double value)
{
    if (r.op < 0)
        sj_put_text(r.out, heading);
    else
        sj_put_value(r.out, content, r.dating, value);
}

static void chance(row r, const char *heading, double value)
{
    if (r.op < 0)
        sj_put_text(r.out, heading);
    else
        sj_put_chance(r.out, value);
}

static void attendants(row r, const sjssp_schedule *schedule, int32_t op)
{
    sj_buffer names = {0};
    sj_schedule_put_attendants(schedule, op, " | ", &names);
    r.out->out->failed |= names.failed;
    text(r, "attended_by", names.failed ? NULL : names.text);
    sj_free(names.text);
}

typedef struct job_risk {
    double median, late;
} job_risk;

/* The bookings of unfinished work that have ended, as one. Its machine is -1 if there are none. */
static sj_booking sum_of_ended(const sjssp_instance *instance, int32_t op)
{
    const sj_detail *own = &instance->details.at[op];
    sj_booking sum = {NAN, NAN, NAN, .machine = -1};
    for (int32_t i = 0; isnan(own->end) && i < own->bookings.count; i++) {
        sj_booking part = sj_booking_at(instance, op, i);
        if (isnan(part.end))
            continue;
        sum = (sj_booking){fmin(sum.start, part.start), fmax(sum.end, part.end),
                           isnan(part.done) ? sum.done : fmax(sum.done, 0) + part.done,
                           .machine = part.machine};
    }
    return sum;
}

/* A row has room for two bookings: its own, and the sum of those before. */
static void write_work_left(row r, const sjssp_instance *instance, int32_t op)
{
    const sj_detail *own = &instance->details.at[op];
    sj_booking ended = sum_of_ended(instance, op);
    double left =
        own->bookings.count > 0 && isnan(own->end)
            ? sj_mean_duration(instance, sj_match_mode(instance, op, own->machine, own->mode)) /
                  sj_repair_stretch(instance, own->machine)
            : NAN;
    number(r, "remaining", SJ_LENGTH, sj_is_paused(own) ? NAN : left);
    number(r, "booked_start", SJ_MOMENT, ended.start);
    number(r, "booked_end", SJ_MOMENT, ended.end);
    text(r, "booked_on", sjssp_instance_machine_name(instance, ended.machine));
    number(r, "booked_done", SJ_NUMERIC, ended.done);
    number(r, "booked_remaining", SJ_LENGTH, sj_is_paused(own) ? left : NAN);
    text(r, "unplanned", own->unplanned ? "yes" : NULL);
}

static bool has_work_left(const sjssp_instance *instance)
{
    for (const sj_detail *own = instance->details.at; own != SJ_END(instance->details); own++)
        if (own->unplanned || (own->bookings.count > 0 && isnan(own->end)))
            return true;
    return false;
}

/* Reported downtime follows the operations, in the columns that it shares with them. */
static void write_downtime(row r, const sjssp_instance *instance)
{
    sj_exception down;
    for (int32_t position = 0; sj_next_reported_downtime(instance, &position, &down);) {
        for (int32_t i = instance->operation_names.list.count > 0 ? 4 : 3; i > 0; i--)
            sj_put_text(r.out, NULL);
        sj_put_text(r.out, (down.owner == SJ_MACHINE
                                ? sjssp_instance_machine_name
                                : sjssp_instance_resource_name)(instance, down.index));
        sj_put_value(r.out, SJ_NUMERIC, r.dating,
                     down.unit == SJSSP_ALL_UNITS ? NAN : (double)down.unit);
        for (int32_t i = instance->resources.count > 0 ? 2 : 0; i > 0; i--)
            sj_put_text(r.out, NULL);
        sj_put_value(r.out, SJ_MOMENT, r.dating, down.from);
        sj_put_value(r.out, SJ_MOMENT, r.dating, down.to);
        sj_put_text(r.out, "down");
        sj_end_row(r.out);
    }
}

/* The columns that are there only if some row needs them. */
typedef struct extras {
    bool holds, work_left;
} extras;

static void write_row(row r, extras with, const sjssp_schedule *schedule,
                      const sjssp_result *result, const job_risk *risks)
{
    const sjssp_instance *instance = schedule->instance;
    int32_t op = SJ_MAX(r.op, 0), job = instance->operations.at[op].job;
    text(r, "job", sjssp_instance_job_name(instance, job));
    number(r, "index", SJ_NUMERIC, sjssp_instance_operation_index(instance, op));
    number(r, "step", SJ_NUMERIC, sj_step_of(instance, op));
    if (instance->operation_names.list.count > 0)
        text(r, "operation", sjssp_instance_operation_name(instance, op));
    text(r, "machine", sjssp_instance_machine_name(instance, sjssp_schedule_machine(schedule, op)));
    number(r, "unit", SJ_NUMERIC, sjssp_schedule_unit(schedule, op));
    if (instance->resources.count > 0) {
        number(r, "mode_index", SJ_NUMERIC, sj_mode_index(instance, schedule->plan.mode[op]));
        attendants(r, schedule, op);
    }
    number(r, "start", SJ_MOMENT, fmax(schedule->start[op], sj_resumed_at(instance, op)));
    number(r, "end", SJ_MOMENT, schedule->end[op]);
    text(r, "state", sjssp_state_name(sjssp_instance_operation_state(instance, op)));
    if (with.holds)
        number(r, "not_before", SJ_MOMENT,
               schedule->plan.not_before[op] > 0 ? schedule->plan.not_before[op] : NAN);
    if (with.work_left)
        write_work_left(r, instance, op);
    if (!isnan(instance->now))
        number(r, "now", SJ_MOMENT, instance->now);
    sjssp_change change = sjssp_result_change(result, op);
    if (change >= 0)
        text(r, "change", change ? sjssp_change_name(change) : NULL);
    if (!isnan(instance->now))
        text(r, "job_cancelled", instance->jobs.at[job].cancelled ? "yes" : NULL);
    number(r, "job_due", SJ_DEADLINE, sjssp_instance_mean(instance, SJSSP_JOB_DUE, job));
    if (result) {
        chance(r, "job_on_time", sjssp_result_job_on_time(result, job));
        number(r, "job_end_50", SJ_MOMENT, risks[job].median);
        number(r, "job_end_95", SJ_MOMENT, risks[job].late);
        chance(r, "criticality", sjssp_result_criticality(result, op));
        if (result->profile.focus != SJ_ON_MAKESPAN)
            chance(r, "objective_criticality", sjssp_result_objective_criticality(result, op));
    }
    sj_write_attribute_cells(r.out, instance, r.op < 0 ? -1 : job, false);
    sj_end_row(r.out);
}

/* Here the row's number is that of a job. */
static void write_order(row r, const sjssp_schedule *schedule, const sjssp_result *result,
                        const job_risk *risks)
{
    const sjssp_instance *instance = schedule->instance;
    int32_t job = SJ_MAX(r.op, 0);
    text(r, "job", sjssp_instance_job_name(instance, job));
    number(r, "weight", SJ_NUMERIC, sjssp_instance_mean(instance, SJSSP_JOB_WEIGHT, job));
    number(r, "release", SJ_MOMENT, sjssp_instance_mean(instance, SJSSP_JOB_RELEASE, job));
    number(r, "due", SJ_DEADLINE, sjssp_instance_mean(instance, SJSSP_JOB_DUE, job));
    number(r, "planned_start", SJ_MOMENT, schedule->start[instance->jobs.at[job].operations.first]);
    number(r, "planned_end", SJ_MOMENT, schedule->end[sj_last_operation(instance, job)]);
    if (result) {
        chance(r, "on_time", sjssp_result_job_on_time(result, job));
        number(r, "end_50", SJ_MOMENT, risks[job].median);
        number(r, "end_95", SJ_MOMENT, risks[job].late);
    }
    if (!isnan(instance->now))
        text(r, "cancelled", instance->jobs.at[job].cancelled ? "yes" : NULL);
    const char *name;
    for (int32_t i = 0; (name = sjssp_instance_attribute_name(instance, i)); i++)
        text(r, name, sjssp_instance_attribute(instance, job, name));
    sj_end_row(r.out);
}

/* A row of a name and its text or number, unless it has neither. */
static void write_fact(row r, const char *name, const char *words, sj_content content, double value)
{
    if ((!words || !*words) && !isfinite(value))
        return;
    sj_put_text(r.out, name);
    if (words)
        sj_put_text(r.out, words);
    else
        sj_put_value(r.out, content, r.dating, value);
    sj_end_row(r.out);
}

static void write_summary(row r, const sjssp_schedule *schedule, const sjssp_result *result)
{
    const sjssp_instance *instance = schedule->instance;
    write_fact(r, "name", "value", SJ_TEXTUAL, NAN);
    write_fact(r, "shop", instance->name, SJ_TEXTUAL, NAN);
    write_fact(r, "time_unit", sjssp_instance_time_unit(instance), SJ_TEXTUAL, NAN);
    write_fact(r, "time_zone", sjssp_instance_time_zone(instance), SJ_TEXTUAL, NAN);
    write_fact(r, "execution", sj_execution_names[schedule->flexible], SJ_TEXTUAL, NAN);
    write_fact(r, "objective", sjssp_schedule_objective(schedule), SJ_TEXTUAL, NAN);
    write_fact(r, "value", NULL, SJ_NUMERIC, schedule->value);
    write_fact(r, "standard_error", NULL, SJ_NUMERIC, schedule->standard_error);
    write_fact(r, "planned_end", NULL, SJ_MOMENT, sjssp_schedule_makespan(schedule));
    if (!result)
        return;
    write_fact(r, "rule_value", NULL, SJ_NUMERIC, sjssp_result_rule_value(result));
    write_fact(r, "scenarios", NULL, SJ_NUMERIC, (double)sjssp_result_scenarios(result));
    write_fact(r, "end_50", NULL, SJ_MOMENT, sjssp_result_makespan_quantile(result, 0.5));
    write_fact(r, "end_95", NULL, SJ_MOMENT, sjssp_result_makespan_quantile(result, 0.95));
}

void sj_write_schedule_tables(sj_table_writer *out, const sjssp_schedule *schedule,
                              const sjssp_result *result)
{
    const sjssp_instance *instance = schedule->instance;
    job_risk *risks = sj_alloc((size_t)instance->jobs.count, sizeof *risks);
    out->out->failed |= !risks;
    for (int32_t job = 0; risks && job < instance->jobs.count; job++)
        risks[job] = (job_risk){sjssp_result_job_quantile(result, job, 0.5),
                                sjssp_result_job_quantile(result, job, 0.95)};
    extras with = {sj_holds_back(&schedule->plan), has_work_left(instance)};
    sj_put_sheet(out, "schedule");
    for (int32_t i = -1; risks && i < schedule->plan.count; i++)
        write_row((row){out, &instance->dating, i < 0 ? -1 : schedule->plan.order[i]}, with,
                  schedule, result, risks);
    write_downtime((row){out, &instance->dating}, instance);
    if (out->workbook && risks) {
        sj_put_sheet(out, "orders");
        for (int32_t job = -1; job < instance->jobs.count; job++)
            write_order((row){out, &instance->dating, job}, schedule, result, risks);
        sj_put_sheet(out, "summary");
        write_summary((row){out, &instance->dating}, schedule, result);
    }
    sj_free(risks);
}
