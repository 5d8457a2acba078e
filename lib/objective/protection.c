/*
 * Starts that are buffered in the manner of Bertsimas and Sim (2004), after Shafia et al. (2011):
 * each run of operations along a job or a unit leaves room for the largest few of its deviations.
 *
 * A run along a unit is added up in that unit's working time. A run along a job may cross
 * calendars, so it is worked through them, with its largest deviations where they fall.
 */
#include "objective/overrun.h"

typedef struct tables {
    const double *deviation;                    /* by mode */
    sj_uncertainty_budget *on_job, *on_machine; /* by job, and by machine */
} tables;

/* A list of deviations, and then each operation's start in its unit's working time. */
static void *new_scratch(const sj_problem *problem, sj_arena *arena, bool proving)
{
    (void)proving;
    return SJ_ARRAY(arena, double, 2 * problem->instance->operations.count);
}

/* Runs that end at one operation, as they are made longer at the front. */
typedef struct runs {
    sj_uncertainty_budget gamma;
    sj_overruns overruns;
    double first_start, work;
    double ready; /* the latest end of any so far */
} runs;

static runs runs_begin(const sj_workspace *workspace, sj_uncertainty_budget gamma, double ready)
{
    return (runs){gamma, {workspace->scratch}, INFINITY, 0, ready};
}

static runs runs_on_unit(const sj_workspace *workspace, const sj_plan *plan, int32_t op,
                         double ready)
{
    const tables *t = workspace->problem->data;
    int32_t machine = workspace->problem->instance->modes.at[plan->mode[op]].machine;
    return runs_begin(workspace, t->on_machine[machine], ready);
}

/* `wait` is the lag or the setup that follows the operation. */
static inline void lengthen(runs *r, const sj_workspace *workspace, int32_t mode, double start,
                            double wait)
{
    const tables *t = workspace->problem->data;
    r->first_start = SJ_MIN(r->first_start, start);
    r->work += workspace->problem->relaxed.finish[mode] + wait;
    sj_overruns_add(&r->overruns, t->deviation[mode]);
    double budget = sj_overrun_count(r->gamma, r->overruns.count);
    double end = r->first_start + r->work + sj_overruns_total(&r->overruns, budget);
    r->ready = SJ_MAX(r->ready, end);
}

/* When the run from `first` on ends on the clock. Of equal deviations, the earlier ones happen. */
static double work_through(const runs *r, const sj_workspace *workspace, const sj_plan *plan,
                           int32_t first)
{
    const tables *t = workspace->problem->data;
    const sj_overruns *set = &r->overruns;
    double least = set->falling[SJ_MIN(set->taken, set->count - 1)], time = r->first_start;
    double left =
        sj_overrun_count(r->gamma, set->count); /* for those that are the least to count */
    for (int32_t i = 0; set->falling[i] > least; i++)
        left--;
    for (int32_t op = first; op < first + set->count; op++) {
        double deviation = t->deviation[plan->mode[op]];
        double share = deviation == least ? sj_clamp(left--, 0, 1) : deviation > least;
        double length = workspace->problem->relaxed.finish[plan->mode[op]] + share * deviation;
        time = sj_work_in(workspace->pass.calendars[plan->unit[op]], time, length).end +
               sj_delay_after(&workspace->problem->instance->network, op);
    }
    return time;
}

/* The latest end of the runs along a job that end with an operation and the delay after it. */
static double after_job_runs(const sj_workspace *workspace, const sj_plan *plan, int32_t op,
                             double ready, bool pausing)
{
    const sjssp_instance *instance = workspace->problem->instance;
    int32_t job = instance->operations.at[op].job, first = instance->jobs.at[job].operations.first;
    runs r = runs_begin(workspace, ((const tables *)workspace->problem->data)->on_job[job], ready);
    do {
        lengthen(&r, workspace, plan->mode[op], workspace->pass.start[op],
                 sj_delay_after(&instance->network, op));
        if (pausing)
            r.ready = fmax(r.ready, work_through(&r, workspace, plan, op));
    } while (--op >= first && instance->operations.at[op].state < SJSSP_STATE_FINISHED);
    return r.ready;
}

