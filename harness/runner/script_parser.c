#include "hex.h"
#include "script.h"
#include "script_answers.h"
#include "script_words.h"
#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { STEPS_AT_A_TIME = 256, P3_AT = APDU_HEADER, STATUS_BYTES = 2 };

struct parser {
    struct line_reader lines;
    unsigned number;  /* of the line on which the statement at hand starts */
    bool in_comment;  /* of the kind that C has */
    bool arrows_send; /* the first command stood after => or ->, so no answer does */
    size_t guessed;   /* bytes after the last command that were taken for its answer */
    struct script *script;
    struct problem *problem;
};

static bool is_one_of(const char *text, const char *const *words)
{
    return *text && leading_word(text, words) == strlen(text);
}

/* Instructions whose fifth byte is Le, unless a MAC follows. */
static bool only_reads(const uint8_t *command)
{
    static const uint8_t reading[] = {INS_READ_BINARY, INS_READ_RECORD, INS_GET_CHALLENGE,
                                      INS_GET_RESPONSE};
    return !(command[0] & CLA_SECURE) && memchr(reading, command[1], sizeof reading);
}

/* Those whose fifth byte is Lc. The last are VERIFY, WRITE KEY, CREATE FILE and APPEND RECORD. */
static bool carries_data(const uint8_t *command)
{
    static const uint8_t carrying[] = {INS_SELECT,
                                       INS_UPDATE_BINARY,
                                       INS_UPDATE_RECORD,
                                       INS_WRITE_RECORD,
                                       INS_EXTERNAL_AUTHENTICATION,
                                       INS_INTERNAL_AUTHENTICATION,
                                       0x20,
                                       0xD4,
                                       0xE0,
                                       0xE2};
    return (command[0] & CLA_SECURE) || memchr(carrying, command[1], sizeof carrying);
}

/* Whether the command is whole after `head` of the bytes, and the rest can be no data or Le. */
static bool ends_at(const uint8_t *bytes, size_t head, size_t length)
{
    struct apdu apdu;
    if (head < APDU_HEADER)
        return false;
    if (head == P3_AT + 1 && only_reads(bytes))
        return true;
    if (apdu_decode(bytes, length, &apdu))
        return false;
    if (head == APDU_HEADER || (head == P3_AT + 1 && !carries_data(bytes)))
        return true;
    bool is_extended = bytes[P3_AT] == 0 && head > P3_AT + 1;
    return !is_extended && head > (size_t)P3_AT + bytes[P3_AT];
}

/* Where an answer with no mark starts, as in "00A4000002DDF1 9000"; or else the text's end. */
static char *unmarked_answer(char *text)
{
    uint8_t bytes[LINE_LIMIT / 2] = {0};
    size_t length = 0;
    size_t tail = 0;
    char *end = text + strlen(text);
    char *start = last_word(text, end);
    if (end - start == 2)
        start = last_word(text, start);
    char *free_digit = strpbrk(text, "xX?");
    if (free_digit)
        return free_digit >= start && looks_like_status(start) ? start : end;
    if (!hex_decode(text, bytes, sizeof bytes, &length) || !hex_decode(start, NULL, 0, &tail))
        return end;
    bool is_answer = tail == STATUS_BYTES ? looks_like_status(start)
                                          : tail > STATUS_BYTES && !strchr(start, ' ') &&
                                                strcmp(end - strlen("9000"), "9000") == 0;
    bool stands_alone = tail == length && tail == STATUS_BYTES;
    return is_answer && (stands_alone || ends_at(bytes, length - tail, length)) ? start : end;
}

static bool add_step(struct parser *parser, const struct script_step *step)
{
    struct script *script = parser->script;
    if (script->count == SCRIPT_MOST_STEPS)
        return problem_set(parser->problem,
                           _("the script is over the limit of %d commands; split it"),
                           SCRIPT_MOST_STEPS);
    if (script->count % STEPS_AT_A_TIME == 0)
        script->steps = memory_resize(script->steps, script->count + STEPS_AT_A_TIME, sizeof *step);
    script->steps[script->count++] = *step;
    parser->guessed = 0;
    return true;
}

