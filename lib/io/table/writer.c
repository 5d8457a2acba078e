#include "io/table/writer.h"

#include "io/workbook/workbook.h"

sj_table_writer sj_writer_of_csv(sj_buffer *out, sj_dialect dialect)
{
    if (!dialect.delimiter)
        dialect.delimiter = dialect.decimal == ',' ? ';' : ',';
    if (!dialect.decimal)
        dialect.decimal = dialect.delimiter == ';' ? ',' : '.';
    return (sj_table_writer){out, dialect};
}

sjssp_status sj_writer_of_workbook(sj_buffer *out, sj_table_writer *writer, sjssp_error *error)
{
    *writer = (sj_table_writer){out};
    return sj_workbook_new(&writer->workbook, error);
}

void sj_put_sheet(sj_table_writer *w, const char *name)
{
    if (w->workbook)
        sj_workbook_sheet(w->workbook, name);
}

static void begin_cell(sj_table_writer *w)
{
    sj_buffer_add(w->out, &w->dialect.delimiter, w->within_row);
    w->within_row = true;
}

void sj_put_text(sj_table_writer *w, const char *text)
{
    if (w->workbook) {
        sj_workbook_text(w->workbook, text ? text : "");
        return;
    }
    begin_cell(w);
    sj_csv_put(w->out, text ? text : "");
}

static void put_number(sj_table_writer *w, double value, sj_cell_style style)
{
    if (!isfinite(value)) {
        sj_put_text(w, NULL);
        return;
    }
    if (w->workbook) {
        sj_workbook_number(w->workbook, value, style);
        return;
    }
    sj_phrase number = sj_number_text(value);
    char *point = strchr(number.text, '.');
    /* 1,234 could be read as a thousand and more; 1,2340 cannot. */
    if (point && strlen(point) == 4 && !strchr(point, 'e') &&
        (w->dialect.decimal == ',' || w->dialect.delimiter == ';'))
        memcpy(point + 4, "0", 2);
    if (point)
        *point = w->dialect.decimal;
    bool quoted = point && *point == w->dialect.delimiter;
    begin_cell(w);
    sj_buffer_add(w->out, "\"", quoted);
    sj_buffer_put(w->out, number.text);
    sj_buffer_add(w->out, "\"", quoted);
}

void sj_put_chance(sj_table_writer *w, double chance)
{
    put_number(w, chance, SJ_PERCENT_STYLE);
}

void sj_put_date(sj_table_writer *w, sj_date date)
{
    if (w->workbook && !date.zoned && sj_serial_of_date(date) >= SJ_FIRST_SERIAL_DATE) {
        put_number(w, sj_serial_of_date(date), date.timed ? SJ_MOMENT_STYLE : SJ_DAY_STYLE);
        return;
    }
    sj_phrase text = sj_date_text(date);
    text.text[strlen("2026-03-02")] = date.timed ? ' ' : '\0';
    sj_put_text(w, text.text);
}

void sj_put_value(sj_table_writer *w, sj_content content, const sj_dating *dating, double value)
{
    sj_date date = content >= SJ_MOMENT ? sj_date_at(dating, value) : (sj_date){NAN};
    if (!*sj_date_text(date).text) {
        put_number(w, value, SJ_PLAIN_STYLE);
        return;
    }
    date.seconds = round(date.seconds);
    bool day_alone = content == SJ_DEADLINE && fmod(date.seconds, SJ_DAY) == 0 && date.seconds > 0;
    date.seconds -= day_alone ? SJ_DAY : 0;
    /* Only its offset tells which of the two it is, in the hour that the clocks repeat. */
    date.zoned = !day_alone && sj_zone_occurrences(&dating->zone, date.seconds) > 1;
    date.timed = !day_alone;
    sj_put_date(w, date);
}

void sj_end_row(sj_table_writer *w)
{
    if (w->workbook)
        sj_workbook_end_row(w->workbook);
    else
        sj_buffer_put(w->out, "\r\n");
    w->within_row = false;
}

/* Without a byte-order mark, spreadsheets do not assume UTF-8. */
static void mark_unless_ascii(sj_buffer *out)
{
    static const char mark[] = "\xef\xbb\xbf";
    size_t size = out->size, plain = 0;
    while (plain < size && (unsigned char)out->text[plain] < 0x80)
        plain++;
    sj_buffer_add(out, mark, plain < size ? sizeof mark - 1 : 0);
    if (out->failed || plain == size)
        return;
    memmove(out->text + sizeof mark - 1, out->text, size);
    memcpy(out->text, mark, sizeof mark - 1);
}

sjssp_status sj_writer_end(sj_table_writer *w, sjssp_status status, sjssp_error *error)
{
    if (status == SJSSP_OK && w->workbook)
        status = sj_workbook_pack(w->workbook, w->out, error);
    else if (status == SJSSP_OK)
        mark_unless_ascii(w->out);
    sj_workbook_free(w->workbook);
    return status;
}