/* The same along its unit, for the runs that end before it and its setup. */
static double after_unit_runs(const sj_workspace *workspace, const sj_plan *plan, int32_t op,
                              const double *worked)
{
    const sj_pass *pass = &workspace->pass;
    const sj_calendar *calendar = pass->calendars[plan->unit[op]];
    if (pass->previous[op] < 0)
        return sj_pass_first_setup(pass, plan, op);
    runs r = runs_on_unit(workspace, plan, op, 0);
    for (int32_t later = op, before; (before = pass->previous[later]) >= 0; later = before)
        lengthen(&r, workspace, plan->mode[before], worked[before], pass->setup[later]);
    return calendar ? sj_calendar_clock(calendar, r.ready) : r.ready;
}

static void buffer_starts(sj_workspace *workspace, const sj_plan *plan)
{
    sj_pass *pass = &workspace->pass;
    double *worked = (double *)workspace->scratch + plan->count;
    bool pausing = sj_has(pass->instance, SJ_BREAKS | SJ_UNIT_DOWNTIME);
    sj_pass_link(pass, plan);
    for (int32_t i = 0; i < plan->count; i++) {
        if (sj_formula_gives_up(workspace, i))
            return;
        int32_t op = plan->order[i];
        const sj_calendar *calendar = pass->calendars[plan->unit[op]];
        double on_job = sj_formula_release(workspace, plan, op);
        double on_unit = after_unit_runs(workspace, plan, op, worked);
        SJ_FOR_ARCS (arc, &pass->instance->network, op, SJ_BEFORE)
            on_job = after_job_runs(workspace, plan, arc->op, on_job, pausing);
        sj_pass_mark(pass, op, on_job, on_unit);
        sj_interval time = sj_work_in(calendar, SJ_MAX(on_job, on_unit),
                                      workspace->problem->relaxed.finish[plan->mode[op]]);
        pass->start[op] = time.start;
        pass->end[op] = time.end;
        worked[op] = sj_worked_in(calendar, time.start);
    }
    sj_pass_sum_up(pass);
}

/*
 * Whichever of an operation's known predecessors on its unit runs first, the run from it on holds
 * them all. So they bound its start, whatever their order. Breaks only delay a run, and are left
 * out.
 */
static void tighten(sj_workspace *workspace, sj_relaxation *relaxation)
{
    const tables *t = workspace->problem->data;
    const sj_partial *partial = relaxation->partial;
    const sj_plan *plan = &partial->plan;
    sj_pass *pass = &workspace->pass;
    for (int32_t i = 0; i < plan->count; i++) {
        int32_t op = plan->order[i];
        sj_range members = sj_partial_unit(partial, plan->unit[op]);
        runs r = runs_on_unit(workspace, plan, op, pass->start[op]);
        SJ_FOR_ARCS (arc, &pass->instance->network, op, SJ_BEFORE)
            r.ready = after_job_runs(workspace, plan, arc->op, r.ready, false);
        for (int32_t k = sj_range_end(members) - 1; k >= members.first; k--)
            if (sj_partial_has(partial, op, SJ_BEFORE, partial->head.sorted[k]))
                lengthen(&r, workspace, plan->mode[partial->head.sorted[k]],
                         pass->start[partial->head.sorted[k]], 0);
        pass->start[op] = r.ready;
        pass->end[op] = fmax(pass->end[op], r.ready + partial->finish[op]);
        relaxation->makespan = SJ_MAX(relaxation->makespan, pass->end[op]);
    }
    sj_pass_sum_up(pass);
    if (sj_problem_has(workspace->problem, SJ_MAKESPAN))
        relaxation->makespan = fmax(relaxation->makespan,
                                    sj_overrun_makespan(partial, pass->start, t->deviation,
                                                        t->on_machine, true, workspace->scratch));
}

/*
 * The work of scoring one plan. A job or a unit with n operations has about n²/2 runs, each of
 * which keeps a sorted list.
 */
