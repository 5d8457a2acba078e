/*
 * Writing and reading the member "priorities": the terms of the dispatching rule of a flexible plan
 * or a policy. Its entries are matched to the instance by name, so that they survive changes to the
 * shop.
 */
#include "io/formats.h"
#include "io/json/input.h"
#include "io/json/output.h"
#include "model/carry.h"
#include "model/field.h"
#include "model/plan.h"

static const char *const machine_keys[SJ_TERM_COUNT] = {
    "slack", "setup", "idle", "lead", "patience", "fill", "unattended", "urgency"};

static const sj_json_range ANY = {-SJ_LARGEST_TERM, SJ_LARGEST_TERM},
                           POSITIVE = {0, SJ_LARGEST_TERM};

static void write_machines(sj_buffer *out, const sjssp_instance *instance,
                           const sj_priorities *priorities)
{
    sj_out_open_line(out, 2, "machines", "[");
    for (int32_t m = 0; m < instance->machines.count; m++) {
        sj_out_open_line(out, 3, NULL, "{");
        sj_out_text(out, "machine", sjssp_instance_machine_name(instance, m));
        for (int32_t i = 0; i < sj_term_count(instance); i++)
            sj_out_number(out, machine_keys[i], priorities->machines[m].at[i]);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

static void write_modes(sj_buffer *out, const sjssp_instance *instance,
                        const sj_priorities *priorities, sj_range modes)
{
    sj_out_open(out, "modes", "[");
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++) {
        const sj_mode_terms *terms = &priorities->modes[mode];
        sj_out_open(out, NULL, "{");
        sj_out_text(out, "machine",
                    sjssp_instance_machine_name(instance, instance->modes.at[mode].machine));
        sj_out_number(out, "priority", terms->priority);
        sj_out_number(out, "due", terms->due);
        sj_out_number(out, "delay", terms->delay > 0 ? terms->delay : NAN);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

static void write_earliest(sj_buffer *out, const sj_priorities *priorities, int32_t op)
{
    if (priorities->holds_back && priorities->earliest[op] > 0)
        sj_out_number(out, "earliest", priorities->earliest[op]);
}

void sj_write_priorities_json(sj_buffer *out, const sjssp_instance *instance,
                              const sj_priorities *priorities)
{
    const sj_pins *pins = priorities->pins;
    sj_plan kept = sj_plan_of(pins);
    sj_out_open_line(out, 1, "priorities", "{");
    sj_out_number(out, "notice", priorities->notice);
    write_machines(out, instance, priorities);
    sj_out_open_line(out, 2, "kept", "[");
    for (int32_t i = 0; i < pins->count; i++) {
        int32_t op = pins->order[i];
        if (sj_pinned(&instance->pins, op))
            continue;
        sj_out_open_line(out, 3, NULL, "{");
        sj_out_operation(out, instance, op);
        sj_out_place(out, instance, pins->mode[op], sj_unit_number(instance, pins->unit[op]));
        sj_out_crew(out, instance, pins->mode[op], sj_crew_of(&kept, op));
        write_earliest(out, priorities, op);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
    sj_out_open_line(out, 2, "operations", "[");
    for (int32_t op = 0; op < instance->operations.count; op++) {
        if (sj_pinned(pins, op))
            continue;
        sj_out_open_line(out, 3, NULL, "{");
        sj_out_operation(out, instance, op);
        write_modes(out, instance, priorities, instance->operations.at[op].modes);
        write_earliest(out, priorities, op);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]}");
}

typedef struct reader {
    const sjssp_instance *instance;
    sj_dating dating; /* the file's */
    bool loose;       /* what the instance lacks is passed over, and nothing is kept */
    sj_priorities *priorities;
    sj_pins *pins;
    bool *has_machine, *has_mode, *has_operation;
} reader;

static sjssp_status read_machine(reader *r, const sj_json *row, sjssp_error *error)
{
    const char *name;
    sj_machine_terms own = {0};
    SJ_TRY(sj_json_text(row, "machine", SJ_REQUIRED, &name, error));
    for (int32_t i = 0; i < SJ_TERM_COUNT; i++)
        SJ_TRY(sj_json_within(row, machine_keys[i], i < SJ_PLAIN_TERM_COUNT, POSITIVE, &own.at[i],
                              error));
    int32_t machine = sjssp_instance_find_machine(r->instance, name);
    if (machine >= 0) {
        r->priorities->machines[machine] = own;
        r->has_machine[machine] = true;
    }
    return SJSSP_OK;
}

/* Read a row's operation and earliest start. `op` is -1 if it has begun or is passed over. */
static sjssp_status read_operation_key(reader *r, const sj_json *row, int32_t *op,
                                       sjssp_error *error)
{
    double earliest = NAN;
    sjssp_status status = sj_json_operation(row, r->instance, op, r->loose ? NULL : error);
    if (status != SJSSP_OK || sj_pinned(&r->instance->pins, *op)) {
        *op = -1;
        return r->loose ? SJSSP_OK : status;
    }
    if (r->has_operation[*op])
        return SJ_BAD_INPUT(error, "%s is listed twice",
                            sj_place(r->instance, SJ_OPERATION, *op).text);
    r->has_operation[*op] = true;
    SJ_TRY(sj_json_within(row, "earliest", SJ_OPTIONAL, POSITIVE, &earliest, error));
    r->priorities->holds_back |= !isnan(earliest);
    r->priorities->earliest[*op] =
        fmax(sj_time_from(&r->instance->dating, &r->dating, earliest), 0);
    return SJSSP_OK;
}

static sjssp_status keep(reader *r, const sj_json *row, int32_t op, sjssp_error *error)
{
    const sj_json *resources = NULL;
    sj_plan kept = sj_plan_of(r->pins);
    SJ_TRY(sj_json_place(row, r->instance, op, &kept.mode[op], &kept.unit[op], error));
    SJ_TRY(sj_json_member(row, "resources", SJ_JSON_LIST, SJ_OPTIONAL, &resources, error));
    SJ_TRY(sj_json_crew(resources, r->instance, kept.mode[op], sj_crew_of(&kept, op), error));
    return sj_pins_add_checked(r->instance, r->pins, op, &kept, error);
}

/* A loose match lets go of an operation that can no longer keep its place. */
static sjssp_status read_kept(reader *r, const sj_json *row, sjssp_error *error)
{
    int32_t op;
    SJ_TRY(read_operation_key(r, row, &op, error));
    if (op < 0)
        return SJSSP_OK;
    if (!r->loose)
        return keep(r, row, op, error);
    if (keep(r, row, op, NULL) != SJSSP_OK)
        r->pins->mode[op] = -1;
    return SJSSP_OK;
}

static sjssp_status read_mode(const reader *r, const sj_json *row, int32_t *machine,
                              sj_mode_terms *terms, sjssp_error *error)
{
    const char *name;
    *terms = (sj_mode_terms){0};
    SJ_TRY(sj_json_expect(row, SJ_JSON_OBJECT, "it", error));
    SJ_TRY(sj_json_text(row, "machine", SJ_REQUIRED, &name, error));
    SJ_TRY(sj_json_within(row, "priority", SJ_REQUIRED, ANY, &terms->priority, error));
    SJ_TRY(sj_json_within(row, "due", SJ_REQUIRED, ANY, &terms->due, error));
    SJ_TRY(sj_json_within(row, "delay", SJ_OPTIONAL, POSITIVE, &terms->delay, error));
    terms->due = sj_time_from(&r->instance->dating, &r->dating, terms->due);
    *machine = sjssp_instance_find_machine(r->instance, name);
    return SJSSP_OK;
}

/*
 * A mode that the file lacks, being new in the instance, takes the terms of the operation's first
 * mode. A new machine likewise takes those of that mode's machine.
 */
static sjssp_status read_operation(reader *r, const sj_json *row, sjssp_error *error)
{
    int32_t op, first_machine = -1;
    const sj_json *list;
    sj_mode_terms first = {0};
    SJ_TRY(read_operation_key(r, row, &op, error));
    SJ_TRY(sj_json_member(row, "modes", SJ_JSON_LIST, SJ_REQUIRED, &list, error));
    if (sj_json_length(list) == 0)
        return SJ_BAD_INPUT(error, "modes is empty");
    for (size_t i = sj_json_length(list); op >= 0 && i-- > 0;) {
        SJ_TRY_AT(read_mode(r, sj_json_item(list, i), &first_machine, &first, error), "modes[%zu]",
                  i);
        int32_t mode = sj_match_mode(r->instance, op, first_machine, (int32_t)i);
        if (mode >= 0) {
            r->priorities->modes[mode] = first;
            r->has_mode[mode] = true;
        }
    }
    sj_range modes = op < 0 ? (sj_range){0} : r->instance->operations.at[op].modes;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++) {
        int32_t machine = r->instance->modes.at[mode].machine;
        if (r->has_mode[mode] && !r->has_machine[machine])
            return SJ_BAD_INPUT(error, "%s is not among the machines",
                                sj_place(r->instance, SJ_MACHINE, machine).text);
        if (!r->has_mode[mode])
            r->priorities->modes[mode] = first;
        if (!r->has_machine[machine] && first_machine >= 0)
            r->priorities->machines[machine] = r->priorities->machines[first_machine];
    }
    return SJSSP_OK;
}

static sjssp_status read_list(reader *r, const sj_json *object, const char *key,
                              sjssp_status (*read_row)(reader *, const sj_json *, sjssp_error *),
                              sjssp_error *error)
{
    const sj_json *rows;
    SJ_TRY(sj_json_member(object, key, SJ_JSON_LIST, SJ_REQUIRED, &rows, error));
    for (size_t i = 0; i < sj_json_length(rows); i++) {
        const sj_json *row = sj_json_item(rows, i);
        SJ_TRY_AT(sj_json_expect(row, SJ_JSON_OBJECT, "it", error), "%s[%zu]", key, i);
        SJ_TRY_AT(read_row(r, row, error), "%s[%zu]", key, i);
    }
    return SJSSP_OK;
}

static sjssp_status read_object(reader *r, const sj_json *object, sjssp_error *error)
{
    const sj_pins *begun = &r->instance->pins;
    sj_pins_add_all(r->pins, begun);
    SJ_TRY(sj_json_within(object, "notice", SJ_REQUIRED, POSITIVE, &r->priorities->notice, error));
    SJ_TRY(read_list(r, object, "machines", read_machine, error));
    SJ_TRY(read_list(r, object, "kept", read_kept, error));
    SJ_TRY(read_list(r, object, "operations", read_operation, error));
    for (int32_t op = 0; !r->loose && op < r->instance->operations.count; op++)
        if (!r->has_operation[op] && !sj_pinned(begun, op))
            return SJ_BAD_INPUT(error, "%s is missing",
                                sj_place(r->instance, SJ_OPERATION, op).text);
    return SJSSP_OK;
}

sjssp_status sj_read_priorities_json(const sj_json *root, const sjssp_instance *instance,
                                     bool loose, sj_arena *arena, const sj_priorities **priorities,
                                     sjssp_error *error)
{
    const sj_json *object = NULL, *calendar = NULL;
    SJ_TRY(sj_json_member(root, "priorities", SJ_JSON_OBJECT, SJ_OPTIONAL, &object, error));
    if (!object)
        return SJSSP_OK;
    reader r = {instance, .loose = loose,
                .has_machine = SJ_ARRAY(arena, bool, instance->machines.count),
                SJ_ARRAY(arena, bool, instance->modes.count),
                SJ_ARRAY(arena, bool, instance->operations.count)};
    r.priorities = sj_priorities_blank(arena, instance, &r.pins);
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    SJ_TRY(sj_json_member(root, "calendar", SJ_JSON_OBJECT, SJ_OPTIONAL, &calendar, error));
    SJ_TRY(sj_json_dating(calendar, &r.dating, error));
    SJ_TRY_AT(read_object(&r, object, error), "priorities");
    *priorities = r.priorities;
    return SJSSP_OK;
}
