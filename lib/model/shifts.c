#include "model/shifts.h"

#include "model/field.h"

enum { DAY_MINUTES = SJ_DAY / SJ_MINUTE, WEEK_MINUTES = SJ_WEEK / SJ_MINUTE };

/* The next word of a list, with no spaces around a dash or dots in it. Empty at the end. */
static sj_phrase take_item(const char **at)
{
    sj_phrase item = {""};
    *at += strspn(*at, " \t\n,;");
    for (size_t used = 0; **at && !strchr("\t\n,;", **at); ++*at) {
        char next = (*at)[strspn(*at, " ")];
        if (**at == ' ' && next != '-' && next != '.' && !strchr("-.", item.text[used - 1]))
            break;
        if (**at != ' ' && used + 1 < sizeof item.text)
            item.text[used++] = **at;
    }
    return item;
}

/* A bit for each day that the item names, from Monday; 0 if it names none. */
static unsigned days_of(const char *item)
{
    size_t length = strcspn(item, "-");
    const char *second = item[length] ? item + length + 1 : item;
    int32_t day = sj_weekday(item, length), last = sj_weekday(second, strlen(second));
    if (day < 0 || last < 0)
        return strcmp(item, "daily") == 0 ? 0x7f : 0;
    unsigned days = 1U << last;
    for (; day != last; day = (day + 1) % 7)
        days |= 1U << day;
    return days;
}

/* The minute of the day for H or H:MM, up to 24:00; or -1. */
static int32_t minute_of(const char *text)
{
    double seconds;
    if (!sj_parse_hours(text, &seconds))
        seconds = sj_parse_number(text, strlen(text), &seconds) && !strchr(text, '.')
                      ? seconds * SJ_HOUR
                      : -1;
    return seconds >= 0 && seconds <= SJ_DAY && fmod(seconds, SJ_MINUTE) == 0
               ? (int32_t)seconds / SJ_MINUTE
               : -1;
}

static bool open_hours(sj_phrase item, unsigned days, bool *open)
{
    char *dash = strchr(item.text, '-');
    if (!dash)
        return false;
    *dash = '\0';
    int32_t from = minute_of(item.text), to = minute_of(dash + 1);
    if (from < 0 || to < 0 || from == DAY_MINUTES)
        return false;
    to += to <= from ? DAY_MINUTES : 0;
    for (int32_t day = 0; day < 7; day++)
        for (int32_t minute = from; days >> day & 1 && minute < to; minute++)
            open[(day * DAY_MINUTES + minute) % WEEK_MINUTES] = true;
    return true;
}

static sjssp_status parse_shifts(const char *text, bool open[WEEK_MINUTES], sjssp_error *error)
{
    unsigned days = 0;
    bool timed = true; /* the days named last have been given their hours */
    memset(open, 0, WEEK_MINUTES);
    for (sj_phrase item; *(item = take_item(&text)).text;) {
        unsigned named = days_of(item.text);
        if (named)
            days = (timed ? 0 : days) | named;
        else if (!open_hours(item, days, open))
            return SJ_BAD_INPUT(
                error,
                "shifts: " SJ_QUOTED
                " is neither days, such as mon-fri or daily, nor hours, such as 06:00-14:00",
                item.text);
        else if (!days)
            return SJ_BAD_INPUT(
                error, "shifts: put the days before " SJ_QUOTED ", as in mon-fri 06:00-14:00",
                item.text);
        timed = !named;
    }
    if (!timed)
        return SJ_BAD_INPUT(error, "shifts: the last days have no hours, as in sat 06:00-14:00");
    if (!days)
        memset(open, 1, WEEK_MINUTES);
    return SJSSP_OK;
}

const sj_week *sj_week_new(sj_arena *arena, const char *shifts)
{
    bool open[WEEK_MINUTES];
    parse_shifts(shifts, open, NULL);
    size_t count = 0;
    for (int32_t minute = 0; minute < WEEK_MINUTES; minute++)
        count += !open[minute] && (minute == 0 || open[minute - 1]);
    sj_week *week =
        count ? sj_arena_alloc(arena, 1, sizeof *week + count * sizeof *week->off, true) : NULL;
    for (int32_t minute = 0; week && minute < WEEK_MINUTES; minute++) {
        if (open[minute]) {
            week->open += SJ_MINUTE;
            continue;
        }
        if (minute == 0 || open[minute - 1])
            week->off[week->count++].start = minute * SJ_MINUTE;
        week->off[week->count - 1].end = (minute + 1) * SJ_MINUTE;
    }
    return week;
}

/* A day, or two with dots between them, as the seconds from the first's start to the last's end. */
static bool parse_days(sj_phrase item, sj_interval *days)
{
    char *dots = strstr(item.text, "..");
    if (dots)
        *dots = '\0';
    sj_date first, last;
    sj_date_order order = sj_all_digits(item.text) ? SJ_YMD : SJ_ANY_ORDER;
    if (sj_date_parse(item.text, order, &first) != SJ_ONE_DATE ||
        sj_date_parse(dots ? dots + 2 : item.text, order, &last) != SJ_ONE_DATE)
        return false;
    *days = (sj_interval){first.seconds, last.seconds + SJ_DAY};
    return !first.timed && !last.timed && first.seconds <= last.seconds;
}

