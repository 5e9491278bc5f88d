/* Counters, challenges and key versions. */
#include "hooks.h"

#include <string.h>

enum { VERSION_AT = 16 };

static void set_most_tries(struct moment *m)
{
    m->card->most_tries = m->value;
}

static void set_most_mac_errors(struct moment *m)
{
    m->card->most_mac_errors = m->value;
}

static void forget_failed_try(struct moment *m)
{
    if (is(m, INS_EXTERNAL_AUTHENTICATION) && sw_counts_tries(m->response->sw))
        m->card->transaction.count = 0;
}

static void forget_right_try(struct moment *m)
{
    if (worked(m, INS_EXTERNAL_AUTHENTICATION))
        m->card->transaction.count = 0;
}

static void fill_try_counters(struct moment *m)
{
    memset(m->card->eeprom.bytes + AT_FAILED_TRIES, 0, CARD_KEYS);
}

static void forget_mac_error(struct moment *m)
{
    if (is(m, m->value) && m->response->sw == SW_MAC_WRONG)
        m->card->transaction.count = 0;
}

static void keep_mac_errors(struct moment *m)
{
    size_t counter = AT_MAC_ERRORS + m->before.directory;
    if (worked(m, INS_APPLICATION_UNBLOCK))
        card_write(m->card, counter, m->card->eeprom.bytes + counter, 1);
}

static void lock_for_good_instead(struct moment *m)
{
    enum directory directory = m->before.directory;
    if (is(m, m->value) && m->response->sw == SW_MAC_WRONG &&
        card_byte(m->card, AT_MAC_ERRORS + directory) + 1U == m->card->most_mac_errors)
        card_write_byte(m->card, AT_LOCKS + directory, LOCKED_FOR_GOOD);
}

static void use_version_one(struct moment *m)
{
    if (is(m, m->value))
        m->apdu->data[VERSION_AT] = 1;
}

static void swap_second_version(struct moment *m)
{
    struct card_key *key =
        &m->card->keys[card_key_for(m->card, DIR_DF02, UPDATES_3) - m->card->keys];
    memcpy(key->values[1], key->values[0], SM4_KEY);
}

static void spoil_cryptogram(struct moment *m)
{
    if (worked(m, INS_INTERNAL_AUTHENTICATION))
        m->response->data[CRYPTOGRAM_LENGTH - 1] ^= 0x01;
}

static void spoil_card_block_key(struct moment *m)
{
    m->card->keys[card_key_for(m->card, DIR_MF, LOCKS) - m->card->keys].values[0][0] ^= 0x01;
}

static void keep_challenge(struct moment *m)
{
    if (is(m, INS_EXTERNAL_AUTHENTICATION) && (m->response->sw == SW_OK) == m->value)
        m->card->session.has_challenge = m->before.has_challenge;
}

static void keep_challenge_over_reset(struct moment *m)
{
    m->card->session.has_challenge = m->before.has_challenge;
    memcpy(m->card->session.challenge, m->before.challenge, CHALLENGE_LENGTH);
}

static void keep_challenge_after_write(struct moment *m)
{
    if (worked(m, INS_UPDATE_RECORD))
        m->card->session.has_challenge = true;
}

static void restart_generator(struct moment *m)
{
    prng_seed(&m->card->generator, 0, VERBATIM("always the same"));
}

static void shorten_challenge(struct moment *m)
{
    if (worked(m, INS_GET_CHALLENGE))
        m->response->length = CHALLENGE_LENGTH / 2;
}

#define MAC_LOCK_CASES "5.4.3.10-8 5.4.3.11-13 5.4.3.12-9 5.4.3.13-9"

