#include "host/sequences/contract.h"

#include "host/sequences/step.h"

char *text_of(kind of, const void *handle)
{
    char *text;
    OK(of == INSTANCE   ? sjssp_instance_write_memory(handle, NULL, &text, NULL, &last)
       : of == SCHEDULE ? sjssp_schedule_write_memory(handle, NULL, &text, NULL, &last)
       : of == RESULT   ? sjssp_result_write_memory(handle, "archive", &text, NULL, &last)
       : of == ANSWER   ? sjssp_answer_write_memory(handle, NULL, &text, NULL, &last)
       : of == POLICY   ? sjssp_policy_write_memory(handle, NULL, &text, NULL, &last)
                        : sjssp_durations_write_memory(handle, NULL, &text, NULL, &last));
    return text;
}

sjssp_instance *copy_of_shop(const sjssp_result *result)
{
    sjssp_instance *copy;
    sjssp_schedule *schedule = schedule_of(result);
    OK(sjssp_instance_copy(sjssp_schedule_instance(schedule), &copy, &last));
    sjssp_schedule_free(schedule);
    return copy;
}

/* Setups, and operations that start together, may be written in any order, and -0 as 0. */
static uint64_t sum_of_lines(const char *text)
{
    uint64_t sum = 0, line = 0;
    for (; *text; text++) {
        if (*text == '\n')
            sum += line, line = 0;
        else if (!strchr(",]}", *text) && strncmp(text, "-0,", 3) != 0)
            line = (line ^ (unsigned char)*text) * 0x100000001b3U;
    }
    return sum + line;
}

/* The copy gives the same advice, and accepts a report that follows it. */
static void check_advice(const sjssp_policy *policy, sjssp_policy *copy)
{
    double now = sjssp_policy_now(policy);
    sjssp_advice own = advice_at(policy, now, -1), same = advice_at(copy, now, -1);
    size_t numbers = offsetof(sjssp_advice, resource_units) + sizeof own.resource_units -
                     offsetof(sjssp_advice, action);
    EXPECT(memcmp(&own.action, &same.action, numbers) == 0 && own.ask_again == same.ask_again,
           "the advice differs");
    EXPECT(own.ask_again >= now, "it is to be asked again at %g, in the past", own.ask_again);
    OK(sjssp_policy_report_action(copy, now, &own, &last));
}

static void check_reads_back(kind of, const void *handle)
{
    char *text = text_of(of, handle);
    size_t size = strlen(text);
    void *copy = NULL, *out = &copy;
    sjssp_status status = of == INSTANCE ? sjssp_instance_read_memory(text, size, NULL, out, &last)
                          : of == RESULT ? sjssp_result_read_memory(text, size, NULL, out, &last)
                          : of == POLICY ? sjssp_policy_read_memory(text, size, NULL, out, &last)
                          : of == DURATIONS
                              ? sjssp_durations_read_memory(text, size, NULL, out, &last)
                              : sjssp_schedule_read_memory(sjssp_schedule_instance(handle), text,
                                                           size, NULL, out, &last);
    char *again = copy ? text_of(of, copy) : NULL;
    bool same = again && sum_of_lines(text) == sum_of_lines(again);
    /* Straight to the stream, since cmocka cuts long messages. */
    if (!same && tracing)
        fprintf(stderr, "\nwritten:\n%s\nread back:\n%s\n", text, again ? again : "");
    EXPECT(status == SJSSP_OK, "what was written does not read back: %s", last.message);
    EXPECT(same, "a handle of kind %d reads back as another", of);
    if (of == POLICY)
        check_advice(handle, copy);
    free_handle(of, copy);
    sjssp_text_free(text);
    sjssp_text_free(again);
}

static bool is_planned(const sjssp_instance *shop, int32_t op)
{
    sjssp_state state = sjssp_instance_operation_state(shop, op);
    return state == SJSSP_STATE_PLANNED || state == SJSSP_STATE_PAUSED;
}

static bool holds_unit(const sjssp_instance *shop, int32_t op)
{
    return is_planned(shop, op) || sjssp_instance_operation_state(shop, op) == SJSSP_STATE_RUNNING;
}

static bool waits_for_job(const sjssp_instance *shop, int32_t op, int32_t other)
{
    int32_t job = sjssp_instance_operation_job(shop, op), owner, earlier;
    int32_t other_job = sjssp_instance_operation_job(shop, other);
    if (job == other_job)
        return other < op;
    if (sjssp_instance_operation_state(shop, sjssp_instance_job_operation(shop, job, 0)) !=
            SJSSP_STATE_PLANNED ||
        sjssp_instance_job_is_cancelled(shop, other_job))
        return false;
    for (int32_t i = 0; (owner = sjssp_instance_after(shop, i, &earlier)) >= 0; i++)
        if (owner == job && earlier == other_job)
            return true;
    return false;
}

static bool no_later(double first, double second)
{
    return first <= second + 1e-6 + 1e-12 * fabs(second);
}

