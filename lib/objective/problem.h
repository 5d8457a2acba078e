/*
 * The objective interface. A problem is an objective applied to an instance, and is all that
 * solvers see of either: a plan's value, perhaps a bound, and the objective's properties, but never
 * its name. A problem gives its value in one of two ways:
 *   - by a formula on a whole schedule; or
 *   - by a measure, which gives one cost for each scenario in a block, and a risk measure, which
 *     turns the costs of all scenarios into the value.
 *
 * A weighted sum is a problem whose parts are problems; see sum.h.
 *
 * Problems do not change. Several threads call their functions at once, each with its own
 * workspace.
 */
#ifndef SJ_OBJECTIVE_PROBLEM_H
#define SJ_OBJECTIVE_PROBLEM_H

#include "model/baseline.h"
#include "random/statistics.h"
#include "timing/partial.h"
#include "timing/pass.h"
#include "timing/prices.h"

#include <float.h>

typedef struct sj_problem sj_problem;

/* One term of a weighted sum, of objectives or of measures. */
typedef struct sj_part {
    double weight;
    const sj_problem *problem;
    int32_t series; /* of a simulated objective: which series of the sum's costs is its own */
} sj_part;

typedef struct sj_parts {
    const sj_part *at;
    int32_t count;
} sj_parts;

#define SJ_FOR_PARTS(part, parts)                                                                  \
    for (const sj_part *(part) = (parts).at; (part) != SJ_END(parts); (part)++)

/* What one thread needs to score plans for a problem. */
typedef struct sj_workspace {
    const sj_problem *problem;
    int32_t worker;
    sj_pass pass;
    void *scratch;                 /* the formula's */
    double *rows;                  /* the measure's */
    int32_t *moves;                /* the baseline's */
    struct sj_workspace *formulas; /* by part, of a sum whose `formulas` are any */
} sj_workspace;

/* A plan that has been run through a block of scenarios, or timed by a formula. */
typedef struct sj_outcome {
    const sj_plan *plan;
    const sj_block *block;
    const sj_workspace *workspace; /* its pass holds the times */
    const double *means;           /* by job, from `gather`; with null, a variance counts as 0 */
    /* If not 0, the costs of every series are wanted, each this far after the one before. */
    size_t stride;
} sj_outcome;

/* The properties of a measure, from which faster methods and stronger bounds are chosen. */
enum {
    /* Delaying an operation never helps. */
    SJ_REGULAR = 1,
    /* In each scenario the cost is the makespan. */
    SJ_MAKESPAN = 2,
    /*
     * On the means, the cost is the sum over jobs of weight times completion, but for a constant;
     * or that of weight times tardiness.
     */
    SJ_COMPLETION = 4,
    SJ_TARDINESS = 8,
    SJ_NEVER_NEGATIVE = 16,
    /* The cost is the sum of the weights of the late jobs. */
    SJ_LATE_JOBS = 32,
    /* Its lower bound is convex in the durations and the releases, on a shop without breaks. */
    SJ_CONVEX = 64,
    /* A job costs if it starts before its desired start; or, with none, ends before it is due. */
    SJ_EARLY_STARTS = 128,
    SJ_EARLY_ENDS = 256,
    /* It may tell the units of a machine apart; and it reads the pass's rows. */
    SJ_SEES_UNITS = 512,
    SJ_READS_ROWS = 1024,
    /* It depends on the total of the setups. */
    SJ_SETUP_TIME = 2048,
    /* It is made of nothing but the costs of an sj_prices. */
    SJ_PRICED = 4096,
    SJ_LAST_PROPERTY = SJ_PRICED
};

