/* Which of two encodings a file is in, when its bytes fit both. */
#ifndef RHC_TEXT_GUESS_H
#define RHC_TEXT_GUESS_H

#include <stdbool.h>

/*
 * A few Chinese characters in GBK are often valid UTF-8 too: 芯片 reads as "оƬ". True if this valid
 * UTF-8 is common Chinese in GBK, and as it stands looks less like words than like such strays.
 */
bool utf8_is_likely_gbk(const char *text);

#endif
