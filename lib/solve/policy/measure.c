#include "solve/policy/measure.h"

#include "evaluate/final.h"

sjssp_status sj_policy_measure(sjssp_policy *policy, const sj_runner_pool *pool, sj_scenarios set,
                               const sj_policy_rule *mean_method, bool *whole, sjssp_error *error)
{
    sj_call *call = pool->call;
    sj_policy_rule rules[2] = {{&policy->tables, policy->params, policy->working}};
    rules[1] = mean_method ? *mean_method : rules[0];
    sj_trial trial = {set,
                      rules,
                      mean_method ? 2 : 1,
                      sj_final_until(call, &set),
                      SJ_FINAL_GRACE,
                      policy->on_time};
    int32_t fewest = SJ_MIN(SJ_FEWEST_POLICY_RUNS, set.count);
    sj_call_enter(call, "simulation", NULL);
    sj_trial_run(&trial, pool, &call->memory);
    if (trial.set.count < fewest) { /* out of time: make the fewest runs, without the mean method */
        trial = (sj_trial){set, rules, 1, trial.until, trial.grace, policy->on_time, fewest};
        sj_trial_run(&trial, pool, &call->memory);
    }
    if (call->memory.failed)
        return SJ_NO_MEMORY(error);
    *whole = trial.whole;
    sj_series own = sj_trial_costs(&trial, 0);
    sj_figures *figures = &policy->figures;
    *figures = (sj_figures){sj_mean_estimate(own),
                            {NAN, NAN},
                            NAN,
                            NAN,
                            NAN,
                            .scenarios = own.count,
                            .iterations = call->iterations,
                            .exact = trial.set.exact};
    if (trial.count > 1) {
        sj_series other = sj_trial_costs(&trial, 1);
        figures->mean_method = sj_mean_estimate(other);
        /* Both ran on the same scenarios, so the gain's error is that of paired differences. */
        for (int32_t i = 0; i < own.count; i++)
            trial.costs[i] -= other.value[i];
        figures->gain_error = sj_mean_estimate(own).standard_error;
    }
    figures->elapsed = sj_now() - call->started;
    return SJSSP_OK;
}
