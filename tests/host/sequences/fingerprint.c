#include "host/sequences/contract.h"

static uint64_t hash;

static void mix_text(const char *text)
{
    for (const char *c = text ? text : "\1"; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 0x100000001b3U;
    hash++;
}

static void mix(double number)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    hash = (hash ^ bits ^ hash >> 29) * 0x100000001b3U;
}

static void mix_fields(const sjssp_instance *shop)
{
    for (sjssp_field field = 0; field <= SJSSP_OPERATION_QUANTITY; field++) {
        for (int32_t i = 0, count; !isnan(sjssp_instance_sd(shop, field, i)); i++) {
            const double *parameters;
            mix(sjssp_instance_mean(shop, field, i));
            mix(sjssp_instance_deviation(shop, field, i));
            mix(sjssp_instance_variable(shop, field, i));
            mix_text(sjssp_instance_distribution(shop, field, i, &parameters, &count));
            while (count > 0)
                mix(parameters[--count]);
        }
    }
}

static void mix_lists(const sjssp_instance *shop)
{
    int32_t owner, earlier;
    double from, to;
    const char *before, *after;
    for (int32_t i = 0; (owner = sjssp_instance_after(shop, i, &earlier)) >= 0; i++)
        mix(owner), mix(earlier);
    for (int32_t i = 0; (owner = sjssp_instance_downtime(shop, i, &from, &to)) >= 0; i++)
        mix(owner), mix(from), mix(to);
    for (int32_t i = 0; (owner = sjssp_instance_setup(shop, i, &before, &after, &to)) >= 0; i++)
        mix(owner), mix_text(before), mix_text(after), mix(to);
    for (int32_t i = 0; sjssp_instance_note(shop, i); i++)
        mix_text(sjssp_instance_note(shop, i));
    for (int32_t i = 0; i < sjssp_instance_variable_count(shop); i++)
        mix_text(sjssp_instance_variable_name(shop, i));
    for (int32_t mode = 0; sjssp_instance_mode_machine(shop, mode) >= 0; mode++)
        mix(sjssp_instance_mode_machine(shop, mode));
}

/* By getters, since an open instance has no text. */
static void mix_instance(const sjssp_instance *shop)
{
    mix(sjssp_instance_is_finished(shop));
    mix(sjssp_instance_now(shop));
    /* Text that was lent must stay where it is. */
    mix((double)(uintptr_t)sjssp_instance_job_name(shop, 0));
    mix_text(sjssp_instance_name(shop));
    mix_text(sjssp_instance_time_unit(shop));
    mix_text(sjssp_instance_origin(shop));
    mix_text(sjssp_instance_time_zone(shop));
    for (int32_t job = 0; job < sjssp_instance_job_count(shop); job++) {
        mix_text(sjssp_instance_job_name(shop, job));
        mix(sjssp_instance_job_length(shop, job));
        mix(sjssp_instance_job_is_cancelled(shop, job));
        for (int32_t i = 0; sjssp_instance_attribute_name(shop, i); i++)
            mix_text(sjssp_instance_attribute(shop, job, sjssp_instance_attribute_name(shop, i)));
    }
    for (int32_t m = SJSSP_WHOLE_SHOP; m < sjssp_instance_machine_count(shop); m++) {
        mix_text(sjssp_instance_machine_name(shop, m));
        mix_text(sjssp_instance_shifts(shop, m));
        mix_text(sjssp_instance_holidays(shop, m));
    }
    for (int32_t op = 0; op < sjssp_instance_operation_count(shop); op++) {
        mix_text(sjssp_instance_operation_name(shop, op));
        mix_text(sjssp_instance_operation_family(shop, op));
        mix(sjssp_instance_operation_mode_count(shop, op));
        mix(sjssp_instance_operation_machine(shop, op));
        mix(sjssp_instance_operation_unit(shop, op));
        mix(sjssp_instance_operation_start(shop, op));
        mix(sjssp_instance_operation_end(shop, op));
        double b[4];
        for (int32_t i = 0; sjssp_instance_booking(shop, op, i, b, b + 1, b + 2, b + 3) >= 0; i++)
            mix(b[0]), mix(b[1]), mix(b[2]), mix(b[3]);
    }
    mix_fields(shop);
    mix_lists(shop);
}

static void mix_config(const sjssp_config *config)
{
    for (int32_t i = 0; sjssp_config_option(i); i++) {
        mix(sjssp_config_number(config, sjssp_config_option(i)->name));
        mix_text(sjssp_config_choice(config, sjssp_config_option(i)->name));
    }
}

/* An evaluator shows its state only in what it makes of a schedule. */
static void mix_evaluator(sjssp_evaluator *evaluator, int32_t count)
{
    int32_t *order = calloc((size_t)count + 1, sizeof *order);
    for (int32_t op = 0; op < count; op++)
        order[op] = op;
    double value = 0;
    mix(sjssp_evaluator_score(evaluator, order, NULL, NULL, count, &value, NULL, NULL));
    mix(value);
    free(order);
}

uint64_t fingerprint(kind of, const slot *held)
{
    hash = 0;
    if (of == INSTANCE) {
        mix_instance(held->handle);
    } else if (of == CONFIG) {
        mix_config(held->handle);
    } else if (of == EVALUATOR) {
        mix_evaluator(held->handle, sjssp_instance_operation_count(held->shop));
    } else if (of == OBJECTIVE || of == TEXT) {
        mix_text(of == TEXT ? held->handle : sjssp_objective_spec(held->handle));
    } else if (of != CANCELLER) {
        char *text = text_of(of, held->handle);
        mix_text(text);
        sjssp_text_free(text);
    }
    return hash;
}
