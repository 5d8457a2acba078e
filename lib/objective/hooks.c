#include "objective/hooks.h"

#include "model/progress.h"
#include "objective/measure.h"

#include <string.h>

/* Get ready to call. False if the call has failed already. */
static bool may_call(const sj_hooks *hooks, sjssp_error *said, double *out, int32_t count)
{
    said->status = SJSSP_OK;
    said->message[0] = '\0';
    bool may = !atomic_load_explicit(&hooks->fault->raised, memory_order_relaxed);
    for (int32_t i = 0; i < count; i++)
        out[i] = may ? NAN : 0;
    return may;
}

/* Check what a callback gave. A bound may be minus infinity, for none. */
static void check(const sj_hooks *hooks, const char *callback, int32_t code, sjssp_error *said,
                  double *out, int32_t count, bool bound)
{
    int32_t bad = 0;
    while (bad < count && (fabs(out[bad]) <= 1e100 || (bound && out[bad] < 0)))
        bad++;
    if (code == 0 && bad == count)
        return;
    said->message[sizeof said->message - 1] = '\0';
    if (!atomic_exchange(&hooks->fault->raised, true)) {
        sjssp_error *error = &hooks->fault->error;
        if (code == 0)
            sj_error_set(error, SJSSP_ERROR_CALLBACK,
                         "it gave %s, but must give a number up to 1e100 in size",
                         sj_number_text(out[bad]).text);
        else if (said->message[0])
            sj_error_set(error, SJSSP_ERROR_CALLBACK, "%s", said->message);
        else
            sj_error_set(error, SJSSP_ERROR_CALLBACK, "it returned %d", code);
        sj_error_prefix(error, "the %s callback of " SJ_QUOTED, callback, hooks->name);
    }
    memset(out, 0, (size_t)count * sizeof *out);
}

void sj_hooks_check_bound(const sj_hooks *hooks, double bound, double cost)
{
    if (bound - cost > 1e-9 * (1 + fabs(cost)) && !atomic_exchange(&hooks->fault->raised, true))
        sj_error_set(&hooks->fault->error, SJSSP_ERROR_CALLBACK,
                     "a bound or a promise of " SJ_QUOTED
                     " is false: it gives %s, but a schedule costs %s",
                     hooks->name, sj_number_text(bound).text, sj_number_text(cost).text);
}

double sj_hooks_utility(const sj_hooks *hooks, double makespan)
{
    sjssp_error said;
    double cost;
    if (may_call(hooks, &said, &cost, 1))
        check(hooks, "utility", hooks->callbacks.utility(makespan, hooks->user_data, &cost, &said),
              &said, &cost, 1, false);
    return cost;
}

/* Work that has begun or is cancelled takes no time in a pass, or not all of it. */
static void show_progress(const sj_pass *pass, const sj_block *block)
{
    const sjssp_instance *instance = pass->instance;
    for (int32_t i = 0; i < instance->pins.count; i++) {
        int32_t op = instance->pins.order[i];
        const sj_detail *detail = &instance->details.at[op];
        bool over = instance->operations.at[op].state != SJSSP_STATE_RUNNING;
        size_t first = (size_t)op * (size_t)block->lanes;
        for (size_t cell = first; cell < first + (size_t)block->count; cell++) {
            sj_operation_cell done = {{detail->start, over ? detail->end : pass->rows->end[cell]},
                                      over ? 0 : pass->rows->duration[cell],
                                      0,
                                      detail->machine,
                                      detail->unit};
            sj_pass_put(pass, cell, isnan(done.time.start + done.time.end) ? SJ_NOT_DONE : done);
        }
    }
}

static void show_operations(const sj_outcome *outcome, sjssp_scenario_view *view)
{
    const sj_operation_rows *rows = outcome->workspace->pass.rows;
    show_progress(&outcome->workspace->pass, outcome->block);
    view->start = rows->start;
    view->end = rows->end;
    view->duration = rows->duration;
    view->setup = rows->setup;
    view->machine = rows->machine;
    view->unit = rows->unit;
}

