/* The papers' objectives on a toy shop, each by brute force from its definition. */
#include "support/toy.h"

/* The operations that one waits for: its job's last one, and all before it on its unit. */
typedef struct waits {
    int on_job, on_unit[TOY_OPS], count;
    double lag, setup; /* before it */
} waits;

static int machine_of(const toy *shop, const toy_plan *plan, int op)
{
    return shop->op[op].machine[plan->mode[op]];
}

static waits waits_of(const toy *shop, const toy_plan *plan, int op)
{
    waits w = {.on_job =
                   op % TOY_STEPS ? op - 1 : (shop->job[op / TOY_STEPS].after + 1) * TOY_STEPS - 1};
    for (const int32_t *other = plan->order; *other != op; other++)
        if (machine_of(shop, plan, *other) == machine_of(shop, plan, op) &&
            plan->unit[*other] == plan->unit[op])
            w.on_unit[w.count++] = *other;
    int from = w.count > 0 ? shop->op[w.on_unit[w.count - 1]].family : -1, to = shop->op[op].family;
    w.setup = to < 0 ? 0 : shop->machine[machine_of(shop, plan, op)].setup[from + 1][to];
    w.lag = w.on_job < 0 ? 0 : shop->op[w.on_job].lag;
    return w;
}

static toy_quantity duration_of(const toy *shop, const toy_plan *plan, int op)
{
    return shop->op[op].duration[plan->mode[op]];
}

static double release_of(const toy *shop, int op)
{
    return toy_draw(shop->job[op / TOY_STEPS].release, -1);
}

static const toy_machine *machine_at(const toy *shop, const toy_plan *plan, int op)
{
    return &shop->machine[machine_of(shop, plan, op)];
}

/* The soonest that an operation can start if nothing holds it up. */
static double floor_of(const toy *shop, const toy_plan *plan, const waits *w, int op)
{
    const toy_machine *machine = machine_at(shop, plan, op);
    return toy_opening(machine, fmax(fmax(release_of(shop, op), plan->held[op]),
                                     w->count == 0 ? toy_work(machine, 0, w->setup) : 0));
}

static double quantile_of(toy_quantity q, double level)
{
    double least = INFINITY;
    for (int side = 0; side < toy_sides(q); side++)
        if (toy_chance_above(q, q.value[side]) <= 1 - level + 1e-9)
            least = fmin(least, q.value[side]);
    return least;
}

static double deviation_of(toy_quantity q)
{
    return quantile_of(q, 1) - toy_draw(q, -1);
}

static double variance_of(toy_quantity q)
{
    double sum = 0, mean = toy_draw(q, -1);
    for (int outcome = 0; outcome < TOY_OUTCOMES; outcome++)
        sum += toy_chance(outcome) * pow(toy_draw(q, outcome) - mean, 2);
    return sum;
}

/*
 * When a run of operations ends from a time on, with the largest `budget` of their deviations, and
 * with the lag after each or else the setup before the next.
 */
static double run_end(const toy *shop, const toy_plan *plan, const int *ops, int count, int next,
                      double time, double budget)
{
    double deviation[TOY_OPS];
    for (int i = 0; i < count; i++)
        deviation[i] = deviation_of(duration_of(shop, plan, ops[i]));
    for (int i = 0; i < count; i++) {
        int rank = 0;
        for (int k = 0; k < count; k++)
            rank += deviation[k] > deviation[i] || (deviation[k] == deviation[i] && k < i);
        const toy_machine *machine = machine_at(shop, plan, ops[i]);
        time = toy_work(machine, toy_opening(machine, time),
                        toy_draw(duration_of(shop, plan, ops[i]), -1) +
                            deviation[i] * fmin(1, fmax(0, budget - rank)));
        time = next < 0 ? time + shop->op[ops[i]].lag
                        : toy_work(machine, time,
                                   waits_of(shop, plan, i + 1 < count ? ops[i + 1] : next).setup);
    }
    return time;
}

