/*
 * Messages, in English and Chinese at once: a run is reported in either language later on, so none
 * is chosen until a text is written out.
 *
 * `_` gives a string that holds both versions of a message, between bytes that UTF-8 has not. It is
 * copied, stored, joined and passed for %s like any other. As a format it is for string_format, its
 * like and those built on them, which fill in each version with its own language's arguments.
 * It must not go to printf, strcmp or a width such as %.20s: take one version out first.
 */
#ifndef RHC_MESSAGE_H
#define RHC_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>

/* NULL, and a text that po/zh_CN.po lacks, come back as they are. */
const char *message_find(const char *english) __attribute__((format_arg(1)));
const char *message_find_plural(const char *one, const char *many, unsigned long long count)
    __attribute__((format_arg(1), format_arg(2)));

// NOLINTNEXTLINE(bugprone-reserved-identifier): gettext's name
#define _(english) message_find(english)
#define P_(one, many, count) message_find_plural(one, many, count)

/* Marks a message in a constant table. Whoever takes it from there passes it through `_`. */
#define N_(english) english

/* Marks words that stay English, as programs read them. */
#define VERBATIM(english) english

enum language { LANGUAGE_OF_LOCALE, LANGUAGE_ENGLISH, LANGUAGE_CHINESE };

/* For the whole process. Until it is called, the first of LC_ALL, LC_MESSAGES and LANG decides. */
void language_choose(enum language language);
enum language language_chosen(void); /* English or Chinese */

/* One version of any text, in a new string. */
char *message_in(enum language language, const char *text);

/* A new string that holds both. */
char *message_pair(const char *english, const char *chinese);

/* The same for a buffer. What does not fit is cut from each version, at a whole character. */
void message_copy(char *buffer, size_t size, const char *text);

bool message_has_versions(const char *text);

/* By their English. */
bool message_equals(const char *a, const char *b);
bool message_holds(const char *text, const char *english_part);

#endif
