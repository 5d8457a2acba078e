/*
 * Where the time of each job goes. In each simulated run, every moment from the job's release to
 * its end is put down to one cause, so the causes' means add up to the mean flow time.
 */
#ifndef SJ_ADVICE_CAUSES_H
#define SJ_ADVICE_CAUSES_H

#include "advice/variant.h"

typedef enum sj_cause {
    SJ_WORKING,
    SJ_SETTING,
    SJ_REPAIRING,
    SJ_QUEUEING,
    SJ_UNSTAFFED,
    SJ_UNSUPPLIED,
    SJ_LAGGING,
    SJ_CLOSED,
    SJ_HELD,
    SJ_CAUSE_COUNT
} sj_cause;

/* As files spell them. */
extern const char *const sj_cause_names[SJ_CAUSE_COUNT];

typedef struct sj_share {
    double time;
    sj_cause cause;
    const char *where; /* a machine, a skill, or a job that it waits for */
} sj_share;

/* Sums over the scenarios, each times its weight. */
typedef struct sj_causes {
    const sjssp_instance *instance;
    double *by_mode; /* [mode][cause], and then [need] for those of resources */
    double *by_link; /* by entry of `afters` */
    double *came;    /* by job */
    double *flow;    /* by job */
    int32_t scenarios;
} sj_causes;

/* Run up to `count` scenarios, and at least one. The sums are in the arena. */
sjssp_status sj_find_causes(const sj_variant *v, int32_t count, double until, sj_arena *arena,
                            sj_causes *causes, sjssp_error *error);

/* How many shares a job can have at most. */
int32_t sj_most_shares(const sjssp_instance *instance);

/* List a job's mean times by cause and place, the longest first. Returns how many. */
int32_t sj_list_shares(const sj_causes *causes, int32_t job, sj_share *shares);

/* Add up those of one cause and place, and sort them likewise. Returns how many are left. */
int32_t sj_merge_shares(sj_share *shares, int32_t count);

/* Add such a list up by cause, the longest first. Each sum names the place of its longest share. */
void sj_sum_by_cause(const sj_share *shares, int32_t count, sj_share sums[SJ_CAUSE_COUNT]);

/* The mean time for which an operation's job waits for it to start, from the end of the one before.
 */
double sj_mean_wait(const sj_causes *causes, int32_t op);

#endif
