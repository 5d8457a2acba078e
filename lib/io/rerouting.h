/* Changing routings to what a report says really happened. Both move operations to new numbers. */
#ifndef SJ_IO_REROUTING_H
#define SJ_IO_REROUTING_H

#include "io/entries.h"

/* Before the rows are reported: add the steps that they book, and that their jobs lack. */
sjssp_status sj_add_unplanned_steps(sj_entries *entries, sj_reporting how, sjssp_instance *instance,
                                    sjssp_error *error);

/*
 * Afterwards: move finished work ahead of earlier steps that are still open, and an added step
 * ahead of those that began later or not at all.
 */
sjssp_status sj_reorder_steps(sjssp_instance *instance, sjssp_error *error);

#endif
