#include "advice/figures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

sj_phrase sj_say_fixed(double value, int decimals)
{
    long long scale = llround(pow(10, decimals));
    if (!(fabs(value) * (double)scale < 1e18))
        return sj_number_text(value);
    long long digits = llround(fabs(value) * (double)scale);
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%s%lld%s%.*lld", value < 0 && digits > 0 ? "-" : "",
             digits / scale, decimals > 0 ? "." : "", decimals, digits % scale);
    return out;
}

int sj_decimals_for(double size, int digits)
{
    return size > 0 ? (int)sj_clamp(digits - 1 - floor(log10(size)), 0, 12) : 0;
}

sj_phrase sj_say_digits(double value, int digits)
{
    return sj_say_fixed(value, value == floor(value) ? 0 : sj_decimals_for(fabs(value), digits));
}

sj_phrase sj_say_estimate(double value, double error, const char *sign)
{
    if (!(error > 1e-9 * fabs(value)))
        return sj_say_figure(value);
    sj_phrase out;
    int decimals = sj_decimals_for(error, 2);
    snprintf(out.text, sizeof out.text, "%.60s %.20s %.60s", sj_say_fixed(value, decimals).text,
             sign, sj_say_fixed(error, decimals).text);
    return out;
}

/* A sample never shows certainty, and rounding must not claim it. */
sj_phrase sj_say_chance(double chance, double resolution)
{
    double least =
        resolution > 0.01 ? ceil(100 * resolution) / 100 : fmax(1, ceil(1000 * resolution)) / 1000;
    bool sure = resolution == 0 && (chance == 0 || chance == 1);
    double shown = sure ? chance : sj_clamp(chance, least, 1 - least);
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%s%.20s%%",
             chance < shown   ? "<"
             : chance > shown ? ">"
                              : "",
             sj_say_fixed(100 * shown, !sure && (shown < 0.01 || shown > 0.99)).text);
    return out;
}

sj_time_style sj_time_style_for(const sj_dating *dating, double span, int digits)
{
    double days = span * dating->unit / SJ_DAY;
    return (sj_time_style){dating, sj_decimals_for(span, digits),
                           .in_days =
                               !dating->dated && dating->unit < SJ_DAY && days > 2 && days < 1e5};
}

/* Where the parts of a date of ISO 8601 begin. */
enum { MONTH = 5, DAY = 8, CLOCK = 11 };

static bool counts_days(sj_time_style style, double time)
{
    return style.in_days && time >= 0 && time * style.dating->unit < 1e15;
}

sj_phrase sj_say_day(sj_time_style style, double time)
{
    static const char days[] = "MonTueWedThuFriSatSun",
                      months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    const sj_dating *dating = style.dating;
    sj_phrase date = sj_time_date(dating, time), out = {""};
    if (counts_days(style, time))
        snprintf(out.text, sizeof out.text, "day %lld", llround(time * dating->unit) / SJ_DAY + 1);
    if (!*date.text)
        return out;
    long long weekday = llround(sj_date_at(dating, time).seconds) / SJ_DAY % 7;
    bool same_year = strncmp(date.text, dating->origin_text, MONTH) == 0;
    if (style.iso)
        snprintf(out.text, sizeof out.text, "%.3s %.10s", days + 3 * weekday, date.text);
    else
        snprintf(out.text, sizeof out.text, "%.3s %ld %.3s%s%.*s", days + 3 * weekday,
                 strtol(date.text + DAY, NULL, 10),
                 months + 3 * (strtol(date.text + MONTH, NULL, 10) - 1), same_year ? "" : " ",
                 same_year ? 0 : MONTH - 1, date.text);
    return out;
}

sj_phrase sj_say_clock(sj_time_style style, double time)
{
    sj_phrase date = sj_time_date(style.dating, time), out = {""};
    if (*date.text) {
        snprintf(out.text, sizeof out.text, "%.5s", date.text + CLOCK);
    } else if (counts_days(style, time)) {
        long long minutes = llround(time * style.dating->unit) % SJ_DAY / SJ_MINUTE;
        snprintf(out.text, sizeof out.text, "%02lld:%02lld", minutes / 60, minutes % 60);
    }
    return out;
}

/* A number without trailing zeros in its decimals. */
static sj_phrase trimmed(double value, int decimals)
{
    for (; decimals > 0 && fmod(round(value * pow(10, decimals)), 10) == 0; decimals--)
        continue;
    return sj_say_fixed(value, decimals);
}

sj_phrase sj_say_time(sj_time_style style, double time, bool ending)
{
    sj_phrase day = sj_say_day(style, time), out;
    if (!*day.text)
        return trimmed(time, style.decimals);
    sj_phrase before = sj_say_day(style, time - 1.0 / style.dating->unit);
    bool midnight = ending && *before.text && strcmp(before.text, day.text) != 0;
    snprintf(out.text, sizeof out.text, "%.30s%s %.5s", midnight ? before.text : day.text,
             style.in_days ? "," : "", midnight ? "24:00" : sj_say_clock(style, time).text);
    return out;
}

sj_phrase sj_say_length(sj_time_style style, double length)
{
    int32_t unit = style.dating->unit;
    if (!unit)
        return trimmed(length, style.decimals);
    double seconds = length * unit;
    int32_t shown = unit == SJ_DAY                                   ? SJ_DAY
                    : fabs(seconds) >= 2 * SJ_HOUR                   ? SJ_HOUR
                    : fabs(seconds) >= 2 * SJ_MINUTE || seconds == 0 ? SJ_MINUTE
                                                                     : 1;
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%.40s %s",
             sj_say_fixed(seconds / shown, shown >= SJ_HOUR).text,
             shown == SJ_DAY      ? "days"
             : shown == SJ_HOUR   ? "h"
             : shown == SJ_MINUTE ? "min"
                                  : "s");
    return out;
}
