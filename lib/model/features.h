/*
 * Features: the rules that a shop has beyond jobs that are chains of operations, each on one
 * machine. Every method, objective and bound lists the features that it takes. A feature that it
 * does not list is refused by name, or left to another method, and so is never ignored.
 */
#ifndef SJ_MODEL_FEATURES_H
#define SJ_MODEL_FEATURES_H

#include "base/error.h"

#include <sjssp/instance.h>

enum {
    SJ_LAGS = 1 << 0,
    SJ_ASSEMBLIES = 1 << 1,
    SJ_SETUPS = 1 << 2,
    SJ_BREAKS = 1 << 3,  /* downtime, shifts or holidays */
    SJ_CHOICES = 1 << 4, /* some operation that has not begun has several units to choose from */
    SJ_OPTIONAL_ORDERS = 1 << 5,
    SJ_PROGRESS = 1 << 6,
    SJ_UNLIMITED = 1 << 7,
    SJ_FACTORS = 1 << 8, /* a duration factor that is more than a change of scale */
    SJ_BREAKDOWNS = 1 << 9,
    SJ_UNIT_DOWNTIME = 1 << 10,
    SJ_RESOURCES = 1 << 11, /* some work has needs */
    SJ_LOADS = 1 << 12,
    SJ_STEP_RELEASES = 1 << 13,
    SJ_OPTIONAL_STEPS = 1 << 14,
    SJ_TRANSFERS = 1 << 15,
    SJ_UNBROKEN = 1 << 16,
    SJ_APPOINTMENTS = 1 << 17, /* operations with a `pinned` time */
    /*
     * In place of SJ_FACTORS: a job's lognormal factor on smooth durations, as fitting gives it.
     * Each product is then all but lognormal, so methods that take durations one by one can use it.
     */
    SJ_LOGNORMAL_FACTORS = 1 << 18,

    /*
     * The features that are compiled into arcs alone. Code that reads the arcs and their delays
     * supports them.
     */
    SJ_ARC_FEATURES = SJ_LAGS | SJ_ASSEMBLIES,
    /* Those that are compiled into units and variates, for code that only draws its durations. */
    SJ_COMPILED_FEATURES = SJ_UNLIMITED | SJ_FACTORS | SJ_LOGNORMAL_FACTORS | SJ_BREAKDOWNS,
    /* Those that only the event simulator applies, so that it also times fixed orders. */
    SJ_EVENT_FEATURES = SJ_RESOURCES | SJ_LOADS | SJ_STEP_RELEASES | SJ_OPTIONAL_STEPS |
                        SJ_TRANSFERS | SJ_UNBROKEN | SJ_APPOINTMENTS,
    /* With any of these, it checks each start and follows each piece of work in detail. */
    SJ_DETAILED_FEATURES = SJ_EVENT_FEATURES | SJ_UNLIMITED | SJ_UNIT_DOWNTIME,
};

/* The features that a shop uses. Finishing stores them in the network; ask with sj_has. */
uint32_t sj_find_features(const sjssp_instance *instance);

/* Refuse the first feature of a shop that is not among those `taken`, and say where it is used. */
sjssp_status sj_require_features(const sjssp_instance *instance, uint32_t taken,
                                 sjssp_error *error);

#endif
