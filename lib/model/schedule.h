/* The schedule handle: a plan, its times, and what is known of its value. */
#ifndef SJ_MODEL_SCHEDULE_H
#define SJ_MODEL_SCHEDULE_H

#include "base/buffer.h"
#include "model/plan.h"
#include "model/priorities.h"
#include "model/run_log.h"

#include <sjssp/schedule.h>

struct sjssp_schedule {
    sj_owners owners;
    sjssp_instance *instance;
    sj_arena memory;
    sj_plan plan;
    double *start, *end; /* by operation */
    bool *fresh; /* optional, by operation: the file that it was read from did not have it */
    /* Starts in its file that its orders or priorities do not give, and whether it still has them.
     */
    sj_mentions edited;
    bool keeps_edits;
    bool flexible;
    /* Those of a flexible schedule. If it is null, they are derived from the starts. */
    const sj_priorities *priorities;
    sj_run_log *log; /* of its run on the means, in a shop with SJ_EVENT_FEATURES; or null */
    const char *objective;
    double value, standard_error, bound;
    sjssp_optimality optimality;
};

/* By sjssp_optimality, and then a null pointer. */
extern const char *const sj_optimality_names[];

/* "fixed" and "flexible", and then a null pointer. */
extern const char *const sj_execution_names[];

/* A schedule whose plan and times are still to be filled in. */
sjssp_status sj_schedule_blank(const sjssp_instance *instance, sjssp_schedule **schedule,
                               sjssp_error *error);
sjssp_status sj_schedule_name_objective(sjssp_schedule *schedule, const char *spec,
                                        sjssp_error *error);

/* Hand over a schedule that was just filled in with `status`, or free it. */
sjssp_status sj_schedule_deliver(sjssp_schedule *built, sjssp_status status, sjssp_schedule **out);

/* Add the names of the resources that attend an operation, each once unless another came between.
 */
void sj_schedule_put_attendants(const sjssp_schedule *schedule, int32_t op, const char *joint,
                                sj_buffer *names);

/* Take another reference to a schedule; release it with sjssp_schedule_free. */
sjssp_schedule *sj_schedule_share(const sjssp_schedule *schedule);

/*
 * Write the schedule's decisions as a plan for `instance`, and its starts by operation. If that is
 * not its own instance, operations are matched by name. `fresh` is as in sj_listing.
 */
sjssp_status sj_schedule_plan(const sjssp_schedule *schedule, const sjssp_instance *instance,
                              sj_plan *plan, double *starts, bool *fresh, sjssp_error *error);

#endif
