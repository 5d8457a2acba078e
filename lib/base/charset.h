/* Text in a code page, through the system's iconv. */
#ifndef SJ_BASE_CHARSET_H
#define SJ_BASE_CHARSET_H

#include "base/error.h"

/* `name` is one that iconv knows, or a Windows code page's number. Free the UTF-8 with sj_free. */
sjssp_status sj_charset_decode(const char *name, const char *text, char **utf8, sjssp_error *error);

#endif
