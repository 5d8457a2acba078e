/*
 * Tabu search on the makespan of a plain shop, on the goal's typical times.
 *
 * A move takes an operation of a critical block to one of the block's ends, or one from an end into
 * the block. Heads and tails estimate each move in the time that it takes to walk over it, and only
 * the chosen one is made and timed.
 */
#include "search/method.h"
#include "search/tabu_list.h"

enum {
    LONG_BLOCK = 16, /* a longer one offers a random share of its moves */
    PATIENCE = 40    /* moves for each operation that may pass without a new best */
};

typedef struct search {
    sj_workplace *place;
    sj_graph graph;
    double *duration; /* by node */
    /* [side][node]: the longest path from that side of time through the node, itself included. */
    double *length[2];
    double makespan, best;
    int32_t *path;
    sj_tabu_list tabu;
    sj_choice choice;
} search;

static void *create(sj_arena *arena, sj_workplace *place)
{
    search *s = SJ_ARRAY(arena, search, 1);
    if (!s)
        return NULL;
    s->place = place;
    s->graph = sj_graph_new(arena, place->goal->instance, place->goal->pins);
    s->duration = SJ_ARRAY(arena, double, s->graph.nodes);
    s->length[SJ_BEFORE] = SJ_ARRAY(arena, double, s->graph.nodes);
    s->length[SJ_AFTER] = SJ_ARRAY(arena, double, s->graph.nodes);
    s->path = SJ_ARRAY(arena, int32_t, s->graph.count);
    return s;
}

/* Bring the lengths up to date after the order has changed between two positions. */
static void update(search *s, int32_t low, int32_t high)
{
    const sj_graph *graph = &s->graph;
    const int32_t *order = graph->plan.order, count = graph->count;
    const int32_t *job_before = graph->job[SJ_BEFORE], *unit_before = graph->unit[SJ_BEFORE];
    const int32_t *job_after = graph->job[SJ_AFTER], *unit_after = graph->unit[SJ_AFTER];
    const double *duration = s->duration;
    double *head = s->length[SJ_BEFORE], *tail = s->length[SJ_AFTER];
    for (int32_t i = low; i < count; i++) {
        int32_t op = order[i];
        head[op] = SJ_MAX(head[job_before[op]], head[unit_before[op]]) + duration[op];
    }
    for (int32_t i = high; i >= 0; i--) {
        int32_t op = order[i];
        tail[op] = SJ_MAX(tail[job_after[op]], tail[unit_after[op]]) + duration[op];
    }
}

/* The longest path through the operations that a move reorders, with all else as it was. */
static double estimate(const search *s, sj_move move)
{
    const sj_graph *graph = &s->graph;
    const int32_t *job_behind = graph->job[!move.side], *job_ahead = graph->job[move.side];
    const int32_t *unit_ahead = graph->unit[move.side];
    const double *behind = s->length[!move.side], *ahead = s->length[move.side];
    double end = behind[graph->unit[!move.side][move.op]], longest = 0;
    for (int32_t op = move.op; op != move.past;) {
        op = unit_ahead[op];
        end = SJ_MAX(end, behind[job_behind[op]]) + s->duration[op];
        longest = SJ_MAX(longest, end + ahead[job_ahead[op]]);
    }
    end = SJ_MAX(end, behind[job_behind[move.op]]) + s->duration[move.op];
    return SJ_MAX(longest, end + SJ_MAX(ahead[job_ahead[move.op]], ahead[unit_ahead[move.past]]));
}

/* A cycle needs a path from the job's next operation to the one passed. Lengths rule most out. */
static bool seems_acyclic(const search *s, sj_move move)
{
    int32_t next = s->graph.job[move.side][move.op];
    if (next >= s->graph.count)
        return true;
    const double *behind = s->length[!move.side], *ahead = s->length[move.side];
    return next != move.past && (ahead[next] < ahead[move.past] + s->duration[next] ||
                                 behind[move.past] < behind[next] + s->duration[move.past]);
}

