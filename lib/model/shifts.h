/* Weekly shifts and holidays, from the text in which users give them. */
#ifndef SJ_MODEL_SHIFTS_H
#define SJ_MODEL_SHIFTS_H

#include "model/instance.h"

/* The hours off, in seconds from Monday 00:00. */
typedef struct sj_week {
    double open; /* the seconds that are left */
    int32_t count;
    sj_interval off[];
} sj_week;

/* For a text that has been accepted. Null if it has no hours off, or if the arena fails. */
const sj_week *sj_week_new(sj_arena *arena, const char *shifts);

/* Move past the next days of such a text, and give their times. False at its end. */
bool sj_next_holiday(const char **at, const sj_dating *dating, sj_interval *days);

#endif
