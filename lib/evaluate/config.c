#include "evaluate/config.h"

#include "model/schedule.h"

static const char *const solvers[] = {"auto",    "dispatch", "tabu", "anneal",
                                      "genetic", "exact",    NULL};
static const char *const timings[] = {"earliest", "planned", NULL};
static const char *const executions[] = {"auto", "fixed", "flexible", NULL};
static const char *const rules[] = {"best", "mwkr",  "mopnr", "fdd",    "spt",   "fifo", "wsrpt",
                                    "edd",  "slack", "atcs",  "family", "moore", NULL};
static const char *const kernels[] = {"auto", "scalar", "vector", "avx2", "avx512", NULL};

#define CHOICE(...) &(const sjssp_option)SJ_CHOICE(__VA_ARGS__)
#define NUMBER(...) &(const sjssp_option)SJ_NUMBER(__VA_ARGS__)

/* Whole numbers stop where doubles stop holding each of them. */
#define LARGEST_WHOLE (0x1p53 - 1)

static const sjssp_option *const table[] = {
    [SJ_SOLVER] = CHOICE("solver", solvers, "the search method"),
    [SJ_TIME_LIMIT] = NUMBER("time_limit", REAL, NAN, 0, INFINITY,
                             "seconds to search and simulate; a solve with no limit takes 5"),
    [SJ_ITERATION_LIMIT] = NUMBER("iteration_limit", INTEGER, NAN, 0, LARGEST_WHOLE,
                                  "search steps on each thread, for repeatable results"),
    [SJ_THREADS] = NUMBER("threads", INTEGER, 0, 0, SJ_MAX_THREADS,
                          "threads to use; 0 is one for each core, up to 16"),
    [SJ_SEED] = NUMBER("seed", INTEGER, 1, 0, LARGEST_WHOLE, "chooses moves and scenarios"),
    [SJ_SCENARIO_COUNT] = NUMBER("scenarios", INTEGER, 20000, 2, SJ_MOST_SCENARIOS,
                                 "scenarios to simulate for the value and the risk"),
    [SJ_RULE] = CHOICE("rule", rules, "the dispatch rule for the first plan"),
    [SJ_KERNEL_CHOICE] = CHOICE("kernel", kernels, "the instruction set for simulation"),
    [SJ_TIMING] = CHOICE("timing", timings, "how soon operations start in the last simulation"),
    [SJ_PROOF_SCENARIOS] =
        NUMBER("proof_scenarios", INTEGER, 256, 2, SJ_MOST_OUTCOMES,
               "the exact solver's first sample, if it cannot list all outcomes"),
    [SJ_PERIOD] = NUMBER("period", REAL, NAN, 1e-9, SJ_LARGEST,
                         "the length of a policy's periods; chosen for the shop if not set"),
    [SJ_HORIZON] = NUMBER("horizon", REAL, NAN, 1e-9, SJ_LARGEST,
                          "how far ahead a policy prices machines; chosen likewise"),
    [SJ_FREEZE] =
        NUMBER("freeze", REAL, 0, 0, SJ_LARGEST, "how far past now the old plan is kept as it is"),
    [SJ_CHANGE_COST] = NUMBER("change_cost", REAL, 0, 0, SJ_LARGEST,
                              "what each moved operation adds to the objective"),
    [SJ_EXECUTION] = CHOICE("execution", executions,
                            "whether machines keep their orders, or decide as events unfold"),
    [SJ_TARGET] =
        NUMBER("target", REAL, NAN, -1e100, 1e100, "stop at a plan whose value is this good"),
    [SJ_GAP] = NUMBER("gap", REAL, NAN, 0, 1, "stop at a plan within this share of the bound"),
    NULL,
};

sjssp_config sj_config_default(void)
{
    return (sjssp_config){.options = sj_options_defaults(table)};
}

sjssp_status sjssp_config_new(sjssp_config **config, sjssp_error *error)
{
    SJ_REQUIRE(config);
    sjssp_config defaults = sj_config_default();
    *config = sj_clone(&defaults, 1, sizeof defaults);
    return *config ? SJSSP_OK : SJ_NO_MEMORY(error);
}

