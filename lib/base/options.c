#include "base/options.h"

#include "base/text.h"

#include <string.h>

static double default_of(const sjssp_option *option)
{
    return option->type == SJSSP_OPTION_CHOICE ? 0 : option->default_value;
}

sj_options sj_options_defaults(const sjssp_option *const *table)
{
    sj_options options = {.table = table};
    for (int32_t i = 0; table[i]; i++)
        options.value[i] = default_of(table[i]);
    return options;
}

const sjssp_option *sj_option_at(const sjssp_option *const *table, int32_t index)
{
    for (int32_t i = 0; table[i]; i++)
        if (i == index)
            return table[i];
    return NULL;
}

static sjssp_status find(const sj_options *options, const char *name, int32_t *index,
                         sjssp_error *error)
{
    const char *names[SJ_MAX_OPTIONS + 1] = {0};
    for (int32_t i = 0; options->table[i]; i++)
        names[i] = options->table[i]->name;
    *index = sj_word_index(names, name);
    if (*index < 0)
        return SJ_BAD_ARGUMENT(error, "unknown option " SJ_QUOTED "; %s", name,
                               sj_suggest(names, name).text);
    return SJSSP_OK;
}

sjssp_status sj_options_set_number(sj_options *options, const char *name, double value,
                                   sjssp_error *error)
{
    int32_t i;
    SJ_TRY(find(options, name, &i, error));
    const sjssp_option *option = options->table[i];
    if (option->type == SJSSP_OPTION_CHOICE)
        return SJ_BAD_ARGUMENT(error, "%s takes a word, not a number; %s", name,
                               sj_suggest(option->choices, "").text);
    bool whole = option->type == SJSSP_OPTION_INTEGER;
    if (!(value >= option->min && value <= option->max) || (whole && value != floor(value)))
        return SJ_BAD_ARGUMENT(error, "%s must be a %snumber from %s to %s, not %s", name,
                               whole ? "whole " : "", sj_number_text(option->min).text,
                               sj_number_text(option->max).text, sj_number_text(value).text);
    options->value[i] = value;
    return SJSSP_OK;
}

sjssp_status sj_options_set(sj_options *options, const char *name, const char *text,
                            sjssp_error *error)
{
    int32_t i;
    SJ_TRY(find(options, name, &i, error));
    const sjssp_option *option = options->table[i];
    if (!text) {
        options->value[i] = default_of(option);
        return SJSSP_OK;
    }
    if (option->type != SJSSP_OPTION_CHOICE) {
        double value;
        if (!sj_parse_number(text, strlen(text), &value))
            return SJ_BAD_ARGUMENT(error, "%s must be a number, not " SJ_QUOTED, name, text);
        return sj_options_set_number(options, name, value, error);
    }
    int32_t choice = sj_word_index(option->choices, text);
    if (choice < 0)
        return SJ_BAD_ARGUMENT(error, "unknown %s " SJ_QUOTED "; %s", name, text,
                               sj_suggest(option->choices, text).text);
    options->value[i] = choice;
    return SJSSP_OK;
}

double sj_options_number(const sj_options *options, const char *name)
{
    int32_t i;
    if (find(options, name, &i, NULL) != SJSSP_OK || options->table[i]->choices)
        return NAN;
    return options->value[i];
}

const char *sj_options_choice(const sj_options *options, const char *name)
{
    int32_t i;
    if (find(options, name, &i, NULL) != SJSSP_OK || !options->table[i]->choices)
        return NULL;
    return options->table[i]->choices[(int32_t)options->value[i]];
}

/*
 * Cut the text at a separator, and return the trimmed part before it. `*rest` moves past the
 * separator, or becomes null if there is none.
 */
