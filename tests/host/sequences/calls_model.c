/* The calls of instance.h, calendar.h and fit.h, and the reports of replan.h. */
#include "host/sequences/arguments.h"

#define SHOP given(INSTANCE)
#define MACHINE_NAME TEXT_OF("M1", "M2", "M3", "saw")
#define FAMILY TEXT_OF("red", "blue", NULL)
#define ATTRIBUTE TEXT_OF("part", "customer", "due")
#define VARIABLE_NAME TEXT_OF("wear", "heat")

static const char *job_name(void)
{
    char name[16];
    snprintf(name, sizeof name, "J%d", 1 + roll(20));
    return text(name);
}

/* A job with no operations keeps a shop from finishing, so it comes first. */
static int32_t shortest_job(void)
{
    for (int32_t empty = 0; empty < sjssp_instance_job_count(step.shop); empty++)
        if (sjssp_instance_job_length(step.shop, empty) == 0)
            return empty;
    return job();
}

static sjssp_field field(void)
{
    return step.field = index_in(SJSSP_MACHINE_PROTECTION_GAMMA + 1);
}

static sjssp_field quantity(void)
{
    if (slip())
        return field();
    return step.field = ONE_OF(sjssp_field, SJSSP_OPERATION_DURATION, SJSSP_OPERATION_DURATION,
                               SJSSP_MODE_DURATION, SJSSP_MODE_DURATION, SJSSP_JOB_RELEASE,
                               SJSSP_JOB_DUE, SJSSP_JOB_WEIGHT, SJSSP_VARIABLE_VALUE);
}

static int32_t count_of(sjssp_field counted)
{
    int32_t count = 0;
    while (!isnan(sjssp_instance_sd(step.shop, counted, count)))
        count++;
    return count;
}

static int32_t owner(void)
{
    return index_in(count_of(step.field));
}

/* Only a distribution can have a deviation. */
static int32_t uncertain_owner(void)
{
    for (int32_t i = 0; i < count_of(step.field); i++)
        if (sjssp_instance_distribution(step.shop, step.field, i, NULL, NULL) && roll(2))
            return i;
    return owner();
}

static double field_value(void)
{
    return step.field == SJSSP_JOB_PROBABILITY || step.field == SJSSP_OPERATION_PROBABILITY ||
                   step.field == SJSSP_OPERATION_TRANSFER
               ? share()
           : step.field == SJSSP_OPERATION_UNBROKEN ? real(roll(2))
           : step.field == SJSSP_MACHINE_COUNT || step.field == SJSSP_RESOURCE_COUNT
               ? real(1 + roll(3))
               : length();
}

static const struct law {
    const char *name;
    int32_t count;
    double parameters[4];
} laws[] = {{"normal", 2, {5, 2}},        {"lognormal", 2, {6, 3}},
            {"gamma", 2, {4, 1}},         {"erlang", 2, {2, 0.5}},
            {"exponential", 1, {3}},      {"uniform", 2, {1, 7}},
            {"triangular", 3, {1, 2, 6}}, {"pert", 3, {2, 3, 9}},
            {"samples", 3, {2, 8, 2}},    {"discrete", 4, {1, 5, 0.25, 0.75}},
            {"scenarios", 2, {3, 9}},     {"discrete", 4, {0, 4, 0.5, 0.5}}};

/* The name and the parameters may be those of the very distribution that they replace. */
ROW(instance_set_distribution, false)
{
    PICK3(open_shop(), quantity(), owner());
    const struct law *law = &laws[roll(COUNT(laws))];
    const double *parameters;
    int32_t count;
    const char *name = sjssp_instance_distribution(a3, a2, a1, &parameters, &count);
    if (!name || roll(2)) {
        name = text(law->name);
        count = slip() ? roll(6) - 1 : law->count;
        double *own = scratch(count > 0 ? (size_t)count * sizeof *own : 0);
        trace_text(name);
        for (int32_t i = 0; i < count; i++)
            trace_real(own[i] = real(law->parameters[i]));
        parameters = slip() ? NULL : own;
    }
    return judge_status(
        sjssp_instance_set_distribution(a3, a2, a1, name, parameters, count, step.error));
}

static int32_t machine_or_all(void)
{
    return roll(2) ? SJSSP_WHOLE_SHOP : whole(sjssp_instance_machine_count(step.shop));
}

