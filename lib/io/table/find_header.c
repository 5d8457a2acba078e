/*
 * Finding a table's delimiter and its header, which may stand below rows of titles. Each of the
 * first rows is tried with each delimiter, and the one that names the most columns wins.
 */
#include "io/table/messages.h"
#include "io/table/open.h"

#include <stdio.h>

enum { MOST_TITLE_ROWS = 60, MOST_TITLE_BYTES = 1 << 20 };

/* How well a record serves as the header. The positions that it gives go into the table. */
typedef struct match {
    int32_t tie[SJ_COLUMN_COUNT]; /* another position that fits as well, or -1 */
    int32_t score;
} match;

static int32_t position_by_number(const char *given)
{
    double number;
    return sj_parse_number(given, strlen(given), &number) && number >= 1 &&
                   number < SJ_MOST_ITEMS && number == floor(number)
               ? (int32_t)number - 1
               : -1;
}

/* A column's position or -1, by the name that is `given`, or else by a fit of at least `least`. */
static int32_t find_column(sj_table *t, const sj_heading *row, sj_column c, const char *given,
                           sj_likeness least, match *m)
{
    if (given && position_by_number(given) >= 0)
        return position_by_number(given);
    sj_heading name = sj_heading_of(given ? given : "");
    int32_t found = -1;
    for (int32_t i = 0; row[i].cell; i++) {
        sj_likeness like = given ? sj_heading_match(&row[i], &name) : sj_table_fit(t, &row[i], c);
        if (like < least || (!given && sj_column_at(t, i) < SJ_COLUMN_COUNT))
            continue;
        bool ties = found >= 0 && like == least;
        m->tie[c] = ties ? i : -1;
        found = ties ? found : i;
        t->column[c].likeness = least = like;
    }
    /* A row of data may hold a word that is a guess, so those count for less than all others. */
    int32_t worth = sj_kind_takes(t->kind, c, SJ_REQUIRED_COLUMN) ? SJ_COLUMN_COUNT : 1;
    m->score += found < 0 ? 0 : least == SJ_GUESS ? worth : 2 * worth;
    return found;
}

static void match_named(sj_table *t, const sj_heading *row, sj_column c, const char *given,
                        match *m)
{
    sj_found *found = &t->column[c];
    found->position = find_column(t, row, c, given, SJ_GUESS, m);
    const char *plus = strchr(given, '+');
    if (found->position < 0 && plus) {
        sj_phrase first;
        snprintf(first.text, sizeof first.text, "%.*s", (int)(plus - given), given);
        found->partner = find_column(t, row, c, plus + 1, SJ_GUESS, m);
        found->position = found->partner < 0 ? -1 : find_column(t, row, c, first.text, SJ_GUESS, m);
    }
    found->likeness = SJ_SAME;
    if (found->position < 0)
        sj_table_drop(t, c);
}

/* A heading that the user names for all tables of an input need not be in each of them. */
static bool is_binding(const sj_table *t, sj_column c)
{
    const char *given = sj_table_option(t, sj_columns[c].key);
    return given && (!t->reading.several || !*given ||
                     given != sj_spec_value(t->reading.format, sj_columns[c].key));
}

/* The user's own names go first, so that no other column takes them, and guesses go last. */
static sjssp_status match_record(sj_table *t, int32_t record, match *m, sjssp_error *error)
{
    int32_t count = record < 0 ? 0 : SJ_MIN(t->grid.records.at[record].count, SJ_MOST_COLUMNS);
    sj_heading *row = sj_alloc((size_t)count + 1, sizeof *row); /* ends with a null cell */
    if (!row)
        return SJ_NO_MEMORY(error);
    for (int32_t i = 0; i < count; i++)
        row[i] = sj_heading_of(sj_grid_cell(&t->grid, record, i));
    m->score = 0;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        const char *given = t->kind->use[c] ? sj_table_option(t, sj_columns[c].key) : NULL;
        sj_table_drop(t, c);
        m->tie[c] = -1;
        if (given)
            match_named(t, row, c, given, m);
    }
    for (sj_likeness least = SJ_ALIAS; least >= SJ_GUESS; least--)
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
            if (t->kind->use[c] && !sj_table_has(t, c) && !is_binding(t, c))
                t->column[c].position = find_column(t, row, c, NULL, least, m);
    sj_free(row);
    return SJSSP_OK;
}

