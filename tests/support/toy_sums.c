/* Further measures, variances, risks of a user's own and weighted sums on a toy shop. */
#include "support/toy.h"

static double risk_of(const toy *shop, const toy_plan *plan, const char *name, const char *measure,
                      double parameter)
{
    return toy_value(shop, plan, &(toy_objective){name, measure, parameter, ""});
}

/* The mean, plus the parameter times the mean square of the distance from it, or only above it. */
static double with_spread(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    double mean = risk_of(shop, plan, "expected", objective->measure, 0), squares = 0;
    for (int outcome = 0; outcome < TOY_OUTCOMES; outcome++) {
        toy_times t = toy_run(shop, plan, outcome, -1);
        double gap = toy_measure(shop, &t, outcome, objective->measure) - mean;
        squares += t.chance * pow(objective->make ? fmax(gap, 0) : gap, 2);
    }
    return mean + objective->parameter * squares;
}

static double worst(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    return risk_of(shop, plan, "quantile", objective->measure, 1);
}

static double mean_and_tail(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    return risk_of(shop, plan, "expected", objective->measure, 0) +
           0.5 * risk_of(shop, plan, "cvar", objective->measure, 0.75);
}

static double three_risks(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    return 2 * risk_of(shop, plan, "cvar", "tardiness+setup-time", 0.5) +
           risk_of(shop, plan, "quantile", "flow-time", 0.75) +
           30 * (1 - risk_of(shop, plan, "service-level", "makespan", objective->parameter));
}

/* The list's objective whose spec has these words. */
static double listed(toy_list *list, const char *words, const toy *shop, const toy_plan *plan)
{
    toy_objective found;
    for (int i = 0; list(i, shop, plan, &found); i++)
        if (strstr(found.spec, words) || strcmp(found.name, words) == 0)
            break;
    return toy_value(shop, plan, &found);
}

static double with_protection(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    (void)objective;
    return listed(toy_formula_at, "gamma=0.6,measure=makespan", shop, plan) +
           3 * risk_of(shop, plan, "expected", "late-jobs", 0);
}

static double two_formulas(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    (void)objective;
    return listed(toy_formula_at, "worst-case:gamma=1", shop, plan) +
           0.5 * risk_of(shop, plan, "nominal", "completion", 0);
}

static double with_variance(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    (void)objective;
    return listed(toy_formula_at, "tardiness:theta=0.5", shop, plan) +
           risk_of(shop, plan, "expected", "makespan", 0);
}

static double with_waiting(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    (void)objective;
    return 0.25 * listed(toy_custom_at, "waiting", shop, plan) +
           risk_of(shop, plan, "expected", "tardiness", 0);
}

/* ---- Callbacks ---- */

static int32_t energy(const sjssp_scenario_view *view, void *data, double *costs,
                      sjssp_error *error)
{
    (void)data, (void)error;
    for (int32_t s = 0; s < view->count; s++) {
        costs[s] = 0;
        for (int32_t at = s; view->machine && at < view->operation_count * view->stride;
             at += view->stride)
            costs[s] += view->setup[at] + view->duration[at] * (view->machine[at] + 1) *
                                              (1 + (int)(view->start[at] + 1e-9) % 2);
    }
    return 0;
}

static int32_t largest(const sjssp_risk_view *view, void *data, double *value, sjssp_error *error)
{
    (void)data, (void)error;
    *value = -1e9;
    for (int32_t s = 0; s < view->count; s++)
        *value = fmax(*value, view->costs[s]);
    return 0;
}

static int32_t semivariance(const sjssp_risk_view *view, void *data, double *value,
                            sjssp_error *error)
{
    (void)data, (void)error;
    double mean = 0, squares = 0;
    for (int pass = 0; pass < 2; pass++)
        for (int32_t s = 0; s < view->count; s++)
            *(pass ? &squares : &mean) +=
                (view->probabilities ? view->probabilities[s] : 1.0 / view->count) *
                (pass ? pow(fmax(view->costs[s] - mean, 0), 2) : view->costs[s]);
    *value = mean + 0.25 * squares;
    return 0;
}

static sjssp_objective *named(const char *spec)
{
    sjssp_objective *made;
    OK(sjssp_objective_new(spec, &made, &last));
    return made;
}

static sjssp_objective *custom(sjssp_callbacks callbacks)
{
    sjssp_objective *made;
    callbacks.size = sizeof callbacks;
    OK(sjssp_objective_new_custom(NULL, &callbacks, NULL, &made, &last));
    return made;
}

