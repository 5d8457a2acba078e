/**
 * @file
 * Objectives, written `name:key=value,key=value`.
 *
 * | objective                            | value                                              |
 * |--------------------------------------|----------------------------------------------------|
 * | nominal:measure                      | the measure with every quantity at its mean        |
 * | expected:measure,theta               | its mean, plus theta times its variance            |
 * | quantile:measure,level               | its quantile; the level defaults to 0.95           |
 * | cvar:measure,level                   | the mean of its worst 1 - level share              |
 * | service-level:measure,deadline,model | the chance that it is at most the deadline         |
 * | tardiness:theta,model,spread         | the sum of weight (E[T] + theta Var[T])            |
 * | protection:measure,alpha,beta,       | the measure on starts that are buffered against    |
 * |     lambda,gamma,deviation           |     overruns                                       |
 * | worst-case:gamma,deviation           | the makespan if the worst gamma operations overrun |
 * | utility:makespan_weight,penalty      | the planned makespan plus postponement penalties   |
 * | chance:alpha,beta                    | the makespan when each wait holds with chance beta |
 *
 * The measure is makespan (the default), completion, flow-time, tardiness, max-lateness, late-jobs,
 * earliness, earliness-tardiness or setup-time; or a weighted sum, as in
 * `cvar:measure=tardiness+0.5*setup-time`. Whole objectives add up likewise, as in
 * `expected:measure=tardiness + 0.2*cvar:measure=tardiness`.
 *
 * Only service-level is maximised. In a sum it counts as the chance of missing its deadline.
 * docs/objectives.md has the formulas, and callbacks.h tells how to add your own. An objective
 * belongs to no instance.
 */
#ifndef SJSSP_OBJECTIVE_H
#define SJSSP_OBJECTIVE_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most terms in a sum of objectives, and in a sum of measures. @since 1.1 */
enum { SJSSP_MOST_TERMS = 8 };

/**
 * Create an objective from text such as "cvar:measure=tardiness,level=0.9". A parameter without a
 * default may be set later, but before the objective is used.
 */
SJSSP_API sjssp_status sjssp_objective_new(const char *spec, sjssp_objective **objective,
                                           sjssp_error *error);

/**
 * Create the weighted sum of objectives, which is minimised. It has a bound if each part has one.
 * Later changes to the parts have no effect on it, and it has no parameters of its own.
 *
 * @param weights  One for each part, none below 0; or null for 1 each.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_objective_new_sum(const sjssp_objective *const *parts,
                                               const double *weights, int32_t count,
                                               sjssp_objective **sum, sjssp_error *error);

/** Create a copy, which shares any callbacks and their user data. @since 1.1 */
SJSSP_API sjssp_status sjssp_objective_copy(const sjssp_objective *objective,
                                            sjssp_objective **copy, sjssp_error *error);

SJSSP_API void sjssp_objective_free(sjssp_objective *objective);

/** Set any parameter from text, or with a null @p value back to its default. */
SJSSP_API sjssp_status sjssp_objective_set(sjssp_objective *objective, const char *name,
                                           const char *value, sjssp_error *error);

/** Set a numeric parameter. */
SJSSP_API sjssp_status sjssp_objective_set_number(sjssp_objective *objective, const char *name,
                                                  double value, sjssp_error *error);

/**
 * Give an objective the measure of another, which may be a sum and may have callbacks. That is how
 * to take a risk such as cvar of tardiness plus a cost of your own.
 *
 * @param mean  Objective expected without theta, or a sum of those.
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_objective_set_measure(sjssp_objective *objective,
                                                   const sjssp_objective *mean, sjssp_error *error);

/** A numeric parameter's value. NaN if it is not set, or the objective has none of this name. */
SJSSP_API double sjssp_objective_number(const sjssp_objective *objective, const char *name);

/** The word chosen for a parameter such as "model", or the text of the measure. */
SJSSP_API const char *sjssp_objective_choice(const sjssp_objective *objective, const char *name);

/**
 * The objective as text, with the defaults that are numbers or words filled in. Setting a parameter
 * rewrites it. sjssp_objective_new() reads it back, unless it names callbacks.
 */
SJSSP_API const char *sjssp_objective_spec(const sjssp_objective *objective);

/** 1 if larger values are better, else 0. */
SJSSP_API int32_t sjssp_objective_maximises(const sjssp_objective *objective);

/** 1 if any of its value comes from scenarios, 0 if it is a formula and so never has a sampling
 * error. */
SJSSP_API int32_t sjssp_objective_simulates(const sjssp_objective *objective);

/** The name of the built-in objective with this index, or null past the last. */
SJSSP_API const char *sjssp_objective_builtin(int32_t index);

/** One line on the built-in objective with this name. */
SJSSP_API const char *sjssp_objective_help(const char *name);

/** A parameter of the built-in objective with this name, or null past its last. */
SJSSP_API const sjssp_option *sjssp_objective_option(const char *name, int32_t index);

#ifdef __cplusplus
}
#endif
#endif
