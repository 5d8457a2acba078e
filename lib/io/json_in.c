#include "io/json_in.h"

#include "base/text.h"
#include "io/formats.h"

#include <string.h>

static sjssp_status syntax_error(const json_error_t *cause, sjssp_error *error)
{
    enum json_error_code code = json_error_code(cause);
    if (code == json_error_out_of_memory)
        return SJ_NO_MEMORY(error);
    const char *kind = code == json_error_premature_end_of_input ? "the JSON is cut off"
                       : code == json_error_invalid_utf8 ? "the text is not UTF-8; save it as UTF-8"
                                                         : "invalid JSON";
    return SJ_BAD_INPUT(error, "line %d, column %d: %s (%s)", cause->line, cause->column, kind,
                        cause->text);
}

sjssp_status sj_json_check_header(const json_t *root, const char *format, sjssp_error *error)
{
    const char *given = format;
    double version = SJ_FORMAT_VERSION;
    SJ_TRY(sj_json_expect(root, JSON_OBJECT, "the document", error));
    SJ_TRY(sj_json_text(root, "format", SJ_OPTIONAL, &given, error));
    SJ_TRY(sj_json_number(root, "version", SJ_OPTIONAL, &version, error));
    if (strcmp(given, format) != 0)
        return SJ_BAD_INPUT(error, "\"format\" is " SJ_QUOTED ", but \"%s\" is needed here", given,
                            format);
    if (version != SJ_FORMAT_VERSION)
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "this is %s version %s, and libsjssp %s reads version %d", format,
                       sj_number_text(version).text, sjssp_version(), SJ_FORMAT_VERSION);
    return SJSSP_OK;
}

sjssp_status sj_json_parse(const char *text, const char *format, json_t **root, sjssp_error *error)
{
    json_error_t cause;
    *root = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &cause);
    if (!*root)
        return syntax_error(&cause, error);
    sjssp_status status = sj_json_check_header(*root, format, error);
    if (status != SJSSP_OK)
        json_decref(*root);
    return status;
}

