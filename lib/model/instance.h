/*
 * The shop as the user gave it, and what is derived from that. An instance is open while it is
 * being built. Finishing it (finish.c) checks it, fills the members marked "derived", and makes it
 * read-only.
 */
#ifndef SJ_MODEL_INSTANCE_H
#define SJ_MODEL_INSTANCE_H

#include "base/limits.h"
#include "base/notes.h"
#include "model/clock.h"
#include "model/network.h"
#include "random/scenarios.h"

#include <sjssp/instance.h>
#include <sjssp/replan.h>
#include <sjssp/resources.h>

/*
 * A field that may be uncertain. It is `dist` if that is not null, or else the shared variable with
 * the number `variable` if that is not -1, or else `number`.
 */
typedef struct sj_quantity {
    double number;
    sj_dist *dist;
    int32_t variable;
    int32_t variate; /* derived; -1 for a due date that is not there */
} sj_quantity;

typedef struct sj_job {
    sj_range operations;
    sj_quantity release, due, weight, duration_factor;
    double probability, earliness_weight, desired_start;
    double protection_alpha, protection_beta;
    bool cancelled;
    bool has_steps; /* its table numbered its steps, so messages do, even where that is 1, 2, 3 */
    int32_t attributes; /* a link */
    int32_t comes;   /* derived: a variate that is 1 if the order comes, or -1 if it is sure to */
    sj_range afters; /* derived: its links, including those that progress has made void */
} sj_job;

/* The part of an operation that inner loops read. It is kept small for the cache. */
typedef struct sj_operation {
    int32_t job;
    int32_t family; /* -1 for none */
    sj_range modes;
    sjssp_state state; /* derived */
} sj_operation;

/* The rest of an operation. */
typedef struct sj_detail {
    double lag, penalty, step, quantity;
    sj_quantity release;
    double probability, transfer, unbroken, pinned, size;
    int32_t name;  /* -1 for none */
    int32_t needs; /* see sj_given_need */
    /*
     * As reported; the times are NaN until then. The unit counts within the machine, and the mode
     * within the operation. The mode is -1 unless it was named.
     */
    int32_t machine, unit, mode;
    bool skipped;
    bool unplanned; /* it was booked, but was not in the routing */
    double start, end;
    sj_range bookings; /* see model/bookings.h */
    double rework;     /* in a history: the part of its duration that was booked as rework */
} sj_detail;

/* A spell of work on an operation. What was not reported is NaN. */
typedef struct sj_booking {
    double start, end;
    double done, remaining; /* the pieces that it made, and the time left after it */
    double as_of;           /* when those two held, if it has no end */
    int32_t machine, unit;
} sj_booking;

/* In a history: a time that counts in an operation's duration only because a booking spans it. */
typedef struct sj_spanned {
    int32_t op;
    double from, to;
} sj_spanned;

/* One free column of a job. Those of a job form a linked list, as in sj_given_need. */
typedef struct sj_attribute {
    int32_t name, value;
    int32_t next;
} sj_attribute;

/* One way to run an operation: a machine, and the duration there. */
typedef struct sj_mode {
    sj_quantity duration;
    int32_t machine, operation;
} sj_mode;

typedef struct sj_interval {
    double start, end;
} sj_interval;

/* Indices into the instance's `calendar_texts`, or -1 where nothing is set. */
typedef struct sj_hours {
    int32_t shifts, holidays;
} sj_hours;

/*
 * A need as the user gave it. Those of one owner form a linked list. A link, and the owner's own
 * member `needs`, is an index in the instance's list plus 1, or 0 at the end.
 */
typedef struct sj_given_need {
    sj_need need;
    int32_t next;
} sj_given_need;

typedef struct sj_resource {
    double count;
    sj_hours hours;
    sj_range units; /* derived: numbered across resources */
} sj_resource;

typedef struct sj_skill {
    int32_t resource, skill;
} sj_skill;

/* Overtime, or downtime that is not that of a whole machine. */
typedef struct sj_exception {
    sjssp_owner owner;
    int32_t index, unit;
    double from, to;
    bool reported; /* as progress */
} sj_exception;

