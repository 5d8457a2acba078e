/* Rows of cells as text, from CSV or from a sheet of a workbook. */
#ifndef SJ_IO_TABLE_GRID_H
#define SJ_IO_TABLE_GRID_H

#include "base/memory.h"

typedef struct sj_record {
    int32_t line, first;
    int32_t count; /* of cells, less any empty ones at the end */
    int32_t width; /* with those */
} sj_record;

/* What a workbook knows of a cell beside its text. */
typedef enum sj_cell_type {
    SJ_TEXT_CELL,
    SJ_NUMBER_CELL, /* its text has a decimal point, whatever the table's notation */
    SJ_MERGED_CELL, /* it is empty, and continues the cell to its left */
    SJ_UNKNOWN_CELL /* a formula whose value was not stored */
} sj_cell_type;

/* Cells are trimmed, and rows with nothing in them are left out. Zeroed, it is empty. */
typedef struct sj_cell_grid {
    char *text; /* which the cells point into, unless another grid owns that */
    SJ_LIST(const char *) cells;
    SJ_LIST(uint8_t) types; /* by cell; empty for CSV */
    SJ_LIST(sj_record) records;
} sj_cell_grid;

/* Fill an empty grid with cells that borrow the text of another. False when out of memory. */
bool sj_grid_borrow(sj_cell_grid *grid, const sj_cell_grid *other);
void sj_grid_free(sj_cell_grid *grid);

/* Take the spaces of any width from around the text that ends at `end`, and terminate it. */
char *sj_trim(char *text, char *end);

/* The cell is "" past the record's last. */
static inline const char *sj_grid_cell(const sj_cell_grid *grid, int32_t record, int32_t position)
{
    const sj_record *r = &grid->records.at[record];
    return position >= 0 && position < r->count ? grid->cells.at[r->first + position] : "";
}

static inline sj_cell_type sj_grid_type(const sj_cell_grid *grid, int32_t record, int32_t position)
{
    const sj_record *r = &grid->records.at[record];
    return grid->types.count > 0 && position >= 0 && position < r->count
               ? (sj_cell_type)grid->types.at[r->first + position]
               : SJ_TEXT_CELL;
}

/* A column's letters in a spreadsheet, such as AB for position 27. */
typedef struct sj_letters {
    char text[8];
} sj_letters;
sj_letters sj_column_letters(int32_t position);

#endif
