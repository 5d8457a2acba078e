/* Reading orders, whose operations are in their own rows or in a table of routings. */
#include "io/shop/routings.h"

typedef struct reader {
    sjssp_instance *instance;
    sj_shop_table *orders, *steps; /* one and the same without routings */
    sj_routings routings;
    sj_groups jobs, by_job, by_part;
    sj_names parts; /* that the orders name */
    int32_t first_job;
    sj_tally step_releases, own_routings;
} reader;

#define IN_ORDERS(call) SJ_TRY(sj_in_table(call, r->orders, error))
#define IN_STEPS(call) SJ_TRY(sj_in_table(call, r->steps, error))

/* Whether a job's rows give different releases, which can then only be those of its steps. */
static sjssp_status releases_differ(const sj_table *t, sj_lines lines, bool *differ,
                                    sjssp_error *error)
{
    sj_estimate kept = {NULL, 1, {NAN}}, own;
    *differ = false;
    for (int32_t i = 0; sj_table_has(t, SJ_COLUMN_RELEASE) &&
                        !sj_table_has(t, SJ_COLUMN_STEP_RELEASE) && i < lines.count;
         i++) {
        if (i > 0 && strcmp(sj_cell(t, lines.at[i].row, SJ_COLUMN_RELEASE),
                            sj_cell(t, lines.at[i - 1].row, SJ_COLUMN_RELEASE)) == 0)
            continue;
        SJ_TRY(sj_cell_field(t, lines.at[i].row, SJ_COLUMN_RELEASE, &own, error));
        *differ |= sj_is_given(own) && sj_is_given(kept) && !sj_same_estimate(own, kept);
        kept = sj_is_given(own) ? own : kept;
    }
    return SJSSP_OK;
}

static sjssp_status add_own_routing(reader *r, sj_lines lines, int32_t job, sjssp_error *error)
{
    sj_table *t = &r->orders->table;
    bool by_step;
    SJ_TRY(releases_differ(t, lines, &by_step, error));
    if (by_step) {
        sj_tally_line(&r->step_releases, sj_row_line(t, lines.at->row));
        sj_table_move(t, SJ_COLUMN_RELEASE, SJ_COLUMN_STEP_RELEASE);
    }
    SJ_TRY(sj_add_routing(&r->routings, lines, (sj_order){job, NAN}, error));
    SJ_TRY(sj_read_fields(t, lines, SJ_JOB, job, r->instance, error));
    if (by_step)
        sj_table_move(t, SJ_COLUMN_STEP_RELEASE, SJ_COLUMN_RELEASE);
    return SJSSP_OK;
}

/* An order's own routing goes before that of its part. */
static sjssp_status find_routing(reader *r, sj_lines lines, const char *job, sj_lines *routing,
                                 sjssp_error *error)
{
    sj_table *t = &r->orders->table;
    int32_t row = lines.at->row;
    const char *part;
    if (lines.count > 1)
        return SJ_BAD_CELL(t, lines.at[1].row, SJ_COLUMN_JOB,
                           "is in %s too; each order has one row, and a name of its own",
                           sj_row_place(t, row).text);
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_PART, &part, error));
    int32_t own = sj_names_find(&r->by_job.names, job),
            usual = sj_names_find(&r->by_part.names, part);
    if (own < 0 && usual < 0 && r->by_job.lines.count == 0 && r->by_part.lines.count > 0 && !part)
        return sj_table_has(t, SJ_COLUMN_PART) ? sj_cell_lacks(t, row, SJ_COLUMN_PART, error)
                                               : sj_table_lacks(t, SJ_COLUMN_PART, error);
    if (own < 0 && usual < 0)
        return SJ_BAD_CELL(t, row,
                           part && r->by_part.lines.count > 0 ? SJ_COLUMN_PART : SJ_COLUMN_JOB,
                           "has %s", "no rows in the routings");
    if (own >= 0 && usual >= 0)
        sj_tally_line(&r->own_routings, sj_row_line(t, row));
    *routing = own >= 0 ? sj_group_lines(&r->by_job, own) : sj_group_lines(&r->by_part, usual);
    return SJSSP_OK;
}

