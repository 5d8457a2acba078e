#include "base/heap.h"
#include "model/progress.h"

/*
 * This is the only definition of a lag. It passes in clock time, whatever the machines' calendars
 * say.
 */
double sj_ready_after(const sjssp_instance *instance, int32_t op, double end)
{
    return end + instance->details.at[op].lag;
}

/* The lag after finished work within a job is already in the job's release time; see progress.c. */
double sj_arc_delay(const sjssp_instance *instance, int32_t op)
{
    const sj_operation *operation = &instance->operations.at[op];
    bool past = operation->state >= SJSSP_STATE_FINISHED &&
                op < sj_last_operation(instance, operation->job);
    return past || instance->jobs.at[operation->job].cancelled
               ? 0
               : sj_ready_after(instance, sj_last_performed(instance, op), 0);
}

double sj_least_duration(const sjssp_instance *instance, int32_t op)
{
    sj_range modes = instance->operations.at[op].modes;
    double least = INFINITY;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++)
        least = fmin(least, sj_mean_duration(instance, mode));
    return least;
}

/* One week in an oven must not set the scale for work of minutes, so long lengths are capped. */
double sj_typical_duration(const sjssp_instance *instance)
{
    double logs = 0, positive = 0, sum = 0, left = 0;
    for (int32_t op = 0; op < instance->operations.count; op++) {
        double length = sj_least_duration(instance, op);
        logs += sj_exceeds(length, 0) ? log(length) : 0;
        positive += sj_exceeds(length, 0);
        left += instance->operations.at[op].state < SJSSP_STATE_FINISHED;
    }
    double cap = 10 * exp(logs / fmax(positive, 1));
    for (int32_t op = 0; op < instance->operations.count; op++)
        sum += fmin(sj_least_duration(instance, op), cap);
    return sj_exceeds(sum / fmax(left, 1), 0) ? sum / fmax(left, 1) : 1;
}

/* Count an arc in the lists of both its ends, or with `placing` write it into them. */
static void add_arc(sjssp_instance *instance, int32_t from, int32_t to, bool placing)
{
    sj_network *network = &instance->network;
    for (int side = SJ_BEFORE; side <= SJ_AFTER; side++) {
        int32_t *first = network->first_arc[side] + (side == SJ_AFTER ? from : to);
        if (placing)
            network->arcs[side][first[1]++] =
                (sj_arc){sj_arc_delay(instance, from), side == SJ_AFTER ? to : from};
        else
            first[2]++;
    }
}

/* A job that has begun waits for no other, and nothing waits for one that is cancelled. */
static void add_arcs(sjssp_instance *instance, bool placing)
{
    for (int32_t op = 1; op < instance->operations.count; op++)
        if (instance->operations.at[op - 1].job == instance->operations.at[op].job)
            add_arc(instance, op - 1, op, placing);
    for (const sj_after *link = instance->afters.at; link != SJ_END(instance->afters); link++)
        if (!sj_job_under_way(instance, link->job) && !instance->jobs.at[link->earlier].cancelled)
            add_arc(instance, sj_last_operation(instance, link->earlier),
                    instance->jobs.at[link->job].operations.first, placing);
}

/*
 * Build the adjacency lists by a counting sort. An operation's count is kept at op + 2, so after
 * the prefix sums op + 1 holds the start of its list. Placing advances that to the start of the
 * next list.
 */
static void list_arcs(sjssp_instance *instance)
{
    add_arcs(instance, false);
    for (int side = SJ_BEFORE; side <= SJ_AFTER; side++)
        for (int32_t op = 0; op < instance->operations.count; op++)
            instance->network.first_arc[side][op + 2] += instance->network.first_arc[side][op + 1];
    add_arcs(instance, true);
}

static sj_arcs arcs_into_job(const sjssp_instance *instance, int32_t job)
{
    return sj_arcs_of(&instance->network, instance->jobs.at[job].operations.first, SJ_BEFORE);
}

