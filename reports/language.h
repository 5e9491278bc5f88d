#ifndef RHC_LANGUAGE_H
#define RHC_LANGUAGE_H

#include "message.h"

static inline bool language_is_chinese(void)
{
    return language_chosen() == LANGUAGE_CHINESE;
}

__attribute__((format_arg(1), format_arg(2))) static inline const char *words(const char *english,
                                                                              const char *chinese)
{
    return language_is_chinese() ? chinese : english;
}

#endif
