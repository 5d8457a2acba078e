/* The config and canceller handles. */
#ifndef SJ_EVALUATE_CONFIG_H
#define SJ_EVALUATE_CONFIG_H

#include "base/memory.h"
#include "base/options.h"

#include <sjssp/config.h>

/* The options, in the order of their table. */
enum {
    SJ_SOLVER,
    SJ_TIME_LIMIT,
    SJ_ITERATION_LIMIT,
    SJ_THREADS,
    SJ_SEED,
    SJ_SCENARIO_COUNT,
    SJ_RULE,
    SJ_KERNEL_CHOICE,
    SJ_TIMING,
    SJ_PROOF_SCENARIOS,
    SJ_PERIOD,
    SJ_HORIZON,
    SJ_FREEZE,
    SJ_CHANGE_COST,
    SJ_EXECUTION,
    SJ_TARGET,
    SJ_GAP
};

/* The choices of `solver`, in the order of their words. */
typedef enum sj_solver { SJ_AUTO, SJ_DISPATCH, SJ_TABU, SJ_ANNEAL, SJ_GENETIC, SJ_EXACT } sj_solver;

enum { SJ_AS_PLANNED, SJ_FIXED, SJ_FLEXIBLE }; /* those of `execution` */

struct sjssp_canceller {
    sj_owners owners;
    atomic_bool raised;
};

struct sjssp_config {
    sj_options options;
    sjssp_schedule *starts[SJSSP_MOST_STARTS];
    int32_t start_count;
    sjssp_canceller *canceller;
    sjssp_progress_callback progress;
    void *progress_data;
};

sjssp_config sj_config_default(void);

#endif