/* Sometimes the setting that is there, in the handle's own memory. */
static const char *or_own(const char *own, const char *other)
{
    return own && roll(3) == 0 ? own : other;
}

CALL(instance_new, TEXT_OF("shop", NULL), fresh(INSTANCE))
CALL(instance_copy, sound_shop(), fresh(INSTANCE))
CALL(instance_with_noise, sound_shop(),
     TEXT_OF("lognormal:0.3", "normal:0.5", "gamma:2", "erlang:0.5", "exponential:1", "uniform:0.2",
             "triangular:0.1", "pert:0.3"),
     fresh(INSTANCE))
CALL(instance_generate_taillard, slip() ? whole(0) : 1 + roll(4), slip() ? whole(0) : 1 + roll(3),
     whole(1000000), whole(1000000), fresh(INSTANCE))
CALL(instance_finish, changing(INSTANCE))
DO(instance_free, leaving(INSTANCE))

CALL(instance_add_job, open_shop(), job_name(), MAYBE(int32_t))
CALL(instance_add_operation, open_shop(), shortest_job(), MACHINE_NAME, length(), MAYBE(int32_t))
CALL(instance_add_mode, open_shop(), operation(), MACHINE_NAME, length(), MAYBE(int32_t))
CALL(instance_add_machine, open_shop(), MACHINE_NAME, MAYBE(int32_t))
CALL(instance_add_variable, open_shop(), VARIABLE_NAME, MAYBE(int32_t))
CALL(instance_add_after, open_shop(), job(), job())
CALL(instance_add_downtime, open_shop(), machine(), length(), 10 + length())
CALL(instance_remove_job, open_shop(), job())
CALL(instance_remove_operation, open_shop(), operation())
CALL(instance_set_setup, open_shop(), machine(), FAMILY, FAMILY, length())
CALL(instance_set_family, open_shop(), operation(), FAMILY)
CALL(instance_set_operation_name, open_shop(), operation(), TEXT_OF("cut", "Cut", "drill", NULL))
CALL(instance_set_attribute, open_shop(), job(), ATTRIBUTE, TEXT_OF("P7", "=1+1", "<b>", NULL))
CALL(instance_set_number, open_shop(), field(), owner(), field_value())
CALL(instance_set_deviation, open_shop(), quantity(), uncertain_owner(), length())
CALL(instance_set_variable, open_shop(), quantity(), owner(),
     index_in(sjssp_instance_variable_count(step.shop)))

GET(instance_is_finished, SHOP)
GET(instance_name, SHOP)
GET(instance_job_count, SHOP)
GET(instance_machine_count, SHOP)
GET(instance_operation_count, SHOP)
GET(instance_variable_count, SHOP)
GET(instance_job_name, SHOP, job())
GET(instance_machine_name, SHOP, machine())
GET(instance_variable_name, SHOP, index_in(sjssp_instance_variable_count(step.shop)))
GET(instance_operation_name, SHOP, operation())
GET(instance_operation_family, SHOP, operation())
GET(instance_attribute_name, SHOP, whole(2))
GET(instance_attribute, SHOP, job(), ATTRIBUTE)
GET(instance_find_job, SHOP, job_name())
GET(instance_find_machine, SHOP, MACHINE_NAME)
GET(instance_find_variable, SHOP, VARIABLE_NAME)
GET(instance_job_length, SHOP, job())
GET(instance_job_operation, SHOP, job(), whole(3))
GET(instance_find_step, SHOP, job(), real(roll(3)))
GET(instance_operation_job, SHOP, operation())
GET(instance_operation_index, SHOP, operation())
GET(instance_operation_mode_count, SHOP, operation())
GET(instance_operation_mode, SHOP, operation(), whole(2))
GET(instance_mode_machine, SHOP, index_in(count_of(SJSSP_MODE_DURATION)))
GET(instance_mean, SHOP, field(), owner())
GET(instance_sd, SHOP, field(), owner())
GET(instance_distribution, SHOP, quantity(), owner(), MAYBE(const double *), MAYBE(int32_t))
GET(instance_deviation, SHOP, quantity(), uncertain_owner())
GET(instance_variable, SHOP, quantity(), owner())
GET(instance_after, SHOP, whole(2), MAYBE(int32_t))
GET(instance_downtime, SHOP, whole(2), MAYBE(double), MAYBE(double))
GET(instance_setup, SHOP, whole(2), MAYBE(const char *), MAYBE(const char *), MAYBE(double))
GET(instance_note, SHOP, whole(2))

