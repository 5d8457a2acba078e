/* Writing a workbook. Its text is inline, which no spreadsheet takes for a formula. */
#include "base/limits.h"
#include "base/text.h"
#include "io/workbook/workbook.h"
#include "io/workbook/xml.h"

#include <stdarg.h>
#include <stdio.h>

#define PROLOGUE "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN " xmlns=\"" SCHEMAS "spreadsheetml/2006/main\""
#define RELATIONSHIPS PROLOGUE "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define RELATION SCHEMAS "officeDocument/2006/relationships"
#define CONTENT "ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml."

/* The first two are Excel's limits, and the others are more than any of our tables needs. */
enum { MOST_ROWS = 1 << 20, MOST_CHARACTERS = 32767, MOST_SHEETS = 16, MOST_COLUMNS = 64 };
enum { TYPES, ROOT, WORKBOOK, RELATED, STYLES, FIRST_SHEET };

struct sj_workbook {
    sj_zip_member parts[FIRST_SHEET + MOST_SHEETS];
    const char *names[MOST_SHEETS];
    int32_t sheets;
    int32_t most_rows;
    size_t most_characters;

    /* The sheet that is being written. */
    sj_buffer rows;
    int32_t row, column, columns;
    uint8_t widths[MOST_COLUMNS];
};

static void put(sj_buffer *out, const char *format, ...) SJ_PRINTF(2, 3);

static void put(sj_buffer *out, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sj_buffer_put(out, text);
}

static sj_buffer *begin_part(sj_workbook *w, int32_t part, const char *name, const char *start)
{
    snprintf(w->parts[part].name, sizeof w->parts[part].name, "%s", name);
    sj_buffer_put(&w->parts[part].content, start);
    return &w->parts[part].content;
}

sjssp_status sj_workbook_new(sj_workbook **workbook, sjssp_error *error)
{
    *workbook = sj_alloc(1, sizeof **workbook);
    return *workbook ? SJSSP_OK : SJ_NO_MEMORY(error);
}

void sj_workbook_free(sj_workbook *w)
{
    if (!w)
        return;
    for (int32_t i = 0; i < SJ_COUNT(w->parts); i++)
        sj_free(w->parts[i].content.text);
    sj_free(w->rows.text);
    sj_free(w);
}

static void end_sheet(sj_workbook *w)
{
    char name[sizeof w->parts->name];
    snprintf(name, sizeof name, "xl/worksheets/sheet%d.xml", w->sheets);
    sj_buffer *out =
        begin_part(w, FIRST_SHEET + w->sheets - 1, name, PROLOGUE "<worksheet" MAIN ">");
    put(out, "<dimension ref=\"A1:%s%d\"/>", sj_column_letters(SJ_MAX(w->columns, 1) - 1).text,
        SJ_MAX(w->row, 1));
    sj_buffer_put(out, "<sheetViews><sheetView workbookViewId=\"0\"><pane ySplit=\"1\" "
                       "topLeftCell=\"A2\" activePane=\"bottomLeft\" state=\"frozen\"/></sheetView>"
                       "</sheetViews><cols>");
    for (int32_t i = 0; i < SJ_MIN(SJ_MAX(w->columns, 1), MOST_COLUMNS); i++)
        put(out, "<col min=\"%d\" max=\"%d\" width=\"%d\" customWidth=\"1\"/>", i + 1, i + 1,
            w->widths[i] + 3);
    sj_buffer_put(out, "</cols><sheetData>");
    if (w->rows.size > 0)
        sj_buffer_add(out, w->rows.text, w->rows.size);
    sj_buffer_put(out, "</sheetData></worksheet>");
    out->failed |= w->rows.failed;
    w->rows.size = 0;
    w->row = w->columns = 0;
    memset(w->widths, 0, sizeof w->widths);
}

void sj_workbook_sheet(sj_workbook *w, const char *name)
{
    if (w->sheets > 0)
        end_sheet(w);
    w->names[w->sheets++] = name;
}

/* A cell with no characters is left out. */
static void begin_cell(sj_workbook *w, size_t characters, sj_cell_style style)
{
    enum { WIDEST = 110 };
    if (w->column == 0)
        put(&w->rows, "<row r=\"%d\">", ++w->row);
    if (characters > 0)
        put(&w->rows, "<c r=\"%s%d\" s=\"%d\"", sj_column_letters(w->column).text, w->row, style);
    if (w->column < MOST_COLUMNS && characters > w->widths[w->column])
        w->widths[w->column] = (uint8_t)SJ_MIN(characters, WIDEST);
    w->most_characters = SJ_MAX(w->most_characters, characters);
    w->most_rows = SJ_MAX(w->most_rows, w->row);
    w->column++;
    w->columns = SJ_MAX(w->columns, w->column);
}

