/*
 * The utility objective: planned starts that trade the makespan against postponements (Beheshti Pur
 * et al. 2013).
 */
#include "objective/utility.h"

static void *new_scratch(const sj_problem *problem, sj_arena *arena, bool proving)
{
    (void)proving;
    int32_t count = problem->instance->operations.count;
    sj_utility_scratch *r = SJ_ARRAY(arena, sj_utility_scratch, 1);
    if (!r)
        return NULL;
    r->cdf = SJ_ARRAY(arena, const sj_cdf *, count);
    r->calendar = SJ_ARRAY(arena, const sj_calendar *, count);
    r->earliest = SJ_ARRAY(arena, double, count);
    r->latest_end = SJ_ARRAY(arena, double, count);
    r->next = SJ_ARRAY(arena, int32_t, count);
    for (int32_t i = 0; i < SJ_COUNT(r->work); i++)
        r->work[i] = SJ_ARRAY(arena, double, count);
    return r;
}

static double value(const sj_outcome *outcome)
{
    const sj_utility_scratch *r = outcome->workspace->scratch;
    return sj_utility_of_makespan(outcome->workspace, sj_measure_value(outcome)) + r->penalties;
}

static double bound(const sj_problem *problem, const sj_relaxation *relaxation)
{
    (void)problem;
    return sj_utility_of_makespan(relaxation->jobs.workspace, relaxation->makespan);
}

/*
 * The least that an operation adds to any path through it: the time left for it, plus the penalty
 * of its overrunning that, at `price` units of time for a certain one. Never overestimated.
 */
static double least_path_cost(const sj_cdf *cdf, double price)
{
    enum { SLICES = 32 };
    double least = cdf->top;
    for (int32_t i = 0; i < cdf->step_count; i++)
        least = SJ_MIN(least, cdf->steps[i].value + price * cdf->steps[i].beyond);
    if (cdf->step_count > 0)
        return least;
    double from = cdf->low, first = sj_buffered(cdf, -3), last = sj_buffered(cdf, 3);
    for (int i = 0; i <= SLICES && from < least; i++) {
        double to = first + (last - first) * i / SLICES;
        least = fmin(least, from + price * sj_cdf_survival(cdf, to));
        from = to;
    }
    return SJ_MIN(least, from);
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_start_planner planner = {sj_utility_adopt, sj_utility_tune, sj_utility_settle};
    static const sj_formula formula = {value, sj_utility_plan_starts, .plans_starts = true,
                                       .scratch = new_scratch};
    const sjssp_instance *instance = problem->instance;
    SJ_TRY(sj_require_features(instance, SJ_FORMULA_FEATURES, error));
    sj_utility_tables *t = SJ_ARRAY(arena, sj_utility_tables, 1);
    sj_utility_tables made = {sj_cdfs_new(arena, &instance->variates),
                              SJ_ARRAY(arena, double, instance->operations.count), true};
    double *typical = sj_typical_new(problem, arena), lightest = INFINITY;
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    *t = made;
    for (int32_t op = 0; op < instance->operations.count; op++) {
        double own = instance->details.at[op].penalty;
        t->penalty[op] = isnan(own) ? parameter[1] : own;
        if (instance->operations.at[op].state == SJSSP_STATE_CANCELLED)
            t->penalty[op] = 0;
        lightest = SJ_MIN(lightest, t->penalty[op]);
    }
    double price = parameter[0] > 0 ? fmin(lightest / parameter[0], SJ_LARGEST) : 0;
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        int32_t variate = instance->modes.at[mode].duration.variate;
        typical[variate] = least_path_cost(&t->cdfs[variate], price);
        /* A user's function gives time no fixed price. */
        problem->relaxed.gap[mode] = problem->hooks ? t->cdfs[variate].low : typical[variate];
        t->stepped &= t->cdfs[variate].step_count > 0;
    }
    problem->relaxed.pauses = false; /* part of a gap stands for a penalty */
    problem->formula = &formula;
    problem->planner = &planner;
    problem->data = t;
    problem->parameter = parameter[0];
    problem->bound = bound;
    return SJSSP_OK;
}

static const sjssp_option weight =
    SJ_NUMBER("makespan_weight", REAL, 1, 0, SJ_LARGEST, "the cost of a unit of planned makespan");
static const sjssp_option penalty = SJ_NUMBER(
    "penalty", REAL, 1, 0, SJ_LARGEST, "the cost of a postponement, where an operation has none");
static const sjssp_option *const parameters[] = {&weight, &penalty, NULL};

const sj_builtin sj_utility = {"utility", "the planned makespan plus the cost of postponements",
                               parameters, fill};
