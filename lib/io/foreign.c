#include "io/foreign.h"

#include "base/numeric.h"

#define BYTES(text)                                                                                \
    {                                                                                              \
        text, sizeof(text) - 1                                                                     \
    }
#define ZIP BYTES("PK\3\4")
#define COMPOUND_FILE BYTES("\xd0\xcf\x11\xe0")
#define SAVE_AS "; save it as .xlsx or CSV"
#define EXPORT "; export the table as CSV"
#define UNPACK "; unpack it first"

typedef struct pattern {
    const char *bytes;
    size_t size;
} pattern;

typedef struct signature {
    pattern start, within;
    const char *what;
} signature;

static const char WORKBOOK[] = "an Excel workbook, where a text is expected";

/* The first that fits counts. An archive lists the names of its members unpacked. */
static const signature signatures[] = {
    {ZIP, BYTES("xl/workbook.bin"), "a binary Excel workbook (.xlsb)" SAVE_AS},
    {ZIP, BYTES("opendocument.spreadsheet"), "an OpenDocument spreadsheet (.ods)" SAVE_AS},
    {ZIP, BYTES("Index/Document.iwa"), "a document of Apple Numbers or Pages" SAVE_AS},
    {ZIP, BYTES("word/document.xml"), "a Word document (.docx)" EXPORT},
    {ZIP, BYTES("ppt/presentation.xml"), "a PowerPoint presentation (.pptx)" EXPORT},
    {ZIP, BYTES(".rels"), WORKBOOK},
    {ZIP, BYTES("xl/"), WORKBOOK},
    {ZIP, {0}, "a ZIP archive with no Excel workbook in it" UNPACK},
    {COMPOUND_FILE, BYTES("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k"),
     "a workbook with a password; save a copy without one"},
    {COMPOUND_FILE, BYTES("W\0o\0r\0k\0b\0o\0o\0k"),
     "a workbook of Excel 97 to 2003 (.xls)" SAVE_AS},
    {COMPOUND_FILE, {0}, "an old Microsoft Office file, such as .xls, .doc or .mpp" SAVE_AS},
    {BYTES("\x1f\x8b"), {0}, "compressed with gzip" UNPACK},
    {BYTES("7z\xbc\xaf"), {0}, "a 7-Zip archive" UNPACK},
    {BYTES("%PDF-"), {0}, "a PDF document" EXPORT},
    {BYTES("PAR1\x15"), {0}, "a Parquet file" EXPORT},
    {BYTES("ARROW1\0"), {0}, "an Arrow or Feather file" EXPORT},
    {BYTES("SQLite format 3\0"), {0}, "an SQLite database" EXPORT},
    {BYTES("\0\1\0\0Standard "), {0}, "an Access database" EXPORT},
    {BYTES("ID;P"), BYTES("\nC;"), "a spreadsheet in the format SYLK" SAVE_AS},
    {BYTES("<"), BYTES("<trace"),
     "an event log in the format XES; export it as CSV, with a start and an end in each row"},
    {BYTES("<"), BYTES("xes.version"),
     "an event log in the format XES; export it as CSV, with a start and an end in each row"},
    {BYTES("<"), BYTES("<Workbook"), "an XML spreadsheet of Excel 2003" SAVE_AS},
    {BYTES("<"), BYTES("<office:document"), "a flat OpenDocument file (.fods)" SAVE_AS},
    {BYTES("<"), BYTES("</table>"), "a page of HTML, whatever its name" SAVE_AS},
    {BYTES("<"), BYTES("</TABLE>"), "a page of HTML, whatever its name" SAVE_AS},
    {BYTES("<"), BYTES("</html>"), "a page of HTML" EXPORT},
    {BYTES("<?xml"), {0}, "an XML document" EXPORT},
};

static bool holds(const char *data, size_t size, pattern wanted)
{
    for (const char *at = data, *end = data + size;
         wanted.size > 0 && (at = memchr(at, *wanted.bytes, (size_t)(end - at))); at++)
        if ((size_t)(end - at) >= wanted.size && memcmp(at, wanted.bytes, wanted.size) == 0)
            return true;
    return wanted.size == 0;
}

static const char *recognise(const sj_buffer *bytes)
{
    size_t skipped = strncmp(bytes->text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    skipped += strspn(bytes->text + skipped, " \t\r\n");
    const char *data = bytes->text + skipped;
    size_t size = bytes->size - skipped;
    for (const signature *s = signatures; s < signatures + SJ_COUNT(signatures); s++)
        if (size >= s->start.size && memcmp(data, s->start.bytes, s->start.size) == 0 &&
            holds(data, size, s->within))
            return s->what;
    return NULL;
}

bool sj_is_workbook(const sj_buffer *bytes)
{
    return recognise(bytes) == WORKBOOK;
}

sjssp_status sj_refuse_foreign(const sj_buffer *bytes, sjssp_error *error)
{
    const char *what = recognise(bytes);
    return what ? SJ_BAD_INPUT(error, "this is %s", what) : SJSSP_OK;
}