static bool add_command(struct parser *parser, const char *text)
{
    struct script_step step = {.line = parser->number};
    if (!hex_decode(text, step.command, sizeof step.command, &step.length))
        return problem_set(parser->problem,
                           _("this is neither whole bytes in hex nor reset; write a command as in "
                             "'00 A4 00 00 02 DD F1 = 9000', and start a comment with #"));
    if (step.length < APDU_HEADER || step.length > sizeof step.command)
        return problem_set(parser->problem,
                           _("a command has %d to %d bytes, and this has %zu; write one as in "
                             "'00 A4 00 00 02 DD F1 = 9000'"),
                           APDU_HEADER, APDU_MAX_COMMAND, step.length);
    return add_step(parser, &step);
}

static struct script_step *last_step(const struct parser *parser)
{
    return parser->script->count ? &parser->script->steps[parser->script->count - 1] : NULL;
}

/* An answer on the next line shows that the command was meant to be too long. */
static void take_back_guess(struct parser *parser, struct script_step *step)
{
    size_t room = sizeof step->command - step->length;
    if (!parser->guessed || parser->guessed > room ||
        !hex_decode(step->expected, step->command + step->length, room, &parser->guessed))
        return;
    step->length += parser->guessed;
    free(step->expected);
    step->expected = NULL;
    parser->guessed = 0;
}

static bool add_answer(struct parser *parser, char *text, bool prefixed)
{
    struct script_step *step = last_step(parser);
    if (step)
        take_back_guess(parser, step);
    if (!step || step->length == 0 || step->expected)
        return problem_set(parser->problem,
                           _("this expected answer follows no command that lacks one; write the "
                             "two as in '00 A4 00 00 02 DD F1 = 9000'"));
    bool is_bracketed = strchr("([", *text) != NULL;
    step->expected = answer_parse(text, prefixed, parser->problem);
    if (step->expected && is_bracketed && step->length == P3_AT + 1 &&
        carries_data(step->command) && 2 * (size_t)step->command[P3_AT] == strlen(step->expected))
        return problem_set(parser->problem,
                           _("the bytes in brackets may be data or the expected answer; write data "
                             "without brackets, and an answer after ="));
    return step->expected != NULL;
}

static bool add_unmarked(struct parser *parser, char *text)
{
    char *answer = unmarked_answer(text);
    if (!*answer)
        return add_command(parser, text);
    if (answer == text)
        return add_answer(parser, answer, false);
    answer[-1] = '\0';
    if (!add_command(parser, text) || !add_answer(parser, answer, false))
        return false;
    parser->guessed = strlen(last_step(parser)->expected) / 2;
    return true;
}

/* What tools put before a command. */
static char *skip_lead(struct parser *parser, char *line)
{
    static const char *const arrows[] = {"-->", "->", "==>", "=>", NULL};
    static const char *const leads[] = {"/send", "send_apdu", "send", "c-apdu", "apdu",
                                        "cmd",   "发送",      ">",    NULL};
    size_t arrow = leading_word(line, arrows);
    const struct script_step *last = last_step(parser);
    parser->arrows_send |= arrow && (!last || (parser->script->count == 1 && last->length == 0));
    line += parser->arrows_send ? arrow : 0;
    line += strspn(line, " ");
    for (size_t lead = leading_word(line, leads); lead; lead = leading_word(line, leads))
        line += lead + strspn(line + lead, *line == '>' ? " " : " :=");
    return line;
}

/* In 00-A4-00-00 a hyphen opens no answer. */
static void blank_hyphens(char *text)
{
    for (; hex_digit(text[0]) >= 0 && hex_digit(text[1]) >= 0 && text[2] == '-' &&
           hex_digit(text[3]) >= 0 && hex_digit(text[4]) >= 0 && hex_digit(text[5]) < 0;
         text += 3)
        text[2] = ' ';
}

