/* Telling the user how a table's columns, rows and cells were taken. */
#include "io/table/dating.h"
#include "io/table/messages.h"
#include "io/table/names.h"

#include <stdio.h>

/* Headings that may mean a column, but as often mean something else. */
static const char *const doubtful[SJ_COLUMN_COUNT] = {
    [SJ_COLUMN_SETUP] = " changeover changeovertime prep preptime preparation ",
    [SJ_COLUMN_RELEASE] = " start startdate plannedstart materialeta eta ",
    [SJ_COLUMN_CENTRE_COUNT] = " capacity ",
    [SJ_COLUMN_BATCH] = " batchsize ",
    [SJ_COLUMN_HOURS] = " availability "};

/* Point out an unused column that may be one which the table lacks. */
static sjssp_status note_candidate(const sj_table *t, int32_t position, sjssp_error *error)
{
    sj_heading heading = sj_heading_of(sj_table_heading(t, position));
    sj_phrase place = sj_position_place(t, position);
    if (t->kind->use[SJ_COLUMN_WEIGHT] && !sj_table_has(t, SJ_COLUMN_WEIGHT) &&
        sj_heading_is(&heading, " priority prio priorität "))
        SJ_TABLE_NOTE(
            t, "%s is not used; if twice the number is twice as important, add --format %s=%d",
            place.text, sj_hint(t, "weight").text, position + 1);
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        if (!t->kind->use[c] || sj_table_option(t, sj_columns[c].key))
            continue;
        bool unguessed = !sj_kind_takes(t->kind, c, SJ_GUESSED) && t->kind->use[SJ_COLUMN_DUE] &&
                         sj_heading_is(&heading, sj_columns[c].guesses);
        bool rival = c == SJ_COLUMN_DURATION && !t->column[c].spread &&
                     sj_heading_fit(&heading, c) > SJ_UNLIKE;
        if (sj_table_has(t, c) ? rival : unguessed || sj_heading_is(&heading, doubtful[c]))
            SJ_TABLE_NOTE(t, "%s is not used; if it means \"%s\", add --format %s=%d", place.text,
                          sj_columns[c].key, sj_hint(t, sj_columns[c].key).text, position + 1);
    }
    return SJSSP_OK;
}

static sjssp_status note_scale(const sj_table *t, sj_column c, sjssp_error *error)
{
    sj_scale scale = t->column[c].scale;
    if (sj_columns[c].content > SJ_LENGTH &&
        sj_has_word(sj_table_heading(t, t->column[c].position), " utc gmt "))
        SJ_TABLE_NOTE(t, "in %s, a time is on the shop's clock unless it ends in Z",
                      sj_column_place(t, c).text);
    if (sj_columns[c].content != SJ_LENGTH)
        return SJSSP_OK;
    if (scale.unit == SJ_DAY && c != SJ_COLUMN_LAG && t->reading.instance->hours.shifts >= 0)
        SJ_TABLE_NOTE(t, "in %s, a day is 24 hours of work, and not one day's shifts",
                      sj_column_place(t, c).text);
    if (strpbrk(sj_table_heading(t, t->column[c].position), "([") && !scale.unit && !scale.clock)
        SJ_TABLE_NOTE(t, "%s names no known unit, so its numbers are taken as they are",
                      sj_column_place(t, c).text);
    sj_phrase letters = sj_heading_of(sj_table_heading(t, t->column[c].position)).whole;
    if (!scale.unit && t->reading.instance->dating.unit != SJ_HOUR &&
        t->reading.instance->dating.unit &&
        (strstr(letters.text, "hours") || strstr(letters.text, "hrs")))
        SJ_TABLE_NOTE(t, "%s is read in %ss; if it is in hours, end its heading in (h)",
                      sj_column_place(t, c).text, sj_unit_name(t->reading.instance->dating.unit));
    if (scale.foreign)
        SJ_TABLE_NOTE(t,
                      "%s is not measured in pieces, so the quantity is taken to be in the same "
                      "measure",
                      sj_column_place(t, c).text);
    return SJSSP_OK;
}

