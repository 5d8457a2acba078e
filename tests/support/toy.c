#include "support/toy.h"

static const int sides[TOY_DICE] = {3, 3, 2};
static const double chances[TOY_DICE][3] = {
    {0.5, 0.25, 0.25}, {1. / 3, 1. / 3, 1. / 3}, {0.75, 0.25}};
static const double shared_values[3] = {1, 4, 6};
static const char *const machine_names[] = {"saw", "mill", "oven"};
static const char *const families[] = {NULL, "steel", "brass"};

/* The values are chosen so that the means are whole numbers too. */
static toy_quantity random_quantity(uint64_t *seed, int least, int span, bool *free_die)
{
    double base = least + pick(seed, span);
    int kind = pick(seed, 6);
    if (kind == 0)
        return (toy_quantity){0, {shared_values[0], shared_values[1], shared_values[2]}};
    if (kind <= 2) {
        toy_quantity q = {1, {base, base, base}};
        q.value[pick(seed, 3)] += 6;
        return q;
    }
    if (kind == 3 && *free_die) {
        *free_die = false;
        return (toy_quantity){2, {base, base + 8}};
    }
    return (toy_quantity){-1, {base}};
}

static toy_machine random_machine(uint64_t *seed, int features)
{
    toy_machine machine = {.count = features & TOY_CHOICE ? 1 + pick(seed, 2) : 1};
    for (int i = 0; features & TOY_DOWNTIME && i < 2; i++) {
        machine.down[i][0] = pick(seed, 20);
        machine.down[i][1] = machine.down[i][0] + pick(seed, 6);
    }
    for (int i = 0; features & TOY_WAITS && i < 6; i++)
        machine.setup[i / 2][i % 2] = pick(seed, 3);
    return machine;
}

toy toy_random(uint64_t seed, int features)
{
    toy shop = {0};
    bool free_die = !(features & TOY_OPTIONAL), waits = features & TOY_WAITS;
    for (int m = 0; m < TOY_MACHINES; m++)
        shop.machine[m] = random_machine(&seed, features);
    for (toy_operation *op = shop.op; op < shop.op + TOY_OPS; op++) {
        op->mode_count = features & TOY_CHOICE ? 1 + pick(&seed, 2) : 1;
        op->machine[0] = pick(&seed, TOY_MACHINES);
        op->machine[1] = (op->machine[0] + 1) % TOY_MACHINES;
        op->family = pick(&seed, 3) - 1;
        op->lag = waits ? pick(&seed, 3) : 0;
        for (int mode = 0; mode < op->mode_count; mode++)
            op->duration[mode] = random_quantity(&seed, 0, 7, &free_die);
    }
    for (int j = 0; j < TOY_JOBS; j++) {
        toy_job *job = &shop.job[j];
        job->release = random_quantity(&seed, 0, 3, &free_die);
        job->due = random_quantity(&seed, 10, 12, &free_die);
        job->weight = random_quantity(&seed, 1, 3, &free_die);
        job->has_due = pick(&seed, 5) > 0;
        job->after = waits && j > 0 && pick(&seed, 3) == 0 ? pick(&seed, j) : -1;
        job->earliness_weight = pick(&seed, 3);
        job->desired_start = pick(&seed, 10);
        job->optional = false;
    }
    shop.job[pick(&seed, TOY_JOBS)].optional = features & TOY_OPTIONAL;
    for (int i = 0; pick(&seed, 2) && i < 2; i++) {
        double *own = i ? shop.job[pick(&seed, TOY_JOBS)].protection
                        : shop.machine[pick(&seed, TOY_MACHINES)].protection;
        own[0] = 0.25 * pick(&seed, 5);
        own[1] = 0.25 * (1 + pick(&seed, 4));
    }
    return shop;
}

void toy_narrow(toy *shop, int most)
{
    for (int step = 0;; step++) {
        double ways = 1;
        for (const toy_operation *op = shop->op; op < shop->op + TOY_OPS; op++)
            ways *= shop->machine[op->machine[0]].count +
                    (op->mode_count > 1) * shop->machine[op->machine[1]].count;
        if (ways <= most)
            return;
        if (step % 3 == 1 && step / 3 < TOY_MACHINES)
            shop->machine[step / 3].count = 1;
        else
            shop->op[step * 4 % TOY_OPS].mode_count = 1;
        if (step > TOY_OPS)
            shop->op[step % TOY_OPS].mode_count = 1;
    }
}

