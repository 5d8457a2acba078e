/* Finding the column of orders or routings that holds the families which the setups name. */
#include "io/shop/shop.h"

/* How many of the cells at a position are known families, less those that are not. */
static int32_t count_families(const sj_table *t, int32_t position)
{
    int32_t count = 0;
    for (int32_t row = 0; row < t->rows; row++) {
        const char *cell = sj_cell_at(t, row, position);
        count += !*cell ? 0 : sj_names_find(&t->reading.instance->family_names, cell) >= 0 ? 1 : -1;
    }
    return count;
}

sjssp_status sj_find_family(const sj_shop_reader *shop, sj_table *orders, sj_table *routings,
                            sjssp_error *error)
{
    sj_table *tables[] = {orders, routings}, *best = NULL;
    const sj_shop_table *setups = sj_shop_table_of(shop, SJ_ROLE_SETUPS);
    int32_t most = 0, position = -1;
    for (int32_t k = 0; k < SJ_COUNT(tables); k++)
        if (!setups || setups->table.rows == 0 || orders->rows == 0 ||
            sj_table_has(tables[k], SJ_COLUMN_FAMILY) || sj_table_option(tables[k], "family"))
            return SJSSP_OK;
    for (int32_t k = 0; k < SJ_COUNT(tables); k++) {
        sj_table *t = tables[k];
        for (int32_t i = 0; i < sj_table_width(t); i++) {
            sj_column own = sj_column_at(t, i);
            bool free = sj_is_unused(t, i) || own == SJ_COLUMN_PART || own == SJ_COLUMN_JOB;
            int32_t count = free ? count_families(t, i) : 0;
            best = count > most ? t : best;
            position = count > most ? i : position;
            most = SJ_MAX(most, count);
        }
    }
    if (!best)
        return sj_table_add_note(orders, error,
                                 "no column gives the family, so no setup between families "
                                 "will happen; name one with --format %s=HEADING",
                                 sj_hint(orders, "family").text);
    best->column[SJ_COLUMN_FAMILY] = (sj_found){position, -1, SJ_SAME};
    return sj_table_add_note(best, error,
                             "%s is taken as the family, since the setups name its values",
                             sj_position_place(best, position).text);
}
