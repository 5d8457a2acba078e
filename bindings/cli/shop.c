/* Putting the instance together from its files and flags. */
#include "cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static sjssp_status generate_instance(run *r)
{
    static const flag_id ids[] = {FLAG_JOBS, FLAG_MACHINES, FLAG_TIME_SEED, FLAG_MACHINE_SEED};
    int32_t number[] = {0, 0, 840612802, 398197754};
    for (int i = 0; i < 4; i++) {
        const char *text = r->args.value[ids[i]];
        if (!text)
            continue;
        char *end;
        long long value = strtoll(text, &end, 10);
        if (*end || value < 1 || value >= INT32_MAX) {
            r->subject = flags[ids[i]].name;
            return fail(r, SJSSP_ERROR_ARGUMENT, "it must be a whole number from 1 to 2147483646");
        }
        number[i] = (int32_t)value;
    }
    return sjssp_instance_generate_taillard(number[0], number[1], number[2], number[3],
                                            &r->instance, &r->error);
}

static sjssp_status set_dating(run *r)
{
    if (use_flag(r, FLAG_UNIT))
        TRY(sjssp_instance_set_time_unit(r->instance, r->args.value[FLAG_UNIT], &r->error));
    if (use_flag(r, FLAG_TIME_ZONE))
        TRY(sjssp_instance_set_time_zone(r->instance, r->args.value[FLAG_TIME_ZONE], &r->error));
    if (use_flag(r, FLAG_ORIGIN))
        TRY(sjssp_instance_set_origin(r->instance, r->args.value[FLAG_ORIGIN], &r->error));
    return SJSSP_OK;
}

static sjssp_status set_hours(run *r)
{
    if (use_flag(r, FLAG_SHIFTS))
        TRY(sjssp_instance_set_shifts(r->instance, SJSSP_WHOLE_SHOP, r->args.value[FLAG_SHIFTS],
                                      &r->error));
    if (use_flag(r, FLAG_HOLIDAYS))
        TRY(sjssp_instance_set_holidays(r->instance, SJSSP_WHOLE_SHOP, r->args.value[FLAG_HOLIDAYS],
                                        &r->error));
    return SJSSP_OK;
}

static sjssp_status load_orders(run *r, const char *path, flag_id format_flag)
{
    phrase given;
    TRY(read_format(r, r->args.value[format_flag], &given));
    phrase format = with_option(given.text, r->durations ? "durations=optional" : "");
    bool table = !r->args.value[format_flag] || strncmp(given.text, "csv", strlen("csv")) == 0 ||
                 strncmp(given.text, "xlsx", strlen("xlsx")) == 0;
    if (r->args.command->id == FIT && table)
        snprintf(format.text, sizeof format.text, "bookings%.2000s",
                 given.text + strcspn(given.text, ":"));
    return load_instance(r, path, format_flag, format.text);
}

/* The files of --shop that could not be read before the orders, such as the leave of their people.
 */
typedef struct put_off {
    uint64_t files; /* a bit for each of the first 64 */
    run first;      /* as it was when the first failed */
} put_off;

/*
 * Each --shop-format belongs to the --shop before it, or else to the first. Before the orders, a
 * file with bad input is put off. After them, only those are read.
 */
static sjssp_status load_shops(run *r, bool after_orders, put_off *later)
{
    char **shop = NULL, **at = NULL;
    const char *path = next_value(&r->args, FLAG_SHOP, &shop);
    const char *given = next_value(&r->args, FLAG_SHOP_FORMAT, &at);
    for (uint64_t bit = 1; path; bit <<= 1) {
        const char *next = next_value(&r->args, FLAG_SHOP, &shop), *own = NULL;
        for (; given && (!next || at < shop); given = next_value(&r->args, FLAG_SHOP_FORMAT, &at))
            own = given;
        phrase format;
        TRY(read_format(r, own, &format));
        format = with_option(format.text, strstr(format.text, "table=") ? "" : "table=shop");
        sjssp_status status = after_orders && !(later->files & bit)
                                  ? SJSSP_OK
                                  : load_instance(r, path, FLAG_SHOP_FORMAT, format.text);
        if (status != SJSSP_OK && (after_orders || status != SJSSP_ERROR_INPUT || !bit))
            return status;
        later->first = status != SJSSP_OK && !later->files ? *r : later->first;
        later->files |= status != SJSSP_OK ? bit : 0;
        path = next;
    }
    return SJSSP_OK;
}

static double mean_work(const sjssp_instance *instance, int32_t job)
{
    double work = 0;
    for (int32_t i = 0, op; (op = sjssp_instance_job_operation(instance, job, i)) >= 0; i++) {
        double least = INFINITY;
        for (int32_t k = 0, mode; (mode = sjssp_instance_operation_mode(instance, op, k)) >= 0; k++)
            least = fmin(least, sjssp_instance_mean(instance, SJSSP_MODE_DURATION, mode));
        work += least + sjssp_instance_mean(instance, SJSSP_OPERATION_LAG, op);
    }
    return work;
}

