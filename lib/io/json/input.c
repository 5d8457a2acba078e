/* Typed access to the members of parsed JSON, with the checks that all documents share. */
#include "io/json/input.h"

#include "base/text.h"
#include "io/entries.h"
#include "model/assignment.h"
#include "model/field.h"

#include <string.h>

sjssp_status sj_json_check_header(const sj_json *root, const char *format, sjssp_error *error)
{
    const char *given = format;
    double version = SJ_FORMAT_VERSION;
    SJ_TRY(sj_json_expect(root, SJ_JSON_OBJECT, "the document", error));
    SJ_TRY(sj_json_text(root, "format", SJ_OPTIONAL, &given, error));
    SJ_TRY(sj_json_number(root, "version", SJ_OPTIONAL, &version, error));
    if (strcmp(given, format) != 0)
        return SJ_BAD_INPUT(error, "\"format\" is " SJ_QUOTED ", but \"%s\" is needed here", given,
                            format);
    bool further =
        strcmp(format, SJ_DURATIONS_FORMAT) == 0 || strcmp(format, SJ_INSTANCE_FORMAT) == 0;
    if (version != SJ_FORMAT_VERSION && !(further && version == SJ_FURTHER_RULES_VERSION))
        return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED,
                       "this is %s version %s, and libsjssp %s reads %s", format,
                       sj_number_text(version).text, sjssp_version(),
                       further ? "versions 1 and 2" : "version 1");
    return SJSSP_OK;
}

sjssp_status sj_json_parse(char *text, const char *format, sj_json **root, sjssp_error *error)
{
    SJ_TRY(sj_json_build(text, root, error));
    sjssp_status status = sj_json_check_header(*root, format, error);
    if (status != SJSSP_OK) {
        sj_free(*root);
        *root = NULL;
    }
    return status;
}

sjssp_status sj_json_expect(const sj_json *value, sj_json_type type, const char *what,
                            sjssp_error *error)
{
    static const char *const names[] = {
        [SJ_JSON_OBJECT] = "an object", [SJ_JSON_LIST] = "a list", [SJ_JSON_TEXT] = "text",
        [SJ_JSON_NUMBER] = "a number",  [SJ_JSON_TRUE] = "true",   [SJ_JSON_FALSE] = "false",
        [SJ_JSON_NULL] = "null"};
    if (value->type != type)
        return SJ_BAD_INPUT(error, "%s must be %s, not %s", what, names[type], names[value->type]);
    return SJSSP_OK;
}

const sj_json *sj_json_get(const sj_json *object, const char *key)
{
    const sj_json *value = sj_json_find(object, key);
    return sj_json_is(value, SJ_JSON_NULL) ? NULL : value;
}

sjssp_status sj_json_member(const sj_json *object, const char *key, sj_json_type type,
                            bool required, const sj_json **out, sjssp_error *error)
{
    const sj_json *value = sj_json_get(object, key);
    if (!value)
        return required ? SJ_BAD_INPUT(error, "\"%s\" is missing", key) : SJSSP_OK;
    SJ_TRY(sj_json_expect(value, type, key, error));
    *out = value;
    return SJSSP_OK;
}

sjssp_status sj_json_text(const sj_json *object, const char *key, bool required, const char **out,
                          sjssp_error *error)
{
    const sj_json *value = NULL;
    SJ_TRY(sj_json_member(object, key, SJ_JSON_TEXT, required, &value, error));
    if (value)
        *out = sj_json_string(value);
    return SJSSP_OK;
}

sjssp_status sj_json_number(const sj_json *object, const char *key, bool required, double *out,
                            sjssp_error *error)
{
    const sj_json *value = NULL;
    SJ_TRY(sj_json_member(object, key, SJ_JSON_NUMBER, required, &value, error));
    if (value)
        *out = value->number;
    return SJSSP_OK;
}

