/* The reader and the writer of each format, among which read.c and write.c choose. */
#ifndef SJ_IO_FORMATS_H
#define SJ_IO_FORMATS_H

#include "io/json/parse.h"
#include "io/table/book.h"
#include "io/table/writer.h"
#include "model/priorities.h"

#define SJ_INSTANCE_FORMAT "sjssp-instance"
#define SJ_SCHEDULE_FORMAT "sjssp-schedule"
#define SJ_PROGRESS_FORMAT "sjssp-progress"
#define SJ_DURATIONS_FORMAT "sjssp-durations"
#define SJ_RUNS_FORMAT "sjssp-runs"
#define SJ_RESULT_FORMAT "sjssp-result"
#define SJ_ANSWER_FORMAT "sjssp-answer"
#define SJ_POLICY_FORMAT "sjssp-policy"
/* The second is that of an instance with further rules or attributes, and of durations with more
 * than entries, which release 1.0 could not read. */
enum { SJ_FORMAT_VERSION = 1, SJ_FURTHER_RULES_VERSION = 2 };

/* A schedule or a progress report to read: parsed JSON, or with a null `root` a table. */
typedef struct sj_input {
    const sj_json *root;
    const sj_book *book;
    const sj_spec *format;
} sj_input;

/* These add to an open instance, and leave it half changed if they fail. */
sjssp_status sj_load_instance_json(const sj_json *root, sjssp_instance *instance,
                                   sjssp_error *error);
/* The instance may take over some of the sheets. */
sjssp_status sj_load_tables(sj_book *book, const sj_spec *format, bool durations_optional,
                            sjssp_instance *instance, sjssp_error *error);
sjssp_status sj_load_bookings(const sj_book *book, const sj_spec *format, sjssp_instance *instance,
                              sjssp_error *error);
sjssp_status sj_load_stoppages(const sj_book *book, const sj_spec *format, sjssp_instance *history,
                               sjssp_error *error);
/*
 * Benchmark text. A null `layout` is recognised from the text. `choice` is null, or the name or
 * number of one of its instances.
 */
sjssp_status sj_load_instance_rows(const char *text, const char *layout, const char *choice,
                                   sjssp_instance *instance, sjssp_error *error);
/* `plan` may be null. It gives the machines and units that the report leaves out. */
sjssp_status sj_load_progress(sj_input input, const sjssp_schedule *plan, sjssp_instance *instance,
                              sjssp_error *error);

/* A finished instance, or a schedule, that is a member of another document. */
sjssp_status sj_read_instance_member(const sj_json *root, sjssp_instance **instance,
                                     sjssp_error *error);
sjssp_status sj_read_schedule_member(const sj_json *root, const char *key,
                                     const sjssp_instance *instance, sjssp_schedule **schedule,
                                     sjssp_error *error);

/* If `loose`, rows that no longer fit the instance are passed over, as replanning needs. */
sjssp_status sj_read_schedule(sj_input input, bool loose, const sjssp_instance *instance,
                              sjssp_schedule **schedule, sjssp_error *error);

sjssp_status sj_read_durations_json(const sj_json *root, sjssp_durations **durations,
                                    sjssp_error *error);
sjssp_status sj_read_archive(const sj_json *root, sjssp_result **result, sjssp_error *error);
sjssp_status sj_read_policy_json(char *text, sjssp_policy **policy, sjssp_error *error);

/* As a member of another document, or with a null `key` as a whole one. */
void sj_write_instance_json(sj_buffer *out, const char *key, const sjssp_instance *instance);
sjssp_status sj_write_orders_table(sj_table_writer *out, const sjssp_instance *instance,
                                   sjssp_error *error);
/* A job's attributes, or for job -1 their headings. A column of quantities stands for that one. */
void sj_write_attribute_cells(sj_table_writer *out, const sjssp_instance *instance, int32_t job,
                              bool has_quantities);

/* `result` may be null, and `key` is as above. */
void sj_write_schedule_json(sj_buffer *out, const char *key, const sjssp_schedule *schedule,
                            const sjssp_result *result);
void sj_write_schedule_tables(sj_table_writer *out, const sjssp_schedule *schedule,
                              const sjssp_result *result);

void sj_write_template(sj_table_writer *out);

void sj_write_priorities_json(sj_buffer *out, const sjssp_instance *instance,
                              const sj_priorities *priorities);
/* Read a document's priorities into the arena, if it has any. `loose` is as for a schedule. */
sjssp_status sj_read_priorities_json(const sj_json *root, const sjssp_instance *instance,
                                     bool loose, sj_arena *arena, const sj_priorities **priorities,
                                     sjssp_error *error);

/* `count` is the number of runs as text, or null for the default. */
sjssp_status sj_write_runs(sj_buffer *out, const sjssp_result *result, const char *count,
                           sjssp_error *error);

void sj_write_answer_json(sj_buffer *out, const sjssp_answer *answer);
/* A workbook gets all its tables, and CSV the one that is named, or with null the first. */
sjssp_status sj_write_answer_tables(sj_table_writer *out, const sjssp_answer *answer,
                                    const char *name, sjssp_error *error);

void sj_write_archive(sj_buffer *out, const sjssp_result *result);
void sj_write_durations_json(sj_buffer *out, const sjssp_durations *durations);
void sj_write_policy_json(sj_buffer *out, const sjssp_policy *policy);

/* Tell the user how the input was read, and return from the caller if that fails. */
#define SJ_NOTE(instance, ...) SJ_TRY(sj_instance_add_note(instance, error, __VA_ARGS__))

/* Put a file's name before the message of a failure. */
sjssp_status sj_in_file(sjssp_status status, const char *path, sjssp_error *error);

/* Parse a format, which may be null, and refuse a name that is not in the list. */
sjssp_status sj_format_parse(const char *text, const char *const *names, sj_spec *format,
                             sjssp_error *error);

#endif
