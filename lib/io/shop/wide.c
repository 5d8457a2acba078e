/* Wide tables, which have a column for each machine, job, step or family. */
#include "io/shop/shop.h"

#include <stdio.h>

enum { AUTO, LONG, WIDE, WIDE_PER_PIECE, TRANSPOSED };

/* Numbers that an order has beside its times. */
static const char NO_MACHINES[] =
    " priority prio price cost costs value amount revenue margin id no nr num number index line "
    "row "
    "rank year week month day customer part item sum unit units lot batch level class status "
    "penalty plant delivery due date deadline lead total gesamt summe ";

typedef struct positions {
    int32_t at[SJ_MOST_COLUMNS], count;
} positions;

static bool is_blank(const sj_table *t, int32_t row, int32_t position)
{
    return !*sj_cell_at(t, row, position) || sj_is_missing(sj_cell_at(t, row, position));
}

/* At least half of its cells do, so that a stray word is refused and does not hide the column. */
static bool holds_lengths(const sj_table *t, int32_t position)
{
    int32_t votes = 0;
    for (int32_t row = 0; row < t->rows; row++) {
        const char *cell = sj_cell_at(t, row, position);
        sj_cell_parts parts;
        sj_date date;
        if (is_blank(t, row, position))
            continue;
        bool numeric = strchr("0123456789.=", *cell) ||
                       (strchr(cell, '(') && sj_split_estimate(cell, false, &parts));
        votes += numeric && sj_date_parse(cell, SJ_ANY_ORDER, &date) == SJ_NO_DATE ? 1 : -1;
    }
    return votes >= 0;
}

/* With `all`, any unused column that has a heading. */
static void find_values(const sj_table *t, bool all, positions *found)
{
    found->count = 0;
    for (int32_t i = 0; i < sj_table_width(t); i++) {
        sj_heading heading = sj_heading_of(sj_table_heading(t, i));
        if (*heading.cell && sj_is_unused(t, i) &&
            (all || (!sj_has_word(heading.cell, NO_MACHINES) && holds_lengths(t, i))))
            found->at[found->count++] = i;
    }
}

/* Whether a heading is a word of a list with a number, as in "Machine 2" or "Op 2 time (min)". */
static bool is_numbered(const sj_table *t, int32_t position, const char *words)
{
    sj_heading heading = sj_heading_of(sj_table_heading(t, position));
    const char *stem = heading.stem.text, *digits = strpbrk(heading.whole.text, "0123456789");
    return digits && (sj_is_listed(words, stem, strcspn(stem, "0123456789")) ||
                      sj_has_word(heading.cell, words));
}

static const char MACHINE_WORDS[] =
    " machine resource wc workcentre workcenter workstation station m ";

/* Numbered columns of machines that are no pairs, as with a setup between a machine and its time.
 */
static sjssp_status refuse_unpaired(const sj_table *t, const positions *pairs, sjssp_error *error)
{
    for (int32_t i = 0, next = 0; i < sj_table_width(t); i++) {
        bool paired = next < pairs->count && pairs->at[next] == i + 1;
        next += paired;
        if (!paired && is_numbered(t, i, MACHINE_WORDS) && !holds_lengths(t, i))
            return SJ_BAD_INPUT(
                error,
                "%s names machines, but no column of whole times, such as \"Time 1\", follows it; "
                "add one, or give each step a row",
                sj_position_place(t, i).text);
    }
    return SJSSP_OK;
}

static void find_pairs(const sj_table *t, positions *found)
{
    found->count = 0;
    for (int32_t i = 1; i < sj_table_width(t); i++)
        if (is_numbered(t, i - 1, MACHINE_WORDS) &&
            is_numbered(t, i, " time duration pt t p minutes hours "))
            found->at[found->count++] = i;
}

