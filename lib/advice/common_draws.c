#include "advice/common_draws.h"

#include "model/carry.h"

typedef struct pairing {
    const sjssp_instance *own, *reference;
    int32_t *alias; /* by stream */
    bool *taken;    /* by stream of the reference, so that independent variates stay so */
} pairing;

static void pair_streams(const pairing *p, int32_t own, int32_t other)
{
    const sj_variates *these = &p->own->variates, *those = &p->reference->variates;
    if (own < 0 || other < 0 || !these->dist[own] || !those->dist[other])
        return;
    own = sj_variate_stream(these, own);
    other = sj_variate_stream(those, other);
    if (p->alias[own] >= those->count && !p->taken[other]) {
        p->alias[own] = other;
        p->taken[other] = true;
    }
}

/* A compound's own stream draws its failures, and its first factor is the plain duration. */
static void pair_durations(const pairing *p, int32_t own, int32_t other)
{
    const sj_compound *a = sj_compound_of(&p->own->variates, own),
                      *b = sj_compound_of(&p->reference->variates, other);
    pair_streams(p, a ? a->factors[0] : own, b ? b->factors[0] : other);
    if (a && b)
        pair_streams(p, own, other);
}

static void pair_operation(const pairing *p, int32_t op, int32_t other)
{
    const sjssp_instance *own = p->own, *reference = p->reference;
    sj_range modes = own->operations.at[op].modes;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++) {
        int32_t machine = sj_same_machine(reference, own, own->modes.at[mode].machine);
        int32_t same = sj_match_mode(reference, other, machine, mode - modes.first);
        if (same < 0 && modes.count == 1) /* it has moved to another machine */
            same = reference->operations.at[other].modes.first;
        if (same >= 0)
            pair_durations(p, own->modes.at[mode].duration.variate,
                           reference->modes.at[same].duration.variate);
    }
    if (own->network.steps && reference->network.steps) {
        pair_streams(p, own->network.steps[op].release, reference->network.steps[other].release);
        pair_streams(p, own->network.steps[op].needed, reference->network.steps[other].needed);
    }
}

static void pair_job(const pairing *p, const sj_job *own, const sj_job *other)
{
    pair_streams(p, own->release.variate, other->release.variate);
    pair_streams(p, own->due.variate, other->due.variate);
    pair_streams(p, own->weight.variate, other->weight.variate);
    pair_streams(p, own->duration_factor.variate, other->duration_factor.variate);
    pair_streams(p, own->comes, other->comes);
}

sj_variates sj_variates_like(sj_arena *arena, const sjssp_instance *instance,
                             const sjssp_instance *reference)
{
    sj_variates variates = instance->variates;
    if (instance == reference)
        return variates;
    pairing p = {instance, reference, SJ_ARRAY(arena, int32_t, variates.count),
                 SJ_ARRAY(arena, bool, reference->variates.count)};
    if (arena->failed)
        return variates;
    for (int32_t stream = 0; stream < variates.count; stream++)
        p.alias[stream] = reference->variates.count + stream;
    for (int32_t op = 0, other; op < instance->operations.count; op++)
        if ((other = sj_same_operation(reference, instance, op)) >= 0)
            pair_operation(&p, op, other);
    for (int32_t job = 0, other; job < instance->jobs.count; job++)
        if ((other = sjssp_instance_find_job(reference, sjssp_instance_job_name(instance, job))) >=
            0)
            pair_job(&p, &instance->jobs.at[job], &reference->jobs.at[other]);
    for (int32_t m = 0, other; m < instance->machines.count; m++) {
        if ((other = sj_same_machine(reference, instance, m)) < 0)
            continue;
        pair_streams(&p, instance->machines.at[m].duration_factor.variate,
                     reference->machines.at[other].duration_factor.variate);
        pair_streams(&p, instance->machines.at[m].repair.variate,
                     reference->machines.at[other].repair.variate);
    }
    variates.alias = p.alias;
    return variates;
}
