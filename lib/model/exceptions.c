/* Adding dated exceptions to the weekly hours: downtime and overtime. */
#include "model/build.h"
#include "model/progress.h"

static sjssp_status check_interval(double from, double to, sjssp_error *error)
{
    SJ_TRY(sj_check_size("its start", from, error));
    SJ_TRY(sj_check_size("its end", to, error));
    if (to < from)
        return SJ_BAD_INPUT(error, "it ends at %s, before it starts at %s", sj_number_text(to).text,
                            sj_number_text(from).text);
    return SJSSP_OK;
}

static sjssp_status check_new(const char *what, sj_interval time, int32_t count, bool reserved,
                              sjssp_error *error)
{
    SJ_TRY(check_interval(time.start, time.end, error));
    return sj_check_capacity(what, count, reserved, error);
}

#define CHECK_NEW(what, list)                                                                      \
    check_new(what, (sj_interval){from, to}, instance->list.count, SJ_RESERVE(instance->list),     \
              error)

sjssp_status sjssp_instance_add_downtime(sjssp_instance *instance, int32_t machine, double from,
                                         double to, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_MACHINE, machine);
    SJ_TRY_AT(CHECK_NEW("downtime", downtimes), "%s, downtime",
              sj_place(instance, SJ_MACHINE, machine).text);
    SJ_PUSH(instance->downtimes) = (sj_downtime){machine, from, to};
    return SJSSP_OK;
}

static sjssp_status check_owner(const char *function, const sjssp_instance *instance,
                                sjssp_owner owner, int32_t index, sjssp_error *error)
{
    if (owner != SJ_MACHINE && owner != SJ_RESOURCE)
        return SJ_BAD_ARGUMENT(error, "%s: the owner is %d, but must be a machine or a resource",
                               function, owner);
    return sj_check_index(function, instance, (sj_owner)owner, index, error);
}

sjssp_status sjssp_instance_add_unit_downtime(sjssp_instance *instance, sjssp_owner owner,
                                              int32_t index, int32_t unit, double from, double to,
                                              sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_TRY(check_owner(__func__, instance, owner, index, error));
    if (unit < SJSSP_ALL_UNITS)
        return SJ_BAD_ARGUMENT(error, "%s: there is no unit %d", __func__, unit);
    if (owner == SJ_MACHINE && unit == SJSSP_ALL_UNITS)
        return sjssp_instance_add_downtime(instance, index, from, to, error);
    SJ_TRY_AT(CHECK_NEW("downtime", unit_downtimes), "%s, downtime",
              sj_place(instance, (sj_owner)owner, index).text);
    SJ_PUSH(instance->unit_downtimes) = (sj_exception){owner, index, unit, from, to};
    return SJSSP_OK;
}

sjssp_status sjssp_instance_report_downtime(sjssp_instance *instance, sjssp_owner owner,
                                            int32_t index, int32_t unit, double from, double to,
                                            sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_TRY(check_owner(__func__, instance, owner, index, error));
    sj_exception old;
    int32_t position = 0;
    bool corrects = false, whole = owner == SJ_MACHINE && unit == SJSSP_ALL_UNITS;
    while (!corrects && sj_next_reported_downtime(instance, &position, &old))
        corrects = old.owner == owner && old.index == index && old.unit == unit && old.from == from;
    SJ_TRY(sjssp_instance_add_unit_downtime(instance, owner, index, unit, from, to, error));
    if (whole) {
        instance->downtimes.count -= corrects;
        instance->downtimes.at[(corrects ? position : instance->downtimes.count) - 1] =
            (sj_downtime){index, from, to, true};
    } else {
        instance->unit_downtimes.count -= corrects;
        position = corrects ? position - instance->downtimes.count : instance->unit_downtimes.count;
        instance->unit_downtimes.at[position - 1] =
            (sj_exception){owner, index, unit, from, to, true};
    }
    return SJSSP_OK;
}

sjssp_status sjssp_instance_add_overtime(sjssp_instance *instance, sjssp_owner owner, int32_t index,
                                         double from, double to, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    bool whole_shop = owner == SJ_MACHINE && index == SJSSP_WHOLE_SHOP;
    if (!whole_shop)
        SJ_TRY(check_owner(__func__, instance, owner, index, error));
    SJ_TRY_AT(CHECK_NEW("overtime", overtimes), "%s, overtime",
              whole_shop ? "calendar" : sj_place(instance, (sj_owner)owner, index).text);
    SJ_PUSH(instance->overtimes) = (sj_exception){owner, index, SJSSP_ALL_UNITS, from, to};
    return SJSSP_OK;
}

static sjssp_owner give(const sj_exception *entry, int32_t *index, double *from, double *to)
{
    SJ_GIVE(index, entry->index);
    SJ_GIVE(from, entry->from);
    SJ_GIVE(to, entry->to);
    return entry->owner;
}

sjssp_owner sjssp_instance_overtime(const sjssp_instance *instance, int32_t position,
                                    int32_t *index, double *from, double *to)
{
    if (!instance || !sj_within(position, instance->overtimes.count))
        return -1;
    return give(&instance->overtimes.at[position], index, from, to);
}

sjssp_owner sjssp_instance_unit_downtime(const sjssp_instance *instance, int32_t position,
                                         int32_t *index, int32_t *unit, double *from, double *to)
{
    if (!instance || !sj_within(position, instance->unit_downtimes.count))
        return -1;
    SJ_GIVE(unit, instance->unit_downtimes.at[position].unit);
    return give(&instance->unit_downtimes.at[position], index, from, to);
}
