/* An answer as plain text. Long tables are cut short, since the other formats have them whole. */
#include "report/answer_views.h"

#include <stdio.h>

enum { MOST_COLUMNS = SJ_MOST_ANSWER_COLUMNS + 3, WIDEST = 40 }; /* with the first attributes */

/*
 * Add a text with ? for each control character, so that it cannot drive a terminal. Returns its
 * width. With a null `out` it only measures.
 */
static int32_t put_plain(sj_buffer *out, const char *text, bool multiline)
{
    int32_t width = 0;
    for (int length; *text; text += SJ_MAX(length, 1)) {
        const unsigned char *bytes = (const unsigned char *)text;
        length = sj_utf8_length(text);
        bool control = length == 0 || (*bytes < ' ' && !(multiline && *bytes == '\n')) ||
                       *bytes == 0x7f || (*bytes == 0xc2 && bytes[1] < 0xa0);
        if (out)
            sj_buffer_add(out, control ? "?" : text, control ? 1 : (size_t)length);
        width += *bytes >= 0xe3 && *bytes <= 0xed ? 2 : 1; /* East Asian scripts are wide */
    }
    return width;
}

static void pad(sj_buffer *out, int32_t count)
{
    for (; count > 0; count--)
        sj_buffer_put(out, " ");
}

/* Row -1 is the heading. */
static const char *cell_text(const sjssp_answer *answer, const sj_answer_table *table, int32_t row,
                             int32_t column, sj_phrase *figure)
{
    sj_answer_column own = sj_answer_column_at(answer, table, column);
    if (row < 0)
        return own.heading;
    sj_answer_cell cell = sj_answer_cell_at(answer, table, row, column);
    *figure = sj_answer_figure(answer, own.kind, cell.number);
    return cell.text ? cell.text : figure->text;
}

static void put_rest(sj_buffer *out, int32_t count, const char *indent)
{
    sj_phrase line;
    snprintf(line.text, sizeof line.text, "%sand %d more; --json has them all\n", indent, count);
    sj_buffer_put(out, count > 0 ? line.text : "");
}

static int32_t shown_of(const sj_answer_table *table, int32_t count)
{
    return table->layout->shown > 0 ? SJ_MIN(count, table->layout->shown) : count;
}

static void put_rows(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table,
                     sj_range all)
{
    sj_range rows = {all.first, shown_of(table, all.count)};
    int32_t columns[MOST_COLUMNS], widths[MOST_COLUMNS] = {0}, count = 0;
    sj_phrase figure;
    for (int32_t column = 0; column < SJ_MIN(sj_answer_width(answer, table), table->width + 3);
         column++)
        if (sj_answer_shows(answer, table, rows, column))
            columns[count++] = column;
    for (int pass = 0; pass < 2 && rows.count > 0; pass++) {
        for (int32_t i = -1; i < rows.count; i++) {
            for (int32_t k = 0, owed = 0; k < count; k++) {
                const char *text =
                    cell_text(answer, table, i < 0 ? -1 : rows.first + i, columns[k], &figure);
                int32_t width = put_plain(NULL, text, false);
                widths[k] = SJ_MAX(widths[k], SJ_MIN(width, WIDEST));
                int32_t spare = SJ_MAX(widths[k] - width, 0);
                bool left = sj_answer_column_at(answer, table, columns[k]).kind == SJ_A_TEXT;
                owed += 2 + (left ? 0 : spare);
                if (pass == 1 && *text) {
                    pad(out, owed);
                    put_plain(out, text, false);
                    owed = 0;
                }
                owed += left ? spare : 0;
            }
            sj_buffer_put(out, pass == 1 ? "\n" : "");
        }
    }
    put_rest(out, all.count - rows.count, "  ");
}

static void put_line(sj_buffer *out, const char *lead, const char *text)
{
    sj_buffer_put(out, lead);
    put_plain(out, text, false);
    sj_buffer_put(out, "\n");
}

static void put_table(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table)
{
    const sj_answer_table *nested = sj_nested_in(answer, table);
    if (table->layout->title && table->rows.count > 0) {
        put_line(out, "\n", table->layout->title);
        put_rows(out, answer, table, (sj_range){0, table->rows.count});
    }
    for (int32_t row = 0; nested && row < shown_of(table, table->rows.count); row++) {
        sj_buffer_put(out, "\n");
        put_plain(out, table->rows.at[row].caption, !answer->paged);
        sj_buffer_put(out, "\n");
        put_rows(out, answer, nested, sj_rows_of(nested, row));
    }
    if (nested)
        put_rest(out, table->rows.count - shown_of(table, table->rows.count), "\n");
}

void sj_write_answer_text(sj_buffer *out, const sjssp_answer *answer)
{
    sj_buffer_put(out, "");
    for (int32_t i = 0; i < answer->sentences.count; i++)
        put_line(out, "", answer->sentences.at[i]);
    for (int32_t i = 0; i < answer->table_count; i++)
        put_table(out, answer, &answer->tables[i]);
    for (int32_t i = 0; i < answer->notes.list.count; i++)
        put_line(out, i == 0 ? "\nNote: " : "Note: ", answer->notes.list.at[i]);
}
