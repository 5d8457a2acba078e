/* The rows of a schedule or of a progress report, from a table. */
#include "io/entries.h"
#include "io/table/cells.h"
#include "io/table/dating.h"
#include "io/table/messages.h"
#include "io/table/names.h"

/* Not a state of an operation: the row is about its machine. */
enum { DOWN = SJSSP_STATE_PAUSED + 1 };

static sjssp_state state_of(const char *text)
{
    static const char *const words[][8] = {
        {"planned", "open", "waiting", "released", "not started"},
        {"running", "started", "in progress", "active", "resumed"},
        {"finished", "done", "complete", "completed", "closed"},
        {"cancelled", "canceled"},
        {"skipped"},
        {"paused", "interrupted", "on hold", "suspended", "stopped", "partial", "unterbrochen"},
        {"down", "downtime", "breakdown", "absent"}};
    sj_phrase word = sj_folded(text);
    for (int32_t i = 0; i < SJ_COUNT(words); i++)
        if (sj_word_index(words[i], word.text) >= 0)
            return i;
    return -1;
}

static sjssp_status cell_state(const sj_table *t, int32_t row, sjssp_state *state,
                               sjssp_error *error)
{
    const char *text = sj_cell_text(t, row, SJ_COLUMN_STATE);
    *state = state_of(text);
    if (*state < 0 && *text)
        return SJ_BAD_CELL(
            t, row, SJ_COLUMN_STATE,
            "is not planned, running, paused, finished, cancelled, skipped or down; "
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

static sjssp_status read_down(sj_entries *entries, int32_t row, sjssp_error *error)
{
    sj_table *t = &entries->table;
    sj_down_entry down = {.unit = SJSSP_ALL_UNITS, .place = sj_row_line(t, row)};

    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_MACHINE, &down.machine, error));
    if (!down.machine)
        return SJ_BAD_CELL(t, row, SJ_COLUMN_STATE, "needs %s",
                           "the name of a machine or a person");
    SJ_TRY(cell_index(t, row, SJ_COLUMN_UNIT, &down.unit, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_START, &down.from, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_END, &down.to, NULL, error));
    sj_parsed end = sj_part_parse(t, sj_whole_cell(t, row, SJ_COLUMN_END));
    if (end.form == SJ_DATE && !end.date.timed) /* a day alone is down to its end */
        down.to += (double)SJ_DAY / t->reading.instance->dating.unit;
    return sj_entries_add_down(entries, down, error);
}

/* A saved plan gives paused work its planned times, and sums up its bookings as one. */
static sjssp_status read_work_left(sj_entries *entries, int32_t row, sj_entry *e,
                                   sjssp_error *error)
{
    const sj_table *t = &entries->table;
    sj_entry booked = sj_blank_entry;
    double scrap;
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_DONE, &e->done, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_SCRAP, &scrap, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_QUANTITY, &e->quantity, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_REMAINING, &e->remaining, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_BOOKED_START, &booked.start, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_BOOKED_END, &booked.end, NULL, error));
    e->done += fmax(scrap, 0);
    e->unplanned = sj_flag_of(sj_cell(t, row, SJ_COLUMN_UNPLANNED)) > 0;
    if (isnan(booked.start + booked.end))
        return SJSSP_OK;
    SJ_TRY(sj_cell_name(&entries->table, row, SJ_COLUMN_BOOKED_ON, &booked.machine, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_BOOKED_DONE, &booked.done, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_BOOKED_REMAINING, &booked.remaining, NULL, error));
    if (e->state == SJSSP_STATE_PAUSED && !isnan(e->remaining))
        booked.remaining = e->remaining;
    SJ_TRY(sj_entries_add_booking(entries, e, booked, error));
    booked = sj_blank_entry;
    booked.start = e->start;
    booked.done = e->done;
    booked.remaining = e->remaining;
    booked.as_of = e->as_of;
    booked.end = e->state == SJSSP_STATE_FINISHED ? e->end : NAN;
    return e->state == SJSSP_STATE_PAUSED || isnan(e->start)
               ? SJSSP_OK
               : sj_entries_add_booking(entries, e, booked, error);
}

