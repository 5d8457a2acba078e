/*
 * Lower bounds on sequence-dependent setups, for when it is not known what runs next to what
 * (Brucker and Thiele 1996). They need no triangle inequality: a unit that runs two families has to
 * leave the one and to enter the other, whatever it runs in between.
 */
#ifndef SJ_TIMING_LEAST_SETUPS_H
#define SJ_TIMING_LEAST_SETUPS_H

#include "model/machine.h"

/* By mode: the least setup on its machine into its family from another, and out of it to another.
 */
typedef struct sj_least_setups {
    double *into, *out_of;
} sj_least_setups;

/* The arrays are null in a shop without setups. Look at the arena for a failure. */
sj_least_setups sj_least_setups_new(sj_arena *arena, const sjssp_instance *instance);

/* The setups that some work on one unit needs at least, as its modes are added. Zeroed, it is
 * empty. */
typedef struct sj_family_set {
    uint64_t seen; /* a bit for each family. Those that share one count once, which is safe */
    double entries, dearest;
} sj_family_set;

static inline uint64_t sj_family_bit(int32_t family)
{
    return (uint64_t)1 << (uint32_t)family % 64;
}

static inline void sj_family_set_add(sj_family_set *set, int32_t family, double into)
{
    set->entries += set->seen & sj_family_bit(family) ? 0 : into;
    set->seen |= sj_family_bit(family);
    set->dearest = SJ_MAX(set->dearest, into);
}

#endif
