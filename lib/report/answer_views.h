/* An answer for a reader: as plain text, and as a page to print. */
#ifndef SJ_REPORT_ANSWER_VIEWS_H
#define SJ_REPORT_ANSWER_VIEWS_H

#include "advice/answer.h"
#include "base/buffer.h"

void sj_write_answer_text(sj_buffer *out, const sjssp_answer *answer);
void sj_write_answer_page(sj_buffer *out, const sjssp_answer *answer);

/* A part of that page, for a table whose layout is plotted and that has rows. */
void sj_write_answer_plot(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table);

#endif
