/**
 * @file
 * Build a shop and look into it. To read one from a file, see io.h.
 *
 * An instance starts out open. Add jobs and their operations, set their fields, and call
 * sjssp_instance_finish(). A finished instance cannot change, and is the kind that can be solved,
 * saved and shared between threads.
 *
 * Jobs, machines and variables are numbered from 0 as they are added. Operations are numbered job
 * by job, and modes operation by operation. Finishing, saving and loading keep all the numbers.
 * Wherever a function returns one through a pointer, the pointer may be null.
 */
#ifndef SJSSP_INSTANCE_H
#define SJSSP_INSTANCE_H

#include <sjssp/common.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * A numeric field. The word after `SJSSP_` says what the index that goes with it counts. Those
 * marked "quantity" may be uncertain; the others take only numbers. No value may exceed 1e15 in
 * size, and none may be negative unless it says so.
 */
typedef int32_t sjssp_field;
enum {
    /** Quantity: the duration in the operation's first mode. */
    SJSSP_OPERATION_DURATION = 0,
    /** The least wait between its end and the job's next step. Default 0. */
    SJSSP_OPERATION_LAG = 1,
    /** The cost of postponing it; NaN, the default, leaves it to objective utility. */
    SJSSP_OPERATION_PENALTY = 2,
    /** Quantity: the duration on this mode's machine. */
    SJSSP_MODE_DURATION = 3,
    /** Quantity: the earliest start. Default 0. */
    SJSSP_JOB_RELEASE = 4,
    /** Quantity: the due date. A negative number is overdue; infinity, the default, is none. */
    SJSSP_JOB_DUE = 5,
    /** Quantity: the job's weight in sums over jobs. Default 1. */
    SJSSP_JOB_WEIGHT = 6,
    /** The chance that the order comes. Default 1. One that does not is skipped at no cost. */
    SJSSP_JOB_PROBABILITY = 7,
    /** The cost of being early, per time unit or squared one, as the measure has it. Default 0. */
    SJSSP_JOB_EARLINESS_WEIGHT = 8,
    /** The desired start, which may be negative. Default 0. */
    SJSSP_JOB_DESIRED_START = 9,
    /** The number of identical units, from 1, the default, to 10,000. Infinity is no queue. */
    SJSSP_MACHINE_COUNT = 10,
    /** Quantity: the value that all uses of the variable share. Default 0. */
    SJSSP_VARIABLE_VALUE = 11,
    /**
     * Its number in the user's routing, such as 10 or 20, by which files and replanning find it.
     * NaN, the default, is its index + 1. Finishing refuses a job in which two are the same.
     */
    SJSSP_OPERATION_STEP = 12,
    /** How many pieces it makes, for fitted durations alone. NaN, the default, is unknown. */
    SJSSP_OPERATION_QUANTITY = 13,
    /** Quantity: its own earliest start, as when material arrives. Default 0. @since 1.1 */
    SJSSP_OPERATION_RELEASE = 14,
    /**
     * The chance that the step is needed, which is learnt when the step before ends; or
     * SJSSP_PROBABILITY_SAME. NaN, the default, is none. A job's first step can have none.
     * @since 1.1
     */
    SJSSP_OPERATION_PROBABILITY = 15,
    /** The share of its work after which the job's next step may start. Default 1. @since 1.1 */
    SJSSP_OPERATION_TRANSFER = 16,
    /**
     * 1 if it may not pause, and so starts only if it fits before a break. Default 0. @since 1.1
     */
    SJSSP_OPERATION_UNBROKEN = 17,
    /** A time at which it starts, or as soon after as it can. NaN is none. @since 1.1 */
    SJSSP_OPERATION_PINNED = 18,
    /** How much of a load it takes up. Default 1. @since 1.1 */
    SJSSP_OPERATION_SIZE = 19,
    /** Quantity: one draw that multiplies all the job's durations. Default 1. @since 1.1 */
    SJSSP_JOB_DURATION_FACTOR = 20,
    /** Quantity: the same for all durations on the machine. Default 1. @since 1.1 */
    SJSSP_MACHINE_DURATION_FACTOR = 21,
    /** The size of a load. NaN, the default, is one operation at a time. @since 1.1 */
    SJSSP_MACHINE_BATCH = 22,
    /** The mean working time between breakdowns. Infinity, the default, is none. @since 1.1 */
    SJSSP_MACHINE_BREAKDOWN_INTERVAL = 23,
    /** Quantity: the time that a breakdown adds to an operation. Default 0. @since 1.1 */
    SJSSP_MACHINE_REPAIR = 24,
    /** The number of identical units of a resource, from 1, the default, to 10,000. @since 1.1 */
    SJSSP_RESOURCE_COUNT = 25,
    /**
     * The parameters of objective protection for one job and for one machine, from 0 to 1. NaN, the
     * default, leaves each to the objective. @since 1.1
     */
    SJSSP_JOB_PROTECTION_ALPHA = 26,
    SJSSP_JOB_PROTECTION_BETA = 27,
    SJSSP_MACHINE_PROTECTION_LAMBDA = 28,
    SJSSP_MACHINE_PROTECTION_GAMMA = 29
};

