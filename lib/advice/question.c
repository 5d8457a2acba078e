#include "advice/question.h"

#include "base/tuned.h"

#include <stdio.h>

static bool is_simulated(const sjssp_objective *objective, const sjssp_instance *instance,
                         bool *failed)
{
    sj_arena arena = {0};
    sj_problem problem;
    sjssp_status status = sj_objective_problem(objective, instance, &arena, NULL, &problem, NULL);
    sj_arena_free(&arena);
    *failed |= status == SJSSP_ERROR_MEMORY;
    return status == SJSSP_OK && sj_problem_simulated(&problem);
}

sjssp_status sj_question_open(sj_question *q, const char *name, const sjssp_instance *instance,
                              const sjssp_objective *objective, const sjssp_config *config,
                              double default_time, sjssp_error *error)
{
    *q = (sj_question){.answer = sj_answer_new(name, instance)};
    SJ_TRY(sj_call_begin(&q->call, instance, objective, config, default_time, error));
    q->scenarios = (int32_t)sj_call_option(&q->call, SJ_SCENARIO_COUNT);
    return q->answer ? SJSSP_OK : SJ_NO_MEMORY(error);
}

static int32_t pass_progress_on(const sjssp_progress *progress, void *call)
{
    ((sj_call *)call)->stage = progress->stage;
    sj_call_overdue(call, 0, INFINITY);
    return sj_call_cancelled(call);
}

sjssp_config sj_question_config(sj_question *q, double share)
{
    sj_call *call = &q->call;
    sjssp_config config = {call->config.options, .canceller = call->config.canceller,
                           call->config.progress ? pass_progress_on : NULL, call};
    config.options.value[SJ_TARGET] = NAN;
    if (isfinite(call->deadline))
        config.options.value[SJ_TIME_LIMIT] = fmax(sj_question_until(q, share) - sj_now(), 0);
    return config;
}

sjssp_status sj_question_begin(sj_question *q, const char *name, const sjssp_schedule *plan,
                               const sjssp_instance *instance, const sjssp_objective *objective,
                               const sjssp_config *config, sjssp_error *error)
{
    sjssp_objective own;
    bool failed = false;
    bool recorded = !objective && plan->objective &&
                    sj_objective_parse(plan->objective, &own, NULL) == SJSSP_OK &&
                    is_simulated(&own, instance, &failed);
    if (!recorded)
        own = sj_planners_objective(instance);
    SJ_TRY(sj_question_open(q, name, instance, objective ? objective : &own, config,
                            SJ_QUESTION_SECONDS, error));
    sjssp_answer *answer = q->answer;
    if (failed)
        return SJ_NO_MEMORY(error);
    if (!sj_problem_simulated(&q->call.problem))
        return SJ_FAIL(
            error, SJSSP_ERROR_UNSUPPORTED,
            "objective " SJ_QUOTED
            " is a formula, so it cannot tell what a scenario costs; choose one that is simulated",
            q->call.objective.spec);
    SJ_TRY(sj_call_choose_execution(&q->call, plan, error));
    answer->style = sj_time_style_for(&answer->instance->dating, sjssp_schedule_makespan(plan), 4);
    answer->style.iso = true;
    sj_call_enter(&q->call, "simulation", NULL);
    return sj_note_edits(plan, sj_call_holds_to_plan(&q->call), &answer->notes, error);
}

sjssp_status sj_question_end(sj_question *q, sjssp_status status, sjssp_answer **answer,
                             sjssp_result **planned, sjssp_error *error)
{
    sjssp_result *none = NULL;
    planned = planned ? planned : &none;
    if (status == SJSSP_OK && sj_call_cancelled(&q->call))
        SJ_REMARK(q->answer, "the call was cancelled, so it has tried less than it would have");
    if (status == SJSSP_OK && q->answer->memory.failed)
        status = SJ_NO_MEMORY(error);
    status = sj_call_end(&q->call, status, planned, error);
    if (status == SJSSP_OK) {
        *answer = q->answer;
        return SJSSP_OK;
    }
    sjssp_answer_free(q->answer);
    sjssp_result_free(*planned);
    *planned = NULL;
    return status;
}

void sj_question_rests_on(sj_question *q, sj_series costs)
{
    q->answer->resolution = costs.weight ? 0 : fmin(0.5, 3.0 / costs.count);
    if (!costs.weight && costs.count < SJ_ROUGH_SCENARIOS)
        SJ_REMARK(q->answer, "the figures rest on only %d scenario%s; raise --time or --scenarios",
                  costs.count, sj_plural(costs.count));
}

sj_phrase sj_question_unit(const sj_question *q)
{
    const sj_problem *problem = &q->call.problem;
    const sjssp_instance *instance = problem->instance;
    const char *unit = instance->dating.unit ? sj_unit_name(instance->dating.unit) : "time unit",
               *weighted = "";
    for (int32_t job = 0; job < instance->jobs.count; job++)
        weighted =
            sjssp_instance_mean(instance, SJSSP_JOB_WEIGHT, job) != 1 ? "weighted " : weighted;
    sj_phrase out = {"in the objective's own unit"};
    if (problem->parts.count > 0 || !problem->risk->window)
        return out;
    if (problem->maximise)
        snprintf(out.text, sizeof out.text, "in the chance of meeting the deadline");
    else if (sj_problem_has(problem, SJ_LATE_JOBS))
        snprintf(out.text, sizeof out.text, "%slate jobs", weighted);
    else if (sj_problem_has(problem, SJ_MAKESPAN))
        snprintf(out.text, sizeof out.text, "%ss to the end of all work", unit);
    else if (sj_problem_has(problem, SJ_TARDINESS) || sj_problem_has(problem, SJ_COMPLETION))
        snprintf(out.text, sizeof out.text, "%s%ss %s", weighted, unit,
                 sj_problem_has(problem, SJ_TARDINESS) ? "late" : "to completion");
    return out;
}

sjssp_status sj_with_progress(const sjssp_instance *instance, const sjssp_schedule *plan,
                              sjssp_instance **shop, sjssp_error *error)
{
    sjssp_instance *copy;
    if (!isnan(instance->now) || isnan(plan->instance->now)) {
        *shop = sj_instance_share(instance);
        return SJSSP_OK;
    }
    SJ_TRY(sjssp_instance_copy(instance, &copy, error));
    return sj_instance_deliver(copy, sjssp_instance_copy_progress(copy, plan->instance, error),
                               shop, error);
}
