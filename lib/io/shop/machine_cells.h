/* The machines in a row of routings: one name, or a list of alternatives such as "L1; L2". */
#ifndef SJ_IO_SHOP_MACHINE_CELLS_H
#define SJ_IO_SHOP_MACHINE_CELLS_H

#include "io/shop/shop.h"

/* Zeroed, it can be freed. */
typedef struct sj_machine_cells {
    sj_table *table;
    int32_t lists;  /* the option's choice */
    sj_names whole; /* all the cells of the column, if some may be lists */
    sj_tally split, unsplit;
    SJ_LIST(const char *) names; /* of the row that was read last */
} sj_machine_cells;

sjssp_status sj_machine_cells_begin(sj_machine_cells *cells, sj_table *table, sjssp_error *error);
sjssp_status sj_machine_cells_read(sj_machine_cells *cells, int32_t row, sjssp_error *error);
sjssp_status sj_note_machine_cells(const sj_machine_cells *cells, sjssp_error *error);
void sj_machine_cells_free(sj_machine_cells *cells);

/* Whether a name could be taken for a list. */
bool sj_may_list_machines(const char *name);

#endif
