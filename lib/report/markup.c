/* Escaping text for HTML, and measuring names. */
#include "report/markup.h"

#include <stdarg.h>
#include <stdio.h>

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
        sj_buffer_put(out, sj_say_fixed(va_arg(*values, int32_t), 0).text);
    } else if (kind == 'x') {
        sj_buffer_put(out, sj_say_fixed(va_arg(*values, double), 1).text);
    } else if (kind == 'p') {
        sj_buffer_put(out, sj_say_fixed(va_arg(*values, double), 4).text);
    } else if (kind == 'c') {
        double chance = va_arg(*values, double);
        sj_phrase text = sj_say_chance(chance, va_arg(*values, double));
        put_escaped(out, text.text, text.text + strlen(text.text));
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
