#include "message.h"

#include "bytes.h"

#include <stdlib.h>
#include <string.h>

#define OPEN "\xFD"
#define BETWEEN "\xFE"
#define CLOSE "\xFF"

bool message_has_versions(const char *text)
{
    return strstr(text, OPEN) != NULL;
}

char *message_pair(const char *english, const char *chinese)
{
    if (strcmp(english, chinese) == 0)
        return string_copy(english);
    size_t size = strlen(english) + strlen(chinese) + sizeof(OPEN BETWEEN CLOSE);
    char *pair = memory_new(size);
    snprintf(pair, size, OPEN "%s" BETWEEN "%s" CLOSE, english, chinese);
    return pair;
}

/* Pairs stand side by side in a text, and never one inside another. */
char *message_in(enum language language, const char *text)
{
    char *version = memory_new(strlen(text) + 1);
    char *out = version;
    for (enum language here = language; *text;) {
        size_t length = strcspn(text, OPEN BETWEEN CLOSE);
        if (here == language)
            out = (char *)memcpy(out, text, length) + length;
        text += length;
        if (*text == OPEN[0] && strstr(text, BETWEEN))
            here = LANGUAGE_ENGLISH;
        else if (*text == BETWEEN[0] && strstr(text, CLOSE))
            here = LANGUAGE_CHINESE;
        else
            here = language;
        text += *text != '\0';
    }
    return version;
}

static void cut(char *text, size_t most)
{
    if (strlen(text) <= most)
        return;
    while (most > 0 && (text[most] & 0xC0) == 0x80)
        most--;
    text[most] = '\0';
}

void message_copy(char *buffer, size_t size, const char *text)
{
    if (strlen(text) < size) {
        memmove(buffer, text, strlen(text) + 1);
        return;
    }
    char *english = message_in(LANGUAGE_ENGLISH, text);
    char *chinese = message_in(LANGUAGE_CHINESE, text);
    size_t room = size - size_min(size, sizeof(OPEN BETWEEN CLOSE));
    if (room == 0 || strcmp(english, chinese) == 0) {
        cut(english, size - 1);
        memcpy(buffer, english, strlen(english) + 1);
    } else {
        cut(english, room - size_min(strlen(chinese), room / 2));
        cut(chinese, room - strlen(english));
        snprintf(buffer, size, OPEN "%s" BETWEEN "%s" CLOSE, english, chinese);
    }
    free(english);
    free(chinese);
}

static bool compare(const char *text, const char *other, bool whole)
{
    char *english = message_in(LANGUAGE_ENGLISH, text);
    char *other_english = message_in(LANGUAGE_ENGLISH, other);
    bool agrees =
        whole ? strcmp(english, other_english) == 0 : strstr(english, other_english) != NULL;
    free(english);
    free(other_english);
    return agrees;
}

bool message_equals(const char *a, const char *b)
{
    return strcmp(a, b) == 0 ||
           ((message_has_versions(a) || message_has_versions(b)) && compare(a, b, true));
}

bool message_holds(const char *text, const char *english_part)
{
    return compare(text, english_part, false);
}
