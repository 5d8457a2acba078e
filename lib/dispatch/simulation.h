/*
 * A discrete-event simulator with next-event time advance (see Law and Kelton 2000). It runs a shop
 * through one scenario, and a dispatching rule decides what each free unit does next.
 *
 * Only the simulator reads the scenario, and it tells the rule of an outcome when that happens, so
 * every rule is non-anticipative. It asks about a machine again only when its queue or its units
 * change, or at the time that the rule named. A rule's answer must not change before then, so that
 * a host that asks more often gets the same run.
 *
 * In most shops an operation's end is known to the simulator as it starts. A shop with any of
 * SJ_DETAILED_FEATURES is run in detail: each start must be admitted (admission.h), machines
 * compete for resources (requests.h), and work is followed through its pauses (tasks.h).
 */
#ifndef SJ_DISPATCH_SIMULATION_H
#define SJ_DISPATCH_SIMULATION_H

#include "base/heap.h"
#include "base/watch.h"
#include "dispatch/event_list.h"
#include "model/calendar.h"
#include "model/machine.h"
#include "model/plan.h"
#include "model/run_log.h"
#include "model/stint.h"

/* The features of a shop that the simulator supports. */
enum {
    SJ_SIMULATED = SJ_ARC_FEATURES | SJ_SETUPS | SJ_BREAKS | SJ_CHOICES | SJ_OPTIONAL_ORDERS |
                   SJ_PROGRESS | SJ_COMPILED_FEATURES | SJ_DETAILED_FEATURES
};

/* A rule chooses among no more of a machine's free units than this. */
enum { SJ_MOST_FREE_UNITS = 32 };

typedef struct sj_simulation sj_simulation;

/* A rule's decision for a machine. */
typedef struct sj_action {
    int32_t mode; /* -1 to stay idle */
    int32_t unit;
    bool ahead;  /* only set up, for work that is on its way; else set up if need be, and start */
    double wake; /* when idle: when to be asked again, or infinity if only an event matters */
    double rank; /* of the actions that want the same resource, the lowest gets it */
} sj_action;

static inline sj_action sj_idle_until(double wake)
{
    return (sj_action){-1, -1, false, wake};
}

/*
 * The interface of a dispatching rule. It is told nothing of pinned operations. Each function gets
 * the rule's own state as its first argument.
 */
typedef struct sj_rule_class {
    void (*clear)(void *rule, sj_simulation *run);
    /*
     * Optional: all the operation's predecessors have begun, and it is expected to be ready at this
     * time. A rule without this function sees no work before it is ready. Its setups are timed as
     * in a fixed order, from the moment when the unit became free.
     */
    void (*expect)(void *rule, sj_simulation *run, int32_t op, double time);
    /* It is now known when the operation is ready. */
    void (*arrive)(void *rule, sj_simulation *run, int32_t op, double time);
    /*
     * The operation leaves the queues: a unit has taken it in this mode, or with -1 its job is
     * dropped.
     */
    void (*leave)(void *rule, sj_simulation *run, int32_t op, int32_t mode);
    /* Optional: the operation that ran in this mode has ended. */
    void (*complete)(void *rule, sj_simulation *run, int32_t mode);
    /*
     * Decide for a machine that is not in a break and has a free unit. In a detailed run the action
     * must be admitted, and may not be carried out.
     */
    sj_action (*decide)(void *rule, sj_simulation *run, int32_t machine);
    /* Optional: the mode of one more operation for the load that a unit is starting, or -1. */
    int32_t (*fill)(void *rule, sj_simulation *run, int32_t unit);
} sj_rule_class;

/* How a shop is run: the rule, and the constraints on it. */
typedef struct sj_control {
    const sj_rule_class *class;
    void *rule;
    const sj_pins *pins;    /* each unit runs these first, in order, and sets up ahead */
    double notice;          /* how long before its mean release an order is expected */
    const double *earliest; /* optional, by operation: it starts no sooner */
    bool foresees_orders;   /* it is known from the start which orders do not come */
} sj_control;

/*
 * The state of an operation's predecessors. The release of a job counts as one more predecessor of
 * its first operation.
 */
typedef struct sj_wait {
    /*
     * When the predecessors that have ended let it start, and when those that have begun are
     * expected to.
     */
    double ready, expected;
    int32_t unended, unbegun; /* how many predecessors have not ended, and not begun */
    int32_t preparing;        /* units that are being set up for it ahead of time */
    int32_t pinned_to;        /* a unit that is sure to take it, or is kept for it; or -1 */
} sj_wait;

typedef struct sj_unit_state {
    double since, expected; /* when it was last free, and when it should be again */
    int32_t family;
    int32_t op, latest; /* the operation that it is busy with, and the last that it began; or -1 */
    int32_t pinned;     /* the next that it must run, or -1 */
    bool preparing;     /* it is only being set up for `op` */
    bool prepared;      /* nothing has run since its setup */
} sj_unit_state;

