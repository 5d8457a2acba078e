/* Matching the cells of a record to columns. */
#ifndef SJ_IO_HEADER_H
#define SJ_IO_HEADER_H

#include "io/heading.h"

/* With the table's format and kind: split the text, and fill in its dialect, header and positions.
 */
sjssp_status sj_header_find(sj_table *table, const char *text, sjssp_error *error);

/* How well a column's heading fits it. One that the user named fits best. */
sj_likeness sj_column_likeness(const sj_table *table, sj_column column);

#endif
