/* An open table: its options, and which column is where. */
#include "io/table/table.h"

#include <stdio.h>

void sj_table_free(sj_table *t)
{
    sj_grid_free(&t->grid);
    sj_arena_free(&t->memory);
    sj_free(t->scratch.text);
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        sj_names_free(&t->spellings[c].folded);
        sj_free(t->spellings[c].first.at);
    }
}

/* Those that hold for all tables of an input, and those that each may have for itself. */
static const char *const shared_options[] = {"delimiter", "decimal", "encoding", NULL};
static const char *const own_options[] = {"sheet", "dates", "colon",    "header", "fill",
                                          "case",  "names", "midnight", NULL};

bool sj_kind_has_option(const sj_table_kind *kind, const char *key)
{
    size_t length = strlen(kind->name);
    if (strncmp(key, kind->name, length) == 0 && key[length] == '.')
        key += length + 1;
    else if (sj_word_index(shared_options, key) >= 0)
        return true;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (kind->use[c] && strcmp(key, sj_columns[c].key) == 0)
            return true;
    return sj_word_index(own_options, key) >= 0 ||
           (kind->options && sj_word_index(kind->options, key) >= 0);
}

static sjssp_status refuse_option(const char *key, const sj_table_kind *kind,
                                  const char *const *others, sjssp_error *error)
{
    enum { MOST_OPTIONS = 32 };
    const char *keys[SJ_COLUMN_COUNT + MOST_OPTIONS] = {0}, *dot = strchr(key, '.');
    const char *const *lists[] = {shared_options, own_options, kind->options, others};
    int32_t count = 0;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (kind->use[c])
            keys[count++] = sj_columns[c].key;
    for (int32_t i = 0; i < SJ_COUNT(lists); i++)
        for (const char *const *own = lists[i]; own && *own; own++)
            keys[count++] = *own;
    return SJ_BAD_ARGUMENT(error, "unknown option " SJ_QUOTED "; %s", key,
                           sj_suggest(keys, dot ? dot + 1 : key).text);
}

sjssp_status sj_check_table_options(const sj_spec *format, const sj_table_kind *const *kinds,
                                    int32_t count, const char *const *others, sjssp_error *error)
{
    for (int32_t i = 0; i < format->count; i++) {
        const char *key = format->key[i];
        size_t length = strcspn(key, ".");
        const sj_table_kind *meant = key[length] ? NULL : kinds[0];
        sj_phrase names = {""};
        bool known = others && sj_word_index(others, key) >= 0;
        for (int32_t k = count - 1; k >= 0; k--) {
            known |= sj_kind_has_option(kinds[k], key);
            if (key[length] && strlen(kinds[k]->name) == length &&
                strncmp(kinds[k]->name, key, length) == 0)
                meant = kinds[k];
            if (k == 0 || strcmp(kinds[k]->name, kinds[0]->name) != 0)
                sj_list_item(&names, "", kinds[k]->name);
        }
        if (!known && !meant)
            return SJ_BAD_ARGUMENT(error, "the option " SJ_QUOTED " is for no table; they are %s",
                                   key, names.text);
        if (!known)
            return refuse_option(key, meant, others, error);
    }
    return SJSSP_OK;
}

/* The format that gives an option, and in `own` the key under which it does. */
static const sj_spec *find_option(const sj_table *t, const char *key, sj_phrase *own)
{
    snprintf(own->text, sizeof own->text, "%s.%s", t->kind->name, key);
    if (t->reading.later && sj_spec_value(t->reading.later, own->text))
        return t->reading.later;
    if (!sj_spec_value(t->reading.format, own->text))
        snprintf(own->text, sizeof own->text, "%s", key);
    return t->reading.format;
}

const char *sj_table_option(const sj_table *t, const char *key)
{
    sj_phrase own;
    if (t->reading.format->count == 0 && !t->reading.later)
        return NULL;
    return sj_spec_value(find_option(t, key, &own), own.text);
}

sjssp_status sj_table_choice(const sj_table *t, const char *key, const char *const *words,
                             int32_t *choice, sjssp_error *error)
{
    sj_phrase own;
    SJ_TRY_AT(sj_spec_choice(find_option(t, key, &own), own.text, words, choice, error), "format");
    return SJSSP_OK;
}

sj_likeness sj_table_fit(const sj_table *t, const sj_heading *heading, sj_column column)
{
    sj_likeness like = sj_heading_fit(heading, column);
    if (like == SJ_GUESS && !sj_kind_takes(t->kind, column, SJ_GUESSED))
        return SJ_UNLIKE;
    /* In a record of what happened, "actual start" fits better than "start", the planned one. */
    return like == SJ_ACTUAL && !t->kind->actuals ? SJ_ALIAS : like;
}

void sj_table_drop(sj_table *t, sj_column column)
{
    t->column[column] = (sj_found){-1, -1};
}

void sj_table_move(sj_table *t, sj_column from, sj_column to)
{
    t->column[to] = t->column[from];
    sj_table_drop(t, from);
}

sj_column sj_column_at(const sj_table *t, int32_t position)
{
    sj_column c = 0;
    while (c < SJ_COLUMN_COUNT && t->column[c].position != position &&
           t->column[c].partner != position)
        c++;
    return c;
}

bool sj_is_unused(const sj_table *t, int32_t position)
{
    return sj_column_at(t, position) == SJ_COLUMN_COUNT && !(t->claimed && t->claimed[position]);
}

bool sj_holds_anything(const sj_table *t, int32_t position)
{
    for (int32_t row = 0; row < t->rows; row++)
        if (*sj_cell_at(t, row, position))
            return true;
    return false;
}

bool sj_table_claim(sj_table *t, int32_t position)
{
    t->claimed = t->claimed ? t->claimed : SJ_ARRAY(&t->memory, bool, SJ_MOST_COLUMNS);
    return t->claimed && (t->claimed[position] = true);
}

char *sj_table_copy(sj_table *t, const char *text)
{
    return sj_arena_copy(&t->memory, text, strlen(text) + 1);
}
