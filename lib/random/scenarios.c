#include "random/scenarios.h"

#include "base/numeric.h"
#include "random/rng.h"

bool sj_sources_init(sj_sources *sources, sj_arena *arena, int32_t capacity)
{
    *sources = (sj_sources){
        .mean = SJ_ARRAY(arena, double, capacity),
        .dist = SJ_ARRAY(arena, const sj_dist *, capacity),
        .stride = SJ_ARRAY(arena, int32_t, capacity),
        .outcomes = 1,
        .joint = -1,
    };
    return !arena->failed;
}

int32_t sj_sources_add(sj_sources *sources, double mean, const sj_dist *dist)
{
    int32_t source = sources->count++;
    sources->mean[source] = mean;
    if (!dist || dist->variance == 0)
        return source;
    sources->dist[source] = dist;
    if (dist->kind == SJ_SCENARIOS && sources->joint < 0)
        sources->joint = source;
    int32_t stream = sj_source_stream(sources, source);
    if (stream != source) {
        sources->stride[source] = sources->stride[stream];
        return source;
    }
    sources->stride[source] = sources->outcomes;
    int64_t outcomes = (int64_t)sources->outcomes * dist->outcomes;
    sources->outcomes = outcomes <= SJ_MOST_OUTCOMES ? (int32_t)outcomes : 0;
    return source;
}

sj_scenarios sj_scenarios_sample(const sj_sources *sources, sj_isa isa, uint64_t seed,
                                 int32_t count)
{
    static sj_sampler *const samplers[SJ_ISA_COUNT] = {SJ_KERNEL_TABLE(sj_sample)};
    return (sj_scenarios){sources, samplers[isa], sj_seed_branch(seed, 0), count, false};
}

void sj_scenarios_enumerate(sj_scenarios *set, int32_t most)
{
    if (set->sources->outcomes > 0 && set->sources->outcomes <= most) {
        set->exact = true;
        set->count = set->sources->outcomes;
    }
}

static void list_outcomes(const sj_dist *dist, int32_t stride, int32_t first, double *out)
{
    int32_t entry = first / stride % dist->outcomes, left = stride - first % stride;
    for (int i = 0; i < SJ_BLOCK; i++) {
        out[i] = dist->parameter[entry];
        if (--left == 0) {
            left = stride;
            entry = entry + 1 < dist->outcomes ? entry + 1 : 0;
        }
    }
}

void sj_scenarios_draw(const sj_scenarios *set, const int32_t *sources, int32_t count,
                       int32_t block, double *out)
{
    sj_draw draws[SJ_BATCH];
    int32_t draw_count = 0, needed = SJ_MIN(SJ_BLOCK, set->count - block * SJ_BLOCK);
    for (const int32_t *source = sources; source < sources + count; source++, out += SJ_BLOCK) {
        const sj_dist *dist = set->sources->dist[*source];
        if (!dist) {
            double value = set->sources->mean[*source];
            for (int i = 0; i < SJ_BLOCK; i++)
                out[i] = value;
        } else if (set->exact) {
            list_outcomes(dist, set->sources->stride[*source], block * SJ_BLOCK, out);
        } else {
            sj_rng key = {set->seed + (uint64_t)sj_source_stream(set->sources, *source)};
            draws[draw_count++] = (sj_draw){dist, sj_rng_next(&key), out, needed};
        }
    }
    if (draw_count > 0)
        set->sampler(draws, draw_count, (uint32_t)block);
}

void sj_scenarios_weights(const sj_scenarios *set, double *out)
{
    const sj_sources *sources = set->sources;
    for (int32_t s = 0; s < set->count; s++)
        out[s] = 1;
    for (int32_t source = 0; source < sources->count; source++) {
        const sj_dist *dist = sources->dist[source];
        if (dist && sj_source_stream(sources, source) == source)
            for (int32_t s = 0; s < set->count; s++)
                out[s] *= sj_dist_chance(dist, s / sources->stride[source] % dist->outcomes);
    }
}
