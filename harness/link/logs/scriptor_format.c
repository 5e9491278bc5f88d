/* What scriptor of pcsc-tools prints. All but its lines with > and < is the echo of its input. */
#include "hex.h"
#include "log_format.h"

#include <string.h>

struct scriptor_reading {
    struct log_reading *reading;
    struct log_wire *wire;
    bool is_in_answer; /* which goes on up to a colon */
    struct log_bytes answer;
};

static bool owns(const char *line)
{
    return text_after(line, "< ") && strchr(line, ':');
}

/*
 * Its last words go to the standard error. With both in one file they come too early, even in the
 * middle of a line, which then goes on in the next.
 */
static bool take_whole_line(struct log_lines *lines)
{
    if (!log_lines_take(lines))
        return false;
    const char *complaint = strstr(lines->text, VERBATIM("Can't get info: "));
    if (!complaint)
        return true;
    char whole[sizeof lines->text];
    size_t length = (size_t)(complaint - lines->text);
    memcpy(whole, lines->text, length);
    if (!log_lines_take(lines))
        return false;
    size_t rest = size_min(strlen(lines->text), LINE_LIMIT - length);
    memcpy(whole + length, lines->text, rest);
    whole[length + rest] = '\0';
    memcpy(lines->text, whole, length + rest + 1);
    return true;
}

static bool take_answer(struct scriptor_reading *scriptor, char *digits)
{
    struct log_bytes *answer = &scriptor->answer;
    struct log_bytes part;
    char *colon = strchr(digits, ':');
    if (colon)
        *colon = '\0';
    if (!log_take_answer(scriptor->reading, digits, &part))
        return false;
    if (!scriptor->is_in_answer)
        answer->length = 0;
    if (answer->length + part.length <= sizeof answer->bytes)
        memcpy(answer->bytes + answer->length, part.bytes, part.length);
    answer->length += part.length;
    answer->line = part.line;
    scriptor->is_in_answer = !colon;
    if (colon)
        log_wire_answer(scriptor->wire, answer);
    return true;
}

static bool take_from_card(struct scriptor_reading *scriptor, char *text)
{
    struct log_bytes atr;
    const char *digits = text_after(text, "OK:");
    if (text_after(text, "KO:")) {
        log_wire_mark(scriptor->wire, LOG_NEW_CARD);
        return true;
    }
    if (!digits)
        return scriptor->wire->state == WIRE_AWAITS_ANSWER
                   ? take_answer(scriptor, text)
                   : log_refuse_line(scriptor->reading, _("a command before this answer"));
    if (!hex_decode(digits, atr.bytes, sizeof atr.bytes, &atr.length))
        return log_refuse_line(scriptor->reading, _("an ATR in pairs of hex digits"));
    log_wire_atr(scriptor->wire, &atr);
    return true;
}

static bool take_line(struct scriptor_reading *scriptor, char *line)
{
    struct log_bytes command;
    if (scriptor->is_in_answer)
        return take_answer(scriptor, line);
    if (line[0] == '<')
        return take_from_card(scriptor, text_trim(line + 1));
    if (text_after(line, "Using ") && strstr(line, " protocol")) {
        log_wire_mark(scriptor->wire, LOG_NEW_CARD);
        scriptor->wire->uses_t1 = text_after(line, "Using T=1");
    } else if (line[0] == '>' && strstr(line, "RESET")) {
        log_wire_reset(scriptor->wire, RESET_WARM);
    } else if (line[0] == '>') {
        if (!log_take_command(scriptor->reading, line + 1, &command))
            return false;
        log_wire_command(scriptor->wire, &command);
    }
    return true;
}

static bool read_output(struct log_reading *reading)
{
    struct scriptor_reading scriptor = {reading, &reading->wires[0], .is_in_answer = false};
    while (take_whole_line(&reading->lines)) {
        if (take_line(&scriptor, reading->lines.text))
            continue;
        if (reading->lines.is_ended)
            return false;
        log_excuse_line(reading, reading->lines.number);
    }
    return true;
}

const struct log_format scriptor_format = {N_("the output of scriptor"), owns, read_output};
