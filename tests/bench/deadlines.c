/* How long calls on large shops run past their time limits, and past a cancellation. */
#include "bench.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef enum call_kind { SOLVE, EVALUATE, REPLAN, POLICY } call_kind;

typedef struct trial {
    large_shop shop;
    call_kind call;
    const char *solver, *objective;
} trial;

static const trial trials[] = {
    {SHOP_PLAIN, SOLVE, "auto", "expected"},
    {SHOP_PLAIN, SOLVE, "dispatch", "expected"},
    {SHOP_PLAIN, SOLVE, "tabu", "expected"},
    {SHOP_PLAIN, SOLVE, "anneal", "quantile"},
    {SHOP_PLAIN, SOLVE, "genetic", "cvar:measure=tardiness"},
    {SHOP_PLAIN, SOLVE, "exact", "nominal"},
    {SHOP_PLAIN, SOLVE, "auto", "tardiness:theta=1"},
    {SHOP_PLAIN, SOLVE, "auto", "service-level:deadline=60000,model=pert"},
    {SHOP_PLAIN, SOLVE, "auto", "worst-case:gamma=10"},
    {SHOP_PLAIN, SOLVE, "auto", "chance"},
    {SHOP_PLAIN, SOLVE, "auto", "utility"},
    {SHOP_PLAIN, EVALUATE, NULL, "expected"},
    {SHOP_PLAIN, REPLAN, "auto", "expected"},
    {SHOP_MANY_JOBS, SOLVE, "auto", "expected"},
    {SHOP_MANY_JOBS, SOLVE, "auto", "expected:measure=tardiness"},
    {SHOP_GAMMA, SOLVE, "auto", "expected"},
    {SHOP_GAMMA, SOLVE, "auto", "chance"},
    {SHOP_GAMMA, EVALUATE, NULL, "expected"},
    {SHOP_RICH, SOLVE, "auto", "expected"},
    {SHOP_RICH, SOLVE, "auto", "expected:measure=tardiness"},
    {SHOP_RICH, REPLAN, "auto", "expected"},
    {SHOP_PLAIN, POLICY, NULL, "expected:measure=tardiness"},
    {SHOP_RICH, POLICY, NULL, "expected:measure=tardiness"}};

typedef struct alarm {
    sjssp_canceller *canceller;
    double delay, rang;
} alarm;

static void *ring(void *context)
{
    alarm *a = context;
    nanosleep(&(struct timespec){(time_t)a->delay, (long)(1e9 * fmod(a->delay, 1))}, NULL);
    a->rang = bench_now();
    sjssp_canceller_cancel(a->canceller);
    return NULL;
}

typedef struct setting {
    trial what;
    sjssp_instance *shop;
    sjssp_schedule *plan;
} setting;

/* Returns the seconds past the limit, or with a `delay` past the cancellation that comes then. */
static double overrun(const setting *s, double limit, double delay)
{
    sjssp_objective *objective;
    sjssp_config *config = bench_config((bench_run){.solver = s->what.solver, .seconds = limit});
    sjssp_result *result = NULL;
    sjssp_policy *policy = NULL;
    alarm a = {.delay = delay};
    pthread_t ringer;
    bool cancels = delay > 0;
    must(sjssp_objective_new(s->what.objective, &objective, &bench_error));
    must(sjssp_config_set(config, "change_cost", "1", &bench_error));
    must(sjssp_canceller_new(&a.canceller, &bench_error));
    must(sjssp_config_set_canceller(config, a.canceller, &bench_error));
    double began = bench_now();
    if (cancels && pthread_create(&ringer, NULL, ring, &a) != 0)
        exit(2);
    if (s->what.call == POLICY)
        must(sjssp_policy_solve(s->shop, objective, config, &policy, &bench_error));
    else if (s->what.call == SOLVE)
        must(sjssp_solve(s->shop, objective, config, &result, &bench_error));
    else
        must((s->what.call == REPLAN ? sjssp_replan : sjssp_evaluate)(
            s->shop, s->plan, objective, config, &result, &bench_error));
    double ended = bench_now();
    if (cancels)
        pthread_join(ringer, NULL);
    sjssp_result_free(result);
    sjssp_policy_free(policy);
    sjssp_canceller_free(a.canceller);
    sjssp_config_free(config);
    sjssp_objective_free(objective);
    return ended - (cancels ? a.rang : began + limit);
}

static int by_size(const void *left, const void *right)
{
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

static bool run_trial(trial what, int operations, double limit, int moments)
{
    static const char *const calls[] = {"solve", "evaluate", "replan", "policy"};
    setting s = {what, bench_large_shop(what.shop, operations, what.call != POLICY)};
    sjssp_result *first = bench_solve(s.shop, (bench_run){.seconds = 1e-3});
    must(sjssp_result_schedule(first, &s.plan, &bench_error));
    double least = overrun(&s, 1e-9, 0), late = overrun(&s, limit, 0), waits[64];
    bool met = late <= fmax(0.05, 0.05 * limit);
    for (int i = 0; i < moments; i++) { /* spread over the run, and so over its stages */
        double delay = limit * (i + 0.5) / moments;
        waits[i] = fmax(0, overrun(&s, limit, delay));
        met &= waits[i] <= fmax(0.05, 0.05 * delay);
    }
    qsort(waits, (size_t)moments, sizeof *waits, by_size);
    printf("%-9s %-8s %-8s %-26.26s %7.0f %6.0f %7.0f %6.0f  %s\n", bench_shop_names[what.shop],
           calls[what.call], what.solver ? what.solver : "", what.objective, 1e3 * least,
           1e3 * late, 1e3 * waits[moments / 2], 1e3 * waits[moments - 1], verdict(met));
    sjssp_schedule_free(s.plan);
    sjssp_result_free(first);
    sjssp_instance_free(s.shop);
    return met;
}

bool bench_deadlines(const bench_options *options)
{
    int operations = options->size ? (int)strtol(options->size, NULL, 10) : 100000;
    int moments = (int)fmin(OR_DEFAULT(options->seeds, 8), 64);
    double limit = OR_DEFAULT(options->seconds, 2);
    printf("Deadlines: %d operations and a limit of %g s. Milliseconds for the shortest call, past "
           "the limit,\nand past %d cancellations (median, worst). Target: 50 ms or 5%%.\n",
           operations, limit, moments);
    bool met = true;
    for (int i = 0; i < COUNT(trials); i++)
        if (options->instances == 0 || options->instances == i + 1)
            met &= run_trial(trials[i], operations, limit, moments);
    return met;
}
