/* Writing an instance as JSON. Fields at their defaults are left out. */
#include "io/formats.h"
#include "io/json/output.h"
#include "model/downtime.h"
#include "model/progress.h"

static void write_distribution(sj_buffer *out, const char *key, const sj_dist *dist)
{
    const double *parameter = dist->parameter;
    sj_out_open(out, key, "{");
    sj_out_text(out, "dist", sj_dist_names[dist->kind]);
    for (const char *const *name = sj_dist_keys[dist->kind]; *name; name++) {
        if (dist->outcomes == 0) {
            sj_out_number(out, *name, *parameter++);
            continue;
        }
        sj_out_open(out, *name, "[");
        for (int32_t i = 0; i < dist->outcomes; i++)
            sj_out_number(out, NULL, *parameter++);
        sj_buffer_put(out, "]");
    }
    sj_out_number(out, "deviation", dist->deviation);
    sj_buffer_put(out, "}");
}

static void write_quantity(sj_buffer *out, const sjssp_instance *instance, const char *key,
                           sj_quantity quantity)
{
    if (quantity.dist)
        write_distribution(out, key, quantity.dist);
    else if (quantity.variable >= 0)
        sj_out_text(out, key, sj_names_at(&instance->variable_names, quantity.variable));
    else
        sj_out_number(out, key, quantity.number);
}

static void write_field(sj_buffer *out, const sjssp_instance *instance, sjssp_field field,
                        int32_t index)
{
    const sj_field_info *info = &sj_fields[field];
    sj_quantity quantity = sj_field_get(instance, field, index);
    if (info->flag)
        sj_out_flag(out, info->key, quantity.number > 0);
    else if (info->word && quantity.number == info->word_value)
        sj_out_text(out, info->key, info->word);
    else
        write_quantity(out, instance, info->key, quantity);
}

/* The fields of a group are neighbours, and are all written if the first is. */
static void write_fields(sj_buffer *out, const sjssp_instance *instance, sj_owner owner,
                         int32_t index)
{
    /* An earliness weight means nothing without its date, even if that is the default. */
    bool early = owner == SJ_JOB && instance->jobs.at[index].earliness_weight > 0;
    for (sjssp_field field = 0; field < SJ_FIELD_COUNT; field++) {
        const sj_field_info *info = &sj_fields[field];
        if (info->owner != owner || !info->key ||
            !(sj_field_is_set(instance, field, index) ||
              (early && field == SJSSP_JOB_DESIRED_START)))
            continue;
        if (info->group)
            sj_out_open(out, info->group, "{");
        write_field(out, instance, field, index);
        while (info->group && field + 1 < SJ_FIELD_COUNT && sj_fields[field + 1].group)
            write_field(out, instance, ++field, index);
        sj_buffer_put(out, info->group ? "}" : "");
    }
}

static void write_needs(sj_buffer *out, const sjssp_instance *instance, sjssp_owner owner,
                        int32_t index)
{
    int32_t count = 0;
    double length;
    for (const char *skill; (skill = sjssp_instance_need(instance, owner, index, count, &length));
         count++) {
        if (count == 0)
            sj_out_open(out, "needs", "[");
        if (isinf(length)) {
            sj_out_text(out, NULL, skill);
            continue;
        }
        sj_out_open(out, NULL, "{");
        sj_out_text(out, "skill", skill);
        sj_out_number(out, "for", length);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, count > 0 ? "]" : "");
}

static void write_variables(sj_buffer *out, const sjssp_instance *instance)
{
    sj_out_open_line(out, 1, "variables", "{");
    for (int32_t v = 0; v < instance->variables.count; v++) {
        sj_out_line(out, 2);
        write_quantity(out, instance, sj_names_at(&instance->variable_names, v),
                       instance->variables.at[v]);
    }
    sj_buffer_put(out, "}");
}

static void write_interval(sj_buffer *out, int32_t unit, double from, double to)
{
    bool named = unit != SJSSP_ALL_UNITS;
    sj_out_open(out, NULL, named ? "{" : "[");
    sj_out_number(out, "unit", named ? (double)unit : NAN);
    sj_out_number(out, named ? "from" : NULL, from);
    sj_out_number(out, named ? "to" : NULL, to);
    sj_buffer_put(out, named ? "}" : "]");
}