static sjssp_status set_due_dates(run *r, const char *text)
{
    char *end;
    double number = strtod(text, &end);
    bool factor = strcmp(end, "x") == 0 && number > 0;
    if (!factor)
        TRY(sjssp_instance_parse_time(r->instance, text, SJSSP_TIME_DEADLINE, &number, &r->error));
    for (int32_t job = 0; job < sjssp_instance_job_count(r->instance); job++) {
        double release = sjssp_instance_mean(r->instance, SJSSP_JOB_RELEASE, job);
        double due = factor ? release + number * mean_work(r->instance, job) : number;
        if (isinf(sjssp_instance_mean(r->instance, SJSSP_JOB_DUE, job)))
            TRY(sjssp_instance_set_number(r->instance, SJSSP_JOB_DUE, job, due, &r->error));
    }
    return SJSSP_OK;
}

static sjssp_status begin_instance(run *r)
{
    sjssp_instance_free(r->instance);
    r->notes_shown = 0;
    TRY(sjssp_instance_new(NULL, &r->instance, &r->error));
    return set_dating(r);
}

static sjssp_status take_dating(run *r, const sjssp_instance *from)
{
    TRY(sjssp_instance_set_time_unit(r->instance, sjssp_instance_time_unit(from), &r->error));
    TRY(sjssp_instance_set_time_zone(r->instance, sjssp_instance_time_zone(from), &r->error));
    return sjssp_instance_set_origin(r->instance, sjssp_instance_origin(from), &r->error);
}

/*
 * The shop is read before the orders, but its dates may need the calendar that only they state. So
 * if it fails, they are read once for their time unit, zone and origin.
 */
static sjssp_status begin_with_dating(run *r, const char *path)
{
    r->quiet = true;
    TRY(begin_instance(r));
    put_off later = {0};
    bool borrows = load_shops(r, false, &later) == SJSSP_OK && later.files &&
                   load_orders(r, path, FLAG_FORMAT) == SJSSP_OK;
    sjssp_instance *dated = r->instance;
    r->instance = NULL;
    r->quiet = false;
    sjssp_status status = begin_instance(r);
    if (status == SJSSP_OK && borrows)
        status = take_dating(r, dated);
    sjssp_instance_free(dated);
    return status;
}

static void restore_error(run *r, const run *failed)
{
    r->error = failed->error;
    r->subject = failed->subject;
    r->format_flag = failed->format_flag;
}

/* Orders that fail may only lack a file that was put off, so that one's error goes first. */
static sjssp_status load_shops_and_orders(run *r, const char *orders)
{
    put_off later = {0};
    TRY(load_shops(r, false, &later));
    sjssp_status status = set_hours(r);
    if (status == SJSSP_OK)
        status = load_orders(r, orders, FLAG_FORMAT);
    if (status == SJSSP_ERROR_INPUT && later.files)
        restore_error(r, &later.first);
    return status == SJSSP_OK ? load_shops(r, true, &later) : status;
}

static sjssp_status load_stoppages(run *r)
{
    phrase given, format;
    TRY(read_format(r, r->args.value[FLAG_STOPPAGES_FORMAT], &given));
    snprintf(format.text, sizeof format.text, "stoppages%.2000s",
             given.text + strcspn(given.text, ":"));
    return load_instance(r, r->args.value[FLAG_STOPPAGES], FLAG_STOPPAGES_FORMAT, format.text);
}

/*
 * Working hours are set twice: before the files, since a log is measured by them, and after, so
 * that the flags overrule the files.
 */
static sjssp_status read_instance(run *r, const char *orders)
{
    const char *const *value = r->args.value;
    if (value[FLAG_DURATIONS] && !r->durations)
        TRY(read_durations(r, value[FLAG_DURATIONS]));
    TRY(value[FLAG_SHOP] ? begin_with_dating(r, orders) : begin_instance(r));
    TRY(load_shops_and_orders(r, orders));
    if (orders != r->args.file[0] && sjssp_instance_job_count(r->instance) == 0) {
        r->subject = orders;
        return fail(r, SJSSP_ERROR_INPUT,
                    "it has no orders, and changes nothing in the first shop");
    }
    if (value[FLAG_STOPPAGES])
        TRY(load_stoppages(r));
    char **at = NULL;
    for (const char *path; (path = next_value(&r->args, FLAG_ADD, &at));)
        TRY(load_orders(r, path, FLAG_ADD_FORMAT));
    TRY(set_hours(r));
    if (use_flag(r, FLAG_DURATIONS))
        TRY(sjssp_instance_apply_durations(r->instance, r->durations, &r->error));
    if (use_flag(r, FLAG_DUE))
        TRY(set_due_dates(r, value[FLAG_DUE]));
    r->subject = strcmp(orders, "-") == 0 ? "standard input" : orders;
    TRY(sjssp_instance_finish(r->instance, &r->error));
    r->subject = NULL;
    print_reading_notes(r, r->instance);
    return value[FLAG_SAVE_FORMAT] ? save_format(r) : SJSSP_OK;
}

