/* A table of settings, whose rows are options of the format: a name, and then its value. */
#include "io/shop/shop.h"

#include <stdio.h>

static sj_phrase key_of(const char *cell)
{
    sj_phrase key;
    snprintf(key.text, sizeof key.text, "%s", cell);
    sj_fold_case(key.text);
    for (char *space = key.text; (space = strchr(space, ' '));)
        *space = '_';
    return strcmp(key.text, "timezone") == 0 ? (sj_phrase){"time_zone"} : key;
}

/* Some options are needed before any table can be read. */
static bool is_setting(const char *key)
{
    sj_spec one = {.key = {key}, .value = {""}, .count = 1};
    return sj_check_shop_options(&one, NULL) == SJSSP_OK &&
           !sj_is_listed(" encoding table sheet settings.sheet ", key, strlen(key));
}

static sjssp_status read_rows(sj_shop_reader *shop, sj_table *t, sjssp_error *error)
{
    sj_phrase unknown = {""};
    int32_t given = shop->format.count;
    for (int32_t row = 0; row < t->rows; row++) {
        const char *name = sj_cell_at(t, row, 0), *value = sj_cell_at(t, row, 1);
        sj_phrase key = key_of(name);
        int32_t found = 0;
        while (found < shop->format.count && strcmp(shop->format.key[found], key.text) != 0)
            found++;
        if (!is_setting(key.text)) {
            if (*name && (row > 0 || !sj_has_word(name, " setting settings option key parameter ")))
                sj_list_item(&unknown, "", name);
        } else if ((!*value && sj_is_shop_option(key.text)) ||
                   (row == 0 && strcmp(key_of(value).text, "value") == 0)) {
            continue;
        } else if (found < given ||
                   (strcmp(key.text, "origin") == 0 && shop->instance->dating.dated)) {
            SJ_TABLE_NOTE(t, "its %s gives way to the one that was given with it", key.text);
        } else if (found < shop->format.count) {
            return SJ_BAD_INPUT(error, "%s sets %s again", sj_row_place(t, row).text, key.text);
        } else if (sj_grid_type(&t->grid, t->first + row, 1) == SJ_UNKNOWN_CELL) {
            return SJ_BAD_INPUT(error, "%s has a formula whose value was not stored",
                                sj_row_place(t, row).text);
        } else {
            SJ_TRY_ROW(sj_spec_add(&shop->format, key.text, value, error), t, row);
        }
    }
    if (*unknown.text)
        SJ_TABLE_NOTE(t, "unknown settings, passed over: %s", unknown.text);
    return SJSSP_OK;
}

sjssp_status sj_read_settings(sj_shop_reader *shop, const sj_sheet *sheet, sjssp_error *error)
{
    static const sj_spec headless = {.key = {"header"}, .value = {"no"}, .count = 1};
    if (sj_sheet_is_empty(sheet))
        return SJSSP_OK;
    sj_table t;
    sjssp_status status =
        sj_table_open(&t, sheet, &sj_shop_kinds[SJ_ROLE_SETTINGS],
                      (sj_reading){&headless, shop->instance, shop->instance}, error);
    if (status == SJSSP_OK)
        status = read_rows(shop, &t, error);
    sj_table_free(&t);
    return status;
}
