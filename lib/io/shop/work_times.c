#include "io/shop/work_times.h"

#include <stdio.h>

enum { AUTO, PER_PIECE, RATE, TOTAL };

static sjssp_status meaning_of_run(const sj_table *t, int32_t *meaning, sjssp_error *error)
{
    static const char *const meanings[] = {"auto", "per-piece", "rate", "total", NULL};
    return sj_table_choice(t, "run_is", meanings, meaning, error);
}

static bool is_per_piece(const sj_found *found)
{
    return found->scale.pieces > 0 || found->scale.rate;
}

static bool says_total(const sj_table *t)
{
    const sj_found *run = &t->column[SJ_COLUMN_RUN];
    return run->scale.whole || (!is_per_piece(run) &&
                                sj_has_word(sj_table_heading(t, run->position), " total gesamt "));
}

static bool is_full(const sj_table *t, sj_column column)
{
    for (int32_t row = 0; row < t->rows; row++)
        if (!*sj_cell(t, row, column))
            return false;
    return sj_table_has(t, column);
}

static sjssp_status settle_run(sj_table *t, bool has_quantity, sjssp_error *error)
{
    sj_scale *scale = &t->column[SJ_COLUMN_RUN].scale;
    sj_phrase hint = sj_hint(t, "run_is"), place = sj_column_place(t, SJ_COLUMN_RUN);
    int32_t meaning;
    SJ_TRY(meaning_of_run(t, &meaning, error));
    const char *heading = sj_table_heading(t, t->column[SJ_COLUMN_RUN].position);
    bool open = meaning == AUTO && !is_per_piece(&t->column[SJ_COLUMN_RUN]);
    if (open && sj_counts_pieces(heading))
        return SJ_BAD_INPUT(
            error,
            "%s counts pieces in something that is no unit of time; give it as pieces per hour",
            place.text);
    if (open && sj_has_word(heading, " rate speed output throughput leistung cadence "))
        return SJ_BAD_INPUT(error,
                            "%s could be pieces in a unit of time, or the time for a piece; say "
                            "which with --format %s=rate or %s=per-piece",
                            place.text, hint.text, hint.text);
    scale->rate = meaning == AUTO ? scale->rate : meaning == RATE;
    if (scale->rate)
        SJ_TABLE_NOTE(t, "%s is read as %s per %s", place.text,
                      scale->pieces > 1 ? "multiples of pieces" : "pieces",
                      sj_unit_name(scale->unit) ? sj_unit_name(scale->unit)
                                                : "unit of the shop's time");
    else if (scale->pieces > 1)
        SJ_TABLE_NOTE(t, "%s is read as the time for %s pieces", place.text,
                      sj_number_text(scale->pieces).text);
    else if (open && says_total(t))
        SJ_TABLE_NOTE(t, "%s is read as the time for the whole quantity", place.text);
    else if (open && has_quantity && t->column[SJ_COLUMN_RUN].likeness != SJ_OWN_NAME &&
             !t->column[SJ_COLUMN_RUN].spread && t->column[SJ_COLUMN_RUN].partner < 0 &&
             !sj_table_has(t, SJ_COLUMN_BASE_QUANTITY) && !sj_table_has(t, SJ_COLUMN_TOTAL))
        SJ_TABLE_NOTE(
            t, "%s is read as the time for each piece; otherwise add --format %s=total or %s=rate",
            place.text, hint.text, hint.text);
    bool colon = false;
    for (int32_t row = 0; !scale->clock && !colon && row < t->rows; row++)
        colon = sj_is_open_clock(t, sj_whole_cell(t, row, SJ_COLUMN_RUN));
    if (colon)
        SJ_TABLE_NOTE(t,
                      "in %s, 1:30 is an hour and a half; --format %s=minutes makes it 90 seconds",
                      place.text, sj_hint(t, "colon").text);
    if (!has_quantity && meaning != TOTAL && !says_total(t))
        SJ_TABLE_NOTE(t, "no column gives a quantity, so each run time counts once");
    return SJSSP_OK;
}