/* These headings may well mean something else, such as a flag or a percentage. */
static sjssp_status vet_figures(sj_table *t, sjssp_error *error)
{
    static const sj_column columns[] = {SJ_COLUMN_DONE, SJ_COLUMN_SCRAP, SJ_COLUMN_REMAINING};
    for (const sj_column *c = columns; c < columns + SJ_COUNT(columns); c++) {
        if (!sj_table_has(t, *c) || sj_is_named(t, *c))
            continue;
        bool suits = !strchr(sj_table_heading(t, t->column[*c].position), '%');
        for (int32_t row = 0; suits && row < t->rows; row++) {
            sj_form form = sj_part_parse(t, sj_whole_cell(t, row, *c)).form;
            suits = form != SJ_MALFORMED && form != SJ_DATE && !strchr(sj_cell(t, row, *c), '%');
        }
        if (!suits)
            sj_table_drop(t, *c);
    }
    if (!sj_table_has(t, SJ_COLUMN_DONE)) {
        sj_table_drop(t, SJ_COLUMN_SCRAP);
        sj_table_drop(t, SJ_COLUMN_QUANTITY);
    } else {
        SJ_TABLE_NOTE(t, "%s is taken for the pieces of each booking, which are added up",
                      sj_column_place(t, SJ_COLUMN_DONE).text);
    }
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
    if (t->reading.instance->network.weighs_earliness)
        SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_NOT_BEFORE, &e->not_before, NULL, error));
    /* Beside a plan's own times and state, the actual times are the newer. */
    if (e->state < SJSSP_STATE_FINISHED && t->column[SJ_COLUMN_START].likeness == SJ_ACTUAL &&
        !isnan(e->start))
        e->state = -1;
    e->cancels = strcmp(sj_cell(t, row, SJ_COLUMN_JOB_CANCELLED), "yes") == 0;
    entries->now = fmax(entries->now, now);
    e->as_of = now;
    return read_work_left(entries, row, e, error);
}

#define COLUMNS                                                                                    \
    SJ_NEEDING(JOB), SJ_WITH(INDEX), SJ_WITH(STEP), SJ_WITH(OPERATION), SJ_WITH(UNIT),             \
        SJ_WITH(START), SJ_WITH(END), SJ_WITH(STATE), SJ_WITH(NOW), SJ_WITH(JOB_CANCELLED),        \
        SJ_WITH(MODE_INDEX), SJ_WITH(REMAINING), SJ_WITH(BOOKED_START), SJ_WITH(BOOKED_END),       \
        SJ_WITH(BOOKED_ON), SJ_WITH(BOOKED_DONE), SJ_WITH(BOOKED_REMAINING), SJ_WITH(UNPLANNED),   \
        SJ_WITH(NOT_BEFORE)

/* A table that reports only downtime needs no column of jobs. */
static sjssp_status open_table(sj_table *t, const sj_book *book, bool schedule, sj_reading reading,
                               sjssp_error *error)
{
    static const char *const match[] = {"match", NULL};
    static const sj_table_kind kinds[] = {
        {"progress",
         NULL,
         {COLUMNS, SJ_WITH(MACHINE), SJ_WITH(DONE), SJ_WITH(SCRAP), SJ_WITH(QUANTITY)},
         .options = match,
         .actuals = true},
        {"schedule", NULL, {COLUMNS, SJ_NEEDING(MACHINE)}, .options = match},
        {"progress",
         NULL,
         {SJ_NEEDING(MACHINE), SJ_NEEDING(STATE), SJ_GUESSING(START), SJ_GUESSING(END),
          SJ_WITH(UNIT)},
         .options = match,
         .actuals = true}};
    sjssp_status status = sj_table_open_in(t, book, &kinds[schedule], reading, error);
    if (status != SJSSP_ERROR_INPUT || schedule)
        return status;
    sj_table other = {0};
    sjssp_status second = sj_table_open_in(&other, book, &kinds[2], reading, NULL);
    bool down = second == SJSSP_OK;
    for (int32_t row = 0; down && row < other.rows; row++)
        down = state_of(sj_cell_text(&other, row, SJ_COLUMN_STATE)) == DOWN;
    sj_table_free(down ? t : &other);
    *t = down ? other : *t;
    return down ? SJSSP_OK : second == SJSSP_ERROR_MEMORY ? SJ_NO_MEMORY(error) : status;
}

static sjssp_status read_rows(sj_entries *entries, const sj_book *book, bool schedule,
                              sj_reading reading, sjssp_error *error)
{
    sj_table *t = &entries->table;
    SJ_TRY(open_table(t, book, schedule, reading, error));
    SJ_TRY(vet_figures(t, error));
    if (!schedule && !sj_table_has(t, SJ_COLUMN_STATE) && !sj_table_has(t, SJ_COLUMN_END))
        return sj_table_lacks(t, SJ_COLUMN_END, error);
    sj_tally unbegun = {0};
    for (int32_t row = 0; row < t->rows; row++) {
        sj_entry entry = sj_blank_entry;
        if (state_of(sj_cell_text(t, row, SJ_COLUMN_STATE)) == DOWN) {
            SJ_TRY(read_down(entries, row, error));
            continue;
        }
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
