/* The system's time zone. */
#ifndef RHC_OS_ZONE_H
#define RHC_OS_ZONE_H

#include <stdint.h>

/* How far local time is ahead of UTC, so many seconds after 1970 began. */
int zone_offset_minutes(int64_t seconds);

#endif