/* `whole` is a machine's range of the instance's `downtimes`. What was reported is progress. */
static void write_intervals(sj_buffer *out, const sjssp_instance *instance, bool down,
                            sjssp_owner owner, int32_t index, sj_range whole)
{
    const sj_exception *list = down ? instance->unit_downtimes.at : instance->overtimes.at;
    sj_range own =
        sj_find_exceptions(list, down ? instance->unit_downtimes.count : instance->overtimes.count,
                           owner, index, SJSSP_ALL_UNITS, INT32_MAX);
    int32_t count = 0;
    for (int32_t i = whole.first; i < sj_range_end(whole); i++)
        count += !instance->downtimes.at[i].reported;
    for (int32_t i = own.first; i < sj_range_end(own); i++)
        count += !list[i].reported;
    if (count == 0)
        return;
    sj_out_open(out, down ? "down" : "overtime", "[");
    for (int32_t i = whole.first; i < sj_range_end(whole); i++)
        if (!instance->downtimes.at[i].reported)
            write_interval(out, SJSSP_ALL_UNITS, instance->downtimes.at[i].from,
                           instance->downtimes.at[i].to);
    for (int32_t i = own.first; i < sj_range_end(own); i++)
        if (!list[i].reported)
            write_interval(out, list[i].unit, list[i].from, list[i].to);
    sj_buffer_put(out, "]");
}

