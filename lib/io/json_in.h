/* Reading JSON with Jansson, with messages that name the key. A null counts as a missing value. */
#ifndef SJ_IO_JSON_IN_H
#define SJ_IO_JSON_IN_H

#include "model/clock.h"

#include <jansson.h>
#include <stdbool.h>

/* Parse one of our documents, and check its "format" and "version" where it has them. */
sjssp_status sj_json_parse(const char *text, const char *format, json_t **root, sjssp_error *error);

sjssp_status sj_json_check_header(const json_t *root, const char *format, sjssp_error *error);

/* Numbers are all JSON_REAL. `what` starts the message. */
sjssp_status sj_json_expect(const json_t *value, json_type type, const char *what,
                            sjssp_error *error);

/* A member of any type, or null. */
json_t *sj_json_get(const json_t *object, const char *key);

enum { SJ_OPTIONAL, SJ_REQUIRED };

/* Each of these leaves `out` alone if an optional member is missing. */
sjssp_status sj_json_member(const json_t *object, const char *key, json_type type, bool required,
                            json_t **out, sjssp_error *error);
sjssp_status sj_json_text(const json_t *object, const char *key, bool required, const char **out,
                          sjssp_error *error);
sjssp_status sj_json_number(const json_t *object, const char *key, bool required, double *out,
                            sjssp_error *error);
sjssp_status sj_json_index(const json_t *object, const char *key, bool required, int32_t *out,
                           sjssp_error *error);

sjssp_status sj_json_flag(const json_t *object, const char *key, bool *out, sjssp_error *error);

typedef struct sj_json_range {
    double min, max;
} sj_json_range;

/* `what` starts the message. */
sjssp_status sj_json_check_range(const char *what, double value, sj_json_range range,
                                 sjssp_error *error);

/* A number within a range, and a list of at least `least` and at most `most` such. */
sjssp_status sj_json_within(const json_t *object, const char *key, bool required,
                            sj_json_range range, double *out, sjssp_error *error);
sjssp_status sj_json_numbers(const json_t *object, const char *key, int32_t least, int32_t most,
                             sj_json_range range, double *out, sjssp_error *error);

/* The index of a word in a null-terminated list. */
sjssp_status sj_json_choice(const json_t *object, const char *key, bool required,
                            const char *const *words, int32_t *out, sjssp_error *error);

/* A number, or a date as a time. `value` may be null, and `what` starts the message. */
sjssp_status sj_json_time(const json_t *value, const char *what, const sjssp_instance *instance,
                          sjssp_time_kind kind, double *out, sjssp_error *error);

/* The `time_unit` and `origin` of a calendar, which may be null. */
sjssp_status sj_json_dating(const json_t *calendar, sj_dating *dating, sjssp_error *error);

/* Refuse a key that is not in the null-terminated list, and suggest the nearest. */
sjssp_status sj_json_check_keys(json_t *object, const char *const *keys, sjssp_error *error);

#endif
