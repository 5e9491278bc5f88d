#include "script_answers.h"

#include "apdu.h"
#include "script_words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { STATUS_DIGITS = 4, MOST_DIGITS = 2 * (RESPONSE_MAX_DATA + 2) };

static const char *const labels[] = {
    "sw1sw2", "sw12", "sw1",  "sw2",  "sw",   "expected", "expect", "assert", "response",
    "resp",   "recv", "期望", "预期", "返回", "响应",     "状态码", NULL,
};

char *answer_start(char *line)
{
    while (*line && !strchr("=-<([*", *line) && !leading_word(line, labels))
        line++;
    return line;
}

static void blank_marks(char *text)
{
    for (char *at = text; *at; at++)
        memset(at, ' ', leading_word(at, labels));
    blank_characters(text, "=-<>()[]:");
}

/* After a plain =, the 0x of 0x9000 is a byte of data whose second digit is free. */
static bool has_hex_prefixes(const char *text, bool is_plain)
{
    const char *last = last_word(text, text + strlen(text));
    return strncasecmp(last, "0x", 2) == 0 && (!is_plain || strcspn(last, " ,") == strlen("0x00"));
}

static bool is_status_list(const char *digits)
{
    for (;; digits += STATUS_DIGITS + 1) {
        if (strcspn(digits, ",|*") != STATUS_DIGITS || !looks_like_status(digits) ||
            digits[STATUS_DIGITS] == '*')
            return false;
        if (!digits[STATUS_DIGITS])
            return true;
    }
}

/* Commas part the status words of a list, and elsewhere bytes. */
static void squeeze(char *text)
{
    char *out = text;
    for (const char *in = text; *in; in++)
        if (*in != ' ')
            *out++ = (char)(*in == '?' ? 'X' : *in == '/' ? '|' : toupper((uint8_t)*in));
    *out = '\0';
    bool is_list = is_status_list(text);
    out = text;
    for (const char *in = text; *in; in++)
        if (*in != ',' || is_list)
            *out++ = (char)(*in == ',' ? '|' : *in);
    *out = '\0';
}

static bool is_pattern(const char *digits)
{
    for (;; digits++) {
        size_t count = strspn(digits, "0123456789ABCDEFX");
        digits += count;
        if (count % 2 != 0 || *digits != '*')
            return !*digits && count % 2 == 0 && count >= STATUS_DIGITS &&
                   strncmp(digits - STATUS_DIGITS, "0X", 2) != 0; /* a prefix gone astray */
    }
}

char *answer_parse(char *text, bool prefixed, struct problem *problem)
{
    bool is_plain = strchr("=-<", *text) != NULL;
    bool may_be_data = strchr("([", *text) != NULL;
    blank_marks(text);
    if (has_hex_prefixes(text, is_plain && !prefixed))
        blank_hex_prefixes(text);
    squeeze(text);
    size_t length = strlen(text);
    if (length > MOST_DIGITS) {
        problem_set(problem, _("the expected answer is over the limit of %d digits"), MOST_DIGITS);
        return NULL;
    }
    bool is_sound =
        is_pattern(text) || (is_status_list(text) && !text[strspn(text, "0123456789ABCDEFX|")]);
    if (is_sound && (!may_be_data || looks_like_status(text + length - STATUS_DIGITS)))
        return string_copy(text + (*text == '*' && length == STATUS_DIGITS + 1));
    problem_set(problem,
                _("the expected answer is not whole bytes in hex that end in a status word; "
                  "write it as in '00 84 00 00 02 = xx xx 9000', or as 9000 or 63Cx alone"));
    return NULL;
}

static bool digits_match(const char *expected, const char *got, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!got[i] || (expected[i] != 'X' && expected[i] != got[i]))
            return false;
    return true;
}

/* Each piece between stars takes the first place that fits, and the last piece the end. */
static bool pattern_matches(const char *expected, const char *got)
{
    size_t count = strcspn(expected, "*");
    if (!digits_match(expected, got, count))
        return false;
    while (expected[count]) {
        got += count;
        expected += count + 1;
        count = strcspn(expected, "*");
        while (!digits_match(expected, got, count) || (!expected[count] && got[count])) {
            if (!*got)
                return false;
            got += 2;
        }
    }
    return !got[count];
}

bool answer_matches(const char *expected, const char *got)
{
    if (strcspn(expected, "|") != STATUS_DIGITS)
        return pattern_matches(expected, got);
    for (; !digits_match(expected, got + strlen(got) - STATUS_DIGITS, STATUS_DIGITS);
         expected += STATUS_DIGITS + 1)
        if (!expected[STATUS_DIGITS])
            return false;
    return true;
}

bool answer_tells_length(const char *expected)
{
    if (!is_status_list(expected) || answer_matches(expected, "9000"))
        return false;
    for (size_t at = 0; at < strlen(expected); at += STATUS_DIGITS + 1)
        if (expected[at] == '6' && strchr("1C", expected[at + 1]))
            return true;
    return false;
}
