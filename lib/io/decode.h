/* The one place where a file's bytes become text. */
#ifndef SJ_IO_DECODE_H
#define SJ_IO_DECODE_H

#include "base/buffer.h"
#include "base/error.h"

/*
 * Turn bytes into UTF-8 with '\n' line ends and no byte-order mark. Refuses binary and empty
 * input. Bytes that are not UTF-8 pass through, for the reader to refuse if they matter. `marked`
 * says that the bytes showed their encoding, by a mark or by being UTF-16.
 */
sjssp_status sj_decode(sj_buffer *text, bool *marked, sjssp_error *error);

/* What the user should be told of a text's encoding. */
typedef enum sj_recoding {
    SJ_AS_EXPECTED,
    SJ_GUESSED_1252,
    SJ_ALSO_UTF8,    /* it was read in the named encoding, though it is valid UTF-8 too */
    SJ_MARK_PREVAILS /* over the named encoding */
} sj_recoding;

/* Convert decoded text from this encoding. With null, text that is not UTF-8 is Windows-1252. */
sjssp_status sj_recode(sj_buffer *text, const char *encoding, bool marked, sj_recoding *recoding,
                       sjssp_error *error);

#endif
