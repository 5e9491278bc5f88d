#include "trace.h"

#include "apdu.h"
#include "files.h"
#include "hex.h"
#include "pcapng.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    KEPT_EVENTS = 1024,
    RECENT_EVENTS = 10,
    MOST_POINTED_OUT = 4,
    MOST_SHOWN = 32,
    MOST_EXCERPTED = 100,
    RECENT_BYTES = 32,
    KEPT_BYTES = RESPONSE_MAX_DATA + 2,
    ELISION_SIZE = 80,
    LINE_SIZE = 2 * KEPT_BYTES + ELISION_SIZE + 80,
};

struct entry {
    enum trace_event event;
    size_t length; /* may be more than was kept */
    uint8_t bytes[KEPT_BYTES];
    size_t secret_length; /* of a command; those bytes are zeros here */
    char *remark;         /* in both languages, of which `bytes` holds the English; or NULL */
};

struct output {
    FILE *file;
    char *path;
};

struct trace {
    const struct vocabulary *vocabulary;
    struct output log;
    struct output capture;
    char capture_buffer[1 << 16];
    char section[PACKET_MOST_COMMENT + 1]; /* the id of the case at hand */
    bool paused;
    size_t events;
    size_t section_start;
    struct trace_span stimulus;
    size_t pointed_count;
    struct trace_span pointed[MOST_POINTED_OUT];
    struct entry kept[KEPT_EVENTS];
};

struct trace *trace_new(void)
{
    return memory_new(sizeof(struct trace));
}

void trace_use_vocabulary(struct trace *trace, const struct vocabulary *vocabulary)
{
    trace->vocabulary = vocabulary;
}

const struct vocabulary *trace_vocabulary(const struct trace *trace)
{
    return trace->vocabulary;
}

static bool cannot_open(const struct output *output, struct problem *problem)
{
    return problem_set(problem, _("cannot write %s: %s"), output->path, last_error_reason());
}

static bool log_open(struct output *log, bool append, struct problem *problem)
{
    log->file = stream_open(log->path, append ? STREAM_APPEND : STREAM_WRITE);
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
        capture->file = stream_open(capture->path, append ? STREAM_APPEND : STREAM_WRITE);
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
    return whole ||
           problem_set(problem, _("cannot write all of %s; is the disk full?"), output->path);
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
    for (size_t i = 0; i < KEPT_EVENTS; i++)
        free(trace->kept[i].remark);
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
    trace->section_start = trace->events;
    trace->pointed_count = 0;
    snprintf(trace->section, sizeof trace->section, "%s", id);
    if (is_recording(trace)) {
        char *english = message_in(LANGUAGE_ENGLISH, title);
        fprintf(trace->log.file, "\n== %s %s\n", id, english);
        free(english);
        fflush(trace->log.file);
        fflush(trace->capture.file);
    }
}

static const char *const marks[] = {"> ", "< ", N_("-- power cycle, ATR "), N_("-- reset, ATR "),
                                    "-- "};

/* Returns the line's end. Of more than `most` bytes, the middle is left out. */
static char *format_bytes(const struct entry *entry, size_t most, const char *elision, char *line)
{
    size_t kept = size_min(entry->length, KEPT_BYTES);
    size_t status = entry->event == TRACE_ANSWER && kept > 2 && kept == entry->length ? 2 : 0;
    size_t body = entry->length - status;
    char *digits = line;
    line = hex_encode(entry->bytes, size_min(body, most), line);
    if (entry->secret_length)
        memset(digits + 2 * (size_t)SECRET_OFFSET, '*',
               2 * size_min(entry->secret_length, most - SECRET_OFFSET));
    if (body > most) {
        string_print(line, ELISION_SIZE, elision, body);
        line += strlen(line);
    }
    return status ? hex_encode(entry->bytes + body, status, string_put(line, " ")) : line;
}

static void log_entry(FILE *log, const struct entry *entry)
{
    char line[LINE_SIZE];
    char *end = string_put(line, marks[entry->event]);
    if (entry->event == TRACE_REMARK) {
        size_t kept = size_min(entry->length, KEPT_BYTES);
        end = (char *)memcpy(end, entry->bytes, kept) + kept;
    } else {
        end = format_bytes(entry, KEPT_BYTES, VERBATIM("... (%zu bytes)"), end);
    }
    *end++ = '\n';
    fwrite(line, 1, (size_t)(end - line), log);
}

