/* A result for a person to read. */
#include "cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_JOBS = 8, MOST_CRITICAL = 3, MOST_ORDERED = 60 };

typedef struct view {
    const sjssp_instance *instance;
    const sjssp_schedule *schedule;
    const sjssp_result *result;
    bool certain, formula;
    int decimals; /* for times */
} view;

static moment by(const view *v, double time)
{
    return moment_text(v->instance, time, v->decimals, true);
}

/* Six digits, but all of a large whole number, and never so few that a chance rounds to 1. */
static int digits_for(double value, bool chance)
{
    if (chance)
        return (int)fmin(15, fmax(6, 2 - log10(1 - value)));
    return value >= 1e5 ? (int)fmin(15, 2 + log10(value)) : 6;
}

bool is_flexible(const sjssp_schedule *schedule)
{
    return strcmp(sjssp_schedule_execution(schedule), "flexible") == 0;
}

static bool is_weighted(const sjssp_instance *instance)
{
    for (int32_t job = 0; job < sjssp_instance_job_count(instance); job++)
        if (sjssp_instance_mean(instance, SJSSP_JOB_WEIGHT, job) != 1 &&
            sjssp_instance_operation_state(
                instance, sjssp_instance_job_operation(instance, job, 0)) == SJSSP_STATE_PLANNED)
            return true;
    return false;
}

/* What a measure counts, with a space before it. Empty for one that mixes units. */
static phrase unit_of_measure(const view *v, const char *measure)
{
    static const struct {
        const char *name, *before, *after; /* around the unit of time; `after` is null for none */
        bool weighs;
    } units[] = {{"makespan", "", ""},
                 {"tardiness", "", " late", true},
                 {"completion", "", " to completion", true},
                 {"flow-time", "", " in the shop", true},
                 {"late-jobs", "late job", NULL, true},
                 {"max-lateness", "", " late at most"},
                 {"setup-time", "", " of setups"},
                 {"earliness", "weighted ", " early"},
                 {"earliness-tardiness", "squared ", "", true}};
    const char *time = sjssp_instance_time_unit(v->instance);
    phrase text = {""};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (strcmp(measure, units[i].name) == 0)
            snprintf(text.text, sizeof text.text, " %s%s%ss%s",
                     units[i].weighs && is_weighted(v->instance) ? "weighted " : "",
                     units[i].before,
                     !units[i].after ? ""
                     : time          ? time
                                     : "time unit",
                     units[i].after ? units[i].after : "");
    return text;
}

/* The measure that an objective's result simulates. Empty for a sum of objectives. */
static const char *measure_of(const sjssp_objective *objective)
{
    const char *measure = sjssp_objective_choice(objective, "measure"),
               *spec = sjssp_objective_spec(objective);
    if (measure || is_sum(objective))
        return measure ? measure : "";
    return strncmp(spec, "tardiness", strlen("tardiness")) == 0 ? "tardiness" : "makespan";
}

static phrase unit_of_value(const view *v, const sjssp_objective *objective)
{
    bool mixed = sjssp_objective_number(objective, "theta") > 0 ||
                 !isnan(sjssp_objective_number(objective, "penalty"));
    return sjssp_objective_maximises(objective)
               ? (phrase){" chance"}
               : unit_of_measure(v, mixed ? "" : measure_of(objective));
}

static void print_simulated(const view *v, const sjssp_objective *objective)
{
    double probability = sjssp_result_simulated_probability(v->result),
           mean = sjssp_result_mean_cost(v->result);
    long long scenarios = sjssp_result_scenarios(v->result);
    if (!isnan(probability))
        printf("Simulated   %.3f over %lld scenarios; trust this chance, not the formula's\n",
               probability, scenarios);
    else if (v->formula && !v->certain && *measure_of(objective))
        printf("Simulated   %.*f%s on average, over %lld scenarios\n", decimals_for(fabs(mean)),
               mean, unit_of_measure(v, measure_of(objective)).text, scenarios);
}

static void print_gain(const char *label, double value, double other, const char *name, bool chance)
{
    double gain = chance ? 100 * (value - other) : 100 * (other - value) / fabs(other);
    if (!(gain > 1e-9))
        printf("%-12snone: %s does at least as well\n", label, name);
    else if (gain < 0.005)
        printf("%-12snext to none over %s\n", label, name);
    else
        printf("%-12s%.*f%s over %s, which gives %.*f\n", label, gain < 1 ? 2 : 1, gain,
               chance ? " points" : "%", name, decimals_for(fabs(other)) + 1, other);
}

