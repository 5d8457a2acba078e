/* The reports that a shop with resources, or with further rules for its steps, needs as well. */
#include "lagrangian/attendance.h"
#include "model/assignment.h"
#include "model/field.h"
#include "solve/policy/policy.h"

#define OPERATION(op) sj_place(history->instance, SJ_OPERATION, op).text
#define TIME(time) sj_number_text(time).text

static sjssp_status resume(sj_history *history, sj_report report, int32_t mode, sjssp_error *error)
{
    sj_range units = sj_units_of(history->instance, mode);
    const sj_work_record *work = &history->operations[report.op];
    bool runs = work->mode == mode && isnan(work->end);
    int32_t number = report.unit == -1 && units.count == 1 ? 0 : report.unit;
    int32_t named = sj_within(number, units.count) ? units.first + number : -1;
    /* A setup that was made ahead goes on, even if its operation has begun on another unit. */
    bool sets_up = named >= 0 && history->running[named] < 0 && history->setups[named].mode == mode;
    int32_t unit = sets_up ? named : runs ? sj_work_unit(history, work) : -1;
    if (!history->stints || unit < 0)
        return SJ_BAD_INPUT(error,
                            "%s cannot be taken up again, since neither it nor its setup is under "
                            "way there with resources",
                            OPERATION(report.op));
    if (report.start < history->stints[unit].time) /* a later report has overtaken it */
        return SJSSP_OK;
    sj_history_attend(history, unit, report.start, sj_history_done(history, unit, report.start),
                      *report.crew);
    return sj_report_accept(history, &history->stints[unit].time, report.start);
}

static sjssp_status read_crew(const sjssp_instance *instance, const sjssp_advice *advice,
                              sj_crew *crew, sjssp_error *error)
{
    for (int32_t k = 0; k < SJSSP_MOST_NEEDS; k++) {
        if (advice->resources[k] == -1)
            continue;
        SJ_TRY(sj_check_index("sjssp_policy_report_action", instance, SJ_RESOURCE,
                              advice->resources[k], error));
        SJ_TRY(sj_assign_resource(instance, advice->mode, crew->at, k,
                                  sjssp_instance_resource_name(instance, advice->resources[k]),
                                  advice->resource_units[k], error));
    }
    return SJSSP_OK;
}

sjssp_status sjssp_policy_report_action(sjssp_policy *policy, double time,
                                        const sjssp_advice *advice, sjssp_error *error)
{
    SJ_REQUIRE(policy);
    SJ_TRY(sj_check_advice(__func__, advice, error));
    const sjssp_instance *instance = policy->instance;
    sj_history *history = &policy->history;
    if (advice->action == SJSSP_ACTION_WAIT)
        return SJSSP_OK;
    if (!sj_within(advice->action, SJSSP_ACTION_RESUME + 1))
        return SJ_BAD_ARGUMENT(error, "%s: there is no action %d", __func__, advice->action);
    SJ_REQUIRE_INDEX(SJ_MODE, advice->mode);
    const sj_mode *mode = &instance->modes.at[advice->mode];
    if (advice->operation != mode->operation || advice->machine != mode->machine)
        return SJ_BAD_ARGUMENT(
            error, "%s: mode %d is that of operation %d on machine %d, not of %d on %d", __func__,
            advice->mode, mode->operation, mode->machine, advice->operation, advice->machine);
    sj_crew crew = SJ_NO_CREW;
    SJ_TRY(read_crew(instance, advice, &crew, error));
    sj_report report = {advice->operation,
                        advice->machine,
                        advice->unit,
                        time,
                        NAN,
                        sj_mode_index(instance, advice->mode),
                        &crew};
    if (advice->action != SJSSP_ACTION_RESUME)
        return (advice->action == SJSSP_ACTION_START ? sj_report_work
                                                     : sj_report_setup)(history, report, error);
    SJ_TRY_AT(sj_check_size("the time", time, error), "%s", OPERATION(advice->operation));
    return resume(history, report, advice->mode, error);
}

/* A second report may only repeat the first. */
static sjssp_status accept_once(sj_history *history, int32_t op, double *record, double time,
                                sjssp_error *error)
{
    if (!isnan(*record) && *record != time)
        return SJ_BAD_INPUT(error, "%s: that was reported already, for %s", OPERATION(op),
                            TIME(*record));
    return sj_report_accept(history, record, time);
}

