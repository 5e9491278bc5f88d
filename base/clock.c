#include "clock.h"

#include <stdlib.h>
#include <string.h>

struct duration_text duration_describe(double seconds)
{
    struct duration_text out = {""};
    unsigned long minutes = (unsigned long)(seconds / 60 + 0.5);
    if (seconds < 100)
        string_print(out.text, sizeof out.text, _("%.0f s"), seconds);
    else if (minutes < 100)
        string_print(out.text, sizeof out.text, _("%lu min"), minutes);
    else
        string_print(out.text, sizeof out.text, _("%lu h %02lu min"), minutes / 60, minutes % 60);
    return out;
}

bool duration_parse(const char *text, double *seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"h", 3600}, {"min", 60}, {"m", 60}, {"s", 1}};
    *seconds = 0;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        char *end = NULL;
        double count = strtod(text, &end);
        if (end == text || end != text + strspn(text, "0123456789.") ||
            strncmp(end, units[i].name, strlen(units[i].name)) != 0)
            continue;
        *seconds += count * units[i].seconds;
        text = end + strlen(units[i].name);
    }
    return *text == '\0' && *seconds > 0;
}

struct pace pace_start(uint64_t done, uint64_t total)
{
    double now = clock_seconds();
    return (struct pace){now, now + 0.25, done, total};
}

bool pace_is_due(struct pace *pace, uint64_t done)
{
    double now = clock_seconds();
    if (now < pace->next_report || done == pace->first)
        return false;
    pace->next_report = now + 0.25;
    return true;
}

double pace_rate(const struct pace *pace, uint64_t done)
{
    return (double)(done - pace->first) / (clock_seconds() - pace->start);
}

struct duration_text pace_time_left(const struct pace *pace, uint64_t done)
{
    return duration_describe((double)(pace->total - done) / pace_rate(pace, done));
}
