#include "objective/overrun.h"

#include "model/progress.h"
#include "random/cdf.h"

static const double MOST_STEPS = 2e9; /* a second or two */

const sjssp_option sj_deviation_option =
    SJ_NUMBER("deviation", REAL, NAN, 0, 1000,
              "every largest overrun, as a share of the mean (default each duration's own)");

double *sj_deviations_new(sj_arena *arena, const sjssp_instance *instance, double share)
{
    double *deviation = SJ_ARRAY(arena, double, instance->modes.count);
    for (int32_t mode = 0; deviation && mode < instance->modes.count; mode++) {
        const sj_dist *dist = sj_resolve(instance, &instance->modes.at[mode].duration)->dist;
        int32_t op = instance->modes.at[mode].operation;
        if (sj_pinned(&instance->pins, op) || sj_is_paused(&instance->details.at[op]) ||
            sj_compound_of(&instance->variates, instance->modes.at[mode].duration.variate))
            dist = instance->variates.dist[instance->modes.at[mode].duration.variate];
        if (!isnan(share))
            deviation[mode] = share * sj_mean_duration(instance, mode);
        else if (dist)
            deviation[mode] = sj_dist_deviation(dist);
    }
    return deviation;
}

sjssp_status sj_require_affordable(sj_problem *problem, double steps, const char *because,
                                   sjssp_error *error)
{
    problem->slow = steps > MOST_STEPS / 200;
    if (steps <= MOST_STEPS)
        return SJSSP_OK;
    return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "scoring one plan would take too long: %s",
                   because);
}

double sj_overrun_makespan(const sj_partial *partial, const double *start, const double *deviation,
                           const sj_uncertainty_budget *budgets, bool buffers, double *scratch)
{
    double makespan = 0;
    for (int32_t unit = 0; unit < partial->instance->unit_count; unit++) {
        sj_range members = sj_partial_unit(partial, unit);
        sj_overruns set = {scratch};
        double head = INFINITY, work = 0, tail = INFINITY;
        for (int32_t k = sj_range_end(members) - 1; k >= members.first; k--) {
            int32_t op = partial->head.sorted[k], mode = partial->plan.mode[op];
            double mean = sj_mean_duration(partial->instance, mode);
            head = SJ_MIN(head, start[op]);
            work += mean;
            tail = SJ_MIN(tail, partial->gap[op] - mean + partial->tail.time[op]);
            sj_overruns_add(&set, deviation[mode]);
            sj_uncertainty_budget gamma =
                budgets[buffers ? partial->instance->modes.at[mode].machine : 0];
            double budget = fmax(0, sj_overrun_count(gamma, set.count - buffers));
            double extra = sj_overruns_total(&set, budget + buffers) - buffers * scratch[0];
            makespan = SJ_MAX(makespan, head + work + extra + tail);
        }
    }
    return makespan;
}
