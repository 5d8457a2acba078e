#include "io/cells.h"

static const char DIGITS[] = "0123456789";

/* A number's text, with every space or apostrophe between thousands as one apostrophe. */
typedef struct figure {
    char text[64];
} figure;

static bool figure_of(const char *text, size_t length, figure *f)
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

/* With this decimal mark, and any other mark between thousands. */
static bool read_figure(figure f, char decimal, double *value)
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

typedef enum form { EMPTY, GARBLED, PLAIN, SPAN, DATE } form;

/* What a cell says by itself. */
typedef struct reading {
    form form;
    double number[2]; /* with a decimal point, and with a comma; NaN if it cannot have that */
    int32_t unit;     /* of a span, in seconds */
    sj_date date;
    bool two_dates;
} reading;

static reading read_cell(const sj_table *t, int32_t row, sj_column column)
{
    const char *cell = sj_cell(t, row, column);
    sj_content content = sj_columns[column].content;
    reading r = {*cell ? GARBLED : EMPTY, {NAN, NAN}};
    if (content >= SJ_MOMENT) {
        sj_date_verdict verdict =
            sj_date_parse(cell, strcspn(cell, ".") < 3 ? t->dotted_order : t->order, &r.date);
        r.two_dates = verdict == SJ_TWO_DATES;
        if (verdict != SJ_NO_DATE) {
            r.form = DATE;
            return r;
        }
    }
    if (content >= SJ_LENGTH && sj_parse_hours(cell, r.number))
        return (reading){SPAN, {r.number[0], r.number[0]}, 1};
    size_t length = strlen(cell);
    r.unit = content >= SJ_LENGTH ? sj_unit_suffix(cell, &length) : 0;
    figure f;
    for (int comma = 0; comma < 2; comma++) {
        if (figure_of(cell, length, &f) && read_figure(f, ".,"[comma], &r.number[comma]))
            r.form = r.unit ? SPAN : PLAIN;
        else
            r.number[comma] = NAN;
    }
    return r;
}

static bool is_read(const sj_table *t, sj_column column)
{
    return sj_table_has(t, column) && sj_columns[column].content != SJ_WORDS;
}

static void find_date_order(sj_table *t)
{
    bool shown[SJ_YMD] = {0};
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        for (int32_t row = 0; is_read(t, c) && sj_columns[c].content >= SJ_MOMENT && row < t->rows;
             row++)
            shown[sj_date_order_shown(sj_cell(t, row, c))] = true;
    t->order = shown[SJ_DMY] == shown[SJ_MDY] ? SJ_ANY_ORDER : shown[SJ_DMY] ? SJ_DMY : SJ_MDY;
}

static void find_decimal_mark(sj_table *t)
{
    bool shown[2] = {0};
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        for (int32_t row = 0; is_read(t, c) && c != SJ_COLUMN_STEP && row < t->rows; row++) {
            reading r = strpbrk(sj_cell(t, row, c), ".,") ? read_cell(t, row, c) : (reading){0};
            if (isnan(r.number[0]) != isnan(r.number[1]))
                shown[isnan(r.number[0]) != 0] = true;
        }
    }
    t->decimal_shown = "\0.,?"[shown[0] + 2 * shown[1]];
}

sjssp_status sj_cells_survey(sj_table *t, sjssp_error *error)
{
    static const char *const orders[] = {"auto", "dmy", "mdy", "ymd", "serial", NULL};
    int32_t order;
    SJ_TRY_AT(sj_spec_choice(t->format, "dates", orders, &order, error), "format %s",
              t->kind->name);
    t->serial_dates = order > SJ_YMD;
    t->order = t->dotted_order = t->serial_dates ? SJ_ANY_ORDER : (sj_date_order)order;
    if (t->order == SJ_ANY_ORDER)
        find_date_order(t);
    find_decimal_mark(t);
    return SJSSP_OK;
}

static sjssp_status choose_number(const sj_table *t, const char *cell, reading *r,
                                  sjssp_error *error)
{
    char mark = t->dialect.decimal;
    if (!mark && (isnan(r->number[0]) || isnan(r->number[1]) || r->number[0] == r->number[1]))
        mark = isnan(r->number[0]) ? ',' : '.';
    else if (!mark && t->decimal_shown)
        mark = t->decimal_shown;
    else if (!mark && strchr(cell, '.') && t->dialect.delimiter != ';')
        mark = '.';
    if (mark != '.' && mark != ',')
        return SJ_BAD_INPUT(
            error,
            SJ_QUOTED
            " could be %s or %s; say which with --format %s:decimal=point or %s:decimal=comma",
            cell, sj_number_text(r->number[0]).text, sj_number_text(r->number[1]).text,
            t->kind->name, t->kind->name);
    r->number[0] = r->number[mark == ','];
    if (isnan(r->number[0]))
        return SJ_BAD_INPUT(error, SJ_QUOTED " is not a number with a decimal %s", cell,
                            mark == '.' ? "point" : "comma");
    return SJSSP_OK;
}