/** As SJSSP_OPERATION_PROBABILITY: needed exactly when the step before is. @since 1.1 */
enum { SJSSP_PROBABILITY_SAME = -1 };

/** Create an empty, open instance. @p name may be null. */
SJSSP_API sjssp_status sjssp_instance_new(const char *name, sjssp_instance **instance,
                                          sjssp_error *error);

/** Create an open copy of an open or finished instance, to change it. */
SJSSP_API sjssp_status sjssp_instance_copy(const sjssp_instance *instance, sjssp_instance **copy,
                                           sjssp_error *error);

/**
 * Create a finished copy in which each fixed, positive duration is drawn independently from a
 * distribution with that mean.
 *
 * @param noise  The distribution and its sd/mean, such as "lognormal:0.3". The distribution is
 *               normal, lognormal, gamma, erlang, exponential (sd/mean 1), or a symmetric uniform,
 *               triangular or pert narrow enough to stay at or above zero.
 */
SJSSP_API sjssp_status sjssp_instance_with_noise(const sjssp_instance *instance, const char *noise,
                                                 sjssp_instance **copy, sjssp_error *error);

/**
 * Create a finished instance with the generator of Taillard (1993). Jobs are J1, J2, ... and
 * machines M1, M2, ... The seeds run from 1 to 2147483646; 15 jobs, 15 machines and the seeds
 * 840612802 and 398197754 give ta01.
 */
SJSSP_API sjssp_status sjssp_instance_generate_taillard(int32_t jobs, int32_t machines,
                                                        int32_t time_seed, int32_t machine_seed,
                                                        sjssp_instance **instance,
                                                        sjssp_error *error);

/**
 * Check the instance as a whole and close it to changes. After a failure it is still open.
 * Finishing a finished instance does nothing.
 */
SJSSP_API sjssp_status sjssp_instance_finish(sjssp_instance *instance, sjssp_error *error);

SJSSP_API void sjssp_instance_free(sjssp_instance *instance);

/** 1 if it is finished, 0 if it is open. */
SJSSP_API int32_t sjssp_instance_is_finished(const sjssp_instance *instance);

/** @name Adding to an open instance, and taking away
 * @{ */

/** Add a job with a name that no other job has. */
SJSSP_API sjssp_status sjssp_instance_add_job(sjssp_instance *instance, const char *name,
                                              int32_t *job, sjssp_error *error);

/**
 * Append an operation to a job. A new machine name adds that machine. The duration is fixed until
 * you give SJSSP_OPERATION_DURATION a distribution or a variable.
 *
 * The operations and modes of later jobs move up by one number, which takes time for each of them.
 * So build a large shop job by job, or else look numbers up with sjssp_instance_job_operation().
 */
SJSSP_API sjssp_status sjssp_instance_add_operation(sjssp_instance *instance, int32_t job,
                                                    const char *machine, double duration,
                                                    int32_t *operation, sjssp_error *error);

/**
 * Give an operation another machine that it can run on. Later operations' modes move up by one.
 * Once the instance has a resource, modes may share a machine if you give them different needs.
 */
SJSSP_API sjssp_status sjssp_instance_add_mode(sjssp_instance *instance, int32_t operation,
                                               const char *machine, double duration, int32_t *mode,
                                               sjssp_error *error);

/** Add a machine before any operation names it. The name must be new. */
SJSSP_API sjssp_status sjssp_instance_add_machine(sjssp_instance *instance, const char *name,
                                                  int32_t *machine, sjssp_error *error);

/** Add a variable: one draw that several fields share. Define it with SJSSP_VARIABLE_VALUE. */
SJSSP_API sjssp_status sjssp_instance_add_variable(sjssp_instance *instance, const char *name,
                                                   int32_t *variable, sjssp_error *error);

/** Make @p job start only after the job @p earlier has ended. */
SJSSP_API sjssp_status sjssp_instance_add_after(sjssp_instance *instance, int32_t job,
                                                int32_t earlier, sjssp_error *error);

