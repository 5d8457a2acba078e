/* The entry points for libFuzzer, which leaves --target=NAME to us. */
#include "targets.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const fuzz_target *chosen;

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    static const char flag[] = "--target=";
    for (chosen = fuzz_targets; chosen->name; chosen++)
        for (char **word = *argv; word < *argv + *argc; word++)
            if (strncmp(*word, flag, strlen(flag)) == 0 &&
                strcmp(*word + strlen(flag), chosen->name) == 0)
                return 0;
    for (chosen = fuzz_targets; chosen->name; chosen++)
        fprintf(stderr, "%s%s\n", flag, chosen->name);
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_run(chosen, data, size);
    return 0;
}
