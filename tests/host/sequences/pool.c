#include "host/sequences/pool.h"

#include "host/sequences/contract.h"
#include "host/sequences/step.h"

enum { ROOM = 4, MOST_USES = 8 };

/* The newest of each kind comes first. */
static slot pool[KINDS][ROOM];
static int counts[KINDS];

/* What the running call was given. */
static struct use {
    slot *held;
    kind of;
    bool changes;
} uses[MOST_USES];
static int use_count;
static kind made_kind = KINDS, first_kind;
static void *made;

static void check_unchanged(kind of, const slot *held)
{
    EXPECT(fingerprint(of, held) == held->fingerprint, "a handle of kind %d has changed", of);
}

static const sjssp_instance *shop_of(kind of, const slot *held)
{
    return of == INSTANCE   ? held->handle
           : of == SCHEDULE ? sjssp_schedule_instance(held->handle)
           : of == POLICY   ? sjssp_policy_instance(held->handle)
                            : held->shop;
}

static void *use(kind of, slot *held, bool changes)
{
    if (!held) {
        step.doomed = true;
        return NULL;
    }
    first_kind = use_count == 0 ? of : first_kind;
    uses[use_count++] = (struct use){held, of, changes};
    step.shop = step.shop ? step.shop : shop_of(of, held);
    step.policy = of == POLICY ? held->handle : step.policy;
    step.objective = of == OBJECTIVE ? held->handle : step.objective;
    return held->handle;
}

static slot *choose(kind wanted)
{
    if (counts[wanted] == 0 || (slip() && roll(3) == 0))
        return NULL;
    return &pool[wanted][roll(12) ? 0 : roll(counts[wanted])];
}

static slot *choose_shop(bool finished)
{
    if (!slip())
        for (int i = 0; i < counts[INSTANCE]; i++)
            if (sjssp_instance_is_finished(pool[INSTANCE][i].handle) == finished)
                return &pool[INSTANCE][i];
    return choose(INSTANCE);
}

static const sjssp_instance *borrowed_shop(kind lender)
{
    slot *held = choose(lender);
    return use(lender, held, false) ? shop_of(lender, held) : NULL;
}

const void *given(kind wanted)
{
    kind lender = roll(2) ? SCHEDULE : POLICY;
    if (wanted == INSTANCE && counts[lender] > 0 && roll(8) == 0)
        return borrowed_shop(lender);
    return use(wanted, choose(wanted), false);
}

const void *optional(kind wanted)
{
    slot *held = roll(8) ? choose(wanted) : NULL;
    return held ? use(wanted, held, false) : NULL;
}

void *changing(kind wanted)
{
    return use(wanted, choose(wanted), true);
}

sjssp_instance *open_shop(void)
{
    sjssp_instance *shop = use(INSTANCE, choose_shop(false), true);
    step.doomed |= sjssp_instance_is_finished(shop) != 0;
    return shop;
}

const sjssp_instance *sound_shop(void)
{
    return roll(8) ? use(INSTANCE, choose_shop(true), false) : given(INSTANCE);
}

const sjssp_instance *finished_shop(void)
{
    const sjssp_instance *shop = sound_shop();
    step.doomed |= sjssp_instance_is_finished(shop) != 1;
    return shop;
}

const sjssp_instance *scheduled_shop(void)
{
    return roll(4) ? borrowed_shop(SCHEDULE) : finished_shop();
}

const slot *text_by(kind writer)
{
    for (int i = 0; i < counts[TEXT]; i++)
        if (pool[TEXT][i].writer == writer)
            return &pool[TEXT][i];
    return NULL;
}

void *fresh(kind of)
{
    if (slip() && roll(4) == 0) {
        step.doomed = true;
        return NULL;
    }
    made_kind = of;
    made = &made;
    return &made;
}

void *leaving(kind wanted)
{
    if (counts[wanted] == 0)
        return NULL;
    slot *held = &pool[wanted][roll(counts[wanted])];
    check_unchanged(wanted, held);
    void *handle = held->handle;
    sjssp_instance_free(held->shop);
    memmove(held, held + 1, (size_t)(&pool[wanted][--counts[wanted]] - held) * sizeof *held);
    return handle;
}

