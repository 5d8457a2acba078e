#include "io/table/book.h"

#include "base/file.h"
#include "base/limits.h"
#include "io/foreign.h"
#include "io/table/heading.h"

#include <stdio.h>
#include <stdlib.h>

void sj_sheet_free(sj_sheet *sheet)
{
    sj_free(sheet->name);
    sj_free(sheet->text);
    sj_free(sheet->fault);
    sj_grid_free(&sheet->grid);
    *sheet = (sj_sheet){0};
}

void sj_book_free(sj_book *book)
{
    for (int32_t i = 0; i < book->sheets.count; i++)
        sj_sheet_free(&book->sheets.at[i]);
    sj_free(book->sheets.at);
}

sjssp_status sj_book_add(sj_book *book, sj_source source, const char *name, sj_sheet **sheet,
                         sjssp_error *error)
{
    SJ_TRY(
        sj_check_limit("sheets or files", (size_t)book->sheets.count + 1, SJ_MOST_SHEETS, error));
    char *copy = SJ_RESERVE(book->sheets) ? sj_clone(name, strlen(name) + 1, 1) : NULL;
    if (!copy)
        return SJ_NO_MEMORY(error);
    *sheet = &SJ_PUSH(book->sheets);
    **sheet = (sj_sheet){source, copy};
    return SJSSP_OK;
}

sjssp_status sj_sheet_defer(sj_sheet *sheet, sjssp_status status, const sjssp_error *cause,
                            sjssp_error *error)
{
    if (status != SJSSP_ERROR_INPUT)
        return status == SJSSP_OK ? status : SJ_FAIL(error, status, "%s", cause->message);
    sj_grid_free(&sheet->grid);
    sheet->fault = sj_clone(cause->message, strlen(cause->message) + 1, 1);
    return sheet->fault ? SJSSP_OK : SJ_NO_MEMORY(error);
}

static sjssp_status take_text(sj_sheet *sheet, sj_buffer *text, bool marked, const sj_spec *format,
                              sjssp_error *error)
{
    SJ_TRY(sj_recode(text, sj_spec_value(format, "encoding"), marked, &sheet->recoding, error));
    sheet->text = text->text;
    *text = (sj_buffer){0};
    return SJSSP_OK;
}

sjssp_status sj_book_add_text(sj_book *book, sj_source source, const char *name, sj_buffer *text,
                              bool marked, const sj_spec *format, sjssp_error *error)
{
    sj_sheet *sheet;
    SJ_TRY(sj_book_add(book, source, name, &sheet, error));
    return take_text(sheet, text, marked, format, error);
}

/* The length of a file's name without .csv or .tsv. */
static size_t stem_length(const char *name)
{
    const char *dot = strrchr(name, '.');
    sj_phrase ending = sj_heading_of(dot ? dot : "").whole;
    bool table = strcmp(ending.text, "csv") == 0 || strcmp(ending.text, "tsv") == 0;
    return table && dot ? (size_t)(dot - name) : strlen(name);
}

static sjssp_status fill_from_bytes(sj_sheet *sheet, sj_buffer *bytes, const sj_spec *format,
                                    sjssp_error *error)
{
    bool marked;
    SJ_TRY(sj_refuse_foreign(bytes, error));
    SJ_TRY(sj_decode(bytes, &marked, error));
    return take_text(sheet, bytes, marked, format, error);
}

static sjssp_status add_file(sj_book *book, const char *folder, const char *name,
                             const sj_spec *format, size_t *total, sjssp_error *error)
{
    sj_sheet *sheet;
    SJ_TRY(sj_book_add(book, SJ_FROM_FOLDER, name, &sheet, error));
    sj_buffer path = {0}, bytes = {0};
    sj_buffer_put(&path, folder);
    sj_buffer_put(&path, "/");
    sj_buffer_put(&path, name);
    sjssp_error cause;
    sjssp_status status =
        path.failed ? SJ_NO_MEMORY(&cause) : sj_file_read(path.text, &bytes, &cause);
    *total += bytes.size;
    if (status == SJSSP_OK)
        status = fill_from_bytes(sheet, &bytes, format, &cause);
    sj_free(path.text);
    sj_free(bytes.text);
    SJ_TRY_AT(sj_sheet_defer(sheet, status, &cause, error), "%s", sj_sheet_label(sheet).text);
    return sj_check_limit("bytes", *total, SJ_MOST_BYTES, error);
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

sjssp_status sj_book_of_folder(sj_book *book, const char *path, const sj_spec *format,
                               sjssp_error *error)
{
    sj_names files = {0};
    size_t total = 0;
    sjssp_status status = sj_folder_list(path, &files, error);
    SJ_SORT(files.list, compare_names);
    for (int32_t i = 0; status == SJSSP_OK && i < files.list.count; i++) {
        const char *name = files.list.at[i];
        /* Editors leave hidden files and lock files beside those that are open. */
        if (name[stem_length(name)] && !strchr(".~", *name))
            status = add_file(book, path, name, format, &total, error);
    }
    sj_names_free(&files);
    if (status == SJSSP_OK && book->sheets.count == 0)
        return SJ_FAIL(error, SJSSP_ERROR_IO,
                       "cannot read the file: it is a directory, with no .csv or .tsv files in it");
    return status;
}

sj_phrase sj_sheet_stem(const sj_sheet *sheet)
{
    sj_phrase name;
    size_t length =
        sheet->source == SJ_FROM_WORKBOOK ? strlen(sheet->name) : stem_length(sheet->name);
    snprintf(name.text, sizeof name.text, "%.*s", (int)SJ_MIN(length, sizeof name.text),
             sheet->name);
    return sj_heading_of(name.text).whole;
}

sj_phrase sj_sheet_label(const sj_sheet *sheet)
{
    sj_phrase out = {""};
    if (sheet->source != SJ_FROM_TEXT)
        snprintf(out.text, sizeof out.text, "%s \"%.60s\"",
                 sheet->source == SJ_FROM_WORKBOOK ? "sheet" : "file", sheet->name);
    return out;
}

sjssp_status sj_book_find(const sj_book *book, const char *name, const sj_sheet **sheet,
                          sjssp_error *error)
{
    sj_phrase wanted = sj_heading_of(name).whole, names = {""};
    *sheet = NULL;
    for (const sj_sheet *own = book->sheets.at; own != SJ_END(book->sheets); own++) {
        if (strcmp(own->name, name) == 0 ||
            (!*sheet && *wanted.text && strcmp(sj_sheet_stem(own).text, wanted.text) == 0))
            *sheet = own;
        sj_list_item(&names, "", own->name);
    }
    if (!*sheet)
        return SJ_BAD_INPUT(error, "there is no sheet " SJ_QUOTED "; the input has %s", name,
                            book->sheets.at->source == SJ_FROM_TEXT ? "no sheets" : names.text);
    return SJSSP_OK;
}