/* Frees the parts. */
static sjssp_objective *sum_of(sjssp_objective *first, double weight, sjssp_objective *second)
{
    sjssp_objective *sum;
    OK(sjssp_objective_new_sum((const sjssp_objective *[]){first, second}, (double[]){1, weight}, 2,
                               &sum, &last));
    sjssp_objective_free(first);
    sjssp_objective_free(second);
    return sum;
}

/* The energy's bound is 0, as it sees no operations. */
static sjssp_objective *of_energy(sjssp_objective *risk)
{
    sjssp_objective *mean = sum_of(named("expected:measure=tardiness"), 0.5,
                                   custom((sjssp_callbacks){.name = "energy",
                                                            .scenario_costs = energy,
                                                            .scenario_bounds = energy,
                                                            .requests = SJSSP_REQUEST_OPERATIONS}));
    OK(sjssp_objective_set_measure(risk, mean, &last));
    sjssp_objective_free(mean);
    return risk;
}

static sjssp_objective *make_energy(const toy_objective *objective)
{
    return of_energy(named(objective->spec));
}

static sjssp_objective *make_worst_energy(const toy_objective *objective)
{
    (void)objective;
    return of_energy(custom((sjssp_callbacks){.promises = SJSSP_PROMISE_REGULAR, .risk = largest}));
}

static sjssp_objective *make_semivariance(const toy_objective *objective)
{
    sjssp_objective *made =
        custom((sjssp_callbacks){.promises = SJSSP_PROMISE_THREAD_SAFE, .risk = semivariance});
    OK(sjssp_objective_set(made, "measure", objective->measure, &last));
    return made;
}

static sjssp_objective *make_with_waiting(const toy_objective *objective)
{
    toy_objective waiting;
    toy shop = toy_random(0, 0);
    toy_plan plan = toy_random_plan(&shop, 0);
    toy_custom_at(1, &shop, &plan, &waiting);
    return sum_of(named(objective->spec), 0.25, toy_handle(&waiting));
}

bool toy_composed_at(int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
#define MEAN(measure)                                                                              \
    {                                                                                              \
        "expected", measure, 0, "expected:measure=" measure                                        \
    }
    static const toy_objective all[] = {
        MEAN("flow-time"),
        MEAN("max-lateness"),
        MEAN("setup-time"),
        MEAN("earliness+tardiness"),
        {"nominal", "max-lateness", 0, "nominal:measure=max-lateness"},
        {"nominal", "flow-time+2*setup-time", 0, "nominal:measure=flow-time+2*setup-time"},
        {"cvar", "makespan+0.5*tardiness", 0.75, "cvar:measure=makespan+0.5*tardiness,level=0.75"},
        {"expected", "tardiness+3*setup-time", 0,
         "expected:measure=tardiness + 3*expected:measure=setup-time"},
        {"variance", "makespan", 0.5, "expected:theta=0.5", with_spread},
        {"variance", "tardiness+setup-time", 0.125,
         "expected:measure=tardiness+setup-time,theta=0.125", with_spread},
        {"mix", "makespan", 0, "expected + 0.5*cvar:level=0.75", mean_and_tail},
        {"mix", "tardiness", 0, "expected:measure=tardiness+0.5*cvar:measure=tardiness,level=0.75",
         mean_and_tail},
        {"mix", "", 0,
         "2*cvar:level=0.5,measure=tardiness+setup-time + quantile:measure=flow-time,level=0.75 + "
         "30*service-level:deadline=",
         three_risks},
        {"mix", "", 0, "protection:gamma=0.6,lambda=0.25 + 3*expected:measure=late-jobs",
         with_protection},
        {"mix", "", 0, "worst-case:gamma=1 + 0.5*nominal:measure=completion", two_formulas},
        {"mix", "", 0, "tardiness:theta=0.5 + expected", with_variance},
        {"mix", "", 0, "expected:measure=tardiness", with_waiting, .make = make_with_waiting},
        {"cvar", "tardiness+0.5*energy", 0.75, "cvar:level=0.75", .make = make_energy},
        {"nominal", "tardiness+0.5*energy", 0, "nominal", .make = make_energy},
        {"own", "tardiness+0.5*energy", 0, "", worst, .make = make_worst_energy},
        {"own", "completion", 0.25, "", with_spread, .make = make_semivariance},
    };
    if (index >= COUNT(all))
        return false;
    *out = all[index];
    if (out->value == three_risks) {
        out->parameter = round(0.8 * toy_run(shop, plan, -1, -1).makespan);
        snprintf(out->spec, sizeof out->spec, "%.150s%g", all[index].spec, out->parameter);
    }
    return true;
}