/* A cell as a date, a span or a plain number, with what the table adds to it. */
static sjssp_status settle(const sj_table *t, int32_t row, sj_column column, reading *r,
                           sjssp_error *error)
{
    static const char *const kinds[] = {"", "a number", "a length of time, such as 90, 1.5 or 1:30",
                                        "a number or a date", "a number or a date"};
    static const double SERIAL_EPOCH =
        693593; /* the day of 1899-12-30, from which spreadsheets count */
    const char *cell = sj_cell(t, row, column);
    sj_content content = sj_columns[column].content;
    *r = read_cell(t, row, column);
    if (r->form == GARBLED)
        return SJ_BAD_INPUT(error, SJ_QUOTED " is not %s", cell, kinds[content]);
    if (r->two_dates)
        return SJ_BAD_INPUT(error,
                            SJ_QUOTED " could have the day first or the month first; say which "
                                      "with --format %s:dates=dmy or %s:dates=mdy",
                            cell, t->kind->name, t->kind->name);
    if (r->form == PLAIN || r->form == SPAN)
        SJ_TRY(choose_number(t, cell, r, error));
    if (r->form == PLAIN && content >= SJ_MOMENT && t->serial_dates) {
        r->form = DATE;
        r->date = (sj_date){round((SERIAL_EPOCH + r->number[0]) * SJ_DAY),
                            r->number[0] != floor(r->number[0])};
    } else if (r->form == PLAIN && t->unit[column]) {
        r->form = SPAN;
        r->unit = t->unit[column];
    }
    return SJSSP_OK;
}

static sjssp_status value_of(const sj_table *t, int32_t row, sj_column column,
                             const sj_dating *dating, double *value, reading *r, sjssp_error *error)
{
    const char *cell = sj_cell(t, row, column);
    SJ_TRY(settle(t, row, column, r, error));
    *value = r->number[0];
    if (r->form == DATE)
        return sj_time_of_date(dating, r->date, sj_columns[column].content == SJ_DEADLINE, value,
                               error);
    if (r->form != SPAN)
        return SJSSP_OK;
    if (!dating->unit)
        return SJ_BAD_INPUT(
            error, SJ_QUOTED " needs the unit of the shop's times, as in --unit minute", cell);
    if (dating->dated && sj_columns[column].content >= SJ_MOMENT && strchr(cell, ':'))
        return SJ_BAD_INPUT(error, SJ_QUOTED " lacks its day", cell);
    *value = r->unit == dating->unit ? *value : *value * r->unit / dating->unit;
    return SJSSP_OK;
}

sjssp_status sj_cell_value(const sj_table *t, int32_t row, sj_column column,
                           const sj_dating *dating, double *value, bool *garbled,
                           sjssp_error *error)
{
    reading r = {0};
    *value = NAN;
    sjssp_status status =
        *sj_cell(t, row, column) ? value_of(t, row, column, dating, value, &r, error) : SJSSP_OK;
    if (status != SJSSP_OK)
        sj_error_prefix(error, "%s", sj_cell_place(t, row, column).text);
    if (garbled)
        *garbled = r.form == GARBLED;
    return status;
}

bool sj_column_is_dated(const sj_table *t, sj_column column)
{
    int32_t votes = 0;
    for (int32_t row = 0; row < t->rows; row++) {
        const char *cell = sj_cell(t, row, column);
        form own = read_cell(t, row, column).form;
        /* A spreadsheet that loses a date's format keeps only minutes, seconds and a tenth. */
        bool clock = own == SPAN && !strpbrk(cell, ".,");
        votes += own == EMPTY ? 0 : own == DATE || own == PLAIN || clock ? 1 : -1;
    }
    return votes > 0;
}

/* What the times in a table ask of a shop's dating. */
typedef struct needs {
    bool spans, dates, plain_lengths, has_earliest;
    sj_date earliest;
    const char *serial; /* a cell of a column that seems to hold a spreadsheet's day numbers */
} needs;

