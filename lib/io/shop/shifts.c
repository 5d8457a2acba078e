/* The table of weekly shifts, and the cells in which a machine or a person names its own. */
#include "model/shifts.h"
#include "io/shop/fields.h"

#include <stdio.h>

enum { LONGEST_SHIFTS = 8192 };

void sj_texts_free(sj_texts *texts)
{
    for (int32_t i = 0; i < texts->values.count; i++)
        sj_free(texts->values.at[i].text);
    sj_free(texts->values.at);
    sj_names_free(&texts->keys);
}

static sjssp_status append(sj_buffer *shifts, const char *more, sjssp_error *error)
{
    sj_buffer_put(shifts, shifts->size > 0 && *more ? "; " : "");
    sj_buffer_put(shifts, more);
    return shifts->failed ? SJ_NO_MEMORY(error)
                          : sj_check_limit("bytes of shifts", shifts->size, LONGEST_SHIFTS, error);
}

static sjssp_status append_to(sj_texts *texts, const char *key, const char *more,
                              sjssp_error *error)
{
    int32_t number = SJ_RESERVE(texts->values) ? sj_names_add(&texts->keys, key) : -1;
    if (number < 0)
        return SJ_NO_MEMORY(error);
    if (number == texts->values.count)
        SJ_PUSH(texts->values) = (sj_buffer){0};
    return append(&texts->values.at[number], more, error);
}

static sj_phrase folded(const char *text)
{
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%s", text);
    sj_fold_case(out.text);
    return out;
}

/* The words that people use for days, in those of sjssp_instance_set_shifts. */
static sj_phrase plain_days(const char *cell)
{
    static const char *const words[][2] = {{" to ", "-"},
                                           {"–", "-"},
                                           {"/", " "},
                                           {" and ", " "},
                                           {"weekdays", "mon-fri"},
                                           {"weekend", "sat-sun"},
                                           {"every day", "daily"},
                                           {"mo", "mon"},
                                           {"tu", "tue"},
                                           {"di", "tue"},
                                           {"we", "wed"},
                                           {"mi", "wed"},
                                           {"th", "thu"},
                                           {"do", "thu"},
                                           {"fr", "fri"},
                                           {"sa", "sat"},
                                           {"su", "sun"},
                                           {"so", "sun"}};
    sj_phrase text = folded(cell), out = {""};
    size_t used = 0;
    for (const char *at = text.text; *at && used + sizeof "mon-fri" < sizeof out.text;) {
        size_t letters = sj_count_letters(at), length = SJ_MAX(letters, 1);
        const char *word = NULL;
        for (int32_t i = 0; !word && i < SJ_COUNT(words); i++)
            if (strncmp(at, words[i][0], strlen(words[i][0])) == 0 &&
                letters <= strlen(words[i][0])) {
                word = words[i][1];
                length = strlen(words[i][0]);
            }
        snprintf(out.text + used, sizeof out.text - used, "%.*s",
                 (int)(word ? strlen(word) : length), word ? word : at);
        used = strlen(out.text);
        at += length;
    }
    return out;
}

/* A time of day such as "2:00 PM" as 14:00. Anything else stays, to be judged later. */
static sj_phrase plain_time(const char *cell)
{
    sj_phrase text;
    sj_date date;
    snprintf(text.text, sizeof text.text, "2001-01-01 %s", cell);
    if (sj_date_parse(text.text, SJ_ANY_ORDER, &date) != SJ_ONE_DATE || !date.timed || date.zoned ||
        fmod(date.seconds, SJ_MINUTE) != 0)
        return folded(cell);
    int minutes = (int)(date.seconds - sj_day_number(2001, 1, 1) * (double)SJ_DAY) / SJ_MINUTE;
    snprintf(text.text, sizeof text.text, "%02d:%02d", minutes / 60, minutes % 60);
    return text;
}

static bool is_closed(const char *cell)
{
    return !*cell || sj_is_missing(cell) || sj_has_word(cell, " closed off ");
}

static sjssp_status add_hours(sj_buffer *shifts, const char *days, const char *hours,
                              sjssp_error *error)
{
    char text[2 * sizeof(sj_phrase)];
    snprintf(text, sizeof text, "%s %s", days, hours);
    SJ_TRY(sj_check_shifts(text, error));
    return append(shifts, text, error);
}

