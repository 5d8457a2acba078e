/* Writing an instance as a table of orders. What a table cannot hold is refused, not dropped. */
#include "io/formats.h"
#include "io/shop/machine_cells.h"
#include "model/downtime.h"
#include "model/field.h"

#include <stdio.h>

static sjssp_status refuse(const char *place, const char *feature, sjssp_error *error)
{
    return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                   "%s has %s, which a table of orders cannot hold; save it as JSON", place,
                   feature);
}

#define REFUSE(owner, index, feature) refuse(sj_place(instance, owner, index).text, feature, error)

static sjssp_status check_quantities(const sjssp_instance *instance, sjssp_error *error)
{
    sj_cursor at = {0};
    for (const sj_quantity *q; (q = sj_next_quantity(instance, &at));) {
        bool held = at.field == SJSSP_MODE_DURATION && q->dist && isnan(q->dist->deviation) &&
                    (q->dist->kind == SJ_LOGNORMAL || q->dist->kind == SJ_PERT);
        if (held || (!q->dist && q->variable < 0))
            continue;
        char what[64];
        snprintf(what, sizeof what, "%s%s as its %s", q->dist ? "a distribution " : "a variable",
                 !q->dist                    ? ""
                 : isnan(q->dist->deviation) ? sj_dist_names[q->dist->kind]
                                             : "with a deviation",
                 sj_fields[at.field].key);
        return REFUSE(sj_fields[at.field].owner, at.index, what);
    }
    return SJSSP_OK;
}

static bool is_written_field(sj_column c)
{
    return sj_columns[c].is_field && sj_fields[sj_columns[c].field].owner <= SJ_OPERATION;
}

/* Refuse a field that is set but has no column, so that a new one is never dropped in silence. */
static sjssp_status check_fields(const sjssp_instance *instance, sjssp_error *error)
{
    /* These are written in ways of their own, or mean nothing without another that is checked. */
    bool held[SJ_FIELD_COUNT] = {[SJSSP_OPERATION_DURATION] = true, [SJSSP_MODE_DURATION] = true,
                                 [SJSSP_MACHINE_COUNT] = true,      [SJSSP_OPERATION_STEP] = true,
                                 [SJSSP_OPERATION_QUANTITY] = true, [SJSSP_VARIABLE_VALUE] = true,
                                 [SJSSP_JOB_DESIRED_START] = true};
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        held[sj_columns[c].field] |= is_written_field(c);
    for (sjssp_field field = 0; field < SJ_FIELD_COUNT; field++) {
        const sj_field_info *info = &sj_fields[field];
        for (int32_t i = 0; !held[field] && i < sj_owner_count(instance, info->owner); i++) {
            double value = sj_field_get(instance, field, i).number;
            if (value == info->preset || isnan(value))
                continue;
            char what[64];
            snprintf(what, sizeof what, "%s \"%s\"", strchr("aeiou", *info->key) ? "an" : "a",
                     info->key);
            if (field == SJSSP_MACHINE_BREAKDOWN_INTERVAL)
                snprintf(what, sizeof what, "\"breakdowns\"");
            return REFUSE(info->owner, i, what);
        }
    }
    return SJSSP_OK;
}

static sjssp_status check(const sjssp_instance *instance, sjssp_error *error)
{
    if (!isnan(instance->now))
        return refuse("the instance", "progress", error);
    if (instance->resources.count > 0 || instance->overtimes.count > 0)
        return refuse("the instance", instance->resources.count > 0 ? "resources" : "overtime",
                      error);
    for (int32_t m = 0; m < instance->machines.count; m++) {
        const sj_machine *machine = &instance->machines.at[m];
        bool pauses = sj_pauses(instance, m);
        for (int32_t unit = machine->units.first; unit < sj_range_end(machine->units); unit++)
            pauses |= instance->units[unit].calendar != m;
        if (pauses || machine->setups.count > 0)
            return REFUSE(SJ_MACHINE, m, pauses ? "downtime" : "setups");
        if (sj_is_unlimited(instance, m))
            return REFUSE(SJ_MACHINE, m, "an unlimited \"count\"");
    }
    for (int32_t op = 0; op < instance->operations.count; op++) {
        if (sjssp_instance_operation_index(instance, op) > 0 &&
            sj_step_of(instance, op) <= sj_step_of(instance, op - 1))
            return REFUSE(SJ_OPERATION, op, "a \"step\" that does not rise");
    }
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        const sj_job *own = &instance->jobs.at[job];
        for (int32_t k = own->afters.first; own->afters.count > 1 && k < sj_range_end(own->afters);
             k++)
            if (strchr(sjssp_instance_job_name(instance, instance->afters.at[k].earlier), '|'))
                return REFUSE(SJ_JOB, job, "a name with a | in its \"after\"");
    }
    SJ_TRY(check_fields(instance, error));
    return check_quantities(instance, error);
}

/* A cell's text, or else its number. Both are missing where it has its default. */
typedef struct cell {
    const char *text;
    double number;
} cell;

static cell field_cell(const sjssp_instance *instance, sjssp_field field, int32_t index)
{
    double value = sjssp_instance_mean(instance, field, index);
    const sj_field_info *info = &sj_fields[field];
    if (info->word && value == info->word_value)
        return (cell){info->word, NAN};
    return (cell){NULL, value == info->preset ? NAN : value};
}

