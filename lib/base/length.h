/* Lengths of time as people and programs write them. */
#ifndef SJ_BASE_LENGTH_H
#define SJ_BASE_LENGTH_H

#include "base/date.h"

/*
 * A length in several parts, as seconds: "1h 10m 30s", "1h30", "2 days, 1:30:00", .NET's
 * "2.01:30:00", or "P2DT1H30M" of ISO 8601. A day has 24 hours.
 */
bool sj_parse_compound_length(const char *text, double *seconds);

#endif
