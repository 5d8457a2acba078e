/* The table of machines, or work centres. */
#include "io/shop/fields.h"

static sjssp_status read_attendance(sj_table *t, int32_t row, int32_t machine,
                                    sjssp_instance *instance, sjssp_error *error)
{
    double length;
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_ATTENDED, &length, error));
    bool listed = *sj_cell_text(t, row, SJ_COLUMN_NEEDS) != '\0';
    if (listed || !isnan(length)) /* they replace those of an earlier file */
        instance->machines.at[machine].needs = 0;
    if (listed || isnan(length))
        return sj_read_needs(t, row, SJ_MACHINE, machine, isnan(length) ? INFINITY : length,
                             instance, error);
    SJ_TRY_ROW(sjssp_instance_add_need(instance, SJSSP_OWNER_MACHINE, machine,
                                       sjssp_instance_machine_name(instance, machine), length,
                                       error),
               t, row);
    return SJSSP_OK;
}

static sjssp_status read_machine(sj_shop_reader *shop, sj_table *t, int32_t row, int32_t *rows,
                                 sjssp_error *error)
{
    sjssp_instance *instance = shop->instance;
    const char *name;
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_CENTRE, &name, error));
    int32_t machine = sjssp_instance_find_machine(instance, name);
    if (machine < 0)
        SJ_TRY_ROW(sjssp_instance_add_machine(instance, name, &machine, error), t, row);
    if (rows[machine])
        return SJ_BAD_CELL(t, row, SJ_COLUMN_CENTRE, "is in %s too; give several alike as a count",
                           sj_row_place(t, rows[machine] - 1).text);
    rows[machine] = row + 1;
    bool fails = *sj_cell_text(t, row, SJ_COLUMN_MTBF),
         repairs = *sj_cell_text(t, row, SJ_COLUMN_MTTR);
    if (fails != repairs)
        SJ_TRY_ROW(SJ_BAD_INPUT(error, "give both the mtbf and the mttr, or neither"), t, row);
    SJ_TRY(sj_read_fields(t, (sj_lines){&(sj_line){row}, 1}, SJ_MACHINE, machine, instance, error));
    SJ_TRY(sj_read_hours(shop, t, row, SJ_MACHINE, machine, error));
    return read_attendance(t, row, machine, instance, error);
}

sjssp_status sj_read_machines(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    sj_table *t = &own->table;
    /* By machine: the row that describes it, plus 1. */
    int32_t *rows =
        SJ_ARRAY(&t->memory, int32_t, (size_t)shop->instance->machines.count + (size_t)t->rows);
    if (!rows)
        return SJ_NO_MEMORY(error);
    for (int32_t row = 0; row < t->rows; row++)
        SJ_TRY(read_machine(shop, t, row, rows, error));
    shop->instance->lists_machines |= t->rows > 0;
    return SJSSP_OK;
}
