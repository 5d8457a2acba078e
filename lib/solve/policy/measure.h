/* The last simulation of a policy, which gives it its figures. */
#ifndef SJ_SOLVE_POLICY_MEASURE_H
#define SJ_SOLVE_POLICY_MEASURE_H

#include "solve/policy/policy.h"
#include "solve/policy/trial.h"

enum { SJ_FEWEST_POLICY_RUNS = 2 }; /* a standard error needs two */

/*
 * Run it on a set of scenarios, beside the mean method's rule if there is one and time allows.
 * `whole` says whether all were run. It leaves the bounds NaN, and the stop reason finished.
 */
sjssp_status sj_policy_measure(sjssp_policy *policy, const sj_runner_pool *pool, sj_scenarios set,
                               const sj_policy_rule *mean_method, bool *whole, sjssp_error *error);

#endif
