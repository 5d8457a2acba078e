/* Texts that pass a limit by one, or whose header promises more than they hold. */
#ifndef TEST_OVERSIZE_H
#define TEST_OVERSIZE_H

#include <stdio.h>

/* The head, then the part so many times, then the tail. */
typedef struct oversize {
    const char *name, *words; /* of the refusal */
    const char *head, *part, *tail;
    int count;
} oversize;

/* The last has no name. */
extern const oversize oversizes[];

void oversize_write(const oversize *text, FILE *file);

#endif
