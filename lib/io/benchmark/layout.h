/*
 * A layout is one way to arrange a benchmark instance in rows of numbers. All begin with a header
 * row that gives the numbers of jobs and machines.
 */
#ifndef SJ_IO_BENCHMARK_LAYOUT_H
#define SJ_IO_BENCHMARK_LAYOUT_H

#include "io/benchmark/rows.h"
#include "model/instance.h"

/* The state of reading one instance. */
typedef struct sj_scanner {
    const sj_rows *text;
    int32_t next; /* the row to take next */
    int32_t jobs, machines;
    bool from_zero, to_count; /* seen so far: machine 0, and a machine as high as the count */
    sjssp_instance *instance;
} sj_scanner;

typedef struct sj_layout {
    const char *name;
    int32_t longest_header;
    /*
     * The number of modes in a row, or 0 if it lacks this layout's shape. If no layout accepts a
     * text, the message comes from the one that the most rows fit.
     */
    int32_t (*modes)(const double *numbers, int32_t count, int32_t machines);
    /* Read the rows after the header. */
    sjssp_status (*read)(sj_scanner *scanner, sjssp_error *error);
} sj_layout;

extern const sj_layout sj_orlib, sj_taillard, sj_fjsplib, sj_flow, sj_flow_by_job;

/* Read the instance whose header is the next row. It stays in `scanner`, even on failure. */
sjssp_status sj_layout_read(const sj_layout *layout, sj_scanner *scanner, sjssp_error *error);

/* Take the next row, which must be all numbers. `what` and `job` describe it in a message. */
sjssp_status sj_scan_row(sj_scanner *scanner, const char *what, int32_t job, const sj_row **row,
                         sjssp_error *error);

static inline const double *sj_row_numbers(const sj_scanner *scanner, const sj_row *row)
{
    return scanner->text->numbers.at + row->first;
}

/*
 * Add an operation to a job, or if `alternative` another mode to its last one. Jobs must come in
 * order. They are named J1, J2 and so on, and machines by their numbers in the text.
 */
sjssp_status sj_scan_add_mode(sj_scanner *scanner, int32_t job, double machine, double duration,
                              bool alternative, sjssp_error *error);

static inline bool sj_is_whole(double number, double low, double high)
{
    return number >= low && number <= high && number == floor(number);
}

#endif
