/*
 * Excel workbooks (.xlsx), which are ZIP archives of XML as ECMA-376 describes them. In a build
 * without the feature `xlsx`, absent.c stands in for this folder.
 */
#ifndef SJ_IO_WORKBOOK_WORKBOOK_H
#define SJ_IO_WORKBOOK_WORKBOOK_H

#include "io/table/book.h"

/* Add a workbook's sheets to a book, with each cell as the text that CSV would have for it. */
sjssp_status sj_workbook_read(const sj_buffer *bytes, sj_book *book, sjssp_error *error);

/* One that is being written. A failure is reported when it is packed. */
typedef struct sj_workbook sj_workbook;

typedef enum sj_cell_style {
    SJ_PLAIN_STYLE,
    SJ_PERCENT_STYLE,
    SJ_DAY_STYLE,
    SJ_MOMENT_STYLE,
    SJ_HEADER_STYLE
} sj_cell_style;

/* Spreadsheets disagree on the days before 1 March 1900, and 1900 stands for "no date". */
enum { SJ_FIRST_SERIAL_DATE = 367 };

sjssp_status sj_workbook_new(sj_workbook **workbook, sjssp_error *error);
void sj_workbook_free(sj_workbook *workbook);

/* Begin a sheet, whose first row is its header. The name is plain, and lasts until the end. */
void sj_workbook_sheet(sj_workbook *workbook, const char *name);
void sj_workbook_text(sj_workbook *workbook, const char *text);
void sj_workbook_number(sj_workbook *workbook, double value, sj_cell_style style);
void sj_workbook_end_row(sj_workbook *workbook);

sjssp_status sj_workbook_pack(sj_workbook *workbook, sj_buffer *out, sjssp_error *error);

#endif
