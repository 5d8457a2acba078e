/* Giving what was fitted to the operations, jobs and machines of an instance. */
#include "fit/shop_fit.h"

#include "model/field.h"

/* Where a mode's duration comes from. */
typedef enum origin {
    OWN,
    SHRUNK,
    OPERATION,
    PLANNED,
    MACHINE,
    SHOP,
    KEPT,
    BY_WORKER,
    ORIGINS
} origin;

static const char *const descriptions[ORIGINS] = {
    "from the history of their operation and machine",
    "from a little such history, and pooled figures",
    "from the history of their operation on other machines",
    "with no history, as planned but with the usual spread",
    "with no history, from all work on their machine",
    "with no history, from all work in the shop",
    "with no history, left as they were",
    "that differ by their needs, which a history does not tell apart, left as they were"};

enum { ODD_QUANTITY = 5 }; /* times the usual one, or that part of it */

typedef struct tally {
    int32_t count, first; /* mode */
} tally;

/*
 * Find the most specific entry for a mode, or null. `named` says whether the history has names of
 * operations.
 */
static sjssp_status look_up(const sjssp_instance *instance, const sjssp_durations *d, int32_t mode,
                            bool named, const sjssp_fitted **entry, origin *from,
                            sjssp_error *error)
{
    const sj_mode *own = &instance->modes.at[mode];
    const char *name = named ? sjssp_instance_operation_name(instance, own->operation) : NULL;
    const char *machine = sjssp_instance_machine_name(instance, own->machine);
    bool fixed = !own->duration.dist && own->duration.variable < 0;
    const struct {
        const char *operation, *machine;
        origin from;
    } tries[] = {{name ? name : "", machine, OWN},
                 {name ? name : "", NULL, OPERATION},
                 {NULL, machine, MACHINE},
                 {NULL, NULL, SHOP}};
    *entry = NULL;
    *from = fixed && own->duration.number > 0 ? PLANNED : KEPT;
    for (int32_t i = 0; i < SJ_COUNT(tries) && (tries[i].operation || (fixed && *from == KEPT));
         i++) {
        int32_t number =
            sj_pair_number((sj_names *)&d->keys, tries[i].operation, tries[i].machine, false);
        if (number < -1)
            return SJ_NO_MEMORY(error);
        if (number >= 0) {
            *entry = &d->entries.at[number];
            *from =
                i == 0 && (*entry)->basis != sj_basis_names[SJ_OWN_BASIS] ? SHRUNK : tries[i].from;
            break;
        }
    }
    return SJSSP_OK;
}

/* What a mode is to get. */
typedef struct choice {
    const sjssp_fitted *entry; /* or null */
    origin from;
    bool parts_with_rework; /* a step of its own stands for the rework that was booked on it */
} choice;

typedef struct applier {
    sjssp_instance *instance;
    const sjssp_durations *d;
    double scale;    /* from their time unit to the instance's */
    choice *choices; /* by mode */
    tally tallies[ORIGINS];
    int32_t no_quantity, factored, rates, breakdowns;
    sj_mentions flat, empty, unrated;
} applier;

/* `spread` is in all, and the job's factor with the sd `shared` makes up a part of it. */
static sjssp_status set_duration(const applier *a, int32_t mode, double mean, double spread,
                                 double shared, sjssp_error *error)
{
    double own =
        shared > 0 ? sqrt(fmax((1 + spread * spread) / (1 + shared * shared) - 1, 0)) : spread;
    double parameters[] = {mean, mean * own};
    if (parameters[1] == 0)
        return sjssp_instance_set_number(a->instance, SJSSP_MODE_DURATION, mode, mean, error);
    return sjssp_instance_set_distribution(a->instance, SJSSP_MODE_DURATION, mode,
                                           sj_fitted_dists[a->d->dist], parameters, 2, error);
}

static sjssp_status give_duration(applier *a, int32_t mode, double shared, sjssp_error *error)
{
    const sjssp_instance *instance = a->instance;
    choice own = a->choices[mode];
    const sjssp_fitted *entry = own.entry;
    if (own.from == PLANNED)
        return set_duration(a, mode, instance->modes.at[mode].duration.number, a->d->spread, shared,
                            error);
    if (!entry)
        return SJSSP_OK;
    double quantity = instance->details.at[instance->modes.at[mode].operation].quantity;
    a->no_quantity += entry->per_piece > 0 && isnan(quantity);
    if (entry->mean == 0)
        sj_mention(&a->empty, sj_place(instance, SJ_MODE, mode).text);
    else if (entry->per_piece == 0 && (quantity > ODD_QUANTITY * fmax(entry->quantity, 1) ||
                                       quantity * ODD_QUANTITY < entry->quantity))
        sj_mention(&a->flat, sj_place(instance, SJ_MODE, mode).text);
    double mean = a->scale * sj_fitted_mean(entry, quantity);
    if (own.parts_with_rework && entry->mean > 0)
        mean *= fmax(1 - entry->rework_time / entry->mean, 0);
    return set_duration(a, mode, mean, entry->mean > 0 ? entry->sd / entry->mean : 0, shared,
                        error);
}

