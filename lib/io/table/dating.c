#include "io/table/dating.h"

#include "io/formats.h"
#include "io/table/estimates.h"
#include "io/table/messages.h"

const sj_times_seen sj_no_times = {.earliest = {INFINITY}};

sjssp_status sj_take_given_dating(const sj_spec *format, sjssp_instance *instance,
                                  sjssp_error *error)
{
    sj_dating own = {0};
    SJ_TRY(sj_dating_set_unit(&own, sj_spec_value(format, "time_unit"), error));
    SJ_TRY(sj_dating_set_zone(&own, sj_spec_value(format, "time_zone"), error));
    SJ_TRY(sj_dating_set_origin(&own, sj_spec_value(format, "origin"), error));
    return sj_dating_merge(&instance->dating, &own, error);
}

static sjssp_status scan_column(const sj_table *t, sj_column c, sj_times_seen *seen,
                                sjssp_error *error)
{
    bool sets_origin = sj_columns[c].content == SJ_MOMENT && !t->kind->periods &&
                       c != SJ_COLUMN_DAY && c != SJ_COLUMN_PINNED && c != SJ_COLUMN_STEP_RELEASE;
    int32_t bare = -1, span = -1;
    for (int32_t row = 0; row < t->rows; row++) {
        sj_parsed r;
        if (row > 0 && !t->column[c].spread &&
            strcmp(sj_cell(t, row, c), sj_cell(t, row - 1, c)) == 0)
            continue;
        if (!*sj_cell(t, row, c) || sj_cell_read(t, row, c, &r, NULL) != SJSSP_OK)
            continue; /* reading the cell will say what is wrong */
        bare = bare < 0 && r.form == SJ_UNITLESS && r.number[0] != 0 ? row : bare;
        span = span < 0 && r.form == SJ_SPAN ? row : span;
        seen->dates |= r.form == SJ_DATE;
        if (r.form == SJ_DATE && sets_origin && r.date.seconds < seen->earliest.seconds)
            seen->earliest = r.date;
    }
    seen->spans |= span >= 0;
    seen->unitless |= bare >= 0;
    if (bare >= 0 && span >= 0 && !t->reading.instance->dating.unit)
        return SJ_BAD_CELL(t, bare, c,
                           "has no unit, unlike " SJ_QUOTED
                           " in %s; say what plain numbers are, as in --unit minute",
                           sj_cell(t, span, c), sj_row_place(t, span).text);
    return SJSSP_OK;
}

static sjssp_status take_dating_columns(const sj_table *t, sj_dating *dating, sjssp_error *error)
{
    for (int32_t row = 0; sj_table_has(t, SJ_COLUMN_TIME_ZONE) && row < t->rows; row++) {
        const char *name = sj_cell(t, row, SJ_COLUMN_TIME_ZONE);
        if (!*name || strcmp(name, dating->zone.name) == 0)
            continue;
        sj_dating own = {0};
        SJ_TRY_CELL(sj_dating_set_zone(&own, name, error), t, row, SJ_COLUMN_TIME_ZONE);
        SJ_TRY_CELL(sj_dating_merge(dating, &own, error), t, row, SJ_COLUMN_TIME_ZONE);
    }
    for (int32_t row = 0; sj_table_has(t, SJ_COLUMN_TIME_ORIGIN) && !dating->dated && row < t->rows;
         row++) {
        sj_parsed r;
        SJ_TRY_CELL(sj_cell_read(t, row, SJ_COLUMN_TIME_ORIGIN, &r, error), t, row,
                    SJ_COLUMN_TIME_ORIGIN);
        if (r.form == SJ_DATE)
            sj_dating_start_at(dating, r.date);
    }
    return SJSSP_OK;
}

sjssp_status sj_see_times(const sj_table *t, sjssp_instance *instance, sj_times_seen *seen,
                          sjssp_error *error)
{
    SJ_TRY(take_dating_columns(t, &instance->dating, error));
    if (!seen->unit && sj_table_has(t, SJ_COLUMN_DURATION))
        seen->unit = t->column[SJ_COLUMN_DURATION].scale.unit;
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (sj_table_has(t, c) && sj_columns[c].content >= SJ_LENGTH && c != SJ_COLUMN_TOTAL &&
            (!sj_kind_takes(t->kind, c, SJ_TENTATIVE) || sj_is_named(t, c)))
            SJ_TRY(scan_column(t, c, seen, error));
    return SJSSP_OK;
}

