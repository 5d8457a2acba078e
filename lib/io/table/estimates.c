#include "io/table/estimates.h"

#include "io/table/messages.h"
#include "io/table/names.h"
#include "model/field.h"

#include <stdio.h>

bool sj_same_estimate(sj_estimate a, sj_estimate b)
{
    bool same = a.count == b.count && strcmp(a.dist ? a.dist : "", b.dist ? b.dist : "") == 0;
    for (int32_t i = 0; same && i < a.count; i++)
        same = a.parameter[i] == b.parameter[i];
    return same;
}

static bool add_part(sj_cell_parts *parts, const char *text, size_t length)
{
    sj_phrase copy;
    if (parts->count == SJ_MOST_PARAMETERS || length >= sizeof copy.text)
        return false;
    memcpy(copy.text, text, length);
    const char *trimmed = sj_trim(copy.text, copy.text + length);
    memcpy(parts->text[parts->count++].text, trimmed, strlen(trimmed) + 1);
    return *trimmed != '\0';
}

/* Such as gamma(10; 2). Commas part the parameters only if there is no semicolon. */
static bool split_call(const char *cell, sj_cell_parts *parts)
{
    static const char *const names[] = {"normal",  "lognormal",  "gamma", "exponential",
                                        "uniform", "triangular", "pert",  NULL};
    const char *open = strchr(cell, '('), *close = cell + strlen(cell) - 1;
    sj_phrase name;
    if (!open || *close != ')')
        return false;
    snprintf(name.text, sizeof name.text, "%.*s", (int)SJ_MIN(strcspn(cell, " ("), 20), cell);
    sj_fold_case(name.text);
    int32_t index = sj_word_index(names, name.text);
    parts->dist = index < 0 ? NULL : names[index];
    const char *marks = strchr(cell, ';') || (index >= 0 && *names[index] == 'e') ? ";)" : ",)";
    for (const char *at = open + 1; at <= close; at += strcspn(at, marks) + 1)
        if (!add_part(parts, at, strcspn(at, marks)))
            return false;
    return parts->dist != NULL;
}

bool sj_split_estimate(const char *cell, bool moment, sj_cell_parts *parts)
{
    static const char *const marks[] = {"±",     "+/-", "+-", "..", " to ",
                                        " bis ", " - ", "–",  "~",  "-"};
    enum { SPREADS = 3 };
    parts->count = 0;
    if (!*cell || split_call(cell, parts))
        return *cell != '\0';
    for (int32_t i = 0; i < SJ_COUNT(marks) - moment; i++) {
        const char *mark = strstr(cell, marks[i]), *rest = mark ? mark + strlen(marks[i]) : NULL;
        parts->count = 0;
        parts->dist = i >= SPREADS ? "uniform" : moment ? "normal" : "lognormal";
        if (mark)
            return add_part(parts, cell, (size_t)(mark - cell)) &&
                   add_part(parts, rest, strlen(rest));
    }
    return false;
}

static bool is_uncertain(const sj_table *t, int32_t row, sj_column column, sj_cell_parts *parts)
{
    sj_cell_part whole = sj_whole_cell(t, row, column);
    /* Any distribution has a mark of some kind, and most cells have none. */
    if ((!whole.text[strspn(whole.text, "0123456789.,")] && !strstr(whole.text, "..")) ||
        sj_type_of_cell(t, row, column) == SJ_NUMBER_CELL ||
        sj_part_parse(t, whole).form != SJ_MALFORMED ||
        !sj_split_estimate(whole.text, sj_columns[column].content >= SJ_MOMENT, parts))
        return false;
    whole.text = parts->text[0].text;
    return sj_part_parse(t, whole).form > SJ_MALFORMED;
}

static bool has_sd(const char *dist)
{
    return strstr(dist, "normal") || strcmp(dist, "gamma") == 0;
}

static bool is_relative(const sj_cell_parts *parts, int32_t i)
{
    return i == 1 && has_sd(parts->dist) && strchr(parts->text[i].text, '%');
}

sjssp_status sj_cell_read(const sj_table *t, int32_t row, sj_column column, sj_parsed *result,
                          sjssp_error *error)
{
    sj_cell_parts parts;
    sj_cell_part part = sj_whole_cell(t, row, column);
    if (is_uncertain(t, row, column, &parts)) {
        bool first =
            is_relative(&parts, parts.count - 1) || sj_columns[column].content >= SJ_MOMENT;
        part.text = parts.text[first ? 0 : parts.count - 1].text;
    }
    return sj_part_read(t, part, result, error);
}

