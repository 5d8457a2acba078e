/* Writing and reading fitted durations as JSON. */
#include "fit/durations.h"
#include "io/formats.h"
#include "io/json/input.h"
#include "io/json/output.h"

static void write_breakdowns(sj_buffer *out, const sjssp_durations *d)
{
    sj_out_open_line(out, 1, "breakdowns", "[");
    for (int32_t i = 0; i < d->breakdowns.count; i++) {
        sj_breakdowns own = d->breakdowns.at[i];
        sj_out_open_line(out, 2, NULL, "{");
        sj_out_text(out, "machine", sj_names_at(&d->machines, i));
        sj_out_number(out, "observations", own.count);
        sj_out_number(out, "every", own.interval);
        sj_out_number(out, "repair_mean", own.repair_mean);
        sj_out_number(out, "repair_sd", own.repair_sd);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]");
}

void sj_write_durations_json(sj_buffer *out, const sjssp_durations *d)
{
    bool further = d->factor_sd > 0 || d->breakdowns.count > 0;
    for (int32_t i = 0; i < d->entries.count; i++)
        further |= !isnan(d->entries.at[i].rework);
    sj_out_begin(out, NULL, SJ_DURATIONS_FORMAT,
                 further ? SJ_FURTHER_RULES_VERSION : SJ_FORMAT_VERSION);
    sj_out_text(out, "time_unit", sj_unit_name(d->unit));
    sj_out_text(out, "dist", sj_fitted_dists[d->dist]);
    sj_out_number(out, "spread", d->spread);
    sj_out_number(out, "factor_sd", d->factor_sd > 0 ? d->factor_sd : NAN);
    if (d->breakdowns.count > 0)
        write_breakdowns(out, d);
    sj_out_open_line(out, 1, "entries", "[");
    for (int32_t i = 0; i < d->entries.count; i++) {
        const sjssp_fitted *entry = &d->entries.at[i];
        sj_out_open_line(out, 2, NULL, "{");
        sj_out_text(out, "operation", entry->operation);
        sj_out_text(out, "machine", entry->machine);
        sj_out_number(out, "observations", entry->observations);
        sj_out_text(out, "basis", entry->basis);
        sj_out_number(out, "mean", entry->mean);
        sj_out_number(out, "sd", entry->sd);
        sj_out_number(out, "quantity", entry->quantity);
        sj_out_number(out, "per_piece", entry->per_piece > 0 ? entry->per_piece : NAN);
        sj_out_number(out, "rework", entry->rework);
        sj_out_number(out, "rework_time", entry->rework_time > 0 ? entry->rework_time : NAN);
        sj_buffer_put(out, "}");
    }
    sj_buffer_put(out, "]}\n");
}

static sjssp_status read_size(const sj_json *object, const char *key, bool required, double *out,
                              sjssp_error *error)
{
    SJ_TRY(sj_json_number(object, key, required, out, error));
    return isnan(*out) ? SJSSP_OK : sj_check_size(key, *out, error);
}

static sjssp_status read_entry(sjssp_durations *d, const sj_json *object, sjssp_error *error)
{
    static const char *const keys[] = {
        "operation", "machine",   "observations", "basis",       "mean", "sd",
        "quantity",  "per_piece", "rework",       "rework_time", NULL};
    sjssp_fitted entry = {.quantity = NAN, .rework = NAN};
    int32_t basis = SJ_OWN_BASIS;
    SJ_TRY(sj_json_check_keys(object, keys, error));
    SJ_TRY(sj_json_text(object, "operation", SJ_OPTIONAL, &entry.operation, error));
    SJ_TRY(sj_json_text(object, "machine", SJ_OPTIONAL, &entry.machine, error));
    SJ_TRY(sj_json_index(object, "observations", SJ_OPTIONAL, &entry.observations, error));
    SJ_TRY(sj_json_choice(object, "basis", SJ_OPTIONAL, sj_basis_names, &basis, error));
    SJ_TRY(read_size(object, "mean", SJ_REQUIRED, &entry.mean, error));
    SJ_TRY(read_size(object, "sd", SJ_REQUIRED, &entry.sd, error));
    SJ_TRY(read_size(object, "per_piece", SJ_OPTIONAL, &entry.per_piece, error));
    SJ_TRY(read_size(object, "quantity", entry.per_piece > 0, &entry.quantity, error));
    SJ_TRY(
        sj_json_within(object, "rework", SJ_OPTIONAL, (sj_json_range){0, 1}, &entry.rework, error));
    SJ_TRY(read_size(object, "rework_time", SJ_OPTIONAL, &entry.rework_time, error));
    entry.basis = sj_basis_names[basis];
    return sj_durations_add(d, entry, error);
}

