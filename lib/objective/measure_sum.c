#include "objective/measure_sum.h"

/* A sum's outcome as one part sees it: the same times, in a workspace that names that part. */
static sj_outcome seen_by(const sj_part *part, const sj_outcome *outcome, sj_workspace *view)
{
    *view = *outcome->workspace;
    view->problem = part->problem;
    return (sj_outcome){outcome->plan, outcome->block, view, outcome->means};
}

static void add_up(const sj_outcome *outcome, bool bounds, double *total)
{
    int32_t count = outcome->block->count;
    memset(total, 0, (size_t)count * sizeof *total);
    SJ_FOR_PARTS (part, outcome->workspace->problem->measure->parts) {
        const sj_problem *problem = part->problem;
        sj_workspace view;
        sj_outcome own = seen_by(part, outcome, &view);
        double scratch[SJ_BLOCK];
        double *costs = outcome->stride && part->series
                            ? total + (size_t)part->series * outcome->stride
                            : scratch;
        (bounds ? problem->measure->lower_bounds : problem->measure->costs)(&own, costs);
        for (int32_t lane = 0; lane < count; lane++)
            total[lane] += part->weight * sj_cost_in_sum(problem, costs[lane]);
    }
}

static void costs(const sj_outcome *outcome, double *total)
{
    add_up(outcome, false, total);
}

static void lower_bounds(const sj_outcome *outcome, double *total)
{
    add_up(outcome, true, total);
}

static void critical(const sj_outcome *outcome, uint64_t *lanes)
{
    SJ_FOR_PARTS (part, outcome->workspace->problem->measure->parts) {
        sj_workspace view;
        sj_outcome own = seen_by(part, outcome, &view);
        part->problem->measure->critical(&own, lanes);
    }
}

sj_prices sj_prices_of(const sj_measure *measure)
{
    uint32_t own = measure->properties;
    return measure->parts.count > 0
               ? measure->prices
               : (sj_prices){(own & SJ_COMPLETION) > 0, (own & SJ_TARDINESS) > 0,
                             (own & SJ_LATE_JOBS) > 0, (own & SJ_SETUP_TIME) > 0};
}

/* A chance of missing a deadline is in another unit than its measure. */
static void add_prices(sj_measure *sum, const sj_part *part)
{
    sj_prices own = sj_prices_of(part->problem->measure);
    double weight = part->problem->maximise ? 0 : part->weight;
    sum->properties &= part->problem->maximise ? ~(uint32_t)SJ_PRICED : UINT32_MAX;
    sum->prices.completion += weight * own.completion;
    sum->prices.tardiness += weight * own.tardiness;
    sum->prices.late += weight * own.late;
    sum->prices.setup += weight * own.setup;
}

sj_measure *sj_measure_sum_new(sj_arena *arena, sj_parts parts)
{
    enum {
        IF_ALL = SJ_REGULAR | SJ_NEVER_NEGATIVE | SJ_CONVEX | SJ_PRICED,
        IF_ANY = SJ_EARLY_STARTS | SJ_EARLY_ENDS | SJ_SEES_UNITS | SJ_READS_ROWS | SJ_SETUP_TIME
    };
    sj_measure sum = {IF_ALL, 0, costs, lower_bounds, critical, .parts = parts};
    SJ_FOR_PARTS (part, parts) {
        const sj_measure *own = part->problem->measure;
        sum.properties = (sum.properties & (own->properties | IF_ANY)) | (own->properties & IF_ANY);
        add_prices(&sum, part);
        sum.rows_per_job = SJ_MAX(sum.rows_per_job, own->rows_per_job);
        sum.lower_bounds = own->lower_bounds ? sum.lower_bounds : NULL;
        sum.critical = own->critical ? sum.critical : NULL;
        sum.gather = own->gather ? own->gather : sum.gather; /* all gather each job's tardiness */
    }
    return sj_arena_copy(arena, &sum, sizeof sum);
}

double sj_sum_of_bounds(sj_parts parts, const sj_relaxation *relaxation,
                        double (*bound)(const sj_problem *part, const sj_relaxation *relaxation))
{
    double sum = 0;
    SJ_FOR_PARTS (part, parts) {
        sj_workspace view;
        sj_relaxation own = {seen_by(part, &relaxation->jobs, &view), relaxation->makespan,
                             relaxation->partial};
        sum += part->weight * bound(part->problem, &own);
    }
    return sum;
}
