/* Why jobs are late and what would help, for the answer of that name and for the report. */
#ifndef SJ_ADVICE_EXPLAIN_H
#define SJ_ADVICE_EXPLAIN_H

#include "advice/causes.h"
#include "advice/remedies.h"

/* Zeroed, it can be freed. */
typedef struct sj_explanation {
    sj_variant base;
    sj_causes causes;
    sj_remedies remedies;
    sj_share *shares; /* room for those of any one job */
} sj_explanation;

/* For one job, or with -1 for all. */
sjssp_status sj_explanation_find(sj_explanation *e, sj_question *q, const sjssp_schedule *plan,
                                 int32_t job, sjssp_error *error);

static inline void sj_explanation_free(sj_explanation *e)
{
    sj_variant_close(&e->base);
}

#endif
