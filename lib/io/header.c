#include "io/header.h"

#include <stdio.h>

enum { MOST_TITLE_ROWS = 60 };

const sj_column_info sj_columns[SJ_COLUMN_COUNT] = {
    [SJ_COLUMN_JOB] = {"job", SJ_WORDS,
                       " jobname jobid jobno jobnumber order orderid orderno ordernumber workorder "
                       "workorderid workorderno productionorder case caseid auftrag "},
    [SJ_COLUMN_INDEX] = {"index", SJ_FIGURE, ""},
    [SJ_COLUMN_STEP] = {"step", SJ_FIGURE,
                        " stepno stepnumber seq sequence opno opseq operationno operationnumber "
                        "operationsequence "},
    [SJ_COLUMN_OPERATION] = {"operation", SJ_WORDS, " operationname op activity vorgang "},
    [SJ_COLUMN_MACHINE] = {"machine", SJ_WORDS,
                           " machinename machineid resource workcenter workcentre workstation "
                           "maschine arbeitsplatz "},
    [SJ_COLUMN_UNIT] = {"unit", SJ_FIGURE, ""},
    [SJ_COLUMN_MACHINE_COUNT] = {"machine_count", SJ_FIGURE, ""},
    [SJ_COLUMN_DURATION] = {"duration", SJ_LENGTH, " processingtime span dauer "},
    [SJ_COLUMN_SD] = {"sd", SJ_LENGTH, " stdev stddev standarddeviation "},
    [SJ_COLUMN_MIN] = {"min", SJ_LENGTH, ""},
    [SJ_COLUMN_MAX] = {"max", SJ_LENGTH, ""},
    [SJ_COLUMN_SETUP] = {"setup", SJ_LENGTH, " setuptime "},
    [SJ_COLUMN_QUANTITY] = {"quantity", SJ_FIGURE,
                            " qty orderqty orderquantity workorderqty menge "},
    [SJ_COLUMN_RUN] = {"run", SJ_LENGTH, " runtime timeperpiece cycletime "},
    [SJ_COLUMN_FAMILY] = {"family", SJ_WORDS, " setupfamily "},
    [SJ_COLUMN_LAG] = {"lag", SJ_LENGTH, ""},
    [SJ_COLUMN_RELEASE] = {"release", SJ_MOMENT, " releasedate releasetime "},
    [SJ_COLUMN_DUE] = {"due", SJ_DEADLINE, " duedate duetime deadline "},
    [SJ_COLUMN_WEIGHT] = {"weight", SJ_FIGURE, ""},
    [SJ_COLUMN_PROBABILITY] = {"probability", SJ_FIGURE, ""},
    [SJ_COLUMN_AFTER] = {"after", SJ_WORDS, ""},
    [SJ_COLUMN_TIME_ORIGIN] = {"time_origin", SJ_MOMENT, ""},
    [SJ_COLUMN_START] = {"start", SJ_MOMENT,
                         " started starttime startdate starttimestamp actualstart begin "},
    [SJ_COLUMN_END] =
        {"end", SJ_MOMENT,
         " ended endtime enddate endtimestamp completetimestamp actualend finish finished "},
    [SJ_COLUMN_STATE] = {"state", SJ_WORDS, " status "},
    [SJ_COLUMN_NOW] = {"now", SJ_MOMENT, ""},
};

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (unsigned char)c >= 0x80;
}

/* A heading in lower case, with only letters and digits; and the same less a unit at its end. */
typedef struct heading {
    sj_phrase whole, stem;
    int32_t unit;
} heading;

static heading heading_of(const char *cell)
{
    heading h = {0};
    char *text = h.whole.text;
    snprintf(text, sizeof h.whole.text, "%s", cell);
    sj_fold_case(text);
    size_t used = 0, word = 0, word_before = 0;
    bool within = false;
    for (const char *c = text; *c; within = is_letter(*c), c++) {
        if (is_letter(*c) && !within) {
            word_before = word;
            word = used;
        }
        text[used] = *c;
        used += is_letter(*c);
    }
    text[used] = '\0';
    h.unit = word > 0 ? sj_unit_seconds(text + word, used - word) : 0;
    if (word - word_before == 2 && strncmp(text + word_before, "in", 2) == 0)
        word = word_before;
    memcpy(h.stem.text, text, h.unit ? word : used);
    return h;
}

