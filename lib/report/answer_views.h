/* An answer for a reader: as plain text, and as a page to print. */
#ifndef SJ_REPORT_ANSWER_VIEWS_H
#define SJ_REPORT_ANSWER_VIEWS_H

#include "advice/answer.h"
#include "base/buffer.h"

void sj_write_answer_text(sj_buffer *out, const sjssp_answer *answer);
void sj_write_answer_page(sj_buffer *out, const sjssp_answer *answer);

#endif
