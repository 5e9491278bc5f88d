#include "sam_keys.h"

#include "channel.h"

#include <stdlib.h>
#include <string.h>

enum {
    CLA_PROPRIETARY = 0x80,
    INS_VERIFY = 0x20,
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
    struct channel *channel;
    struct apdu verify;
    bool holds[MOST_KEYS][VERSIONS];
    struct problem gone; /* why it is not asked again, or empty */
};

static bool exchange(struct sam_keys *sam, const char *name, const struct apdu *command,
                     struct response *response, struct problem *problem)
{
    if (channel_exchange(sam->channel, command, response) != LINK_OK)
        return problem_set(problem, "the SAM is lost at %s: %s", name, sam->channel->problem.text);
    return response->sw == SW_OK ||
           problem_set(problem, "the SAM answered %s to %s", sw_describe(response->sw).text, name);
}

static bool log_in(struct sam_keys *sam, struct problem *problem)
{
    static const struct apdu select = {CLA_PLAIN, INS_SELECT, .lc = 2, .le = APDU_MAX_LE,
                                       .data = {0xDF, 0x01}};
    struct response response;
    if (!channel_power_cycle(sam->channel))
        return problem_set(problem, "the SAM cannot be reset: %s", sam->channel->problem.text);
    if (exchange(sam, "the PIN", &sam->verify, &response, problem))
        return exchange(sam, "SELECT of DF01", &select, &response, problem);
    string_append(problem->text, sizeof problem->text,
                  "; check the PIN before you try again, as a SAM locks after few wrong ones");
    return false;
}

static bool deliver_session_key(struct sam_keys *sam, const struct key_use *use,
                                struct problem *problem)
{
    const struct key_spec *spec = &sam->keyring.catalog.keys[use->key];
    struct apdu command = {CLA_PROPRIETARY, INS_DELIVER_SESSION_KEY,
                           .lc = (size_t)spec->levels * FACTOR_LENGTH + CHALLENGE_LENGTH};
    struct response response;
    command.p1 = (uint8_t)(spec->levels * 32 + (spec->secures_messages ? TYPE_STK : TYPE_OTHER));
    command.p2 = (uint8_t)(spec->sam_index + (spec->secures_messages ? 0 : use->version * 32));
    memcpy(command.data, use->factors->card, FACTOR_LENGTH);
    memcpy(command.data + FACTOR_LENGTH, use->factors->province, FACTOR_LENGTH);
    memcpy(command.data + command.lc - CHALLENGE_LENGTH, use->challenge, CHALLENGE_LENGTH);
    return exchange(sam, "DELIVERY SESSION KEY", &command, &response, problem);
}

/* A session key serves one CIPHER DATA, so each gets its own. A SAM that was lost gets one new
 * login. */
static bool cipher(struct sam_keys *sam, const struct key_use *use, const struct apdu *command,
                   uint8_t *out, size_t length, struct problem *problem)
{
    struct response response;
    if (sam->gone.text[0] || (sam->channel->broken && !log_in(sam, &sam->gone)))
        return problem_set(problem, "%s", sam->gone.text);
    if (!deliver_session_key(sam, use, problem) ||
        !exchange(sam, "CIPHER DATA", command, &response, problem))
        return problem_prefix(problem, "%s: ", sam->keyring.catalog.keys[use->key].name);
    if (response.length < length)
        return problem_set(problem, "the SAM gave %zu bytes to CIPHER DATA, and not %zu",
                           response.length, length);
    memcpy(out, response.data, length);
    return true;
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
                    size_t length, uint8_t mac[MAC_LENGTH], struct problem *problem)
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
    link_close(sam->channel->link);
    trace_free(sam->channel->trace);
    free(sam->channel);
    bytes_wipe(sam, sizeof *sam);
    free(sam);
}

/* A SAM has no list of its keys, so each is asked for. */
static bool find_keys(struct sam_keys *sam, const struct sam_settings *settings,
                      struct problem *problem)
{
    static const struct key_factors factors = {.card = {0}};
    static const uint8_t first = FIRST_KEY_VERSION;
    bool has_any = false;
    for (size_t key = 0; key < sam->keyring.catalog.count; key++) {
        bool listed = sam->keyring.catalog.keys[key].has_versions && settings->version_count > 0;
        for (size_t i = 0; i < (listed ? settings->version_count : 1); i++) {
            uint8_t version = listed ? settings->versions[i] : first;
            sam->holds[key][version] = deliver_session_key(
                sam, &(struct key_use){key, version, &factors, factors.card}, problem);
            has_any |= sam->holds[key][version];
            if (sam->channel->broken)
                return false;
        }
    }
    return has_any ||
           problem_prefix(problem,
                          "the SAM gives none of the keys; check that it is a health card SAM: ");
}

static void pack_pin(const char *pin, struct apdu *verify)
{
    *verify = (struct apdu){CLA_PLAIN, INS_VERIFY, .lc = (strlen(pin) + 1) / 2};
    for (size_t i = 0; i < verify->lc; i++)
        verify->data[i] =
            (uint8_t)((pin[2 * i] & 0x0F) << 4 | (pin[2 * i + 1] ? pin[2 * i + 1] & 0x0F : 0x0F));
}

struct keyring *sam_keys_open(const struct key_catalog *catalog, struct card_link *link,
                              const struct sam_settings *settings, struct problem *problem)
{
    static const struct key_operations operations = {sam_has, sam_encipher, sam_mac, sam_close};
    struct sam_keys *sam = memory_new(sizeof *sam);
    sam->keyring =
        (struct keyring){&operations, *catalog, "SM1 in a real one, and SM4 in the reference SAM"};
    sam->channel = channel_new(link, trace_new());
    pack_pin(settings->pin, &sam->verify);
    if (log_in(sam, problem) && find_keys(sam, settings, problem))
        return &sam->keyring;
    sam_close(&sam->keyring);
    return NULL;
}
