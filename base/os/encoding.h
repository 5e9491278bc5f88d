/*
 * Inside the program all text is UTF-8. Under a locale such as zh_CN.GBK, installed or not, the
 * system's text is not: arguments, paths, shell commands and the console. Windows has all of those
 * in UTF-16, and only pipes and redirected output in the locale's encoding.
 */
#ifndef RHC_OS_ENCODING_H
#define RHC_OS_ENCODING_H

#include <stdbool.h>
#include <stdint.h>

/*
 * These give new strings. A byte that is no text in the system's encoding goes in as a stray byte,
 * and comes out as it was, so that every file can be named.
 */
char *text_from_system(const char *text);
char *text_to_system(const char *text);

/* For what another program has printed, which many do in UTF-8 whatever the locale. */
char *text_from_program(const char *text);

/* For one version of a text. What the console's encoding lacks becomes a question mark. */
char *text_to_console(const char *text);

/* A stray byte stands as one of U+DC80 to U+DCFF, which no text holds. */
enum { STRAY_BYTE_LENGTH = 3 };
bool stray_byte_at(const char *text, uint8_t *byte);

#endif
