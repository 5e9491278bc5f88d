/* The language of the console and report.html. Files for programs stay English. */
#ifndef RHC_LANGUAGE_H
#define RHC_LANGUAGE_H

#include <stdbool.h>

enum language { LANGUAGE_OF_LOCALE, LANGUAGE_ENGLISH, LANGUAGE_CHINESE };

/* For the whole process. Until it is called, the first of LC_ALL, LC_MESSAGES and LANG decides. */
void language_choose(enum language language);

bool language_is_chinese(void);

/* The one in the chosen language. Formats are both checked against their arguments. */
const char *words(const char *english, const char *chinese)
    __attribute__((format_arg(1), format_arg(2)));

#endif
