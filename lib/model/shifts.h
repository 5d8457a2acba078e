/* Weekly shifts and holidays, from the text in which users give them. */
#ifndef SJ_MODEL_SHIFTS_H
#define SJ_MODEL_SHIFTS_H

#include "model/instance.h"

/* The weekly breaks between shifts, in seconds from Monday 00:00. */
typedef struct sj_week {
    double open; /* the working seconds in a week */
    int32_t count;
    sj_interval off[];
} sj_week;

sjssp_status sj_check_shifts(const char *text, sjssp_error *error);

/*
 * Parse shifts that a setter has already checked. Null if they leave no break, or if the arena
 * fails.
 */
const sj_week *sj_week_new(sj_arena *arena, const char *shifts);

/*
 * Read the next day, or run of days, from a checked text of holidays as an interval of times. False
 * at the end of the text.
 */
bool sj_next_holiday(const char **at, const sj_dating *dating, sj_interval *days);

#endif
