/* Writing JSON members into a buffer. The last character written shows if a comma is needed. */
#include "io/json/output.h"

#include "base/text.h"
#include "model/assignment.h"
#include "model/progress.h"

#include <stdio.h>

static bool needs_comma(const sj_buffer *out)
{
    return out->size > 0 && !strchr("{[ ", out->text[out->size - 1]);
}

static void put_quoted(sj_buffer *out, const char *text)
{
    sj_buffer_put(out, "\"");
    while (*text) {
        size_t plain = 0;
        while ((unsigned char)text[plain] >= ' ' && text[plain] != '"' && text[plain] != '\\')
            plain++;
        sj_buffer_add(out, text, plain);
        text += plain;
        if (*text) {
            char escape[8];
            snprintf(escape, sizeof escape, *text < ' ' ? "\\u%04x" : "\\%c", *text);
            sj_buffer_put(out, escape);
            text++;
        }
    }
    sj_buffer_put(out, "\"");
}

static void put_key(sj_buffer *out, const char *key)
{
    if (needs_comma(out))
        sj_buffer_put(out, ", ");
    if (key) {
        put_quoted(out, key);
        sj_buffer_put(out, ": ");
    }
}

void sj_out_begin(sj_buffer *out, const char *key, const char *format, int version)
{
    sj_out_open(out, key, "{");
    sj_out_text(out, "format", format);
    sj_out_number(out, "version", version);
}

void sj_out_line(sj_buffer *out, int indent)
{
    sj_buffer_put(out, needs_comma(out) ? ",\n" : "\n");
    for (int i = 0; i < indent; i++)
        sj_buffer_put(out, " ");
}

void sj_out_open(sj_buffer *out, const char *key, const char *bracket)
{
    put_key(out, key);
    sj_buffer_put(out, bracket);
}

void sj_out_open_line(sj_buffer *out, int indent, const char *key, const char *bracket)
{
    sj_out_line(out, indent);
    sj_out_open(out, key, bracket);
}

void sj_out_text(sj_buffer *out, const char *key, const char *text)
{
    put_key(out, key);
    if (text)
        put_quoted(out, text);
    else
        sj_buffer_put(out, "null");
}

void sj_out_number(sj_buffer *out, const char *key, double value)
{
    if (isfinite(value)) {
        put_key(out, key);
        sj_buffer_put(out, sj_number_text(value).text);
    }
}

void sj_out_flag(sj_buffer *out, const char *key, bool value)
{
    put_key(out, key);
    sj_buffer_put(out, value ? "true" : "false");
}

void sj_out_notes(sj_buffer *out, const sj_names *notes)
{
    if (notes->list.count == 0)
        return;
    sj_out_open_line(out, 1, "notes", "[");
    for (int32_t i = 0; i < notes->list.count; i++) {
        sj_out_line(out, 2);
        sj_out_text(out, NULL, notes->list.at[i]);
    }
    sj_buffer_put(out, "]");
}

void sj_out_date(sj_buffer *out, const char *key, const sj_dating *dating, double time)
{
    sj_phrase date = sj_time_date(dating, time);
    if (*date.text)
        sj_out_text(out, key, date.text);
}

void sj_out_dating(sj_buffer *out, const sj_dating *dating)
{
    if (dating->unit)
        sj_out_text(out, "time_unit", sj_unit_name(dating->unit));
    if (dating->dated)
        sj_out_text(out, "origin", dating->origin_text);
    if (sj_has_zone(dating))
        sj_out_text(out, "time_zone", dating->zone.name);
}

