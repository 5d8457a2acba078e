/* Opening a table: choosing its sheet, finding its header and rows, and settling its notation. */
#include "io/table/open.h"

#include "io/table/cells.h"
#include "io/table/messages.h"

static void fill_down(sj_table *t, sj_column column)
{
    int32_t position = t->column[column].position;
    for (int32_t row = 1; position >= 0 && row < t->rows; row++) {
        const sj_record *record = &t->grid.records.at[t->first + row];
        if (position < record->count && !*sj_cell(t, row, column))
            t->grid.cells.at[record->first + position] = sj_cell(t, row - 1, column);
    }
}

/* A column "operation" that holds only numbers, such as 10, 20, 30, also gives the steps. */
static void take_operations_as_steps(sj_table *t)
{
    if (t->column[SJ_COLUMN_STEP].likeness > SJ_GUESS || sj_table_option(t, "step") ||
        sj_table_option(t, "operation") || t->column[SJ_COLUMN_OPERATION].likeness <= SJ_GUESS)
        return;
    for (int32_t row = 0; row < t->rows; row++) {
        const char *cell = sj_cell(t, row, SJ_COLUMN_OPERATION);
        if (!*cell || !sj_all_digits(cell))
            return;
    }
    t->column[SJ_COLUMN_STEP] = t->column[SJ_COLUMN_OPERATION];
    t->column[SJ_COLUMN_STEP].likeness = SJ_ALIAS;
}

static void begin(sj_table *t, const sj_sheet *sheet, const sj_table_kind *kind, sj_reading reading)
{
    const sjssp_instance *instance = reading.instance;
    *t = (sj_table){reading, kind, sheet};
    t->spellings[SJ_COLUMN_JOB].known = t->spellings[SJ_COLUMN_AFTER].known = &instance->job_names;
    t->spellings[SJ_COLUMN_MACHINE].known = t->spellings[SJ_COLUMN_CENTRE].known =
        &instance->machine_names;
    t->spellings[SJ_COLUMN_FAMILY].known = &instance->family_names;
    t->spellings[SJ_COLUMN_OPERATION].known = &instance->operation_names;
    t->spellings[SJ_COLUMN_SKILLS].known = &instance->skill_names;
    t->spellings[SJ_COLUMN_PERSON].known = &instance->resource_names;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        sj_table_drop(t, c);
}

static sjssp_status read_options(sj_table *t, int32_t *fill, sjssp_error *error)
{
    static const char *const fills[] = {"none", "down", NULL};
    static const char *const cases[] = {"ignore", "keep", NULL};
    static const char *const names[] = {"auto", "exact", NULL};
    SJ_TRY_AT(sj_dialect_of(t->reading.format, &t->dialect, error), "format");
    SJ_TRY(sj_table_choice(t, "fill", fills, fill, error));
    SJ_TRY(sj_table_choice(t, "names", names, &t->exact_names, error));
    return sj_table_choice(t, "case", cases, &t->keep_case, error);
}

sjssp_status sj_table_open(sj_table *t, const sj_sheet *sheet, const sj_table_kind *kind,
                           sj_reading reading, sjssp_error *error)
{
    int32_t fill;
    begin(t, sheet, kind, reading);
    if (sheet->fault)
        return SJ_BAD_INPUT(error, "%s", sheet->fault);
    SJ_TRY(read_options(t, &fill, error));
    SJ_TRY(sj_header_find(t, false, error));
    SJ_TRY(sj_settle_rows(t, error));
    if (fill)
        fill_down(t, sj_table_has(t, SJ_COLUMN_JOB) ? SJ_COLUMN_JOB : SJ_COLUMN_PART);
    SJ_TRY(sj_join_cells(t, error));
    take_operations_as_steps(t);
    return sj_infer_notation(t, error);
}

sjssp_status sj_table_probe(const sj_sheet *sheet, const sj_table_kind *kind, sj_reading reading,
                            sj_likeness has[SJ_COLUMN_COUNT], sjssp_error *error)
{
    sj_table t;
    reading.noted = NULL;
    begin(&t, sheet, kind, reading);
    sj_dialect_of(reading.format, &t.dialect, NULL);
    sjssp_status status = sheet->fault ? SJSSP_OK : sj_header_find(&t, true, NULL);
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        has[c] = sj_table_has(&t, c) ? t.column[c].likeness : SJ_UNLIKE;
    sj_table_free(&t);
    return status == SJSSP_ERROR_MEMORY ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

/* Whether it has the required columns, and one that tells what happened or is planned. */
static sjssp_status suits(const sj_sheet *sheet, const sj_table_kind *kind, sj_reading reading,
                          int32_t *score, sjssp_error *error)
{
    sj_likeness has[SJ_COLUMN_COUNT];
    SJ_TRY(sj_table_probe(sheet, kind, reading, has, error));
    *score = 1 + (has[SJ_COLUMN_START] || has[SJ_COLUMN_END] || has[SJ_COLUMN_STATE]);
    *score += 2 * (strcmp(sj_sheet_stem(sheet).text, kind->name) == 0);
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        *score = sj_kind_takes(kind, c, SJ_REQUIRED_COLUMN) && !has[c] ? 0 : *score;
    return SJSSP_OK;
}

static sjssp_status choose_sheet(const sj_book *book, const sj_table_kind *kind, sj_reading reading,
                                 const sj_sheet **chosen, sjssp_error *error)
{
    const sj_sheet *rival = NULL;
    int32_t best = -1, score, candidates = 0;
    *chosen = book->sheets.at;
    for (const sj_sheet *sheet = book->sheets.at; sheet != SJ_END(book->sheets); sheet++) {
        if (book->sheets.count == 1 || sheet->hidden || sj_sheet_is_empty(sheet))
            continue;
        SJ_TRY(suits(sheet, kind, reading, &score, error));
        rival = score > best ? NULL : score == best && score > 0 && !rival ? sheet : rival;
        *chosen = score > best ? sheet : *chosen;
        best = SJ_MAX(best, score);
        candidates++;
    }
    if (rival)
        return SJ_BAD_INPUT(error,
                            "%s and %s could both be the %s; choose, as in --format "
                            "\"%s:sheet=%.60s\"",
                            sj_sheet_label(*chosen).text, sj_sheet_label(rival).text, kind->name,
                            kind->format ? kind->format : "xlsx", (*chosen)->name);
    if (candidates > 1 && reading.noted)
        return sj_instance_add_note(reading.noted, error, "only %s is read, as the %s",
                                    sj_sheet_label(*chosen).text, kind->name);
    return SJSSP_OK;
}

sjssp_status sj_table_open_in(sj_table *t, const sj_book *book, const sj_table_kind *kind,
                              sj_reading reading, sjssp_error *error)
{
    begin(t, NULL, kind, reading);
    SJ_TRY_AT(sj_check_table_options(reading.format, &kind, 1, NULL, error), "format %s",
              kind->format ? kind->format : "csv");
    const char *name = sj_table_option(t, "sheet");
    const sj_sheet *sheet;
    SJ_TRY(name ? sj_book_find(book, name, &sheet, error)
                : choose_sheet(book, kind, reading, &sheet, error));
    return sj_table_open(t, sheet, kind, reading, error);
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
