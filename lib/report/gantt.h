/*
 * The Gantt chart. It is HTML whose places are percentages of one wide sheet, so that to zoom is
 * only to widen that sheet. A label shows once it fits, by the page's style alone.
 */
#ifndef SJ_REPORT_GANTT_H
#define SJ_REPORT_GANTT_H

#include "report/axis.h"
#include "report/page.h"

/* An operation on its machine, or one hold of a resource. A part that it lacks is NaN. */
typedef struct sj_gantt_bar {
    int32_t op;
    sj_interval work, setup;
    int32_t unit;     /* numbered across machines, and then across resources */
    int32_t layer;    /* within its row, where work runs side by side */
    int32_t position; /* in the plan */
} sj_gantt_bar;

typedef struct sj_gantt_row {
    const char *name;
    int32_t number; /* of its unit, or -1 if there are not several */
    int32_t calendar;
    const sj_gantt_bar *bars;
    int32_t count, layers;
    int32_t owner; /* the machine, or the resource */
    bool of_resource;
    unsigned long long rank;
} sj_gantt_row;

typedef struct sj_gantt {
    const sj_page *page;
    sj_gantt_row *rows; /* the units that have work */
    int32_t row_count;
    sj_axis axis;       /* from 0 to 100 */
    double name_width;  /* in pixels */
    double detailed_to; /* work that starts later is drawn only as busy time */
    bool breaks_hidden; /* somewhere they were too many to draw */
} sj_gantt;

/* Work that is cancelled or skipped is not drawn. */
static inline bool sj_is_drawn(const sj_page *page, int32_t op)
{
    return page->instance->operations.at[op].state < SJSSP_STATE_CANCELLED;
}

/* The rows and the axis. Check the page's arena for a failure. */
sj_gantt sj_gantt_new(const sj_page *page);

/* False if the arena fails. */
bool sj_gantt_list_rows(sj_gantt *c);

/* Add the text that shows when one points at an operation's bar. */
void sj_gantt_describe(const sj_page *page, int32_t op);

void sj_gantt_draw_scale(const sj_gantt *c);
void sj_gantt_draw_row(sj_gantt *c, const sj_gantt_row *r);

/* The sections of the page that draw on it. */
void sj_page_gantt(sj_gantt *c);
void sj_page_orders(const sj_gantt *c);
void sj_page_load(const sj_gantt *c);

#endif