/* An ATR does not show which kind of reset drew it, so a packet of text goes before it. */
static void capture_entry(struct trace *trace, const struct entry *entry)
{
    if (entry->event == TRACE_COLD_RESET || entry->event == TRACE_WARM_RESET) {
        const char *kind = entry->event == TRACE_COLD_RESET ? VERBATIM("power cycle") : "reset";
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
    struct entry *entry = &trace->kept[trace->events++ % KEPT_EVENTS];
    entry->event = event;
    entry->length = length;
    free(entry->remark);
    entry->remark = NULL;
    memcpy(entry->bytes, bytes, size_min(length, KEPT_BYTES));
    entry->secret_length =
        event == TRACE_COMMAND ? command_secret_length(trace->vocabulary, bytes, length) : 0;
    memset(entry->bytes + SECRET_OFFSET, 0, entry->secret_length);
    if (!is_recording(trace))
        return;
    log_entry(trace->log.file, entry);
    capture_entry(trace, entry);
}

static char *first_line_in(enum language language, const char *text)
{
    char *line = message_in(language, text);
    line[strcspn(line, "\n")] = '\0';
    return line;
}

void trace_remark(struct trace *trace, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vformat(format, arguments);
    va_end(arguments);
    char *english = first_line_in(LANGUAGE_ENGLISH, text);
    char *chinese = first_line_in(LANGUAGE_CHINESE, text);
    trace_add(trace, TRACE_REMARK, (const uint8_t *)english, strlen(english));
    trace->kept[(trace->events - 1) % KEPT_EVENTS].remark = message_pair(english, chinese);
    free(chinese);
    free(english);
    free(text);
}

bool trace_pause(struct trace *trace, bool paused)
{
    bool before = trace->paused;
    trace->paused = paused;
    return before;
}

size_t trace_position(const struct trace *trace)
{
    return trace->events;
}

static size_t oldest_kept(const struct trace *trace)
{
    return trace->events - size_min(trace->events - trace->section_start, KEPT_EVENTS);
}

static enum trace_event event_at(const struct trace *trace, size_t position)
{
    return trace->kept[position % KEPT_EVENTS].event;
}

void trace_mark_stimulus(struct trace *trace, struct trace_span span)
{
    /* A remark right before it says what was armed. */
    if (span.start > oldest_kept(trace) && event_at(trace, span.start - 1) == TRACE_REMARK)
        span.start--;
    trace->stimulus = span;
}

void trace_point_out(struct trace *trace, struct trace_span span)
{
    if (trace->pointed_count < MOST_POINTED_OUT && span.start >= oldest_kept(trace))
        trace->pointed[trace->pointed_count++] = span;
}

void trace_drop_pointers(struct trace *trace)
{
    trace->pointed_count = 0;
}

static bool spans(struct trace_span span, size_t position)
{
    return position >= span.start && position < span.end;
}

static bool is_pointed_out(const struct trace *trace, size_t position)
{
    for (size_t i = 0; i < trace->pointed_count; i++)
        if (spans(trace->pointed[i], position))
            return true;
    return false;
}

/* What befell the card between the stimulus and the finding: a cut, a loss, a reset. */
static bool is_aftermath(const struct trace *trace, size_t position)
{
    enum trace_event event = event_at(trace, position);
    return trace->stimulus.start >= oldest_kept(trace) && position >= trace->stimulus.end &&
           position < trace->stimulus.end + RECENT_EVENTS && event != TRACE_COMMAND &&
           event != TRACE_ANSWER;
}

static bool matters(const struct trace *trace, size_t position)
{
    bool is_recent = trace->pointed_count == 0 && position + RECENT_EVENTS >= trace->events;
    return is_recent || is_pointed_out(trace, position) || spans(trace->stimulus, position) ||
           is_aftermath(trace, position);
}

/* The bytes with the name of their command or status, if that says anything, in a new string. */
static char *with_meaning(const struct trace *trace, const struct entry *entry, const char *bytes)
{
    if (entry->length < 2 || entry->length > KEPT_BYTES)
        return string_copy(bytes);
    if (entry->event == TRACE_COMMAND)
        return string_format(_("%s  (%s)"), bytes,
                             command_name_in(trace->vocabulary, entry->bytes, entry->length));
    status_word sw = be16_get(entry->bytes + entry->length - 2);
    if (entry->event == TRACE_ANSWER && sw != SW_OK)
        return string_format(_("%s  (%s)"), bytes, sw_meaning_in(trace->vocabulary, sw).text);
    return string_copy(bytes);
}

static void show_entry(FILE *out, const struct trace *trace, const struct entry *entry, size_t most)
{
    char bytes[LINE_SIZE];
    format_bytes(entry, most, _("... (%zu bytes)"), bytes);
    char *line = with_meaning(trace, entry, entry->remark ? entry->remark : bytes);
    fprintf(out, "%s%s\n", _(marks[entry->event]), line);
    free(line);
}

char *trace_recent(const struct trace *trace)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    size_t next = 0; /* the position after the last line; 0 before the first */
    for (size_t i = oldest_kept(trace), shown = 0; i < trace->events && shown < MOST_SHOWN; i++) {
        const struct entry *entry = &trace->kept[i % KEPT_EVENTS];
        bool is_answer = entry->event == TRACE_ANSWER;
        if (!matters(trace, i) || (is_answer && next != i))
            continue;
        if (next > 0 && next != i)
            fputs("-- ...\n", out);
        show_entry(out, trace, entry,
                   is_answer && is_pointed_out(trace, i) ? KEPT_BYTES : RECENT_BYTES);
        next = i + 1;
        shown++;
    }
    return string_stream_close(&text);
}

char *trace_excerpt(const struct trace *trace, struct trace_span span)
{
    struct string_stream text;
    FILE *out = string_stream_open(&text);
    size_t start = span.end - size_min(span.end - span.start, MOST_EXCERPTED);
    if (start > span.start)
        fputs("-- ...\n", out);
    for (size_t i = start; i < span.end; i++)
        show_entry(out, trace, &trace->kept[i % KEPT_EVENTS], RECENT_BYTES);
    return string_stream_close(&text);
}

char *trace_recent_of(const void *trace)
{
    return trace_recent(trace);
}
