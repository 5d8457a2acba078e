/* What a build without the feature `xlsx` says to a workbook. */
#include "io/workbook/workbook.h"

static sjssp_status refuse(sjssp_error *error)
{
    return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                   "this build has no support for Excel workbooks; use CSV, or build with "
                   "-Dxlsx=enabled");
}

sjssp_status sj_workbook_read(const sj_buffer *bytes, sj_book *book, sjssp_error *error)
{
    (void)bytes, (void)book;
    return refuse(error);
}

sjssp_status sj_workbook_new(sj_workbook **workbook, sjssp_error *error)
{
    *workbook = NULL;
    return refuse(error);
}

void sj_workbook_free(sj_workbook *workbook)
{
    (void)workbook;
}

void sj_workbook_sheet(sj_workbook *workbook, const char *name)
{
    (void)workbook, (void)name;
}

void sj_workbook_text(sj_workbook *workbook, const char *text)
{
    (void)workbook, (void)text;
}

void sj_workbook_number(sj_workbook *workbook, double value, sj_cell_style style)
{
    (void)workbook, (void)value, (void)style;
}

void sj_workbook_end_row(sj_workbook *workbook)
{
    (void)workbook;
}

sjssp_status sj_workbook_pack(sj_workbook *workbook, sj_buffer *out, sjssp_error *error)
{
    (void)workbook, (void)out;
    return refuse(error);
}