static double protection(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    toy_times t = {0};
    for (int i = 0; i < TOY_OPS; i++) {
        int op = plan->order[i];
        waits w = waits_of(shop, plan, op);
        double start = floor_of(shop, plan, &w, op);
        for (int k = 1; w.on_job >= 0 && k <= w.on_job % TOY_STEPS + 1; k++) {
            int first = w.on_job + 1 - k, run[] = {first, first + 1, first + 2};
            const double *own = shop->job[first / TOY_STEPS].protection;
            double budget = own[1] > 0 ? (k - own[0]) * own[1] : (k - 0.5) * 0.8;
            start = fmax(start, run_end(shop, plan, run, k, -1, t.start[first], budget));
        }
        for (int k = 1; k <= w.count; k++) {
            const int *run = w.on_unit + w.count - k;
            const double *own = machine_at(shop, plan, op)->protection;
            double budget = own[1] > 0 ? (k - own[0]) * own[1] : (k - objective->parameter) * 0.6;
            start = fmax(start, run_end(shop, plan, run, k, op, t.start[*run], budget));
        }
        t.start[op] = toy_opening(machine_at(shop, plan, op), start);
        t.duration[op] = toy_draw(duration_of(shop, plan, op), -1);
        t.end[op] = toy_work(machine_at(shop, plan, op), t.start[op], t.duration[op]);
        t.setup[op] = w.setup;
        t.machine[op] = machine_of(shop, plan, op) + 1;
        t.makespan = fmax(t.makespan, t.end[op]);
        const toy_job *own = &shop->job[op / TOY_STEPS];
        t.late[op / TOY_STEPS] = own->has_due && t.end[op] > toy_draw(own->due, -1) + 1e-9;
    }
    return toy_measure(shop, &t, -1, objective->measure);
}

/*
 * Over every path, as a set of operations that each wait directly for the one before. A break may
 * bring a path level with another only if it is the longest where it ends.
 */
static double pert(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    static struct path {
        int last;
        double length, variance;
    } paths[1 << TOY_OPS];
    toy_times t = toy_run(shop, plan, -1, -1);
    int count = 0;
    for (int i = 0; i < TOY_OPS; i++) {
        int op = plan->order[i], known = count;
        const toy_machine *machine = machine_at(shop, plan, op);
        waits w = waits_of(shop, plan, op);
        for (int p = 0; p < known; p++) {
            bool on_job = paths[p].last == w.on_job,
                 on_unit = w.count > 0 && paths[p].last == w.on_unit[w.count - 1];
            double ready = fmax(paths[p].length + on_job * w.lag,
                                toy_work(machine, paths[p].length, on_unit * w.setup));
            if ((on_job || on_unit) && paths[p].length == t.end[paths[p].last])
                paths[count++] = (struct path){op, ready, paths[p].variance};
        }
        paths[count++] = (struct path){op, floor_of(shop, plan, &w, op), 0};
        for (int p = known; p < count; p++) {
            paths[p].length = toy_work(machine, toy_opening(machine, paths[p].length),
                                       toy_draw(duration_of(shop, plan, op), -1));
            paths[p].variance += variance_of(duration_of(shop, plan, op));
        }
    }
    struct path top = {-1, -1};
    for (int end = TOY_STEPS - 1; end < TOY_OPS; end += TOY_STEPS)
        for (const struct path *p = paths; p < paths + count; p++)
            if (p->last == end &&
                (p->length > top.length || (p->length == top.length && p->variance > top.variance)))
                top = *p;
    double slack = toy_worked(machine_at(shop, plan, top.last), top.length, objective->parameter);
    return top.variance < 1e-12 ? top.length <= objective->parameter
                                : erfc(-slack / sqrt(2 * top.variance)) / 2;
}

/* Over every set of operations that overrun, and every other that does so in part. */
static double worst_case(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    double whole = floor(objective->parameter), part = objective->parameter - whole, worst = 0;
    double mean[TOY_OPS], deviation[TOY_OPS];
    unsigned varying = 0;
    for (int op = 0; op < TOY_OPS; op++) {
        mean[op] = toy_draw(duration_of(shop, plan, op), -1);
        deviation[op] = deviation_of(duration_of(shop, plan, op));
        varying |= (unsigned)(deviation[op] > 0) << op;
    }
    toy slow = *shop;
    for (unsigned set = 0; set <= varying; set++) {
        if (set & ~varying || __builtin_popcount(set) != fmin(whole, __builtin_popcount(varying)))
            continue;
        for (int partly = -1; partly < (part > 0 ? TOY_OPS : 0); partly++) {
            if (partly >= 0 && !((varying & ~set) >> partly & 1))
                continue;
            for (int op = 0; op < TOY_OPS; op++)
                slow.op[op].duration[plan->mode[op]] = (toy_quantity){
                    -1, {mean[op] + deviation[op] * (op == partly ? part : set >> op & 1)}};
            worst = fmax(worst, toy_run(&slow, plan, -1, -1).makespan);
        }
    }
    return worst;
}

