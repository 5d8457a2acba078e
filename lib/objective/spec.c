/* Objectives as text: `weight*name:key=value,key=value + ...`, where a measure may be a sum too. */
#include "objective/objective.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const sj_builtin *const builtins[] = {
    &sj_nominal,   &sj_expected,   &sj_quantile,   &sj_cvar,    &sj_service_level,
    &sj_tardiness, &sj_protection, &sj_worst_case, &sj_utility, &sj_chance};

const sj_builtin *sj_builtin_named(const char *name)
{
    for (int32_t i = 0; name && i < SJ_COUNT(builtins); i++)
        if (strcmp(builtins[i]->name, name) == 0)
            return builtins[i];
    return NULL;
}

const char *sjssp_objective_builtin(int32_t index)
{
    return sj_within(index, SJ_COUNT(builtins)) ? builtins[index]->name : NULL;
}

/* ---- Writing ---- */

typedef struct writer {
    char *text;
    size_t size, used;
} writer;

SJ_PRINTF(2, 3) static void put(writer *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (w->used < w->size)
        w->used += (size_t)vsnprintf(w->text + w->used, w->size - w->used, format, arguments);
    va_end(arguments);
}

static void put_measures(writer *w, const sj_measure_list *measures)
{
    for (const sj_weighted_measure *m = measures->at; m < measures->at + measures->count; m++) {
        put(w, "%s", m > measures->at ? "+" : "");
        if (m->weight != 1)
            put(w, "%s*", sj_number_text(m->weight).text);
        put(w, "%s", m->user ? m->user->name : sj_measure_option.choices[m->builtin]);
    }
}

static void put_term(writer *w, const sj_term *term)
{
    const sj_options *options = &term->parameters;
    bool named = term->user && !term->user->callbacks.utility;
    put(w, "%s", named ? term->user->name : term->builtin->name);
    char separator = ':';
    for (int32_t i = 0; options->table[i]; i++) {
        const sjssp_option *option = options->table[i];
        if (isnan(options->value[i]))
            continue;
        put(w, "%c%s=", separator, option->name);
        separator = ',';
        if (option == &sj_measure_option)
            put_measures(w, &term->measures);
        else if (option->choices)
            put(w, "%s", sj_options_choice(options, option->name));
        else
            put(w, "%s", sj_number_text(options->value[i]).text);
    }
    if (term->user && !named)
        put(w, ",function=%s", term->user->name);
}

sjssp_status sj_objective_describe(sjssp_objective *objective, sjssp_error *error)
{
    writer spec = {objective->spec, sizeof objective->spec};
    writer measure = {objective->measure, sizeof objective->measure};
    for (const sj_term *term = objective->terms; term < objective->terms + objective->count;
         term++) {
        put(&spec, "%s", term > objective->terms ? " + " : "");
        if (term->weight != 1 || (objective->is_sum && objective->count == 1))
            put(&spec, "%s*", sj_number_text(term->weight).text);
        put_term(&spec, term);
    }
    objective->measure[0] = '\0';
    put_measures(&measure, &objective->terms->measures);
    if (spec.used >= spec.size || measure.used >= measure.size)
        return SJ_BAD_ARGUMENT(error, "objective: as text it would take more than %d characters",
                               SJ_SPEC_SIZE - 1);
    return SJSSP_OK;
}

/* ---- Reading ---- */

static sj_term term_of(const sj_builtin *builtin)
{
    sj_term term = {1, builtin, sj_options_defaults(builtin->parameters)};
    if (builtin->parameters[0] == &sj_measure_option)
        term.measures = (sj_measure_list){{{1}}, 1};
    return term;
}

sjssp_objective sj_objective_of(const sj_builtin *builtin)
{
    sjssp_objective objective = {{term_of(builtin)}, 1};
    (void)sj_objective_describe(&objective, NULL);
    return objective;
}

/* A piece of a text. */
typedef struct span {
    const char *from, *to;
} span;

static span trimmed(span text)
{
    while (text.from < text.to && (*text.from == ' ' || *text.from == '\t'))
        text.from++;
    while (text.to > text.from && (text.to[-1] == ' ' || text.to[-1] == '\t'))
        text.to--;
    return text;
}

static sj_phrase phrase_of(span text)
{
    sj_phrase out;
    text = trimmed(text);
    snprintf(out.text, sizeof out.text, "%.*s", (int)(text.to - text.from), text.from);
    return out;
}

/* The first plus that joins two things, and is no sign of a number or an exponent; or the end. */
static const char *next_plus(span text)
{
    for (const char *c = text.from; c < text.to; c++) {
        span before = trimmed((span){text.from, c});
        bool sign = before.to > before.from && before.to[-1] == '=';
        bool exponent = c - text.from >= 2 && (c[-1] | 0x20) == 'e' && strchr("0123456789.", c[-2]);
        if (*c == '+' && !sign && !exponent)
            return c;
    }
    return text.to;
}

/* The star of a weight that starts the text, or null. */
static const char *find_star(span text)
{
    const char *c = text.from;
    while (c < text.to && *c != '*' && *c != ':' && *c != ',')
        c++;
    return c < text.to && *c == '*' ? c : NULL;
}

/* Take any `weight*` off the front. */
static sjssp_status read_weight(span *text, double *weight, sjssp_error *error)
{
    const char *star = find_star(*text);
    *weight = 1;
    if (!star)
        return SJSSP_OK;
    sj_phrase number = phrase_of((span){text->from, star});
    if (!sj_parse_number(number.text, strlen(number.text), weight) || *weight < 0 ||
        *weight > SJ_LARGEST)
        return SJ_BAD_ARGUMENT(
            error, "a weight stands before its *, and is a number from 0 to 1e15, not " SJ_QUOTED,
            number.text);
    text->from = star + 1;
    return SJSSP_OK;
}