/* A step that may not be needed takes the rate of rework after the step before, over its modes. */
static sjssp_status give_rate(applier *a, int32_t op, sjssp_error *error)
{
    sjssp_instance *instance = a->instance;
    sj_range before = instance->operations.at[op - 1].modes;
    double reworked = 0, seen = 0, given = instance->details.at[op].probability;
    for (int32_t mode = before.first; mode < sj_range_end(before); mode++) {
        const sjssp_fitted *entry = a->choices[mode].entry;
        reworked += entry && entry->rework >= 0 ? entry->rework * entry->observations : 0;
        seen += entry && entry->rework >= 0 ? entry->observations : 0;
    }
    if (!(given >= 0 && given < 1)) {
        if (reworked > 0 && isnan(given) &&
            sj_names_rework(sjssp_instance_operation_name(instance, op)))
            sj_mention(&a->unrated, sj_place(instance, SJ_OPERATION, op).text);
        return SJSSP_OK;
    }
    if (seen == 0 ||
        (reworked == 0 && !sj_names_rework(sjssp_instance_operation_name(instance, op))))
        return SJSSP_OK;
    for (int32_t mode = before.first; mode < sj_range_end(before); mode++)
        a->choices[mode].parts_with_rework = true;
    a->rates++;
    return sjssp_instance_set_number(instance, SJSSP_OPERATION_PROBABILITY, op,
                                     (reworked + given) / (seen + 1), error);
}

/* A job with a factor or a distribution of its own keeps its steps independent. */
static sjssp_status apply_to_job(applier *a, int32_t job, sjssp_error *error)
{
    sjssp_instance *instance = a->instance;
    sj_range steps = instance->jobs.at[job].operations;
    if (steps.count == 0)
        return SJSSP_OK;
    int32_t first = instance->operations.at[steps.first].modes.first,
            end = sj_range_end(instance->operations.at[sj_range_end(steps) - 1].modes);
    bool shares = a->d->factor_sd > 0 && steps.count > 1 &&
                  !sj_field_is_set(instance, SJSSP_JOB_DURATION_FACTOR, job);
    for (int32_t mode = first; mode < end; mode++)
        shares &= a->choices[mode].entry || a->choices[mode].from == PLANNED ||
                  sjssp_instance_mean(instance, SJSSP_MODE_DURATION, mode) == 0;
    for (int32_t op = steps.first + 1; op < sj_range_end(steps); op++)
        SJ_TRY(give_rate(a, op, error));
    for (int32_t mode = first; mode < end; mode++)
        SJ_TRY(give_duration(a, mode, shares ? a->d->factor_sd : 0, error));
    a->factored += shares;
    return shares ? sjssp_instance_set_distribution(instance, SJSSP_JOB_DURATION_FACTOR, job,
                                                    "lognormal", (double[]){1, a->d->factor_sd}, 2,
                                                    error)
                  : SJSSP_OK;
}

/* Names match in any letter case. */
static sjssp_status give_breakdowns(applier *a, sj_names *folded, sjssp_error *error)
{
    const sjssp_durations *d = a->d;
    for (int32_t m = 0; d->breakdowns.count > 0 && m < a->instance->machines.count; m++)
        if (sj_pair_number(folded, NULL, sjssp_instance_machine_name(a->instance, m), true) < 0)
            return SJ_NO_MEMORY(error);
    for (int32_t i = 0; i < d->breakdowns.count; i++) {
        const char *name = sj_names_at(&d->machines, i);
        int32_t m = sjssp_instance_find_machine(a->instance, name);
        if (m < 0 && folded->list.count == a->instance->machines.count &&
            (m = sj_pair_number(folded, NULL, name, false)) < -1)
            return SJ_NO_MEMORY(error);
        sj_breakdowns own = d->breakdowns.at[i];
        double repair[] = {a->scale * own.repair_mean, a->scale * own.repair_sd};
        if (m < 0 || repair[0] == 0)
            continue;
        SJ_TRY(sjssp_instance_set_number(a->instance, SJSSP_MACHINE_BREAKDOWN_INTERVAL, m,
                                         a->scale * own.interval, error));
        SJ_TRY(repair[1] > 0
                   ? sjssp_instance_set_distribution(a->instance, SJSSP_MACHINE_REPAIR, m,
                                                     sj_fitted_dists[d->dist], repair, 2, error)
                   : sjssp_instance_set_number(a->instance, SJSSP_MACHINE_REPAIR, m, repair[0],
                                               error));
        a->breakdowns++;
    }
    return SJSSP_OK;
}

