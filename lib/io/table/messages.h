/* Naming the places of a table in errors and notes, and telling how it was read. */
#ifndef SJ_IO_TABLE_MESSAGES_H
#define SJ_IO_TABLE_MESSAGES_H

#include "io/table/table.h"

/* `line 5`, `column 3 ("Due")`, and both. In a workbook, `row 5`, `column C ("Due")`, `cell C5`. */
sj_phrase sj_line_place(const sj_table *table, int32_t line);
sj_phrase sj_row_place(const sj_table *table, int32_t row);
sj_phrase sj_position_place(const sj_table *table, int32_t position);
sj_phrase sj_column_place(const sj_table *table, sj_column column);
sj_phrase sj_cell_place(const sj_table *table, int32_t row, sj_column column);

/* How to give an option to this table, up to the equals sign: `csv:due` or `xlsx:orders.due`. */
sj_phrase sj_hint(const sj_table *table, const char *key);

/* Fail because of a cell. The message gives its place and its text, and then the cause. */
#define SJ_BAD_CELL(table, row, column, cause, ...)                                                \
    SJ_BAD_INPUT(error, "%s: " SJ_QUOTED " " cause, sj_cell_place(table, row, column).text,        \
                 sj_cell(table, row, column), __VA_ARGS__)

#define SJ_TRY_ROW(call, table, row) SJ_TRY_AT(call, "%s", sj_row_place(table, row).text)
#define SJ_TRY_CELL(call, table, row, column)                                                      \
    SJ_TRY_AT(call, "%s", sj_cell_place(table, row, column).text)

/* Put the name of a sheet, if it has one, before the message of a failure. */
sjssp_status sj_in_sheet(sjssp_status status, const sj_sheet *sheet, sjssp_error *error);

/* Fail because the table lacks a column, and say how to name it. */
sjssp_status sj_table_lacks(const sj_table *table, sj_column column, sjssp_error *error);

/* The same for the first column that its kind requires and that it lacks, if there is one. */
sjssp_status sj_table_require(const sj_table *table, sjssp_error *error);

/* Add a note under the name of the table's sheet, and return from the caller if that fails. */
sjssp_status sj_table_add_note(const sj_table *table, sjssp_error *error, const char *format, ...)
    SJ_PRINTF(3, 4);
#define SJ_TABLE_NOTE(table, ...) SJ_TRY(sj_table_add_note(table, error, __VA_ARGS__))

/* If there are any: `what: 3; the first is line 5`, and then any advice. */
sjssp_status sj_note_tally(const sj_table *table, sj_tally tally, const char *what,
                           const char *advice, sjssp_error *error);

/* Add the notes on the columns that were taken or passed over, and those on rows and cells. */
sjssp_status sj_note_table(const sj_table *table, sjssp_error *error);

#endif
