#include "model/instance.h"

#include "base/length.h"

#include <stdio.h>

static const char *const unit_names[] = {"second", "minute", "hour", "day", NULL};

const char *sj_unit_name(int32_t seconds)
{
    const char *const *name = unit_names;
    while (*name && sj_unit_seconds(*name, strlen(*name)) != seconds)
        name++;
    return *name;
}

sjssp_status sj_dating_set_unit(sj_dating *dating, const char *name, sjssp_error *error)
{
    int32_t seconds = name ? sj_unit_seconds(name, strlen(name)) : 0;
    if (name && seconds == 0)
        return SJ_BAD_INPUT(error, "unknown time unit " SJ_QUOTED "; %s", name,
                            sj_suggest(unit_names, name).text);
    dating->unit = seconds;
    return SJSSP_OK;
}

static sjssp_status parse_date(const char *text, sj_date *date, sjssp_error *error)
{
    sj_date_verdict verdict =
        sj_date_parse(text, sj_all_digits(text) ? SJ_YMD : SJ_ANY_ORDER, date);
    if (verdict != SJ_ONE_DATE)
        return SJ_BAD_INPUT(
            error, SJ_QUOTED " %s; write it like 2026-03-02 or 2026-03-02T06:00", text,
            verdict == SJ_NO_DATE ? "is not a date" : "could be either of two days");
    return SJSSP_OK;
}

static double utc_of(const sj_dating *dating, sj_date date)
{
    return date.zoned ? date.seconds - date.offset : sj_zone_utc(&dating->zone, date.seconds);
}

static sj_date date_at_utc(const sj_dating *dating, double utc)
{
    int32_t offset = sj_zone_offset(&dating->zone, round(utc), NULL);
    return (sj_date){utc + offset, true, true, offset};
}

void sj_dating_start_at(sj_dating *dating, sj_date origin)
{
    origin.seconds = floor(origin.seconds);
    dating->dated = true;
    dating->given_origin = origin;
    dating->origin = sj_has_zone(dating) ? date_at_utc(dating, utc_of(dating, origin)) : origin;
    snprintf(dating->origin_text, sizeof dating->origin_text, "%.31s",
             sj_date_text(dating->origin).text);
}

sjssp_status sj_dating_set_origin(sj_dating *dating, const char *text, sjssp_error *error)
{
    sj_date date;
    if (!text) {
        dating->dated = false;
        return SJSSP_OK;
    }
    SJ_TRY_AT(parse_date(text, &date, error), "origin");
    if (!*sj_date_text(date).text)
        return SJ_BAD_INPUT(error, "origin: " SJ_QUOTED " is past the year 9999", text);
    sj_dating_start_at(dating, date);
    return SJSSP_OK;
}

static void take_zone(sj_dating *dating, const sj_zone *zone)
{
    dating->zone = *zone;
    if (dating->dated)
        sj_dating_start_at(dating, dating->given_origin);
}

sjssp_status sj_dating_set_zone(sj_dating *dating, const char *name, sjssp_error *error)
{
    sj_zone zone = {0};
    if (name)
        SJ_TRY(sj_zone_load(&zone, name, error));
    take_zone(dating, &zone);
    return SJSSP_OK;
}

sjssp_status sj_dating_merge(sj_dating *dating, const sj_dating *other, sjssp_error *error)
{
    if (dating->unit && other->unit && dating->unit != other->unit)
        return SJ_BAD_INPUT(error, "its times are in %ss, but the shop's are in %ss",
                            sj_unit_name(other->unit), sj_unit_name(dating->unit));
    if (sj_has_zone(dating) && sj_has_zone(other) &&
        strcmp(dating->zone.name, other->zone.name) != 0)
        return SJ_BAD_INPUT(error, "its time zone is %s, but the shop's is %s", other->zone.name,
                            dating->zone.name);
    if (sj_has_zone(other))
        take_zone(dating, &other->zone);
    sj_dating merged = *dating;
    merged.unit = SJ_MAX(dating->unit, other->unit);
    if (other->dated)
        sj_dating_start_at(&merged, other->given_origin);
    if (dating->dated && strcmp(dating->origin_text, merged.origin_text) != 0)
        return SJ_BAD_INPUT(error, "its times count from %s, but the shop's from %s",
                            merged.origin_text, dating->origin_text);
    *dating = merged;
    return SJSSP_OK;
}

