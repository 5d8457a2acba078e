/* What a run records beside its operations' times: each setup, and who attended what. */
#ifndef SJ_MODEL_RUN_LOG_H
#define SJ_MODEL_RUN_LOG_H

#include "model/instance.h"

/* One unit of a resource met one need for a time. Links are indices plus 1, and 0 at the end. */
typedef struct sj_hold {
    sj_interval time;
    int32_t need, holder;
    int32_t next;
} sj_hold;

/* The holds of one setup or one load, as a linked list. */
typedef struct sj_hold_list {
    int32_t first, last;
} sj_hold_list;

typedef struct sj_logged_setup {
    sj_interval time;
    int32_t mode, unit; /* the work that it was meant for */
    int32_t holds;      /* a link */
} sj_logged_setup;

typedef struct sj_logged_work {
    int32_t holds; /* a link, which the members of a load share */
    int32_t setup; /* a link to the setup that it followed */
} sj_logged_work;

typedef struct sj_run_log {
    SJ_LIST(sj_logged_setup) setups;
    SJ_LIST(sj_hold) holds;
    sj_logged_work *work; /* by operation */
    bool failed;          /* memory ran out, so entries are missing */
} sj_run_log;

/* Null when out of memory. */
sj_run_log *sj_run_log_new(const sjssp_instance *instance);
void sj_run_log_free(sj_run_log *log);
void sj_run_log_clear(sj_run_log *log, const sjssp_instance *instance);

/* Returns a link to it. */
int32_t sj_log_setup(sj_run_log *log, sj_logged_setup setup);
void sj_log_hold(sj_run_log *log, sj_hold_list *list, sj_hold hold);

static inline const sj_hold *sj_hold_at(const sj_run_log *log, int32_t link)
{
    return link ? &log->holds.at[link - 1] : NULL;
}

/* The setup that an operation followed, or null. */
static inline const sj_logged_setup *sj_setup_before(const sj_run_log *log, int32_t op)
{
    return log->work[op].setup ? &log->setups.at[log->work[op].setup - 1] : NULL;
}

/* The links to an operation's holds: those of its setup at 0, and those of its work at 1. */
static inline int32_t sj_holds_of(const sj_run_log *log, int32_t op, int part)
{
    const sj_logged_setup *setup = sj_setup_before(log, op);
    return part == 1 ? log->work[op].holds : setup ? setup->holds : 0;
}

/* For going through the times in which a setup or a load waited for a resource. */
typedef struct sj_pause_walk {
    int32_t link;   /* to its next hold */
    double staffed; /* until when it has had a crew: at first its start, or NaN */
} sj_pause_walk;

static inline bool sj_next_pause(const sj_run_log *log, sj_pause_walk *walk, sj_interval *pause)
{
    for (const sj_hold *hold; (hold = sj_hold_at(log, walk->link));) {
        *pause = (sj_interval){walk->staffed, hold->time.start};
        *walk = (sj_pause_walk){hold->next, fmax(walk->staffed, hold->time.end)};
        if (pause->end > pause->start)
            return true;
    }
    return false;
}

#define SJ_FOR_HOLDS(hold, log, link)                                                              \
    for (const sj_hold *(hold) = sj_hold_at(log, link); hold;                                      \
         (hold) = sj_hold_at(log, (hold)->next))

#endif
