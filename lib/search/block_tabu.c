/*
 * Tabu search on critical blocks (Nowicki and Smutnicki 1996), for the makespan on fixed times.
 *
 * A move takes an operation of a critical block to one of the block's ends, or one from an end into
 * the block: the neighbourhood N7 of Zhang, Li, Guan and Rao (2007). Heads and tails estimate each
 * move in constant time (Balas and Vazacopoulos 1998), and only the chosen one is made and timed. A
 * large shop is searched a slice at a time, so that a move need not time all of it.
 *
 * insertion_tabu.c takes more features, but is slower and weaker on the shops that this one takes.
 */
#include "search/method.h"
#include "search/tabu_list.h"
#include "timing/slice.h"

typedef struct search {
    sj_worker *worker;
    sj_slice slice;
    double best; /* of the paths through the slice */
    int32_t *path;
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
    s->slice = sj_slice_new(arena, problem->instance, problem->pins, &problem->relaxed);
    s->path = SJ_ARRAY(arena, int32_t, s->slice.paths.graph.count);
    return s;
}

/*
 * A move closes a cycle only if there is a path from its job's next operation to the one that it
 * passes. Such a path would show in the heads and in the tails.
 */
static bool seems_acyclic(const sj_slice *slice, sj_move move)
{
    int32_t next = slice->paths.graph.job[move.side][move.op];
    if (next >= slice->paths.graph.count)
        return true;
    const double *behind = slice->paths.length[!move.side], *ahead = slice->paths.length[move.side];
    return next != move.past &&
           (ahead[next] < ahead[move.past] + slice->paths.duration[next] ||
            behind[move.past] < behind[next] + slice->paths.duration[move.past]);
}

static void offer(search *s, sj_move move, double estimate)
{
    if (seems_acyclic(&s->slice, move) && sj_graph_allows(&s->slice.paths.graph, move))
        sj_choice_offer(&s->choice, &s->tabu, &s->slice.paths.graph, move, estimate,
                        sj_costs_more(s->best, estimate), &s->worker->rng);
}

/*
 * The moves that change which operation is at one end of a block, whose others lie on the given
 * side of `block[0]`. Each estimate is the longest path through the operations that the move
 * reorders, with all else as it was, and builds on the one before.
 */
SJ_ALWAYS_INLINE void consider_end(search *s, const int32_t *block, int32_t size, int side)
{
    const sj_graph *graph = &s->slice.paths.graph;
    const int32_t *job_behind = graph->job[!side], *job_ahead = graph->job[side];
    const double *behind = s->slice.paths.length[!side], *ahead = s->slice.paths.length[side];
    const double *duration = s->slice.paths.duration;
    int32_t first = block[0];
    double unit_ready = behind[graph->unit[!side][first]], start = behind[first] - duration[first];
    double first_tail = ahead[job_ahead[first]], by_jobs = behind[first] + first_tail;
    double pulled = unit_ready, pulled_by_jobs = 0; /* the same, if the first is taken out */
    for (int32_t i = 1; i < size; i++) {
        int32_t op = block[side == SJ_AFTER ? -i : i];
        double ready = behind[job_behind[op]], job_tail = ahead[job_ahead[op]];
        double unit_tail = ahead[graph->unit[side][op]];

        /* A block has no gaps, so all that `op` passes are delayed alike. */
        double end = SJ_MAX(ready, unit_ready) + duration[op];
        double passed = SJ_MAX(by_jobs, behind[op] - duration[op] + unit_tail);
        double estimate = SJ_MAX(passed + (SJ_MAX(end, start) - start), end + job_tail);
        if (estimate <= s->choice.estimate)
            offer(s, (sj_move){op, first, !side}, estimate);
        by_jobs = SJ_MAX(by_jobs, behind[op] + job_tail);

        pulled = SJ_MAX(pulled, ready) + duration[op];
        pulled_by_jobs = SJ_MAX(pulled_by_jobs, pulled + job_tail);
        end = SJ_MAX(pulled, start) + duration[first];
        estimate = SJ_MAX(pulled_by_jobs, end + SJ_MAX(first_tail, unit_tail));
        if (i > 1 && estimate <= s->choice.estimate)
            offer(s, (sj_move){first, op, side}, estimate);
    }
}

