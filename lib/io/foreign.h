/* Recognising files of other programs, so that a refusal can say what they are. */
#ifndef SJ_IO_FOREIGN_H
#define SJ_IO_FOREIGN_H

#include "base/buffer.h"
#include "base/error.h"

/* Whether the bytes are a ZIP archive that is a workbook of Excel, or may be a damaged one. */
bool sj_is_workbook(const sj_buffer *bytes);

/* Refuse bytes that are plainly not a text of ours. A workbook is refused too. */
sjssp_status sj_refuse_foreign(const sj_buffer *bytes, sjssp_error *error);

#endif