typedef struct sj_machine_state {
    sj_calendar_cursor *cursor; /* shared by the machines that have the same calendar */
    int32_t free;               /* how many free units the rule may use */
    bool sets_up;
} sj_machine_state;

/* The setup or the load that a unit is busy with, in a detailed run. */
typedef struct sj_task {
    sj_activity activity; /* of a load, its first operation */
    sj_stint stint, next; /* the second is the state at the unit's next event */
    sj_crew last_crew;    /* before a pause */
    double start, length;
    double staffed; /* when the crew began */
    double size;    /* of the load */
    sj_hold_list holds;
} sj_task;

/* The rest of a unit's state in a detailed run. */
typedef struct sj_unit_detail {
    sj_task task;
    int32_t appointment; /* the first of those that it is kept for, or -1 */
    int32_t due;         /* the waiting appointment that it is given to, or -1 */
    bool committed;      /* it has begun to set up for that */
    int32_t cause;       /* the operation that it last waited for or ran, or -1 */
    int32_t setup;       /* a link to its latest setup in the log, if nothing has run since */
} sj_unit_detail;

typedef struct sj_step_state {
    int32_t next_in_load, next_appointment; /* or -1 */
    int32_t cause;                          /* the operation whose end let it start, or -1 */
    int32_t given;                          /* the unit of an appointment that is waiting, or -1 */
    bool awaits_last_piece; /* its work is done, but the step before it has not ended */
    bool passed_on;         /* its successors have been told when they may start */
} sj_step_state;

/* Each thread needs its own. */
struct sj_simulation {
    const sjssp_instance *instance;
    const sj_network *network;
    sj_control control;
    sj_watch watch;       /* optional */
    sj_run_log *log;      /* optional */
    const double *values; /* the scenario, by variate */
    double now, horizon;  /* an event up to `horizon` counts as now, to allow for rounding */

    sj_wait *waits, *first_waits; /* by operation */
    sj_unit_state *units;
    sj_machine_state *machines;
    sj_calendar_cursor *cursors; /* by machine */
    uint64_t *free;              /* a bit for each unit that its machine's rule may use */
    int32_t *next_pinned;        /* by operation */
    uint8_t *release_state;      /* by job: what is known of its release */
    int32_t announced;           /* how many jobs of `by_release` the rule has had notice of */
    double next_notice;
    sj_event_list events; /* a slot for each machine, and then for each unit */
    sj_worklist pending;  /* the slots that need a decision: machines, and units with pinned work */
    /*
     * Future arrivals of operations, releases of jobs, and releases of operations, numbered one
     * kind after the other.
     */
    sj_heap arrivals;

    bool detailed; /* otherwise the next members are null */
    sj_unit_detail *unit_details;
    sj_step_state *steps; /* by operation */
    int32_t *due;         /* by machine: the first appointment that is waiting for a unit, or -1 */
    int32_t *paused, paused_count; /* the units whose work has paused, by when it began */
    int32_t *hints;                /* by calendar, for sj_calendar_hint */
    struct sj_staff *staff;
    struct sj_requests *requests;

    /* What has happened. */
    /*
     * The operations begun so far, in that order, with the resources that began them. The mode of a
     * step that was not needed is -1.
     */
    sj_plan taken;
    double *start, *end;
    int32_t *previous; /* by operation: the one before it on its unit, or -1 */
    double *setups;    /* by operation: the time of those that were begun for it, on any unit */
    double *done;      /* by job: when its latest operation ended, or 0 */
};

/* Null if the arena fails. */
sj_simulation *sj_simulation_new(sj_arena *arena, const sjssp_instance *instance);

/* Run a scenario from the instance's own progress to the end. False if the watch expired. */
bool sj_simulation_run(sj_simulation *run, sj_control control, const double *values);

/*
 * What the rule knows of a job's release, in two bits. SJ_WILL_NOT_COME is a further bit that the
 * rule does not see.
 */
enum {
    SJ_UNANNOUNCED,
    SJ_EXPECTED,
    SJ_RELEASED,
    SJ_DROPPED,
    SJ_KNOWN_BITS = 3,
    SJ_WILL_NOT_COME = 4
};

/* Whether the order did not come, or is cancelled. */
static inline bool sj_simulation_dropped(const sj_simulation *run, int32_t job)
{
    return (run->release_state[job] & SJ_KNOWN_BITS) == SJ_DROPPED;
}

/*
 * Write the sequences of a run as a plan. Every order must have come in that run, and every step
 * have been needed. It names no resources.
 */
void sj_simulation_plan(const sj_simulation *run, sj_plan *plan);

/* Run on mean durations, and write the plan. False, with no plan, if the watch expired. */
bool sj_simulation_make_plan(sj_simulation *run, sj_control control, sj_plan *plan);

/*
 * To resume a shop that is under way: clear the simulation, tell it what has happened to each job
 * in the network's `job_order`, and open it at the current time. Then either play it to the end, or
 * ask for one decision.
 */
