/*
 * Fitting new work into a plan that is otherwise left as it is. Under a fixed order the new work
 * gets places in the sequences. In a flexible plan it gets priorities like those of the old work on
 * its machines, so that they are on the same scale.
 */
#ifndef SJ_ADVICE_INSERTION_H
#define SJ_ADVICE_INSERTION_H

#include "advice/variant.h"

typedef enum sj_manner {
    SJ_FIRST_IN_LINE,
    SJ_AMONG_OTHERS, /* it takes its turn, and pushes later work back */
    SJ_IN_GAPS,      /* it gives way to all other work */
    SJ_HELD_BACK     /* the same, and it does not begin before its time */
} sj_manner;

typedef struct sj_insertion {
    sj_manner manner;
    double time; /* at which it aims: 0 is now, and 1 the end of the old work */
} sj_insertion;

typedef struct sj_inserter sj_inserter;

/*
 * For a variant that was opened loosely. `horizon` is when the old work is all done. Null if the
 * variant's arena fails.
 */
sj_inserter *sj_inserter_new(sj_variant *v, double horizon);

/* Place all the variant's new work, each job's as `by_job` says. This undoes any earlier placing.
 */
void sj_insert(sj_inserter *s, const sj_insertion *by_job);

#endif
