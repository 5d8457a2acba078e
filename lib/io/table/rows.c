/* Which rows of a table hold data: not its titles, repeated headers, rules or totals. */
#include "io/table/messages.h"
#include "io/table/open.h"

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

/*
 * A row of totals says so, and lacks what would make it work: its machine, or its job. Where the
 * table has no such pair, its label must be no more than a word for a total and what it sums.
 * `above` is the last record of data, or -1.
 */
static bool is_total(const sj_table *t, int32_t record, int32_t above)
{
    bool paired = sj_table_has(t, SJ_COLUMN_MACHINE) &&
                  sj_kind_takes(t->kind, SJ_COLUMN_MACHINE, SJ_REQUIRED_COLUMN);
    sj_column owner = sj_table_has(t, SJ_COLUMN_JOB) ? SJ_COLUMN_JOB : SJ_COLUMN_PART;
    const char *machine = cell_of(t, record, SJ_COLUMN_MACHINE);
    if (paired && *machine && *cell_of(t, record, owner))
        return sj_is_listed(" Total Subtotal TOTAL SUBTOTAL Sum Summe Zwischensumme Gesamt ",
                            machine, strlen(machine));
    for (int32_t i = 0; i < t->grid.records.at[record].count; i++) {
        const char *cell = sj_grid_cell(&t->grid, record, i);
        if (!*cell)
            continue;
        if (paired && sj_has_word(cell, TOTALS))
            return true;
        if (paired)
            continue;
        sj_heading label = sj_heading_of(cell);
        return !*machine == (i != t->column[SJ_COLUMN_MACHINE].position) &&
               (sj_heading_is(&label, TOTALS) ||
                (above >= 0 && sums_up(cell, sj_grid_cell(&t->grid, above, i))));
    }
    return false;
}

sjssp_status sj_settle_rows(sj_table *t, sjssp_error *error)
{
    sj_record *records = t->grid.records.at, header = records[SJ_MAX(t->header, 0)];
    int32_t kept = t->first;
    for (int32_t r = t->first; r < t->grid.records.count; r++) {
        if (records[r].count > header.width && !t->kind->free_form)
            return SJ_BAD_INPUT(error,
                                "line %d has %d cells, but line %d has %d; a cell that holds the "
                                "delimiter needs quotes",
                                records[r].line, records[r].count, header.line, header.width);
        if (repeats_header(t, r))
            sj_tally_line(&t->titles, records[r].line);
        else if (!t->kind->free_form && is_total(t, r, kept > t->first ? kept - 1 : -1))
            sj_tally_line(&t->totals, records[r].line);
        else if (!is_rule(t, r))
            records[kept++] = records[r];
    }
    t->rows = kept - t->first;
    return SJSSP_OK;
}
