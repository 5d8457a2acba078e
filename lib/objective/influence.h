/*
 * The influence function of a risk (Hampel 1974): what a scenario adds to it, as a function of that
 * scenario's cost. Its mean over any scenarios moves as the risk does, and in the same unit, for
 * plans near the one that it was fitted to. So a search can follow it one scenario at a time.
 *
 * It is fitted by shifting the higher costs of a sample, which asks nothing of a risk but its
 * value.
 */
#ifndef SJ_OBJECTIVE_INFLUENCE_H
#define SJ_OBJECTIVE_INFLUENCE_H

#include "objective/problem.h"

typedef struct sj_influence sj_influence;

/*
 * For samples of up to `most` scenarios. Until it is fitted, it gives a scenario's cost. Null if
 * the problem's risk has a window instead, or if the arena fails.
 */
sj_influence *sj_influence_new(sj_arena *arena, const sj_problem *problem, int32_t most);

void sj_influence_fit(sj_influence *influence, sj_series sample);

/* Its mean over a sample. */
double sj_influence_mean(const sj_influence *influence, sj_series sample);

#endif