static sjssp_status find_repeat(const sj_table *t, sj_column column, bool *repeats,
                                sjssp_error *error)
{
    sj_names seen = {0};
    int32_t number = 0, row = 0;
    while (row < t->rows && (number = sj_names_add(&seen, sj_cell(t, row, column))) == row)
        row++;
    sj_names_free(&seen);
    *repeats = row < t->rows;
    return number < 0 ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static bool names_a_column(const sj_table *t, const positions *found)
{
    for (int32_t i = 0; i < found->count; i++) {
        sj_heading heading = sj_heading_of(sj_table_heading(t, found->at[i]));
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
            if (sj_heading_fit(&heading, c) != SJ_UNLIKE)
                return true;
    }
    return false;
}

static bool has_gaps(const sj_table *t, const positions *found)
{
    for (int32_t row = 0; row < t->rows; row++)
        for (int32_t i = 0; i < found->count; i++)
            if (is_blank(t, row, found->at[i]))
                return true;
    return false;
}

/* Whether the numbers are times by machine, and not the unknown columns of a long table. */
static sjssp_status looks_wide(const sj_table *t, sj_column rows, const positions *found,
                               bool *wide, sjssp_error *error)
{
    bool repeats;
    SJ_TRY(find_repeat(t, rows, &repeats, error));
    *wide = found->count >= 2 && t->column[SJ_COLUMN_DURATION].position < 0 &&
            !sj_table_has(t, SJ_COLUMN_RUN) &&
            (sj_table_has(t, SJ_COLUMN_STEP) ? found->count > 2 || has_gaps(t, found) : !repeats) &&
            (rows != SJ_COLUMN_MACHINE || !names_a_column(t, found));
    return SJSSP_OK;
}

static sjssp_status note_layout(const sj_table *t, const positions *found, bool by_machine,
                                sjssp_error *error)
{
    if (by_machine && !*sj_table_heading(t, 0) && !sj_table_option(t, "layout"))
        SJ_TABLE_NOTE(t,
                      "each row is taken as a job; if it is a machine, add --format %s=transposed",
                      sj_hint(t, "layout").text);
    sj_phrase names = {""};
    for (int32_t i = 0; i < found->count; i++)
        sj_list_item(&names, "", sj_table_heading(t, found->at[i]));
    return sj_table_add_note(t, error, "each of these columns is %s: %s",
                             !by_machine ? "a job, which visits the machines from top to bottom"
                             : sj_table_has(t, SJ_COLUMN_STEP)
                                 ? "a machine that a row's step may use"
                                 : "a machine, which the jobs visit from left to right",
                             names.text);
}

/* A matrix often has no heading over its first column, or one that tells of its cells. */
static void take_first_column(sj_table *t, sj_column column)
{
    int32_t position = 0;
    while (position + 1 < sj_table_width(t) && !sj_holds_anything(t, position))
        position++;
    if (sj_column_at(t, position) < SJ_COLUMN_COUNT)
        sj_table_drop(t, sj_column_at(t, position));
    t->column[column] = (sj_found){position, -1, SJ_SAME};
}

static sjssp_status choose_values(const sj_table *t, int32_t layout, bool has_quantity,
                                  sj_column *values, sjssp_error *error)
{
    sj_phrase hint = sj_hint(t, "layout");
    *values = layout == WIDE_PER_PIECE ? SJ_COLUMN_RUN : SJ_COLUMN_DURATION;
    if (layout == AUTO && has_quantity)
        return SJ_BAD_INPUT(
            error,
            "no column is headed \"machine\". If there is a column of times for each "
            "machine, add --format %s=wide, or %s=wide-per-piece if they are for one "
            "piece. Otherwise name the column with %s=HEADING, or add a table of routings",
            hint.text, hint.text, sj_hint(t, "machine").text);
    return SJSSP_OK;
}

sjssp_status sj_lengthen_routings(sj_table *t, bool has_quantity, sjssp_error *error)
{
    static const char *const layouts[] = {"auto",           "long",       "wide",
                                          "wide-per-piece", "transposed", NULL};
    int32_t layout;
    SJ_TRY(sj_table_choice(t, "layout", layouts, &layout, error));
    bool numbered_jobs = !*sj_table_heading(t, 0) && is_numbered(t, 1, " j job order ");
    if (t->header >= 0 && (layout == TRANSPOSED ||
                           (layout == AUTO && numbered_jobs && !sj_table_has(t, SJ_COLUMN_JOB))))
        take_first_column(t, SJ_COLUMN_MACHINE);
    bool by_machine = !sj_table_has(t, SJ_COLUMN_MACHINE);
    sj_column rows = sj_table_has(t, SJ_COLUMN_JOB) || !sj_table_has(t, SJ_COLUMN_PART)
                         ? SJ_COLUMN_JOB
                         : SJ_COLUMN_PART,
              values;
    if (layout == LONG || t->header < 0 || (!by_machine && sj_table_has(t, rows)))
        return layout <= LONG
                   ? SJSSP_OK
                   : SJ_BAD_INPUT(error,
                                  "a wide table has a header, and no column for the machine");
    if (by_machine && !sj_table_has(t, rows) && (layout != AUTO || !*sj_table_heading(t, 0)))
        take_first_column(t, rows);
    if (by_machine && !sj_table_has(t, rows))
        return SJSSP_OK;
    positions found;
    find_pairs(t, &found);
    if (by_machine)
        SJ_TRY(refuse_unpaired(t, &found, error));
    bool paired = found.count > 0 && by_machine, wide = paired || layout != AUTO;
    if (!paired)
        find_values(t, false, &found);
    if (!wide)
        SJ_TRY(looks_wide(t, by_machine ? rows : SJ_COLUMN_MACHINE, &found, &wide, error));
    if (!wide || found.count == 0)
        return SJSSP_OK;
    SJ_TRY(choose_values(t, layout, has_quantity, &values, error));
    if (!paired)
        SJ_TRY(note_layout(t, &found, by_machine, error));
    sj_table_drop(t, SJ_COLUMN_DURATION);
    sj_table_drop(t, SJ_COLUMN_TOTAL);
    return sj_table_unpivot(t, found.at, found.count, by_machine ? SJ_COLUMN_MACHINE : rows, values,
                            paired ? SJ_PAIRED : SJ_NONZERO, error);
}

static sjssp_status copy_machines(sj_table *t, sj_table *machines, sjssp_error *error)
{
    positions found;
    if (machines->rows != t->rows || sj_table_width(machines) != sj_table_width(t))
        return SJ_BAD_INPUT(error, "it has %d rows of %d cells, but %s has %d of %d", t->rows,
                            sj_table_width(t), sj_sheet_label(machines->sheet).text, machines->rows,
                            sj_table_width(machines));
    take_first_column(t, SJ_COLUMN_JOB);
    int32_t job = t->column[SJ_COLUMN_JOB].position;
    for (int32_t row = 0; row < t->rows; row++)
        if (strcmp(sj_cell_at(t, row, job), sj_cell_at(machines, row, job)) != 0)
            return SJ_BAD_CELL(t, row, SJ_COLUMN_JOB, "is not the job of the same row in %s",
                               sj_sheet_label(machines->sheet).text);
    find_values(t, true, &found);
    /* Times under the names of machines are not in the order of the steps. */
    for (int32_t i = 0; i < found.count; i++)
        if (strcmp(sj_table_heading(t, found.at[i]), sj_table_heading(machines, found.at[i])) != 0)
            return SJ_BAD_INPUT(
                error, "%s is headed otherwise in %s; both must have a column for each step",
                sj_position_place(t, found.at[i]).text, sj_sheet_label(machines->sheet).text);
    bool repeats;
    SJ_TRY(find_repeat(t, SJ_COLUMN_JOB, &repeats, error));
    if (found.count == 0 || repeats)
        return SJ_BAD_INPUT(error, "a matrix has one row for each job, and a column for each step");
    int32_t rows = t->rows;
    for (int32_t row = 0; row < rows; row++)
        for (const int32_t *at = found.at; at < found.at + found.count; at++)
            if (is_blank(t, row, *at) != is_blank(machines, row, *at))
                return SJ_BAD_INPUT(error, "%s, %s is empty here or in %s, but not in both",
                                    sj_row_place(t, row).text, sj_position_place(t, *at).text,
                                    sj_sheet_label(machines->sheet).text);
    SJ_TRY(sj_table_unpivot(t, found.at, found.count, SJ_COLUMN_MACHINE, SJ_COLUMN_DURATION,
                            SJ_ANY_VALUE, error));
    for (int32_t row = 0, own = 0; row < t->rows; row++) {
        while (own + 1 < rows &&
               strcmp(sj_cell(t, row, SJ_COLUMN_JOB), sj_cell_at(machines, own, job)) != 0)
            own++;
        const char *name = sj_cell_at(machines, own, sj_cell_position(t, row, SJ_COLUMN_DURATION));
        t->column[SJ_COLUMN_MACHINE].joined[row] = sj_table_copy(t, name);
    }
    return t->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

sjssp_status sj_lengthen_matrices(sj_table *times, const sj_sheet *machines, sjssp_error *error)
{
    sj_table names;
    sjssp_status status = sj_in_sheet(
        sj_table_open(&names, machines, times->kind, times->reading, error), machines, error);
    if (status == SJSSP_OK)
        status = copy_machines(times, &names, error);
    sj_table_free(&names);
    return status;
}

static sjssp_status check_setup_list(const sj_table *t, sjssp_error *error)
{
    positions unused;
    find_values(t, true, &unused);
    sj_column lacking = !sj_table_has(t, SJ_COLUMN_CHANGEOVER) ? SJ_COLUMN_CHANGEOVER
                        : sj_table_has(t, SJ_COLUMN_TO_FAMILY) ? SJ_COLUMN_FROM_FAMILY
                                                               : SJ_COLUMN_TO_FAMILY;
    /* One time for any change needs no family, unless an unused column may be that. */
    bool spared = lacking != SJ_COLUMN_CHANGEOVER &&
                  (unused.count == 0 || sj_table_option(t, sj_columns[lacking].key));
    return spared || sj_table_has(t, lacking) ? SJSSP_OK : sj_table_lacks(t, lacking, error);
}

sjssp_status sj_lengthen_setups(sj_table *t, sjssp_error *error)
{
    bool turned = sj_table_has(t, SJ_COLUMN_TO_FAMILY);
    if (sj_table_has(t, SJ_COLUMN_CHANGEOVER) || (turned && sj_table_has(t, SJ_COLUMN_FROM_FAMILY)))
        return check_setup_list(t, error);
    sj_column rows = turned ? SJ_COLUMN_TO_FAMILY : SJ_COLUMN_FROM_FAMILY;
    if (!sj_table_has(t, rows) && !sj_table_has(t, SJ_COLUMN_CENTRE))
        take_first_column(t, rows);
    else if (!sj_table_has(t, rows))
        t->column[rows] = (sj_found){t->column[SJ_COLUMN_CENTRE].position + 1, -1, SJ_SAME};
    positions found;
    find_values(t, true, &found);
    if (found.count == 0)
        return sj_table_lacks(t, SJ_COLUMN_CHANGEOVER, error);
    SJ_TABLE_NOTE(t, "it is read as a matrix, from the family of each %s to that of each %s",
                  turned ? "column" : "row", turned ? "row" : "column");
    int32_t unit = sj_heading_of(sj_table_heading(t, t->column[rows].position)).scale.unit;
    SJ_TRY(sj_table_unpivot(t, found.at, found.count,
                            turned ? SJ_COLUMN_FROM_FAMILY : SJ_COLUMN_TO_FAMILY,
                            SJ_COLUMN_CHANGEOVER, SJ_ANY_VALUE, error));
    for (int32_t i = 0; unit && i < found.count; i++) /* as in the corner "From \ To (min)" */
        t->column[SJ_COLUMN_CHANGEOVER].scales[found.at[i]].unit = unit;
    return SJSSP_OK;
}

sjssp_status sj_lengthen_people(sj_table *t, sjssp_error *error)
{
    sj_heading corner = sj_heading_of(sj_table_heading(t, 0));
    positions found;
    if (sj_table_has(t, SJ_COLUMN_PERSON) ||
        (!sj_heading_fit(&corner, SJ_COLUMN_MACHINE) && !sj_heading_fit(&corner, SJ_COLUMN_SKILLS)))
        return sj_table_require(t, error);
    take_first_column(t, SJ_COLUMN_SKILLS);
    find_values(t, true, &found);
    if (found.count == 0)
        return sj_table_require(t, error);
    SJ_TABLE_NOTE(t, "each row is a skill, and each further column a person");
    return sj_table_unpivot(t, found.at, found.count, SJ_COLUMN_PERSON, SJ_COLUMN_WORKING,
                            SJ_ANY_VALUE, error);
}
