/* Numbers, chances and times as a planner reads them, in any locale. */
#ifndef SJ_ADVICE_FIGURES_H
#define SJ_ADVICE_FIGURES_H

#include "model/clock.h"

sj_phrase sj_say_fixed(double value, int decimals);
/* The decimals that give a number of this size so many digits. */
int sj_decimals_for(double size, int digits);
/* With about so many digits, but all of a whole number; and with about four. */
sj_phrase sj_say_digits(double value, int digits);
static inline sj_phrase sj_say_figure(double value)
{
    return sj_say_digits(value, 4);
}

/* Such as "830 +/- 63", with as many decimals as give the error two digits. */
sj_phrase sj_say_estimate(double value, double error, const char *sign);

/* Such as "12%" or ">99.9%". `resolution` is the least chance that can be told from none, or 0. */
sj_phrase sj_say_chance(double chance, double resolution);

static inline const char *sj_plural(double count)
{
    return count == 1 ? "" : "s";
}

typedef struct sj_time_style {
    const sj_dating *dating;
    int decimals;
    bool iso;     /* a day is "Mon 2026-03-02" */
    bool in_days; /* with a unit but no origin, a time is such as "day 3 14:30" */
} sj_time_style;

/* For times that lie within a span. */
sj_time_style sj_time_style_for(const sj_dating *dating, double span, int digits);

/* Such as "Mon 2 Mar 14:30", or a number. An `ending` at midnight is at 24:00. */
sj_phrase sj_say_time(sj_time_style style, double time, bool ending);
/* Such as "Mon 2 Mar", with the year if it is not the origin's. Empty if times are numbers. */
sj_phrase sj_say_day(sj_time_style style, double time);
/* Such as "14:30". Empty likewise. */
sj_phrase sj_say_clock(sj_time_style style, double time);
/* Such as "90 min". */
sj_phrase sj_say_length(sj_time_style style, double length);

#endif
