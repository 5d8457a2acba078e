/*
 * The answer handle: some sentences, and tables that may be nested one deep. Each question declares
 * its tables, and the writers and the public getters know no question.
 */
#ifndef SJ_ADVICE_ANSWER_H
#define SJ_ADVICE_ANSWER_H

#include "advice/figures.h"
#include "model/instance.h"

#include <sjssp/advice.h>

typedef enum sj_figure_kind {
    SJ_A_TEXT,
    SJ_A_NUMBER,
    SJ_A_CHANCE,
    SJ_A_SHARE, /* like a chance, but not an estimate */
    SJ_A_LENGTH,
    SJ_A_START,
    SJ_AN_END
} sj_figure_kind;

typedef struct sj_answer_column {
    const char *key;
    sj_figure_kind kind;
    const char *heading; /* for a reader; null if only files have the column */
} sj_answer_column;

enum { SJ_MOST_ANSWER_COLUMNS = 16, SJ_MOST_ANSWER_TABLES = 6 };

typedef struct sj_table_layout {
    const char *name;
    /* For a reader. A table with none is not shown, unless its rows have captions. */
    const char *title;
    int32_t shown;         /* the most rows that text shows, of each parent; 0 for all */
    bool nested;           /* in the table that was added before it */
    bool with_attributes;  /* of each row's job */
    const char *intervals; /* optional: JSON repeats `from` and `to` as a list under this key */
    sj_answer_column columns[SJ_MOST_ANSWER_COLUMNS + 1];
    /* Optional: a page plots its rows by these two columns. Each is followed by its standard error.
     */
    int32_t plotted[2];
} sj_table_layout;

typedef struct sj_answer_cell {
    const char *text;
    double number;
} sj_answer_cell;

#define SJ_TEXT(value) ((sj_answer_cell){value, NAN})
#define SJ_FIGURE(value) ((sj_answer_cell){NULL, value})

typedef struct sj_answer_row {
    int32_t parent, job; /* or -1 */
    const char *caption; /* in a table that has one nested in it, a reader gets this for the row */
} sj_answer_row;

typedef struct sj_answer_table {
    const sj_table_layout *layout;
    int32_t width;
    SJ_LIST(sj_answer_row) rows;
    SJ_LIST(sj_answer_cell) cells;
} sj_answer_table;

/* Once an allocation has failed, additions are ignored; `memory` then says so. */
struct sjssp_answer {
    sj_arena memory;
    const char *question;
    sjssp_instance *instance; /* it owns most of the names */
    sj_time_style style;
    double resolution; /* as in sj_say_chance */
    bool paged;        /* each caption begins a printed page */
    sj_names texts, notes;
    SJ_LIST(const char *) sentences;
    sj_answer_table tables[SJ_MOST_ANSWER_TABLES];
    int32_t table_count;
    const char *axes[2];                 /* the titles of a plot's axes */
    SJ_LIST(sjssp_schedule *) schedules; /* that it owns: one for each row of its table of plans */
};

/* Null when out of memory. */
sjssp_answer *sj_answer_new(const char *question, const sjssp_instance *instance);

sj_answer_table *sj_answer_add_table(sjssp_answer *answer, const sj_table_layout *layout);

/* The cells' texts must last as long as the answer. A nested row belongs to the latest outer one.
 */
void sj_answer_add_row(sjssp_answer *answer, sj_answer_table *table, int32_t job,
                       const char *caption, const sj_answer_cell *cells);

/* A text that the answer keeps. */
const char *sj_answer_keep(sjssp_answer *answer, const char *text);
const char *sj_answer_format(sjssp_answer *answer, const char *format, ...) SJ_PRINTF(2, 3);

/* Add a sentence that it keeps, and a note. */
void sj_answer_add_sentence(sjssp_answer *answer, const char *kept);
#define SJ_SAY(answer, ...) sj_answer_add_sentence(answer, sj_answer_format(answer, __VA_ARGS__))
#define SJ_REMARK(answer, ...)                                                                     \
    ((answer)->memory.failed |= sj_add_note(&(answer)->notes, NULL, __VA_ARGS__) != SJSSP_OK)

const sj_answer_table *sj_answer_find_table(const sjssp_answer *answer, const char *name);

/* The table that is nested in this one, or null. */
static inline const sj_answer_table *sj_nested_in(const sjssp_answer *answer,
                                                  const sj_answer_table *table)
{
    return table + 1 < answer->tables + answer->table_count && table[1].layout->nested ? table + 1
                                                                                       : NULL;
}

/* The rows of a nested table that belong to an outer row. */
sj_range sj_rows_of(const sj_answer_table *nested, int32_t parent);

/*
 * The columns of a table, followed by any attributes of its jobs; and their cells. An attribute
 * that has the name of a column is left out, and has a null key.
 */
int32_t sj_answer_width(const sjssp_answer *answer, const sj_answer_table *table);
sj_answer_column sj_answer_column_at(const sjssp_answer *answer, const sj_answer_table *table,
                                     int32_t column);
sj_answer_cell sj_answer_cell_at(const sjssp_answer *answer, const sj_answer_table *table,
                                 int32_t row, int32_t column);

/* Whether a reader gets a column: it has a heading, and one of these rows has something in it. */
bool sj_answer_shows(const sjssp_answer *answer, const sj_answer_table *table, sj_range rows,
                     int32_t column);

/* A cell that is no text, for a reader. */
sj_phrase sj_answer_figure(const sjssp_answer *answer, sj_figure_kind kind, double value);

/* Such as "O12 (customer Acme, part P7)", with the first few attributes. The answer keeps it. */
const char *sj_answer_job_title(sjssp_answer *answer, int32_t job);

#endif
