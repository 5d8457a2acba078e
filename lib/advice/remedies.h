/*
 * Finding the overtime that saves most. Proposals are screened by simulation, and the best are
 * simulated again on scenarios that played no part in choosing them, so their savings are unbiased.
 */
#ifndef SJ_ADVICE_REMEDIES_H
#define SJ_ADVICE_REMEDIES_H

#include "advice/overtime.h"

enum { SJ_LEAST_SCREENING = 16 }; /* scenarios; with fewer, no remedy is tried */

typedef struct sj_remedy {
    sj_overtime overtime;
    sj_estimate saving; /* in the objective */
    double fewer_late;  /* jobs, on average */
    /* For the one job that was asked about; otherwise NaN. */
    sj_estimate sooner;
    double on_time;
} sj_remedy;

typedef struct sj_remedies {
    sj_remedy at[SJ_SCREENED_REMEDIES];
    int32_t count; /* whose savings were shown, the greatest first */
    int32_t tried;
    bool hurried; /* there was no room to propose any, or to try those that were */
} sj_remedies;

/*
 * Use the rest of the question's time, for one job or with -1 for the objective. `base` is the plan
 * as it is, and is left with its simulation on the scenarios of the proof.
 */
sjssp_status sj_find_remedies(sj_variant *base, const sjssp_schedule *plan, int32_t job,
                              sj_remedies *remedies, sjssp_error *error);

/* Such as "Sat 7 Mar 06:00 to 14:00". */
sj_phrase sj_overtime_hours(sj_time_style style, sj_interval time);

#endif
