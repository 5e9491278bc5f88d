/* A command before it is sent: in plain, with how it is to be sealed, and how spoilt. */
#ifndef RHC_SC_COMMAND_H
#define RHC_SC_COMMAND_H

#include "world.h"

enum sc_seal {
    SC_BY_FORM,
    SC_BY_FORM_UNDER_SESSION_KEY, /* 6.12 */
    SC_CRYPTOGRAM,
};

struct sc_command {
    struct apdu apdu;
    uint8_t form;
    enum sc_seal seal;
    struct des_key key;
    /* Where a PIN, a code or a transaction's MAC stands in the data. */
    size_t secret_at;
    size_t secret_length;
    bool secret_is_digits;

    size_t challenge_length;  /* 0: four */
    bool takes_old_challenge; /* the last one fetched, so no GET CHALLENGE comes first */
    size_t wrong_byte;        /* of the MAC, cryptogram or secret, from 1; 0: none */
    bool swaps_bytes;         /* that one and the next, which leaves any sum over them right */
    bool has_forced_lc;       /* the data is cut or filled to this, under a right MAC */
    size_t forced_lc;

    bool leaves_answer; /* a 61xx is not followed up */
    size_t piece;       /* the answer is fetched in parts so long; 0: whole */
};

/* How many bytes its MAC, cryptogram or secret has; 0 if it has none. */
size_t sc_secret_length(const struct sc_command *command);
bool sc_needs_challenge(const struct sc_command *command);

/* Each gives the same command with one difference. */
struct sc_command sc_with_wrong_byte(struct sc_command command, size_t byte);
struct sc_command sc_with_bytes_swapped(struct sc_command command);
struct sc_command sc_with_lc(struct sc_command command, size_t lc);
struct sc_command sc_with_le(struct sc_command command, size_t le);
struct sc_command sc_with_p1(struct sc_command command, unsigned p1);
struct sc_command sc_with_p2(struct sc_command command, unsigned p2);
struct sc_command sc_with_key(struct sc_command command, struct des_key key);
struct sc_command sc_in_form(struct sc_command command, uint8_t form); /* and its class */
struct sc_command sc_with_old_challenge(struct sc_command command);
struct sc_command sc_left_waiting(struct sc_command command);

/* As it goes to the card. `bit` says which is flipped in a wrong byte. */
struct apdu sc_seal(const struct sc_command *command, const uint8_t challenge[DES_BLOCK],
                    unsigned bit);

#endif
