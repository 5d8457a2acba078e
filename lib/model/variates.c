/*
 * A variate's number names its random stream, so a stored result draws the same only while the
 * numbers stay. Durations come first, so that a change to due dates leaves their streams as they
 * were. The variates of further rules come last, and only where a rule is used.
 */
#include "model/variates.h"

#include "model/progress.h"
#include "random/compound.h"
#include "random/remainder.h"

#include <float.h>

/* A variable gets its variate at its first use: an unused one would add outcomes to enumerate. */
static void give_variate(sjssp_instance *instance, sj_quantity *quantity)
{
    sj_quantity *drawn = (sj_quantity *)sj_resolve(instance, quantity);
    double mean = sj_quantity_mean(instance, drawn);
    if (drawn->variate < 0 && isfinite(mean))
        drawn->variate = sj_variates_add(&instance->variates, mean, drawn->dist);
    quantity->variate = drawn->variate;
}

static void list_quantities(sjssp_instance *instance)
{
    for (int32_t v = 0; v < instance->variables.count; v++)
        instance->variables.at[v].variate = -1;
    sj_cursor cursor = {0};
    for (sj_quantity *quantity; (quantity = sj_next_quantity(instance, &cursor));) {
        if (cursor.field == SJSSP_VARIABLE_VALUE)
            continue;
        quantity->variate = -1;
        if (cursor.field < SJ_FIRST_FURTHER_FIELD &&
            !sj_progress_variate(instance, cursor, quantity))
            give_variate(instance, quantity);
    }
}

/*
 * A variate that is 1 with this probability. On mean values every order comes and every step is
 * needed. So even a probability of 0 must count as uncertain, or the scenarios would be taken to
 * equal the means.
 */
static int32_t add_bernoulli(sjssp_instance *instance, double probability)
{
    sj_atom outcomes[] = {{0, 1 - probability}, {1, probability}};
    sj_dist *bernoulli = sj_dist_listed(&instance->derived, outcomes, 2);
    if (bernoulli)
        bernoulli->variance = fmax(bernoulli->variance, DBL_MIN);
    return sj_variates_add(&instance->variates, 1, bernoulli);
}

static void list_orders(sjssp_instance *instance)
{
    for (int32_t number = 0; number < instance->jobs.count; number++) {
        sj_job *job = &instance->jobs.at[number];
        bool sure = job->probability == 1 || sj_job_under_way(instance, number);
        job->comes = sure ? -1 : add_bernoulli(instance, job->probability);
    }
}

static void list_step(sjssp_instance *instance, int32_t op)
{
    sj_detail *detail = &instance->details.at[op];
    sj_step_rules *rules = &instance->network.steps[op];
    if (instance->operations.at[op].state != SJSSP_STATE_PLANNED || sj_is_paused(detail))
        return;
    const sj_quantity *release = sj_resolve(instance, &detail->release);
    if (release->dist && !sj_never_before_now(instance, release))
        detail->release.variate =
            sj_variates_add_at_least(&instance->variates, &instance->derived, release->dist->mean,
                                     release->dist, instance->now);
    else if (release->dist || release->number > fmax(instance->now, 0))
        give_variate(instance, &detail->release);
    rules->release = detail->release.variate;
    rules->unforeseen = detail->probability >= 0 && detail->probability < 1;
    if (rules->unforeseen)
        rules->needed = add_bernoulli(instance, detail->probability);
    else if (detail->probability == SJSSP_PROBABILITY_SAME)
        rules->needed = rules[-1].needed;
}

/* Multiply `*scale` by a factor that is certain, and add any other to the compound. */
static void take_factor(sjssp_instance *instance, sj_quantity *factor, sj_compound *compound,
                        double *scale)
{
    const sj_dist *dist = sj_resolve(instance, factor)->dist;
    if (!dist || dist->variance == 0) {
        *scale *= sj_quantity_mean(instance, factor);
        return;
    }
    give_variate(instance, factor);
    compound->factors[compound->factor_count++] = factor->variate;
}

