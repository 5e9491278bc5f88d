/* What the commands share. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "eeprom.h"

#include <stdbool.h>

enum status {
    OK = 0x9000,
    FILE_IS_LOCKED = 0x6283,
    TRIES_LEFT = 0x63C0,
    WRONG_LENGTH = 0x6700,
    WRONG_STRUCTURE = 0x6981,
    NO_RIGHT = 0x6982,
    KEY_IS_LOCKED = 0x6983,
    NO_CHALLENGE = 0x6984,
    NOT_ALLOWED = 0x6985,
    NO_CURRENT_FILE = 0x6986,
    WRONG_MAC = 0x6988,
    CARD_IS_BLOCKED = 0x6A81,
    NO_SUCH_FILE = 0x6A82,
    NO_SUCH_RECORD = 0x6A83,
    WRONG_TLV = 0x6A85,
    WRONG_PARAMETER = 0x6A86,
    NO_SUCH_KEY = 0x6A88,
    WRONG_OFFSET = 0x6B00,
    RIGHT_LE = 0x6C00,
    NO_SUCH_INSTRUCTION = 0x6D00,
    WRONG_CLASS = 0x6E00,
    APPLICATION_IS_DEAD = 0x9303,
};

enum { SECURE_CLASS = 0x04, HEADER = 5, MAC = 4, CHALLENGE = 8, LONGEST_DATA = 256 };

struct command {
    uint8_t cla, ins, p1, p2;
    size_t lc;
    size_t le;            /* 0 if there is none, and 256 for the byte 00 */
    const uint8_t *bytes; /* the whole of it */
    const uint8_t *data;
    bool has_challenge; /* the command before it was GET CHALLENGE */
    uint8_t *answer;
    size_t answer_length;
};

/* The RAM. */
extern struct session {
    size_t df;
    const struct rhc_ef *file; /* or NULL */
    uint32_t rights;           /* a bit for each key that has been proven */
    uint8_t challenge[CHALLENGE];
    bool challenge_is_fresh;
} session;

enum status answer_with(struct command *c, const uint8_t *bytes, size_t length);

/* security.c */
enum status get_challenge(struct command *c);
enum status external_authentication(struct command *c);
enum status internal_authentication(struct command *c);
bool has_right(unsigned key);
enum status check_mac(const struct command *c);
/* Gives the plaintext's length, or 0 if the data is malformed. */
size_t decipher_data(const struct command *c, uint8_t plain[LONGEST_DATA]);

/* locks.c */
enum status application_block(struct command *c);
enum status application_unblock(struct command *c);
enum status card_block(struct command *c);
enum lock current_lock(void);
/* As `check_mac`, and too many wrong ones lock the application. */
enum status check_counted_mac(const struct command *c);

/* selection.c */
enum status select_file(struct command *c);

/* files.c */
enum status read_binary(struct command *c);
enum status update_binary(struct command *c);
enum status read_record(struct command *c);
enum status update_record(struct command *c);
enum status write_record(struct command *c);
enum status erase_record(struct command *c);

#endif
