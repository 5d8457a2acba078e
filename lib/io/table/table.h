/* A sheet as a table, whose cells are found by row and by the meaning of their column. */
#ifndef SJ_IO_TABLE_TABLE_H
#define SJ_IO_TABLE_TABLE_H

#include "io/table/book.h"
#include "io/table/csv.h"
#include "io/table/heading.h"
#include "model/instance.h"

/* How a kind of table takes a column, as bits. */
enum {
    SJ_TAKEN = 1,
    SJ_REQUIRED_COLUMN = 2 | SJ_TAKEN,
    /* Under its less certain headings too. Otherwise such a heading only gets a note. */
    SJ_GUESSED = 4 | SJ_TAKEN,
    /*
     * Its heading may well mean something else, and release 1.0 passed it over. So unless the user
     * names the column, it is left out with a note if its cells do not suit it.
     */
    SJ_TENTATIVE = 8 | SJ_TAKEN
};
#define SJ_WITH(name) [SJ_COLUMN_##name] = SJ_TAKEN
#define SJ_GUESSING(name) [SJ_COLUMN_##name] = SJ_GUESSED
#define SJ_NEEDING(name) [SJ_COLUMN_##name] = (SJ_REQUIRED_COLUMN | SJ_GUESSED)

/* What a reader looks for. */
typedef struct sj_table_kind {
    const char *name;   /* such as "routings"; with a dot, it qualifies an option */
    const char *format; /* optional: the format's name, if that is not csv or xlsx */
    uint8_t use[SJ_COLUMN_COUNT];
    bool actuals;               /* it records what happened */
    bool periods;               /* a day alone as its end is the end of that day */
    bool free_form;             /* its rows may be of any length, and none is one of totals */
    bool may_be_wide;           /* the reader checks the required columns, after any unpivoting */
    const char *const *options; /* its own, or null */
} sj_table_kind;

static inline bool sj_kind_takes(const sj_table_kind *kind, sj_column column, int how)
{
    return (kind->use[column] & how) == how;
}

/* The first spelling of each name in a column, by the name in lower case and in composed form. */
typedef struct sj_spellings {
    const sj_names *known; /* optional: names whose spellings come first */
    sj_names folded;
    SJ_LIST(const char *) first;
    bool seeded;
} sj_spellings;

/* Rows or cells of one sort, counted for a note. Zeroed, there are none. */
typedef struct sj_tally {
    int32_t count, line; /* the line of the first */
} sj_tally;

typedef enum sj_numbered_dates {
    SJ_NO_NUMBERED_DATES,
    SJ_SERIAL_DATES,
    SJ_BASIC_DATES
} sj_numbered_dates;

/* A column as it was found. */
typedef struct sj_found {
    int32_t position;     /* -1 if the table does not have it */
    int32_t partner;      /* the position of its second half, or -1; see open.h */
    sj_likeness likeness; /* SJ_SAME if the user named it */
    sj_scale scale;
    sj_numbered_dates dates; /* what its plain numbers are */
    const char **joined;     /* optional: its cells by row, in place of those at its position */
    const int32_t *spread;   /* optional: its position by row, after unpivoting */
    sj_scale *scales;        /* with that: by position */
} sj_found;

/* What a table is read from and for. */
typedef struct sj_reading {
    const sj_spec *format;
    const sjssp_instance *instance; /* gives the known names, the time unit and the origin */
    sjssp_instance *noted;          /* optional: gets the notes */
    bool several;                   /* other tables share the format, and its names of columns */
    bool is_beside;                 /* it is not the main input, so its notes say what it is */
    const sj_spec *later;           /* optional: a format whose qualified options come first */
} sj_reading;

/* Rows count from 0, after the header. Zeroed, a table can be freed. */
typedef struct sj_table {
    sj_reading reading;
    const sj_table_kind *kind;
    const sj_sheet *sheet;
    sj_cell_grid grid;
    sj_dialect dialect;
    int32_t header; /* its record, or -1 */
    int32_t first, rows;
    sj_found column[SJ_COLUMN_COUNT];
    bool was_named[SJ_COLUMN_COUNT]; /* an option found it, whatever became of it since */
    bool *claimed; /* optional: by position, those that are read though they are no column */
    bool *shown;   /* likewise, the unused ones that are kept as attributes */
    sj_arena memory;
    sj_buffer scratch;
    sj_tally titles, totals;

    /* How its names are read; see names.h. */
    int32_t keep_case, exact_names;
    sj_spellings spellings[SJ_COLUMN_COUNT];
    const char *respelt[2]; /* the first name that was taken for another, and that other */

    /* How its cells are read; see cells.h. */
    char decimal_shown; /* 0 for none, and '?' for both */
    sj_date_order order, dotted_order;
    bool dotted_dates;
    int32_t midnight_ends; /* a deadline at 00:00 is the end of its day */
} sj_table;

sjssp_status sj_table_open(sj_table *table, const sj_sheet *sheet, const sj_table_kind *kind,
                           sj_reading reading, sjssp_error *error);

