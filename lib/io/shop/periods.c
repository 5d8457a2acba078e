/* The tables of holidays, downtime and overtime, and cells that list days off. */
#include "io/shop/fields.h"

#include <stdio.h>

/* A day, or a run of days, in the text for sjssp_instance_set_holidays. */
static sjssp_status put_days(sj_buffer *out, const sj_parsed days[2], sjssp_error *error)
{
    for (int i = 0; i < 2; i++)
        if (days[i].form != SJ_DATE || fmod(days[i].date.seconds, SJ_DAY) != 0)
            return SJ_BAD_INPUT(
                error, "a holiday is a whole day, such as 2026-04-03; shorter stops are downtime");
    if (days[1].date.seconds < days[0].date.seconds)
        return SJ_BAD_INPUT(error, "it ends before it starts");
    char text[32];
    snprintf(text, sizeof text,
             days[0].date.seconds == days[1].date.seconds ? "%s%.10s%.0s" : "%s%.10s..%.10s",
             out->size > 0 ? ", " : "", sj_date_text(days[0].date).text,
             sj_date_text(days[1].date).text);
    sj_buffer_put(out, text);
    return out->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

/* What lies before the origin is cut off. */
static sjssp_status add_period(sjssp_instance *instance, bool open, sj_owner owner, int32_t index,
                               int32_t unit, sj_interval time, sjssp_error *error)
{
    if (time.end < time.start)
        return SJ_BAD_INPUT(error, "it ends before it starts");
    if (instance->dating.dated)
        time = (sj_interval){fmax(time.start, 0), fmax(time.end, 0)};
    return open ? sjssp_instance_add_overtime(instance, (sjssp_owner)owner, index, time.start,
                                              time.end, error)
                : sjssp_instance_add_unit_downtime(instance, (sjssp_owner)owner, index, unit,
                                                   time.start, time.end, error);
}

/* A day, or two with a mark such as .. between them. */
static sjssp_status read_item(const sj_table *t, sj_cell_part part, sj_parsed days[2],
                              sjssp_error *error)
{
    sj_cell_parts parts;
    bool run = sj_part_parse(t, part).form != SJ_DATE &&
               sj_split_estimate(part.text, true, &parts) && parts.count == 2;
    for (int i = 0; i < 2; i++) {
        part.text = run ? parts.text[i].text : part.text;
        SJ_TRY(sj_part_read(t, part, &days[i], error));
        if (days[i].form != SJ_DATE)
            return SJ_BAD_INPUT(error,
                                SJ_QUOTED
                                " is neither a day, such as 2026-04-03, nor a run of days, such as "
                                "2026-08-03..2026-08-14",
                                part.text);
    }
    return SJSSP_OK;
}

/* A cell of a workbook shows a whole day with the time 00:00 as often as without. */
static sjssp_status span_of_days(const sj_dating *dating, const sj_parsed days[2],
                                 sj_interval *time, sjssp_error *error)
{
    sj_date last = days[1].date;
    last.timed = fmod(last.seconds, SJ_DAY) != 0;
    SJ_TRY(sj_time_of_date(dating, days[0].date, false, &time->start, error));
    return sj_time_of_date(dating, last, true, &time->end, error);
}

static sjssp_status read_list(sj_table *t, sj_cell_part part, sj_owner owner, int32_t index,
                              sj_buffer *holidays, sjssp_instance *instance, sjssp_error *error)
{
    char *rest = t->scratch.text;
    part.text = rest;
    const char *marks = sj_part_parse(t, part).form == SJ_DATE ? ""
                        : strpbrk(rest, ";,|\n") || strstr(rest, "..") || strstr(rest, " - ") ||
                                strstr(rest, " to ")
                            ? ";,|\n"
                            : " ";
    while ((part.text = sj_next_item(&rest, marks))) {
        sj_parsed days[2];
        sj_interval time;
        SJ_TRY(read_item(t, part, days, error));
        SJ_TRY(holidays ? put_days(holidays, days, error)
                        : span_of_days(&instance->dating, days, &time, error));
        if (!holidays)
            SJ_TRY(add_period(instance, false, owner, index, SJSSP_ALL_UNITS, time, error));
    }
    return SJSSP_OK;
}

sjssp_status sj_read_days_off(sj_table *t, int32_t row, sj_owner owner, int32_t index,
                              sjssp_instance *instance, sjssp_error *error)
{
    SJ_TRY(sj_cell_list(t, row, SJ_COLUMN_ABSENT, &t->scratch, error));
    SJ_TRY_CELL(
        read_list(t, (sj_cell_part){row, SJ_COLUMN_ABSENT}, owner, index, NULL, instance, error), t,
        row, SJ_COLUMN_ABSENT);
    SJ_TRY(sj_cell_list(t, row, SJ_COLUMN_HOLIDAYS, &t->scratch, error));
    if (t->scratch.size == 0)
        return SJSSP_OK;
    bool none = sj_has_word(t->scratch.text, " none ");
    if (owner == SJ_RESOURCE && !none) { /* a person's holidays are leave */
        SJ_TRY_CELL(read_list(t, (sj_cell_part){row, SJ_COLUMN_HOLIDAYS}, owner, index, NULL,
                              instance, error),
                    t, row, SJ_COLUMN_HOLIDAYS);
        return SJSSP_OK;
    }
    if (!none)
        SJ_TABLE_NOTE(
            t, "a machine's holidays replace the shop's; days off on top of those are downtime");
    sj_buffer own = {0};
    sjssp_status status = none ? SJSSP_OK
                               : read_list(t, (sj_cell_part){row, SJ_COLUMN_HOLIDAYS}, owner, index,
                                           &own, instance, error);
    if (status == SJSSP_OK)
        status = (owner == SJ_MACHINE ? sjssp_instance_set_holidays
                                      : sjssp_instance_set_resource_holidays)(
            instance, index, own.text ? own.text : "", error);
    sj_free(own.text);
    SJ_TRY_CELL(status, t, row, SJ_COLUMN_HOLIDAYS);
    return SJSSP_OK;
}

/* A row has a start, or else a day, and then perhaps an end. Where it has no end, both are alike.
 */
static sjssp_status read_ends(const sj_table *t, int32_t row, sj_column *first, sj_parsed ends[2],
                              sjssp_error *error)
{
    *first = *sj_cell(t, row, SJ_COLUMN_START) || !sj_table_has(t, SJ_COLUMN_DAY) ? SJ_COLUMN_START
                                                                                  : SJ_COLUMN_DAY;
    SJ_TRY(sj_check_calculated(t, row, *first, error));
    if (!*sj_cell_text(t, row, *first))
        return sj_cell_lacks(t, row, *first, error);
    sj_cell_part start = sj_whole_cell(t, row, *first), end = sj_whole_cell(t, row, SJ_COLUMN_END);
    if (sj_part_parse(t, start).form == SJ_MALFORMED && !*end.text) {
        SJ_TRY_CELL(read_item(t, start, ends, error), t, row, *first);
        return SJSSP_OK;
    }
    SJ_TRY_CELL(sj_part_read(t, start, &ends[0], error), t, row, *first);
    SJ_TRY_CELL(sj_part_read(t, end, &ends[1], error), t, row, SJ_COLUMN_END);
    ends[1] = ends[1].form == SJ_EMPTY ? ends[0] : ends[1];
    return SJSSP_OK;
}

static bool is_midnight(sj_parsed r)
{
    return r.form == SJ_DATE && fmod(r.date.seconds, SJ_DAY) == 0;
}

static sjssp_status read_interval(const sj_table *t, int32_t row, sj_column first,
                                  const sj_parsed ends[2], bool in_days, sj_interval *time,
                                  sjssp_error *error)
{
    double length;
    bool ended = *sj_cell_text(t, row, SJ_COLUMN_END) != '\0';
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_DURATION, &length, error));
    if (is_midnight(ends[0]) && is_midnight(ends[1]) && (ended ? in_days : isnan(length))) {
        SJ_TRY_ROW(span_of_days(&t->reading.instance->dating, ends, time, error), t, row);
        return SJSSP_OK;
    }
    if (!ended && is_midnight(ends[0]) && !ends[0].date.timed)
        return SJ_BAD_CELL(t, row, first, "has a length but %s",
                           "no time of day at which it starts");
    SJ_TRY(sj_cell_value(t, row, first, &time->start, NULL, error));
    SJ_TRY(sj_cell_value(t, row, SJ_COLUMN_END, &time->end, NULL, error));
    time->end = ended ? time->end : time->start + length;
    if (isnan(time->start) || isnan(time->end))
        SJ_TRY_ROW(SJ_BAD_INPUT(error, "it needs a start, and an end or a duration"), t, row);
    return SJSSP_OK;
}

