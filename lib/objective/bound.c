/*
 * The classical machine-based bound on the makespan (Carlier 1982). Each operation takes its
 * shortest mode. Its job then gives it a head and a tail, and a machine needs at least its least
 * head, its work, and its least tail. Resources need at least their work.
 */
#include "objective/bound.h"

#include "model/resource_table.h"

static void run_jobs_alone(const sj_problem *problem, sj_pass *pass)
{
    const sjssp_instance *instance = problem->instance;
    for (int32_t i = 0; i < instance->jobs.count; i++) {
        int32_t job = instance->network.job_order[i];
        sj_range steps = instance->jobs.at[job].operations;
        for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
            pass->start[op] = sj_longest_by_arcs(&instance->network, op, SJ_BEFORE, pass->end,
                                                 problem->relaxed.release[job]);
            pass->end[op] = pass->start[op] + sj_shortest(instance, problem->relaxed.gap, op);
        }
    }
    for (int32_t op = 0; op < instance->operations.count; op++)
        pass->end[op] = pass->start[op] + sj_shortest(instance, problem->relaxed.finish, op);
    sj_pass_sum_up(pass);
}

typedef struct load {
    double head, work, tail;
} load;

static void add_load(load *to, load own)
{
    *to = (load){SJ_MIN(to->head, own.head), to->work + own.work, SJ_MIN(to->tail, own.tail)};
}

/*
 * A flexible plan can pick, in each scenario, the operation whose head or tail turns out least. So
 * the least of their means is no bound.
 */
static bool adapts(const sj_problem *problem)
{
    return problem->flexible && sj_problem_uncertain(problem);
}

/*
 * Where durations are correlated, one draw can also tell it which mode of a later operation is
 * quick.
 */
static bool may_learn(const sjssp_instance *instance)
{
    return instance->modes.count > instance->operations.count &&
           (instance->variables.count > 0 || instance->variates.joint >= 0 ||
            sj_has(instance, SJ_FACTORS | SJ_LOGNORMAL_FACTORS));
}

/* The time for which a mode holds units with a skill, or with -1 any units; at least. */
static double held_for(const sj_problem *problem, int32_t mode, int32_t skill)
{
    sj_needs needs = sj_needs_of(problem->instance, mode);
    double held = 0;
    for (int32_t k = 0; k < needs.count; k++)
        if (isinf(needs.at[k].length) && (skill < 0 || needs.at[k].skill == skill))
            held += problem->relaxed.gap[mode];
    return held;
}

static double least_held(const sj_problem *problem, sj_range modes, int32_t skill)
{
    double least = INFINITY;
    for (int32_t mode = modes.first; mode < sj_range_end(modes) && least > 0; mode++)
        least = fmin(least, held_for(problem, mode, skill));
    return least;
}

/* The units with a skill share the work that is sure to need it throughout. So do all units. */
static double resource_bound(const sj_problem *problem, load *by_skill)
{
    const sjssp_instance *instance = problem->instance;
    const sj_resource_table *table = instance->network.resources;
    double all = 0;
    for (int32_t op = 0; op < instance->operations.count; op++) {
        sj_range modes = instance->operations.at[op].modes;
        if (instance->operations.at[op].state != SJSSP_STATE_PLANNED)
            continue;
        all += least_held(problem, modes, -1);
        sj_needs needs = sj_needs_of(instance, modes.first);
        for (int32_t k = 0; k < needs.count; k++) {
            load *own = &by_skill[needs.at[k].skill];
            own->work += own->tail <= op ? least_held(problem, modes, needs.at[k].skill) : 0;
            own->tail = op + 1; /* so that a second need of the skill is not counted again */
        }
    }
    double bound = all / table->unit_count;
    for (int32_t skill = 0; skill < instance->skill_names.list.count; skill++)
        if (by_skill[skill].work > 0)
            bound = fmax(bound, by_skill[skill].work / sj_qualified_count(table, skill));
    return bound;
}

/* There is a load for each machine, one for the whole shop, and then one for each skill. */
static double makespan_bound(const sj_problem *problem, const sj_pass *pass, load *loads)
{
    const sjssp_instance *instance = problem->instance;
    int32_t machines = instance->machines.count;
    double bound = 0, all_units = 0;
    for (int32_t m = 0; m <= machines; m++)
        loads[m] = (load){INFINITY, 0, INFINITY};
    for (int32_t op = 0; op < instance->operations.count; op++) {
        const sj_operation *operation = &instance->operations.at[op];
        double gap = sj_shortest(instance, problem->relaxed.gap, op);
        load own = {pass->start[op], gap, pass->done[operation->job] - pass->start[op] - gap};
        if (adapts(problem))
            own.head = own.tail = 0;
        bound = SJ_MAX(bound, pass->end[op]);
        if (operation->state >= SJSSP_STATE_FINISHED)
            continue;
        add_load(&loads[machines], own);
        if (operation->modes.count == 1)
            add_load(&loads[instance->modes.at[operation->modes.first].machine], own);
    }
    for (int32_t m = 0; m <= machines; m++) {
        double units = m < machines ? instance->machines.at[m].units.count : all_units;
        all_units += m < machines && instance->machines.at[m].candidates > 0 ? units : 0;
        if (loads[m].work > 0)
            bound = SJ_MAX(bound, loads[m].head + loads[m].work / units + loads[m].tail);
    }
    if (sj_has(instance, SJ_RESOURCES))
        bound = fmax(bound, resource_bound(problem, loads + machines + 1));
    double grain = sj_has(instance, SJ_CHOICES | SJ_RESOURCES) && !adapts(problem)
                       ? sj_relaxed_grain(&problem->relaxed, instance)
                       : 0;
    return grain > 0 ? fmax(bound, ceil(bound / grain - 1e-3) * grain) : bound;
}

double sj_problem_root_bound(const sj_problem *problem, sj_arena *arena)
{
    const sjssp_instance *instance = problem->instance;
    sj_arena own = {0};
    sj_workspace workspace = sj_workspace_new(&own, problem, 0, SJ_SCALAR, 1, false);
    load *loads =
        SJ_ARRAY(&own, load, instance->machines.count + 1 + instance->skill_names.list.count);
    double bound = NAN;
    if (!own.failed && problem->bound && sj_has_only(instance, SJ_RELAXED_FEATURES) &&
        !(adapts(problem) && may_learn(instance))) {
        run_jobs_alone(problem, &workspace.pass);
        sj_block means = sj_block_of_means(&instance->variates);
        sj_relaxation relaxation = {{NULL, &means, &workspace},
                                    makespan_bound(problem, &workspace.pass, loads)};
        bound = problem->bound(problem, &relaxation);
    }
    arena->failed |= own.failed;
    sj_arena_free(&own);
    return bound;
}
