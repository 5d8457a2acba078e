#include "solve/portfolio.h"

#include "dispatch/simulation.h"
#include "objective/measure_sum.h"
#include "timing/cut.h"

/* Properties of a whole problem, which go on from those of its measure in objective/problem.h. */
enum {
    HINGE_SUM = SJ_LAST_PROPERTY << 1, /* SJ_COMPLETION or SJ_TARDINESS */
    JOB_SUM = SJ_LAST_PROPERTY << 2,   /* some of the cost is one of those, or SJ_LATE_JOBS */
    ON_FIXED_TIMES = SJ_LAST_PROPERTY
                     << 3, /* the value follows the measure on one table of times */
    UNCERTAIN = SJ_LAST_PROPERTY << 4,
    FORMULA = SJ_LAST_PROPERTY << 5,
    CHOOSES_STARTS = SJ_LAST_PROPERTY << 6,
    CHANGE_COST = SJ_LAST_PROPERTY << 7,
    VARIANCE = SJ_LAST_PROPERTY << 8,  /* a scenario's cost depends on the others */
    NO_WINDOW = SJ_LAST_PROPERTY << 9, /* a method that needs one sees only the mean */
    SMALL = SJ_LAST_PROPERTY << 10,    /* see SJ_SMALL_SHOP */
    HOLDS_BACK = SJ_LAST_PROPERTY << 11,
};

/* The solvers that name a kind of method. All others may use any entry that has AUTO. */
enum { AUTO = 1, TABU = 2, ANNEAL = 4 };

typedef struct entry {
    sj_strategy strategy;
    uint32_t solvers;
    uint32_t takes; /* the features of a shop that its methods can search */
    /* With these features, or these properties, a general method polishes each episode's plan. */
    uint32_t polished_with, polished_for;
    uint32_t needs, refuses;                 /* properties */
    bool (*fits)(const sj_problem *problem); /* optional */
} entry;

static bool job_paths_fit(const sj_problem *problem)
{
    return sj_job_paths_fit(problem->instance, &problem->relaxed);
}

/* A step of job tabu takes operations times jobs, while a sweep offers all moves in about that. */
static bool job_paths_are_cheap(const sj_problem *problem)
{
    const sjssp_instance *instance = problem->instance;
    return (double)instance->operations.count * instance->jobs.count <= SJ_JOB_TABU_CELLS &&
           job_paths_fit(problem);
}

static bool has_many_jobs(const sj_problem *problem)
{
    return problem->instance->jobs.count >= SJ_MANY_JOBS;
}

static bool cut_fits(const sj_problem *problem)
{
    return sj_has(problem->instance, SJ_RESOURCES) && problem->pins->count == 0 &&
           sj_cut_fits(problem->instance);
}

/* What the methods that work in working time take. */
enum {
    TIMED =
        SJ_ARC_FEATURES | SJ_SETUPS | SJ_BREAKS | SJ_CHOICES | SJ_PROGRESS | SJ_COMPILED_FEATURES
};

/* The first entry that suits a problem is used. The last ones suit any. */
static const entry PORTFOLIO[] = {
    /* It estimates a block's moves in constant time each, and times a slice of a large shop. */
    {{{&sj_block_tabu}, .fresh_members = true, .propagates = true},
     AUTO | TABU,
     .takes = SJ_OPTIONAL_ORDERS | SJ_PROGRESS | SJ_COMPILED_FEATURES,
     .needs = SJ_MAKESPAN | ON_FIXED_TIMES,
     .refuses = CHANGE_COST},
    {{{&sj_insertion_tabu}, .polish_length = 1, .fresh_members = true},
     AUTO | TABU,
     .takes = TIMED | SJ_OPTIONAL_ORDERS,
     .polished_with = SJ_SETUPS,
     .polished_for = CHANGE_COST,
     .needs = SJ_MAKESPAN | ON_FIXED_TIMES},
    {{{&sj_insertion_anneal}},
     AUTO | ANNEAL,
     .takes =
         SJ_ARC_FEATURES | SJ_CHOICES | SJ_OPTIONAL_ORDERS | SJ_COMPILED_FEATURES | SJ_RESOURCES,
     .needs = SJ_MAKESPAN | ON_FIXED_TIMES,
     .refuses = CHANGE_COST,
     cut_fits},
    {{{&sj_sweep_anneal}, .polish_length = 1, .breadth = SJ_SWEEP_BREADTH},
     AUTO | ANNEAL,
     .takes = TIMED,
     .polished_for = CHANGE_COST | NO_WINDOW,
     .needs = SJ_MAKESPAN | UNCERTAIN},
    /* A sum over jobs depends mostly on their order, which crossover changes best. */
    {{{&sj_job_tabu}, .polish_length = 1, .crossover = true, .long_surrogate = true},
     AUTO,
     .takes = (TIMED & ~SJ_CHOICES) | SJ_OPTIONAL_ORDERS,
     .polished_with = SJ_SETUPS | SJ_BREAKS,
     .polished_for = CHANGE_COST,
     .needs = HINGE_SUM | ON_FIXED_TIMES,
     .fits = job_paths_are_cheap},
    /* It keeps each operation on its unit, and leaves the choice of units to the polish. */
    {{{&sj_job_tabu}, .polish_length = 1},
     TABU,
     .takes = TIMED | SJ_OPTIONAL_ORDERS,
     .polished_with = SJ_SETUPS | SJ_BREAKS | SJ_CHOICES,
     .polished_for = CHANGE_COST,
     .needs = HINGE_SUM | ON_FIXED_TIMES,
     .fits = job_paths_fit},
    /* Its scores are only estimates, so exact moves follow wherever they are cheap. */
    {{{&sj_gradient_anneal}, .polish_length = SJ_GRADIENT_POLISH, .crossover = true},
     AUTO | ANNEAL,
     .takes = TIMED,
     .polished_for = CHANGE_COST | VARIANCE | NO_WINDOW | SMALL,
     .needs = JOB_SUM | SJ_PRICED | UNCERTAIN},
    /* The gradient may follow only a part of a sum, and exact moves see to the whole. */
    {{{&sj_gradient_anneal}, .polish_length = 1, .crossover = true},
     AUTO,
     .takes = TIMED | SJ_OPTIONAL_ORDERS,
     .polished_for = ON_FIXED_TIMES,
     .needs = JOB_SUM | ON_FIXED_TIMES},
    {{{&sj_gradient_anneal}, .polish_length = 1, .crossover = true},
     AUTO,
     .takes = TIMED,
     .polished_for = UNCERTAIN,
     .needs = JOB_SUM | UNCERTAIN,
     .refuses = CHOOSES_STARTS},
    /* Priorities win where jobs are many or queues long, and single moves elsewhere. */
    {{{&sj_job_priorities, &sj_anneal, &sj_anneal}, .polish_length = SJ_PRIORITY_POLISH},
     AUTO,
     .takes = SJ_SIMULATED,
     .needs = FORMULA,
     .refuses = SJ_MAKESPAN | CHOOSES_STARTS | HOLDS_BACK | CHANGE_COST,
     has_many_jobs},
    {{{&sj_anneal, &sj_tabu}}, AUTO, .takes = SJ_PASS_FEATURES, .refuses = CHOOSES_STARTS},
    {{{&sj_anneal}}, AUTO | ANNEAL, .takes = SJ_PASS_FEATURES},
    {{{&sj_tabu}}, TABU, .takes = SJ_PASS_FEATURES},
};

