#include "policy/runner.h"

#include "model/machine.h"
#include "timing/block.h"

enum { MOST_DRAWN_AHEAD = 1 << 14 }; /* sources */

/* Times are never negative, so their bits are in the same order, and compare without branches. */
static inline void agenda_set(sj_agenda *agenda, int32_t slot, double when)
{
    sj_entry entry = {.time = when, .slot = slot};
    size_t node = (size_t)agenda->leaves + (size_t)slot;
    sj_entry *at = agenda->at;
    if (at[node].bits == entry.bits)
        return;
    int64_t bits = entry.bits, owner = slot;
    for (; node > 1; node /= 2) {
        at[node].bits = bits;
        at[node].slot = owner;
        int64_t other = at[node ^ 1].bits, other_owner = at[node ^ 1].slot;
        owner ^= (owner ^ other_owner) & -(int64_t)(other < bits);
        bits = SJ_MIN(other, bits);
    }
    at[1].bits = bits;
    at[1].slot = owner;
}

static void agenda_clear(sj_agenda *agenda)
{
    for (int32_t node = 0; node < 2 * agenda->leaves; node++)
        agenda->at[node].time = INFINITY;
}

sj_runner sj_runner_new(sj_arena *arena, const sj_outlook *outlook)
{
    const sjssp_instance *instance = outlook->history->instance;
    int32_t jobs = instance->jobs.count, leaves = jobs + instance->machines.count;
    sj_runner runner = {outlook,
                        sj_floor_new(arena, instance),
                        {SJ_ARRAY(arena, sj_entry, 2 * leaves), leaves},
                        SJ_ARRAY(arena, int32_t, jobs),
                        SJ_ARRAY(arena, double, (size_t)outlook->sources.count *SJ_BLOCK),
                        .block = -1,
                        .start = SJ_ARRAY(arena, double, instance->operations.count),
                        .completion = SJ_ARRAY(arena, double, jobs)};
    if (!arena->failed)
        agenda_clear(&runner.agenda); /* as every run leaves it */
    return runner;
}

/* A large shop may have time for only a few runs, so it draws those first. */
static bool draw(sj_runner *r, const sj_scenarios *set, int32_t scenario)
{
    int32_t number = scenario / SJ_BLOCK, lane = scenario % SJ_BLOCK;
    if (number != r->block || lane >= r->lanes || set->seed != r->drawn_from.seed ||
        set->exact != r->drawn_from.exact || set->count != r->drawn_from.count) {
        sj_scenarios leading = *set;
        if (scenario < SJ_NARROW && set->sources->count > MOST_DRAWN_AHEAD)
            leading.count = SJ_MIN(set->count, SJ_NARROW);
        sj_block block = sj_block_of(&leading, number);
        sj_block_tabulate(&block, r->draws, r->watch);
        r->block = block.table ? number : -1;
        r->lanes = block.lanes;
        r->drawn_from = *set;
    }
    r->scenario = r->draws + lane;
    return r->block >= 0;
}

static inline double value_of(const sj_runner *r, int32_t source, double certain)
{
    return source < 0 ? certain : r->scenario[(size_t)source * (size_t)r->lanes];
}

static void begin_job(sj_runner *r, int32_t job)
{
    const sj_outlook *outlook = r->outlook;
    const sj_job_outlook *ahead = &outlook->jobs[job];
    double pending = value_of(r, ahead->pending_source, ahead->pending.mean);
    bool comes = value_of(r, ahead->comes_source, ahead->chance) > 0;
    r->mode[job] = ahead->running < 0 ? -1 : outlook->history->operations[ahead->running].mode;
    r->completion[job] = comes ? pending : NAN; /* which stands only if it has ended already */
    if (ahead->running >= 0)
        agenda_set(&r->agenda, job, sj_running_end(outlook, job, pending));
    else if (ahead->awaited && comes)
        agenda_set(&r->agenda, job, pending);
}

static void happen(sj_runner *r, int32_t slot, double time)
{
    int32_t machine = slot - r->floor.instance->jobs.count;
    agenda_set(&r->agenda, slot, INFINITY);
    if (machine >= 0) {
        r->floor.stirred[machine / 64] |= (uint64_t)1 << machine % 64;
    } else if (r->mode[slot] < 0) {
        sj_floor_arrive(&r->floor, slot, time);
    } else {
        bool live = !isnan(r->completion[slot]);
        sj_floor_complete(&r->floor, r->mode[slot], time, live);
        r->completion[slot] = live ? time : NAN;
        r->end = time;
    }
}

