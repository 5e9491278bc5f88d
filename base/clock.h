#ifndef RHC_CLOCK_H
#define RHC_CLOCK_H

#include "bytes.h"
#include "os/clocks.h"

/* For example "40 s", "12 min" or "3 h 05 min". */
struct duration_text {
    char text[96];
};
struct duration_text duration_describe(double seconds);

/* Reads 90s, 45m, 2h or 1h30m. */
bool duration_parse(const char *text, double *seconds);

/* The rate of a long job that counts up to `total`. */
struct pace {
    double start;
    double next_report;
    uint64_t first;
    uint64_t total;
};
struct pace pace_start(uint64_t done, uint64_t total);
bool pace_is_due(struct pace *pace, uint64_t done); /* true a few times a second */
double pace_rate(const struct pace *pace, uint64_t done);
struct duration_text pace_time_left(const struct pace *pace, uint64_t done);

#endif