/* Fill in every column but `after`, whose text has to be joined. */
static void fill_row(const sjssp_instance *instance, int32_t mode, cell *row)
{
    const sj_mode *own = &instance->modes.at[mode];
    const sj_dist *dist = own->duration.dist;
    int32_t op = own->operation, job = instance->operations.at[op].job;
    bool pert = dist && dist->kind == SJ_PERT;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        sjssp_field field = sj_columns[c].field;
        int32_t owner = sj_fields[field].owner == SJ_JOB ? job : op;
        row[c] = is_written_field(c) ? field_cell(instance, field, owner) : (cell){NULL, NAN};
    }
    row[SJ_COLUMN_JOB].text = sjssp_instance_job_name(instance, job);
    row[SJ_COLUMN_STEP].number = sj_step_of(instance, op);
    row[SJ_COLUMN_OPERATION].text = sjssp_instance_operation_name(instance, op);
    row[SJ_COLUMN_MACHINE].text = sjssp_instance_machine_name(instance, own->machine);
    row[SJ_COLUMN_FAMILY].text =
        sj_names_at(&instance->family_names, instance->operations.at[op].family);
    row[SJ_COLUMN_DURATION].number = dist ? dist->parameter[pert] : own->duration.number;
    row[SJ_COLUMN_SD].number = dist && !pert ? dist->parameter[1] : NAN;
    row[SJ_COLUMN_MIN].number = pert ? dist->parameter[0] : NAN;
    row[SJ_COLUMN_MAX].number = pert ? dist->parameter[2] : NAN;
    row[SJ_COLUMN_MACHINE_COUNT] = field_cell(instance, SJSSP_MACHINE_COUNT, own->machine);
    if (sj_may_list_machines(row[SJ_COLUMN_MACHINE].text)) /* a count shows that it is one */
        row[SJ_COLUMN_MACHINE_COUNT].number = instance->machines.at[own->machine].count;
    row[SJ_COLUMN_QUANTITY] = field_cell(instance, SJSSP_OPERATION_QUANTITY, op);
    row[SJ_COLUMN_TIME_ORIGIN].text = sjssp_instance_origin(instance);
    row[SJ_COLUMN_TIME_ZONE].text = sjssp_instance_time_zone(instance);
}

static void find_used(const sjssp_instance *instance, bool used[SJ_COLUMN_COUNT])
{
    used[SJ_COLUMN_AFTER] = instance->afters.count > 0;
    cell row[SJ_COLUMN_COUNT];
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        fill_row(instance, mode, row);
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
            used[c] |= row[c].text || !isnan(row[c].number);
    }
}

static void write_after(sj_table_writer *out, const sjssp_instance *instance, int32_t op)
{
    sj_range afters = instance->jobs.at[instance->operations.at[op].job].afters;
    sj_buffer names = {0};
    for (int32_t k = afters.first; k < sj_range_end(afters); k++) {
        sj_buffer_put(&names, k > afters.first ? "|" : "");
        sj_buffer_put(&names, sjssp_instance_job_name(instance, instance->afters.at[k].earlier));
    }
    sj_put_text(out, names.text);
    out->out->failed |= names.failed;
    sj_free(names.text);
}

void sj_write_attribute_cells(sj_table_writer *out, const sjssp_instance *instance, int32_t job,
                              bool has_quantities)
{
    const char *name;
    for (int32_t i = 0; (name = sjssp_instance_attribute_name(instance, i)); i++) {
        if (has_quantities && strcmp(name, sj_columns[SJ_COLUMN_QUANTITY].key) == 0)
            continue;
        sj_buffer heading = {0};
        sj_buffer_put(&heading, job < 0 ? SJ_ATTRIBUTE_MARK : "");
        sj_buffer_put(&heading, job < 0 ? name : "");
        out->out->failed |= heading.failed;
        sj_put_text(out, job < 0 && !heading.failed
                             ? heading.text
                             : sjssp_instance_attribute(instance, job, name));
        sj_free(heading.text);
    }
}

sjssp_status sj_write_orders_table(sj_table_writer *out, const sjssp_instance *instance,
                                   sjssp_error *error)
{
    SJ_TRY(check(instance, error));
    const sj_dating *dating = &instance->dating;
    bool used[SJ_COLUMN_COUNT] = {0};
    find_used(instance, used);
    sj_put_sheet(out, "orders");
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        char heading[32];
        bool timed = dating->unit && (sj_columns[c].content == SJ_LENGTH ||
                                      (sj_columns[c].content > SJ_LENGTH && !dating->dated));
        snprintf(heading, sizeof heading, timed ? "%s (%ss)" : "%s%.0s", sj_columns[c].key,
                 timed ? sj_unit_name(dating->unit) : "");
        if (used[c])
            sj_put_text(out, heading);
    }
    sj_write_attribute_cells(out, instance, -1, used[SJ_COLUMN_QUANTITY]);
    sj_end_row(out);
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        cell row[SJ_COLUMN_COUNT];
        fill_row(instance, mode, row);
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
            if (!used[c])
                continue;
            if (c == SJ_COLUMN_AFTER)
                write_after(out, instance, instance->modes.at[mode].operation);
            else if (row[c].text)
                sj_put_text(out, row[c].text);
            else
                sj_put_value(out, sj_columns[c].content, dating, row[c].number);
        }
        sj_write_attribute_cells(out, instance,
                                 instance->operations.at[instance->modes.at[mode].operation].job,
                                 used[SJ_COLUMN_QUANTITY]);
        sj_end_row(out);
    }
    return SJSSP_OK;
}
