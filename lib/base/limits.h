/* The size limits that docs/limits.md states. A later version may raise one, but not lower it. */
#ifndef SJ_BASE_LIMITS_H
#define SJ_BASE_LIMITS_H

#include "base/error.h"

enum {
    /* Of each kind in an instance, and rows in a table. Sums of many of these fit an int32_t. */
    SJ_MOST_ITEMS = 2000000,
    SJ_MOST_MODES = 1000,             /* of one operation; a mode is found by linear search */
    SJ_MOST_MODES_WITH_NEEDS = 10000, /* in a shop with resources, where they are found by number */
    SJ_MOST_RESOURCE_UNITS = 10000,   /* in all. With the next it bounds a table of bits */
    SJ_MOST_SKILLS = 20000,
    SJ_MOST_ATTRIBUTES = 100, /* names of free columns */
    SJ_MOST_UNPLANNED = 1000, /* steps that one report adds; each moves all later operations */
    SJ_MOST_REPORTED_DOWNTIMES = 10000, /* in one report; each is compared with all others */
    /* Of attended work or a resource's downtime, which is simulated from shift to shift. */
    SJ_MOST_ATTENDED_WEEKS = 520,
    /*
     * Units beyond each machine's first. They cost memory even though the input that asks for them
     * is short.
     */
    SJ_MOST_EXTRA_UNITS = 100000,
    SJ_MOST_BYTES = 1 << 29,
    SJ_MOST_VALUES = 40000000, /* in a JSON document, or cells in a table */
    SJ_MOST_WORDS = 10000000,  /* in benchmark text */
    SJ_MOST_LINES = 5000000,   /* likewise */
    SJ_MOST_DEPTH = 64,
    SJ_MOST_COLUMNS = 2000,
    SJ_MOST_SHEETS = 1000,
    /* A workbook may unpack to so many bytes, and so many more for each of its own, up to a most.
     */
    SJ_UNPACKED_BASE = 16 << 20,
    SJ_UNPACKED_RATIO = 100,
    SJ_MOST_UNPACKED = 1 << 30
};

/* Refuse a count above a limit. `what` is a plural noun for the message. */
static inline sjssp_status sj_check_limit(const char *what, size_t count, int32_t limit,
                                          sjssp_error *error)
{
    if (count <= (size_t)limit)
        return SJSSP_OK;
    return SJ_BAD_INPUT(error, "too many %s: the limit is %d", what, limit);
}

#endif
