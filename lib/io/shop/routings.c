#include "io/shop/routings.h"

#include "io/entries.h"

#include <stdio.h>
#include <stdlib.h>

enum { AUTO, ALTERNATIVES, SEQUENCE };

static int compare_lines(const void *left, const void *right)
{
    const sj_line *a = left, *b = right;
    double x = isnan(a->step) ? -1 : a->step, y = isnan(b->step) ? -1 : b->step;
    return a->owner != b->owner ? SJ_COMPARE(a->owner, b->owner)
           : x != y             ? SJ_COMPARE(x, y)
                                : SJ_COMPARE(a->row, b->row);
}

sjssp_status sj_group_rows(sj_table *t, sj_column column, sj_groups *g, sjssp_error *error)
{
    for (int32_t row = 0; row < t->rows; row++) {
        const char *name;
        if (column == SJ_COLUMN_PART && *sj_cell_text(t, row, SJ_COLUMN_JOB))
            continue;
        SJ_TRY(sj_cell_name(t, row, column, &name, error));
        if (!name && column == SJ_COLUMN_PART)
            return sj_cell_lacks(t, row, sj_table_has(t, column) ? column : SJ_COLUMN_JOB, error);
        if (!name)
            continue;
        sj_line line = {row, SJ_RESERVE(g->lines) ? sj_names_add(&g->names, name) : -1};
        if (line.owner < 0)
            return SJ_NO_MEMORY(error);
        SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_STEP, &line.step, error));
        SJ_PUSH(g->lines) = line;
    }
    SJ_SORT(g->lines, compare_lines);
    g->firsts = sj_alloc((size_t)g->names.list.count + 1, sizeof *g->firsts);
    for (int32_t i = 0; g->firsts && i < g->lines.count; i++)
        g->firsts[g->lines.at[i].owner + 1] = i + 1;
    return g->firsts ? SJSSP_OK : SJ_NO_MEMORY(error);
}

void sj_groups_free(sj_groups *g)
{
    sj_names_free(&g->names);
    sj_free(g->lines.at);
    sj_free(g->firsts);
}

sjssp_status sj_routings_begin(sj_routings *r, sjssp_error *error)
{
    static const char *const choices[] = {"auto", "alternatives", "sequence", NULL};
    SJ_TRY(sj_table_choice(r->table, "same_step", choices, &r->same_step, error));
    SJ_TRY(sj_machine_cells_begin(&r->machines, r->table, error));
    return sj_work_times_begin(&r->times, error);
}

void sj_routings_free(sj_routings *r)
{
    sj_machine_cells_free(&r->machines);
    sj_free(r->count_rows.at);
}

sjssp_status sj_read_quantity(const sj_table *t, int32_t row, bool matters, double *quantity,
                              sjssp_error *error)
{
    double own;
    sjssp_status status = sj_cell_amount(t, row, SJ_COLUMN_QUANTITY, &own, matters ? error : NULL);
    if (status != SJSSP_OK || !isnan(own))
        *quantity = status == SJSSP_OK && own <= SJ_LARGEST ? own : NAN;
    return matters ? status : SJSSP_OK;
}

static sjssp_status set_count(sj_routings *r, int32_t row, int32_t machine, sjssp_error *error)
{
    const sj_table *t = r->table;
    double count;
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_MACHINE_COUNT, &count, error));
    if (isnan(count))
        return SJSSP_OK;
    while (r->count_rows.count <= machine) {
        if (!SJ_RESERVE(r->count_rows))
            return SJ_NO_MEMORY(error);
        SJ_PUSH(r->count_rows) = 0;
    }
    int32_t *given = &r->count_rows.at[machine];
    if (*given && count != r->instance->machines.at[machine].count)
        return sj_rows_disagree(t, row, *given - 1, SJ_COLUMN_MACHINE_COUNT, "machine", error);
    *given = row + 1;
    SJ_TRY_ROW(sjssp_instance_set_number(r->instance, SJSSP_MACHINE_COUNT, machine, count, error),
               t, row);
    return SJSSP_OK;
}

