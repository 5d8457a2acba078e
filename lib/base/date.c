/*
 * Parsing and printing of dates in the proleptic Gregorian calendar, without the C library's time
 * zones.
 */
#include "base/date.h"

#include <stdio.h>
#include <string.h>

enum { LAST_YEAR = 9999, PIVOT_YEAR = 70 /* two digits below this are of the 2000s */ };

/* Whether `length` letters of `text`, in any case, are the start of a lower-case word. */
static bool begins(const char *word, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (word[i] != (text[i] | 0x20))
            return false;
    return true;
}

/* The index of the word that `text` abbreviates with at least three letters, in any case; or -1. */
static int32_t abbreviated(const char *const *words, const char *text, size_t length)
{
    for (int32_t i = 0; length >= 3 && words[i]; i++)
        if (begins(words[i], text, length))
            return i;
    return -1;
}

int32_t sj_weekday(const char *text, size_t length)
{
    static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday",    NULL};
    return abbreviated(days, text, length);
}

int32_t sj_unit_seconds(const char *text, size_t length)
{
    static const struct {
        const char *word;
        int32_t seconds;
    } units[] = {{"seconds", 1},     {"secs", 1},      {"minutes", SJ_MINUTE}, {"mins", SJ_MINUTE},
                 {"hours", SJ_HOUR}, {"hrs", SJ_HOUR}, {"days", SJ_DAY}};
    for (int32_t i = 0; length > 0 && i < SJ_COUNT(units); i++)
        if (begins(units[i].word, text, length))
            return units[i].seconds;
    return 0;
}

int32_t sj_unit_suffix(const char *text, size_t *length)
{
    size_t all = strlen(text), cut = all;
    while (cut > 0 && sj_is_letter(text[cut - 1]))
        cut--;
    int32_t seconds = sj_unit_seconds(text + cut, all - cut);
    while (sj_space_before(text, cut) > 0)
        cut -= sj_space_before(text, cut);
    *length = seconds > 0 ? cut : all;
    return seconds;
}

int sj_take_digits(const char **at, int32_t *value)
{
    int count = 0;
    for (*value = 0; count < 9 && **at >= '0' && **at <= '9'; count++)
        *value = 10 * *value + (*(*at)++ - '0');
    return count;
}

/* Move past :MM, and any :SS with its fraction. */
static bool take_minutes(const char **at, double *seconds)
{
    int32_t minutes, whole = 0, fraction = 0;
    int places = 0;
    if (*(*at)++ != ':' || sj_take_digits(at, &minutes) != 2)
        return false;
    if (**at == ':') {
        ++*at;
        if (sj_take_digits(at, &whole) != 2)
            return false;
        if (**at == '.' || **at == ',') {
            ++*at;
            places = sj_take_digits(at, &fraction);
        }
    }
    *seconds = minutes * SJ_MINUTE + whole + fraction / pow(10, places);
    return minutes < 60 && whole < 60;
}

bool sj_parse_hours(const char *text, double *seconds)
{
    int32_t hours;
    if (sj_take_digits(&text, &hours) == 0 || !take_minutes(&text, seconds))
        return false;
    *seconds += (double)hours * SJ_HOUR;
    return !*text;
}

static bool take_word(const char **at, const char *word)
{
    *at += strspn(*at, " ");
    bool found = sj_count_letters(*at) == strlen(word) && begins(word, *at, strlen(word));
    *at += found ? strlen(word) : 0;
    return found;
}

/* As "PM" or as "p.m.". */
static bool take_half_day(const char **at, const char *word)
{
    if (take_word(at, word))
        return true;
    const char *c = *at;
    bool dotted = begins(word, c, 1) && c[1] == '.' && begins("m", c + 2, 1) && c[3] == '.';
    *at += dotted ? 4 : 0;
    return dotted;
}

static bool read_offset(const char *at, sj_date *date)
{
    date->zoned = *at && (take_word(&at, "z") || take_word(&at, "utc") || take_word(&at, "gmt"));
    if (*at != '+' && *at != '-')
        return !*at;
    int32_t sign = *at++ == '-' ? -1 : 1, hours, minutes = 0;
    int digits = sj_take_digits(&at, &hours);
    if (digits == 4) {
        minutes = hours % 100;
        hours /= 100;
    } else if (*at == ':' && (++at, sj_take_digits(&at, &minutes) != 2)) {
        return false;
    }
    date->zoned = true;
    date->offset = sign * (hours < 15 ? hours * SJ_HOUR + minutes * SJ_MINUTE : 0);
    return digits > 0 && hours < 15 && minutes < 60 && !*at;
}