static bool is_worth_telling(const sj_table *t, sj_column c)
{
    sj_likeness likeness = t->column[c].likeness;
    return t->column[c].partner >= 0 ||
           (likeness != SJ_SAME &&
            (likeness != SJ_OWN_NAME ||
             (!t->reading.several && sj_kind_takes(t->kind, c, SJ_TENTATIVE))));
}

static sjssp_status note_columns(const sj_table *t, sjssp_error *error)
{
    sj_phrase taken = {""}, unused = {""}, shown = {""};
    int32_t width = 0;
    for (int32_t r = t->header; r >= 0 && r < t->first + t->rows; r++)
        width = SJ_MAX(width, t->grid.records.at[r].count);
    for (int32_t i = 0; i < width; i++) {
        const char *heading = sj_table_heading(t, i);
        sj_column c = sj_column_at(t, i);
        char lead[32];
        if (c < SJ_COLUMN_COUNT && !(t->claimed && t->claimed[i])) {
            snprintf(lead, sizeof lead, "%s from ", sj_columns[c].key);
            if (is_worth_telling(t, c))
                sj_list_item(&taken, lead, heading);
            SJ_TRY(note_scale(t, c, error));
        } else if (sj_is_unused(t, i) && (*heading || sj_holds_anything(t, i))) {
            snprintf(lead, sizeof lead, "number %d, ", i + 1);
            sj_list_item(t->shown && t->shown[i] ? &shown : &unused, *heading ? "" : lead, heading);
            SJ_TRY(note_candidate(t, i, error));
        }
    }
    if (*taken.text)
        SJ_TABLE_NOTE(t, "took %s", taken.text);
    if (*shown.text)
        SJ_TABLE_NOTE(t, "columns shown with their orders, but otherwise not used: %s", shown.text);
    if (*unused.text)
        SJ_TABLE_NOTE(t, "columns not used: %s", unused.text);
    return SJSSP_OK;
}

static sjssp_status note_sheet(const sj_table *t, sjssp_error *error)
{
    static const char *const recodings[] = {
        [SJ_GUESSED_1252] =
            "the text was read as Windows-1252; --format csv:encoding=1250 names another code page",
        [SJ_ALSO_UTF8] = "the text was read in the named encoding, though it is valid UTF-8 too",
        [SJ_MARK_PREVAILS] = "the text says that it is Unicode, so the named encoding is not used"};
    const sj_sheet *sheet = t->sheet;
    if (recodings[sheet->recoding])
        SJ_TABLE_NOTE(t, "%s", recodings[sheet->recoding]);
    if (sheet->hidden_rows > 0)
        SJ_TABLE_NOTE(t, "rows that are hidden or filtered out, and were read all the same: %d",
                      sheet->hidden_rows);
    return SJSSP_OK;
}

static sj_tally count_missing(const sj_table *t)
{
    sj_tally missing = {0};
    for (int32_t row = 0; row < t->rows; row++)
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
            if (sj_table_has(t, c) && *sj_cell(t, row, c) && !*sj_cell_text(t, row, c))
                sj_tally_line(&missing, sj_row_line(t, row));
    return missing;
}

static sj_tally count_merged(const sj_table *t)
{
    sj_tally merged = {0};
    for (int32_t row = 0; t->grid.types.count > 0 && row < t->rows; row++)
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
            if (sj_table_has(t, c) && sj_type_of_cell(t, row, c) == SJ_MERGED_CELL)
                sj_tally_line(&merged, sj_row_line(t, row));
    return merged;
}

sjssp_status sj_note_table(const sj_table *t, sjssp_error *error)
{
    if (!sj_table_has(t, SJ_COLUMN_INDEX)) /* which marks a table that the library wrote */
        SJ_TRY(note_columns(t, error));
    SJ_TRY(note_sheet(t, error));
    SJ_TRY(sj_note_tally(t, t->titles, "titles and repeated headers, passed over", NULL, error));
    SJ_TRY(sj_note_tally(t, t->totals, "rows of totals, passed over", NULL, error));
    SJ_TRY(sj_note_tally(t, count_missing(t), "cells such as NULL or #N/A, which count as empty",
                         NULL, error));
    SJ_TRY(sj_note_tally(t, count_merged(t),
                         "cells that are merged with one to their left, and count as empty", NULL,
                         error));
    SJ_TRY(sj_note_dates(t, error));
    return sj_note_names(t, error);
}
