#ifndef RHC_CLOCK_H
#define RHC_CLOCK_H

/* Seconds on a clock that never steps. */
double clock_seconds(void);
void clock_sleep(double seconds);

/* The time in UTC, as 2017-12-01T09:30:00. */
struct timestamp {
    char text[24];
};
struct timestamp clock_timestamp(void);

#endif
