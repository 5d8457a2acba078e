#include "io/workbook/xml.h"

#include "base/date.h"
#include "base/limits.h"

#include <expat.h>
#include <stdio.h>
#include <stdlib.h>

/* Expat reads an unfinished tag again with each piece, so a long one would take minutes. */
enum { PIECE = 1 << 16, LONGEST_TAG = 1 << 22 };

typedef struct reading {
    XML_Parser parser;
    sj_xml_handlers handlers;
    void *context;
    sjssp_error *error;
    sjssp_status status;
    sj_buffer text;
    int32_t depth, unreported; /* the bytes since the last event, to within a piece */
} reading;

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void settle(reading *r, sjssp_status status)
{
    r->status = status;
    r->text.size = 0;
    r->unreported = 0;
    if (status != SJSSP_OK)
        XML_StopParser(r->parser, XML_FALSE);
}

static void XMLCALL on_start(void *data, const char *name, const char **attributes)
{
    reading *r = data;
    if (r->status != SJSSP_OK)
        return;
    settle(r, ++r->depth > SJ_MOST_DEPTH
                  ? SJ_BAD_INPUT(r->error, "the workbook is damaged: its XML is nested too deeply")
                  : r->handlers.start(r->context, local_name(name), attributes, r->error));
}

static void XMLCALL on_end(void *data, const char *name)
{
    reading *r = data;
    r->depth--;
    if (r->status != SJSSP_OK)
        return;
    const char *text = r->text.size > 0 ? r->text.text : "";
    settle(r, r->text.failed    ? SJ_NO_MEMORY(r->error)
              : r->handlers.end ? r->handlers.end(r->context, local_name(name), text, r->error)
                                : SJSSP_OK);
}

static void XMLCALL on_text(void *data, const char *text, int size)
{
    reading *r = data;
    r->unreported = 0;
    sj_buffer_add(&r->text, text, (size_t)size);
}

/* Entities, which could multiply the text or name other files, are declared only in one of these.
 */
static void XMLCALL on_dtd(void *data, const char *name, const char *system, const char *public,
                           int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    reading *r = data;
    settle(r, SJ_BAD_INPUT(r->error, "the workbook has a DOCTYPE, which no spreadsheet writes"));
}

static sjssp_status parse(reading *r, sj_zip *zip, const char *part, sjssp_error *error)
{
    SJ_TRY(sj_zip_select(zip, part, error));
    for (int size = 1; size > 0;) {
        char *piece = XML_GetBuffer(r->parser, PIECE);
        if (!piece)
            return SJ_NO_MEMORY(error);
        SJ_TRY(sj_zip_read(zip, piece, PIECE, &size, error));
        SJ_TRY(sj_check_limit("bytes in one tag", (size_t)(r->unreported += size), LONGEST_TAG,
                              error));
        if (XML_ParseBuffer(r->parser, size, size == 0) == XML_STATUS_OK)
            continue;
        SJ_TRY(r->status);
        if (XML_GetErrorCode(r->parser) == XML_ERROR_NO_MEMORY)
            return SJ_NO_MEMORY(error);
        return SJ_BAD_INPUT(error, "the workbook is damaged: in its part " SJ_QUOTED ", %s", part,
                            XML_ErrorString(XML_GetErrorCode(r->parser)));
    }
    return SJSSP_OK;
}

sjssp_status sj_xml_read(sj_zip *zip, const char *part, sj_xml_handlers handlers, void *context,
                         sjssp_error *error)
{
    static const XML_Memory_Handling_Suite memory = {malloc, realloc, free};
    reading r = {XML_ParserCreate_MM(NULL, &memory, NULL), handlers, context, error};
    if (!r.parser)
        return SJ_NO_MEMORY(error);
    XML_SetUserData(r.parser, &r);
    XML_SetElementHandler(r.parser, on_start, on_end);
    XML_SetCharacterDataHandler(r.parser, on_text);
    XML_SetStartDoctypeDeclHandler(r.parser, on_dtd);
    sjssp_status status = parse(&r, zip, part, error);
    XML_ParserFree(r.parser);
    sj_free(r.text.text);
    return status;
}

const char *sj_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(*attributes), name) == 0 && strncmp(*attributes, "xmlns", 5) != 0)
            return attributes[1];
    return "";
}

bool sj_xml_flag(const char **attributes, const char *name)
{
    const char *value = sj_xml_attribute(attributes, name);
    return *value == '1' || *value == 't';
}

int32_t sj_xml_index(const char *text)
{
    int32_t number;
    return sj_take_digits(&text, &number) > 0 && !*text ? number : -1;
}

enum { ESCAPE_LENGTH = sizeof "_x000D_" - 1 };

static bool is_escape(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[ESCAPE_LENGTH - 1] == '_';
}

void sj_xml_unescape(sj_buffer *out, const char *text)
{
    for (const char *mark; (mark = strchr(text, '_'));) {
        uint32_t code = is_escape(mark) ? (uint32_t)strtoul(mark + 2, NULL, 16) : 0;
        bool valid = code != 0 && (code < 0xd800 || code > 0xdfff);
        char bytes[4];
        sj_buffer_add(out, text, (size_t)(mark - text) + !valid);
        if (valid)
            sj_buffer_add(out, bytes, (size_t)sj_utf8_encode(code, bytes));
        text = mark + (valid ? ESCAPE_LENGTH : 1);
    }
    sj_buffer_put(out, text);
}

void sj_xml_escape(sj_buffer *out, const char *text)
{
    for (; *text; text++) {
        unsigned code = (unsigned char)*text;
        bool forbidden = strncmp(text, "\xef\xbf", 2) == 0 && (text[2] & 0xfe) == 0xbe;
        char escape[16];
        if (forbidden) /* U+FFFE and U+FFFF */
            code = 0xfffeU + (*(text += 2) & 1);
        if (forbidden || (code < ' ' && code != '\n' && code != '\t') || is_escape(text)) {
            snprintf(escape, sizeof escape, "_x%04X_", code);
            sj_buffer_put(out, escape);
        } else if (strchr("<>&", *text)) {
            sj_buffer_put(out, *text == '<' ? "&lt;" : *text == '>' ? "&gt;" : "&amp;");
        } else {
            sj_buffer_add(out, text, 1);
        }
    }
}
