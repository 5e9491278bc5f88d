#include "trouble.h"

#include "hex.h"
#include "text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Longer than pcscd takes from one poll to the next. */
static const double DEFAULT_PULL_SECONDS = 0.6;

const char *trouble_name(enum trouble_kind kind)
{
    static const char *const names[TROUBLE_KINDS] = {"",       "mute", "parity", "empty", "cut",
                                                     "refuse", "pull", "busy",   "forget"};
    return names[kind];
}

const char *option_value(const char *word, const char *name)
{
    size_t length = strlen(name);
    return strncmp(word, name, length) == 0 && word[length] == '=' ? word + length + 1 : NULL;
}

static bool take_number(const char *word, const char *name, uint64_t *number)
{
    const char *value = option_value(word, name);
    return value && string_to_number(value, 1, UINT32_MAX, number);
}

static bool take_option(struct trouble *trouble, const char *word)
{
    uint64_t number = 0;
    if (strcmp(word, "after") == 0)
        trouble->after = true;
    else if (strcmp(word, "always") == 0)
        trouble->times = UINT64_MAX;
    else if (option_value(word, "match"))
        snprintf(trouble->match, sizeof trouble->match, "%s", option_value(word, "match"));
    else if (option_value(word, "seconds"))
        trouble->seconds = strtod(option_value(word, "seconds"), NULL);
    else if (take_number(word, "at", &number))
        trouble->to_spare = number - 1;
    else if (take_number(word, "longer", &number))
        trouble->longer = number;
    else
        return take_number(word, "times", &trouble->times);
    return true;
}

bool trouble_parse(char *const *words, size_t count, struct trouble *trouble,
                   struct problem *problem)
{
    *trouble = (struct trouble){.times = 1};
    for (enum trouble_kind kind = TROUBLE_MUTE; kind < TROUBLE_KINDS; kind++)
        if (strcmp(words[0], trouble_name(kind)) == 0)
            trouble->kind = kind;
    if (trouble->kind == TROUBLE_NONE)
        return problem_set(problem, "'%s' is no order", words[0]);
    if (trouble->kind == TROUBLE_PULL)
        trouble->seconds = DEFAULT_PULL_SECONDS;
    for (size_t i = 1; i < count; i++)
        if (!take_option(trouble, words[i]))
            return problem_set(problem, "'%s' is no option of a trouble", words[i]);
    return true;
}

static bool fits(const struct trouble *trouble, const uint8_t *command, size_t length)
{
    for (size_t i = 0; trouble->match[i]; i++) {
        if (i / 2 >= length)
            return false;
        int digit = i % 2 ? command[i / 2] & 0x0F : command[i / 2] >> 4;
        if (trouble->match[i] != '.' && hex_digit(trouble->match[i]) != digit)
            return false;
    }
    return length > trouble->longer;
}

bool trouble_strikes(struct trouble *trouble, const uint8_t *command, size_t length)
{
    if (trouble->times == 0 || !fits(trouble, command, length))
        return false;
    if (trouble->to_spare > 0) {
        trouble->to_spare--;
        return false;
    }
    trouble->times--;
    return true;
}