static bool is_alias(const char *aliases, const char *word)
{
    char spaced[sizeof(sj_phrase) + 2];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(aliases, spaced) != NULL;
}

typedef enum likeness { UNLIKE, ALIAS, OWN, SAME } likeness;

static likeness compare(const heading *h, const heading *wanted, const char *aliases)
{
    if (!*h->whole.text)
        return UNLIKE;
    if (strcmp(h->whole.text, wanted->whole.text) == 0 ||
        strcmp(h->stem.text, wanted->whole.text) == 0)
        return OWN;
    return is_alias(aliases, h->whole.text) || is_alias(aliases, h->stem.text) ? ALIAS : UNLIKE;
}

/* The position that the user gave a column by its number, or -1. */
static int32_t numbered(const sj_table *t, sj_column column)
{
    const char *given = sj_spec_value(t->format, sj_columns[column].key);
    double number;
    bool whole = given && sj_parse_number(given, strlen(given), &number) && number >= 1 &&
                 number < SJ_MOST_ITEMS && number == floor(number);
    return whole ? (int32_t)number - 1 : -1;
}

/* What a record would be as the header. */
typedef struct match {
    int32_t position[SJ_COLUMN_COUNT], rival[SJ_COLUMN_COUNT]; /* a rival fits as well */
    int32_t score;
} match;

static bool is_taken(const match *m, int32_t position)
{
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        if (m->position[c] == position)
            return true;
    return false;
}

static void match_column(const sj_table *t, int32_t record, sj_column c, const char *given,
                         match *m)
{
    heading wanted = heading_of(given ? given : sj_columns[c].key);
    likeness best = UNLIKE;
    int32_t found = -1, number = numbered(t, c);
    for (int32_t i = 0; number < 0 && record >= 0 && i < t->csv.records.at[record].count; i++) {
        const char *cell = sj_csv_cell(&t->csv, record, i);
        heading h = heading_of(cell);
        likeness like = given && *given && strcmp(cell, given) == 0
                            ? SAME
                            : compare(&h, &wanted, given ? "" : sj_columns[c].aliases);
        if (like == UNLIKE || like < best || (!given && is_taken(m, i)))
            continue;
        m->rival[c] = like == best ? i : -1;
        found = like == best ? found : i;
        best = like;
    }
    m->position[c] = found >= 0 ? found : number;
    m->score += found < 0 ? 0 : t->kind->required >> c & 1 ? SJ_COLUMN_COUNT : 1;
}

/* The user's own names go first, so that no other column takes them. */
static match match_record(const sj_table *t, int32_t record)
{
    match m = {0};
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++)
        m.position[c] = m.rival[c] = -1;
    for (int own = 1; own >= 0; own--) {
        for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
            const char *given = sj_spec_value(t->format, sj_columns[c].key);
            if (t->kind->columns >> c & 1 && (given != NULL) == own)
                match_column(t, record, c, given, &m);
        }
    }
    return m;
}

typedef struct candidate {
    char delimiter;
    int32_t record;
    int64_t score;
} candidate;

/* The record that names most columns; or failing that, the first that is as wide as the next. */
static sjssp_status consider(sj_table *t, const char *text, char delimiter, candidate *best,
                             sjssp_error *error)
{
    if (sj_csv_split(&t->csv, text, delimiter, MOST_TITLE_ROWS, NULL) == SJSSP_ERROR_MEMORY)
        return SJ_NO_MEMORY(error);
    const sj_record *records = t->csv.records.at;
    int32_t count = t->csv.records.count, widest = 0, alike = 0;
    for (int32_t r = 0; r < count; r++) {
        widest = records[r].count > records[widest].count ? r : widest;
        alike += records[r].width > 1 && records[r].width == records[count - 1].width;
    }
    for (int32_t r = 0; r < count; r++) {
        bool full = records[r].width == records[widest].width &&
                    2 * records[r].count > records[widest].count;
        int64_t score =
            ((int64_t)match_record(t, r).score * 2 + (full && alike > 0)) * (MOST_TITLE_ROWS + 1) +
            alike;
        if (score > best->score)
            *best = (candidate){delimiter, r, score};
    }
    sj_csv_free(&t->csv);
    return SJSSP_OK;
}