/* An ERP may have the time that was worked so far under "duration", and the planned one beside it.
 */
static sjssp_status refuse_unworked(const sj_table *t, sjssp_error *error)
{
    bool zeros = sj_table_has(t, SJ_COLUMN_DURATION) && !sj_is_named(t, SJ_COLUMN_DURATION);
    for (int32_t row = 0; zeros && row < t->rows; row++)
        zeros = !strpbrk(sj_cell(t, row, SJ_COLUMN_DURATION), "123456789");
    for (int32_t i = 0; zeros && t->rows > 0 && i < sj_table_width(t); i++) {
        sj_heading heading = sj_heading_of(sj_table_heading(t, i));
        if (sj_is_unused(t, i) && sj_heading_fit(&heading, SJ_COLUMN_DURATION) > SJ_UNLIKE &&
            !sj_table_has(t, SJ_COLUMN_RUN))
            return SJ_BAD_INPUT(error,
                                "%s is 0 in every row; if the duration is %s, add --format %s=%d",
                                sj_column_place(t, SJ_COLUMN_DURATION).text,
                                sj_position_place(t, i).text, sj_hint(t, "duration").text, i + 1);
    }
    return SJSSP_OK;
}

/* If every row has a duration, that wins, unless the user has named the other columns. */
sjssp_status sj_choose_work_columns(sj_table *t, bool has_quantity, bool optional,
                                    sjssp_error *error)
{
    const sj_found *duration = &t->column[SJ_COLUMN_DURATION];
    if (duration->likeness == SJ_GUESS && t->column[SJ_COLUMN_RUN].likeness > SJ_GUESS &&
        !sj_table_has(t, SJ_COLUMN_TOTAL))
        sj_table_move(t, SJ_COLUMN_DURATION, SJ_COLUMN_TOTAL);
    if (duration->likeness == SJ_GUESS &&
        (optional || t->column[SJ_COLUMN_RUN].likeness > SJ_GUESS))
        sj_table_drop(t, SJ_COLUMN_DURATION);
    SJ_TRY(refuse_unworked(t, error));
    if (is_per_piece(duration) &&
        (!sj_table_has(t, SJ_COLUMN_RUN) || sj_is_named(t, SJ_COLUMN_DURATION)))
        sj_table_move(t, SJ_COLUMN_DURATION, SJ_COLUMN_RUN);
    else if (is_per_piece(duration))
        sj_table_drop(t, SJ_COLUMN_DURATION);
    bool has_run = sj_table_has(t, SJ_COLUMN_RUN);
    if (!sj_table_has(t, SJ_COLUMN_DURATION) && !has_run && !optional)
        sj_table_move(t, SJ_COLUMN_TOTAL, SJ_COLUMN_DURATION);
    if (!sj_table_has(t, SJ_COLUMN_DURATION) && !has_run && !optional)
        return sj_table_lacks(t, SJ_COLUMN_DURATION, error);
    if (sj_table_has(t, SJ_COLUMN_DURATION) && !has_run && !duration->spread &&
        (sj_table_has(t, SJ_COLUMN_SETUP) || (has_quantity && t->reading.several)))
        SJ_TABLE_NOTE(t,
                      "%s is taken as the whole time, setup included; if it is the time for each "
                      "piece, add --format %s=%d",
                      sj_column_place(t, SJ_COLUMN_DURATION).text, sj_hint(t, "run").text,
                      duration->position + 1);
    bool full = is_full(t, SJ_COLUMN_DURATION);
    if (full && has_run && !sj_is_named(t, SJ_COLUMN_DURATION) &&
        (sj_is_named(t, SJ_COLUMN_SETUP) || sj_is_named(t, SJ_COLUMN_RUN)))
        sj_table_drop(t, SJ_COLUMN_DURATION);
    else if (full)
        sj_table_drop(t, SJ_COLUMN_RUN);
    if (sj_table_has(t, SJ_COLUMN_RUN))
        return settle_run(t, has_quantity, error);
    sj_table_drop(t, SJ_COLUMN_SETUP);
    sj_table_drop(t, SJ_COLUMN_TOTAL);
    sj_table_drop(t, SJ_COLUMN_BASE_QUANTITY);
    return SJSSP_OK;
}