/* The basic format of ISO 8601: HH, HHMM or HHMMSS, and perhaps an offset from UTC. */
static bool read_basic_time(const char *at, sj_date *date)
{
    int32_t all, fraction = 0;
    int digits = sj_take_digits(&at, &all), places = 0;
    if (digits != 2 && digits != 4 && digits != 6)
        return false;
    all *= digits == 2 ? 10000 : digits == 4 ? 100 : 1;
    if (digits == 6 && (*at == '.' || *at == ',')) {
        at++;
        places = sj_take_digits(&at, &fraction);
    }
    int32_t seconds = all / 10000 * SJ_HOUR + all / 100 % 100 * SJ_MINUTE + all % 100;
    *date = (sj_date){seconds + fraction / pow(10, places), true};
    return all / 100 % 100 < 60 && all % 100 < 60 && date->seconds <= SJ_DAY &&
           read_offset(at, date);
}

/* Read what follows the day: nothing, or a time of day and perhaps an offset from UTC. */
static bool read_time(const char *at, sj_date *date)
{
    *date = (sj_date){.timed = *at != '\0'};
    if (!date->timed)
        return true;
    bool iso = *at == 'T' || *at == 't';
    if (iso && read_basic_time(at + 1, date))
        return true;
    *date = (sj_date){.timed = true};
    at += iso ? 1 : strspn(at, " ,");
    int32_t hours;
    int digits = sj_take_digits(&at, &hours);
    bool minutes = *at == ':';
    if (digits < 1 || digits > 2 || (minutes && !take_minutes(&at, &date->seconds)))
        return false;
    bool am = *at && take_half_day(&at, "am"), pm = *at && !am && take_half_day(&at, "pm");
    if (am || pm ? hours < 1 || hours > 12 : !minutes)
        return false;
    date->seconds += (am || pm ? hours % 12 + 12 * pm : hours) * SJ_HOUR;
    return date->seconds <= SJ_DAY && read_offset(at, date);
}

/* A date as it was written: three parts, one of which may be a month's name. */
typedef struct written {
    int32_t value[3];
    int digits[3], named; /* the part that is a name, or -1 */
    bool dotted, dashed;
    sj_date time; /* of day */
} written;

static bool take_part(const char **at, written *w, int i)
{
    static const char *const months[] = {"january",  "february", "march",  "april",     "may",
                                         "june",     "july",     "august", "september", "october",
                                         "november", "december", NULL};
    w->digits[i] = sj_take_digits(at, &w->value[i]);
    if (w->digits[i] > 0) {
        const char *after = *at;
        if (sj_is_letter(**at) && (take_word(&after, "st") || take_word(&after, "nd") ||
                                   take_word(&after, "rd") || take_word(&after, "th")))
            *at = after;
        return true;
    }
    size_t length = sj_count_letters(*at);
    w->value[i] = abbreviated(months, *at, length) + 1;
    *at += length;
    bool first = w->named < 0;
    w->named = i;
    return first && i < 2 && w->value[i] > 0;
}

/*
 * Split a text into the three parts of a date and a time of day, without yet deciding their order.
 */
static bool split(const char *at, sj_date_order order, written *w)
{
    *w = (written){.named = -1};
    size_t length = sj_count_letters(at);
    if (sj_weekday(at, length) >= 0)
        at += length + strspn(at + length, "., ");
    size_t digits = strspn(at, "0123456789");
    /* Digits alone might be a number, so they are a date only if that order is asked for. */
    if (digits == 8 ? order == SJ_YMD || at[8]
                    : order == SJ_YMD && (digits == 12 || digits == 14) && !at[digits]) {
        char day[9];
        const char *text = day;
        int32_t all;
        snprintf(day, sizeof day, "%.8s", at);
        sj_take_digits(&text, &all);
        *w = (written){{all / 10000, all / 100 % 100, all % 100}, {4, 2, 2}, -1};
        return (digits > 8 ? read_basic_time : read_time)(at + 8, &w->time);
    }
    for (int i = 0; i < 3; i++) {
        w->dotted |= *at == '.';
        w->dashed |= *at == '-';
        at += i > 0 ? strspn(at, "-/., ") : 0;
        if (!take_part(&at, w, i))
            return false;
    }
    return read_time(at, &w->time);
}

static int32_t days_before_year(int32_t year)
{
    int32_t past = year - 1;
    return 365 * past + past / 4 - past / 100 + past / 400;
}

int32_t sj_days_in_month(int32_t year, int32_t month)
{
    if (month == 2)
        return 28 + days_before_year(year + 1) - days_before_year(year) - 365;
    return 30 + (month + month / 8) % 2;
}

int32_t sj_day_number(int32_t year, int32_t month, int32_t day)
{
    day += days_before_year(year) - 1;
    while (--month > 0)
        day += sj_days_in_month(year, month);
    return day;
}