typedef struct candidate {
    char delimiter;
    int32_t record;
    int64_t score;
} candidate;

/*
 * Score each of the grid's first records as the header. What counts is the columns that it names,
 * then whether it is as wide as the widest record, then how many records have the same width.
 */
static sjssp_status consider(sj_table *t, char delimiter, candidate *best, sjssp_error *error)
{
    const sj_record *records = t->grid.records.at;
    int32_t count = SJ_MIN(t->grid.records.count, MOST_TITLE_ROWS), widest = 0, alike = 0;
    for (int32_t r = 0; r < count; r++) {
        widest = records[r].count > records[widest].count ? r : widest;
        alike += records[r].width > 1 && records[r].width == records[count - 1].width;
    }
    for (int32_t r = 0; r < count; r++) {
        bool full = records[r].width == records[widest].width &&
                    2 * records[r].count > records[widest].count;
        match m;
        SJ_TRY(match_record(t, r, &m, error));
        int64_t score =
            ((int64_t)m.score * 2 + (full && alike > 0)) * (MOST_TITLE_ROWS + 1) + alike;
        if (score > best->score)
            *best = (candidate){delimiter, r, score};
    }
    return SJSSP_OK;
}

/* The first records of a text may end in the middle of one, so only a lack of memory is an error.
 */
static sjssp_status split_start(sj_table *t, char delimiter, sjssp_error *error)
{
    const char *text = t->sheet->text, *end = memchr(text, 0, MOST_TITLE_BYTES);
    sj_grid_free(&t->grid);
    return sj_csv_split(&t->grid, text, end ? (size_t)(end - text) : MOST_TITLE_BYTES, delimiter,
                        MOST_TITLE_ROWS, NULL) == SJSSP_ERROR_MEMORY
               ? SJ_NO_MEMORY(error)
               : SJSSP_OK;
}

static sjssp_status fill_grid(sj_table *t, bool probing, candidate *best, sjssp_error *error)
{
    const char *text = t->sheet->text;
    if (!text)
        return sj_grid_borrow(&t->grid, &t->sheet->grid) ? consider(t, 0, best, error)
                                                         : SJ_NO_MEMORY(error);
    /* A spreadsheet may name its delimiter on a first line, which then counts as a title. */
    if (!t->dialect.delimiter && strncmp(text, "sep=", 4) == 0 && text[4] && text[5] == '\n')
        t->dialect.delimiter = text[4];
    const char given[] = {t->dialect.delimiter, '\0'}, *delimiters = *given ? given : "\t;|,";
    best->delimiter = *delimiters;
    for (const char *d = delimiters; *d; d++) {
        /* Those that the text lacks all give one column, so the first can stand for them. */
        if (d > delimiters && !strchr(text, *d) && !strchr(text, *delimiters))
            continue;
        SJ_TRY(split_start(t, *d, error));
        SJ_TRY(consider(t, *d, best, error));
    }
    t->dialect.delimiter = best->delimiter;
    if (probing)
        return split_start(t, best->delimiter, error);
    sj_grid_free(&t->grid);
    return sj_csv_split(&t->grid, text, strlen(text), best->delimiter,
                        SJ_MOST_ITEMS + MOST_TITLE_ROWS + 1, error);
}

/* If all columns are given by number, the first row may be data. A number in it shows that. */
static bool holds_data(const sj_table *t, int32_t record, const match *m)
{
    for (sj_column c = 0; m->score == 0 && c < SJ_COLUMN_COUNT; c++) {
        const char *cell = sj_grid_cell(&t->grid, record, t->column[c].position);
        if (sj_columns[c].content != SJ_TEXTUAL && *cell >= '0' && *cell <= '9')
            return true;
    }
    return false;
}