double sj_wall_of_elapsed(const sj_dating *dating, double seconds)
{
    if (!sj_has_zone(dating))
        return seconds;
    double utc = utc_of(dating, dating->origin) + seconds;
    return seconds + (sj_zone_offset(&dating->zone, utc, NULL) - dating->origin.offset);
}

double sj_elapsed_of_wall(const sj_dating *dating, double seconds)
{
    if (!sj_has_zone(dating))
        return seconds;
    return sj_zone_utc(&dating->zone, dating->origin.seconds + seconds) -
           utc_of(dating, dating->origin);
}

double sj_next_clock_change(const sj_dating *dating, double seconds)
{
    double origin = utc_of(dating, dating->origin), change;
    sj_zone_offset(&dating->zone, origin + seconds, &change);
    return change - origin;
}

sjssp_status sj_time_of_date(const sj_dating *dating, sj_date date, bool deadline, double *time,
                             sjssp_error *error)
{
    if (!dating->unit)
        return SJ_BAD_INPUT(error,
                            "a date needs the unit of the shop's times, as in --unit minute");
    if (!dating->dated)
        return SJ_BAD_INPUT(error,
                            "a date needs the date of time 0, as in --origin 2026-03-02T06:00");
    if (date.zoned && !dating->origin.zoned)
        return SJ_BAD_INPUT(error, "a date with an offset needs the shop's time zone, as in "
                                   "--time-zone Europe/Berlin");
    double seconds = date.seconds - dating->origin.seconds + (deadline && !date.timed ? SJ_DAY : 0);
    *time = (date.zoned ? seconds + (dating->origin.offset - date.offset)
                        : sj_elapsed_of_wall(dating, seconds)) /
            dating->unit;
    return SJSSP_OK;
}

/* A shop whose origin has no offset takes a date as its clock shows it. */
static sj_date own_reading(const sj_dating *dating, sj_date date)
{
    date.zoned &= dating->origin.zoned;
    return date;
}

double sj_time_from(const sj_dating *dating, const sj_dating *other, double time)
{
    if (!dating->unit || !other->unit)
        return time;
    bool zoned = sj_has_zone(dating) || sj_has_zone(other);
    if (zoned && dating->dated && other->dated && isfinite(time)) {
        if (strcmp(dating->origin_text, other->origin_text) != 0 || dating->unit != other->unit)
            sj_time_of_date(dating, own_reading(dating, sj_date_at(other, time)), false, &time,
                            NULL);
        return time;
    }
    double shift =
        dating->dated && other->dated ? other->origin.seconds - dating->origin.seconds : 0;
    return shift == 0 && dating->unit == other->unit ? time
                                                     : (time * other->unit + shift) / dating->unit;
}

sj_date sj_date_at(const sj_dating *dating, double time)
{
    sj_date date = dating->origin;
    date.seconds = dating->dated && dating->unit ? date.seconds + time * dating->unit : NAN;
    return sj_has_zone(dating) && isfinite(date.seconds) ? date_at_utc(dating, utc_of(dating, date))
                                                         : date;
}

sj_phrase sj_time_date(const sj_dating *dating, double time)
{
    return sj_date_text(sj_date_at(dating, time));
}

sj_phrase sj_time_text(const sj_dating *dating, double time)
{
    sj_phrase date = sj_time_date(dating, time);
    return *date.text ? date : sj_number_text(time);
}