static const char *type_name(json_type type)
{
    static const char *const names[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "text",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    return names[type];
}

sjssp_status sj_json_expect(const json_t *value, json_type type, const char *what,
                            sjssp_error *error)
{
    if (json_typeof(value) != type)
        return SJ_BAD_INPUT(error, "%s must be %s, not %s", what, type_name(type),
                            type_name(json_typeof(value)));
    return SJSSP_OK;
}

json_t *sj_json_get(const json_t *object, const char *key)
{
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

sjssp_status sj_json_member(const json_t *object, const char *key, json_type type, bool required,
                            json_t **out, sjssp_error *error)
{
    json_t *value = sj_json_get(object, key);
    if (!value)
        return required ? SJ_BAD_INPUT(error, "\"%s\" is missing", key) : SJSSP_OK;
    SJ_TRY(sj_json_expect(value, type, key, error));
    *out = value;
    return SJSSP_OK;
}

sjssp_status sj_json_text(const json_t *object, const char *key, bool required, const char **out,
                          sjssp_error *error)
{
    json_t *value = NULL;
    SJ_TRY(sj_json_member(object, key, JSON_STRING, required, &value, error));
    if (value)
        *out = json_string_value(value);
    return SJSSP_OK;
}

sjssp_status sj_json_number(const json_t *object, const char *key, bool required, double *out,
                            sjssp_error *error)
{
    json_t *value = NULL;
    SJ_TRY(sj_json_member(object, key, JSON_REAL, required, &value, error));
    if (value)
        *out = json_real_value(value);
    return SJSSP_OK;
}

sjssp_status sj_json_index(const json_t *object, const char *key, bool required, int32_t *out,
                           sjssp_error *error)
{
    double number = NAN;
    SJ_TRY(sj_json_number(object, key, required, &number, error));
    if (isnan(number))
        return SJSSP_OK;
    if (number < 0 || number > INT32_MAX || number != floor(number))
        return SJ_BAD_INPUT(error, "%s must be a whole number from 0 up, not %s", key,
                            sj_number_text(number).text);
    *out = (int32_t)number;
    return SJSSP_OK;
}

sjssp_status sj_json_choice(const json_t *object, const char *key, bool required,
                            const char *const *words, int32_t *out, sjssp_error *error)
{
    const char *word = NULL;
    SJ_TRY(sj_json_text(object, key, required, &word, error));
    if (word && sj_word_index(words, word) < 0)
        return SJ_BAD_INPUT(error, "unknown %s " SJ_QUOTED "; %s", key, word,
                            sj_suggest(words, word).text);
    *out = word ? sj_word_index(words, word) : *out;
    return SJSSP_OK;
}

sjssp_status sj_json_time(const json_t *value, const char *what, const sjssp_instance *instance,
                          sjssp_time_kind kind, double *out, sjssp_error *error)
{
    if (json_is_string(value)) {
        SJ_TRY_AT(sjssp_instance_parse_time(instance, json_string_value(value), kind, out, error),
                  "%s", what);
    } else if (value) {
        SJ_TRY(sj_json_expect(value, JSON_REAL, what, error));
        *out = json_real_value(value);
    }
    return SJSSP_OK;
}

sjssp_status sj_json_dating(const json_t *calendar, sj_dating *dating, sjssp_error *error)
{
    const char *unit = NULL, *origin = NULL;
    *dating = (sj_dating){0};
    SJ_TRY(sj_json_text(calendar, "time_unit", SJ_OPTIONAL, &unit, error));
    SJ_TRY(sj_json_text(calendar, "origin", SJ_OPTIONAL, &origin, error));
    SJ_TRY(sj_dating_set_unit(dating, unit, error));
    return sj_dating_set_origin(dating, origin, error);
}

sjssp_status sj_json_check_keys(json_t *object, const char *const *keys, sjssp_error *error)
{
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        if (sj_word_index(keys, key) < 0)
            return SJ_BAD_INPUT(error, "unknown key " SJ_QUOTED "; %s", key,
                                sj_suggest(keys, key).text);
    }
    return SJSSP_OK;
}

sjssp_status sj_json_check_range(const char *what, double value, sj_json_range range,
                                 sjssp_error *error)
{
    if (value < range.min || value > range.max)
        return SJ_BAD_INPUT(error, "%s is %s, but must be from %s to %s", what,
                            sj_number_text(value).text, sj_number_text(range.min).text,
                            sj_number_text(range.max).text);
    return SJSSP_OK;
}

sjssp_status sj_json_within(const json_t *object, const char *key, bool required,
                            sj_json_range range, double *out, sjssp_error *error)
{
    SJ_TRY(sj_json_number(object, key, required, out, error));
    return sj_json_get(object, key) ? sj_json_check_range(key, *out, range, error) : SJSSP_OK;
}

sjssp_status sj_json_numbers(const json_t *object, const char *key, int32_t least, int32_t most,
                             sj_json_range range, double *out, sjssp_error *error)
{
    json_t *list;
    SJ_TRY(sj_json_member(object, key, JSON_ARRAY, SJ_REQUIRED, &list, error));
    size_t count = json_array_size(list);
    if (count < (size_t)least || count > (size_t)most)
        return SJ_BAD_INPUT(error, "%s has %zu entries, but needs %s%d", key, count,
                            least < most ? "at most " : "", most);
    for (size_t i = 0; i < count; i++) {
        SJ_TRY_AT(sj_json_expect(json_array_get(list, i), JSON_REAL, "it", error), "%s[%zu]", key,
                  i);
        out[i] = json_real_value(json_array_get(list, i));
        SJ_TRY_AT(sj_json_check_range("it", out[i], range, error), "%s[%zu]", key, i);
    }
    return SJSSP_OK;
}

sjssp_status sj_json_flag(const json_t *object, const char *key, bool *out, sjssp_error *error)
{
    if (!json_is_boolean(sj_json_get(object, key)))
        return SJ_BAD_INPUT(error, "\"%s\" must be true or false", key);
    *out = json_is_true(sj_json_get(object, key));
    return SJSSP_OK;
}
