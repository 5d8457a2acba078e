/* What a history shows beyond the durations of single operations. */
#ifndef SJ_FIT_SHOP_FIT_H
#define SJ_FIT_SHOP_FIT_H

#include "fit/durations.h"

/*
 * Complete durations that have their entries with the shared factor, the rates of rework, the
 * breakdowns and the warnings. `entry_of` gives each operation of the history its own entry.
 */
sjssp_status sj_fit_shop(sjssp_durations *durations, const sjssp_instance *history,
                         const int32_t *entry_of, sjssp_error *error);

/* Whether a name has a word for rework in it. Null has none. */
bool sj_names_rework(const char *name);

#endif
