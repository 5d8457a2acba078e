#include "model/schedule.h"

#include "model/assignment.h"
#include "model/listing.h"
#include "model/progress.h"

#include <string.h>

const char *const sj_optimality_names[] = {"feasible", "optimal-for-sample", "optimal", NULL};

const char *const sj_execution_names[] = {"fixed", "flexible", NULL};

const char *sjssp_optimality_name(sjssp_optimality optimality)
{
    return SJ_NAME_AT(sj_optimality_names, optimality);
}

sjssp_status sj_schedule_blank(const sjssp_instance *instance, sjssp_schedule **schedule,
                               sjssp_error *error)
{
    sjssp_schedule *made = sj_alloc(1, sizeof *made);
    if (!made)
        return SJ_NO_MEMORY(error);
    atomic_init(&made->owners, 1);
    made->instance = sj_instance_share(instance);
    made->plan = sj_plan_new(&made->memory, instance);
    made->start = SJ_ARRAY(&made->memory, double, made->plan.count);
    made->end = SJ_ARRAY(&made->memory, double, made->plan.count);
    made->value = made->standard_error = made->bound = NAN;
    return sj_schedule_deliver(made, made->memory.failed ? SJ_NO_MEMORY(error) : SJSSP_OK,
                               schedule);
}

sjssp_status sj_schedule_name_objective(sjssp_schedule *schedule, const char *spec,
                                        sjssp_error *error)
{
    const char *copy = sj_arena_copy(&schedule->memory, spec, strlen(spec) + 1);
    if (!copy)
        return SJ_NO_MEMORY(error);
    schedule->objective = copy;
    return SJSSP_OK;
}

sjssp_status sj_schedule_deliver(sjssp_schedule *built, sjssp_status status, sjssp_schedule **out)
{
    if (status == SJSSP_OK)
        *out = built;
    else
        sjssp_schedule_free(built);
    return status;
}

sjssp_schedule *sj_schedule_share(const sjssp_schedule *schedule)
{
    sj_owners_add(&schedule->owners);
    return (sjssp_schedule *)schedule;
}

void sjssp_schedule_free(sjssp_schedule *schedule)
{
    if (!schedule || !sj_owners_drop(&schedule->owners))
        return;
    sjssp_instance_free(schedule->instance);
    sj_run_log_free(schedule->log);
    sj_arena_free(&schedule->memory);
    sj_free(schedule);
}

/* What no longer fits is passed over if the list may be out of date. */
static sjssp_status match_resources(const sjssp_schedule *schedule, int32_t op,
                                    const sj_listing *listing, int32_t matched, sjssp_error *error)
{
    const sjssp_instance *own = schedule->instance, *instance = listing->instance;
    sj_plan *plan = listing->plan;
    sjssp_status status = SJSSP_OK;
    error = listing->fresh ? NULL : error;
    if (sj_pinned(&own->pins, op) || sj_pinned(&instance->pins, matched))
        return SJSSP_OK;
    if (sj_shares_machine(instance, plan->mode[matched]))
        status = sj_assign_mode(instance, plan, matched,
                                sj_mode_index(own, schedule->plan.mode[op]), error);
    if (status == SJSSP_OK)
        status = sj_carry_crew(own, sj_crew_of(&schedule->plan, op), instance, plan->mode[matched],
                               sj_crew_of(plan, matched), error);
    return listing->fresh ? SJSSP_OK : status;
}

static sjssp_status match(const sjssp_schedule *schedule, sj_listing listing, double *starts,
                          sjssp_error *error)
{
    const sjssp_instance *own = schedule->instance;
    for (int32_t i = 0; i < schedule->plan.count; i++) {
        int32_t op = schedule->plan.order[i], matched;
        bool unplanned = (schedule->fresh && schedule->fresh[op]) ||
                         own->operations.at[op].state == SJSSP_STATE_CANCELLED;
        if (listing.fresh && unplanned)
            continue;
        const char *name = sjssp_instance_job_name(own, own->operations.at[op].job);
        int32_t job = sjssp_instance_find_job(listing.instance, name),
                index = sjssp_instance_operation_index(own, op);
        if (listing.fresh && job >= 0)
            index = sj_index_of_step(listing.instance, job, sj_step_of(own, op), index);
        SJ_TRY(sj_listing_add_named(
            &listing, name, index,
            sjssp_instance_machine_name(own, sjssp_schedule_machine(schedule, op)),
            sjssp_schedule_unit(schedule, op), &matched, error));
        if (matched < 0)
            continue;
        starts[matched] =
            sj_time_from(&listing.instance->dating, &own->dating, schedule->start[op]);
        if (listing.plan->not_before && sj_not_before(&schedule->plan, op) > 0 &&
            !sj_pinned(&listing.instance->pins, matched))
            listing.plan->not_before[matched] =
                fmax(0, sj_time_from(&listing.instance->dating, &own->dating,
                                     schedule->plan.not_before[op]));
        SJ_TRY(match_resources(schedule, op, &listing, matched, error));
    }
    return sj_listing_end(&listing, false, error);
}

sjssp_status sj_schedule_plan(const sjssp_schedule *schedule, const sjssp_instance *instance,
                              sj_plan *plan, double *starts, bool *fresh, sjssp_error *error)
{
    if (schedule->instance == instance && !fresh) {
        sj_plan_copy(plan, &schedule->plan);
        sj_plan_pin(plan, &instance->pins);
        memcpy(starts, schedule->start, (size_t)plan->count * sizeof *starts);
    } else {
        SJ_TRY(match(schedule, sj_listing_begin(instance, plan, fresh), starts, error));
    }
    sj_progress_clear_starts(instance, starts);
    return SJSSP_OK;
}

