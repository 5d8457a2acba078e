/* Checking the columns that were only guessed against their cells, and looking for a missed one. */
#include "io/shop/routings.h"

static sjssp_status check_cells(const sj_table *t, sj_column c, sjssp_error *error)
{
    const sj_field_info *info = &sj_fields[sj_columns[c].field];
    for (int32_t row = 0; row < t->rows; row++) {
        sj_estimate e = {0};
        SJ_TRY(sj_columns[c].is_field ? sj_cell_field(t, row, c, &e, error)
                                      : sj_cell_amount(t, row, c, e.parameter, error));
        double value = e.parameter[0];
        if (sj_columns[c].is_field && !(info->word && value == info->word_value) &&
            (value < info->min || value > info->max))
            return SJ_BAD_CELL(t, row, c, "is %s", "out of range");
    }
    return SJSSP_OK;
}

static bool has_batches(const sjssp_instance *instance)
{
    for (const sj_machine *m = instance->machines.at; m != SJ_END(instance->machines); m++)
        if (!isnan(m->batch))
            return true;
    return false;
}

static sjssp_status vet(const sj_table *t, sj_column c, sjssp_error *error)
{
    const sjssp_instance *instance = t->reading.instance;
    if (c == SJ_COLUMN_NEEDS && instance->resources.count == 0)
        return SJ_BAD_INPUT(error, "the shop has no people or tools");
    if (c == SJ_COLUMN_SIZE && !has_batches(instance))
        return SJ_BAD_INPUT(error, "no machine takes loads");
    return sj_columns[c].content == SJ_TEXTUAL || c == SJ_COLUMN_TOTAL ? SJSSP_OK
                                                                       : check_cells(t, c, error);
}

/* What the column of steps makes of the rows of each job. */
typedef struct ordering {
    bool valid;     /* every row has a step of its own */
    bool reordered; /* they differ from the order of the rows */
    bool counting;  /* as in 1, 2, 3 or 10, 20, 30 */
} ordering;

static sjssp_status try_steps(sj_table *t, ordering *o, sjssp_error *error)
{
    sj_groups g = {0};
    sjssp_status status =
        sj_group_rows(t, sj_table_has(t, SJ_COLUMN_JOB) ? SJ_COLUMN_JOB : SJ_COLUMN_PART, &g, NULL);
    *o = (ordering){status == SJSSP_OK, false, true};
    for (int32_t i = 0; o->valid && i < g.lines.count; i++) {
        const sj_line *line = &g.lines.at[i];
        bool first = i == 0 || line[-1].owner != line->owner;
        double gap = line->step - (first ? 0 : line[-1].step);
        o->valid = first ? gap >= 0 : gap > 0;
        o->reordered |= !first && line->row < line[-1].row;
        o->counting &= gap == 1 || gap == 10 || gap == 0;
    }
    sj_groups_free(&g);
    return status == SJSSP_ERROR_MEMORY ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static bool starts_with_digits(const sj_table *t, int32_t position)
{
    for (int32_t row = 0; row < t->rows; row++) {
        const char *cell = sj_cell_at(t, row, position);
        if (!*cell || !sj_all_digits(cell))
            return false;
    }
    return true;
}

static sjssp_status vet_steps(sj_table *t, sjssp_error *error)
{
    ordering o;
    if (t->column[SJ_COLUMN_STEP].likeness == SJ_GUESS && !sj_table_option(t, "same_step")) {
        SJ_TRY(try_steps(t, &o, error));
        if (o.valid)
            return SJSSP_OK;
        SJ_TABLE_NOTE(
            t,
            "%s does not give each row a number of its own, so the order of the rows counts; "
            "if it is the step, add --format %s=%d",
            sj_column_place(t, SJ_COLUMN_STEP).text, sj_hint(t, "step").text,
            t->column[SJ_COLUMN_STEP].position + 1);
        sj_table_drop(t, SJ_COLUMN_STEP);
    }
    for (int32_t i = 0;
         !sj_table_has(t, SJ_COLUMN_STEP) && !sj_table_option(t, "step") && i < sj_table_width(t);
         i++) {
        if (!sj_is_unused(t, i) || !starts_with_digits(t, i))
            continue;
        t->column[SJ_COLUMN_STEP].position = i;
        SJ_TRY(try_steps(t, &o, error));
        sj_table_drop(t, SJ_COLUMN_STEP);
        if (o.valid && o.reordered && o.counting)
            SJ_TABLE_NOTE(
                t,
                "the order of the rows counts, though %s numbers them differently; if it is "
                "the step, add --format %s=%d",
                sj_position_place(t, i).text, sj_hint(t, "step").text, i + 1);
    }
    return SJSSP_OK;
}

/* In some ERPs a "work order" is one step of a "manufacturing order", and its name recurs. */
static sjssp_status vet_jobs(sj_table *t, sjssp_error *error)
{
    int32_t rival = -1;
    for (int32_t i = 0; t->column[SJ_COLUMN_JOB].likeness == SJ_ALIAS && i < sj_table_width(t);
         i++) {
        sj_heading heading = sj_heading_of(sj_table_heading(t, i));
        rival = sj_is_unused(t, i) &&
                        sj_heading_is(&heading, " manufacturingorder production productionid mo ")
                    ? i
                    : rival;
    }
    sj_groups g = {0};
    bool spans = false;
    sjssp_status status = rival < 0 ? SJSSP_OK : sj_group_rows(t, SJ_COLUMN_JOB, &g, error);
    for (int32_t i = 1; status == SJSSP_OK && i < g.lines.count; i++) {
        const sj_line *line = &g.lines.at[i];
        const char *own = sj_cell_at(t, line->row, rival),
                   *before = sj_cell_at(t, line[-1].row, rival);
        spans |= line->owner == line[-1].owner && *own && *before && strcmp(own, before) != 0;
    }
    sj_groups_free(&g);
    if (spans)
        return SJ_BAD_INPUT(error, "%s and %s could both be the job; choose, as in --format %s=%d",
                            sj_position_place(t, rival).text,
                            sj_column_place(t, SJ_COLUMN_JOB).text, sj_hint(t, "job").text,
                            rival + 1);
    if (status == SJSSP_OK && rival >= 0)
        SJ_TABLE_NOTE(t, "%s is not used; if it is the job, add --format %s=%d",
                      sj_position_place(t, rival).text, sj_hint(t, "job").text, rival + 1);
    return status;
}

sjssp_status sj_vet_columns(sj_table *t, sjssp_error *error)
{
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        sjssp_error cause;
        if (!sj_table_has(t, c) || !sj_kind_takes(t->kind, c, SJ_TENTATIVE) || sj_is_named(t, c))
            continue;
        if (!sj_holds_anything(t, t->column[c].position) || vet(t, c, &cause) == SJSSP_OK)
            continue;
        SJ_TABLE_NOTE(t, "%s is not taken as \"%s\": %s", sj_column_place(t, c).text,
                      sj_columns[c].key, cause.message);
        sj_table_drop(t, c);
    }
    SJ_TRY(vet_jobs(t, error));
    return vet_steps(t, error);
}