/* This is right from March 1900 on, since spreadsheets take that year for a leap year. */
static double serial_epoch(bool counts_from_1904)
{
    return counts_from_1904 ? sj_day_number(1904, 1, 1) : sj_day_number(1899, 12, 30);
}

sj_date sj_date_of_serial(double serial, bool counts_from_1904)
{
    double seconds = round(serial * SJ_DAY);
    return (sj_date){serial_epoch(counts_from_1904) * SJ_DAY + seconds, fmod(seconds, SJ_DAY) != 0};
}

double sj_serial_of_date(sj_date date)
{
    return (round(date.seconds) - serial_epoch(false) * SJ_DAY) / SJ_DAY;
}

/* The day's number if the parts stand in this order, or -1. */
static int32_t day_of(const written *w, sj_date_order order)
{
    int y = order == SJ_YMD ? 0 : 2, m = order == SJ_MDY ? 0 : 1, d = 3 - y - m;
    int32_t year = w->value[y], month = w->value[m], day = w->value[d];
    if (w->digits[y] == 2)
        year += year < PIVOT_YEAR ? 2000 : 1900;
    if ((w->digits[y] != 2 && w->digits[y] != 4) || year < 1 || w->digits[m] > 2 ||
        w->digits[d] > 2 || !sj_within(month - 1, 12) ||
        !sj_within(day - 1, sj_days_in_month(year, month)))
        return -1;
    return sj_day_number(year, month, day);
}

/* Only with dashes do people put a year of two digits first, as in 26-03-17. */
static int32_t year_first_day(const written *w)
{
    return w->dashed && w->digits[2] == 2 ? day_of(w, SJ_YMD) : -1;
}

sj_date_verdict sj_date_parse(const char *text, sj_date_order order, sj_date *date)
{
    written w;
    if (!split(sj_plain_spaces(text).text, order, &w))
        return SJ_NO_DATE;
    if (w.digits[0] == 4)
        order = SJ_YMD;
    else if (w.named >= 0)
        order = w.named == 0 ? SJ_MDY : SJ_DMY;
    else if (w.dotted && order == SJ_ANY_ORDER)
        order = SJ_DMY;
    int32_t day = day_of(&w, order == SJ_ANY_ORDER ? SJ_DMY : order);
    int32_t other = order == SJ_ANY_ORDER ? day_of(&w, SJ_MDY) : -1;
    if (order == SJ_ANY_ORDER && (day < 0 || other < 0 || day == other) &&
        year_first_day(&w) >= 0) {
        day = SJ_MAX(day, other);
        other = year_first_day(&w);
    }
    if (day < 0 && other < 0)
        return SJ_NO_DATE;
    *date = w.time;
    date->seconds += (double)SJ_MAX(day, other) * SJ_DAY;
    return day >= 0 && other >= 0 && day != other ? SJ_TWO_DATES : SJ_ONE_DATE;
}

sj_date_order sj_date_order_shown(const char *text)
{
    written w;
    if (!split(sj_plain_spaces(text).text, SJ_ANY_ORDER, &w) || w.named >= 0 || w.dotted ||
        year_first_day(&w) >= 0)
        return SJ_ANY_ORDER;
    bool day_first = day_of(&w, SJ_DMY) >= 0, month_first = day_of(&w, SJ_MDY) >= 0;
    return day_first == month_first ? SJ_ANY_ORDER : day_first ? SJ_DMY : SJ_MDY;
}

sj_phrase sj_date_text(sj_date date)
{
    sj_phrase out = {""};
    double seconds = round(date.seconds);
    if (!(seconds >= 0 && seconds < (double)days_before_year(LAST_YEAR + 1) * SJ_DAY))
        return out;
    int32_t day = (int32_t)(seconds / SJ_DAY), time = (int32_t)fmod(seconds, SJ_DAY);
    int32_t year = day / 366 + 1, month = 1;
    while (days_before_year(year + 1) <= day)
        year++;
    for (day -= days_before_year(year); day >= sj_days_in_month(year, month); month++)
        day -= sj_days_in_month(year, month);
    int used = snprintf(out.text, sizeof out.text, "%04d-%02d-%02dT%02d:%02d:%02d", year, month,
                        day + 1, time / SJ_HOUR, time / SJ_MINUTE % 60, time % 60);
    int32_t offset = SJ_MAX(date.offset, -date.offset) / SJ_MINUTE;
    if (date.zoned)
        snprintf(out.text + used, sizeof out.text - (size_t)used, "%c%02d:%02d",
                 date.offset < 0 ? '-' : '+', offset / 60, offset % 60);
    return out;
}
