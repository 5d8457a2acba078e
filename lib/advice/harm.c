#include "advice/harm.h"

static const double SAFE_LEVEL = 0.9;

double sj_date_to_keep(const sj_variant *before, int32_t job, bool has_due_dates)
{
    return !sj_job_is_open(before->instance, job) ? NAN
           : has_due_dates                        ? sj_due_of(before->instance, job)
                                                  : sj_variant_quantile(before, job, SAFE_LEVEL);
}

typedef struct sums {
    double sum, squares;
} sums;

static void add(sums *s, double value)
{
    s->sum += value;
    s->squares += value * value;
}

static sj_estimate mean_of(sums s, int32_t count)
{
    double mean = s.sum / count;
    return (sj_estimate){
        mean, count > 1 ? sqrt(fmax(s.squares / count - mean * mean, 0) / (count - 1)) : 0};
}

static double tardiness_of(sj_series ends, double date)
{
    return sj_series_clamped_mean(ends, date, INFINITY) - date;
}

sj_loss sj_loss_of(const sj_variant *before, int32_t job, const sj_variant *after, int32_t same,
                   double date)
{
    sj_series was = sj_variant_ends(before, job), is = sj_variant_ends(after, same);
    double delay = sj_paired_difference(is, was).value;
    if (isnan(date))
        return (sj_loss){0};
    if (was.weight || is.weight)
        return (sj_loss){{sj_series_share_within(was, date) - sj_series_share_within(is, date)},
                         {tardiness_of(is, date) - tardiness_of(was, date)},
                         delay};
    sums chance = {0}, tardiness = {0};
    int32_t count = SJ_MIN(was.count, is.count);
    for (int32_t i = 0; i < count; i++) {
        add(&chance, sj_exceeds(is.value[i], date) - sj_exceeds(was.value[i], date));
        add(&tardiness, fmax(is.value[i], date) - fmax(was.value[i], date));
    }
    return (sj_loss){mean_of(chance, count), mean_of(tardiness, count), delay};
}

static void add_tardiness(sj_series ends, double date, double weight, int32_t count, double *sum)
{
    for (int32_t i = 0; i < count; i++)
        sum[i] += weight * (count == 1 ? tardiness_of(ends, date) : fmax(ends.value[i] - date, 0));
}

double sj_harm(const sj_variant *before, const sj_variant *after, double new_work, double errors)
{
    const sjssp_instance *instance = before->instance;
    bool dated = sj_has_due_dates(instance);
    bool exact = before->profile.completions_weighted || after->profile.completions_weighted;
    int32_t count = exact ? 1 : SJ_MIN(before->profile.kept, after->profile.kept), open = 0;
    double *was = sj_alloc(2 * (size_t)count, sizeof *was), worst = 0, weights = 0, grown = 0;
    if (!was)
        return NAN;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        int32_t same =
            sjssp_instance_find_job(after->instance, sjssp_instance_job_name(instance, job));
        double date = sj_date_to_keep(before, job, dated);
        if (isnan(date))
            continue;
        double weight = sjssp_instance_mean(instance, SJSSP_JOB_WEIGHT, job);
        sj_loss loss = sj_loss_of(before, job, after, same, date);
        worst = fmax(worst,
                     loss.chance.value -
                         (errors + 1) * loss.chance.standard_error); /* it is the worst of many */
        add_tardiness(sj_variant_ends(before, job), date, weight, count, was);
        add_tardiness(sj_variant_ends(after, same), date, weight, count, was + count);
        grown += weight * loss.tardiness.value;
        weights += weight;
        open++;
    }
    sj_series old = {was, NULL, count};
    grown -=
        exact ? 0
              : errors *
                    sj_paired_difference((sj_series){was + count, NULL, count}, old).standard_error;
    double tolerated = SJ_TOLERATED_TARDINESS * sj_series_mean(old) +
                       SJ_TOLERATED_WORK * new_work * weights / SJ_MAX(open, 1);
    sj_free(was);
    return fmax(worst / SJ_TOLERATED_CHANCE, sj_exceeds(grown, 0) ? grown / tolerated : 0);
}
