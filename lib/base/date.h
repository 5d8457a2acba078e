/* Dates and lengths of time as people write them, on a wall clock whose days all have 24 hours. */
#ifndef SJ_BASE_DATE_H
#define SJ_BASE_DATE_H

#include "base/text.h"

enum { SJ_MINUTE = 60, SJ_HOUR = 3600, SJ_DAY = 86400, SJ_WEEK = 604800 };

typedef struct sj_date {
    double seconds; /* since 0001-01-01 00:00, a Monday */
    bool timed;     /* the text gave a time of day */
    bool zoned;     /* the text gave an offset from UTC */
    int32_t offset; /* in seconds, ahead of UTC */
} sj_date;

/* How to read three numbers, such as 03/04/2026. */
typedef enum sj_date_order { SJ_ANY_ORDER, SJ_DMY, SJ_MDY, SJ_YMD } sj_date_order;

/* SJ_TWO_DATES means that the text is ambiguous, as 03/04/2026 is when no order is given. */
typedef enum sj_date_verdict { SJ_NO_DATE, SJ_ONE_DATE, SJ_TWO_DATES } sj_date_verdict;

/*
 * With SJ_ANY_ORDER, a year of four digits may come first or last, and dots mean that the day is
 * first.
 */
sj_date_verdict sj_date_parse(const char *text, sj_date_order order, sj_date *date);

/* SJ_DMY or SJ_MDY if the text is a valid date in only one of the two, or else SJ_ANY_ORDER. */
sj_date_order sj_date_order_shown(const char *text);

/* ISO 8601, to the nearest second. Empty unless the year is from 1 to 9999. */
sj_phrase sj_date_text(sj_date date);

/* A spreadsheet's number of days as a date, to the second; and back, in the system of 1900. */
sj_date sj_date_of_serial(double serial, bool counts_from_1904);
double sj_serial_of_date(sj_date date);

/* The days from 0001-01-01 to a valid date. */
int32_t sj_day_number(int32_t year, int32_t month, int32_t day);
int32_t sj_days_in_month(int32_t year, int32_t month);

/* Move past up to nine digits, and return how many. */
int sj_take_digits(const char **at, int32_t *value);

/* 0 for Monday, from an English name or its first three letters or more; or -1. */
int32_t sj_weekday(const char *text, size_t length);

/* The seconds in a unit such as "h" or "minutes", or 0. */
int32_t sj_unit_seconds(const char *text, size_t length);

/* H:MM or H:MM:SS, with any number of hours, as seconds. */
bool sj_parse_hours(const char *text, double *seconds);

/*
 * For a text such as "90 min", returns the seconds in its unit, or 0 if it has none. `*length` gets
 * the length of the text before the unit.
 */
int32_t sj_unit_suffix(const char *text, size_t *length);

#endif
