/*
 * A partial selection of the disjunctive graph, as a node of the branch and bound has it:
 * operations have their units, but only some pairs on a unit have their order. Such a pair is an
 * arc here. The arcs of a unit are kept closed under transitivity, and can be taken back in the
 * reverse order of their making. Times are those of the relaxed schedule; see relaxed.h.
 */
#ifndef SJ_TIMING_PARTIAL_H
#define SJ_TIMING_PARTIAL_H

#include "model/calendar.h"
#include "timing/graph.h"
#include "timing/least_setups.h"
#include "timing/relaxed.h"

typedef struct sj_partial_arc {
    int32_t from, to;
} sj_partial_arc;

/*
 * Heads or tails: for each operation, the least time from the beginning to its start, or from the
 * end of its gap to the end of all work.
 */
typedef struct sj_distances {
    double *time;    /* by operation */
    int32_t *sorted; /* laid out as `members`: each unit's operations by rising time */
    /*
     * The same in the working time of each one's unit. Where breaks are left out, this is `time`
     * itself. They always are for tails, which have no place in a calendar.
     */
    double *worked;
} sj_distances;

typedef struct sj_partial {
    const sjssp_instance *instance;
    const sj_relaxed *times;
    const sj_pins *pins;
    int32_t unit_count;   /* more than the shop has if any operation is open */
    sj_plan plan;         /* its order respects the arcs after sj_partial_sort */
    double *gap, *finish; /* by operation */
    /* By operation: null if it never pauses, or is open and has a choice of calendars. */
    const sj_calendar **calendars;
    sj_least_setups least;

    int32_t *first;    /* by unit, and one more: where its operations begin in `members` */
    int32_t *members;  /* unit by unit */
    int32_t *slot;     /* by operation: its place among its unit's members, and its bit in a row */
    int32_t words;     /* in a row */
    uint64_t *rows[2]; /* [side][operation][word]: those on its unit that are on that side of it */

    sj_partial_arc *arcs;
    int32_t arc_count, pair_count;
    int32_t pinned_arcs; /* the first arcs, which stay */

    sj_distances head, tail;
    int32_t *scratch;
} sj_partial;

/* The pairs of operations that could share a unit. */
int64_t sj_partial_most_pairs(const sjssp_instance *instance);

/* The most operations that could share one. */
int32_t sj_most_per_unit(const sjssp_instance *instance);

sj_partial sj_partial_new(sj_arena *arena, const sjssp_instance *instance, const sj_pins *pins,
                          const sj_relaxed *times);
sj_distances sj_distances_new(sj_arena *arena, const sjssp_instance *instance, bool pauses);

/*
 * Take a plan's modes and units, with no arcs but those of the pins. An operation whose unit is -1
 * is open: it takes its shortest time, on a unit of its own.
 */
void sj_partial_load(sj_partial *partial, const sj_plan *plan);

/* The length of an array by unit, in which each open operation has a unit of its own. */
static inline int32_t sj_partial_most_units(const sjssp_instance *instance)
{
    return instance->unit_count + (sj_has(instance, SJ_CHOICES) ? instance->operations.count : 0);
}

static inline bool sj_partial_is_open(const sj_partial *partial, int32_t op)
{
    return partial->plan.unit[op] >= partial->instance->unit_count;
}

static inline uint64_t *sj_partial_row(const sj_partial *partial, int side, int32_t op)
{
    return partial->rows[side] + (size_t)op * (size_t)partial->words;
}

static inline bool sj_row_has(const uint64_t *row, int32_t slot)
{
    return row[slot / 64] >> (slot % 64) & 1;
}

/* Whether `other` is on this side of `op`, both being on one unit. */
static inline bool sj_partial_has(const sj_partial *partial, int32_t op, int side, int32_t other)
{
    return sj_row_has(sj_partial_row(partial, side, op), partial->slot[other]);
}

static inline sj_range sj_partial_unit(const sj_partial *partial, int32_t unit)
{
    return (sj_range){partial->first[unit], partial->first[unit + 1] - partial->first[unit]};
}

/* Add an arc and those that follow from it. False, with nothing changed, if it has the reverse. */
bool sj_partial_add(sj_partial *partial, sj_partial_arc arc);

/* Keep only the first `count` arcs. */
void sj_partial_rewind(sj_partial *partial, int32_t count);

/*
 * Sort the plan's order topologically, by the network's arcs and these. False if they form a cycle.
 */
bool sj_partial_sort(sj_partial *partial);

/*
 * Order the plan by heads. Of all ways to order the remaining pairs, that delays the heads least.
 */
void sj_partial_complete(sj_partial *partial);

/* Put an operation into a list that is sorted by time, after any that tie with it. */
static inline void sj_insert_by_time(int32_t *list, int32_t count, int32_t op, const double *time)
{
    for (; count > 0 && time[list[count - 1]] > time[op]; count--)
        list[count] = list[count - 1];
    list[count] = op;
}

/* ---- partial_times.c ---- */

static inline bool sj_partial_sets_up(const sj_partial *partial, int32_t op)
{
    const sjssp_instance *instance = partial->instance;
    return partial->least.into && !sj_partial_is_open(partial, op) &&
           instance->units[partial->plan.unit[op]].machine >= 0;
}

/*
 * On such a unit, the least time in setups between an operation and a later one. With -1 for the
 * first, it counts from when the unit opens.
 */
double sj_partial_setup(const sj_partial *partial, int32_t before, int32_t after);

/* The least time in setups between an operation and some on one side of it, as those are added. */
typedef struct sj_setup_count {
    const sj_partial *partial;
    int side;
    sj_family_set families;
} sj_setup_count;

sj_setup_count sj_setup_count_begin(const sj_partial *partial, int32_t op, int side);
double sj_setup_count_add(sj_setup_count *count, int32_t other);

/* The working time at which an operation's unit can have done the setups that come before it. */
double sj_partial_set_up_by(const sj_partial *partial, int32_t op);

/* The least time that all setups take together. */
double sj_partial_setup_time(const sj_partial *partial);

/*
 * Raise heads (SJ_BEFORE), or tails or negated latest ends (SJ_AFTER), from the times that they
 * hold to what the arcs demand. The order must have been sorted.
 */
void sj_partial_propagate(sj_partial *partial, int side, const sj_distances *distances);

/* When an operation is done if it starts at its head. */
static inline double sj_partial_done(const sj_partial *partial, int32_t op)
{
    const sj_calendar *calendar = partial->times->pauses ? partial->calendars[op] : NULL;
    return sj_work_in(calendar, partial->head.time[op], partial->finish[op]).end;
}

/* The latest end of its gap, if it must be done by a time. */
double sj_partial_latest(const sj_partial *partial, int32_t op, double done);

/* Fill in the heads. */
void sj_partial_find_heads(sj_partial *partial);

/* Fill in the tails, and return a makespan that no completion undercuts. It needs the heads. */
double sj_partial_makespan(sj_partial *partial);

#endif
