/* Inferring from all of a table's cells how it writes numbers, dates and lengths. */
#include "io/table/cells.h"
#include "io/table/messages.h"

#define FOR_CELLS(t, c, row, least)                                                                \
    for (sj_column c = 0; (c) < SJ_COLUMN_COUNT; (c)++)                                            \
        for (int32_t row = 0; is_read(t, c, least) && (row) < (t)->rows; (row)++)

static bool is_read(const sj_table *t, sj_column column, sj_content least)
{
    return sj_table_has(t, column) && sj_columns[column].content >= least;
}

/* Most tables have none of these, and need no closer look for them. */
static bool has_date_in_doubt(const sj_table *t)
{
    FOR_CELLS (t, c, row, SJ_MOMENT)
        if (*sj_cell(t, row, c) && strspn(sj_cell(t, row, c), "0123456789") != strlen("2026"))
            return true;
    return false;
}

static void find_date_order(sj_table *t)
{
    bool shown[SJ_YMD] = {0};
    FOR_CELLS (t, c, row, SJ_MOMENT) {
        const char *cell = sj_cell(t, row, c);
        sj_date date;
        shown[sj_date_order_shown(cell)] = true;
        t->dotted_dates |=
            strcspn(cell, ".") < 3 && sj_date_parse(cell, SJ_DMY, &date) == SJ_ONE_DATE;
    }
    t->order = shown[SJ_DMY] == shown[SJ_MDY] ? SJ_ANY_ORDER : shown[SJ_DMY] ? SJ_DMY : SJ_MDY;
}

static void widen(sj_interval *span, double seconds)
{
    *span = (sj_interval){fmin(span->start, seconds), fmax(span->end, seconds)};
}

/*
 * A date such as 26/03/14 may have its year last or first. The reading that was found stands,
 * unless it scatters the dates over years and the other keeps them together, or near the origin.
 */
static sjssp_status check_short_years(sj_table *t, sjssp_error *error)
{
    static const double YEAR = 365.0 * SJ_DAY;
    const sj_dating *dating = &t->reading.instance->dating;
    sj_interval found = {INFINITY, -INFINITY}, turned = found;
    const char *example = NULL;
    bool anchored = dating->dated;
    FOR_CELLS (t, c, row, SJ_MOMENT) {
        sj_parsed own = sj_part_parse(t, sj_whole_cell(t, row, c));
        sj_date other;
        if (own.form != SJ_DATE)
            continue;
        if (own.two_dates || sj_date_parse(sj_cell(t, row, c), SJ_YMD, &other) != SJ_ONE_DATE)
            return SJSSP_OK;
        example = !example && other.seconds != own.date.seconds ? sj_cell(t, row, c) : example;
        widen(&found, own.date.seconds);
        widen(&turned, other.seconds);
    }
    if (!example)
        return SJSSP_OK;
    if (anchored) {
        widen(&found, dating->origin.seconds);
        widen(&turned, dating->origin.seconds);
    }
    double spread = found.end - found.start, other_spread = turned.end - turned.start;
    /* With dots, the day nearly always comes first. */
    if (spread > (strchr(example, '.') ? 5 : 0.9) * YEAR && other_spread < spread / 2) {
        t->order = t->dotted_order = SJ_YMD;
        SJ_TABLE_NOTE(t,
                      "dates such as " SJ_QUOTED " are read with the year first, since otherwise "
                      "they would be years apart; --format %s=dmy puts the day first",
                      example, sj_hint(t, "dates").text);
    } else if (other_spread < spread + 0.9 * YEAR) {
        SJ_TABLE_NOTE(t,
                      "dates such as " SJ_QUOTED
                      " are read with the year last; --format %s=ymd puts it first",
                      example, sj_hint(t, "dates").text);
    }
    return SJSSP_OK;
}