static void print_value(const view *v, const sjssp_objective *objective)
{
    double value = sjssp_result_value(v->result), error = sjssp_result_standard_error(v->result);
    long long scenarios = sjssp_result_scenarios(v->result);
    bool simulated = !sjssp_result_is_exact(v->result) && !v->formula;
    bool chance = sjssp_objective_maximises(objective), flexible = is_flexible(v->schedule);
    phrase unit = unit_of_value(v, objective);
    printf("Objective   %s\n", sjssp_schedule_objective(v->schedule));
    if (flexible)
        puts("Execution   flexible: each free machine decides by the plan's priorities");
    fputs("Value       ", stdout);
    if (simulated && value >= 1e15) {
        printf("%.6g +/- %.2g%s (standard error; %lld fresh scenarios)\n", value, error, unit.text,
               scenarios);
    } else if (simulated) {
        int decimals = error > 0 ? decimals_for_error(error) : v->decimals;
        printf("%.*f +/- %.*f%s (standard error; %lld fresh scenarios)\n", decimals, value,
               decimals, error, unit.text, scenarios);
    } else {
        printf("%.*g%s (%s)\n", digits_for(value, chance), value, unit.text,
               v->formula && !v->certain ? "by formula" : "exact");
    }
    print_simulated(v, objective);
    double rule = sjssp_result_rule_value(v->result),
           on_means = sjssp_result_mean_plan_value(v->result);
    if (!isnan(rule))
        print_gain("Gain", value, rule, "a plain dispatching rule (ATCS)", chance);
    if (!isnan(on_means))
        print_gain(isnan(rule) ? "Gain" : "", value, on_means,
                   flexible ? "a fixed order made on mean durations"
                            : "the plan made on mean durations",
                   chance);
}

static void print_search(const view *v)
{
    sjssp_stop_reason reason = sjssp_result_stop_reason(v->result);
    double bound = sjssp_schedule_bound(v->schedule);
    bool sample = sjssp_schedule_optimality(v->schedule) == SJSSP_SCHEDULE_OPTIMAL_FOR_SAMPLE;
    printf("Search      %s after %.2f s",
           sample ? "proved optimal for a sample" : stop_text(reason),
           sjssp_result_elapsed(v->result));
    if (reason != SJSSP_STOP_OPTIMAL && bound > 0 && bound != 1)
        printf("; no schedule beats %.*g", digits_for(bound, false), bound);
    putchar('\n');
}

static void print_makespan(const view *v)
{
    double planned = sjssp_schedule_makespan(v->schedule);
    int d = v->decimals;
    double mean = sjssp_result_makespan_mean(v->result);
    bool dated = sjssp_instance_origin(v->instance);
    if (v->certain) {
        printf("Makespan    %.10g", planned);
        if (dated)
            printf(" (%s)", by(v, planned).text);
        if (fabs(planned - mean) > 1e-9 * planned)
            printf(" as planned, %.10g without waiting", mean);
        puts("; no time is random (try --noise lognormal:0.3)");
        return;
    }
    printf("Makespan    %.*f as planned; mean %.*f, sd %.*f", d, planned, d, mean, d,
           sjssp_result_makespan_sd(v->result));
    static const int levels[] = {50, 90, 95, 99};
    for (int i = 0; i < 4; i++)
        printf("%s%d%% by %s", i % (dated ? 2 : 4) ? ", " : "\n            ", levels[i],
               by(v, sjssp_result_makespan_quantile(v->result, levels[i] / 100.0)).text);
    putchar('\n');
}

