#include "hex.h"
#include "script.h"
#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_EXPECTATION = 2 * (RESPONSE_MAX_DATA + 2), STEPS_AT_A_TIME = 256 };

static bool parse_expectation(const char *text, struct script_step *step, struct problem *problem)
{
    char digits[LONGEST_EXPECTATION + 1];
    size_t count = 0;
    for (; *text; text++) {
        if (strchr(" \t:", *text))
            continue;
        if ((hex_digit(*text) < 0 && tolower((uint8_t)*text) != 'x') ||
            count == LONGEST_EXPECTATION)
            return problem_set(
                problem, _("the expected answer is not hex digits and x, or is over %d of them"),
                LONGEST_EXPECTATION);
        digits[count++] = (char)toupper((uint8_t)*text);
    }
    digits[count] = '\0';
    if (count < 4 || count % 2 != 0)
        return problem_set(problem, _("the expected answer is not whole bytes that end in a status "
                                      "word; write one such as 9000 or 63Cx"));
    step->expected = string_copy(digits);
    return true;
}

static bool add_step(struct script *script, const char *command, unsigned line,
                     struct problem *problem)
{
    struct script_step step = {.line = line};
    if (strcasecmp(command, "reset") != 0) {
        if (!hex_decode(command, step.command, sizeof step.command, &step.length))
            return problem_set(
                problem, _("this is neither whole bytes in hex nor reset; start a comment with #"));
        if (step.length < APDU_HEADER || step.length > sizeof step.command)
            return problem_set(problem, _("a command has %d to %d bytes, and this has %zu"),
                               APDU_HEADER, APDU_MAX_COMMAND, step.length);
    }
    if (script->count == SCRIPT_MOST_STEPS)
        return problem_set(problem, _("the script is over the limit of %d commands; split it"),
                           SCRIPT_MOST_STEPS);
    if (script->count % STEPS_AT_A_TIME == 0)
        script->steps = memory_resize(script->steps, script->count + STEPS_AT_A_TIME, sizeof step);
    script->steps[script->count++] = step;
    return true;
}

/* The answer follows =, =>, -> or <, after its command or on the next line. */
static bool parse_line(char *line, unsigned number, struct script *script, struct problem *problem)
{
    char *mark = line + strcspn(line, "=-<");
    const char *expectation = *mark ? mark + 1 + (mark[1] == '>') : NULL;
    *mark = '\0';
    line = text_trim(line);
    if (*line && !add_step(script, text_trim(line + (*line == '>')), number, problem))
        return false;
    if (!expectation)
        return true;
    struct script_step *step = script->count ? &script->steps[script->count - 1] : NULL;
    if (!step || step->length == 0 || step->expected)
        return problem_set(problem, _("this expected answer follows no command that lacks one"));
    return parse_expectation(expectation, step, problem);
}

/* Nothing in a script needs them, so they may stand round anything. */
static void blank_quotes(char *line)
{
    for (char *quote = strpbrk(line, "\"'"); quote; quote = strpbrk(quote, "\"'"))
        *quote = ' ';
}

/* Takes a line without its comment, and joins the next to one that ends in a backslash. */
static bool take_line(struct line_reader *reader, char line[LINE_LIMIT + 1],
                      struct problem *problem)
{
    for (size_t used = 0;; used = strlen(line)) {
        if (!line_reader_take(reader, line + used, LINE_LIMIT - used, problem))
            return false;
        line[strcspn(line, "#;")] = '\0';
        blank_quotes(text_narrow(line + used));
        char *start = text_trim(line);
        if (!*start || start[strlen(start) - 1] != '\\')
            return true;
        start[strlen(start) - 1] = ' ';
    }
}

bool script_parse(const char *text, struct script *script, struct problem *problem)
{
    struct line_reader reader = {text, 0};
    char line[LINE_LIMIT + 1];
    size_t commands = 0;
    *script = (struct script){0};
    while (*reader.rest) {
        unsigned number = reader.number + 1;
        if (!take_line(&reader, line, problem))
            return problem_prefix(problem, "%u: ", number);
        if (strcasecmp(text_trim(line), "exit") == 0)
            break;
        if (!parse_line(line, number, script, problem))
            return problem_prefix(problem, "%u: ", number);
        commands += script->count > 0 && script->steps[script->count - 1].length > 0;
    }
    return commands > 0 || problem_set(problem, _("%u: the script ends with no command"),
                                       reader.number ? reader.number : 1);
}

void script_free(struct script *script)
{
    for (size_t i = 0; i < script->count; i++)
        free(script->steps[i].expected);
    free(script->steps);
}