CALL(instance_set_time_unit, open_shop(),
     or_own(sjssp_instance_time_unit(step.shop),
            TEXT_OF("hour", "hour", "minute", "second", "day", NULL)))
CALL(instance_set_origin, open_shop(),
     or_own(sjssp_instance_origin(step.shop),
            TEXT_OF("2026-03-02T06:00", "2026-03-01", "2026-03-06T21:30:15+01:00", "9999-12-30",
                    "0001-01-01", NULL)))
CALL(instance_set_time_zone, open_shop(),
     or_own(sjssp_instance_time_zone(step.shop),
            TEXT_OF("Europe/Berlin", "Australia/Lord_Howe", "UTC", NULL)))
CALL(instance_set_shifts, open_shop(), machine_or_all(),
     or_own(sjssp_instance_shifts(step.shop, SJSSP_WHOLE_SHOP),
            TEXT_OF("mon-fri 06:00-14:00 14:30-24:00; sat 22:00-06:00", "sun 08:00-08:10", "",
                    NULL)))
CALL(instance_set_holidays, open_shop(), machine_or_all(),
     or_own(sjssp_instance_holidays(step.shop, SJSSP_WHOLE_SHOP),
            TEXT_OF("2026-03-03", "2026-03-02, 2026-03-07..2026-03-12", "", NULL)))
GET(instance_time_unit, SHOP)
GET(instance_origin, SHOP)
GET(instance_time_zone, SHOP)
GET(instance_shifts, SHOP, machine_or_all())
GET(instance_holidays, SHOP, machine_or_all())
GET(instance_next_break, finished_shop(), machine(), length(), MAYBE(double))
CALL(instance_parse_time, SHOP, TEXT_OF("12.5", "2026-03-04", "2026-03-04T10:00Z", "1:30", "2h"),
     index_in(3), needed(sizeof(double)))
CALL(instance_format_time, SHOP, length(), needed(SJSSP_DATE_SIZE))

CALL(instance_set_now, open_shop(), moment())
CALL(instance_report_start, open_shop(), moment(), waiting_operation(), its_machine(),
     roll(2) ? -1 : whole(2))
CALL(instance_report_completion, open_shop(), moment(), running_operation())
CALL(instance_report_booking, open_shop(), moment(), roll(3) ? moment() + 4 : NAN,
     roll(2) ? waiting_operation() : operation(), its_machine(), roll(2) ? -1 : whole(2))
CALL(instance_report_done, open_shop(), roll(2) ? moment() : NAN, running_operation(), length())
CALL(instance_report_remaining, open_shop(), roll(2) ? moment() : NAN, running_operation(),
     length())
CALL(instance_report_downtime, open_shop(), SJSSP_OWNER_MACHINE, whole(2),
     roll(2) ? SJSSP_ALL_UNITS : whole(2), length(), 10 + length())
CALL(instance_cancel_job, open_shop(), job())
CALL(instance_retract_operation, open_shop(), operation())
CALL(instance_retract_reports, open_shop(), job())
CALL(instance_copy_progress, open_shop(), SHOP)
GET(instance_now, SHOP)
GET(instance_operation_state, SHOP, operation())
GET(instance_operation_machine, SHOP, operation())
GET(instance_operation_unit, SHOP, operation())
GET(instance_operation_start, SHOP, operation())
GET(instance_operation_end, SHOP, operation())
GET(instance_job_is_cancelled, SHOP, job())
GET(instance_booking, SHOP, operation(), whole(2), MAYBE(double), MAYBE(double), MAYBE(double),
    MAYBE(double))
GET(state_name, whole(6))

CALL(durations_fit, finished_shop(), TEXT_OF(NULL, "least=2", "least=3,dist=gamma"),
     fresh(DURATIONS))
DO(durations_free, leaving(DURATIONS))
GET(durations_entry, given(DURATIONS), whole(4))
GET(durations_factor_sd, given(DURATIONS))
GET(durations_breakdowns, given(DURATIONS), whole(2), MAYBE(int32_t), MAYBE(double), MAYBE(double),
    MAYBE(double))
GET(durations_note, given(DURATIONS), whole(2))
GET(durations_time_unit, given(DURATIONS))
CALL(instance_apply_durations, open_shop(), given(DURATIONS))
