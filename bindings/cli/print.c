/* Formatting names, times and chances for the summaries. */
#include "cli.h"

#include <math.h>
#include <string.h>

int decimals_for(double size)
{
    return size == 0 || size >= 1000 ? 0 : (int)fmin(9, 3 - floor(log10(size)));
}

int decimals_for_error(double error)
{
    return (int)fmin(9, fmax(0, 1 - floor(log10(error))));
}

int write_name(FILE *out, const char *name)
{
    int width = 0;
    for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
        if (out)
            fputc(*c < ' ' || *c == 0x7f ? '?' : *c, out);
        /* A column for each character, and two for those of East Asian scripts and emoji. */
        width += ((*c & 0xc0) != 0x80) + ((*c >= 0xe3 && *c <= 0xed) || *c >= 0xf0);
    }
    return width;
}

int print_name(const char *name)
{
    return write_name(stdout, name);
}

void print_padded(const char *name, int width)
{
    int printed = print_name(name);
    printf("%*s", printed < width ? width - printed : 0, "");
}

int name_width(int least, const sjssp_instance *instance,
               const char *(*name)(const sjssp_instance *, int32_t), const int32_t *rows,
               int32_t count)
{
    int width = least;
    for (int32_t i = 0; i < count; i++)
        width = (int)fmax(width, write_name(NULL, name(instance, rows[i])));
    return width;
}

moment moment_text(const sjssp_instance *instance, double time, int decimals, bool ending)
{
    enum { DAY = 10, MINUTE = 16 }; /* where each ends in a date */
    moment out;
    if (sjssp_instance_format_time(instance, time, out.text, NULL) != SJSSP_OK) {
        snprintf(out.text, sizeof out.text, "%.*f", decimals, time);
        return out;
    }
    double second;
    if (ending && strncmp(out.text + DAY, "T00:00:00", strlen("T00:00:00")) == 0 &&
        sjssp_instance_parse_time(instance, "0:00:01", SJSSP_TIME_LENGTH, &second, NULL) ==
            SJSSP_OK &&
        sjssp_instance_format_time(instance, time - second, out.text, NULL) == SJSSP_OK)
        memcpy(out.text + DAY, "T24:00", sizeof "T24:00");
    out.text[DAY] = ' ';
    out.text[MINUTE] = '\0';
    return out;
}

void print_heading(const char *title, const sjssp_instance *instance)
{
    int32_t jobs = sjssp_instance_job_count(instance);
    int32_t machines = sjssp_instance_machine_count(instance);
    int32_t operations = sjssp_instance_operation_count(instance);
    print_name(*sjssp_instance_name(instance) ? sjssp_instance_name(instance) : title);
    printf(": %d job%s, %d machine%s, %d operation%s", jobs, plural(jobs), machines,
           plural(machines), operations, plural(operations));
    int32_t resources = sjssp_instance_resource_count(instance);
    if (resources > 0)
        printf(", %d resource%s", resources, plural(resources));
    if (sjssp_instance_time_unit(instance))
        printf("; times in %ss", sjssp_instance_time_unit(instance));
    if (sjssp_instance_origin(instance))
        printf(" from %s", moment_text(instance, 0, 0, false).text);
    if (sjssp_instance_time_zone(instance)) {
        fputs(" in ", stdout);
        print_name(sjssp_instance_time_zone(instance));
    }
    puts("\n");
}

/* A sample never shows certainty, and rounding must not claim it. */
void print_chance(double chance, bool exact, int width)
{
    if (chance > 0.999 && !(exact && chance == 1))
        printf("%*s", width, ">99.9%");
    else if (chance < 0.001 && !(exact && chance == 0))
        printf("%*s", width, "<0.1%");
    else
        printf("%*.1f%%", width > 0 ? width - 1 : 0, 100 * chance);
}

const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

const char *stop_text(sjssp_stop_reason reason)
{
    static const char *const endings[] = {
        "finished",    "proved optimal",    "reached the time limit", "reached the iteration limit",
        "interrupted", "reached the target"};
    return reason <= SJSSP_STOP_TARGET ? endings[reason] : sjssp_stop_reason_name(reason);
}

int32_t top_indices(const void *context, int32_t count, double (*score)(const void *, int32_t),
                    int32_t most, int32_t *out)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        double value = score(context, i);
        if (isnan(value))
            continue;
        int32_t place = kept;
        kept += kept < most;
        for (; place > 0 && value > score(context, out[place - 1]); place--)
            if (place < most)
                out[place] = out[place - 1];
        if (place < most)
            out[place] = i;
    }
    return kept;
}
