#include "sam_keys.h"

#include "sam_session.h"
#include "secure_messaging.h"
#include "sm4_keys.h"
#include "software_keys.h"

#include <stdlib.h>
#include <string.h>

enum {
    CLA_PROPRIETARY = 0x80,
    INS_DELIVER_SESSION_KEY = 0xDE,
    INS_CIPHER_DATA = 0xFA,
    CIPHER_ENCIPHER = 0x00,
    CIPHER_MAC = 0x05,
    TYPE_OTHER = 7,
    TYPE_STK = 8,
    VERSIONS = 8,
    /* What one CIPHER DATA has room for after its initial vector. */
    MOST_MAC_INPUT = (APDU_MAX_DATA / SM4_BLOCK - 1) * SM4_BLOCK,
};

struct sam_keys {
    struct keyring keyring;
    struct sam_session *session;
    bool holds[MOST_KEYS][VERSIONS];
};

static const struct key_factors probe_factors = {.card = {0}};
static const uint8_t probe_challenge[CHALLENGE_LENGTH];

static struct apdu delivery_of(const struct keyring *keyring, const struct key_use *use)
{
    const struct key_spec *spec = &keyring->catalog.keys[use->key];
    const struct key_factors *factors = use->factors;
    struct apdu command = {CLA_PROPRIETARY, INS_DELIVER_SESSION_KEY,
                           .lc = (size_t)spec->levels * FACTOR_LENGTH + CHALLENGE_LENGTH};
    command.p1 = (uint8_t)(spec->levels * 32 + (spec->secures_messages ? TYPE_STK : TYPE_OTHER));
    command.p2 = (uint8_t)(spec->sam_index + (spec->secures_messages ? 0 : use->version * 32));
    memcpy(command.data, factors->card, FACTOR_LENGTH);
    memcpy(command.data + FACTOR_LENGTH, factors->province, FACTOR_LENGTH);
    memcpy(command.data + command.lc - CHALLENGE_LENGTH, use->challenge, CHALLENGE_LENGTH);
    return command;
}

static bool cipher(struct sam_keys *sam, const struct key_use *use, const struct apdu *command,
                   uint8_t *out, size_t length, struct problem *problem)
{
    struct sam_job job = {delivery_of(&sam->keyring, use), command, .result_length = length};
    job.result = out;
    return sam_session_run(sam->session, &job, problem) == SAM_DONE ||
           problem_prefix(problem, _("%s: "), sam->keyring.catalog.keys[use->key].name);
}

static bool sam_encipher(struct keyring *keyring, const struct key_use *use, uint8_t *blocks,
                         size_t length, struct problem *problem)
{
    struct apdu command = {CLA_PROPRIETARY, INS_CIPHER_DATA, CIPHER_ENCIPHER, .lc = length,
                           .le = APDU_MAX_LE};
    memcpy(command.data, blocks, length);
    return cipher((struct sam_keys *)keyring, use, &command, blocks, length, problem);
}

static void chain_in(uint8_t *block, const uint8_t *other)
{
    for (size_t i = 0; i < SM4_BLOCK; i++)
        block[i] ^= other[i];
}

/*
 * Blocks that do not fit one command are chained through CIPHER DATA's enciphering, and so are all
 * under a key that is no STK, which a SAM need not make a MAC with.
 */
static bool sam_mac(struct keyring *keyring, const struct key_use *use, const uint8_t *blocks,
                    size_t length, uint8_t *mac, struct problem *problem)
{
    size_t last_part =
        keyring->catalog.keys[use->key].secures_messages ? size_min(length, MOST_MAC_INPUT) : 0;
    uint8_t chain[SM4_BLOCK] = {0};
    for (; length > last_part; blocks += SM4_BLOCK, length -= SM4_BLOCK) {
        chain_in(chain, blocks);
        if (!sam_encipher(keyring, use, chain, sizeof chain, problem))
            return false;
    }
    memcpy(mac, chain, MAC_LENGTH);
    if (length == 0)
        return true;
    struct apdu command = {CLA_PROPRIETARY, INS_CIPHER_DATA, CIPHER_MAC, .lc = SM4_BLOCK + length,
                           .le = APDU_MAX_LE};
    memcpy(command.data + SM4_BLOCK, blocks, length);
    chain_in(command.data + SM4_BLOCK, chain);
    return cipher((struct sam_keys *)keyring, use, &command, mac, MAC_LENGTH, problem);
}

