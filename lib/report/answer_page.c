/* An answer as a page of HTML, with all its rows. Lists print one to a sheet. */
#include "report/answer_views.h"
#include "report/markup.h"

static const char style[] =
    "body{font:14px/1.4 system-ui,sans-serif;color:#1b2430;max-width:1148px;margin:0 "
    "auto;padding:24px;overflow-wrap:anywhere}\n"
    "h1{font-size:24px;margin:0}h2{font-size:18px;margin:26px 0 4px;break-after:avoid}p{margin:4px "
    "0}\n"
    "table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}tr{break-inside:"
    "avoid}\n"
    "th,td{padding:4px 8px;text-align:left;border-bottom:1px solid "
    "#c9d0d9;overflow-wrap:break-word}th{color:#56616e;font-size:13px}\n"
    ".figure{text-align:right;white-space:nowrap}.aside{color:#56616e;font-size:13px}.paged "
    ".aside{display:none}\n"
    ".plot{display:block;width:100%;max-width:720px;font-size:12px;fill:#56616e}.grid{stroke:#"
    "e3e7ed}\n"
    ".plot .title,.plot "
    "circle{fill:#0b2e59;font-weight:600}.front{fill:none;stroke:#9cc0e4;stroke-width:2}\n"
    ".bars{stroke:#0b2e59}\n"
    "th::first-letter{text-transform:uppercase}@page{size:landscape;margin:12mm}\n"
    "@media print{body{max-width:none;padding:0;font-size:12px}.paged+.paged{break-before:page}"
    ".paged .aside{display:block}header:has(+.paged){display:none}.paged "
    "h2{font-size:24px;margin-top:0}}\n";

/* Row -1 is the heading. */
static void put_row(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table,
                    int32_t row, const bool *shown)
{
    sj_html(out, "<tr>");
    for (int32_t column = 0; column < sj_answer_width(answer, table); column++) {
        if (!shown[column])
            continue;
        sj_answer_column own = sj_answer_column_at(answer, table, column);
        sj_answer_cell cell =
            row < 0 ? SJ_TEXT(own.heading) : sj_answer_cell_at(answer, table, row, column);
        const char *tag = row < 0 ? "th" : "td";
        sj_html(out, "<%s%s>%n</%s>", tag, own.kind == SJ_A_TEXT ? "" : " class=\"figure\"",
                cell.text ? cell.text : sj_answer_figure(answer, own.kind, cell.number).text, tag);
    }
    sj_html(out, "</tr>\n");
}

static void put_rows(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table,
                     sj_range rows)
{
    bool shown[SJ_MOST_ANSWER_COLUMNS + SJ_MOST_ATTRIBUTES] = {0};
    if (rows.count == 0)
        return;
    for (int32_t column = 0; column < sj_answer_width(answer, table); column++)
        shown[column] = sj_answer_shows(answer, table, rows, column);
    sj_html(out, "<table><thead>");
    put_row(out, answer, table, -1, shown);
    sj_html(out, "</thead><tbody>\n");
    for (int32_t row = rows.first; row < sj_range_end(rows); row++)
        put_row(out, answer, table, row, shown);
    sj_html(out, "</tbody></table>");
}

static void put_sentences(sj_buffer *out, const sjssp_answer *answer, const char *class)
{
    for (int32_t i = 0; i < answer->sentences.count; i++)
        sj_html(out, "<p%s>%t</p>\n", class, answer->sentences.at[i]);
}

static void put_table(sj_buffer *out, const sjssp_answer *answer, const sj_answer_table *table)
{
    const sj_answer_table *nested = sj_nested_in(answer, table);
    if (table->layout->title && table->rows.count > 0) {
        sj_html(out, "<section><h2>%t</h2>\n", table->layout->title);
        if (table->layout->plotted[1] > 0)
            sj_write_answer_plot(out, answer, table);
        put_rows(out, answer, table, (sj_range){0, table->rows.count});
        sj_html(out, "</section>\n");
    }
    for (int32_t row = 0; nested && row < table->rows.count; row++) {
        sj_html(out,
                answer->paged ? "<section class=\"paged\"><h2>%n</h2>\n"
                              : "<section><br><p>%t</p>\n",
                table->rows.at[row].caption);
        if (answer->paged)
            put_sentences(out, answer, " class=\"aside\"");
        put_rows(out, answer, nested, sj_rows_of(nested, row));
        sj_html(out, "</section>\n");
    }
}

void sj_write_answer_page(sj_buffer *out, const sjssp_answer *answer)
{
    const char *name = *answer->instance->name ? answer->instance->name
                       : answer->paged         ? "Dispatch lists"
                                               : "The plan";
    sj_html(out,
            "%s<title>%t: %s</title>\n<style>\n%s</style></head>\n<body>\n<header><h1>%n</h1>\n",
            SJ_HTML_HEAD, name, answer->question, style, name);
    put_sentences(out, answer, "");
    sj_html(out, "</header>\n");
    for (int32_t i = 0; i < answer->table_count; i++)
        put_table(out, answer, &answer->tables[i]);
    for (int32_t i = 0; i < answer->notes.list.count; i++)
        sj_html(out, "<p class=\"aside\">Note: %n.</p>\n", answer->notes.list.at[i]);
    sj_html(out, "</body></html>\n");
}
