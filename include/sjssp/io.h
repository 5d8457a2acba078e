/**
 * @file
 * Read and write instances, schedules, results, progress, fitted durations and policies, as files
 * or in memory.
 *
 * A format is written like an objective, as in "csv:job=Order No,dates=dmy". Null or "auto"
 * recognises it from the content, and fails if two readings are valid and differ. When writing, it
 * is JSON, unless the path ends in .csv, .tsv, .xlsx, .html or .htm. The ending of a foreign
 * format, such as .xls, .pdf or .gz, fails with SJSSP_ERROR_UNSUPPORTED whatever format is named.
 * So does any workbook in a build without them. docs/formats.md, docs/csv.md, docs/tables.md and
 * docs/report.md list the options.
 *
 * | what      | reads                                     | writes                               |
 * |-----------|-------------------------------------------|--------------------------------------|
 * | instance  | json, csv, xlsx, bookings, benchmark text | json, csv, xlsx                      |
 * | schedule  | json, csv, xlsx                           | json, csv, xlsx                      |
 * | result    | archive                                   | json, csv, xlsx, html, archive, runs |
 * | progress  | json, csv, xlsx                           |                                      |
 * | durations | json                                      | json                                 |
 * | policy    | json                                      | json                                 |
 * | answer    |                                           | json, text, csv, xlsx, html          |
 *
 * The format stoppages is only loaded, into a history; see fit.h.
 *
 * Benchmark text is orlib, taillard, fjsplib, flow or flow-by-job. Wherever tables are read, the
 * path may be a folder of CSV files.
 *
 * Messages name the option that would help as the command's flag: `--format csv:dates=dmy` is the
 * format "csv:dates=dmy", and `--unit` and `--origin` are its options `time_unit` and `origin`.
 *
 * Input may be UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending; CSV
 * may also be in a code page. JSON reads back without loss. A write replaces a file whole or not at
 * all.
 */
#ifndef SJSSP_IO_H
#define SJSSP_IO_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Read a finished instance. Errors name the file, and the line or the job and key. */
SJSSP_API sjssp_status sjssp_instance_read_file(const char *path, const char *format,
                                                sjssp_instance **instance, sjssp_error *error);
/** The same from @p size bytes, which need no terminator. */
SJSSP_API sjssp_status sjssp_instance_read_memory(const void *data, size_t size, const char *format,
                                                  sjssp_instance **instance, sjssp_error *error);

/**
 * Add what a file holds to an open instance: its jobs, its machines and its calendar. A file need
 * not have jobs, and may use the instance's machines and calendar. So a shop can be described once,
 * in JSON or in tables, and its orders come as CSV. The option `table=shop` says that orders
 * follow, so that a table of operations is kept as their routings.
 */
SJSSP_API sjssp_status sjssp_instance_load_file(sjssp_instance *instance, const char *path,
                                                const char *format, sjssp_error *error);
SJSSP_API sjssp_status sjssp_instance_load_memory(sjssp_instance *instance, const void *data,
                                                  size_t size, const char *format,
                                                  sjssp_error *error);

/**
 * Report to an open instance what a file says has begun, ended or been cancelled; see replan.h.
 *
 * @param plan  Optional: a schedule that gives the machine and the unit where the file does not.
 */
SJSSP_API sjssp_status sjssp_instance_load_progress_file(sjssp_instance *instance,
                                                         const sjssp_schedule *plan,
                                                         const char *path, const char *format,
                                                         sjssp_error *error);
SJSSP_API sjssp_status sjssp_instance_load_progress_memory(sjssp_instance *instance,
                                                           const sjssp_schedule *plan,
                                                           const void *data, size_t size,
                                                           const char *format, sjssp_error *error);

/**
 * Read a schedule of a finished instance, and check that it can be run. If the file records later
 * progress than the instance has, sjssp_schedule_instance() is a copy with that progress.
 *
 * With the option `match=loose`, as for replanning, rows that no longer fit are passed over, and
 * operations that have no row go to the end and count as new.
 */
SJSSP_API sjssp_status sjssp_schedule_read_file(const sjssp_instance *instance, const char *path,
                                                const char *format, sjssp_schedule **schedule,
                                                sjssp_error *error);
SJSSP_API sjssp_status sjssp_schedule_read_memory(const sjssp_instance *instance, const void *data,
                                                  size_t size, const char *format,
                                                  sjssp_schedule **schedule, sjssp_error *error);

/**
 * Read a result that was written as "archive", with its instance. This simulates its scenarios
 * again, on the calling thread, and gives the same risk profile.
 */