/* After a failed topological sort, each job that still waits has a predecessor that waits too. */
static int32_t waiting_predecessor(const sjssp_instance *instance, const int32_t *waits,
                                   int32_t job)
{
    const sj_arc *arc = arcs_into_job(instance, job).first;
    while (waits[instance->operations.at[arc->op].job] == 0)
        arc++;
    return instance->operations.at[arc->op].job;
}

static sjssp_status report_cycle(const sjssp_instance *instance, int32_t *waits, sjssp_error *error)
{
    int32_t job = 0;
    while (waits[job] == 0)
        job++;
    for (; waits[job] > 0; job = waiting_predecessor(instance, waits, job))
        waits[job] = -1;
    return SJ_BAD_INPUT(error, "%s comes after %s, which in turn waits for it: \"after\" is cyclic",
                        sj_place(instance, SJ_JOB, job).text,
                        sj_place(instance, SJ_JOB, waiting_predecessor(instance, waits, job)).text);
}

/* A topological sort of the jobs (Kahn 1962). `waits` is scratch, by job. */
static sjssp_status order_jobs(const sjssp_instance *instance, int32_t *waits, sjssp_error *error)
{
    int32_t *order = instance->network.job_order, listed = 0;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        sj_arcs arcs = arcs_into_job(instance, job);
        if ((waits[job] = (int32_t)(arcs.end - arcs.first)) == 0)
            order[listed++] = job;
    }
    for (int32_t done = 0; done < listed; done++)
        SJ_FOR_ARCS (arc, &instance->network, sj_last_operation(instance, order[done]), SJ_AFTER)
            if (--waits[instance->operations.at[arc->op].job] == 0)
                order[listed++] = instance->operations.at[arc->op].job;
    return listed == instance->jobs.count ? SJSSP_OK : report_cycle(instance, waits, error);
}

static bool sort_by_release(const sjssp_instance *instance, int32_t *jobs)
{
    sj_heap heap = {sj_alloc((size_t)instance->jobs.count, sizeof(sj_keyed))};
    if (!heap.at)
        return false;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        sj_heap_push(&heap, sj_mean_release(instance, job), job);
    while (heap.count > 0)
        *jobs++ = sj_heap_pop(&heap).number;
    sj_free(heap.at);
    return true;
}

sjssp_status sj_network_compile(sjssp_instance *instance, sjssp_error *error)
{
    sj_arena *arena = &instance->derived;
    sj_network *network = &instance->network;
    int32_t operations = instance->operations.count;
    int32_t arcs = operations - instance->jobs.count + instance->afters.count;
    *network = (sj_network){.first_arc = {SJ_ARRAY(arena, int32_t, operations + 2),
                                          SJ_ARRAY(arena, int32_t, operations + 2)},
                            .arcs = {SJ_ARRAY(arena, sj_arc, arcs), SJ_ARRAY(arena, sj_arc, arcs)},
                            .usages = SJ_ARRAY(arena, sj_usage, instance->modes.count),
                            .job_order = SJ_ARRAY(arena, int32_t, instance->jobs.count),
                            .by_release = SJ_ARRAY(arena, int32_t, instance->jobs.count),
                            .resources = network->resources,
                            .steps = network->steps};
    if (arena->failed)
        return SJ_NO_MEMORY(error);
    list_arcs(instance);
    SJ_TRY(order_jobs(instance, network->by_release, error));
    for (int32_t number = 0; number < instance->modes.count; number++) {
        const sj_mode *mode = &instance->modes.at[number];
        network->usages[number] =
            (sj_usage){sj_mean_duration(instance, number), mode->duration.variate, mode->operation,
                       mode->machine, instance->operations.at[mode->operation].family};
    }
    return sort_by_release(instance, network->by_release) ? SJSSP_OK : SJ_NO_MEMORY(error);
}
