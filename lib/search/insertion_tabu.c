/*
 * Tabu search by reinsertion (Mastrolilli and Gambardella 2000), for the makespan on fixed times in
 * a shop with choices, lags, assemblies or setups. A move takes an operation of a critical path
 * along its block, or to a place on another unit that heads and tails show to be free of cycles.
 */
#include "search/changes.h"
#include "search/method.h"
#include "search/tabu_list.h"

typedef struct search {
    sj_worker *worker;
    sj_heads_tails paths;
    sj_changes changes;
    double makespan, best;
    int32_t *path; /* back in time */
    int32_t length;
    int64_t work; /* places looked at in this step */
    sj_tabu_list tabu;
    sj_choice choice;
} search;

static void *create(sj_arena *arena, sj_worker *worker)
{
    const sj_problem *problem = worker->problem;
    search *s = SJ_ARRAY(arena, search, 1);
    if (!s)
        return NULL;
    s->worker = worker;
    s->paths = sj_heads_tails_new(arena, problem->instance, problem->pins, &problem->relaxed);
    s->changes = sj_changes_new(arena, problem);
    s->path = SJ_ARRAY(arena, int32_t, s->paths.graph.count);
    return s;
}

/* What an operation waits for, picking at random among ties; -1 at the beginning of time. */
static int32_t cause_of(search *s, int32_t op)
{
    const sj_heads_tails *p = &s->paths;
    const sj_graph *graph = &p->graph;
    const double *head = p->length[SJ_BEFORE];
    int32_t on_unit = graph->unit[SJ_BEFORE][op];
    double by_unit = head[on_unit] + p->setup[op], by_job = sj_length_by_job(p, SJ_BEFORE, op);
    if (on_unit < graph->count &&
        (by_unit > by_job || (by_unit == by_job && (sj_rng_next(&s->worker->rng) & 1))))
        return on_unit;
    SJ_FOR_ARCS (arc, &graph->instance->working.network, op, SJ_BEFORE)
        if (by_job >= by_unit && head[arc->op] + arc->delay >= by_job)
            return arc->op;
    return -1;
}

static void find_path(search *s)
{
    int32_t last = sj_graph_last_end(&s->paths.graph, s->paths.length[SJ_BEFORE], &s->worker->rng);
    s->makespan = s->paths.length[SJ_BEFORE][last];
    s->length = 0;
    for (int32_t op = last; op >= 0 && !sj_pinned(s->paths.graph.pins, op); op = cause_of(s, op))
        s->path[s->length++] = op;
}

static void offer(search *s, sj_move move, double estimate, double extra_work)
{
    estimate += sj_changes_cost_after(&s->changes, &s->paths.graph, move);
    sj_choice_offer(&s->choice, &s->tabu, &s->paths.graph, move,
                    estimate + SJ_WORK_WEIGHT * extra_work, sj_costs_more(s->best, estimate),
                    &s->worker->rng);
}

/* Take an operation past 1, 2, ... `count` others. Without setups, only a block's ends matter. */
static void consider_sliding(search *s, int32_t op, int side, int32_t count, bool from_end)
{
    const sj_heads_tails *p = &s->paths;
    const sj_graph *graph = &p->graph;
    const double *behind = p->length[!side], *ahead = p->length[side];
    int32_t unit = graph->plan.unit[op], last = graph->unit[!side][op], other = op;
    bool setups =
        graph->instance->machines.at[graph->instance->units[unit].machine].setups.count > 0;
    double end = behind[last], longest = 0;
    if (!from_end && !setups && count > SJ_INSERTION_PLACES)
        return;
    for (int32_t passed = 1; passed <= SJ_MIN(count + setups, SJ_INSERTION_PLACES);
         passed++, last = other) {
        other = graph->unit[side][other];
        sj_move move = {op, other, side};
        if (other >= graph->count || !sj_graph_allows(graph, move))
            return;
        /* A path from the job's next step to one that is passed would close a cycle. */
        int32_t next = graph->job[side][op];
        if (next == other ||
            (next < graph->count && ahead[next] >= ahead[other] + p->duration[next] &&
             behind[other] >= behind[next] + p->duration[other]))
            return;
        end = SJ_MAX(end + sj_setup_beside(graph, unit, last, side, other),
                     sj_length_by_job(p, !side, other)) +
              p->duration[other];
        longest = SJ_MAX(longest, end + sj_length_by_job(p, side, other));
        s->work++;
        if (!(setups || from_end || passed == count) ||
            (count == 1 && side == SJ_BEFORE && !setups))
            continue;
        int32_t beyond = graph->unit[side][other];
        double own = SJ_MAX(end + sj_setup_beside(graph, unit, other, side, op),
                            sj_length_by_job(p, !side, op)) +
                     p->duration[op];
        double rest = SJ_MAX(sj_length_by_job(p, side, op),
                             sj_setup_beside(graph, unit, op, side, beyond) + ahead[beyond]);
        offer(s, move, SJ_MAX(longest, own + rest), 0);
    }
}

/*
 * An operation that ends after this one is ready cannot precede it on a path, and one with a longer
 * tail than its job has left cannot follow it. The best place is between those that only do one.
 */
