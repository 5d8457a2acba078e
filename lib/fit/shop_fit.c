#include "fit/shop_fit.h"

#include "model/field.h"

enum { LEAST_JOBS = 8 };      /* with several steps, for a shared factor */
enum { WIDE_QUANTITIES = 4 }; /* the largest over the least, from which one mean is suspect */
static const double SHOWN_ERRORS = 2;

/* Logarithms of times near 0 have no limit, so each is held within so many sd of its entry. */
static const double MOST_DEVIATIONS = 3;

/* The logarithm of an operation's time over its entry's median; NaN if that does not vary. */
static double residual(const sjssp_instance *history, int32_t op, const sjssp_fitted *entry)
{
    double mean = sj_fitted_mean(entry, history->details.at[op].quantity);
    if (!(mean > 0 && entry->sd > 0))
        return NAN;
    double variance = log1p(pow(entry->sd / entry->mean, 2)),
           most = MOST_DEVIATIONS * sqrt(variance);
    double time = sjssp_instance_mean(history, SJSSP_OPERATION_DURATION, op);
    return time > 0 ? sj_clamp(log(time / mean) + variance / 2, -most, most) : -most;
}

/* Of one job's residuals: how many there are, their sum, and the sum of their squares. */
typedef struct residuals {
    double count, sum, squares;
} residuals;

static residuals residuals_of(const sjssp_durations *d, const sjssp_instance *history,
                              const int32_t *entry_of, int32_t job, double centre)
{
    sj_range steps = history->jobs.at[job].operations;
    residuals all = {0};
    for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
        double own = residual(history, op, &d->entries.at[entry_of[op]]) - centre;
        all = isnan(own) ? all : (residuals){all.count + 1, all.sum + own, all.squares + own * own};
    }
    return all;
}

/* The mean product of two of them, times one less than their count. */
static double weighted_product(residuals own)
{
    return own.count > 1 ? (own.sum * own.sum - own.squares) / own.count : 0;
}

/*
 * A random effect of the order, by the method of moments: if all its steps are multiplied by one
 * factor, the covariance of any two residuals is the variance of that factor's logarithm. An order
 * counts by its steps and not by its pairs, so that a few long ones do not decide.
 */
static double shared_variance(const sjssp_durations *d, const sjssp_instance *history,
                              const int32_t *entry_of)
{
    double count = 0, sum = 0, products = 0, weight = 0, jobs = 0, squares = 0;
    for (int32_t job = 0; job < history->jobs.count; job++) {
        residuals own = residuals_of(d, history, entry_of, job, 0);
        count += own.count;
        sum += own.sum;
        jobs += own.count > 1;
        weight += fmax(own.count - 1, 0);
    }
    if (jobs < LEAST_JOBS)
        return 0;
    for (int32_t job = 0; job < history->jobs.count; job++)
        products += weighted_product(residuals_of(d, history, entry_of, job, sum / count));
    for (int32_t job = 0; job < history->jobs.count; job++) {
        residuals own = residuals_of(d, history, entry_of, job, sum / count);
        squares += pow(weighted_product(own) - fmax(own.count - 1, 0) * products / weight, 2);
    }
    return products > SHOWN_ERRORS * sqrt(squares) ? expm1(products / weight) : 0;
}

/* By how much the residuals vary more than their entries' lognormals would have them. */
static double unexplained_variance(const sjssp_durations *d, const sjssp_instance *history,
                                   const int32_t *entry_of)
{
    double count = 0, sum = 0;
    for (int32_t op = 0; op < history->operations.count; op++) {
        const sjssp_fitted *entry = &d->entries.at[entry_of[op]];
        double own = residual(history, op, entry);
        sum += isnan(own) ? 0 : own * own - log1p(pow(entry->sd / entry->mean, 2));
        count += !isnan(own);
    }
    return count > 0 ? sum / count : 0;
}

static double widened(double spread, double log_variance)
{
    return spread > 0 ? sqrt(expm1(log1p(spread * spread) + log_variance)) : 0;
}

/*
 * The entries' spreads include the shared factor, unless the tails are so heavy that a few dozen
 * observations understate them. The residuals then show that, and up to the whole factor is added.
 */
static void fit_shared_factor(sjssp_durations *d, const sjssp_instance *history,
                              const int32_t *entry_of)
{
    d->factor_sd = fmin(sqrt(shared_variance(d, history, entry_of)), d->spread);
    double more =
        sj_clamp(unexplained_variance(d, history, entry_of), 0, log1p(d->factor_sd * d->factor_sd));
    if (!(more > 0))
        return;
    d->spread = widened(d->spread, more);
    for (sjssp_fitted *entry = d->entries.at; entry != SJ_END(d->entries); entry++)
        entry->sd = entry->mean > 0
                        ? fmin(entry->mean * widened(entry->sd / entry->mean, more), SJ_LARGEST)
                        : entry->sd;
}

bool sj_names_rework(const char *name)
{
    sj_phrase folded = sj_folded(name ? name : "");
    return strstr(folded.text, "rework") || strstr(folded.text, "nacharbeit");
}