static sjssp_status report_release(sj_history *history, int32_t op, double time, sjssp_error *error)
{
    if (!sj_field_is_set(history->instance, SJSSP_OPERATION_RELEASE, op))
        return SJ_BAD_INPUT(error, "%s has no \"release\" of its own", OPERATION(op));
    int32_t variate = history->instance->network.steps[op].release;
    bool uncertain = variate >= 0 && history->instance->variates.dist[variate];
    return uncertain ? accept_once(history, op, &history->steps[op].release, time, error)
                     : SJSSP_OK;
}

static sjssp_status report_skip(sj_history *history, int32_t op, double time, sjssp_error *error)
{
    const sjssp_instance *instance = history->instance;
    const sj_step_rules *steps = instance->network.steps;
    const sj_work_record *work = &history->operations[op];
    if (work->skipped)
        return SJSSP_OK;
    if (!isnan(work->start) || !steps || !steps[op].unforeseen)
        return SJ_BAD_INPUT(error, "%s cannot be skipped, since it %s", OPERATION(op),
                            isnan(work->start) ? "has no \"probability\" of its own below 1"
                                               : "has started");
    if (isnan(work[-1].end))
        return SJ_BAD_INPUT(error,
                            "%s cannot be skipped, since the operation before it has not ended",
                            OPERATION(op));
    int32_t last = sj_last_operation(instance, instance->operations.at[op].job);
    for (int32_t step = op; step <= last && steps[step].needed == steps[op].needed; step++)
        sj_history_skip(history, step);
    return sj_report_accept(history, &(double){0}, fmin(time, work->end));
}

static sjssp_status require_started(const sj_history *history, int32_t op, double time,
                                    sjssp_error *error)
{
    const sj_work_record *work = &history->operations[op];
    if (isnan(work->start) || work->skipped || sj_exceeds(work->start, time))
        return SJ_BAD_INPUT(error, "%s had not started by %s", OPERATION(op), TIME(time));
    return SJSSP_OK;
}

static sjssp_status report_transfer(sj_history *history, int32_t op, double time,
                                    sjssp_error *error)
{
    if (!sj_field_is_set(history->instance, SJSSP_OPERATION_TRANSFER, op))
        return SJ_BAD_INPUT(error, "%s has no \"transfer\"", OPERATION(op));
    SJ_TRY(require_started(history, op, time, error));
    return history->instance->network.steps[op].transfer < 1
               ? accept_once(history, op, &history->steps[op].transfer, time, error)
               : SJSSP_OK;
}

static sjssp_status report_starved(sj_history *history, int32_t op, double time, sjssp_error *error)
{
    const sj_work_record *work = &history->operations[op];
    SJ_TRY(require_started(history, op, time, error));
    if (!sj_has(history->instance, SJ_TRANSFERS))
        return SJ_BAD_INPUT(error, "%s cannot be starved, since no step has a \"transfer\"",
                            OPERATION(op));
    sj_stint *stint = isnan(work->end) ? &history->stints[sj_work_unit(history, work)] : NULL;
    if (!stint || isinf(stint->done))
        return SJSSP_OK;
    *stint = (sj_stint){time, INFINITY, SJ_NO_CREW};
    return sj_report_accept(history, &stint->time, time);
}

sjssp_status sjssp_policy_report_event(sjssp_policy *policy, double time, int32_t operation,
                                       sjssp_event event, sjssp_error *error)
{
    static sjssp_status (*const reports[])(sj_history *, int32_t, double, sjssp_error *) = {
        [SJSSP_EVENT_RELEASE] = report_release,
        [SJSSP_EVENT_SKIP] = report_skip,
        [SJSSP_EVENT_TRANSFER] = report_transfer,
        [SJSSP_EVENT_STARVED] = report_starved};
    SJ_REQUIRE(policy);
    sj_history *history = &policy->history;
    SJ_TRY(sj_check_index(__func__, policy->instance, SJ_OPERATION, operation, error));
    if (!sj_within(event, SJ_COUNT(reports)))
        return SJ_BAD_ARGUMENT(error, "%s: there is no event %d", __func__, event);
    SJ_TRY_AT(sj_check_size("the time", time, error), "%s", OPERATION(operation));
    return reports[event](history, operation, time, error);
}
