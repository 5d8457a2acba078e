/* What the readers of a shop's tables share. */
#include "io/shop/shop.h"

sj_shop_table *sj_shop_table_of(const sj_shop_reader *shop, sj_role role)
{
    FOR_TABLES (own, shop)
        if (own->role == role)
            return own;
    return NULL;
}

sjssp_status sj_in_table(sjssp_status status, const sj_shop_table *own, sjssp_error *error)
{
    sj_in_sheet(status, own->sheet, error);
    if (status != SJSSP_OK && own->earlier)
        sj_error_prefix(error, "the %s that were read before", sj_shop_kinds[own->role].name);
    return status;
}

sjssp_status sj_row_owner(sj_shop_reader *shop, sj_table *t, int32_t row, sj_owner *owner,
                          int32_t *index, sjssp_error *error)
{
    sjssp_instance *instance = shop->instance;
    const char *machine, *person;
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_CENTRE, &machine, error));
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_PERSON, &person, error));
    if (machine && person)
        SJ_TRY_ROW(
            SJ_BAD_INPUT(error,
                         "it names a machine and a person; give each a row, or leave a column "
                         "out with --format %s=",
                         sj_hint(t, "person").text),
            t, row);
    if (machine && strcmp(machine, "*") == 0)
        machine = NULL;
    *index = machine ? sjssp_instance_find_machine(instance, machine) : SJSSP_WHOLE_SHOP;
    if (*index == -1 && t->kind->use[SJ_COLUMN_PERSON])
        SJ_TRY(sj_table_look_up(t, SJ_COLUMN_PERSON, machine, &person, error));
    *owner = person ? SJ_RESOURCE : SJ_MACHINE;
    *index = person ? sjssp_instance_find_resource(instance, person) : *index;
    if (*index != -1)
        return SJSSP_OK;
    if (person || instance->lists_machines)
        return SJ_BAD_CELL(t, row, person ? SJ_COLUMN_PERSON : SJ_COLUMN_CENTRE,
                           "is not in the table of %s", person ? "people" : "machines");
    if (instance->jobs.count > 0)
        SJ_TABLE_NOTE(t, "no operation uses the machine " SJ_QUOTED, machine);
    SJ_TRY_ROW(sjssp_instance_add_machine(instance, machine, index, error), t, row);
    return SJSSP_OK;
}
