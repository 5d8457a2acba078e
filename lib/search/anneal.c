/*
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), for any objective and any shop. Costs
 * come in any unit, so the cooling schedule is set for the share of uphill moves that are accepted,
 * and the temperature is steered to meet it (Lam and Delosme 1988).
 */
#include "search/local_search.h"

static void *create(sj_arena *arena, sj_worker *worker)
{
    sj_local_search *local = SJ_ARRAY(arena, sj_local_search, 1);
    if (local)
        sj_local_init(local, arena, worker);
    return local;
}

static void improve(void *state, sj_plan *plan)
{
    sj_local_search *local = state;
    sj_worker *worker = local->worker;
    sj_local_begin(local, plan);
    sj_local_begin_episode(local);
    double heat =
        (worker->refining ? SJ_REFINING_HEAT : 1) * pow(SJ_HEAT_RANGE, -sj_rng_unit(&worker->rng));
    /* Sampling noise acts like a temperature already, so a search on a sample accepts fewer. */
    double first_share = heat * SJ_FIRST_ACCEPTANCE / (local->complete ? 1 : 2), temperature = 0,
           rises = 0;
    for (double progress; (progress = sj_budget_progress(&worker->budget)) < 1;) {
        sj_local_resample(local, progress);
        if (plan->safety && sj_rng_unit(&worker->rng) < 0.5)
            sj_local_vary_safety(local, -SJ_SAFETY_HEAT * temperature *
                                            log(1 - sj_rng_unit(&worker->rng)));
        if (sj_local_wants_hold(local))
            sj_local_vary_hold(local, -temperature * log(1 - sj_rng_unit(&worker->rng)));
        if (sj_local_wants_group(local)) {
            sj_local_move_group(local, -temperature * log(1 - sj_rng_unit(&worker->rng)));
            continue;
        }
        sj_move move;
        if (!sj_local_propose(local, &move))
            continue;
        sj_move undoing = sj_graph_undoing(&local->graph, move);
        double surrogate = sj_local_try(local, move), rise = surrogate - local->surrogate;
        if (isinf(surrogate))
            continue;
        bool taken = true;
        if (sj_costs_more(surrogate, local->surrogate)) {
            if (rises++ == 0)
                temperature = rise / 10;
            taken = rise < -temperature * log(1 - sj_rng_unit(&worker->rng));
            double wanted =
                first_share * pow(local->complete ? SJ_COOLING : 2 * SJ_COOLING, progress);
            /* Steer hard at first, while the temperature is a guess. */
            temperature *= exp((SJ_STEERING + 5 / (rises + 10)) * (wanted - taken) / sqrt(wanted));
        }
        if (taken)
            sj_local_keep(local, surrogate);
        else
            sj_local_undo(local, undoing);
    }
}

const sj_method sj_anneal = {"anneal", create, improve};
