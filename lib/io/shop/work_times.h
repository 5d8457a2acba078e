/* The time of a row's work: its duration, or else setup + quantity × run. */
#ifndef SJ_IO_SHOP_WORK_TIMES_H
#define SJ_IO_SHOP_WORK_TIMES_H

#include "io/shop/shop.h"

/* Decide which of the columns give it. This comes before the shop's time unit is inferred. */
sjssp_status sj_choose_work_columns(sj_table *table, bool has_quantity, bool optional,
                                    sjssp_error *error);

typedef struct sj_work_times {
    const sj_table *table;
    bool optional;     /* a row may have no time, since fitted ones follow */
    bool has_quantity; /* in this table or in that of the orders */
    bool run_is_total, inferred_total;
    sj_tally no_run, no_setup, as_total, contradicted, no_work;
} sj_work_times;

/* The caller has set the first three members. */
sjssp_status sj_work_times_begin(sj_work_times *times, sjssp_error *error);

/* With its spread, if the row has one. `quantity` is NaN if there is none. */
sjssp_status sj_work_time(sj_work_times *times, int32_t row, double quantity, sj_estimate *time,
                          sjssp_error *error);

sjssp_status sj_note_work_times(const sj_work_times *times, sjssp_error *error);

#endif
