/*
 * Simulated annealing for the makespan on fixed times, in a shop with resources. It sweeps a cut
 * (timing/cut.h) through the schedule, forwards and backwards in turn. That alone is the
 * justification of Valls, Ballestín and Quintanilla (2005), which never lengthens a schedule.
 *
 * On the way some operations are taken out. Each is offered the places up to its job's next step,
 * in its own mode and in a few others. A place costs the longest path through it, and the chance
 * that it is taken falls exponentially with that cost. Adding Gumbel noise to each cost and taking
 * the least gives just those chances.
 */
#include "dispatch/event_pass.h"
#include "search/method.h"
#include "timing/cut.h"

enum { NOISE_BITS = 10, SHORT_LIST = 512 };

/* Noise is seldom more than this many times the temperature. */
static const double MOST_NOISE = 3;

typedef struct search {
    sj_worker *worker;
    sj_cut cut;
    sj_executor executor;
    sj_sorter sorter;
    sj_heap heap;
    int32_t count;
    int32_t *list, *swept; /* the order of the next sweep, and what that has made of it */
    int32_t *by_duration;  /* each operation's modes, in the place of their numbers */
    bool *sorted;          /* by operation: its modes are there */
    bool *blocks;          /* by operation: it follows the one that is out, on its job */
    double typical, temperature, makespan;
    int side; /* that the next sweep starts from */
    double gumbel[1 << NOISE_BITS];
} search;

static void *create(sj_arena *arena, sj_worker *worker)
{
    const sjssp_instance *instance = worker->problem->instance;
    int32_t count = instance->operations.count;
    search made = {
        worker,
        sj_cut_new(arena, instance, &worker->problem->relaxed),
        sj_executor_new(arena, instance, worker->isa),
        sj_sorter_new(arena, instance),
        {SJ_RAW_ARRAY(arena, sj_keyed, SJ_MIN(instance->modes.count, SJ_MOST_MODES_WITH_NEEDS))},
        count,
        SJ_ARRAY(arena, int32_t, count),
        SJ_ARRAY(arena, int32_t, count),
        SJ_RAW_ARRAY(arena, int32_t, instance->modes.count),
        SJ_ARRAY(arena, bool, count),
        SJ_ARRAY(arena, bool, count),
        sj_typical_duration(instance)};
    for (int32_t i = 0; i < 1 << NOISE_BITS; i++)
        made.gumbel[i] = -log(-log((i + 0.5) / (1 << NOISE_BITS)));
    return sj_arena_copy(arena, &made, sizeof made);
}

/* Most often one of the quickest. */
static int32_t random_mode(search *s, int32_t op)
{
    sj_range modes = s->cut.instance->operations.at[op].modes;
    for (int32_t mode = modes.first; !s->sorted[op] && mode < sj_range_end(modes); mode++)
        sj_heap_push(&s->heap, s->cut.times->gap[mode], mode);
    for (int32_t place = modes.first; s->heap.count > 0; place++)
        s->by_duration[place] = sj_heap_pop(&s->heap).number;
    s->sorted[op] = true;
    double uniform = sj_rng_unit(&s->worker->rng);
    return s->by_duration[modes.first + (int32_t)(uniform * uniform * modes.count)];
}

/* An operation that is out of the list. Its first option is the one that it had. */
typedef struct insertion {
    double ready, tail; /* by its job, from the near side and from the far one */
    sj_option options[SJ_OFFERED_MODES + 1];
    double
        latest[SJ_OFFERED_MODES + 1]; /* the cost of each in the last place that it was offered */
    int32_t count;
    /* The best so far: its cost less its noise, its option, and how many operations it passes. */
    double least;
    int32_t option, passed;
} insertion;

static inline double cost_of(double length, double duration)
{
    return length + SJ_DURATION_PRICE * duration;
}

/* Whether an option that starts no sooner than a time could still be taken. */
static inline bool has_chance(const search *s, const insertion *in, double start, double duration)
{
    return cost_of(start + duration + in->tail, duration) < in->least + MOST_NOISE * s->temperature;
}

/*
 * A place that costs just what the one before it did is most likely the same, and gets no second
 * chance.
 */
