/*
 * The precedence network that finishing compiles from a shop: operations as nodes, arcs with
 * minimum time lags as their delays, what each mode uses, and the calendars. Code that reads this
 * need not know which of the user's fields an arc or a break came from.
 */
#ifndef SJ_MODEL_NETWORK_H
#define SJ_MODEL_NETWORK_H

#include "base/numeric.h"
#include "model/features.h"

typedef struct sj_range {
    int32_t first, count;
} sj_range;

static inline int32_t sj_range_end(sj_range range)
{
    return range.first + range.count;
}

/* Code that is the same forwards and backwards in time takes a side; `!side` is the other. */
enum { SJ_BEFORE = 0, SJ_AFTER = 1 };

/* A precedence: the later operation starts no sooner than `delay` after the earlier has ended. */
typedef struct sj_arc {
    double delay;
    int32_t op; /* at its other end */
} sj_arc;

/* A mode holds one unit of a machine, set up for a family, for a duration. */
typedef struct sj_usage {
    double mean;
    int32_t variate; /* of the duration */
    int32_t op, machine, family;
} sj_usage;

/* One unit of a resource with a skill is held during the setup, and for `length` of the work. */
typedef struct sj_need {
    double length;
    int32_t skill;
} sj_need;

/* The rules of an operation that only the event simulator applies. */
typedef struct sj_step_rules {
    double size;
    double transfer; /* the share of its work after which the next may start; 1 if none applies */
    double appointment; /* its `pinned` time, or NaN */
    double worked;      /* how much of its work was done before now, if it is running */
    int32_t release;    /* a variate, or -1 */
    int32_t needed;     /* a variate that is 1 if the step is needed, or -1 if it is sure to be */
    int32_t unit;       /* the one that is kept for an appointment */
    bool unforeseen;    /* whether it is needed is learnt only as the step before ends */
    bool unbroken;
} sj_step_rules;

typedef struct sj_network {
    uint32_t features;
    /*
     * Adjacency lists. An operation's arcs on a side are those of arcs[side] from
     * first_arc[side][op] up to first_arc[side][op + 1].
     */
    int32_t *first_arc[2];
    sj_arc *arcs[2];
    sj_usage *usages;                     /* by mode */
    const struct sj_calendar **calendars; /* by number; many may share one */
    int32_t *job_order;                   /* each job after those that it waits for */
    int32_t *by_release;                  /* the jobs, in the order of their mean releases */
    const struct sj_resource_table *resources;
    sj_step_rules *steps;                     /* by operation; null unless sj_has_further_rules */
    int32_t *appointments, appointment_count; /* those still to begin, by time */
    bool weighs_earliness;                    /* some job has an earliness weight */
} sj_network;

typedef struct sj_arcs {
    const sj_arc *first, *end;
} sj_arcs;

static inline sj_arcs sj_arcs_of(const sj_network *network, int32_t op, int side)
{
    const int32_t *first = network->first_arc[side] + op;
    return (sj_arcs){network->arcs[side] + first[0], network->arcs[side] + first[1]};
}

/* A loop over the arcs on one side of an operation. */
#define SJ_FOR_ARCS(arc, network, op, side)                                                        \
    for (const sj_arc *(arc) = sj_arcs_of(network, op, side).first,                                \
                      *arc##_end = sj_arcs_of(network, op, side).end;                              \
         (arc) != arc##_end; (arc)++)

/*
 * One step of a longest-path recursion: the largest of `least` and, over the arcs on one side of an
 * operation, the neighbour's `length` plus the delay. With SJ_BEFORE, and the ends of operations as
 * `length`, this is the earliest start that its predecessors allow.
 */
static inline double sj_longest_by_arcs(const sj_network *network, int32_t op, int side,
                                        const double *length, double least)
{
    SJ_FOR_ARCS (arc, network, op, side)
        least = SJ_MAX(least, length[arc->op] + arc->delay);
    return least;
}

/* The delay of the arcs out of an operation, which is the same for all; 0 if there are none. */
static inline double sj_delay_after(const sj_network *network, int32_t op)
{
    sj_arcs arcs = sj_arcs_of(network, op, SJ_AFTER);
    return arcs.first != arcs.end ? arcs.first->delay : 0;
}

static inline const struct sj_calendar *sj_mode_calendar(const sj_network *network, int32_t mode)
{
    return network->calendars[network->usages[mode].machine];
}

/* The mean duration of an operation's quickest mode. */
double sj_least_duration(const sjssp_instance *instance, int32_t op);

/*
 * The average of those over the work that is left, with outliers capped. It is never 0, and serves
 * as the shop's time scale.
 */
double sj_typical_duration(const sjssp_instance *instance);

/* When an operation's successors may start, if it ends at this time. */
double sj_ready_after(const sjssp_instance *instance, int32_t op, double end);

/* The delay that compiling gives to the arcs out of an operation. */
double sj_arc_delay(const sjssp_instance *instance, int32_t op);

/*
 * The part of finishing that fills the network, apart from its features, calendars, resources and
 * steps. It refuses
 * jobs that wait for each other in a cycle.
 */
sjssp_status sj_network_compile(sjssp_instance *instance, sjssp_error *error);

#endif