static uint32_t properties_of(const sj_problem *problem)
{
    sj_prices prices = sj_prices_of(problem->measure);
    bool hinges = sj_problem_has(problem, SJ_COMPLETION | SJ_TARDINESS);
    return problem->measure->properties | (hinges ? HINGE_SUM : 0) |
           (prices.completion + prices.tardiness + prices.late > 0 ? JOB_SUM : 0) |
           (problem->follows_measure ? ON_FIXED_TIMES : 0) |
           (sj_problem_uncertain(problem) ? UNCERTAIN : 0) | (problem->formula ? FORMULA : 0) |
           (problem->planner ? CHOOSES_STARTS : 0) |
           (problem->holdables.count > 0 ? HOLDS_BACK : 0) | (problem->baseline ? CHANGE_COST : 0) |
           (problem->measure->gather ? VARIANCE : 0) |
           (problem->risk && !problem->risk->window ? NO_WINDOW : 0) |
           (problem->instance->operations.count <= SJ_SMALL_SHOP ? SMALL : 0);
}

static bool suits(const entry *e, uint32_t solver, const sj_problem *problem)
{
    return (e->solvers & solver) && sj_has_only(problem->instance, e->takes) &&
           (properties_of(problem) & (e->needs | e->refuses)) == e->needs &&
           (!e->fits || e->fits(problem));
}

/* For an entry whose first method times plans in its own way. */
static void choose_polish(const entry *e, const sj_problem *problem, const sj_method *general,
                          sj_strategy *strategy)
{
    const sjssp_instance *instance = problem->instance;
    bool sampled = sj_problem_uncertain(problem);
    int64_t exact_work = (int64_t)instance->variates.outcomes * instance->operations.count;
    strategy->estimates = !instance->working.exact && !(e->takes & SJ_RESOURCES);
    /*
     * Noise blurs a calendar's details, so only on fixed times does it pay to fit a plan to them.
     */
    bool needed = (strategy->estimates && !sampled) || sj_has(instance, e->polished_with) ||
                  (properties_of(problem) & e->polished_for);
    /* A pool is a sample, and even a brief polish sees the exact value. */
    bool brief = sampled && exact_work > 0 && exact_work <= SJ_EXACT_POLISH_WORK;
    strategy->methods[SJ_POLISH] = needed || brief ? general : NULL;
    strategy->polish_length = needed ? strategy->polish_length : 0;
}

sj_strategy sj_portfolio_pick(sj_solver solver, const sj_problem *problem)
{
    uint32_t kind = solver == SJ_TABU ? TABU : solver == SJ_ANNEAL ? ANNEAL : AUTO;
    const entry *e = PORTFOLIO;
    while (!suits(e, kind, problem))
        e++;
    sj_strategy strategy = e->strategy;
    strategy.crossover |= solver == SJ_GENETIC;
    strategy.fresh_members &= !problem->baseline;
    if (kind != AUTO)
        strategy.crossover = strategy.propagates = strategy.long_surrogate = false;
    if (e->needs & (ON_FIXED_TIMES | UNCERTAIN))
        choose_polish(e, problem, kind == TABU ? &sj_tabu : &sj_anneal, &strategy);
    return strategy;
}