void sj_out_bookings(sj_buffer *out, const sjssp_instance *instance, int32_t op)
{
    const sj_detail *detail = &instance->details.at[op];
    if (detail->unplanned)
        sj_out_flag(out, "unplanned", true);
    if (detail->bookings.count == 0)
        return;
    sj_out_number(out, "quantity", detail->quantity);
    sj_out_open(out, "bookings", "[");
    for (int32_t i = 0; i < detail->bookings.count; i++) {
        sj_booking own = sj_booking_at(instance, op, i);
        sj_out_open(out, NULL, "{");
        sj_out_text(out, "machine", sjssp_instance_machine_name(instance, own.machine));
        sj_out_number(out, "unit", own.unit);
        sj_out_number(out, "start", own.start);
        sj_out_number(out, "end", own.end);
        sj_out_number(out, "done", own.done);
        sj_out_number(out, "remaining", own.remaining);
        sj_out_number(out, "as_of", own.as_of);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

void sj_out_reported_downtime(sj_buffer *out, const sjssp_instance *instance)
{
    if (!sj_has_reported_downtime(instance))
        return;
    sj_exception down;
    sj_out_open_line(out, 1, "down", "[");
    for (int32_t position = 0; sj_next_reported_downtime(instance, &position, &down);) {
        sj_out_open_line(out, 2, NULL, "{");
        if (down.owner == SJ_MACHINE)
            sj_out_text(out, "machine", sjssp_instance_machine_name(instance, down.index));
        else
            sj_out_text(out, "resource", sjssp_instance_resource_name(instance, down.index));
        sj_out_number(out, "unit", down.unit == SJSSP_ALL_UNITS ? NAN : (double)down.unit);
        sj_out_number(out, "from", down.from);
        sj_out_number(out, "to", down.to);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

void sj_out_attributes(sj_buffer *out, const sjssp_instance *instance, int32_t job)
{
    bool any = false;
    for (int32_t i = 0; i < instance->attribute_names.list.count; i++) {
        const char *name = sjssp_instance_attribute_name(instance, i);
        const char *value = sjssp_instance_attribute(instance, job, name);
        if (!value)
            continue;
        if (!any)
            sj_out_open(out, "attributes", "{");
        sj_out_text(out, name, value);
        any = true;
    }
    sj_buffer_put(out, any ? "}" : "");
}

void sj_out_cancelled(sj_buffer *out, const sjssp_instance *instance)
{
    bool any = false;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        if (!instance->jobs.at[job].cancelled)
            continue;
        if (!any)
            sj_out_open(out, "cancelled", "[");
        sj_out_text(out, NULL, sjssp_instance_job_name(instance, job));
        any = true;
    }
    sj_buffer_put(out, any ? "]" : "");
}

void sj_out_operation(sj_buffer *out, const sjssp_instance *instance, int32_t op)
{
    sj_out_text(out, "job", sjssp_instance_job_name(instance, instance->operations.at[op].job));
    sj_out_number(out, "index", sjssp_instance_operation_index(instance, op));
    sj_out_number(out, "step", instance->details.at[op].step);
}

void sj_out_place(sj_buffer *out, const sjssp_instance *instance, int32_t mode, int32_t unit)
{
    sj_out_text(out, "machine",
                sjssp_instance_machine_name(instance, instance->modes.at[mode].machine));
    sj_out_number(out, "unit", unit);
    if (instance->resources.count > 0)
        sj_out_number(out, "mode", sj_mode_index(instance, mode));
}

static void put_holder(sj_buffer *out, const sjssp_instance *instance, int32_t holder)
{
    sj_out_text(out, "resource", sj_holder_name(instance, holder));
    sj_out_number(out, "unit", sj_resource_unit_number(instance, holder));
}

void sj_out_crew(sj_buffer *out, const sjssp_instance *instance, int32_t mode, const int32_t *crew)
{
    int32_t count = sj_needs_of(instance, mode).count;
    while (count > 0 && crew[count - 1] < 0)
        count--;
    if (count == 0)
        return;
    sj_out_open(out, "resources", "[");
    for (int32_t k = 0; k < count; k++) {
        if (crew[k] < 0) {
            sj_out_text(out, NULL, NULL);
            continue;
        }
        sj_out_open(out, NULL, "{");
        put_holder(out, instance, crew[k]);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

void sj_out_holds(sj_buffer *out, const sjssp_instance *instance, const sj_run_log *log,
                  int32_t link)
{
    SJ_FOR_HOLDS (hold, log, link) {
        sj_out_open(out, NULL, "{");
        sj_out_number(out, "need", hold->need);
        put_holder(out, instance, hold->holder);
        sj_out_number(out, "start", hold->time.start);
        sj_out_number(out, "end", hold->time.end);
        sj_buffer_put(out, "}");
    }
}