static void call_on_block(const sj_outcome *outcome, sjssp_scenario_callback callback,
                          const char *name, bool whole, double *costs)
{
    const sj_workspace *workspace = outcome->workspace;
    const sjssp_instance *instance = workspace->problem->instance;
    const sj_hooks *hooks = workspace->problem->hooks;
    const sj_block *block = outcome->block;
    sjssp_error said;
    if (!may_call(hooks, &said, costs, block->count))
        return;
    size_t lanes = (size_t)block->lanes;
    double *due = workspace->rows, *weight = due + (size_t)instance->jobs.count * lanes;
    for (int32_t number = 0; number < instance->jobs.count; number++) {
        const sj_job *job = &instance->jobs.at[number];
        double scratch[SJ_BLOCK], *row = due + (size_t)number * lanes;
        memcpy(weight + (size_t)number * lanes, sj_block_row(block, job->weight.variate, scratch),
               lanes * sizeof *row);
        sj_lanes_fill(weight + (size_t)number * lanes, workspace->pass.absent[number], 0);
        const double *dates = sj_due_row(outcome, number, scratch);
        for (size_t lane = 0; lane < lanes; lane++)
            row[lane] = dates ? dates[lane] : INFINITY;
        double reported = instance->details.at[job->operations.first].start;
        for (size_t lane = 0; !isnan(reported) && lane < lanes; lane++)
            workspace->pass.begun[(size_t)number * lanes + lane] = reported;
    }
    sjssp_scenario_view view = {.size = sizeof view,
                                .instance = instance,
                                .thread = workspace->worker,
                                .job_count = instance->jobs.count,
                                .count = block->count,
                                .stride = block->lanes,
                                .completion = workspace->pass.done,
                                .job_start = workspace->pass.begun,
                                .due = due,
                                .weight = weight,
                                .operation_count = instance->operations.count};
    if (whole && (hooks->measure.properties & SJ_READS_ROWS))
        show_operations(outcome, &view);
    check(hooks, name, callback(&view, hooks->user_data, costs, &said), &said, costs, block->count,
          false);
}

static void scenario_costs(const sj_outcome *outcome, double *costs)
{
    call_on_block(outcome, outcome->workspace->problem->hooks->callbacks.scenario_costs,
                  "scenario_costs", true, costs);
}

static void scenario_bounds(const sj_outcome *outcome, double *costs)
{
    call_on_block(outcome, outcome->workspace->problem->hooks->callbacks.scenario_bounds,
                  "scenario_bounds", false, costs);
}

static sj_measure measure_of(const sjssp_callbacks *callbacks)
{
    bool regular = callbacks->promises & SJSSP_PROMISE_REGULAR;
    bool detailed = callbacks->requests & SJSSP_REQUEST_OPERATIONS;
    sj_measure measure = {(regular ? SJ_REGULAR : 0) | (detailed ? SJ_READS_ROWS : 0) |
                          (detailed || callbacks->schedule_cost ? SJ_SEES_UNITS : 0)};
    if (!callbacks->scenario_costs)
        return measure;
    measure.costs = scenario_costs;
    measure.lower_bounds = callbacks->scenario_bounds ? scenario_bounds
                           : regular && !detailed     ? scenario_costs
                                                      : NULL;
    measure.rows_per_job = 2;
    return measure;
}

const sj_hooks *sj_hooks_new(sj_arena *arena, const sj_user *user, sj_fault *fault)
{
    sj_hooks hooks = {user->callbacks, user->user_data, user->name, fault,
                      measure_of(&user->callbacks)};
    return sj_arena_copy(arena, &hooks, sizeof hooks);
}

/* A machine and a unit for each operation, numbered as users know them. */
static void *new_scratch(const sj_problem *problem, sj_arena *arena, bool proving)
{
    (void)proving;
    return SJ_ARRAY(arena, int32_t, 2 * problem->instance->operations.count);
}

/* The times in a workspace's pass. */
static sjssp_schedule_view view_of(const sj_workspace *workspace)
{
    const sjssp_instance *instance = workspace->problem->instance;
    sj_progress_restore_times(instance, workspace->pass.start, workspace->pass.end);
    return (sjssp_schedule_view){.size = sizeof(sjssp_schedule_view),
                                 .instance = instance,
                                 .thread = workspace->worker,
                                 .job_count = instance->jobs.count,
                                 .operation_count = instance->operations.count,
                                 .start = workspace->pass.start,
                                 .end = workspace->pass.end,
                                 .completion = workspace->pass.done};
}