static void consider(search *s, int32_t op, int32_t past, int side)
{
    sj_move move = {op, past, side};
    if (!seems_acyclic(s, move) || !sj_graph_allows(&s->graph, move))
        return;
    double value = estimate(s, move);
    sj_choice_offer(&s->choice, &s->tabu, &s->graph, move, value, sj_costs_more(s->best, value),
                    &s->place->rng);
}

/* The moves that change which operation is at one end of a block. `block` runs back in time. */
static void consider_end(search *s, const int32_t *block, int32_t size, int side, bool both_ends)
{
    int32_t end = side == SJ_AFTER ? block[0] : block[size - 1];
    for (int32_t distance = 1; distance < size; distance++) {
        int32_t other = side == SJ_AFTER ? block[distance] : block[size - 1 - distance];
        if (distance > LONG_BLOCK &&
            sj_rng_below(&s->place->rng, distance * distance) >= LONG_BLOCK * LONG_BLOCK)
            continue;
        consider(s, other, end, side);
        if (distance > 1 && !(both_ends && distance == size - 1))
            consider(s, end, other, !side);
    }
}

static void consider_path(search *s, int32_t last)
{
    const sj_graph *graph = &s->graph;
    const double *head = s->length[SJ_BEFORE];
    int32_t size = 0;
    bool final_block = true;
    for (int32_t op = last; op < graph->count;) {
        s->path[size++] = op;
        int32_t on_job = graph->job[SJ_BEFORE][op], on_unit = graph->unit[SJ_BEFORE][op];
        if (on_unit < graph->count && on_unit != on_job &&
            (head[on_unit] > head[on_job] ||
             (head[on_unit] == head[on_job] && (sj_rng_next(&s->place->rng) & 1)))) {
            op = on_unit;
            continue;
        }
        /* Nothing is gained at the very start or the very end of the schedule. */
        bool front = head[on_job] > 0, back = !final_block;
        if (front)
            consider_end(s, s->path, size, SJ_BEFORE, back);
        if (back && !(front && size == 2))
            consider_end(s, s->path, size, SJ_AFTER, front);
        final_block = false;
        size = 0;
        op = on_job;
    }
}

/* False if the critical path offers no move. */
static bool step(search *s, int32_t last)
{
    s->choice = sj_choice_begin();
    consider_path(s, last);
    if (!sj_choice_any(&s->choice))
        return false;
    sj_move move = s->choice.move;
    sj_move undoing = sj_graph_undoing(&s->graph, move);
    int32_t from = s->graph.position[move.op], to = s->graph.position[move.past];
    int32_t tenure = sj_tabu_tenure(&s->place->rng);
    if (sj_graph_move(&s->graph, move)) {
        update(s, SJ_MIN(from, to), SJ_MAX(from, to));
        sj_tabu_record(&s->tabu, &s->graph, undoing, tenure);
    } else {
        sj_tabu_record(&s->tabu, &s->graph, move, tenure); /* rounding hid a cycle */
    }
    return true;
}

static void load(search *s, const sj_plan *plan)
{
    const sjssp_instance *instance = s->graph.instance;
    const sj_least *times = &s->place->goal->least;
    sj_graph_load(&s->graph, plan);
    for (int32_t op = 0; op < plan->count; op++)
        s->duration[op] = times->gap[plan->mode[op]];
    for (int32_t job = 0; job < instance->jobs.count; job++)
        s->length[SJ_BEFORE][plan->count + job] = times->release[job];
    update(s, 0, plan->count - 1);
    sj_tabu_clear(&s->tabu);
    s->best = INFINITY;
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_budget *budget = &s->place->budget;
    load(s, plan);
    int64_t patience = (int64_t)(s->place->effort * PATIENCE * plan->count);
    for (int64_t idle = 0; idle < patience; idle++) {
        int32_t last = sj_graph_last_end(&s->graph, s->length[SJ_BEFORE], &s->place->rng);
        s->makespan = s->length[SJ_BEFORE][last];
        if (sj_costs_more(s->best, s->makespan) || isinf(s->best)) {
            s->best = s->makespan;
            sj_plan_copy(plan, &s->graph.plan);
            sj_budget_found(budget, s->best);
            idle = 0;
        }
        if (!sj_budget_spend(budget, 1) || !step(s, last))
            return;
    }
}

const sj_method sj_block_tabu = {create, improve, false};
