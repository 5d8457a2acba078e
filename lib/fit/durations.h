/* The handle of fitted durations. */
#ifndef SJ_FIT_DURATIONS_H
#define SJ_FIT_DURATIONS_H

#include "model/instance.h"

#include <sjssp/fit.h>

enum { SJ_OWN_BASIS, SJ_OPERATION_BASIS, SJ_MACHINE_BASIS, SJ_SHOP_BASIS };

/* Both end with a null pointer. */
extern const char *const sj_basis_names[], *const sj_fitted_dists[];

typedef struct sj_breakdowns {
    int32_t count;
    double interval, repair_mean, repair_sd;
} sj_breakdowns;

struct sjssp_durations {
    int32_t unit;     /* in seconds, or 0 */
    int32_t dist;     /* of sj_fitted_dists */
    double spread;    /* the usual sd/mean within one kind of work */
    double factor_sd; /* of what the steps of an order share */
    sj_names texts;   /* owns the entries' names */
    sj_names keys;    /* numbered as the entries are */
    SJ_LIST(sjssp_fitted) entries;
    sj_names machines; /* that have breakdowns, numbered as those are */
    SJ_LIST(sj_breakdowns) breakdowns;
    sj_names notes;
};

/*
 * The number of a pair of names, in any letter case, which is added if asked. Returns -1 if there
 * is none, and -2 when out of memory.
 */
int32_t sj_pair_number(sj_names *keys, const char *operation, const char *machine, bool add);

/* Add a copy of an entry, which must be new. */
sjssp_status sj_durations_add(sjssp_durations *durations, sjssp_fitted entry, sjssp_error *error);

sjssp_status sj_durations_add_breakdowns(sjssp_durations *durations, const char *machine,
                                         sj_breakdowns own, sjssp_error *error);

/* Such as `"turn" on "Lathe"`. */
sj_phrase sj_entry_title(const sjssp_fitted *entry);

/* Hand over durations that were just filled in with `status`, or free them. */
sjssp_status sj_durations_deliver(sjssp_durations *built, sjssp_status status,
                                  sjssp_durations **out);

/* An entry's mean for a quantity, which may be NaN. */
static inline double sj_fitted_mean(const sjssp_fitted *entry, double quantity)
{
    double more = quantity - entry->quantity;
    return isnan(more) ? entry->mean : fmax(0, entry->mean + entry->per_piece * more);
}

#endif
