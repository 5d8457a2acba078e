/* What a host would do with a handle that it has read. */
#ifndef FUZZ_USE_H
#define FUZZ_USE_H

#include <sjssp/sjssp.h>

#include <stdbool.h>

extern sjssp_error fuzz_error;

/* Abort unless a promise holds. */
void promise(bool holds, const char *what);
/* Whether a call that may fail succeeded; and a call that may not. */
bool may(sjssp_status status);
void must(sjssp_status status);

/* Each frees its handle. `pick` chooses among objectives. */
void use_instance(sjssp_instance *shop, size_t pick);
void use_schedule(sjssp_schedule *schedule, size_t pick);
void use_result(sjssp_result *result);
void use_policy(sjssp_policy *policy);

#endif