static sjssp_status set_names(sj_routings *r, sj_lines lines, int32_t op, const char *usual_family,
                              sjssp_error *error)
{
    const char *family = NULL, *name = NULL, *own;
    for (int32_t i = 0, from = -1; i < lines.count; i++) {
        int32_t row = lines.at[i].row;
        SJ_TRY(sj_cell_name(r->table, row, SJ_COLUMN_FAMILY, &own, error));
        if (own && family && strcmp(own, family) != 0)
            return sj_rows_disagree(r->table, row, from, SJ_COLUMN_FAMILY, "step", error);
        family = own ? own : family;
        from = own ? row : from;
        if (!name)
            SJ_TRY(sj_cell_name(r->table, row, SJ_COLUMN_OPERATION, &name, error));
    }
    SJ_TRY(sjssp_instance_set_family(r->instance, op, family ? family : usual_family, error));
    return sjssp_instance_set_operation_name(r->instance, op, name, error);
}

/* Rows with one step are alternatives. Refuse those that can hardly be meant so. */
static sjssp_status check_alternative(const sj_routings *r, int32_t row, int32_t first, int32_t op,
                                      const char *machine, sjssp_error *error)
{
    const sj_table *t = r->table;
    const char *step = sj_cell(t, row, SJ_COLUMN_STEP), *other = sj_cell(t, first, SJ_COLUMN_STEP),
               *why = NULL;
    if (sj_find_mode(r->instance, op, sjssp_instance_find_machine(r->instance, machine)) >= 0 &&
        strcmp(sj_cell(t, row, SJ_COLUMN_NEEDS), sj_cell(t, first, SJ_COLUMN_NEEDS)) == 0)
        why = "their machine is the same too";
    else if (r->same_step == ALTERNATIVES)
        return SJSSP_OK;
    else if (strpbrk(step, ".,") && strpbrk(other, ".,") && strlen(step) != strlen(other))
        why = "they are written differently";
    else if (t->column[SJ_COLUMN_STEP].likeness == SJ_ALIAS &&
             strcmp(sj_cell(t, row, SJ_COLUMN_OPERATION), sj_cell(t, first, SJ_COLUMN_OPERATION)) !=
                 0)
        why = "their operations differ";
    if (!why)
        return SJSSP_OK;
    sj_phrase hint = sj_hint(t, "step");
    const char *name = sj_cell(t, row, SJ_COLUMN_OPERATION);
    if (*name && sj_all_digits(name) && strcmp(name, sj_cell(t, first, SJ_COLUMN_OPERATION)) != 0)
        return SJ_BAD_CELL(
            t, row, SJ_COLUMN_STEP,
            "is the step of %s too, but %s differs; if that is the step, add --format %s=%d",
            sj_row_place(t, first).text, sj_column_place(t, SJ_COLUMN_OPERATION).text, hint.text,
            t->column[SJ_COLUMN_OPERATION].position + 1);
    return SJ_BAD_CELL(
        t, row, SJ_COLUMN_STEP,
        "is the step of %s too, which makes them alternatives, but %s; name the step's "
        "column with --format %s=HEADING, or run all such rows with %s=sequence",
        sj_row_place(t, first).text, why, hint.text, sj_hint(t, "same_step").text);
}

static sjssp_status add_mode(sj_routings *r, int32_t row, int32_t job, int32_t op, double step,
                             const char *machine, sj_estimate time, sjssp_error *error)
{
    sjssp_instance *instance = r->instance;
    double number = time.dist ? 0 : time.parameter[0];
    SJ_TRY_ROW(op == instance->operations.count
                   ? sjssp_instance_add_operation(instance, job, machine, number, NULL, error)
                   : sjssp_instance_add_mode(instance, op, machine, number, NULL, error),
               r->table, row);
    int32_t mode = instance->modes.count - 1;
    SJ_TRY_ROW(sjssp_instance_set_number(instance, SJSSP_OPERATION_STEP, op, step, error), r->table,
               row);
    if (time.dist)
        SJ_TRY_ROW(sj_set_estimate(instance, SJSSP_MODE_DURATION, mode, time, error), r->table,
                   row);
    return set_count(r, row, instance->modes.at[mode].machine, error);
}

