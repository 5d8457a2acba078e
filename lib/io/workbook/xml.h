/* Reading a part of a workbook as a stream of XML elements, through Expat. */
#ifndef SJ_IO_WORKBOOK_XML_H
#define SJ_IO_WORKBOOK_XML_H

#include "io/workbook/zip.h"

/* Names come without their prefix, and the first failure ends the reading. */
typedef struct sj_xml_handlers {
    sjssp_status (*start)(void *context, const char *name, const char **attributes,
                          sjssp_error *error);
    /* Optional. `text` is what the element holds after its last child. */
    sjssp_status (*end)(void *context, const char *name, const char *text, sjssp_error *error);
} sj_xml_handlers;

sjssp_status sj_xml_read(sj_zip *zip, const char *part, sj_xml_handlers handlers, void *context,
                         sjssp_error *error);

/* An attribute's value, or "". */
const char *sj_xml_attribute(const char **attributes, const char *name);
bool sj_xml_flag(const char **attributes, const char *name);

/* A text as a whole number from 0, or else -1. */
int32_t sj_xml_index(const char *text);

/* Append a cell's text, in which _x000D_ stands for a character that XML cannot hold. */
void sj_xml_unescape(sj_buffer *out, const char *text);

/* The reverse, with XML's own escapes too. */
void sj_xml_escape(sj_buffer *out, const char *text);

#endif