/* Alpha is the parameter, and beta is 0.7. */
static double chance(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    toy allowed = *shop;
    bool shared = false;
    for (int op = 0; op < TOY_OPS; op++) {
        for (int mode = 0; mode < shop->op[op].mode_count; mode++) {
            toy_quantity q = shop->op[op].duration[mode];
            allowed.op[op].duration[mode] = (toy_quantity){-1, {quantile_of(q, 0.7)}};
            shared |= q.die == 0;
        }
    }
    for (toy_job *job = allowed.job; shared && job < allowed.job + TOY_JOBS; job++)
        if (job->release.die == 0) /* a variable has one value in all its uses */
            job->release = (toy_quantity){-1, {quantile_of(job->release, 0.7)}};
    double value = 0;
    for (int op = 0; op < TOY_OPS; op++) {
        toy own = allowed;
        own.op[op].duration[plan->mode[op]].value[0] =
            quantile_of(duration_of(shop, plan, op), objective->parameter);
        value = fmax(value, toy_run(&own, plan, -1, -1).end[op]);
    }
    return value;
}

static double tardiness(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    double first[TOY_JOBS] = {0}, second[TOY_JOBS] = {0}, value = 0;
    for (int outcome = 0; outcome < TOY_OUTCOMES; outcome++) {
        toy_times t = toy_run(shop, plan, outcome, -1);
        for (int j = 0; j < TOY_JOBS; j++) {
            double due = toy_draw(shop->job[j].due, outcome);
            double late = t.late[j] ? t.end[j * TOY_STEPS + TOY_STEPS - 1] - due : 0;
            first[j] += t.chance * late;
            second[j] += t.chance * late * late;
        }
    }
    for (int j = 0; j < TOY_JOBS; j++)
        value += toy_draw(shop->job[j].weight, -1) *
                 (first[j] + objective->parameter * (second[j] - first[j] * first[j]));
    return value;
}

/* By Simpson's rule over the side of the kink on which the job is late. */
void toy_tardiness_moments(const char *model, double done, double due, double spread,
                           double moments[2])
{
    enum { STEPS = 4000 };
    bool normal = model[0] == 'n', by_completion = strstr(model, "completion") != NULL;
    double centre = by_completion ? done : due, sd = normal ? spread * centre : sqrt(centre);
    double low = by_completion ? due : centre - 14 * sd, high = centre + 14 * sd + 30 * !normal;
    low = fmax(low, normal ? centre - 14 * sd : fmax(0, centre - 14 * sd));
    high = by_completion ? high : fmin(high, done);
    double first = 0, second = 0, step = (high - low) / STEPS;
    for (int i = 0; step > 0 && i <= STEPS; i++) {
        double x = low + i * step, late = by_completion ? x - due : done - x;
        double density = normal        ? exp(-pow((x - centre) / sd, 2) / 2) / (sd * sqrt(2 * M_PI))
                         : centre == 1 ? exp(-x)
                                       : exp((centre - 1) * log(x) - x - lgamma(centre));
        double weight = step / 3 * (i == 0 || i == STEPS ? 1 : 2 + 2 * (i % 2)) * density;
        first += weight * late;
        second += weight * late * late;
    }
    moments[0] = first;
    moments[1] = second - first * first;
}

/* The measure names the model. Dates are small whole numbers, so each integral is done once. */
static double closed_form(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    static double known[2][2][256][32][2];
    const char *model = objective->measure;
    toy_times t = toy_run(shop, plan, -1, -1);
    double value = 0;
    for (int j = 0; j < TOY_JOBS; j++) {
        int done = (int)t.end[j * TOY_STEPS + TOY_STEPS - 1],
            due = (int)toy_draw(shop->job[j].due, -1);
        double *moments = known[model[0] == 'n'][strstr(model, "due") != NULL][done][due];
        if (moments[0] == 0 && done > 0)
            toy_tardiness_moments(model, done, due, 0.2, moments);
        value += shop->job[j].has_due * toy_draw(shop->job[j].weight, -1) *
                 (moments[0] + objective->parameter * moments[1]);
    }
    return value;
}

static double penalty_of(const toy *shop, const toy_plan *plan, const double *start, int op)
{
    waits w = waits_of(shop, plan, op);
    w.on_unit[w.count] = w.on_job;
    double risk = 0;
    for (int k = 0; k < w.count + (w.on_job >= 0); k++) {
        int other = w.on_unit[k];
        double until = start[op] - (k < w.count ? 0 : w.lag);
        double room = until < start[other]
                          ? -1
                          : toy_worked(machine_at(shop, plan, other), start[other], until);
        risk +=
            toy_chance_above(duration_of(shop, plan, other), room - (k < w.count ? w.setup : 0));
    }
    return TOY_PENALTY * risk;
}

/* The measure "square" stands for a user's function. */
static double time_cost(const toy_objective *objective, double makespan)
{
    return objective->parameter * (objective->measure[0] == 's' ? makespan * makespan : makespan);
}