sjssp_status sjssp_config_copy(const sjssp_config *config, sjssp_config **copy, sjssp_error *error)
{
    SJ_REQUIRE_OUT(copy);
    SJ_REQUIRE(config);
    *copy = sj_clone(config, 1, sizeof *config);
    if (!*copy)
        return SJ_NO_MEMORY(error);
    for (int32_t i = 0; i < config->start_count; i++)
        sj_schedule_share(config->starts[i]);
    if (config->canceller)
        sj_owners_add(&config->canceller->owners);
    return SJSSP_OK;
}

static void drop_starts(sjssp_config *config)
{
    while (config->start_count > 0)
        sjssp_schedule_free(config->starts[--config->start_count]);
}

void sjssp_config_free(sjssp_config *config)
{
    if (!config)
        return;
    drop_starts(config);
    sjssp_canceller_free(config->canceller);
    sj_free(config);
}

sjssp_status sjssp_config_set(sjssp_config *config, const char *name, const char *value,
                              sjssp_error *error)
{
    SJ_REQUIRE(config);
    SJ_REQUIRE(name);
    return sj_options_set(&config->options, name, value, error);
}

sjssp_status sjssp_config_set_number(sjssp_config *config, const char *name, double value,
                                     sjssp_error *error)
{
    SJ_REQUIRE(config);
    SJ_REQUIRE(name);
    return sj_options_set_number(&config->options, name, value, error);
}

double sjssp_config_number(const sjssp_config *config, const char *name)
{
    return config && name ? sj_options_number(&config->options, name) : NAN;
}

const char *sjssp_config_choice(const sjssp_config *config, const char *name)
{
    return config && name ? sj_options_choice(&config->options, name) : NULL;
}

const sjssp_option *sjssp_config_option(int32_t index)
{
    return sj_option_at(table, index);
}

sjssp_status sjssp_config_set_start(sjssp_config *config, const sjssp_schedule *start,
                                    sjssp_error *error)
{
    SJ_REQUIRE(config);
    sjssp_schedule *shared = start ? sj_schedule_share(start) : NULL;
    drop_starts(config);
    config->starts[0] = shared;
    config->start_count = shared != NULL;
    return SJSSP_OK;
}

sjssp_status sjssp_config_add_start(sjssp_config *config, const sjssp_schedule *start,
                                    sjssp_error *error)
{
    SJ_REQUIRE(config);
    SJ_REQUIRE(start);
    if (config->start_count == SJSSP_MOST_STARTS)
        return SJ_BAD_ARGUMENT(error, "%s: a config has at most %d starts", __func__,
                               SJSSP_MOST_STARTS);
    config->starts[config->start_count++] = sj_schedule_share(start);
    return SJSSP_OK;
}

sjssp_status sjssp_config_set_progress(sjssp_config *config, sjssp_progress_callback callback,
                                       void *user_data, sjssp_error *error)
{
    SJ_REQUIRE(config);
    config->progress = callback;
    config->progress_data = user_data;
    return SJSSP_OK;
}

sjssp_status sjssp_config_set_canceller(sjssp_config *config, sjssp_canceller *canceller,
                                        sjssp_error *error)
{
    SJ_REQUIRE(config);
    if (canceller)
        sj_owners_add(&canceller->owners);
    sjssp_canceller_free(config->canceller);
    config->canceller = canceller;
    return SJSSP_OK;
}

sjssp_status sjssp_canceller_new(sjssp_canceller **canceller, sjssp_error *error)
{
    SJ_REQUIRE(canceller);
    *canceller = sj_alloc(1, sizeof **canceller);
    if (!*canceller)
        return SJ_NO_MEMORY(error);
    atomic_init(&(*canceller)->owners, 1);
    atomic_init(&(*canceller)->raised, false);
    return SJSSP_OK;
}

void sjssp_canceller_free(sjssp_canceller *canceller)
{
    if (canceller && sj_owners_drop(&canceller->owners))
        sj_free(canceller);
}

void sjssp_canceller_cancel(sjssp_canceller *canceller)
{
    if (canceller)
        atomic_store(&canceller->raised, true);
}

void sjssp_canceller_reset(sjssp_canceller *canceller)
{
    if (canceller)
        atomic_store(&canceller->raised, false);
}

int32_t sjssp_canceller_is_raised(const sjssp_canceller *canceller)
{
    return canceller ? atomic_load(&canceller->raised) : -1;
}
