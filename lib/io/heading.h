/* What one heading says: which column it is, and in what unit. */
#ifndef SJ_IO_HEADING_H
#define SJ_IO_HEADING_H

#include "io/table.h"

/* In lower case, with only letters and digits; and the same less a unit at its end. */
typedef struct sj_heading {
    sj_phrase whole, stem;
    int32_t unit;  /* in seconds, or 0 */
    int32_t clock; /* the seconds in what stands before a colon, if it says, as in (mm:ss) */
} sj_heading;

sj_heading sj_heading_of(const char *cell);

/* In rising order. What really happened can outrank a column's own name, which is then the plan. */
typedef enum sj_likeness { SJ_UNLIKE, SJ_ALIAS, SJ_OWN_NAME, SJ_ACTUAL, SJ_SAME } sj_likeness;

/* How well a heading fits a column: by the name that the user has `given`, or with null by its own.
 */
sj_likeness sj_heading_fit(const sj_table *table, const char *cell, sj_column column,
                           const char *given);

#endif
