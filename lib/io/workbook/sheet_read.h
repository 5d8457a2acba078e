/* Reading one sheet of a workbook into a grid. */
#ifndef SJ_IO_WORKBOOK_SHEET_READ_H
#define SJ_IO_WORKBOOK_SHEET_READ_H

#include "io/table/book.h"
#include "io/workbook/number_format.h"
#include "io/workbook/zip.h"

/* What all the sheets of a workbook refer to. */
typedef struct sj_shared_parts {
    sj_zip *zip;
    sj_buffer strings; /* each with its terminator */
    SJ_LIST(uint32_t) string_starts;
    SJ_LIST(sj_number_format) styles; /* by a cell's number of its style */
    bool counts_from_1904;
    bool uncalculated; /* it asks to be calculated when it is opened */
} sj_shared_parts;

sjssp_status sj_sheet_read(const sj_shared_parts *shared, const char *part, sj_sheet *sheet,
                           sjssp_error *error);

#endif
