/*
 * Tabu search with a candidate list (Glover 1989), for any objective and any shop: score a handful
 * of random moves, and make the best that is not tabu.
 */
#include "search/local_search.h"
#include "search/tabu_list.h"

typedef struct search {
    sj_local_search local;
    sj_tabu_list tabu;
} search;

static void *create(sj_arena *arena, sj_worker *worker)
{
    search *s = SJ_ARRAY(arena, search, 1);
    if (s)
        sj_local_init(&s->local, arena, worker);
    return s;
}

static bool among(const sj_move *moves, int32_t count, sj_move move)
{
    for (int32_t i = 0; i < count; i++)
        if (moves[i].op == move.op && moves[i].past == move.past)
            return true;
    return false;
}

static void step(search *s)
{
    sj_local_search *local = &s->local;
    sj_move tried[SJ_TABU_CANDIDATES], move, chosen = {0};
    int32_t count = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < SJ_TABU_CANDIDATES && !local->worker->budget.over; i++) {
        if (!sj_local_propose(local, &move))
            continue;
        sj_move undoing = sj_graph_undoing(&local->graph, move);
        if (undoing.past == move.past && move.side == SJ_BEFORE) /* one name for each swap */
            move = (sj_move){move.past, move.op, SJ_AFTER};
        if (among(tried, count, move))
            continue;
        tried[count++] = move;
        undoing = sj_graph_undoing(&local->graph, move);
        bool forbidden = sj_tabu_forbids(&s->tabu, &local->graph, move);
        double record = local->best_cost, surrogate = sj_local_try(local, move);
        if (isinf(surrogate))
            continue;
        sj_local_undo(local, undoing);
        if (surrogate < least && (!forbidden || local->best_cost < record)) {
            least = surrogate;
            chosen = move;
        }
    }
    if (isinf(least)) {
        s->tabu.now++;
        sj_budget_spend(&local->worker->budget, 1);
        return;
    }
    sj_move undoing = sj_graph_undoing(&local->graph, chosen);
    sj_graph_move(&local->graph, chosen);
    sj_tabu_record(&s->tabu, &local->graph, undoing, sj_tabu_tenure(&local->worker->rng));
    sj_local_keep(local, least);
}

static void improve(void *state, sj_plan *plan)
{
    search *s = state;
    sj_budget *budget = &s->local.worker->budget;
    sj_local_begin(&s->local, plan);
    sj_tabu_clear(&s->tabu);
    sj_local_begin_episode(&s->local);
    for (double progress; (progress = sj_budget_progress(budget)) < 1;) {
        sj_local_resample(&s->local, progress);
        step(s);
        for (int i = 0; i < SJ_TABU_CANDIDATES && !budget->over; i++)
            if (sj_local_wants_group(&s->local))
                sj_local_move_group(&s->local, 0);
        for (int i = 0; i < SJ_TABU_CANDIDATES; i++)
            if (sj_local_wants_hold(&s->local))
                sj_local_vary_hold(&s->local, 0);
        for (int i = 0; plan->safety && i < SJ_TABU_CANDIDATES / 2; i++)
            sj_local_vary_safety(&s->local, 0);
    }
}

const sj_method sj_tabu = {"tabu", create, improve};