sjssp_status sj_json_index(const sj_json *object, const char *key, bool required, int32_t *out,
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

sjssp_status sj_json_choice(const sj_json *object, const char *key, bool required,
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

sjssp_status sj_json_time(const sj_json *value, const char *what, const sjssp_instance *instance,
                          sjssp_time_kind kind, double *out, sjssp_error *error)
{
    if (sj_json_is(value, SJ_JSON_TEXT)) {
        SJ_TRY_AT(sjssp_instance_parse_time(instance, sj_json_string(value), kind, out, error),
                  "%s", what);
    } else if (value) {
        SJ_TRY(sj_json_expect(value, SJ_JSON_NUMBER, what, error));
        *out = value->number;
    }
    return SJSSP_OK;
}

sjssp_status sj_json_dating(const sj_json *calendar, sj_dating *dating, sjssp_error *error)
{
    const char *unit = NULL, *origin = NULL, *zone = NULL;
    *dating = (sj_dating){0};
    SJ_TRY(sj_json_text(calendar, "time_unit", SJ_OPTIONAL, &unit, error));
    SJ_TRY(sj_json_text(calendar, "origin", SJ_OPTIONAL, &origin, error));
    SJ_TRY(sj_json_text(calendar, "time_zone", SJ_OPTIONAL, &zone, error));
    SJ_TRY(sj_dating_set_zone(dating, zone, error));
    SJ_TRY(sj_dating_set_unit(dating, unit, error));
    return sj_dating_set_origin(dating, origin, error);
}

sjssp_status sj_json_check_keys(const sj_json *object, const char *const *keys, sjssp_error *error)
{
    if (object)
        SJ_TRY(sj_json_expect(object, SJ_JSON_OBJECT, "it", error));
    for (int32_t i = 0; object && i < object->count; i++) {
        const char *key = object->items[i].key;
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

sjssp_status sj_json_within(const sj_json *object, const char *key, bool required,
                            sj_json_range range, double *out, sjssp_error *error)
{
    SJ_TRY(sj_json_number(object, key, required, out, error));
    return sj_json_get(object, key) ? sj_json_check_range(key, *out, range, error) : SJSSP_OK;
}

sjssp_status sj_json_numbers(const sj_json *object, const char *key, int32_t length,
                             sj_json_range range, double *out, sjssp_error *error)
{
    const sj_json *list;
    SJ_TRY(sj_json_member(object, key, SJ_JSON_LIST, SJ_REQUIRED, &list, error));
    size_t count = sj_json_length(list);
    if (count != (size_t)length)
        return SJ_BAD_INPUT(error, "%s has %zu entries, but needs %d", key, count, length);
    for (size_t i = 0; i < count; i++) {
        SJ_TRY_AT(sj_json_expect(sj_json_item(list, i), SJ_JSON_NUMBER, "it", error), "%s[%zu]",
                  key, i);
        out[i] = sj_json_item(list, i)->number;
        SJ_TRY_AT(sj_json_check_range("it", out[i], range, error), "%s[%zu]", key, i);
    }
    return SJSSP_OK;
}

sjssp_status sj_json_flag(const sj_json *object, const char *key, bool *out, sjssp_error *error)
{
    *out = sj_json_is(sj_json_find(object, key), SJ_JSON_TRUE);
    if (!*out && !sj_json_is(sj_json_find(object, key), SJ_JSON_FALSE))
        return SJ_BAD_INPUT(error, "\"%s\" must be true or false", key);

    return SJSSP_OK;
}

sjssp_status sj_json_operation(const sj_json *row, const sjssp_instance *instance, int32_t *op,
                               sjssp_error *error)
{
    sj_entry e = sj_blank_entry;
    SJ_TRY(sj_json_text(row, "job", SJ_REQUIRED, &e.job, error));
    SJ_TRY(sj_json_index(row, "index", SJ_REQUIRED, &e.index, error));
    SJ_TRY(sj_json_number(row, "step", SJ_OPTIONAL, &e.step, error));
    return sj_entry_operation(&e, instance, op, error);
}

sjssp_status sj_json_place(const sj_json *row, const sjssp_instance *instance, int32_t op,
                           int32_t *mode, int32_t *unit, sjssp_error *error)
{
    const char *name;
    SJ_TRY(sj_json_text(row, "machine", SJ_REQUIRED, &name, error));
    SJ_TRY(sj_json_index(row, "unit", SJ_REQUIRED, unit, error));
    int32_t machine = sjssp_instance_find_machine(instance, name);
    if (machine < 0)
        return SJ_BAD_INPUT(error, SJ_QUOTED " is not a machine", name);
    SJ_TRY(sj_check_place(instance, op, machine, *unit, error));
    int32_t index = -1;
    SJ_TRY(sj_json_index(row, "mode", SJ_OPTIONAL, &index, error));
    SJ_TRY(sj_checked_mode(instance, op, machine, index, mode, error));
    *unit = sj_numbered_unit(instance, *mode, *unit);
    return SJSSP_OK;
}

static sjssp_status read_holder(const sj_json *holder, const sjssp_instance *instance, int32_t mode,
                                int32_t *crew, int32_t need, sjssp_error *error)
{
    static const char *const keys[] = {"resource", "unit", NULL};
    const char *name;
    int32_t unit = 0;
    SJ_TRY(sj_json_check_keys(holder, keys, error));
    SJ_TRY(sj_json_text(holder, "resource", SJ_REQUIRED, &name, error));
    SJ_TRY(sj_json_index(holder, "unit", SJ_OPTIONAL, &unit, error));
    return sj_assign_resource(instance, mode, crew, need, name, unit, error);
}

sjssp_status sj_json_crew(const sj_json *list, const sjssp_instance *instance, int32_t mode,
                          int32_t *crew, sjssp_error *error)
{
    for (size_t k = 0; k < sj_json_length(list); k++)
        if (!sj_json_is(sj_json_item(list, k), SJ_JSON_NULL))
            SJ_TRY_AT(read_holder(sj_json_item(list, k), instance, mode, crew, (int32_t)k, error),
                      "resources[%zu]", k);
    return SJSSP_OK;
}

sjssp_status sj_json_notes(const sj_json *object, sj_names *notes, sjssp_error *error)
{
    const sj_json *list = NULL;
    SJ_TRY(sj_json_member(object, "notes", SJ_JSON_LIST, SJ_OPTIONAL, &list, error));
    for (size_t i = 0; i < sj_json_length(list); i++) {
        SJ_TRY(
            sj_json_expect(sj_json_item(list, i), SJ_JSON_TEXT, "each entry of \"notes\"", error));
        SJ_TRY(sj_add_note(notes, error, "%s", sj_json_string(sj_json_item(list, i))));
    }
    return SJSSP_OK;
}
