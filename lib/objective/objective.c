#include "objective/objective.h"

#include <string.h>

enum { MOST_USERS = SJSSP_MOST_TERMS * (SJSSP_MOST_TERMS + 1) };

/* List each use of a user's callbacks, and return how many there are. */
static int32_t list_users(const sjssp_objective *objective, sj_user *users[MOST_USERS])
{
    int32_t count = 0;
    for (const sj_term *term = objective->terms; term < objective->terms + objective->count; term++)
        for (int32_t i = -1; i < term->measures.count; i++) {
            users[count] = i < 0 ? term->user : term->measures.at[i].user;
            count += users[count] != NULL;
        }
    return count;
}

void sj_objective_retain(const sjssp_objective *objective)
{
    sj_user *users[MOST_USERS];
    for (int32_t i = list_users(objective, users) - 1; i >= 0; i--)
        sj_owners_add(&users[i]->owners);
}

void sj_objective_release(const sjssp_objective *objective)
{
    sj_user *users[MOST_USERS];
    for (int32_t i = list_users(objective, users) - 1; i >= 0; i--) {
        if (!sj_owners_drop(&users[i]->owners))
            continue;
        if (users[i]->callbacks.destroy)
            users[i]->callbacks.destroy(users[i]->user_data);
        sj_free(users[i]);
    }
}

bool sj_objective_is_thread_safe(const sjssp_objective *objective)
{
    sj_user *users[MOST_USERS];
    uint32_t promises = SJSSP_PROMISE_THREAD_SAFE;
    for (int32_t i = list_users(objective, users) - 1; i >= 0; i--)
        promises &= users[i]->callbacks.promises;
    return promises != 0;
}

sjssp_status sj_objective_deliver(sjssp_objective *made, sjssp_objective **objective,
                                  sjssp_error *error)
{
    SJ_TRY(sj_objective_describe(made, error));
    *objective = sj_clone(made, 1, sizeof *made);
    if (!*objective)
        return SJ_NO_MEMORY(error);
    sj_objective_retain(made);
    return SJSSP_OK;
}

sjssp_status sj_objective_replace(sjssp_objective *objective, sjssp_objective *changed,
                                  sjssp_error *error)
{
    SJ_TRY(sj_objective_describe(changed, error));
    sj_objective_retain(changed);
    sj_objective_release(objective);
    *objective = *changed;
    return SJSSP_OK;
}

sjssp_status sjssp_objective_new(const char *spec, sjssp_objective **objective, sjssp_error *error)
{
    SJ_REQUIRE_OUT(objective);
    SJ_REQUIRE(spec);
    sjssp_objective made;
    SJ_TRY(sj_objective_parse(spec, &made, error));
    return sj_objective_deliver(&made, objective, error);
}

sjssp_status sjssp_objective_copy(const sjssp_objective *objective, sjssp_objective **copy,
                                  sjssp_error *error)
{
    SJ_REQUIRE_OUT(copy);
    SJ_REQUIRE(objective);
    sjssp_objective made = *objective;
    return sj_objective_deliver(&made, copy, error);
}

void sjssp_objective_free(sjssp_objective *objective)
{
    if (objective)
        sj_objective_release(objective);
    sj_free(objective);
}

static sjssp_status require_one_term(const sjssp_objective *objective, const char *name,
                                     sjssp_error *error)
{
    if (!objective->is_sum)
        return SJSSP_OK;
    return SJ_BAD_ARGUMENT(
        error, "a sum of objectives has no parameter " SJ_QUOTED "; set it in a part before adding",
        name);
}

sjssp_status sjssp_objective_set(sjssp_objective *objective, const char *name, const char *value,
                                 sjssp_error *error)
{
    SJ_REQUIRE(objective);
    SJ_REQUIRE(name);
    SJ_TRY(require_one_term(objective, name, error));
    sjssp_objective changed = *objective;
    SJ_TRY(sj_term_set(changed.terms, name, value, error));
    return sj_objective_replace(objective, &changed, error);
}

sjssp_status sjssp_objective_set_number(sjssp_objective *objective, const char *name, double value,
                                        sjssp_error *error)
{
    SJ_REQUIRE(objective);
    SJ_REQUIRE(name);
    SJ_TRY(require_one_term(objective, name, error));
    sjssp_objective changed = *objective;
    SJ_TRY_AT(sj_options_set_number(&changed.terms->parameters, name, value, error), "objective %s",
              changed.terms->builtin->name);
    return sj_objective_replace(objective, &changed, error);
}

double sjssp_objective_number(const sjssp_objective *objective, const char *name)
{
    return objective && name && !objective->is_sum
               ? sj_options_number(&objective->terms->parameters, name)
               : NAN;
}

const char *sjssp_objective_choice(const sjssp_objective *objective, const char *name)
{
    if (!objective || !name || objective->is_sum)
        return NULL;
    bool measure =
        objective->terms->measures.count > 0 && strcmp(name, sj_measure_option.name) == 0;
    return measure ? objective->measure : sj_options_choice(&objective->terms->parameters, name);
}

const char *sjssp_objective_spec(const sjssp_objective *objective)
{
    return objective ? objective->spec : NULL;
}

int32_t sjssp_objective_maximises(const sjssp_objective *objective)
{
    return objective ? !objective->is_sum && objective->terms->builtin->maximise : -1;
}

int32_t sjssp_objective_simulates(const sjssp_objective *objective)
{
    if (!objective)
        return -1;
    bool any = false;
    for (const sj_term *term = objective->terms; term < objective->terms + objective->count;
         term++) {
        const char *model = sj_options_choice(&term->parameters, "model");
        any |= term->weight > 0 && term->builtin->simulates &&
               (!model || strcmp(model, "simulation") == 0);
    }
    return any;
}

const char *sjssp_objective_help(const char *name)
{
    const sj_builtin *builtin = sj_builtin_named(name);
    return builtin ? builtin->help : NULL;
}

const sjssp_option *sjssp_objective_option(const char *name, int32_t index)
{
    const sj_builtin *builtin = sj_builtin_named(name);
    return builtin ? sj_option_at(builtin->parameters, index) : NULL;
}

sjssp_objective sj_planners_objective(const sjssp_instance *instance)
{
    sjssp_objective usual = sj_objective_of(&sj_expected);
    if (sj_has_due_dates(instance))
        (void)sj_objective_parse("expected:measure=tardiness", &usual, NULL);
    return usual;
}
