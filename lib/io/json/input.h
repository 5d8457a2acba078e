/* Reading the members of JSON, with messages that name the key. A null counts as missing. */
#ifndef SJ_IO_JSON_INPUT_H
#define SJ_IO_JSON_INPUT_H

#include "base/notes.h"
#include "io/json/parse.h"
#include "model/clock.h"

#include <stdbool.h>

/*
 * Parse one of our documents, and check its "format" and "version" where it has them. The text and
 * the root are as for sj_json_build.
 */
sjssp_status sj_json_parse(char *text, const char *format, sj_json **root, sjssp_error *error);

sjssp_status sj_json_check_header(const sj_json *root, const char *format, sjssp_error *error);

/* `what` starts the message. */
sjssp_status sj_json_expect(const sj_json *value, sj_json_type type, const char *what,
                            sjssp_error *error);

/* A member of any type, or null. */
const sj_json *sj_json_get(const sj_json *object, const char *key);

enum { SJ_OPTIONAL, SJ_REQUIRED };

/* Each of these leaves `out` alone if an optional member is missing. */
sjssp_status sj_json_member(const sj_json *object, const char *key, sj_json_type type,
                            bool required, const sj_json **out, sjssp_error *error);
sjssp_status sj_json_text(const sj_json *object, const char *key, bool required, const char **out,
                          sjssp_error *error);
sjssp_status sj_json_number(const sj_json *object, const char *key, bool required, double *out,
                            sjssp_error *error);
sjssp_status sj_json_index(const sj_json *object, const char *key, bool required, int32_t *out,
                           sjssp_error *error);

sjssp_status sj_json_flag(const sj_json *object, const char *key, bool *out, sjssp_error *error);

typedef struct sj_json_range {
    double min, max;
} sj_json_range;

/* `what` starts the message. */
sjssp_status sj_json_check_range(const char *what, double value, sj_json_range range,
                                 sjssp_error *error);

/* A number within a range, and a list of so many such. */
sjssp_status sj_json_within(const sj_json *object, const char *key, bool required,
                            sj_json_range range, double *out, sjssp_error *error);
sjssp_status sj_json_numbers(const sj_json *object, const char *key, int32_t length,
                             sj_json_range range, double *out, sjssp_error *error);

/* The index of a word in a null-terminated list. */
sjssp_status sj_json_choice(const sj_json *object, const char *key, bool required,
                            const char *const *words, int32_t *out, sjssp_error *error);

/* A number, or a date as a time. `value` may be null, and `what` starts the message. */
sjssp_status sj_json_time(const sj_json *value, const char *what, const sjssp_instance *instance,
                          sjssp_time_kind kind, double *out, sjssp_error *error);

/* The operation that a row's `job`, `index` and any `step` name. */
sjssp_status sj_json_operation(const sj_json *row, const sjssp_instance *instance, int32_t *op,
                               sjssp_error *error);

/*
 * The mode and the unit, numbered across machines, that its `machine`, `unit` and any `mode` name.
 */
sjssp_status sj_json_place(const sj_json *row, const sjssp_instance *instance, int32_t op,
                           int32_t *mode, int32_t *unit, sjssp_error *error);

/* Name the units in a row's list `resources`, which may be null, in a crew that has none. */
sjssp_status sj_json_crew(const sj_json *list, const sjssp_instance *instance, int32_t mode,
                          int32_t *crew, sjssp_error *error);

/* Add the texts of any member `notes`. */
sjssp_status sj_json_notes(const sj_json *object, sj_names *notes, sjssp_error *error);

/* The `time_unit` and `origin` of a calendar, which may be null. */
sjssp_status sj_json_dating(const sj_json *calendar, sj_dating *dating, sjssp_error *error);

/* Refuse what is not an object, and any key not in the null-terminated list. Null passes. */
sjssp_status sj_json_check_keys(const sj_json *object, const char *const *keys, sjssp_error *error);

#endif