static void start(sj_runner *r, int32_t mode, double now)
{
    const sjssp_instance *instance = r->floor.instance;
    int32_t machine = instance->modes.at[mode].machine, op = instance->modes.at[mode].operation;
    int32_t job = instance->operations.at[op].job;
    double length = value_of(r, r->outlook->mode_source[mode], sj_mean_duration(instance, mode));
    sj_floor_start(&r->floor, mode, now);
    r->mode[job] = mode;
    r->start[op] = now;
    agenda_set(&r->agenda, job,
               r->floor.stations[machine].breaks ? sj_work(instance, machine, now, length).end
                                                 : now + length);
}

/* Take the first machine that is stirred, or return -1. */
static int32_t next_stirred(sj_floor *floor)
{
    for (int32_t word = 0; word * 64 < floor->instance->machines.count; word++) {
        uint64_t bits = floor->stirred[word];
        floor->stirred[word] = bits & (bits - 1);
        if (bits)
            return word * 64 + sj_lowest_bit(bits);
    }
    return -1;
}

static bool play(sj_runner *r, const sj_playbook *book)
{
    int32_t jobs = r->floor.instance->jobs.count;
    sj_moment moment = sj_moment_at(book, r->outlook->history->now);
    for (uint32_t step = 1; step % SJ_WATCH_STRIDE != 0 || !sj_watch_expired(r->watch); step++) {
        while (r->agenda.at[1].time <= moment.horizon)
            happen(r, (int32_t)r->agenda.at[1].slot, r->agenda.at[1].time);
        int32_t machine = next_stirred(&r->floor);
        if (machine >= 0) {
            sj_decision decision = sj_floor_decide(&r->floor, machine, &moment);
            agenda_set(&r->agenda, jobs + machine, decision.mode < 0 ? decision.wake : INFINITY);
            if (decision.mode >= 0)
                start(r, decision.mode, moment.now);
        } else if (isinf(r->agenda.at[1].time)) {
            return true;
        } else {
            moment = sj_moment_at(book, r->agenda.at[1].time);
        }
    }
    agenda_clear(&r->agenda);
    while (next_stirred(&r->floor) >= 0)
        continue;
    return false;
}

/* The job's due date, or the one that was drawn for it, which is then kept in the scratch. */
static const sj_belief *due_in_run(const sj_runner *r, int32_t job, sj_belief *scratch,
                                   sj_atom *date)
{
    int32_t source = r->outlook->jobs[job].due_source;
    if (source < 0)
        return sj_due_belief(r->outlook->forecast, job);
    *date = (sj_atom){value_of(r, source, 0), 1};
    *scratch = (sj_belief){.atoms = date, .count = 1};
    return scratch;
}

double sj_runner_run(sj_runner *r, sj_tactic tactic, const sj_scenarios *set, int32_t scenario)
{
    const sj_outlook *outlook = r->outlook;
    const sjssp_instance *instance = r->floor.instance;
    if (!draw(r, set, scenario))
        return NAN;
    sj_floor_load(&r->floor, tactic.book, tactic.dials, outlook->history);
    r->end = outlook->history->now;
    for (int32_t job = 0; job < instance->jobs.count; job++)
        begin_job(r, job);
    if (!play(r, tactic.book))
        return NAN;
    double cost = outlook->spent;
    for (int32_t job = 0; job < instance->jobs.count; job++) {
        if (isnan(r->completion[job]))
            continue;
        sj_belief drawn;
        sj_atom date;
        int32_t first = instance->jobs.at[job].operations.first;
        cost += sj_lateness_cost(outlook->forecast, job, due_in_run(r, job, &drawn, &date),
                                 r->completion[job]);
        if (outlook->jobs[job].next == first)
            cost += sj_earliness_cost(outlook->forecast, job, r->start[first]);
    }
    return cost;
}

double sj_runner_on_time(const sj_runner *r, int32_t job)
{
    sj_belief drawn;
    sj_atom date;
    const sj_belief *due = due_in_run(r, job, &drawn, &date);
    double late = 0;
    int32_t missed = 0;
    for (; due && missed < due->count && sj_exceeds(r->completion[job], due->atoms[missed].value);
         missed++)
        late += due->atoms[missed].chance;
    return due && missed == due->count ? 0 : fmax(0, 1 - late);
}