static void print_progress(const view *v)
{
    int32_t states[SJSSP_STATE_PAUSED + 1] = {0}, moved = 0, added = 0;
    for (int32_t op = 0; op < sjssp_instance_operation_count(v->instance); op++) {
        states[sjssp_instance_operation_state(v->instance, op)]++;
        moved += sjssp_result_change(v->result, op) == SJSSP_CHANGE_MOVED;
        added += sjssp_result_change(v->result, op) == SJSSP_CHANGE_NEW;
    }
    double now = sjssp_instance_now(v->instance);
    if (!isnan(now)) {
        printf("Now         %s; operations: %d finished, %d running, %d cancelled, ",
               moment_text(v->instance, now, v->decimals, false).text, states[SJSSP_STATE_FINISHED],
               states[SJSSP_STATE_RUNNING], states[SJSSP_STATE_CANCELLED]);
        if (states[SJSSP_STATE_PAUSED] > 0)
            printf("%d paused, ", states[SJSSP_STATE_PAUSED]);
        if (states[SJSSP_STATE_SKIPPED] > 0)
            printf("%d not needed, ", states[SJSSP_STATE_SKIPPED]);
        printf("%d to come\n", states[SJSSP_STATE_PLANNED]);
    }
    if (sjssp_result_change(v->result, 0) >= 0)
        printf("Changes     %d operation%s moved, %d new\n", moved, plural(moved), added);
}

static bool is_over(const view *v, int32_t op)
{
    sjssp_state state = sjssp_instance_operation_state(v->instance, op);
    return state >= SJSSP_STATE_FINISHED && state != SJSSP_STATE_PAUSED;
}

static double criticality(const void *context, int32_t op)
{
    const view *v = context;
    return is_over(v, op) ? NAN : sjssp_result_criticality(v->result, op);
}

static double objective_criticality(const void *context, int32_t op)
{
    const view *v = context;
    double chance = sjssp_result_objective_criticality(v->result, op);
    return chance > 0 ? chance : NAN;
}

static double postponement(const void *context, int32_t op)
{
    const view *v = context;
    double chance = sjssp_result_postponement_probability(v->result, op);
    return chance > 0 ? chance : NAN;
}

/* A line of the operations that have the highest chances of something, if any have one. */
static void print_likeliest(const view *v, const char *label,
                            double (*chance)(const void *, int32_t))
{
    int32_t ops[MOST_CRITICAL];
    int32_t count =
        top_indices(v, sjssp_instance_operation_count(v->instance), chance, MOST_CRITICAL, ops);
    for (int32_t i = 0; i < count; i++) {
        printf("%-*s", i == 0 ? 12 : 0, i == 0 ? label : ", ");
        print_name(sjssp_instance_job_name(v->instance,
                                           sjssp_instance_operation_job(v->instance, ops[i])));
        double step = sjssp_instance_mean(v->instance, SJSSP_OPERATION_STEP, ops[i]);
        printf(" step %g on ",
               isnan(step) ? sjssp_instance_operation_index(v->instance, ops[i]) + 1 : step);
        print_name(
            sjssp_instance_machine_name(v->instance, sjssp_schedule_machine(v->schedule, ops[i])));
        putchar(' ');
        print_chance(chance(v, ops[i]), sjssp_result_is_exact(v->result), 0);
    }
    fputs(count > 0 ? "\n" : "", stdout);
}

static void print_critical(const view *v)
{
    bool differs = false;
    for (int32_t op = 0; op < sjssp_instance_operation_count(v->instance); op++)
        differs |= sjssp_result_objective_criticality(v->result, op) !=
                   sjssp_result_criticality(v->result, op);
    if (differs)
        print_likeliest(v, "Critical", objective_criticality);
    print_likeliest(v, differs ? "For the end" : "Critical", criticality);
}

static void print_postponements(const view *v)
{
    double count = sjssp_result_mean_postponements(v->result);
    if (isnan(count))
        return;
    printf("Postponed   %.2f operations on average, when none starts before its planned time\n",
           count);
    print_likeliest(v, "", postponement);
}

static double lateness_risk(const void *context, int32_t job)
{
    const view *v = context;
    if (isinf(sjssp_instance_mean(v->instance, SJSSP_JOB_DUE, job)))
        return NAN;
    return 1 - sjssp_result_job_on_time(v->result, job);
}