static bool is_rework(const sjssp_instance *history, int32_t op)
{
    double booked = history->details.at[op].rework;
    return sj_names_rework(sjssp_instance_operation_name(history, op)) ||
           sj_names_rework(sjssp_instance_machine_name(history, sj_first_machine(history, op))) ||
           (booked > 0 &&
            !sj_exceeds(sjssp_instance_mean(history, SJSSP_OPERATION_DURATION, op), booked));
}

/* Sums over the observations of one entry. */
typedef struct tally {
    double reworked, rework_time;
    double least, most; /* quantities */
} tally;

/* Rework follows an operation if it was booked on it, or if the job's next operation is rework. */
static bool count(const sjssp_instance *history, const int32_t *entry_of, tally *tallies)
{
    bool any = false;
    for (int32_t op = 0; op < history->operations.count; op++) {
        tally *own = &tallies[entry_of[op]];
        const sj_detail *detail = &history->details.at[op];
        own->least =
            own->least > 0 ? fmin(own->least, detail->quantity) : fmax(detail->quantity, 0);
        own->most = fmax(own->most, detail->quantity);
        if (is_rework(history, op))
            continue;
        bool follows = op < sj_last_operation(history, history->operations.at[op].job) &&
                       is_rework(history, op + 1);
        own->reworked += follows || detail->rework > 0;
        own->rework_time += detail->rework;
        any |= own->reworked > 0;
    }
    return any;
}

static sjssp_status warn(sjssp_durations *d, const sjssp_instance *history, const tally *tallies,
                         sjssp_error *error)
{
    sj_mentions flat = {0}, empty = {0};
    bool has_quantities = false;
    for (int32_t op = 0; op < history->operations.count; op++)
        has_quantities |= !isnan(history->details.at[op].quantity);
    for (int32_t i = 0; i < d->entries.count; i++) {
        const sjssp_fitted *entry = &d->entries.at[i];
        if (!entry->operation || !entry->machine)
            continue;
        if (entry->mean == 0)
            sj_mention(&empty, sj_entry_title(entry).text);
        else if (entry->per_piece == 0 && tallies[i].least > 0 &&
                 tallies[i].most >= WIDE_QUANTITIES * tallies[i].least)
            sj_mention(&flat, sj_entry_title(entry).text);
    }
    if (!has_quantities)
        SJ_TRY(sj_add_note(&d->notes, error,
                           "the log has no quantities, so the fit ignores quantity: 1 piece and "
                           "1,000 take the same time"));
    if (flat.count > 0)
        SJ_TRY(sj_add_note(
            &d->notes, error,
            "the fit ignores quantity, so that 1 piece and 1,000 take the same time, for %s",
            sj_mentioned(&flat).text));
    if (empty.count > 0)
        SJ_TRY(sj_add_note(&d->notes, error,
                           "work that always takes 0 in the log, and so will in a plan: %s",
                           sj_mentioned(&empty).text));
    return SJSSP_OK;
}

/* Only samples are something that happened. Any other repair time is the shop's own estimate. */
static sjssp_status take_breakdowns(sjssp_durations *d, const sjssp_instance *history,
                                    sjssp_error *error)
{
    for (int32_t m = 0; m < history->machines.count; m++) {
        const sj_machine *machine = &history->machines.at[m];
        const sj_dist *repair = machine->repair.dist;
        if (!repair || repair->kind != SJ_SAMPLES || isinf(machine->breakdown_interval))
            continue;
        int32_t seen = repair->outcomes;
        /* The sd is that of the next repair. A single one is taken to be exponential. */
        double sd = seen > 1 ? sqrt(repair->variance * (seen + 1) / (seen - 1)) : repair->mean;
        SJ_TRY(sj_durations_add_breakdowns(
            d, sjssp_instance_machine_name(history, m),
            (sj_breakdowns){seen, machine->breakdown_interval, repair->mean, fmin(sd, SJ_LARGEST)},
            error));
    }
    return SJSSP_OK;
}

sjssp_status sj_fit_shop(sjssp_durations *d, const sjssp_instance *history, const int32_t *entry_of,
                         sjssp_error *error)
{
    tally *tallies = sj_alloc((size_t)d->entries.count, sizeof *tallies);
    if (!tallies)
        return SJ_NO_MEMORY(error);
    bool shows_rework = count(history, entry_of, tallies);
    for (int32_t i = 0; i < d->entries.count; i++) {
        sjssp_fitted *entry = &d->entries.at[i];
        bool known = shows_rework && entry->operation && entry->machine;
        entry->rework = known ? tallies[i].reworked / entry->observations : NAN;
        entry->rework_time = known ? tallies[i].rework_time / entry->observations : 0;
    }
    fit_shared_factor(d, history, entry_of);
    sjssp_status status = warn(d, history, tallies, error);
    sj_free(tallies);
    return status == SJSSP_OK ? take_breakdowns(d, history, error) : status;
}
