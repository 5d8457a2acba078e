/* The schedules that a solve starts from: the config's, or the old plan in replanning. */
#ifndef SJ_SOLVE_STARTS_H
#define SJ_SOLVE_STARTS_H

#include "evaluate/final.h"

typedef struct sj_start {
    const sjssp_schedule *schedule;
    sj_plan plan;
    double *times; /* by operation: the starts that it came with */
    /* Under flexible execution: to tune from, and to run it as it is. Both are on the clock. */
    const sj_priorities *priorities, *as_it_is;
} sj_start;

typedef struct sj_starts {
    sj_start at[SJSSP_MOST_STARTS]; /* the best first */
    /* The same for a search. They hold nothing back unless the problem may. */
    sj_plan seeds[SJSSP_MOST_STARTS];
    int32_t count;
    bool timed; /* the clock has cut their ranking short */
} sj_starts;

/* Make room for one more, in the call's memory. Null if that fails. */
sj_start *sj_starts_add(sj_starts *starts, sj_call *call, const sjssp_schedule *schedule);

/* Add those of the config, as plans for the call's instance. */
sjssp_status sj_starts_take(sj_starts *starts, sj_call *call, sj_workspace *workspace,
                            sjssp_error *error);

/* Give them their priorities and their seeds, and rank them. `replanning` keeps the call's pins. */
sjssp_status sj_starts_finish(sj_starts *starts, sj_call *call, bool replanning, uint64_t seed,
                              sjssp_error *error);

#endif