static void print_jobs(const view *v)
{
    int32_t jobs[MOST_JOBS], all = sjssp_instance_job_count(v->instance), dated = 0;
    int32_t count = top_indices(v, all, lateness_risk, MOST_JOBS, jobs);
    if (count == 0)
        return;
    for (int32_t job = 0; job < all; job++)
        dated += !isnan(lateness_risk(v, job));
    int width = name_width((int)strlen("Job"), v->instance, sjssp_instance_job_name, jobs, count);
    int digits =
        3 + (int)fmax(7, (double)strlen(by(v, sjssp_result_makespan_quantile(v->result, 1)).text));
    printf("\n%-*s %*s %10s %*s %*s\n", width, "Job", digits, "due", "on time", digits, "50% by",
           digits, "95% by");
    for (int32_t i = 0; i < count; i++) {
        print_padded(sjssp_instance_job_name(v->instance, jobs[i]), width);
        printf(" %*s ", digits,
               by(v, sjssp_instance_mean(v->instance, SJSSP_JOB_DUE, jobs[i])).text);
        print_chance(sjssp_result_job_on_time(v->result, jobs[i]), sjssp_result_is_exact(v->result),
                     10);
        printf(" %*s %*s\n", digits, by(v, sjssp_result_job_quantile(v->result, jobs[i], 0.5)).text,
               digits, by(v, sjssp_result_job_quantile(v->result, jobs[i], 0.95)).text);
    }
    if (dated > count)
        printf("and %d more job%s at no greater risk\n", dated - count, plural(dated - count));
}

static void print_unit_order(const view *v, int32_t machine, int32_t unit, bool numbered,
                             int column)
{
    bool any = false;
    for (int32_t i = 0; i < sjssp_instance_operation_count(v->instance); i++) {
        int32_t op = sjssp_schedule_operation(v->schedule, i);
        if (sjssp_schedule_machine(v->schedule, op) != machine ||
            sjssp_schedule_unit(v->schedule, op) != unit || is_over(v, op))
            continue;
        if (!any) {
            int width =
                printf("  ") + print_name(sjssp_instance_machine_name(v->instance, machine));
            width += numbered ? printf(" #%d", unit) : 0;
            printf("%*s", width < column ? column - width : 1, "");
        }
        fputs(any ? ", " : "", stdout);
        print_name(
            sjssp_instance_job_name(v->instance, sjssp_instance_operation_job(v->instance, op)));
        sjssp_state state = sjssp_instance_operation_state(v->instance, op);
        if (state != SJSSP_STATE_PLANNED)
            printf(" (%s)", sjssp_state_name(state));
        any = true;
    }
    fputs(any ? "\n" : "", stdout);
}

/* Work on an unlimited machine is all listed on unit 0. */
static int32_t units_of(const view *v, int32_t machine)
{
    double count = sjssp_instance_mean(v->instance, SJSSP_MACHINE_COUNT, machine);
    return isinf(count) ? 1 : (int32_t)count;
}

static void print_orders(const view *v)
{
    int column = 12;
    for (int32_t machine = 0; machine < sjssp_instance_machine_count(v->instance); machine++) {
        int own = 4 + write_name(NULL, sjssp_instance_machine_name(v->instance, machine));
        own += units_of(v, machine) > 1 ? (int)strlen(" #0") : 0;
        column = own > column && own < 40 ? own : column;
    }
    puts(is_flexible(v->schedule) ? "\nOrder on each machine, on mean durations"
                                  : "\nOrder on each machine");
    for (int32_t machine = 0; machine < sjssp_instance_machine_count(v->instance); machine++) {
        int32_t units = units_of(v, machine);
        for (int32_t unit = 0; unit < units; unit++)
            print_unit_order(v, machine, unit, units > 1, column);
    }
}

void print_summary(const char *title, const run *r)
{
    const sjssp_objective *objective = r->objective;
    const sjssp_result *result = r->result;
    sjssp_schedule *schedule;
    if (sjssp_result_schedule(result, &schedule, NULL) != SJSSP_OK)
        return;
    view v = {sjssp_schedule_instance(schedule),
              schedule,
              result,
              sjssp_result_scenarios(result) == 1,
              !sjssp_objective_simulates(objective),
              decimals_for(sjssp_result_makespan_mean(result))};
    print_heading(title, v.instance);
    print_progress(&v);
    print_value(&v, objective);
    if (r->args.command->id != EVALUATE)
        print_search(&v);
    print_makespan(&v);
    if (!v.certain)
        print_critical(&v);
    print_postponements(&v);
    print_notes(schedule, objective, result);
    print_plan_notes(schedule, r);
    if (r->args.command->id == REPLAN)
        print_replan_notes(r);
    print_jobs(&v);
    if (sjssp_instance_operation_count(v.instance) <= MOST_ORDERED)
        print_orders(&v);
    sjssp_schedule_free(schedule);
}
