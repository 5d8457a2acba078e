/* Turning fixed durations into distributions. */
#include "model/field.h"

#include <string.h>

/* The parameters of a distribution, with mean 1 until it is scaled. */
typedef struct shape {
    sj_dist_kind kind;
    double parameter[3];
    int32_t count;
} shape;

/* A symmetric shape that reaches `reach` standard deviations to either side. */
static sjssp_status bounded_shape(shape *out, double spread, double reach, sjssp_error *error)
{
    double half = spread * reach;
    if (half > 1)
        return SJ_BAD_ARGUMENT(error, "its minimum would be negative; sd/mean may be at most %s",
                               sj_number_text(floor(1000 / reach) / 1000).text);
    *out = out->kind == SJ_UNIFORM ? (shape){out->kind, {1 - half, 1 + half}, 2}
                                   : (shape){out->kind, {1 - half, 1, 1 + half}, 3};
    return SJSSP_OK;
}

static sjssp_status shape_for(sj_dist_kind kind, double spread, shape *out, sjssp_error *error)
{
    *out = (shape){kind, {1, spread}, 2};
    switch (kind) {
    case SJ_UNIFORM:
        return bounded_shape(out, spread, sqrt(3), error);
    case SJ_TRIANGULAR:
        return bounded_shape(out, spread, sqrt(6), error);
    case SJ_PERT:
        return bounded_shape(out, spread, sqrt(7), error);
    case SJ_ERLANG:
        out->parameter[0] = out->parameter[1] = 1 / (spread * spread);
        return SJSSP_OK;
    case SJ_EXPONENTIAL:
        out->count = 1;
        return spread == 1 ? SJSSP_OK : SJ_BAD_ARGUMENT(error, "an exponential's sd/mean is 1");
    default:
        return SJSSP_OK;
    }
}

static sjssp_status parse(const char *noise, shape *out, double *spread, sjssp_error *error)
{
    const char *names[SJ_DISCRETE + 1] = {0}, *colon = strchr(noise, ':');
    memcpy(names, sj_dist_names, SJ_DISCRETE * sizeof *names);
    if (!colon || !sj_parse_number(colon + 1, strlen(colon + 1), spread))
        return SJ_BAD_ARGUMENT(error, "expected a distribution and sd/mean, like lognormal:0.3");
    if (*spread < 0 || *spread > 1000)
        return SJ_BAD_ARGUMENT(error, "sd/mean must be from 0 to 1000");
    char name[32] = "";
    memcpy(name, noise, SJ_MIN((size_t)(colon - noise), sizeof name - 1));
    int32_t kind = sj_word_index(names, name);
    if (kind < 0)
        return SJ_BAD_ARGUMENT(error, "unknown distribution; %s", sj_suggest(names, name).text);
    return shape_for((sj_dist_kind)kind, *spread, out, error);
}

static shape scaled(const shape *unit, double mean)
{
    const double *p = unit->parameter;
    if (unit->kind != SJ_ERLANG)
        return (shape){unit->kind, {p[0] * mean, p[1] * mean, p[2] * mean}, unit->count};
    double rate = p[1] / mean;
    if (p[0] <= SJ_LARGEST && rate <= SJ_LARGEST)
        return (shape){SJ_ERLANG, {p[0], rate}, 2};
    /* The same distribution, in parameters that stay small when it is narrow or short. */
    return (shape){SJ_GAMMA, {mean, mean / sqrt(p[0])}, 2};
}

static sjssp_status apply(sjssp_instance *instance, const shape *unit, sjssp_error *error)
{
    for (int32_t mode = 0; mode < instance->modes.count; mode++) {
        const sj_quantity *duration = sj_resolve(instance, &instance->modes.at[mode].duration);
        double mean = duration->number;
        if (duration->dist || mean == 0)
            continue;
        shape own = scaled(unit, mean);
        SJ_TRY(sjssp_instance_set_distribution(instance, SJSSP_MODE_DURATION, mode,
                                               sj_dist_names[own.kind], own.parameter, own.count,
                                               error));
    }
    return SJSSP_OK;
}

sjssp_status sjssp_instance_with_noise(const sjssp_instance *instance, const char *noise,
                                       sjssp_instance **copy, sjssp_error *error)
{
    SJ_REQUIRE_OUT(copy);
    SJ_REQUIRE(instance);
    SJ_REQUIRE(noise);
    shape unit;
    double spread;
    SJ_TRY_AT(parse(noise, &unit, &spread, error), "noise " SJ_QUOTED, noise);
    sjssp_instance *made;
    SJ_TRY(sjssp_instance_copy(instance, &made, error));
    return sj_instance_deliver(made, spread > 0 ? apply(made, &unit, error) : SJSSP_OK, copy,
                               error);
}