/* Such as "06:00-14:00", or with a break "06:00-10:00 10:30-14:00". */
static sjssp_status hours_of(const sj_table *t, int32_t row, sj_phrase *hours, sjssp_error *error)
{
    static const sj_column columns[] = {SJ_COLUMN_OPENS, SJ_COLUMN_BREAK_START, SJ_COLUMN_BREAK_END,
                                        SJ_COLUMN_CLOSES};
    sj_phrase text[4];
    double time[4];
    for (int i = 0; i < 4; i++) {
        text[i] = plain_time(sj_cell_text(t, row, columns[i]));
        time[i] = sj_parse_hours(text[i].text, &time[i]) ? time[i] : NAN;
    }
    bool broken = *text[1].text || *text[2].text;
    if (broken &&
        !(time[0] < time[1] && time[1] < time[2] && (time[2] < time[3] || time[3] <= time[0])))
        return SJ_BAD_INPUT(error, "a break must lie within its shift, and before midnight; "
                                   "otherwise give each part a row");
    if (time[3] < time[0] && time[3] + SJ_DAY - time[0] > 13 * SJ_HOUR)
        SJ_TABLE_NOTE(t, "the shift from %.20s to %.20s ends on the next day", text[0].text,
                      text[3].text);
    snprintf(hours->text, sizeof hours->text, "%.40s-%.40s%s%.40s%s%.40s", text[0].text,
             text[1].text, broken ? " " : "", text[2].text, broken ? "-" : "", text[3].text);
    return SJSSP_OK;
}

/* A row gives its days in one cell, or has a column for each, with a mark or with that day's hours.
 */
static sjssp_status read_row(sj_table *t, int32_t row, sj_buffer *shifts, sjssp_error *error)
{
    const char *from = sj_cell(t, row, SJ_COLUMN_OPENS), *to = sj_cell(t, row, SJ_COLUMN_CLOSES);
    sj_phrase hours;
    SJ_TRY(hours_of(t, row, &hours, error));
    shifts->size = 0;
    SJ_TRY(append(shifts, "", error));
    if (sj_table_has(t, SJ_COLUMN_WEEKDAYS))
        return is_closed(from) && is_closed(to)
                   ? SJSSP_OK
                   : add_hours(shifts, plain_days(sj_cell(t, row, SJ_COLUMN_WEEKDAYS)).text,
                               hours.text, error);
    const char *cell = "";
    for (int32_t i = 0; i < sj_table_width(t); i++) {
        cell = sj_grid_type(&t->grid, t->first + row, i) == SJ_MERGED_CELL ? cell
                                                                           : sj_cell_at(t, row, i);
        if (t->claimed && t->claimed[i] && !is_closed(cell) && sj_flag_of(cell) != 0)
            SJ_TRY(add_hours(shifts, plain_days(sj_table_heading(t, i)).text,
                             sj_flag_of(cell) > 0 ? hours.text : plain_days(cell).text, error));
    }
    return SJSSP_OK;
}

static bool is_weekday(const char *heading)
{
    sj_phrase day = plain_days(heading);
    return sj_weekday(day.text, strlen(day.text)) >= 0;
}

static sjssp_status check_columns(sj_table *t, sjssp_error *error)
{
    for (int32_t i = 0; !sj_table_has(t, SJ_COLUMN_WEEKDAYS) && i < sj_table_width(t); i++)
        if (is_weekday(sj_table_heading(t, i)) && !sj_table_claim(t, i))
            return SJ_NO_MEMORY(error);
    for (sj_column c = SJ_COLUMN_WEEKDAYS; !t->claimed && c <= SJ_COLUMN_CLOSES; c++)
        if (!sj_table_has(t, c))
            return sj_table_lacks(t, c, error);
    return SJSSP_OK;
}

static bool has_owner(const sj_table *t, int32_t row)
{
    const char *machine = sj_cell_text(t, row, SJ_COLUMN_CENTRE);
    return (*machine && strcmp(machine, "*") != 0) || *sj_cell_text(t, row, SJ_COLUMN_PERSON);
}

static sjssp_status refuse_hours(const sj_shop_reader *shop, const char *text, sjssp_error *error)
{
    sj_phrase names = {""};
    for (int32_t i = 0; i < shop->shifts.keys.list.count; i++)
        if (*shop->shifts.keys.list.at[i])
            sj_list_item(&names, "", shop->shifts.keys.list.at[i]);
    return SJ_BAD_INPUT(
        error,
        SJ_QUOTED " is not 24/7, hours such as mon-fri 06:00-14:00, or the name of a shift%s%s",
        text, *names.text ? ": " : "; a table of shifts must come with this one or before it",
        names.text);
}

static const char *named_hours(const sj_shop_reader *shop, const char *name)
{
    int32_t number = sj_names_find(&shop->shifts.keys, folded(name).text);
    return number >= 0 && shop->shifts.values.at[number].size > 0
               ? shop->shifts.values.at[number].text
               : NULL;
}

/* "24/7", a list of named shifts, or hours of its own, as the text for sjssp_instance_set_shifts.
 */
