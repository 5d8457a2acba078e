/* The planned load of each machine and each resource, day by day. */
#include "model/resource_table.h"
#include "report/gantt.h"

enum { MOST_PERIODS = 28, MOST_ROWS = 200, SHADES = 5 };

typedef struct periods {
    double step, at[MOST_PERIODS + 2]; /* their bounds */
    int32_t count;
} periods;

/* One machine's or resource's times in each period, over its units. */
typedef struct load {
    const sj_gantt_row *row;
    double busy[MOST_PERIODS + 1], open[MOST_PERIODS + 1];
} load;

/* Days, or else the shortest round length of which there are few enough. */
static periods choose_periods(const sj_page *page)
{
    const sj_dating *dating = &page->instance->dating;
    double span = page->end - page->begin, day = (double)SJ_DAY / SJ_MAX(dating->unit, 1);
    bool daily = sj_has_days(page->clock) && span > day;
    periods p = {!daily ? sj_round_length(page->clock, span / 12)
                 : span <= (MOST_PERIODS - 1) * day
                     ? day
                     : sj_round_length(page->clock, fmax(span / (MOST_PERIODS - 1), 7 * day))};
    for (p.at[0] = page->begin; p.at[p.count] < page->end && p.count <= MOST_PERIODS; p.count++)
        p.at[p.count + 1] = sj_tick(dating, page->begin, p.step, p.count + 1);
    return p;
}

static void add_busy(const sjssp_instance *instance, const periods *p, int32_t calendar,
                     sj_interval span, double share, load *own)
{
    for (int32_t i = 0; i < p->count && p->at[i] < span.end; i++)
        if (p->at[i + 1] > span.start)
            own->busy[i] += share * sj_working_time(instance, calendar, fmax(span.start, p->at[i]),
                                                    fmin(span.end, p->at[i + 1]));
}

/* A machine that waits for a person is not at work. */
static void add_row(const sj_page *page, const periods *p, const sj_gantt_row *r, load *own)
{
    const sjssp_instance *instance = page->instance;
    const sj_run_log *log = r->of_resource ? NULL : page->schedule->log;
    double batch = r->of_resource ? NAN : instance->machines.at[r->owner].batch;
    for (const sj_gantt_bar *bar = r->bars; bar < r->bars + r->count; bar++) {
        double share = isnan(batch) ? 1 : instance->details.at[bar->op].size / batch;
        add_busy(instance, p, r->calendar, bar->work, share, own);
        add_busy(instance, p, r->calendar, bar->setup, 1, own);
        for (int part = 0; log && part < 2; part++) {
            sj_pause_walk walk = {sj_holds_of(log, bar->op, part), NAN};
            for (sj_interval pause; sj_next_pause(log, &walk, &pause);)
                add_busy(instance, p, r->calendar, pause, part == 0 ? -1 : -share, own);
        }
    }
}

static void find_open(const sjssp_instance *instance, const periods *p, load *own)
{
    const sj_gantt_row *r = own->row;
    double units = r->of_resource ? instance->resources.at[r->owner].count
                                  : instance->machines.at[r->owner].count;
    for (int32_t unit = 0; unit < units; unit++) {
        int32_t calendar = sj_calendar_of_unit(
            instance, r->of_resource ? SJSSP_OWNER_RESOURCE : SJSSP_OWNER_MACHINE, r->owner, unit);
        for (int32_t i = 0; i < p->count; i++)
            own->open[i] += sj_working_time(instance, calendar, p->at[i], p->at[i + 1]);
    }
}

/* Returns how many there are, which may be more than were measured. Unlimited machines have none.
 */
static int32_t measure(const sj_gantt *c, const periods *p, load *loads)
{
    const sjssp_instance *instance = c->page->instance;
    const sj_gantt_row *last = NULL;
    int32_t count = 0;
    for (const sj_gantt_row *r = c->rows; r < c->rows + c->row_count; r++) {
        if (!r->of_resource && sj_is_unlimited(instance, r->owner))
            continue;
        if ((!last || last->owner != r->owner || last->of_resource != r->of_resource) &&
            count++ < MOST_ROWS) {
            loads[count - 1].row = r;
            find_open(instance, p, &loads[count - 1]);
        }
        if (count <= MOST_ROWS)
            add_row(c->page, p, r, &loads[count - 1]);
        last = r;
    }
    return count;
}

static void put_row(const sj_page *page, const periods *p, const load *own, const bool *shown)
{
    sj_html(page->out, "<tr%s><th>%n</th>", own->row->of_resource ? " class=\"resource\"" : "",
            own->row->name);
    for (int32_t i = 0; i < p->count; i++) {
        double share = sj_clamp(own->busy[i] / own->open[i], 0, 1);
        if (shown[i] && !sj_exceeds(own->open[i], 0))
            sj_html(page->out, "<td class=\"shut\"></td>");
        else if (shown[i])
            sj_html(page->out, "<td class=\"l%d\" title=\"%s of %s\">%s</td>",
                    (int32_t)fmin(floor(share * share * SHADES), SHADES - 1),
                    sj_say_length(page->clock, fmax(own->busy[i], 0)).text,
                    sj_say_length(page->clock, own->open[i]).text,
                    share < 0.005 ? "" : sj_say_fixed(100 * share, 0).text);
    }
    sj_html(page->out, "</tr>\n");
}

void sj_page_load(const sj_gantt *c)
{
    const sj_page *page = c->page;
    load *loads = SJ_ARRAY(page->arena, load, SJ_MIN(c->row_count, MOST_ROWS));
    if (!loads || !sj_exceeds(page->end, page->begin))
        return;
    periods p = choose_periods(page);
    int32_t all = measure(c, &p, loads), count = SJ_MIN(all, MOST_ROWS);
    bool shown[MOST_PERIODS + 1] = {0};
    double days = sj_has_days(page->clock) ? p.step * page->instance->dating.unit / SJ_DAY : 0;
    if (count == 0)
        return;
    sj_html(page->out,
            "<section id=\"load\"><h2>Load%s</h2>\n<p>Planned work and setups, in percent of the "
            "time that each machine%s is open.</p>\n<div class=\"wide\" "
            "style=\"--names:%xpx\"><table><thead><tr><th></th>",
            days == 1   ? ", day by day"
            : days == 7 ? ", week by week"
                        : " over time",
            sj_has(page->instance, SJ_RESOURCES) ? " or person" : "", 1.2 * c->name_width);
    for (int32_t i = 0; i < p.count; i++) {
        for (int32_t k = 0; k < count; k++)
            shown[i] |= sj_exceeds(loads[k].open[i], 0);
        if (shown[i])
            sj_html(page->out, "<th>%s</th>",
                    (days >= 1 ? sj_say_day(page->clock, p.at[i])
                               : sj_say_time(page->clock, p.at[i], false))
                        .text);
    }
    sj_html(page->out, "</tr></thead><tbody>\n");
    for (int32_t k = 0; k < count; k++)
        put_row(page, &p, &loads[k], shown);
    sj_html(page->out, "</tbody></table></div>");
    if (all > count)
        sj_html(page->out, "<p class=\"aside\">%d more are left out.</p>", all - count);
    sj_html(page->out, "</section>\n");
}
