/* Print a generated works as JSON, for the tests and the benchmark that are in Python. */
#include "../support/plant.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: sjssp-works ORDERS CENTRES SEED\n", stderr);
        return 2;
    }
    sjssp_instance *shop =
        sized_works_new((int)strtol(argv[1], NULL, 10), (int)strtol(argv[2], NULL, 10), 0.3,
                        strtoull(argv[3], NULL, 10));
    char *text = NULL;
    sjssp_status status = sjssp_instance_write_memory(shop, NULL, &text, NULL, NULL);
    fputs(text ? text : "", stdout);
    sjssp_text_free(text);
    sjssp_instance_free(shop);
    return status != SJSSP_OK;
}
