#include "answers.h"

#include "apdu.h"
#include "hex.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    CODE_DIGITS = 4,
    LONGEST_FINDING = 2048, /* more than rhctest writes; it bounds the time that a file can take */
};

static const char hex_digits[] = "0123456789ABCDEF";

struct word {
    const char *start;
    size_t length;
};

/* Takes the next run of letters and digits. */
static bool take_word(const char **rest, struct word *word)
{
    while (**rest && !isalnum((unsigned char)**rest))
        ++*rest;
    *word = (struct word){*rest, 0};
    for (; isalnum((unsigned char)**rest); ++*rest)
        word->length++;
    return word->length > 0;
}

static bool is_hex(struct word word)
{
    return word.length % 2 == 0 && strspn(word.start, hex_digits) == word.length;
}

static bool take_hex(const char **rest, struct word *word)
{
    while (take_word(rest, word))
        if (is_hex(*word))
            return true;
    return false;
}

static bool is_status(struct word word)
{
    return word.length == CODE_DIGITS && (word.start[0] == '6' || word.start[0] == '9');
}

/* Brackets hold what a code means, and numbers that follow from it. */
static bool is_in_brackets(const char *text, const char *at)
{
    long depth = 0;
    for (; text < at; text++)
        depth += (*text == '(') - (*text == ')');
    return depth > 0;
}

/* Long data is cut short, as in "0A0B... (200 bytes)". */
static size_t length_of(struct word word)
{
    const char *end = word.start + word.length;
    if (strncmp(end, "...", strlen("...")) != 0)
        return word.length / 2;
    return strtoul(end + strcspn(end, "0123456789"), NULL, 10);
}

static struct codes read_codes(const char *text, bool with_statuses)
{
    struct codes codes = {.length = 0};
    struct word word;
    text = text ? text : "";
    for (const char *rest = text; take_hex(&rest, &word) && rest - text < LONGEST_FINDING;) {
        if (is_in_brackets(text, word.start))
            continue;
        if (with_statuses && is_status(word)) {
            string_list_addf(&codes.statuses, "%.4s", word.start);
        } else if (!codes.data[0]) {
            string_append(codes.data, sizeof codes.data, "%.*s", (int)word.length, word.start);
            codes.length = length_of(word);
        }
    }
    return codes;
}

struct codes codes_in(const char *text)
{
    return read_codes(text, true);
}

struct codes data_in(const char *text)
{
    return read_codes(text, false);
}

void codes_free(struct codes *codes)
{
    string_list_free(&codes->statuses);
}

static struct string_list words_that(bool (*fits)(struct word word), const char *text)
{
    struct string_list found = {0};
    struct word word;
    text = text ? text : "";
    for (const char *rest = text; take_word(&rest, &word) && rest - text < LONGEST_FINDING;)
        if (fits(word))
            string_list_addf(&found, "%.*s", (int)word.length, word.start);
    return found;
}

static bool is_file(struct word word)
{
    if (word.length == strlen("MF"))
        return strncmp(word.start, "MF", word.length) == 0;
    return word.length == CODE_DIGITS && is_hex(word) && strchr("DE", word.start[0]) &&
           strchr("DEF", word.start[1]);
}

static bool is_number(struct word word)
{
    return strspn(word.start, "0123456789") == word.length;
}

struct string_list files_named_in(const char *text)
{
    return words_that(is_file, text);
}

struct string_list numbers_in(const char *text)
{
    return words_that(is_number, text);
}

/* A new string, or NULL at the end. */
static char *take_line(const char **rest)
{
    if (!*rest || !**rest)
        return NULL;
    size_t length = strcspn(*rest, "\n");
    char *line = string_format("%.*s", (int)length, *rest);
    *rest += length + ((*rest)[length] == '\n');
    return line;
}

static bool is_answer(const char *line, const struct codes *answer)
{
    struct codes codes = codes_in(line);
    bool same = line[0] == '<' && answer->statuses.count > 0 &&
                string_list_has(&codes.statuses, answer->statuses.items[0]) &&
                strncmp(codes.data, answer->data, CODE_DIGITS) == 0;
    codes_free(&codes);
    return same;
}

/* GET RESPONSE brings the answer to the command before it, which therefore stays. */
static void take_command(const struct vocabulary *vocabulary, const char *line,
                         const struct string_list *names, struct header *header)
{
    enum { DIGITS = sizeof header->hex - 1 };
    struct word word;
    if (!take_hex(&line, &word) || word.length < DIGITS)
        return;
    uint8_t bytes[APDU_HEADER] = {0};
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(hex_digit(word.start[2 * i]) * 16 + hex_digit(word.start[2 * i + 1]));
    if (bytes[1] == INS_GET_RESPONSE)
        return;
    *header = (struct header){""};
    if (names->count == 0 ||
        string_list_has(names, command_name_in(vocabulary, bytes, sizeof bytes)))
        memcpy(header->hex, word.start, DIGITS);
}

struct header command_answered_with(const struct vocabulary *vocabulary, const char *exchanges,
                                    const char *step, const struct codes *answer)
{
    struct string_list names = commands_named_in(vocabulary, step);
    struct header sent = {""};
    struct header found = {""};
    for (char *line = NULL; (line = take_line(&exchanges)); free(line)) {
        if (line[0] == '>')
            take_command(vocabulary, line, &names, &sent);
        else if (sent.hex[0] && is_answer(line, answer))
            found = sent;
    }
    string_list_free(&names);
    return found;
}

struct string_list statuses_in(const char *exchanges)
{
    struct string_list statuses = {0};
    for (char *line = NULL; (line = take_line(&exchanges)); free(line)) {
        struct codes codes = codes_in(line[0] == '<' ? line : NULL);
        string_list_add_all(&statuses, &codes.statuses);
        codes_free(&codes);
    }
    return statuses;
}