void sj_simulation_clear(sj_simulation *run, sj_control control, const double *values);
/* The job's release is known to be at this time. */
void sj_simulation_release(sj_simulation *run, int32_t job, double time);
/* At this time the job will be released, or will turn out not to come. */
void sj_simulation_await(sj_simulation *run, int32_t job, double time, bool comes);
/* An operation's own release, which was uncertain, is known to be at this time. */
void sj_simulation_release_step(sj_simulation *run, int32_t op, double time);
/* It will come at this time. */
void sj_simulation_await_step(sj_simulation *run, int32_t op, double time);
/* The job starts nothing more, and nothing waits for it. */
void sj_simulation_drop(sj_simulation *run, int32_t job, double time);
void sj_simulation_record_finished(sj_simulation *run, int32_t mode, sj_interval time);
/*
 * The next two are not for a detailed run; see tasks.h. An end may be infinity if it is not known.
 */
void sj_simulation_record_running(sj_simulation *run, int32_t mode, int32_t unit, sj_interval time);
void sj_simulation_record_setup(sj_simulation *run, int32_t op, int32_t unit, double end);
void sj_simulation_open(sj_simulation *run, double now);
bool sj_simulation_play(sj_simulation *run);

/* An action, with the resources that it takes. */
typedef struct sj_instruction {
    sj_action action;
    sj_crew crew;
    bool resumes; /* it is to go on with what has paused on the unit */
} sj_instruction;

/* The first thing that a run would do now on these machines, or else when to ask again. */
sj_instruction sj_simulation_ask(sj_simulation *run, sj_range machines);

/* The rest is for the use of rules. */

/*
 * Replaces the predecessor counts of an operation that has begun or is dropped. It is so large that
 * no number of arcs counts it down to 0.
 */
enum { SJ_LEFT = 1 << 30 };

static inline bool sj_has_left(const sj_simulation *run, int32_t op)
{
    return run->waits[op].unended > SJ_LEFT / 2;
}

static inline bool sj_is_ready(const sj_simulation *run, int32_t op)
{
    return run->waits[op].unended == 0 && run->waits[op].ready <= run->horizon;
}

static inline int32_t sj_slot_of(const sj_simulation *run, int32_t unit)
{
    return run->instance->machines.count + unit;
}

/* When a machine can next start something: now, unless it is in a break. */
static inline double sj_opening(sj_simulation *run, int32_t machine)
{
    sj_calendar_cursor *cursor = run->machines[machine].cursor;
    return run->now < cursor->to ? run->now : sj_calendar_advance(cursor, run->now);
}

/* The machine's queue has changed, so ask for a decision if it has a free unit. */
static inline void sj_simulation_notify(sj_simulation *run, int32_t machine)
{
    if (run->machines[machine].free > 0)
        sj_worklist_add(&run->pending, machine);
}

/* As sj_work, for a `ready` that is not before now. */
static inline sj_interval sj_work_on(const sj_simulation *run, int32_t machine, double ready,
                                     double length)
{
    const sj_calendar_cursor *cursor = run->machines[machine].cursor;
    return ready + length < cursor->to
               ? (sj_interval){ready, ready + length}
               : sj_calendar_work(cursor->calendar, cursor->next, ready, length);
}

/* As sj_calendar_span from now, in a detailed run. */
static inline sj_interval sj_span_now(const sj_simulation *run, int32_t number)
{
    const sj_calendar *calendar = run->network->calendars[number];
    return sj_calendar_span_from(
        calendar, sj_calendar_hint(calendar, &run->hints[calendar->number], run->now), run->now);
}

/* The first free unit from one on. There must be one. */
static inline int32_t sj_next_free_unit(const sj_simulation *run, int32_t from)
{
    uint32_t unit = (uint32_t)from;
    while (run->free[unit / 64] >> unit % 64 == 0)
        unit = (unit | 63) + 1;
    return (int32_t)unit + sj_lowest_bit(run->free[unit / 64] >> unit % 64);
}

static inline int32_t sj_first_free_unit(const sj_simulation *run, int32_t machine)
{
    return sj_next_free_unit(run, run->instance->machines.at[machine].units.first);
}

/* List the lowest-numbered free units of a machine, which must have one. Returns how many. */
static inline int32_t sj_free_units(const sj_simulation *run, int32_t machine,
                                    int32_t units[SJ_MOST_FREE_UNITS])
{
    int32_t count = SJ_MIN(run->machines[machine].free, SJ_MOST_FREE_UNITS);
    units[0] = sj_first_free_unit(run, machine);
    for (int32_t i = 1; i < count; i++)
        units[i] = sj_next_free_unit(run, units[i - 1] + 1);
    return count;
}

/* The setup that a unit needs before it can start a mode. */
static inline double sj_setup_on(const sj_simulation *run, int32_t unit, int32_t mode)
{
    const sj_usage *usage = &run->network->usages[mode];
    const sj_unit_state *state = &run->units[unit];
    return state->prepared && state->family == usage->family
               ? 0
               : sj_setup_between(run->instance, usage->machine, state->family, usage->family);
}

#endif