static void set_quantity(sjssp_instance *instance, sjssp_field field, int32_t index, toy_quantity q)
{
    double discrete[] = {q.value[0], q.value[1], chances[2][0], chances[2][1]};
    if (q.die < 0)
        OK(sjssp_instance_set_number(instance, field, index, q.value[0], &last));
    else if (q.die == 0)
        OK(sjssp_instance_set_variable(instance, field, index, 0, &last));
    else if (q.die == 1)
        OK(sjssp_instance_set_distribution(instance, field, index, "scenarios", q.value, 3, &last));
    else
        OK(sjssp_instance_set_distribution(instance, field, index, "discrete", discrete, 4, &last));
}

static void add_machine(sjssp_instance *instance, const toy_machine *machine, int32_t m)
{
    OK(sjssp_instance_add_machine(instance, machine_names[m], NULL, &last));
    OK(sjssp_instance_set_number(instance, SJSSP_MACHINE_COUNT, m, machine->count, &last));
    for (int i = 0; machine->protection[1] > 0 && i < 2; i++)
        OK(sjssp_instance_set_number(instance, SJSSP_MACHINE_PROTECTION_LAMBDA + i, m,
                                     machine->protection[i], &last));
    for (int i = 0; i < 2; i++)
        if (machine->down[i][1] > 0)
            OK(sjssp_instance_add_downtime(instance, m, machine->down[i][0], machine->down[i][1],
                                           &last));
    for (int from = 0; from < 3; from++)
        for (int to = 0; to < 2; to++)
            if (machine->setup[from][to] > 0)
                OK(sjssp_instance_set_setup(instance, m, families[from], families[1 + to],
                                            machine->setup[from][to], &last));
}

static void add_operation(sjssp_instance *instance, int32_t job, const toy_operation *op)
{
    int32_t number, mode;
    OK(sjssp_instance_add_operation(instance, job, machine_names[op->machine[0]], 0, &number,
                                    &last));
    set_quantity(instance, SJSSP_OPERATION_DURATION, number, op->duration[0]);
    if (op->mode_count > 1) {
        OK(sjssp_instance_add_mode(instance, number, machine_names[op->machine[1]], 0, &mode,
                                   &last));
        set_quantity(instance, SJSSP_MODE_DURATION, mode, op->duration[1]);
    }
    OK(sjssp_instance_set_family(instance, number, families[op->family + 1], &last));
    OK(sjssp_instance_set_number(instance, SJSSP_OPERATION_LAG, number, op->lag, &last));
}

sjssp_instance *toy_instance(const toy *shop)
{
    sjssp_instance *instance;
    double wear[6];
    memcpy(wear, shared_values, sizeof shared_values);
    memcpy(wear + 3, chances[0], sizeof chances[0]);
    OK(sjssp_instance_new("toy", &instance, &last));
    OK(sjssp_instance_add_variable(instance, "wear", NULL, &last));
    OK(sjssp_instance_set_distribution(instance, SJSSP_VARIABLE_VALUE, 0, "discrete", wear, 6,
                                       &last));
    for (int32_t m = 0; m < TOY_MACHINES; m++)
        add_machine(instance, &shop->machine[m], m);
    for (int32_t j = 0; j < TOY_JOBS; j++) {
        const toy_job *job = &shop->job[j];
        OK(sjssp_instance_add_job(instance, (char[]){(char)('A' + j), 0}, NULL, &last));
        set_quantity(instance, SJSSP_JOB_RELEASE, j, job->release);
        set_quantity(instance, SJSSP_JOB_WEIGHT, j, job->weight);
        if (job->has_due)
            set_quantity(instance, SJSSP_JOB_DUE, j, job->due);
        if (job->optional)
            OK(sjssp_instance_set_number(instance, SJSSP_JOB_PROBABILITY, j, chances[2][0], &last));
        if (job->after >= 0)
            OK(sjssp_instance_add_after(instance, j, job->after, &last));
        for (int i = 0; job->protection[1] > 0 && i < 2; i++)
            OK(sjssp_instance_set_number(instance, SJSSP_JOB_PROTECTION_ALPHA + i, j,
                                         job->protection[i], &last));
        OK(sjssp_instance_set_number(instance, SJSSP_JOB_EARLINESS_WEIGHT, j, job->earliness_weight,
                                     &last));
        OK(sjssp_instance_set_number(instance, SJSSP_JOB_DESIRED_START, j, job->desired_start,
                                     &last));
    }
    /* Step by step and from the last job, as unsorted rows would come. */
    for (int step = 0; step < TOY_STEPS; step++)
        for (int32_t j = TOY_JOBS - 1; j >= 0; j--)
            add_operation(instance, j, &shop->op[j * TOY_STEPS + step]);
    for (const toy_report *r = shop->report; r < shop->report + shop->report_count; r++) {
        OK(sjssp_instance_report_start(instance, r->start, r->op, shop->op[r->op].machine[r->mode],
                                       r->unit, &last));
        if (r->end <= shop->now)
            OK(sjssp_instance_report_completion(instance, r->end, r->op, &last));
    }
    if (shop->now > 0)
        OK(sjssp_instance_set_now(instance, shop->now, &last));
    OK(sjssp_instance_finish(instance, &last));
    return instance;
}