/* Exports have many extra columns, so a tie is no error if the table can do without the column. */
static sjssp_status settle_tie(sj_table *t, sj_column c, int32_t tie, sjssp_error *error)
{
    const sj_found *found = &t->column[c];
    bool describes =
        c == SJ_COLUMN_OPERATION || (c == SJ_COLUMN_QUANTITY && !sj_table_has(t, SJ_COLUMN_RUN));
    if (tie < 0 || found->partner >= 0 || (describes && found->likeness != SJ_SAME))
        return SJSSP_OK;
    bool doubtful = found->likeness == SJ_GUESS || c == SJ_COLUMN_TOTAL ||
                    (sj_kind_takes(t->kind, c, SJ_TENTATIVE) && found->likeness != SJ_SAME);
    sj_heading one = sj_heading_of(sj_table_heading(t, found->position)),
               other = sj_heading_of(sj_table_heading(t, tie));
    if (c == SJ_COLUMN_DURATION && sj_heading_is(&one, " hours ") &&
        sj_heading_is(&other, " minutes "))
        return SJ_BAD_INPUT(error,
                            "%s and %s may be two parts of one time, which must then be one "
                            "column; if each is the whole time, choose with --format %s=%d",
                            sj_column_place(t, c).text, sj_position_place(t, tie).text,
                            sj_hint(t, "duration").text, tie + 1);
    sjssp_error why;
    sj_error_set(&why, SJSSP_ERROR_INPUT,
                 "%s: %s and %s could both be the %s; choose, as in --format %s=%d",
                 sj_line_place(t, t->grid.records.at[t->header].line).text,
                 sj_column_place(t, c).text, sj_position_place(t, tie).text, sj_columns[c].key,
                 sj_hint(t, sj_columns[c].key).text, found->position + 1);
    if (!doubtful || sj_kind_takes(t->kind, c, SJ_REQUIRED_COLUMN))
        return SJ_BAD_INPUT(error, "%s", why.message);
    sj_table_drop(t, c);
    return sj_table_add_note(t, error, "%s", why.message);
}

static sjssp_status adopt(sj_table *t, const match *m, sjssp_error *error)
{
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        sj_found *found = &t->column[c];
        bool wanted =
            (sj_kind_takes(t->kind, c, SJ_REQUIRED_COLUMN) && !t->kind->may_be_wide) ||
            (t->kind->use[c] && is_binding(t, c) && *sj_table_option(t, sj_columns[c].key));
        if (found->position < 0
                ? wanted
                : SJ_MAX(found->position, found->partner) >=
                      (t->header >= 0 ? t->grid.records.at[t->header].width : SJ_MOST_COLUMNS))
            return sj_table_lacks(t, c, error);
        t->was_named[c] = sj_is_named(t, c);
        SJ_TRY(sj_find_partner(t, c, error));
        SJ_TRY(settle_tie(t, c, m->tie[c], error));
        found->scale = sj_heading_of(sj_table_heading(t, found->position)).scale;
        if (sj_columns[c].content < SJ_LENGTH)
            found->scale = (sj_scale){.percent = found->scale.percent};
    }
    for (sj_column c = SJ_COLUMN_SD; c <= SJ_COLUMN_MAX; c++)
        if (!t->column[c].scale.unit)
            t->column[c].scale.unit = t->column[SJ_COLUMN_DURATION].scale.unit;
    return SJSSP_OK;
}

sjssp_status sj_header_find(sj_table *t, bool probing, sjssp_error *error)
{
    enum { GUESS, YES, NO };
    static const char *const answers[] = {"auto", "yes", "no", NULL};
    int32_t header;
    SJ_TRY(sj_table_choice(t, "header", answers, &header, error));
    candidate best = {.score = -1};
    SJ_TRY(fill_grid(t, probing, &best, error));
    if (t->grid.records.count == 0)
        return SJ_BAD_INPUT(error, "every cell of the table is empty");
    for (const sj_record *r = t->grid.records.at; r != SJ_END(t->grid.records); r++)
        SJ_TRY_AT(sj_check_limit("columns", (size_t)r->count, SJ_MOST_COLUMNS, error), "line %d",
                  r->line);
    match m;
    SJ_TRY(match_record(t, header == NO ? -1 : best.record, &m, error));
    bool headless = header == NO || (header == GUESS && holds_data(t, best.record, &m));
    bool joined = false;
    t->header = headless ? -1 : best.record;
    if (!headless)
        SJ_TRY(sj_join_header_rows(t, &joined, error));
    if (joined)
        SJ_TRY(match_record(t, t->header, &m, error));
    t->first = t->header + 1;
    t->rows = t->grid.records.count - t->first;
    for (int32_t r = 0; r < t->header - joined; r++)
        sj_tally_line(&t->titles, t->grid.records.at[r].line);
    SJ_TRY(sj_check_limit("rows", (size_t)t->rows, SJ_MOST_ITEMS, error));
    return probing ? SJSSP_OK : adopt(t, &m, error);
}
