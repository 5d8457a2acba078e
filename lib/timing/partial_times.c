/* The heads and tails of a partial schedule, with the least setups, and with breaks. */
#include "timing/partial.h"

static int32_t count_on(const sj_partial *p, int32_t op, int side)
{
    int32_t count = 0;
    for (int32_t w = 0; w < p->words; w++)
        count += sj_bit_count(sj_partial_row(p, side, op)[w]);
    return count;
}

/* Whether nothing can come between two operations, or with -1 before one. */
static bool are_adjacent(const sj_partial *p, int32_t before, int32_t after)
{
    int32_t members = sj_partial_unit(p, p->plan.unit[after]).count;
    return (before < 0 ? -1 : count_on(p, before, SJ_BEFORE)) + count_on(p, after, SJ_AFTER) + 2 ==
           members;
}

/* Work that has begun takes no setup, and yet sets its unit up. */
static bool has_begun_work(const sj_partial *p, int32_t unit)
{
    sj_range members = sj_partial_unit(p, unit);
    for (int32_t k = members.first; p->instance->pins.count > 0 && k < sj_range_end(members); k++)
        if (sj_pinned(&p->instance->pins, p->members[k]))
            return true;
    return false;
}

double sj_partial_setup(const sj_partial *p, int32_t before, int32_t after)
{
    const sjssp_instance *instance = p->instance;
    int32_t unit = p->plan.unit[after];
    double direct = sj_setup_after(instance, unit, before, after);
    if (direct == 0 || are_adjacent(p, before, after))
        return direct;
    int32_t from =
        before < 0 ? instance->units[unit].family : instance->operations.at[before].family;
    if (from == instance->operations.at[after].family || (before < 0 && has_begun_work(p, unit)))
        return 0;
    double leaving = before < 0 ? 0 : p->least.out_of[p->plan.mode[before]];
    return fmin(direct, leaving + p->least.into[p->plan.mode[after]]);
}

static void add_family(const sj_partial *p, sj_family_set *set, int32_t op)
{
    sj_family_set_add(set, p->instance->operations.at[op].family, p->least.into[p->plan.mode[op]]);
}

/* Every family has to be entered, but for that of the operation that runs first. */
sj_setup_count sj_setup_count_begin(const sj_partial *p, int32_t op, int side)
{
    sj_family_set own = {sj_family_bit(p->instance->operations.at[op].family),
                         side == SJ_BEFORE ? p->least.into[p->plan.mode[op]] : 0};
    return (sj_setup_count){p, side, own};
}

double sj_setup_count_add(sj_setup_count *count, int32_t other)
{
    add_family(count->partial, &count->families, other);
    return fmax(0, count->families.entries - (count->side == SJ_BEFORE) * count->families.dearest);
}

double sj_partial_set_up_by(const sj_partial *p, int32_t op)
{
    const sj_unit *unit = &p->instance->units[p->plan.unit[op]];
    return sj_worked_in(p->calendars[op], unit->opens) + sj_partial_setup(p, -1, op);
}

static double unit_setup_time(const sj_partial *p, int32_t unit)
{
    sj_range members = sj_partial_unit(p, unit);
    const int32_t *ops = p->members + members.first;
    sj_family_set rest = {sj_family_bit(p->instance->units[unit].family)};
    double known = 0;
    for (int32_t k = 0; k < members.count; k++) {
        int32_t op = ops[k], family = p->instance->operations.at[op].family;
        if (sj_pinned(&p->instance->pins, op))
            rest.seen |= sj_family_bit(family);
        for (int32_t i = -1; i < members.count; i++) {
            int32_t before = i < 0 ? -1 : ops[i];
            if ((i >= 0 && !sj_partial_has(p, op, SJ_BEFORE, before)) ||
                !are_adjacent(p, before, op))
                continue;
            known += sj_setup_after(p->instance, unit, before, op);
            if (i < 0 || p->instance->operations.at[before].family != family)
                rest.seen |= sj_family_bit(family);
        }
    }
    for (int32_t k = 0; k < members.count; k++)
        add_family(p, &rest, ops[k]);
    return known + rest.entries;
}

double sj_partial_setup_time(const sj_partial *p)
{
    double sum = 0;
    for (int32_t unit = 0; p->least.into && unit < p->instance->unit_count; unit++)
        if (p->instance->units[unit].machine >= 0)
            sum += unit_setup_time(p, unit);
    return sum;
}

/* The soonest that the unit can be through with those on one side, in any order, and be set up. */
static double through_with_setups(const sj_partial *p, int32_t op, int side, const int32_t *sorted,
                                  int32_t count, const double *worked)
{
    sj_setup_count setups = sj_setup_count_begin(p, op, side);
    double soonest = -INFINITY, work = 0;
    for (int32_t k = count - 1; k >= 0; k--) {
        int32_t other = sorted[k];
        if (!sj_partial_has(p, op, side, other))
            continue;
        work += p->gap[other];
        double alone = p->gap[other] + (side == SJ_BEFORE ? sj_partial_setup(p, other, op)
                                                          : sj_partial_setup(p, op, other));
        soonest =
            fmax(soonest, worked[other] + fmax(alone, work + sj_setup_count_add(&setups, other)));
    }
    return soonest;
}

static double through(const sj_partial *p, int32_t op, int side, const int32_t *sorted,
                      int32_t count, const double *worked)
{
    const uint64_t *row = sj_partial_row(p, side, op);
    double soonest = -INFINITY;
    for (int32_t k = 0; k < count; k++) {
        double end = SJ_MAX(soonest, worked[sorted[k]]) + p->gap[sorted[k]];
        soonest = sj_row_has(row, p->slot[sorted[k]]) ? end : soonest;
    }
    return soonest;
}

