/* The system's clocks. */
#ifndef RHC_OS_CLOCKS_H
#define RHC_OS_CLOCKS_H

#include <stdint.h>

/* Seconds on a clock that never steps. */
double clock_seconds(void);
void clock_sleep(double seconds);

/* For a call that waits: what is left until then, rounded up, and at most a minute. */
int milliseconds_until(double deadline);

/* Since 1970 began, in UTC. */
uint64_t clock_microseconds(void);

/* The time in UTC, as 2017-12-01T09:30:00. */
struct timestamp {
    char text[24];
};
struct timestamp clock_timestamp(void);

#endif
