#include "base/length.h"

#include <string.h>

/* Three digits after a mark could be thousands, so they are taken only where `thousandths`. */
static bool take_amount(const char **at, bool thousandths, double *amount)
{
    int32_t whole, fraction = 0;
    int places = 0;
    if (sj_take_digits(at, &whole) == 0)
        return false;
    if (**at == '.' || **at == ',') {
        ++*at;
        places = sj_take_digits(at, &fraction);
    }
    *amount = whole + fraction / pow(10, places);
    return places != 3 || thousandths;
}

/* Months and years have no fixed length, so they are taken only as 0. */
static bool parse_iso(const char *at, double *seconds)
{
    static const int32_t sizes[] = {0, 0, SJ_WEEK, SJ_DAY, 0, SJ_HOUR, SJ_MINUTE, 1};
    static const char order[] = "YMWDTHMS";
    const char *next = order, *timed = strchr(order, 'T');
    for (*seconds = 0; *at;) {
        double amount;
        if (*at == 'T' && next <= timed) {
            next = timed + 1;
            at++;
        }
        const char *unit = take_amount(&at, true, &amount) && *at ? strchr(next, *at++) : NULL;
        if (!unit || (next <= timed && unit >= timed) || (sizes[unit - order] == 0 && amount > 0))
            return false;
        *seconds += amount * sizes[unit - order];
        next = unit + 1;
    }
    return next > order;
}

static bool parse_parts(const char *at, double *seconds)
{
    int32_t parts = 0, last = SJ_WEEK;
    double amount;
    for (*seconds = 0; *at; parts++) {
        if (last == SJ_DAY && sj_parse_hours(at, &amount)) {
            *seconds += amount;
            return true;
        }
        if (!take_amount(&at, parts > 0, &amount))
            return false;
        at += strspn(at, " ");
        size_t length = sj_count_letters(at);
        int32_t unit = length == strlen("Std") && strncmp(at, "Std", length) == 0
                           ? SJ_HOUR
                           : sj_unit_seconds(at, length);
        if (!*at && (last == SJ_HOUR || last == SJ_MINUTE) && amount < 60)
            unit = last / 60;
        if (unit == 0 || unit >= last)
            return false;
        *seconds += amount * (last = unit);
        at += length + strspn(at + length, " ,.");
        at += strncmp(at, "and ", strlen("and ")) == 0 ? strlen("and ") : 0;
    }
    return parts > 1;
}

bool sj_parse_compound_length(const char *text, double *seconds)
{
    if (*text == 'P')
        return parse_iso(text + 1, seconds);
    const char *hours = text;
    int32_t days;
    if (sj_take_digits(&hours, &days) > 0 && *hours == '.' &&
        strlen(hours) >= strlen(".00:00:00") && sj_parse_hours(hours + 1, seconds)) {
        *seconds += (double)days * SJ_DAY;
        return true;
    }
    return parse_parts(sj_plain_spaces(text).text, seconds);
}
