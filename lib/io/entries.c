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
                                 .state = -1,
                                 .place = -1};

sjssp_status sj_entries_add(sj_entries *entries, sj_entry entry, sjssp_error *error)
{
    if (!SJ_RESERVE(entries->list))
        return SJ_NO_MEMORY(error);
    SJ_PUSH(entries->list) = entry;
    return SJSSP_OK;
}

void sj_entries_free(sj_entries *entries)
{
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

sjssp_status sj_entry_operation(const sj_entry *entry, const sjssp_instance *instance,
                                int32_t *operation, sjssp_error *error)
{
    int32_t job = sjssp_instance_find_job(instance, entry->job), found = 0;
    int32_t index = job < 0 ? -1 : sj_index_of_step(instance, job, entry->step, entry->index);
    if (index >= 0 && !isnan(entry->step))
        index = within_step(entry, instance, job, index);
    if (job < 0 || index >= 0)
        return sj_find_operation(instance, entry->job, index, operation, error);
    if (!isnan(entry->step))
        return SJ_BAD_INPUT(error, "job " SJ_QUOTED " has no step %s", entry->job,
                            sj_number_text(entry->step).text);
    sj_range steps = instance->jobs.at[job].operations;
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        if (answers(entry, instance, op)) {
            *operation = op;
            found++;
        }
    }
    if (found != 1)
        return SJ_BAD_INPUT(error,
                            "%s operations of job " SJ_QUOTED
                            " fit this row; say which it is by its \"step\"",
                            found ? "several" : "no", entry->job);
    return SJSSP_OK;
}