static sjssp_status add_noise(run *r)
{
    if (!r->args.value[FLAG_NOISE])
        return SJSSP_OK;
    sjssp_instance *original = r->instance;
    sjssp_status status =
        sjssp_instance_with_noise(original, r->args.value[FLAG_NOISE], &r->instance, &r->error);
    sjssp_instance_free(original);
    return status;
}

static sjssp_status cancel_jobs(run *r)
{
    char **at = NULL;
    use_flag(r, FLAG_CANCEL);
    for (const char *name; (name = next_value(&r->args, FLAG_CANCEL, &at));) {
        int32_t job = sjssp_instance_find_job(r->instance, name);
        if (job < 0) {
            snprintf(r->error.message, sizeof r->error.message, "there is no job \"%.100s\"", name);
            return SJSSP_ERROR_INPUT;
        }
        TRY(sjssp_instance_cancel_job(r->instance, job, &r->error));
    }
    return SJSSP_OK;
}

/* The old plan brings the progress that it was made with, and newer reports are added to that. */
static sjssp_status add_progress(run *r)
{
    double now;
    sjssp_instance_free(r->instance);
    TRY(sjssp_instance_copy(sjssp_schedule_instance(r->schedule), &r->instance, &r->error));
    if (r->args.file[2])
        TRY(load_progress(r, r->args.file[2]));
    TRY(cancel_jobs(r));
    if (use_flag(r, FLAG_NOW)) {
        TRY(sjssp_instance_parse_time(r->instance, r->args.value[FLAG_NOW], SJSSP_TIME_START, &now,
                                      &r->error));
        TRY(sjssp_instance_set_now(r->instance, now, &r->error));
    }
    r->subject = NULL;
    sjssp_status status = sjssp_instance_finish(r->instance, &r->error);
    print_reading_notes(r, r->instance);
    /* A review can use a log with gaps, but not one from after the time now. */
    bool gaps = r->args.command->id == REVIEW && status == SJSSP_ERROR_INPUT &&
                !strstr(r->error.message, "after the time now");
    return gaps ? SJSSP_OK : status;
}

static bool write_alike(const sjssp_instance *a, const sjssp_instance *b)
{
    char *these = NULL, *those = NULL;
    bool differ = sjssp_instance_write_memory(a, NULL, &these, NULL, NULL) == SJSSP_OK &&
                  sjssp_instance_write_memory(b, NULL, &those, NULL, NULL) == SJSSP_OK &&
                  strcmp(these, those) != 0;
    sjssp_text_free(these);
    sjssp_text_free(those);
    return !differ;
}

/* A file with no orders, such as a table of overtime, is a change to the first shop. */
static bool read_change(run *r, const sjssp_instance *first, const char *path)
{
    r->quiet = true;
    bool changes = sjssp_instance_copy(first, &r->instance, &r->error) == SJSSP_OK &&
                   load_instance(r, path, FLAG_FORMAT, "auto:table=shop") == SJSSP_OK &&
                   sjssp_instance_job_count(r->instance) == sjssp_instance_job_count(first) &&
                   sjssp_instance_finish(r->instance, &r->error) == SJSSP_OK &&
                   !write_alike(first, r->instance);
    r->quiet = false;
    return changes;
}

/* The readers fill the run's own instance and schedule, so those stand aside meanwhile. */
static sjssp_status read_other(run *r)
{
    sjssp_instance *first = r->instance;
    sjssp_schedule *plan = r->schedule;
    r->instance = NULL;
    r->schedule = NULL;
    int32_t shown = r->notes_shown;
    sjssp_status status = read_instance(r, r->args.file[2]);
    if (status == SJSSP_ERROR_INPUT) {
        run failed = *r;
        sjssp_instance_free(r->instance);
        if (read_change(r, first, r->args.file[2])) {
            status = SJSSP_OK;
            r->notes_shown = shown;
            print_reading_notes(r, r->instance);
        } else if (strstr(failed.error.message, "no column is headed \"job\"")) {
            snprintf(r->error.message, sizeof r->error.message,
                     "%.300s. A table with only a change must be called what it is, such as "
                     "overtime.csv, downtime.csv or machines.csv",
                     failed.error.message);
            r->subject = failed.subject;
        } else {
            restore_error(r, &failed);
        }
    }
    if (status == SJSSP_OK)
        status = add_noise(r);
    if (status == SJSSP_OK && r->args.file[3])
        status = read_schedule(r, r->args.file[3]);
    r->other = r->instance;
    r->other_plan = r->schedule;
    r->instance = first;
    r->schedule = plan;
    return status;
}

sjssp_status build_inputs(run *r)
{
    int id = r->args.command->id;
    const char *earlier = r->args.file[1] ? r->args.file[1] : r->args.value[FLAG_START];
    TRY(id == GENERATE ? generate_instance(r) : read_instance(r, r->args.file[0]));
    TRY(add_noise(r));
    if (earlier)
        TRY((id == POLICY     ? read_policy
             : id == EVALUATE ? read_schedule_or_policy
                              : read_schedule)(r, earlier));
    return id & (REPLAN | REVIEW) ? add_progress(r) : id == COMPARE ? read_other(r) : SJSSP_OK;
}
