/* Writing for people: in the chosen language, and to the console in its own encoding. */
#ifndef RHC_SAY_H
#define RHC_SAY_H

#include "bytes.h"

/* As fprintf. It takes messages, as the format and as arguments. */
void say(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
