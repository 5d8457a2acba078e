/* The part of a review that holds the estimates of durations against the times that were booked. */
#ifndef SJ_ADVICE_ESTIMATES_H
#define SJ_ADVICE_ESTIMATES_H

#include "advice/answer.h"

/* Add two tables and a sentence. The answer's instance has the estimates. */
sjssp_status sj_review_estimates(sjssp_answer *answer, const sjssp_instance *actual,
                                 sjssp_error *error);

#endif