sjssp_status sj_infer_dating(const sj_times_seen *seen, sjssp_instance *instance,
                             sjssp_error *error)
{
    sj_dating *dating = &instance->dating;
    if (seen->spans && seen->unitless && dating->unit)
        SJ_NOTE(instance, "times that name no unit are in %ss", sj_unit_name(dating->unit));
    /* If the shop has jobs already, their numbers are in a unit that the table cannot tell. */
    if (instance->jobs.count > 0)
        return SJSSP_OK;
    if (!dating->unit && (seen->spans || (seen->dates && !seen->unitless))) {
        dating->unit = seen->unit ? seen->unit : SJ_MINUTE;
        if (!seen->unit || seen->unitless)
            SJ_NOTE(instance, "times%s are in %ss; --unit chooses another unit",
                    seen->unitless ? ", plain numbers included," : "", sj_unit_name(dating->unit));
    }
    if (dating->dated || seen->earliest.seconds == INFINITY || !dating->unit)
        return SJSSP_OK;
    sj_date first = seen->earliest;
    if (sj_has_zone(dating) && first.zoned) { /* the day on the shop's clock, and not the file's */
        sj_dating_start_at(dating, first);
        first = (sj_date){dating->origin.seconds};
    }
    first.seconds = floor(first.seconds / SJ_DAY) * SJ_DAY;
    sj_dating_start_at(dating, first);
    SJ_NOTE(instance,
            "time 0 is %s, the start of the first day in the file; --origin chooses another",
            dating->origin_text);
    return SJSSP_OK;
}

sjssp_status sj_note_dates(const sj_table *t, sjssp_error *error)
{
    const sj_dating *dating = &t->reading.instance->dating;
    bool offsets = false;
    sj_tally shifted = {0}, unclear = {0}, early = {0};
    for (sj_column c = 0; dating->dated && c < SJ_COLUMN_COUNT; c++) {
        bool release =
            c == SJ_COLUMN_RELEASE || c == SJ_COLUMN_STEP_RELEASE || c == SJ_COLUMN_PINNED;
        for (int32_t row = 0;
             sj_table_has(t, c) && sj_columns[c].content >= SJ_MOMENT && row < t->rows; row++) {
            sj_parsed r = sj_part_parse(t, sj_whole_cell(t, row, c));
            double time;
            if (r.form != SJ_DATE)
                continue;
            offsets |= r.date.zoned;
            if (r.date.zoned && !sj_has_zone(dating) && r.date.offset != dating->origin.offset)
                sj_tally_line(&shifted, sj_row_line(t, row));
            if (!r.date.zoned && r.date.timed &&
                sj_zone_occurrences(&dating->zone, r.date.seconds) != 1)
                sj_tally_line(&unclear, sj_row_line(t, row));
            if (release && sj_time_of_date(dating, r.date, false, &time, NULL) == SJSSP_OK &&
                time < 0)
                sj_tally_line(&early, sj_row_line(t, row));
        }
    }
    SJ_TRY(sj_note_tally(
        t, shifted, "dates whose offset is not the origin's, and were converted to that",
        "If the shop's clocks change, name its zone, as in --time-zone Europe/Berlin", error));
    if (offsets && !sj_has_zone(dating) && shifted.count == 0 &&
        t->reading.instance->hours.shifts >= 0)
        SJ_TABLE_NOTE(t,
                      "the shifts are on the clock of the origin, %s; if the shop's differs, name "
                      "its zone, as in --time-zone Europe/Berlin",
                      dating->origin_text);
    SJ_TRY(sj_note_tally(t, unclear, "times that a change of the clocks skips or repeats",
                         "Each is taken as the first moment at which the clock shows it or later",
                         error));
    SJ_TRY(sj_note_tally(t, early, "starts before the origin, which count as the origin", NULL,
                         error));
    bool timed = false;
    for (int32_t row = 0; sj_table_has(t, SJ_COLUMN_DUE) && !timed && row < t->rows; row++)
        timed = strchr(sj_cell(t, row, SJ_COLUMN_DUE), ':') != NULL;
    if (timed && !sj_table_option(t, "midnight") && sj_column_is_days(t, SJ_COLUMN_DUE))
        SJ_TABLE_NOTE(t,
                      "every due date is at 00:00, the start of its day; if they mean its end, add "
                      "--format %s=end",
                      sj_hint(t, "midnight").text);
    return SJSSP_OK;
}
