/* The calls of schedule.h, solve.h, result.h, evaluator.h and policy.h, and replanning. */
#include "host/sequences/arguments.h"

static size_t entries(int lists)
{
    return array_length() > 0 ? (size_t)array_length() * (size_t)lists : 0;
}

/* The jobs' operations, shuffled into each other. That has no cycle, unless jobs wait for jobs. */
static void shuffle(int32_t *order, int32_t count)
{
    for (int32_t op = 0; op < count; op++) {
        int32_t at = op, own = sjssp_instance_operation_job(step.shop, op);
        bool begun = sjssp_instance_operation_state(step.shop, op) != SJSSP_STATE_PLANNED;
        for (; at > 0 && sjssp_instance_operation_job(step.shop, order[at - 1]) != own; at--) {
            if (!begun && roll(3) == 0)
                break;
            order[at] = order[at - 1];
        }
        order[at] = op;
    }
}

typedef enum column { ORDER, MACHINES, UNITS } column;

static const int32_t *lists_of(column wanted, int lists)
{
    size_t size = entries(lists);
    if (wanted == ORDER ? slip() : roll(wanted == UNITS ? 2 : 4) == 0)
        return NULL;
    int32_t *all = scratch(size * sizeof *all), count = array_length();
    for (size_t i = 0; i < size; i++) {
        int32_t op = (int32_t)(i % (size_t)count);
        if (wanted != ORDER)
            all[i] = wanted == MACHINES ? machine_for(op) : roll(20) == 0;
        else if (op == 0)
            shuffle(all + i, count);
    }
    if (size > 0 && slip()) {
        int32_t *wrong = &all[roll((int)size)], other = roll((int)size);
        if (roll(2)) {
            *wrong = ONE_OF(int32_t, -1, count, 0, INT32_MIN, INT32_MAX);
        } else {
            int32_t swapped = *wrong;
            *wrong = all[other];
            all[other] = swapped;
        }
    }
    return all;
}
#define ORDERS(lists)                                                                              \
    lists_of(ORDER, lists), lists_of(MACHINES, lists), lists_of(UNITS, lists), array_length()
#define BY_OPERATION maybe(entries(1) * sizeof(double))

ROW(schedule_with_starts, false)
{
    const sjssp_schedule *schedule = given(SCHEDULE);
    double *starts = scratch(entries(1) * sizeof *starts);
    double stretch = ONE_OF(double, 0, 0.5, 1, 2), delay = length();
    for (int32_t op = 0; op < array_length(); op++)
        trace_real(starts[op] = real(delay + stretch * sjssp_schedule_start(schedule, op)));
    PICK3(slip() ? NULL : starts, array_length(), fresh(SCHEDULE));
    return judge_status(sjssp_schedule_with_starts(schedule, PASS3, step.error));
}

/* Each job's operations start one after another. */
static const double *rising_starts(void)
{
    double *starts = scratch(entries(1) * sizeof *starts), first = 100 * length();
    for (int32_t op = 0; op < array_length(); op++)
        starts[op] = real(first + op);
    return slip() ? NULL : starts;
}

#define WHOLES maybe(entries(1) * sizeof(int32_t))
#define PLAN given(SCHEDULE)
CALL(schedule_new, finished_shop(), ORDERS(1), fresh(SCHEDULE))
CALL(schedule_from_starts, finished_shop(), rising_starts(), lists_of(MACHINES, 1),
     lists_of(UNITS, 1), array_length(), fresh(SCHEDULE))
CALL(schedule_arrays, PLAN, WHOLES, WHOLES, WHOLES, BY_OPERATION, BY_OPERATION, array_length())
GET(schedule_not_before, PLAN, operation())
DO(schedule_free, leaving(SCHEDULE))
CALL(schedule_setups, PLAN, BY_OPERATION, BY_OPERATION, array_length())
GET(schedule_instance, PLAN)
GET(schedule_operation, PLAN, operation())
GET(schedule_machine, PLAN, operation())
GET(schedule_unit, PLAN, operation())
GET(schedule_start, PLAN, operation())
GET(schedule_end, PLAN, operation())
GET(schedule_makespan, PLAN)
GET(schedule_objective, PLAN)
GET(schedule_execution, PLAN)
GET(schedule_value, PLAN)
GET(schedule_standard_error, PLAN)
GET(schedule_bound, PLAN)
GET(schedule_optimality, PLAN)
GET(optimality_name, whole(3))

