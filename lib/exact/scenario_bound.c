#include "exact/scenario_bound.h"

#include <string.h>

enum { MOST_TABULATED = 1 << 22 };

static void find_sample_means(const sj_proof_set *s)
{
    for (int32_t variate = 0; variate < s->set.variates->count; variate++) {
        double sum = 0, scratch[SJ_BLOCK];
        if (!s->set.variates->dist[variate])
            continue;
        for (int32_t b = 0; b < sj_block_count(s->set.count); b++) {
            const double *row = sj_block_row(&s->blocks[b], variate, scratch);
            for (int32_t lane = 0; lane < s->blocks[b].count; lane++)
                sum += row[lane];
        }
        s->means[variate] = sum / s->set.count;
    }
}

sj_proof_set sj_proof_set_new(sj_arena *arena, const sj_call *call, uint64_t seed, int32_t count)
{
    const sj_variates *variates = &call->problem.instance->variates;
    sj_scenarios *set = SJ_ARRAY(arena, sj_scenarios, 1); /* the blocks point to it */
    sj_proof_set s = {sj_scenarios_sample(variates, call->isa, seed, count)};
    sj_scenarios_enumerate(&s.set, SJ_MOST_OUTCOMES);
    int32_t blocks = sj_block_count(s.set.count);
    size_t cells = (size_t)variates->count * SJ_BLOCK, all = cells * (size_t)blocks;
    double *tables = all <= MOST_TABULATED ? SJ_ARRAY(arena, double, all) : NULL;
    s.blocks = SJ_ARRAY(arena, sj_block, blocks);
    s.weights = s.set.exact ? SJ_ARRAY(arena, double, s.set.count) : NULL;
    s.means = SJ_ARRAY(arena, double, variates->count);
    if (arena->failed)
        return s;
    *set = s.set;
    for (int32_t b = 0; b < blocks; b++) {
        s.blocks[b] = sj_block_of(set, b);
        if (tables)
            sj_block_tabulate(&s.blocks[b], tables + (size_t)b * cells, (sj_watch){0});
    }
    memcpy(s.means, variates->mean, (size_t)variates->count * sizeof(double));
    if (s.set.exact)
        sj_scenarios_weights(set, s.weights);
    else
        find_sample_means(&s);
    return s;
}

sj_scenario_bound sj_scenario_bound_new(sj_arena *arena, const sj_problem *problem,
                                        const sj_proof_set *scenarios)
{
    const sjssp_instance *instance = problem->instance;
    size_t cells = (size_t)instance->operations.count * SJ_BLOCK;
    return (sj_scenario_bound){
        scenarios,
        {SJ_ARRAY(arena, double, cells), SJ_ARRAY(arena, double, cells)},
        SJ_ARRAY(arena, double, cells),
        SJ_ARRAY(arena, double, cells),
        sj_has(instance, SJ_BREAKS | SJ_UNIT_DOWNTIME) ? SJ_ARRAY(arena, double, cells) : NULL,
        SJ_ARRAY(arena, const double *, instance->operations.count),
        SJ_ARRAY(arena, double, sj_problem_cells(problem, (size_t)scenarios->set.count))};
}

static double *row_of(double *rows, int32_t op)
{
    return rows + (size_t)op * SJ_BLOCK;
}

/* A copy of a row with `value` in some lanes. */
static const double *masked(const double *row, uint64_t mask, double value, int32_t lanes,
                            double *copy)
{
    memmove(copy, row, (size_t)lanes * sizeof *row);
    sj_lanes_fill(copy, mask, value);
    return copy;
}

/* Operations that share a unit, in each lane: the least of their times, and all their work. */
typedef struct queue {
    double least[SJ_BLOCK], work[SJ_BLOCK];
} queue;

static void empty(queue *q, int32_t lanes)
{
    for (int32_t i = 0; i < lanes; i++) {
        q->least[i] = INFINITY;
        q->work[i] = 0;
    }
}

/* Add an operation to the queue, and raise `through` to when the queue and its setups can be done.
 */
static void join(queue *q, const double *time, const double *duration, double setups,
                 double *restrict through, int32_t lanes)
{
    for (int32_t i = 0; i < lanes; i++) {
        q->least[i] = SJ_MIN(q->least[i], time[i]);
        q->work[i] += duration[i];
        through[i] = SJ_MAX(through[i], q->least[i] + q->work[i] + setups);
    }
}

static void raise_to(double *restrict time, const double *from, const double *duration,
                     double delay, int32_t lanes)
{
    for (int32_t i = 0; i < lanes; i++)
        time[i] = SJ_MAX(time[i], from[i] + (duration ? duration[i] : 0) + delay);
}