/** Stop all units of a machine during [from, to). Work and setups pause, and resume after it. */
SJSSP_API sjssp_status sjssp_instance_add_downtime(sjssp_instance *instance, int32_t machine,
                                                   double from, double to, sjssp_error *error);

/**
 * Take out a job, its operations, and its links to other jobs. Later jobs, operations and modes
 * move down. Machines stay.
 */
SJSSP_API sjssp_status sjssp_instance_remove_job(sjssp_instance *instance, int32_t job,
                                                 sjssp_error *error);

/** Take an operation out of its job. Later operations and modes move down. */
SJSSP_API sjssp_status sjssp_instance_remove_operation(sjssp_instance *instance, int32_t operation,
                                                       sjssp_error *error);

/** @}
 * @name Setting fields of an open instance
 * @{ */

/**
 * Set the time that a machine takes to change between two families. Null stands for no family,
 * which is also the state of a unit before its first operation. Other pairs take no time.
 */
SJSSP_API sjssp_status sjssp_instance_set_setup(sjssp_instance *instance, int32_t machine,
                                                const char *from, const char *to, double time,
                                                sjssp_error *error);

/** Put an operation in a setup family, or with null in none. */
SJSSP_API sjssp_status sjssp_instance_set_family(sjssp_instance *instance, int32_t operation,
                                                 const char *family, sjssp_error *error);

/**
 * Say what kind of work an operation is, such as "deburr", or with null nothing. Many may share it.
 */
SJSSP_API sjssp_status sjssp_instance_set_operation_name(sjssp_instance *instance,
                                                         int32_t operation, const char *name,
                                                         sjssp_error *error);

/**
 * Give a job a free column, such as "customer", or with null take it away. It has no effect on a
 * plan, and is shown in lists and reports. A shop may use up to 100 names. @since 1.1
 */
SJSSP_API sjssp_status sjssp_instance_set_attribute(sjssp_instance *instance, int32_t job,
                                                    const char *name, const char *value,
                                                    sjssp_error *error);

/** Set a field to a number. */
SJSSP_API sjssp_status sjssp_instance_set_number(sjssp_instance *instance, sjssp_field field,
                                                 int32_t index, double value, sjssp_error *error);

/**
 * Set a quantity to a distribution, from which it draws independently of all else.
 *
 * | distribution             | parameters                                                   |
 * |--------------------------|--------------------------------------------------------------|
 * | normal, lognormal, gamma | mean, sd of the quantity; a negative normal draw counts as 0 |
 * | erlang                   | shape, rate                                                  |
 * | exponential              | mean                                                         |
 * | uniform                  | min, max                                                     |
 * | triangular, pert         | min, mode, max                                               |
 * | discrete                 | n values, then their n probabilities; the count is 2n        |
 * | samples                  | past observations, all equally likely                        |
 * | scenarios                | values; entry s of all such lists happens together           |
 */
SJSSP_API sjssp_status sjssp_instance_set_distribution(sjssp_instance *instance, sjssp_field field,
                                                       int32_t index, const char *distribution,
                                                       const double *parameters, int32_t count,
                                                       sjssp_error *error);

/** Give a quantity's distribution its largest overrun, for protection and worst-case. */
SJSSP_API sjssp_status sjssp_instance_set_deviation(sjssp_instance *instance, sjssp_field field,
                                                    int32_t index, double deviation,
                                                    sjssp_error *error);

/** Make a quantity take the value of a variable. */
SJSSP_API sjssp_status sjssp_instance_set_variable(sjssp_instance *instance, sjssp_field field,
                                                   int32_t index, int32_t variable,
                                                   sjssp_error *error);

/** @}
 * @name Looking into an open or finished instance
 * @{ */

/** The instance's name, or "" if it has none. */
SJSSP_API const char *sjssp_instance_name(const sjssp_instance *instance);

/** How many it has of each. */
SJSSP_API int32_t sjssp_instance_job_count(const sjssp_instance *instance);
SJSSP_API int32_t sjssp_instance_machine_count(const sjssp_instance *instance);
SJSSP_API int32_t sjssp_instance_operation_count(const sjssp_instance *instance);
SJSSP_API int32_t sjssp_instance_variable_count(const sjssp_instance *instance);

/** The name that goes with a number. */
SJSSP_API const char *sjssp_instance_job_name(const sjssp_instance *instance, int32_t job);
SJSSP_API const char *sjssp_instance_machine_name(const sjssp_instance *instance, int32_t machine);
SJSSP_API const char *sjssp_instance_variable_name(const sjssp_instance *instance,
                                                   int32_t variable);

