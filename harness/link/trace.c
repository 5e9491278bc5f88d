#include "trace.h"

#include "apdu.h"
#include "files.h"
#include "hex.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    RECENT_EVENTS = 10,
    RECENT_BYTES = 32,
    KEPT_BYTES = RESPONSE_MAX_DATA + 2,
    LINE_SIZE = 2 * KEPT_BYTES + 160,
};

struct entry {
    enum trace_event event;
    size_t length; /* may be more than was kept */
    uint8_t bytes[KEPT_BYTES];
};

struct trace {
    FILE *file;
    char *path;
    bool paused;
    size_t events;
    struct entry recent[RECENT_EVENTS];
};

struct trace *trace_new(void)
{
    return memory_new(sizeof(struct trace));
}

bool trace_record(struct trace *trace, const char *folder, bool append, struct problem *problem)
{
    trace->path = path_join(folder, "trace.log");
    trace->file = fopen(trace->path, append ? "ae" : "we");
    return trace->file || problem_set(problem, "cannot write %s: %s", trace->path, strerror(errno));
}

bool trace_finish(struct trace *trace, struct problem *problem)
{
    bool whole = !trace->file || !ferror(trace->file);
    whole &= !trace->file || fclose(trace->file) == 0;
    trace->file = NULL;
    return whole || problem_set(problem, "cannot write all of %s; is the disk full?", trace->path);
}

void trace_free(struct trace *trace)
{
    struct problem unheard;
    if (!trace)
        return;
    trace_finish(trace, &unheard);
    free(trace->path);
    free(trace);
}

void trace_begin(struct trace *trace, const char *id, const char *title)
{
    trace->events = 0;
    if (trace->file && !trace->paused) {
        fprintf(trace->file, "\n== %s %s\n", id, title);
        fflush(trace->file);
    }
}

/* Returns the line's end. Of more than `most` bytes, the middle is left out. */
static char *format_entry(const struct entry *entry, size_t most, char *line)
{
    static const char *const marks[] = {"> ", "< ", "-- power cycle, ATR ", "-- reset, ATR ",
                                        "-- "};
    size_t kept = size_min(entry->length, KEPT_BYTES);
    line = stpcpy(line, marks[entry->event]);
    if (entry->event == TRACE_REMARK) {
        memcpy(line, entry->bytes, kept);
        line[kept] = '\0';
        return line + kept;
    }
    size_t status = entry->event == TRACE_ANSWER && kept > 2 && kept == entry->length ? 2 : 0;
    size_t body = entry->length - status;
    line = hex_encode(entry->bytes, size_min(body, most), line);
    if (body > most)
        line += sprintf(line, "... (%zu bytes)", body);
    return status ? hex_encode(entry->bytes + body, status, stpcpy(line, " ")) : line;
}

void trace_add(struct trace *trace, enum trace_event event, const uint8_t *bytes, size_t length)
{
    struct entry *entry = &trace->recent[trace->events++ % RECENT_EVENTS];
    entry->event = event;
    entry->length = length;
    memcpy(entry->bytes, bytes, size_min(length, KEPT_BYTES));
    if (!trace->file || trace->paused)
        return;
    char line[LINE_SIZE];
    char *end = format_entry(entry, KEPT_BYTES, line);
    *end++ = '\n';
    fwrite(line, 1, (size_t)(end - line), trace->file);
}

void trace_remark(struct trace *trace, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    trace_add(trace, TRACE_REMARK, (const uint8_t *)text, strcspn(text, "\n"));
    free(text);
}

bool trace_pause(struct trace *trace, bool paused)
{
    bool before = trace->paused;
    trace->paused = paused;
    return before;
}

static char *add_meaning(const struct entry *entry, char *end)
{
    if (entry->length < 2 || entry->length > KEPT_BYTES)
        return end;
    if (entry->event == TRACE_COMMAND)
        return end + sprintf(end, "  (%s)", apdu_name(entry->bytes[1]));
    status_word sw = be16_get(entry->bytes + entry->length - 2);
    if (entry->event == TRACE_ANSWER && sw != SW_OK)
        return end + sprintf(end, " %s", sw_describe(sw).text + strlen("9000"));
    return end;
}

char *trace_recent(const struct trace *trace)
{
    char *text = memory_new((size_t)RECENT_EVENTS * LINE_SIZE);
    char *end = text;
    for (size_t i = trace->events - size_min(trace->events, RECENT_EVENTS); i < trace->events;
         i++) {
        const struct entry *entry = &trace->recent[i % RECENT_EVENTS];
        if (end > text || entry->event != TRACE_ANSWER)
            end = stpcpy(add_meaning(entry, format_entry(entry, RECENT_BYTES, end)), "\n");
    }
    return memory_resize(text, strlen(text) + 1, 1);
}

char *trace_recent_of(const void *trace)
{
    return trace_recent(trace);
}
