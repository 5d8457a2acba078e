/*
 * The forward pass of the critical path method: the earliest times of a plan with fixed orders, in
 * a block of scenarios. This is the general pass. It works in doubles and knows every feature of a
 * shop, and the faster ways of timing a plan are checked against it.
 *
 * It keeps a row for each job and each unit rather than each operation, so it stays in the cache.
 */
#ifndef SJ_TIMING_PASS_H
#define SJ_TIMING_PASS_H

#include "model/calendar.h"
#include "model/machine.h"
#include "model/plan.h"
#include "timing/block.h"

/*
 * The features that it takes. No call takes a shop with others, since every call needs the pass.
 * For SJ_EVENT_FEATURES it must come from dispatch/event_pass.h.
 */
enum {
    SJ_PASS_FEATURES = SJ_ARC_FEATURES | SJ_SETUPS | SJ_BREAKS | SJ_CHOICES | SJ_OPTIONAL_ORDERS |
                       SJ_PROGRESS | SJ_COMPILED_FEATURES | SJ_UNIT_DOWNTIME | SJ_EVENT_FEATURES
};

/* The ends of jobs that an objective pays for, and from which its critical paths lead back. */
typedef enum sj_focus { SJ_ON_MAKESPAN, SJ_ON_LATE_JOBS, SJ_ON_ALL_JOBS } sj_focus;

/* What each operation waited for, as a bit for each lane. Ties set the bit in both. */
typedef struct sj_trace {
    uint64_t *on_job, *on_unit; /* by operation */
    uint64_t *on_arc;    /* by arc into a job's first operation, if the shop has assemblies */
    uint64_t *job_lanes; /* by job: see sj_pass_trace_back */
    uint64_t *unit_lanes;
    uint64_t *critical; /* by operation */
    uint64_t *focal;    /* likewise for `focus`, if the event simulator has traced back */
    sj_focus focus;
    uint64_t *postponed; /* by operation, if the plan has planned starts: it began after its own */
    /*
     * During a run, by job and by unit: its latest work took no time. Such work ends after a break
     * that begins at the same working time, and any other work before it.
     */
    uint64_t *job_instant, *unit_instant;
    bool *used; /* likewise by unit: it has had any work */
    /*
     * In place of those for SJ_EVENT_FEATURES, or else null. For each lane, the operation that each
     * operation waited for, and then the last of each job; or -1.
     */
    int32_t *causes;
} sj_trace;

/*
 * What each operation did, as [operation][lane]. Work that is not done in a lane has the machine -1
 * there, and its other rows are 0.
 */
typedef struct sj_operation_rows {
    double *start, *end, *duration, *setup;
    int32_t *machine, *unit; /* the unit counts within its machine */
} sj_operation_rows;

/* One operation in one lane. */
typedef struct sj_operation_cell {
    sj_interval time;
    double duration, setup;
    int32_t machine, unit;
} sj_operation_cell;

#define SJ_NOT_DONE ((sj_operation_cell){.machine = -1})

typedef struct sj_pass sj_pass;
typedef void sj_pass_kernel(sj_pass *pass, const sj_plan *plan, const sj_block *block, bool traced);
sj_pass_kernel SJ_KERNEL_NAMES(sj_pass_run);

struct sj_pass {
    const sjssp_instance *instance;
    sj_pass_kernel *kernel, *scalar; /* for blocks of several lanes, and of one */
    void *events;                    /* the state of those for SJ_EVENT_FEATURES */
    double *begun, *done;            /* [job][lane]: each job's start and completion */
    bool omits_begun;        /* nothing reads `begun`, so a run of several lanes need not fill it */
    double *free;            /* [unit][lane] */
    double *setup_time;      /* by lane: of all setups together */
    sj_operation_rows *rows; /* optional: see sj_pass_keep_rows */
    int32_t *family;  /* by unit, or if orders are optional [unit][lane]: its latest operation's */
    uint64_t *absent; /* by job: the lanes in which it does not come; its times there are 0 */
    double *start, *end;                  /* by operation; filled only from a block of one lane */
    int32_t *previous;                    /* by operation: see sj_pass_link */
    double *setup;                        /* likewise */
    const struct sj_calendar **calendars; /* by unit; null for one that never pauses */
    bool *in_working_time;                /* by job, during a run: its row is not on the clock */
    int32_t *near_break;                  /* by unit: see sj_row_calendar */
    sj_trace trace;
    /* It may end a run of several lanes or of a slow formula, whose times then mean nothing. */
    sj_watch watch;
    bool abandoned; /* it ended the latest run */
};

/* For blocks of up to `lanes` lanes. */
sj_pass sj_pass_new(sj_arena *arena, const sjssp_instance *instance, sj_isa isa, int32_t lanes);

/* Have every run fill `rows`, which makes it slower. */
void sj_pass_keep_rows(sj_pass *pass, sj_arena *arena, int32_t lanes);

static inline void sj_pass_put(const sj_pass *pass, size_t cell, sj_operation_cell done)
{
    const sj_operation_rows *rows = pass->rows;
    rows->start[cell] = done.time.start;
    rows->end[cell] = done.time.end;
    rows->duration[cell] = done.duration;
    rows->setup[cell] = done.setup;
    rows->machine[cell] = done.machine;
    rows->unit[cell] = done.unit;
}

