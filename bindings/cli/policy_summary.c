/* A policy for a person to read. */
#include "cli.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 8, STRIP = 40 };

static void print_cost(const sjssp_policy *policy, double cost)
{
    double error = sjssp_policy_standard_error(policy);
    if (error > 0 && cost < 1e15)
        printf("%.*f", decimals_for_error(error), cost);
    else
        printf("%.*g", cost < 1e5 || cost >= 1e15 ? 6 : (int)(1 + log10(cost)), cost);
}

static void print_expected_cost(const sjssp_policy *policy)
{
    long long scenarios = sjssp_policy_scenarios(policy);
    printf("Objective   %s\nCost        ", sjssp_policy_objective(policy));
    print_cost(policy, sjssp_policy_expected_cost(policy));
    if (sjssp_policy_is_exact(policy)) {
        printf(" (exact, over %lld outcome%s)\n", scenarios, plural(scenarios));
        return;
    }
    fputs(" (95% between ", stdout);
    print_cost(policy, sjssp_policy_cost_low(policy));
    fputs(" and ", stdout);
    print_cost(policy, sjssp_policy_cost_high(policy));
    printf("; %lld fresh scenarios)\n", scenarios);
}

/* Only with a cost of earliness can it pay to start within a period. */
static bool has_earliness(const sjssp_policy *policy)
{
    const sjssp_instance *instance = sjssp_policy_instance(policy);
    bool any = false;
    for (int32_t job = 0; job < sjssp_instance_job_count(instance); job++)
        any |= sjssp_instance_mean(instance, SJSSP_JOB_EARLINESS_WEIGHT, job) > 0 &&
               sjssp_instance_mean(instance, SJSSP_JOB_DESIRED_START, job) >
                   sjssp_policy_horizon_start(policy);
    return any && strstr(sjssp_policy_objective(policy), "earliness");
}

static void print_bound(const sjssp_policy *policy)
{
    double gap = sjssp_policy_gap(policy);
    fputs("Bound       ", stdout);
    print_cost(policy, sjssp_policy_bound(policy));
    if (sjssp_policy_is_rounded(policy))
        printf(" for the model with its times rounded to periods of %g",
               sjssp_policy_period(policy));
    else if (has_earliness(policy))
        printf(" for policies that start work in steps of %g", sjssp_policy_period(policy));
    if (sjssp_policy_is_rounded(policy) &&
        sjssp_policy_bound(policy) > 1.01 * sjssp_policy_cost_high(policy))
        fputs("; above the cost, so try a shorter --period", stdout);
    else if (gap > 1)
        fputs("; under half the cost, so it says little", stdout);
    else if (gap > 0)
        printf("; the gap is %.*f%%", gap < 0.01 ? 2 : 1, 100 * gap);
    putchar('\n');
}

static void print_gain(const sjssp_policy *policy)
{
    double on_means = sjssp_policy_mean_method_cost(policy);
    double gain = on_means - sjssp_policy_expected_cost(policy);
    if (isnan(on_means))
        return;
    fputs("Gain        ", stdout);
    if (gain > 1e-9 * on_means + 2 * sjssp_policy_gain_standard_error(policy))
        printf("%.*f%%", gain < 0.01 * on_means ? 2 : 1, 100 * gain / on_means);
    else
        fputs(gain > 1e-9 * on_means ? "too little to tell from noise," : "none", stdout);
    fputs(" over the policy made on means, which costs ", stdout);
    print_cost(policy, on_means);
    putchar('\n');
}

static double notable_price(const void *policy, int32_t machine)
{
    double total = sjssp_policy_total_price(policy, machine);
    return total > 1e-3 * sjssp_policy_expected_cost(policy) ? total : NAN;
}

