#include "oversize.h"

#include <string.h>

#define STEP "{\"machine\":\"m\",\"duration\":1}"
#define JOB "{\"jobs\":[{\"name\":\"a\",\"operations\":["
#define TABLE "job,machine,duration\n"

const oversize oversizes[] = {
    {"operations in JSON", "too many operations", JOB, STEP ",", STEP "]}]}", 2000000},
    {"operations in CSV", "too many rows", TABLE, "a,m,1\n", "", 2000001},
    {"operations in text", "too many operations", "1 1\n", "0 1 ", "\n", 2000001},
    {"jobs in JSON", "too many jobs", "{\"jobs\":[", "{},", "{}]}", 2000000},
    {"values", "too many values", "{\"jobs\":[", "0,", "0]}", 40000000},
    {"nesting", "too many levels", "{\"jobs\":", "[", "", 64},
    {"deep nesting", "too many levels", "", "{\"a\":", "", 1000000},
    {"cells", "too many cells", TABLE, ",", "\n", 40000000},
    {"columns", "too many columns", "job,machine,duration", ",x", "\na,m,1\n", 1998},
    {"numbers", "too many numbers", "1 1\n", "1 ", "\n", 10000000},
    {"lines", "too many lines", "1 1\n0 1", "\n", "", 5000001},
    {"a header past the limit", "too many jobs", "2000000000 2000000000\n0 1\n", "", "", 0},
    {"a header that promises jobs", "cut off", "2000000 2000000\n0 1\n", "", "", 0},
    {"a row that promises modes", "promises", "2 2000000 1\n1 1 1 1\n1 2000000 1 1\n", "", "", 0},
    {NULL}};

void oversize_write(const oversize *text, FILE *file)
{
    enum { MANY = 1000 };
    static char parts[MANY * 32];
    size_t length = strlen(text->part);
    for (size_t i = 0; i < MANY; i++)
        memcpy(parts + i * length, text->part, length);
    fputs(text->head, file);
    for (int left = text->count; left > 0; left -= MANY)
        fwrite(parts, length, (size_t)(left < MANY ? left : MANY), file);
    fputs(text->tail, file);
}
