/* What all of a planner's questions share: the call, its objective, its time and its answer. */
#ifndef SJ_ADVICE_QUESTION_H
#define SJ_ADVICE_QUESTION_H

#include "advice/answer.h"
#include "evaluate/call.h"
#include "model/schedule.h"

typedef struct sj_question {
    sj_call call;
    sjssp_answer *answer;
    int32_t scenarios; /* the most for any one figure */
} sj_question;

/*
 * `instance` is the one that the answer is about. Whatever this returns, the question must be
 * ended, and may not be moved until then.
 */
sjssp_status sj_question_begin(sj_question *q, const char *name, const sjssp_schedule *plan,
                               const sjssp_instance *instance, const sjssp_objective *objective,
                               const sjssp_config *config, sjssp_error *error);

/* The same for a question about no plan, which takes any objective. */
sjssp_status sj_question_open(sj_question *q, const char *name, const sjssp_instance *instance,
                              const sjssp_objective *objective, const sjssp_config *config,
                              double default_time, sjssp_error *error);

/*
 * A config for a call within the question, with a share of the time that is left. It has no starts
 * and no target, and its progress is the question's own.
 */
sjssp_config sj_question_config(sj_question *q, double share);

/* Hand over the answer, or free it. `planned` is optional, and is freed with it. */
sjssp_status sj_question_end(sj_question *q, sjssp_status status, sjssp_answer **answer,
                             sjssp_result **planned, sjssp_error *error);

/* The time at which a share of what is left of the limit has passed. */
static inline double sj_question_until(const sj_question *q, double share)
{
    double now = sj_now();
    return isinf(q->call.deadline) ? INFINITY : now + share * fmax(q->call.deadline - now, 0);
}

static inline bool sj_question_is_over(sj_question *q)
{
    return sj_call_overdue(&q->call, 0, q->call.deadline);
}

/* Say on how many scenarios the answer's chances rest. */
void sj_question_rests_on(sj_question *q, sj_series costs);

/* What the objective's value counts, such as "weighted minutes late". */
sj_phrase sj_question_unit(const sj_question *q);

/* Share an instance, or if it has no progress and the plan has, make a copy with that. */
sjssp_status sj_with_progress(const sjssp_instance *instance, const sjssp_schedule *plan,
                              sjssp_instance **shop, sjssp_error *error);

static inline double sj_due_of(const sjssp_instance *instance, int32_t job)
{
    double due = sjssp_instance_mean(instance, SJSSP_JOB_DUE, job);
    return isfinite(due) ? due : NAN;
}

/* Whether a job is neither cancelled nor finished. */
static inline bool sj_job_is_open(const sjssp_instance *instance, int32_t job)
{
    return instance->operations.at[sj_last_operation(instance, job)].state < SJSSP_STATE_FINISHED &&
           !instance->jobs.at[job].cancelled;
}

#endif
