/* The syntax of CSV: cells and quotes, and the guard that keeps text from becoming a formula. */
#ifndef SJ_IO_TABLE_CSV_H
#define SJ_IO_TABLE_CSV_H

#include "base/buffer.h"
#include "base/options.h"
#include "io/table/grid.h"

/* Split off up to `most` records from the first `size` bytes. Those before an error are kept. */
sjssp_status sj_csv_split(sj_cell_grid *grid, const char *text, size_t size, char delimiter,
                          int32_t most, sjssp_error *error);

/* Write a cell of text, with the quotes and the guards that it needs. */
void sj_csv_put(sj_buffer *out, const char *text);

/* The options `delimiter` and `decimal`. Each is 0 if it is not given. */
typedef struct sj_dialect {
    char delimiter, decimal;
} sj_dialect;

sjssp_status sj_dialect_of(const sj_spec *format, sj_dialect *dialect, sjssp_error *error);

#endif
