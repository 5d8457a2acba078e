#include "search/breed.h"

#include "timing/placement.h"

sj_breeder sj_breeder_new(sj_arena *arena, const sj_problem *problem, bool fresh)
{
    const sjssp_instance *instance = problem->instance;
    return (sj_breeder){
        .instance = instance,
        .pins = problem->pins,
        .key = SJ_ARRAY(arena, double, instance->operations.count),
        .chosen = SJ_ARRAY(arena, bool, instance->jobs.count),
        .sorter = sj_sorter_new(arena, instance),
        .paths = sj_heads_tails_new(arena, instance, problem->pins, &problem->relaxed),
        .dispatcher = fresh ? sj_dispatcher_new(arena, instance, problem->pins) : NULL,
        .urgency = {SJ_ARRAY(arena, double, instance->jobs.count), 1},
        .mate = sj_problem_plan(problem, arena),
    };
}

bool sj_breed_afresh(sj_breeder *breeder, sj_rng *rng, sj_plan *plan, sj_watch watch)
{
    const sjssp_instance *instance = breeder->instance;
    double work = 0;
    for (int32_t op = 0; op < plan->count; op++)
        work += sj_mean_duration(instance, instance->operations.at[op].modes.first);
    for (int32_t job = 0; job < instance->jobs.count; job++)
        breeder->urgency.by_job[job] =
            SJ_FRESH_NOISE * work / instance->jobs.count * sj_rng_unit(rng);
    return sj_dispatch_by(breeder->dispatcher, &breeder->urgency, plan, watch);
}

void sj_breeder_align(sj_breeder *breeder, sj_plan *plan)
{
    if (sj_has(breeder->instance, SJ_RESOURCES))
        return;
    sj_heads_tails_load(&breeder->paths, plan);
    sj_heads_tails_sort(&breeder->paths, plan, breeder->key, &breeder->sorter);
}

/*
 * A mutation. Each job has this chance of shifting, by up to `distance` of the whole order. The
 * stronger that is, the more operations also change units.
 */
typedef struct shake {
    double chance, distance;
} shake;

/* Sort the child by the keys, after shaking them and making them respect the jobs. */
static void sort_child(const sj_breeder *breeder, shake s, sj_rng *rng, sj_plan *child)
{
    const sjssp_instance *instance = breeder->instance;
    double *key = breeder->key;
    for (int32_t i = 0; i < instance->jobs.count; i++) {
        const sj_job *job = &instance->jobs.at[instance->network.job_order[i]];
        double offset = 0, least = -INFINITY;
        if (sj_rng_unit(rng) < s.chance)
            offset = s.distance * child->count * (2 * sj_rng_unit(rng) - 1);
        SJ_FOR_ARCS (arc, &instance->network, job->operations.first, SJ_BEFORE)
            least = SJ_MAX(least, key[arc->op]);
        for (int32_t op = job->operations.first; op < sj_range_end(job->operations); op++)
            key[op] = least = SJ_MAX(least, key[op] + offset);
    }
    sj_plan_sort(child, key, &breeder->sorter);
    for (int32_t op = 0; sj_has(instance, SJ_CHOICES) && op < child->count; op++) {
        if (sj_rng_unit(rng) >= s.chance * s.distance / 2)
            continue;
        sj_placement place = sj_random_placement(instance, op, rng);
        sj_plan_place(child, op, place.mode, place.unit);
    }
    sj_plan_pin(child, breeder->pins);
}

void sj_breeder_pick_parents(sj_breeder *breeder, const sj_elite *parents, sj_rng *rng,
                             sj_plan *child)
{
    int32_t count = parents->count, first = sj_rng_below(rng, count);
    sj_plan_copy(child, &parents->at[first].plan);
    sj_plan_copy(&breeder->mate,
                 &parents->at[(first + 1 + sj_rng_below(rng, count - 1)) % count].plan);
    breeder->spreading = count < parents->capacity;
}

void sj_breed_by_relinking(const sj_breeder *breeder, sj_rng *rng, sj_plan *child)
{
    const sj_plan *other = &breeder->mate;
    double *key = breeder->key, turn = 0.05 + 0.9 * sj_rng_unit(rng);
    for (int32_t i = 0; i < child->count; i++)
        key[child->order[i]] = i;
    for (int32_t i = 0; i < child->count; i++) {
        int32_t op = other->order[i];
        double when = (key[op] + i) / 2 / child->count;
        double share = sj_clamp(0.5 + (when - turn) / SJ_RELINKING_WIDTH, 0, 1);
        key[op] += share * (i - key[op]);
        if (sj_has(breeder->instance, SJ_CHOICES | SJ_RESOURCES) && sj_rng_unit(rng) < share)
            sj_plan_place_as(child, op, other);
    }
    /* Shaking spreads a new population out: mostly slightly, now and then hard. Later it harms. */
    double distance = breeder->spreading ? SJ_MOST_SHAKE * pow(sj_rng_unit(rng), 4) : 0;
    /* A tiny shop has time for many fresh starts, and a slight shake would change nothing. */
    distance += sj_rng_unit(rng) * fmin(1, pow(SJ_SHAKEN_SHOP / child->count, 2));
    sort_child(breeder, (shake){1, distance}, rng, child);
}

void sj_breed_by_crossover(const sj_breeder *breeder, sj_rng *rng, sj_plan *child)
{
    const sjssp_instance *instance = breeder->instance;
    const sj_operation *operations = instance->operations.at;
    const sj_plan *other = &breeder->mate;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        breeder->chosen[job] = sj_rng_next(rng) & 1;
    for (int32_t i = 0, taken = 0; i < child->count; i++) {
        int32_t op = child->order[i];
        if (breeder->chosen[operations[op].job]) {
            do
                op = other->order[taken++];
            while (!breeder->chosen[operations[op].job]);
            sj_plan_place_as(child, op, other);
            if (child->safety)
                child->safety[op] = other->safety[op];
            if (child->not_before)
                child->not_before[op] = other->not_before[op];
        }
        breeder->key[op] = i;
    }
    /* Until the population is full, all jobs mutate, which spreads it out. */
    double chance = breeder->spreading ? 1 : SJ_MUTATIONS / instance->jobs.count;
    sort_child(breeder, (shake){chance, sj_rng_unit(rng)}, rng, child);
}