bool sj_next_holiday(const char **at, const sj_dating *dating, sj_interval *days)
{
    if (!parse_days(take_item(at), days))
        return false;
    days->start = sj_elapsed_of_wall(dating, days->start - dating->origin.seconds) / dating->unit;
    days->end = sj_elapsed_of_wall(dating, days->end - dating->origin.seconds) / dating->unit;
    return true;
}

sjssp_status sj_check_shifts(const char *text, sjssp_error *error)
{
    bool open[WEEK_MINUTES];
    return parse_shifts(text, open, error);
}

static sjssp_status check_holidays(const char *text, sjssp_error *error)
{
    sj_interval days;
    for (sj_phrase item; *(item = take_item(&text)).text;)
        if (!parse_days(item, &days))
            return SJ_BAD_INPUT(error,
                                "holidays: " SJ_QUOTED
                                " is neither a day, such as 2026-04-03, nor a run of days, such as "
                                "2026-08-03..2026-08-14",
                                item.text);
    return SJSSP_OK;
}

static bool is_whole_shop(sj_owner owner, int32_t index)
{
    return owner == SJ_MACHINE && index == SJSSP_WHOLE_SHOP;
}

static sj_hours *hours_at(const sjssp_instance *instance, sj_owner owner, int32_t index)
{
    return is_whole_shop(owner, index) ? (sj_hours *)&instance->hours
           : owner == SJ_MACHINE       ? &instance->machines.at[index].hours
                                       : &instance->resources.at[index].hours;
}

static sjssp_status set_text(const char *function, sjssp_instance *instance, sj_owner owner,
                             int32_t index, const char *text, bool shifts, sjssp_error *error)
{
    SJ_TRY(sj_require_state(function, instance, false, error));
    bool own = !is_whole_shop(owner, index);
    if (own)
        SJ_TRY(sj_check_index(function, instance, owner, index, error));
    sjssp_status status =
        !text ? SJSSP_OK : (shifts ? sj_check_shifts : check_holidays)(text, error);
    if (status != SJSSP_OK && own)
        sj_error_prefix(error, "%s", sj_place(instance, owner, index).text);
    SJ_TRY(status);
    int32_t number = text ? sj_names_add(&instance->calendar_texts, text) : -1;
    if (text && number < 0)
        return SJ_NO_MEMORY(error);
    sj_hours *hours = hours_at(instance, owner, index);
    *(shifts ? &hours->shifts : &hours->holidays) = number;
    return SJSSP_OK;
}

sjssp_status sjssp_instance_set_shifts(sjssp_instance *instance, int32_t machine,
                                       const char *shifts, sjssp_error *error)
{
    return set_text(__func__, instance, SJ_MACHINE, machine, shifts, true, error);
}

sjssp_status sjssp_instance_set_holidays(sjssp_instance *instance, int32_t machine,
                                         const char *holidays, sjssp_error *error)
{
    return set_text(__func__, instance, SJ_MACHINE, machine, holidays, false, error);
}

sjssp_status sjssp_instance_set_resource_shifts(sjssp_instance *instance, int32_t resource,
                                                const char *shifts, sjssp_error *error)
{
    return set_text(__func__, instance, SJ_RESOURCE, resource, shifts, true, error);
}

sjssp_status sjssp_instance_set_resource_holidays(sjssp_instance *instance, int32_t resource,
                                                  const char *holidays, sjssp_error *error)
{
    return set_text(__func__, instance, SJ_RESOURCE, resource, holidays, false, error);
}

static const char *get_text(const sjssp_instance *instance, sj_owner owner, int32_t index,
                            bool shifts)
{
    if (!instance ||
        !(is_whole_shop(owner, index) || sj_within(index, sj_owner_count(instance, owner))))
        return NULL;
    const sj_hours *hours = hours_at(instance, owner, index);
    return sj_names_at(&instance->calendar_texts, shifts ? hours->shifts : hours->holidays);
}

const char *sjssp_instance_shifts(const sjssp_instance *instance, int32_t machine)
{
    return get_text(instance, SJ_MACHINE, machine, true);
}

const char *sjssp_instance_holidays(const sjssp_instance *instance, int32_t machine)
{
    return get_text(instance, SJ_MACHINE, machine, false);
}

const char *sjssp_instance_resource_shifts(const sjssp_instance *instance, int32_t resource)
{
    return get_text(instance, SJ_RESOURCE, resource, true);
}

const char *sjssp_instance_resource_holidays(const sjssp_instance *instance, int32_t resource)
{
    return get_text(instance, SJ_RESOURCE, resource, false);
}
