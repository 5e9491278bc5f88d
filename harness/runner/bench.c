#include "bench.h"

#include <stdlib.h>

static void tell(const struct bench *bench, void (*listener)(void *context, const char *text),
                 const char *format, va_list arguments) PRINTF_LIKE(3, 0);
static void tell(const struct bench *bench, void (*listener)(void *context, const char *text),
                 const char *format, va_list arguments)
{
    if (!listener)
        return;
    char *text = string_vformat(format, arguments);
    listener(bench->attendant.context, text);
    free(text);
}

void bench_progress(const struct bench *bench, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(bench, bench->attendant.progress, format, arguments);
    va_end(arguments);
}

void bench_ask(const struct bench *bench, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tell(bench, bench->attendant.ask, format, arguments);
    va_end(arguments);
}

bool bench_restore(const struct bench *bench, struct rig *rig, struct problem *problem)
{
    trace_remark(bench->channel->trace, "%s", _("restore"));
    if (rig->restores_in_band)
        bench->channel->broken = true;
    else
        channel_release(bench->channel);
    if (!rig->restore(rig, problem))
        return false;
    bench->channel->card[0] = '\0';
    return true;
}