typedef struct sj_machine {
    double count, batch, breakdown_interval;
    double protection_lambda, protection_gamma;
    sj_quantity duration_factor, repair;
    sj_hours hours;
    int32_t needs; /* see sj_given_need */

    /* Finishing derives what follows. */
    sj_range units, downtimes;
    sj_range setups;           /* in `sorted_setups` */
    const double *setup_table; /* optional: [from + 1][to + 1] */
    int32_t candidates;        /* how many operations can run on it */
} sj_machine;

/*
 * One of a machine's identical parallel units, or a dummy unit. Work that is finished or cancelled
 * takes no time, on a dummy unit of its job that belongs to no machine. The job's release time then
 * says when the job can go on.
 */
typedef struct sj_unit {
    int32_t machine;  /* -1 for a dummy */
    int32_t calendar; /* its machine's number, unless it has downtime of its own */
    int32_t family;   /* the family that it is set up for at first */
    double opens;     /* when it can begin a setup */
} sj_unit;

/*
 * Pinned operations: their units and their order are fixed, and they run on those units before all
 * others. They are work that has begun, or that replanning has frozen. The set is empty when
 * zeroed. An operation to which the user gave a `pinned` time is called an appointment instead.
 */
typedef struct sj_pins {
    int32_t count;
    int32_t *order;           /* in topological order; their predecessors are pinned too */
    int32_t *mode, *unit;     /* by operation; the mode is -1 for one that is free */
    int32_t *crew, crew_size; /* as in sj_plan */
} sj_pins;

static inline bool sj_pinned(const sj_pins *pins, int32_t op)
{
    return pins->count > 0 && pins->mode[op] >= 0;
}

/* A link of an assembly: `job` starts only after the job `earlier` has ended. */
typedef struct sj_after {
    int32_t job, earlier;
} sj_after;

typedef struct sj_downtime {
    int32_t machine;
    double from, to;
    bool reported; /* as progress */
} sj_downtime;

typedef struct sj_setup {
    int32_t machine, from, to; /* families */
    double time;
} sj_setup;

/* The shop with its breaks left out of the time axis; see model/working_shop.h. */
typedef struct sj_working_shop {
    sj_network network; /* whose arcs have their delays in working time */
    const struct sj_calendar *calendar;
    const double *stretch; /* by machine: the factor on its durations and setups */
    bool exact;            /* any plan has the same times in it as on the clock */
} sj_working_shop;

/*
 * Something that was read into an instance, and that also speaks of what may be added later, as "on
 * every machine" does. They form a list that copies share, and that never changes.
 */
typedef struct sj_addendum {
    sj_owners owners;
    struct sj_addendum *earlier;
    /* Apply the whole list. Finishing does so if more has been added since it was last applied. */
    sjssp_status (*apply)(sjssp_instance *instance, sjssp_error *error);
    void (*free)(struct sj_addendum *addendum);
} sj_addendum;

typedef struct sj_census {
    int32_t machines, families, needs;
} sj_census;

struct sjssp_instance {
    sj_owners owners;
    char *name;
    sj_names job_names, machine_names, variable_names, family_names, operation_names;
    sj_names resource_names, skill_names, calendar_texts, notes;
    sj_names attribute_names, attribute_values;
    sj_dating dating;
    sj_hours hours;   /* of the whole shop */
    double given_now; /* NaN if none */
    bool now_is_firm; /* a report after `given_now` is an error, and does not advance it */
    SJ_LIST(sj_job) jobs;
    SJ_LIST(sj_operation) operations;
    SJ_LIST(sj_detail) details; /* by operation */
    SJ_LIST(sj_mode) modes;
    SJ_LIST(int32_t) mode_needs; /* by mode; see sj_given_need */
    SJ_LIST(sj_machine) machines;
    SJ_LIST(sj_resource) resources;
    SJ_LIST(sj_given_need) needs;
    SJ_LIST(sj_quantity) variables;
    SJ_LIST(sj_booking) bookings;
    SJ_LIST(sj_attribute) attributes;
    SJ_LIST(sj_spanned) spanned; /* emptied when operations get new numbers */
    /* Finishing sorts these by what they belong to. */
    SJ_LIST(sj_after) afters;
    SJ_LIST(sj_downtime) downtimes;
    SJ_LIST(sj_exception) overtimes, unit_downtimes;
    SJ_LIST(sj_skill) skills;

