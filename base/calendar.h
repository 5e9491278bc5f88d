/* Days and moments, as a clock on the wall shows them. */
#ifndef RHC_CALENDAR_H
#define RHC_CALENDAR_H

#include "bytes.h"

struct date {
    int year;
    int month;
    int day;
};

/* From 1970 to 9999. */
bool date_exists(struct date date);

/* A moment, with the zone in which it was noted. All zero is one that is not known. */
struct moment {
    int64_t seconds; /* since 1970 began, in UTC */
    int offset_minutes;
};

struct moment moment_now(void);

/* Reads 2017-12-01T09:30:00+08:00, or the same with no zone for UTC. Else it is not known. */
struct moment moment_parse(const char *text);

/* Each gives the known one, if only one is. */
struct moment moment_earlier(struct moment a, struct moment b);
struct moment moment_later(struct moment a, struct moment b);

/* Days in this form sort as their strings do. */
struct moment_text {
    char day[16];   /* 2017-12-01 */
    char time[8];   /* 09:30 */
    char zone[8];   /* +08:00 */
    char whole[40]; /* as moment_parse reads it */
};
struct moment_text moment_describe(struct moment moment);

#endif
