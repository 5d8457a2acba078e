/* What the functions that add to an open instance share. */
#ifndef SJ_MODEL_BUILD_H
#define SJ_MODEL_BUILD_H

#include "model/field.h"

/* Refuse one more item of a full list. `reserved` says whether there is memory for it. */
sjssp_status sj_check_capacity(const char *what, int32_t count, bool reserved, sjssp_error *error);

/*
 * Find or add a name that many items may share, such as a family. Null has the number -1. A failure
 * leaves `*number` as it was.
 */
sjssp_status sj_label_number(sj_names *names, const char *what, const char *name, int32_t *number,
                             sjssp_error *error);

/* Exchange an operation with the one before it in its job. Both keep their step numbers. */
void sj_move_up(sjssp_instance *instance, int32_t op);

#endif
