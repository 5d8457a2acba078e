/* Cells that may be uncertain, as "200-260 min", "12 ± 3" or "pert(4; 6; 14)". */
#ifndef SJ_IO_TABLE_ESTIMATES_H
#define SJ_IO_TABLE_ESTIMATES_H

#include "io/table/cells.h"

enum { SJ_MOST_PARAMETERS = 3 };

/* A number, which is NaN for an empty cell, or a distribution. */
typedef struct sj_estimate {
    const char *dist; /* null for a number */
    int32_t count;
    double parameter[SJ_MOST_PARAMETERS];
} sj_estimate;

static inline bool sj_is_given(sj_estimate estimate)
{
    return !isnan(estimate.parameter[0]);
}

bool sj_same_estimate(sj_estimate a, sj_estimate b);

/* A cell's parts: those of a distribution, or else the whole cell as one. */
typedef struct sj_cell_parts {
    const char *dist;
    int32_t count;
    sj_phrase text[SJ_MOST_PARAMETERS];
} sj_cell_parts;

/* Split a cell that is no single value. False if it is no distribution either. */
bool sj_split_estimate(const char *cell, bool moment, sj_cell_parts *parts);

/* As sj_part_read for a whole cell. An uncertain one is read by its last part. */
sjssp_status sj_cell_read(const sj_table *table, int32_t row, sj_column column, sj_parsed *result,
                          sjssp_error *error);

/* As sj_cell_value. A negative number or length is refused. */
sjssp_status sj_cell_amount(const sj_table *table, int32_t row, sj_column column, double *value,
                            sjssp_error *error);
sjssp_status sj_cell_estimate(const sj_table *table, int32_t row, sj_column column,
                              sj_estimate *estimate, sjssp_error *error);

/* The estimate of `shift` + `factor` × it. */
sj_estimate sj_estimate_scaled(sj_estimate estimate, double factor, double shift);

/* A cell as a value of its column's field, which may also be a word or a flag. */
sjssp_status sj_cell_field(const sj_table *table, int32_t row, sj_column column,
                           sj_estimate *estimate, sjssp_error *error);

sjssp_status sj_set_estimate(sjssp_instance *instance, sjssp_field field, int32_t index,
                             sj_estimate estimate, sjssp_error *error);

#endif