/* The mean price in one of the strip's columns. */
static double column_price(const sjssp_policy *policy, int32_t machine, int column, int columns)
{
    double period = sjssp_policy_period(policy), sum = 0;
    int64_t periods = llround(sjssp_policy_horizon(policy) / period);
    int64_t from = periods * column / columns, to = periods * (column + 1) / columns;
    for (int64_t t = from; t < to; t++)
        sum += sjssp_policy_price(policy, machine,
                                  sjssp_policy_horizon_start(policy) + ((double)t + 0.5) * period);
    return sum / (double)(to - from);
}

static void print_prices(const sjssp_policy *policy)
{
    const sjssp_instance *instance = sjssp_policy_instance(policy);
    int32_t machines[MOST_ROWS];
    int32_t count = top_indices(policy, sjssp_instance_machine_count(instance), notable_price,
                                MOST_ROWS, machines);
    if (count == 0)
        return;
    double origin = sjssp_policy_horizon_start(policy), horizon = sjssp_policy_horizon(policy),
           peak = 0;
    int columns = (int)fmin(STRIP, round(horizon / sjssp_policy_period(policy)));
    for (int32_t i = 0; i < count; i++)
        for (int column = 0; column < columns; column++)
            peak = fmax(peak, column_price(policy, machines[i], column, columns));
    int width =
        name_width((int)strlen("Machine"), instance, sjssp_instance_machine_name, machines, count);
    printf("\nWhere capacity is short\n%-*s %12s  price from time %g to %g (9 is %.*f)\n", width,
           "Machine", "total price", origin, origin + horizon, decimals_for(peak), peak);
    for (int32_t i = 0; i < count; i++) {
        print_padded(sjssp_instance_machine_name(instance, machines[i]), width);
        printf(" %12.*f  ", decimals_for(notable_price(policy, machines[0])),
               notable_price(policy, machines[i]));
        for (int column = 0; column < columns; column++)
            putchar(".123456789"[lround(9 * column_price(policy, machines[i], column, columns) /
                                        peak)]);
        putchar('\n');
    }
}

static double lateness_risk(const void *policy, int32_t job)
{
    double risk = 1 - sjssp_policy_job_on_time(policy, job);
    return risk > 0 ? risk : NAN;
}

static void print_jobs(const sjssp_policy *policy)
{
    const sjssp_instance *instance = sjssp_policy_instance(policy);
    int32_t jobs[MOST_ROWS], all = sjssp_instance_job_count(instance), at_risk = 0;
    int32_t count = top_indices(policy, all, lateness_risk, MOST_ROWS, jobs);
    if (count == 0)
        return;
    int width = name_width((int)strlen("Machine"), instance, sjssp_instance_job_name, jobs, count);
    printf("\n%-*s %12s %10s\n", width, "Job", "due", "on time");
    for (int32_t i = 0; i < count; i++) {
        print_padded(sjssp_instance_job_name(instance, jobs[i]), width);
        printf(" %12.10g ",
               round(1e3 * sjssp_instance_mean(instance, SJSSP_JOB_DUE, jobs[i])) / 1e3);
        print_chance(sjssp_policy_job_on_time(policy, jobs[i]), sjssp_policy_is_exact(policy), 10);
        putchar('\n');
    }
    for (int32_t job = 0; job < all; job++)
        at_risk += !isnan(lateness_risk(policy, job));
    if (at_risk > count)
        printf("and %d more job%s that may be late\n", at_risk - count, plural(at_risk - count));
}

void print_policy(const char *title, const sjssp_policy *policy, bool searched)
{
    print_heading(title, sjssp_policy_instance(policy));
    print_expected_cost(policy);
    if (searched || sjssp_policy_bound(policy) > 0)
        print_bound(policy);
    print_gain(policy);
    long long periods = llround(sjssp_policy_horizon(policy) / sjssp_policy_period(policy));
    if (searched)
        printf("Search      %s after %.2f s, on %lld period%s of %g\n",
               stop_text(sjssp_policy_stop_reason(policy)), sjssp_policy_elapsed(policy), periods,
               plural(periods), sjssp_policy_period(policy));
    print_policy_notes(policy);
    if (searched)
        print_prices(policy);
    print_jobs(policy);
}