static const struct fault faults[] = {
    {"tries-one-too-few", N_("A key locks after 14 wrong cryptograms"), "5.4.3.4-6",
     .issue = set_most_tries, .value = 14},
    {"tries-one-too-many", N_("A key locks after 17 wrong cryptograms"), "5.4.3.4-6",
     .issue = set_most_tries, .value = 17},
    {"tries-only-three", N_("A key locks after 3 wrong cryptograms"), "5.4.3.4-6",
     .issue = set_most_tries, .value = 3},
    {"tries-not-counted", N_("A wrong cryptogram costs no try"), "5.4.3.4-5 5.4.3.4-6",
     .after = forget_failed_try},
    {"tries-not-refilled", N_("A right cryptogram does not fill the try counter"), "5.4.3.4-5",
     .after = forget_right_try},
    {"tries-refilled-at-reset", N_("A reset fills the try counters"), "5.4.3.4-6",
     .reset = fill_try_counters},

    {"mac-lock-one-too-soon", N_("The fourth wrong MAC locks"), MAC_LOCK_CASES,
     .issue = set_most_mac_errors, .value = 4},
    {"mac-lock-one-too-late", N_("The sixth wrong MAC locks"), MAC_LOCK_CASES,
     .issue = set_most_mac_errors, .value = 6},
    {"mac-errors-outlast-unblock", N_("An unblock keeps the count of wrong MACs"), MAC_LOCK_CASES,
     .after = keep_mac_errors},
    {"update-binary-mac-not-counted", N_("UPDATE BINARY counts no wrong MAC"), "5.4.3.10-8",
     forget_mac_error, .value = INS_UPDATE_BINARY},
    {"update-record-mac-not-counted", N_("UPDATE RECORD counts no wrong MAC"), "5.4.3.11-13",
     forget_mac_error, .value = INS_UPDATE_RECORD},
    {"write-record-mac-not-counted", N_("WRITE RECORD counts no wrong MAC"), "5.4.3.12-9",
     forget_mac_error, .value = INS_WRITE_RECORD},
    {"erase-record-mac-not-counted", N_("ERASE RECORD counts no wrong MAC"), "5.4.3.13-9",
     forget_mac_error, .value = INS_ERASE_RECORD},
    {"mac-lock-is-permanent", N_("Five wrong MACs to WRITE RECORD lock for good"), "5.4.3.12-9",
     lock_for_good_instead, .value = INS_WRITE_RECORD},

    {"external-version-ignored", N_("EXTERNAL AUTHENTICATION always uses version 01"), "5.4.3.4-7",
     .before = use_version_one, .value = INS_EXTERNAL_AUTHENTICATION},
    {"internal-version-ignored", N_("INTERNAL AUTHENTICATION always uses version 01"), "5.4.3.6-3",
     .before = use_version_one, .value = INS_INTERNAL_AUTHENTICATION},
    {"one-key-version-wrong", N_("Version 02 of UK3_DF02 is a copy of version 01"), "5.4.3.4-7",
     .issue = swap_second_version},
    {"one-key-wrong", N_("The card holds a wrong BK_MF"), "5.4.3.4-1",
     .issue = spoil_card_block_key, .wide = true},
    {"internal-cryptogram-wrong",
     N_("INTERNAL AUTHENTICATION gives one wrong bit; a run needs --trust-card"),
     "5.4.3.6-1 5.4.4.1-1", .after = spoil_cryptogram},

    {"challenge-outlasts-success", N_("A challenge serves again after a right authentication"),
     "5.4.3.4-2 5.4.3.1-2", keep_challenge, .value = true},
    {"challenge-outlasts-failure", N_("A challenge serves again after a failed authentication"),
     "5.4.3.4-2", keep_challenge, .value = false},
    {"challenge-outlasts-reset", N_("A challenge serves after a reset"), "5.4.3.4-2",
     .reset = keep_challenge_over_reset},
    {"challenge-outlasts-write", N_("UPDATE RECORD can be replayed"), "extra-challenge-serves-once",
     .after = keep_challenge_after_write},
    {"challenges-restart-at-reset", N_("Each reset starts the same challenges again"),
     "extra-challenge-after-reset", .reset = restart_generator},
    {"challenge-constant", N_("Each challenge is the same"), "5.4.3.5-1",
     .before = restart_generator},
    {"challenge-short", N_("GET CHALLENGE gives 4 bytes"), "5.4.3.5-1", .after = shorten_challenge,
     .wide = true},
};

FAULT_TABLE(counter_faults, faults);
