/*
 * Common random numbers across two instances. A variate's number names its random stream, and the
 * numbers shift when jobs or rules are added, so streams are paired by the names of their owners.
 */
#ifndef SJ_ADVICE_COMMON_DRAWS_H
#define SJ_ADVICE_COMMON_DRAWS_H

#include "model/instance.h"

/* The variates of an instance, drawing as those of `reference` do. Check the arena for a failure.
 */
sj_variates sj_variates_like(sj_arena *arena, const sjssp_instance *instance,
                             const sjssp_instance *reference);

#endif
