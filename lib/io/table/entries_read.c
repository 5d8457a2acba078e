/* The rows of a schedule or of a progress report, from a table. */
#include "io/entries.h"
#include "io/table/cells.h"
#include "io/table/dating.h"
#include "io/table/messages.h"
#include "io/table/names.h"

#include <stdio.h>

static sjssp_status cell_state(const sj_table *t, int32_t row, sjssp_state *state,
                               sjssp_error *error)
{
    static const char *const words[][6] = {
        {"planned", "open", "waiting", "released", "not started"},
        {"running", "started", "in progress", "active"},
        {"finished", "done", "complete", "completed", "closed"},
        {"cancelled", "canceled"},
        {"skipped"}};
    sj_phrase word;
    snprintf(word.text, sizeof word.text, "%s", sj_cell_text(t, row, SJ_COLUMN_STATE));
    sj_fold_case(word.text);
    for (int32_t i = 0; i < SJ_COUNT(words); i++)
        *state = sj_word_index(words[i], word.text) >= 0 ? i : *state;
    if (*state < 0 && *word.text)
        return SJ_BAD_CELL(
            t, row, SJ_COLUMN_STATE,
            "is not planned, running, finished, cancelled or skipped; "
            "with --format %s= the column is left out, and any row with an end counts as finished",
            sj_hint(t, "state").text);
    return SJSSP_OK;
}

static sjssp_status cell_index(const sj_table *t, int32_t row, sj_column column, int32_t *index,
                               sjssp_error *error)
{
    double number;
    SJ_TRY(sj_cell_value(t, row, column, &number, NULL, error));
    if (isnan(number))
        return SJSSP_OK;
    if (number < 0 || number > INT32_MAX || number != floor(number))
        return SJ_BAD_INPUT(error, "%s must be a whole number from 0 up",
                            sj_cell_place(t, row, column).text);
    *index = (int32_t)number;
    return SJSSP_OK;
}

static sjssp_status read_entry(sj_entries *entries, int32_t row, sj_entry *e, sjssp_error *error)
{
    sj_table *t = &entries->table;
    double now;
    e->place = sj_row_line(t, row);
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_JOB, &e->job, error));
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_MACHINE, &e->machine, error));
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_OPERATION, &e->operation, error));
    SJ_TRY(cell_index(t, row, SJ_COLUMN_INDEX, &e->index, error));
    SJ_TRY(cell_index(t, row, SJ_COLUMN_UNIT, &e->unit, error));
    SJ_TRY(cell_index(t, row, SJ_COLUMN_MODE_INDEX, &e->mode, error));
    SJ_TRY(cell_state(t, row, &e->state, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_STEP, &e->step, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_START, &e->start, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_END, &e->end, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_NOW, &now, NULL, error));
    /* Beside a plan's own times and state, the actual times are the newer. */
    if (e->state < SJSSP_STATE_FINISHED && t->column[SJ_COLUMN_START].likeness == SJ_ACTUAL &&
        !isnan(e->start))
        e->state = -1;
    e->cancels = strcmp(sj_cell(t, row, SJ_COLUMN_JOB_CANCELLED), "yes") == 0;
    entries->now = fmax(entries->now, now);
    return SJSSP_OK;
}

#define COLUMNS                                                                                    \
    SJ_NEEDING(JOB), SJ_WITH(INDEX), SJ_WITH(STEP), SJ_WITH(OPERATION), SJ_WITH(UNIT),             \
        SJ_WITH(START), SJ_WITH(END), SJ_WITH(STATE), SJ_WITH(NOW), SJ_WITH(JOB_CANCELLED),        \
        SJ_WITH(MODE_INDEX)

static sjssp_status read_rows(sj_entries *entries, const sj_book *book, bool schedule,
                              sj_reading reading, sjssp_error *error)
{
    static const char *const match[] = {"match", NULL};
    static const sj_table_kind kinds[] = {
        {"progress", NULL, {COLUMNS, SJ_WITH(MACHINE)}, .actuals = true},
        {"schedule", NULL, {COLUMNS, SJ_NEEDING(MACHINE)}, match}};
    sj_table *t = &entries->table;
    SJ_TRY(sj_table_open_in(t, book, &kinds[schedule], reading, error));
    if (!schedule && !sj_table_has(t, SJ_COLUMN_STATE) && !sj_table_has(t, SJ_COLUMN_END))
        return sj_table_lacks(t, SJ_COLUMN_END, error);
    sj_tally unbegun = {0};
    for (int32_t row = 0; row < t->rows; row++) {
        sj_entry entry = sj_blank_entry;
        SJ_TRY(read_entry(entries, row, &entry, error));
        if (!schedule && entry.state == SJSSP_STATE_PLANNED && !isnan(entry.start) &&
            !sj_table_has(t, SJ_COLUMN_INDEX))
            sj_tally_line(&unbegun, entry.place);
        SJ_TRY(sj_entries_add(entries, entry, error));
    }
    SJ_TRY(sj_note_tally(
        t, unbegun,
        "rows with a start whose state says that they have not begun, which is what counts", NULL,
        error));
    return sj_note_table(t, error);
}

sjssp_status sj_entries_of_table(sj_entries *entries, sj_input input, bool schedule,
                                 const sjssp_instance *instance, sjssp_instance *noted,
                                 sjssp_error *error)
{
    entries->now = NAN;
    sjssp_status status = read_rows(entries, input.book, schedule,
                                    (sj_reading){input.format, instance, noted}, error);
    return sj_in_sheet(status, entries->table.sheet, error);
}
