/* Randoms, and what is computed wrongly with a right key. */
#include "tools.h"

#include <string.h>

static void restart_generator(struct cos_moment *m)
{
    prng_seed(&m->card->generator, 0, "stuck");
}

static void restart_every_eighth(struct cos_moment *m)
{
    if (m->memo++ % 8 == 0)
        restart_generator(m);
}

static void keep_four_bytes(struct cos_moment *m)
{
    memset(m->card->session.challenge.block + 4, 0, 4);
}

static void flip_le(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds ^= m->apdu->le == m->value;
}

static void decipher_instead(struct cos_moment *m)
{
    struct cos_bytes answer = cos_data_of(m->apdu);
    struct des_key key = cos_key_value(cos_key_used(m));
    des_decipher(&key, answer.at, DES_BLOCK);
    cos_put_answer(m, &answer);
}

static void repeat_left_half(struct cos_moment *m)
{
    uint8_t *value = m->card->session.generated.value;
    memcpy(value + DES_KEY, value, DES_KEY);
}

static void give_subkey_for_session_key(struct cos_moment *m)
{
    m->apdu->p1 = 0;
    m->apdu->lc = DES_BLOCK;
    cos_redo(m);
}

static void keep_generated_key(struct cos_moment *m)
{
    if (m->before.generated.length > 0)
        m->card->session.generated = m->before.generated;
}

static void refuse_key_type(struct cos_moment *m)
{
    if ((cos_key_used(m) ? COS_SAM_KEY : COS_EXTERNAL_KEY) == m->value)
        cos_undo(m, COS_SW_NO_KEY);
}

static void ignore_start_value(struct cos_moment *m)
{
    if (m->apdu->p1 == 3)
        memset(m->apdu->data, 0, DES_BLOCK);
}

static void let_use_by(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds |= m->apdu->p1 == m->value && m->apdu->lc > 0;
}

/* The value is P1, and then the data's length modulo 8. */
static void spoil_answer(struct cos_moment *m)
{
    struct cos_bytes answer = cos_get_answer(m);
    if (answer.length == 0 || m->value != ((unsigned)m->apdu->p1 << 4 | m->apdu->lc % DES_BLOCK))
        return;
    answer.at[answer.length - 1] ^= 0x01;
    cos_put_answer(m, &answer);
}

static void pad_whole_block(struct cos_moment *m)
{
    struct cos_bytes answer = cos_get_answer(m);
    if (m->apdu->p1 != 0 || m->apdu->lc % DES_BLOCK != DES_BLOCK - 1)
        return;
    cos_append(&answer, m->apdu->data, DES_BLOCK);
    cos_put_answer(m, &answer);
}

/* The value is the length of what the MAC covers, modulo 8. */
static void miscompute_mac(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= (m->apdu->lc + 1) % DES_BLOCK != m->value;
}

static void lose_last_block(struct cos_moment *m, struct cos_ruling *ruling)
{
    ruling->holds &= ruling->most <= m->value;
}

static void change_card_number(struct cos_moment *m)
{
    if (m->apdu->p2 == 0x01)
        m->response->data[0] = (uint8_t)m->memo;
}

static void count_resets(struct cos_moment *m)
{
    m->memo++;
}

static void freeze_free_space(struct cos_moment *m)
{
    if (m->apdu->p2 == 0x02)
        be16_put(m->response->data, COS_FILES_END - COS_FILES_START);
}

