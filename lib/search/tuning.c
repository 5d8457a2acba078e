#include "search/tuning.h"

#include "objective/earliness.h"

/* Beside sj_looking_ahead: closer to the due dates; for completion times; and for a makespan. */
static const sj_composite_rule STANDARD_RULES[] = {
    {{[SJ_LOG_LENGTH] = 0.3,
      [SJ_LOG_WEIGHT] = -1,
      [SJ_LOG_PRICE] = 0.5,
      [SJ_EXCESS] = 0.5,
      [SJ_REST] = 0.3,
      [SJ_QUEUE] = 0.3},
     {.slack = 1.2, SJ_USUAL_TERMS}},
    {{[SJ_LOG_LENGTH] = 0.3, [SJ_LOG_WEIGHT] = -1, [SJ_LOG_PRICE] = 0.7, [SJ_EXCESS] = 0.5},
     {SJ_USUAL_TERMS}},
    {{[SJ_LOG_LENGTH] = 0.5, [SJ_TAIL] = -0.7, [SJ_EXCESS] = 2}, {SJ_USUAL_TERMS}},
    {{[SJ_LOG_LENGTH] = 0.3, [SJ_TAIL] = -0.3, [SJ_EXCESS] = 2},
     {.setup = 10, .idle = 3.5, .lead = 0.5, .patience = 0.4}},
};

/* Beside sj_by_starts: more closely, closer still, and with the starts as dates for apparent
 * tardiness cost. */
static const sj_composite_rule RULES_BY_START[] = {
    {{[SJ_PLANNED_START] = 4}, {.setup = 0.2, .idle = 1.5, .lead = 1, .patience = 0.5}},
    {{[SJ_PLANNED_START] = 30},
     {.setup = 0.2, .idle = 1.5, .lead = 1, .patience = 0.5},
     .leeway = 0.8},
    {{[SJ_PLANNED_START] = 1, [SJ_LOG_LENGTH] = 0.5, [SJ_LOG_WEIGHT] = -0.5}, {SJ_USUAL_TERMS}},
    {{[SJ_LOG_LENGTH] = 0.5, [SJ_LOG_WEIGHT] = -1, [SJ_LOG_PRICE] = 0.5, [SJ_PLANNED_START] = 0.1},
     {.slack = 0.6, SJ_USUAL_TERMS},
     .due_from_starts = true},
};

enum { FEWEST_RUNS = 4, MOST_RUNS = 1024 };

typedef struct sj_selection {
    const sj_trials *trials;
    const sj_priorities *const *candidates;
    int32_t count, threads;
    sj_scenarios set;
    const sj_budget *budget;
    double weights[MOST_RUNS];
    double costs[MOST_RUNS][SJ_MOST_CANDIDATES];
    bool done[MOST_RUNS];
} selection;

sj_tuning sj_tuning_new(sj_arena *arena, const sjssp_instance *instance, sj_trials trials,
                        const sj_pins *pins, uint64_t seed)
{
    sj_tuning tuning = {trials,
                        pins,
                        {seed},
                        sj_traits_new(arena, instance),
                        sj_congestion_new(arena, instance),
                        .selection = SJ_ARRAY(arena, selection, 1)};
    for (int32_t i = 0; i < SJ_MOST_CANDIDATES; i++)
        tuning.scratch[i] = sj_priorities_new(arena, instance);
    return tuning;
}

/* A job is held back to the start that it desires, or else to where tuning can move it from. */
static void hold_back(const sjssp_instance *instance, sj_priorities *priorities)
{
    priorities->holds_back = true;
    for (const sj_job *job = instance->jobs.at; job != SJ_END(instance->jobs); job++) {
        int32_t release = job->release.variate;
        double soonest = instance->variates.dist[release] ? 0 : instance->variates.mean[release];
        priorities->earliest[job->operations.first] =
            job->earliness_weight > 0 ? fmax(job->desired_start, 0) : soonest;
    }
}

void sj_tuning_apply(const sj_tuning *tuning, const sj_composite_rule *rule,
                     sj_priorities *priorities)
{
    sj_composite_priorities(&tuning->traits, rule, priorities);
    priorities->pins = tuning->pins;
    if (!tuning->trials.regular && !rule->myopic && !priorities->holds_back) {
        hold_back(tuning->traits.instance, priorities);
        sj_hold_to_targets(tuning->trials.holdables, priorities->earliest);
    }
}