static bool sam_has(struct keyring *keyring, size_t key, uint8_t version)
{
    return version < VERSIONS && ((struct sam_keys *)keyring)->holds[key][version];
}

static void sam_close(struct keyring *keyring)
{
    struct sam_keys *sam = (struct sam_keys *)keyring;
    sam_session_close(sam->session);
    free(sam);
}

/* A SAM has no list of its keys, so each is asked for. */
static bool find_keys(struct sam_keys *sam, const struct sam_settings *settings,
                      struct problem *problem)
{
    static const uint8_t first = FIRST_KEY_VERSION;
    bool has_any = false;
    for (size_t key = 0; key < sam->keyring.catalog.count; key++) {
        bool listed = sam->keyring.catalog.keys[key].has_versions && settings->version_count > 0;
        for (size_t i = 0; i < (listed ? settings->version_count : 1); i++) {
            uint8_t version = listed ? settings->versions[i] : first;
            struct key_use use = {key, version, &probe_factors, probe_challenge};
            struct sam_job job = {.delivery = delivery_of(&sam->keyring, &use)};
            enum sam_outcome outcome = sam_session_run(sam->session, &job, problem);
            if (outcome == SAM_FAILED)
                return false;
            sam->holds[key][version] = outcome == SAM_DONE;
            has_any |= outcome == SAM_DONE;
        }
    }
    return has_any ||
           problem_prefix(
               problem, _("the SAM gives none of the keys; check that it is a health card SAM: "));
}

/* Sets `matches` if the SAM's result with this key is that of the public test key under SM4. */
static bool compare_key(struct sam_keys *sam, struct keyring *test_keys, const struct key_use *use,
                        bool *matches, struct problem *problem)
{
    struct apdu command = {CLA_PROPRIETARY, INS_CIPHER_DATA, CIPHER_ENCIPHER, .lc = SM4_BLOCK,
                           .le = APDU_MAX_LE};
    uint8_t public[SM4_BLOCK] = {0};
    uint8_t own[SM4_BLOCK];
    if (!keyring_has(&sam->keyring, use->key, use->version) ||
        !test_keys->operations->encipher(test_keys, use, public, sizeof public, problem))
        return true;
    struct sam_job job = {delivery_of(&sam->keyring, use), &command, own, sizeof own};
    enum sam_outcome outcome = sam_session_run(sam->session, &job, problem);
    *matches |= outcome == SAM_DONE && memcmp(own, public, sizeof own) == 0;
    return outcome != SAM_FAILED;
}

static bool has_reference_atr(const struct sam_keys *sam)
{
    static const char mark[] = "TEST SAM";
    struct atr_facts facts;
    return atr_parse(sam_session_atr(sam->session), &facts) &&
           facts.historical_length == strlen(mark) &&
           memcmp(facts.historical, mark, strlen(mark)) == 0;
}

/* SM1 is unpublished, so a SAM can be shown not to use it, but never to use it. */
static bool find_cipher(struct sam_keys *sam, struct problem *problem)
{
    struct keyring *test_keys = software_keys_new(&sm4_keying, &sam->keyring.catalog);
    bool is_reference = has_reference_atr(sam);
    bool answers = true;
    software_keys_set_test_keys(test_keys);
    for (size_t key = 0; key < sam->keyring.catalog.count; key++)
        for (uint8_t version = 0; version < VERSIONS && answers && !is_reference; version++)
            answers = compare_key(sam, test_keys,
                                  &(struct key_use){key, version, &probe_factors, probe_challenge},
                                  &is_reference, problem);
    keyring_close(test_keys);
    sam->keyring.certifies = !is_reference;
    sam->keyring.cipher = is_reference ? _("SM4 in the reference SAM, in the place of SM1")
                                       : _("the SAM's own, taken to be SM1");
    return answers;
}

struct keyring *sam_keys_open(const struct key_catalog *catalog, struct card_link *link,
                              const struct sam_settings *settings, struct problem *problem)
{
    static const struct key_operations operations = {sam_has, sam_encipher, sam_mac,
                                                     .close = sam_close};
    struct sam_keys *sam = memory_new(sizeof *sam);
    sam->keyring = (struct keyring){&operations, .catalog = *catalog};
    sam->session = sam_session_new(link, settings->pin);
    if (find_keys(sam, settings, problem) && find_cipher(sam, problem))
        return &sam->keyring;
    sam_close(&sam->keyring);
    return NULL;
}
