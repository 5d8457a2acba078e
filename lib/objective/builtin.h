/* The built-in objectives. Each has a file, and fills in a problem from its parameters. */
#ifndef SJ_OBJECTIVE_BUILTIN_H
#define SJ_OBJECTIVE_BUILTIN_H

#include "base/options.h"
#include "objective/measure.h"

typedef struct sj_builtin {
    const char *name, *help;
    const sjssp_option *const *parameters; /* null-terminated; any measure comes first */
    /*
     * The problem comes with its instance, its direction, its measure, and the means as its typical
     * and relaxed times. Tables go in the arena; the caller looks there for a failure.
     */
    sjssp_status (*fill)(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error);
    const sjssp_option *required; /* a parameter that has no default and must be set */
    bool maximise;
    bool simulates; /* unless its `model` says otherwise */
} sj_builtin;

extern const sj_builtin sj_nominal, sj_expected, sj_quantile, sj_cvar, sj_service_level,
    sj_tardiness, sj_protection, sj_worst_case, sj_utility, sj_chance;

/* Fill in the problem of a simulated objective. */
sjssp_status sj_fill_simulated(sj_problem *problem, const sj_risk *risk, double parameter);
extern const sj_risk sj_mean_risk;

/* A window around the quantile at this level. */
sj_window sj_window_around(sj_series costs, double level);

sjssp_status sj_fill_pert(sj_problem *problem, double deadline, sj_arena *arena,
                          sjssp_error *error);

/* Give the problem typical times of its own, which begin as the means. Null if the arena fails. */
double *sj_typical_new(sj_problem *problem, sj_arena *arena);

/* The features that any formula takes, from a linked plan's predecessors and its units' calendars.
 */
enum {
    SJ_FORMULA_FEATURES = SJ_ARC_FEATURES | SJ_SETUPS | SJ_BREAKS | SJ_UNIT_DOWNTIME | SJ_CHOICES |
                          SJ_PROGRESS | SJ_UNLIMITED | SJ_LOGNORMAL_FACTORS
};

/* A formula's value and a problem's bound that are just those of the measure. */
double sj_measure_value(const sj_outcome *outcome);
double sj_measure_bound(const sj_problem *problem, const sj_relaxation *relaxation);

#endif