static sjssp_status add_listed_routing(reader *r, sj_lines lines, int32_t job, sjssp_error *error)
{
    sj_table *t = &r->orders->table;
    const char *name = sjssp_instance_job_name(r->instance, job);
    sj_order order = {job, NAN};
    sj_lines routing = {0};
    IN_ORDERS(find_routing(r, lines, name, &routing, error));
    IN_ORDERS(sj_read_quantity(t, lines.at->row, sj_table_has(&r->steps->table, SJ_COLUMN_RUN),
                               &order.quantity, error));
    IN_ORDERS(sj_cell_name(t, lines.at->row, SJ_COLUMN_FAMILY, &order.family, error));
    SJ_TRY_AT(sj_in_table(sj_add_routing(&r->routings, routing, order, error), r->steps, error),
              "order " SJ_QUOTED, name);
    return sj_in_table(sj_read_fields(t, lines, SJ_JOB, job, r->instance, error), r->orders, error);
}

static sjssp_status add_job(reader *r, int32_t group, sjssp_error *error)
{
    sj_lines lines = sj_group_lines(&r->jobs, group);
    SJ_TRY_ROW(sjssp_instance_add_job(r->instance, sj_names_at(&r->jobs.names, group), NULL, error),
               &r->orders->table, lines.at->row);
    return r->steps == r->orders ? add_own_routing(r, lines, r->first_job + group, error)
                                 : SJSSP_OK;
}

/* `successor` has, by job, the last job that was linked after it, plus 1. */
static sjssp_status link_after(reader *r, const char *text, int32_t job, int32_t *successor,
                               sjssp_error *error)
{
    const char *name;
    SJ_TRY(sj_table_look_up(&r->orders->table, SJ_COLUMN_AFTER, text, &name, error));
    int32_t earlier = sjssp_instance_find_job(r->instance, name);
    if (earlier < 0)
        return SJ_BAD_INPUT(error, "there is no job " SJ_QUOTED, text);
    if (successor[earlier] != job + 1)
        SJ_TRY(sjssp_instance_add_after(r->instance, job, earlier, error));
    successor[earlier] = job + 1;
    return SJSSP_OK;
}

/* A cell names one job, or several with a delimiter or else with spaces between them. */
static sjssp_status read_after(reader *r, sj_line line, int32_t *successor, sjssp_error *error)
{
    sj_table *t = &r->orders->table;
    const char *whole;
    SJ_TRY(sj_cell_list(t, line.row, SJ_COLUMN_AFTER, &t->scratch, error));
    char *rest = t->scratch.text;
    SJ_TRY(sj_table_look_up(t, SJ_COLUMN_AFTER, rest, &whole, error));
    const char *marks = whole ? "" : strchr(rest, '|') ? "|" : ";,\n";
    if (!whole && !strpbrk(rest, marks) && strchr(rest, ' ')) {
        char *space = strchr(rest, ' ');
        *space = '\0';
        marks = sjssp_instance_find_job(r->instance, rest) >= 0 ? " " : marks;
        *space = ' ';
    }
    for (const char *name; (name = sj_next_item(&rest, marks));)
        SJ_TRY_CELL(link_after(r, name, r->first_job + line.owner, successor, error), t, line.row,
                    SJ_COLUMN_AFTER);
    return SJSSP_OK;
}

static sjssp_status read_links(reader *r, sjssp_error *error)
{
    sj_table *t = &r->orders->table;
    int32_t *successor = SJ_ARRAY(&t->memory, int32_t, r->instance->jobs.count);
    if (!successor)
        return SJ_NO_MEMORY(error);
    int32_t known = r->instance->afters.count;
    sjssp_error cause = {0}, later;
    for (int32_t i = 0; i < r->jobs.lines.count; i++)
        if (*sj_cell(t, r->jobs.lines.at[i].row, SJ_COLUMN_AFTER) &&
            read_after(r, r->jobs.lines.at[i], successor, cause.status ? &later : &cause) ==
                SJSSP_ERROR_MEMORY)
            return SJ_NO_MEMORY(error);
    if (!cause.status)
        return SJSSP_OK;
    /* A column such as "Components" may list parts, and no orders at all. */
    if (t->column[SJ_COLUMN_AFTER].likeness != SJ_GUESS || r->instance->afters.count > known)
        return SJ_FAIL(error, cause.status, "%s", cause.message);
    sj_table_drop(t, SJ_COLUMN_AFTER);
    return sj_table_add_note(
        t, error, "%s, so this column is not taken for the orders that come first", cause.message);
}

