/* Matching the cells of a record to columns. */
#ifndef SJ_IO_HEADER_H
#define SJ_IO_HEADER_H

#include "io/table.h"

/* With the table's format and kind: split the text, and fill in its dialect, header and positions.
 */
sjssp_status sj_header_find(sj_table *table, const char *text, sjssp_error *error);

/* Whether a column's heading is its own key, or one that the user named. */
bool sj_heading_is_own(const sj_table *table, sj_column column);

#endif
