#include "io/table/names.h"

#include "base/unicode.h"
#include "io/table/messages.h"

#include <stdio.h>

bool sj_is_missing(const char *text)
{
    return strchr("Nn(<#\\-\xe2", *text) &&
           sj_is_listed(
               " NULL null Null (null) <null> <NULL> \\N #N/A #NV N/A n/a <NA> NaN nan NaT "
               "- – — ",
               text, strlen(text));
}

const char *sj_cell_text(const sj_table *t, int32_t row, sj_column column)
{
    const char *cell = sj_cell(t, row, column);
    const sj_names *known = t->spellings[column].known;
    bool missing =
        sj_is_missing(cell) && (sj_columns[column].content != SJ_TEXTUAL ||
                                (!t->exact_names && !(known && sj_names_find(known, cell) >= 0)));
    return missing ? "" : cell;
}

sjssp_status sj_check_calculated(const sj_table *t, int32_t row, sj_column column,
                                 sjssp_error *error)
{
    const char *cell = sj_cell(t, row, column);
    if (sj_type_of_cell(t, row, column) == SJ_UNKNOWN_CELL)
        return SJ_BAD_INPUT(error,
                            "%s is a formula whose value was not stored; open the workbook in a "
                            "spreadsheet, recalculate it and save it",
                            sj_cell_place(t, row, column).text);
    if (*cell == '#' && !t->exact_names &&
        sj_is_listed(" #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #BEZUG! #WERT! ",
                     cell, strlen(cell)))
        return SJ_BAD_CELL(t, row, column, "is %s", "a spreadsheet's error; mend its formula");
    return SJSSP_OK;
}

/* Such as 1.00023E+11, which is all that a spreadsheet keeps of a long number in CSV. */
static bool is_rounded_number(const char *text)
{
    if (*text < '1' || *text > '9')
        return false;
    bool fraction = text[1] == '.' || text[1] == ',';
    text += 1 + (fraction ? 1 + strspn(text + 2, "0123456789") : 0);
    if (*text != 'E' && *text != 'e')
        return false;
    bool signed_power = *++text == '+';
    return (signed_power || fraction) && strlen(text += signed_power) == 2 && sj_all_digits(text);
}

