/* A workbook stores dates, times and percentages as numbers, and only their format tells which. */
#ifndef SJ_IO_WORKBOOK_NUMBER_FORMAT_H
#define SJ_IO_WORKBOOK_NUMBER_FORMAT_H

#include "base/buffer.h"

/* What a format shows. Zeroed, it is a plain number. */
typedef struct sj_number_format {
    bool day, time, seconds;
    bool elapsed; /* hours that go on past 24 */
    bool percent;
    char unit;      /* s, m, h or d if it shows a unit of time after the number, or else 0 */
    uint8_t digits; /* to which zeros pad it, as in 00123 */
} sj_number_format;

/* From a code such as "dd.mm.yyyy hh:mm", or from the number of one that is built in. */
sj_number_format sj_number_format_of(const char *code);
sj_number_format sj_built_in_format(int32_t number);

/*
 * Append a stored number as a text that tables read: dates of ISO 8601, times as H:MM or H:MM:SS,
 * and decimal points. The format never rounds it. False if it is no number.
 */
bool sj_put_formatted(sj_buffer *out, const char *stored, sj_number_format format,
                      bool counts_from_1904);

#endif
