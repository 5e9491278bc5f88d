/* Our own trace.log, as trace.c writes it. */
#include "hex.h"
#include "log_format.h"

#include <string.h>

struct trace_reading {
    struct log_reading *reading;
    struct log_wire *wire;
    bool has_verdict; /* the case at hand, so that the next is of the same run */
    unsigned blank_lines;
    /* A killed run leaves half a line, and only what follows it shows that it was one. */
    uint64_t suspect_line;
    bool suspect_is_refused;
    struct log_bytes suspect_answer;
};

/* scriptor breaks a long answer after 16 bytes, each with its space. */
static bool owns(const char *line)
{
    enum { BROKEN_LENGTH = 16 * 3 - 1 };
    const char *digits = text_after(line, "< ");
    return digits && hex_digit(digits[0]) >= 0 && !strchr(digits, ':') &&
           !(strlen(digits) == BROKEN_LENGTH && digits[2] == ' ');
}

static bool is_verdict(const char *remark)
{
    static const char *const words[] = {"pass", "fail", "error", "skipped"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcmp(remark, words[i]) == 0)
            return true;
    return false;
}

/* Any other tells of a trouble, a restore or a stretch that is not traced. */
static bool is_harmless(const char *remark)
{
    return is_verdict(remark) || strcmp(remark, "clean-up") == 0 ||
           text_after(remark, VERBATIM("a cut is armed ")) ||
           strstr(remark, VERBATIM("the next command asks whether the card is alive"));
}

static bool take_reset(struct trace_reading *trace, enum reset_kind kind, const char *digits)
{
    struct log_bytes atr;
    if (!hex_decode(digits, atr.bytes, sizeof atr.bytes, &atr.length))
        return log_refuse_line(trace->reading, _("an ATR in pairs of hex digits"));
    log_wire_atr(trace->wire, &atr);
    log_wire_reset(trace->wire, kind);
    return true;
}

static bool take_remark(struct trace_reading *trace, const char *remark)
{
    const char *cold = text_after(remark, VERBATIM("power cycle, ATR"));
    const char *warm = text_after(remark, VERBATIM("reset, ATR"));
    if (cold || warm)
        return take_reset(trace, cold ? RESET_COLD : RESET_WARM, cold ? cold : warm);
    trace->has_verdict |= is_verdict(remark);
    bool tells_of_link = text_after(remark, VERBATIM("no reader stands before the card"));
    trace->wire->has_no_reader |= tells_of_link;
    if (tells_of_link || is_harmless(remark))
        return true;
    bool tells_of_lost_answer =
        trace->wire->state == WIRE_AWAITS_ANSWER && !strstr(remark, VERBATIM("not traced"));
    log_wire_lose(trace->wire);
    if (!tells_of_lost_answer)
        log_wire_mark(trace->wire, LOG_GAP);
    return true;
}

/* trace.c leaves out the end of an answer that is over the limit. */
static bool take_answer(struct trace_reading *trace, const char *digits)
{
    struct log_bytes *answer = &trace->suspect_answer;
    if (trace->wire->state != WIRE_AWAITS_ANSWER)
        return log_refuse_line(trace->reading, _("a command before this answer"));
    if (!log_take_answer(trace->reading, strstr(digits, "... (") ? "" : digits, answer))
        return false;
    if (log_answer_looks_whole(answer))
        log_wire_answer(trace->wire, answer);
    else
        trace->suspect_line = answer->line;
    return true;
}

/* The sections of a script's trace are its commands, with nothing between them. */
static void take_section(struct trace_reading *trace, const char *title)
{
    bool is_same_run = trace->has_verdict && trace->blank_lines < 2;
    trace->has_verdict = false;
    if (!text_after(title, " line-"))
        log_wire_mark(trace->wire, is_same_run ? LOG_GAP : LOG_NEW_CARD);
}

static bool take_line(struct trace_reading *trace, const char *line)
{
    struct log_bytes command;
    if (text_after(line, "==")) {
        take_section(trace, line + 2);
        return true;
    }
    if (text_after(line, "-- "))
        return take_remark(trace, line + 3);
    if (line[0] == '<')
        return take_answer(trace, line + 1);
    if (line[0] != '>')
        return log_refuse_line(trace->reading, _("a line that starts with >, <, -- or =="));
    if (!log_take_command(trace->reading, line + 1, &command))
        return false;
    log_wire_command(trace->wire, &command);
    return true;
}

static bool settle_suspect(struct trace_reading *trace, bool is_torn)
{
    uint64_t line = trace->suspect_line;
    trace->suspect_line = 0;
    if (line && is_torn) {
        trace->has_verdict = false;
        log_excuse_line(trace->reading, line);
        log_wire_lose(trace->wire);
    } else if (line && !trace->suspect_is_refused) {
        log_wire_answer(trace->wire, &trace->suspect_answer);
    }
    return !line || is_torn || !trace->suspect_is_refused;
}

static bool read_trace(struct log_reading *reading)
{
    struct trace_reading trace = {reading, &reading->wires[0], .suspect_line = 0};
    const char *line = reading->lines.text;
    while (log_lines_take(&reading->lines)) {
        if (line[0] == '\0' || line[0] == '#') {
            trace.blank_lines++;
            continue;
        }
        bool may_resume =
            trace.blank_lines == 1 && text_after(line, "== ") && !text_after(line, "== line-");
        if (!settle_suspect(&trace, may_resume))
            return false;
        trace.suspect_is_refused = !take_line(&trace, line);
        if (trace.suspect_is_refused)
            trace.suspect_line = reading->lines.number;
        trace.blank_lines = 0;
    }
    return settle_suspect(&trace, !reading->lines.is_ended && trace.blank_lines == 0);
}

const struct log_format trace_format = {N_("a trace of rhctest"), owns, read_trace};
