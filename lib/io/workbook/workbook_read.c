/* Reading a workbook as a whole: its list of sheets, its shared strings and its styles. */
#include "base/limits.h"
#include "base/names.h"
#include "base/text.h"
#include "io/workbook/sheet_read.h"
#include "io/workbook/workbook.h"
#include "io/workbook/xml.h"

#include <stdio.h>

typedef struct reader {
    sj_shared_parts shared;
    sj_book *book;

    /* The paths of parts, which are empty where there is none. */
    sj_phrase folder, workbook, strings, styles;
    sj_names sheet_ids;
    SJ_LIST(sj_phrase) paths; /* by ID */
    SJ_LIST(int32_t) ids;     /* by sheet that was added */

    sj_names format_ids;
    SJ_LIST(sj_number_format) formats; /* by ID */
    bool in_formats, in_styles, phonetic;
} reader;

static sjssp_status on_relationship(void *context, const char *name, const char **attributes,
                                    sjssp_error *error)
{
    reader *r = context;
    const char *type = strrchr(sj_xml_attribute(attributes, "Type"), '/');
    const char *target = sj_xml_attribute(attributes, "Target");
    if (strcmp(name, "Relationship") != 0 || !type)
        return SJSSP_OK;
    bool rooted = *target == '/' || strncmp(target, "../", 3) == 0;
    sj_phrase path;
    snprintf(path.text, sizeof path.text, "%.60s%.130s", rooted ? "" : r->folder.text,
             target + strspn(target, "./"));
    sj_phrase *single = strcmp(type, "/officeDocument") == 0  ? &r->workbook
                        : strcmp(type, "/sharedStrings") == 0 ? &r->strings
                        : strcmp(type, "/styles") == 0        ? &r->styles
                                                              : NULL;
    SJ_GIVE(single, path);
    if (strcmp(type, "/worksheet") != 0)
        return SJSSP_OK;
    SJ_TRY(sj_check_limit("sheets or files", (size_t)r->paths.count + 1, SJ_MOST_SHEETS, error));
    int32_t id =
        SJ_RESERVE(r->paths) ? sj_names_add(&r->sheet_ids, sj_xml_attribute(attributes, "Id")) : -1;
    if (id == r->paths.count)
        SJ_PUSH(r->paths) = path;
    return id < 0 ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static sjssp_status on_workbook(void *context, const char *name, const char **attributes,
                                sjssp_error *error)
{
    reader *r = context;
    r->shared.counts_from_1904 |=
        strcmp(name, "workbookPr") == 0 && sj_xml_flag(attributes, "date1904");
    r->shared.uncalculated |=
        strcmp(name, "calcPr") == 0 && sj_xml_flag(attributes, "fullCalcOnLoad");
    int32_t id = sj_names_find(&r->sheet_ids, sj_xml_attribute(attributes, "id"));
    if (strcmp(name, "sheet") != 0 || id < 0) /* a chart can be a sheet too */
        return SJSSP_OK;
    sj_sheet *sheet;
    if (!SJ_RESERVE(r->ids))
        return SJ_NO_MEMORY(error);
    SJ_TRY(sj_book_add(r->book, SJ_FROM_WORKBOOK, sj_xml_attribute(attributes, "name"), &sheet,
                       error));
    sheet->hidden = strstr(sj_xml_attribute(attributes, "state"), "idden") != NULL;
    SJ_PUSH(r->ids) = id;
    return SJSSP_OK;
}

static sjssp_status on_string_start(void *context, const char *name, const char **attributes,
                                    sjssp_error *error)
{
    (void)attributes;
    reader *r = context;
    r->phonetic |= strcmp(name, "rPh") == 0;
    if (strcmp(name, "si") != 0)
        return SJSSP_OK;
    if (!SJ_RESERVE(r->shared.string_starts))
        return SJ_NO_MEMORY(error);
    sj_buffer_add(&r->shared.strings, "", 1);
    SJ_PUSH(r->shared.string_starts) = (uint32_t)r->shared.strings.size;
    return SJSSP_OK;
}

static sjssp_status on_string_end(void *context, const char *name, const char *text,
                                  sjssp_error *error)
{
    reader *r = context;
    if (strcmp(name, "t") == 0 && !r->phonetic)
        sj_xml_unescape(&r->shared.strings, text);
    r->phonetic &= strcmp(name, "rPh") != 0;
    return r->shared.strings.failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static sjssp_status on_style_start(void *context, const char *name, const char **attributes,
                                   sjssp_error *error)
{
    reader *r = context;
    const char *id = sj_xml_attribute(attributes, "numFmtId");
    r->in_formats |= strcmp(name, "numFmts") == 0;
    r->in_styles |= strcmp(name, "cellXfs") == 0;
    if (r->in_formats && strcmp(name, "numFmt") == 0) {
        int32_t number = SJ_RESERVE(r->formats) ? sj_names_add(&r->format_ids, id) : -1;
        if (number < 0)
            return SJ_NO_MEMORY(error);
        if (number == r->formats.count)
            SJ_PUSH(r->formats) = sj_number_format_of(sj_xml_attribute(attributes, "formatCode"));
    } else if (r->in_styles && strcmp(name, "xf") == 0) {
        int32_t own = sj_names_find(&r->format_ids, id);
        if (!SJ_RESERVE(r->shared.styles))
            return SJ_NO_MEMORY(error);
        SJ_PUSH(r->shared.styles) =
            own >= 0 ? r->formats.at[own] : sj_built_in_format(sj_xml_index(id));
    }
    return SJSSP_OK;
}

static sjssp_status on_style_end(void *context, const char *name, const char *text,
                                 sjssp_error *error)
{
    (void)text, (void)error;
    reader *r = context;
    r->in_formats &= strcmp(name, "numFmts") != 0;
    r->in_styles &= strcmp(name, "cellXfs") != 0;
    return SJSSP_OK;
}

/* A part that need not be there. */
static sjssp_status read_part(reader *r, const char *path, sj_xml_handlers handlers,
                              sjssp_error *error)
{
    return sj_zip_has(r->shared.zip, path) && *path
               ? sj_xml_read(r->shared.zip, path, handlers, r, error)
               : SJSSP_OK;
}

static sjssp_status read_common_parts(reader *r, sjssp_error *error)
{
    sj_zip *zip = r->shared.zip;
    sj_xml_handlers relationships = {on_relationship};
    SJ_TRY(read_part(r, "_rels/.rels", relationships, error));
    sj_phrase workbook = r->workbook, related;
    const char *slash = strrchr(workbook.text, '/'), *name = slash ? slash + 1 : workbook.text;
    snprintf(r->folder.text, sizeof r->folder.text, "%.*s", (int)(name - workbook.text),
             workbook.text);
    snprintf(related.text, sizeof related.text, "%.60s_rels/%.100s.rels", r->folder.text, name);
    SJ_TRY(sj_xml_read(zip, related.text, relationships, r, error));
    SJ_TRY(sj_xml_read(zip, workbook.text, (sj_xml_handlers){on_workbook}, r, error));
    SJ_TRY(read_part(r, r->strings.text, (sj_xml_handlers){on_string_start, on_string_end}, error));
    /* Without its styles, dates would pass for numbers. */
    return *r->styles.text ? sj_xml_read(zip, r->styles.text,
                                         (sj_xml_handlers){on_style_start, on_style_end}, r, error)
                           : SJSSP_OK;
}

static sjssp_status read_workbook(reader *r, const sj_buffer *bytes, sjssp_error *error)
{
    SJ_TRY(sj_zip_open(bytes, &r->shared.zip, error));
    SJ_TRY(read_common_parts(r, error));
    if (r->ids.count == 0)
        return SJ_BAD_INPUT(error, "the workbook has no sheets with cells");
    for (int32_t i = 0; i < r->ids.count; i++) {
        sj_sheet *sheet = SJ_END(r->book->sheets) - r->ids.count + i;
        sjssp_error cause;
        sjssp_status status =
            sj_sheet_read(&r->shared, r->paths.at[r->ids.at[i]].text, sheet, &cause);
        if (sj_zip_is_exhausted(r->shared.zip))
            return sj_zip_charge(r->shared.zip, 0, error);
        SJ_TRY(sj_sheet_defer(sheet, status, &cause, error));
    }
    return SJSSP_OK;
}

sjssp_status sj_workbook_read(const sj_buffer *bytes, sj_book *book, sjssp_error *error)
{
    reader r = {.book = book, .workbook = {"xl/workbook.xml"}};
    sjssp_status status = read_workbook(&r, bytes, error);
    sj_zip_close(r.shared.zip);
    sj_free(r.shared.strings.text);
    sj_free(r.shared.string_starts.at);
    sj_free(r.shared.styles.at);
    sj_names_free(&r.sheet_ids);
    sj_names_free(&r.format_ids);
    sj_free(r.paths.at);
    sj_free(r.ids.at);
    sj_free(r.formats.at);
    return status;
}