static void consider_unit(search *s, int32_t op, int32_t unit, double duration, double left_behind)
{
    const sj_heads_tails *p = &s->paths;
    const sj_graph *graph = &p->graph;
    const double *head = p->length[SJ_BEFORE], *tail = p->length[SJ_AFTER];
    double ready = sj_length_by_job(p, SJ_BEFORE, op), rest = sj_length_by_job(p, SJ_AFTER, op),
           least = INFINITY;
    sj_move best = {op, -1, SJ_AFTER};
    for (int32_t before = graph->unit_nodes + unit, next;; before = next) {
        next = graph->unit[SJ_AFTER][before];
        bool end = next >= graph->count, later = end || head[next] > ready,
             earlier = !end && tail[next] > rest;
        s->work++;
        if ((earlier && !later) || (!end && sj_pinned(graph->pins, next)))
            continue;
        double through =
            SJ_MAX(ready, head[before] + sj_setup_beside(graph, unit, before, SJ_AFTER, op)) +
            duration + SJ_MAX(rest, sj_setup_beside(graph, unit, op, SJ_AFTER, next) + tail[next]);
        if (through < least || (through == least && (sj_rng_next(&s->worker->rng) & 1))) {
            least = through;
            best.past = before;
        }
        if (later && !earlier)
            break;
    }
    offer(s, best, SJ_MAX(least, left_behind), duration - p->duration[op]);
}

static void consider_transfers(search *s, int32_t op)
{
    const sj_heads_tails *p = &s->paths;
    const sj_graph *graph = &p->graph;
    const sjssp_instance *instance = graph->instance;
    int32_t own = graph->plan.unit[op], before = graph->unit[SJ_BEFORE][op],
            after = graph->unit[SJ_AFTER][op];
    double left_behind = p->length[SJ_BEFORE][before] +
                         sj_setup_beside(graph, own, before, SJ_AFTER, after) +
                         p->length[SJ_AFTER][after];
    sj_range modes = instance->operations.at[op].modes;
    for (int32_t mode = modes.first; mode < sj_range_end(modes); mode++) {
        sj_range units = sj_units_of(instance, mode);
        int32_t first =
            units.count > SJ_INSERTION_UNITS ? sj_rng_below(&s->worker->rng, units.count) : 0;
        for (int32_t i = 0; i < SJ_MIN(units.count, SJ_INSERTION_UNITS); i++) {
            int32_t unit = units.first + (first + i) % units.count;
            if (unit != own)
                consider_unit(s, op, unit, sj_duration_in(p, mode), left_behind);
        }
    }
}

static void consider_path(search *s)
{
    const sj_graph *graph = &s->paths.graph;
    for (int32_t first = 0, end = 1; first < s->length; first = end++) {
        while (end < s->length && s->path[end] == graph->unit[SJ_BEFORE][s->path[end - 1]])
            end++;
        for (int32_t i = first; i < end; i++) {
            if (s->length > SJ_INSERTION_OPERATIONS &&
                sj_rng_below(&s->worker->rng, s->length) >= SJ_INSERTION_OPERATIONS)
                continue;
            consider_sliding(s, s->path[i], SJ_AFTER, i - first, i == end - 1);
            consider_sliding(s, s->path[i], SJ_BEFORE, end - 1 - i, i == first);
            if (sj_has(graph->instance, SJ_CHOICES))
                consider_transfers(s, s->path[i]);
        }
    }
}

/* False if the critical path offers no move. */
static bool step(search *s)
{
    sj_graph *graph = &s->paths.graph;
    s->choice = sj_choice_begin();
    s->work = 0;
    consider_path(s);
    if (!sj_choice_any(&s->choice))
        return false;
    sj_move move = s->choice.move, undoing = sj_graph_undoing(graph, move);
    bool made = sj_heads_tails_move(&s->paths, move, 0, graph->count);
    sj_tabu_record(&s->tabu, graph, made ? undoing : move, sj_tabu_tenure(&s->worker->rng));
    return true;
}

/* In working time, which passes more slowly than the clock. */
static double cost_of(search *s)
{
    const sj_graph *graph = &s->paths.graph;
    if (!s->changes.baseline)
        return s->makespan;
    if (isinf(s->best))
        s->changes.price = s->changes.baseline->price * (s->makespan + SJ_ABSOLUTE_SLACK) /
                           (sj_to_clock(graph->instance, s->makespan) + SJ_ABSOLUTE_SLACK);
    sj_changes_count(&s->changes, &graph->plan);
    return s->makespan + s->changes.price * s->changes.count;
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_heads_tails_load(&s->paths, plan);
    sj_tabu_clear(&s->tabu);
    s->best = INFINITY;
    s->work = 0;
    int64_t patience = (int64_t)(s->worker->effort * SJ_INSERTION_PATIENCE * plan->count);
    for (int64_t idle = 0; idle < patience; idle++) {
        find_path(s);
        SJ_CHECK(s->worker, idle, sj_check_heads_tails, &s->paths, 0, plan->count, s->makespan);
        double cost = cost_of(s);
        if (sj_costs_more(s->best, cost) || isinf(s->best)) {
            s->best = cost;
            sj_plan_copy(plan, &s->paths.graph.plan);
            if (!s->changes.baseline)
                sj_worker_found(s->worker, plan, sj_to_clock(s->paths.graph.instance, s->best));
            idle = 0;
        }
        if (!sj_worker_steps(s->worker, 1 + s->work / plan->count) || !step(s))
            return;
    }
}

const sj_method sj_insertion_tabu = {"insertion-tabu", create, improve};