static sjssp_status add_operation(sj_routings *r, sj_lines lines, double step, sj_order *order,
                                  sjssp_error *error)
{
    sjssp_instance *instance = r->instance;
    sj_table *t = r->table;
    int32_t op = instance->operations.count, first = lines.at->row;
    for (int32_t i = 0; i < lines.count; i++) {
        int32_t row = lines.at[i].row;
        sj_estimate time;
        SJ_TRY(sj_machine_cells_read(&r->machines, row, error));
        SJ_TRY(sj_read_quantity(t, row, sj_table_has(t, SJ_COLUMN_RUN), &order->quantity, error));
        SJ_TRY(sj_work_time(&r->times, row, order->quantity, &time, error));
        for (int32_t k = 0; k < r->machines.names.count; k++) {
            if (i > 0)
                SJ_TRY(check_alternative(r, row, first, op, r->machines.names.at[k], error));
            SJ_TRY(add_mode(r, row, order->job, op, step, r->machines.names.at[k], time, error));
            if (lines.count > 1)
                SJ_TRY(sj_read_needs(t, row, SJ_MODE, instance->modes.count - 1, INFINITY, instance,
                                     error));
        }
    }
    if (lines.count == 1)
        SJ_TRY(sj_read_needs(t, first, SJ_OPERATION, op, INFINITY, instance, error));
    SJ_TRY(set_names(r, lines, op, order->family, error));
    instance->details.at[op].quantity = order->quantity;

    return sj_read_fields(t, lines, SJ_OPERATION, op, instance, error);
}

/* Steps that only count 1, 2, 3 say nothing that the order does not. */
static void drop_default_steps(sjssp_instance *instance, int32_t job)
{
    sj_range steps = instance->jobs.at[job].operations;
    sj_detail *details = instance->details.at + steps.first;
    for (int32_t i = 0; i < steps.count; i++)
        if (details[i].step != i + 1)
            return;
    for (int32_t i = 0; i < steps.count; i++)
        details[i].step = NAN;
}

/* Exports often give a job's quantity in its first row alone, so it carries on to later ones. */
sjssp_status sj_add_routing(sj_routings *r, sj_lines lines, sj_order order, sjssp_error *error)
{
    const sj_line *own = lines.at;
    if (isnan(own->step) && !isnan(own[lines.count - 1].step))
        return SJ_BAD_INPUT(error, "%s is empty, but other rows of the job have a step",
                            sj_cell_place(r->table, own->row, SJ_COLUMN_STEP).text);
    r->instance->jobs.at[order.job].has_steps = !isnan(own->step);
    for (int32_t first = 0, end = 1; first < lines.count; first = end++) {
        while (end < lines.count && own[end].step == own[first].step)
            end++;
        if (end > first + 1 &&
            sj_row_line(r->table, own[first].row) != sj_row_line(r->table, own[end - 1].row))
            sj_tally_line(&r->shared_steps, sj_row_line(r->table, own[first].row));
        int32_t size = r->same_step == SEQUENCE ? 1 : end - first;
        for (int32_t i = first; i < end; i += size)
            SJ_TRY(add_operation(r, (sj_lines){own + i, size}, sj_substep(own[i].step, i - first),
                                 &order, error));
    }
    drop_default_steps(r->instance, order.job);
    return SJSSP_OK;
}

sjssp_status sj_note_routings(const sj_routings *r, sjssp_error *error)
{
    sj_phrase advice;
    snprintf(advice.text, sizeof advice.text,
             "If all such rows must run, add --format %.60s=sequence",
             sj_hint(r->table, "same_step").text);
    if (r->same_step == AUTO)
        SJ_TRY(sj_note_tally(r->table, r->shared_steps,
                             "steps with several rows, of which only one will run", advice.text,
                             error));
    SJ_TRY(sj_note_machine_cells(&r->machines, error));
    return sj_note_work_times(&r->times, error);
}