/* A cell that only serves as a check, so that one which cannot be read is NaN. */
static double peek(const sj_table *t, int32_t row, sj_column column)
{
    double value;
    return sj_cell_value(t, row, column, &value, NULL, NULL) == SJSSP_OK ? value : NAN;
}

static bool differs(double a, double b)
{
    return fabs(a - b) > 0.02 * fmax(a, b);
}

sjssp_status sj_work_times_begin(sj_work_times *times, sjssp_error *error)
{
    const sj_table *t = times->table;
    int32_t meaning, agreeing = 0, others = 0;
    SJ_TRY(meaning_of_run(t, &meaning, error));
    bool open = meaning == AUTO && sj_table_has(t, SJ_COLUMN_TOTAL) &&
                !is_per_piece(&t->column[SJ_COLUMN_RUN]);
    for (int32_t row = 0; open && row < t->rows; row++) {
        double total = peek(t, row, SJ_COLUMN_TOTAL), run = peek(t, row, SJ_COLUMN_RUN);
        if (total > 0 && run > 0)
            ++*(differs(total, run + fmax(peek(t, row, SJ_COLUMN_SETUP), 0)) ? &others : &agreeing);
    }
    times->inferred_total = agreeing > 0 && others == 0;
    times->run_is_total =
        meaning == TOTAL || (meaning == AUTO && says_total(t)) || times->inferred_total;
    return SJSSP_OK;
}

/* How many times the run time counts. */
static sjssp_status count_runs(sj_work_times *times, int32_t row, double quantity, double *runs,
                               sjssp_error *error)
{
    const sj_table *t = times->table;
    double base;
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_BASE_QUANTITY, &base, error));
    if (base > 0 && is_per_piece(&t->column[SJ_COLUMN_RUN]) &&
        t->column[SJ_COLUMN_RUN].scale.pieces != 1)
        return SJ_BAD_CELL(t, row, SJ_COLUMN_BASE_QUANTITY,
                           "says what the run time is for, but so does %s",
                           sj_column_place(t, SJ_COLUMN_RUN).text);
    if (isnan(quantity) && times->has_quantity && !times->run_is_total)
        return sj_table_has(t, SJ_COLUMN_QUANTITY)
                   ? SJ_BAD_INPUT(error, "%s is empty, but the run time needs it",
                                  sj_cell_place(t, row, SJ_COLUMN_QUANTITY).text)
                   : SJ_BAD_CELL(t, row, SJ_COLUMN_RUN, "needs %s",
                                 "a quantity, which the order lacks");
    *runs = (isnan(quantity) ? 1 : quantity) / (base > 0 ? base : 1);
    if (times->inferred_total && *runs != 1)
        sj_tally_line(&times->as_total, sj_row_line(t, row));
    *runs = times->run_is_total ? 1 : *runs;
    return SJSSP_OK;
}