/* Names in the routings take the spelling that they have in the orders. */
static sjssp_status group_routings(reader *r, sjssp_error *error)
{
    sj_table *orders = &r->orders->table, *steps = &r->steps->table;
    for (int32_t row = 0; row < orders->rows; row++) {
        const char *part;
        IN_ORDERS(sj_cell_name(orders, row, SJ_COLUMN_PART, &part, error));
        if (part && sj_names_add(&r->parts, part) < 0)
            return SJ_NO_MEMORY(error);
    }
    steps->spellings[SJ_COLUMN_JOB].known = &r->jobs.names;
    steps->spellings[SJ_COLUMN_PART].known = &r->parts;
    IN_STEPS(sj_group_rows(steps, SJ_COLUMN_JOB, &r->by_job, error));
    return sj_in_table(sj_group_rows(steps, SJ_COLUMN_PART, &r->by_part, error), r->steps, error);
}

static sjssp_status note_orders(const reader *r, int32_t listed_machines, sjssp_error *error)
{
    const sj_table *steps = &r->steps->table;
    sj_tally unordered = {0};
    sj_phrase unlisted = {""};
    for (const sj_line *line = r->by_job.lines.at; line != SJ_END(r->by_job.lines); line++)
        if (sjssp_instance_find_job(r->instance, sj_names_at(&r->by_job.names, line->owner)) < 0)
            sj_tally_line(&unordered, sj_row_line(steps, line->row));
    SJ_TRY(sj_note_tally(steps, unordered, "rows whose order is not among the orders, passed over",
                         NULL, error));
    SJ_TRY(sj_note_tally(steps, r->step_releases,
                         "jobs whose rows differ in their release, which then holds for each step",
                         NULL, error));
    SJ_TRY(sj_note_tally(
        &r->orders->table, r->own_routings,
        "orders with rows of their own in the routings, which replace all those of their part",
        NULL, error));
    sj_phrase idle = {""};
    for (int32_t i = 0; i < r->by_part.names.list.count; i++)
        if (sj_names_find(&r->parts, r->by_part.names.list.at[i]) < 0)
            sj_list_item(&idle, "", r->by_part.names.list.at[i]);
    if (*idle.text && r->first_job == 0)
        SJ_TABLE_NOTE(steps, "parts that no order has: %s", idle.text);
    for (int32_t m = listed_machines; listed_machines > 0 && m < r->instance->machines.count; m++)
        sj_list_item(&unlisted, "", sjssp_instance_machine_name(r->instance, m));
    if (*unlisted.text)
        SJ_TABLE_NOTE(steps,
                      "machines that the table of machines lacks, each taken as one unit on the "
                      "shop's hours: %s",
                      unlisted.text);
    return sj_note_routings(&r->routings, error);
}

static sjssp_status read_orders(reader *r, const sj_shop_reader *shop, sjssp_error *error)
{
    sj_table *orders = &r->orders->table, *steps = &r->steps->table;
    int32_t listed_machines = r->instance->lists_machines ? r->instance->machines.count : 0;
    r->routings = (sj_routings){
        steps,
        r->instance,
        {steps, shop->durations_optional,
         sj_table_has(steps, SJ_COLUMN_QUANTITY) || sj_table_has(orders, SJ_COLUMN_QUANTITY)}};
    IN_STEPS(sj_vet_columns(steps, error));
    SJ_TRY(sj_find_family(shop, orders, steps, error));
    IN_STEPS(sj_routings_begin(&r->routings, error));
    IN_ORDERS(sj_group_rows(orders, SJ_COLUMN_JOB, &r->jobs, error));
    if (steps != orders)
        SJ_TRY(group_routings(r, error));
    for (int32_t i = 0; i < r->jobs.names.list.count; i++) {
        IN_ORDERS(add_job(r, i, error));
        if (steps != orders)
            SJ_TRY(add_listed_routing(r, sj_group_lines(&r->jobs, i), r->first_job + i, error));
    }
    IN_ORDERS(read_links(r, error));
    IN_ORDERS(sj_read_attributes(orders, &r->jobs, r->first_job, r->instance, error));
    return note_orders(r, listed_machines, error);
}

sjssp_status sj_read_orders(sj_shop_reader *shop, sj_shop_table *orders, sj_shop_table *routings,
                            sjssp_error *error)
{
    reader r = {shop->instance, orders, routings ? routings : orders,
                .first_job = shop->instance->jobs.count};
    sjssp_status status = read_orders(&r, shop, error);
    r.steps->table.spellings[SJ_COLUMN_JOB].known = r.steps->table.spellings[SJ_COLUMN_PART].known =
        NULL;
    sj_routings_free(&r.routings);
    sj_groups_free(&r.jobs);
    sj_groups_free(&r.by_job);
    sj_groups_free(&r.by_part);
    sj_names_free(&r.parts);
    return status;
}
