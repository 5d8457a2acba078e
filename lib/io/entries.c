/* Holding the rows of a schedule or a progress report, and finding the operation of each. */
#include "io/entries.h"

#include "io/table/messages.h"
#include "model/listing.h"
#include "model/progress.h"

#include <stdio.h>

const sj_entry sj_blank_entry = {.index = -1,
                                 .unit = -1,
                                 .mode = -1,
                                 .step = NAN,
                                 .start = NAN,
                                 .end = NAN,
                                 .start_date = NAN,
                                 .not_before = NAN,
                                 .done = NAN,
                                 .remaining = NAN,
                                 .as_of = NAN,
                                 .quantity = NAN,
                                 .state = -1,
                                 .place = -1};

sjssp_status sj_entries_add(sj_entries *entries, sj_entry entry, sjssp_error *error)
{
    if (!SJ_RESERVE(entries->list))
        return SJ_NO_MEMORY(error);
    SJ_PUSH(entries->list) = entry;
    return SJSSP_OK;
}

sjssp_status sj_entries_add_booking(sj_entries *entries, sj_entry *row, sj_entry booking,
                                    sjssp_error *error)
{
    if (!SJ_RESERVE(entries->bookings))
        return SJ_NO_MEMORY(error);
    if (row->bookings.count++ == 0)
        row->bookings.first = entries->bookings.count;
    SJ_PUSH(entries->bookings) = booking;
    return SJSSP_OK;
}

sjssp_status sj_entries_add_down(sj_entries *entries, sj_down_entry down, sjssp_error *error)
{
    SJ_TRY(sj_check_limit("reports of downtime", (size_t)entries->downs.count + 1,
                          SJ_MOST_REPORTED_DOWNTIMES, error));
    if (!SJ_RESERVE(entries->downs))
        return SJ_NO_MEMORY(error);
    SJ_PUSH(entries->downs) = down;
    return SJSSP_OK;
}

void sj_entries_free(sj_entries *entries)
{
    sj_free(entries->bookings.at);
    sj_free(entries->downs.at);
    sj_free(entries->list.at);
    sj_arena_free(&entries->scratch);
    sj_table_free(&entries->table);
}

sj_phrase sj_entry_place(const sj_entries *entries, const sj_entry *entry)
{
    sj_phrase out = {"cancelled"};
    if (entry->place >= 0 && entries->table.kind)
        return sj_line_place(&entries->table, entry->place);
    if (entry->place >= 0)
        snprintf(out.text, sizeof out.text, "operations[%d]", entry->place);
    return out;
}

sj_phrase sj_entry_name(const sj_entry *entry)
{
    sj_phrase out;
    bool stepped = !isnan(entry->step);
    snprintf(out.text, sizeof out.text, "job " SJ_QUOTED "%s%.30s", entry->job,
             stepped             ? ", step "
             : entry->index >= 0 ? ", operation "
                                 : "",
             stepped || entry->index >= 0
                 ? sj_number_text(stepped ? entry->step : entry->index).text
                 : "");
    return out;
}

static bool answers(const sj_entry *entry, const sjssp_instance *instance, int32_t op)
{
    const char *name = sjssp_instance_operation_name(instance, op);
    if (entry->operation && name && strcmp(entry->operation, name) != 0)
        return false;
    return !entry->machine ||
           sj_find_mode(instance, op, sjssp_instance_find_machine(instance, entry->machine)) >= 0;
}

/* Operations that share a step, as in sj_substep, differ in the rest. */
static int32_t within_step(const sj_entry *entry, const sjssp_instance *instance, int32_t job,
                           int32_t index)
{
    sj_range steps = instance->jobs.at[job].operations;
    for (int32_t i = index; i < steps.count && sj_step_of(instance, steps.first + i) ==
                                                   sj_substep(entry->step, i - index);
         i++)
        if (answers(entry, instance, steps.first + i))
            return i;
    return index;
}

int32_t sj_entry_matches(const sj_entry *entry, const sjssp_instance *instance, int32_t job,
                         int32_t *operation)
{
    sj_range steps = instance->jobs.at[job].operations;
    int32_t found = 0;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        if (answers(entry, instance, op)) {
            *operation = op;
            found++;
        }
    }
    return found;
}

sjssp_status sj_entry_operation(const sj_entry *entry, const sjssp_instance *instance,
                                int32_t *operation, sjssp_error *error)
{
    int32_t job = sjssp_instance_find_job(instance, entry->job);
    int32_t index = job < 0 ? -1 : sj_index_of_step(instance, job, entry->step, entry->index);
    if (index >= 0 && !isnan(entry->step))
        index = within_step(entry, instance, job, index);
    if (job < 0 || index >= 0)
        return sj_find_operation(instance, entry->job, index, operation, error);
    if (!isnan(entry->step))
        return SJ_BAD_INPUT(error, "job " SJ_QUOTED " has no step %s", entry->job,
                            sj_number_text(entry->step).text);
    int32_t found = sj_entry_matches(entry, instance, job, operation);
    if (found != 1)
        return SJ_BAD_INPUT(error,
                            "%s operations of job " SJ_QUOTED
                            " fit this row; say which it is by its \"step\"",
                            found ? "several" : "no", entry->job);
    return SJSSP_OK;
}
