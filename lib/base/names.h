/* A set of names, numbered in the order in which they were added. Zeroed, it is empty. */
#ifndef SJ_BASE_NAMES_H
#define SJ_BASE_NAMES_H

#include "base/memory.h"

typedef struct sj_names {
    SJ_LIST(char *) list;
    int32_t *slots; /* open addressing; a name's number plus 1, or 0 */
    size_t slot_count;
} sj_names;

/* The name's number, or -1. */
int32_t sj_names_find(const sj_names *names, const char *name);
/* The name's number, adding it if it is new; -1 when out of memory. */
int32_t sj_names_add(sj_names *names, const char *name);
/* Later names move down by one. */
void sj_names_remove(sj_names *names, int32_t index);
/* The name with this number, or null. */
const char *sj_names_at(const sj_names *names, int32_t index);
void sj_names_free(sj_names *names);

#endif