static sjssp_status add_up(sj_work_times *times, int32_t row, double quantity, sj_estimate *time,
                           sjssp_error *error)
{
    const sj_table *t = times->table;
    int32_t line = sj_row_line(t, row);
    sj_estimate setup, run;
    double runs = 0;
    SJ_TRY(sj_cell_estimate(t, row, SJ_COLUMN_SETUP, &setup, error));
    SJ_TRY(sj_cell_estimate(t, row, SJ_COLUMN_RUN, &run, error));
    if (!sj_is_given(setup) && !sj_is_given(run) && !times->optional)
        return SJ_BAD_INPUT(
            error, "%s is empty",
            sj_cell_place(t, row,
                          sj_table_has(t, SJ_COLUMN_DURATION) ? SJ_COLUMN_DURATION : SJ_COLUMN_RUN)
                .text);
    if (setup.dist && run.dist)
        return SJ_BAD_CELL(t, row, SJ_COLUMN_RUN, "is uncertain, and so is %s",
                           "the setup; only one of them may be");
    if (sj_is_given(setup) != sj_is_given(run) && sj_table_has(t, SJ_COLUMN_SETUP))
        sj_tally_line(sj_is_given(setup) ? &times->no_run : &times->no_setup, line);
    if (run.dist || run.parameter[0] > 0)
        SJ_TRY(count_runs(times, row, quantity, &runs, error));
    if (quantity == 0 && run.parameter[0] > 0 && !times->run_is_total)
        sj_tally_line(&times->no_work, line);
    *time = setup.dist ? sj_estimate_scaled(setup, 1, runs > 0 ? runs * run.parameter[0] : 0)
                       : sj_estimate_scaled(run, runs, fmax(setup.parameter[0], 0));
    if (!time->dist && *sj_cell(t, row, SJ_COLUMN_TOTAL) &&
        differs(peek(t, row, SJ_COLUMN_TOTAL), time->parameter[0]))
        sj_tally_line(&times->contradicted, line);
    return SJSSP_OK;
}

static sjssp_status add_spread(const sj_table *t, int32_t row, sj_estimate *time,
                               sjssp_error *error)
{
    double sd, min, max, middle = time->parameter[0];
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_SD, &sd, error));
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_MIN, &min, error));
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_MAX, &max, error));
    if (isnan(min) != isnan(max))
        SJ_TRY_ROW(SJ_BAD_INPUT(error, "give both min and max, or neither"), t, row);
    if (sd > 0 && !isnan(min))
        SJ_TRY_ROW(SJ_BAD_INPUT(
                       error, "give either sd or min and max; --format %s= leaves that column out",
                       sj_hint(t, "sd").text),
                   t, row);
    if (time->dist && (sd > 0 || !isnan(min)))
        SJ_TRY_ROW(
            SJ_BAD_INPUT(error, "the time is uncertain already, so it takes no sd, min or max"), t,
            row);
    if (sd > 0)
        *time = (sj_estimate){"lognormal", 2, {middle, sd}};
    else if (!isnan(min))
        *time = (sj_estimate){"pert", 3, {min, middle, max}};
    return SJSSP_OK;
}

sjssp_status sj_work_time(sj_work_times *times, int32_t row, double quantity, sj_estimate *time,
                          sjssp_error *error)
{
    SJ_TRY(sj_cell_estimate(times->table, row, SJ_COLUMN_DURATION, time, error));
    if (!sj_is_given(*time))
        SJ_TRY(add_up(times, row, quantity, time, error));
    return add_spread(times->table, row, time, error);
}

sjssp_status sj_note_work_times(const sj_work_times *times, sjssp_error *error)
{
    const sj_table *t = times->table;
    sj_phrase advice;
    SJ_TRY(sj_note_tally(t, times->no_run,
                         "operations with no run time, which take their setup alone", NULL, error));
    SJ_TRY(sj_note_tally(t, times->no_setup, "operations with no setup time, which counts as 0",
                         NULL, error));
    SJ_TRY(sj_note_tally(t, times->no_work,
                         "operations for a quantity of 0, which take their setup alone", NULL,
                         error));
    snprintf(advice.text, sizeof advice.text,
             "If it is for each piece after all, add --format %.60s=per-piece",
             sj_hint(t, "run_is").text);
    SJ_TRY(sj_note_tally(
        t, times->as_total,
        "run times taken as being for the whole quantity, since with the setup they make the total",
        advice.text, error));
    snprintf(advice.text, sizeof advice.text, "To go by the total, add --format %.60s=%d",
             sj_hint(t, "duration").text, t->column[SJ_COLUMN_TOTAL].position + 1);
    return sj_note_tally(
        t, times->contradicted,
        "operations whose total is not setup + quantity × run, which is what counts", advice.text,
        error);
}