static sjssp_status resolve_hours(const sj_shop_reader *shop, const char *text, sj_buffer *out,
                                  sjssp_error *error)
{
    sj_heading words = sj_heading_of(text);
    sj_phrase list = plain_days(text);
    const char *whole = named_hours(shop, text);
    out->size = 0;
    if (whole)
        return append(out, whole, error);
    if (sj_heading_is(&words, " 247 24x7 24h 24hours always continuous "))
        return append(out, "", error);
    if (sj_heading_is(&words, " 245 24x5 "))
        return append(out, "mon-fri 00:00-24:00", error);
    if (strlen(text) >= sizeof list.text / 2 || sj_check_shifts(list.text, NULL) == SJSSP_OK) {
        const char *own = strlen(text) >= sizeof list.text / 2 ? text : list.text;
        SJ_TRY(strpbrk(own, "0123456789") ? sj_check_shifts(own, error)
                                          : refuse_hours(shop, text, error));
        return append(out, own, error);
    }
    char *rest = list.text;
    const char *marks = strpbrk(rest, ";,|+&") ? ";,|+&" : " ";
    for (const char *name; (name = sj_next_item(&rest, marks));)
        SJ_TRY(named_hours(shop, name) ? append(out, named_hours(shop, name), error)
                                       : refuse_hours(shop, text, error));
    return out->size > 0 ? SJSSP_OK : refuse_hours(shop, text, error);
}

static sjssp_status set_shop_shifts(sj_shop_reader *shop, sj_table *t, sjssp_error *error)
{
    const char *chosen = sj_spec_value(&shop->format, "shop_shifts");
    sj_buffer *all = &t->scratch;
    all->size = 0;
    if (chosen)
        SJ_TRY_AT(resolve_hours(shop, chosen, all, error), "the setting shop_shifts");
    for (int32_t i = 0; !chosen && i < shop->shifts.values.count; i++)
        SJ_TRY(append(all, shop->shifts.values.at[i].text, error));
    if (!chosen && all->size == 0)
        return SJSSP_OK;
    if (!chosen && shop->shifts.values.count > 1)
        SJ_TABLE_NOTE(t,
                      "machines and people with no shifts of their own work all %d; the setting "
                      "shop_shifts chooses among them",
                      shop->shifts.values.count);
    return sjssp_instance_set_shifts(shop->instance, SJSSP_WHOLE_SHOP, all->text, error);
}

sjssp_status sj_read_shifts(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    sj_table *t = &own->table;
    SJ_TRY(check_columns(t, error));
    for (int32_t row = 0; row < t->rows; row++) {
        if (has_owner(t, row))
            continue;
        SJ_TRY_ROW(read_row(t, row, &t->scratch, error), t, row);
        SJ_TRY_ROW(append_to(&shop->shifts, folded(sj_cell(t, row, SJ_COLUMN_SHIFT)).text,
                             t->scratch.text, error),
                   t, row);
    }
    return own->earlier && !sj_spec_value(&shop->format, "shop_shifts")
               ? SJSSP_OK
               : set_shop_shifts(shop, t, error);
}

static sjssp_status set_shifts(sjssp_instance *instance, sj_owner owner, int32_t index,
                               const char *shifts, sjssp_error *error)
{
    return (owner == SJ_MACHINE ? sjssp_instance_set_shifts : sjssp_instance_set_resource_shifts)(
        instance, index, shifts, error);
}

static sjssp_status read_owned_row(sj_shop_reader *shop, sj_table *t, int32_t row, sj_texts *texts,
                                   sjssp_error *error)
{
    sj_owner owner;
    int32_t index;
    char key[32];
    SJ_TRY(sj_row_owner(shop, t, row, &owner, &index, error));
    snprintf(key, sizeof key, "%c%d", owner == SJ_MACHINE ? 'm' : 'r', index);
    SJ_TRY_ROW(read_row(t, row, &t->scratch, error), t, row);
    if (t->scratch.size > 0)
        SJ_TRY_ROW(append_to(texts, key, t->scratch.text, error), t, row);
    return SJSSP_OK;
}

sjssp_status sj_read_own_shifts(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    sj_texts texts = {0};
    sjssp_status status = SJSSP_OK;
    for (int32_t row = 0; status == SJSSP_OK && row < own->table.rows; row++)
        if (has_owner(&own->table, row))
            status = read_owned_row(shop, &own->table, row, &texts, error);
    for (int32_t i = 0; status == SJSSP_OK && i < texts.values.count; i++) {
        const char *key = texts.keys.list.at[i], *digits = key + 1;
        int32_t index;
        sj_take_digits(&digits, &index);
        status = set_shifts(shop->instance, *key == 'm' ? SJ_MACHINE : SJ_RESOURCE, index,
                            texts.values.at[i].text, error);
    }
    sj_texts_free(&texts);
    return status;
}

sjssp_status sj_read_hours(sj_shop_reader *shop, sj_table *t, int32_t row, sj_owner owner,
                           int32_t index, sjssp_error *error)
{
    const char *cell = sj_cell_text(t, row, SJ_COLUMN_HOURS);
    SJ_TRY(sj_check_calculated(t, row, SJ_COLUMN_HOURS, error));
    if (*cell) {
        SJ_TRY_CELL(resolve_hours(shop, cell, &t->scratch, error), t, row, SJ_COLUMN_HOURS);
        SJ_TRY(set_shifts(shop->instance, owner, index, t->scratch.text, error));
    }
    return sj_read_days_off(t, row, owner, index, shop->instance, error);
}