static sjssp_status read_breakdowns(sjssp_durations *d, const sj_json *object, sjssp_error *error)
{
    static const char *const keys[] = {"machine",     "observations", "every",
                                       "repair_mean", "repair_sd",    NULL};
    const char *machine;
    sj_breakdowns own = {0};
    SJ_TRY(sj_json_check_keys(object, keys, error));
    SJ_TRY(sj_json_text(object, "machine", SJ_REQUIRED, &machine, error));
    SJ_TRY(sj_json_index(object, "observations", SJ_OPTIONAL, &own.count, error));
    SJ_TRY(read_size(object, "every", SJ_REQUIRED, &own.interval, error));
    SJ_TRY(read_size(object, "repair_mean", SJ_REQUIRED, &own.repair_mean, error));
    SJ_TRY(read_size(object, "repair_sd", SJ_OPTIONAL, &own.repair_sd, error));
    return sj_durations_add_breakdowns(d, machine, own, error);
}

static sjssp_status read_document(sjssp_durations *d, const sj_json *root, sjssp_error *error)
{
    static const char *const keys[] = {"format",  "version",   "time_unit",  "dist", "spread",
                                       "entries", "factor_sd", "breakdowns", NULL};
    const char *unit = NULL;
    const sj_json *entries, *breakdowns = NULL;
    sj_dating dating = {0};
    SJ_TRY(sj_json_check_keys(root, keys, error));
    SJ_TRY(sj_json_text(root, "time_unit", SJ_OPTIONAL, &unit, error));
    SJ_TRY(sj_dating_set_unit(&dating, unit, error));
    d->unit = dating.unit;
    SJ_TRY(sj_json_choice(root, "dist", SJ_OPTIONAL, sj_fitted_dists, &d->dist, error));
    SJ_TRY(read_size(root, "spread", SJ_OPTIONAL, &d->spread, error));
    SJ_TRY(read_size(root, "factor_sd", SJ_OPTIONAL, &d->factor_sd, error));
    SJ_TRY(sj_json_member(root, "breakdowns", SJ_JSON_LIST, SJ_OPTIONAL, &breakdowns, error));
    for (size_t i = 0; i < sj_json_length(breakdowns); i++)
        SJ_TRY_AT(read_breakdowns(d, sj_json_item(breakdowns, i), error), "breakdowns[%zu]", i);
    SJ_TRY(sj_json_member(root, "entries", SJ_JSON_LIST, SJ_REQUIRED, &entries, error));
    for (size_t i = 0; i < sj_json_length(entries); i++)
        SJ_TRY_AT(read_entry(d, sj_json_item(entries, i), error), "entries[%zu]", i);
    return SJSSP_OK;
}

sjssp_status sj_read_durations_json(const sj_json *root, sjssp_durations **durations,
                                    sjssp_error *error)
{
    sjssp_durations *made = sj_alloc(1, sizeof *made);
    sjssp_status status = made ? read_document(made, root, error) : SJ_NO_MEMORY(error);
    return sj_durations_deliver(made, status, durations);
}
