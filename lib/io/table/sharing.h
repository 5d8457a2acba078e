/* Dividing a machine's time among bookings that claim more units than it has. */
#ifndef SJ_IO_TABLE_SHARING_H
#define SJ_IO_TABLE_SHARING_H

#include "model/instance.h"

typedef struct sj_spell {
    int32_t machine;
    sj_interval time; /* one with no length is passed over */
    double share;     /* the mean part of a unit that it has */
} sj_spell;

/* Set the share of each spell. At any moment, a machine's spells share its units equally. */
sjssp_status sj_share_machines(const sjssp_instance *instance, sj_spell *spells, int32_t count,
                               sjssp_error *error);

#endif
