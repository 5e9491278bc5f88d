#include "command.h"

#include <string.h>

size_t sc_secret_length(const struct sc_command *command)
{
    if (command->seal == SC_CRYPTOGRAM)
        return DES_BLOCK;
    return command->form & SC_WITH_MAC ? DES_MAC : command->secret_length;
}

bool sc_needs_challenge(const struct sc_command *command)
{
    return command->seal == SC_CRYPTOGRAM || (command->form & SC_WITH_MAC);
}

struct sc_command sc_with_wrong_byte(struct sc_command command, size_t byte)
{
    command.wrong_byte = byte;
    return command;
}

struct sc_command sc_with_bytes_swapped(struct sc_command command)
{
    command.swaps_bytes = true;
    return sc_with_wrong_byte(command, 1);
}

struct sc_command sc_with_lc(struct sc_command command, size_t lc)
{
    command.has_forced_lc = true;
    command.forced_lc = lc;
    return command;
}

struct sc_command sc_with_le(struct sc_command command, size_t le)
{
    command.apdu.le = le ? le : APDU_MAX_LE;
    return command;
}

struct sc_command sc_with_p1(struct sc_command command, unsigned p1)
{
    command.apdu.p1 = (uint8_t)p1;
    return command;
}

struct sc_command sc_with_p2(struct sc_command command, unsigned p2)
{
    command.apdu.p2 = (uint8_t)p2;
    return command;
}

struct sc_command sc_with_key(struct sc_command command, struct des_key key)
{
    command.key = key;
    return command;
}

struct sc_command sc_in_form(struct sc_command command, uint8_t form)
{
    command.form = form;
    command.apdu.cla =
        (uint8_t)((command.apdu.cla & ~SC_SECURE_CLASS) | (form ? SC_SECURE_CLASS : 0));
    return command;
}

struct sc_command sc_with_old_challenge(struct sc_command command)
{
    command.takes_old_challenge = true;
    return command;
}

struct sc_command sc_left_waiting(struct sc_command command)
{
    command.leaves_answer = true;
    return command;
}

/* Digits fill it, which suit a PIN as well as anything else. */
static void resize(struct apdu *apdu, size_t lc)
{
    if (lc > apdu->lc)
        memset(apdu->data + apdu->lc, 0x12, lc - apdu->lc);
    apdu->lc = lc;
    if (lc == 0)
        apdu->le = APDU_MAX_LE; /* under T=0 the fifth byte is always there */
}

static void put_mac(struct apdu *apdu, const struct des_key *key, const uint8_t *challenge)
{
    uint8_t bytes[APDU_MAX_COMMAND];
    size_t length = apdu->lc - DES_MAC;
    apdu_encode(apdu, bytes);
    des_mac(key, challenge, bytes, APDU_HEADER + 1 + length, apdu->data + length);
}

static void spoil(const struct sc_command *command, uint8_t *byte, unsigned bit)
{
    /* A digit stays one if its lowest bit is flipped. */
    bool takes_low_digit = bit % 2 && (*byte & 0x0F) != 0x0F;
    if (command->swaps_bytes && byte[0] != byte[1])
        bytes_reverse(byte, 2);
    else
        *byte ^= (uint8_t)(command->secret_is_digits ? (takes_low_digit ? 0x01 : 0x10) : 1 << bit);
}

struct apdu sc_seal(const struct sc_command *command, const uint8_t challenge[DES_BLOCK],
                    unsigned bit)
{
    struct apdu apdu = command->apdu;
    struct des_key key = command->key;
    size_t secret_at = command->secret_at;
    if (command->seal == SC_BY_FORM_UNDER_SESSION_KEY)
        key = des_session_key(&key, challenge);
    if (command->seal == SC_CRYPTOGRAM) {
        memcpy(apdu.data, challenge, DES_BLOCK);
        des_encipher(&key, apdu.data, apdu.lc = DES_BLOCK);
    }
    if (command->form & SC_ENCIPHERED)
        apdu.lc = des_seal(&key, apdu.data, apdu.lc, apdu.data);
    if (command->form & SC_WITH_MAC)
        resize(&apdu, apdu.lc + DES_MAC);
    if (command->has_forced_lc)
        resize(&apdu, command->forced_lc);
    if ((command->form & SC_WITH_MAC) && apdu.lc >= DES_MAC) {
        put_mac(&apdu, &key, challenge);
        secret_at = apdu.lc - DES_MAC;
    }
    if (command->wrong_byte)
        spoil(command, &apdu.data[secret_at + command->wrong_byte - 1], bit);
    return apdu;
}