static sjssp_status read_measures(const char *value, sj_measure_list *measures, sjssp_error *error)
{
    sj_measure_list read = {0};
    double weights = 0;
    for (span rest = {value, value + strlen(value)};;) {
        span own = {rest.from, next_plus(rest)};
        if (read.count == SJSSP_MOST_TERMS)
            return SJ_BAD_ARGUMENT(error, "a sum has at most %d measures", SJSSP_MOST_TERMS);
        sj_weighted_measure *measure = &read.at[read.count++];
        SJ_TRY(read_weight(&own, &measure->weight, error));
        weights += measure->weight;
        sj_phrase name = phrase_of(own);
        measure->builtin = sj_word_index(sj_measure_option.choices, name.text);
        if (measure->builtin < 0)
            return SJ_BAD_ARGUMENT(error, "unknown measure " SJ_QUOTED "; %s", name.text,
                                   sj_suggest(sj_measure_option.choices, name.text).text);
        if (own.to == rest.to)
            break;
        rest.from = own.to + 1;
    }
    if (weights == 0)
        return SJ_BAD_ARGUMENT(error, "every measure has the weight 0");
    *measures = read;
    return SJSSP_OK;
}

sjssp_status sj_term_set(sj_term *term, const char *name, const char *value, sjssp_error *error)
{
    bool measure = term->measures.count > 0 && strcmp(name, sj_measure_option.name) == 0;
    for (int32_t i = 0; measure && i < term->measures.count; i++)
        if (term->measures.at[i].user)
            return SJ_BAD_ARGUMENT(error, "objective %s: its measure is the callback " SJ_QUOTED,
                                   term->builtin->name, term->measures.at[i].user->name);
    SJ_TRY_AT(
        measure ? read_measures(value ? value : *sj_measure_option.choices, &term->measures, error)
                : sj_options_set(&term->parameters, name, value, error),
        "objective %s", term->builtin->name);
    return SJSSP_OK;
}

static sjssp_status read_term(span text, sj_term *term, sjssp_error *error)
{
    double weight;
    char own[SJ_SPEC_SIZE];
    sj_spec parts;
    SJ_TRY_AT(read_weight(&text, &weight, error), "objective");
    snprintf(own, sizeof own, "%.*s", (int)(text.to - text.from), text.from);
    SJ_TRY_AT(sj_spec_parse(&parts, own, error), "objective");
    const sj_builtin *builtin = sj_builtin_named(parts.name);
    if (!builtin && sj_word_index(sj_measure_option.choices, parts.name) >= 0)
        return SJ_BAD_ARGUMENT(error, "%s is a measure; for its mean, write expected:measure=%s",
                               parts.name, parts.name);
    if (!builtin) {
        const char *names[SJ_COUNT(builtins) + 1] = {0};
        for (int32_t i = 0; i < SJ_COUNT(builtins); i++)
            names[i] = builtins[i]->name;
        return SJ_BAD_ARGUMENT(error, "unknown objective " SJ_QUOTED "; %s", parts.name,
                               sj_suggest(names, parts.name).text);
    }
    *term = term_of(builtin);
    term->weight = weight;
    for (int32_t i = 0; i < parts.count; i++)
        SJ_TRY(sj_term_set(term, parts.key[i], parts.value[i], error));
    return SJSSP_OK;
}

/* Whether a text ends within the value of the key `measure`. */
static bool ends_in_measure(span text)
{
    const char *key = text.to;
    while (key > text.from && key[-1] != ',' && key[-1] != ':')
        key--;
    const char *equals = memchr(key, '=', (size_t)(text.to - key));
    return equals && strcmp(phrase_of((span){key, equals}).text, sj_measure_option.name) == 0;
}

/* Whether a text begins with an objective. A bare `tardiness` is taken for the measure. */
static bool names_objective(span text)
{
    text.to = next_plus(text);
    text.from = find_star(text) ? find_star(text) + 1 : text.from;
    const char *end = text.from;
    while (end < text.to && *end != ':' && *end != ',')
        end++;
    sj_phrase name = phrase_of((span){text.from, end});
    return (end < text.to && *end == ':') ||
           (sj_builtin_named(name.text) && sj_word_index(sj_measure_option.choices, name.text) < 0);
}

/* Where the first term ends. A plus within its measure adds another measure. */
static const char *end_of_term(span text)
{
    const char *plus = next_plus(text);
    while (plus < text.to && ends_in_measure((span){text.from, plus}) &&
           !names_objective((span){plus + 1, text.to}))
        plus = next_plus((span){plus + 1, text.to});
    return plus;
}

sjssp_status sj_objective_parse(const char *spec, sjssp_objective *objective, sjssp_error *error)
{
    span rest = {spec, spec + strlen(spec)};
    double weights = 0;
    if (rest.to - rest.from >= SJ_SPEC_SIZE)
        return SJ_BAD_ARGUMENT(error, "objective: " SJ_QUOTED "... is too long", spec);
    *objective = (sjssp_objective){.is_sum = end_of_term(rest) < rest.to || find_star(rest)};
    for (const char *end = NULL; end != rest.to; rest.from = SJ_MIN(end + 1, rest.to)) {
        if (objective->count == SJSSP_MOST_TERMS)
            return SJ_BAD_ARGUMENT(error, "objective: a sum has at most %d terms",
                                   SJSSP_MOST_TERMS);
        end = end_of_term(rest);
        SJ_TRY(read_term((span){rest.from, end}, &objective->terms[objective->count], error));
        weights += objective->terms[objective->count++].weight;
    }
    if (weights == 0)
        return SJ_BAD_ARGUMENT(error, "objective: every term has the weight 0");
    return sj_objective_describe(objective, error);
}