bool toy_can_go_next(const toy *shop, const int *done, int job)
{
    int after = shop->job[job].after;
    return done[job] < TOY_STEPS && (after < 0 || done[after] == TOY_STEPS);
}

toy_plan toy_random_plan(const toy *shop, uint64_t seed)
{
    toy_plan plan = {0};
    int done[TOY_JOBS] = {0};
    for (int placed = 0; placed < TOY_OPS;) {
        int job = pick(&seed, TOY_JOBS);
        if (!toy_can_go_next(shop, done, job))
            continue;
        int op = plan.order[placed++] = job * TOY_STEPS + done[job]++;
        plan.mode[op] = pick(&seed, shop->op[op].mode_count);
        plan.unit[op] = pick(&seed, shop->machine[shop->op[op].machine[plan.mode[op]]].count);
    }
    return plan;
}

sjssp_schedule *toy_schedule(const toy *shop, const sjssp_instance *instance, const toy_plan *plan)
{
    int32_t machines[TOY_OPS], units[TOY_OPS];
    for (int i = 0; i < TOY_OPS; i++) {
        machines[i] = shop->op[i].machine[plan->mode[i]];
        units[i] = plan->unit[i];
    }
    sjssp_schedule *schedule;
    OK(sjssp_schedule_new(instance, plan->order, machines, units, TOY_OPS, &schedule, &last));
    return schedule;
}

toy_plan toy_plan_of(const toy *shop, const sjssp_schedule *schedule)
{
    toy_plan plan = {0};
    int done[TOY_JOBS] = {0};
    for (int32_t i = 0; i < TOY_OPS; i++) {
        int32_t op = plan.order[i] = sjssp_schedule_operation(schedule, i);
        assert_true(toy_can_go_next(shop, done, op / TOY_STEPS));
        assert_int_equal(op % TOY_STEPS, done[op / TOY_STEPS]++);
        int32_t machine = sjssp_schedule_machine(schedule, op);
        plan.mode[op] = machine != shop->op[op].machine[0];
        plan.unit[op] = sjssp_schedule_unit(schedule, op);
        plan.held[op] = sjssp_schedule_not_before(schedule, op);
        assert_in_range(plan.mode[op], 0, shop->op[op].mode_count - 1);
        assert_in_range(plan.unit[op], 0, shop->machine[machine].count - 1);
    }
    return plan;
}

static int face(int outcome, int die)
{
    return die == 0 ? outcome % 3 : die == 1 ? outcome / 3 % 3 : outcome / 9;
}

double toy_draw(toy_quantity q, int outcome)
{
    if (q.die < 0)
        return q.value[0];
    if (outcome >= 0)
        return q.value[face(outcome, q.die)];
    double mean = 0;
    for (int side = 0; side < sides[q.die]; side++)
        mean += chances[q.die][side] * q.value[side];
    return round(mean);
}

double toy_chance(int outcome)
{
    double chance = 1;
    for (int die = 0; outcome >= 0 && die < TOY_DICE; die++)
        chance *= chances[die][face(outcome, die)];
    return chance;
}

int toy_sides(toy_quantity q)
{
    return q.die < 0 ? 1 : sides[q.die];
}

double toy_chance_above(toy_quantity q, double limit)
{
    double chance = 0;
    for (int side = 0; side < toy_sides(q); side++)
        if (q.value[side] > limit + 1e-9)
            chance += q.die < 0 ? 1 : chances[q.die][side];
    return chance;
}

double toy_opening(const toy_machine *machine, double time)
{
    time = fabs(time - round(time)) < 1e-9 ? round(time) : time;
    while ((time >= machine->down[0][0] && time < machine->down[0][1]) ||
           (time >= machine->down[1][0] && time < machine->down[1][1]))
        time = floor(time) + 1;
    return time;
}

double toy_work(const toy_machine *machine, double time, double length)
{
    if (machine->down[0][1] + machine->down[1][1] == 0)
        return time + length;
    while (length > 1e-9) {
        time = toy_opening(machine, time);
        double tick = fmin(length, floor(time) + 1 - time);
        time += tick;
        length -= tick;
    }
    return time;
}