/** The name of one of the jobs' free columns, or null past the last. @since 1.1 */
SJSSP_API const char *sjssp_instance_attribute_name(const sjssp_instance *instance, int32_t index);

/** A job's text in such a column, or null. @since 1.1 */
SJSSP_API const char *sjssp_instance_attribute(const sjssp_instance *instance, int32_t job,
                                               const char *name);

/** An operation's kind of work, and its setup family. Null if it has none. */
SJSSP_API const char *sjssp_instance_operation_name(const sjssp_instance *instance,
                                                    int32_t operation);
SJSSP_API const char *sjssp_instance_operation_family(const sjssp_instance *instance,
                                                      int32_t operation);

/** The number of the job, machine or variable with this name, or -1. */
SJSSP_API int32_t sjssp_instance_find_job(const sjssp_instance *instance, const char *name);
SJSSP_API int32_t sjssp_instance_find_machine(const sjssp_instance *instance, const char *name);
SJSSP_API int32_t sjssp_instance_find_variable(const sjssp_instance *instance, const char *name);

/** How many operations a job has. */
SJSSP_API int32_t sjssp_instance_job_length(const sjssp_instance *instance, int32_t job);
/** The number of a job's operation, where @p index 0 is its first. */
SJSSP_API int32_t sjssp_instance_job_operation(const sjssp_instance *instance, int32_t job,
                                               int32_t index);
/** The number of a job's operation with this SJSSP_OPERATION_STEP, or -1. */
SJSSP_API int32_t sjssp_instance_find_step(const sjssp_instance *instance, int32_t job,
                                           double step);
/** The job that an operation belongs to, and its index in that job. */
SJSSP_API int32_t sjssp_instance_operation_job(const sjssp_instance *instance, int32_t operation);
SJSSP_API int32_t sjssp_instance_operation_index(const sjssp_instance *instance, int32_t operation);

/** In how many ways an operation can run. */
SJSSP_API int32_t sjssp_instance_operation_mode_count(const sjssp_instance *instance,
                                                      int32_t operation);
/** The number of an operation's mode, where @p index 0 is its first. */
SJSSP_API int32_t sjssp_instance_operation_mode(const sjssp_instance *instance, int32_t operation,
                                                int32_t index);
/** The machine of a mode. */
SJSSP_API int32_t sjssp_instance_mode_machine(const sjssp_instance *instance, int32_t mode);

/** A field's number, or the mean of its distribution or variable. */
SJSSP_API double sjssp_instance_mean(const sjssp_instance *instance, sjssp_field field,
                                     int32_t index);
/** A field's standard deviation, which is 0 for a number. */
SJSSP_API double sjssp_instance_sd(const sjssp_instance *instance, sjssp_field field,
                                   int32_t index);

/**
 * The name of a field's own distribution, or null if it is a number or a variable.
 *
 * @param[out] parameters  As they were set, until the instance changes. May be null.
 * @param[out] count       Their number. May be null.
 */
SJSSP_API const char *sjssp_instance_distribution(const sjssp_instance *instance, sjssp_field field,
                                                  int32_t index, const double **parameters,
                                                  int32_t *count);
/** The deviation that such a distribution was given, or NaN. */
SJSSP_API double sjssp_instance_deviation(const sjssp_instance *instance, sjssp_field field,
                                          int32_t index);
/** The variable whose value a field takes, or -1. */
SJSSP_API int32_t sjssp_instance_variable(const sjssp_instance *instance, sjssp_field field,
                                          int32_t index);

/**
 * Entry @p index in the whole shop's list of links, of downtimes or of setups. Each returns the job
 * or the machine that it belongs to, or -1 past the last, and gives the rest through pointers that
 * may be null. Finishing may change the order.
 */
SJSSP_API int32_t sjssp_instance_after(const sjssp_instance *instance, int32_t index,
                                       int32_t *earlier);
SJSSP_API int32_t sjssp_instance_downtime(const sjssp_instance *instance, int32_t index,
                                          double *from, double *to);
SJSSP_API int32_t sjssp_instance_setup(const sjssp_instance *instance, int32_t index,
                                       const char **from, const char **to, double *time);

/**
 * A line on how the instance was read or fitted, such as which columns were used or which rows were
 * left out; null past the last. Notes are for showing to the user, and are not saved.
 */
SJSSP_API const char *sjssp_instance_note(const sjssp_instance *instance, int32_t index);

/** @} */

#ifdef __cplusplus
}
#endif
#endif
