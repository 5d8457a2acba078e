#include "advice/answer.h"

#include "base/buffer.h"
#include "model/schedule.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_IN_TITLE = 3 };

sjssp_answer *sj_answer_new(const char *question, const sjssp_instance *instance)
{
    sjssp_answer *made = sj_alloc(1, sizeof *made);
    if (made) {
        made->question = question;
        made->instance = sj_instance_share(instance);
    }
    return made;
}

void sjssp_answer_free(sjssp_answer *answer)
{
    if (!answer)
        return;
    for (int32_t i = 0; i < answer->table_count; i++) {
        sj_free(answer->tables[i].rows.at);
        sj_free(answer->tables[i].cells.at);
    }
    for (int32_t i = 0; i < answer->schedules.count; i++)
        sjssp_schedule_free(answer->schedules.at[i]);
    sj_free(answer->schedules.at);
    sj_free(answer->sentences.at);
    sj_names_free(&answer->texts);
    sj_names_free(&answer->notes);
    sj_arena_free(&answer->memory);
    sjssp_instance_free(answer->instance);
    sj_free(answer);
}

sj_answer_table *sj_answer_add_table(sjssp_answer *answer, const sj_table_layout *layout)
{
    sj_answer_table *table = &answer->tables[answer->table_count++];
    for (table->layout = layout; layout->columns[table->width].key;)
        table->width++;
    return table;
}

void sj_answer_add_row(sjssp_answer *answer, sj_answer_table *table, int32_t job,
                       const char *caption, const sj_answer_cell *cells)
{
    size_t needed = (size_t)table->cells.count + (size_t)table->width;
    answer->memory.failed =
        answer->memory.failed || needed > INT32_MAX || !SJ_RESERVE(table->rows) ||
        !sj_reserve(&table->cells.at, &table->cells.capacity, needed, sizeof *cells);
    if (answer->memory.failed)
        return;
    SJ_PUSH(table->rows) =
        (sj_answer_row){table->layout->nested ? table[-1].rows.count - 1 : -1, job, caption};
    for (int32_t i = 0; i < table->width; i++)
        SJ_PUSH(table->cells) =
            cells[i].text ? cells[i] : SJ_FIGURE(isfinite(cells[i].number) ? cells[i].number : NAN);
}

const char *sj_answer_keep(sjssp_answer *answer, const char *text)
{
    int32_t number = text ? sj_names_add(&answer->texts, text) : 0;
    answer->memory.failed |= number < 0;
    return !text ? NULL : number < 0 ? "" : sj_names_at(&answer->texts, number);
}

const char *sj_answer_format(sjssp_answer *answer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
    va_end(values);
    char *text = SJ_RAW_ARRAY(&answer->memory, char, size);
    va_start(values, format);
    vsnprintf(text, text ? size : 0, format, values);
    va_end(values);
    return text ? text : "";
}

void sj_answer_add_sentence(sjssp_answer *answer, const char *kept)
{
    answer->memory.failed |= !SJ_RESERVE(answer->sentences);
    if (!answer->memory.failed)
        SJ_PUSH(answer->sentences) = kept;
}

const char *sj_answer_job_title(sjssp_answer *answer, int32_t job)
{
    const sjssp_instance *instance = answer->instance;
    sj_buffer text = {0};
    const char *name;
    int32_t shown = 0;
    sj_buffer_put(&text, sjssp_instance_job_name(instance, job));
    for (int32_t i = 0;
         shown < MOST_IN_TITLE && (name = sjssp_instance_attribute_name(instance, i)); i++) {
        const char *value = sjssp_instance_attribute(instance, job, name);
        const char *parts[] = {shown > 0 ? ", " : " (", name, " ", value};
        for (int32_t k = 0; value && k < SJ_COUNT(parts); k++)
            sj_buffer_put(&text, parts[k]);
        shown += value != NULL;
    }
    sj_buffer_put(&text, shown > 0 ? ")" : "");
    for (char *c = text.text;
         !text.failed && (c = strchr(c, '\n'));) /* a caption's own lines end so */
        *c = '?';
    answer->memory.failed |= text.failed;
    const char *kept = sj_answer_keep(answer, text.failed ? "" : text.text);
    sj_free(text.text);
    return kept;
}

const sj_answer_table *sj_answer_find_table(const sjssp_answer *answer, const char *name)
{
    for (int32_t i = 0; answer && name && i < answer->table_count; i++)
        if (strcmp(answer->tables[i].layout->name, name) == 0)
            return &answer->tables[i];
    return NULL;
}

