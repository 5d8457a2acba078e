/* The proof over critical paths, from a poor plan, against PERT worked out for all orders. */
#include "exact/critical_paths.h"
#include "exact/proof.h"
#include "model/schedule.h"
#include "random/rng.h"

#include "support/check.h"

enum { JOBS = 6, MACHINES = 3, SEEDS = 160 };

typedef struct path {
    double length, variance;
} path;

typedef struct shop {
    int jobs, machines, machine[JOBS][MACHINES], order[MACHINES][JOBS];
    path work[JOBS][MACHINES];
    double release[JOBS], lag[JOBS][MACHINES];
} shop;

/* Short whole times tie often, and the others have no grain at all. */
static shop random_shop(uint64_t seed)
{
    sj_rng rng = {seed};
    shop s = {seed % 16 == 7 ? 6 : 4 + (int)seed % 2, 3 - (int)seed % 2};
    bool waits = seed % 5 < 2;
    for (int j = 0; j < s.jobs; j++) {
        s.release[j] = waits * sj_rng_below(&rng, 6);
        for (int k = 0; k < s.machines; k++) {
            int other = (int)sj_rng_below(&rng, k + 1);
            s.machine[j][k] = s.machine[j][other];
            s.machine[j][other] = k;
            double mean = 1 + sj_rng_below(&rng, seed % 3 == 0 ? 5 : 90) +
                          (seed % 3 == 2) * sj_rng_unit(&rng);
            s.work[j][k] =
                (path){mean, mean * mean * 0.1 * sj_rng_unit(&rng) * (sj_rng_below(&rng, 8) > 0)};
            s.lag[j][k] = waits * (k + 1 < s.machines) * sj_rng_below(&rng, 4);
            s.order[k][j] = j;
        }
    }
    return s;
}

static sjssp_instance *instance_of(const shop *s)
{
    sjssp_instance *made;
    OK(sjssp_instance_new(NULL, &made, &last));
    for (int32_t j = 0, op; j < s->jobs; j++) {
        OK(sjssp_instance_add_job(made, (char[]){(char)('a' + j), 0}, NULL, &last));
        OK(sjssp_instance_set_number(made, SJSSP_JOB_RELEASE, j, s->release[j], &last));
        for (int k = 0; k < s->machines; k++) {
            double gamma[] = {s->work[j][k].length, sqrt(s->work[j][k].variance)};
            OK(sjssp_instance_add_operation(made, j, (char[]){(char)('A' + s->machine[j][k]), 0},
                                            gamma[0], &op, &last));
            OK(sjssp_instance_set_number(made, SJSSP_OPERATION_LAG, op, s->lag[j][k], &last));
            if (gamma[1] > 0)
                OK(sjssp_instance_set_distribution(made, SJSSP_OPERATION_DURATION, op, "gamma",
                                                   gamma, 2, &last));
        }
    }
    OK(sjssp_instance_finish(made, &last));
    return made;
}

static path longer(path a, path b)
{
    return fabs(a.length - b.length) < 1e-9 ? (a.variance > b.variance ? a : b)
           : a.length > b.length            ? a
                                            : b;
}

/* Its length is infinite if the orders form a cycle. */
static path critical_path(const shop *s)
{
    path job[JOBS], machine[MACHINES] = {{0}}, longest = {0};
    int step[JOBS] = {0}, place[MACHINES] = {0}, left = s->jobs * s->machines;
    for (int j = 0; j < s->jobs; j++)
        job[j] = (path){s->release[j]};
    for (int m = 0, idle = 0; left > 0 && idle < s->machines; m = (m + 1) % s->machines, idle++) {
        for (; place[m] < s->jobs; left--, idle = 0) {
            int j = s->order[m][place[m]];
            if (s->machine[j][step[j]] != m)
                break;
            path start = longer(job[j], machine[m]), work = s->work[j][step[j]];
            machine[m] = job[j] =
                (path){start.length + work.length, start.variance + work.variance};
            longest = longer(longest, job[j]);
            job[j].length += s->lag[j][step[j]++];
            place[m]++;
        }
    }
    return left > 0 ? (path){INFINITY} : longest;
}

static void swap(int *a, int *b)
{
    int kept = *a;
    *a = *b;
    *b = kept;
}

/* The next permutation; or false, and the first. */
static bool permute(int *order, int count)
{
    int pivot = count - 2, larger = count - 1;
    while (pivot >= 0 && order[pivot] > order[pivot + 1])
        pivot--;
    while (pivot >= 0 && order[larger] < order[pivot])
        larger--;
    if (pivot >= 0)
        swap(order + pivot, order + larger);
    for (int a = pivot + 1, b = count - 1; a < b; a++, b--)
        swap(order + a, order + b);
    return pivot >= 0;
}

static bool next_orders(shop *s)
{
    for (int m = 0; m < s->machines; m++)
        if (permute(s->order[m], s->jobs))
            return true;
    return false;
}

static double best_chance(shop *s, double deadline)
{
    double best = -INFINITY;
    do {
        path p = critical_path(s);
        best = fmax(best, (deadline - p.length) / sqrt(p.variance + 1e-300));
    } while (next_orders(s));
    return erfc(-best / sqrt(2)) / 2;
}

static void prove(const sjssp_instance *instance, double deadline, int threads, double chance)
{
    char text[96];
    sjssp_objective *objective;
    sjssp_schedule *by_job;
    sjssp_result *none = NULL;
    int32_t order[JOBS * MACHINES];
    for (int32_t op = 0; op < COUNT(order); op++)
        order[op] = op;
    snprintf(text, sizeof text, "threads=%d", threads);
    sjssp_config *config = config_from(text);
    snprintf(text, sizeof text, "service-level:model=pert,deadline=%.17g", deadline);
    OK(sjssp_objective_new(text, &objective, &last));
    OK(sjssp_schedule_new(instance, order, NULL, NULL, instance->operations.count, &by_job, &last));
    for (int64_t limit = 30, done = 0; !done; limit *= 8) {
        sj_call call;
        OK(sj_call_begin(&call, instance, objective, config, INFINITY, &last));
        assert_true(sj_path_search_suits(&call.problem));
        sj_plan best = sj_problem_plan(&call.problem, &call.memory);
        sj_plan_copy(&best, &by_job->plan);
        sj_proof proof = {&best, 1, sj_budget_begin(&call, 0, INFINITY, limit)};
        OK(sj_proof_run(&proof, &call, &last));
        done = proof.optimal;
        EXPECT(-proof.bound >= chance - 1e-8 && (!done || -proof.bound <= chance + 1e-8),
               "%s: the bound is %.9g, and the optimum %.9g", text, -proof.bound, chance);
        OK(sj_call_end(&call, SJSSP_OK, &none, &last));
    }
    sjssp_schedule_free(by_job);
    sjssp_objective_free(objective);
    sjssp_config_free(config);
}

TEST(it_proves_the_optimum_and_no_bound_on_the_way_passes_it)
{
    for (uint64_t seed = 0; seed < SEEDS; seed += 3 * STRIDE - 2) {
        shop s = random_shop(seed);
        sjssp_instance *instance = instance_of(&s);
        double shortest = INFINITY;
        do
            shortest = fmin(shortest, critical_path(&s).length);
        while (next_orders(&s));
        double deadline = shortest * (1.02 + 0.05 * (double)(seed % 7)) + 0.001;
        prove(instance, deadline, 1 + (int)(seed / 2 % 3), best_chance(&s, deadline));
        sjssp_instance_free(instance);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RUN(it_proves_the_optimum_and_no_bound_on_the_way_passes_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