static void find_decimal_mark(sj_table *t)
{
    bool shown[2] = {0};
    FOR_CELLS (t, c, row, SJ_NUMERIC) {
        if (c == SJ_COLUMN_STEP || !strpbrk(sj_cell(t, row, c), ".,") ||
            (sj_kind_takes(t->kind, c, SJ_TENTATIVE) && !sj_is_named(t, c)))
            continue;
        sj_parsed r = sj_part_parse(t, sj_whole_cell(t, row, c));
        if (isnan(r.number[0]) != isnan(r.number[1]))
            shown[isnan(r.number[0]) != 0] = true;
    }
    t->decimal_shown = "\0.,?"[shown[0] + 2 * shown[1]];
}

/* Whether times are in a unit in which 20260314 would be decades away. */
static bool has_long_unit(const sj_table *t)
{
    int32_t unit = t->reading.instance->dating.unit;
    for (sj_column c = 0; !unit && c < SJ_COLUMN_COUNT; c++)
        unit = sj_table_has(t, c) ? t->column[c].scale.unit : 0;
    return unit > 1;
}

/* Plain numbers in a column of moments may be the dates from 2000 to 2049, in one of two ways. */
static sjssp_status find_numbered_dates(sj_table *t, sj_column c, sjssp_error *error)
{
    const char *example = NULL;
    const sj_dating *dating = &t->reading.instance->dating;
    enum { SHORT_DATE = sizeof "260314" - 1 };
    /* With `near`, all are of six digits and within a year of the origin. */
    bool serial = true, basic = true, near = dating->dated, beside_dates = false;
    for (int32_t row = 0; (serial || basic || near) && row < t->rows; row++) {
        sj_cell_part part = sj_whole_cell(t, row, c);
        if (beside_dates && strpbrk(part.text, "-/:"))
            continue;
        sj_parsed r = sj_part_parse(t, part);
        double number = fmin(r.number[0], r.number[1]);
        beside_dates |= r.form == SJ_DATE;
        if (r.form != SJ_UNITLESS || t->column[c].scale.unit || (number == 0 && !example))
            continue;
        example = example ? example : part.text;
        serial &= number >= 35064 && number < 54789;
        basic &= strncmp(part.text, "20", 2) == 0 && part.text[2] < '5' &&
                 strlen(part.text) > SHORT_DATE &&
                 sj_date_parse(part.text, SJ_YMD, &r.date) == SJ_ONE_DATE;
        near &= strlen(part.text) == SHORT_DATE && sj_parse_basic_date(part.text, &r.date) &&
                fabs(r.date.seconds - dating->origin.seconds) < 366.0 * SJ_DAY;
    }
    basic |= near;
    if (!example || !(serial || basic))
        return SJSSP_OK;
    bool sure = beside_dates ? basic || !t->sheet->text : basic && has_long_unit(t);
    t->column[c].dates = !sure ? SJ_NO_NUMBERED_DATES : basic ? SJ_BASIC_DATES : SJ_SERIAL_DATES;
    return sj_table_add_note(t, error,
                             "times such as " SJ_QUOTED " were read as %s; if they are %s, add "
                             "--format %s=%s",
                             example, sure ? "dates" : "plain numbers", sure ? "not" : "dates",
                             sj_hint(t, "dates").text,
                             sure    ? "numbers"
                             : basic ? "ymd"
                                     : "serial");
}

/*
 * Under a heading in minutes or seconds, 2:30 could be hours and minutes, or minutes and seconds.
 * A length of a day or more in the first reading settles it.
 */
