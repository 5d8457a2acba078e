/* Notes in a summary, which warn that the result may not answer the question that was meant. */
#include "cli.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool has_due_dates(const sjssp_instance *instance)
{
    for (int32_t job = 0; job < sjssp_instance_job_count(instance); job++)
        if (isfinite(sjssp_instance_mean(instance, SJSSP_JOB_DUE, job)))
            return true;
    return false;
}

static bool has_earliness_weights(const sjssp_instance *instance)
{
    for (int32_t job = 0; job < sjssp_instance_job_count(instance); job++)
        if (sjssp_instance_mean(instance, SJSSP_JOB_EARLINESS_WEIGHT, job) > 0)
            return true;
    return false;
}

static bool minds_dates(const char *spec)
{
    return strstr(spec, "tardiness") || strstr(spec, "late");
}

/* A measure that the shop gives nothing to count. */
static void note_idle_measures(const sjssp_instance *instance, const char *spec)
{
    const char *early = strstr(spec, "earliness");
    if (minds_dates(spec) && !has_due_dates(instance))
        puts("Note        no job has a due date, so none can be late");
    if (early && early[strlen("earliness")] != '-' && !has_earliness_weights(instance))
        puts("Note        no job has an earliness_weight, so being early costs nothing");
    if (strstr(spec, "setup-time") && sjssp_instance_setup(instance, 0, NULL, NULL, NULL) < 0)
        puts("Note        no machine has setups between families, so the setup time is 0");
}

static void note_optional_orders(const sjssp_instance *instance, const sjssp_objective *objective)
{
    bool optional = false;
    for (int32_t job = 0; job < sjssp_instance_job_count(instance); job++)
        optional |= sjssp_instance_mean(instance, SJSSP_JOB_PROBABILITY, job) < 1;
    if (optional && !sjssp_objective_simulates(objective))
        puts("Note        the value takes every order to come; the risk figures do not");
}

static void note_no_overruns(const sjssp_instance *instance, const sjssp_objective *objective)
{
    const char *spec = sjssp_objective_spec(objective);
    if ((!strstr(spec, "protection:") && !strstr(spec, "worst-case:")) ||
        strstr(spec, "deviation="))
        return;
    for (int32_t mode = 0; sjssp_instance_mode_machine(instance, mode) >= 0; mode++)
        if (sjssp_instance_sd(instance, SJSSP_MODE_DURATION, mode) > 0)
            return;
    puts("Note        no duration varies; to let each overrun by a tenth, add deviation=0.1");
}

static void note_overlaps(const sjssp_schedule *schedule, const sjssp_objective *objective,
                          const sjssp_result *result)
{
    if (strstr(sjssp_objective_spec(objective), "utility:") &&
        sjssp_schedule_makespan(schedule) < 0.95 * sjssp_result_makespan_quantile(result, 0.01))
        puts(
            "Note        this timetable overlaps operations and cannot be kept; raise the penalty\n"
            "            above makespan_weight x the longest mean duration");
}

static void note_thin_tail(const sjssp_objective *objective, const sjssp_result *result)
{
    double beyond =
        (1 - sjssp_objective_number(objective, "level")) * (double)sjssp_result_scenarios(result);
    if (beyond < 10 && !sjssp_result_is_exact(result))
        puts("Note        fewer than 10 scenarios lie beyond this level, too few to trust the "
             "value;\n"
             "            lower the level, or raise --scenarios and --time");
}

static void note_few_scenarios(int64_t count, bool exact)
{
    if (count < 64 && !exact)
        printf("Note        the figures rest on only %d scenario%s; raise --time or --scenarios\n",
               (int)count, plural(count));
}

/* A machine with no work may be misspelt, and then its downtime and setups have no effect. */
static void note_idle_machine(const sjssp_instance *instance)
{
    int32_t machines = sjssp_instance_machine_count(instance), idle = 0;
    bool *named = calloc((size_t)machines, sizeof *named);
    if (!named)
        return;
    for (int32_t mode = 0, machine; (machine = sjssp_instance_mode_machine(instance, mode)) >= 0;
         mode++)
        named[machine] = true;
    while (idle < machines && named[idle])
        idle++;
    free(named);
    if (idle == machines)
        return;
    fputs("Note        no operation names the machine \"", stdout);
    print_name(sjssp_instance_machine_name(instance, idle));
    puts("\"");
}

void print_notes(const sjssp_schedule *schedule, const sjssp_objective *objective,
                 const sjssp_result *result)
{
    const sjssp_instance *instance = sjssp_schedule_instance(schedule);
    note_idle_measures(instance, sjssp_objective_spec(objective));
    note_optional_orders(instance, objective);
    note_no_overruns(instance, objective);
    note_overlaps(schedule, objective, result);
    note_thin_tail(objective, result);
    note_few_scenarios(sjssp_result_scenarios(result), sjssp_result_is_exact(result) == 1);
    note_idle_machine(instance);
    for (int32_t i = 0; sjssp_result_note(result, i); i++)
        printf("Note        %s\n", sjssp_result_note(result, i));
}

void print_plan_notes(const sjssp_schedule *schedule, const run *r)
{
    const char *measure = sjssp_objective_choice(r->objective, "measure");
    bool makespan = measure
                        ? strcmp(measure, "makespan") == 0
                        : !is_sum(r->objective) && !minds_dates(sjssp_objective_spec(r->objective));
    if (r->args.command->id == SOLVE && makespan &&
        has_due_dates(sjssp_schedule_instance(schedule)))
        puts("Note        this minimises the makespan, and ignores the due dates;\n"
             "            to meet those, use 'sjssp plan'");
}

void print_replan_notes(const run *r)
{
    const char *recorded = sjssp_schedule_objective(r->schedule);
    if (!r->args.value[FLAG_OBJECTIVE] && !(recorded && *recorded))
        puts("Note        the old plan names no objective, so this is for the expected makespan;\n"
             "            for another, give --objective");
}

void print_policy_notes(const sjssp_policy *policy)
{
    note_idle_measures(sjssp_policy_instance(policy), sjssp_policy_objective(policy));
    note_few_scenarios(sjssp_policy_scenarios(policy), sjssp_policy_is_exact(policy) == 1);
    note_idle_machine(sjssp_policy_instance(policy));
    for (int32_t job = 0; job < sjssp_instance_job_count(sjssp_policy_instance(policy)); job++) {
        if (sjssp_instance_sd(sjssp_policy_instance(policy), SJSSP_JOB_DURATION_FACTOR, job) > 0) {
            puts("Note        the cost and the bound take the steps of a job to vary "
                 "independently,\n"
                 "            in spite of its duration_factor; 'sjssp plan' does not");
            break;
        }
    }
}
