/*
 * Monte Carlo simulation with common random numbers: it runs several plans through one set of
 * scenarios, on threads, until it is done or its time is up.
 */
#ifndef SJ_EVALUATE_SIMULATOR_H
#define SJ_EVALUATE_SIMULATOR_H

#include "dispatch/executor.h"
#include "evaluate/call.h"
#include "evaluate/profile.h"

/* The time of an operation in the event simulator, against one in a vector lane. */
enum { SJ_EVENT_COST = 256 };

/* A plan to simulate, and how it did. */
typedef struct sj_candidate {
    const sj_plan *plan;
    const double *held;  /* optional: by operation, no scenario starts it before this */
    sj_profile *profile; /* optional */
    sj_workspace
        *workspaces; /* by thread: its own, if it has a profile and is not the first candidate */
    const sj_score *formula; /* optional: its score by the problem's formula, if that is known */
    const sj_priorities
        *priorities; /* optional: it is run by these, and `plan` is their timetable */
    sj_estimate estimate;
    sj_series costs;  /* under a risk or with a profile; the simulator owns them */
    double cost;      /* the estimate, to be minimised */
    double mean_cost; /* of the measure, or a formula's surrogate cost; it breaks ties */
} sj_candidate;

/* Whether the first did better. */
static inline bool sj_candidate_beats(const sj_candidate *a, const sj_candidate *b)
{
    return a->cost != b->cost ? a->cost < b->cost : a->mean_cost < b->mean_cost;
}

typedef struct sj_simulator {
    sj_call *call;
    const sj_problem *problem;
    int32_t first_worker, threads; /* the call's workers that it runs on */
    int32_t lanes;                 /* of a block: fewer for the event simulator, which is slower */
    sj_workspace *workspaces;      /* by thread */
    sj_executor *executors;        /* by thread, if the event simulator runs the plans */
    double **tables;               /* by thread: a block's draws, for several plans to share */
    const double *drawn; /* optional: the tables of all the set's blocks, in place of those */
    double *costs;       /* [candidate][series][scenario] */
    double *job_means;   /* [candidate][job], if the measure gathers them */
    double *weights;
    bool weights_known;
} sj_simulator;

/* `cells` is the most candidates times scenarios of any run; `candidates` the most candidates. */
sj_simulator sj_simulator_new(sj_arena *arena, sj_call *call, const sj_problem *problem,
                              int32_t first_worker, int32_t threads, int32_t candidates,
                              size_t cells);

static inline int32_t sj_simulator_blocks(const sj_simulator *simulator, int32_t scenarios)
{
    return (scenarios + simulator->lanes - 1) / simulator->lanes;
}

/* More workspaces like its own, one for each thread. */
sj_workspace *sj_simulator_workspaces(const sj_simulator *simulator, sj_arena *arena);

/*
 * Score the candidates, and fill their profiles. The time limit or a cancellation shortens a
 * sample, and an enumeration that it interrupts gives way to such a short sample. Only on a large
 * shop may that leave no scenario, and the costs infinite. `set` is changed to what was really run.
 * Returns whether that is what was asked.
 */
bool sj_simulate(sj_simulator *simulator, sj_scenarios *set, sj_candidate *candidates,
                 int32_t count, double until, double grace);

/* The seconds that one plan takes for one scenario on one thread, roughly. */
double sj_simulator_seconds(sj_simulator *simulator, const sj_plan *plan);

#endif