    SJ_LIST(sj_setup) setups;
    /*
     * A text of the machine and the two families of each setup, with the setup's index. It finds
     * duplicates.
     */
    sj_names setup_keys;

    sj_addendum *addenda;   /* optional: the latest */
    sj_census addenda_seen; /* what the instance had when they were last applied */
    bool lists_machines;    /* a table has listed its machines, so a new name may be a slip */

    bool finished;
    sj_arena derived; /* owns all below */
    sj_variates variates;
    /*
     * Calendars are numbered: first one for each machine, then one for each resource, and then one
     * for each unit that has downtime of its own.
     */
    struct sj_time_off *time_off;
    int32_t calendar_count;
    int32_t *downtime_calendars; /* by entry of `unit_downtimes`: the calendar that has it */
    sj_setup *sorted_setups;
    sj_unit *units; /* numbered across machines, and then the dummies */
    int32_t unit_count;
    int32_t *own_units; /* by mode: its unit of an unlimited machine. Null if there is none such */
    sj_pins pins;       /* all that has begun or is cancelled */
    double now;         /* NaN if there is no progress */
    sj_network network;
    sj_working_shop working;
};

/* Whether a finished instance has any of these features. */
static inline bool sj_has(const sjssp_instance *instance, uint32_t features)
{
    return (instance->network.features & features) != 0;
}

/* Whether it has none but these. */
static inline bool sj_has_only(const sjssp_instance *instance, uint32_t features)
{
    return !sj_has(instance, ~features);
}

static inline int32_t sj_last_operation(const sjssp_instance *instance, int32_t job)
{
    return sj_range_end(instance->jobs.at[job].operations) - 1;
}

/* The mean duration of a mode of a finished instance. */
static inline double sj_mean_duration(const sjssp_instance *instance, int32_t mode)
{
    return instance->variates.mean[instance->modes.at[mode].duration.variate];
}

static inline double sj_mean_release(const sjssp_instance *instance, int32_t job)
{
    return instance->variates.mean[instance->jobs.at[job].release.variate];
}

static inline bool sj_has_due_dates(const sjssp_instance *instance)
{
    for (const sj_job *job = instance->jobs.at; job != SJ_END(instance->jobs); job++)
        if (job->due.variate >= 0)
            return true;
    return false;
}

static inline sj_census sj_census_of(const sjssp_instance *instance)
{
    return (sj_census){instance->machines.count, instance->family_names.list.count,
                       instance->needs.count};
}

/* A setup's key in `setup_keys`. */
sj_phrase sj_setup_key(sj_setup setup);

/* Give the instance this name, unless it has one or `name` is null. */
sjssp_status sj_instance_name_if_none(sjssp_instance *instance, const char *name,
                                      sjssp_error *error);

/* An operation's number in the user's routing. */
static inline double sj_step_of(const sjssp_instance *instance, int32_t op)
{
    double step = instance->details.at[op].step;
    return isnan(step) ? sjssp_instance_operation_index(instance, op) + 1 : step;
}

/*
 * Find an operation's index within its job from a step number, an index or both; -1 if there is
 * none. A missing step is NaN, and a missing index is -1. The step is preferred, since it survives
 * changes to the routing. The index wins only if the job has no step numbers and the step is not
 * one of its positions.
 */
int32_t sj_index_of_step(const sjssp_instance *instance, int32_t job, double step, int32_t index);

/* Add a line for sjssp_instance_note. */
#define sj_instance_add_note(instance, ...) sj_add_note(&(instance)->notes, __VA_ARGS__)

static inline int32_t sj_first_machine(const sjssp_instance *instance, int32_t op)
{
    return instance->modes.at[instance->operations.at[op].modes.first].machine;
}

static inline bool sj_is_unlimited(const sjssp_instance *instance, int32_t machine)
{
    return isinf(instance->machines.at[machine].count);
}

