#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>

sjssp_status sj_add_note(sj_names *notes, sjssp_error *error, const char *format, ...)
{
    sjssp_error note;
    char text[sizeof note.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sj_error_set(&note, SJSSP_OK, "%s", text); /* which makes it one printable line */
    return sj_names_add(notes, note.message) >= 0 ? SJSSP_OK : SJ_NO_MEMORY(error);
}

void sj_mention(sj_mentions *mentions, const char *text)
{
    size_t used = strlen(mentions->named.text);
    if (mentions->count++ == mentions->shown && mentions->shown < SJ_MOST_MENTIONED &&
        (used == 0 || used + strlen(text) + sizeof "; " + sizeof "; and 2000000 more" <
                          sizeof mentions->named.text)) {
        snprintf(mentions->named.text + used, sizeof mentions->named.text - used, "%s%.170s",
                 used ? "; " : "", text);
        mentions->shown++;
    }
}

sj_phrase sj_mentioned(const sj_mentions *mentions)
{
    sj_phrase out = mentions->named;
    size_t used = strlen(out.text);
    if (mentions->count > mentions->shown)
        snprintf(out.text + used, sizeof out.text - used, "; and %d more",
                 mentions->count - mentions->shown);
    return out;
}