double toy_worked(const toy_machine *machine, double from, double to)
{
    double low = fmin(from, to), high = fmax(from, to), worked = high - low;
    for (int tick = (int)low; tick < high; tick++)
        if (toy_opening(machine, tick) > tick)
            worked -= fmin(tick + 1, high) - fmax(tick, low);
    return from <= to ? worked : -worked;
}

const toy_report *toy_report_on(const toy *shop, int op)
{
    for (int i = 0; i < shop->report_count; i++)
        if (shop->report[i].op == op)
            return &shop->report[i];
    return NULL;
}

void toy_advance(toy *shop, const toy_plan *plan, int outcome, int now)
{
    for (toy_job *job = shop->job; job < shop->job + TOY_JOBS; job++)
        job->release = (toy_quantity){-1, {toy_draw(job->release, outcome)}};
    toy real = *shop;
    for (int o = 0; o < TOY_OPS; o++) {
        toy_quantity *duration = &real.op[o].duration[plan->mode[o]];
        *duration = (toy_quantity){-1, {1 + toy_draw(*duration, outcome)}};
    }
    toy_times t = toy_run(&real, plan, -1, -1);
    shop->now = now;
    for (const int32_t *o = plan->order; o < plan->order + TOY_OPS; o++) {
        if (t.start[*o] >= now)
            continue;
        shop->op[*o] = real.op[*o];
        shop->report[shop->report_count++] =
            (toy_report){*o, plan->mode[*o], plan->unit[*o], t.start[*o], t.end[*o]};
    }
}

toy_times toy_run(const toy *shop, const toy_plan *plan, int outcome, int stretched)
{
    toy_times t = {.chance = toy_chance(outcome)};
    double free[TOY_MACHINES][2] = {{0}};
    int from[TOY_MACHINES][2] = {{0}};
    for (const toy_report *r = shop->report; r < shop->report + shop->report_count; r++) {
        const toy_job *job = &shop->job[r->op / TOY_STEPS];
        int m = shop->op[r->op].machine[r->mode];
        t.start[r->op] = r->start;
        t.end[r->op] = free[m][r->unit] = r->end;
        from[m][r->unit] = shop->op[r->op].family + 1;
        t.makespan = fmax(t.makespan, r->end);
        t.late[r->op / TOY_STEPS] = job->has_due && r->end > toy_draw(job->due, outcome);
    }
    for (int i = 0; i < TOY_OPS; i++) {
        int o = plan->order[i], unit = plan->unit[o];
        const toy_operation *op = &shop->op[o];
        const toy_job *job = &shop->job[o / TOY_STEPS];
        bool begun = toy_report_on(shop, o / TOY_STEPS * TOY_STEPS);
        t.absent[o / TOY_STEPS] = job->optional && !begun && outcome >= 0 && face(outcome, 2) == 1;
        if (t.absent[o / TOY_STEPS] || toy_report_on(shop, o))
            continue;
        int m = op->machine[plan->mode[o]];
        const toy_machine *machine = &shop->machine[m];
        int setup = op->family < 0 ? 0 : machine->setup[from[m][unit]][op->family];
        double ready = fmax(toy_work(machine, fmax(free[m][unit], shop->now), setup),
                            toy_draw(job->release, outcome));
        int before = o % TOY_STEPS ? o - 1 : (job->after + 1) * TOY_STEPS - 1;
        if (before >= 0 && !t.absent[before / TOY_STEPS])
            ready = fmax(ready, t.end[before] + shop->op[before].lag);
        t.start[o] = toy_opening(machine, fmax(ready, plan->held[o]));
        t.end[o] = toy_work(machine, t.start[o], toy_draw(op->duration[plan->mode[o]], outcome)) +
                   (o == stretched ? 0.25 : 0);
        t.duration[o] = toy_draw(op->duration[plan->mode[o]], outcome);
        t.setup[o] = setup;
        t.machine[o] = m + 1;
        free[m][unit] = t.end[o];
        from[m][unit] = op->family + 1;
        t.makespan = fmax(t.makespan, t.end[o]);
        t.late[o / TOY_STEPS] = job->has_due && t.end[o] > toy_draw(job->due, outcome);
    }
    return t;
}

