/* Help, made from the tables of the command and of the library. */
#include "cli.h"

#include <math.h>
#include <string.h>

enum { COLUMN = 28 };

static void print_entry(FILE *out, int indent, const char *name, const char *value,
                        const char *help)
{
    int width = fprintf(out, "%*s%s %s", indent, "", name, value ? value : "");
    fprintf(out, "%*s%s", COLUMN - width, "", help);
}

static void print_values(FILE *out, const sjssp_option *option)
{
    if (option->choices) {
        fprintf(out, ":\n%*s%s (default)", COLUMN, "", option->choices[0]);
        for (const char *const *word = option->choices + 1; *word; word++)
            fprintf(out, ", %s", *word);
    } else if (!isnan(option->default_value)) {
        fprintf(out, " (default %g)", option->default_value);
    }
}

static void print_flag(FILE *out, const flag *f)
{
    const sjssp_option *option = NULL;
    for (int32_t i = 0; f->option && (option = sjssp_config_option(i)); i++)
        if (strcmp(option->name, f->option) == 0)
            break;
    print_entry(out, 2, f->name, f->value, option ? option->help : f->help);
    if (option)
        print_values(out, option);
    fputc('\n', out);
}

static void print_objectives(FILE *out, bool dated)
{
    fprintf(out, "\nObjectives, written name:key=value,key=value; the default is expected%s\n",
            dated ? ",\nwith measure=tardiness if any job has a due date" : "");
    const sjssp_option *measure = sjssp_objective_option("expected", 0), *option;
    const char *name;
    for (int32_t i = 0; (name = sjssp_objective_builtin(i)); i++) {
        print_entry(out, 2, name, sjssp_objective_option(name, 0) == measure ? "*" : NULL,
                    sjssp_objective_help(name));
        for (int32_t k = 0; (option = sjssp_objective_option(name, k)); k++) {
            if (option == measure)
                continue;
            fputc('\n', out);
            print_entry(out, 4, option->name, NULL, option->help);
            print_values(out, option);
        }
        fputc('\n', out);
    }
    print_entry(out, 2, "* take a", measure->name, measure->help);
    print_values(out, measure);
    fputs("\nBoth add up: cvar:measure=tardiness+0.5*setup-time, or \"expected + 0.2*cvar\".\n",
          out);
}

static void print_tables(FILE *out, bool log)
{
    fputs(
        log ? "\nA log has the columns job, machine, and start and end or duration; and any of "
              "operation,\n"
              "step, quantity and rework. Stoppages have machine, and start and end or duration.\n"
            : "\nOrders as CSV have the columns job, machine and duration; and any of step, "
              "operation, sd, min,\n"
              "max, setup, quantity, run, release, due, weight, probability, after, family, lag, "
              "machine_count.\n"
              "A workbook or a folder of CSV files may hold a whole shop; 'sjssp template' shows "
              "its tables.\n",
        out);
    fputs("Name your own by heading or number, as in --format \"csv:job=Order No,machine=3\". "
          "Other options:\n"
          "  delimiter=comma|semicolon|tab|pipe  decimal=point|comma  dates=dmy|mdy|ymd|serial\n"
          "  encoding=1250  header=yes|no  fill=down  case=keep  sheet=NAME\n",
          out);
}

void print_help(FILE *out, const command *only)
{
    if (!only) {
        fputs("Schedule job shops whose times are uncertain.\n\n", out);
        for (const command *c = commands; c->name; c++)
            fprintf(out, "  sjssp %-10s %-26s %s\n", c->name, c->files, c->help);
        fputs(
            "\n'sjssp COMMAND --help' lists a command's options. The file '-' is standard input.\n"
            "Exit status: 0 done, 1 bad input, 2 bad usage.\n",
            out);
        return;
    }
    fprintf(out, "sjssp %s %s [OPTIONS]: %s\n\n", only->name, only->files, only->help);
    for (const flag *f = flags; f < flags + FLAG_COUNT; f++)
        if (f->commands & only->id)
            print_flag(out, f);
    if (flags[FLAG_FORMAT].commands & only->id)
        print_tables(out, only->id == FIT);
    if (only->id == POLICY)
        fputs("\nObjectives, written expected:measure=MEASURE\n  earliness-tardiness (default), "
              "tardiness, late-jobs, completion\n",
              out);
    else if (only->id == RESISTANCE)
        fputs("\nHere --scenarios is 20 by default, and each is solved afresh. They share --time, "
              "by default 4 s.\n",
              out);
    else if (only->id & QUESTIONS & ~TRADE_OFF)
        fputs(only->id & (QUOTE | COMPARE)
                  ? "\nWithout --time it takes up to 4 s. -o and --report are for the new plan.\n"
                  : "\nWithout --time it takes up to 4 s. -o and --report are for the answer; -o "
                    "may end in .txt,\n.json, .csv, .xlsx or .html.\n",
              out);
    else if (flags[FLAG_OBJECTIVE].commands & only->id)
        print_objectives(out, only->id & (PLAN | TRADE_OFF));
}
