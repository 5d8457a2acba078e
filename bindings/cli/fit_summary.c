/* Fitted durations for a person to read. */
#include "cli.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 25, MOST_REWORK_ROWS = 5 };

/* Only the entries of one operation on one machine are shown; the others are their pools. */
static double observations(const void *durations, int32_t index)
{
    const sjssp_fitted *entry = sjssp_durations_entry(durations, index);
    return entry->operation && entry->machine ? (double)entry->observations : NAN;
}

static void print_figure(double value, int width)
{
    if (isnan(value))
        printf("%*s", width, "");
    else
        printf(" %*.*f", width - 1, value < 100 ? 2 : value < 1000 ? 1 : 0, value);
}

static void print_table(const sjssp_durations *durations, const int32_t *rows, int32_t count)
{
    int names = 0, machines = (int)strlen("Machine  ");
    for (int32_t i = 0; i < count; i++) {
        const sjssp_fitted *entry = sjssp_durations_entry(durations, rows[i]);
        if (*entry->operation)
            names = (int)fmax(
                names, fmax((double)strlen("Operation"), write_name(NULL, entry->operation)) + 2);
        machines = (int)fmax(machines, write_name(NULL, entry->machine) + 2);
    }
    printf("%-*s%-*s seen     mean       sd  at quantity  per piece\n", names,
           names ? "Operation" : "", machines, "Machine");
    for (int32_t i = 0; i < count; i++) {
        const sjssp_fitted *entry = sjssp_durations_entry(durations, rows[i]);
        print_padded(entry->operation, names);
        print_padded(entry->machine, machines);
        printf("%5d", entry->observations);
        print_figure(entry->mean, 9);
        print_figure(entry->sd, 9);
        print_figure(entry->quantity, 13);
        print_figure(isnan(entry->quantity) ? NAN : entry->per_piece, 11);
        if (strcmp(entry->basis, "own") != 0)
            printf("  pooled with the %s", entry->basis);
        putchar('\n');
    }
}

static double reworked(const void *durations, int32_t index)
{
    const sjssp_fitted *entry = sjssp_durations_entry(durations, index);
    return entry->rework > 0 ? entry->rework * entry->observations : NAN;
}

static void print_rework(const sjssp_durations *durations, int32_t all)
{
    int32_t rows[MOST_REWORK_ROWS],
        count = top_indices(durations, all, reworked, MOST_REWORK_ROWS, rows);
    for (int32_t i = 0; i < count; i++) {
        const sjssp_fitted *entry = sjssp_durations_entry(durations, rows[i]);
        printf("%-12s%3.0f%% after ", i == 0 ? "Rework" : "", 100 * entry->rework);
        print_name(entry->operation);
        fputs(*entry->operation ? " on " : "", stdout);
        print_name(entry->machine);
        printf(" (%.0f of %d)\n", reworked(durations, rows[i]), entry->observations);
    }
}

static void print_shop(const sjssp_durations *durations, int32_t all)
{
    double shared = sjssp_durations_factor_sd(durations), interval, mean, sd;
    const char *name;
    int32_t count;
    if (shared > 0)
        printf("\nOrders      all the steps of one share a duration_factor with the sd %.2f\n",
               shared);
    else
        puts("\nOrders      the steps of one show no common factor");
    print_rework(durations, all);
    for (int32_t i = 0;
         (name = sjssp_durations_breakdowns(durations, i, &count, &interval, &mean, &sd)); i++) {
        printf("%-12s", i == 0 ? "Breakdowns" : "");
        print_name(name);
        printf(": %d, or one in %.*f of work; a repair takes %.*f, sd %.*f\n", count,
               decimals_for(interval), interval, decimals_for(mean), mean, decimals_for(mean), sd);
    }
}

void print_durations(const sjssp_durations *durations)
{
    int32_t all = 0, kinds = 0, own = 0, rows[MOST_ROWS];
    for (const sjssp_fitted *entry; (entry = sjssp_durations_entry(durations, all)); all++) {
        kinds += !isnan(observations(durations, all));
        own += !isnan(observations(durations, all)) && strcmp(entry->basis, "own") == 0;
    }
    printf("%d kind%s of work: %d fitted alone, %d with pooled figures", kinds, plural(kinds), own,
           kinds - own);
    if (sjssp_durations_time_unit(durations))
        printf("; times in %ss", sjssp_durations_time_unit(durations));
    puts("\n");
    int32_t count = top_indices(durations, all, observations, MOST_ROWS, rows);
    print_table(durations, rows, count);
    if (kinds > count)
        printf("and %d more, seen no more often; the JSON has them all\n", kinds - count);
    print_shop(durations, all);
}
