#include "log_format.h"

#include <stdlib.h>

static const struct log_format *find_format(struct log_lines *lines)
{
    static const struct log_format *const formats[] = {&trace_format, &scriptor_format,
                                                       &pcscd_format};
    while (log_lines_take(lines))
        for (size_t i = 0; i < COUNT_OF(formats); i++)
            if (formats[i]->owns(lines->text))
                return formats[i];
    return NULL;
}

static bool read_as(const struct log_format *format, struct log_reading *reading,
                    struct log_listener listener)
{
    reading->facts.format = _(format->name);
    for (size_t i = 0; i < MOST_LOG_READERS; i++)
        log_wire_init(&reading->wires[i], i, listener);
    if (!format->read(reading))
        return false;
    for (size_t i = 0; i < MOST_LOG_READERS; i++) {
        log_wire_flush(&reading->wires[i]);
        reading->facts.commands += reading->wires[i].commands;
    }
    return true;
}

bool log_read(FILE *file, struct log_listener listener, struct log_facts *facts,
              struct problem *problem)
{
    struct log_reading *reading = memory_new(sizeof *reading);
    reading->problem = problem;
    log_lines_start(&reading->lines, file);
    const struct log_format *format = find_format(&reading->lines);
    if (format)
        log_lines_start(&reading->lines, file);
    else
        problem_set(problem, _("this is no log with a card's answer in it; give a trace.log, the "
                               "output of scriptor, or the log of 'pcscd --apdu'"));
    bool read = format && read_as(format, reading, listener);
    if (ferror(file))
        read = problem_set(problem, _("it cannot be read to its end"));
    *facts = reading->facts;
    free(reading);
    return read;
}
