/* Every plan of a toy shop. */
#include "support/toy.h"

/* Each sequence of jobs is a number in base TOY_JOBS. False if the code is none. */
static bool decode_order(const toy *shop, int code, toy_plan *plan)
{
    int done[TOY_JOBS] = {0}, placed = 0;
    for (; placed < TOY_OPS && toy_can_go_next(shop, done, code % TOY_JOBS); code /= TOY_JOBS)
        plan->order[placed++] = code % TOY_JOBS * TOY_STEPS + done[code % TOY_JOBS]++;
    return placed == TOY_OPS;
}

/* The orders that differ on the machines of a plan's modes. */
static int list_orders(const toy *shop, toy_plan plan, toy_plan *plans)
{
    static int keys[1680];
    int count = 0;
    for (int code = 0; code < (int)pow(TOY_JOBS, TOY_OPS); code++) {
        if (!decode_order(shop, code, &plan))
            continue;
        int key = 0, known = 0;
        for (int m = 0; m < TOY_MACHINES; m++)
            for (const int32_t *op = plan.order; op < plan.order + TOY_OPS; op++)
                key = shop->op[*op].machine[plan.mode[*op]] == m ? key * TOY_OPS + *op : key;
        while (known < count && keys[known] != key)
            known++;
        keys[known] = key;
        plans[known] = plan;
        count += known == count;
    }
    return count;
}

int toy_all_orders(const toy *shop, toy_plan *plans)
{
    return list_orders(shop, (toy_plan){0}, plans);
}

/* Count on to the next modes and units. False after the last. */
static bool next_choices(const toy *shop, toy_plan *plan)
{
    for (int op = 0; op < TOY_OPS; op++) {
        if (++plan->unit[op] < shop->machine[shop->op[op].machine[plan->mode[op]]].count)
            return true;
        plan->unit[op] = 0;
        if (++plan->mode[op] < shop->op[op].mode_count)
            return true;
        plan->mode[op] = 0;
    }
    return false;
}

double toy_optimum(const toy *shop, const toy_objective *objective)
{
    static toy_plan plans[1680];
    toy_plan choices = {0};
    toy_objective bounded = *objective;
    double sign = toy_sign(objective), best = INFINITY;
    do {
        for (int i = list_orders(shop, choices, plans) - 1; i >= 0; i--) {
            best = fmin(best, sign * toy_value(shop, &plans[i], &bounded));
            bounded.cutoff = &best;
        }
    } while (next_choices(shop, &choices));
    return sign * best;
}
