/*
 * Progress: what has happened in the shop so far. Finishing reduces a shop with progress to one
 * that solvers take like any other. Finished work takes no time (see sj_unit). A running operation
 * is pinned first on its unit, with its remaining time as its duration. Each job's release time is
 * when it can go on.
 */
#ifndef SJ_MODEL_PROGRESS_H
#define SJ_MODEL_PROGRESS_H

#include "model/bookings.h"
#include "model/field.h"

/* By sjssp_state, and then a null pointer. */
extern const char *const sj_state_names[];

/* As sjssp_instance_report_booking, with all that a booking can say. */
sjssp_status sj_report_booking(sjssp_instance *instance, int32_t op, sj_booking booking,
                               sjssp_error *error);

/* Downtime that was reported as progress, one entry after another from a zeroed position. */
static inline bool sj_next_reported_downtime(const sjssp_instance *instance, int32_t *position,
                                             sj_exception *down)
{
    while (*position < instance->downtimes.count) {
        sj_downtime own = instance->downtimes.at[(*position)++];
        *down = (sj_exception){SJ_MACHINE, own.machine, SJSSP_ALL_UNITS,
                               own.from,   own.to,      own.reported};
        if (down->reported)
            return true;
    }
    while (*position - instance->downtimes.count < instance->unit_downtimes.count) {
        *down = instance->unit_downtimes.at[(*position)++ - instance->downtimes.count];
        if (down->reported)
            return true;
    }
    return false;
}

static inline bool sj_has_reported_downtime(const sjssp_instance *instance)
{
    return sj_next_reported_downtime(instance, &(int32_t){0}, &(sj_exception){0});
}

/* Whether an operation is running while the next of its job is too. */
static inline bool sj_is_sent_ahead(const sjssp_instance *instance, int32_t op)
{
    return sj_is_running(&instance->details.at[op]) &&
           op < sj_last_operation(instance, instance->operations.at[op].job) &&
           sj_is_running(&instance->details.at[op + 1]);
}

/*
 * Before finishing: work that runs behind a paused step will soon lack pieces, so it is paused too.
 */
sjssp_status sj_progress_pause_starved(sjssp_instance *instance, sjssp_error *error);
bool sj_progress_is_starved(const sjssp_instance *instance);

/*
 * The part of finishing that checks the reports, and derives states, pins and the units' first
 * setups.
 */
sjssp_status sj_progress_derive(sjssp_instance *instance, sjssp_error *error);

/*
 * If progress changes a quantity, as it does the duration of running work, give it a new variate.
 * False if it is unchanged.
 */
bool sj_progress_variate(sjssp_instance *instance, sj_cursor at, sj_quantity *quantity);

/* Whether no value of a release is before now, or there is no progress. */
bool sj_never_before_now(const sjssp_instance *instance, const sj_quantity *release);

/* The operation itself, or if it was skipped the last one before it that was not. */
static inline int32_t sj_last_performed(const sjssp_instance *instance, int32_t op)
{
    while (instance->operations.at[op].state == SJSSP_STATE_SKIPPED)
        op--;
    return op;
}

/* Whether a job has begun or is cancelled. */
static inline bool sj_job_settled(const sjssp_instance *instance, int32_t job)
{
    return instance->operations.at[instance->jobs.at[job].operations.first].state !=
           SJSSP_STATE_PLANNED;
}

/* The same, or its first operation is paused. It then waits for no release and no other job. */
static inline bool sj_job_under_way(const sjssp_instance *instance, int32_t job)
{
    return sj_job_settled(instance, job) ||
           sj_is_paused(&instance->details.at[instance->jobs.at[job].operations.first]);
}

/* Put the reported times in place of those that timing gives to work that has begun. */
void sj_progress_restore_times(const sjssp_instance *instance, double *start, double *end);

/*
 * The reverse, for starts: put the job's release time, which timing expects, in place of the
 * reported start.
 */
void sj_progress_clear_starts(const sjssp_instance *instance, double *start);

/*
 * In a shop with further rules, running and paused work first gets the duration that the floor
 * last said was left, with factors and repairs. This then takes off what has been worked since.
 * Check the derived arena for a failure.
 */
void sj_progress_shorten(sjssp_instance *instance);

#endif
