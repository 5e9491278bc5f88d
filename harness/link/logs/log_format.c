#include "log_format.h"

#include "hex.h"

#include <string.h>

bool log_refuse_line(struct log_reading *reading, const char *wanted)
{
    char start[48];
    snprintf(start, sizeof start, "%.40s%s", reading->lines.text,
             strlen(reading->lines.text) > 40 ? "..." : "");
    return problem_set(reading->problem, _("line %ju: expected %s, got '%s'"),
                       reading->lines.number, wanted, start);
}

static bool take_bytes(const struct log_lines *lines, const char *digits, struct log_bytes *bytes)
{
    bytes->line = lines->number;
    return !lines->is_too_long &&
           hex_decode(digits, bytes->bytes, sizeof bytes->bytes, &bytes->length);
}

bool log_take_command(struct log_reading *reading, const char *digits, struct log_bytes *command)
{
    if (strstr(digits, "**")) /* as a trace hides a secret */
        return log_refuse_line(reading, _("a whole command (stars hide a secret of a card family "
                                          "whose logs cannot be judged)"));
    return (take_bytes(&reading->lines, digits, command) && command->length > 0) ||
           log_refuse_line(reading, _("a command in pairs of hex digits"));
}

bool log_take_answer(struct log_reading *reading, const char *digits, struct log_bytes *answer)
{
    return take_bytes(&reading->lines, digits, answer) ||
           log_refuse_line(reading, _("an answer in pairs of hex digits"));
}

bool log_answer_looks_whole(const struct log_bytes *answer)
{
    if (answer->length < 2 || answer->length > sizeof answer->bytes)
        return false;
    status_word sw = be16_get(answer->bytes + answer->length - 2);
    return answer->length == 2 ? sw_is_defined(sw) : sw == SW_OK || sw == SW_FILE_INVALID;
}

void log_excuse_line(struct log_reading *reading, uint64_t line)
{
    if (!reading->facts.torn_line)
        reading->facts.torn_line = line;
}