static bool parse_statement(struct parser *parser, char *line)
{
    static const char *const resets[] = {"reset", "/reset", "/atr", "powerup", "复位", NULL};
    char answer[LINE_LIMIT + 1];
    line = skip_lead(parser, line);
    blank_hyphens(line);
    char *mark = answer_start(line);
    memcpy(answer, mark, strlen(mark) + 1);
    *mark = '\0';
    bool prefixed = strncasecmp(line, "0x", 2) == 0;
    blank_characters(line, ",");
    blank_hex_prefixes(line);
    line = text_trim(line);
    bool taken = true;
    if (is_one_of(line, resets))
        taken = add_step(parser, &(struct script_step){.line = parser->number});
    else if (*line)
        taken = *answer ? add_command(parser, line) : add_unmarked(parser, line);
    return taken && (!*answer || add_answer(parser, answer, prefixed));
}

static void drop_comments(struct parser *parser, char *text)
{
    for (; *text; text++) {
        if (text[0] == (parser->in_comment ? '*' : '/') &&
            text[1] == (parser->in_comment ? '/' : '*')) {
            parser->in_comment = !parser->in_comment;
            memset(text++, ' ', 2);
        } else if (parser->in_comment) {
            *text = ' ';
        } else if (*text == '#' || *text == ';' || (text[0] == '/' && text[1] == '/')) {
            *text = '\0';
            return;
        }
    }
}

/* Takes a line without its comment, and joins the next to one that ends in a backslash. */
static bool take_line(struct parser *parser, char line[LINE_LIMIT + 1])
{
    for (size_t used = 0;; used = strlen(line)) {
        if (!line_reader_take(&parser->lines, line + used, LINE_LIMIT - used, parser->problem))
            return false;
        drop_comments(parser, text_narrow(line + used));
        /* Nothing in a script needs quotes or braces, so they may stand round anything. */
        blank_characters(line + used, "\"'{}\t");
        char *start = text_trim(line);
        if (!*start || start[strlen(start) - 1] != '\\')
            return true;
        start[strlen(start) - 1] = ' ';
    }
}

static bool is_remark(const char *statement)
{
    static const char *const words[] = {"rem", "echo", "/echo", NULL};
    size_t length = leading_word(statement, words);
    return length > 0 && !isalnum((uint8_t)statement[length]);
}

bool script_parse(const char *text, struct script *script, struct problem *problem)
{
    struct parser parser = {.lines = {text, 0}, .script = script, .problem = problem};
    char line[LINE_LIMIT + 1];
    bool has_command = false;
    *script = (struct script){0};
    while (*parser.lines.rest) {
        parser.number = parser.lines.number + 1;
        if (!take_line(&parser, line))
            return problem_prefix(problem, "%u: ", parser.number);
        char *statement = text_trim(line);
        if (strcasecmp(statement, "exit") == 0)
            break;
        if (*statement && !is_remark(statement) && !parse_statement(&parser, statement))
            return problem_prefix(problem, "%u: ", parser.number);
        has_command |= script->count > 0 && last_step(&parser)->length > 0;
    }
    if (parser.in_comment)
        return problem_set(problem, _("%u: the script ends inside a comment; close it with */"),
                           parser.lines.number);
    return has_command || problem_set(problem, _("%u: the script ends with no command"),
                                      parser.lines.number ? parser.lines.number : 1);
}

void script_expect_success(struct script *script)
{
    for (size_t i = 0; i < script->count; i++) {
        struct script_step *step = &script->steps[i];
        bool is_fetched = i + 1 < script->count && step[1].command[1] == INS_GET_RESPONSE;
        if (step->length > 0 && !step->expected)
            step->expected = string_copy(is_fetched ? "9000|61XX" : "9000");
    }
}

void script_free(struct script *script)
{
    for (size_t i = 0; i < script->count; i++)
        free(script->steps[i].expected);
    free(script->steps);
}
