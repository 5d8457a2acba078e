/*
 * Reading a shop from tables. roles.c says what each sheet is, shop_read.c opens them and sets the
 * order of work, and each kind of table has a file that reads it.
 */
#ifndef SJ_IO_SHOP_SHOP_H
#define SJ_IO_SHOP_SHOP_H

#include "io/formats.h"
#include "io/table/estimates.h"
#include "io/table/messages.h"
#include "io/table/names.h"
#include "model/field.h"

/* A sheet that could have two of these is given the first. */
typedef enum sj_role {
    SJ_ROLE_SETTINGS,
    SJ_ROLE_OVERTIME,
    SJ_ROLE_DOWNTIME,
    SJ_ROLE_ROUTINGS,
    SJ_ROLE_ORDERS,
    SJ_ROLE_SHIFTS,
    SJ_ROLE_SETUPS,
    SJ_ROLE_HOLIDAYS,
    SJ_ROLE_PEOPLE,
    SJ_ROLE_MACHINES,
    SJ_ROLE_COUNT
} sj_role;

/* That of SJ_ROLE_ORDERS is for orders whose operations are in a table of routings. */
extern const sj_table_kind sj_shop_kinds[SJ_ROLE_COUNT];

/* Orders with a row for each operation: as a table on its own, and as one of several. */
extern const sj_table_kind sj_lone_orders, sj_routed_orders;

typedef struct sj_shop_table {
    sj_role role;
    const sj_sheet *sheet;
    sj_reading reading;
    bool earlier; /* it was kept from an earlier input; see kept.h */
    sj_table table;
} sj_shop_table;

/* Texts that grow, by key. Zeroed, it is empty. */
typedef struct sj_texts {
    sj_names keys;
    SJ_LIST(sj_buffer) values;
} sj_texts;

typedef struct sj_shop_reader {
    sjssp_instance *instance;
    sj_spec format;
    bool durations_optional;
    bool shop_only; /* orders come later, so a table of operations is one of routings */
    SJ_LIST(sj_shop_table) tables;
    const sj_sheet *machine_matrix; /* optional: the machines of a matrix of times */
    sj_texts shifts;                /* the hours of each named shift */
} sj_shop_reader;

#define FOR_TABLES(own, shop)                                                                      \
    for (sj_shop_table * (own) = (shop)->tables.at; (own) != SJ_END((shop)->tables); (own)++)

/* The first table with a role, or null. */
sj_shop_table *sj_shop_table_of(const sj_shop_reader *shop, sj_role role);

/* Put a table's name before the message of a failure. */
sjssp_status sj_in_table(sjssp_status status, const sj_shop_table *own, sjssp_error *error);

/* Add to the format the options that a sheet of settings gives. */
sjssp_status sj_read_settings(sj_shop_reader *shop, const sj_sheet *sheet, sjssp_error *error);

/* Refuse an option that no table of a shop takes. */
sjssp_status sj_check_shop_options(const sj_spec *format, sjssp_error *error);
bool sj_is_shop_option(const char *key);

/* List a book's tables, unopened. This also reads its settings. */
sjssp_status sj_assign_roles(sj_shop_reader *shop, const sj_book *book, sjssp_error *error);

/* Turn a table with a column for each machine or step into one with a row for each operation. */
sjssp_status sj_lengthen_routings(sj_table *table, bool has_quantity, sjssp_error *error);
sjssp_status sj_lengthen_matrices(sj_table *times, const sj_sheet *machines, sjssp_error *error);

/* The same for a matrix of setups, and for one of skills that has a column for each person. */
sjssp_status sj_lengthen_setups(sj_table *table, sjssp_error *error);
sjssp_status sj_lengthen_people(sj_table *table, sjssp_error *error);

/* Drop the columns of orders or routings that were taken on trial, and do not hold up. */
sjssp_status sj_vet_columns(sj_table *table, sjssp_error *error);

/* `routings` is null if the orders have their own operations. */
sjssp_status sj_read_orders(sj_shop_reader *shop, sj_shop_table *orders, sj_shop_table *routings,
                            sjssp_error *error);

/*
 * These read one table each, in this order, with the orders after sj_read_families. Those that may
 * read a kept table again change only what is new since.
 */
sjssp_status sj_read_shifts(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_people(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_machines(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_families(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_own_shifts(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_periods(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_setups(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);
sjssp_status sj_read_skills(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error);

/* If setups came from a table and no column is the family, take one that holds their families. */
sjssp_status sj_find_family(const sj_shop_reader *shop, sj_table *orders, sj_table *routings,
                            sjssp_error *error);

/* The hours of a row's machine or resource: its columns `shifts`, `holidays` and `absent`. */
sjssp_status sj_read_hours(sj_shop_reader *shop, sj_table *table, int32_t row, sj_owner owner,
                           int32_t index, sjssp_error *error);
sjssp_status sj_read_days_off(sj_table *table, int32_t row, sj_owner owner, int32_t index,
                              sjssp_instance *instance, sjssp_error *error);

/*
 * The machine or resource that a row is about, or the machine SJSSP_WHOLE_SHOP if it names none. A
 * new name adds a machine, unless a table lists them all.
 */
sjssp_status sj_row_owner(sj_shop_reader *shop, sj_table *table, int32_t row, sj_owner *owner,
                          int32_t *index, sjssp_error *error);

void sj_texts_free(sj_texts *texts);

#endif
