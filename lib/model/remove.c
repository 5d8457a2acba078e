/* Taking jobs and operations out of an open instance, and moving operations within it. */
#include "model/build.h"

#define SWAP(type, a, b)                                                                           \
    do {                                                                                           \
        type kept = (a);                                                                           \
        (a) = (b);                                                                                 \
        (b) = kept;                                                                                \
    } while (0)

static void reverse_modes(sjssp_instance *instance, sj_range modes)
{
    for (int32_t a = modes.first, b = sj_range_end(modes) - 1; a < b; a++, b--) {
        SWAP(sj_mode, instance->modes.at[a], instance->modes.at[b]);
        SWAP(int32_t, instance->mode_needs.at[a], instance->mode_needs.at[b]);
    }
}

void sj_move_up(sjssp_instance *instance, int32_t op)
{
    sj_operation *pair = &instance->operations.at[op - 1];
    sj_range steps = instance->jobs.at[pair->job].operations;
    sj_range both = {pair[0].modes.first, pair[0].modes.count + pair[1].modes.count};
    if (isnan(instance->details.at[op].step + instance->details.at[op - 1].step))
        for (int32_t other = steps.first; other < sj_range_end(steps); other++)
            instance->details.at[other].step = sj_step_of(instance, other);
    instance->spanned.count = 0;
    reverse_modes(instance, pair[0].modes);
    reverse_modes(instance, pair[1].modes);
    reverse_modes(instance, both);
    SWAP(sj_operation, pair[0], pair[1]);
    SWAP(sj_detail, instance->details.at[op - 1], instance->details.at[op]);
    pair[0].modes.first = both.first;
    pair[1].modes.first = sj_range_end(pair[0].modes);
    for (int32_t mode = both.first; mode < sj_range_end(both); mode++)
        instance->modes.at[mode].operation = mode < pair[1].modes.first ? op - 1 : op;
}

static void remove_operation(sjssp_instance *instance, int32_t op)
{
    int32_t job = instance->operations.at[op].job;
    instance->spanned.count = 0;
    sj_range modes = instance->operations.at[op].modes;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++)
        sj_free(instance->modes.at[mode].duration.dist);
    sj_free(instance->details.at[op].release.dist);
    SJ_REMOVE(instance->modes, modes.first, modes.count);
    SJ_REMOVE(instance->mode_needs, modes.first, modes.count);
    SJ_REMOVE(instance->operations, op, 1);
    SJ_REMOVE(instance->details, op, 1);
    for (int32_t later = modes.first; later < instance->modes.count; later++)
        instance->modes.at[later].operation--;
    for (int32_t later = op; later < instance->operations.count; later++)
        instance->operations.at[later].modes.first -= modes.count;
    instance->jobs.at[job].operations.count--;
    for (int32_t later = job + 1; later < instance->jobs.count; later++)
        instance->jobs.at[later].operations.first--;
}

sjssp_status sjssp_instance_remove_operation(sjssp_instance *instance, int32_t operation,
                                             sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_OPERATION, operation);
    remove_operation(instance, operation);
    return SJSSP_OK;
}

static void remove_links(sjssp_instance *instance, int32_t job)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < instance->afters.count; i++) {
        sj_after link = instance->afters.at[i];
        if (link.job != job && link.earlier != job)
            instance->afters.at[kept++] =
                (sj_after){link.job - (link.job > job), link.earlier - (link.earlier > job)};
    }
    instance->afters.count = kept;
}

sjssp_status sjssp_instance_remove_job(sjssp_instance *instance, int32_t job, sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    SJ_REQUIRE_INDEX(SJ_JOB, job);
    sj_job *own = &instance->jobs.at[job];
    while (own->operations.count > 0)
        remove_operation(instance, sj_last_operation(instance, job));
    for (int32_t later = own->operations.first; later < instance->operations.count; later++)
        instance->operations.at[later].job--;
    sj_free(own->release.dist);
    sj_free(own->due.dist);
    sj_free(own->weight.dist);
    sj_free(own->duration_factor.dist);
    SJ_REMOVE(instance->jobs, job, 1);
    sj_names_remove(&instance->job_names, job);
    remove_links(instance, job);
    return SJSSP_OK;
}
