/* The order of work in reading a shop's tables. */
#include "io/shop/kept.h"
#include "io/shop/work_times.h"
#include "io/table/dating.h"

static bool is_open(const sj_shop_table *own)
{
    return own && own->table.kind;
}

static sjssp_status open_as(sj_shop_table *own, const sj_table_kind *kind, sjssp_error *error)
{
    return sj_table_open(&own->table, own->sheet, kind, own->reading, error);
}

static sjssp_status shape_work(sj_shop_reader *shop, sj_table *t, bool has_quantity,
                               sjssp_error *error)
{
    if (shop->machine_matrix)
        SJ_TRY(sj_lengthen_matrices(t, shop->machine_matrix, error));
    else
        SJ_TRY(sj_lengthen_routings(t, has_quantity, error));
    SJ_TRY(sj_table_require(t, error));
    return sj_choose_work_columns(t, has_quantity, shop->durations_optional, error);
}

static sjssp_status open_orders(sj_shop_reader *shop, sj_shop_table *orders, bool *routed,
                                sjssp_error *error)
{
    sj_likeness has[SJ_COLUMN_COUNT];
    const sj_table_kind *kind = orders->reading.several ? &sj_routed_orders : &sj_lone_orders;
    *routed = shop->machine_matrix || !sj_shop_table_of(shop, SJ_ROLE_ROUTINGS);
    if (!*routed) {
        SJ_TRY(sj_table_probe(orders->sheet, kind, orders->reading, has, error));
        *routed = has[SJ_COLUMN_MACHINE] &&
                  (has[SJ_COLUMN_DURATION] || has[SJ_COLUMN_RUN] || shop->durations_optional);
    }
    SJ_TRY(open_as(orders, *routed ? kind : &sj_shop_kinds[SJ_ROLE_ORDERS], error));
    sj_table *t = &orders->table;
    if (t->rows == 0 && shop->instance->jobs.count == 0 && !shop->shop_only)
        return SJ_BAD_INPUT(error, "the table has no rows below its header");
    return *routed ? shape_work(shop, t, sj_table_has(t, SJ_COLUMN_QUANTITY), error) : SJSSP_OK;
}

static sjssp_status open_routings(sj_shop_reader *shop, sj_shop_table *routings,
                                  const sj_table *orders, sjssp_error *error)
{
    sj_table *t = &routings->table;
    SJ_TRY(open_as(routings, &sj_shop_kinds[SJ_ROLE_ROUTINGS], error));
    if (!sj_table_has(t, SJ_COLUMN_JOB) && !sj_table_has(t, SJ_COLUMN_PART))
        return sj_table_lacks(
            t, orders && sj_table_has(orders, SJ_COLUMN_PART) ? SJ_COLUMN_PART : SJ_COLUMN_JOB,
            error);
    if (!sj_table_has(t, SJ_COLUMN_STEP_RELEASE))
        sj_table_move(t, SJ_COLUMN_RELEASE, SJ_COLUMN_STEP_RELEASE);
    sj_table_drop(t, SJ_COLUMN_RELEASE);
    /* In the routing of a part, a quantity may be a usual lot, or what a run time is for. */
    if (!sj_table_has(t, SJ_COLUMN_JOB) && !sj_is_named(t, SJ_COLUMN_QUANTITY))
        sj_table_drop(t, SJ_COLUMN_QUANTITY);
    if (!orders)
        return SJSSP_OK;
    return shape_work(
        shop, t, sj_table_has(t, SJ_COLUMN_QUANTITY) || sj_table_has(orders, SJ_COLUMN_QUANTITY),
        error);
}

static sjssp_status open_other(sj_shop_table *own, sjssp_error *error)
{
    SJ_TRY(open_as(own, &sj_shop_kinds[own->role], error));
    return own->role == SJ_ROLE_SETUPS   ? sj_lengthen_setups(&own->table, error)
           : own->role == SJ_ROLE_PEOPLE ? sj_lengthen_people(&own->table, error)
                                         : SJSSP_OK;
}