typedef struct sj_measure {
    uint32_t properties;
    int32_t rows_per_job; /* of SJ_BLOCK doubles, in each workspace */
    /* The cost of each of the block's scenarios. Null if only a formula knows what a plan costs. */
    void (*costs)(const sj_outcome *outcome, double *costs);
    /*
     * Optional: lower bounds on the costs of any plan whose jobs start and end no sooner than in
     * the outcome, which has no plan.
     */
    void (*lower_bounds)(const sj_outcome *outcome, double *costs);
    /* Optional: add to `lanes`, by job, those in which ending it sooner could lower the cost. */
    void (*critical)(const sj_outcome *outcome, uint64_t *lanes);
    /*
     * Optional, for costs that depend on a mean over all scenarios, as a variance does: add the
     * block's share to each job's sum. The finished sums are passed back as the outcome's `means`.
     */
    void (*gather)(const sj_outcome *outcome, const double *weights, double *sums);
    sj_focus focus;
    sj_parts parts;   /* of a weighted sum of measures */
    sj_prices prices; /* of such a sum; see sj_prices_of */
} sj_measure;

typedef struct sj_estimate {
    double value, standard_error;
} sj_estimate;

static inline sj_estimate sj_mean_estimate(sj_series costs)
{
    return (sj_estimate){sj_series_mean(costs), sj_series_standard_error(costs, -INFINITY)};
}

/*
 * The range of costs that decides a risk. A few hundred scenarios give too rough a quantile or
 * probability to compare neighbouring plans, so a search compares the mean cost held within it.
 */
typedef struct sj_window {
    double low, high;
} sj_window;

/* The surrogate cost that such a search lowers. */
static inline double sj_window_surrogate(double mean_within, double mean)
{
    return SJ_WINDOW_WEIGHT * mean_within + SJ_MEAN_WEIGHT * mean;
}

/* A risk measure, such as the mean or a quantile. */
typedef struct sj_risk {
    sj_estimate (*estimate)(const sj_problem *problem, sj_series costs);
    /* Null if no one range decides it. A search then follows its influence; see influence.h. */
    sj_window (*window)(const sj_problem *problem, sj_series costs);
    /* The value moves in steps, so that even on all outcomes a search should follow the window. */
    bool stepped;
    /* The value is at least the mean cost. */
    bool above_mean;
    /*
     * Null if a higher cost in any scenario never improves the value. Otherwise it gives a value
     * that no costs undercut which are each at least these, or minus infinity.
     */
    double (*lower_bound)(const sj_problem *problem, sj_series costs);
} sj_risk;

/* Lower bounds on the times of every schedule that completes a partial one. */
typedef struct sj_relaxation {
    sj_outcome jobs; /* one lane of starts and completions, with no plan */
    double makespan;
    const sj_partial *partial; /* null if a quick answer is wanted */
} sj_relaxation;

/*
 * For a formula that chooses planned starts. It works them out from a plan's safety factors, and
 * its `time` marks the operations whose factors make a difference as `postponed` in the trace.
 */
typedef struct sj_start_planner {
    /* Set the factors to plan these starts, or others that are allowed and no worse. */
    void (*adopt)(sj_workspace *workspace, sj_plan *plan, const double *starts);
    /* Improve the factors for the plan's orders. */
    void (*tune)(sj_workspace *workspace, sj_plan *plan, sj_watch watch);
    /*
     * Set the best factors, if any cost less than `cutoff`. True if that is proved; false if it
     * could only tune them.
     */
    bool (*settle)(sj_workspace *workspace, sj_plan *plan, double cutoff, sj_watch watch);
} sj_start_planner;

/*
 * For a value that depends only on the length of the longest path and on the sum of a weight along
 * it, such as a variance. Of paths that tie, the heaviest counts.
 */
typedef struct sj_path_value {
    const double *weight; /* by mode */
    /*
     * The weight below which a path of this length costs less than the cutoff. It falls as the
     * length rises. NaN if that is not so for this cutoff.
     */
    double (*heaviest)(const sj_problem *problem, double length, double cutoff);
    /* What such a path costs. */
    double (*cost)(const sj_problem *problem, double length, double weight);
} sj_path_value;

