/**
 * @file
 * Learn durations from history, and give them to new orders.
 *
 * A history is an instance whose durations are what really happened, such as a log read in the
 * format "bookings". Operations are alike if they have the same name and machine, in any letter
 * case. Durations never change once they are fitted.
 */
#ifndef SJSSP_FIT_H
#define SJSSP_FIT_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Fit a distribution to each operation name on each machine.
 *
 * @param options  Null, or such as "least=10,dist=gamma". `least` is the fewest observations that
 *                 stand alone, 5 by default. `dist` is lognormal, the default, or gamma.
 *
 * @retval SJSSP_ERROR_INPUT  The history has fewer than two operations.
 */
SJSSP_API sjssp_status sjssp_durations_fit(const sjssp_instance *history, const char *options,
                                           sjssp_durations **durations, sjssp_error *error);

SJSSP_API void sjssp_durations_free(sjssp_durations *durations);

/** The figures for one kind of work. The library owns it, and may add members at the end. */
typedef struct sjssp_fitted {
    /** The size of this struct in the library that is running. */
    size_t size;
    /** Null in an entry that pools them all. In a history that has no names, `operation` is "". */
    const char *operation, *machine;
    /** Its own. */
    int32_t observations;
    /**
     * "own"; or where those were too few, the pool that gave the spread and part of the mean:
     * "operation" (on any machine), "machine" (with any operation) or "shop".
     */
    const char *basis;
    /** At the usual quantity. For another, the sd keeps its ratio to the mean. */
    double mean, sd;
    /** The usual quantity, or NaN; and what each piece more adds to the mean. */
    double quantity, per_piece;
    /**
     * The chance that rework follows it, or NaN if the history shows no rework. And the mean time
     * of rework that was booked on the operation itself, which `mean` includes. @since 1.1
     */
    double rework, rework_time;
} sjssp_fitted;

/** An entry, or null past the last. It lives as long as the durations. */
SJSSP_API const sjssp_fitted *sjssp_durations_entry(const sjssp_durations *durations,
                                                    int32_t index);

/**
 * The sd of a factor with the mean 1 that all the steps of an order share, or 0 if the history
 * shows none. The entries' sd includes it. @since 1.1
 */
SJSSP_API double sjssp_durations_factor_sd(const sjssp_durations *durations);

/**
 * The breakdowns of one machine, from a history whose machine has them, as after loading a table in
 * the format "stoppages". Each pointer may be null.
 *
 * @param[out] interval  The mean working time between two.
 * @return The machine's name, or null past the last.
 * @since 1.1
 */
SJSSP_API const char *sjssp_durations_breakdowns(const sjssp_durations *durations, int32_t index,
                                                 int32_t *count, double *interval,
                                                 double *repair_mean, double *repair_sd);

/** A warning about the fit, such as that it ignores quantities. Null past the last. @since 1.1 */
SJSSP_API const char *sjssp_durations_note(const sjssp_durations *durations, int32_t index);

/** The unit of the figures, or null if the history had none. */
SJSSP_API const char *sjssp_durations_time_unit(const sjssp_durations *durations);

/**
 * Give each mode of an open instance the entry for its operation and machine, or else that for its
 * operation. With neither, a distribution stays, a positive duration becomes the mean of one with
 * the history's usual spread, and a duration of 0 takes the entry for its machine or the shop.
 * sjssp_instance_note() then says how many took which.
 *
 * Jobs also get the factor that their steps share, steps with a probability the rate of rework
 * after the step before, and machines their breakdowns. docs/fitting.md has the details.
 *
 * The figures are converted to the instance's time unit. One that has none takes theirs.
 */
SJSSP_API sjssp_status sjssp_instance_apply_durations(sjssp_instance *instance,
                                                      const sjssp_durations *durations,
                                                      sjssp_error *error);

#ifdef __cplusplus
}
#endif
#endif
