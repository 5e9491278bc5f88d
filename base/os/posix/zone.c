#include "os/zone.h"

#include <time.h>

int zone_offset_minutes(int64_t seconds)
{
    time_t instant = (time_t)seconds;
    struct tm local;
    struct tm utc;
    tzset();
    if (!localtime_r(&instant, &local) || !gmtime_r(&instant, &utc))
        return 0;
    int days =
        local.tm_year == utc.tm_year ? local.tm_yday - utc.tm_yday : local.tm_year - utc.tm_year;
    return (days * 24 + local.tm_hour - utc.tm_hour) * 60 + local.tm_min - utc.tm_min;
}