static sjssp_status read_period(sj_shop_reader *shop, sj_shop_table *own, int32_t row, bool in_days,
                                sjssp_error *error)
{
    sj_table *t = &own->table;
    sj_owner owner;
    sj_column first = SJ_COLUMN_START;
    sj_parsed ends[2] = {0};
    sj_interval time;
    int32_t index;
    double unit;
    SJ_TRY(sj_row_owner(shop, t, row, &owner, &index, error));
    SJ_TRY(read_ends(t, row, &first, ends, error));
    if (index == SJSSP_WHOLE_SHOP && own->role == SJ_ROLE_HOLIDAYS) {
        SJ_TRY_ROW(put_days(&t->scratch, ends, error), t, row);
        return SJSSP_OK;
    }
    if (index == SJSSP_WHOLE_SHOP && own->role == SJ_ROLE_DOWNTIME)
        SJ_TRY_ROW(SJ_BAD_INPUT(error, "it names no machine or person; days on which the whole "
                                       "shop is closed are holidays"),
                   t, row);
    SJ_TRY(read_interval(t, row, first, ends, in_days, &time, error));
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_UNIT, &unit, error));
    if (!isnan(unit) && (unit != floor(unit) || unit > SJ_MOST_ITEMS))
        return SJ_BAD_CELL(t, row, SJ_COLUMN_UNIT, "is not %s", "the number of a unit");
    if (!isnan(unit))
        SJ_TABLE_NOTE(t, "units count from 0, so 1 is a machine's second");
    SJ_TRY_ROW(add_period(shop->instance, own->role == SJ_ROLE_OVERTIME, owner, index,
                          isnan(unit) ? SJSSP_ALL_UNITS : (int32_t)unit, time, error),
               t, row);
    return SJSSP_OK;
}

