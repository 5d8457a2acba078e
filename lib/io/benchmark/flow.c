/*
 * The matrix of a flow shop, whose jobs all visit the machines in one order. Taillard (1993) has a
 * row for each machine, and others one for each job. The header may have either number first.
 */
#include "io/benchmark/layout.h"

static int32_t modes_in(const double *numbers, int32_t count, int32_t machines)
{
    (void)numbers, (void)machines;
    return count;
}

static sjssp_status read(sj_scanner *scanner, bool by_job, sjssp_error *error)
{
    scanner->next = sj_skip_prose(scanner->text, scanner->next);
    const sj_row *first = scanner->text->rows.at + scanner->next, *row;
    bool turned = scanner->next < scanner->text->rows.count && first->count == scanner->jobs;
    int32_t rows = turned ? scanner->machines : scanner->jobs;
    int32_t columns = turned ? scanner->jobs : scanner->machines;
    SJ_TRY(sj_check_limit("operations", (size_t)fmin((double)rows * columns, INT32_MAX),
                          SJ_MOST_ITEMS, error));
    for (int32_t i = 0; i < rows; i++) {
        if (scanner->next == scanner->text->rows.count)
            return SJ_BAD_INPUT(error, "the matrix ends after %d of its %d rows; is it cut off?", i,
                                rows);
        SJ_TRY(sj_scan_row(scanner, "row", i, &row, error));
        if (row->count != columns)
            return SJ_BAD_INPUT(error, "line %d has %d times, and not %d", row->line, row->count,
                                columns);
    }
    scanner->jobs = by_job ? rows : columns;
    scanner->machines = by_job ? columns : rows;
    for (int32_t job = 0; job < scanner->jobs; job++) {
        for (int32_t m = 0; m < scanner->machines; m++) {
            row = &first[by_job ? job : m];
            SJ_TRY_AT(sj_scan_add_mode(scanner, job, m + 1,
                                       sj_row_numbers(scanner, row)[by_job ? m : job], false,
                                       error),
                      "line %d", row->line);
        }
    }
    return SJSSP_OK;
}

static sjssp_status read_by_machine(sj_scanner *scanner, sjssp_error *error)
{
    return read(scanner, false, error);
}

static sjssp_status read_by_job(sj_scanner *scanner, sjssp_error *error)
{
    return read(scanner, true, error);
}

/* The header may go on with a seed and two bounds. */
const sj_layout sj_flow = {"flow", 5, modes_in, read_by_machine};
const sj_layout sj_flow_by_job = {"flow-by-job", 5, modes_in, read_by_job};
