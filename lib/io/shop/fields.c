#include "io/shop/fields.h"

static const char *const owner_names[] = {
    [SJ_JOB] = "job", [SJ_OPERATION] = "step", [SJ_MACHINE] = "machine", [SJ_RESOURCE] = "person"};

sjssp_status sj_rows_disagree(const sj_table *t, int32_t row, int32_t other, sj_column column,
                              const char *owner, sjssp_error *error)
{
    return SJ_BAD_CELL(t, row, column,
                       "differs from " SJ_QUOTED
                       " in %s, of the same %s; --format %s= leaves the column out",
                       sj_cell(t, other, column), sj_row_place(t, other).text, owner,
                       sj_hint(t, sj_columns[column].key).text);
}

static sjssp_status read_field(const sj_table *t, sj_lines lines, sj_column column, int32_t index,
                               sjssp_instance *instance, sjssp_error *error)
{
    sjssp_field field = sj_columns[column].field;
    sj_estimate kept = {0}, own;
    int32_t from = -1;
    for (int32_t i = 0; i < lines.count; i++) {
        int32_t row = lines.at[i].row;
        if (from >= 0 && strcmp(sj_cell(t, row, column), sj_cell(t, from, column)) == 0)
            continue;
        SJ_TRY(sj_cell_field(t, row, column, &own, error));
        if (!sj_is_given(own))
            continue;
        if (from >= 0 && !sj_same_estimate(own, kept))
            return sj_rows_disagree(t, row, from, column, owner_names[sj_fields[field].owner],
                                    error);
        kept = own;
        from = row;
    }
    if (from < 0)
        return SJSSP_OK;
    if ((field == SJSSP_JOB_RELEASE || field == SJSSP_JOB_PROBABILITY) &&
        !*sj_cell(t, lines.at->row, column))
        SJ_TABLE_NOTE(
            t,
            "%s applies to the whole job, even where only a later step gives it; for that "
            "step alone, add --format %s=%d",
            sj_column_place(t, column).text,
            sj_hint(t, field == SJSSP_JOB_RELEASE ? "step_release" : "step_probability").text,
            t->column[column].position + 1);
    SJ_TRY_ROW(sj_set_estimate(instance, field, index, kept, error), t, from);
    return SJSSP_OK;
}

sjssp_status sj_read_fields(const sj_table *t, sj_lines lines, sj_owner owner, int32_t index,
                            sjssp_instance *instance, sjssp_error *error)
{
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (sj_table_has(t, c) && sj_columns[c].is_field &&
            sj_fields[sj_columns[c].field].owner == owner)
            SJ_TRY(read_field(t, lines, c, index, instance, error));
    return SJSSP_OK;
}

sjssp_status sj_cell_list(sj_table *t, int32_t row, sj_column column, sj_buffer *list,
                          sjssp_error *error)
{
    SJ_TRY(sj_check_calculated(t, row, column, error));
    list->size = 0;
    sj_buffer_put(list, sj_cell_text(t, row, column));
    return list->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

/* Cut off an ending such as " for 30 min" or " (30)". One that is no length is part of the name. */
static sjssp_status cut_length(const sj_table *t, int32_t row, char *need, double *length,
                               sjssp_error *error)
{
    char *close = need + strlen(need) - 1, *mark = strstr(need, " for ");
    bool bracketed = !mark && *close == ')' && (mark = strchr(need, '('));
    if (!mark || mark == need || sj_names_find(&t->reading.instance->resource_names, need) >= 0 ||
        sj_names_find(&t->reading.instance->skill_names, need) >= 0)
        return SJSSP_OK;
    const char *text = mark + (bracketed ? 1 : strlen(" for "));
    if (*text < '0' || *text > '9')
        return SJSSP_OK;
    sj_cell_part part = {row, SJ_COLUMN_ATTENDED, bracketed ? sj_trim(mark + 1, close) : text};
    sj_parsed read;
    SJ_TRY(sj_part_read(t, part, &read, error));
    sj_trim(need, mark);
    return sj_part_value(t, part, &read, length, error);
}

static sjssp_status add_need(sj_table *t, int32_t row, char *need, sj_owner owner, int32_t index,
                             double length, sjssp_instance *instance, sjssp_error *error)
{
    const char *known;
    SJ_TRY(cut_length(t, row, need, &length, error));
    SJ_TRY(sj_table_look_up(t, SJ_COLUMN_PERSON, need, &known, error));
    if (!known)
        SJ_TRY(sj_table_spell_copy(t, SJ_COLUMN_SKILLS, need, &known, error));
    return sjssp_instance_add_need(instance, (sjssp_owner)owner, index, known, length, error);
}

sjssp_status sj_read_needs(sj_table *t, int32_t row, sj_owner owner, int32_t index, double length,
                           sjssp_instance *instance, sjssp_error *error)
{
    if (!*sj_cell(t, row, SJ_COLUMN_NEEDS))
        return SJSSP_OK;
    SJ_TRY(sj_cell_list(t, row, SJ_COLUMN_NEEDS, &t->scratch, error));
    char *rest = t->scratch.text;
    /* A comma may also be a decimal mark. */
    const char *marks = strpbrk(rest, ";|\n") || !strstr(rest, ", ") ? ";|\n" : ",";
    for (char *need; (need = sj_next_item(&rest, marks));)
        SJ_TRY_CELL(add_need(t, row, need, owner, index, length, instance, error), t, row,
                    SJ_COLUMN_NEEDS);
    return SJSSP_OK;
}
