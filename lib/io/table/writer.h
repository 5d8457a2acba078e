/* Writing tables cell by cell, as CSV or as the sheets of a workbook. */
#ifndef SJ_IO_TABLE_WRITER_H
#define SJ_IO_TABLE_WRITER_H

#include "io/table/columns.h"
#include "io/table/csv.h"
#include "model/clock.h"

typedef struct sj_table_writer {
    sj_buffer *out;
    sj_dialect dialect;
    struct sj_workbook *workbook; /* null for CSV, which has one table */
    bool within_row;
} sj_table_writer;

/* The default is commas and a decimal point. A semicolon and a decimal comma imply each other. */
sj_table_writer sj_writer_of_csv(sj_buffer *out, sj_dialect dialect);

/* Whatever this returns, end it with sj_writer_end. */
sjssp_status sj_writer_of_workbook(sj_buffer *out, sj_table_writer *writer, sjssp_error *error);

/* Begin a table, whose first row is its header. The name must last until the end. */
void sj_put_sheet(sj_table_writer *writer, const char *name);

/* Null text leaves the cell empty. */
void sj_put_text(sj_table_writer *writer, const char *text);

/*
 * A number, or nothing if it is not finite. Where the shop has an origin, a moment is written as a
 * date in the form that spreadsheets know, and a deadline at midnight as the day that it ends.
 */
void sj_put_value(sj_table_writer *writer, sj_content content, const sj_dating *dating,
                  double value);

/* A date that is not `timed` is written as its day alone. */
void sj_put_date(sj_table_writer *writer, sj_date date);

/* A number from 0 to 1, which a workbook shows as a percentage. */
void sj_put_chance(sj_table_writer *writer, double chance);

void sj_end_row(sj_table_writer *writer);

/* Complete the output, unless `status` is a failure, and free the writer. */
sjssp_status sj_writer_end(sj_table_writer *writer, sjssp_status status, sjssp_error *error);

#endif
