/* Options set by name, from tables that also give their defaults, ranges and help. */
#ifndef SJ_BASE_OPTIONS_H
#define SJ_BASE_OPTIONS_H

#include "base/error.h"

enum { SJ_MAX_OPTIONS = 20, SJ_MAX_KEYS = 48 };

/* Initialisers of an sjssp_option. `type` is REAL or INTEGER. */
#define SJ_CHOICE(name, words, help)                                                               \
    {                                                                                              \
        sizeof(sjssp_option), name, help, SJSSP_OPTION_CHOICE, words, 0, 0, 0                      \
    }
#define SJ_NUMBER(name, type, preset, min, max, help)                                              \
    {                                                                                              \
        sizeof(sjssp_option), name, help, SJSSP_OPTION_##type, NULL, preset, min, max              \
    }

typedef struct sj_options {
    const sjssp_option *const *table; /* null-terminated */
    double value[SJ_MAX_OPTIONS];     /* for a choice, the word's index; NaN if unset */
} sj_options;

sj_options sj_options_defaults(const sjssp_option *const *table);
/* The option with this index in a null-terminated table, or null. */
const sjssp_option *sj_option_at(const sjssp_option *const *table, int32_t index);

/* A null `text` restores the default. */
sjssp_status sj_options_set(sj_options *options, const char *name, const char *text,
                            sjssp_error *error);
sjssp_status sj_options_set_number(sj_options *options, const char *name, double value,
                                   sjssp_error *error);

/* NaN or null if the table has no such option of that type. */
double sj_options_number(const sj_options *options, const char *name);
const char *sj_options_choice(const sj_options *options, const char *name);

/*
 * A specification such as `name:key=value,key=value`, split into parts without the spaces around
 * them. A value that holds a comma stands in double quotes, and doubles any quotes of its own.
 */
typedef struct sj_spec {
    const char *name;
    const char *key[SJ_MAX_KEYS], *value[SJ_MAX_KEYS];
    int32_t count;
    char storage[2048];
} sj_spec;

sjssp_status sj_spec_parse(sj_spec *spec, const char *text, sjssp_error *error);

/* Append a copy of a key and its value to one that was zeroed, and never parsed. */
sjssp_status sj_spec_add(sj_spec *spec, const char *key, const char *value, sjssp_error *error);

/* A key's value, or null. */
const char *sj_spec_value(const sj_spec *spec, const char *key);

/* Take a key out, if it is there. */
void sj_spec_drop(sj_spec *spec, const char *key);

/* Refuse a key that is not in the null-terminated list. */
sjssp_status sj_spec_check_keys(const sj_spec *spec, const char *const *keys, sjssp_error *error);

/* The index of a key's value in such a list, which is 0 if the key is not given. */
sjssp_status sj_spec_choice(const sj_spec *spec, const char *key, const char *const *words,
                            int32_t *choice, sjssp_error *error);

#endif
