/* The rows of a schedule or of progress, which are alike in JSON and in CSV. */
#ifndef SJ_IO_ENTRIES_H
#define SJ_IO_ENTRIES_H

#include "io/formats.h"
#include "io/table/table.h"

/* One row. What it leaves out is null, -1 or NaN. */
typedef struct sj_entry {
    const char *job, *operation, *machine;
    int32_t index, unit, mode;
    const sj_json *resources;
    double step, start, end;
    double start_date; /* what a schedule repeats as a date beside its start */
    double not_before;
    double done, remaining, as_of, quantity;
    sj_range bookings; /* if it lists any, they stand for its own times as a report */
    bool unplanned;    /* an earlier report added its step to the routing */
    sjssp_state state;
    bool cancels;  /* it cancels its job, whatever its own state */
    int32_t place; /* its line, its index in "operations", or -1 if from "cancelled" */
} sj_entry;

/* A machine or a resource that is reported as down. */
typedef struct sj_down_entry {
    const char *machine, *resource; /* a table's machine may also be a resource */
    int32_t unit;
    double from, to;
    int32_t place; /* its line, or its index in "down" */
} sj_down_entry;

/* The texts are borrowed from the document or the table. Zeroed, it can be freed. */
typedef struct sj_entries {
    SJ_LIST(sj_entry) list;
    SJ_LIST(sj_entry) bookings;
    SJ_LIST(sj_down_entry) downs;
    double now;
    sj_table table; /* unused for JSON */
    sj_arena scratch;
} sj_entries;

extern const sj_entry sj_blank_entry;
sjssp_status sj_entries_add(sj_entries *entries, sj_entry entry, sjssp_error *error);
/* Append a booking to those of the row that is being read. */
sjssp_status sj_entries_add_booking(sj_entries *entries, sj_entry *row, sj_entry booking,
                                    sjssp_error *error);
sjssp_status sj_entries_add_down(sj_entries *entries, sj_down_entry down, sjssp_error *error);

/*
 * Read an object with "operations", and perhaps "now", "cancelled", "down" and "calendar"; or a
 * table. The rows are a `schedule`, which must name machines, or else a progress report. `noted`
 * may be null.
 */
sjssp_status sj_entries_of_json(sj_entries *entries, const sj_json *root, bool schedule,
                                const sjssp_instance *instance, sjssp_error *error);
sjssp_status sj_entries_of_table(sj_entries *entries, sj_input input, bool schedule,
                                 const sjssp_instance *instance, sjssp_instance *noted,
                                 sjssp_error *error);
void sj_entries_free(sj_entries *entries);

/* Rows of a routing that have one step, and that all run, are numbered 20, 20.001 and so on. */
static inline double sj_substep(double step, int32_t i)
{
    return step + i / 1000.0;
}

/* Such as `line 5` or `operations[4]`. */
sj_phrase sj_entry_place(const sj_entries *entries, const sj_entry *entry);

/* Such as `job "A", step 10`, for a row that may match no operation. */
sj_phrase sj_entry_name(const sj_entry *entry);

/* How many of a job's operations fit a row's name and machine. `operation` gets the last. */
int32_t sj_entry_matches(const sj_entry *entry, const sjssp_instance *instance, int32_t job,
                         int32_t *operation);

/* The operation that a row means: by its step or index, or else by its name or its machine. */
sjssp_status sj_entry_operation(const sj_entry *entry, const sjssp_instance *instance,
                                int32_t *operation, sjssp_error *error);

/* How to take the rows as progress. */
typedef struct sj_reporting {
    const sjssp_schedule *plan; /* optional: gives the machines and units that rows lack */
    bool stated_only;           /* times without a state are a plan, not a report */
    bool loose;                 /* rows that match no operation are passed over */
    bool any_job;               /* so are those of other jobs, with a note */
} sj_reporting;

/* Whether a row says that work has begun. */
static inline bool sj_reports_work(const sj_entry *e, sj_reporting how)
{
    return e->state < 0 ? !how.stated_only && !isnan(fmax(e->start, e->end))
                        : e->state == SJSSP_STATE_RUNNING || e->state == SJSSP_STATE_FINISHED ||
                              e->state == SJSSP_STATE_PAUSED;
}

sjssp_status sj_entries_report(sj_entries *entries, sj_reporting how, sjssp_instance *instance,
                               sjssp_error *error);

#endif
