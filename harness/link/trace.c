#include "trace.h"

#include "apdu.h"
#include "files.h"
#include "hex.h"
#include "pcapng.h"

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

struct output {
    FILE *file;
    char *path;
};

struct trace {
    struct output log;
    struct output capture;
    char capture_buffer[1 << 16];
    char section[PACKET_MOST_COMMENT + 1]; /* the id of the case at hand */
    bool paused;
    size_t events;
    struct entry recent[RECENT_EVENTS];
};

struct trace *trace_new(void)
{
    return memory_new(sizeof(struct trace));
}

static bool cannot_open(const struct output *output, struct problem *problem)
{
    return problem_set(problem, "cannot write %s: %s", output->path, strerror(errno));
}

static bool log_open(struct output *log, bool append, struct problem *problem)
{
    log->file = fopen(log->path, append ? "ae" : "we");
    if (!log->file)
        return cannot_open(log, problem);
    if (file_size(log->path) > 0)
        fputc('\n', log->file); /* a killed run leaves half a line */
    return true;
}

static bool capture_open(struct trace *trace, bool append, struct problem *problem)
{
    struct output *capture = &trace->capture;
    if (!append || pcapng_drop_torn_end(capture->path))
        capture->file = fopen(capture->path, append ? "abe" : "wbe");
    if (!capture->file)
        return cannot_open(capture, problem);
    setvbuf(capture->file, trace->capture_buffer, _IOFBF, sizeof trace->capture_buffer);
    pcapng_start_section(capture->file);
    return true;
}

static bool output_close(struct output *output, struct problem *problem)
{
    bool whole = !output->file || !ferror(output->file);
    whole &= !output->file || fclose(output->file) == 0;
    output->file = NULL;
    return whole || problem_set(problem, "cannot write all of %s; is the disk full?", output->path);
}

bool trace_record(struct trace *trace, const char *folder, bool append, struct problem *problem)
{
    trace->log.path = path_join(folder, "trace.log");
    trace->capture.path = path_join(folder, "trace.pcapng");
    snprintf(trace->section, sizeof trace->section, "start");
    return log_open(&trace->log, append, problem) && capture_open(trace, append, problem);
}

bool trace_finish(struct trace *trace, struct problem *problem)
{
    bool whole = output_close(&trace->capture, problem);
    return output_close(&trace->log, problem) && whole;
}

void trace_free(struct trace *trace)
{
    struct problem unheard;
    if (!trace)
        return;
    trace_finish(trace, &unheard);
    free(trace->log.path);
    free(trace->capture.path);
    free(trace);
}

static bool is_recording(const struct trace *trace)
{
    return trace->log.file && trace->capture.file && !trace->paused;
}

void trace_begin(struct trace *trace, const char *id, const char *title)
{
    trace->events = 0;
    snprintf(trace->section, sizeof trace->section, "%s", id);
    if (is_recording(trace)) {
        fprintf(trace->log.file, "\n== %s %s\n", id, title);
        fflush(trace->log.file);
        fflush(trace->capture.file);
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

/* An ATR does not show which kind of reset drew it, so a packet of text goes before it. */
static void capture_entry(struct trace *trace, const struct entry *entry)
{
    if (entry->event == TRACE_COLD_RESET || entry->event == TRACE_WARM_RESET) {
        const char *kind = entry->event == TRACE_COLD_RESET ? "power cycle" : "reset";
        pcapng_add(trace->capture.file, &(struct packet){PACKET_TEXT, (const uint8_t *)kind,
                                                         strlen(kind), 0, trace->section});
    }
    size_t kept = size_min(entry->length, KEPT_BYTES);
    struct packet packet = {PACKET_FROM_CARD, entry->bytes, kept, entry->length - kept,
                            trace->section};
    if (entry->event == TRACE_COMMAND || entry->event == TRACE_REMARK)
        packet.kind = entry->event == TRACE_COMMAND ? PACKET_TO_CARD : PACKET_TEXT;
    pcapng_add(trace->capture.file, &packet);
}

void trace_add(struct trace *trace, enum trace_event event, const uint8_t *bytes, size_t length)
{
    struct entry *entry = &trace->recent[trace->events++ % RECENT_EVENTS];
    entry->event = event;
    entry->length = length;
    memcpy(entry->bytes, bytes, size_min(length, KEPT_BYTES));
    if (!is_recording(trace))
        return;
    char line[LINE_SIZE];
    char *end = format_entry(entry, KEPT_BYTES, line);
    *end++ = '\n';
    fwrite(line, 1, (size_t)(end - line), trace->log.file);
    capture_entry(trace, entry);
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
