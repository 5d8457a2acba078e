/* A table with a row for each operation, or for each mode of one, by order or by part. */
#ifndef SJ_IO_SHOP_ROUTINGS_H
#define SJ_IO_SHOP_ROUTINGS_H

#include "io/shop/fields.h"
#include "io/shop/machine_cells.h"
#include "io/shop/work_times.h"

/* The rows that name each job, or else each part. Zeroed, it can be freed. */
typedef struct sj_groups {
    sj_names names;
    SJ_LIST(sj_line) lines; /* by name and step */
    int32_t *firsts;        /* by name, and then the end */
} sj_groups;

/* With SJ_COLUMN_PART, rows that name a job are left out. So are those that name none, with it. */
sjssp_status sj_group_rows(sj_table *table, sj_column column, sj_groups *groups,
                           sjssp_error *error);
void sj_groups_free(sj_groups *groups);

static inline sj_lines sj_group_lines(const sj_groups *groups, int32_t i)
{
    return (sj_lines){groups->lines.at + groups->firsts[i],
                      groups->firsts[i + 1] - groups->firsts[i]};
}

/* Zeroed, it can be freed. */
typedef struct sj_routings {
    sj_table *table;
    sjssp_instance *instance;
    sj_work_times times;
    sj_machine_cells machines;
    int32_t same_step; /* the option's choice */
    sj_tally shared_steps;
    SJ_LIST(int32_t) count_rows; /* by machine: the row that gave its count, plus 1 */
} sj_routings;

/* The caller has set `table`, `instance` and what sj_work_times_begin asks for. */
sjssp_status sj_routings_begin(sj_routings *routings, sjssp_error *error);
void sj_routings_free(sj_routings *routings);

/* What an order gives to those of its operations that lack their own. */
typedef struct sj_order {
    int32_t job;
    double quantity;    /* or NaN */
    const char *family; /* or null */
} sj_order;

/* Add the operations of the instance's last job. */
sjssp_status sj_add_routing(sj_routings *routings, sj_lines lines, sj_order order,
                            sjssp_error *error);

/* Take a row's quantity, if it has one. Only a run time makes a bad one matter. */
sjssp_status sj_read_quantity(const sj_table *table, int32_t row, bool matters, double *quantity,
                              sjssp_error *error);

sjssp_status sj_note_routings(const sj_routings *routings, sjssp_error *error);

/* Keep the part, the quantity, and each unused column that has one value for each job. */
sjssp_status sj_read_attributes(sj_table *t, const sj_groups *jobs, int32_t first_job,
                                sjssp_instance *instance, sjssp_error *error);

#endif
