/* From an objective and an instance to a problem. */
#include "objective/earliness.h"
#include "objective/measure_sum.h"
#include "objective/objective.h"
#include "objective/sum.h"

#include <string.h>

double *sj_typical_new(sj_problem *problem, sj_arena *arena)
{
    const sj_variates *variates = &problem->instance->variates;
    double *typical = SJ_ARRAY(arena, double, variates->count);
    if (typical)
        problem->typical =
            memcpy(typical, variates->mean, (size_t)variates->count * sizeof *typical);
    return typical;
}

/* False if the list is full. */
static bool add_measure(sj_measure_list *list, sj_weighted_measure more)
{
    for (sj_weighted_measure *m = list->at; m < list->at + list->count; m++) {
        if (m->user == more.user && m->builtin == more.builtin) {
            m->weight += more.weight;
            return true;
        }
    }
    if (list->count == SJSSP_MOST_TERMS)
        return false;
    list->at[list->count++] = more;
    return true;
}

/* Add a term's measures, less those of weight 0. */
static bool add_measures(sj_measure_list *list, const sj_term *term, double factor)
{
    bool fits = true;
    for (int32_t i = 0; i < term->measures.count; i++) {
        sj_weighted_measure own = term->measures.at[i];
        fits &=
            own.weight * factor == 0 ||
            add_measure(list, (sj_weighted_measure){own.weight * factor, own.builtin, own.user});
    }
    return fits;
}

bool sj_objective_is_mean(const sjssp_objective *objective, sj_measure_list *measures)
{
    sj_measure_list all = {0};
    for (const sj_term *term = objective->terms; term < objective->terms + objective->count; term++)
        if (term->builtin != &sj_expected || sj_options_number(&term->parameters, "theta") > 0 ||
            !add_measures(&all, term, term->weight))
            return false;
    *measures = all;
    return all.count > 0;
}

/* Late jobs are the narrowest focus, and the makespan is for those that have no other. */
static sj_focus narrower(sj_focus a, sj_focus b)
{
    return a == SJ_ON_LATE_JOBS || b == SJ_ON_MAKESPAN ? a : b;
}

static sj_focus focus_of(const sjssp_objective *objective)
{
    sj_focus focus = SJ_ON_MAKESPAN;
    for (const sj_term *term = objective->terms; term < objective->terms + objective->count;
         term++) {
        if (term->builtin == &sj_tardiness && term->weight > 0)
            focus = SJ_ON_LATE_JOBS;
        for (const sj_weighted_measure *m = term->measures.at;
             m < term->measures.at + term->measures.count; m++)
            if (!m->user && m->weight * term->weight > 0)
                focus = narrower(focus, sj_measures[m->builtin].focus);
    }
    return focus;
}

typedef struct applier {
    sj_problem blank;
    sj_arena *arena;
    sj_fault *fault;
} applier;

/* The problem gets the measure's callbacks too, if it has any. */
static void take_measure(const applier *a, sj_weighted_measure measure, sj_problem *problem)
{
    problem->hooks = measure.user ? sj_hooks_new(a->arena, measure.user, a->fault) : NULL;
    problem->measure = problem->hooks ? &problem->hooks->measure : &sj_measures[measure.builtin];
}

/* A problem has room for one user's callbacks, so a measure of another's becomes a part. */
static void take_measures(const applier *a, const sj_term *term, sj_problem *problem)
{
    sj_measure_list list = {0};
    add_measures(&list, term, 1);
    if (list.count == 0 || (list.count == 1 && list.at->weight == 1 &&
                            (!list.at->user || !term->user || list.at->user == term->user))) {
        take_measure(a, *list.at, problem);
        return;
    }
    sj_part *parts = SJ_ARRAY(a->arena, sj_part, list.count);
    sj_problem *own = SJ_ARRAY(a->arena, sj_problem, list.count);
    for (int32_t i = 0; !a->arena->failed && i < list.count; i++) {
        own[i] = a->blank;
        take_measure(a, list.at[i], &own[i]);
        parts[i] = (sj_part){list.at[i].weight, &own[i]};
        problem->hooks = own[i].hooks ? own[i].hooks : problem->hooks;
    }
    if (!a->arena->failed)
        problem->measure = sj_measure_sum_new(a->arena, (sj_parts){parts, list.count});
}

static sjssp_status fill_term(const applier *a, const sj_term *term, sj_problem *problem,
                              sjssp_error *error)
{
    const sjssp_instance *instance = a->blank.instance;
    *problem = a->blank;
    problem->maximise = term->builtin->maximise;
    problem->relaxed = sj_relaxed_new(a->arena, instance, instance->variates.mean);
    take_measures(a, term, problem);
    if (term->user)
        problem->hooks = sj_hooks_new(a->arena, term->user, a->fault);
    if (a->arena->failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY(sj_require_features(instance, SJ_PASS_FEATURES, error));
    return term->builtin->fill(problem, term->parameters.value, a->arena, error);
}

static sjssp_status apply_term(const applier *a, const sj_term *term, sj_problem *problem,
                               sjssp_error *error)
{
    const sj_builtin *builtin = term->builtin;
    const char *needed = builtin->required ? builtin->required->name : NULL;
    if (needed && isnan(sj_options_number(&term->parameters, needed)))
        return SJ_BAD_ARGUMENT(error, "objective %s needs a %s, as in %s:%s=%d", builtin->name,
                               needed, builtin->name, needed, builtin->maximise ? 100 : 2);
    SJ_TRY_AT(fill_term(a, term, problem, error), "objective %s", builtin->name);
    return SJSSP_OK;
}

static sjssp_status apply_sum(const applier *a, const sjssp_objective *objective,
                              sj_problem *problem, sjssp_error *error)
{
    sj_part *parts = SJ_ARRAY(a->arena, sj_part, objective->count);
    sj_problem *own = SJ_ARRAY(a->arena, sj_problem, objective->count);
    int32_t count = 0;
    if (a->arena->failed)
        return SJ_NO_MEMORY(error);
    for (const sj_term *term = objective->terms; term < objective->terms + objective->count;
         term++) {
        if (term->weight == 0)
            continue;
        SJ_TRY(apply_term(a, term, &own[count], error));
        parts[count] = (sj_part){term->weight, &own[count]};
        count++;
    }
    *problem = a->blank;
    SJ_TRY_AT(sj_fill_sum(problem, parts, count, a->arena, error), "objective");
    return SJSSP_OK;
}

sjssp_status sj_objective_problem(const sjssp_objective *objective, const sjssp_instance *instance,
                                  sj_arena *arena, sj_fault *fault, sj_problem *problem,
                                  sjssp_error *error)
{
    applier a = {{.instance = instance,
                  .pins = &instance->pins,
                  .focus = focus_of(objective),
                  .typical = instance->variates.mean},
                 arena,
                 fault};
    sj_term first = *objective->terms;
    /* A sum of the means of several measures is the mean of their sum, whose error is exact. */
    bool single = !objective->is_sum ||
                  (sj_objective_is_mean(objective, &first.measures) && first.measures.count > 1);
    SJ_TRY(single ? apply_term(&a, &first, problem, error)
                  : apply_sum(&a, objective, problem, error));
    problem->holdables = sj_find_holdables(problem, arena);
    SJ_FOR_PARTS (part, problem->parts) /* they are still in the making */
        ((sj_problem *)part->problem)->holdables = problem->holdables;
    return arena->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
