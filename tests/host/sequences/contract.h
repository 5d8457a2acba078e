/* What must hold of every handle, whatever calls made it. */
#ifndef TEST_SEQUENCES_CONTRACT_H
#define TEST_SEQUENCES_CONTRACT_H

#include "host/sequences/pool.h"

/* A hash of all that can be seen of a handle. */
uint64_t fingerprint(kind of, const slot *held);

/* Its JSON reads back as the same, and any schedule in it can be run. */
void check_handle(kind of, const void *handle);

/* The JSON of an instance, a schedule, a result, a policy or durations. You free it. */
char *text_of(kind of, const void *handle);

/* You free it. */
sjssp_instance *copy_of_shop(const sjssp_result *result);

/* Every objective that was made from callbacks has been destroyed, and just once. */
void check_destroyed(void);

#endif