/* The whole times from when an operation may start until it risks nothing. */
static void start_range(const toy *shop, const toy_plan *plan, const double *start, int op,
                        double range[2])
{
    waits w = waits_of(shop, plan, op);
    w.on_unit[w.count] = w.on_job;
    range[0] = range[1] = floor_of(shop, plan, &w, op);
    for (int k = 0; k < w.count + (w.on_job >= 0); k++) {
        for (int end = 0; end < 2; end++) {
            double length = quantile_of(duration_of(shop, plan, w.on_unit[k]), end);
            double clear = toy_work(machine_at(shop, plan, w.on_unit[k]), start[w.on_unit[k]],
                                    length + (k < w.count ? w.setup : 0));
            range[end] = fmax(range[end], toy_opening(machine_at(shop, plan, op),
                                                      clear + (k < w.count ? 0 : w.lag)));
        }
    }
}

static double planned_end(const toy *shop, const toy_plan *plan, const double *start, int op)
{
    return toy_work(machine_at(shop, plan, op), start[op],
                    toy_draw(duration_of(shop, plan, op), -1));
}

double toy_utility(const toy *shop, const toy_plan *plan, const toy_objective *objective,
                   const double *start)
{
    double makespan = 0, penalties = 0, range[2];
    for (int op = 0; op < TOY_OPS; op++) {
        start_range(shop, plan, start, op, range);
        EXPECT(start[op] >= range[0] - 1e-9, "operation %d is planned too soon", op);
        makespan = fmax(makespan, planned_end(shop, plan, start, op));
        penalties += penalty_of(shop, plan, start, op);
    }
    return time_cost(objective, makespan) + penalties;
}

/* The planned makespan if all after a place in the order start as soon as they may. */
static double least_makespan(const toy *shop, const toy_plan *plan, double *start, int place)
{
    double makespan = 0, range[2];
    for (int i = 0; i < TOY_OPS; i++) {
        if (i > place) {
            start_range(shop, plan, start, plan->order[i], range);
            start[plan->order[i]] = range[0];
        }
        makespan = fmax(makespan, planned_end(shop, plan, start, plan->order[i]));
    }
    return makespan;
}

/* With the best whole starts, which are tried depth first. */
static double utility(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    double start[TOY_OPS] = {0}, range[TOY_OPS][2];
    double best = objective->cutoff ? *objective->cutoff : INFINITY;
    double penalties[TOY_OPS + 1] = {0};
    start_range(shop, plan, start, plan->order[0], range[0]);
    for (int i = 0; i >= 0;) {
        int op = plan->order[i];
        if (range[i][0] > range[i][1]) {
            i--;
            continue;
        }
        start[op] = range[i][0];
        range[i][0] = toy_opening(machine_at(shop, plan, op), start[op] + 1);

        penalties[i + 1] = penalties[i] + penalty_of(shop, plan, start, op);
        double cost = time_cost(objective, least_makespan(shop, plan, start, i)) + penalties[i + 1];
        if (cost < best && i == TOY_OPS - 1) {
            best = cost;
        } else if (cost < best) {
            i++;
            start_range(shop, plan, start, plan->order[i], range[i]);
        }
    }
    return best;
}

bool toy_formula_at(int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
#define PROTECTION(measure)                                                                        \
    {                                                                                              \
        "protection", measure, 0.25, "gamma=0.6,measure=" measure ",lambda", protection            \
    }
#define CLOSED(model, theta)                                                                       \
    {                                                                                              \
        "tardiness", model, theta, "spread=0.2,model=" model ",theta", closed_form                 \
    }
    static const toy_objective all[] = {
        PROTECTION("makespan"),
        PROTECTION("completion"),
        PROTECTION("tardiness"),
        PROTECTION("late-jobs"),
        PROTECTION("earliness-tardiness"),
        {"worst-case", "", 1, "gamma", worst_case},
        {"worst-case", "", 2.5, "gamma", worst_case},
        {"service-level", "", 0.6, "model=pert,deadline", pert},
        {"service-level", "", 1, "model=pert,deadline", pert},
        {"utility", "linear", 0.5, "penalty=3,makespan_weight", utility},
        {"chance", "", 0.7, "beta=0.7,alpha", chance},
        {"chance", "", 1, "beta=0.7,alpha", chance},
        {"chance", "", 0.3, "beta=0.7,alpha", chance},
        {"tardiness", "", 0, "theta", tardiness},
        {"tardiness", "", 0.5, "theta", tardiness},
        CLOSED("normal-completion", 0),
        CLOSED("normal-due", 0.5),
        CLOSED("erlang-completion", 0.5),
        CLOSED("erlang-due", 0.25),
    };
    if (index >= COUNT(all))
        return false;
    *out = all[index];
    if (out->value == pert) /* one deadline that is hard to meet, and one that is not */
        out->parameter = round(out->parameter * toy_run(shop, plan, -1, -1).makespan);
    snprintf(out->spec, sizeof out->spec, "%s:%.60s=%g", out->name, all[index].spec,
             out->parameter);
    return true;
}
