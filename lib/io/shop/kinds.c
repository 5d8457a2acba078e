/* The columns and the options of each kind of table that describes a shop. */
#include "io/shop/shop.h"

#define ON_TRIAL(name) [SJ_COLUMN_##name] = SJ_TENTATIVE

#define WORK_COLUMNS                                                                               \
    SJ_NEEDING(MACHINE), SJ_GUESSING(STEP), SJ_WITH(MACHINE_COUNT), SJ_GUESSING(DURATION),         \
        SJ_WITH(SD), SJ_WITH(MIN), SJ_WITH(MAX), SJ_GUESSING(SETUP), SJ_GUESSING(RUN),             \
        SJ_GUESSING(QUANTITY), [SJ_COLUMN_TOTAL] = (SJ_GUESSED | SJ_TENTATIVE), ON_TRIAL(SIZE)
#define STEP_COLUMNS                                                                               \
    SJ_GUESSING(OPERATION), SJ_GUESSING(LAG), SJ_WITH(BASE_QUANTITY), SJ_WITH(STEP_RELEASE),       \
        SJ_GUESSING(STEP_PROBABILITY), SJ_WITH(TRANSFER), SJ_GUESSING(UNBROKEN),                   \
        SJ_GUESSING(PINNED), [SJ_COLUMN_NEEDS] = SJ_GUESSED | SJ_TENTATIVE
#define JOB_COLUMNS                                                                                \
    SJ_NEEDING(JOB), SJ_GUESSING(FAMILY), SJ_GUESSING(RELEASE), SJ_GUESSING(DUE), SJ_WITH(WEIGHT), \
        SJ_WITH(PROBABILITY), [SJ_COLUMN_AFTER] = SJ_GUESSED | SJ_TENTATIVE, SJ_WITH(JOB_FACTOR),  \
                              SJ_WITH(EARLINESS_WEIGHT), SJ_WITH(DESIRED_START),                   \
                              SJ_WITH(PROTECTION_ALPHA), SJ_WITH(PROTECTION_BETA),                 \
                              SJ_WITH(TIME_ORIGIN), SJ_WITH(TIME_ZONE)
#define PERIOD_COLUMNS                                                                             \
    SJ_WITH(CENTRE), SJ_WITH(PERSON), SJ_WITH(DAY), SJ_GUESSING(START), SJ_GUESSING(END)

static const char *const work_options[] = {"layout", "run_is", "same_step", "lists", NULL};

const sj_table_kind sj_lone_orders = {"orders",
                                      .use = {SJ_NEEDING(JOB),
                                              WORK_COLUMNS,
                                              SJ_WITH(OPERATION),
                                              SJ_WITH(FAMILY),
                                              SJ_WITH(LAG),
                                              SJ_WITH(RELEASE),
                                              SJ_WITH(DUE),
                                              SJ_WITH(WEIGHT),
                                              SJ_WITH(PROBABILITY),
                                              SJ_WITH(AFTER),
                                              SJ_WITH(TIME_ORIGIN),
                                              SJ_WITH(TIME_ZONE),
                                              ON_TRIAL(BASE_QUANTITY),
                                              ON_TRIAL(JOB_FACTOR),
                                              ON_TRIAL(STEP_RELEASE),
                                              ON_TRIAL(STEP_PROBABILITY),
                                              ON_TRIAL(TRANSFER),
                                              ON_TRIAL(UNBROKEN),
                                              ON_TRIAL(PINNED),
                                              ON_TRIAL(NEEDS),
                                              ON_TRIAL(EARLINESS_WEIGHT),
                                              ON_TRIAL(DESIRED_START),
                                              ON_TRIAL(PROTECTION_ALPHA),
                                              ON_TRIAL(PROTECTION_BETA)},
                                      .options = work_options, .may_be_wide = true};

const sj_table_kind sj_routed_orders = {"orders", .use = {JOB_COLUMNS, WORK_COLUMNS, STEP_COLUMNS},
                                        .options = work_options, .may_be_wide = true};

const sj_table_kind sj_shop_kinds[SJ_ROLE_COUNT] = {
    [SJ_ROLE_SETTINGS] = {"settings", .free_form = true},
    [SJ_ROLE_ORDERS] = {"orders", .use = {JOB_COLUMNS, SJ_GUESSING(PART), SJ_GUESSING(QUANTITY)}},
    [SJ_ROLE_ROUTINGS] = {"routings",
                          .use = {SJ_GUESSING(JOB), SJ_GUESSING(PART), WORK_COLUMNS, STEP_COLUMNS,
                                  SJ_GUESSING(FAMILY), SJ_GUESSING(RELEASE)},
                          .options = work_options, .may_be_wide = true},
    [SJ_ROLE_MACHINES] = {"machines",
                          .use = {SJ_NEEDING(CENTRE), SJ_GUESSING(CENTRE_COUNT), SJ_GUESSING(HOURS),
                                  SJ_WITH(HOLIDAYS), SJ_GUESSING(NEEDS), SJ_GUESSING(ATTENDED),
                                  SJ_WITH(BATCH), SJ_WITH(MTBF), SJ_WITH(MTTR),
                                  SJ_WITH(CENTRE_FACTOR), SJ_WITH(PROTECTION_LAMBDA),
                                  SJ_WITH(PROTECTION_GAMMA)}},
    [SJ_ROLE_PEOPLE] = {"people",
                        .use = {SJ_NEEDING(PERSON), SJ_GUESSING(PERSON_COUNT), SJ_GUESSING(SKILLS),
                                SJ_GUESSING(HOURS), SJ_WITH(HOLIDAYS), SJ_GUESSING(ABSENT)},
                        .may_be_wide = true},
    [SJ_ROLE_SETUPS] = {"setups", .use = {SJ_WITH(CENTRE), SJ_GUESSING(FROM_FAMILY),
                                          SJ_GUESSING(TO_FAMILY), SJ_GUESSING(CHANGEOVER)}},
    [SJ_ROLE_SHIFTS] = {"shifts", .use = {SJ_GUESSING(SHIFT), SJ_WITH(WEEKDAYS), SJ_WITH(OPENS),
                                          SJ_WITH(CLOSES), SJ_WITH(BREAK_START), SJ_WITH(BREAK_END),
                                          SJ_WITH(CENTRE), SJ_WITH(PERSON)}},
    [SJ_ROLE_HOLIDAYS] = {"holidays", .use = {PERIOD_COLUMNS, SJ_WITH(WORKING)}, .periods = true},
    [SJ_ROLE_DOWNTIME] = {"downtime", .use = {PERIOD_COLUMNS, SJ_WITH(DURATION), SJ_WITH(UNIT)},
                          .periods = true},
    [SJ_ROLE_OVERTIME] = {"overtime", .use = {PERIOD_COLUMNS, SJ_WITH(DURATION)}, .periods = true},
};

/* These are about the whole input. */
static const char *const shop_options[] = {"time_unit", "origin",      "time_zone", "name",
                                           "table",     "shop_shifts", NULL};

bool sj_is_shop_option(const char *key)
{
    return sj_word_index(shop_options, key) >= 0;
}

sjssp_status sj_check_shop_options(const sj_spec *format, sjssp_error *error)
{
    const sj_table_kind *kinds[SJ_ROLE_COUNT + 1] = {&sj_routed_orders};
    for (sj_role role = 0; role < SJ_ROLE_COUNT; role++)
        kinds[role + 1] = &sj_shop_kinds[role];
    return sj_check_table_options(format, kinds, SJ_COUNT(kinds), shop_options, error);
}