static double job_cost(const toy *shop, const toy_times *t, int outcome, size_t j, const char *name)
{
    const toy_job *job = &shop->job[j];
    double done = t->end[(j + 1) * TOY_STEPS - 1], weight = toy_draw(job->weight, outcome);
    double due = toy_draw(job->due, outcome), late = t->late[j] ? done - due : 0;
    double early = fmax(0, job->desired_start - t->start[j * TOY_STEPS]);
    if (strncmp(name, "earliness-t", 11) == 0)
        return weight * late * late + job->earliness_weight * early * early;
    if (name[0] == 'e')
        return job->earliness_weight *
               (job->desired_start != 0 ? early : job->has_due * fmax(0, due - done));
    return weight * (name[0] == 'c'   ? done
                     : name[0] == 'f' ? done - toy_draw(job->release, outcome)
                     : name[0] == 't' ? late
                                      : t->late[j]);
}

static double one_measure(const toy *shop, const toy_times *t, int outcome, const char *name)
{
    bool energy = strncmp(name, "energy", 6) == 0, lateness = strncmp(name, "max-l", 5) == 0;
    double sum = 0, most = -INFINITY;
    if (strncmp(name, "makespan", 8) == 0)
        return t->makespan;
    for (int op = 0; (energy || name[0] == 's') && op < TOY_OPS; op++)
        sum +=
            t->setup[op] + energy * t->duration[op] * t->machine[op] * (1 + (int)t->start[op] % 2);
    for (size_t j = 0; !energy && name[0] != 's' && j < TOY_JOBS; j++) {
        if (!t->absent[j] && !lateness)
            sum += job_cost(shop, t, outcome, j, name);
        else if (!t->absent[j] && shop->job[j].has_due)
            most =
                fmax(most, t->end[(j + 1) * TOY_STEPS - 1] - toy_draw(shop->job[j].due, outcome));
    }
    return isinf(most) ? sum : most;
}

double toy_measure(const toy *shop, const toy_times *t, int outcome, const char *name)
{
    double sum = 0;
    for (const char *term = name; term; term = strchr(term, '+') ? strchr(term, '+') + 1 : NULL) {
        char *star = NULL;
        double weight = *term <= '9' ? strtod(term, &star) : 1;
        sum += weight * one_measure(shop, t, outcome, star ? star + 1 : term);
    }
    return sum;
}

typedef struct weighted {
    double cost, chance;
} weighted;

static int by_cost(const void *a, const void *b)
{
    double gap = ((const weighted *)a)->cost - ((const weighted *)b)->cost;
    return (gap > 0) - (gap < 0);
}

double toy_value(const toy *shop, const toy_plan *plan, const toy_objective *objective)
{
    if (objective->value)
        return objective->value(shop, plan, objective);
    if (strcmp(objective->name, "nominal") == 0) {
        toy_times t = toy_run(shop, plan, -1, -1);
        return toy_measure(shop, &t, -1, objective->measure);
    }
    weighted all[TOY_OUTCOMES];
    for (int outcome = 0; outcome < TOY_OUTCOMES; outcome++) {
        toy_times t = toy_run(shop, plan, outcome, -1);
        all[outcome] = (weighted){toy_measure(shop, &t, outcome, objective->measure), t.chance};
    }
    qsort(all, TOY_OUTCOMES, sizeof *all, by_cost);
    double value = 0, passed = 0, p = objective->parameter;
    for (const weighted *w = all; w < all + TOY_OUTCOMES; w++) {
        double before = passed;
        passed += w->chance;
        if (objective->name[0] == 'e')
            value += w->chance * w->cost;
        else if (objective->name[0] == 's')
            value += w->chance * (w->cost <= p);
        else if (objective->name[0] == 'c')
            value += fmax(0, passed - fmax(before, p)) * w->cost / (1 - p);
        else if (passed >= p - 1e-12)
            return w->cost;
    }
    return value;
}

bool toy_objective_at(int index, const toy *shop, const toy_plan *plan, toy_objective *out)
{
    static const char *const names[] = {"nominal", "expected", "quantile", "cvar", "service-level"};
    static const char *const measures[] = {"makespan", "completion", "tardiness", "late-jobs",
                                           "earliness-tardiness"};
    if (index >= COUNT(names) * COUNT(measures))
        return false;
    int kind = index / COUNT(measures);
    *out = (toy_objective){"quantile", measures[index % COUNT(measures)], 0.2, ""};
    out->parameter = kind == 4 ? toy_value(shop, plan, out) : 0.75;
    out->name = names[kind];
    int used = snprintf(out->spec, sizeof out->spec, "%s:measure=%s", out->name, out->measure);
    if (kind >= 2)
        snprintf(out->spec + used, sizeof out->spec - (size_t)used, ",%s=%g",
                 kind == 4 ? "deadline" : "level", out->parameter);
    return true;
}
