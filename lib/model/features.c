#include "model/features.h"

#include "model/downtime.h"
#include "model/field.h"
#include "model/resource_table.h"

/* A place where a feature may be used, with the words that name it in an error message. */
typedef struct use {
    uint32_t feature;
    bool used;
    sj_owner owner;
    int32_t index;
    const char *name;
} use;

/* The features of a shop, and the first use of one that is not among those `taken`. */
typedef struct survey {
    uint32_t taken, features;
    use refused;
} survey;

static inline void note(survey *s, use found)
{
    s->features |= found.used ? found.feature : 0;
    if (found.used && (found.feature & ~s->taken) &&
        (!s->refused.used || found.feature < s->refused.feature))
        s->refused = found;
}

static void survey_machine(survey *s, const sjssp_instance *instance, int32_t m)
{
    const sj_machine *machine = &instance->machines.at[m];
    const char *breaks = instance->time_off[m].week     ? "\"shifts\""
                         : machine->downtimes.count > 0 ? "\"down\""
                                                        : "\"holidays\"";
    bool used = machine->candidates > 0;
    note(s, (use){SJ_SETUPS, machine->setups.count > 0, SJ_MACHINE, m, "\"setups\""});
    note(s, (use){SJ_BREAKS, sj_pauses(instance, m), SJ_MACHINE, m, breaks});
    note(s, (use){SJ_UNLIMITED, sj_is_unlimited(instance, m), SJ_MACHINE, m,
                  "an unlimited \"count\""});
    note(s, (use){SJ_BREAKDOWNS, used && isfinite(machine->breakdown_interval), SJ_MACHINE, m,
                  "\"breakdowns\""});
    note(s, (use){SJ_LOADS, used && !isnan(machine->batch), SJ_MACHINE, m, "a \"batch\""});
    for (int32_t unit = machine->units.first; unit < sj_range_end(machine->units); unit++)
        note(s, (use){SJ_UNIT_DOWNTIME | SJ_BREAKS, instance->units[unit].calendar != m, SJ_MACHINE,
                      m, "\"down\" for one unit"});
}

static void survey_mode(survey *s, const sjssp_instance *instance, int32_t mode)
{
    const sj_usage *usage = &instance->network.usages[mode];
    int32_t job = instance->operations.at[usage->op].job;
    const sj_machine *machine = &instance->machines.at[usage->machine];
    const sj_compound *compound = sj_compound_of(&instance->variates, usage->variate);
    bool factored = compound && compound->factor_count > 1;
    bool by_machine = machine->duration_factor.variate >= 0;
    const sj_dist *factor = instance->jobs.at[job].duration_factor.dist,
                  *own = factored ? instance->variates.dist[compound->factors[0]] : NULL;
    bool smooth = !by_machine && factor && factor->kind == SJ_LOGNORMAL &&
                  (!own || own->kind == SJ_LOGNORMAL || own->kind == SJ_GAMMA);
    note(s, (use){smooth ? SJ_LOGNORMAL_FACTORS : SJ_FACTORS, factored,
                  by_machine ? SJ_MACHINE : SJ_JOB, by_machine ? usage->machine : job,
                  "a \"duration_factor\""});
    note(s, (use){SJ_RESOURCES, sj_needs_of(instance, mode).count > 0,
                  machine->needs ? SJ_MACHINE : SJ_MODE, machine->needs ? usage->machine : mode,
                  "\"needs\""});
}

static void survey_operation(survey *s, const sjssp_instance *instance, int32_t op)
{
    bool open = !sj_pinned(&instance->pins, op);
    note(s, (use){SJ_LAGS, sj_arc_delay(instance, op) > 0, SJ_OPERATION, op, "a \"lag\""});
    note(s, (use){SJ_CHOICES, open && sj_has_choice(instance, op), SJ_OPERATION, op,
                  "a choice of machines"});
    if (!instance->network.steps)
        return;
    const sj_step_rules *rules = &instance->network.steps[op];
    note(s, (use){SJ_STEP_RELEASES, rules->release >= 0, SJ_OPERATION, op, "a \"release\""});
    note(s, (use){SJ_OPTIONAL_STEPS, rules->needed >= 0, SJ_OPERATION, op, "a \"probability\""});
    note(s, (use){SJ_TRANSFERS, rules->transfer < 1, SJ_OPERATION, op, "a \"transfer\""});
    note(s, (use){SJ_UNBROKEN, rules->unbroken, SJ_OPERATION, op, "\"unbroken\" work"});
    note(s, (use){SJ_APPOINTMENTS, !isnan(rules->appointment), SJ_OPERATION, op,
                  "a \"pinned\" start"});
}

static survey survey_shop(const sjssp_instance *instance, uint32_t taken)
{
    survey s = {taken, isnan(instance->now) ? 0 : SJ_PROGRESS};
    for (int32_t m = 0; m < instance->machines.count; m++)
        survey_machine(&s, instance, m);
    for (int32_t j = 0; j < instance->jobs.count; j++) {
        const sj_job *job = &instance->jobs.at[j];
        note(&s, (use){SJ_ASSEMBLIES, job->afters.count > 0, SJ_JOB, j, "\"after\""});
        note(&s,
             (use){SJ_OPTIONAL_ORDERS, job->comes >= 0, SJ_JOB, j, "a \"probability\" below 1"});
    }
    for (int32_t op = 0; op < instance->operations.count; op++)
        survey_operation(&s, instance, op);
    for (int32_t mode = 0; instance->network.steps && mode < instance->modes.count; mode++)
        survey_mode(&s, instance, mode);
    return s;
}

uint32_t sj_find_features(const sjssp_instance *instance)
{
    return survey_shop(instance, UINT32_MAX).features;
}

sjssp_status sj_require_features(const sjssp_instance *instance, uint32_t taken, sjssp_error *error)
{
    if (sj_has_only(instance, taken))
        return SJSSP_OK;
    use first = survey_shop(instance, taken).refused;
    return SJ_FAIL(error, SJSSP_ERROR_UNSUPPORTED, "%s has %s, which it cannot honour",
                   first.used ? sj_place(instance, first.owner, first.index).text : "the shop",
                   first.used ? first.name : "progress");
}