static sjssp_status report(const applier *a, sjssp_error *error)
{
    sjssp_instance *instance = a->instance;
    for (origin from = OWN; from < ORIGINS; from++) {
        if (a->tallies[from].count > 0)
            SJ_TRY(sj_instance_add_note(
                instance, error, "durations %s: %d%s%s", descriptions[from], a->tallies[from].count,
                from > SHRUNK ? "; the first is " : "",
                from > SHRUNK ? sj_place(instance, SJ_MODE, a->tallies[from].first).text : ""));
    }
    const struct {
        const char *what;
        int32_t count;
        const sj_mentions *named;
    } notes[] = {
        {"durations that lack a quantity, and take the usual one", a->no_quantity},
        {"jobs whose steps share a duration_factor, as the history's do", a->factored},
        {"steps whose probability is now the history's rate of rework", a->rates},
        {"machines that have the history's breakdowns", a->breakdowns},
        {"durations whose fit ignores quantity, though theirs is far from the usual one",
         a->flat.count, &a->flat},
        {"durations that are 0, as they always were in the history", a->empty.count, &a->empty},
        {"rework that is taken as sure, and needs a \"probability\" to take the history's rate",
         a->unrated.count, &a->unrated}};
    for (int32_t i = 0; i < SJ_COUNT(notes); i++)
        if (notes[i].count > 0)
            SJ_TRY(sj_instance_add_note(
                instance, error, "%s: %s", notes[i].what,
                (notes[i].named ? sj_mentioned(notes[i].named) : sj_number_text(notes[i].count))
                    .text));
    return SJSSP_OK;
}

static sjssp_status choose(applier *a, sjssp_error *error)
{
    const sjssp_durations *d = a->d;
    bool named = false;
    for (int32_t i = 0; i < d->entries.count; i++)
        named |= d->entries.at[i].operation && *d->entries.at[i].operation;
    for (int32_t mode = 0; mode < a->instance->modes.count; mode++) {
        choice *own = &a->choices[mode];
        SJ_TRY(look_up(a->instance, d, mode, named, &own->entry, &own->from, error));
        if (sj_shares_machine(a->instance, mode))
            *own = (choice){NULL, BY_WORKER};
        if (a->tallies[own->from].count++ == 0)
            a->tallies[own->from].first = mode;
    }
    return SJSSP_OK;
}

static sjssp_status apply_all(applier *a, sj_names *folded, sjssp_error *error)
{
    sjssp_instance *instance = a->instance;
    const sjssp_durations *d = a->d;
    if (!a->choices)
        return SJ_NO_MEMORY(error);
    if (d->unit && !instance->dating.unit) {
        instance->dating.unit = d->unit;
        SJ_TRY(sj_instance_add_note(instance, error,
                                    "times, plain numbers included, are in %ss like the fitted "
                                    "durations; --unit chooses another unit",
                                    sj_unit_name(d->unit)));
    }
    a->scale = d->unit ? (double)d->unit / instance->dating.unit : 1;
    SJ_TRY(choose(a, error));
    for (int32_t job = 0; job < instance->jobs.count; job++)
        SJ_TRY(apply_to_job(a, job, error));
    SJ_TRY(give_breakdowns(a, folded, error));
    return report(a, error);
}

static sjssp_status apply(sjssp_instance *instance, const sjssp_durations *d, sjssp_error *error)
{
    applier a = {instance, d, .choices = sj_alloc((size_t)instance->modes.count, sizeof(choice))};
    sj_names folded = {0};
    sjssp_status status = apply_all(&a, &folded, error);
    sj_names_free(&folded);
    sj_free(a.choices);
    return status;
}

sjssp_status sjssp_instance_apply_durations(sjssp_instance *instance,
                                            const sjssp_durations *durations, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE(durations);
    sjssp_instance *copy;
    SJ_TRY(sjssp_instance_copy(instance, &copy, error));
    return sj_instance_commit(instance, copy, apply(copy, durations, error));
}