static double selection_runs(const sj_tuning *tuning)
{
    int32_t threads = tuning->trials.threads;
    double runs = sj_clamp(SJ_CANDIDATE_SHARE * tuning->runs, FEWEST_RUNS, MOST_RUNS);
    double few = fmin(tuning->trials.variates->outcomes, SJ_BLOCK);
    return fmin(fmax(threads * ceil(runs / threads), few), MOST_RUNS);
}

/* All the outcomes, if there are no more of them. */
static sj_scenarios fresh_scenarios(sj_tuning *tuning, const sj_budget *budget, double runs)
{
    sj_scenarios set = sj_scenarios_sample(tuning->trials.variates, budget->call->isa,
                                           sj_rng_next(&tuning->rng), (int32_t)runs);
    sj_scenarios_enumerate(&set, set.count);
    return set;
}

static void run_share(void *context, int32_t thread)
{
    selection *s = context;
    sj_budget own = sj_budget_for(s->budget, thread, INFINITY);
    sj_watch watch = sj_budget_watch(&own);
    for (int32_t run = s->set.count * thread / s->threads;
         run < s->set.count * (thread + 1) / s->threads; run++) {
        for (int32_t i = 0; i < s->count; i++)
            if (sj_watch_expired(watch) ||
                isnan(s->costs[run][i] = s->trials->run(s->trials->context, thread,
                                                        s->candidates[i], &s->set, run, watch)))
                return;
        s->done[run] = true;
    }
}

static int32_t select_by(sj_tuning *tuning, const sj_priorities *const *candidates, int32_t count,
                         sj_budget *budget, double share, double *costs)
{
    sj_budget part = sj_budget_share(budget, share);
    selection *s = tuning->selection;
    sj_scenarios set = fresh_scenarios(tuning, budget, selection_runs(tuning));
    *s = (selection){
        &tuning->trials, candidates, count, SJ_MIN(tuning->trials.threads, set.count), set, &part};
    if (set.exact)
        sj_scenarios_weights(&set, s->weights);
    sj_parallel(s->threads, run_share, s);
    sj_call_log(budget->call, "rule-selection", sj_now() - part.from);
    double sums[SJ_MOST_CANDIDATES] = {0}, total = 0;
    for (int32_t run = 0; run < set.count; run++) {
        double weight = !s->done[run] ? 0 : set.exact ? s->weights[run] : 1;
        budget->timed |= !s->done[run];
        total += weight;
        for (int32_t i = 0; weight > 0 && i < count; i++)
            sums[i] += weight * s->costs[run][i];
    }
    int32_t winner = 0;
    for (int32_t i = 0; i < count; i++) {
        winner = sj_costs_more(sums[winner], sums[i]) ? i : winner;
        if (costs)
            costs[i] = total > 0 ? sums[i] / total : NAN;
    }
    if (total > 0 && !tuning->trials.calibrate)
        sj_call_report(budget->call, sums[winner] / total);
    return winner;
}

int32_t sj_tuning_select(sj_tuning *tuning, const sj_priorities *const *candidates, int32_t count,
                         sj_budget *budget, double *costs)
{
    return select_by(tuning, candidates, count, budget, SJ_SELECTION_SHARE, costs);
}

static void keep_best(sj_tuning *tuning, int32_t count, sj_budget *budget, sj_priorities *best)
{
    const sj_priorities *candidates[SJ_MOST_CANDIDATES];
    for (int32_t i = 0; i < count; i++)
        candidates[i] = &tuning->scratch[i];
    sj_priorities_copy(best, candidates[sj_tuning_select(tuning, candidates, count, budget, NULL)],
                       tuning->traits.instance);
}

