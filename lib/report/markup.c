/* Escaping text for HTML, and formatting numbers, chances and times. */
#include "report/markup.h"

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
        /* Tabs and line ends become spaces, and other control characters their Unicode pictures. */
        snprintf(entity, sizeof entity, "&#%d;",
                 length == 0     ? 0xfffd
                 : first < ' '   ? 0x2400 + first
                 : first == 0x7f ? 0x2421
                                 : first);
        sj_buffer_put(out, strchr("\t\n\r", first) ? " " : entity);
    }
}

/* A sample never shows certainty, and rounding must not claim it. */
static void put_chance(sj_buffer *out, double chance, double resolution)
{
    double least =
        resolution > 0.01 ? ceil(100 * resolution) / 100 : fmax(1, ceil(1000 * resolution)) / 1000;
    bool sure = resolution == 0 && (chance == 0 || chance == 1);
    double shown = sure ? chance : sj_clamp(chance, least, 1 - least);
    sj_buffer_put(out, chance < shown ? "&lt;" : chance > shown ? "&gt;" : "");
    sj_buffer_put(out, sj_html_fixed(100 * shown, !sure && (shown < 0.01 || shown > 0.99)).text);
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
        put_chance(out, chance, va_arg(*values, double));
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

/* The width, in digits, of the character that begins with this byte. */
static double width_of(int byte)
{
    unsigned char c = (unsigned char)byte;
    if ((c & 0xc0) == 0x80)
        return 0;
    if (c >= 0xe2 || c < ' ' || strchr("MWmw@%", c))
        return c >= 0xe2 ? 1.9 : 1.7;
    return strchr(" .,:;-iljtfrI", c)                                    ? 0.65
           : c >= 0x80 || strchr("<>=+&#~", c) || (c >= 'A' && c <= 'Z') ? 1.2
                                                                         : 1;
}

double sj_html_width(const char *name)
{
    double width = 0;
    for (; *name; name++)
        width += width_of(*name);
    return width;
}

void sj_html_shortened(sj_buffer *out, const char *name, double space)
{
    const char *end = name + strlen(name), *head = name, *tail = end;
    if (sj_html_width(name) <= space) {
        put_escaped(out, name, end);
        return;
    }
    space -= 1.6; /* for the ellipsis */
    bool numbered = sj_all_digits(end - 1);
    double for_tail = space >= 14 ? space / 2.5 : numbered ? space : 0;
    for (const char *c = end - 1; c > name && (for_tail -= width_of(*c)) >= 0; c--)
        tail = width_of(*c) > 0 ? c : tail;
    space -= sj_html_width(tail);
    while (head < tail && (space >= 3 || !numbered || head > name) &&
           (space -= width_of(*head)) >= 0)
        head++;
    put_escaped(out, name, head);
    sj_buffer_put(out, "&#8230;");
    put_escaped(out, tail, end);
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

int sj_html_decimals(double size, int digits)
{
    return size > 0 ? (int)sj_clamp(digits - 1 - floor(log10(size)), 0, 12) : 0;
}

sj_phrase sj_html_figure(double value)
{
    return sj_html_fixed(value, value == floor(value) ? 0 : sj_html_decimals(fabs(value), 4));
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
    long long weekday = llround(sj_date_at(dating, time).seconds) / SJ_DAY % 7;
    bool same_year = strncmp(date.text, dating->origin_text, MONTH) == 0;
    snprintf(out.text, sizeof out.text, "%.3s %ld %.3s%s%.*s", days + 3 * weekday,
             strtol(date.text + DAY, NULL, 10),
             months + 3 * (strtol(date.text + MONTH, NULL, 10) - 1), same_year ? "" : " ",
             same_year ? 0 : MONTH - 1, date.text);
    return out;
}

/* A number without trailing zeros in its decimals. */
static sj_phrase trimmed(double value, int decimals)
{
    for (; decimals > 0 && fmod(round(value * pow(10, decimals)), 10) == 0; decimals--)
        continue;
    return sj_html_fixed(value, decimals);
}

sj_phrase sj_html_time(sj_html_clock clock, double time, bool ending)
{
    sj_phrase date = sj_time_date(clock.dating, time), out;
    if (!*date.text)
        return trimmed(time, clock.decimals);
    bool midnight = ending && strncmp(date.text + CLOCK, "00:00:00", strlen("00:00:00")) == 0;
    midnight = midnight && *sj_html_day(clock.dating, time - 1.0 / clock.dating->unit).text;
    snprintf(out.text, sizeof out.text, "%.20s %.5s",
             sj_html_day(clock.dating, midnight ? time - 1.0 / clock.dating->unit : time).text,
             midnight ? "24:00" : date.text + CLOCK);
    return out;
}

sj_phrase sj_html_length(sj_html_clock clock, double length)
{
    int32_t unit = clock.dating->unit;
    if (!unit)
        return trimmed(length, clock.decimals);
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
