#include "random/law.h"

#include "base/numeric.h"
#include "random/tails.h"

#include <gsl/gsl_cdf.h>
#include <stdlib.h>

static const double FAR = 7.5; /* standard normal deviates; the tail beyond holds 3e-14 */

static bool is_bounded(const sj_dist *dist)
{
    return dist->kind >= SJ_UNIFORM;
}

static int compare_steps(const void *left, const void *right)
{
    const sj_step *a = left, *b = right;
    return SJ_COMPARE(a->value, b->value);
}

static void list_steps(sj_law *law, sj_step *steps)
{
    const sj_dist *dist = law->dist;
    int32_t possible = 0, count = 0;
    for (int32_t i = 0; i < dist->outcomes; i++) {
        steps[possible] = (sj_step){dist->parameter[i], sj_dist_chance(dist, i)};
        possible += steps[possible].beyond > 0;
    }
    qsort(steps, (size_t)possible, sizeof *steps, compare_steps);
    for (int32_t i = 0; i < possible; i++) {
        if (count > 0 && steps[count - 1].value == steps[i].value)
            steps[count - 1].beyond += steps[i].beyond;
        else
            steps[count++] = steps[i];
    }
    double beyond = 0;
    for (int32_t i = count - 1; i >= 0; i--) {
        double chance = steps[i].beyond;
        steps[i].beyond = beyond;
        beyond += chance;
    }
    law->step_count = count;
    law->low = steps[0].value;
    law->top = steps[count - 1].value;
}

static void find_range(sj_law *law)
{
    const sj_dist *dist = law->dist;
    law->low = is_bounded(dist) ? dist->parameter[0] : 0;
    if (is_bounded(dist))
        law->top = dist->parameter[dist->count - 1];
    else if (dist->log2_sd > 0)
        law->top = dist->median * exp2(FAR * dist->log2_sd);
    else if (dist->kind <= SJ_LOGNORMAL)
        law->top = law->mean + FAR * law->sd;
    else /* a gamma passes this with a chance below exp(-32) */
        law->top = law->mean + 8 * law->sd + 32 * dist->variance / law->mean;
}

const sj_law *sj_laws_new(sj_arena *arena, const sj_sources *sources)
{
    size_t room = 0;
    for (int32_t source = 0; source < sources->count; source++)
        room += sources->dist[source] ? (size_t)sources->dist[source]->outcomes : 1;
    sj_law *laws = SJ_ARRAY(arena, sj_law, sources->count);
    sj_step *steps = SJ_ARRAY(arena, sj_step, room);
    if (arena->failed)
        return NULL;
    for (int32_t source = 0; source < sources->count; source++) {
        const sj_dist *dist = sources->dist[source];
        double mean = sources->mean[source];
        sj_law *law = &laws[source];
        *law = (sj_law){dist, mean, dist ? sqrt(dist->variance) : 0, mean, mean, steps, !dist};
        if (!dist)
            *steps = (sj_step){mean, 0};
        else if (dist->outcomes > 0)
            list_steps(law, steps);
        else
            find_range(law);
        steps += dist ? dist->outcomes : 1;
    }
    return laws;
}

int32_t sj_law_step(const sj_law *law, double x)
{
    int32_t low = -1;
    for (int32_t span = law->step_count + 1; span > 1; span -= span / 2)
        low += (law->steps[low + span / 2].value <= x) * (span / 2);
    return low;
}

/* For x strictly within the range. */
static double continuous_beyond(const sj_law *law, double x)
{
    const sj_dist *dist = law->dist;
    if (dist->kind <= SJ_LOGNORMAL) {
        double z =
            dist->log2_sd > 0 ? log2(x / dist->median) / dist->log2_sd : (x - law->mean) / law->sd;
        return erfc(z / sqrt(2)) / 2;
    }
    if (!is_bounded(dist)) {
        double rate = law->mean / dist->variance;
        return sj_gamma_tails(law->mean * rate, x * rate).above;
    }
    double width = law->top - law->low, rise = (x - law->low) / width,
           fall = (law->top - x) / width;
    double peak = (dist->parameter[1] - law->low) / width;
    if (dist->kind == SJ_UNIFORM)
        return fall;
    if (dist->kind == SJ_TRIANGULAR)
        return rise < peak || peak >= 1 ? 1 - rise * rise / peak : fall * fall / (1 - peak);
    return rise < 1e-17 ? 1 : gsl_cdf_beta_Q(rise, 1 + 4 * peak, 5 - 4 * peak);
}

double sj_law_beyond(const sj_law *law, double x)
{
    if (x >= law->top)
        return 0;
    if (x < law->low)
        return 1;
    if (law->step_count > 0)
        return law->steps[sj_law_step(law, x)].beyond;
    return x == law->low && law->dist->kind != SJ_NORMAL ? 1 : continuous_beyond(law, x);
}

/*
 * GSL's inverses reach its error handler, so this narrows an interval. It begins around a normal
 * law's answer, and goes on by false position on the logarithm of the tail in the Illinois form.
 * Where that is slow it halves, by ratio while the interval is wide.
 */
static double invert(const sj_law *law, double beyond)
{
    enum { GUIDED_STEPS = 16 };
    double end[2] = {SJ_MAX(law->low, 1e-300), law->top}, miss[2] = {NAN, NAN};
    double next = law->mean + law->sd * gsl_cdf_ugaussian_Qinv(beyond);
    for (int step = 0, last = -1; step < GUIDED_STEPS + 80 && end[1] - end[0] > 1e-13 * end[1];
         step++) {
        if (step >= GUIDED_STEPS || !(next > end[0] && next < end[1]))
            next = end[1] > 4 * end[0] && (step >= GUIDED_STEPS || step % 2)
                       ? sqrt(end[0]) * sqrt(end[1])
                       : (end[0] + end[1]) / 2;
        double tail = sj_law_beyond(law, next);
        int side = tail <= beyond;
        end[side] = next;
        miss[side] = log(tail / beyond);
        miss[!side] /= side == last ? 2 : 1;
        last = side;
        double least = 0.6e-13 * next; /* a step that ends the search if it crosses the answer */
        double move = isnan(miss[!side])
                          ? law->sd / 2
                          : (end[1] - end[0]) * miss[side] / (miss[side] - miss[!side]);
        next += (side ? -1 : 1) * SJ_MAX(least, move);
    }
    return end[1];
}

double sj_law_quantile(const sj_law *law, double level)
{
    if (law->step_count > 0) {
        const sj_step *step = law->steps;
        while (step->beyond > 1 - level + 1e-12)
            step++;
        return step->value;
    }
    const sj_dist *dist = law->dist;
    if (level <= 0 || level >= 1)
        return level <= 0 ? law->low : is_bounded(dist) ? law->top : INFINITY;
    if (dist->kind > SJ_LOGNORMAL)
        return invert(law, 1 - level);
    double z = gsl_cdf_ugaussian_Pinv(level);
    return dist->log2_sd > 0 ? dist->median * exp2(z * dist->log2_sd)
                             : SJ_MAX(law->mean + z * law->sd, 0);
}

double sj_dist_deviation(const sj_dist *dist)
{
    if (!isnan(dist->deviation))
        return dist->deviation;
    if (!is_bounded(dist))
        return 3 * sqrt(dist->variance);
    double most = dist->outcomes > 0 ? 0 : dist->parameter[dist->count - 1];
    for (int32_t i = 0; i < dist->outcomes; i++)
        most = SJ_MAX(most, dist->parameter[i]);
    return SJ_MAX(most - dist->mean, 0);
}