typedef struct sj_formula {
    /* Of an outcome that `time` has made. Null for a sum, whose value is that of its parts. */
    double (*value)(const sj_outcome *outcome);

    /* The rest are optional. */
    /* Fill and trace one lane of the workspace's pass. Without it, a pass on the typical times
     * does. */
    void (*time)(sj_workspace *workspace, const sj_plan *plan);
    bool plans_starts; /* the starts that `time` gives belong in the schedule */
    /* Allocate a workspace's scratch. `proving` if `tighten` will be called with it. */
    void *(*scratch)(const sj_problem *problem, sj_arena *arena, bool proving);
    /* For a value with plateaus: a cost that ranks plans in the same way but has none. */
    double (*surrogate)(const sj_outcome *outcome);
    /* Raise the times of a relaxation that has its partial schedule, up to those `time` gives. */
    void (*tighten)(sj_workspace *workspace, sj_relaxation *relaxation);
} sj_formula;

/* An operation that a plan may hold back, because its job costs if it is early. */
typedef struct sj_holdable {
    int32_t op;
    double target; /* the start at which the job is just in time, on the means */
    double latest; /* a later start cannot help */
} sj_holdable;

typedef struct sj_holdables {
    const sj_holdable *at;
    int32_t count;
} sj_holdables;

struct sj_problem {
    const sjssp_instance *instance;
    const sj_pins *pins;         /* those of the instance, and any that are frozen */
    const sj_baseline *baseline; /* optional: searches add the price of straying from it */
    bool flexible;               /* orders are decided as events unfold */
    bool maximise;
    sj_focus focus;
    const sj_formula *formula; /* null with a risk */
    const sj_risk *risk;
    const sj_measure *measure;    /* with a formula, it tells what the value mostly depends on */
    double parameter;             /* a level, a deadline or the like */
    const void *data;             /* the formula's tables */
    const struct sj_hooks *hooks; /* the user's callbacks, if any; of a sum, those of some part */
    const sj_start_planner *planner; /* if it chooses planned starts */
    sj_holdables holdables;
    const sj_path_value *by_path; /* optional */

    /* Of a weighted sum of objectives. Its `formulas` are those of its parts that are not
     * simulated. */
    sj_parts parts, formulas;
    /* How many series of costs follow the measure's own, for a risk that needs those of its parts.
     */
    int32_t more_series;

    /* By variate: the fixed times on which the measure alone best approximates the objective. */
    const double *typical;
    /* A plan that is better by the measure on those times is better by the objective too. */
    bool follows_measure;
    /* The value approximates the chance that the makespan is at most `parameter`. */
    bool claims_chance;

    /* Scoring a plan takes as long as simulating a large shop. */
    bool slow;

    sj_relaxed relaxed;
    /* Optional: a value that no schedule beats whose times are no sooner than these, or NaN. */
    double (*bound)(const sj_problem *problem, const sj_relaxation *relaxation);
};

/* A value as something to minimise, and back. */
static inline double sj_problem_cost(const sj_problem *problem, double value)
{
    return problem->maximise ? -value : value;
}

/* A bound on the value as a lower bound on the cost: minus infinity for NaN, which is no bound. */
static inline double sj_problem_lower_bound(const sj_problem *problem, double bound)
{
    return isnan(bound) ? -INFINITY : sj_problem_cost(problem, bound);
}

/* Whether the value depends on scenarios that differ. */
static inline bool sj_problem_uncertain(const sj_problem *problem)
{
    return problem->risk && problem->instance->variates.outcomes != 1;
}

/* Whether the problem's measure has any of these properties. */
static inline bool sj_problem_has(const sj_problem *problem, uint32_t properties)
{
    return (problem->measure->properties & properties) != 0;
}

/* Whether the value follows from the costs of the scenarios alone, however the plan is run. */
static inline bool sj_problem_simulated(const sj_problem *problem)
{
    return problem->risk && problem->formulas.count == 0;
}

/* Whether the value is what its measure costs, if that is certain. */
static inline bool sj_in_unit_of_measure(const sj_problem *problem)
{
    return !problem->maximise && problem->parts.count == 0 &&
           (!problem->risk || problem->risk->window || problem->risk->above_mean);
}

