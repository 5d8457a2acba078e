/* Creating, copying, sharing and freeing an instance. */
#include "model/field.h"

#include <string.h>

/*
 * The name sets and the lists that an instance owns. All that are named here are copied and freed.
 */
#define EACH_NAME_SET(DO)                                                                          \
    (DO(job_names), DO(machine_names), DO(variable_names), DO(family_names), DO(operation_names),  \
     DO(resource_names), DO(skill_names), DO(calendar_texts), DO(notes), DO(setup_keys),           \
     DO(attribute_names), DO(attribute_values))
#define EACH_LIST(DO)                                                                              \
    (DO(jobs), DO(operations), DO(details), DO(modes), DO(machines), DO(variables), DO(afters),    \
     DO(downtimes), DO(setups), DO(mode_needs), DO(resources), DO(needs), DO(skills),              \
     DO(overtimes), DO(unit_downtimes), DO(bookings), DO(attributes), DO(spanned))

sjssp_status sjssp_instance_new(const char *name, sjssp_instance **instance, sjssp_error *error)
{
    SJ_REQUIRE_OUT(instance);
    name = name ? name : "";
    if (!sj_utf8_valid(name))
        return SJ_BAD_INPUT(error, "the instance name " SJ_QUOTED " is not valid UTF-8", name);
    sjssp_instance *made = sj_alloc(1, sizeof *made);
    char *copy = sj_clone(name, strlen(name) + 1, 1);
    if (!made || !copy) {
        sj_free(made);
        sj_free(copy);
        return SJ_NO_MEMORY(error);
    }
    atomic_init(&made->owners, 1);
    made->name = copy;
    made->hours = (sj_hours){-1, -1};
    made->given_now = NAN;
    *instance = made;
    return SJSSP_OK;
}

sjssp_instance *sj_instance_share(const sjssp_instance *instance)
{
    sj_owners_add(&instance->owners);
    return (sjssp_instance *)instance;
}

#define FREE_NAMES(member) sj_names_free(&instance->member)
#define FREE_LIST(member) sj_free(instance->member.at)

void sjssp_instance_free(sjssp_instance *instance)
{
    if (!instance || !sj_owners_drop(&instance->owners))
        return;
    sj_cursor cursor = {0};
    for (sj_quantity *quantity; (quantity = sj_next_quantity(instance, &cursor));)
        sj_free(quantity->dist);
    for (sj_addendum *own = instance->addenda, *next; own && sj_owners_drop(&own->owners);
         own = next) {
        next = own->earlier;
        own->free(own);
    }
    sj_arena_free(&instance->derived);
    EACH_NAME_SET(FREE_NAMES);
    EACH_LIST(FREE_LIST);
    sj_free(instance->name);
    sj_free(instance);
}

static bool copy_names(sj_names *to, const sj_names *from)
{
    for (int32_t i = 0; i < from->list.count; i++)
        if (sj_names_add(to, from->list.at[i]) < 0)
            return false;
    return true;
}

#define COPY_NAMES(member) (ok = ok && copy_names(&to->member, &from->member))
#define COPY_LIST(member) (ok = ok && SJ_LIST_COPY(to->member, from->member))

static bool copy_contents(sjssp_instance *to, const sjssp_instance *from)
{
    to->dating = from->dating;
    to->hours = from->hours;
    to->given_now = from->given_now;
    to->now_is_firm = from->now_is_firm && !from->finished;
    to->addenda = from->addenda;
    to->addenda_seen = from->addenda_seen;
    to->lists_machines = from->lists_machines;
    if (to->addenda)
        sj_owners_add(&to->addenda->owners);
    bool ok = true;
    EACH_NAME_SET(COPY_NAMES);
    EACH_LIST(COPY_LIST);
    to->operations.count = to->details.count; /* which a failure may have left at 0 */
    /* Even after a failure, no quantity may be left pointing at the original's distribution. */
    sj_cursor cursor = {0};
    for (sj_quantity *quantity; (quantity = sj_next_quantity(to, &cursor));) {
        if (quantity->dist) {
            quantity->dist = ok ? sj_dist_copy(quantity->dist) : NULL;
            ok = quantity->dist != NULL;
        }
    }
    return ok;
}

sjssp_status sjssp_instance_copy(const sjssp_instance *instance, sjssp_instance **copy,
                                 sjssp_error *error)
{
    SJ_REQUIRE_OUT(copy);
    SJ_REQUIRE(instance);
    sjssp_instance *made;
    SJ_TRY(sjssp_instance_new(instance->name, &made, error));
    if (!copy_contents(made, instance)) {
        sjssp_instance_free(made);
        return SJ_NO_MEMORY(error);
    }
    *copy = made;
    return SJSSP_OK;
}

sjssp_status sj_instance_commit(sjssp_instance *instance, sjssp_instance *copy, sjssp_status status)
{
    /* Nothing shares an open instance, so both have one owner. */
    if (status == SJSSP_OK) {
        sjssp_instance old;
        memcpy(&old, instance, sizeof old);
        memcpy(instance, copy, sizeof old);
        memcpy(copy, &old, sizeof old);
    }
    sjssp_instance_free(copy);
    return status;
}

sjssp_status sj_instance_name_if_none(sjssp_instance *instance, const char *name,
                                      sjssp_error *error)
{
    if (!name || *instance->name)
        return SJSSP_OK;
    char *copy = sj_clone(name, strlen(name) + 1, 1);
    if (!copy)
        return SJ_NO_MEMORY(error);
    sj_free(instance->name);
    instance->name = copy;
    return SJSSP_OK;
}
