#include "html/markup.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void put_escaped(sj_buffer *out, const char *text, const char *end)
{
    for (int length; text < end; text += SJ_MAX(length, 1)) {
        unsigned char first = (unsigned char)*text;
        char entity[16];
        length = sj_utf8_length(text);
        if (length > 0 && first >= ' ' && !strchr("&<>\"'\x7f", first)) {
            sj_buffer_add(out, text, (size_t)length);
            continue;
        }
        /* A control character shows as its picture. */
        snprintf(entity, sizeof entity, "&#%d;",
                 length == 0     ? 0xfffd
                 : first < ' '   ? 0x2400 + first
                 : first == 0x7f ? 0x2421
                                 : first);
        sj_buffer_put(out, entity);
    }
}

/* A sample never shows certainty, and rounding must not claim it. */
static void put_chance(sj_buffer *out, double chance, bool exact)
{
    bool sure = exact && (chance == 0 || chance == 1), fine = chance < 0.01 || chance > 0.99;
    if (!sure && (chance < 0.001 || chance > 0.999))
        sj_buffer_put(out, chance < 0.5 ? "&lt;0.1" : "&gt;99.9");
    else
        sj_buffer_put(out, sj_html_fixed(100 * chance, fine && !sure).text);
    sj_buffer_put(out, "%");
}

static void put_conversion(sj_buffer *out, char kind, va_list *values)
{
    if (kind == 's' || kind == 't' || kind == 'n') {
        const char *text = va_arg(*values, const char *);
        sj_buffer_put(out, kind == 'n' ? "<bdi>" : "");
        if (kind == 's')
            sj_buffer_put(out, text);
        else
            put_escaped(out, text, text + strlen(text));
        sj_buffer_put(out, kind == 'n' ? "</bdi>" : "");
    } else if (kind == 'd') {
        sj_buffer_put(out, sj_html_fixed(va_arg(*values, int32_t), 0).text);
    } else if (kind == 'x') {
        sj_buffer_put(out, sj_html_fixed(va_arg(*values, double), 1).text);
    } else if (kind == 'c') {
        double chance = va_arg(*values, double);
        put_chance(out, chance, va_arg(*values, int));
    } else {
        sj_buffer_put(out, "%");
    }
}

void sj_html(sj_buffer *out, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
        sj_buffer_add(out, format, (size_t)(mark - format));
        put_conversion(out, mark[1], &values);
    }
    va_end(values);
    sj_buffer_put(out, format);
}

/* Of the character that begins with this byte, in widths of a digit. */
static double width_of(int byte)
{
    unsigned char c = (unsigned char)byte;
    if ((c & 0xc0) == 0x80)
        return 0;
    if (c >= 0xe2 || c < ' ' || strchr("MWmw@%", c))
        return c >= 0xe2 ? 1.9 : 1.7;
    return strchr(" .,:;-iljtfrI", c) ? 0.65 : c >= 0x80 || (c >= 'A' && c <= 'Z') ? 1.2 : 1;
}

double sj_html_width(const char *name)
{
    double width = 0;
    for (; *name; name++)
        width += width_of(*name);
    return width;
}

void sj_html_shortened(sj_buffer *out, const char *name, double room, bool keep_end)
{
    const double ellipsis = 1.6;
    const char *from = name, *to = name + strlen(name);
    double width = sj_html_width(name);
    bool whole = width <= room;
    while (!whole && from < to &&
           (width + ellipsis > room || width_of(keep_end ? *from : *to) == 0))
        width -= width_of(keep_end ? *from++ : *--to);
    sj_buffer_put(out, !whole && keep_end ? "&#8230;" : "");
    put_escaped(out, from, to);
    sj_buffer_put(out, !whole && !keep_end ? "&#8230;" : "");
}

sj_phrase sj_html_fixed(double value, int decimals)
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

static int decimals_for(double size, int digits)
{
    return size > 0 ? (int)sj_clamp(digits - 1 - floor(log10(size)), 0, 12) : 0;
}

sj_phrase sj_html_figure(double value)
{
    return sj_html_fixed(value, value == floor(value) ? 0 : decimals_for(fabs(value), 4));
}

sj_html_clock sj_html_clock_for(const sj_dating *dating, double span)
{
    return (sj_html_clock){dating, decimals_for(span, 3)};
}

/* Where the parts of a date of ISO 8601 begin. */
enum { MONTH = 5, DAY = 8, CLOCK = 11 };

sj_phrase sj_html_day(const sj_dating *dating, double time)
{
    static const char days[] = "MonTueWedThuFriSatSun",
                      months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
    sj_phrase date = sj_time_date(dating, time), out = {""};
    if (!*date.text)
        return out;
    long long weekday = llround(dating->origin.seconds + time * dating->unit) / SJ_DAY % 7;
    bool same_year = strncmp(date.text, dating->origin_text, MONTH) == 0;
    snprintf(out.text, sizeof out.text, "%.3s %ld %.3s%s%.*s", days + 3 * weekday,
             strtol(date.text + DAY, NULL, 10),
             months + 3 * (strtol(date.text + MONTH, NULL, 10) - 1), same_year ? "" : " ",
             same_year ? 0 : MONTH - 1, date.text);
    return out;
}

sj_phrase sj_html_time(sj_html_clock clock, double time, bool ending)
{
    sj_phrase date = sj_time_date(clock.dating, time), out;
    if (!*date.text)
        return sj_html_fixed(time, clock.decimals);
    bool midnight = ending && strncmp(date.text + CLOCK, "00:00:00", strlen("00:00:00")) == 0;
    snprintf(out.text, sizeof out.text, "%.20s %.5s",
             sj_html_day(clock.dating, midnight ? time - 1.0 / clock.dating->unit : time).text,
             midnight ? "24:00" : date.text + CLOCK);
    return out;
}

sj_phrase sj_html_length(sj_html_clock clock, double length)
{
    int32_t unit = clock.dating->unit;
    if (!unit)
        return sj_html_fixed(length, clock.decimals);
    double seconds = length * unit;
    int32_t shown = unit == SJ_DAY                             ? SJ_DAY
                    : seconds >= 2 * SJ_HOUR                   ? SJ_HOUR
                    : seconds >= 2 * SJ_MINUTE || seconds == 0 ? SJ_MINUTE
                                                               : 1;
    sj_phrase out;
    snprintf(out.text, sizeof out.text, "%.40s %s",
             sj_html_fixed(seconds / shown, shown >= SJ_HOUR).text,
             shown == SJ_DAY      ? "days"
             : shown == SJ_HOUR   ? "h"
             : shown == SJ_MINUTE ? "min"
                                  : "s");
    return out;
}
