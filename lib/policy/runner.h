/* One run of a policy through one scenario, event by event. */
#ifndef SJ_POLICY_RUNNER_H
#define SJ_POLICY_RUNNER_H

#include "base/watch.h"
#include "policy/floor.h"

/* A policy, as far as decisions go. */
typedef struct sj_tactic {
    const sj_playbook *book;
    sj_dials dials;
} sj_tactic;

typedef struct sj_entry {
    union {
        double time;
        int64_t bits;
    };
    int64_t slot;
} sj_entry;

/* The next event of each job and the next look at each machine, as a tournament tree. */
typedef struct sj_agenda {
    sj_entry *at; /* the soonest below each node; the root is 1, and slot i is node `leaves + i` */
    int32_t leaves;
} sj_agenda;

/* One thread's. */
typedef struct sj_runner {
    const sj_outlook *outlook;
    sj_floor floor;
    sj_agenda agenda;
    int32_t *mode; /* by job: that of its running operation, or -1 before it arrives */
    double *draws; /* [source][lanes] */
    sj_scenarios drawn_from;
    int32_t block, lanes;
    sj_watch watch; /* optional */

    /* Of the latest run. */
    const double *scenario;
    double *start;      /* by operation */
    double *completion; /* by job; NaN if it did not come */
    double end;         /* of all work */
} sj_runner;

/* Look at the arena for a failure. */
sj_runner sj_runner_new(sj_arena *arena, const sj_outlook *outlook);

/* The cost of a scenario in a set on the outlook's sources. Runs are fastest in order. NaN if the
 * watch expired. */
double sj_runner_run(sj_runner *runner, sj_tactic tactic, const sj_scenarios *set,
                     int32_t scenario);

/* The chance that a job which came met its due date in the latest run. */
double sj_runner_on_time(const sj_runner *runner, int32_t job);

#endif
