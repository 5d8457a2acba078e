/* Generated shops of the kinds that people run. Each function aborts on a failure. */
#ifndef TEST_PLANT_H
#define TEST_PLANT_H

#include <sjssp/sjssp.h>

/*
 * Two shifts, parallel machines, setups, lags, and dates that are hard to meet. A third of the
 * orders wait at the start, and the rest come while the busiest work centre is 90% loaded. `spread`
 * is the sd/mean of every duration.
 */
sjssp_instance *plant_new(int orders, int centres, double spread, uint64_t seed);

/* The same with no shifts, setups or lags. */
sjssp_instance *plain_plant_new(int orders, int centres, double spread, uint64_t seed);

/*
 * A plant with people in three cells, unattended machines that break down, an oven, a
 * subcontractor, rework, transfers, late material and difficult orders.
 */
sjssp_instance *works_new(int orders, double spread, uint64_t seed);
sjssp_instance *sized_works_new(int orders, int centres, double spread, uint64_t seed);

/* As many work centres as a plant with so many orders usually has. */
int plant_centres(int orders);

/* Each product is assembled from three parts, and only products have due dates. */
sjssp_instance *assembly_shop_new(int products, double spread, uint64_t seed);

/* A line of machines whose setups take six times as long as an operation. */
enum { LINE_MACHINES = 3, LINE_FAMILIES = 10, LINE_SETUP = 60 };
sjssp_instance *family_line_new(int jobs, double spread, uint64_t seed);

/* One machine with fixed durations, and more work than can be on time; and its optimum. */
sjssp_instance *overloaded_machine_new(int jobs, uint64_t seed);
int fewest_late_jobs(const sjssp_instance *shop);

#endif
