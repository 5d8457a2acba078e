#include "objective/sum.h"

#include "objective/measure.h"
#include "objective/measure_sum.h"

/* The parts' errors are correlated, and their sum is the most that the error can be. */
static sj_estimate estimate(const sj_problem *sum, sj_series costs)
{
    sj_estimate total = {0};
    sj_parts simulated = sj_simulated_parts(sum);
    SJ_FOR_PARTS (part, simulated) {
        const sj_problem *own = part->problem;
        sj_estimate found = own->risk->estimate(own, sj_series_of(part, costs));
        total.value += part->weight * (own->maximise + sj_problem_cost(own, found.value));
        total.standard_error += part->weight * found.standard_error;
    }
    return total;
}

static double risk_bound(const sj_problem *sum, sj_series costs)
{
    double total = 0;
    sj_parts simulated = sj_simulated_parts(sum);
    SJ_FOR_PARTS (part, simulated)
        total += part->weight * (part->problem->maximise +
                                 sj_risk_bound(part->problem, sj_series_of(part, costs)));
    return total;
}

static double part_bound(const sj_problem *part, const sj_relaxation *relaxation)
{
    return part->bound ? part->maximise + sj_problem_cost(part, part->bound(part, relaxation))
                       : NAN;
}

static double bound(const sj_problem *sum, const sj_relaxation *relaxation)
{
    return sj_sum_of_bounds(sum->parts, relaxation, part_bound);
}

double sj_formulas_bound(const sj_problem *problem, const sj_relaxation *relaxation)
{
    return sj_problem_lower_bound(problem,
                                  sj_sum_of_bounds(problem->formulas, relaxation, part_bound));
}

sj_relaxed sj_problem_relaxed(const sj_problem *problem, const double *table, sj_arena *arena)
{
    sj_relaxed times = sj_relaxed_new(arena, problem->instance, table);
    times.pauses &= !sj_problem_uncertain(problem);
    SJ_FOR_PARTS (part, problem->formulas)
        if (!arena->failed)
            sj_relaxed_lower(&times, &part->problem->relaxed, problem->instance);
    return times;
}

/* The planned starts matter to one part alone, so that part's planner chooses them. */

static void adopt(sj_workspace *workspace, sj_plan *plan, const double *starts)
{
    sj_workspace *own = sj_planning_workspace(workspace);
    own->problem->planner->adopt(own, plan, starts);
    workspace->pass.abandoned = own->pass.abandoned;
}

static void tune(sj_workspace *workspace, sj_plan *plan, sj_watch watch)
{
    sj_workspace *own = sj_planning_workspace(workspace);
    own->problem->planner->tune(own, plan, watch);
}

/* What the other parts cost is not known here, so the cutoff says nothing of this one. */
static bool settle(sj_workspace *workspace, sj_plan *plan, double cutoff, sj_watch watch)
{
    sj_workspace *own = sj_planning_workspace(workspace);
    (void)cutoff;
    return own->problem->planner->settle(own, plan, INFINITY, watch);
}

/* Put the simulated parts first, in their order, and return how many they are. */
static int32_t sort_parts(sj_part *parts, int32_t count)
{
    int32_t simulated = 0;
    for (int32_t i = 0; i < count; i++) {
        sj_part part = parts[i];
        if (!part.problem->risk)
            continue;
        memmove(parts + simulated + 1, parts + simulated, (size_t)(i - simulated) * sizeof part);
        parts[simulated++] = part;
    }
    return simulated;
}

/* A built-in measure that all parts share serves the sum as it is, and so do its fast methods. */
static bool share_measure(sj_parts parts)
{
    const sj_measure *first = parts.at->problem->measure;
    bool shared = false;
    for (int32_t i = 0; sj_measure_option.choices[i]; i++)
        shared |= first == &sj_measures[i];
    SJ_FOR_PARTS (part, parts)
        shared &= part->problem->measure == first;
    return shared;
}

void sj_weigh_shared_costs(const sj_problem *problem, double *costs, int32_t count)
{
    if (problem->parts.count == 0 || problem->measure != problem->parts.at->problem->measure)
        return;
    sj_parts parts = problem->risk ? sj_simulated_parts(problem) : problem->parts;
    for (int32_t i = 0; i < count; i++) {
        double total = 0;
        SJ_FOR_PARTS (part, parts)
            total += part->weight * sj_cost_in_sum(part->problem, costs[i]);
        costs[i] = total;
    }
}

/* The measure is that of the simulated parts, or with none that of the formulas that have one. */
static const sj_measure *sum_measures(sj_problem *sum, sj_part *parts, sj_arena *arena)
{
    enum { OF_EVERY_PART = SJ_EARLY_STARTS | SJ_EARLY_ENDS | SJ_SEES_UNITS | SJ_SETUP_TIME };
    int32_t simulated = sj_simulated_parts(sum).count, count = 0;
    sj_part *measured = SJ_ARRAY(arena, sj_part, sum->parts.count);
    for (int32_t i = 0; measured && i < (simulated > 0 ? simulated : sum->parts.count); i++) {
        parts[i].series = simulated > 0 ? ++sum->more_series : 0;
        if (parts[i].problem->measure->costs)
            measured[count++] = parts[i];
    }
    sj_measure *measure = sj_measure_sum_new(arena, (sj_parts){measured, count});
    if (measure && count == 0)
        *measure = (sj_measure){SJ_REGULAR};
    for (int32_t i = 0; measure && i < sum->parts.count; i++) {
        const sj_measure *own = parts[i].problem->measure;
        measure->properties &= own->properties | ~(uint32_t)SJ_REGULAR;
        measure->properties |= own->properties & OF_EVERY_PART;
        measure->rows_per_job = SJ_MAX(measure->rows_per_job, own->rows_per_job);
    }
    if (measure && count < sum->parts.count)
        measure->properties &= ~(uint32_t)SJ_PRICED;
    return measure;
}

sjssp_status sj_fill_sum(sj_problem *sum, sj_part *parts, int32_t count, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_risk risk = {estimate, .lower_bound = risk_bound};
    static const sj_formula formula = {0};
    static const sj_start_planner planner = {adopt, tune, settle};
    int32_t simulated = sort_parts(parts, count), planning = 0;
    sum->parts = (sj_parts){parts, count};
    sum->formulas = (sj_parts){parts + simulated, count - simulated};
    sum->risk = simulated > 0 ? &risk : NULL;
    sum->formula = simulated > 0 ? NULL : &formula;
    sum->bound = bound;
    sum->follows_measure = share_measure(sum->parts);
    sum->measure = sum->follows_measure ? parts->problem->measure : sum_measures(sum, parts, arena);
    sum->typical = sum->instance->variates.mean;
    SJ_FOR_PARTS (part, sum->parts) {
        const sj_problem *own = part->problem;
        planning += own->formula && own->formula->plans_starts;
        sum->planner = own->planner ? &planner : sum->planner;
        sum->hooks = own->hooks ? own->hooks : sum->hooks;
        sum->bound = own->bound ? sum->bound : NULL;
        sum->follows_measure &= own->follows_measure && own->typical == sum->typical;
        sum->slow |= own->slow;
    }
    if (planning > 1)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "%d objectives plan starts of their own, as protection, utility and "
                       "chance do, but a schedule has room for those of one",
                       planning);
    sum->relaxed = sj_problem_relaxed(sum, sum->typical, arena);
    return arena->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