/* Where an order is absent, only the units link its operations. */
static void follow_arcs(const sj_scenario_bound *b, const sj_partial *p, const uint64_t *absent,
                        int32_t op, int side, int32_t lanes)
{
    SJ_FOR_ARCS (arc, &p->instance->network, op, side) {
        const double *from = row_of(side == SJ_BEFORE ? b->ends : b->times[side], arc->op);
        uint64_t cut = absent[p->instance->operations.at[op].job] |
                       absent[p->instance->operations.at[arc->op].job];
        double kept[SJ_BLOCK];
        raise_to(row_of(b->times[side], op), cut ? masked(from, cut, -INFINITY, lanes, kept) : from,
                 side == SJ_BEFORE ? NULL : b->duration[arc->op], arc->delay, lanes);
    }
}

/* An order that does not come needs no setup, and changes that of the next. So none count then. */
static void follow_unit(const sj_scenario_bound *b, const sj_partial *p, int32_t op, int side,
                        double *times, int32_t lanes)
{
    const int32_t *sorted = side == SJ_BEFORE ? p->head.sorted : p->tail.sorted;
    bool sets_up = sj_partial_sets_up(p, op) && !sj_has(p->instance, SJ_OPTIONAL_ORDERS);
    sj_setup_count setups = sets_up ? sj_setup_count_begin(p, op, side) : (sj_setup_count){0};
    double *time = row_of(times, op),
           first = sets_up && side == SJ_BEFORE ? sj_partial_set_up_by(p, op) : 0;
    for (int32_t lane = 0; first > 0 && lane < lanes; lane++)
        time[lane] = SJ_MAX(time[lane], first);
    queue q;
    empty(&q, lanes);
    sj_range unit = sj_partial_unit(p, p->plan.unit[op]);
    for (int32_t k = sj_range_end(unit) - 1; k >= unit.first; k--) {
        int32_t other = sorted[k];
        if (!sj_partial_has(p, op, side, other))
            continue;
        join(&q, row_of(times, other), b->duration[other],
             sets_up ? sj_setup_count_add(&setups, other) : 0, time, lanes);
        if (sets_up)
            raise_to(time, row_of(times, other), b->duration[other],
                     side == SJ_BEFORE ? sj_partial_setup(p, other, op)
                                       : sj_partial_setup(p, op, other),
                     lanes);
    }
}

/* As sj_partial_propagate, in lanes. In one scenario breaks can only delay work, so they count. */
static void find_heads(const sj_scenario_bound *b, const sj_partial *p, const uint64_t *absent,
                       int32_t lanes)
{
    for (int32_t i = 0; i < p->plan.count; i++) {
        int32_t op = p->plan.order[i];
        const sj_calendar *calendar = p->calendars[op];
        double *head = row_of(b->times[SJ_BEFORE], op), *end = row_of(b->ends, op);
        follow_arcs(b, p, absent, op, SJ_BEFORE, lanes);
        if (!calendar) {
            follow_unit(b, p, op, SJ_BEFORE, b->times[SJ_BEFORE], lanes);
            for (int32_t lane = 0; lane < lanes; lane++)
                end[lane] = head[lane] + b->duration[op][lane];
            continue;
        }
        double *worked = row_of(b->worked, op);
        for (int32_t lane = 0; lane < lanes; lane++)
            worked[lane] = sj_worked_by(calendar, head[lane]);
        follow_unit(b, p, op, SJ_BEFORE, b->worked, lanes);
        for (int32_t lane = 0; lane < lanes; lane++) {
            double ready = sj_calendar_clock(calendar, worked[lane] - SJ_ABSOLUTE_SLACK);
            sj_interval time = absent[p->instance->operations.at[op].job] >> lane & 1
                                   ? (sj_interval){ready, ready}
                                   : sj_work_in(calendar, sj_calendar_clock(calendar, worked[lane]),
                                                b->duration[op][lane]);
            head[lane] = time.start;
            end[lane] = time.end;
        }
    }
}

static void find_tails(const sj_scenario_bound *b, const sj_partial *p, const uint64_t *absent,
                       int32_t lanes)
{
    memset(b->times[SJ_AFTER], 0, (size_t)p->plan.count * SJ_BLOCK * sizeof(double));
    for (int32_t i = p->plan.count - 1; i >= 0; i--) {
        follow_arcs(b, p, absent, p->plan.order[i], SJ_AFTER, lanes);
        follow_unit(b, p, p->plan.order[i], SJ_AFTER, b->times[SJ_AFTER], lanes);
    }
}

