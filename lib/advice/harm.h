/* What the old orders lose when new ones are fitted in. */
#ifndef SJ_ADVICE_HARM_H
#define SJ_ADVICE_HARM_H

#include "advice/variant.h"

/*
 * After which an old job counts as late, or NaN. In a shop with no due dates, it is the date that
 * the job meets nine times in ten without the new ones.
 */
double sj_date_to_keep(const sj_variant *before, int32_t job, bool has_due_dates);

typedef struct sj_loss {
    sj_estimate chance, tardiness; /* by which that of being on time falls, and this grows */
    double delay;                  /* of its mean end */
} sj_loss;

/* Both variants have been simulated on the same scenarios. `job` and `same` number it in each. */
sj_loss sj_loss_of(const sj_variant *before, int32_t job, const sj_variant *after, int32_t same,
                   double date);

/*
 * How much the old orders suffer, where 1 is the most that counts as hardly. `new_work` is the mean
 * work that has been added. So many standard errors are allowed for. NaN when out of memory.
 */
double sj_harm(const sj_variant *before, const sj_variant *after, double new_work, double errors);

#endif
