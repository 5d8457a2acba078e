/* A call of each kind that a host makes, for tests that repeat them all under some hardship. */
#ifndef TEST_TASKS_H
#define TEST_TASKS_H

#include <sjssp/sjssp.h>

/* Handles that tasks only read, so that threads may share them. */
typedef struct stock {
    sjssp_instance *rich, *begun, *plain, *tiny, *assembled, *works, *staffed, *history;
    sjssp_instance *more, *paused; /* the rich shop with a new order, and with bookings */
    sjssp_schedule *plan, *flexible;
    sjssp_result *result, *works_result;
    sjssp_policy *policy, *follower, *works_follower;
    sjssp_durations *durations;
    sjssp_answer *answer;
    sjssp_config *config;
} stock;

/* What one task is given to change, and what it makes. */
typedef struct desk {
    sjssp_instance *open;
    sjssp_objective *objective;
    sjssp_config *config;
    sjssp_canceller *canceller;
    sjssp_evaluator *evaluator;
    sjssp_instance *instance;
    sjssp_schedule *schedule;
    sjssp_result *result;
    sjssp_policy *policy;
    sjssp_durations *durations;
    sjssp_answer *answer;
    char *text;
    double numbers[10];
    sjssp_error error;
} desk;

typedef struct task task;
struct task {
    const char *name;
    sjssp_status (*call)(const task *self, const stock *s, desk *d);
    const char *objective, *solver, *path, *format, *options;
    int variant;
};

/* The last has no name. */
enum { MOST_TASKS = 200 };
extern const task tasks[];

stock stock_new(void);
void stock_free(stock *s);

desk desk_new(const task *t, const stock *s);
/* Free its handles. Returns a hash of all that they held. */
uint64_t desk_clear(desk *d);

/* The three steps together, for a call that must succeed. */
uint64_t task_run(const task *t, const stock *s);

#endif