static void find_makespans(const sj_scenario_bound *b, const sj_partial *p, const uint64_t *absent,
                           int32_t lanes, double *makespan)
{
    find_tails(b, p, absent, lanes);
    for (int32_t unit = 0; unit < p->instance->unit_count; unit++) {
        sj_range members = sj_partial_unit(p, unit);
        double through[SJ_BLOCK] = {0}, least_tail[SJ_BLOCK];
        queue q;
        empty(&q, lanes);
        memcpy(least_tail, q.least, (size_t)lanes * sizeof(double));
        for (int32_t k = sj_range_end(members) - 1; k >= members.first; k--) {
            int32_t op = p->head.sorted[k];
            const double *tail = row_of(b->times[SJ_AFTER], op);
            join(&q, row_of(b->times[SJ_BEFORE], op), b->duration[op], 0, through, lanes);
            for (int32_t i = 0; i < lanes; i++) {
                least_tail[i] = SJ_MIN(least_tail[i], tail[i]);
                makespan[i] = SJ_MAX(makespan[i], through[i] + least_tail[i]);
            }
        }
    }
}

static const double *shortest_row(const sjssp_instance *instance, const sj_block *block, int32_t op,
                                  double *out)
{
    sj_range modes = instance->operations.at[op].modes;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++) {
        double scratch[SJ_BLOCK];
        const double *row = sj_block_row(block, instance->modes.at[mode].duration.variate, scratch);
        for (int32_t lane = 0; lane < block->lanes; lane++)
            out[lane] = mode == modes.first ? row[lane] : SJ_MIN(out[lane], row[lane]);
    }
    return out;
}

static void bound_block(const sj_scenario_bound *b, sj_workspace *workspace, const sj_partial *p,
                        const sj_block *block, double setup_time, double *costs)
{
    const sjssp_instance *instance = p->instance;
    size_t lanes = (size_t)block->lanes;
    const uint64_t *absent = workspace->pass.absent;
    sj_pass_draw_absent(&workspace->pass, block);
    for (int32_t op = 0; op < p->plan.count; op++) {
        double scratch[SJ_BLOCK];
        int32_t job = instance->operations.at[op].job;
        masked(sj_block_row(block, instance->jobs.at[job].release.variate, scratch), absent[job], 0,
               block->lanes, row_of(b->times[SJ_BEFORE], op));
        b->duration[op] =
            sj_partial_is_open(p, op)
                ? shortest_row(instance, block, op, row_of(b->drawn, op))
                : sj_block_row(block, instance->modes.at[p->plan.mode[op]].duration.variate,
                               row_of(b->drawn, op));
        if (absent[job])
            b->duration[op] =
                masked(b->duration[op], absent[job], 0, block->lanes, row_of(b->drawn, op));
    }
    find_heads(b, p, absent, block->count);
    for (size_t lane = 0; lane < lanes; lane++)
        workspace->pass.setup_time[lane] = setup_time;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        int32_t last = sj_last_operation(instance, job);
        memcpy(workspace->pass.begun + (size_t)job * lanes,
               row_of(b->times[SJ_BEFORE], instance->jobs.at[job].operations.first),
               lanes * sizeof(double));
        memcpy(workspace->pass.done + (size_t)job * lanes, row_of(b->ends, last),
               lanes * sizeof(double));
        sj_lanes_fill(workspace->pass.begun + (size_t)job * lanes, absent[job], 0);
        sj_lanes_fill(workspace->pass.done + (size_t)job * lanes, absent[job], 0);
    }
    workspace->problem->measure->lower_bounds(
        &(sj_outcome){NULL, block, workspace, .stride = (size_t)b->scenarios->set.count}, costs);
    if (sj_problem_has(workspace->problem, SJ_MAKESPAN))
        find_makespans(b, p, absent, block->count, costs);
}

double sj_scenario_bound_of(const sj_scenario_bound *b, sj_workspace *workspace,
                            const sj_partial *partial, sj_budget *budget)
{
    const sj_proof_set *s = b->scenarios;
    const sj_problem *problem = workspace->problem;
    double setup_time =
        sj_has(problem->instance, SJ_OPTIONAL_ORDERS) ? 0 : *workspace->pass.setup_time;
    for (int32_t number = 0; number < sj_block_count(s->set.count); number++) {
        if (!sj_budget_spend(budget, 1))
            return -INFINITY;
        bound_block(b, workspace, partial, &s->blocks[number], setup_time,
                    b->costs + (size_t)number * SJ_BLOCK);
    }
    return sj_risk_bound(problem,
                         (sj_series){b->costs, s->weights, s->set.count, (size_t)s->set.count});
}