sjssp_status sjssp_instance_set_time_unit(sjssp_instance *instance, const char *unit,
                                          sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    sj_dating changed = instance->dating;
    SJ_TRY(sj_dating_set_unit(&changed, unit, error));
    bool timed = instance->jobs.count + instance->downtimes.count + instance->setups.count +
                     instance->overtimes.count + instance->unit_downtimes.count +
                     instance->needs.count >
                 0;
    if (timed && instance->dating.unit && changed.unit != instance->dating.unit)
        return SJ_BAD_INPUT(error,
                            "the shop already has times in %ss, whose meaning would change; set "
                            "the unit before adding jobs, downtime or setups",
                            sj_unit_name(instance->dating.unit));
    instance->dating = changed;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_origin(sjssp_instance *instance, const char *date,
                                       sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    return sj_dating_set_origin(&instance->dating, date, error);
}

sjssp_status sjssp_instance_set_time_zone(sjssp_instance *instance, const char *zone,
                                          sjssp_error *error)
{
    SJ_REQUIRE_OPEN(instance);
    return sj_dating_set_zone(&instance->dating, zone, error);
}

const char *sjssp_instance_time_zone(const sjssp_instance *instance)
{
    return instance && sj_has_zone(&instance->dating) ? instance->dating.zone.name : NULL;
}

const char *sjssp_instance_time_unit(const sjssp_instance *instance)
{
    return instance ? sj_unit_name(instance->dating.unit) : NULL;
}

const char *sjssp_instance_origin(const sjssp_instance *instance)
{
    return instance && instance->dating.dated ? instance->dating.origin_text : NULL;
}

static sjssp_status parse_length(const sj_dating *dating, const char *text, double *time,
                                 sjssp_error *error)
{
    size_t length;
    double number;
    int32_t unit = sj_unit_suffix(text, &length);
    if (sj_parse_hours(text, &number) || sj_parse_compound_length(text, &number))
        unit = 1;
    else if (!sj_parse_number(text, length, &number))
        return SJ_BAD_INPUT(error, SJ_QUOTED " is not a length of time, such as 90, 1:30 or 2h",
                            text);
    if (!dating->unit)
        return SJ_BAD_INPUT(
            error, SJ_QUOTED " needs the unit of the shop's times, as in --unit minute", text);
    *time = number * unit / dating->unit;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_parse_time(const sjssp_instance *instance, const char *text,
                                       sjssp_time_kind kind, double *time, sjssp_error *error)
{
    SJ_REQUIRE(instance);
    SJ_REQUIRE(text);
    SJ_REQUIRE(time);
    if (!sj_within(kind, SJSSP_TIME_LENGTH + 1))
        return SJ_BAD_ARGUMENT(error, "%s: there is no kind %d", __func__, kind);
    /* A number such as 20260302 is a date where it would otherwise be decades away. */
    double number;
    sj_date date;
    if (sj_parse_number(text, strlen(text), &number) &&
        !(kind != SJSSP_TIME_LENGTH && instance->dating.dated && instance->dating.unit > 1 &&
          number > 2e7 && sj_all_digits(text) &&
          sj_date_parse(text, SJ_YMD, &date) == SJ_ONE_DATE)) {
        *time = number;
        return SJSSP_OK;
    }
    if (kind == SJSSP_TIME_LENGTH)
        return parse_length(&instance->dating, text, time, error);
    SJ_TRY(parse_date(text, &date, error));
    return sj_time_of_date(&instance->dating, date, kind == SJSSP_TIME_DEADLINE, time, error);
}

sjssp_status sjssp_instance_format_time(const sjssp_instance *instance, double time, char *date,
                                        sjssp_error *error)
{
    SJ_REQUIRE(instance);
    SJ_REQUIRE(date);
    sj_phrase text = sj_time_date(&instance->dating, time);
    if (!*text.text)
        return SJ_BAD_INPUT(error, "time %s has no date: %s", sj_number_text(time).text,
                            instance->dating.dated && instance->dating.unit
                                ? "its year is not from 1 to 9999"
                                : "the instance lacks an origin or a time unit");
    snprintf(date, SJSSP_DATE_SIZE, "%.31s", text.text);
    return SJSSP_OK;
}
