/* A shop as it turned out in one scenario, for a solver that has hindsight. */
#ifndef SJ_MODEL_REALISED_H
#define SJ_MODEL_REALISED_H

#include "model/instance.h"

/*
 * A finished copy in which nothing is uncertain, from a value for each variate. It lacks the orders
 * that did not come and the steps that were not needed, and is null if that leaves nothing. The
 * instance may have no progress.
 */
sjssp_status sj_instance_realised(const sjssp_instance *instance, const double *values,
                                  sjssp_instance **realised, sjssp_error *error);

#endif
