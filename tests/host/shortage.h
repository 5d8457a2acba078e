/*
 * Making allocations and new threads fail. The program is linked with --wrap for the functions
 * that the library gets them from.
 */
#ifndef TEST_SHORTAGE_H
#define TEST_SHORTAGE_H

#include <stdbool.h>

typedef enum resource { MEMORY, THREADS } resource;

/* Refuse the request with this number, from 1; and if the shortage is lasting, all after it. */
void shortage_begin(resource what, int request, bool lasting);
/* Returns whether any was refused. */
bool shortage_end(void);

/* Those that the library has allocated and not freed. */
int live_blocks(void);

#endif
