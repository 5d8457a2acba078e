/*
 * A target for each reader. It reads some bytes, uses whatever it gets, and aborts on a broken
 * promise. A first line that begins with ! gives the format.
 */
#ifndef FUZZ_TARGETS_H
#define FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct fuzz_input {
    const char *data, *format;
    size_t size;
} fuzz_input;

typedef struct fuzz_target {
    const char *name;
    const char *format; /* unless the input gives one */
    bool (*read)(fuzz_input input);
} fuzz_target;

/* The last has no name. */
extern const fuzz_target fuzz_targets[];

/* Whether the reader took the bytes. */
bool fuzz_run(const fuzz_target *target, const void *data, size_t size);

#endif