SJSSP_API sjssp_status sjssp_result_read_file(const char *path, const char *format,
                                              sjssp_result **result, sjssp_error *error);
SJSSP_API sjssp_status sjssp_result_read_memory(const void *data, size_t size, const char *format,
                                                sjssp_result **result, sjssp_error *error);

/** Read a policy, with its instance and all that had been reported to it. */
SJSSP_API sjssp_status sjssp_policy_read_file(const char *path, const char *format,
                                              sjssp_policy **policy, sjssp_error *error);
SJSSP_API sjssp_status sjssp_policy_read_memory(const void *data, size_t size, const char *format,
                                                sjssp_policy **policy, sjssp_error *error);

/** Read durations that were fitted; see fit.h. */
SJSSP_API sjssp_status sjssp_durations_read_file(const char *path, const char *format,
                                                 sjssp_durations **durations, sjssp_error *error);
SJSSP_API sjssp_status sjssp_durations_read_memory(const void *data, size_t size,
                                                   const char *format, sjssp_durations **durations,
                                                   sjssp_error *error);

/** Write a finished instance. CSV refuses by name what it cannot hold. */
SJSSP_API sjssp_status sjssp_instance_write_file(const sjssp_instance *instance, const char *path,
                                                 const char *format, sjssp_error *error);
/**
 * The same, to memory.
 *
 * @param[out] text  Null-terminated. Free it with sjssp_text_free().
 * @param[out] size  Its length without the terminator. May be null, but a workbook holds null
 * bytes.
 */
SJSSP_API sjssp_status sjssp_instance_write_memory(const sjssp_instance *instance,
                                                   const char *format, char **text, size_t *size,
                                                   sjssp_error *error);

/** Write a schedule. */
SJSSP_API sjssp_status sjssp_schedule_write_file(const sjssp_schedule *schedule, const char *path,
                                                 const char *format, sjssp_error *error);
SJSSP_API sjssp_status sjssp_schedule_write_memory(const sjssp_schedule *schedule,
                                                   const char *format, char **text, size_t *size,
                                                   sjssp_error *error);

/**
 * Write a result. As JSON or CSV it is the schedule with its risk profile, and reads back as a
 * schedule. As "html" it is a report for a planner, which takes the options `title` and `deadline`.
 * As "archive" it includes the instance, and reads back as a result. As "runs" it is its first
 * scenarios in full, with every operation and setup: 20, or as many as the option `count` says.
 */
SJSSP_API sjssp_status sjssp_result_write_file(const sjssp_result *result, const char *path,
                                               const char *format, sjssp_error *error);
SJSSP_API sjssp_status sjssp_result_write_memory(const sjssp_result *result, const char *format,
                                                 char **text, size_t *size, sjssp_error *error);

/** Write a policy. What reads back gives the same advice. */
SJSSP_API sjssp_status sjssp_policy_write_file(const sjssp_policy *policy, const char *path,
                                               const char *format, sjssp_error *error);
SJSSP_API sjssp_status sjssp_policy_write_memory(const sjssp_policy *policy, const char *format,
                                                 char **text, size_t *size, sjssp_error *error);

/**
 * Write an answer as "json", "text", "html", "xlsx" or "csv". A path that ends in .txt gives text.
 * CSV holds the first table, or the one that the option `table` names. @since 1.1
 */
SJSSP_API sjssp_status sjssp_answer_write_file(const sjssp_answer *answer, const char *path,
                                               const char *format, sjssp_error *error);
SJSSP_API sjssp_status sjssp_answer_write_memory(const sjssp_answer *answer, const char *format,
                                                 char **text, size_t *size, sjssp_error *error);

/** Write fitted durations. */
SJSSP_API sjssp_status sjssp_durations_write_file(const sjssp_durations *durations,
                                                  const char *path, const char *format,
                                                  sjssp_error *error);
SJSSP_API sjssp_status sjssp_durations_write_memory(const sjssp_durations *durations,
                                                    const char *format, char **text, size_t *size,
                                                    sjssp_error *error);

/**
 * Write a workbook with a small shop in it, which has every table, for a planner to fill in.
 *
 * @since 1.1
 */
SJSSP_API sjssp_status sjssp_template_write_file(const char *path, const char *format,
                                                 sjssp_error *error);
SJSSP_API sjssp_status sjssp_template_write_memory(const char *format, char **text, size_t *size,
                                                   sjssp_error *error);

/** Free text from a `_write_memory` function. */
SJSSP_API void sjssp_text_free(char *text);

#ifdef __cplusplus
}
#endif
#endif
