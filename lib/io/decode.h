/* The one place where a file's bytes become text. */
#ifndef SJ_IO_DECODE_H
#define SJ_IO_DECODE_H

#include "base/buffer.h"
#include "base/error.h"

/*
 * Turn bytes into UTF-8 with '\n' line ends and no byte-order mark. Refuses binary and empty
 * input. Bytes that are not UTF-8 pass through, for the reader to refuse if they matter.
 */
sjssp_status sj_decode(sj_buffer *text, sjssp_error *error);

/*
 * For such text that is not UTF-8: take it to be in this encoding, or with null in Windows-1252.
 * `changed` says whether it was.
 */
sjssp_status sj_recode(sj_buffer *text, const char *encoding, bool *changed, sjssp_error *error);

#endif