/* Without it, what is meant for one machine or person would hold for the whole shop. */
static sjssp_status find_owners(sj_table *t, sjssp_error *error)
{
    if (sj_table_has(t, SJ_COLUMN_CENTRE) || sj_table_has(t, SJ_COLUMN_PERSON) ||
        sj_table_option(t, "machine"))
        return SJSSP_OK;
    for (int32_t i = 0; i < sj_table_width(t); i++) {
        for (int32_t row = 0; row < t->rows && sj_is_unused(t, i); row++) {
            const char *machine, *person;
            SJ_TRY(sj_table_look_up(t, SJ_COLUMN_CENTRE, sj_cell_at(t, row, i), &machine, error));
            SJ_TRY(sj_table_look_up(t, SJ_COLUMN_PERSON, sj_cell_at(t, row, i), &person, error));
            if (!machine && !person)
                continue;
            t->column[SJ_COLUMN_CENTRE] = (sj_found){i, -1, SJ_SAME};
            return sj_table_add_note(t, error,
                                     "%s says whose each row is; --format %s= leaves it out",
                                     sj_position_place(t, i).text, sj_hint(t, "machine").text);
        }
    }
    return SJSSP_OK;
}

/* A calendar may list every day, with a yes or with its hours if it is worked. */
static sjssp_status is_worked(const sj_table *t, int32_t row, bool *worked, sjssp_error *error)
{
    const char *cell = sj_cell_text(t, row, SJ_COLUMN_WORKING);
    *worked = sj_flag_of(cell) > 0 || strpbrk(cell, "123456789");
    if (!*worked && sj_flag_of(cell) < 0 && *cell != '0')
        return SJ_BAD_CELL(t, row, SJ_COLUMN_WORKING, "is %s",
                           "neither yes, no nor a number of hours");
    return SJSSP_OK;
}

sjssp_status sj_read_periods(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    sj_table *t = &own->table;
    if (!sj_table_has(t, SJ_COLUMN_START) && !sj_table_has(t, SJ_COLUMN_DAY))
        return sj_table_lacks(t, own->role == SJ_ROLE_HOLIDAYS ? SJ_COLUMN_DAY : SJ_COLUMN_START,
                              error);
    SJ_TRY(find_owners(t, error));
    bool in_days = sj_column_is_days(t, SJ_COLUMN_END) && sj_column_is_days(t, SJ_COLUMN_START);
    if (in_days)
        SJ_TABLE_NOTE(t, "its periods are whole days, and include the last");
    const char *known = sjssp_instance_holidays(shop->instance, SJSSP_WHOLE_SHOP);
    t->scratch.size = 0;
    sj_buffer_put(&t->scratch, known && own->role == SJ_ROLE_HOLIDAYS ? known : "");
    sj_tally open = {0};
    for (int32_t row = 0; row < t->rows; row++) {
        bool worked;
        SJ_TRY(is_worked(t, row, &worked, error));
        if (worked)
            sj_tally_line(&open, sj_row_line(t, row));
        else
            SJ_TRY(read_period(shop, own, row, in_days, error));
    }
    SJ_TRY(sj_note_tally(t, open, "days that are worked, on the usual shifts", NULL, error));
    if (own->role == SJ_ROLE_HOLIDAYS && t->scratch.size > 0 && !t->scratch.failed &&
        !sj_has_word(t->sheet->name, " holidays "))
        SJ_TABLE_NOTE(t, "the shop is closed on %.60s%s", t->scratch.text,
                      t->scratch.size > 60 ? "..." : "");
    if (t->scratch.failed)
        return SJ_NO_MEMORY(error);
    return t->scratch.size > 0 ? sjssp_instance_set_holidays(shop->instance, SJSSP_WHOLE_SHOP,
                                                             t->scratch.text, error)
                               : SJSSP_OK;
}
