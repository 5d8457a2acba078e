/* Dispatch lists: the work ahead of each unit of a machine, and of each person or tool. */
#include "advice/variant.h"
#include "base/buffer.h"
#include "dispatch/follow.h"
#include "model/assignment.h"
#include "model/bookings.h"

#include <stdlib.h>

enum { LIST_SCENARIOS = 2000 }; /* a list gives its chances in whole percents */

static const sj_table_layout totals = {"", .columns = {{"now", SJ_A_START}, {"until", SJ_AN_END}}};
static const sj_table_layout lists = {
    "lists", .columns = {{"machine", SJ_A_TEXT}, {"resource", SJ_A_TEXT}, {"unit", SJ_A_NUMBER}}};
static const sj_table_layout operations = {"operations", .nested = true, .with_attributes = true,
                                           .columns = {{"setup_start", SJ_A_START, "Set up"},
                                                       {"start", SJ_A_START, "Start"},
                                                       {"end", SJ_AN_END, "End"},
                                                       {"job", SJ_A_TEXT, "Order"},
                                                       {"step", SJ_A_NUMBER, "Step"},
                                                       {"operation", SJ_A_TEXT, "Operation"},
                                                       {"at", SJ_A_TEXT, "At"},
                                                       {"with", SJ_A_TEXT, "With"},
                                                       {"state", SJ_A_TEXT},
                                                       {"remark", SJ_A_TEXT, "Remark"},
                                                       {"due", SJ_AN_END, "Due"},
                                                       {"on_time", SJ_A_CHANCE, "On time"}}};

/* An operation on its unit, or a spell in which a unit of a resource attends it. */
typedef struct task {
    int32_t owner; /* a unit of a machine, or past those one of a resource */
    int32_t op, position;
    double setup_start;
    sj_interval time;
} task;

typedef struct lister {
    sj_question q;
    sj_variant variant;
    const sjssp_schedule *plan;
    SJ_LIST(task) tasks;
    double until;
} lister;

static bool add_task(lister *l, task own)
{
    if (!SJ_RESERVE(l->tasks))
        return false;
    if (!(fmin(own.setup_start, own.time.start) >= l->until))
        SJ_PUSH(l->tasks) = own;
    return true;
}

/* A person's holds of one operation are one task, unless another takes over between them. */
static bool add_holds(lister *l, task work)
{
    const sj_run_log *log = l->plan->log;
    task open[SJSSP_MOST_NEEDS];
    bool added = true;
    for (int32_t k = 0; k < SJSSP_MOST_NEEDS; k++)
        open[k].owner = -1;
    for (int part = 0; part < 2; part++) {
        SJ_FOR_HOLDS (hold, log, sj_holds_of(log, work.op, part)) {
            task *own = &open[hold->need];
            int32_t owner = l->plan->instance->unit_count + hold->holder;
            if (own->owner >= 0 && own->owner != owner)
                added &= add_task(l, *own);
            if (own->owner != owner)
                *own = (task){
                    owner, work.op, work.position, part == 0 ? hold->time.start : NAN, {NAN}};
            own->time = (sj_interval){part == 0 ? NAN : fmin(own->time.start, hold->time.start),
                                      hold->time.end};
        }
    }
    for (int32_t k = 0; k < SJSSP_MOST_NEEDS; k++)
        added &= open[k].owner < 0 || add_task(l, open[k]);
    return added;
}

static int compare_tasks(const void *left, const void *right)
{
    const task *a = left, *b = right;
    int order = SJ_COMPARE(a->owner, b->owner);
    order = order ? order
                  : SJ_COMPARE(fmax(a->time.start, a->setup_start),
                               fmax(b->time.start, b->setup_start));
    return order ? order : SJ_COMPARE(a->position, b->position);
}

/* Resources are listed in the user's order, and not in that of their compiled units. */
static int32_t place_of(const sjssp_instance *instance, int32_t owner)
{
    int32_t holder = owner - instance->unit_count;
    return holder < 0 ? owner
                      : instance->unit_count + instance->network.resources->units[holder].resource;
}

static sjssp_status list_tasks(lister *l, sjssp_error *error)
{
    const sjssp_schedule *plan = l->plan;
    const sjssp_instance *instance = plan->instance;
    double *setups = SJ_ARRAY(&l->variant.memory, double, 2 * plan->plan.count);
    if (!setups)
        return SJ_NO_MEMORY(error);
    SJ_TRY(sjssp_schedule_setups(plan, setups, setups + plan->plan.count, plan->plan.count, error));
    for (int32_t i = 0; i < plan->plan.count; i++) {
        int32_t op = plan->plan.order[i], machine = sjssp_schedule_machine(plan, op);
        task own = {instance->machines.at[machine].units.first + sjssp_schedule_unit(plan, op),
                    op,
                    i,
                    setups[op],
                    {fmax(plan->start[op], sj_resumed_at(instance, op)), plan->end[op]}};
        if (instance->operations.at[op].state < SJSSP_STATE_FINISHED &&
            !(add_task(l, own) && (!plan->log || add_holds(l, own))))
            return SJ_NO_MEMORY(error);
    }
    SJ_SORT(l->tasks, compare_tasks);
    return SJSSP_OK;
}

