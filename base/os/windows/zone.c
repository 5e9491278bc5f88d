/* Not the C library's, which misreads a TZ such as Asia/Shanghai. */
#include "os/zone.h"

#include <windows.h>

int zone_offset_minutes(int64_t seconds)
{
    const int64_t seconds_from_1601_to_1970 = 11644473600;
    const int64_t ticks_a_second = 10000000;
    union {
        int64_t ticks;
        FILETIME time;
    } utc = {(seconds + seconds_from_1601_to_1970) * ticks_a_second}, local = {0};
    SYSTEMTIME utc_fields;
    SYSTEMTIME local_fields;
    if (!FileTimeToSystemTime(&utc.time, &utc_fields) ||
        !SystemTimeToTzSpecificLocalTime(NULL, &utc_fields, &local_fields) ||
        !SystemTimeToFileTime(&local_fields, &local.time))
        return 0;
    return (int)((local.ticks - utc.ticks) / ticks_a_second / 60);
}
