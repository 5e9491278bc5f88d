/* The cryptograms and secure messages of part 2, whoever holds the keys. */
#ifndef RHC_SECURE_COMMANDS_H
#define RHC_SECURE_COMMANDS_H

#include "keyring.h"
#include "secure_messaging.h"

/* Part 2, 8.7.4. */
bool keyring_cryptogram(struct keyring *keyring, const struct key_use *use,
                        const uint8_t original[CRYPTOGRAM_LENGTH],
                        uint8_t cryptogram[CRYPTOGRAM_LENGTH], struct problem *problem);

/* Replaces the command's data by its enciphered form (8.4.4). */
bool keyring_encipher(struct keyring *keyring, const struct key_use *use, struct apdu *command,
                      struct problem *problem);

/* Adds the MAC to the command's data (8.4.3). */
bool keyring_add_mac(struct keyring *keyring, const struct key_use *use, struct apdu *command,
                     struct problem *problem);

#endif
