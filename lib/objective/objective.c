#include "objective/objective.h"

#include <stdio.h>
#include <string.h>

static const sj_builtin *const builtins[] = {
    &sj_nominal,   &sj_expected,   &sj_quantile,   &sj_cvar,    &sj_service_level,
    &sj_tardiness, &sj_protection, &sj_worst_case, &sj_utility, &sj_chance};

static const sj_builtin *find(const char *name)
{
    for (int32_t i = 0; name && i < SJ_COUNT(builtins); i++)
        if (strcmp(builtins[i]->name, name) == 0)
            return builtins[i];
    return NULL;
}

static bool has_own_measure(const sjssp_objective *objective, const char *parameter)
{
    return objective->callbacks.scenario_costs && strcmp(parameter, "measure") == 0;
}

static void write_spec(sjssp_objective *objective)
{
    const sj_options *options = &objective->parameters;
    size_t size = sizeof objective->spec;
    size_t used = (size_t)snprintf(objective->spec, size, "%s",
                                   objective->callbacks.schedule_cost ? objective->name
                                                                      : objective->builtin->name);
    char separator = ':';
    for (int32_t i = 0; options->table[i] && used < size; i++) {
        if (isnan(options->value[i]))
            continue;
        const char *name = options->table[i]->name, *word = sjssp_objective_choice(objective, name);
        sj_phrase number = sj_number_text(options->value[i]);
        used += (size_t)snprintf(objective->spec + used, size - used, "%c%s=%s", separator, name,
                                 word ? word : number.text);
        separator = ',';
    }
    if (objective->callbacks.utility && used < size)
        snprintf(objective->spec + used, size - used, ",function=%s", objective->name);
}

sjssp_objective sj_objective_of(const sj_builtin *builtin)
{
    sjssp_objective objective = {.builtin = builtin,
                                 .parameters = sj_options_defaults(builtin->parameters)};
    write_spec(&objective);
    return objective;
}

sjssp_status sj_objective_parse(const char *spec, sjssp_objective *objective, sjssp_error *error)
{
    sj_spec parts;
    SJ_TRY_AT(sj_spec_parse(&parts, spec, error), "objective");
    const sj_builtin *builtin = find(parts.name);
    if (!builtin && sj_word_index(sj_measure_option.choices, parts.name) >= 0)
        return SJ_BAD_ARGUMENT(error, "%s is a measure; for its mean, write expected:measure=%s",
                               parts.name, parts.name);
    if (!builtin) {
        const char *names[SJ_COUNT(builtins) + 1] = {0};
        for (int32_t i = 0; i < SJ_COUNT(builtins); i++)
            names[i] = builtins[i]->name;
        return SJ_BAD_ARGUMENT(error, "unknown objective " SJ_QUOTED "; %s", parts.name,
                               sj_suggest(names, parts.name).text);
    }
    *objective = sj_objective_of(builtin);
    for (int32_t i = 0; i < parts.count; i++)
        SJ_TRY(sjssp_objective_set(objective, parts.key[i], parts.value[i], error));
    return SJSSP_OK;
}

sjssp_status sj_objective_deliver(sjssp_objective *made, sjssp_objective **objective,
                                  sjssp_error *error)
{
    write_spec(made);
    made->owners = sj_alloc(1, sizeof *made->owners);
    *objective = made->owners ? sj_clone(made, 1, sizeof *made) : NULL;
    if (!*objective) {
        sj_free(made->owners);
        return SJ_NO_MEMORY(error);
    }
    atomic_init(made->owners, 1);
    return SJSSP_OK;
}

void sj_objective_release(const sjssp_objective *objective)
{
    if (!objective->owners || !sj_owners_drop(objective->owners))
        return;
    if (objective->callbacks.destroy)
        objective->callbacks.destroy(objective->user_data);
    sj_free(objective->owners);
}

sjssp_status sjssp_objective_new(const char *spec, sjssp_objective **objective, sjssp_error *error)
{
    SJ_REQUIRE_OUT(objective);
    SJ_REQUIRE(spec);
    sjssp_objective made;
    SJ_TRY(sj_objective_parse(spec, &made, error));
    return sj_objective_deliver(&made, objective, error);
}

void sjssp_objective_free(sjssp_objective *objective)
{
    if (objective)
        sj_objective_release(objective);
    sj_free(objective);
}

sjssp_status sjssp_objective_set(sjssp_objective *objective, const char *name, const char *value,
                                 sjssp_error *error)
{
    SJ_REQUIRE(objective);
    SJ_REQUIRE(name);
    if (has_own_measure(objective, name))
        return SJ_BAD_ARGUMENT(error, "objective %s: its measure is the callback " SJ_QUOTED,
                               objective->builtin->name, objective->name);
    SJ_TRY_AT(sj_options_set(&objective->parameters, name, value, error), "objective %s",
              objective->builtin->name);
    write_spec(objective);
    return SJSSP_OK;
}

sjssp_status sjssp_objective_set_number(sjssp_objective *objective, const char *name, double value,
                                        sjssp_error *error)
{
    SJ_REQUIRE(objective);
    SJ_REQUIRE(name);
    SJ_TRY_AT(sj_options_set_number(&objective->parameters, name, value, error), "objective %s",
              objective->builtin->name);
    write_spec(objective);
    return SJSSP_OK;
}

double sjssp_objective_number(const sjssp_objective *objective, const char *name)
{
    return objective && name ? sj_options_number(&objective->parameters, name) : NAN;
}

const char *sjssp_objective_choice(const sjssp_objective *objective, const char *name)
{
    if (!objective || !name)
        return NULL;
    return has_own_measure(objective, name) ? objective->name
                                            : sj_options_choice(&objective->parameters, name);
}

const char *sjssp_objective_spec(const sjssp_objective *objective)
{
    return objective ? objective->spec : NULL;
}

int32_t sjssp_objective_maximises(const sjssp_objective *objective)
{
    return objective ? objective->builtin->maximise : -1;
}

int32_t sjssp_objective_simulates(const sjssp_objective *objective)
{
    if (!objective)
        return -1;
    const char *model = sjssp_objective_choice(objective, "model");
    return objective->builtin->simulates && (!model || strcmp(model, "simulation") == 0);
}

const char *sjssp_objective_builtin(int32_t index)
{
    return sj_within(index, SJ_COUNT(builtins)) ? builtins[index]->name : NULL;
}

const char *sjssp_objective_help(const char *name)
{
    const sj_builtin *builtin = find(name);
    return builtin ? builtin->help : NULL;
}

const sjssp_option *sjssp_objective_option(const char *name, int32_t index)
{
    const sj_builtin *builtin = find(name);
    return builtin ? sj_option_at(builtin->parameters, index) : NULL;
}

sjssp_objective sj_planners_objective(const sjssp_instance *instance)
{
    sjssp_objective usual = sj_objective_of(&sj_expected);
    if (sj_has_due_dates(instance))
        (void)sj_objective_parse("expected:measure=tardiness", &usual, NULL);
    return usual;
}