/* Open the one sheet of a book that is of this kind, or the one that the option `sheet` names. */
sjssp_status sj_table_open_in(sj_table *table, const sj_book *book, const sj_table_kind *kind,
                              sj_reading reading, sjssp_error *error);

/* Only find how well each column is there, from a sheet's first rows. It fails only for memory. */
sjssp_status sj_table_probe(const sj_sheet *sheet, const sj_table_kind *kind, sj_reading reading,
                            sj_likeness has[SJ_COLUMN_COUNT], sjssp_error *error);

/* Whether an option, with or without a qualifier, is one that this kind of table takes. */
bool sj_kind_has_option(const sj_table_kind *kind, const char *key);

/* Refuse an option that none of some kinds takes, and that is not among `others`, which may be
 * null. */
sjssp_status sj_check_table_options(const sj_spec *format, const sj_table_kind *const *kinds,
                                    int32_t count, const char *const *others, sjssp_error *error);

void sj_table_free(sj_table *table);

/* An option for this table: `kind.key`, or else `key`. Null if neither is given. */
const char *sj_table_option(const sj_table *table, const char *key);
sjssp_status sj_table_choice(const sj_table *table, const char *key, const char *const *words,
                             int32_t *choice, sjssp_error *error);

static inline bool sj_table_has(const sj_table *table, sj_column column)
{
    return table->column[column].position >= 0;
}

static inline bool sj_is_named(const sj_table *table, sj_column column)
{
    return sj_table_has(table, column) && table->column[column].likeness == SJ_SAME;
}

/* How well a heading fits a column of this table. */
sj_likeness sj_table_fit(const sj_table *table, const sj_heading *heading, sj_column column);

void sj_table_drop(sj_table *table, sj_column column);

/* Take what was found as one column for another, and drop the first. */
void sj_table_move(sj_table *table, sj_column from, sj_column to);

static inline int32_t sj_cell_position(const sj_table *table, int32_t row, sj_column column)
{
    const sj_found *found = &table->column[column];
    return found->spread ? found->spread[row] : found->position;
}

/* A row's cell at a position, whichever column that is. */
static inline const char *sj_cell_at(const sj_table *table, int32_t row, int32_t position)
{
    return sj_grid_cell(&table->grid, table->first + row, position);
}

/* "" if the table lacks the column. */
static inline const char *sj_cell(const sj_table *table, int32_t row, sj_column column)
{
    if (table->column[column].joined)
        return table->column[column].joined[row];
    return sj_cell_at(table, row, sj_cell_position(table, row, column));
}

static inline sj_cell_type sj_type_of_cell(const sj_table *table, int32_t row, sj_column column)
{
    return sj_grid_type(&table->grid, table->first + row, sj_cell_position(table, row, column));
}

/* How many cells its header has. */
static inline int32_t sj_table_width(const sj_table *table)
{
    return table->header < 0 ? 0 : table->grid.records.at[table->header].count;
}

/* "" if there is none. */
static inline const char *sj_table_heading(const sj_table *table, int32_t position)
{
    return table->header < 0 ? "" : sj_grid_cell(&table->grid, table->header, position);
}

/* Whether the start and the end are times of one day, so that an earlier end is on the next. */
static inline bool sj_shares_day(const sj_table *table)
{
    return table->column[SJ_COLUMN_END].partner >= 0 &&
           table->column[SJ_COLUMN_END].position == table->column[SJ_COLUMN_START].position;
}

/* The column that uses a position, or SJ_COLUMN_COUNT. */
sj_column sj_column_at(const sj_table *table, int32_t position);

/* Whether nothing reads a position. */
bool sj_is_unused(const sj_table *table, int32_t position);

bool sj_holds_anything(const sj_table *table, int32_t position);

/* Mark a position as read. False when out of memory. */
bool sj_table_claim(sj_table *table, int32_t position);

static inline int32_t sj_row_line(const sj_table *table, int32_t row)
{
    return table->grid.records.at[table->first + row].line;
}

static inline void sj_tally_line(sj_tally *tally, int32_t line)
{
    tally->line = tally->count++ == 0 ? line : SJ_MIN(tally->line, line);
}

/* A copy of a text that lasts as long as the table, or null. */
char *sj_table_copy(sj_table *table, const char *text);

/* With SJ_PAIRED a value's name is in the cell to its left, and otherwise it is its heading. */
typedef enum sj_unpivoting { SJ_ANY_VALUE, SJ_NONZERO, SJ_PAIRED } sj_unpivoting;

/*
 * Turn each row into one for each of some positions that has a value there. The values and their
 * names become two columns.
 */
sjssp_status sj_table_unpivot(sj_table *table, const int32_t *positions, int32_t count,
                              sj_column names, sj_column values, sj_unpivoting how,
                              sjssp_error *error);

/* Whether a text is more like a table than like rows of numbers. */
bool sj_looks_like_table(const char *text);

#endif
