/* Fitted durations as a list of entries, looked up by the names of an operation and a machine. */
#include "fit/durations.h"

#include <stdio.h>

const char *const sj_basis_names[] = {"own", "operation", "machine", "shop", NULL};
const char *const sj_fitted_dists[] = {"lognormal", "gamma", NULL};

int32_t sj_pair_number(sj_names *keys, const char *operation, const char *machine, bool add)
{
    /* These two bytes are in no UTF-8, so no name can pass for another pair. */
    operation = operation ? sj_without_zeros(operation) : "\xfe";
    machine = machine ? machine : "\xfe";
    size_t size = strlen(operation) + strlen(machine) + 2;
    char *key = sj_alloc(size, 1);
    if (!key)
        return -2;
    snprintf(key, size, "%s\xff%s", operation, machine);
    sj_fold_case(key);
    int32_t number = (add ? sj_names_add(keys, key) : sj_names_find(keys, key));
    sj_free(key);
    return add && number < 0 ? -2 : number;
}

static bool keep(sjssp_durations *durations, const char **name)
{
    int32_t number = *name ? sj_names_add(&durations->texts, *name) : 0;
    *name = *name ? sj_names_at(&durations->texts, number) : NULL;
    return number >= 0;
}

sjssp_status sj_durations_add(sjssp_durations *durations, sjssp_fitted entry, sjssp_error *error)
{
    if (!keep(durations, &entry.operation) || !keep(durations, &entry.machine) ||
        !SJ_RESERVE(durations->entries))
        return SJ_NO_MEMORY(error);
    int32_t number = sj_pair_number(&durations->keys, entry.operation, entry.machine, true);
    if (number < 0)
        return SJ_NO_MEMORY(error);
    if (number < durations->entries.count)
        return SJ_BAD_INPUT(error, "it repeats the operation and the machine of entry %d", number);
    entry.size = sizeof entry;
    SJ_PUSH(durations->entries) = entry;
    return SJSSP_OK;
}

sjssp_status sj_durations_add_breakdowns(sjssp_durations *durations, const char *machine,
                                         sj_breakdowns own, sjssp_error *error)
{
    if (sj_names_find(&durations->machines, machine) >= 0)
        return SJ_BAD_INPUT(error, "it repeats the machine " SJ_QUOTED, machine);
    if (!SJ_RESERVE(durations->breakdowns) || sj_names_add(&durations->machines, machine) < 0)
        return SJ_NO_MEMORY(error);
    SJ_PUSH(durations->breakdowns) = own;
    return SJSSP_OK;
}

sj_phrase sj_entry_title(const sjssp_fitted *entry)
{
    sj_phrase out;
    bool named = entry->operation && *entry->operation;
    snprintf(out.text, sizeof out.text, "%s%.60s%s" SJ_QUOTED, named ? "\"" : "",
             named ? entry->operation : "", named ? "\" on " : "",
             entry->machine ? entry->machine : "any machine");
    return out;
}

sjssp_status sj_durations_deliver(sjssp_durations *built, sjssp_status status,
                                  sjssp_durations **out)
{
    if (status == SJSSP_OK)
        *out = built;
    else
        sjssp_durations_free(built);
    return status;
}

void sjssp_durations_free(sjssp_durations *durations)
{
    if (!durations)
        return;
    sj_names_free(&durations->texts);
    sj_names_free(&durations->keys);
    sj_names_free(&durations->machines);
    sj_names_free(&durations->notes);
    sj_free(durations->breakdowns.at);
    sj_free(durations->entries.at);
    sj_free(durations);
}

const sjssp_fitted *sjssp_durations_entry(const sjssp_durations *durations, int32_t index)
{
    return durations && sj_within(index, durations->entries.count) ? &durations->entries.at[index]
                                                                   : NULL;
}

double sjssp_durations_factor_sd(const sjssp_durations *durations)
{
    return durations ? durations->factor_sd : NAN;
}

const char *sjssp_durations_breakdowns(const sjssp_durations *durations, int32_t index,
                                       int32_t *count, double *interval, double *repair_mean,
                                       double *repair_sd)
{
    if (!durations || !sj_within(index, durations->breakdowns.count))
        return NULL;
    sj_breakdowns own = durations->breakdowns.at[index];
    SJ_GIVE(count, own.count);
    SJ_GIVE(interval, own.interval);
    SJ_GIVE(repair_mean, own.repair_mean);
    SJ_GIVE(repair_sd, own.repair_sd);
    return sj_names_at(&durations->machines, index);
}

const char *sjssp_durations_note(const sjssp_durations *durations, int32_t index)
{
    return durations ? sj_names_at(&durations->notes, index) : NULL;
}

const char *sjssp_durations_time_unit(const sjssp_durations *durations)
{
    return durations ? sj_unit_name(durations->unit) : NULL;
}