void sj_workbook_text(sj_workbook *w, const char *text)
{
    size_t characters = 0;
    for (const char *c = text; *c; c++)
        characters += (*c & 0xc0) != 0x80;
    begin_cell(w, characters, w->row == (w->column > 0) ? SJ_HEADER_STYLE : SJ_PLAIN_STYLE);
    if (characters == 0)
        return;
    sj_buffer_put(&w->rows, " t=\"inlineStr\"><is><t xml:space=\"preserve\">");
    sj_xml_escape(&w->rows, text);
    sj_buffer_put(&w->rows, "</t></is></c>");
}

void sj_workbook_number(sj_workbook *w, double value, sj_cell_style style)
{
    static const size_t widths[] = {9, 6, sizeof "2026-03-02", sizeof "2026-03-02 06:00"};
    sj_phrase number = sj_number_text(value);
    begin_cell(w, style == SJ_PLAIN_STYLE ? SJ_MIN(strlen(number.text), *widths) : widths[style],
               style);
    put(&w->rows, "><v>%s</v></c>", number.text);
}

void sj_workbook_end_row(sj_workbook *w)
{
    sj_buffer_put(&w->rows, "</row>");
    w->column = 0;
}

/* Its formats of cells are in the order of sj_cell_style. */
static const char STYLE_SHEET[] = PROLOGUE
    "<styleSheet" MAIN
    "><numFmts count=\"2\"><numFmt numFmtId=\"164\" formatCode=\"yyyy\\-mm\\-dd\"/>"
    "<numFmt numFmtId=\"165\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm\"/></numFmts>"
    "<fonts count=\"2\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
    "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
    "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
    "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
    "<borders count=\"1\"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"
    "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\" fillId=\"0\" "
    "borderId=\"0\"/></cellStyleXfs>"
    "<cellXfs count=\"5\"><xf numFmtId=\"0\" fontId=\"0\" xfId=\"0\"/>"
    "<xf numFmtId=\"9\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"164\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"165\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
    "<xf numFmtId=\"0\" fontId=\"1\" xfId=\"0\" applyFont=\"1\"/></cellXfs>"
    "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/></cellStyles>"
    "</styleSheet>";

static void write_common_parts(sj_workbook *w)
{
    sj_buffer *types = begin_part(
        w, TYPES, "[Content_Types].xml",
        PROLOGUE "<Types xmlns=\"" SCHEMAS
                 "package/2006/content-types\"><Default Extension=\"rels\" "
                 "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                 "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                 "<Override PartName=\"/xl/workbook.xml\" " CONTENT "sheet.main+xml\"/>"
                 "<Override PartName=\"/xl/styles.xml\" " CONTENT "styles+xml\"/>");
    begin_part(w, ROOT, "_rels/.rels",
               RELATIONSHIPS "<Relationship Id=\"rId1\" Type=\"" RELATION
                             "/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>");
    sj_buffer *workbook = begin_part(w, WORKBOOK, "xl/workbook.xml",
                                     PROLOGUE "<workbook" MAIN " xmlns:r=\"" RELATION
                                              "\"><bookViews><workbookView/></bookViews><sheets>");
    sj_buffer *related = begin_part(w, RELATED, "xl/_rels/workbook.xml.rels",
                                    RELATIONSHIPS "<Relationship Id=\"rId0\" Type=\"" RELATION
                                                  "/styles\" Target=\"styles.xml\"/>");
    begin_part(w, STYLES, "xl/styles.xml", STYLE_SHEET);
    for (int32_t i = 1; i <= w->sheets; i++) {
        put(types, "<Override PartName=\"/xl/worksheets/sheet%d.xml\" " CONTENT "worksheet+xml\"/>",
            i);
        put(workbook, "<sheet name=\"%s\" sheetId=\"%d\" r:id=\"rId%d\"/>", w->names[i - 1], i, i);
        put(related,
            "<Relationship Id=\"rId%d\" Type=\"" RELATION
            "/worksheet\" Target=\"worksheets/sheet%d.xml\"/>",
            i, i);
    }
    sj_buffer_put(types, "</Types>");
    sj_buffer_put(workbook, "</sheets></workbook>");
    sj_buffer_put(related, "</Relationships>");
}

sjssp_status sj_workbook_pack(sj_workbook *w, sj_buffer *out, sjssp_error *error)
{
    SJ_TRY(sj_check_limit("rows for a sheet of Excel", (size_t)w->most_rows, MOST_ROWS, error));
    SJ_TRY(sj_check_limit("characters for a cell of Excel", w->most_characters, MOST_CHARACTERS,
                          error));
    if (out->failed || w->sheets == 0)
        return SJ_NO_MEMORY(error);
    end_sheet(w);
    write_common_parts(w);
    return sj_zip_pack(w->parts, FIRST_SHEET + w->sheets, out, error);
}
