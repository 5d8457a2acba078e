/* Naming the places of a table in errors and notes. */
#include "io/table/messages.h"

#include <stdarg.h>
#include <stdio.h>

static bool in_workbook(const sj_table *t)
{
    return t->sheet->source == SJ_FROM_WORKBOOK;
}

sj_phrase sj_line_place(const sj_table *t, int32_t line)
{
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%s %d", in_workbook(t) ? "row" : "line", line);
    return out;
}

sj_phrase sj_row_place(const sj_table *t, int32_t row)
{
    return sj_line_place(t, sj_row_line(t, row));
}

static const char *heading_at(const sj_table *t, int32_t position)
{
    sj_column c = sj_column_at(t, position);
    return t->header < 0 && c < SJ_COLUMN_COUNT ? sj_columns[c].key : sj_table_heading(t, position);
}

sj_phrase sj_position_place(const sj_table *t, int32_t position)
{
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "column %.12s (\"%.60s\")",
             in_workbook(t) ? sj_column_letters(position).text : sj_number_text(position + 1).text,
             heading_at(t, position));
    return out;
}

sj_phrase sj_column_place(const sj_table *t, sj_column column)
{
    return sj_position_place(t, t->column[column].position);
}

sj_phrase sj_cell_place(const sj_table *t, int32_t row, sj_column column)
{
    sj_phrase out;
    int32_t position = sj_cell_position(t, row, column), line = sj_row_line(t, row);
    if (in_workbook(t))
        snprintf(out.text, sizeof out.text, "cell %s%d (\"%.60s\")",
                 sj_column_letters(position).text, line, heading_at(t, position));
    else
        snprintf(out.text, sizeof out.text, "line %d, %.100s", line,
                 sj_position_place(t, position).text);
    return out;
}

sj_phrase sj_hint(const sj_table *t, const char *key)
{
    sj_phrase out;
    bool qualified = (t->reading.several || t->reading.later) && strcmp(key, "decimal") != 0;
    const char *usual = sj_sheet_format(t->sheet);
    snprintf(out.text, sizeof out.text, "%s:%s%s%s", t->kind->format ? t->kind->format : usual,
             qualified ? t->kind->name : "", qualified ? "." : "", key);
    return out;
}

sjssp_status sj_in_sheet(sjssp_status status, const sj_sheet *sheet, sjssp_error *error)
{
    if (status != SJSSP_OK && sheet && sheet->source != SJ_FROM_TEXT)
        sj_error_prefix(error, "%s", sj_sheet_label(sheet).text);
    return status;
}

sjssp_status sj_table_lacks(const sj_table *t, sj_column column, sjssp_error *error)
{
    const char *key = sj_columns[column].key, *given = sj_table_option(t, key);
    int32_t record = SJ_MAX(t->header, 0);
    sj_phrase cells = {""}, line = sj_line_place(t, t->grid.records.at[record].line);
    for (int32_t i = 0; i < t->grid.records.at[record].count; i++)
        sj_list_item(&cells, "", sj_grid_cell(&t->grid, record, i));
    if (given && *given)
        return SJ_BAD_INPUT(error, "there is no column " SJ_QUOTED " for the %s; %s has %s", given,
                            key, line.text, cells.text);
    const char *more = "";
    if (column == SJ_COLUMN_DURATION && t->kind->use[SJ_COLUMN_RUN])
        more = ". A time for each piece is run=HEADING, with run_is=rate for a rate; fitted times "
               "come with --durations, and a "
               "log is --format bookings";
    else if (column == SJ_COLUMN_MACHINE && t->kind->use[SJ_COLUMN_AFTER])
        more = ". Orders with no machines need a table of routings";
    return SJ_BAD_INPUT(error,
                        "no column is headed \"%s\"; %s has %s. If one of them is that, name it as "
                        "in --format %s=HEADING, or by its number%s",
                        key, line.text, cells.text, sj_hint(t, key).text, more);
}

sjssp_status sj_table_require(const sj_table *t, sjssp_error *error)
{
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (sj_kind_takes(t->kind, c, SJ_REQUIRED_COLUMN) && !sj_table_has(t, c))
            return sj_table_lacks(t, c, error);
    return SJSSP_OK;
}

sjssp_status sj_table_add_note(const sj_table *t, sjssp_error *error, const char *format, ...)
{
    char text[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sj_phrase label = sj_sheet_label(t->sheet);
    if (!*label.text && t->reading.is_beside)
        snprintf(label.text, sizeof label.text, "%s", t->kind->name);
    if (!t->reading.noted)
        return SJSSP_OK;
    return sj_instance_add_note(t->reading.noted, error, "%s%s%s", label.text,
                                *label.text ? ": " : "", text);
}

sjssp_status sj_note_tally(const sj_table *t, sj_tally tally, const char *what, const char *advice,
                           sjssp_error *error)
{
    if (tally.count > 0)
        SJ_TABLE_NOTE(t, "%s: %d; the first is in %s%s%s", what, tally.count,
                      sj_line_place(t, tally.line).text, advice ? ". " : "", advice ? advice : "");
    return SJSSP_OK;
}