static sjssp_status open_tables(sj_shop_reader *shop, sjssp_error *error)
{
    sj_shop_table *orders = sj_shop_table_of(shop, SJ_ROLE_ORDERS),
                  *routings = sj_shop_table_of(shop, SJ_ROLE_ROUTINGS);
    bool routed = false;
    if (orders)
        SJ_TRY(sj_in_table(open_orders(shop, orders, &routed, error), orders, error));
    if (routings && routed)
        SJ_NOTE(shop->instance,
                "these orders name their own machines, so the routings are not used");
    else if (routings && (orders || !routings->earlier))
        SJ_TRY(sj_in_table(open_routings(shop, routings, orders ? &orders->table : NULL, error),
                           routings, error));
    FOR_TABLES (own, shop)
        if (own->role != SJ_ROLE_ORDERS && own->role != SJ_ROLE_ROUTINGS)
            SJ_TRY(sj_in_table(open_other(own, error), own, error));
    return SJSSP_OK;
}

/* How many of the input's tables an option has had its effect on. */
static int32_t count_takers(const sj_shop_reader *shop, const char *key, const char *value)
{
    int32_t count = 0;
    FOR_TABLES (own, shop) {
        bool taken = (!own->earlier || (own->reading.later && strchr(key, '.'))) && is_open(own) &&
                     sj_kind_has_option(own->table.kind, key);
        for (sj_column c = 0; taken && own->reading.several && c < SJ_COLUMN_COUNT; c++)
            if (own->table.kind->use[c] && *value && strcmp(key, sj_columns[c].key) == 0)
                taken = own->table.was_named[c];
        count += taken;
    }
    return count;
}

static sjssp_status check_options_used(const sj_shop_reader *shop, sjssp_error *error)
{
    for (int32_t i = 0; i < shop->format.count; i++) {
        const char *key = shop->format.key[i], *value = shop->format.value[i];
        if (sj_is_shop_option(key) || strstr(key, "sheet"))
            continue;
        int32_t takers = count_takers(shop, key, value);
        if (takers == 0)
            return SJ_BAD_INPUT(error, "the option %.40s=%.80s fits no table of this input", key,
                                value);
        if (takers > 1 && *value && sj_all_digits(value))
            return SJ_BAD_INPUT(
                error, "the option %.40s=%.10s fits several tables; name one, as in orders.%.40s",
                key, value, key);
    }
    return SJSSP_OK;
}

static sjssp_status settle_dating(sj_shop_reader *shop, sjssp_error *error)
{
    sj_times_seen seen = sj_no_times;
    bool alone = !sj_shop_table_of(shop, SJ_ROLE_ORDERS);
    FOR_TABLES (own, shop)
        if (is_open(own) && (own->role == SJ_ROLE_ROUTINGS ? !alone : !own->earlier))
            SJ_TRY(
                sj_in_table(sj_see_times(&own->table, shop->instance, &seen, error), own, error));
    return sj_infer_dating(&seen, shop->instance, error);
}

typedef struct step {
    sjssp_status (*read)(sj_shop_reader *shop, sj_shop_table *table, sjssp_error *error);
    sj_role role;
    bool again; /* for a kept table too */
} step;

static sjssp_status read_orders(sj_shop_reader *shop, sj_shop_table *orders, sjssp_error *error)
{
    sj_shop_table *routings = sj_shop_table_of(shop, SJ_ROLE_ROUTINGS);
    return sj_read_orders(shop, orders, is_open(routings) ? routings : NULL, error);
}

static sjssp_status read_tables(sj_shop_reader *shop, sjssp_error *error)
{
    static const step steps[] = {
        {sj_read_shifts, SJ_ROLE_SHIFTS, true}, {sj_read_people, SJ_ROLE_PEOPLE},
        {sj_read_machines, SJ_ROLE_MACHINES},   {sj_read_families, SJ_ROLE_SETUPS},
        {read_orders, SJ_ROLE_ORDERS},          {sj_read_own_shifts, SJ_ROLE_SHIFTS},
        {sj_read_periods, SJ_ROLE_HOLIDAYS},    {sj_read_periods, SJ_ROLE_DOWNTIME},
        {sj_read_periods, SJ_ROLE_OVERTIME},    {sj_read_setups, SJ_ROLE_SETUPS, true},
        {sj_read_skills, SJ_ROLE_PEOPLE, true}};
    for (const step *s = steps; s < steps + SJ_COUNT(steps); s++)
        FOR_TABLES (own, shop) {
            if (own->role != s->role || (own->earlier && !s->again))
                continue;
            sjssp_status status = s->read(shop, own, error);
            /* Orders are read with their routings, and say which of the two is at fault. */
            SJ_TRY(own->role == SJ_ROLE_ORDERS ? status : sj_in_table(status, own, error));
        }
    shop->instance->addenda_seen = sj_census_of(shop->instance);
    return SJSSP_OK;
}