/* A list of objects, each on a line. */
static void write_list(sj_buffer *out, const sjssp_instance *instance, const char *key,
                       sj_range range, int indent,
                       void (*write_members)(sj_buffer *, const sjssp_instance *, int32_t))
{
    sj_out_open(out, key, "[");
    for (int32_t i = range.first; i < sj_range_end(range); i++) {
        sj_out_open_line(out, indent, NULL, "{");
        write_members(out, instance, i);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

static void write_setup(sj_buffer *out, const sjssp_instance *instance, int32_t number)
{
    const sj_setup *setup = &instance->sorted_setups[number];
    sj_out_text(out, "from", sj_names_at(&instance->family_names, setup->from));
    sj_out_text(out, "to", sj_names_at(&instance->family_names, setup->to));
    sj_out_number(out, "time", setup->time);
}

static void write_hours(sj_buffer *out, const sjssp_instance *instance, sjssp_owner owner,
                        int32_t index, sj_hours hours)
{
    if (hours.shifts >= 0)
        sj_out_text(out, "shifts", sj_names_at(&instance->calendar_texts, hours.shifts));
    if (hours.holidays >= 0)
        sj_out_text(out, "holidays", sj_names_at(&instance->calendar_texts, hours.holidays));
    bool machine = owner == SJ_MACHINE && index != SJSSP_WHOLE_SHOP;
    write_intervals(out, instance, true, owner, index,
                    machine ? instance->machines.at[index].downtimes : (sj_range){0});
    write_intervals(out, instance, false, owner, index, (sj_range){0});
}

static void write_resource(sj_buffer *out, const sjssp_instance *instance, int32_t number)
{
    const sj_skill *skills = instance->skills.at;
    int32_t first, end;
    SJ_BISECT(first, i, instance->skills.count, skills[i].resource < number);
    SJ_BISECT(end, i, instance->skills.count, skills[i].resource <= number);
    sj_out_text(out, "name", sjssp_instance_resource_name(instance, number));
    if (first < end)
        sj_out_open(out, "skills", "[");
    for (int32_t i = first; i < end; i++)
        sj_out_text(out, NULL, sj_names_at(&instance->skill_names, skills[i].skill));
    sj_buffer_put(out, first < end ? "]" : "");
    write_fields(out, instance, SJ_RESOURCE, number);
    write_hours(out, instance, SJ_RESOURCE, number, instance->resources.at[number].hours);
}

static void write_machine(sj_buffer *out, const sjssp_instance *instance, int32_t number)
{
    const sj_machine *machine = &instance->machines.at[number];
    sj_out_text(out, "name", sjssp_instance_machine_name(instance, number));
    write_fields(out, instance, SJ_MACHINE, number);
    write_needs(out, instance, SJ_MACHINE, number);
    write_hours(out, instance, SJ_MACHINE, number, machine->hours);
    if (machine->setups.count > 0)
        write_list(out, instance, "setups", machine->setups, 3, write_setup);
}

static void write_mode(sj_buffer *out, const sjssp_instance *instance, int32_t number)
{
    const sj_mode *mode = &instance->modes.at[number];
    sj_out_text(out, "machine", sjssp_instance_machine_name(instance, mode->machine));
    write_quantity(out, instance, "duration", mode->duration);
    write_needs(out, instance, SJ_MODE, number);
}

static void write_operation(sj_buffer *out, const sjssp_instance *instance, int32_t number)
{
    const sj_operation *operation = &instance->operations.at[number];
    if (instance->details.at[number].name >= 0)
        sj_out_text(out, "name", sjssp_instance_operation_name(instance, number));
    if (operation->modes.count == 1 && !instance->mode_needs.at[operation->modes.first])
        write_mode(out, instance, operation->modes.first);
    else
        write_list(out, instance, "modes", operation->modes, 4, write_mode);
    if (operation->family >= 0)
        sj_out_text(out, "family", sj_names_at(&instance->family_names, operation->family));
    write_fields(out, instance, SJ_OPERATION, number);
    write_needs(out, instance, SJ_OPERATION, number);
}

static void write_job(sj_buffer *out, const sjssp_instance *instance, int32_t number)
{
    const sj_job *job = &instance->jobs.at[number];
    sj_out_text(out, "name", sjssp_instance_job_name(instance, number));
    write_fields(out, instance, SJ_JOB, number);
    sj_out_attributes(out, instance, number);
    if (job->afters.count > 0) {
        sj_out_open(out, "after", "[");
        for (int32_t k = job->afters.first; k < sj_range_end(job->afters); k++)
            sj_out_text(out, NULL,
                        sjssp_instance_job_name(instance, instance->afters.at[k].earlier));
        sj_buffer_put(out, "]");
    }
    write_list(out, instance, "operations", job->operations, 3, write_operation);
}

static void write_progress(sj_buffer *out, const sjssp_instance *instance)
{
    sj_out_open_line(out, 1, "progress", "{");
    sj_out_number(out, "now", isnan(instance->given_now) ? NAN : instance->now);
    sj_out_cancelled(out, instance);
    sj_out_reported_downtime(out, instance);
    sj_out_open(out, "operations", "[");
    for (int32_t op = 0; op < instance->operations.count; op++) {
        const sj_detail *detail = &instance->details.at[op];
        if (!sj_has_begun(detail) && !detail->skipped)
            continue;
        sj_out_open_line(out, 2, NULL, "{");
        sj_out_text(out, "job", sjssp_instance_job_name(instance, instance->operations.at[op].job));
        sj_out_number(out, "index", sjssp_instance_operation_index(instance, op));
        if (detail->skipped)
            sj_out_text(out, "state", sjssp_state_name(SJSSP_STATE_SKIPPED));
        else if (sj_is_paused(detail))
            sj_out_text(out, "state", sjssp_state_name(SJSSP_STATE_PAUSED));
        else
            sj_out_place(out, instance, instance->pins.mode[op], detail->unit);
        if (detail->bookings.count > 0 && !isnan(detail->end))
            sj_out_text(out, "state", sjssp_state_name(SJSSP_STATE_FINISHED));
        sj_out_number(out, "start", detail->start);
        sj_out_number(out, "end", detail->end);
        sj_out_bookings(out, instance, op);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]}");
}

static bool has_attributes(const sjssp_instance *instance)
{
    for (const sj_job *job = instance->jobs.at; job != SJ_END(instance->jobs); job++)
        for (int32_t link = job->attributes; link; link = instance->attributes.at[link - 1].next)
            if (instance->attributes.at[link - 1].value >= 0)
                return true;
    return false;
}

void sj_write_instance_json(sj_buffer *out, const char *key, const sjssp_instance *instance)
{
    sj_out_begin(out, key, SJ_INSTANCE_FORMAT,
                 sj_has_further_rules(instance) || has_attributes(instance)
                     ? SJ_FURTHER_RULES_VERSION
                     : SJ_FORMAT_VERSION);
    if (*instance->name)
        sj_out_text(out, "name", instance->name);
    if (instance->dating.unit || instance->hours.shifts >= 0 || instance->hours.holidays >= 0 ||
        instance->overtimes.count > 0 || sj_has_zone(&instance->dating)) {
        sj_out_open_line(out, 1, "calendar", "{");
        sj_out_dating(out, &instance->dating);
        write_hours(out, instance, SJ_MACHINE, SJSSP_WHOLE_SHOP, instance->hours);
        sj_buffer_put(out, "}");
    }
    if (instance->variables.count > 0)
        write_variables(out, instance);
    if (instance->resources.count > 0) {
        sj_out_line(out, 1);
        write_list(out, instance, "resources", (sj_range){0, instance->resources.count}, 2,
                   write_resource);
    }
    sj_out_line(out, 1);
    write_list(out, instance, "machines", (sj_range){0, instance->machines.count}, 2,
               write_machine);
    sj_out_line(out, 1);
    write_list(out, instance, "jobs", (sj_range){0, instance->jobs.count}, 2, write_job);
    if (!isnan(instance->now))
        write_progress(out, instance);
    sj_buffer_put(out, key ? "}" : "}\n");
}
