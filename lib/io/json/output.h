/* Writing JSON as a stream, with each number in the fewest digits that read back the same. */
#ifndef SJ_IO_JSON_OUTPUT_H
#define SJ_IO_JSON_OUTPUT_H

#include "base/buffer.h"
#include "model/run_log.h"

/* Open a document of ours, with its format and version. */
void sj_out_begin(sj_buffer *out, const char *key, const char *format, int version);

/* Put what comes next on a new line. */
void sj_out_line(sj_buffer *out, int indent);

/* `bracket` is "{" or "[". Close it with sj_buffer_put. */
void sj_out_open(sj_buffer *out, const char *key, const char *bracket);
/* The same on a new line. */
void sj_out_open_line(sj_buffer *out, int indent, const char *key, const char *bracket);
/* Null text is written as null. */
void sj_out_text(sj_buffer *out, const char *key, const char *text);
/* A member that is NaN or infinite is left out. */
void sj_out_number(sj_buffer *out, const char *key, double value);
/* Left out if the time has no date. */
void sj_out_date(sj_buffer *out, const char *key, const sj_dating *dating, double time);

/* The members `time_unit` and `origin`, where it has them. */
void sj_out_dating(sj_buffer *out, const sj_dating *dating);

/* The members `job`, `index` and any `step`. */
void sj_out_operation(sj_buffer *out, const sjssp_instance *instance, int32_t op);

/*
 * The members `machine` and `unit`, and in a shop with resources `mode`. The unit is as users
 * count.
 */
void sj_out_place(sj_buffer *out, const sjssp_instance *instance, int32_t mode, int32_t unit);

/* The member `resources`, if a mode's crew names any. */
void sj_out_crew(sj_buffer *out, const sjssp_instance *instance, int32_t mode, const int32_t *crew);

/* The holds from a link on, as items of a list. */
void sj_out_holds(sj_buffer *out, const sjssp_instance *instance, const sj_run_log *log,
                  int32_t link);

/* The members that say more of work than its start and end: `bookings`, `quantity`, `unplanned`. */
void sj_out_bookings(sj_buffer *out, const sjssp_instance *instance, int32_t op);

/* The member `down`, if any downtime has been reported. */
void sj_out_reported_downtime(sj_buffer *out, const sjssp_instance *instance);

/* The member `attributes` of a job, if it has any. */
void sj_out_attributes(sj_buffer *out, const sjssp_instance *instance, int32_t job);

/* The member `cancelled`, if any job is. */
void sj_out_cancelled(sj_buffer *out, const sjssp_instance *instance);

/* The member `notes`, if there are any. */
void sj_out_notes(sj_buffer *out, const sj_names *notes);

void sj_out_flag(sj_buffer *out, const char *key, bool value);

#endif
