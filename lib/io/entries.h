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
    sjssp_state state;
    bool cancels;  /* it cancels its job, whatever its own state */
    int32_t place; /* its line, its index in "operations", or -1 if from "cancelled" */
} sj_entry;

/* The texts are borrowed from the document or the table. Zeroed, it can be freed. */
typedef struct sj_entries {
    SJ_LIST(sj_entry) list;
    double now;
    sj_table table; /* unused for JSON */
    sj_arena scratch;
} sj_entries;

extern const sj_entry sj_blank_entry;
sjssp_status sj_entries_add(sj_entries *entries, sj_entry entry, sjssp_error *error);

/*
 * Read an object with "operations", and perhaps "now", "cancelled" and "calendar"; or a table. The
 * rows are a `schedule`, which must name machines, or else a progress report. `noted` may be null.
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

/* The operation that a row means: by its step or index, or else by its name or its machine. */
sjssp_status sj_entry_operation(const sj_entry *entry, const sjssp_instance *instance,
                                int32_t *operation, sjssp_error *error);

/* How to take the rows as progress. */
typedef struct sj_reporting {
    const sjssp_schedule *plan; /* optional: gives the machines and units that rows lack */
    bool stated_only;           /* times without a state are a plan, not a report */
    bool loose;                 /* rows that match no operation are passed over */
} sj_reporting;

sjssp_status sj_entries_report(sj_entries *entries, sj_reporting how, sjssp_instance *instance,
                               sjssp_error *error);

#endif