void free_handle(kind of, void *handle)
{
    sjssp_instance_free(of == INSTANCE ? handle : NULL);
    sjssp_schedule_free(of == SCHEDULE ? handle : NULL);
    sjssp_objective_free(of == OBJECTIVE ? handle : NULL);
    sjssp_config_free(of == CONFIG ? handle : NULL);
    sjssp_canceller_free(of == CANCELLER ? handle : NULL);
    sjssp_result_free(of == RESULT ? handle : NULL);
    sjssp_policy_free(of == POLICY ? handle : NULL);
    sjssp_durations_free(of == DURATIONS ? handle : NULL);
    sjssp_evaluator_free(of == EVALUATOR ? handle : NULL);
    sjssp_answer_free(of == ANSWER ? handle : NULL);
    sjssp_text_free(of == TEXT ? handle : NULL);
}

/* Defaults would take seconds and look at the clock, and so would many values that are valid. */
static void keep_small(sjssp_config *config)
{
    static const struct {
        const char *name;
        int least, most;
    } limits[] = {{"iteration_limit", 0, 40},
                  {"threads", 1, 2},
                  {"scenarios", 2, 40},
                  {"proof_scenarios", 2, 20}};
    for (int i = 0; i < COUNT(limits); i++) {
        double value = sjssp_config_number(config, limits[i].name);
        int least = limits[i].least, most = limits[i].most;
        if (!(value >= least && value <= most))
            OK(sjssp_config_set_number(config, limits[i].name, least + roll(most - least + 1),
                                       &last));
    }
    OK(sjssp_config_set(config, "time_limit", NULL, &last));
}

/* A policy's work grows with its periods, so they are seldom left to the library. */
static void shorten_horizon(sjssp_config *config)
{
    OK(sjssp_config_set_number(config, "period", 1 + roll(4), &last));
    OK(sjssp_config_set_number(config, "horizon", 10 + roll(60), &last));
}

static void accept_state(kind of, slot *held)
{
    if (of == CONFIG)
        keep_small(held->handle);
    check_handle(of, held->handle);
    held->fingerprint = fingerprint(of, held);
}

static void take_in(kind of, void *handle)
{
    slot held = {.handle = handle, .writer = first_kind, .format = step.format};
    if (of == EVALUATOR)
        OK(sjssp_instance_copy(step.shop, &held.shop, &last));
    if (of == RESULT)
        held.shop = copy_of_shop(handle);
    if (of == CONFIG && roll(6))
        shorten_horizon(handle);
    accept_state(of, &held);
    if (counts[of] == ROOM)
        free_handle(of, leaving(of));
    memmove(pool[of] + 1, pool[of], (size_t)counts[of]++ * sizeof held);
    pool[of][0] = held;
}

const sjssp_config *small_config(void)
{
    if (step.doomed)
        return optional(CONFIG);
    if (counts[CONFIG] == 0) {
        sjssp_config *config;
        OK(sjssp_config_new(&config, &last));
        take_in(CONFIG, config);
    }
    return use(CONFIG, &pool[CONFIG][0], false);
}

void settle_pool(bool succeeded)
{
    for (; use_count > 0; use_count--) {
        struct use used = uses[use_count - 1];
        if (used.changes && succeeded)
            accept_state(used.of, used.held);
        else if (!succeeded)
            check_unchanged(used.of, used.held);
    }
    kind of = made_kind;
    made_kind = KINDS;
    if (of == KINDS)
        return;
    EXPECT(succeeded ? made != &made : !made, "the new handle was not set");
    if (made)
        take_in(of, made);
}

void drain_pool(void)
{
    int left = 0;
    for (kind of = 0; of < KINDS; of++)
        left += counts[of];
    while (left > 0) {
        kind of = (kind)roll(KINDS);
        left -= counts[of] > 0;
        free_handle(of, leaving(of));
    }
}