static sjssp_status settle_colon(sj_table *t, sj_column c, int32_t given, sjssp_error *error)
{
    sj_scale *scale = &t->column[c].scale;
    int32_t first = -1, longest = -1;
    double seconds;
    scale->clock = given ? given : scale->clock;
    for (int32_t row = 0; !scale->clock && sj_within(scale->unit - 1, SJ_MINUTE) && row < t->rows;
         row++) {
        const char *cell = sj_cell(t, row, c);
        if (!sj_parse_hours(cell, &seconds) || seconds == 0)
            continue;
        bool open = sj_is_open_clock(t, sj_whole_cell(t, row, c));
        first = first < 0 && open ? row : first;
        /* A workbook's own times are lengths in hours, whatever was meant by them. */
        bool typed = sj_type_of_cell(t, row, c) == SJ_NUMBER_CELL;
        longest = longest < 0 && open && !typed && seconds >= SJ_DAY ? row : longest;
    }
    sj_phrase hint = sj_hint(t, "colon");
    for (int32_t row = 0; !scale->clock && !scale->unit && c == SJ_COLUMN_DURATION &&
                          !t->kind->actuals && row < t->rows;
         row++) {
        sj_cell_part part = sj_whole_cell(t, row, c);
        if (sj_is_open_clock(t, part) && sj_parse_hours(part.text, &seconds) && seconds >= SJ_DAY)
            return sj_table_add_note(
                t, error,
                "in %s, " SJ_QUOTED
                " is read as hours and minutes; --format %s=minutes makes it minutes and seconds",
                sj_column_place(t, c).text, part.text, hint.text);
    }
    if (first >= 0 && longest < 0)
        return SJ_BAD_CELL(t, first, c,
                           "could be hours and minutes, or minutes and seconds; say which with "
                           "--format %s=hours or %s=minutes",
                           hint.text, hint.text);
    if (first < 0)
        return SJSSP_OK;
    scale->clock = SJ_MINUTE;
    return sj_table_add_note(t, error,
                             "in %s, a length such as " SJ_QUOTED
                             " is read as minutes and seconds; "
                             "--format %s=hours makes it hours and minutes",
                             sj_column_place(t, c).text, sj_cell(t, longest, c), hint.text);
}

/* Under a heading with %, numbers that are all at most 1 may be shares already. */
static sjssp_status settle_percent(sj_table *t, sj_column c, sjssp_error *error)
{
    bool any = false, large = false;
    t->column[c].scale.percent = false;
    for (int32_t row = 0; sj_columns[c].is_field && c != SJ_COLUMN_WEIGHT && row < t->rows; row++) {
        sj_parsed r = sj_part_parse(t, sj_whole_cell(t, row, c));
        double number = strchr(sj_cell(t, row, c), '%') ? NAN : fmin(r.number[0], r.number[1]);
        any |= number > 0;
        large |= number > 1;
    }
    t->column[c].scale.percent = large && sj_columns[c].content == SJ_NUMERIC;
    if (any && !large)
        SJ_TABLE_NOTE(t, "no number in %s is above 1, so 1 is taken as 100%%; otherwise write 1%%",
                      sj_column_place(t, c).text);
    return SJSSP_OK;
}

sjssp_status sj_infer_notation(sj_table *t, sjssp_error *error)
{
    enum { SERIAL = SJ_YMD + 1 };
    static const char *const orders[] = {"auto", "dmy", "mdy", "ymd", "serial", "numbers", NULL};
    static const char *const colons[] = {"auto", "hours", "minutes", NULL};
    static const int32_t clocks[] = {0, SJ_HOUR, SJ_MINUTE};
    static const char *const midnights[] = {"start", "end", NULL};
    int32_t order, colon;
    SJ_TRY(sj_table_choice(t, "midnight", midnights, &t->midnight_ends, error));
    SJ_TRY(sj_table_choice(t, "dates", orders, &order, error));
    SJ_TRY(sj_table_choice(t, "colon", colons, &colon, error));
    t->order = t->dotted_order = order >= SERIAL ? SJ_ANY_ORDER : (sj_date_order)order;
    if (t->order == SJ_ANY_ORDER && has_date_in_doubt(t)) {
        find_date_order(t);
        SJ_TRY(check_short_years(t, error));
    }
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        if (is_read(t, c, SJ_MOMENT) && order == SERIAL)
            t->column[c].dates = SJ_SERIAL_DATES;
        else if (is_read(t, c, SJ_MOMENT) && order == SJ_YMD)
            t->column[c].dates = SJ_BASIC_DATES;
        else if (is_read(t, c, SJ_MOMENT) && order < SJ_YMD)
            SJ_TRY(find_numbered_dates(t, c, error));
        else if (sj_table_has(t, c) && sj_columns[c].content == SJ_LENGTH && c != SJ_COLUMN_TOTAL)
            SJ_TRY(settle_colon(t, c, clocks[colon], error));
        if (t->column[c].scale.percent)
            SJ_TRY(settle_percent(t, c, error));
    }
    find_decimal_mark(t);
    return SJSSP_OK;
}
