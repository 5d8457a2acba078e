/* Objectives of a user's own on a toy shop: as callbacks, and by brute force. */
#include "support/toy.h"

/* Not regular: the wait of each job's second step, squared, plus a price for each machine. */
static double waiting_cost(const double *start, const double *end, double makespan)
{
    for (int op = 1; op < TOY_OPS; op += TOY_STEPS)
        makespan += pow(start[op] - end[op - 1], 2);
    return makespan;
}

static int32_t waiting(const sjssp_schedule_view *view, void *data, double *cost,
                       sjssp_error *error)
{
    (void)data, (void)error;
    *cost = waiting_cost(view->start, view->end, view->makespan);
    for (int op = 0; op < TOY_OPS; op++)
        *cost += view->machine[op];
    return 0;
}

static int32_t waiting_bound(const sjssp_schedule_view *view, void *data, double *cost,
                             sjssp_error *error)
{
    (void)data, (void)error;
    *cost = view->makespan;
    return 0;
}

static double waiting_value(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    (void)objective;
    toy_times t = toy_run(shop, plan, -1, -1);
    double cost = waiting_cost(t.start, t.end, t.makespan);
    for (int op = 0; op < TOY_OPS; op++)
        cost += shop->op[op].machine[plan->mode[op]];
    return cost;
}

/* The built-in measure earliness-tardiness less its earliness, which a user could have written. */
static int32_t squares(const sjssp_scenario_view *view, void *data, double *costs,
                       sjssp_error *error)
{
    (void)data, (void)error;
    for (int32_t s = 0; s < view->count; s++) {
        costs[s] = 0;
        for (int32_t at = s; at < view->job_count * view->stride; at += view->stride)
            costs[s] += view->weight[at] * pow(fmax(0, view->completion[at] - view->due[at]), 2);
    }
    return 0;
}

static double squares_value(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    toy punctual = *shop;
    for (int j = 0; j < TOY_JOBS; j++)
        punctual.job[j].earliness_weight = 0;
    toy_objective same = {objective->name, "earliness-tardiness", objective->parameter, ""};
    return toy_value(&punctual, plan, &same);
}

static int32_t square(double makespan, void *data, double *cost, sjssp_error *error)
{
    (void)data, (void)error;
    *cost = makespan * makespan;
    return 0;
}

bool toy_custom_at(int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
    enum {
        SIZE = sizeof(sjssp_callbacks),
        BOTH = SJSSP_PROMISE_REGULAR | SJSSP_PROMISE_THREAD_SAFE
    };
    static const sjssp_callbacks tables[] = {
        {SIZE, .schedule_cost = waiting},
        {SIZE, NULL, SJSSP_PROMISE_THREAD_SAFE, .schedule_cost = waiting,
         .schedule_bound = waiting_bound},
        {SIZE, NULL, BOTH, .scenario_costs = squares},
        {SIZE, .scenario_costs = squares, .scenario_bounds = squares},
        {SIZE, .scenario_costs = squares},
        {SIZE, NULL, BOTH, .utility = square},
    };
    static const toy_objective all[] = {
        {"waiting", "", 0, "", waiting_value},
        {"waiting", "", 0, "", waiting_value},
        {"cvar", "", 0.75, "cvar:level=0.75", squares_value},
        {"expected", "", 0, "expected", squares_value},
        {"nominal", "", 0, "nominal", squares_value},
        {"utility", "square", 0.01, "utility:penalty=3,makespan_weight=0.01"},
    };
    if (index >= COUNT(all))
        return false;
    toy_objective linear = {0};
    for (int i = 0; toy_formula_at(i, shop, plan, &linear) && linear.name[0] != 'u';)
        i++;
    *out = all[index];
    out->value = out->value ? out->value : linear.value;
    out->callbacks = &tables[index];
    return true;
}

sjssp_objective *toy_handle(const toy_objective *objective)
{
    sjssp_objective *handle;
    if (objective->make)
        return objective->make(objective);
    if (objective->callbacks)
        OK(sjssp_objective_new_custom(objective->spec[0] ? objective->spec : NULL,
                                      objective->callbacks, NULL, &handle, &last));
    else
        OK(sjssp_objective_new(objective->spec, &handle, &last));
    return handle;
}

static bool among(int count, int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
    toy_list *const lists[] = {toy_objective_at, toy_formula_at, toy_custom_at, toy_composed_at};
    for (int list = 0; list < count; list++)
        for (int i = 0; lists[list](i, shop, plan, out); i++)
            if (index-- == 0)
                return true;
    return false;
}

bool toy_single_at(int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
    return among(3, index, shop, plan, out);
}

bool toy_any_at(int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
    return among(4, index, shop, plan, out);
}

bool toy_may_hold(const toy *shop, const toy_objective *objective)
{
    bool weighs = false;
    for (const toy_job *job = shop->job; job < shop->job + TOY_JOBS; job++)
        weighs |= job->earliness_weight > 0;
    return weighs && strstr(objective->spec, "earliness");
}

bool toy_honours(const toy_objective *objective, int features)
{
    return !(features & TOY_OPTIONAL) ||
           !(objective->name[0] == 'u' || strstr(objective->spec, "pert") ||
             strstr(objective->spec, "model=normal") || strstr(objective->spec, "model=erlang"));
}