static sjssp_status survey_column(const sj_table *t, sj_column c, bool unit_known, needs *n,
                                  sjssp_error *error)
{
    enum { YEAR_2000 = 36526, YEAR_2050 = 54789 };
    int32_t plain = -1, span = -1;
    bool serial = sj_columns[c].content >= SJ_MOMENT;
    for (int32_t row = 0; row < t->rows; row++) {
        reading r;
        if (!*sj_cell(t, row, c) || settle(t, row, c, &r, NULL) != SJSSP_OK)
            continue; /* reading the cell will say what is wrong */
        plain = plain < 0 && r.form == PLAIN && r.number[0] != 0 ? row : plain;
        span = span < 0 && r.form == SPAN ? row : span;
        n->dates |= r.form == DATE;
        serial &= r.form != PLAIN || (r.number[0] >= YEAR_2000 && r.number[0] < YEAR_2050);
        if (r.form == DATE && sj_columns[c].content == SJ_MOMENT &&
            (!n->has_earliest || r.date.seconds < n->earliest.seconds)) {
            n->earliest = r.date;
            n->has_earliest = true;
        }
    }
    n->serial = serial && plain >= 0 ? sj_cell(t, plain, c) : n->serial;
    n->spans |= span >= 0;
    n->plain_lengths |= plain >= 0;
    if (plain >= 0 && span >= 0 && !unit_known)
        return SJ_BAD_INPUT(error,
                            "%s: " SJ_QUOTED " has no unit, unlike " SJ_QUOTED
                            " in line %d; say what plain numbers are, as in --unit minute",
                            sj_cell_place(t, plain, c).text, sj_cell(t, plain, c),
                            sj_cell(t, span, c), sj_row_line(t, span));
    return SJSSP_OK;
}

/* From the options, and from the column that an export of ours has. */
static sjssp_status take_given_dating(const sj_table *t, sj_dating *dating, sjssp_error *error)
{
    sj_dating own = {0};
    SJ_TRY(sj_dating_set_unit(&own, sj_spec_value(t->format, "time_unit"), error));
    SJ_TRY(sj_dating_set_origin(&own, sj_spec_value(t->format, "origin"), error));
    SJ_TRY(sj_dating_merge(dating, &own, error));
    for (int32_t row = 0; !dating->dated && row < t->rows; row++) {
        reading r;
        SJ_TRY_AT(settle(t, row, SJ_COLUMN_TIME_ORIGIN, &r, error), "%s",
                  sj_cell_place(t, row, SJ_COLUMN_TIME_ORIGIN).text);
        if (r.form == DATE)
            sj_dating_start_at(dating, r.date);
    }
    return SJSSP_OK;
}

sjssp_status sj_cells_adopt_dating(const sj_table *t, sjssp_instance *instance, sjssp_error *error)
{
    sj_dating *dating = &instance->dating;
    SJ_TRY(take_given_dating(t, dating, error));
    needs n = {0};
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (is_read(t, c) && sj_columns[c].content >= SJ_LENGTH)
            SJ_TRY(survey_column(t, c, dating->unit != 0, &n, error));
    if (n.serial)
        SJ_TRY(sj_instance_add_note(instance, error,
                                    "times such as " SJ_QUOTED
                                    " were read as plain numbers; if they are a spreadsheet's "
                                    "dates, add --format %s:dates=serial",
                                    n.serial, t->kind->name));
    /* Jobs that the shop has already are in a unit of their own, which the table cannot tell. */
    if (instance->jobs.count > 0)
        return SJSSP_OK;
    if (!dating->unit && (n.spans || (n.dates && !n.plain_lengths))) {
        dating->unit = t->unit[SJ_COLUMN_DURATION] ? t->unit[SJ_COLUMN_DURATION] : SJ_MINUTE;
        if (!t->unit[SJ_COLUMN_DURATION] || n.plain_lengths)
            SJ_TRY(sj_instance_add_note(
                instance, error, "times%s are in %ss; --unit chooses another unit",
                n.plain_lengths ? ", plain numbers included," : "", sj_unit_name(dating->unit)));
    }
    if (!dating->dated && n.has_earliest && dating->unit) {
        n.earliest.seconds = floor(n.earliest.seconds / SJ_DAY) * SJ_DAY;
        sj_dating_start_at(dating, n.earliest);
        SJ_TRY(sj_instance_add_note(
            instance, error,
            "time 0 is %s, the start of the first day in the file; --origin chooses another",
            dating->origin_text));
    }
    return SJSSP_OK;
}