/* An end that falls on a break's start but for rounding is still in time. */
static double latest_worked(const sj_calendar *calendar, double time)
{
    return sj_worked_by(calendar, time) + 2 * (sj_just_after(fabs(time)) - fabs(time));
}

/* The far end of an operation's gap on the clock: its earliest end, or its latest start negated. */
static double far_end(const sj_partial *p, int32_t op, int side, const sj_distances *distances)
{
    const sj_calendar *calendar = distances->worked != distances->time ? p->calendars[op] : NULL;
    if (!calendar || side == SJ_BEFORE)
        return sj_work_in(calendar, distances->time[op], p->gap[op]).end;
    return -sj_opening_at(calendar, -distances->worked[op] - p->gap[op]);
}

/* Settle an operation's time, from bounds on the clock and in its unit's working time. */
static void settle(const sj_partial *p, int32_t op, int side, const sj_distances *distances,
                   double on_clock, double worked)
{
    const sj_calendar *calendar = distances->worked != distances->time ? p->calendars[op] : NULL;
    double own = !calendar           ? on_clock
                 : side == SJ_BEFORE ? sj_worked_by(calendar, on_clock)
                                     : -latest_worked(calendar, -on_clock);
    distances->worked[op] = own = SJ_MAX(own, worked);
    distances->time[op] = !calendar           ? own
                          : side == SJ_BEFORE ? sj_opening_at(calendar, own)
                                              : fmax(on_clock, -sj_opening_at(calendar, -own));
}

void sj_partial_propagate(sj_partial *p, int side, const sj_distances *distances)
{
    const sjssp_instance *instance = p->instance;
    bool pauses = distances->worked != distances->time;
    int32_t *met = p->scratch; /* by unit */
    memset(met, 0, (size_t)p->unit_count * sizeof *met);
    for (int32_t i = 0; i < p->plan.count; i++) {
        int32_t op = p->plan.order[side == SJ_BEFORE ? i : p->plan.count - 1 - i];
        int32_t unit = p->plan.unit[op], *sorted = distances->sorted + p->first[unit];
        bool sets_up = sj_partial_sets_up(p, op);
        double on_unit = (sets_up ? through_with_setups : through)(p, op, side, sorted, met[unit],
                                                                   distances->worked);
        if (sets_up && side == SJ_BEFORE)
            on_unit =
                fmax(on_unit, pauses ? sj_partial_set_up_by(p, op)
                                     : instance->units[unit].opens + sj_partial_setup(p, -1, op));
        double on_job = distances->time[op];
        SJ_FOR_ARCS (arc, &instance->network, op, side) {
            double end = pauses ? far_end(p, arc->op, side, distances)
                                : distances->time[arc->op] + p->gap[arc->op];
            on_job = SJ_MAX(on_job, end + arc->delay);
        }
        if (pauses)
            settle(p, op, side, distances, on_job, on_unit);
        else
            distances->time[op] = SJ_MAX(on_job, on_unit);
        sj_insert_by_time(sorted, met[unit]++, op, distances->worked);
    }
}

double sj_partial_latest(const sj_partial *p, int32_t op, double done)
{
    const sj_calendar *calendar = p->times->pauses ? p->calendars[op] : NULL;
    double longer = p->gap[op] - p->finish[op];
    return calendar && longer != 0 ? sj_opening_at(calendar, latest_worked(calendar, done) + longer)
                                   : done + longer;
}

void sj_partial_find_heads(sj_partial *p)
{
    for (int32_t op = 0; op < p->plan.count; op++)
        p->head.time[op] = p->times->release[p->instance->operations.at[op].job];
    sj_partial_propagate(p, SJ_BEFORE, &p->head);
}

/* The least makespan of one unit if its work could be interrupted (Jackson 1955). */
static double unit_makespan(const sj_partial *p, sj_range unit)
{
    const int32_t *by_head = p->head.sorted + unit.first;
    const double *head = p->head.worked, *tail = p->tail.time;
    const sj_calendar *calendar =
        p->times->pauses && unit.count > 0 ? p->calendars[*by_head] : NULL;
    double makespan = 0;
    for (int32_t k = 0; k < unit.count; k++) {
        double least_tail = tail[by_head[k]], end = -INFINITY;
        for (int32_t i = 0; i < unit.count; i++) {
            double later = SJ_MAX(end, head[by_head[i]]) + p->gap[by_head[i]];
            end = tail[by_head[i]] >= least_tail ? later : end;
        }
        makespan = fmax(makespan, sj_after_tail(calendar, end, least_tail));
    }
    /* With setups, the work from each head on. */
    sj_family_set families = {0};
    double work = 0, least_tail = INFINITY;
    for (int32_t k = unit.count - 1; k >= 0 && sj_partial_sets_up(p, by_head[k]); k--) {
        add_family(p, &families, by_head[k]);
        work += p->gap[by_head[k]];
        least_tail = SJ_MIN(least_tail, tail[by_head[k]]);
        double end = head[by_head[k]] + work + fmax(0, families.entries - families.dearest);
        makespan = fmax(makespan, sj_after_tail(calendar, end, least_tail));
    }
    return makespan;
}

double sj_partial_makespan(sj_partial *p)
{
    for (int32_t op = 0; op < p->plan.count; op++)
        p->tail.time[op] = p->finish[op] - p->gap[op];
    sj_partial_propagate(p, SJ_AFTER, &p->tail);
    double makespan = 0;
    for (int32_t unit = 0; unit < p->instance->unit_count; unit++)
        makespan = fmax(makespan, unit_makespan(p, sj_partial_unit(p, unit)));
    return makespan;
}
