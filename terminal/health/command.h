/*
 * The 13 commands of part 4 as values. A builder gives a command that is right in every way, and a
 * `with_` function makes one thing wrong. Challenge, enciphering and MAC are added as it is sent,
 * so they fit whatever a case has changed.
 */
#ifndef RHC_COMMAND_H
#define RHC_COMMAND_H

#include "image.h"

enum protection {
    UNPROTECTED,
    WITH_MAC,
    ENCIPHERED_WITH_MAC,
    WITH_CRYPTOGRAM,
};

enum challenge_use {
    FRESH_CHALLENGE,
    OLD_CHALLENGE,      /* the last one that the card gave */
    EARLIER_CHALLENGE,  /* a fresh one, after which another is fetched */
    CHALLENGE_IF_GIVEN, /* a fresh one, unless the card refuses it */
};

struct command {
    struct apdu apdu;
    const char *twist; /* how it departs from the right command, for messages */
    enum protection protection;
    enum challenge_use challenge;
    enum key key;      /* of the cryptogram or MAC; NO_KEY: the STK of the current DF */
    uint8_t version;   /* the key's, whatever the version byte says */
    size_t wrong_byte; /* which byte of the MAC or cryptogram has a wrong bit, from 1 */
    bool swaps_bytes;  /* that one and the next instead, which leaves any sum over them right */
    bool has_other_lc;
    size_t other_lc;
    enum df selects_df; /* where a SELECT leads, if that is known */
    enum ef selects_ef;
};

enum {
    SELECT_BY_FID = 0x00,
    SELECT_EF_BY_FID = 0x02,
    SELECT_BY_NAME = 0x04,
    SELECT_NEXT = 0x02,
    RECORD_BY_TAG = 0x00,
    RECORD_PREVIOUS = 0x03,
    RECORD_BY_NUMBER = 0x04,
    BLOCK_TEMPORARILY = 0x00,
    BLOCK_FOR_GOOD = 0x01,
    AUTHENTICATION_LC = 17,
    AUTHENTICATION_VERSION_AT = 16,
    /* The most that fielded terminals move with one command. */
    CHUNK = 128,
};

struct command application_block(uint8_t how);
struct command application_unblock(void);
struct command card_block(void);
struct command external_authentication(const struct keyring *keys, enum key key, uint8_t version);
struct command get_challenge(void);
/* `random` holds the random number, then the original data. */
struct command internal_authentication(const uint8_t random[16], uint8_t version);
struct command read_binary(size_t offset, size_t le);
struct command read_record(size_t number);
struct command read_record_by_tag(uint8_t tag);
struct command select_file(uint8_t p1, const void *data, size_t length);
struct command select_df(enum df df);
struct command select_df_by_name(enum df df);
struct command select_ef(enum ef file);
struct command update_binary(size_t offset, const uint8_t *data, size_t length);
struct command update_binary_with_mac(size_t offset, const uint8_t *data, size_t length);
struct command update_record(size_t number, const struct record *record);
struct command append_record(const struct record *record);
struct command write_record(size_t number);
struct command erase_record(size_t number);

static inline bool command_has_mac(const struct command *command)
{
    return command->protection == WITH_MAC || command->protection == ENCIPHERED_WITH_MAC;
}

struct command with_twist(struct command command, const char *twist);
struct command with_p1(struct command command, uint8_t p1);
struct command with_p2(struct command command, uint8_t p2);
struct command with_le(struct command command, size_t le);
struct command with_old_challenge(struct command command);
struct command with_replaced_challenge(struct command command);
struct command with_no_protection(struct command command);
struct command with_wrong_byte(struct command command, size_t byte);
struct command with_bytes_swapped(struct command command);
struct command with_version_byte(struct command command, uint8_t version);

/* Cuts the data field or fills it up. A MAC stays last and right, if there is room. 0 sends Lc 00.
 */
struct command with_lc(struct command command, size_t lc);

/* The header and nothing else. */
struct command with_no_body(struct command command);

#endif
