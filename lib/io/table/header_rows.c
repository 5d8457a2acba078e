/*
 * Headers of two rows: a heading over several columns, as "Time (min)" over "Setup" and "Run", or a
 * row of units below the headings.
 */
#include "io/table/messages.h"
#include "io/table/names.h"
#include "io/table/open.h"

#include <stdio.h>

static sj_likeness best_fit(const sj_table *t, const char *text)
{
    sj_heading heading = sj_heading_of(text);
    sj_likeness best = SJ_UNLIKE;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        const char *given = t->kind->use[c] ? sj_table_option(t, sj_columns[c].key) : NULL;
        if (given && *given && strcmp(given, text) == 0)
            return SJ_SAME;
        sj_likeness own = t->kind->use[c] ? sj_table_fit(t, &heading, c) : SJ_UNLIKE;
        best = SJ_MAX(best, own);
    }
    return best;
}

/* The heading over a position. CSV shows one that spans several columns only in the first. */
static const char *heading_over(const sj_table *t, int32_t upper, int32_t position)
{
    const sj_cell_grid *grid = &t->grid;
    while (position > 0 && !*sj_grid_cell(grid, upper, position) &&
           (t->sheet->text ? *sj_grid_cell(grid, upper + 1, position) != '\0'
                           : sj_grid_type(grid, upper, position) == SJ_MERGED_CELL))
        position--;
    const char *cell = sj_grid_cell(grid, upper, position);
    /* One that stands alone at the left is a title, whatever it spans. */
    bool title = position == 0 && strcmp(cell, sj_grid_cell(grid, upper + 1, 0)) != 0 &&
                 *sj_grid_cell(grid, upper + 1, 0) && t->header > upper;
    return title ? "" : cell;
}

/* Where the scale begins in a heading that has one: at its bracket, or else at its last word. */
static const char *scale_text(const char *heading)
{
    const char *bracket = strpbrk(heading, "(["), *space = strrchr(heading, ' ');
    return bracket ? bracket : space ? space + 1 : heading;
}

static bool has_scale(const char *text)
{
    sj_scale scale = sj_heading_of(text).scale;
    return scale.unit || scale.clock;
}

static sj_phrase join_headings(const sj_table *t, int32_t record, int32_t position)
{
    const char *upper = heading_over(t, record, position),
               *lower = sj_grid_cell(&t->grid, record + 1, position);
    sj_phrase both, out;
    int32_t unit = sj_unit_seconds(lower, strlen(lower));
    bool adds =
        *lower && !sj_is_missing(lower) && !(unit && unit == sj_heading_of(upper).scale.unit);
    snprintf(out.text, sizeof out.text, "%s", adds || !*upper ? lower : upper);
    if (!*upper || !adds || strcmp(upper, lower) == 0)
        return out;
    snprintf(both.text, sizeof both.text, "%.90s %.90s", upper, lower);
    sj_likeness alone = best_fit(t, lower), joint = best_fit(t, both.text);
    bool is_unit = !has_scale(upper) && has_scale(both.text) && lower == scale_text(lower);
    if (is_unit || (joint > SJ_UNLIKE && joint >= alone))
        return both;
    bool spans = upper != sj_grid_cell(&t->grid, record, position) ||
                 upper == heading_over(t, record, position + 1);
    if (alone == SJ_UNLIKE && !spans && t->header == record) { /* a remark below a heading */
        snprintf(out.text, sizeof out.text, "%s", upper);
        return out;
    }
    if (has_scale(upper) && !has_scale(lower))
        snprintf(out.text, sizeof out.text, "%.120s %s%.60s%s", lower,
                 strpbrk(upper, "([") ? "" : "(", scale_text(upper),
                 strpbrk(upper, "([") ? "" : ")");
    return out;
}

/* The row below is part of the header if it has no numbers, and no names of its own. */
static bool continues_below(const sj_table *t)
{
    int32_t lower = t->header + 1;
    if (lower + 1 >= t->grid.records.count)
        return false;
    bool any = false, lettered = false;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        int32_t position = t->column[c].position;
        const char *cell = sj_grid_cell(&t->grid, lower, position);
        if (position < 0 || !sj_kind_takes(t->kind, c, SJ_REQUIRED_COLUMN))
            continue;
        if (*cell && strcmp(cell, sj_table_heading(t, position)) != 0)
            return false;
        any = true;
    }
    for (int32_t i = 0; i < t->grid.records.at[lower].count; i++) {
        const char *cell = sj_grid_cell(&t->grid, lower, i);
        if (*cell >= '0' && *cell <= '9')
            return false;
        lettered |= cell[strspn(cell, "-=_")] && strcmp(cell, sj_table_heading(t, i)) != 0;
    }
    return any && lettered;
}

/* The row above is part of it if it changes what some heading means. */
static bool continues_above(const sj_table *t)
{
    int32_t upper = t->header - 1;
    if (upper < 0 || t->grid.records.at[upper].line + 1 != t->grid.records.at[t->header].line)
        return false;
    for (int32_t i = 0; i < sj_table_width(t); i++) {
        const char *own = sj_table_heading(t, i);
        sj_phrase joined = join_headings(t, upper, i);
        if (strcmp(joined.text, own) != 0 &&
            (best_fit(t, joined.text) > SJ_UNLIKE || (!t->sheet->text && has_scale(joined.text))))
            return true;
    }
    return false;
}

sjssp_status sj_join_header_rows(sj_table *t, bool *joined, sjssp_error *error)
{
    int32_t upper = continues_below(t) ? t->header : continues_above(t) ? t->header - 1 : -1;
    *joined = upper >= 0;
    if (!*joined)
        return SJSSP_OK;
    sj_cell_grid *grid = &t->grid;
    sj_record top = grid->records.at[upper], header = grid->records.at[upper + 1];
    header.first = grid->cells.count;
    header.count = SJ_MAX(top.count, header.count);
    header.width = SJ_MAX(top.width, header.width);
    for (int32_t i = 0; i < header.count; i++) {
        sj_phrase both = join_headings(t, upper, i);
        const char *cell = sj_table_copy(t, both.text);
        if (!cell || !SJ_RESERVE(grid->cells) || !SJ_RESERVE(grid->types))
            return SJ_NO_MEMORY(error);
        SJ_PUSH(grid->cells) = cell;
        if (!t->sheet->text)
            SJ_PUSH(grid->types) = SJ_TEXT_CELL;
    }
    grid->records.at[t->header = upper + 1] = header;
    return sj_table_add_note(t, error, "the header is %s together with the next",
                             sj_line_place(t, top.line).text);
}