/* The number of a name's key, which is added if `spelt` is not null; or -1. */
static sjssp_status find_key(sj_table *t, sj_spellings *s, const char *name, const char *spelt,
                             int32_t *number, sjssp_error *error)
{
    sj_phrase brief;
    size_t length = strlen(name), size = SJ_COMPOSED_GROWTH * length + 1;
    char *key = size <= sizeof brief.text ? brief.text : sj_alloc(size, 1);
    if (!key)
        return SJ_NO_MEMORY(error);
    sj_compose(memcpy(key, name, length + 1), size);
    if (!t->keep_case)
        sj_fold_case(key);
    *number = !spelt                 ? sj_names_find(&s->folded, key)
              : SJ_RESERVE(s->first) ? sj_names_add(&s->folded, key)
                                     : -1;
    if (key != brief.text)
        sj_free(key);
    if (*number == s->first.count)
        SJ_PUSH(s->first) = spelt;
    return spelt && *number < 0 ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

/* A spreadsheet drops the zeros of a name such as 00123, so a known name also answers without. */
static sjssp_status seed(sj_table *t, sj_spellings *s, sjssp_error *error)
{
    int32_t number;
    for (int32_t i = 0; !s->seeded && s->known && i < s->known->list.count; i++) {
        const char *name = s->known->list.at[i];
        SJ_TRY(find_key(t, s, name, name, &number, error));
        if (*name == '0' && !t->keep_case)
            SJ_TRY(find_key(t, s, sj_without_zeros(name), name, &number, error));
    }
    s->seeded = true;
    return SJSSP_OK;
}

static sjssp_status spell(sj_table *t, sj_column column, const char *text, bool remember,
                          const char **name, sjssp_error *error)
{
    sj_spellings *s = &t->spellings[column];
    SJ_TRY(seed(t, s, error));
    int32_t number = s->known ? sj_names_find(s->known, text) : -1;
    *name = number >= 0 ? sj_names_at(s->known, number) : NULL;
    if (*name)
        return SJSSP_OK;
    SJ_TRY(find_key(t, s, text, remember ? text : NULL, &number, error));
    *name = number >= 0 ? s->first.at[number] : NULL;
    if (*name && !t->respelt[0] && strcmp(*name, text) != 0) {
        t->respelt[0] = sj_table_copy(t, text);
        t->respelt[1] = sj_table_copy(t, *name);
    }
    return t->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_table_spell(sj_table *t, sj_column column, const char *text, const char **name,
                            sjssp_error *error)
{
    return spell(t, column, text, true, name, error);
}

sjssp_status sj_table_spell_copy(sj_table *t, sj_column column, const char *text, const char **name,
                                 sjssp_error *error)
{
    SJ_TRY(spell(t, column, text, false, name, error));
    if (*name)
        return SJSSP_OK;
    text = sj_table_copy(t, text);
    return text ? spell(t, column, text, true, name, error) : SJ_NO_MEMORY(error);
}

sjssp_status sj_table_look_up(sj_table *t, sj_column column, const char *text, const char **name,
                              sjssp_error *error)
{
    SJ_TRY(spell(t, column, text, false, name, error));
    const sj_names *known = t->spellings[column].known;
    *name = known && sj_names_find(known, *name) >= 0 ? *name : NULL;
    return SJSSP_OK;
}

sjssp_status sj_cell_lacks(const sj_table *t, int32_t row, sj_column column, sjssp_error *error)
{
    if (*sj_cell(t, row, column))
        return SJ_BAD_CELL(t, row, column,
                           "says that the %s is missing; if that really is its name, add --format "
                           "%s=exact",
                           sj_columns[column].key, sj_hint(t, "names").text);
    if ((column == SJ_COLUMN_JOB || column == SJ_COLUMN_PART) && row > 0)
        return SJ_BAD_INPUT(error, "%s is empty; if it means the %s above, add --format %s=down",
                            sj_cell_place(t, row, column).text, sj_columns[column].key,
                            sj_hint(t, "fill").text);
    return SJ_BAD_INPUT(error, "%s is empty", sj_cell_place(t, row, column).text);
}

sjssp_status sj_cell_name(sj_table *t, int32_t row, sj_column column, const char **name,
                          sjssp_error *error)
{
    const char *cell = sj_cell_text(t, row, column);
    const sj_names *known = t->spellings[column].known;
    *name = NULL;
    if (!*cell)
        return sj_kind_takes(t->kind, column, SJ_REQUIRED_COLUMN)
                   ? sj_cell_lacks(t, row, column, error)
                   : SJSSP_OK;
    /* An operation's name only describes it, so no table is refused for it. */
    if (column == SJ_COLUMN_OPERATION && sj_check_calculated(t, row, column, NULL) != SJSSP_OK)
        return SJSSP_OK;
    SJ_TRY(sj_check_calculated(t, row, column, error));
    if (column != SJ_COLUMN_OPERATION && is_rounded_number(cell) && !t->exact_names &&
        !(known && sj_names_find(known, cell) >= 0))
        return SJ_BAD_CELL(t, row, column,
                           "is a long number that a spreadsheet has rounded, so different %ss may "
                           "look the same; export the table again with this column as text",
                           sj_columns[column].key);
    return spell(t, column, cell, true, name, error);
}

char *sj_next_item(char **rest, const char *marks)
{
    while (**rest) {
        char *start = *rest, *end = start + strcspn(start, marks);
        *rest = end + (*end != '\0');
        start = sj_trim(start, end);
        if (*start)
            return start;
    }
    return NULL;
}

int32_t sj_flag_of(const char *text)
{
    sj_phrase word;
    snprintf(word.text, sizeof word.text, "%s", text);
    sj_fold_case(word.text);
    size_t length = strlen(word.text);
    return sj_is_listed(" x y yes true 1 j ja wahr ✓ ✔ ", word.text, length)          ? 1
           : !length || sj_is_listed(" n no false 0 nein falsch ", word.text, length) ? 0
                                                                                      : -1;
}

/* The first two names that have the same bare letters may be one, typed in two ways. */
static sjssp_status note_lookalikes(const sj_table *t, const sj_spellings *s, sj_names *bare,
                                    sjssp_error *error)
{
    for (int32_t i = 0; i < s->first.count; i++) {
        int32_t first = sj_names_add(bare, sj_bare_letters(sj_names_at(&s->folded, i)).text);
        if (first < 0)
            return SJ_NO_MEMORY(error);
        if (first < i)
            return sj_table_add_note(t, error,
                                     SJ_QUOTED " and " SJ_QUOTED " look alike, but count as two",
                                     s->first.at[first], s->first.at[i]);
    }
    return SJSSP_OK;
}

sjssp_status sj_note_names(const sj_table *t, sjssp_error *error)
{
    if (t->respelt[0])
        SJ_TABLE_NOTE(t,
                      "names that differ only in case or in Unicode form are one, as " SJ_QUOTED
                      " is " SJ_QUOTED "; --format %s=keep tells cases apart",
                      t->respelt[0], t->respelt[1], sj_hint(t, "case").text);
    sj_names bare = {0};
    sjssp_status status = note_lookalikes(t, &t->spellings[SJ_COLUMN_MACHINE], &bare, error);
    sj_names_free(&bare);
    return status;
}
