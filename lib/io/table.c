#include "io/table.h"

#include "io/cells.h"
#include "io/header.h"
#include "io/join.h"

#include <stdio.h>

static sjssp_status check_options(const sj_spec *format, const sj_table_kind *kind,
                                  sjssp_error *error)
{
    static const char *const common[] = {"delimiter", "decimal", "dates", "encoding",
                                         "header",    "fill",    "case",  NULL};
    const char *keys[SJ_COLUMN_COUNT + SJ_COUNT(common) + SJ_COUNT(kind->options)] = {0};
    int32_t count = 0;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (kind->columns >> c & 1)
            keys[count++] = sj_columns[c].key;
    for (const char *const *key = common; *key; key++)
        keys[count++] = *key;
    for (const char *const *key = kind->options; *key; key++)
        keys[count++] = *key;
    return sj_spec_check_keys(format, keys, error);
}

static bool repeats_header(const sj_table *t, int32_t record)
{
    int32_t count = t->csv.records.at[t->header].count;
    for (int32_t i = 0; i < count; i++)
        if (strcmp(sj_csv_cell(&t->csv, record, i), sj_table_heading(t, i)) != 0)
            return false;
    return true;
}

/* A rule of dashes, or a last row of totals, which names no machine. */
static bool is_decoration(const sj_table *t, int32_t record)
{
    static const char *const totals[] = {"total", "totals", "grandtotal", "sum",
                                         "summe", "gesamt", NULL};
    bool rule = true, total = false;
    for (int32_t i = 0; i < t->csv.records.at[record].count; i++) {
        const char *cell = sj_csv_cell(&t->csv, record, i);
        rule &= !cell[strspn(cell, "-=_")];
        total |= record == t->csv.records.count - 1 &&
                 sj_word_index(totals, sj_heading_of(cell).whole.text) >= 0;
    }
    return rule || (total && !*sj_csv_cell(&t->csv, record, t->position[SJ_COLUMN_MACHINE]));
}

/* Reports repeat their header on each page. A row that is too long has a stray delimiter. */
static sjssp_status check_rows(sj_table *t, sjssp_error *error)
{
    sj_record *records = t->csv.records.at;
    int32_t kept = t->first, width = records[SJ_MAX(t->header, 0)].width;
    for (int32_t r = t->first; r < t->csv.records.count; r++) {
        if (records[r].count > width)
            return SJ_BAD_INPUT(error,
                                "line %d has %d cells, but line %d has %d; a cell that holds the "
                                "delimiter needs quotes",
                                records[r].line, records[r].count,
                                records[SJ_MAX(t->header, 0)].line, width);
        if ((t->header < 0 || !repeats_header(t, r)) && !is_decoration(t, r))
            records[kept++] = records[r];
    }
    t->rows = kept - t->first;
    return SJSSP_OK;
}

static void fill_down(sj_table *t)
{
    int32_t position = t->position[SJ_COLUMN_JOB];
    for (int32_t row = 1; row < t->rows; row++) {
        const sj_record *record = &t->csv.records.at[t->first + row];
        if (position < record->count && !*sj_cell(t, row, SJ_COLUMN_JOB))
            t->csv.cells.at[record->first + position] = (char *)sj_cell(t, row - 1, SJ_COLUMN_JOB);
    }
}

/* Many routings number their operations 10, 20, 30 under that heading. */
static void take_operations_as_steps(sj_table *t)
{
    if (sj_table_has(t, SJ_COLUMN_STEP) || sj_spec_value(t->format, "step") ||
        sj_spec_value(t->format, "operation"))
        return;
    for (int32_t row = 0; row < t->rows; row++) {
        const char *cell = sj_cell(t, row, SJ_COLUMN_OPERATION);
        if (!*cell || !sj_all_digits(cell))
            return;
    }
    t->position[SJ_COLUMN_STEP] = t->position[SJ_COLUMN_OPERATION];
}

static sjssp_status read_options(sj_table *t, int32_t *fill, sjssp_error *error)
{
    static const char *const fills[] = {"none", "down", NULL}, *const cases[] = {"ignore", "keep",
                                                                                 NULL};
    SJ_TRY(check_options(t->format, t->kind, error));
    SJ_TRY(sj_dialect_of(t->format, &t->dialect, error));
    SJ_TRY(sj_spec_choice(t->format, "fill", fills, fill, error));
    return sj_spec_choice(t->format, "case", cases, &t->keep_case, error);
}

