/* The report: one page of HTML and SVG that needs no other file, and no script to be read. */
#ifndef SJ_REPORT_PAGE_H
#define SJ_REPORT_PAGE_H

#include "advice/explain.h"
#include "report/markup.h"

/* `title` and `deadline` are the user's texts, or null. */
sjssp_status sj_write_page(sj_buffer *out, const sjssp_result *result, const char *title,
                           const char *deadline, sjssp_error *error);

/* The chance with which the page calls a time safe, and from which it calls a job at risk. */
#define SJ_SAFE_LEVEL 0.9
#define SJ_RISKY 0.1

typedef struct sj_job_risk {
    int32_t job;
    double late;     /* the chance; NaN if it has no due date, or never comes */
    double safe_end; /* when it is done at the safe level */
    bool finished;
} sj_job_risk;

/* What the sections draw on. */
typedef struct sj_page {
    sj_buffer *out;
    sj_arena *arena;
    const sjssp_instance *instance;
    const sjssp_schedule *schedule;
    const sjssp_result *result;
    const sjssp_result *mean_plan; /* null if there is none */
    sj_time_style clock;
    bool certain;
    double resolution;   /* the least chance that the sample tells from 0; 0 if it is exact */
    double begin, end;   /* of the work to come, as planned */
    double deadline;     /* NaN if there is none */
    bool deadline_given; /* or else it is the last due date */
    /* By operation: the quantiles of its end at SJ_RISKY and SJ_SAFE_LEVEL, and its setup. */
    double *soonest, *latest, *setup_start, *setup_end;
    double *late;                      /* by job, as in sj_job_risk */
    const sj_explanation *explanation; /* null unless jobs have due dates */
    sj_job_risk *jobs;                 /* those that are not cancelled, the riskiest first */
    int32_t job_count;
    int32_t open_count, due_count; /* the unfinished, which come first; and those with a due date */
    int32_t risky_count;
} sj_page;

/* A page with due dates is about orders. */
static inline const char *sj_page_noun(const sj_page *page)
{
    return page->due_count > 0 ? "order" : "job";
}

/* From a chance of being late: 0 if it is safe, 1 if at risk, and 2 if more likely late than not.
 */
static inline int32_t sj_risk_class(double late)
{
    return (late > SJ_RISKY) + (late > 0.5);
}

static inline const char *sj_deadline_label(const sj_page *page)
{
    return page->deadline_given ? "deadline" : "last due date";
}

/* The word to put before "job" once some jobs are finished. */
static inline const char *sj_page_open(const sj_page *page)
{
    return page->open_count < page->job_count ? "open " : "";
}

static inline sj_phrase sj_page_by(const sj_page *page, double time)
{
    return sj_say_time(page->clock, time, true);
}

/* The sections, apart from the Gantt chart. A failed allocation is left in the arena. */
void sj_page_verdict(const sj_page *page);
void sj_page_causes(const sj_page *page);
void sj_page_cautions(const sj_page *page);
void sj_page_makespan(const sj_page *page);
void sj_page_jobs(const sj_page *page);
void sj_page_machines(const sj_page *page);
void sj_page_basis(const sj_page *page);

/* Parts of the explanation that several sections show. A share with no place stands for none. */
sj_share sj_page_main_wait(const sj_page *page, int32_t job);
void sj_page_put_share(const sj_page *page, sj_share share);
void sj_page_put_causes(const sj_page *page, const sj_share *shares, int32_t count, bool in_hours);

/* Each is a list of parts that ends with null, as C limits the length of a literal. */
extern const char *const sj_page_style[], *const sj_page_script[];

#endif
