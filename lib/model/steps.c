#include "model/steps.h"

#include "base/heap.h"
#include "model/downtime.h"
#include "model/progress.h"

enum { UNITS_TRIED = 64 }; /* for an appointment */

static sjssp_status check_step(const sjssp_instance *instance, int32_t op, sjssp_error *error)
{
    const sj_detail *detail = &instance->details.at[op];
    if (sjssp_instance_operation_index(instance, op) == 0 && detail->probability < 1)
        return SJ_BAD_INPUT(
            error, "%s is its job's first, so it can have no \"probability\"; give that to the job",
            sj_place(instance, SJ_OPERATION, op).text);
    int32_t modes = instance->operations.at[op].modes.count;
    if (!isnan(detail->pinned) && modes > 1 && !sj_has_begun(detail))
        return SJ_BAD_INPUT(error, "%s is \"pinned\", so it must have one mode, not %d",
                            sj_place(instance, SJ_OPERATION, op).text, modes);
    return SJSSP_OK;
}

static sjssp_status check_machine(const sjssp_instance *instance, int32_t machine,
                                  sjssp_error *error)
{
    if (isinf(instance->machines.at[machine].breakdown_interval) &&
        sj_field_is_set(instance, SJSSP_MACHINE_REPAIR, machine))
        return SJ_BAD_INPUT(error, "%s has a \"repair\", but no interval between its breakdowns",
                            sj_place(instance, SJ_MACHINE, machine).text);
    return SJSSP_OK;
}

sjssp_status sj_steps_begin(sjssp_instance *instance, sjssp_error *error)
{
    instance->network.steps = NULL;
    if (!sj_has_further_rules(instance))
        return SJSSP_OK;
    sj_step_rules *steps = SJ_ARRAY(&instance->derived, sj_step_rules, instance->operations.count);
    if (!steps)
        return SJ_NO_MEMORY(error);
    for (int32_t machine = 0; machine < instance->machines.count; machine++)
        SJ_TRY(check_machine(instance, machine, error));
    for (int32_t op = 0; op < instance->operations.count; op++) {
        const sj_detail *own = &instance->details.at[op];
        SJ_TRY(check_step(instance, op, error));
        bool passes_on = op < sj_last_operation(instance, instance->operations.at[op].job) &&
                         isnan(own[1].probability);
        double transfer = passes_on ? own->transfer : 1;
        steps[op] = (sj_step_rules){own->size,
                                    transfer == 1 && sj_is_sent_ahead(instance, op) ? 0 : transfer,
                                    .appointment = NAN,
                                    .release = -1,
                                    .needed = -1,
                                    .unit = -1,
                                    .unbroken = own->unbroken > 0};
    }
    instance->network.steps = steps;
    return SJSSP_OK;
}

/* Take the unit on which it could start first, given `free`, the ends of earlier appointments. */
static void keep_unit(const sjssp_instance *instance, int32_t op, double *free)
{
    sj_step_rules *rules = &instance->network.steps[op];
    int32_t mode = instance->operations.at[op].modes.first;
    sj_range units = sj_units_of(instance, mode);
    sj_interval best = {INFINITY};
    for (int32_t unit = units.first; unit < units.first + SJ_MIN(units.count, UNITS_TRIED);
         unit++) {
        sj_interval time =
            sj_work(instance, instance->units[unit].calendar, fmax(free[unit], rules->appointment),
                    sj_mean_duration(instance, mode));
        if (time.start < best.start) {
            best = time;
            rules->unit = unit;
        }
    }
    free[rules->unit] = best.end;
}

sjssp_status sj_steps_end(sjssp_instance *instance, sjssp_error *error)
{
    sj_network *network = &instance->network;
    sj_arena temporary = {0};
    sj_heap heap = {SJ_RAW_ARRAY(&temporary, sj_keyed, instance->operations.count)};
    double *free = SJ_ARRAY(&temporary, double, instance->unit_count);
    for (int32_t op = 0; !temporary.failed && op < instance->operations.count; op++) {
        double time = instance->details.at[op].pinned;
        if (!isnan(time) && instance->operations.at[op].state == SJSSP_STATE_PLANNED &&
            !sj_is_paused(&instance->details.at[op]))
            sj_heap_push(&heap, network->steps[op].appointment = time, op);
    }
    network->appointments = SJ_ARRAY(&instance->derived, int32_t, heap.count);
    bool failed = temporary.failed || instance->derived.failed;
    while (!failed && heap.count > 0) {
        int32_t op = network->appointments[network->appointment_count++] =
            sj_heap_pop(&heap).number;
        keep_unit(instance, op, free);
    }
    sj_arena_free(&temporary);
    return failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
