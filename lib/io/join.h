/* Values that a table spreads over two columns: a day and a time, or a length and its unit. */
#ifndef SJ_IO_JOIN_H
#define SJ_IO_JOIN_H

#include "io/table.h"

/* Give a column the partner that its cells call for, if any. A day always comes first. */
sjssp_status sj_find_partner(sj_table *table, sj_column column, sjssp_error *error);

/* Once the rows are settled, make the cells of each column that has a partner. */
sjssp_status sj_join_cells(sj_table *table, sjssp_error *error);

#endif