/* The room for the costs of so many scenarios. */
static inline size_t sj_problem_cells(const sj_problem *problem, size_t scenarios)
{
    return (size_t)(1 + problem->more_series) * scenarios;
}

/* The risk's window, or all costs if it has none. */
static inline sj_window sj_problem_window(const sj_problem *problem, sj_series costs)
{
    return problem->risk->window ? problem->risk->window(problem, costs)
                                 : (sj_window){-INFINITY, INFINITY};
}

/* The risk of the scenarios' costs, as something to minimise. */
static inline double sj_risk_cost(const sj_problem *problem, sj_series costs)
{
    return sj_problem_cost(problem, problem->risk->estimate(problem, costs).value);
}

/* A cost that the risk cannot undercut if each scenario costs at least this much. */
static inline double sj_risk_bound(const sj_problem *problem, sj_series costs)
{
    return problem->risk->lower_bound ? problem->risk->lower_bound(problem, costs)
                                      : sj_risk_cost(problem, costs);
}

/*
 * The deterministic surrogate of a problem: its measure alone, with these times, by variate, as
 * certain.
 */
sj_problem sj_problem_on_times(const sj_problem *problem, const double *table, sj_arena *arena);

/* A plan that has safety factors if the objective chooses starts. */
sj_plan sj_problem_plan(const sj_problem *problem, sj_arena *arena);

/* For blocks of up to `lanes` lanes. Look at the arena for a failure. */
sj_workspace sj_workspace_new(sj_arena *arena, const sj_problem *problem, int32_t worker,
                              sj_isa isa, int32_t lanes, bool proving);

/* For a formula's own loop over the operations: whether to abandon its pass before this step. */
static inline bool sj_formula_gives_up(sj_workspace *workspace, int32_t step)
{
    return workspace->pass.abandoned =
               sj_watch_stops(workspace->pass.watch, workspace->problem->slow ? 64 * step : step);
}

/* For such a loop: the time before which neither its job's release nor the plan lets it start. */
static inline double sj_formula_release(const sj_workspace *workspace, const sj_plan *plan,
                                        int32_t op)
{
    const sj_problem *problem = workspace->problem;
    double release = problem->relaxed.release[problem->instance->operations.at[op].job];
    return plan->not_before ? fmax(release, plan->not_before[op]) : release;
}

/* What a plan's changes add to its cost. */
static inline double sj_change_cost(const sj_workspace *workspace, const sj_plan *plan)
{
    const sj_baseline *baseline = workspace->problem->baseline;
    return baseline ? baseline->price * sj_baseline_moves(baseline, plan, workspace->moves, NULL)
                    : 0;
}

/*
 * How far the scenarios' costs must fall for the value to gain 1. If the value is a chance, that is
 * about their whole spread.
 */
static inline double sj_costs_per_value(const sj_problem *problem, sj_series costs)
{
    return problem->maximise ? sqrt(sj_series_variance(costs, -INFINITY)) + SJ_ABSOLUTE_SLACK : 1;
}

typedef struct sj_score {
    double cost, surrogate; /* both to be minimised */
} sj_score;

/* Of a plan whose pass was abandoned. */
#define SJ_NO_SCORE ((sj_score){INFINITY, DBL_MAX})

/* For a problem with a formula: time a plan in the workspace's pass, and score it. */
void sj_formula_time(sj_workspace *workspace, const sj_plan *plan, bool traced);
sj_score sj_formula_score(sj_workspace *workspace, const sj_plan *plan);

/* What a sum's `formulas` add to its value. If they are abandoned, so is the workspace's pass. */
double sj_formulas_cost(sj_workspace *workspace, const sj_plan *plan);

/*
 * The workspace, or that of a part, whose formula plans starts that belong in the schedule. Null if
 * there is none.
 */
sj_workspace *sj_planning_workspace(sj_workspace *workspace);

#endif
