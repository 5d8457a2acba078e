/*
 * The relaxation on which lower bounds are worked out. It has fixed times and the least setups, and
 * each operation starts as early as it can. An objective sets the times so that no real schedule
 * with the same orders does better.
 */
#ifndef SJ_TIMING_RELAXED_H
#define SJ_TIMING_RELAXED_H

#include "model/instance.h"

enum {
    /*
     * The features for which the relaxation is valid: it has their rules, or they only delay work.
     */
    SJ_RELAXED_FEATURES = SJ_ARC_FEATURES | SJ_SETUPS | SJ_BREAKS | SJ_CHOICES |
                          SJ_OPTIONAL_ORDERS | SJ_PROGRESS | SJ_COMPILED_FEATURES |
                          SJ_UNIT_DOWNTIME | SJ_STEP_RELEASES | SJ_UNBROKEN | SJ_RESOURCES |
                          SJ_APPOINTMENTS,
    /*
     * Those of them under which the units' orders settle all times, so that a proof can list the
     * plans.
     */
    SJ_PROVABLE_FEATURES = SJ_RELAXED_FEATURES & ~(SJ_RESOURCES | SJ_APPOINTMENTS)
};

typedef struct sj_relaxed {
    double *gap;     /* by mode: from its start until a successor may start, before any lag */
    double *finish;  /* by mode: from its start to when it counts as done */
    double *release; /* by job */
    /*
     * Work pauses over breaks. That is no bound if the times are means, since the delay that a
     * break causes is not convex in them.
     */
    bool pauses;
} sj_relaxed;

/* From a value for each variate, with both lengths alike. Look at the arena for a failure. */
sj_relaxed sj_relaxed_new(sj_arena *arena, const sjssp_instance *instance, const double *table);

/* Lower each time to the other's, where that is less. */
void sj_relaxed_lower(sj_relaxed *times, const sj_relaxed *other, const sjssp_instance *instance);

/* The least of a length over an operation's modes; for one that has begun, in its own. */
double sj_shortest(const sjssp_instance *instance, const double *by_mode, int32_t op);

/*
 * When a tail ends that follows so much working time, at the soonest. The calendar may be null, and
 * the tail negative.
 */
double sj_after_tail(const struct sj_calendar *calendar, double worked, double tail);

/* A step of which every time in a relaxed schedule is a whole multiple, or 0 if none is found. */
double sj_relaxed_grain(const sj_relaxed *times, const sjssp_instance *instance);

/* A time by which every relaxed schedule is done. */
double sj_relaxed_horizon(const sj_relaxed *times, const sjssp_instance *instance);

#endif
