/* What one heading says: which column it is, and how its numbers are measured. */
#ifndef SJ_IO_TABLE_HEADING_H
#define SJ_IO_TABLE_HEADING_H

#include "base/date.h"
#include "io/table/columns.h"

typedef struct sj_scale {
    int32_t unit;  /* in seconds, or 0 */
    int32_t clock; /* the seconds in what stands before a colon, if it says, as in (mm:ss) */
    double pieces; /* how many a time is for, if it says, as in (h/100 pcs); or else 0 */
    bool rate;     /* it counts pieces in one unit of time, as in (pcs/h) */
    bool foreign;  /* it names something else in place of pieces, as in (min/kg) */
    bool whole;    /* it is for the whole order, as in (min/lot) */
    bool percent;
} sj_scale;

/* `whole` is a heading's letters and digits in lower case, and `stem` is that less its scale. */
typedef struct sj_heading {
    const char *cell; /* as it was written; borrowed */
    sj_phrase whole, stem;
    sj_scale scale;
    /*
     * Words that change nothing, as in "Sequence ID" or "Expected duration". Bit n says that n
     * letters at that end of the stem are one.
     */
    unsigned name_endings, length_endings, length_beginnings;
} sj_heading;

sj_heading sj_heading_of(const char *cell);

/*
 * From the worst fit to the best. SJ_ACTUAL is a heading such as "actual start". SJ_SAME is exactly
 * the name that the user gave.
 */
typedef enum sj_likeness {
    SJ_UNLIKE,
    SJ_GUESS,
    SJ_ALIAS,
    SJ_OWN_NAME,
    SJ_ACTUAL,
    SJ_SAME
} sj_likeness;

/* How well a heading fits a column by the column's own names, or a name that the user gave. */
sj_likeness sj_heading_fit(const sj_heading *heading, sj_column column);
sj_likeness sj_heading_match(const sj_heading *heading, const sj_heading *given);

/* Whether its letters, with or without its scale, are in a list as for sj_is_listed. */
bool sj_heading_is(const sj_heading *heading, const char *list);

/* Whether it has one of the words of such a list as a word of its own. */
bool sj_has_word(const char *cell, const char *list);

/* Whether it counts pieces in something, as "Units per shift" does. */
bool sj_counts_pieces(const char *cell);

#endif
