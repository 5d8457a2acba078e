/*
 * The largest makespan when a budget of operations overrun (Bertsimas and Sim 2004), by dynamic
 * programming over each operation and the budget used up to it. A row holds the latest end with at
 * most 0, 1, ... whole overruns, and then, if the budget has a fraction, the same with that spent
 * too.
 */
#include "objective/overrun.h"

enum { MOST_CELLS = 1 << 22 }; /* in rows for every operation, which only the bound needs */

typedef struct tables {
    const double *deviation; /* by mode */
    int32_t levels, width;
    double fraction;
} tables;

typedef struct scratch {
    double *job, *unit, *operation; /* rows */
    double *overruns;
} scratch;

static void *new_scratch(const sj_problem *problem, sj_arena *arena, bool proving)
{
    const sjssp_instance *instance = problem->instance;
    size_t width = (size_t)((const tables *)problem->data)->width;
    size_t cells = (size_t)instance->operations.count * width;
    scratch *s = SJ_ARRAY(arena, scratch, 1);
    if (s)
        *s = (scratch){SJ_ARRAY(arena, double, (size_t)instance->jobs.count *width),
                       SJ_ARRAY(arena, double, (size_t)instance->unit_count *width),
                       proving && cells <= MOST_CELLS ? SJ_ARRAY(arena, double, cells) : NULL,
                       SJ_ARRAY(arena, double, instance->operations.count)};
    return s;
}

static double *row_of(const tables *t, double *rows, int32_t index)
{
    return rows + (size_t)index * (size_t)t->width;
}

static void set_row(const tables *t, double *row, double time)
{
    for (int32_t i = 0; i < t->width; i++)
        row[i] = time;
}

static void raise_row(const tables *t, double *row, const double *other, double wait)
{
    for (int32_t i = 0; i < t->width; i++)
        row[i] = SJ_MAX(row[i], other[i] + wait);
}

/* Turn a row of starts into one of ends. */
static void work(const sj_problem *problem, double *row, int32_t mode)
{
    const tables *t = problem->data;
    double length = problem->relaxed.gap[mode], deviation = t->deviation[mode];
    for (int32_t i = t->width - 1; i >= 0; i--) {
        double start = row[i];
        if (i != 0 && i != t->levels)
            start = SJ_MAX(start, row[i - 1] + deviation);
        if (i >= t->levels)
            start = SJ_MAX(start, row[i - t->levels] + t->fraction * deviation);
        row[i] = start + length;
    }
}

/*
 * The same on a machine that pauses. A later start or more work never ends sooner, so this is
 * exact.
 */
static void work_and_pause(const sj_problem *problem, double *row, int32_t mode, int32_t calendar)
{
    const tables *t = problem->data;
    const sjssp_instance *instance = problem->instance;
    double length = problem->relaxed.gap[mode], deviation = t->deviation[mode];
    for (int32_t i = t->width - 1; i >= 0; i--) {
        double end = sj_work(instance, calendar, row[i], length).end;
        if (i != 0 && i != t->levels)
            end = fmax(end, sj_work(instance, calendar, row[i - 1], length + deviation).end);
        if (i >= t->levels)
            end = fmax(end, sj_work(instance, calendar, row[i - t->levels],
                                    length + t->fraction * deviation)
                                .end);
        row[i] = end;
    }
}

/* Hold an operation's job back for what it follows, and its unit for its setup. */
static void hold(sj_workspace *workspace, const sj_plan *plan, int32_t op, double *job,
                 double *unit)
{
    const sjssp_instance *instance = workspace->problem->instance;
    const tables *t = workspace->problem->data;
    SJ_FOR_PREDECESSORS (before, &workspace->pass, op)
        if (!before.on_unit) /* the unit's row has its latest end already */
            raise_row(t, job,
                      row_of(t, ((scratch *)workspace->scratch)->job,
                             instance->operations.at[before.op].job),
                      before.delay);
    const sj_unit *own = &instance->units[plan->unit[op]];
    double setup = workspace->pass.setup[op];
    for (int32_t i = 0; setup > 0 && i < t->width; i++)
        unit[i] = sj_work(instance, own->calendar, SJ_MAX(unit[i], own->opens), setup).end;
}