/* Nothing is gained at a block's end where the path leaves the slice by the unit, or just ends. */
static void consider_path(search *s, int32_t last)
{
    const sj_slice *slice = &s->slice;
    const sj_graph *graph = &slice->paths.graph;
    const double *head = slice->paths.length[SJ_BEFORE], *tail = slice->paths.length[SJ_AFTER];
    uint64_t coins = sj_rng_next(&s->worker->rng);
    int32_t size = 0;
    bool back = tail[graph->job[SJ_AFTER][last]] > tail[graph->unit[SJ_AFTER][last]];
    for (int32_t op = last; sj_slice_holds(slice, op);) {
        s->path[size++] = op;
        int32_t on_job = graph->job[SJ_BEFORE][op], on_unit = graph->unit[SJ_BEFORE][op];
        bool waits = head[on_unit] > head[on_job] ||
                     (head[on_unit] == head[on_job] && on_unit != on_job && coins >> op % 64 & 1);
        op = waits ? on_unit : on_job;
        if (waits && sj_slice_holds(slice, op))
            continue;
        bool front = !waits && head[on_job] > 0;
        if (front && size > 1)
            consider_end(s, s->path + size - 1, size, SJ_AFTER);
        if (back && size > 1 + front)
            consider_end(s, s->path, size, SJ_BEFORE);
        back = true;
        size = 0;
    }
}

/* False if the critical path offers no move. */
static bool step(search *s, int32_t last)
{
    s->choice = sj_choice_begin();
    consider_path(s, last);
    if (!sj_choice_any(&s->choice))
        return false;
    sj_move move = s->choice.move, undoing = sj_graph_undoing(&s->slice.paths.graph, move);
    bool made = sj_slice_move(&s->slice, move); /* unless rounding hid a cycle */
    sj_tabu_record(&s->tabu, &s->slice.paths.graph, made ? undoing : move,
                   sj_tabu_tenure(&s->worker->rng));
    return true;
}

/* Leaves the slice in the best order that it meets. */
static void search_slice(search *s, double patience)
{
    sj_slice *slice = &s->slice;
    sj_budget *budget = &s->worker->budget;
    int32_t width = slice->end - slice->first;
    int64_t most = (int64_t)(s->worker->effort * patience * width);
    sj_tabu_clear(&s->tabu);
    for (int64_t idle = -1; idle < most; idle++) {
        int32_t last;
        double longest = sj_slice_longest(slice, &s->worker->rng, &last);
        SJ_CHECK(s->worker, idle, sj_check_heads_tails, &slice->paths, slice->first, slice->end,
                 longest);
        if (idle < 0 || sj_costs_more(s->best, longest)) {
            s->best = longest;
            sj_slice_keep(slice);
            if (width == slice->paths.graph.count)
                sj_worker_found(s->worker, NULL, longest);
            idle = 0;
        }
        if (!sj_budget_spend(budget, 1) || !step(s, last))
            break;
    }
    sj_slice_restore(slice);
}

/* Overlapping slices, from the start of the plan to its end. */
static void search_slices(search *s, int32_t width)
{
    sj_slice *slice = &s->slice;
    int32_t count = slice->paths.graph.count, stride = width / 2;
    sj_slice_rewind(slice, true);
    for (int32_t first = -sj_rng_below(&s->worker->rng, stride);
         slice->end < count && !s->worker->budget.over; first += stride) {
        sj_slice_advance(slice, SJ_MAX(first, 0), SJ_MIN(first + width, count));
        search_slice(s, SJ_SLICE_PATIENCE);
    }
    sj_slice_rewind(slice, false);
    sj_slice_advance(slice, 0, count);
}

/* A long block is shortened from its ends, which no one slice holds. */
static bool blocks_are_short(const sj_slice *slice, int32_t last)
{
    const sj_graph *graph = &slice->paths.graph;
    const double *head = slice->paths.length[SJ_BEFORE];
    int32_t steps = 0, blocks = 0;
    for (int32_t op = last; op < graph->count; steps++) {
        int32_t on_job = graph->job[SJ_BEFORE][op], on_unit = graph->unit[SJ_BEFORE][op];
        op = head[on_unit] > head[on_job] ? on_unit : on_job;
        blocks += op == on_job;
    }
    return steps <= SJ_SHORT_BLOCK * blocks;
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_slice *slice = &s->slice;
    int32_t width =
        SJ_MAX(SJ_NARROWEST_SLICE, SJ_SLICE_PER_UNIT * slice->paths.graph.instance->unit_count);
    sj_slice_load(slice, plan);
    sj_slice_advance(slice, 0, plan->count);
    for (double before = INFINITY;;) {
        int32_t last;
        double makespan = sj_slice_longest(slice, &s->worker->rng, &last);
        sj_worker_found(s->worker, &slice->paths.graph.plan, makespan);
        if (makespan >= before || s->worker->budget.over)
            break;
        if (plan->count < 2 * width || !blocks_are_short(slice, last)) {
            search_slice(s, SJ_BLOCK_PATIENCE);
            break;
        }
        search_slices(s, width);
        before = makespan;
    }
    sj_plan_copy(plan, &slice->paths.graph.plan);
}

const sj_method sj_block_tabu = {"block-tabu", create, improve};
