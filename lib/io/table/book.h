/* The tables of one input: a text, the sheets of a workbook, or the files of a folder. */
#ifndef SJ_IO_TABLE_BOOK_H
#define SJ_IO_TABLE_BOOK_H

#include "base/buffer.h"
#include "base/options.h"
#include "base/text.h"
#include "io/decode.h"
#include "io/table/grid.h"

typedef enum sj_source { SJ_FROM_TEXT, SJ_FROM_WORKBOOK, SJ_FROM_FOLDER } sj_source;

/* It owns all that it points to. */
typedef struct sj_sheet {
    sj_source source;
    char *name; /* that of its file for CSV, which is "" for a text from memory */
    char *text; /* CSV, or null */
    sj_cell_grid grid;
    char *fault; /* why it cannot be read, which matters only if it is wanted; or null */
    sj_recoding recoding;
    bool hidden;
    bool counts_from_1904;
    int32_t hidden_rows;
} sj_sheet;

/* Zeroed, it is empty. */
typedef struct sj_book {
    SJ_LIST(sj_sheet) sheets;
} sj_book;

/* Append an empty sheet. It may move when another is added. */
sjssp_status sj_book_add(sj_book *book, sj_source source, const char *name, sj_sheet **sheet,
                         sjssp_error *error);

/* Append a sheet that takes over a decoded text. `marked` is as for sj_recode. */
sjssp_status sj_book_add_text(sj_book *book, sj_source source, const char *name, sj_buffer *text,
                              bool marked, const sj_spec *format, sjssp_error *error);

/* A sheet for each file of a folder that ends in .csv or .tsv. */
sjssp_status sj_book_of_folder(sj_book *book, const char *path, const sj_spec *format,
                               sjssp_error *error);

/* Keep an error of the input as the sheet's fault. Other statuses pass through. */
sjssp_status sj_sheet_defer(sj_sheet *sheet, sjssp_status status, const sjssp_error *cause,
                            sjssp_error *error);

/* The sheet with a name, in any letter case and with or without a file's ending. */
sjssp_status sj_book_find(const sj_book *book, const char *name, const sj_sheet **sheet,
                          sjssp_error *error);

/* A name's letters and digits in lower case, less a file's ending. */
sj_phrase sj_sheet_stem(const sj_sheet *sheet);

/* For messages: `sheet "Orders"` or `file "orders.csv"`. It is empty for a text on its own. */
sj_phrase sj_sheet_label(const sj_sheet *sheet);

static inline const char *sj_sheet_format(const sj_sheet *sheet)
{
    return sheet->source == SJ_FROM_WORKBOOK ? "xlsx" : "csv";
}

static inline bool sj_sheet_is_empty(const sj_sheet *sheet)
{
    return !sheet->text && !sheet->fault && sheet->grid.records.count == 0;
}

void sj_sheet_free(sj_sheet *sheet);
void sj_book_free(sj_book *book);

#endif