static double steps_to_score(const sjssp_instance *instance)
{
    double steps = 0;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        steps += pow(instance->jobs.at[job].operations.count, 3) / 12;
    for (int32_t m = 0; m < instance->machines.count; m++)
        steps += pow(instance->machines.at[m].candidates, 3) / 12;
    return steps;
}

enum { MEASURE, ALPHA, BETA, LAMBDA, GAMMA, DEVIATION };

/* An owner's own parameters come before the objective's. */
static sj_uncertainty_budget budget_of(double offset, double slope, sj_uncertainty_budget usual)
{
    return (sj_uncertainty_budget){isnan(offset) ? usual.offset : offset,
                                   isnan(slope) ? usual.slope : slope};
}

static void find_budgets(const tables *t, const sjssp_instance *instance, const double *parameter)
{
    sj_uncertainty_budget on_job = {parameter[ALPHA], parameter[BETA]};
    sj_uncertainty_budget on_machine = budget_of(parameter[LAMBDA], parameter[GAMMA], on_job);
    for (const sj_job *job = instance->jobs.at; job != SJ_END(instance->jobs); job++)
        t->on_job[job - instance->jobs.at] =
            budget_of(job->protection_alpha, job->protection_beta, on_job);
    for (const sj_machine *m = instance->machines.at; m != SJ_END(instance->machines); m++)
        t->on_machine[m - instance->machines.at] =
            budget_of(m->protection_lambda, m->protection_gamma, on_machine);
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_formula formula = {sj_measure_value, buffer_starts, .plans_starts = true,
                                       .scratch = new_scratch, .tighten = tighten};
    const sjssp_instance *instance = problem->instance;
    SJ_TRY(sj_require_features(instance, SJ_FORMULA_FEATURES | SJ_OPTIONAL_ORDERS, error));
    SJ_TRY(sj_require_affordable(problem, steps_to_score(instance),
                                 "its jobs or machines have too many operations each", error));
    tables *t = SJ_ARRAY(arena, tables, 1);
    tables made = {sj_deviations_new(arena, instance, parameter[DEVIATION]),
                   SJ_ARRAY(arena, sj_uncertainty_budget, instance->jobs.count),
                   SJ_ARRAY(arena, sj_uncertainty_budget, instance->machines.count)};
    double *typical = sj_typical_new(problem, arena);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    *t = made;
    find_budgets(t, instance, parameter);
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        const sj_usage *usage = &instance->network.usages[mode];
        sj_uncertainty_budget on_job = t->on_job[instance->operations.at[usage->op].job],
                              on_unit = t->on_machine[usage->machine];
        /* The share of its deviation that follows it in a run of one, and in a longer one. */
        double alone = fmin(sj_overrun_count(on_job, 1), sj_overrun_count(on_unit, 1));
        double usual = (sj_overrun_count(on_job, 3) + sj_overrun_count(on_unit, 3)) / 6;
        double mean = sj_mean_duration(instance, mode);
        problem->relaxed.gap[mode] = mean + alone * t->deviation[mode];
        typical[usage->variate] = mean + usual * t->deviation[mode];
    }
    problem->formula = &formula;
    problem->data = t;
    problem->bound = sj_measure_bound;
    return SJSSP_OK;
}

static const sjssp_option alpha =
    SJ_NUMBER("alpha", REAL, 0.5, 0, 1, "of k steps of a job, (k - alpha) x beta may overrun");
static const sjssp_option beta = SJ_NUMBER("beta", REAL, 0.8, 0, 1, "see alpha");
static const sjssp_option lambda =
    SJ_NUMBER("lambda", REAL, NAN, 0, 1, "as alpha, along a machine (default alpha)");
static const sjssp_option on_unit =
    SJ_NUMBER("gamma", REAL, NAN, 0, 1, "as beta, along a machine (default beta)");
static const sjssp_option *const parameters[] = {
    &sj_measure_option, &alpha, &beta, &lambda, &on_unit, &sj_deviation_option, NULL};

const sj_builtin sj_protection = {"protection", "the measure on starts buffered against overruns",
                                  parameters, fill};