/* A multiple of a duration. That of a shared variable must stay tied to it, so it is a compound. */
static void scale_duration(sjssp_instance *instance, const sj_quantity *duration, double scale,
                           sj_compound *compound)
{
    sj_variates *variates = &instance->variates;
    int32_t variate = duration->variate;
    const sj_dist *dist = variates->dist[variate];
    bool shared = duration->variable >= 0 && sj_resolve(instance, duration)->variate == variate;
    if (shared && dist) {
        compound->factors[compound->factor_count++] = sj_variates_add(variates, scale, NULL);
    } else if (shared || scale == 0) {
        compound->factors[0] = sj_variates_add(variates, scale * variates->mean[variate], NULL);
    } else {
        variates->mean[variate] *= scale;
        variates->dist[variate] = dist ? sj_dist_scaled(&instance->derived, dist, scale) : NULL;
    }
}

static sjssp_status compound_duration(sjssp_instance *instance, int32_t number, sjssp_error *error)
{
    sj_mode *mode = &instance->modes.at[number];
    sj_machine *machine = &instance->machines.at[mode->machine];
    sj_job *job = &instance->jobs.at[instance->operations.at[mode->operation].job];
    sj_compound compound = {{mode->duration.variate}, 1, machine->breakdown_interval, -1};
    sj_work_left left = sj_left_as_told(instance, mode->operation);
    bool counts = !sj_pinned(&instance->pins, mode->operation) ||
                  (sj_is_running(&instance->details.at[mode->operation]) &&
                   instance->pins.mode[mode->operation] == number);
    if (counts && isnan(left.share)) {
        mode->duration.variate = sj_variates_add(&instance->variates, left.time, NULL);
        return SJSSP_OK;
    }
    double scale = counts ? left.share : 1;
    take_factor(instance, &job->duration_factor, &compound, &scale);
    take_factor(instance, &machine->duration_factor, &compound, &scale);
    if (scale != 1)
        scale_duration(instance, &mode->duration, scale, &compound);
    if (isfinite(compound.interval)) {
        const sj_dist *dist = machine->repair.dist;
        give_variate(instance, &machine->repair);
        compound.repair = machine->repair.variate;
        compound.repairs_alike = !dist || dist->kind == SJ_SCENARIOS;
    }
    mode->duration.variate =
        compound.factor_count == 1 && isinf(compound.interval)
            ? compound.factors[0]
            : sj_variates_add_compound(&instance->variates, &instance->derived, compound);
    SJ_TRY_AT(sj_check_size("its mean duration, with factors and repairs,",
                            instance->variates.mean[mode->duration.variate], error),
              "%s", sj_place(instance, SJ_MODE, number).text);
    return SJSSP_OK;
}

sjssp_status sj_variates_derive(sjssp_instance *instance, sjssp_error *error)
{
    sj_arena *arena = &instance->derived;
    bool further = instance->network.steps != NULL;
    int32_t modes = instance->modes.count, jobs = instance->jobs.count;
    int32_t capacity = modes + 4 * jobs;
    if (further)
        capacity += 3 * modes + 2 * (instance->operations.count + instance->machines.count) + jobs;
    if (!sj_variates_init(&instance->variates, arena, capacity))
        return SJ_NO_MEMORY(error);
    instance->variates.compound = further ? SJ_ARRAY(arena, const sj_compound *, capacity) : NULL;
    list_quantities(instance);
    list_orders(instance);
    for (int32_t op = 0; further && op < instance->operations.count; op++)
        list_step(instance, op);
    for (int32_t mode = 0; further && !arena->failed && mode < modes; mode++)
        SJ_TRY(compound_duration(instance, mode, error));
    if (further && !arena->failed && !isnan(instance->now))
        sj_progress_shorten(instance);
    return arena->failed ? SJ_NO_MEMORY(error) : SJSSP_OK;
}