static void check_place(const sjssp_schedule *schedule, int32_t op, bool earliest)
{
    const sjssp_instance *shop = sjssp_schedule_instance(schedule);
    int32_t machine = sjssp_schedule_machine(schedule, op),
            unit = sjssp_schedule_unit(schedule, op);
    int32_t mode = sjssp_schedule_mode(schedule, op);
    EXPECT(sjssp_instance_mode_machine(shop, mode) == machine && unit >= 0 &&
               unit < sjssp_instance_mean(shop, SJSSP_MACHINE_COUNT, machine),
           "operation %d cannot run on machine %d, unit %d", op, machine, unit);
    double start = sjssp_schedule_start(schedule, op), end = sjssp_schedule_end(schedule, op);
    int32_t reported = sjssp_instance_operation_machine(shop, op);
    sjssp_state state = sjssp_instance_operation_state(shop, op);
    bool paused = state == SJSSP_STATE_PAUSED;
    EXPECT(reported < 0 || reported == machine || paused || state == SJSSP_STATE_CANCELLED,
           "operation %d has left its machine", op);
    double work = earliest && !paused ? sjssp_instance_mean(shop, SJSSP_MODE_DURATION, mode) : 0;
    work *= fmin(1, sjssp_instance_mean(shop, SJSSP_MACHINE_DURATION_FACTOR, machine)) *
            fmin(1, sjssp_instance_mean(shop, SJSSP_JOB_DURATION_FACTOR,
                                        sjssp_instance_operation_job(shop, op)));
    double first = earliest ? fmax(sjssp_instance_now(shop), 0) : 0;
    EXPECT(!is_planned(shop, op) ||
               (isfinite(end) && no_later(first, start) && no_later(start + work, end) &&
                no_later(end, sjssp_schedule_makespan(schedule))),
           "operation %d cannot run from %g to %g", op, start, end);
}

/* Whether two operations run on one unit, one after the other, in the order that is listed. */
static bool take_turns(const sjssp_schedule *schedule, int32_t first, int32_t second)
{
    const sjssp_instance *shop = sjssp_schedule_instance(schedule);
    int32_t machine = sjssp_schedule_machine(schedule, first);
    return machine == sjssp_schedule_machine(schedule, second) &&
           sjssp_schedule_unit(schedule, first) == sjssp_schedule_unit(schedule, second) &&
           isfinite(sjssp_instance_mean(shop, SJSSP_MACHINE_COUNT, machine)) &&
           isnan(sjssp_instance_mean(shop, SJSSP_MACHINE_BATCH, machine)) &&
           isnan(sjssp_instance_mean(shop, SJSSP_OPERATION_PINNED, first)) &&
           isnan(sjssp_instance_mean(shop, SJSSP_OPERATION_PINNED, second));
}

/* Planned starts need only keep the orders. The `earliest` must also leave room for the work. */
static void check_feasible(const sjssp_schedule *schedule, bool earliest)
{
    const sjssp_instance *shop = sjssp_schedule_instance(schedule);
    int32_t count = sjssp_instance_operation_count(shop);
    for (int32_t position = 0; position < count; position++) {
        int32_t op = sjssp_schedule_operation(schedule, position);
        EXPECT(op >= 0 && op < count, "there is no operation %d", op);
        check_place(schedule, op, earliest);
        for (int32_t i = 0; i < position; i++) {
            int32_t before = sjssp_schedule_operation(schedule, i);
            EXPECT(before != op, "operation %d comes twice", op);
            if (!is_planned(shop, op) || !holds_unit(shop, before))
                continue;
            EXPECT(!waits_for_job(shop, before, op), "%d is listed before %d", before, op);
            bool in_job = waits_for_job(shop, op, before);
            bool on_unit = take_turns(schedule, before, op);
            bool overlaps = sjssp_instance_mean(shop, SJSSP_OPERATION_TRANSFER, before) < 1;
            double lag = in_job ? sjssp_instance_mean(shop, SJSSP_OPERATION_LAG, before) : 0;
            double ready = earliest && !overlaps ? sjssp_schedule_end(schedule, before) + lag
                                                 : sjssp_schedule_start(schedule, before);
            EXPECT(!(in_job || on_unit) || no_later(ready, sjssp_schedule_start(schedule, op)),
                   "operation %d does not wait for %d", op, before);
        }
    }
}

static void check_orders(const sjssp_schedule *schedule)
{
    const sjssp_instance *shop = sjssp_schedule_instance(schedule);
    size_t count = (size_t)sjssp_instance_operation_count(shop);
    int32_t *order = calloc(3 * count, sizeof *order);
    int32_t *machines = order + count, *units = machines + count;
    for (int32_t i = 0; i < (int32_t)count; i++) {
        order[i] = sjssp_schedule_operation(schedule, i);
        machines[i] = sjssp_schedule_machine(schedule, i);
        units[i] = sjssp_schedule_unit(schedule, i);
    }
    sjssp_schedule *earliest;
    sjssp_status status =
        sjssp_schedule_new(shop, order, machines, units, (int32_t)count, &earliest, &last);
    free(order);
    OK(status);
    check_feasible(earliest, true);
    sjssp_schedule_free(earliest);
}

/* A search gives the earliest starts, unless its objective plans its own. */
static bool has_earliest_starts(const sjssp_result *result, const sjssp_schedule *schedule)
{
    const char *spec = sjssp_schedule_objective(schedule);
    return isnan(sjssp_result_mean_postponements(result)) && !strstr(spec, "protection") &&
           !strstr(spec, "utility") && !strstr(spec, "chance");
}

static void check_result(const sjssp_result *result)
{
    sjssp_schedule *schedule = schedule_of(result);
    check_orders(schedule);
    check_feasible(schedule, !step.from_text && has_earliest_starts(result, schedule));
    sjssp_schedule_free(schedule);
    EXPECT(step.from_text || !isnan(sjssp_result_value(result)), "the result has no value");
}

void check_handle(kind of, const void *handle)
{
    if (of == RESULT)
        check_result(handle);
    if (of == SCHEDULE) {
        check_orders(handle);
        /* A loose match keeps times that no longer fit, to tell replanning what came first. */
        if (step.loose)
            return;
        check_feasible(handle, false);
    }
    if (of == INSTANCE ? sjssp_instance_is_finished(handle)
                       : of == SCHEDULE || of == RESULT || of == POLICY || of == DURATIONS)
        check_reads_back(of, handle);
}
