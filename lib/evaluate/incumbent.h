/* The best plan of a solve so far, which is kept only for a progress callback to ask for. */
#ifndef SJ_EVALUATE_INCUMBENT_H
#define SJ_EVALUATE_INCUMBENT_H

#include "model/priorities.h"
#include "objective/problem.h"

/* Any thread may store a plan in it. */
typedef struct sj_incumbent {
    sj_lock lock;
    _Atomic int64_t changes;
    double cost; /* of `plan`, in the current stage's terms */
    sj_plan plan;
    sj_priorities priorities; /* in working time */
    bool flexible;            /* they have taken the plan's place, for good */
} sj_incumbent;

/* Null if the arena fails. */
sj_incumbent *sj_incumbent_new(sj_arena *arena, const sj_problem *problem);

/* Keep a plan if it costs less. With null, forget the cost, because a new stage begins. */
void sj_incumbent_offer(sj_incumbent *incumbent, const sj_plan *plan, double cost);

/* The incumbent may be null. */
void sj_incumbent_set_priorities(sj_incumbent *incumbent, const sj_priorities *priorities,
                                 const sjssp_instance *instance);

#endif
