/* Notes, which tell the user what was assumed or left out. */
#ifndef SJ_BASE_NOTES_H
#define SJ_BASE_NOTES_H

#include "base/error.h"
#include "base/names.h"
#include "base/text.h"

/* Add one printable line, unless it is there already. */
sjssp_status sj_add_note(sj_names *notes, sjssp_error *error, const char *format, ...)
    SJ_PRINTF(3, 4);

enum { SJ_MOST_MENTIONED = 4 };

/* The things that one note is about. It names the first few. Zeroed, there are none. */
typedef struct sj_mentions {
    int32_t count, shown;
    sj_phrase named;
} sj_mentions;

void sj_mention(sj_mentions *mentions, const char *text);

/* Such as `job "A"; job "B"; and 3 more`. */
sj_phrase sj_mentioned(const sj_mentions *mentions);

#endif