/* With columns by number, the first row may already be data: a time or a number in it tells. */
static bool holds_data(const sj_table *t, int32_t record, const match *m)
{
    for (sj_column c = 0; m->score == 0 && c < SJ_COLUMN_COUNT; c++) {
        const char *cell = sj_csv_cell(&t->csv, record, m->position[c]);
        if (sj_columns[c].content != SJ_WORDS && *cell >= '0' && *cell <= '9')
            return true;
    }
    return false;
}

static sjssp_status adopt(sj_table *t, const match *m, sjssp_error *error)
{
    memcpy(t->position, m->position, sizeof t->position);
    for (sj_column c = 0; c < SJ_COLUMN_COUNT; c++) {
        const char *given = sj_spec_value(t->format, sj_columns[c].key);
        if (m->position[c] < 0 && (t->kind->required >> c & 1 || (given && *given)))
            return sj_table_lacks(t, c, error);
        if (m->position[c] >= t->csv.records.at[SJ_MAX(t->header, 0)].width && t->header >= 0)
            return sj_table_lacks(t, c, error);
        /* Extra columns are common, so one that only describes is given up rather than fought over.
         */
        bool minor = !given && (c == SJ_COLUMN_OPERATION ||
                                (c == SJ_COLUMN_QUANTITY && m->position[SJ_COLUMN_RUN] < 0));
        if (m->rival[c] >= 0 && !minor)
            return SJ_BAD_INPUT(error,
                                "line %d: %s and column %d (" SJ_QUOTED
                                ") could both be the %s; choose, as in --format %s:%s=%d",
                                t->csv.records.at[t->header].line, sj_column_place(t, c).text,
                                m->rival[c] + 1, sj_csv_cell(&t->csv, t->header, m->rival[c]),
                                sj_columns[c].key, t->kind->name, sj_columns[c].key,
                                m->position[c] + 1);
        if (t->header >= 0 && sj_columns[c].content >= SJ_LENGTH)
            t->unit[c] = heading_of(sj_csv_cell(&t->csv, t->header, m->position[c])).unit;
    }
    return SJSSP_OK;
}

sjssp_status sj_header_find(sj_table *t, const char *text, sjssp_error *error)
{
    enum { GUESS, YES, NO };
    static const char *const answers[] = {"auto", "yes", "no", NULL};
    int32_t header;
    SJ_TRY(sj_spec_choice(t->format, "header", answers, &header, error));
    /* A spreadsheet may name its delimiter on a first line, which then counts as a title. */
    if (!t->dialect.delimiter && strncmp(text, "sep=", 4) == 0 && text[4] && text[5] == '\n')
        t->dialect.delimiter = text[4];
    const char given[] = {t->dialect.delimiter, '\0'}, *delimiters = *given ? given : "\t;|,";
    candidate best = {*delimiters, 0, -1};
    for (const char *d = delimiters; *d; d++)
        SJ_TRY(consider(t, text, *d, &best, error));
    t->dialect.delimiter = best.delimiter;
    SJ_TRY(sj_csv_split(&t->csv, text, best.delimiter, INT32_MAX, error));
    if (t->csv.records.count == 0)
        return SJ_BAD_INPUT(error, "every cell of the table is empty");
    match m = match_record(t, header == NO ? -1 : best.record);
    bool headless = header == NO || (header == GUESS && holds_data(t, best.record, &m));
    t->header = headless ? -1 : best.record;
    t->first = headless ? 0 : best.record + 1;
    t->rows = t->csv.records.count - t->first;
    return adopt(t, &m, error);
}

bool sj_heading_is_own(const sj_table *t, sj_column column)
{
    if (t->header < 0 || sj_spec_value(t->format, sj_columns[column].key))
        return true;
    heading h = heading_of(sj_csv_cell(&t->csv, t->header, t->position[column]));
    heading own = heading_of(sj_columns[column].key);
    return compare(&h, &own, "") == OWN;
}
