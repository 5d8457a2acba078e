/* Showing a user what a set of scenarios has drawn. */
#ifndef SJ_EVALUATE_DRAWN_H
#define SJ_EVALUATE_DRAWN_H

#include "model/instance.h"

/* As sjssp_result_draws, in the name of a public function. */
sjssp_status sj_copy_draws(const char *function, const sjssp_instance *instance,
                           const sj_scenarios *set, sjssp_field field, int32_t index,
                           double *values, int64_t count, sjssp_error *error);

#endif
