/* The steps of sj_table_open that have files of their own, in the order in which they run. */
#ifndef SJ_IO_TABLE_OPEN_H
#define SJ_IO_TABLE_OPEN_H

#include "io/table/table.h"

/*
 * Fill the table's grid, and find its delimiter, its header and the position of each column. With
 * `probing`, only its first rows are looked at, and nothing is checked.
 */
sjssp_status sj_header_find(sj_table *table, bool probing, sjssp_error *error);

/*
 * If the header and a row beside it are one header of two rows, write the joined headings into the
 * lower, which becomes the header. The columns must have been found, and must then be found again.
 */
sjssp_status sj_join_header_rows(sj_table *table, bool *joined, sjssp_error *error);

/*
 * If a column holds half of a value, find the partner with the other half: a day and a time of day,
 * or a length and its unit. The day becomes the column's position, and the time its partner.
 */
sjssp_status sj_find_partner(sj_table *table, sj_column column, sjssp_error *error);

/* Drop the rows that hold no data, and refuse any that is longer than the header. */
sjssp_status sj_settle_rows(sj_table *table, sjssp_error *error);

/* Then join the two halves in each row of the columns that have a partner. */
sjssp_status sj_join_cells(sj_table *table, sjssp_error *error);

#endif
