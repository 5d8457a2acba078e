/* Writing HTML and SVG. */
#ifndef SJ_REPORT_MARKUP_H
#define SJ_REPORT_MARKUP_H

#include "advice/figures.h"
#include "base/buffer.h"

/*
 * Add markup, with these conversions:
 *   %s  markup
 *   %t  a user's text, escaped
 *   %n  the same, set apart from the direction of the text around it
 *   %d  an int32_t
 *   %x  a double, to one decimal
 *   %p  a double, to four: a percentage of a chart that may be zoomed
 *   %c  a chance, from two doubles: itself, and the least that can be told from none, or 0
 *   %%  a percent sign
 */
void sj_html(sj_buffer *out, const char *format, ...);

/* A page up to its title. It may load nothing. */
#define SJ_HTML_HEAD                                                                               \
    "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"                          \
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"                   \
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "        \
    "'unsafe-inline'; script-src 'unsafe-inline'\">\n"

/* The width of a digit in a chart, in the widest of the usual stand-ins for Arial. */
#define SJ_DIGIT 7.0

/* In digits. */
double sj_html_width(const char *name);

#endif
