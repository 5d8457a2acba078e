/*
 * The classical machine-based bound on the makespan (Carlier 1982). Each operation takes its
 * shortest mode. Its job then gives it a head and a tail, and a machine needs at least its least
 * head, its work, and its least tail; or else its work and its least setups from when it opens.
 * Resources need at least their work.
 */
#include "objective/bound.h"

#include "model/resource_table.h"
#include "timing/least_setups.h"

/* The soonest end in any mode, of work with one of the relaxation's lengths. */
static double soonest_end(const sj_problem *problem, const double *length, int32_t op, double ready,
                          bool pauses)
{
    const sjssp_instance *instance = problem->instance;
    if (!pauses || sj_pinned(&instance->pins, op))
        return ready + sj_shortest(instance, length, op);
    sj_range modes = instance->operations.at[op].modes;
    double end = INFINITY;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++)
        end = fmin(end,
                   sj_work_in(sj_mode_calendar(&instance->network, mode), ready, length[mode]).end);
    return end;
}

static void run_jobs_alone(const sj_problem *problem, sj_pass *pass, bool pauses)
{
    const sjssp_instance *instance = problem->instance;
    for (int32_t i = 0; i < instance->jobs.count; i++) {
        int32_t job = instance->network.job_order[i];
        sj_range steps = instance->jobs.at[job].operations;
        for (int32_t op = steps.first; op < sj_range_end(steps); op++) {
            pass->start[op] = sj_longest_by_arcs(&instance->network, op, SJ_BEFORE, pass->end,
                                                 problem->relaxed.release[job]);
            pass->end[op] = soonest_end(problem, problem->relaxed.gap, op, pass->start[op], pauses);
        }
    }
    for (int32_t op = 0; op < instance->operations.count; op++)
        pass->end[op] = soonest_end(problem, problem->relaxed.finish, op, pass->start[op], pauses);
    sj_pass_sum_up(pass);
}

/*
 * By machine: each family that must run there has to be entered, unless a unit has it already.
 * Returns their sum.
 */
static double find_setups(const sj_problem *problem, sj_family_set *setups, sj_arena *arena)
{
    const sjssp_instance *instance = problem->instance;
    sj_least_setups least = sj_least_setups_new(arena, instance);
    if (!least.into || arena->failed)
        return 0;
    for (const sj_unit *unit = instance->units; unit < instance->units + instance->unit_count;
         unit++)
        if (unit->machine >= 0)
            setups[unit->machine].seen |= sj_family_bit(unit->family);
    for (int32_t i = 0; i < instance->pins.count; i++) {
        const sj_usage *begun =
            &instance->network.usages[instance->pins.mode[instance->pins.order[i]]];
        setups[begun->machine].seen |= sj_family_bit(begun->family);
    }
    for (const sj_operation *op = instance->operations.at; op != SJ_END(instance->operations); op++)
        if (op->modes.count == 1 && op->state == SJSSP_STATE_PLANNED)
            sj_family_set_add(&setups[instance->modes.at[op->modes.first].machine], op->family,
                              least.into[op->modes.first]);
    double sum = 0;
    for (int32_t m = 0; m < instance->machines.count; m++)
        sum += setups[m].entries;
    return sum;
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

/* When a machine's tail ends, if its units share its work evenly from a time on. */
static double shared_until(const sj_problem *problem, int32_t machine, load own, double setups)
{
    const sjssp_instance *instance = problem->instance;
    sj_range units = instance->machines.at[machine].units;
    const sj_calendar *calendar =
        problem->relaxed.pauses ? instance->network.calendars[machine] : NULL;
    double opens = INFINITY;
    for (int32_t unit = units.first; unit < sj_range_end(units); unit++)
        opens = fmin(opens, instance->units[unit].opens);
    double end = sj_worked_in(calendar, own.head) + own.work / units.count;
    if (setups > 0)
        end = fmax(end, sj_worked_in(calendar, opens) + (own.work + setups) / units.count);
    return sj_after_tail(calendar, end, own.tail);
}

/* There is a load for each machine, one for the whole shop, and then one for each skill. */
static double makespan_bound(const sj_problem *problem, const sj_pass *pass, load *loads,
                             const sj_family_set *setups)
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
            bound =
                fmax(bound, m < machines ? shared_until(problem, m, loads[m], setups[m].entries)
                                         : loads[m].head + loads[m].work / units + loads[m].tail);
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
    sj_family_set *setups = SJ_ARRAY(&own, sj_family_set, instance->machines.count);
    double bound = NAN;
    if (!own.failed && problem->bound && sj_has_only(instance, SJ_RELAXED_FEATURES) &&
        !(adapts(problem) && may_learn(instance))) {
        sj_pass *pass = &workspace.pass;
        *pass->setup_time = find_setups(problem, setups, &own);
        run_jobs_alone(problem, pass, false); /* tails have no place in a calendar */
        sj_block means = sj_block_of_means(&instance->variates);
        sj_relaxation relaxation = {{NULL, &means, &workspace},
                                    makespan_bound(problem, pass, loads, setups)};
        if (problem->relaxed.pauses)
            run_jobs_alone(problem, pass, true);
        for (int32_t op = 0; op < instance->operations.count; op++)
            relaxation.makespan = fmax(relaxation.makespan, pass->end[op]);
        bound = problem->bound(problem, &relaxation);
    }
    arena->failed |= own.failed;
    sj_arena_free(&own);
    return bound;
}