static void add_list(lister *l, sj_answer_table *table, int32_t owner)
{
    sjssp_answer *answer = l->q.answer;
    const sjssp_instance *instance = answer->instance;
    int32_t holder = owner - instance->unit_count,
            machine = holder < 0 ? instance->units[owner].machine : -1;
    int32_t unit =
        holder < 0 ? sj_unit_number(instance, owner) : sj_resource_unit_number(instance, holder);
    const char *name = holder < 0 ? sjssp_instance_machine_name(instance, machine)
                                  : sj_holder_name(instance, holder);
    double count =
        holder < 0 ? instance->machines.at[machine].count
                   : instance->resources.at[place_of(instance, owner) - instance->unit_count].count;
    const char *caption =
        count > 1 && isfinite(count) ? sj_answer_format(answer, "%s #%d", name, unit) : name;
    sj_answer_add_row(answer, table, -1, caption,
                      (sj_answer_cell[]){SJ_TEXT(holder < 0 ? name : NULL),
                                         SJ_TEXT(holder < 0 ? NULL : name), SJ_FIGURE(unit)});
}

static void add_operation(lister *l, sj_answer_table *table, const task *own)
{
    sjssp_answer *answer = l->q.answer;
    const sjssp_instance *instance = answer->instance;
    int32_t op = own->op, job = instance->operations.at[op].job;
    bool of_machine = own->owner < instance->unit_count;
    sjssp_state state = sjssp_instance_operation_state(instance, op);
    sj_buffer crew = {0};
    if (of_machine)
        sj_schedule_put_attendants(l->plan, op, ", ", &crew);
    answer->memory.failed |= crew.failed;
    const char *remark = instance->jobs.at[job].cancelled ? "order cancelled"
                         : state != SJSSP_STATE_PLANNED   ? sjssp_state_name(state)
                         : instance->network.steps && instance->network.steps[op].needed >= 0
                             ? "if needed"
                         : instance->jobs.at[job].comes >= 0 ? "if it comes"
                                                             : NULL;
    sj_answer_add_row(
        answer, table, job, NULL,
        (sj_answer_cell[]){
            SJ_FIGURE(own->setup_start), SJ_FIGURE(own->time.start), SJ_FIGURE(own->time.end),
            SJ_TEXT(sjssp_instance_job_name(instance, job)), SJ_FIGURE(sj_step_of(instance, op)),
            SJ_TEXT(sjssp_instance_operation_name(instance, op)),
            SJ_TEXT(of_machine ? NULL
                               : sjssp_instance_machine_name(instance,
                                                             sjssp_schedule_machine(l->plan, op))),
            SJ_TEXT(sj_answer_keep(answer, crew.failed ? NULL : crew.text)),
            SJ_TEXT(sjssp_state_name(state)), SJ_TEXT(remark), SJ_FIGURE(sj_due_of(instance, job)),
            SJ_FIGURE(sj_variant_on_time(&l->variant, job))});
    sj_free(crew.text);
}

static sjssp_status add_lists(lister *l, sjssp_error *error)
{
    sjssp_answer *answer = l->q.answer;
    sj_answer_table *table = sj_answer_add_table(answer, &lists);
    sj_answer_add_table(answer, &operations);
    sj_heap firsts = {SJ_ARRAY(&l->variant.memory, sj_keyed, l->tasks.count)};
    if (!firsts.at)
        return SJ_NO_MEMORY(error);
    for (int32_t i = 0; i < l->tasks.count; i++)
        if (i == 0 || l->tasks.at[i].owner != l->tasks.at[i - 1].owner)
            sj_heap_push(&firsts, place_of(answer->instance, l->tasks.at[i].owner), i);
    while (firsts.count > 0) {
        const task *first = &l->tasks.at[sj_heap_pop(&firsts).number];
        add_list(l, table, first->owner);
        for (const task *own = first; own != SJ_END(l->tasks) && own->owner == first->owner; own++)
            add_operation(l, table + 1, own);
    }
    return SJSSP_OK;
}

static sjssp_status list(lister *l, sjssp_error *error)
{
    sjssp_answer *answer = l->q.answer;
    const sjssp_instance *instance = answer->instance;
    SJ_TRY(sj_variant_open(&l->variant, &l->q, instance, l->plan, false, error));
    SJ_TRY(sj_variant_simulate(&l->variant, 0, SJ_MIN(l->q.scenarios, LIST_SCENARIOS),
                               sj_question_until(&l->q, 0.5), error));
    sj_question_rests_on(&l->q, l->variant.costs);
    SJ_TRY(list_tasks(l, error));
    answer->paged = true;
    answer->style.iso = false; /* its rows are long enough */
    sj_answer_add_row(answer, sj_answer_add_table(answer, &totals), -1, NULL,
                      (sj_answer_cell[]){SJ_FIGURE(instance->now), SJ_FIGURE(l->until)});
    SJ_SAY(answer, "%s%s%s%s", isnan(instance->now) ? "" : "As of ",
           sj_answer_figure(answer, SJ_A_START, instance->now).text,
           isnan(instance->now) ? "" : ". ",
           l->tasks.count == 0 ? "There is no work to list."
           : l->variant.priorities && !(l->plan->flexible && sj_schedule_is_order(l->plan))
               ? "Times are those of a run on mean durations. If the next order is not there, take "
                 "the first that is."
               : "Times are those of a run on mean durations. Keep to this order.");
    return add_lists(l, error);
}

sjssp_status sjssp_list(const sjssp_schedule *plan, double until, const sjssp_config *config,
                        sjssp_answer **answer, sjssp_error *error)
{
    SJ_REQUIRE_OUT(answer);
    SJ_REQUIRE(plan);
    lister l = {.plan = plan, .until = until};
    sjssp_status status =
        sj_question_begin(&l.q, "list", plan, plan->instance, NULL, config, error);
    if (status == SJSSP_OK)
        status = list(&l, error);
    sj_variant_close(&l.variant);
    sj_free(l.tasks.at);
    return sj_question_end(&l.q, status, answer, NULL, error);
}
