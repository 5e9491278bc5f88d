#include "calendar.h"

#include "os/clocks.h"
#include "os/zone.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_YEAR = 1970, LAST_YEAR = 9999, DAY_SECONDS = 86400 };

static int days_in_month(int year, int month)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && is_leap);
}

bool date_exists(struct date date)
{
    return date.year >= FIRST_YEAR && date.year <= LAST_YEAR && date.month >= 1 &&
           date.month <= 12 && date.day >= 1 && date.day <= days_in_month(date.year, date.month);
}

static void next_month(struct date *date)
{
    date->year += date->month / 12;
    date->month = date->month % 12 + 1;
}

static int64_t days_before(struct date date)
{
    int64_t days = date.day - 1;
    for (struct date at = {FIRST_YEAR, 1, 1}; at.year < date.year || at.month < date.month;
         next_month(&at))
        days += days_in_month(at.year, at.month);
    return days;
}

static struct date date_after(int64_t days)
{
    struct date date = {FIRST_YEAR, 1, 1};
    for (; days >= days_in_month(date.year, date.month); next_month(&date))
        days -= days_in_month(date.year, date.month);
    date.day += (int)days;
    return date;
}

struct moment moment_now(void)
{
    int64_t seconds = (int64_t)(clock_microseconds() / 1000000);
    return (struct moment){seconds, zone_offset_minutes(seconds)};
}

/* In `shape`, 0 stands for any digit. */
static bool has_shape(const char *text, const char *shape)
{
    for (; *shape; shape++, text++)
        if (*shape == '0' ? !isdigit((unsigned char)*text) : *text != *shape)
            return false;
    return !*text;
}

static int number_at(const char *text, size_t offset)
{
    return (int)strtol(text + offset, NULL, 10);
}

struct moment moment_parse(const char *text)
{
    int sign =
        has_shape(text, "0000-00-00T00:00:00+00:00") - has_shape(text, "0000-00-00T00:00:00-00:00");
    if (!sign && !has_shape(text, "0000-00-00T00:00:00"))
        return (struct moment){0};
    struct date date = {number_at(text, 0), number_at(text, 5), number_at(text, 8)};
    int offset = sign ? number_at(text, 20) * 60 + number_at(text, 23) : 0;
    int time = (number_at(text, 11) * 60 + number_at(text, 14)) * 60 + number_at(text, 17);
    if (!date_exists(date) || time >= DAY_SECONDS || offset * 60 >= DAY_SECONDS)
        return (struct moment){0};
    return (struct moment){days_before(date) * DAY_SECONDS + (time - sign * offset * 60),
                           sign * offset};
}

struct moment moment_earlier(struct moment a, struct moment b)
{
    return !a.seconds || (b.seconds && b.seconds < a.seconds) ? b : a;
}

struct moment moment_later(struct moment a, struct moment b)
{
    return b.seconds > a.seconds ? b : a;
}

struct moment_text moment_describe(struct moment moment)
{
    struct moment_text text;
    int64_t local = moment.seconds + (int64_t)moment.offset_minutes * 60;
    struct date date = date_after(local / DAY_SECONDS);
    int time = (int)(local % DAY_SECONDS);
    int offset = abs(moment.offset_minutes);
    string_print(text.day, sizeof text.day, "%04d-%02d-%02d", date.year, date.month, date.day);
    string_print(text.time, sizeof text.time, "%02d:%02d", time / 3600, time / 60 % 60);
    string_print(text.zone, sizeof text.zone, "%s%02d:%02d", moment.offset_minutes < 0 ? "-" : "+",
                 offset / 60, offset % 60);
    string_print(text.whole, sizeof text.whole, "%sT%s:%02d%s", text.day, text.time, time % 60,
                 text.zone);
    return text;
}
