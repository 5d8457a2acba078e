/* Matching a heading to the names of a column. */
#include "io/table/heading.h"

#include <string.h>

bool sj_heading_is(const sj_heading *h, const char *list)
{
    return sj_is_listed(list, h->whole.text, strlen(h->whole.text)) ||
           sj_is_listed(list, h->stem.text, strlen(h->stem.text));
}

static bool is_key(const char *key, const char *text, size_t length)
{
    for (; *key; key++)
        if (*key != '_' && (length-- == 0 || *key != *text++))
            return false;
    return length == 0;
}

static bool is_any_name(const sj_column_info *column, const char *text, size_t length)
{
    return is_key(column->key, text, length) || sj_is_listed(column->aliases, text, length) ||
           sj_is_listed(column->guesses, text, length);
}

static bool is_qualified_name(sj_column column, const sj_heading *h)
{
    const sj_column_info *info = &sj_columns[column];
    const char *text = h->stem.text;
    unsigned endings = info->content == SJ_LENGTH                                ? h->length_endings
                       : info->content == SJ_TEXTUAL || column == SJ_COLUMN_STEP ? h->name_endings
                                                                                 : 0;
    unsigned beginnings = info->content == SJ_LENGTH ? h->length_beginnings : 0;
    for (size_t cut = 1; (endings | beginnings) >> cut; cut++)
        if ((endings >> cut & 1 && is_any_name(info, text, strlen(text) - cut)) ||
            (beginnings >> cut & 1 && is_any_name(info, text + cut, strlen(text) - cut)))
            return true;
    return false;
}

sj_likeness sj_heading_fit(const sj_heading *h, sj_column column)
{
    const sj_column_info *info = &sj_columns[column];
    const char *whole = h->whole.text, *stem = h->stem.text;
    if (!*whole || sj_all_digits(whole) || (h->scale.rate && column != SJ_COLUMN_RUN))
        return SJ_UNLIKE;
    if (is_key(info->key, whole, strlen(whole)) || is_key(info->key, stem, strlen(stem)))
        return SJ_OWN_NAME;
    if (sj_heading_is(h, info->aliases) ||
        (column == SJ_COLUMN_RUN && h->scale.pieces > 0 && sj_heading_is(h, " time ")))
        return strncmp(whole, "actual", strlen("actual")) == 0 ? SJ_ACTUAL : SJ_ALIAS;
    if (column == SJ_COLUMN_STEP && strchr(h->cell, '#') && sj_heading_is(h, " op oper operation "))
        return SJ_GUESS;
    bool rate = h->scale.rate && (!h->scale.foreign || sj_heading_is(h, " runrate speed output "));
    return rate || sj_heading_is(h, info->guesses) || is_qualified_name(column, h) ||
                   (column == SJ_COLUMN_RUN && h->scale.pieces > 0 && h->scale.unit &&
                    sj_unit_seconds(stem, strlen(stem)))
               ? SJ_GUESS
               : SJ_UNLIKE;
}

sj_likeness sj_heading_match(const sj_heading *h, const sj_heading *given)
{
    if (*h->cell && strcmp(h->cell, given->cell) == 0)
        return SJ_SAME;
    const char *name = given->whole.text;
    return *name && (strcmp(h->whole.text, name) == 0 || strcmp(h->stem.text, name) == 0)
               ? SJ_OWN_NAME
               : SJ_UNLIKE;
}