CALL(solve, finished_shop(), optional(OBJECTIVE), small_config(), fresh(RESULT))
CALL(plan, finished_shop(), optional(OBJECTIVE), small_config(), fresh(RESULT))
CALL(evaluate, scheduled_shop(), PLAN, optional(OBJECTIVE), small_config(), fresh(RESULT))
CALL(replan, finished_shop(), PLAN, optional(OBJECTIVE), small_config(), fresh(RESULT))

#define OUTCOME given(RESULT)
DO(result_free, leaving(RESULT))
CALL(result_schedule, OUTCOME, fresh(SCHEDULE))
CALL(result_mean_plan, OUTCOME, fresh(RESULT))
CALL(result_operation_quantiles, OUTCOME, share(), BY_OPERATION, BY_OPERATION, array_length())
#define DRAWS                                                                                      \
    roll(2) ? SJSSP_MODE_DURATION : whole(30), whole(2), needed(sizeof(double)), (int64_t)whole(2)
CALL(result_draws, OUTCOME, DRAWS)
GET(result_costs, OUTCOME)
GET(result_mean_cost, OUTCOME)
GET(result_value, OUTCOME)
GET(result_standard_error, OUTCOME)
GET(result_bound, OUTCOME)
GET(result_optimality, OUTCOME)
GET(result_mean_plan_value, OUTCOME)
GET(result_rule_value, OUTCOME)
GET(result_stop_reason, OUTCOME)
GET(result_iterations, OUTCOME)
GET(result_elapsed, OUTCOME)
GET(result_method_count, OUTCOME)
GET(result_method_name, OUTCOME, whole(4))
GET(result_method_seconds, OUTCOME, whole(4))
GET(result_kernel, OUTCOME)
GET(result_scenarios, OUTCOME)
GET(result_is_exact, OUTCOME)
GET(result_makespan_mean, OUTCOME)
GET(result_makespan_standard_error, OUTCOME)
GET(result_makespan_sd, OUTCOME)
GET(result_makespan_quantile, OUTCOME, share())
GET(result_makespan_probability, OUTCOME, length())
GET(result_makespans, OUTCOME, MAYBE(const double *))
GET(result_job_quantile, OUTCOME, job(), share())
GET(result_job_mean, OUTCOME, job())
GET(result_job_on_time, OUTCOME, job())
GET(result_criticality, OUTCOME, operation())
GET(result_objective_criticality, OUTCOME, operation())
GET(result_note, OUTCOME, whole(2))
GET(result_simulated_probability, OUTCOME)
GET(result_postponement_probability, OUTCOME, operation())
GET(result_mean_postponements, OUTCOME)
GET(result_change, OUTCOME, operation())
GET(stop_reason_name, whole(5))
GET(change_name, whole(3))

/* Scoring takes a handle that is not const, but must leave its values as they were. */
#define SCORER ((void *)given(EVALUATOR))
CALL(evaluator_new, finished_shop(), optional(OBJECTIVE), small_config(), fresh(EVALUATOR))
DO(evaluator_free, leaving(EVALUATOR))
CALL(evaluator_reseed, changing(EVALUATOR), (int64_t)whole(100))
GET(evaluator_scenarios, SCORER)
CALL(evaluator_score, SCORER, ORDERS(1), needed(sizeof(double)), MAYBE(double))
CALL(evaluator_score_batch, SCORER, ORDERS(3), slip() ? ONE_OF(int32_t, -1, INT32_MIN) : 3,
     scratch(3 * sizeof(double)), roll(2) ? scratch(3 * sizeof(double)) : NULL)
CALL(evaluator_schedule, SCORER, ORDERS(1), fresh(SCHEDULE))

CALL(evaluator_draws, SCORER, DRAWS)
GET(evaluator_probabilities, SCORER)

