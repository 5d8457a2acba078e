/* New starting points from old plans. */
#ifndef SJ_SEARCH_BREED_H
#define SJ_SEARCH_BREED_H

#include "search/elite.h"

typedef struct sj_breeder {
    const sjssp_instance *instance;
    const sj_pins *pins;
    double *key;  /* by operation: where it should stand in the child's order */
    bool *chosen; /* by job */
    sj_sorter sorter;
} sj_breeder;

sj_breeder sj_breeder_new(sj_arena *arena, const sj_goal *goal);

/* Make a child of some parents, of whom there is at least one. */
typedef void sj_breeding(const sj_breeder *breeder, const sj_elite *parents, sj_rng *rng,
                         sj_plan *child);

/*
 * Order the operations on a weighted mean of their positions in two parents, which keeps what both
 * agree on, and then shift each job a little.
 */
sj_breeding sj_breed_by_blending;

/*
 * A genetic step. Half of the jobs keep their positions in one parent, and the rest fill the gaps
 * in their order in another. Now and then a job mutates by shifting. Selection is by survival
 * alone.
 */
sj_breeding sj_breed_by_crossover;

#endif