const sjssp_instance *sjssp_schedule_instance(const sjssp_schedule *schedule)
{
    return schedule ? schedule->instance : NULL;
}

static bool has(const sjssp_schedule *schedule, int32_t index)
{
    return schedule && sj_within(index, schedule->plan.count);
}

int32_t sjssp_schedule_operation(const sjssp_schedule *schedule, int32_t position)
{
    return has(schedule, position) ? schedule->plan.order[position] : -1;
}

int32_t sjssp_schedule_machine(const sjssp_schedule *schedule, int32_t operation)
{
    if (!has(schedule, operation))
        return -1;
    return schedule->instance->modes.at[schedule->plan.mode[operation]].machine;
}

int32_t sjssp_schedule_unit(const sjssp_schedule *schedule, int32_t operation)
{
    if (!has(schedule, operation))
        return -1;
    return sj_plan_unit_number(schedule->instance, &schedule->plan, operation);
}

sjssp_status sjssp_schedule_arrays(const sjssp_schedule *schedule, int32_t *operations,
                                   int32_t *machines, int32_t *units, double *starts, double *ends,
                                   int32_t count, sjssp_error *error)
{
    SJ_REQUIRE(schedule);
    if (count != schedule->plan.count)
        return SJ_BAD_ARGUMENT(error, "%s: room for %d of %d operations", __func__, count,
                               schedule->plan.count);
    for (int32_t i = 0; i < count; i++) {
        if (operations)
            operations[i] = schedule->plan.order[i];
        if (machines)
            machines[i] = sjssp_schedule_machine(schedule, i);
        if (units)
            units[i] = sjssp_schedule_unit(schedule, i);
    }
    if (starts)
        memcpy(starts, schedule->start, (size_t)count * sizeof *starts);
    if (ends)
        memcpy(ends, schedule->end, (size_t)count * sizeof *ends);
    return SJSSP_OK;
}

int32_t sjssp_schedule_mode(const sjssp_schedule *schedule, int32_t operation)
{
    return has(schedule, operation) ? schedule->plan.mode[operation] : -1;
}

static int32_t give_holder(const sjssp_instance *instance, int32_t holder, int32_t *unit)
{
    SJ_GIVE(unit, sj_resource_unit_number(instance, holder));
    return instance->network.resources->units[holder].resource;
}

int32_t sjssp_schedule_resource(const sjssp_schedule *schedule, int32_t operation, int32_t need,
                                int32_t *unit)
{
    if (!has(schedule, operation) || !sj_within(need, schedule->plan.crew_size))
        return -1;
    int32_t holder = sj_crew_of(&schedule->plan, operation)[need];
    return holder < 0 ? -1 : give_holder(schedule->instance, holder, unit);
}

int32_t sjssp_schedule_hold(const sjssp_schedule *schedule, int32_t operation, int32_t position,
                            int32_t *need, int32_t *unit, double *start, double *end)
{
    for (int part = 0; part < 2 && has(schedule, operation) && schedule->log && position >= 0;
         part++) {
        SJ_FOR_HOLDS (hold, schedule->log, sj_holds_of(schedule->log, operation, part)) {
            if (position-- > 0)
                continue;
            SJ_GIVE(need, hold->need);
            SJ_GIVE(start, hold->time.start);
            SJ_GIVE(end, hold->time.end);
            return give_holder(schedule->instance, hold->holder, unit);
        }
    }
    return -1;
}

void sj_schedule_put_attendants(const sjssp_schedule *schedule, int32_t op, const char *joint,
                                sj_buffer *names)
{
    sj_crew latest = SJ_NO_CREW;
    for (int part = 0; schedule->log && part < 2; part++) {
        SJ_FOR_HOLDS (hold, schedule->log, sj_holds_of(schedule->log, op, part)) {
            if (latest.at[hold->need] == hold->holder)
                continue;
            latest.at[hold->need] = hold->holder;
            sj_buffer_put(names, names->size > 0 ? joint : "");
            sj_buffer_put(names, sj_holder_name(schedule->instance, hold->holder));
        }
    }
}

double sjssp_schedule_start(const sjssp_schedule *schedule, int32_t operation)
{
    return has(schedule, operation) ? schedule->start[operation] : NAN;
}

double sjssp_schedule_end(const sjssp_schedule *schedule, int32_t operation)
{
    return has(schedule, operation) ? schedule->end[operation] : NAN;
}

double sjssp_schedule_not_before(const sjssp_schedule *schedule, int32_t operation)
{
    if (!has(schedule, operation))
        return NAN;
    const sj_priorities *own = schedule->priorities;
    return own && own->holds_back ? own->earliest[operation]
                                  : sj_not_before(&schedule->plan, operation);
}

double sjssp_schedule_makespan(const sjssp_schedule *schedule)
{
    double latest = schedule ? 0 : NAN;
    for (int32_t op = 0; has(schedule, op); op++)
        latest = fmax(latest, schedule->end[op]);
    return latest;
}

const char *sjssp_schedule_execution(const sjssp_schedule *schedule)
{
    return schedule ? sj_execution_names[schedule->flexible] : NULL;
}

const char *sjssp_schedule_objective(const sjssp_schedule *schedule)
{
    return schedule ? schedule->objective : NULL;
}

double sjssp_schedule_value(const sjssp_schedule *schedule)
{
    return schedule ? schedule->value : NAN;
}

double sjssp_schedule_standard_error(const sjssp_schedule *schedule)
{
    return schedule ? schedule->standard_error : NAN;
}

double sjssp_schedule_bound(const sjssp_schedule *schedule)
{
    return schedule ? schedule->bound : NAN;
}

sjssp_optimality sjssp_schedule_optimality(const sjssp_schedule *schedule)
{
    return schedule ? schedule->optimality : -1;
}
