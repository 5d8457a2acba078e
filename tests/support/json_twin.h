/* Our parser of JSON beside Jansson, which shares no code with it. */
#ifndef TEST_JSON_TWIN_H
#define TEST_JSON_TWIN_H

#include <stdbool.h>

/* Whether both refuse a text, or both give the same tree. Our limits of size excuse a refusal. */
bool parsers_agree(const char *text, bool *valid);

#endif
