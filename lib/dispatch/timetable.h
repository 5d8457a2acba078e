/* Giving a schedule its times: the earliest on mean durations, or planned ones. */
#ifndef SJ_DISPATCH_TIMETABLE_H
#define SJ_DISPATCH_TIMETABLE_H

#include "model/schedule.h"

/*
 * Fill in the times of a schedule that has its plan and any priorities. `starts` are by operation
 * and fit the plan; with null, they are the earliest on mean durations.
 */
sjssp_status sj_timetable_fill(sjssp_schedule *schedule, const double *starts, sjssp_error *error);

/* The starts that its priorities, or else its orders, give on the means. Null if the arena fails.
 */
const double *sj_natural_starts(const sjssp_schedule *schedule, sj_arena *arena);

/* When an operation would end if it began at a time, and paused only for its unit's breaks. */
double sj_timetable_end(const sjssp_schedule *schedule, int32_t op, double start);

/* A schedule of a valid plan, filled in and sorted. It is flexible if `priorities` are given. */
sjssp_status sj_timetable_new(const sjssp_instance *instance, const sj_plan *plan,
                              const double *starts, const sj_priorities *priorities,
                              sjssp_schedule **schedule, sjssp_error *error);

/*
 * List the operations of a schedule that has its times by their starts. In a shop with resources it
 * does nothing, since the list also says who has the first claim on them.
 */
sjssp_status sj_timetable_sort(sjssp_schedule *schedule, sjssp_error *error);

/* An operation that starts before one that it must follow, or -1. `by_unit` is scratch. */
int32_t sj_timetable_misfit(const sjssp_instance *instance, const sj_plan *plan,
                            const double *start, double *by_unit);

/* Refuse a start that is no time. */
sjssp_status sj_check_start(double start, sjssp_error *error);

/* Refuse starts that are no times, or that do not fit the plan. */
sjssp_status sj_timetable_check(const sjssp_instance *instance, const sj_plan *plan,
                                const double *starts, sjssp_error *error);

/* Refuse a start before its job's mean release, or before the time now. */
sjssp_status sj_timetable_check_releases(const sjssp_instance *instance, const double *starts,
                                         sjssp_error *error);

#endif