static void follow_paths(sj_workspace *workspace, const sj_plan *plan)
{
    const sj_problem *problem = workspace->problem;
    const sjssp_instance *instance = problem->instance;
    const tables *t = problem->data;
    const scratch *s = workspace->scratch;
    sj_pass *pass = &workspace->pass;
    bool delays = sj_has(instance, SJ_ARC_FEATURES | SJ_SETUPS);
    if (delays)
        sj_pass_link(pass, plan);
    for (int32_t job = 0; job < instance->jobs.count; job++)
        set_row(t, row_of(t, s->job, job), problem->relaxed.release[job]);
    memset(s->unit, 0, (size_t)instance->unit_count * (size_t)t->width * sizeof(double));
    for (int32_t i = 0; i < plan->count; i++) {
        if (sj_formula_gives_up(workspace, i))
            return;
        int32_t op = plan->order[i];
        double *job = row_of(t, s->job, instance->operations.at[op].job);
        double *unit = row_of(t, s->unit, plan->unit[op]);
        int32_t calendar = instance->units[plan->unit[op]].calendar;
        for (int32_t k = 0; plan->not_before && k < t->width; k++)
            job[k] = SJ_MAX(job[k], plan->not_before[op]);
        if (delays)
            hold(workspace, plan, op, job, unit);
        bool on_job = false, on_unit = false;
        for (int32_t k = 0; k < t->width; k++) {
            on_job |= job[k] >= unit[k];
            on_unit |= unit[k] >= job[k];
        }
        pass->trace.on_job[op] = on_job;
        pass->trace.on_unit[op] = on_unit;
        raise_row(t, job, unit, 0);
        pass->start[op] = job[0];
        if (sj_pauses(instance, calendar))
            work_and_pause(problem, job, plan->mode[op], calendar);
        else
            work(problem, job, plan->mode[op]);
        memcpy(unit, job, (size_t)t->width * sizeof *job);
        pass->end[op] = job[t->width - 1];
    }
    sj_pass_sum_up(pass);
}

static void tighten(sj_workspace *workspace, sj_relaxation *relaxation)
{
    const sj_problem *problem = workspace->problem;
    const tables *t = problem->data;
    const scratch *s = workspace->scratch;
    const sj_partial *partial = relaxation->partial;
    double makespan = sj_overrun_makespan(partial, partial->head.time, t->deviation,
                                          &(sj_uncertainty_budget){.fixed = problem->parameter},
                                          false, s->overruns);
    for (int32_t i = 0; s->operation && i < partial->plan.count; i++) {
        int32_t op = partial->plan.order[i];
        double *row = row_of(t, s->operation, op);
        set_row(t, row, partial->head.time[op]);
        SJ_FOR_ARCS (arc, &problem->instance->network, op, SJ_BEFORE)
            raise_row(t, row, row_of(t, s->operation, arc->op), arc->delay);
        sj_range members = sj_partial_unit(partial, partial->plan.unit[op]);
        for (int32_t k = members.first; k < sj_range_end(members); k++)
            if (sj_partial_has(partial, op, SJ_BEFORE, partial->members[k]))
                raise_row(t, row, row_of(t, s->operation, partial->members[k]), 0);
        work(problem, row, partial->plan.mode[op]);
        makespan = SJ_MAX(makespan, row[t->width - 1] + partial->tail.time[op]);
    }
    relaxation->makespan = SJ_MAX(relaxation->makespan, makespan);
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_formula formula = {sj_measure_value, follow_paths, .scratch = new_scratch,
                                       .tighten = tighten};
    const sjssp_instance *instance = problem->instance;
    SJ_TRY(sj_require_features(instance, SJ_FORMULA_FEATURES | SJ_OPTIONAL_ORDERS, error));
    tables *t = SJ_ARRAY(arena, tables, 1);
    double *deviation = sj_deviations_new(arena, instance, parameter[1]);
    double *typical = sj_typical_new(problem, arena), budget = parameter[0];
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    /* A budget that covers everything is only longer durations. */
    bool all = budget >= instance->operations.count;
    double usual = fmin(1, budget / (instance->jobs.count + instance->machines.count));
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        double mean = sj_mean_duration(instance, mode);
        typical[instance->modes.at[mode].duration.variate] =
            mean + (all ? 1 : usual) * deviation[mode];
        problem->relaxed.gap[mode] = problem->relaxed.finish[mode] = mean + all * deviation[mode];
    }
    budget = all ? 0 : budget;
    int32_t levels = (int32_t)budget + 1;
    *t = (tables){deviation, levels, budget == floor(budget) ? levels : 2 * levels,
                  budget - floor(budget)};
    double rows =
        instance->operations.count + 100.0 * (instance->jobs.count + instance->unit_count);
    SJ_TRY(sj_require_affordable(problem, rows * t->width, "gamma is too large for such a shop",
                                 error));
    problem->formula = &formula;
    problem->data = t;
    problem->parameter = budget;
    problem->bound = sj_measure_bound;
    return SJSSP_OK;
}

static const sjssp_option budget =
    SJ_NUMBER("gamma", REAL, NAN, 0, SJ_LARGEST, "how many operations may overrun");
static const sjssp_option *const parameters[] = {&budget, &sj_deviation_option, NULL};

const sj_builtin sj_worst_case = {"worst-case", "the makespan if the worst few operations overrun",
                                  parameters, fill, &budget};