sjssp_status sj_table_open(sj_table *t, const char *text, const sj_spec *format,
                           const sj_table_kind *kind, sjssp_error *error)
{
    *t = (sj_table){format, kind};
    int32_t fill;
    SJ_TRY_AT(read_options(t, &fill, error), "format %s", kind->name);
    SJ_TRY(sj_header_find(t, text, error));
    SJ_TRY(check_rows(t, error));
    if (fill)
        fill_down(t);
    SJ_TRY(sj_join_cells(t, error));
    take_operations_as_steps(t);
    return sj_cells_survey(t, error);
}

void sj_table_free(sj_table *t)
{
    sj_csv_free(&t->csv);
    sj_arena_free(&t->memory);
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        sj_names_free(&t->spellings[c].folded);
        sj_free(t->spellings[c].first.at);
    }
}

sj_phrase sj_column_place(const sj_table *t, sj_column column)
{
    sj_phrase out;
    int32_t position = t->position[column];
    snprintf(out.text, sizeof out.text, "column %d (\"%.60s\")", position + 1,
             t->header < 0 ? sj_columns[column].key : sj_csv_cell(&t->csv, t->header, position));
    return out;
}

sj_phrase sj_cell_place(const sj_table *t, int32_t row, sj_column column)
{
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "line %d, %.100s", sj_row_line(t, row),
             sj_column_place(t, column).text);
    return out;
}

sj_column sj_column_at(const sj_table *t, int32_t position)
{
    sj_column c = 0;
    while (c < SJ_COLUMN_COUNT && t->position[c] != position && t->partner[c] != position)
        c++;
    return c;
}

/* The first spelling of a name, which becomes `spelt` if there is none; null when out of memory. */
static const char *spelling(sj_spellings *s, const char *name, const char *spelt)
{
    char *folded = sj_clone(name, strlen(name) + 1, 1);
    if (folded)
        sj_fold_case(folded);
    int32_t number = folded && SJ_ROOM(s->first) ? sj_names_add(&s->folded, folded) : -1;
    sj_free(folded);
    if (number == s->first.count)
        SJ_PUSH(s->first) = spelt;
    return number < 0 ? NULL : s->first.at[number];
}

sjssp_status sj_cell_name(sj_table *t, int32_t row, sj_column column, const sj_names *known,
                          const char **name, sjssp_error *error)
{
    const char *cell = sj_cell(t, row, column);
    *name = *cell ? cell : NULL;
    if (!*cell && t->kind->required >> column & 1)
        return SJ_BAD_INPUT(error, "%s is empty%s", sj_cell_place(t, row, column).text,
                            column == SJ_COLUMN_JOB && row > 0
                                ? "; if it means the job above, add --format csv:fill=down"
                                : "");
    sj_spellings *s = &t->spellings[column];
    for (int32_t i = 0; !s->seeded && i < known->list.count; i++)
        if (!spelling(s, known->list.at[i], known->list.at[i]) ||
            !spelling(s, sj_without_zeros(known->list.at[i]), known->list.at[i]))
            return SJ_NO_MEMORY(error);
    s->seeded = true;
    if (!*cell || t->keep_case || sj_names_find(known, cell) >= 0)
        return SJSSP_OK;
    *name = spelling(s, cell, cell);
    if (!*name)
        return SJ_NO_MEMORY(error);
    if (!t->respelt[0] && strcmp(*name, cell) != 0) {
        t->respelt[0] = cell;
        t->respelt[1] = *name;
    }
    return SJSSP_OK;
}

bool sj_looks_like_table(const char *text)
{
    enum { SAMPLE_BYTES = 1 << 20 };
    int64_t numeric = 0, delimited = 0;
    const char *start = text;
    for (size_t length; *text && text - start < SAMPLE_BYTES;
         text += length + (text[length] != '\0')) {
        length = strcspn(text, "\n");
        size_t plain = strspn(text, "0123456789+-.eE \t\xc2\xa0"), blank = strspn(text, " \t");
        if (plain >= length || text[plain] == '#')
            numeric += plain > blank && strcspn(text + blank, " \t\xc2") < plain - blank;
        else
            delimited += strcspn(text, ",;|\t") < length;
    }
    return delimited > 0 && (numeric == 0 || (numeric == 1 && delimited > 2));
}