static char *cut(char **rest, char separator)
{
    char *part = *rest + strspn(*rest, " \t");
    char *end = strchr(part, separator);
    *rest = end && separator ? end + 1 : NULL;
    if (!end)
        end = part + strlen(part);
    while (end > part && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    *end = '\0';
    return part;
}

/* As `cut` at a comma, with the quotes of a value taken off and the commas within them kept. */
static char *cut_pair(char **rest)
{
    char *value = *rest + strcspn(*rest, "=,");
    value += *value == '=' ? 1 + strspn(value + 1, " \t") : 0;
    if (*value != '"')
        return cut(rest, ',');
    char *pair = *rest, *from = value + 1;
    for (; *from && (*from != '"' || *++from == '"'); from++)
        *value++ = *from;
    *value = '\0';
    *rest = strchr(from, ',') ? strchr(from, ',') + 1 : NULL;
    return pair;
}

sjssp_status sj_spec_parse(sj_spec *spec, const char *text, sjssp_error *error)
{
    size_t length = strlen(text);
    if (length >= sizeof spec->storage)
        return SJ_BAD_ARGUMENT(error, SJ_QUOTED "... is too long", text);
    char *rest = memcpy(spec->storage, text, length + 1);
    spec->name = cut(&rest, ':');
    spec->count = 0;
    while (rest && *rest) {
        char *value = cut_pair(&rest);
        const char *key = cut(&value, '=');
        if (!value)
            return SJ_BAD_ARGUMENT(error, "expected key=value in " SJ_QUOTED ", not " SJ_QUOTED,
                                   text, key);
        if (sj_spec_value(spec, key))
            return SJ_BAD_ARGUMENT(error, SJ_QUOTED " gives " SJ_QUOTED " twice", text, key);
        if (spec->count == SJ_MAX_KEYS)
            return SJ_BAD_ARGUMENT(error, SJ_QUOTED " has too many options", text);
        spec->key[spec->count] = key;
        spec->value[spec->count++] = cut(&value, '\0');
    }
    return SJSSP_OK;
}

sjssp_status sj_spec_add(sj_spec *spec, const char *key, const char *value, sjssp_error *error)
{
    const char *last = spec->count > 0 ? spec->value[spec->count - 1] : NULL;
    size_t used = last ? (size_t)(last - spec->storage) + strlen(last) + 1 : 0;
    size_t key_size = strlen(key) + 1, value_size = strlen(value) + 1;
    if (spec->count == SJ_MAX_KEYS || key_size + value_size > sizeof spec->storage - used)
        return SJ_BAD_INPUT(error, "the options are too many or too long");
    spec->key[spec->count] = memcpy(spec->storage + used, key, key_size);
    spec->value[spec->count++] = memcpy(spec->storage + used + key_size, value, value_size);
    return SJSSP_OK;
}

const char *sj_spec_value(const sj_spec *spec, const char *key)
{
    for (int32_t i = 0; i < spec->count; i++)
        if (strcmp(spec->key[i], key) == 0)
            return spec->value[i];
    return NULL;
}

void sj_spec_drop(sj_spec *spec, const char *key)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < spec->count; i++) {
        spec->key[kept] = spec->key[i];
        spec->value[kept] = spec->value[i];
        kept += strcmp(spec->key[i], key) != 0;
    }
    spec->count = kept;
}

sjssp_status sj_spec_check_keys(const sj_spec *spec, const char *const *keys, sjssp_error *error)
{
    for (int32_t i = 0; i < spec->count; i++)
        if (sj_word_index(keys, spec->key[i]) < 0)
            return SJ_BAD_ARGUMENT(error, "unknown option " SJ_QUOTED "; %s", spec->key[i],
                                   sj_suggest(keys, spec->key[i]).text);
    return SJSSP_OK;
}

sjssp_status sj_spec_choice(const sj_spec *spec, const char *key, const char *const *words,
                            int32_t *choice, sjssp_error *error)
{
    const char *value = sj_spec_value(spec, key);
    *choice = value ? sj_word_index(words, value) : 0;
    if (*choice < 0)
        return SJ_BAD_ARGUMENT(error, "unknown %s " SJ_QUOTED "; %s", key, value,
                               sj_suggest(words, "").text);
    return SJSSP_OK;
}
