/* Gives a command its challenge, cryptogram, enciphering and MAC. */
#ifndef RHC_SEALING_H
#define RHC_SEALING_H

#include "terminal.h"

bool seal_command(struct terminal *t, const struct command *command, struct apdu *sealed);

/* The cryptogram of `original` under a key and a random number (part 2, 8.7.4). */
bool compute_cryptogram(struct terminal *t, enum key key, uint8_t version, const uint8_t *random,
                        const uint8_t *original, uint8_t cryptogram[CRYPTOGRAM_LENGTH]);

/* Whether two keys compute the same, as they do where a profile gives both one value. */
bool keys_agree(struct terminal *t, enum key a, uint8_t version_a, enum key b, uint8_t version_b);

#endif
