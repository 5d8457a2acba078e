/* Writing an answer as JSON. Each time that has a date is repeated as one. */
#include "advice/answer.h"
#include "io/formats.h"
#include "io/json/output.h"

#include <stdio.h>

static void write_cells(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table,
                        int32_t row)
{
    const sj_table_layout *layout = table->layout;
    for (int32_t i = 0; i < table->width; i++) {
        const sj_answer_column *column = &layout->columns[i];
        sj_answer_cell cell = sj_answer_cell_at(answer, table, row, i);
        sj_phrase key;
        if (cell.text)
            sj_out_text(out, column->key, cell.text);
        sj_out_number(out, column->key, cell.number);
        snprintf(key.text, sizeof key.text, "%s_date", column->key);
        if (column->kind >= SJ_A_START)
            sj_out_date(out, key.text, &answer->instance->dating, cell.number);
    }
    if (layout->intervals) {
        sj_out_open(out, layout->intervals, "[[");
        sj_out_number(out, NULL, sjssp_answer_number(answer, layout->name, row, "from"));
        sj_out_number(out, NULL, sjssp_answer_number(answer, layout->name, row, "to"));
        sj_buffer_put(out, "]]");
    }
    if (layout->with_attributes)
        sj_out_attributes(out, answer->instance, table->rows.at[row].job);
}

static void write_table(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table)
{
    const sj_answer_table *nested = sj_nested_in(answer, table);
    sj_out_open_line(out, 1, table->layout->name, "[");
    for (int32_t row = 0; row < table->rows.count; row++) {
        sj_out_open_line(out, 2, NULL, "{");
        write_cells(out, answer, table, row);
        sj_range inner = nested ? sj_rows_of(nested, row) : (sj_range){0};
        if (nested)
            sj_out_open(out, nested->layout->name, "[");
        for (int32_t i = inner.first; i < sj_range_end(inner); i++) {
            sj_out_open_line(out, 3, NULL, "{");
            write_cells(out, answer, nested, i);
            sj_buffer_put(out, "}");
        }
        sj_buffer_put(out, nested ? "]}" : "}");
    }
    sj_buffer_put(out, "]");
}

void sj_write_answer_json(sj_buffer *out, const sjssp_answer *answer)
{
    sj_out_begin(out, NULL, SJ_ANSWER_FORMAT, SJ_FORMAT_VERSION);
    sj_out_text(out, "question", answer->question);
    if (answer->instance->dating.unit) {
        sj_out_open_line(out, 1, "calendar", "{");
        sj_out_dating(out, &answer->instance->dating);
        sj_buffer_put(out, "}");
    }
    sj_out_line(out, 1);
    write_cells(out, answer, answer->tables, 0);
    for (const sj_answer_table *table = answer->tables + 1;
         table < answer->tables + answer->table_count; table++)
        if (!table->layout->nested)
            write_table(out, answer, table);
    sj_out_notes(out, &answer->notes);
    sj_buffer_put(out, "}\n");
}
