/* Parsing a cell as a number, a length of time or a date, in the notation of its table. */
#include "io/table/cells.h"

#include "base/length.h"
#include "io/table/messages.h"
#include "io/table/names.h"

#include <stdio.h>

static const char DIGITS[] = "0123456789";

/* A number's text, with every space or apostrophe between thousands as one apostrophe. */
typedef struct numeral {
    char text[64];
} numeral;

static bool numeral_of(const char *text, size_t length, numeral *f)
{
    static const char *const gaps[] = {" ", "'", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x99", NULL};
    size_t used = 0;
    for (const char *end = text + length; text < end && used + 1 < sizeof f->text;) {
        const char *const *gap = gaps;
        while (*gap && strncmp(text, *gap, strlen(*gap)) != 0)
            gap++;
        f->text[used++] = *(*gap ? "'" : text);
        text += *gap ? strlen(*gap) : 1;
    }
    f->text[used] = '\0';
    return used + 1 < sizeof f->text;
}

/* Parse with this decimal mark. Any other mark must stand between groups of three digits. */
static bool read_numeral(numeral f, char decimal, double *value)
{
    const char *from = f.text + (*f.text == '-' || *f.text == '+');
    char *to = (char *)from;
    size_t run = strspn(from, DIGITS);
    for (bool first = true; from[run] && from[run] != decimal && strchr(".,'", from[run]);
         first = false) {
        if (!sj_within((int32_t)run - 1, 3) || (first && *from == '0') ||
            strspn(from + run + 1, DIGITS) != 3)
            return false;
        memmove(to, from, run);
        to += run;
        from += run + 1;
        run = 3;
    }
    for (; *from; from++) {
        if (*from == '.' && decimal != '.')
            return false;
        *to++ = *(*from == decimal ? "." : from);
    }
    return sj_parse_number(f.text, (size_t)(to - f.text), value);
}

/* Databases mark a missing date with zeros, or with one before 1901 or in 9999. */
static bool is_placeholder(const char *cell)
{
    static const char *const words[] = {"", "00.00.0000", "0000-00-00", "0000-00-00 00:00:00",
                                        NULL};
    return (*cell <= '0' && sj_word_index(words, cell) >= 0) || sj_is_missing(cell);
}

static bool is_placeholder_date(sj_date date)
{
    enum { YEAR_1901 = 693960, YEAR_9999 = 3651694 };
    return date.seconds < (double)YEAR_1901 * SJ_DAY || date.seconds >= (double)YEAR_9999 * SJ_DAY;
}

/* Narrow a cell such as OP10, 10 pcs or 80% to its number. Returns what to divide that by. */
static double bare_number(const sj_table *t, sj_column column, const char **cell, size_t *length)
{
    static const char *const pieces[] = {" pcs", " pc",  " ea", " PCS", " PC",
                                         " EA",  " Stk", " ST", NULL};
    size_t skipped = column == SJ_COLUMN_STEP ? strspn(*cell, "OPop") : 0;
    skipped = skipped == 2 ? skipped + strspn(*cell + 2, " .-") : 0;
    *cell += skipped;
    *length -= skipped;
    const char *word = strrchr(*cell, ' ');
    if (column == SJ_COLUMN_QUANTITY && word && sj_word_index(pieces, word) >= 0)
        *length -= strlen(word);
    bool percent = sj_columns[column].is_field && sj_columns[column].content == SJ_NUMERIC &&
                   *length > 0 && (*cell)[*length - 1] == '%';
    *length -= percent;
    *length -= percent ? sj_space_before(*cell, *length) : 0;
    return percent || t->column[column].scale.percent ? 100 : 1;
}

/* Take off a length's own scale, as in "90 min", "2 h/100 pcs" or "50 pcs/h". */
static sj_scale own_scale(sj_cell_part part, size_t *length)
{
    size_t number = strspn(part.text, "0123456789.,' ");
    if (part.column != SJ_COLUMN_RUN || (!strchr(part.text, '/') && !strstr(part.text, " per ")))
        return (sj_scale){sj_unit_suffix(part.text, length)};
    sj_phrase heading;
    snprintf(heading.text, sizeof heading.text, "run (%s)", part.text + number);
    sj_heading own = sj_heading_of(heading.text);
    if (own.scale.foreign || own.scale.whole || !sj_heading_is(&own, " run "))
        return (sj_scale){0};
    *length = number - sj_space_before(part.text, number);
    return own.scale;
}

static sj_scale column_scale(const sj_table *t, sj_cell_part part)
{
    const sj_found *found = &t->column[part.column];
    return found->scales ? found->scales[found->spread[part.row]] : found->scale;
}

bool sj_is_open_clock(const sj_table *t, sj_cell_part part)
{
    double seconds;
    if (!sj_parse_hours(part.text, &seconds))
        return false;
    /* Excel takes 45:00 for hours, and then shows it as 45:00:00. */
    return strchr(part.text, ':') == strrchr(part.text, ':') ||
           (sj_type_of_cell(t, part.row, part.column) == SJ_NUMBER_CELL && seconds >= SJ_DAY &&
            fmod(seconds, SJ_MINUTE) == 0);
}

static bool parse_span(const sj_table *t, sj_cell_part part, sj_parsed *r)
{
    double seconds;
    if (sj_parse_hours(part.text, &seconds)) {
        int32_t clock = column_scale(t, part).clock;
        if (clock && sj_is_open_clock(t, part))
            seconds = seconds * clock / SJ_HOUR;
    } else if (!strpbrk(part.text, ":PdhmDHMS") || !sj_parse_compound_length(part.text, &seconds)) {
        return false;
    }
    *r = (sj_parsed){SJ_SPAN, {seconds, seconds}, {1}};
    return true;
}

bool sj_parse_basic_date(const char *digits, sj_date *date)
{
    sj_phrase full;
    snprintf(full.text, sizeof full.text, "%s%s", strlen(digits) == strlen("260314") ? "20" : "",
             digits);
    return sj_date_parse(full.text, SJ_YMD, date) == SJ_ONE_DATE;
}

static bool parse_date(const sj_table *t, sj_cell_part part, sj_parsed *r)
{
    sj_date_order order = strcspn(part.text, ".") < 3 ? t->dotted_order : t->order;
    bool basic = t->column[part.column].dates == SJ_BASIC_DATES && sj_all_digits(part.text);
    sj_date_verdict verdict = !basic ? sj_date_parse(part.text, order, &r->date)
                              : sj_parse_basic_date(part.text, &r->date) ? SJ_ONE_DATE
                                                                         : SJ_NO_DATE;
    if (verdict == SJ_NO_DATE)
        return false;
    r->form = is_placeholder_date(r->date) ? SJ_EMPTY : SJ_DATE;
    r->two_dates = verdict == SJ_TWO_DATES && r->form == SJ_DATE;
    return true;
}

sj_parsed sj_part_parse(const sj_table *t, sj_cell_part part)
{
    const char *cell = part.text;
    sj_content content = sj_columns[part.column].content;
    sj_parsed r = {SJ_EMPTY, {NAN, NAN}};
    if (is_placeholder(cell) ||
        (content != SJ_NUMERIC && content != SJ_LENGTH && parse_date(t, part, &r)) ||
        (content != SJ_NUMERIC && parse_span(t, part, &r)))
        return r;
    size_t length = strlen(cell);
    r.scale = content != SJ_NUMERIC ? own_scale(part, &length) : r.scale;
    double divisor = bare_number(t, part.column, &cell, &length);
    numeral f;
    r.form = SJ_MALFORMED;
    bool fits = numeral_of(cell, length, &f);
    bool typed = sj_type_of_cell(t, part.row, part.column) == SJ_NUMBER_CELL;
    for (int comma = 0; comma < 2; comma++) {
        bool valid = fits && read_numeral(f, ".,"[comma && !typed], &r.number[comma]);
        r.number[comma] = valid ? r.number[comma] / divisor : NAN;
        r.form = !valid ? r.form : r.scale.unit ? SJ_SPAN : SJ_UNITLESS;
    }
    return r;
}

/*
 * Settle the decimal mark: by the option, by the cell alone, by the other cells, or last by the
 * delimiter, since tables with semicolons or dotted dates tend to have decimal commas.
 */
static sjssp_status choose_number(const sj_table *t, const char *cell, sj_parsed *r,
                                  sjssp_error *error)
{
    char mark = t->dialect.decimal;
    if (!mark && (isnan(r->number[0]) || isnan(r->number[1]) || r->number[0] == r->number[1]))
        mark = isnan(r->number[0]) ? ',' : '.';
    else if (!mark && t->decimal_shown)
        mark = t->decimal_shown;
    else if (!mark && strchr(cell, '.') &&
             (t->dialect.delimiter == ',' || (t->dialect.delimiter != ';' && !t->dotted_dates)))
        mark = '.';
    if (mark != '.' && mark != ',')
        return SJ_BAD_INPUT(
            error, SJ_QUOTED " could be %s or %s; say which with --format %s=point or %s=comma",
            cell, sj_number_text(r->number[0]).text, sj_number_text(r->number[1]).text,
            sj_hint(t, "decimal").text, sj_hint(t, "decimal").text);
    r->number[0] = r->number[mark == ','];
    if (isnan(r->number[0]))
        return SJ_BAD_INPUT(error, SJ_QUOTED " is not a number with a decimal %s", cell,
                            mark == '.' ? "point" : "comma");
    return SJSSP_OK;
}

sjssp_status sj_part_read(const sj_table *t, sj_cell_part part, sj_parsed *r, sjssp_error *error)
{
    static const char *const kinds[] = {"a date", "a number",
                                        "a length of time, such as 90, 1.5 or 1:30",
                                        "a number or a date", "a number or a date"};
    *r = sj_part_parse(t, part);
    if (r->form == SJ_MALFORMED && sj_columns[part.column].content == SJ_LENGTH &&
        sj_type_of_cell(t, part.row, part.column) == SJ_NUMBER_CELL)
        return SJ_BAD_INPUT(error,
                            SJ_QUOTED " is a date, and no length; a spreadsheet makes one of a "
                                      "range such as 5-8, so write 5 to 8",
                            part.text);
    if (r->form == SJ_MALFORMED)
        return SJ_BAD_INPUT(error, SJ_QUOTED " is not %s", part.text,
                            kinds[sj_columns[part.column].content]);
    if (r->two_dates) {
        sj_phrase hint = sj_hint(t, "dates");
        return SJ_BAD_INPUT(error,
                            SJ_QUOTED " could be more than one day; say which with --format "
                                      "%s=dmy, %s=mdy or %s=ymd",
                            part.text, hint.text, hint.text, hint.text);
    }
    if (r->form != SJ_UNITLESS && r->form != SJ_SPAN)
        return SJSSP_OK;
    SJ_TRY(choose_number(t, part.text, r, error));
    sj_scale scale = column_scale(t, part);
    if (r->form == SJ_UNITLESS && scale.clock && r->number[0] != floor(r->number[0]) &&
        sj_heading_of(sj_table_heading(t, sj_cell_position(t, part.row, part.column))).scale.clock)
        return SJ_BAD_INPUT(
            error, SJ_QUOTED " has no colon, though its heading has two parts; write it like 1:30",
            part.text);
    if (r->form == SJ_UNITLESS && t->column[part.column].dates == SJ_SERIAL_DATES) {
        r->form = SJ_DATE;
        r->date = sj_date_of_serial(r->number[0], t->sheet->counts_from_1904);
    } else if (r->form == SJ_UNITLESS) {
        r->form = scale.unit ? SJ_SPAN : SJ_UNITLESS;
        r->scale = scale;
    } else if (!r->scale.rate && !r->scale.pieces) {
        r->scale.pieces = scale.pieces;
    }
    return SJSSP_OK;
}

sjssp_status sj_part_value(const sj_table *t, sj_cell_part part, const sj_parsed *r, double *value,
                           sjssp_error *error)
{
    const sj_dating *dating = &t->reading.instance->dating;
    sj_content content = sj_columns[part.column].content;
    bool deadline = content == SJ_DEADLINE || (t->kind->periods && part.column == SJ_COLUMN_END);
    *value = r->number[0];
    sj_date date = r->date;
    date.timed &= !(deadline && t->midnight_ends && fmod(date.seconds, SJ_DAY) == 0);
    if (r->form == SJ_DATE)
        return sj_time_of_date(dating, date, deadline, value, error);
    if (r->scale.rate) /* exports write a rate of 0 where there is none */
        *value = *value != 0 ? 1 / *value : NAN;
    if (r->form == SJ_SPAN && !dating->unit)
        return SJ_BAD_INPUT(
            error, SJ_QUOTED " needs the unit of the shop's times, as in --unit minute", part.text);
    if (r->form == SJ_SPAN && dating->dated && content >= SJ_MOMENT && strchr(part.text, ':'))
        return SJ_BAD_INPUT(error, SJ_QUOTED " lacks its day", part.text);
    if (r->form == SJ_SPAN && r->scale.unit != dating->unit)
        *value = *value * r->scale.unit / dating->unit;
    *value /= part.column == SJ_COLUMN_RUN && r->scale.pieces > 0 ? r->scale.pieces : 1;
    return SJSSP_OK;
}

sjssp_status sj_cell_value(const sj_table *t, int32_t row, sj_column column, double *value,
                           bool *malformed, sjssp_error *error)
{
    sj_cell_part part = sj_whole_cell(t, row, column);
    sj_parsed r = {0};
    *value = NAN;
    sjssp_status status = *part.text ? sj_part_read(t, part, &r, error) : SJSSP_OK;
    SJ_GIVE(malformed, r.form == SJ_MALFORMED);
    if (r.form == SJ_MALFORMED)
        SJ_TRY(sj_check_calculated(t, row, column, error));
    if (status == SJSSP_OK && r.form != SJ_EMPTY)
        status = sj_part_value(t, part, &r, value, error);
    SJ_TRY_CELL(status, t, row, column);
    if (column != SJ_COLUMN_END || r.form != SJ_DATE || !sj_shares_day(t))
        return SJSSP_OK;
    sj_parsed start = sj_part_parse(t, sj_whole_cell(t, row, SJ_COLUMN_START));
    r.date.seconds += start.form == SJ_DATE && r.date.seconds < start.date.seconds ? SJ_DAY : 0;
    return sj_part_value(t, part, &r, value, error);
}

bool sj_column_is_dated(const sj_table *t, sj_column column)
{
    int32_t votes = 0;
    for (int32_t row = 0; row < t->rows; row++) {
        sj_cell_part part = sj_whole_cell(t, row, column);
        sj_form own = sj_part_parse(t, part).form;
        /* A date that lost its format in a spreadsheet looks like 12:34.5, and is of no use. */
        bool clock = own == SJ_SPAN && !strpbrk(part.text, ".,");
        votes += own == SJ_EMPTY ? 0 : own == SJ_DATE || own == SJ_UNITLESS || clock ? 1 : -1;
    }
    return votes > 0;
}

bool sj_column_is_days(const sj_table *t, sj_column column)
{
    bool any = false;
    for (int32_t row = 0; sj_table_has(t, column) && row < t->rows; row++) {
        sj_parsed r;
        if (sj_part_read(t, sj_whole_cell(t, row, column), &r, NULL) != SJSSP_OK ||
            r.form == SJ_EMPTY)
            continue;
        if (r.form != SJ_DATE || fmod(r.date.seconds, SJ_DAY) != 0)
            return false;
        any = true;
    }
    return any;
}