static double schedule_cost(const sj_outcome *outcome)
{
    const sj_workspace *workspace = outcome->workspace;
    const sjssp_instance *instance = workspace->problem->instance;
    const sj_hooks *hooks = workspace->problem->hooks;
    const sj_plan *plan = outcome->plan;
    sjssp_error said;
    double cost;
    if (!may_call(hooks, &said, &cost, 1))
        return cost;
    int32_t *machine = workspace->scratch, *unit = machine + plan->count;
    for (int32_t op = 0; op < plan->count; op++) {
        machine[op] = instance->modes.at[plan->mode[op]].machine;
        unit[op] = sj_plan_unit_number(instance, plan, op);
    }
    sjssp_schedule_view view = view_of(workspace);
    view.order = plan->order;
    view.machine = machine;
    view.unit = unit;
    sj_pass_makespan(&workspace->pass, outcome->block, &view.makespan);
    check(hooks, "schedule_cost",
          hooks->callbacks.schedule_cost(&view, hooks->user_data, &cost, &said), &said, &cost, 1,
          false);
    return cost;
}

static double schedule_bound(const sj_problem *problem, const sj_relaxation *relaxation)
{
    const sj_hooks *hooks = problem->hooks;
    sjssp_error said;
    double bound;
    sjssp_schedule_view view = view_of(relaxation->jobs.workspace);
    view.makespan = relaxation->makespan;
    if (may_call(hooks, &said, &bound, 1))
        check(hooks, "schedule_bound",
              hooks->callbacks.schedule_bound(&view, hooks->user_data, &bound, &said), &said,
              &bound, 1, true);
    return isinf(bound) ? NAN : bound;
}

static sjssp_status fill(sj_problem *problem, const double *parameter, sj_arena *arena,
                         sjssp_error *error)
{
    static const sj_formula formula = {schedule_cost, .scratch = new_scratch};
    (void)parameter, (void)arena, (void)error;
    problem->formula = &formula;
    problem->measure = &problem->hooks->measure;
    problem->bound = problem->hooks->callbacks.schedule_bound ? schedule_bound : NULL;
    return SJSSP_OK;
}

static const sjssp_option *const no_parameters[] = {NULL};

const sj_builtin sj_hooked = {"custom", "", no_parameters, fill};

static double call_risk(const sj_hooks *hooks, sj_series costs)
{
    sjssp_risk_view view = {sizeof view, costs.count, costs.value, costs.weight};
    sjssp_error said;
    double value;
    if (may_call(hooks, &said, &value, 1))
        check(hooks, "risk", hooks->callbacks.risk(&view, hooks->user_data, &value, &said), &said,
              &value, 1, false);
    return value;
}

/* The error is by sectioning: from the risks of equal parts of the sample (Asmussen and Glynn
 * 2007). */
static sj_estimate estimate_risk(const sj_problem *problem, sj_series costs)
{
    enum { SECTIONS = 10 };
    double value = call_risk(problem->hooks, costs), squares = 0;
    int32_t sections = costs.weight ? 0 : SJ_MIN(SECTIONS, costs.count);
    for (int32_t i = 0; i < sections; i++) {
        int32_t size = costs.count / sections;
        sj_series section = {costs.value + (size_t)i * (size_t)size, NULL, size};
        squares += pow(call_risk(problem->hooks, section) - value, 2);
    }
    return (sj_estimate){value, sections > 1 ? sqrt(squares / (sections - 1) / sections) : 0};
}

static double value_as_bound(const sj_problem *problem, sj_series costs)
{
    bool regular = problem->hooks->callbacks.promises & SJSSP_PROMISE_REGULAR;
    return regular ? call_risk(problem->hooks, costs) : -INFINITY;
}

static sjssp_status fill_risk(sj_problem *problem, const double *parameter, sj_arena *arena,
                              sjssp_error *error)
{
    static const sj_risk risk = {estimate_risk, .lower_bound = value_as_bound};
    (void)parameter, (void)arena, (void)error;
    SJ_TRY(sj_fill_simulated(problem, &risk, NAN));
    if (!(problem->hooks->callbacks.promises & SJSSP_PROMISE_REGULAR)) {
        problem->follows_measure = false;
        problem->bound = NULL;
    }
    return SJSSP_OK;
}

static const sjssp_option *const risk_parameters[] = {&sj_measure_option, NULL};

const sj_builtin sj_hooked_risk = {"custom", "", risk_parameters, fill_risk, .simulates = true};