sj_range sj_rows_of(const sj_answer_table *nested, int32_t parent)
{
    int32_t first, end;
    SJ_BISECT(first, i, nested->rows.count, nested->rows.at[i].parent < parent);
    SJ_BISECT(end, i, nested->rows.count, nested->rows.at[i].parent <= parent);
    return (sj_range){first, end - first};
}

int32_t sj_answer_width(const sjssp_answer *answer, const sj_answer_table *table)
{
    return table->width +
           (table->layout->with_attributes ? answer->instance->attribute_names.list.count : 0);
}

sj_answer_column sj_answer_column_at(const sjssp_answer *answer, const sj_answer_table *table,
                                     int32_t column)
{
    if (column < table->width)
        return table->layout->columns[column];
    const char *name = sjssp_instance_attribute_name(answer->instance, column - table->width);
    for (int32_t i = 0; i < table->width; i++)
        if (table->layout->columns[i].key && strcmp(table->layout->columns[i].key, name) == 0)
            return (sj_answer_column){0};
    return (sj_answer_column){name, SJ_A_TEXT, name};
}

sj_answer_cell sj_answer_cell_at(const sjssp_answer *answer, const sj_answer_table *table,
                                 int32_t row, int32_t column)
{
    if (column < table->width)
        return table->cells.at[row * table->width + column];
    return SJ_TEXT(sjssp_instance_attribute(answer->instance, table->rows.at[row].job,
                                            sj_answer_column_at(answer, table, column).key));
}

bool sj_answer_shows(const sjssp_answer *answer, const sj_answer_table *table, sj_range rows,
                     int32_t column)
{
    for (int32_t row = rows.first;
         sj_answer_column_at(answer, table, column).heading && row < sj_range_end(rows); row++) {
        sj_answer_cell cell = sj_answer_cell_at(answer, table, row, column);
        if (cell.text || !isnan(cell.number))
            return true;
    }
    return false;
}

sj_phrase sj_answer_figure(const sjssp_answer *answer, sj_figure_kind kind, double value)
{
    if (isnan(value))
        return (sj_phrase){""};
    if (kind == SJ_A_CHANCE || kind == SJ_A_SHARE)
        return sj_say_chance(value, kind == SJ_A_CHANCE ? answer->resolution : 0);
    return kind == SJ_A_NUMBER   ? sj_say_digits(value, 3)
           : kind == SJ_A_LENGTH ? sj_say_length(answer->style, value)
                                 : sj_say_time(answer->style, value, kind == SJ_AN_END);
}

static sj_answer_cell find_cell(const sjssp_answer *answer, const char *name, int32_t row,
                                const char *key)
{
    const sj_answer_table *table = sj_answer_find_table(answer, name);
    for (int32_t i = 0;
         table && key && sj_within(row, table->rows.count) && i < sj_answer_width(answer, table);
         i++) {
        const char *own = sj_answer_column_at(answer, table, i).key;
        if (own && strcmp(own, key) == 0)
            return sj_answer_cell_at(answer, table, row, i);
    }
    return SJ_TEXT(NULL);
}

int32_t sjssp_answer_row_count(const sjssp_answer *answer, const char *table)
{
    const sj_answer_table *own = sj_answer_find_table(answer, table);
    return own ? own->rows.count : -1;
}

double sjssp_answer_number(const sjssp_answer *answer, const char *table, int32_t row,
                           const char *column)
{
    return find_cell(answer, table, row, column).number;
}

const char *sjssp_answer_text(const sjssp_answer *answer, const char *table, int32_t row,
                              const char *column)
{
    return find_cell(answer, table, row, column).text;
}

int32_t sjssp_answer_parent(const sjssp_answer *answer, const char *table, int32_t row)
{
    const sj_answer_table *own = sj_answer_find_table(answer, table);
    return own && sj_within(row, own->rows.count) ? own->rows.at[row].parent : -1;
}

const char *sjssp_answer_note(const sjssp_answer *answer, int32_t index)
{
    return answer ? sj_names_at(&answer->notes, index) : NULL;
}

sjssp_status sjssp_answer_schedule(const sjssp_answer *answer, int32_t row,
                                   sjssp_schedule **schedule, sjssp_error *error)
{
    SJ_REQUIRE_OUT(schedule);
    SJ_REQUIRE(answer);
    if (!sj_within(row, answer->schedules.count))
        return SJ_BAD_ARGUMENT(error, "%s: there is no plan %d; the answer has %d", __func__, row,
                               answer->schedules.count);
    *schedule = sj_schedule_share(answer->schedules.at[row]);
    return SJSSP_OK;
}