static sjssp_status note_tables(sj_shop_reader *shop, sjssp_error *error)
{
    FOR_TABLES (own, shop) {
        if (!is_open(own) || !own->reading.noted)
            continue;
        if (own->role == SJ_ROLE_ROUTINGS && !sj_shop_table_of(shop, SJ_ROLE_ORDERS)) {
            SJ_TABLE_NOTE(&own->table, "the routings wait for a table of orders");
            continue;
        }
        SJ_TRY(sj_note_table(&own->table, error));
    }
    return SJSSP_OK;
}

static void free_reader(sj_shop_reader *shop)
{
    FOR_TABLES (own, shop)
        sj_table_free(&own->table);
    sj_free(shop->tables.at);
    sj_texts_free(&shop->shifts);
}

static sjssp_status apply_kept(sjssp_instance *instance, sjssp_error *error)
{
    sj_shop_reader shop = {instance};
    sjssp_status status = sj_recall_tables(&shop, error);
    if (status == SJSSP_OK)
        status = open_tables(&shop, error);
    if (status == SJSSP_OK)
        status = read_tables(&shop, error);
    free_reader(&shop);
    return status;
}

static bool is_worth_keeping(const sj_shop_reader *shop, const sj_shop_table *own)
{
    if (own->role == SJ_ROLE_ROUTINGS)
        return !sj_shop_table_of(shop, SJ_ROLE_ORDERS) || !is_open(own) ||
               sj_table_has(&own->table, SJ_COLUMN_PART);
    return own->role == SJ_ROLE_SHIFTS || own->role == SJ_ROLE_PEOPLE ||
           own->role == SJ_ROLE_SETUPS;
}

static sjssp_status load(sj_shop_reader *shop, sj_book *book, const sj_spec *format,
                         sjssp_error *error)
{
    SJ_TRY_AT(sj_check_shop_options(format, error), "format %s", sj_sheet_format(book->sheets.at));
    for (int32_t i = 0; i < format->count; i++)
        SJ_TRY(sj_spec_add(&shop->format, format->key[i], format->value[i], error));
    SJ_TRY(sj_assign_roles(shop, book, error));
    const char *name = sj_spec_value(&shop->format, "name");
    if (name && !sj_utf8_valid(name))
        return SJ_BAD_INPUT(error, "the instance name " SJ_QUOTED " is not valid UTF-8", name);
    SJ_TRY(sj_instance_name_if_none(shop->instance, name, error));
    SJ_TRY(sj_take_given_dating(&shop->format, shop->instance, error));
    SJ_TRY(sj_recall_tables(shop, error));
    SJ_TRY(open_tables(shop, error));
    SJ_TRY(check_options_used(shop, error));
    SJ_TRY(settle_dating(shop, error));
    SJ_TRY(read_tables(shop, error));
    SJ_TRY(note_tables(shop, error));
    FOR_TABLES (own, shop)
        if (!own->earlier && is_worth_keeping(shop, own))
            SJ_TRY(sj_keep_table(shop, own, &book->sheets.at[own->sheet - book->sheets.at],
                                 apply_kept, error));
    return SJSSP_OK;
}

sjssp_status sj_load_tables(sj_book *book, const sj_spec *format, bool durations_optional,
                            sjssp_instance *instance, sjssp_error *error)
{
    sj_shop_reader shop = {instance, .durations_optional = durations_optional};
    sjssp_status status = load(&shop, book, format, error);
    free_reader(&shop);
    return status;
}