static inline void offer(const search *s, insertion *in, int32_t number, int32_t passed)
{
    const sj_cut_side *near = &s->cut.sides[s->side], *far = &s->cut.sides[!s->side];
    const sj_option *option = &in->options[number];
    double noise = s->temperature * s->gumbel[sj_rng_next(&s->worker->rng) >> (64 - NOISE_BITS)];
    double start = sj_cut_start(near, option, in->ready), end = start + option->duration;
    double length = end + sj_cut_start(far, option, in->tail);
    if (cost_of(length, option->duration) - noise >= in->least) {
        in->latest[number] = INFINITY;
        return;
    }
    for (const sj_claim *claim = option->claims; claim < option->claims + option->count; claim++)
        if (claim->size > 1)
            length = fmax(length, sj_cut_through(near, far, *claim, start, end));
    double cost = cost_of(length, option->duration);
    if (cost != in->latest[number] && cost - noise < in->least) {
        in->least = cost - noise;
        in->option = number;
        in->passed = passed;
    }
    in->latest[number] = cost;
}

static inline bool share_a_group(const sj_option *a, const sj_option *b)
{
    bool shared = false;
    for (int32_t i = 0; i < a->count; i++)
        for (int32_t k = 0; k < b->count; k++)
            shared |= a->claims[i].first == b->claims[k].first;
    return shared;
}

static void add_option(const search *s, insertion *in)
{
    in->latest[in->count] = INFINITY;
    offer(s, in, in->count++, 0);
}

static void draw_options(search *s, int32_t op, insertion *in)
{
    const sj_option *own = &in->options[0];
    for (int32_t i = 0;
         i < SJ_MIN(SJ_OFFERED_MODES, s->cut.instance->operations.at[op].modes.count); i++) {
        sj_option *option = &in->options[in->count];
        int32_t mode = random_mode(s, op);
        if (has_chance(s, in, in->ready, s->cut.times->gap[mode]) &&
            sj_cut_option(&s->cut, mode, NULL, &s->worker->rng, option) &&
            (mode != own->mode ||
             memcmp(option->claims, own->claims, (size_t)own->count * sizeof(sj_claim)) != 0))
            add_option(s, in);
    }
}

static inline double earliest_start(const search *s, int32_t op)
{
    return sj_cut_start(&s->cut.sides[s->side], &s->cut.options[op],
                        sj_cut_ready(&s->cut, s->side, op));
}

/* Take the next operation from the far side to the near one. */
static inline void cross(search *s, int32_t op, double start)
{
    sj_cut_pop(&s->cut, &s->cut.sides[!s->side], op);
    sj_cut_push(&s->cut, &s->cut.sides[s->side], op, start);
}

static inline void cross_back(search *s, int32_t op)
{
    const sj_cut_side *far = &s->cut.sides[!s->side];
    sj_cut_pop(&s->cut, &s->cut.sides[s->side], op);
    sj_cut_push(&s->cut, far, op, far->start[op]);
}

/*
 * Let up to `most` operations of a list cross, and offer the place behind each. Returns how many
 * did.
 */
static int32_t offer_later_places(search *s, insertion *in, const int32_t *list, int32_t most)
{
    int32_t passed = 0;
    for (bool hope = true; hope && passed < most && !s->blocks[list[passed]];) {
        int32_t next = list[passed++];
        cross(s, next, earliest_start(s, next));
        hope = false;
        for (int32_t i = 0; i < in->count; i++) {
            const sj_option *option = &in->options[i];
            if (share_a_group(option, &s->cut.options[next]))
                offer(s, in, i, passed);
            hope |= has_chance(s, in, sj_cut_start(&s->cut.sides[s->side], option, in->ready),
                               option->duration);
        }
    }
    return passed;
}

static void mark_followers(search *s, int32_t op, bool blocks)
{
    SJ_FOR_ARCS (arc, &s->cut.instance->network, op, !s->side)
        s->blocks[arc->op] = blocks;
}

