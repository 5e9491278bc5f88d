/* The commands that compute with a key: 6.3, 6.4, 6.8 and 6.11. */
#include "guards.h"
#include "rules.h"

#include <string.h>

void sc_rule_generate_key(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    struct sc_session *session = &turn->world->session;
    bool has_sam_key = sc_key_here(turn->world, SC_SAM_KEY, apdu->p2 & 0x7F);
    if (!sc_refuse_if(turn, apdu->p1 > 1, SW_WRONG_P1P2))
        sc_refuse_if(turn, apdu->lc != (apdu->p1 + (size_t)1) * DES_BLOCK, SW_WRONG_LENGTH);
    const struct sc_key *key =
        sc_use_key(turn, has_sam_key ? SC_SAM_KEY : SC_EXTERNAL_KEY, apdu->p2);
    sc_unjudged_if(turn, key && key->value.length != TRIPLE_DES_KEY);
    if (sc_is_over(turn))
        return;
    session->generated_key = des_diversify(&key->value, apdu->data);
    if (apdu->p1 == 1)
        session->generated_key = des_session_key(&session->generated_key, apdu->data + DES_BLOCK);
    session->fleeting.key_was_just_generated = true;
}

enum crypt_use { ENCIPHER, DECIPHER, MAC, MAC_FROM_START };
enum { MOST_TO_CIPHER = 48 };

static bool has_id_of_other_type(const struct sc_world *world, uint8_t id)
{
    for (size_t i = 0; i < world->key_count; i++)
        if (world->keys[i].directory == world->session.directory && world->keys[i].id == id)
            return true;
    return false;
}

static const struct des_key *crypt_key(struct sc_turn *turn)
{
    const struct des_key *generated = &turn->world->session.generated_key;
    uint8_t id = turn->apdu->p2;
    if (id == 0) {
        sc_forbid_if(turn,
                     generated->length == 0 || (!turn->before.key_was_just_generated &&
                                                sc_takes(turn, SC_GENERATED_KEY_SERVES_ONCE)));
        return generated;
    }
    const struct sc_key *key = sc_use_key(turn, SC_CRYPT_KEY, id);
    if (!key && has_id_of_other_type(turn->world, id))
        sc_allow(turn, SW_WRONG_STRUCTURE);
    return key ? &key->value : NULL;
}

static void check_crypt_length(struct sc_turn *turn)
{
    size_t lc = turn->apdu->lc;
    enum crypt_use use = turn->apdu->p1;
    sc_refuse_if(turn, lc <= (use == MAC_FROM_START ? DES_BLOCK : 0), SW_WRONG_LENGTH);
    sc_refuse_if(turn, lc > MOST_TO_CIPHER && (use <= DECIPHER || sc_takes(turn, SC_EITHER)),
                 SW_WRONG_LENGTH);
    sc_forbid_if(turn, use == DECIPHER && lc % DES_BLOCK != 0);
}

static void give_deciphered(struct sc_turn *turn, const struct des_key *key)
{
    struct sc_payload data = sc_unwrap(turn, SC_ENCIPHERED, key);
    uint8_t blocks[MOST_TO_CIPHER];
    memcpy(blocks, turn->apdu->data, turn->apdu->lc);
    des_decipher(key, blocks, turn->apdu->lc);
    if (sc_takes(turn, SC_DECIPHERING_GIVES_BLOCKS))
        sc_give(turn, blocks, turn->apdu->lc);
    else
        sc_give(turn, data.data, data.length);
}

void sc_rule_crypt(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    uint8_t out[MOST_TO_CIPHER + DES_BLOCK];

    sc_refuse_if(turn, apdu->p1 > MAC_FROM_START, SW_WRONG_P1P2);
    check_crypt_length(turn);
    const struct des_key *key = crypt_key(turn);
    if (sc_is_over(turn))
        return;
    size_t start = apdu->p1 == MAC_FROM_START ? DES_BLOCK : 0;
    if (apdu->p1 == ENCIPHER) {
        sc_give(turn, out, des_seal(key, apdu->data, apdu->lc, out));
    } else if (apdu->p1 == DECIPHER) {
        give_deciphered(turn, key);
    } else {
        des_mac(key, start ? apdu->data : NULL, apdu->data + start, apdu->lc - start, out);
        sc_give(turn, out, DES_MAC);
    }
}

void sc_rule_external_authentication(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    uint8_t cryptogram[DES_BLOCK];
    sc_refuse_if(turn, apdu->p1 != 0, SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc != DES_BLOCK, SW_WRONG_LENGTH);
    bool has_challenge = sc_has_challenge(turn);
    sc_unjudged_if(turn, turn->before.challenge_length > DES_BLOCK);
    struct sc_key *key = sc_use_key(turn, SC_EXTERNAL_KEY, apdu->p2);
    if (!key)
        return;
    memcpy(cryptogram, turn->before.challenge, DES_BLOCK);
    des_encipher(&key->value, cryptogram, DES_BLOCK);
    /* With no challenge, or of another length, it is not wrong as well. */
    bool is_right =
        !has_challenge || apdu->lc != DES_BLOCK || memcmp(cryptogram, apdu->data, DES_BLOCK) == 0;
    if (sc_check_secret(turn, &key->tries, is_right))
        sc_enter_state_of(turn, key);
}

void sc_rule_internal_authentication(struct sc_turn *turn)
{
    const struct apdu *apdu = turn->apdu;
    uint8_t block[DES_BLOCK];
    sc_refuse_if(turn, apdu->p1 != 0, SW_WRONG_P1P2);
    sc_refuse_if(turn, apdu->lc != DES_BLOCK, SW_WRONG_LENGTH);
    if (sc_unjudged_if(turn, apdu->p2 == 0))
        return;
    const struct sc_key *key = sc_use_key(turn, SC_INTERNAL_KEY, apdu->p2);
    if (sc_is_over(turn))
        return;
    memcpy(block, apdu->data, DES_BLOCK);
    des_encipher(&key->value, block, DES_BLOCK);
    sc_give(turn, block, DES_BLOCK);
}
