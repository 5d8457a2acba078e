/* The risk profile of one plan, gathered a block at a time on several threads. */
#ifndef SJ_EVALUATE_PROFILE_H
#define SJ_EVALUATE_PROFILE_H

#include "objective/problem.h"

/*
 * Chances are tallied in whole numbers, whose sums do not depend on which thread took which block.
 */
typedef struct sj_tally {
    uint64_t total;
    uint64_t *late, *absent;                /* by job */
    uint64_t *critical, *focal, *postponed; /* by operation; see sj_trace */
} sj_tally;

/* In place of a time, in a scenario in which the order did not come. */
enum { SJ_ABSENT = -1 };

typedef struct sj_profile {
    sj_series makespan;
    double *makespans, *weights;
    /* Job completions in the first `kept` scenarios: [job][capacity]. */
    double *completions;
    int32_t capacity, kept;
    bool completions_weighted;
    sj_tally *tallies; /* by thread, and after sj_profile_end all in the first */
    int32_t threads;
    sj_focus focus;
} sj_profile;

/* With room for sets of up to `scenarios`. */
sj_profile sj_profile_new(sj_arena *arena, const sjssp_instance *instance, int32_t scenarios,
                          int32_t threads);

void sj_profile_begin(sj_profile *profile, const sj_problem *problem);
/* Add a block that the workspace's pass has run with a trace. `weights` are those of the whole set,
 * or null. The trace is followed back through the plan, unless that has been done. */
void sj_profile_add(sj_profile *profile, int32_t thread, sj_workspace *workspace,
                    const sj_plan *plan, const sj_block *block, const double *weights,
                    bool traced_back);
/* Add only the completions, for when the outcomes are too many to keep. */
void sj_profile_add_completions(sj_profile *profile, const sj_pass *pass, const sj_block *block);
/* Close a profile of the first `count` scenarios. */
void sj_profile_end(sj_profile *profile, const sjssp_instance *instance, int32_t count,
                    const double *weights);

sj_series sj_profile_completions(const sj_profile *profile, int32_t job);

/* NaN if the job never came. */
double sj_profile_on_time(const sj_profile *profile, int32_t job);

/* A quantile of the times that are not SJ_ABSENT; NaN if all are. */
double sj_quantile_if_present(sj_series times, double level);

#endif
