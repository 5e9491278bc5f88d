#include "clocks.h"

#include <time.h>

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void clock_sleep(double seconds)
{
    struct timespec pause = {.tv_sec = (time_t)seconds};
    pause.tv_nsec = (long)((seconds - (double)pause.tv_sec) * 1e9);
    nanosleep(&pause, NULL);
}

int milliseconds_until(double deadline)
{
    enum { LONGEST_WAIT = 60000 };
    double left = (deadline - clock_seconds()) * 1000;
    return left > LONGEST_WAIT ? LONGEST_WAIT : (int)(left > 0 ? left + 1 : 0);
}

uint64_t clock_microseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

struct timestamp clock_timestamp(void)
{
    struct timestamp stamp;
    struct tm fields;
    time_t now = time(NULL);
    strftime(stamp.text, sizeof stamp.text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&now, &fields));
    return stamp;
}
