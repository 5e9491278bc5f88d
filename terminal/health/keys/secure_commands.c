#include "secure_commands.h"

bool keyring_cryptogram(struct keyring *keyring, const struct key_use *use,
                        const uint8_t original[CRYPTOGRAM_LENGTH],
                        uint8_t cryptogram[CRYPTOGRAM_LENGTH], struct problem *problem)
{
    uint8_t block[SM4_BLOCK];
    cryptogram_frame(original, block);
    if (!keyring->operations->encipher(keyring, use, block, sizeof block, problem))
        return false;
    cryptogram_fold(block, cryptogram);
    return true;
}

bool keyring_encipher(struct keyring *keyring, const struct key_use *use, struct apdu *command,
                      struct problem *problem)
{
    if (command->lc > PLAINTEXT_MAX)
        return problem_set(problem, _("%zu bytes are too many to encipher in one command"),
                           command->lc);
    command->lc = plaintext_frame(command->data, command->lc, command->data);
    return keyring->operations->encipher(keyring, use, command->data, command->lc, problem);
}

bool keyring_add_mac(struct keyring *keyring, const struct key_use *use, struct apdu *command,
                     struct problem *problem)
{
    if (command->lc > APDU_MAX_DATA - MAC_LENGTH)
        return problem_set(problem, _("%zu bytes leave no room for a MAC"), command->lc);
    uint8_t *mac = command->data + command->lc;
    uint8_t blocks[MAC_INPUT_MAX];
    command->lc += MAC_LENGTH;
    return keyring->operations->mac(keyring, use, blocks, mac_frame(command, blocks), mac, problem);
}
