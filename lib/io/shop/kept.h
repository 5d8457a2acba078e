/*
 * Tables that an instance keeps, since they also speak of what comes later: routings wait for their
 * orders, named shifts for their machines and people, and skills and setups for machines and
 * families. They are not saved with it.
 */
#ifndef SJ_IO_SHOP_KEPT_H
#define SJ_IO_SHOP_KEPT_H

#include "io/shop/shop.h"

/* List what the instance has kept, after the input's own tables and unless those replace it. */
sjssp_status sj_recall_tables(sj_shop_reader *shop, sjssp_error *error);

/* Move a sheet out of its book, and into the instance. `apply` is as in sj_addendum. */
sjssp_status sj_keep_table(sj_shop_reader *shop, const sj_shop_table *table, sj_sheet *sheet,
                           sjssp_status (*apply)(sjssp_instance *, sjssp_error *),
                           sjssp_error *error);

#endif