sjssp_status sj_cell_amount(const sj_table *t, int32_t row, sj_column column, double *value,
                            sjssp_error *error)
{
    SJ_TRY(sj_cell_value(t, row, column, value, NULL, error));
    if (*value < 0 && sj_columns[column].content <= SJ_LENGTH)
        return SJ_BAD_CELL(t, row, column, "is %s", "negative");
    return SJSSP_OK;
}

/* The parts are read from the last, whose unit also holds for those that have none. */
static sjssp_status read_parts(const sj_table *t, sj_cell_part part, sj_cell_parts *parts,
                               sj_estimate *e, sjssp_error *error)
{
    sj_parsed later = {0};
    *e = (sj_estimate){parts->dist, parts->count};
    for (int32_t i = parts->count - 1; i >= 0; i--) {
        sj_parsed r;
        sj_cell_part own = {part.row, is_relative(parts, i) ? SJ_COLUMN_JOB_FACTOR : part.column,
                            parts->text[i].text};
        SJ_TRY(sj_part_read(t, own, &r, error));
        if (r.form == SJ_EMPTY)
            return SJ_BAD_INPUT(error, SJ_QUOTED " lacks a number", part.text);
        if (later.form == SJ_SPAN && sj_part_parse(t, own).form == SJ_UNITLESS) {
            r.form = SJ_SPAN;
            r.scale = later.scale;
        }
        if (r.scale.rate)
            return SJ_BAD_INPUT(error, SJ_QUOTED " is an uncertain rate; give it as a time",
                                part.text);
        later = sj_part_parse(t, own).form == SJ_SPAN && !strchr(own.text, ':') ? r : later;
        SJ_TRY(sj_part_value(t, own, &r, &e->parameter[i], error));
    }
    if (parts->count > 1 && is_relative(parts, 1))
        e->parameter[1] *= e->parameter[0];
    return SJSSP_OK;
}

sjssp_status sj_cell_estimate(const sj_table *t, int32_t row, sj_column column, sj_estimate *e,
                              sjssp_error *error)
{
    sj_cell_parts parts;
    *e = (sj_estimate){NULL, 1};
    if (!is_uncertain(t, row, column, &parts))
        return sj_cell_amount(t, row, column, e->parameter, error);
    SJ_TRY_CELL(read_parts(t, sj_whole_cell(t, row, column), &parts, e, error), t, row, column);
    return SJSSP_OK;
}

sj_estimate sj_estimate_scaled(sj_estimate e, double factor, double shift)
{
    if (factor == 0)
        return (sj_estimate){NULL, 1, {shift}};
    for (int32_t i = 0; i < e.count; i++)
        e.parameter[i] = factor * e.parameter[i] + (i == 1 && has_sd(e.dist) ? 0 : shift);
    return e;
}

sjssp_status sj_cell_field(const sj_table *t, int32_t row, sj_column column, sj_estimate *e,
                           sjssp_error *error)
{
    sjssp_field field = sj_columns[column].field;
    const sj_field_info *info = &sj_fields[field];
    const char *cell = sj_cell_text(t, row, column);
    *e = (sj_estimate){NULL, 1, {NAN}};
    if (!*cell)
        return SJSSP_OK;
    if (info->word && !sj_all_digits(cell) &&
        strcmp(sj_heading_of(cell).whole.text, info->word) == 0) {
        e->parameter[0] = info->word_value;
        return SJSSP_OK;
    }
    if (info->flag) {
        e->parameter[0] = sj_flag_of(cell);
        return e->parameter[0] < 0 ? SJ_BAD_CELL(t, row, column, "is %s", "neither yes nor no")
                                   : SJSSP_OK;
    }
    SJ_TRY(info->quantity ? sj_cell_estimate(t, row, column, e, error)
                          : sj_cell_amount(t, row, column, e->parameter, error));
    /* What was to come before the origin is there from time 0. */
    bool clipped = info->moment && info->min == 0 && t->reading.instance->dating.dated;
    for (int32_t i = 0; clipped && i < e->count; i++)
        e->parameter[i] = e->parameter[i] < 0 ? 0 : e->parameter[i];
    if (info->max == 1 && e->parameter[0] > 1)
        return SJ_BAD_CELL(t, row, column, "is %s", "above 1; write a share like 0.8 or 80%");
    return SJSSP_OK;
}

sjssp_status sj_set_estimate(sjssp_instance *instance, sjssp_field field, int32_t index,
                             sj_estimate e, sjssp_error *error)
{
    return e.dist ? sjssp_instance_set_distribution(instance, field, index, e.dist, e.parameter,
                                                    e.count, error)
                  : sjssp_instance_set_number(instance, field, index, e.parameter[0], error);
}
