#include "io/rerouting.h"

#include "model/build.h"
#include "model/progress.h"

static bool is_numbered(const sjssp_instance *instance, int32_t job)
{
    const sj_job *own = &instance->jobs.at[job];
    return own->has_steps || !isnan(instance->details.at[own->operations.first].step);
}

/*
 * A row must name a machine. A fresh export leaves out finished steps, so one that is finished and
 * comes before all others is not added. Nor is a step that may only be numbered in another way.
 */
static bool is_unplanned(const sj_entry *e, sj_reporting how, const sjssp_instance *instance,
                         int32_t job)
{
    sj_range steps = instance->jobs.at[job].operations;
    int32_t op;
    if (!e->machine || steps.count == 0 || !sj_reports_work(e, how) ||
        (how.stated_only && !e->unplanned))
        return false;
    if (isnan(e->step))
        return e->index < 0 && sj_entry_matches(e, instance, job, &op) == 0 &&
               (!e->operation ||
                sj_entry_matches(&(sj_entry){.operation = e->operation}, instance, job, &op) == 0 ||
                !sjssp_instance_operation_name(instance, op));
    if (sj_index_of_step(instance, job, e->step, -1) >= 0)
        return false;
    bool over = e->state < 0 ? !isnan(e->end) : e->state == SJSSP_STATE_FINISHED;
    if (e->unplanned)
        return true;
    if (over && how.plan && e->step < sj_step_of(instance, steps.first))
        return false;
    return is_numbered(instance, job) ||
           (e->index < 0 && sj_entry_matches(e, instance, job, &op) == 0);
}

/* Nothing is known of its length, so it is exponential with the mean of the job's planned steps. */
static sjssp_status add_step(const sj_entry *e, sjssp_instance *instance, int32_t job,
                             sjssp_error *error)
{
    sj_range steps = instance->jobs.at[job].operations;
    double mean = 0, planned = 0, last = 0;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        sj_detail *own = &instance->details.at[op];
        last = fmax(last, own->step = sj_step_of(instance, op));
        mean += own->unplanned ? 0
                               : sjssp_instance_mean(instance, SJSSP_MODE_DURATION,
                                                     instance->operations.at[op].modes.first);
        planned += !own->unplanned;
    }
    int32_t op;
    mean /= fmax(planned, 1);
    SJ_TRY(sjssp_instance_add_operation(instance, job, e->machine, 0, &op, error));
    SJ_TRY(sjssp_instance_set_number(instance, SJSSP_OPERATION_STEP, op,
                                     isnan(e->step) ? last + 1 : e->step, error));
    SJ_TRY(sjssp_instance_set_operation_name(instance, op, e->operation, error));
    if (mean > 0)
        SJ_TRY(sjssp_instance_set_distribution(instance, SJSSP_OPERATION_DURATION, op,
                                               "exponential", &mean, 1, error));
    instance->details.at[op].unplanned = true;
    bool open = e->state < 0 ? isnan(e->end) : e->state != SJSSP_STATE_FINISHED;
    if (!e->unplanned)
        SJ_NOTE(instance, "%s on " SJ_QUOTED " is not in the routing; it is taken as told%s",
                sj_place(instance, SJ_OPERATION, op).text, e->machine,
                open && isnan(e->remaining)
                    ? ", and later steps wait for it. With no \"remaining\" time, it may take as "
                      "long as a usual step of its job"
                : open ? ", and later steps wait for it"
                       : "");
    for (; op > steps.first && sj_step_of(instance, op - 1) > e->step; op--)
        sj_move_up(instance, op);
    return SJSSP_OK;
}

sjssp_status sj_add_unplanned_steps(sj_entries *entries, sj_reporting how, sjssp_instance *instance,
                                    sjssp_error *error)
{
    size_t added = 0;
    for (const sj_entry *e = entries->list.at; e != SJ_END(entries->list); e++) {
        int32_t job = sjssp_instance_find_job(instance, e->job);
        if (job < 0 || !is_unplanned(e, how, instance, job))
            continue;
        SJ_TRY(sj_check_limit("booked steps that are not in their routings", ++added,
                              SJ_MOST_UNPLANNED, error));
        SJ_TRY_AT(add_step(e, instance, job, error), "%s", sj_entry_place(entries, e).text);
    }
    return SJSSP_OK;
}

static bool has_overtaken(const sjssp_instance *instance, int32_t op)
{
    const sj_detail *own = &instance->details.at[op];
    return !isnan(own->end) && sj_has_begun(own - 1) && isnan(own[-1].end);
}

static bool came_sooner(const sjssp_instance *instance, int32_t op)
{
    const sj_detail *own = &instance->details.at[op];
    return own->unplanned && sj_has_begun(own) && !own[-1].skipped &&
           (!sj_has_begun(own - 1) ||
            (isnan(own[-1].end) >= isnan(own->end) &&
             sj_booking_at(instance, op - 1, 0).start > sj_booking_at(instance, op, 0).start));
}

sjssp_status sj_reorder_steps(sjssp_instance *instance, sjssp_error *error)
{
    for (int32_t next = 1; next < instance->operations.count; next++) {
        int32_t first = instance->jobs.at[instance->operations.at[next].job].operations.first;
        for (int32_t op = next;
             op > first && (has_overtaken(instance, op) || came_sooner(instance, op)); op--) {
            if (has_overtaken(instance, op))
                SJ_NOTE(
                    instance,
                    "%s has ended before step %s, which is ahead of it; later steps wait for both",
                    sj_place(instance, SJ_OPERATION, op).text,
                    sj_number_text(sj_step_of(instance, op - 1)).text);
            instance->details.at[op].probability = NAN;
            sj_move_up(instance, op);
        }
    }
    return SJSSP_OK;
}
