/* When each unit of a machine or of a resource was busy in one run, for looking up by time. */
#ifndef SJ_ADVICE_OCCUPANCY_H
#define SJ_ADVICE_OCCUPANCY_H

#include "dispatch/simulation.h"

typedef struct sj_busy_spell {
    sj_interval time;
    int32_t owner;
} sj_busy_spell;

/* Owners are the units of machines, and then those of resources. */
typedef struct sj_occupancy {
    SJ_LIST(sj_busy_spell) spells; /* by owner and then by time; those of one owner are apart */
    int32_t *first;                /* by owner, and one more */
} sj_occupancy;

/* Check the arena for a failure, and free the list of spells afterwards. */
sj_occupancy sj_occupancy_new(sj_arena *arena, const sjssp_instance *instance);

/* Take in a run that has a log. False when out of memory. */
bool sj_occupancy_fill(sj_occupancy *occupancy, const sj_simulation *run);

/* An owner's first spell that ends after a time. If there is none, it starts at infinity. */
sj_interval sj_busy_after(const sj_occupancy *occupancy, int32_t owner, double time);

/* Whether someone with a skill was on shift and had nothing to do at a time. */
bool sj_skill_was_free(const sj_occupancy *occupancy, const sjssp_instance *instance, int32_t skill,
                       double time);

#endif
