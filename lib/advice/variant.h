/*
 * A variant is one plan in one shop, ready to be simulated. All the variants of a question draw
 * common random numbers, so that their differences are sharp.
 */
#ifndef SJ_ADVICE_VARIANT_H
#define SJ_ADVICE_VARIANT_H

#include "advice/question.h"
#include "evaluate/replay.h"

/* Zeroed, it can be closed. It may not be moved while it is open. */
typedef struct sj_variant {
    sj_question *question;
    sj_arena memory;
    sjssp_instance *instance;
    sj_problem problem;
    sj_variates variates;
    sj_plan plan;
    double *starts;                  /* by operation */
    bool *fresh;                     /* by operation: the schedule lacks it. Null unless loose */
    const sj_priorities *priorities; /* null under fixed execution */

    /* Of its latest simulation. */
    sj_arena simulated;
    sj_profile profile;
    sj_series costs;
    sj_estimate estimate;
} sj_variant;

/* If `loose`, the schedule need not fit the instance, and what it lacks must still be placed. */
sjssp_status sj_variant_open(sj_variant *v, sj_question *q, const sjssp_instance *instance,
                             const sjssp_schedule *schedule, bool loose, sjssp_error *error);
void sj_variant_close(sj_variant *v);

/*
 * Scenarios by their number. Those of 0 are the ones that evaluating gives for the same seed, and
 * the others are for choosing among variants.
 */
sj_scenarios sj_variant_scenarios(const sj_variant *v, int32_t sample, int32_t count);

/* Simulate up to `count` of them. It runs a few however late it is. */
sjssp_status sj_variant_simulate(sj_variant *v, int32_t sample, int32_t count, double until,
                                 sjssp_error *error);

/* The variant in the event simulator. Check the arena for a failure. */
sj_rerun sj_variant_rerun(const sj_variant *v, sj_arena *arena);

/* The mean of `a` less `b`, over the scenarios that both have. */
sj_estimate sj_paired_difference(sj_series a, sj_series b);

/* By how much the objective is better in `changed` than in `base`. */
sj_estimate sj_variant_saving(const sj_variant *base, const sj_variant *changed);

/* A job's chance of being on time; NaN if it has no due date. */
double sj_variant_on_time(const sj_variant *v, int32_t job);

static inline sj_series sj_variant_ends(const sj_variant *v, int32_t job)
{
    return sj_profile_completions(&v->profile, job);
}

static inline double sj_variant_quantile(const sj_variant *v, int32_t job, double level)
{
    return sj_quantile_if_present(sj_variant_ends(v, job), level);
}

static inline bool sj_is_shown(sj_estimate difference)
{
    return difference.value > SJ_SHOWN_ERRORS * difference.standard_error &&
           sj_exceeds(difference.value, 0);
}

#endif
