/*
 * The columns that a table can have.
 *
 * To add one, give it a name here and a row in columns.c, and list it in the kinds of table that
 * take it. If the row names a numeric field, the readers of a shop set that, and orders_write.c
 * writes those of jobs and operations, in the order of this list.
 */
#ifndef SJ_IO_TABLE_COLUMNS_H
#define SJ_IO_TABLE_COLUMNS_H

#include <sjssp/instance.h>

#include <stdbool.h>

typedef enum sj_column {
    SJ_COLUMN_JOB,
    SJ_COLUMN_INDEX,
    SJ_COLUMN_STEP,
    SJ_COLUMN_OPERATION,
    SJ_COLUMN_MACHINE,
    SJ_COLUMN_UNIT,
    SJ_COLUMN_MACHINE_COUNT,
    SJ_COLUMN_DURATION,
    SJ_COLUMN_SD,
    SJ_COLUMN_MIN,
    SJ_COLUMN_MAX,
    SJ_COLUMN_SETUP,
    SJ_COLUMN_QUANTITY,
    SJ_COLUMN_RUN,
    SJ_COLUMN_FAMILY,
    SJ_COLUMN_LAG,
    SJ_COLUMN_RELEASE,
    SJ_COLUMN_DUE,
    SJ_COLUMN_WEIGHT,
    SJ_COLUMN_PROBABILITY,
    SJ_COLUMN_AFTER,
    SJ_COLUMN_TIME_ORIGIN,
    SJ_COLUMN_TIME_ZONE,
    SJ_COLUMN_PART,
    SJ_COLUMN_BASE_QUANTITY,
    SJ_COLUMN_TOTAL,
    SJ_COLUMN_JOB_FACTOR,
    SJ_COLUMN_EARLINESS_WEIGHT,
    SJ_COLUMN_DESIRED_START,
    SJ_COLUMN_PROTECTION_ALPHA,
    SJ_COLUMN_PROTECTION_BETA,
    SJ_COLUMN_STEP_RELEASE,
    SJ_COLUMN_STEP_PROBABILITY,
    SJ_COLUMN_TRANSFER,
    SJ_COLUMN_UNBROKEN,
    SJ_COLUMN_PINNED,
    SJ_COLUMN_SIZE,
    SJ_COLUMN_NEEDS,
    /* Of schedules, progress, bookings and other periods. */
    SJ_COLUMN_DAY,
    SJ_COLUMN_START,
    SJ_COLUMN_END,
    SJ_COLUMN_STATE,
    SJ_COLUMN_WORKING,
    SJ_COLUMN_NOW,
    SJ_COLUMN_JOB_CANCELLED,
    SJ_COLUMN_MODE_INDEX,
    SJ_COLUMN_NOT_BEFORE,
    SJ_COLUMN_DONE,
    SJ_COLUMN_SCRAP,
    SJ_COLUMN_REMAINING,
    SJ_COLUMN_BOOKED_START,
    SJ_COLUMN_BOOKED_END,
    SJ_COLUMN_BOOKED_ON,
    SJ_COLUMN_BOOKED_DONE,
    SJ_COLUMN_BOOKED_REMAINING,
    SJ_COLUMN_UNPLANNED,
    SJ_COLUMN_REWORK,
    /* Of machines and people. */
    SJ_COLUMN_CENTRE,
    SJ_COLUMN_PERSON,
    SJ_COLUMN_CENTRE_COUNT,
    SJ_COLUMN_PERSON_COUNT,
    SJ_COLUMN_HOURS,
    SJ_COLUMN_HOLIDAYS,
    SJ_COLUMN_ATTENDED,
    SJ_COLUMN_BATCH,
    SJ_COLUMN_MTBF,
    SJ_COLUMN_MTTR,
    SJ_COLUMN_CENTRE_FACTOR,
    SJ_COLUMN_PROTECTION_LAMBDA,
    SJ_COLUMN_PROTECTION_GAMMA,
    SJ_COLUMN_SKILLS,
    SJ_COLUMN_ABSENT,
    /* Of setups and shifts. */
    SJ_COLUMN_FROM_FAMILY,
    SJ_COLUMN_TO_FAMILY,
    SJ_COLUMN_CHANGEOVER,
    SJ_COLUMN_SHIFT,
    SJ_COLUMN_WEEKDAYS,
    SJ_COLUMN_OPENS,
    SJ_COLUMN_CLOSES,
    SJ_COLUMN_BREAK_START,
    SJ_COLUMN_BREAK_END,
    SJ_COLUMN_COUNT
} sj_column;

/* From SJ_LENGTH on, these are times. A day alone is its start, but as a deadline its end. */
typedef enum sj_content { SJ_TEXTUAL, SJ_NUMERIC, SJ_LENGTH, SJ_MOMENT, SJ_DEADLINE } sj_content;

typedef struct sj_column_info {
    const char *key;
    sj_content content;
    /* Other headings, in lower case with only letters, each between spaces. */
    const char *aliases;
    const char *guesses; /* less certain ones; see SJ_GUESSED in table.h */
    bool is_field;       /* its cells are the values of `field` */
    sjssp_field field;
} sj_column_info;

/* An attribute is written under this and its name, so that it cannot pass for another column. */
#define SJ_ATTRIBUTE_MARK "attribute:"

extern const sj_column_info sj_columns[SJ_COLUMN_COUNT];

#endif
