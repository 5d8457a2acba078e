/* Creating an objective from a user's callbacks. */
#include "objective/objective.h"

#include <stdio.h>
#include <string.h>

/* A table from an earlier header lacks later members; one from a later header must not use them. */
static sjssp_status read_table(const sjssp_callbacks *given, sjssp_callbacks *table,
                               sjssp_error *error)
{
    const size_t first_size = offsetof(sjssp_callbacks, destroy) + sizeof table->destroy;
    if (given->size < first_size || given->size > 4096)
        return SJ_BAD_ARGUMENT(error, "set its size to sizeof(sjssp_callbacks), not %zu",
                               given->size);
    for (size_t byte = sizeof *table; byte < given->size; byte++)
        if (((const char *)given)[byte] != 0)
            return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "it uses members of a later version");
    *table = (sjssp_callbacks){0};
    memcpy(table, given, SJ_MIN(given->size, sizeof *table));
    uint32_t unknown = table->promises & ~(SJSSP_PROMISE_REGULAR | SJSSP_PROMISE_THREAD_SAFE);
    if (unknown)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "unknown promises 0x%x", unknown);
    if (table->requests & ~(uint64_t)SJSSP_REQUEST_OPERATIONS)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "it makes requests of a later version");
    bool simulated = table->scenario_costs || table->risk;
    if (!table->schedule_cost + !simulated + !table->utility != 2)
        return SJ_BAD_ARGUMENT(error, "set just one of schedule_cost, scenario_costs and utility; "
                                      "or risk, with or without scenario_costs");
    if (table->requests && !table->scenario_costs)
        return SJ_BAD_ARGUMENT(error, "requests go only with scenario_costs");
    if (table->schedule_bound && !table->schedule_cost)
        return SJ_BAD_ARGUMENT(error, "schedule_bound goes only with schedule_cost");
    if (table->scenario_bounds && !table->scenario_costs)
        return SJ_BAD_ARGUMENT(error, "scenario_bounds goes only with scenario_costs");
    return SJSSP_OK;
}

/* Saved schedules have this before the name. No built-in objective or measure may begin with it. */
#define PREFIX "custom"
enum { LONGEST_NAME = SJ_NAME_SIZE - sizeof(PREFIX ".") };

static sjssp_status check_name(const char *name, sjssp_error *error)
{
    size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.");
    if (length == 0 || name[length] || length > LONGEST_NAME)
        return SJ_BAD_ARGUMENT(error,
                               "the name " SJ_QUOTED " must be 1 to %d letters, digits, -, _ or .",
                               name, LONGEST_NAME);
    return SJSSP_OK;
}

static sjssp_status find_host(const char *spec, const sjssp_callbacks *table, sjssp_objective *made,
                              sjssp_error *error)
{
    if (table->schedule_cost && spec)
        return SJ_BAD_ARGUMENT(error, "schedule_cost is the whole objective, so spec must be null");
    if (table->risk && spec)
        return SJ_BAD_ARGUMENT(error, "risk stands in place of an objective, so spec must be null");
    if (table->schedule_cost || table->risk) {
        *made = sj_objective_of(table->risk ? &sj_hooked_risk : &sj_hooked);
        return SJSSP_OK;
    }
    if (!spec)
        spec = table->utility ? "utility" : "expected";
    SJ_TRY(sj_objective_parse(spec, made, error));
    if (made->is_sum)
        return SJ_BAD_ARGUMENT(error, "callbacks go with one objective, not with a sum; add the "
                                      "other parts with sjssp_objective_new_sum");
    if (table->utility && made->terms->builtin != &sj_utility)
        return SJ_BAD_ARGUMENT(error, "a utility function goes with objective utility, not %s",
                               made->terms->builtin->name);
    if (table->scenario_costs && made->terms->builtin->parameters[0] != &sj_measure_option)
        return SJ_BAD_ARGUMENT(error, "scenario_costs is a measure, and objective %s takes none",
                               made->terms->builtin->name);
    sj_spec parts;
    SJ_TRY(sj_spec_parse(&parts, spec, error));
    for (int32_t i = 0; i < parts.count; i++)
        if (strcmp(parts.key[i], "measure") == 0)
            return SJ_BAD_ARGUMENT(error, "scenario_costs is the measure, so spec may name none");
    return SJSSP_OK;
}

sjssp_status sjssp_objective_new_custom(const char *spec, const sjssp_callbacks *callbacks,
                                        void *user_data, sjssp_objective **objective,
                                        sjssp_error *error)
{
    SJ_REQUIRE_OUT(objective);
    SJ_REQUIRE(callbacks);
    sjssp_callbacks table;
    SJ_TRY_AT(read_table(callbacks, &table, error), "callbacks");
    if (table.name)
        SJ_TRY_AT(check_name(table.name, error), "callbacks");
    sjssp_objective made;
    SJ_TRY(find_host(spec, &table, &made, error));
    sj_user *user = sj_alloc(1, sizeof *user);
    if (!user)
        return SJ_NO_MEMORY(error);
    atomic_init(&user->owners, 0);
    user->callbacks = table;
    user->callbacks.name = NULL; /* it was only borrowed */
    user->user_data = user_data;
    snprintf(user->name, sizeof user->name, PREFIX "%s%s", table.name ? "." : "",
             table.name ? table.name : "");
    made.terms->user = table.scenario_costs && !table.risk ? NULL : user;
    made.terms->measures.at->user = table.scenario_costs ? user : NULL;
    sjssp_status status = sj_objective_deliver(&made, objective, error);
    if (status != SJSSP_OK)
        sj_free(user);
    return status;
}