/* Put the operation at a position of the list in a new place. Returns how many it has passed. */
static int32_t reinsert(search *s, int32_t position)
{
    sj_cut *cut = &s->cut;
    int32_t op = s->list[position];
    insertion in;
    in.ready = sj_cut_ready(cut, s->side, op);
    in.tail = sj_cut_ready(cut, !s->side, op);
    in.options[0] = cut->options[op];
    in.count = in.option = in.passed = 0;
    in.least = INFINITY;
    sj_cut_pop(cut, &cut->sides[!s->side], op);
    add_option(s, &in);
    draw_options(s, op, &in);
    mark_followers(s, op, true);
    int32_t passed = offer_later_places(s, &in, s->list + position + 1,
                                        SJ_MIN(s->count - position - 1, SJ_INSERTION_REACH));
    mark_followers(s, op, false);
    for (; passed > in.passed; passed--)
        cross_back(s, s->list[position + passed]);
    cut->options[op] = in.options[in.option];
    sj_cut_push(cut, &cut->sides[s->side], op, earliest_start(s, op));
    return passed;
}

/* Stable, so that work of no length stays behind what it follows. */
static void sort_by_end(search *s, const double *end)
{
    int32_t *order = s->swept;
    if (s->count > SHORT_LIST)
        sj_plan_sort(&(sj_plan){s->count, order}, end, &s->sorter);
    for (int32_t i = 1; i < s->count; i++) {
        int32_t op = order[i], place = i;
        for (; place > 0 && end[order[place - 1]] > end[op]; place--)
            order[place] = order[place - 1];
        order[place] = op;
    }
}

/* The near side, in the order of its ends, becomes the far side of a sweep the other way. */
static void turn(search *s)
{
    sj_cut *cut = &s->cut;
    const sj_cut_side *side = &cut->sides[s->side];
    sort_by_end(s, side->end);
    sj_cut_clear(cut, s->side);
    s->makespan = 0;
    for (int32_t i = 0; i < s->count; i++) {
        int32_t op = s->list[s->count - 1 - i] = s->swept[i];
        sj_cut_push(cut, side, op, side->start[op]);
        double release =
            s->side == SJ_AFTER ? cut->times->release[cut->instance->operations.at[op].job] : 0;
        s->makespan = SJ_MAX(s->makespan, side->end[op] + release);
    }
    s->side = !s->side;
}

static void sweep(search *s)
{
    sj_cut_clear(&s->cut, s->side);
    for (int32_t position = 0, passed; position < s->count; position += passed + 1) {
        int32_t op = s->list[position];
        double start = earliest_start(s, op),
               slack = s->makespan - start - s->cut.sides[!s->side].end[op];
        bool critical = slack < SJ_CRITICAL_SLACK * s->typical;
        passed = 0;
        if (sj_rng_unit(&s->worker->rng) <
            (critical ? SJ_CRITICAL_INSERTIONS : SJ_OTHER_INSERTIONS))
            passed = reinsert(s, position);
        else
            cross(s, op, start);
        for (int32_t k = 0; k < passed; k++)
            s->swept[position + k] = s->list[position + k + 1];
        s->swept[position + passed] = op;
    }
    turn(s);
}

/* The simulator says who meets the needs that the plan leaves to any. */
static void load(search *s, const sj_plan *plan)
{
    const sj_simulation *run = s->executor.run;
    sj_executor_run_plan(&s->executor, plan, s->worker->problem->typical, (sj_watch){0});
    sj_cut_clear(&s->cut, s->side = SJ_BEFORE);
    for (int32_t i = 0; i < s->count; i++) {
        int32_t op = s->swept[i] = run->taken.order[i];
        sj_cut_option(&s->cut, plan->mode[op], sj_crew_of(&run->taken, op), NULL,
                      &s->cut.options[op]);
        sj_cut_push(&s->cut, &s->cut.sides[SJ_BEFORE], op, earliest_start(s, op));
    }
    turn(s);
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_worker *worker = s->worker;
    double best = INFINITY,
           first = SJ_INSERTION_HEAT * pow(SJ_INSERTION_HEAT_RANGE, -sj_rng_unit(&worker->rng));
    load(s, plan);
    sj_worker_begin_episode(worker, (double)SJ_SWEEPS_PER_OPERATION * s->count);
    for (;;) {
        if (s->makespan < best) {
            sj_cut_plan(&s->cut, !s->side, s->swept, plan);
            sj_worker_found(worker, plan, best = s->makespan);
        }
        double progress =
            sj_budget_spend(&worker->budget, 1) ? sj_budget_progress(&worker->budget) : 1;
        if (progress >= 1)
            return;
        s->temperature = s->typical * first * pow(SJ_INSERTION_COLD / first, progress);
        sweep(s);
    }
}

const sj_method sj_insertion_anneal = {"insertion-anneal", create, improve};
