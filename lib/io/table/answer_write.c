/* Writing an answer's tables. The rows of a nested one begin with what names their outer row. */
#include "advice/answer.h"
#include "io/formats.h"
#include "io/table/columns.h"

#include <stdio.h>

/* Row -1 is the heading. With `outer`, it is the table of the row that the others belong to. */
static void write_cells(sj_table_writer *out, const sjssp_answer *answer,
                        const sj_answer_table *table, int32_t row, bool outer)
{
    static const sj_content contents[] = {[SJ_A_NUMBER] = SJ_NUMERIC,
                                          [SJ_A_LENGTH] = SJ_LENGTH,
                                          [SJ_A_START] = SJ_MOMENT,
                                          [SJ_AN_END] = SJ_MOMENT};
    const sj_dating *dating = &answer->instance->dating;
    for (int32_t i = 0; i < (outer ? table->width : sj_answer_width(answer, table)); i++) {
        sj_answer_column column = sj_answer_column_at(answer, table, i);
        if (!column.key) { /* an attribute that has the name of a column */
            const char *name = sjssp_instance_attribute_name(answer->instance, i - table->width);
            sj_phrase marked;
            snprintf(marked.text, sizeof marked.text, SJ_ATTRIBUTE_MARK "%.40s", name);
            sj_put_text(out, row < 0 ? marked.text
                                     : sjssp_instance_attribute(answer->instance,
                                                                table->rows.at[row].job, name));
        }
        if (!column.key || (outer && column.kind > SJ_A_NUMBER))
            continue;
        sj_answer_cell cell =
            row < 0 ? SJ_TEXT(column.key) : sj_answer_cell_at(answer, table, row, i);
        bool repeated = outer && strcmp(column.key, table[1].layout->columns[0].key) == 0;
        sj_phrase heading;
        snprintf(heading.text, sizeof heading.text, repeated ? "for_%.40s%.0s" : "%.40s (%ss)",
                 column.key, dating->unit ? sj_unit_name(dating->unit) : "");
        if (row < 0 && (repeated || (column.kind == SJ_A_LENGTH && dating->unit)))
            sj_put_text(out, heading.text);
        else if (cell.text || column.kind == SJ_A_TEXT)
            sj_put_text(out, cell.text);
        else if (column.kind == SJ_A_CHANCE || column.kind == SJ_A_SHARE)
            sj_put_chance(out, cell.number);
        else
            sj_put_value(out, strcmp(column.key, "due") == 0 ? SJ_DEADLINE : contents[column.kind],
                         dating, cell.number);
    }
}

static void write_table(sj_table_writer *out, const sjssp_answer *answer,
                        const sj_answer_table *table)
{
    sj_put_sheet(out, *table->layout->name ? table->layout->name : "summary");
    for (int32_t row = -1; row < table->rows.count; row++) {
        if (table->layout->nested)
            write_cells(out, answer, table - 1, row < 0 ? -1 : table->rows.at[row].parent, true);
        write_cells(out, answer, table, row, false);
        sj_end_row(out);
    }
}

sjssp_status sj_write_answer_tables(sj_table_writer *out, const sjssp_answer *answer,
                                    const char *name, sjssp_error *error)
{
    const sj_answer_table *first =
        answer->tables + 1 + answer->paged; /* lists only name their rows */
    const sj_answer_table *chosen = name ? sj_answer_find_table(answer, name) : first;
    if (!chosen) {
        const char *names[SJ_MOST_ANSWER_TABLES + 1] = {0};
        for (int32_t i = 1; i < answer->table_count; i++)
            names[i - 1] = answer->tables[i].layout->name;
        return SJ_BAD_ARGUMENT(error, "the answer has no table " SJ_QUOTED "; %s", name,
                               sj_suggest(names, name).text);
    }
    write_table(out, answer, chosen);
    for (const sj_answer_table *table = first + 1;
         out->workbook && table < answer->tables + answer->table_count; table++)
        write_table(out, answer, table);
    if (out->workbook)
        write_table(out, answer, answer->tables);
    return SJSSP_OK;
}
