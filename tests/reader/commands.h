/* The orders that a test gives the reader. tests/e2e/reader.sh lists them. */
#ifndef RHC_TEST_COMMANDS_H
#define RHC_TEST_COMMANDS_H

#include "slot.h"

/* `words` start with the verb. `reply` gets the answer, if there is one, or why it failed. */
bool command_obey(struct slot *slot, char *const *words, size_t count, struct problem *reply);

#endif
