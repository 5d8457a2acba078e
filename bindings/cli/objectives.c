/* The objectives of a run, from its flags or by default. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

/* The length of a deadline that is a date, up to the next parameter or term; or 0 for a number. */
static size_t date_length(const char *text)
{
    char *end;
    (void)strtod(text, &end);
    end += strspn(end, " ");
    if (!*end || *end == ',' || *end == '+')
        return 0;
    const char *term = strstr(text, " +");
    size_t length = strcspn(text, ",");
    return term && term < text + length ? (size_t)(term - text) : length;
}

/* An objective takes only numbers, so each deadline that is a date becomes one. */
static sjssp_status parse(run *r, const char *given, sjssp_objective **objective)
{
    phrase spec, date;
    if (strlen(given) > sizeof spec.text / 4)
        return sjssp_objective_new(given, objective, &r->error);
    char *to = spec.text;
    for (const char *key; (key = strstr(given, "deadline="));) {
        const char *value = key + strlen("deadline=");
        size_t length = date_length(value);
        to += sprintf(to, "%.*s", (int)(value - given), given);
        given = value + length;
        if (length == 0)
            continue;
        double deadline;
        snprintf(date.text, sizeof date.text, "%.*s", (int)length, value);
        r->subject = "deadline";
        TRY(sjssp_instance_parse_time(r->instance, date.text, SJSSP_TIME_DEADLINE, &deadline,
                                      &r->error));
        r->subject = NULL;
        to += sprintf(to, "%.17g", deadline);
    }
    memcpy(to, given, strlen(given) + 1);
    return sjssp_objective_new(spec.text, objective, &r->error);
}

static sjssp_status make_second(run *r)
{
    const char *measure = sjssp_objective_choice(r->objective, "measure");
    if (use_flag(r, FLAG_AGAINST))
        return parse(r, r->args.value[FLAG_AGAINST], &r->against);
    if (!measure || strncmp(sjssp_objective_spec(r->objective), "cvar", strlen("cvar")) == 0)
        return fail(r, SJSSP_ERROR_ARGUMENT, "name the second objective with --against");
    TRY(sjssp_objective_new("cvar", &r->against, &r->error));
    return sjssp_objective_set(r->against, "measure", measure, &r->error);
}

sjssp_status make_objectives(run *r)
{
    const char *given = r->args.value[FLAG_OBJECTIVE];
    int id = r->args.command->id;
    if (!given && id & QUESTIONS & ~TRADE_OFF)
        return SJSSP_OK;
    if (!given && id == REPLAN)
        given = sjssp_schedule_objective(r->schedule);
    if (!given && id & (PLAN | TRADE_OFF) && has_due_dates(r->instance))
        given = "expected:measure=tardiness";
    TRY(parse(r, given && *given ? given : "expected", &r->objective));
    return id == TRADE_OFF ? make_second(r) : SJSSP_OK;
}

/* Its text has a weight or a further term. */
bool is_sum(const sjssp_objective *objective)
{
    const char *spec = sjssp_objective_spec(objective);
    return strstr(spec, " + ") || strcspn(spec, "*") < strcspn(spec, ":");
}
