/* Values that a table spreads over two columns: a day and a time, or a length and its unit. */
#include "io/table/open.h"

#include "io/table/messages.h"

#include <stdio.h>

/* The first text in a column. */
static const char *sample(const sj_table *t, int32_t position)
{
    const char *cell = "";
    for (int32_t row = 0; !*cell && row < t->rows; row++)
        cell = sj_cell_at(t, row, position);
    return cell;
}

static bool is_day(const char *cell)
{
    sj_date date;
    return sj_date_parse(cell, SJ_ANY_ORDER, &date) != SJ_NO_DATE &&
           fmod(date.seconds, SJ_DAY) == 0;
}

static bool is_clock(const char *cell)
{
    sj_phrase dated;
    sj_date date;
    snprintf(dated.text, sizeof dated.text, "2000-01-01 %s", cell);
    return sj_date_parse(dated.text, SJ_ANY_ORDER, &date) == SJ_ONE_DATE;
}

static sj_likeness position_fit(const sj_table *t, int32_t position, sj_column column)
{
    sj_heading heading = sj_heading_of(sj_table_heading(t, position));
    return sj_table_fit(t, &heading, column);
}

/* An unused column that is headed like `c`, and whose cells are of a kind; or -1. */
static int32_t find_other_half(const sj_table *t, sj_column c, bool (*is_kind)(const char *))
{
    int32_t found = -1;
    bool actual = position_fit(t, t->column[c].position, c) == SJ_ACTUAL;
    for (int32_t i = sj_table_width(t) - 1; i >= 0; i--) {
        sj_likeness like = position_fit(t, i, c);
        if (like != SJ_UNLIKE && (like == SJ_ACTUAL) == actual &&
            sj_column_at(t, i) == SJ_COLUMN_COUNT && is_kind(sample(t, i)))
            found = i;
    }
    return found;
}

/*
 * Find the day for a start or end that is only a time of day. Exports from time clocks have one day
 * for the whole row, under any heading.
 */
static sjssp_status find_row_day(const sj_table *t, sj_column c, int32_t *day, sjssp_error *error)
{
    int32_t count = 0;
    *day = t->column[SJ_COLUMN_DAY].position;
    if (*day >= 0)
        return SJSSP_OK;
    for (int32_t i = 0; i < sj_table_width(t); i++) {
        if (sj_column_at(t, i) < SJ_COLUMN_COUNT || !is_day(sample(t, i)))
            continue;
        *day = i;
        count++;
        if (strcmp(sj_heading_of(sj_table_heading(t, i)).whole.text, "date") == 0)
            return SJSSP_OK;
    }
    if (count < 2)
        return SJSSP_OK;
    return SJ_BAD_INPUT(
        error,
        "%s has no day, and several columns could give it; say which, as in --format %s=%d+%d",
        sj_column_place(t, c).text, sj_hint(t, sj_columns[c].key).text, *day + 1,
        t->column[c].position + 1);
}

static bool holds_units(const sj_table *t, sj_column c, int32_t position)
{
    sj_phrase heading = sj_heading_of(sj_table_heading(t, position)).whole;
    const char *cell = sample(t, position);
    bool headed = strstr(heading.text, "unit") || strstr(heading.text, "uom") ||
                  strstr(heading.text, "einheit");
    sj_phrase ratio;
    snprintf(ratio.text, sizeof ratio.text, "run (%s)", cell);
    sj_scale scale = sj_heading_of(ratio.text).scale;
    return headed && sj_column_at(t, position) == SJ_COLUMN_COUNT &&
           (sj_unit_seconds(cell, strlen(cell)) > 0 ||
            (c == SJ_COLUMN_RUN && (scale.rate || scale.pieces > 0)));
}

sjssp_status sj_find_partner(sj_table *t, sj_column c, sjssp_error *error)
{
    int32_t own = t->column[c].position;
    if (own < 0 || t->column[c].partner >= 0 || sj_columns[c].content < SJ_LENGTH ||
        c == SJ_COLUMN_DAY)
        return SJSSP_OK;
    if (sj_columns[c].content == SJ_LENGTH) {
        t->column[c].partner = holds_units(t, c, own + 1) ? own + 1 : -1;
    } else if (is_day(sample(t, own))) {
        t->column[c].partner = find_other_half(t, c, is_clock);
    } else if (is_clock(sample(t, own))) {
        int32_t day = find_other_half(t, c, is_day);
        if (day < 0 && c == SJ_COLUMN_END && t->column[SJ_COLUMN_START].partner >= 0)
            day = t->column[SJ_COLUMN_START].position;
        if (day < 0 && (c == SJ_COLUMN_START || c == SJ_COLUMN_END))
            SJ_TRY(find_row_day(t, c, &day, error));
        t->column[c].position = day < 0 ? own : day;
        t->column[c].partner = day < 0 ? -1 : own;
    }
    return SJSSP_OK;
}

static const char *join(sj_table *t, int32_t row, sj_column c)
{
    const char *first = sj_cell_at(t, row, t->column[c].position);
    const char *second = sj_cell_at(t, row, t->column[c].partner);
    bool moment = sj_columns[c].content >= SJ_MOMENT;
    if (!*second) /* a row's day is no time by itself */
        return moment && sj_shares_day(t) && (c == SJ_COLUMN_START || c == SJ_COLUMN_END) ? ""
                                                                                          : first;
    if (!*first)
        return sj_columns[c].content == SJ_LENGTH ? "" : second;
    const char *midnight = moment ? strstr(first, "00:00") : NULL;
    int length =
        (int)(midnight && midnight > first ? (size_t)(midnight - first - 1) : strlen(first));
    size_t size = (size_t)length + strlen(second) + 2;
    char *text = sj_arena_alloc(&t->memory, size, 1, true);
    if (text)
        snprintf(text, size, "%.*s %s", length, first, second);
    return text;
}

sjssp_status sj_join_cells(sj_table *t, sjssp_error *error)
{
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        t->column[c].joined =
            t->column[c].partner < 0 ? NULL : SJ_ARRAY(&t->memory, const char *, t->rows);
        for (int32_t row = 0; t->column[c].joined && row < t->rows; row++)
            t->column[c].joined[row] = join(t, row, c);
    }
    return t->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
