#include "io/shop/kept.h"

typedef struct kept {
    sj_addendum addendum;
    sj_role role;
    sj_sheet sheet;
    sj_spec format;
    bool several;
} kept;

static void free_kept(sj_addendum *addendum)
{
    sj_sheet_free(&((kept *)addendum)->sheet);
    sj_free(addendum);
}

sjssp_status sj_recall_tables(sj_shop_reader *shop, sjssp_error *error)
{
    for (const sj_addendum *at = shop->instance->addenda; at; at = at->earlier) {
        const kept *own = (const kept *)at;
        if (own->role != SJ_ROLE_PEOPLE && own->role != SJ_ROLE_SETUPS &&
            sj_shop_table_of(shop, own->role))
            continue;
        if (!SJ_RESERVE(shop->tables))
            return SJ_NO_MEMORY(error);
        /* Routings are first read in full when their orders come, so their notes are new. */
        sj_reading reading = {
            &own->format, shop->instance, own->role == SJ_ROLE_ROUTINGS ? shop->instance : NULL,
            own->several, true,           own->role == SJ_ROLE_ROUTINGS ? &shop->format : NULL};
        SJ_PUSH(shop->tables) = (sj_shop_table){own->role, &own->sheet, reading, true};
    }
    return SJSSP_OK;
}

sjssp_status sj_keep_table(sj_shop_reader *shop, const sj_shop_table *table, sj_sheet *sheet,
                           sjssp_status (*apply)(sjssp_instance *, sjssp_error *),
                           sjssp_error *error)
{
    kept *own = sj_alloc(1, sizeof *own);
    if (!own)
        return SJ_NO_MEMORY(error);
    own->addendum = (sj_addendum){1, shop->instance->addenda, apply, free_kept};
    shop->instance->addenda = &own->addendum;
    own->role = table->role;
    own->several = table->reading.several;
    own->sheet = *sheet;
    *sheet = (sj_sheet){0};
    for (int32_t i = 0; i < shop->format.count; i++)
        SJ_TRY(sj_spec_add(&own->format, shop->format.key[i], shop->format.value[i], error));
    return SJSSP_OK;
}
