/* Which rows of a table hold data: not its titles, repeated headers, rules or totals. */
#include "io/table/messages.h"
#include "io/table/open.h"

#include <stdio.h>

static const char TOTALS[] =
    " total totals subtotal subtotals grandtotal sum summe zwischensumme gesamt gesamtsumme "
    "ergebnis gesamtergebnis teilergebnis totale totaal ";

static bool repeats_header(const sj_table *t, int32_t record)
{
    for (int32_t i = 0; i < sj_table_width(t); i++)
        if (strcmp(sj_grid_cell(&t->grid, record, i), sj_table_heading(t, i)) != 0)
            return false;
    return t->header >= 0;
}

static bool is_rule(const sj_table *t, int32_t record)
{
    for (int32_t i = 0; i < t->grid.records.at[record].count; i++) {
        const char *cell = sj_grid_cell(&t->grid, record, i);
        if (cell[strspn(cell, "-=_")])
            return false;
    }
    return true;
}

static const char *cell_of(const sj_table *t, int32_t record, sj_column column)
{
    return sj_grid_cell(&t->grid, record, t->column[column].position);
}

/* Such as "A Total" or "Total for A", below a row of A. */
static bool sums_up(const char *label, const char *above)
{
    size_t length = strlen(label), own = strlen(above);
    return own > 0 && length > own && sj_has_word(label, TOTALS) && !sj_has_word(above, TOTALS) &&
           (strncmp(label, above, own) == 0 || strcmp(label + length - own, above) == 0);
}

/* A quick test, since every row is asked: each word for a total has one of these in it. */
static bool may_be_label(const char *cell)
{
    static const char *const stems[] = {"ota", "OTA", "um", "UM", "esam", "ESAM", "rgeb", "RGEB"};
    for (int32_t i = 0; i < SJ_COUNT(stems); i++)
        if (strstr(cell, stems[i]))
            return true;
    return false;
}

static bool is_label(const char *cell)
{
    sj_heading label = sj_heading_of(cell);
    return sj_heading_is(&label, TOTALS);
}

static const char *owner_of(const sj_table *t, int32_t record)
{
    const char *job = cell_of(t, record, SJ_COLUMN_JOB);
    return *job ? job : cell_of(t, record, SJ_COLUMN_PART);
}

/* NaN if the cell is no plain number. */
static double time_of(const sj_table *t, int32_t record)
{
    sj_phrase text;
    double time;
    snprintf(text.text, sizeof text.text, "%s",
             cell_of(t, record,
                     sj_table_has(t, SJ_COLUMN_DURATION) ? SJ_COLUMN_DURATION : SJ_COLUMN_RUN));
    char *comma = strchr(text.text, ',');
    SJ_GIVE(comma, '.');
    return sj_parse_number(text.text, strlen(text.text), &time) ? time : NAN;
}

/* The rows of data so far, which are the records from `first` to before `end`. */
typedef struct above {
    int32_t end;
    int32_t group;  /* the first record since the last total */
    int32_t summed; /* the first that is not in the sums */
    double all, since;
} above;

/* Whether a row's time is the sum of those since the last total, or of all. */
static bool adds_up(const sj_table *t, int32_t record, above *a)
{
    double time = time_of(t, record);
    for (; a->summed < a->end; a->summed++) {
        double own = time_of(t, a->summed);
        a->all += own;
        a->since += a->summed >= a->group ? own : 0;
    }
    return time > 0 && fmin(fabs(a->since - time), fabs(a->all - time)) < 1e-3 * time;
}

/*
 * Where rows are work, one of totals says so in place of its job or its machine. Or it has no
 * machine, and says so anywhere or adds up.
 */
static bool is_total_of_work(const sj_table *t, int32_t record, above *a)
{
    const char *machine = cell_of(t, record, SJ_COLUMN_MACHINE), *owner = owner_of(t, record);
    bool first = a->end == t->first;
    const char *last_owner = first ? "" : owner_of(t, a->end - 1);
    const char *last_machine = first ? "" : cell_of(t, a->end - 1, SJ_COLUMN_MACHINE);
    bool seen = strcmp(owner, last_owner) == 0,
         labelled = may_be_label(machine) && sj_has_word(machine, TOTALS);
    if (labelled && (!*owner || is_label(machine) || sums_up(machine, last_owner) ||
                     sums_up(machine, last_machine)))
        return true;
    if (*machine && *owner)
        return !seen && may_be_label(owner) && (sums_up(owner, last_owner) || is_label(owner)) &&
               (sj_all_digits(machine)
                    ? !sj_all_digits(last_machine)
                    : strcmp(machine, last_owner) == 0 || sj_has_word(machine, " all alle "));
    for (int32_t i = 0; !*machine && i < t->grid.records.at[record].count; i++)
        if (sj_has_word(sj_grid_cell(&t->grid, record, i), TOTALS))
            return true;
    return !*machine && !*cell_of(t, record, SJ_COLUMN_STEP) && (!*owner || seen) &&
           adds_up(t, record, a);
}

/* In any other table, its first cell is no more than a word for a total and what it sums. */
static bool is_total(const sj_table *t, int32_t record, above *a)
{
    if (sj_table_has(t, SJ_COLUMN_MACHINE) &&
        sj_kind_takes(t->kind, SJ_COLUMN_MACHINE, SJ_REQUIRED_COLUMN))
        return is_total_of_work(t, record, a);
    int32_t i = 0;
    while (!*sj_grid_cell(&t->grid, record, i) && i < t->grid.records.at[record].count)
        i++;
    const char *cell = sj_grid_cell(&t->grid, record, i);
    return !*cell_of(t, record, SJ_COLUMN_MACHINE) ==
               (i != t->column[SJ_COLUMN_MACHINE].position) &&
           (is_label(cell) ||
            (a->end > t->first && sums_up(cell, sj_grid_cell(&t->grid, a->end - 1, i))));
}

sjssp_status sj_settle_rows(sj_table *t, sjssp_error *error)
{
    sj_record *records = t->grid.records.at, header = records[SJ_MAX(t->header, 0)];
    above data = {t->first, t->first, t->first};
    for (int32_t r = t->first; r < t->grid.records.count; r++) {
        if (records[r].count > header.width && !t->kind->free_form)
            return SJ_BAD_INPUT(error,
                                "line %d has %d cells, but line %d has %d; a cell that holds the "
                                "delimiter needs quotes",
                                records[r].line, records[r].count, header.line, header.width);
        if (repeats_header(t, r)) {
            sj_tally_line(&t->titles, records[r].line);
        } else if (!t->kind->free_form && is_total(t, r, &data)) {
            sj_tally_line(&t->totals, records[r].line);
            data.group = data.end;
            data.since = 0;
        } else if (!is_rule(t, r)) {
            records[data.end++] = records[r];
        }
    }
    t->rows = data.end - t->first;
    return SJSSP_OK;
}
