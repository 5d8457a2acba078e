/* Setting what a job, an operation or a machine has from the rows that describe it. */
#ifndef SJ_IO_SHOP_FIELDS_H
#define SJ_IO_SHOP_FIELDS_H

#include "io/shop/shop.h"

typedef struct sj_line {
    int32_t row;
    int32_t owner; /* the number of its job or part in the table */
    double step;
} sj_line;

typedef struct sj_lines {
    const sj_line *at;
    int32_t count;
} sj_lines;

/* Fail because two rows of one `owner`, such as "job", differ in a column. */
sjssp_status sj_rows_disagree(const sj_table *table, int32_t row, int32_t other, sj_column column,
                              const char *owner, sjssp_error *error);

/* Set each field of an owner from whichever of some lines give it, which must agree. */
sjssp_status sj_read_fields(const sj_table *table, sj_lines lines, sj_owner owner, int32_t index,
                            sjssp_instance *instance, sjssp_error *error);

/* A copy of a cell that holds a list, to cut up. It is "" if the cell says that there is none. */
sjssp_status sj_cell_list(sj_table *table, int32_t row, sj_column column, sj_buffer *list,
                          sjssp_error *error);

/* Add the needs in a row, such as "operator; setter for 30". `length` is for those with none. */
sjssp_status sj_read_needs(sj_table *table, int32_t row, sj_owner owner, int32_t index,
                           double length, sjssp_instance *instance, sjssp_error *error);

#endif