static inline const struct sj_calendar *sj_unit_calendar(const sjssp_instance *instance,
                                                         int32_t unit)
{
    return instance->network.calendars[instance->units[unit].calendar];
}

/* The units that a mode may use. An unlimited machine has a unit for each of its modes. */
static inline sj_range sj_units_of(const sjssp_instance *instance, int32_t mode)
{
    int32_t machine = instance->modes.at[mode].machine;
    return sj_is_unlimited(instance, machine) ? (sj_range){instance->own_units[mode], 1}
                                              : instance->machines.at[machine].units;
}

/* Users count a unit within its machine, and see every unit of an unlimited one as 0. */
static inline int32_t sj_unit_number(const sjssp_instance *instance, int32_t unit)
{
    int32_t machine = instance->units[unit].machine;
    return sj_is_unlimited(instance, machine) ? 0
                                              : unit - instance->machines.at[machine].units.first;
}

static inline int32_t sj_numbered_unit(const sjssp_instance *instance, int32_t mode, int32_t number)
{
    sj_range units = sj_units_of(instance, mode);
    return units.first + (units.count > 1 ? number : 0);
}

/* Whether an operation has more than one unit to choose from. */
static inline bool sj_has_choice(const sjssp_instance *instance, int32_t op)
{
    sj_range modes = instance->operations.at[op].modes;
    return modes.count > 1 || sj_units_of(instance, modes.first).count > 1;
}

/*
 * For a change of many steps that must be all or nothing: make it on a copy of an open instance,
 * and pass its status here. The instance takes the copy's contents if that is SJSSP_OK.
 */
sjssp_status sj_instance_commit(sjssp_instance *instance, sjssp_instance *copy,
                                sjssp_status status);

/* Take another reference to an instance; release it with sjssp_instance_free. */
sjssp_instance *sj_instance_share(const sjssp_instance *instance);

/* Refuse, in the name of a public function, an instance that is null or in the other state. */
static inline sjssp_status sj_require_state(const char *function, const sjssp_instance *instance,
                                            bool finished, sjssp_error *error)
{
    if (!instance)
        return SJ_BAD_ARGUMENT(error, "%s: instance is null", function);
    if (instance->finished != finished)
        return SJ_BAD_ARGUMENT(error, "%s: the instance is %s", function,
                               finished ? "still open; call sjssp_instance_finish first"
                                        : "finished; change a sjssp_instance_copy of it");
    return SJSSP_OK;
}
#define SJ_REQUIRE_OPEN(instance) SJ_TRY(sj_require_state(__func__, instance, false, error))
#define SJ_REQUIRE_FINISHED(instance) SJ_TRY(sj_require_state(__func__, instance, true, error))

/* Finish an instance that was just built with `status`; hand it over or free it. */
sjssp_status sj_instance_deliver(sjssp_instance *built, sjssp_status status, sjssp_instance **out,
                                 sjssp_error *error);

/* The first mode in which an operation runs on a machine, or -1. */
int32_t sj_find_mode(const sjssp_instance *instance, int32_t operation, int32_t machine);

/* The operation's mode with this index if that is on the machine, and otherwise as above. */
int32_t sj_match_mode(const sjssp_instance *instance, int32_t operation, int32_t machine,
                      int32_t index);

/* A mode of the same operation that may use a unit; this one if it may. There must be one. */
static inline int32_t sj_mode_on_unit(const sjssp_instance *instance, int32_t mode, int32_t unit)
{
    sj_range modes = instance->operations.at[instance->modes.at[mode].operation].modes;
    for (int32_t next = modes.first;
         !sj_within(unit - sj_units_of(instance, mode).first, sj_units_of(instance, mode).count);
         next++)
        mode = next;
    return mode;
}

/* Whether another mode of its operation is on the same machine, so that files must name it. */
bool sj_shares_machine(const sjssp_instance *instance, int32_t mode);

static inline int32_t sj_mode_index(const sjssp_instance *instance, int32_t mode)
{
    return mode - instance->operations.at[instance->modes.at[mode].operation].modes.first;
}

#endif
