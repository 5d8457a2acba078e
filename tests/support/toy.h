/*
 * Tiny random shops, and a plain reading of the manual to score them by brute force. It shares no
 * code with the library. All times are whole numbers, and work advances one time unit at a time.
 */
#ifndef TEST_TOY_H
#define TEST_TOY_H

#include "support/check.h"

enum {
    TOY_JOBS = 3,
    TOY_STEPS = 3,
    TOY_OPS = 9,
    TOY_MACHINES = 3,
    TOY_DICE = 3,
    TOY_OUTCOMES = 18,
    TOY_PENALTY = 3 /* of every postponement */
};

/* What a shop may have beyond releases, due dates and weights. */
enum { TOY_WAITS = 1, TOY_DOWNTIME = 2, TOY_CHOICE = 4, TOY_OPTIONAL = 8, TOY_ALL = 15 };

/* Die 0 is a shared variable, die 1 picks a joint scenario, and die 2 has one independent use,
 * which may be to decide whether an order comes. */
typedef struct toy_quantity {
    int die; /* -1 for a fixed number */
    double value[3];
} toy_quantity;

typedef struct toy_operation {
    int mode_count, machine[2], family, lag;
    toy_quantity duration[2];
} toy_operation;

typedef struct toy_job {
    toy_quantity release, due, weight;
    bool has_due, optional;
    int after; /* -1 for none */
    double earliness_weight, desired_start;
    double protection[2]; /* its own alpha and beta, unless beta is 0 */
} toy_job;

typedef struct toy_machine {
    int count, down[2][2], setup[3][2]; /* setup[from + 1][to] */
    double protection[2];               /* likewise its lambda and gamma */
} toy_machine;

/* An operation that has begun. Its duration is then a fixed number, so its end is known. */
typedef struct toy_report {
    int op, mode, unit;
    double start, end;
} toy_report;

typedef struct toy {
    toy_job job[TOY_JOBS];
    toy_operation op[TOY_OPS];
    toy_machine machine[TOY_MACHINES];
    int now, report_count;      /* both 0 for no progress */
    toy_report report[TOY_OPS]; /* in the order that they began */
} toy;

typedef struct toy_plan {
    int32_t order[TOY_OPS], mode[TOY_OPS], unit[TOY_OPS];
    double held[TOY_OPS]; /* by operation: it starts no sooner */
} toy_plan;

toy toy_random(uint64_t seed, int features);
/* Take choices away until there are at most so many ways to assign the operations to units. */
void toy_narrow(toy *shop, int most);
sjssp_instance *toy_instance(const toy *shop);

/* `done` counts each job's operations that are placed. */
bool toy_can_go_next(const toy *shop, const int *done, int job);
toy_plan toy_random_plan(const toy *shop, uint64_t seed);
sjssp_schedule *toy_schedule(const toy *shop, const sjssp_instance *instance, const toy_plan *plan);
toy_plan toy_plan_of(const toy *shop, const sjssp_schedule *schedule);

/* Let a plan run until `now`, with the durations of an outcome, and report what has begun. */
void toy_advance(toy *shop, const toy_plan *plan, int outcome, int now);
const toy_report *toy_report_on(const toy *shop, int op);

typedef struct toy_times {
    double chance, start[TOY_OPS], end[TOY_OPS], makespan;
    double duration[TOY_OPS], setup[TOY_OPS];
    int machine[TOY_OPS]; /* counted from 1; 0 for work that is not done, or has begun */
    bool late[TOY_JOBS], absent[TOY_JOBS];
} toy_times;

/*
 * In an outcome, or for -1 on the means. `stretched` is an operation made a little longer, or -1.
 */
toy_times toy_run(const toy *shop, const toy_plan *plan, int outcome, int stretched);

/* When work can next begin on a machine; when it ends; and how much fits between two times. */
double toy_opening(const toy_machine *machine, double time);
double toy_work(const toy_machine *machine, double time, double length);
double toy_worked(const toy_machine *machine, double from, double to);

/*
 * A quantity in an outcome, or for -1 its mean; an outcome's chance; and a run's measure. That may
 * be a weighted sum, and may have "energy": work times its machine's number from 1, doubled if it
 * starts at an odd time, plus the setups.
 */
double toy_draw(toy_quantity q, int outcome);
double toy_chance(int outcome);
double toy_measure(const toy *shop, const toy_times *t, int outcome, const char *name);

/* How many values a quantity has, and its chance of one above a limit. */
int toy_sides(toy_quantity q);
double toy_chance_above(toy_quantity q, double limit);

typedef struct toy_objective {
    const char *name, *measure;
    double parameter; /* such as the level or the deadline */
    char spec[200];
    /* Null for a risk of a measure. For utility, the value with the best starts. */
    double (*value)(const toy *shop, const toy_plan *plan, const struct toy_objective *objective);
    const sjssp_callbacks *callbacks;                                /* or null */
    sjssp_objective *(*make)(const struct toy_objective *objective); /* or null */
    const double *cutoff; /* or null; `value` may return it in place of anything higher */
} toy_objective;

/* Lists of objectives, false past the last. Deadlines are ones that `plan` may miss. */
typedef bool toy_list(int index, const toy *shop, const toy_plan *plan, toy_objective *out);
/* Each risk of five measures; the papers' formulas; callbacks; and all of those. */
toy_list toy_objective_at, toy_formula_at, toy_custom_at, toy_single_at;
/* The other measures, variances and weighted sums; and all there are. */
toy_list toy_composed_at, toy_any_at;

/* Whether a solver may hold a job of this shop back. */
bool toy_may_hold(const toy *shop, const toy_objective *objective);

sjssp_objective *toy_handle(const toy_objective *objective);
/* Whether the library takes the objective for a shop with these features. */
bool toy_honours(const toy_objective *objective, int features);

/* Values times this are costs. */
static inline double toy_sign(const toy_objective *objective)
{
    return objective->name[0] == 's' ? -1 : 1;
}

double toy_value(const toy *shop, const toy_plan *plan, const toy_objective *objective);
double toy_utility(const toy *shop, const toy_plan *plan, const toy_objective *objective,
                   const double *start);
/* The mean and variance of a job's tardiness in a closed form, by quadrature. */
void toy_tardiness_moments(const char *model, double done, double due, double spread,
                           double moments[2]);

/* A plan for each set of machine orders, on first machines and units. There are up to 1680. */
int toy_all_orders(const toy *shop, toy_plan *plans);
/*
 * Every `stride`-th objective of a list that the shop can take, under every solver: each must reach
 * the optimum and claim nothing false, and the exact one must prove it.
 */
void toy_check_solvers(const toy *shop, int features, uint64_t seed, toy_list *list, int stride);

/* The solvers, of which the last is the exact one; and a solve that is long enough for a tiny shop.
 */
enum { TOY_SOLVERS = 6 };
extern const char *const toy_solvers[TOY_SOLVERS];
sjssp_result *toy_solve(const sjssp_instance *shop, const sjssp_objective *objective, int solver);

/* Over all orders, machines and units, with nothing held back. */
double toy_optimum(const toy *shop, const toy_objective *objective);

#endif
