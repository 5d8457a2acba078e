/* The result handle. */
#ifndef SJ_EVALUATE_RESULT_H
#define SJ_EVALUATE_RESULT_H

#include "evaluate/profile.h"

#include <sjssp/result.h>

/* By reason, and then a null pointer. */
extern const char *const sj_stop_reason_names[];

struct sjssp_result {
    sj_arena memory;
    sjssp_schedule *schedule;
    sj_profile profile;
    bool held;             /* nothing started before its planned time */
    sjssp_change *changes; /* by operation; null unless it comes from replanning */
    double mean_plan_value;
    double deadline; /* of an objective that only approximates the chance of meeting it, or NaN */
    sjssp_stop_reason stop_reason;
    int64_t iterations;
    double elapsed;
};

#endif
