/* Turning a wide table, which has a column for each of some things, into one with a row for each.
 */
#include "io/table/cells.h"
#include "io/table/messages.h"
#include "io/table/names.h"

/* A heading less a unit in brackets. */
static const char *name_in(sj_table *t, const sj_heading *heading)
{
    char *name = sj_table_copy(t, heading->cell), *bracket = name ? strpbrk(name, "([") : NULL;
    bool scaled = heading->scale.unit || heading->scale.clock;
    return bracket && bracket > name && scaled ? sj_trim(name, bracket) : name;
}

static bool has_value(const sj_table *t, int32_t row, int32_t position, sj_unpivoting how)
{
    const char *cell = sj_cell_at(t, row, position);
    return cell[strspn(cell, how == SJ_NONZERO ? "0.,:" : "")] && !sj_is_missing(cell);
}

/* Make the rows those of `origins`, in which a row may come several times. */
static bool repeat_rows(sj_table *t, const int32_t *origins, int32_t count)
{
    sj_record *records = sj_alloc((size_t)t->first + (size_t)count, sizeof *records);
    if (!records)
        return false;
    for (int32_t r = 0; r < t->first + count; r++)
        records[r] = t->grid.records.at[r < t->first ? r : t->first + origins[r - t->first]];
    sj_free(t->grid.records.at);
    t->grid.records.at = records;
    t->grid.records.count = t->first + count;
    t->grid.records.capacity = (size_t)t->grid.records.count;
    t->rows = count;
    for (sj_found *found = t->column; found < t->column + SJ_COLUMN_COUNT; found++) {
        const char **joined = found->joined ? SJ_ARRAY(&t->memory, const char *, count) : NULL;
        for (int32_t row = 0; joined && row < count; row++)
            joined[row] = found->joined[origins[row]];
        found->joined = joined;
    }
    return !t->memory.failed;
}

sjssp_status sj_table_unpivot(sj_table *t, const int32_t *positions, int32_t count, sj_column names,
                              sj_column values, sj_unpivoting how, sjssp_error *error)
{
    bool paired = how == SJ_PAIRED;
    size_t cells = 0;
    sj_tally empty = {0}, zeros = {0};
    for (int32_t row = 0; row < t->rows; row++) {
        size_t before = cells;
        for (int32_t i = 0; i < count; i++) {
            cells += has_value(t, row, positions[i], how);
            if (has_value(t, row, positions[i], how) !=
                has_value(t, row, positions[i], SJ_ANY_VALUE))
                sj_tally_line(&zeros, sj_row_line(t, row));
        }
        if (cells == before)
            sj_tally_line(&empty, sj_row_line(t, row));
    }
    SJ_TRY(sj_note_tally(t, zeros, "times of 0, which mean that the machine is not used", NULL,
                         error));
    SJ_TRY(sj_note_tally(t, empty, "rows with no times, passed over", NULL, error));
    SJ_TRY(sj_check_limit("rows", cells, SJ_MOST_ITEMS, error));
    int32_t *origins = SJ_ARRAY(&t->memory, int32_t, cells), made = 0;
    int32_t *spread = SJ_ARRAY(&t->memory, int32_t, cells);
    int32_t *name_spread = SJ_ARRAY(&t->memory, int32_t, cells);
    const char **labels = SJ_ARRAY(&t->memory, const char *, cells);
    const char **headings = SJ_ARRAY(&t->memory, const char *, count);
    sj_scale *scales = SJ_ARRAY(&t->memory, sj_scale, sj_table_width(t));
    for (int32_t i = 0; !t->memory.failed && i < count; i++) {
        sj_heading heading = sj_heading_of(sj_table_heading(t, positions[i]));
        /* Without brackets, the last word of "Machine D" is no unit. */
        scales[positions[i]] =
            paired || strpbrk(heading.cell, "([") ? heading.scale : (sj_scale){0};
        headings[i] = name_in(t, &heading);
        sj_table_claim(t, positions[i]);
        sj_table_claim(t, positions[i] - paired);
    }
    if (t->memory.failed)
        return SJ_NO_MEMORY(error);
    for (int32_t row = 0; row < t->rows; row++) {
        for (int32_t i = 0; i < count; i++) {
            if (paired && has_value(t, row, positions[i] - 1, how) &&
                !has_value(t, row, positions[i], how))
                return SJ_BAD_INPUT(error, "%s: %s is empty", sj_row_place(t, row).text,
                                    sj_position_place(t, positions[i]).text);
            if (sj_grid_type(&t->grid, t->first + row, positions[i]) == SJ_MERGED_CELL)
                return SJ_BAD_INPUT(
                    error, "%s: %s is merged with the cell to its left; give each its own value",
                    sj_row_place(t, row).text, sj_position_place(t, positions[i]).text);
            if (!has_value(t, row, positions[i], how))
                continue;
            origins[made] = row;
            spread[made] = positions[i];
            name_spread[made] = positions[i] - paired;
            labels[made++] = headings[i];
        }
    }
    if (!repeat_rows(t, origins, made))
        return SJ_NO_MEMORY(error);
    t->column[names] = (sj_found){positions[0] - paired, -1, SJ_SAME,
                                  .joined = paired ? NULL : labels, .spread = name_spread};
    t->column[values] = (sj_found){
        positions[0], -1, SJ_SAME, scales[positions[0]], .spread = spread, .scales = scales};
    return sj_infer_notation(t, error);
}