/* A cell for an operation that runs where a plan has it. */
static inline sj_operation_cell sj_cell_in_plan(const sjssp_instance *instance, const sj_plan *plan,
                                                int32_t op, sj_interval time, double duration,
                                                double setup)
{
    return (sj_operation_cell){time, duration, setup, instance->modes.at[plan->mode[op]].machine,
                               sj_plan_unit_number(instance, plan, op)};
}

static inline void sj_pass_run(sj_pass *pass, const sj_plan *plan, const sj_block *block,
                               bool traced)
{
    sj_plan held = *plan;
    held.planned = sj_held_until(plan);
    (block->lanes == 1 ? pass->scalar : pass->kernel)(pass, &held, block, traced);
}

/*
 * For a formula that works out one lane of times in its own way. First link the plan, which fills
 * `previous` with the operation before each on its unit, or -1, and `setup` with the setup between
 * the two. Then set `start` and `end`, operation by operation, and sum them up by job.
 */
void sj_pass_link(sj_pass *pass, const sj_plan *plan);
void sj_pass_sum_up(sj_pass *pass);

/* Trace such an operation, from when its job and its unit would each let it start. */
static inline void sj_pass_mark(sj_pass *pass, int32_t op, double job_ready, double unit_ready)
{
    pass->trace.on_job[op] = !sj_exceeds(unit_ready, job_ready);
    pass->trace.on_unit[op] = !sj_exceeds(job_ready, unit_ready);
}

/*
 * When a unit's first setup ends, if that is the setup for this operation of a linked plan; or 0.
 */
static inline double sj_pass_first_setup(const sj_pass *pass, const sj_plan *plan, int32_t op)
{
    int32_t unit = plan->unit[op];
    return pass->setup[op] > 0 && pass->previous[op] < 0
               ? sj_work_in(pass->calendars[unit], pass->instance->units[unit].opens,
                            pass->setup[op])
                     .end
               : 0;
}

/* An operation that another must follow in a linked plan. */
typedef struct sj_predecessor {
    int32_t op;
    double delay; /* from its end to the other's start: that of the arc, or the other's setup */
    bool on_unit;
    int32_t of; /* the other */
    sj_arcs left;
} sj_predecessor;

static inline sj_predecessor sj_predecessors_of(const sj_pass *pass, int32_t op)
{
    return (sj_predecessor){.of = op, sj_arcs_of(&pass->instance->network, op, SJ_BEFORE)};
}

/* Step through those that the network's arcs give, and then all on the unit, going back in time. */
static inline bool sj_next_predecessor(sj_predecessor *p, const sj_pass *pass)
{
    bool by_arc = p->left.first != p->left.end;
    p->op = by_arc ? p->left.first->op : pass->previous[p->on_unit ? p->op : p->of];
    p->delay = by_arc ? p->left.first++->delay : pass->setup[p->of];
    p->on_unit = !by_arc;
    return p->op >= 0;
}

/* A loop over the direct predecessors, of which at most the last is on the unit. */
#define SJ_FOR_PREDECESSORS(p, pass, op)                                                           \
    for (sj_predecessor p = sj_predecessors_of(pass, op);                                          \
         !(p).on_unit && sj_next_predecessor(&(p), pass);)

/* Fill in `absent` for a block. On a table of fixed times every order comes. */
static inline void sj_pass_draw_absent(sj_pass *pass, const sj_block *block)
{
    for (int32_t job = 0;
         sj_has(pass->instance, SJ_OPTIONAL_ORDERS) && job < pass->instance->jobs.count; job++) {
        int32_t variate = pass->instance->jobs.at[job].comes;
        pass->absent[job] = 0;
        if (variate < 0 || !block->set)
            continue;
        double scratch[SJ_BLOCK];
        const double *comes = sj_block_row(block, variate, scratch);
        for (int32_t lane = 0; lane < block->count; lane++)
            pass->absent[job] |= (uint64_t)(comes[lane] == 0) << lane;
    }
}

static inline int32_t *sj_pass_causes(const sj_pass *pass, int32_t lane)
{
    return pass->trace.causes +
           (size_t)lane * (size_t)(pass->instance->operations.count + pass->instance->jobs.count);
}

/* Set a row to `value` in some of its lanes. */
static inline void sj_lanes_fill(double *row, uint64_t lanes, double value)
{
    for (; lanes; lanes &= lanes - 1)
        row[sj_lowest_bit(lanes)] = value;
}

/* The makespan in each of the block's scenarios. */
void sj_pass_makespan(const sj_pass *pass, const sj_block *block, double *out);

/* The lanes in which a job's completion sets the makespan. */
uint64_t sj_pass_ends_last(const sj_pass *pass, const sj_block *block, const double *makespan,
                           int32_t job);

/*
 * After a traced run, put in `job_lanes` the lanes in which each job's completion matters. This
 * then leaves in `critical` the lanes in which each operation is on a chain of waits that leads to
 * such a completion.
 */
void sj_pass_trace_back(sj_pass *pass, const sj_plan *plan);

#endif