static void observe(sj_tuning *tuning, const sj_priorities *priorities, sj_budget *budget)
{
    const sj_trials *trials = &tuning->trials;
    sj_scenarios set = fresh_scenarios(
        tuning, budget,
        sj_clamp(SJ_PILOT_WORK / tuning->traits.instance->operations.count, 2, SJ_BLOCK));
    sj_budget part = sj_budget_share(budget, SJ_SELECTION_SHARE);
    sj_budget own = sj_budget_for(&part, 0, INFINITY);
    sj_watch watch = sj_budget_watch(&own);
    sj_congestion_clear(&tuning->congestion, tuning->traits.instance);
    for (int32_t run = 0; run < set.count && !sj_watch_expired(watch); run++) {
        double began = sj_now(),
               cost = trials->run(trials->context, 0, priorities, &set, run, watch);
        if (isnan(cost))
            break;
        tuning->cost += (cost - tuning->cost) / (run + 1);
        tuning->end = fmax(tuning->end, trials->latest->now);
        tuning->run_seconds =
            fmin(tuning->run_seconds > 0 ? tuning->run_seconds : INFINITY, sj_now() - began);
        sj_congestion_add(&tuning->congestion, &tuning->traits, trials->latest);
    }
    budget->timed |= own.over;
    /* With a limit on iterations, the clock must not change the course of the search. */
    tuning->runs =
        trials->threads * (budget->limit == SJ_NO_LIMIT
                               ? (budget->until - sj_now()) / fmax(tuning->run_seconds, 1e-7)
                               : (double)budget->limit);
    sj_traits_observe(&tuning->traits, &tuning->congestion);
}

void sj_tuning_start_standard(sj_tuning *tuning, sj_budget *budget, sj_priorities *best)
{
    sj_tuning_apply(tuning, &sj_looking_ahead, best);
    observe(tuning, best, budget);
    if (sj_budget_hurries(budget))
        return;
    for (int32_t i = 0; i <= SJ_COUNT(STANDARD_RULES); i++)
        sj_tuning_apply(tuning, i == 0 ? &sj_looking_ahead : &STANDARD_RULES[i - 1],
                        &tuning->scratch[i]);
    keep_best(tuning, SJ_COUNT(STANDARD_RULES) + 1, budget, best);
}

void sj_tuning_start_from(sj_tuning *tuning, const double *starts, const sj_plan *plan,
                          sj_budget *budget, sj_priorities *best)
{
    sj_traits_set_reference(&tuning->traits, starts);
    for (int32_t i = 0; i <= SJ_COUNT(RULES_BY_START); i++) {
        sj_tuning_apply(tuning, i == 0 ? &sj_by_starts : &RULES_BY_START[i - 1],
                        &tuning->scratch[i]);
        if (plan && i < SJ_COUNT(RULES_BY_START))
            sj_prefer_modes(&tuning->traits, plan, &tuning->scratch[i]);
    }
    keep_best(tuning, SJ_COUNT(RULES_BY_START) + 1, budget, best);
}

sjssp_status sj_tuning_improve(sj_tuning *tuning, sj_priorities *priorities, sj_scope scope,
                               double share, sj_budget *budget, sjssp_error *error)
{
    const sjssp_instance *instance = tuning->traits.instance;
    const sj_trials *trials = &tuning->trials;
    if (sj_budget_hurries(budget))
        return SJSSP_OK;
    sj_budget part = sj_budget_share(budget, share);
    if (trials->calibrate) {
        sj_budget brief = sj_budget_share(&part, SJ_SELECTION_SHARE);
        sj_budget own = sj_budget_for(&brief, 0, INFINITY);
        trials->calibrate(
            trials->context, priorities,
            fresh_scenarios(tuning, budget, fmax(4 * selection_runs(tuning), SJ_BLOCK / 2.0)),
            sj_budget_watch(&own));
        budget->timed |= own.over;
    }
    double check = 2 * tuning->run_seconds * selection_runs(tuning) / trials->threads;
    part.until = fmin(part.until, budget->until - fmin(1.5 * check, 0.1 * (part.until - sj_now())));
    sj_priorities *tuned = tuning->scratch;
    sj_priorities_copy(tuned, priorities, instance);
    sj_spsa spsa = {trials, &tuning->traits, scope, sj_rng_next(&tuning->rng), tuning->incumbent};
    SJ_TRY(sj_spsa_run(&spsa, tuned, &part, error));
    sj_budget_merge(budget, &part);
    sj_call_log(budget->call, "spsa", sj_now() - part.from);
    if (select_by(tuning, (const sj_priorities *[]){tuned, priorities}, 2, budget, 1, NULL) == 0)
        sj_priorities_copy(priorities, tuned, instance);
    return SJSSP_OK;
}
