/* The priorities by which a schedule is run flexibly. */
#ifndef SJ_DISPATCH_FOLLOW_H
#define SJ_DISPATCH_FOLLOW_H

#include "model/schedule.h"

/*
 * The schedule's own priorities, or else ones that follow its start times. `plan` and `starts` are
 * the schedule's, matched to the instance by sj_schedule_plan. `frozen` is optional, and replaces
 * the schedule's pins. The result is allocated in the arena, and is in clock time.
 */
sjssp_status sj_schedule_priorities(const sjssp_schedule *schedule, const sjssp_instance *instance,
                                    const sj_plan *plan, const double *starts,
                                    const sj_pins *frozen, sj_arena *arena,
                                    const sj_priorities **priorities, sjssp_error *error);

/* Whether it is a fixed order, or a flexible plan that keeps all its work in one. */
bool sj_schedule_is_order(const sjssp_schedule *schedule);

/*
 * Priorities that pin every operation as a plan has it. They borrow the plan's arrays. Null if the
 * arena fails.
 */
sj_priorities *sj_priorities_in_order(sj_arena *arena, const sjssp_instance *instance,
                                      const sj_plan *plan);

#endif
