/* What stands before many commands: rights, keys, try counters and secure messaging. */
#ifndef RHC_SC_GUARDS_H
#define RHC_SC_GUARDS_H

#include "turn.h"

/* 3.2 and 6.1: before a directory's end, every right is met and the PIN is held. */
bool sc_meets(struct sc_turn *turn, uint8_t right);
bool sc_holds_pin(struct sc_turn *turn);

/* A good VERIFY or EXTERNAL AUTHENTICATION (3.3). */
void sc_enter_state_of(struct sc_turn *turn, const struct sc_key *key);

/* A key of the current directory. Refuses, and gives NULL, if there is none. */
struct sc_key *sc_find_key(struct sc_turn *turn, unsigned type, unsigned id);

/* The same; it also refuses if the use right is not met, or the key is locked. */
struct sc_key *sc_use_key(struct sc_turn *turn, unsigned type, unsigned id);

bool sc_is_locked(struct sc_turn *turn, struct sc_counter *tries);
void sc_refill(struct sc_counter *tries);
void sc_may_cost_a_try(struct sc_counter *tries);

/* Judges a code, PIN or cryptogram, last of all. Returns whether the command takes effect. */
bool sc_check_secret(struct sc_turn *turn, struct sc_counter *tries, bool is_right);

/* Refuses, and gives false, unless the command before was a GET CHALLENGE. */
bool sc_has_challenge(struct sc_turn *turn);

/* A command's data, with its MAC taken off and deciphered. */
struct sc_payload {
    bool is_known;
    size_t length;
    uint8_t data[APDU_MAX_DATA];
};

/* 7.3.1 and 7.4.2. `key` is NULL if the command has been refused for the lack of it. */
struct sc_payload sc_unwrap(struct sc_turn *turn, uint8_t form, const struct des_key *key);

/* The same under the directory's maintenance key, which a plain command does not need. */
struct sc_payload sc_unwrap_maintained(struct sc_turn *turn, uint8_t form);

/*
 * The form in which the card takes this write to this file. If the class does not suit the file, it
 * refuses with `mismatch`.
 */
uint8_t sc_write_form(struct sc_turn *turn, const struct sc_file *file, status_word mismatch);

/* Digits, two to a byte, with one F to fill an odd count. */
bool sc_is_digits(const uint8_t *pin, size_t length);

/* 4 to 16 of them. */
bool sc_is_pin(const uint8_t *pin, size_t length);

#endif
