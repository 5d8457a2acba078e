/* From an objective and an instance to a problem. */
#include "objective/objective.h"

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

static sjssp_status fill(const sjssp_objective *objective, sj_arena *arena, sj_fault *fault,
                         sj_problem *problem, sjssp_error *error)
{
    const sjssp_instance *instance = problem->instance;
    const double *parameter = objective->parameters.value;
    sj_hooks *hooks = objective->callbacks.size ? SJ_ARRAY(arena, sj_hooks, 1) : NULL;
    problem->relaxed = sj_relaxed_new(arena, instance, instance->variates.mean);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY(sj_require_features(instance, SJ_PASS_FEATURES, error));
    bool measured = objective->builtin->parameters[0] == &sj_measure_option;
    problem->measure = &sj_measures[measured ? (int)parameter[0] : 0];
    if (hooks) {
        *hooks = (sj_hooks){objective->callbacks, objective->user_data, objective->name, fault};
        sj_hooks_describe(hooks);
        problem->hooks = hooks;
        problem->measure = hooks->callbacks.utility ? problem->measure : &hooks->measure;
    }
    return objective->builtin->fill(problem, parameter, arena, error);
}

sj_focus sj_objective_focus(const sjssp_objective *objective)
{
    if (objective->callbacks.size)
        return SJ_ON_MAKESPAN;
    if (objective->builtin->parameters[0] != &sj_measure_option)
        return objective->builtin == &sj_tardiness ? SJ_ON_LATE_JOBS : SJ_ON_MAKESPAN;
    const sj_measure *measure = &sj_measures[(int)objective->parameters.value[0]];
    return measure->properties & SJ_MAKESPAN ? SJ_ON_MAKESPAN
           : measure->critical               ? SJ_ON_LATE_JOBS
                                             : SJ_ON_ALL_JOBS;
}

sjssp_status sj_objective_problem(const sjssp_objective *objective, const sjssp_instance *instance,
                                  sj_arena *arena, sj_fault *fault, sj_problem *problem,
                                  sjssp_error *error)
{
    const sj_builtin *builtin = objective->builtin;
    const char *needed = builtin->required ? builtin->required->name : NULL;
    if (needed && isnan(sj_options_number(&objective->parameters, needed)))
        return SJ_BAD_ARGUMENT(error, "objective %s needs a %s, as in %s:%s=%d", builtin->name,
                               needed, builtin->name, needed, builtin->maximise ? 100 : 2);
    *problem = (sj_problem){.instance = instance,
                            .pins = &instance->pins,
                            .maximise = builtin->maximise,
                            .focus = sj_objective_focus(objective),
                            .typical = instance->variates.mean};
    SJ_TRY_AT(fill(objective, arena, fault, problem, error), "objective %s", builtin->name);
    return SJSSP_OK;
}
