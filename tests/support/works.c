#include "support/plant.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { CELLS = 3, FAMILIES = 3, DAY = 24 * 60 };

static void must(sjssp_status status)
{
    if (status != SJSSP_OK)
        abort();
}

static void set(sjssp_instance *shop, sjssp_field field, int32_t index, double value)
{
    must(sjssp_instance_set_number(shop, field, index, value, NULL));
}

static void set_lognormal(sjssp_instance *shop, sjssp_field field, int32_t index, double mean,
                          double sd)
{
    must(sjssp_instance_set_distribution(shop, field, index, "lognormal", (double[]){mean, sd}, 2,
                                         NULL));
}

static const char *const CELL_NAMES[CELLS] = {"turning", "milling", "grinding"};

/*
 * Every other centre runs unattended around the clock. Returns how many people keep the rest busy.
 */
static double staff_centre(sjssp_instance *shop, int32_t machine)
{
    bool automatic = machine % 2;
    must(sjssp_instance_add_need(shop, SJSSP_OWNER_MACHINE, machine, CELL_NAMES[machine % CELLS],
                                 automatic ? 15 : INFINITY, NULL));
    if (automatic) {
        must(sjssp_instance_set_shifts(shop, machine, "", NULL));
        set(shop, SJSSP_MACHINE_BREAKDOWN_INTERVAL, machine, 4000);
        set_lognormal(shop, SJSSP_MACHINE_REPAIR, machine, 180, 120);
    }
    return sjssp_instance_mean(shop, SJSSP_MACHINE_COUNT, machine) * (automatic ? 0.3 : 0.75);
}

/* The first of each cell and shift can also help in the next cell, and load the oven. */
static void hire(sjssp_instance *shop, int cell, int people)
{
    static const char *const shifts[] = {"mon-fri 06:00-14:00", "mon-fri 14:00-22:00"};
    for (int i = 0; i < 2 * people; i++) {
        char name[32];
        int32_t person;
        snprintf(name, sizeof name, "%s %d", CELL_NAMES[cell], i);
        must(sjssp_instance_add_resource(shop, name, &person, NULL));
        must(sjssp_instance_set_resource_shifts(shop, person, shifts[i % 2], NULL));
        const char *skills[] = {CELL_NAMES[cell], CELL_NAMES[(cell + 1) % CELLS], "loading"};
        for (int k = 0; k < (i < 2 ? 3 : 1); k++)
            must(sjssp_instance_add_skill(shop, person, skills[k], NULL));
    }
}

static int32_t add_step(sjssp_instance *shop, int32_t job, const char *machine, double length)
{
    int32_t op;
    must(sjssp_instance_add_operation(shop, job, machine, length, &op, NULL));
    set(shop, SJSSP_JOB_DUE, job, sjssp_instance_mean(shop, SJSSP_JOB_DUE, job) + 2 * length);
    return op;
}

/* The plant's orders are in no order, so their numbers can pick those that get each rule. */
static void extend_order(sjssp_instance *shop, int32_t job)
{
    int32_t first = sjssp_instance_job_operation(shop, job, 0);
    int32_t second = sjssp_instance_job_operation(shop, job, 1);
    double release = sjssp_instance_mean(shop, SJSSP_JOB_RELEASE, job);
    set_lognormal(shop, SJSSP_JOB_DURATION_FACTOR, job, 1, 0.15);
    if (job % 3 == 0)
        set(shop, SJSSP_OPERATION_TRANSFER, first, 0.25);
    if (job % 11 == 0)
        set_lognormal(shop, SJSSP_OPERATION_RELEASE, second, release + 600, 200);
    if (job % 2 == 0) {
        int32_t mode = sjssp_instance_operation_mode(shop, second, 0);
        const char *machine =
            sjssp_instance_machine_name(shop, sjssp_instance_mode_machine(shop, mode));
        set(shop, SJSSP_OPERATION_PROBABILITY, add_step(shop, job, machine, 120), 0.1);
    }
    if (job % 4 == 1) {
        int32_t op = add_step(shop, job, "oven", 360);
        must(sjssp_instance_set_family(shop, op, CELL_NAMES[job % FAMILIES], NULL));
        set(shop, SJSSP_OPERATION_UNBROKEN, op, 1);
    }
    if (job % 7 == 2)
        add_step(shop, job, "plater", 2 * DAY);
}

sjssp_instance *works_new(int orders, double spread, uint64_t seed)
{
    return sized_works_new(orders, plant_centres(orders), spread, seed);
}

sjssp_instance *sized_works_new(int orders, int centres, double spread, uint64_t seed)
{
    sjssp_instance *plant = plant_new(orders, centres, spread, seed), *shop;
    must(sjssp_instance_copy(plant, &shop, NULL));
    sjssp_instance_free(plant);
    double people[CELLS] = {0};
    for (int32_t machine = 0; machine < centres; machine++)
        people[machine % CELLS] += staff_centre(shop, machine);
    for (int cell = 0; cell < CELLS; cell++)
        hire(shop, cell, (int)ceil(people[cell]));
    int32_t oven, plater;
    must(sjssp_instance_add_machine(shop, "oven", &oven, NULL));
    must(sjssp_instance_add_machine(shop, "plater", &plater, NULL));
    must(sjssp_instance_add_need(shop, SJSSP_OWNER_MACHINE, oven, "loading", 10, NULL));
    must(sjssp_instance_set_shifts(shop, plater, "", NULL));
    set(shop, SJSSP_MACHINE_COUNT, oven, ceil(centres / 20.0));
    set(shop, SJSSP_MACHINE_BATCH, oven, 4);
    set(shop, SJSSP_MACHINE_COUNT, plater, INFINITY);
    must(
        sjssp_instance_add_overtime(shop, SJSSP_OWNER_MACHINE, oven, 5.25 * DAY, 5.75 * DAY, NULL));
    must(sjssp_instance_add_unit_downtime(shop, SJSSP_OWNER_MACHINE, 0, 0, 2.25 * DAY, 2.5 * DAY,
                                          NULL));
    for (int32_t job = 0; job < orders; job++)
        extend_order(shop, job);
    must(sjssp_instance_finish(shop, NULL));
    return shop;
}
