#include "sealing.h"

#include "exchange.h"
#include "findings.h"
#include "state.h"

#include <string.h>

static bool prepare_key(struct terminal *t, enum key key, uint8_t version, const uint8_t *random,
                        struct key_use *use)
{
    unsigned levels = t->keys->catalog.keys[key].levels;
    *use = (struct key_use){key, version, &t->survey.factors, random};
    if (!(t->permit.keys & KEY(key)))
        trial_error(
            t->trial,
            _("the case uses %s, which its record does not list; this is a defect of rhctest"),
            key_name(key));
    else if (levels >= 1 && !t->survey.has_card_factor)
        trial_error(t->trial,
                    _("the ATR has no 8 historical bytes to diversify %s by (that of a type B card "
                      "has none); set card_factor under [card] in the profile"),
                    key_name(key));
    else if (levels >= 2 && !t->survey.has_province_factor)
        trial_error(t->trial,
                    _("the city code in DDF1/EF05 cannot be read, so %s cannot be diversified"),
                    key_name(key));
    return !stopped(t);
}

static bool computed(struct terminal *t, bool worked, const struct problem *problem)
{
    t->bench_troubles += !worked;
    if (!worked)
        trial_error(t->trial, "%s", problem->text);
    return worked;
}

bool compute_cryptogram(struct terminal *t, enum key key, uint8_t version, const uint8_t *random,
                        const uint8_t *original, uint8_t cryptogram[CRYPTOGRAM_LENGTH])
{
    struct key_use use;
    struct problem problem;
    return prepare_key(t, key, version, random, &use) &&
           computed(t, keyring_cryptogram(t->keys, &use, original, cryptogram, &problem), &problem);
}

bool keys_agree(struct terminal *t, enum key a, uint8_t version_a, enum key b, uint8_t version_b)
{
    static const uint8_t probe[CHALLENGE_LENGTH] = "rhctest";
    uint8_t results[2][CRYPTOGRAM_LENGTH];
    return compute_cryptogram(t, a, version_a, probe, probe, results[0]) &&
           compute_cryptogram(t, b, version_b, probe, probe, results[1]) &&
           memcmp(results[0], results[1], CRYPTOGRAM_LENGTH) == 0;
}

static void fetch_challenge(struct terminal *t, enum challenge_use use)
{
    struct command command = get_challenge();
    struct response response = send_unprotected(t, command);
    if (use != CHALLENGE_IF_GIVEN && (response.sw != SW_OK || response.length != CHALLENGE_LENGTH))
        reject_answer(t, &command, _("8 bytes and 9000"), &response);
}

static void spoil(struct terminal *t, uint8_t *field, const struct command *command)
{
    if (!command->wrong_byte)
        return;
    uint8_t *byte = field + command->wrong_byte - 1;
    unsigned bit = prng_next(&t->prng) % 8;
    if (command->swaps_bytes && byte[0] != byte[1])
        bytes_reverse(byte, 2);
    else
        *byte ^= (uint8_t)(1U << bit);
}

static void add_cryptogram(struct terminal *t, const struct command *command, struct apdu *apdu)
{
    uint8_t *original = apdu->data + CRYPTOGRAM_LENGTH;
    prng_fill(&t->prng, original, CRYPTOGRAM_LENGTH);
    compute_cryptogram(t, command->key, command->version, t->model.last_challenge, original,
                       apdu->data);
    spoil(t, apdu->data, command);
}

static void add_mac(struct terminal *t, const struct command *command, struct apdu *apdu)
{
    struct key_use use;
    struct problem problem;
    if (current_df(t) == NO_DF) {
        trial_error(t->trial, _("the current DF is unknown, and with it the key for the MAC"));
        return;
    }
    if (!prepare_key(t, dfs[current_df(t)].mac_key, FIRST_KEY_VERSION, t->model.last_challenge,
                     &use))
        return;
    if (command->protection == ENCIPHERED_WITH_MAC &&
        !computed(t, keyring_encipher(t->keys, &use, apdu, &problem), &problem))
        return;
    if (command->key != NO_KEY &&
        !prepare_key(t, command->key, FIRST_KEY_VERSION, t->model.last_challenge, &use))
        return;
    if (command->has_other_lc && command->other_lc >= MAC_LENGTH)
        apdu->lc = command->other_lc - MAC_LENGTH;
    if (computed(t, keyring_add_mac(t->keys, &use, apdu, &problem), &problem))
        spoil(t, apdu->data + apdu->lc - MAC_LENGTH, command);
}

bool seal_command(struct terminal *t, const struct command *command, struct apdu *sealed)
{
    *sealed = command->apdu;
    if (command->protection != UNPROTECTED && command->challenge != OLD_CHALLENGE)
        fetch_challenge(t, command->challenge);
    if (command->protection == WITH_CRYPTOGRAM)
        add_cryptogram(t, command, sealed);
    else if (command->protection != UNPROTECTED)
        add_mac(t, command, sealed);
    if (command->challenge == EARLIER_CHALLENGE)
        fetch_challenge(t, command->challenge);
    if (command->has_other_lc)
        sealed->lc = command->other_lc;
    return !stopped(t);
}
