#include "exact/windows.h"

#include <string.h>

/* For each operation. Short work in a cycle would otherwise go round for long. */
enum { MOST_VISITS = 4 };

typedef struct narrowing {
    sj_narrower *n;
    const sj_partial *p;
    double *start, *end;
    bool failed;
} narrowing;

sj_narrower sj_narrower_new(sj_arena *arena, int32_t operations)
{
    return (sj_narrower){SJ_ARRAY(arena, int32_t, operations), SJ_ARRAY(arena, bool, operations)};
}

static inline void changed(narrowing *w, int32_t op)
{
    sj_narrower *n = w->n;
    w->failed |= w->start[op] + w->p->gap[op] > w->end[op];
    if (n->queued[op])
        return;
    int32_t place = n->first + n->count++;
    n->queue[place - (place >= w->p->plan.count) * w->p->plan.count] = op;
    n->queued[op] = true;
}

static inline void start_from(narrowing *w, int32_t op, double time)
{
    if (time > w->start[op]) {
        w->start[op] = time;
        changed(w, op);
    }
}

static inline void end_by(narrowing *w, int32_t op, double time)
{
    if (time < w->end[op]) {
        w->end[op] = time;
        changed(w, op);
    }
}

static void visit(narrowing *w, int32_t op)
{
    const sj_partial *p = w->p;
    double done = w->start[op] + p->gap[op], begun = w->end[op] - p->gap[op];
    double earlier = 0, opens = INFINITY, later = 0, closes = -INFINITY;
    SJ_FOR_ARCS (arc, &p->instance->network, op, SJ_AFTER)
        start_from(w, arc->op, done + arc->delay);
    SJ_FOR_ARCS (arc, &p->instance->network, op, SJ_BEFORE)
        end_by(w, arc->op, begun - arc->delay);
    sj_range members = sj_partial_unit(p, p->plan.unit[op]);
    for (int32_t i = members.first; i < sj_range_end(members); i++) {
        int32_t other = p->members[i];
        double length = p->gap[other];
        if (other != op && done + length > w->end[other]) {
            end_by(w, other, begun);
            start_from(w, op, w->start[other] + length);
            earlier += length;
            opens = SJ_MIN(opens, w->start[other]);
        } else if (other != op && w->start[other] + length > begun) {
            start_from(w, other, done);
            end_by(w, op, w->end[other] - length);
            later += length;
            closes = SJ_MAX(closes, w->end[other]);
        }
    }
    if (earlier > 0)
        start_from(w, op, opens + earlier);
    if (later > 0)
        end_by(w, op, closes - later);
}

bool sj_narrow_windows(sj_narrower *n, const sj_partial *p, sj_time_windows wider,
                       sj_time_windows windows)
{
    narrowing w = {n, p, windows.start, windows.end};
    int32_t count = p->plan.count;
    n->first = n->count = 0;
    memset(n->queued, 0, (size_t)count * sizeof *n->queued);
    for (int32_t op = 0; op < count; op++) {
        w.start[op] = SJ_MAX(w.start[op], wider.start[op]);
        w.end[op] = SJ_MIN(w.end[op], wider.end[op]);
        if (w.start[op] > wider.start[op] || w.end[op] < wider.end[op])
            changed(&w, op);
    }
    for (int32_t visits = 0; n->count > 0 && !w.failed && visits < MOST_VISITS * count; visits++) {
        int32_t op = n->queue[n->first];
        n->first = n->first + 1 < count ? n->first + 1 : 0;
        n->count--;
        n->queued[op] = false;
        visit(&w, op);
    }
    return !w.failed;
}

typedef struct shaving {
    sj_narrower *narrower;
    sj_node *node;
    sj_time_windows known;
} shaving;

/* Whether an operation can keep to a part of its window, for all that propagation can tell. */
static bool may_keep(const shaving *s, int32_t op, double start, double end)
{
    sj_partial *p = &s->node->partial;
    sj_time_windows trial = *s->node->windows;
    int32_t arcs = p->arc_count;
    if (!sj_budget_spend(s->node->budget, 1))
        return true;
    memcpy(trial.start, s->known.start, (size_t)p->plan.count * sizeof *trial.start);
    memcpy(trial.end, s->known.end, (size_t)p->plan.count * sizeof *trial.end);
    trial.start[op] = start;
    trial.end[op] = end;
    bool fits =
        sj_narrow_windows(s->narrower, p, s->known, trial) && sj_node_bound(s->node) < INFINITY;
    sj_partial_rewind(p, arcs);
    return fits;
}

bool sj_shave_windows(sj_narrower *narrower, sj_node *node, sj_time_windows windows, double slice)
{
    shaving s = {narrower, node, windows};
    for (int32_t op = 0; op < node->partial.plan.count; op++) {
        double *start = &windows.start[op], *end = &windows.end[op], length = node->partial.gap[op];
        while (*start + length <= *end && !may_keep(&s, op, *start, *start + length + slice))
            *start += slice;
        while (*start + length <= *end && !may_keep(&s, op, *end - length - slice, *end))
            *end -= slice;
        if (*start + length > *end)
            return false;
    }
    return true;
}
