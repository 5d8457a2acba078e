/*
 * The numbers and times in a table's cells. What one cell leaves open, such as 1,234 or 03/04/2026,
 * the other cells may settle. If they do not, it is an error that names the option which does.
 */
#ifndef SJ_IO_TABLE_CELLS_H
#define SJ_IO_TABLE_CELLS_H

#include "io/table/table.h"

typedef enum sj_form { SJ_EMPTY, SJ_MALFORMED, SJ_UNITLESS, SJ_SPAN, SJ_DATE } sj_form;

typedef struct sj_parsed {
    sj_form form;
    double number[2]; /* read with a decimal point, and with a comma; the choice goes first */
    sj_scale scale;   /* the unit of a span, and the pieces that it is for */
    sj_date date;
    bool two_dates;
} sj_parsed;

/* A cell, or a part of one. */
typedef struct sj_cell_part {
    int32_t row;
    sj_column column;
    const char *text;
} sj_cell_part;

static inline sj_cell_part sj_whole_cell(const sj_table *table, int32_t row, sj_column column)
{
    return (sj_cell_part){row, column, sj_cell(table, row, column)};
}

/* Parse it as a date, a span of time or a number, leaving open what it leaves open. */
sj_parsed sj_part_parse(const sj_table *table, sj_cell_part part);

/* Such as 20260314, 260314 or 202603140830. */
bool sj_parse_basic_date(const char *digits, sj_date *date);

/* Whether it is a length such as 2:30, which does not say if it has hours or minutes first. */
bool sj_is_open_clock(const sj_table *table, sj_cell_part part);

/* Parse it in the table's notation and units. Errors do not name the place. */
sjssp_status sj_part_read(const sj_table *table, sj_cell_part part, sj_parsed *result,
                          sjssp_error *error);

/* What was read as a number, or as a time in the unit and from the origin of the instance. */
sjssp_status sj_part_value(const sj_table *table, sj_cell_part part, const sj_parsed *read,
                           double *value, sjssp_error *error);

/*
 * Both for a whole cell; NaN if it is empty. `malformed` may be null. After a failure, it says that
 * no option would help.
 */
sjssp_status sj_cell_value(const sj_table *table, int32_t row, sj_column column, double *value,
                           bool *malformed, sjssp_error *error);

/* The part of opening a table that finds its decimal mark, and how it writes dates and lengths. */
sjssp_status sj_infer_notation(sj_table *table, sjssp_error *error);

/* Whether most of a column's cells are dates or plain numbers. */
bool sj_column_is_dated(const sj_table *table, sj_column column);

/* Whether all of its cells are dates with no time of day, or at midnight. */
bool sj_column_is_days(const sj_table *table, sj_column column);

#endif
