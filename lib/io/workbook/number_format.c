#include "io/workbook/number_format.h"

#include "base/date.h"
#include "io/workbook/workbook.h"

#include <stdio.h>

/* The last character of what a code shows as it is, or of a colour or condition in brackets. */
static const char *end_of_literal(const char *c)
{
    const char *close = *c == '"' ? strchr(c + 1, '"') : *c == '[' ? strchr(c, ']') : NULL;
    if (close || *c == '"' || *c == '[')
        return close ? close : c + strlen(c) - 1;
    if (strncmp(c, "General", strlen("General")) == 0 ||
        strncmp(c, "Standard", strlen("Standard")) == 0)
        return c + strlen("General") - 1 + (*c == 'S');
    return strchr("\\_*", *c) && c[1] ? c + 1 : NULL;
}

/* As in 0.0 "h" or 0\ \m\i\n. A lone m is more likely metres. */
static char unit_shown(const char *code)
{
    char word[12];
    size_t length = 0, end = strcspn(code, ";"), start = end;
    while (start > 0 && !strchr("0#", code[start - 1]))
        start--;
    for (size_t i = start; start > 0 && i < end && length < sizeof word; i++)
        if (!strchr("\"\\ _.)", code[i]))
            word[length++] = code[i];
    int32_t unit = length == 1 && (*word | ' ') == 'm' ? 0 : sj_unit_seconds(word, length);
    return "\0smhd"[(unit > 0) + (unit > 1) + (unit > SJ_MINUTE) + (unit > SJ_HOUR)];
}

sj_number_format sj_number_format_of(const char *code)
{
    sj_number_format f = {0};
    bool months = false, years = false, numeric = false;
    size_t zeros = strspn(code, "0");
    f.digits = code[zeros] || zeros > 20 ? 0 : (uint8_t)zeros;
    for (const char *c = code; *c && *c != ';'; c++) {
        size_t run = *c == '[' ? strspn(c + 1, "hHmMsS") : 0;
        const char *end = run > 0 && c[run + 1] == ']' ? NULL : end_of_literal(c);
        f.elapsed |= *c == '[' && !end;
        c = end ? end : c;
        int letter = end ? 0 : *c >= 'A' && *c <= 'Z' ? *c - 'A' + 'a' : *c;
        years |= letter == 'y';
        months |= letter == 'm';
        numeric |= letter == '0' || letter == '#';
        f.day |= letter == 'd';
        f.time |= letter == 'h' || letter == 's';
        f.seconds |= letter == 's';
        f.percent |= letter == '%';
    }
    if (numeric && !f.seconds && !f.elapsed) /* even 0.0 h, whose unit lacks its quotes */
        return (sj_number_format){
            .percent = f.percent, .unit = unit_shown(code), .digits = f.digits};
    f.time |= f.elapsed;
    f.day |= years || (months && !f.time);
    return f;
}

sj_number_format sj_built_in_format(int32_t n)
{
    /* Those from 27 on are East Asian and Thai. */
    static const struct {
        int32_t first, last;
        const char *code;
    } formats[] = {
        {9, 10, "0%"},       {14, 17, "d"},       {18, 18, "h:mm"},   {19, 19, "h:mm:ss"},
        {20, 20, "h:mm"},    {21, 21, "h:mm:ss"}, {22, 22, "d h:mm"}, {27, 31, "d"},
        {32, 35, "h:mm:ss"}, {36, 36, "d"},       {45, 45, "mm:ss"},  {46, 46, "[h]:mm:ss"},
        {47, 47, "mm:ss"},   {50, 58, "d"},       {71, 74, "d"},      {81, 81, "d"}};
    for (int32_t i = 0; i < SJ_COUNT(formats); i++)
        if (n >= formats[i].first && n <= formats[i].last)
            return sj_number_format_of(formats[i].code);
    return (sj_number_format){0};
}

static sj_phrase length_text(double days, bool with_seconds)
{
    sj_phrase out;
    long long milliseconds = llround(fabs(days) * SJ_DAY * 1000), seconds = milliseconds / 1000;
    snprintf(out.text, sizeof out.text, "%s%lld:%02lld:%02lld.%03lld", days < 0 ? "-" : "",
             seconds / SJ_HOUR, seconds / SJ_MINUTE % 60, seconds % 60, milliseconds % 1000);
    if (milliseconds % 1000 == 0)
        *strrchr(out.text, with_seconds || seconds % 60 ? '.' : ':') = '\0';
    return out;
}

/* Empty if the number is no date. A day alone stays one, since as a deadline it means its end. */
static sj_phrase date_text(double serial, sj_number_format f, bool counts_from_1904)
{
    sj_date date = sj_date_of_serial(serial, counts_from_1904);
    sj_phrase out = sj_date_text(date);
    if (*out.text)
        out.text[strlen("2026-03-02")] = date.timed || f.time ? ' ' : '\0';
    /* 0 is what a formula makes of an empty cell, in either system. */
    return serial == 0 ? (sj_phrase){"0000-00-00"} : out;
}

/* A spreadsheet keeps 15 digits, so a longer number is written as CSV shows that it was rounded. */
static sj_phrase number_text(double value, int digits)
{
    sj_phrase out = sj_number_text(value);
    int exponent = value >= 1e15 ? (int)floor(log10(value)) : 0;
    if (exponent > 0)
        snprintf(out.text, sizeof out.text, "%.20sE+%d",
                 sj_number_text(value / pow(10, exponent)).text, exponent);
    else if (value >= 0 && value == floor(value))
        snprintf(out.text, sizeof out.text, "%0*lld", digits, (long long)value);
    return out;
}

/* Whether a stored number is written as number_text would write it, as most are. */
static bool is_shortest(const char *stored, size_t length)
{
    size_t whole = strspn(stored, "0123456789");
    return length < 15 && whole > 0 && (whole == 1 || *stored != '0') &&
           (whole == length || (stored[whole] == '.' && stored[length - 1] > '0' &&
                                sj_all_digits(stored + whole + 1)));
}

bool sj_put_formatted(sj_buffer *out, const char *stored, sj_number_format f, bool counts_from_1904)
{
    double value;
    size_t length = strlen(stored);
    if (!f.day && !f.time && !f.percent && !f.unit && f.digits <= length &&
        is_shortest(stored, length)) {
        sj_buffer_add(out, stored, length);
        return true;
    }
    if (!sj_parse_number(stored, length, &value))
        return false;
    sj_phrase text = {""};
    if (f.time && fabs(value) < 1e6 && (f.elapsed || value < SJ_FIRST_SERIAL_DATE) &&
        !(f.day && value == 0))
        text = length_text(value, f.seconds);
    else if ((f.day || f.time) && value >= 0 && value < 1e7)
        text = date_text(value, f, counts_from_1904);
    bool percent = f.percent && fabs(value) < 1e3;
    if (!*text.text)
        text = number_text(percent ? round(value * 1e14) / 1e12 : value, f.digits);
    sj_buffer_put(out, text.text);
    sj_buffer_add(out, "%", percent);
    sj_buffer_add(out, (char[]){' ', f.unit}, f.unit ? 2 : 0);
    return true;
}