static const struct cos_fault faults[] = {
    {"challenge-constant", N_("Every challenge is the same"), "sc-6.9", COS_GET_CHALLENGE,
     .before = restart_generator, .on_blank_card = true},
    {"challenge-period-eight", N_("Challenges repeat after eight"), "sc-6.9", COS_GET_CHALLENGE,
     .before = restart_every_eighth},
    {"challenge-restarts-at-reset", N_("After each reset the same challenges come"), "sc-6.9",
     .reset = restart_generator, .in_whole_run = true},
    {"challenge-outlasts-reset", N_("A challenge outlasts a reset"), "sc-6.9",
     .reset = cos_keeps_challenge},
    {"challenge-cut-to-four", N_("The card keeps only four bytes of a challenge of eight"),
     "sc-6.8", COS_GET_CHALLENGE, SUCCESS, .after = keep_four_bytes},
    {"challenge-refuses-16", N_("GET CHALLENGE refuses Le 10"), "sc-6.9", COS_GET_CHALLENGE,
     CHECK_LE, .value = 16, .overrule = flip_le},
    {"challenge-takes-12", N_("GET CHALLENGE takes Le 0C"), "sc-6.9", COS_GET_CHALLENGE, CHECK_LE,
     .value = 12, .overrule = flip_le},
    {"load-random-constant", N_("Every load has the same random"), "sc-7.5",
     COS_INITIALIZE_FOR_LOAD, .before = restart_generator},
    {"purchase-random-constant", N_("Every purchase has the same random"), "sc-7.5",
     COS_INITIALIZE_FOR_PURCHASE, .before = restart_generator},
    {"internal-authentication-deciphers", N_("INTERNAL AUTHENTICATION deciphers its data"),
     "sc-6.11", COS_INTERNAL_AUTHENTICATION, SUCCESS, .after = decipher_instead},
    {"subkey-halves-equal", N_("A subkey's right half is not made from the inverted data"),
     "sc-6.3", COS_GENERATE_KEY, SUCCESS, .after = repeat_left_half, .in_whole_run = true},
    {"session-key-is-subkey", N_("GENERATE KEY gives the subkey for a session key"), "sc-6.3",
     COS_GENERATE_KEY, SUCCESS, .after = give_subkey_for_session_key},
    {"generated-key-not-replaced", N_("A second GENERATE KEY leaves the first key"), "sc-6.3",
     COS_GENERATE_KEY, SUCCESS, .after = keep_generated_key},
    {"generated-key-outlasts-reset", N_("The key of GENERATE KEY outlasts a reset"), "sc-6.3",
     .reset = keep_generated_key},
    {"generate-refuses-type-40", N_("GENERATE KEY refuses a key of type 40"), "sc-6.3",
     COS_GENERATE_KEY, SUCCESS, refuse_key_type, .value = COS_SAM_KEY},
    {"generate-refuses-type-08", N_("GENERATE KEY refuses a key of type 08"), "sc-6.3",
     COS_GENERATE_KEY, SUCCESS, refuse_key_type, .value = COS_EXTERNAL_KEY},
    {"crypt-ignores-start-value", N_("CRYPT starts each MAC from eight 00"), "sc-6.4", COS_CRYPT,
     .before = ignore_start_value},
    {"crypt-enciphers-over-48", N_("CRYPT enciphers more than 48 bytes"), "sc-6.4", COS_CRYPT,
     CHECK_LC, .value = 0, .overrule = let_use_by},
    {"crypt-deciphers-over-48", N_("CRYPT deciphers more than 48 bytes"), "sc-6.4", COS_CRYPT,
     CHECK_LC, .value = 1, .overrule = let_use_by},
    {"crypt-takes-start-value-alone", N_("CRYPT makes a MAC of a start value alone"), "sc-6.4",
     COS_CRYPT, CHECK_LC, .value = 3, .overrule = let_use_by},
    {"crypt-pads-whole-block", N_("CRYPT pads data that fills its last block"), "sc-7.4", COS_CRYPT,
     SUCCESS, .after = pad_whole_block},
    {"crypt-enciphers-eight-wrongly", N_("CRYPT enciphers a multiple of eight bytes wrongly"),
     "sc-7.4", COS_CRYPT, SUCCESS, spoil_answer, .value = 0x00},
    {"crypt-deciphers-wrongly", N_("CRYPT deciphers the last byte wrongly"), "sc-6.4", COS_CRYPT,
     SUCCESS, spoil_answer, .value = 0x10},
    {"crypt-mac-of-whole-blocks", N_("CRYPT's MAC of whole blocks is wrong"), "sc-6.4", COS_CRYPT,
     SUCCESS, spoil_answer, .value = 0x20},
    {"crypt-started-mac-of-whole-blocks",
     N_("CRYPT's MAC of whole blocks from a start value is wrong"), "sc-6.4", COS_CRYPT, SUCCESS,
     spoil_answer, .value = 0x30},
    {"enciphered-write-of-two-blocks", N_("UPDATE BINARY refuses more than two enciphered blocks"),
     "sc-7.4", COS_UPDATE_BINARY, CHECK_LENGTH_BYTE, .value = 2 * DES_BLOCK,
     .overrule = lose_last_block},
    {"card-number-changes", N_("The card number changes at each reset"), "sc-6.26",
     COS_GET_CARDDATA, SUCCESS, change_card_number, .reset = count_resets, .in_whole_run = true},
    {"free-space-constant", N_("The free space that the card tells never falls"), "sc-6.26",
     COS_GET_CARDDATA, SUCCESS, .after = freeze_free_space},
};

void cos_add_cipher_faults(cos_fault_sink *add)
{
    cos_add_faults(add, faults, COUNT_OF(faults));
    for (unsigned rest = 0; rest < DES_BLOCK; rest++)
        add((struct cos_fault){
            string_slug("mac-wrong-for-rest-%u", rest),
            string_format(_("UPDATE BINARY refuses a right MAC over a length of %u modulo 8"),
                          rest),
            "sc-7.3", COS_UPDATE_BINARY, CHECK_MAC, .value = rest, .overrule = miscompute_mac});
}