ROW(evaluator_costs, false)
{
    sjssp_evaluator *evaluator = SCORER;
    int64_t count = sjssp_evaluator_scenarios(evaluator) + slip();
    PICK6(lists_of(ORDER, 1), lists_of(MACHINES, 1), lists_of(UNITS, 1), array_length(),
          scratch((size_t)(count > 0 ? count : 0) * sizeof(double)), count);
    return judge_status(sjssp_evaluator_costs(evaluator, PASS6, step.error));
}

#define ADVISER given(POLICY)
CALL(policy_solve, finished_shop(), roll(2) ? optional(OBJECTIVE) : NULL, small_config(),
     fresh(POLICY))
CALL(policy_solve_again, ADVISER, moment(), roll(2) ? optional(INSTANCE) : NULL, small_config(),
     fresh(POLICY))
CALL(policy_evaluate, ADVISER, roll(2) ? optional(INSTANCE) : NULL, small_config(), fresh(POLICY))
CALL(policy_from_schedule, PLAN, fresh(POLICY))
GET(action_name, whole(3))
DO(policy_free, leaving(POLICY))
CALL(policy_next, ADVISER, moment(), needed(sizeof(int32_t)), MAYBE(int32_t), MAYBE(int32_t),
     MAYBE(double))
CALL(policy_next_on, ADVISER, moment(), machine(), needed(sizeof(int32_t)), MAYBE(int32_t),
     MAYBE(double))
/* Here -1 is no wrong index, but all machines. */
static int32_t machine_or_all(void)
{
    bool doomed = step.doomed;
    int32_t on = roll(2) ? -1 : machine();
    step.doomed = on == -1 ? doomed : step.doomed;
    return on;
}

static sjssp_advice *room_for_advice(void)
{
    sjssp_advice *advice = scratch(sizeof *advice);
    *advice = (sjssp_advice){sizeof *advice};
    return slip() ? NULL : advice;
}

CALL(policy_next_action, ADVISER, moment(), machine_or_all(), room_for_advice())
CALL(policy_report_setup, changing(POLICY), moment(), waiting_operation(), its_machine(),
     roll(2) ? -1 : whole(2))
CALL(policy_report_arrival, changing(POLICY), moment(), job())
CALL(policy_report_cancellation, changing(POLICY), moment(), job())
CALL(policy_report_start, changing(POLICY), moment(), waiting_operation(), its_machine(),
     roll(2) ? -1 : whole(2))
CALL(policy_report_completion, changing(POLICY), moment(), running_operation())
CALL(policy_report_work, changing(POLICY), moment(), moment() + 4, waiting_operation(),
     its_machine())
CALL(policy_retract_reports, changing(POLICY), job())
GET(policy_instance, ADVISER)
GET(policy_now, ADVISER)
GET(policy_job_arrival, ADVISER, job())
GET(policy_job_cancellation, ADVISER, job())
GET(policy_operation_machine, ADVISER, operation())
GET(policy_operation_unit, ADVISER, operation())
GET(policy_operation_start, ADVISER, operation())
GET(policy_operation_end, ADVISER, operation())
GET(policy_objective, ADVISER)
GET(policy_expected_cost, ADVISER)
GET(policy_standard_error, ADVISER)
GET(policy_cost_low, ADVISER)
GET(policy_cost_high, ADVISER)
GET(policy_scenarios, ADVISER)
GET(policy_is_exact, ADVISER)
GET(policy_bound, ADVISER)
GET(policy_is_rounded, ADVISER)
GET(policy_dual_bound, ADVISER)
GET(policy_gap, ADVISER)
GET(policy_mean_method_cost, ADVISER)
GET(policy_mean_method_standard_error, ADVISER)
GET(policy_gain_standard_error, ADVISER)
GET(policy_job_on_time, ADVISER, job())
GET(policy_horizon_start, ADVISER)
GET(policy_period, ADVISER)
GET(policy_horizon, ADVISER)
GET(policy_price, ADVISER, machine(), length())
GET(policy_total_price, ADVISER, machine())
GET(policy_stop_reason, ADVISER)
GET(policy_iterations, ADVISER)
GET(policy_elapsed, ADVISER)
