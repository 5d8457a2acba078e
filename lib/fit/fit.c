/*
 * Fitting durations to a history. Its operations are grouped on four bases: the whole shop, by
 * machine, by operation name, and by both. A group of the last kind that has too few observations
 * is shrunk towards a wider group, its pool.
 */
#include "base/options.h"
#include "fit/curve.h"
#include "fit/shop_fit.h"
#include "model/field.h"

#include <stdio.h>

typedef struct fitter {
    const sjssp_instance *history;
    sjssp_durations *made;
    int32_t least;
    int32_t *group, *first; /* by operation; and by group, where its observations begin */
    int32_t *member;        /* by group: one of its operations */
    sj_observation *seen;
    double squares, weight; /* for the usual spread */
} fitter;

/* The names by which a basis groups an operation. The others are null. */
static sjssp_fitted names_of(const fitter *f, int32_t op, int basis)
{
    const char *name = sjssp_instance_operation_name(f->history, op);
    const char *machine = sjssp_instance_machine_name(f->history, sj_first_machine(f->history, op));
    return (sjssp_fitted){.operation = basis > SJ_OPERATION_BASIS ? NULL
                                       : name                     ? name
                                                                  : "",
                          .machine =
                              basis == SJ_OWN_BASIS || basis == SJ_MACHINE_BASIS ? machine : NULL};
}

static sjssp_status sort_into_groups(fitter *f, int basis, sj_names *keys, sjssp_error *error)
{
    const sjssp_instance *history = f->history;
    int32_t count = history->operations.count;
    memset(f->first, 0, ((size_t)count + 2) * sizeof *f->first);
    for (int32_t op = 0; op < count; op++) {
        sjssp_fitted names = names_of(f, op, basis);
        int32_t group = f->group[op] = sj_pair_number(keys, names.operation, names.machine, true);
        if (group < 0)
            return SJ_NO_MEMORY(error);
        if (f->first[group + 2]++ == 0)
            f->member[group] = op;
    }
    for (int32_t group = 0; group < keys->list.count; group++)
        f->first[group + 2] += f->first[group + 1];
    for (int32_t op = 0; op < count; op++)
        f->seen[f->first[f->group[op] + 1]++] =
            (sj_observation){sjssp_instance_mean(history, SJSSP_OPERATION_DURATION, op),
                             history->details.at[op].quantity};
    return SJSSP_OK;
}

/* Shrink a small group towards the narrowest pool that has an entry. The shop always has one. */
static sjssp_status shrink(const fitter *f, int32_t group, sjssp_fitted *entry, sjssp_error *error)
{
    int32_t pool = -1, basis = SJ_OWN_BASIS;
    while (pool == -1 && basis < SJ_SHOP_BASIS) {
        sjssp_fitted names = names_of(f, f->member[group], ++basis);
        pool = sj_pair_number(&f->made->keys, names.operation, names.machine, false);
    }
    if (pool < 0)
        return SJ_NO_MEMORY(error);
    *entry = sj_curve_shrink(&f->made->entries.at[pool], f->seen + f->first[group],
                             f->first[group + 1] - f->first[group]);
    entry->basis = sj_basis_names[basis];
    return SJSSP_OK;
}

static sjssp_status fit_groups(fitter *f, int basis, sj_names *keys, sjssp_error *error)
{
    SJ_TRY(sort_into_groups(f, basis, keys, error));
    for (int32_t group = 0; group < keys->list.count; group++) {
        int32_t count = f->first[group + 1] - f->first[group];
        sjssp_fitted entry, names = names_of(f, f->member[group], basis);
        bool enough = count >= f->least || basis == SJ_SHOP_BASIS;
        /* An operation that has only a number is not the same work on another machine. */
        bool nameless = names.operation && sj_all_digits(names.operation);
        if (basis != SJ_OWN_BASIS && (!enough || nameless))
            continue;
        if (enough) {
            entry = sj_curve_fit(f->seen + f->first[group], count);
            entry.basis = sj_basis_names[SJ_OWN_BASIS];
        } else {
            SJ_TRY(shrink(f, group, &entry, error));
        }
        if (basis == SJ_OWN_BASIS && entry.mean > 0) {
            f->squares += count * pow(entry.sd / entry.mean, 2);
            f->weight += count;
        }
        entry.operation = names.operation;
        entry.machine = names.machine;
        SJ_TRY(sj_durations_add(f->made, entry, error));
    }
    return SJSSP_OK;
}

static sjssp_status fit_all(fitter *f, sj_arena *arena, sjssp_error *error)
{
    int32_t count = f->history->operations.count;
    f->group = SJ_ARRAY(arena, int32_t, count);
    f->first = SJ_ARRAY(arena, int32_t, count + 2);
    f->member = SJ_ARRAY(arena, int32_t, count);
    f->seen = SJ_ARRAY(arena, sj_observation, count);
    if (arena->failed || !f->made)
        return SJ_NO_MEMORY(error);
    for (int basis = SJ_SHOP_BASIS; basis >= SJ_OWN_BASIS; basis--) {
        sj_names keys = {0};
        sjssp_status status = fit_groups(f, basis, &keys, error);
        sj_names_free(&keys);
        SJ_TRY(status);
    }
    f->made->unit = f->history->dating.unit;
    f->made->spread = f->weight > 0 ? sqrt(f->squares / f->weight) : 0;
    int32_t groups = 0; /* of the last basis, whose entries came last */
    for (int32_t op = 0; op < count; op++)
        groups = SJ_MAX(groups, f->group[op] + 1);
    for (int32_t op = 0; op < count; op++)
        f->group[op] += f->made->entries.count - groups;
    return sj_fit_shop(f->made, f->history, f->group, error);
}

static sjssp_status read_options(const char *text, sj_options *options, sjssp_error *error)
{
    static const sjssp_option least = SJ_NUMBER("least", INTEGER, 5, 2, SJ_MOST_ITEMS, "");
    static const sjssp_option dist = SJ_CHOICE("dist", sj_fitted_dists, "");
    static const sjssp_option *const table[] = {&least, &dist, NULL};
    sj_spec spec;
    char whole[sizeof spec.storage + 1];
    snprintf(whole, sizeof whole, "fit:%s", text ? text : "");
    SJ_TRY(sj_spec_parse(&spec, whole, error));
    *options = sj_options_defaults(table);
    for (int32_t i = 0; i < spec.count; i++)
        SJ_TRY(sj_options_set(options, spec.key[i], spec.value[i], error));
    return SJSSP_OK;
}

sjssp_status sjssp_durations_fit(const sjssp_instance *history, const char *options,
                                 sjssp_durations **durations, sjssp_error *error)
{
    SJ_REQUIRE_OUT(durations);
    SJ_REQUIRE_FINISHED(history);
    sj_options chosen;
    SJ_TRY(read_options(options, &chosen, error));
    if (history->operations.count < 2)
        return SJ_BAD_INPUT(error,
                            "the history has one operation, which shows nothing of how times vary");
    for (int32_t op = 0; op < history->operations.count; op++)
        if (history->operations.at[op].modes.count > 1)
            return SJ_BAD_INPUT(error,
                                "%s has several modes, but a history must say which machine ran it",
                                sj_place(history, SJ_OPERATION, op).text);
    sj_arena arena = {0};
    fitter f = {history, sj_alloc(1, sizeof *f.made), (int32_t)chosen.value[0]};
    sjssp_status status = fit_all(&f, &arena, error);
    sj_arena_free(&arena);
    if (status == SJSSP_OK)
        f.made->dist = (int32_t)chosen.value[1];
    return sj_durations_deliver(f.made, status, durations);
}
