/*
 * A health card terminal, for one card and one run. Every function that takes it does nothing once
 * the running trial has stopped, and then returns zeros.
 */
#ifndef RHC_TERMINAL_H
#define RHC_TERMINAL_H

#include "channel.h"
#include "ledger.h"
#include "prng.h"
#include "trial.h"
#include "witnesses.h"

#include <signal.h>

struct bench;
struct collection;

struct terminal {
    /* For the run. None of these is the terminal's own. */
    const struct bench *bench; /* for the suites; the terminal does not look inside */
    struct channel *channel;
    struct keyring *keys;
    struct string_list *readings;
    struct string_list *notes;
    struct collection *collection;            /* the suites' own, once 5.3 has made it */
    const volatile sig_atomic_t *interrupted; /* NULL while the card is being put back */

    /* For the case. */
    struct trial *trial;
    key_set allowed_keys;
    bool may_destroy;
    bool restorable; /* a rig issues the card afresh if the case ruins it */
    bool judging;    /* a flow that goes wrong is then the card's failure, and not an error */
    struct prng prng;

    /* What is known of the card. */
    bool surveyed;
    bool confirmed;
    bool card_factor_is_given;
    bool has_card_factor;
    bool has_province_factor;
    struct key_factors factors;
    bool type_b_bytes_are_own; /* the ATR only looks made up: its bytes are the card factor */
    bool hex_tags;
    bool chain_verified;            /* up from the test SAM's certificate */
    const char *unusable[DF_COUNT]; /* why cases keep out of a DF; for the MF, off the card */
    bool cannot_unlock;
    bool blocked_for_case; /* 5.4.3.3-1 has blocked the card, and 5.4.3.3-2 may use that */

    /* What is known of the bench. */
    bool resets_checked;
    bool reader_swallows[RESET_WARM + 1]; /* that kind of reset */
    unsigned bench_troubles;              /* how often the link or the SAM has failed so far */

    /* Where the card is. */
    enum df df;
    enum ef ef;
    key_set rights;      /* that it should hold */
    key_set fresh_right; /* of the last authentication, if no SELECT has followed it */
    uint8_t challenge[CHALLENGE_LENGTH];
    struct ledger ledger;
    struct witnesses witnesses;

    /* Its files: as last read, and as they were before the first write. */
    unsigned read_files;
    struct image last_read[EF_COUNT];
    bool has_saved;
    bool has_copy;         /* of the saved data, in a file */
    bool must_put_back;    /* the copy that an earlier run left */
    bool damaged;          /* a clean-up has failed */
    bool put_back_is_owed; /* the bench failed in the last clean-up, so the ledger has work left */
    unsigned saved_files;
    struct image saved[EF_COUNT];
};

static inline bool stopped(const struct terminal *t)
{
    return t->trial->stopped;
}

static inline bool is_interrupted(const struct terminal *t)
{
    return t->interrupted && *t->interrupted;
}

/* Protects and sends a command, and returns whatever the card answers. A link error ends the case.
 */
struct response send_command(struct terminal *t, struct command command);

/* The same for the command under test: a card that goes mute at it twice fails. */
struct response send_under_test(struct terminal *t, struct command command);

/* The same in two steps, for a caller that has its own use for a link error. */
bool seal_command(struct terminal *t, const struct command *command, struct apdu *sealed);
enum link_status send_sealed(struct terminal *t, const struct command *command,
                             const struct apdu *sealed, struct response *response);

/* Ends the case as one that --resume takes again. */
void stop_at_link_error(struct terminal *t, const char *step, const struct problem *trouble);

/* The cryptogram of `original` under a key and a random number (part 2, 8.7.4). */
bool compute_cryptogram(struct terminal *t, enum key key, uint8_t version, const uint8_t *random,
                        const uint8_t *original, uint8_t cryptogram[CRYPTOGRAM_LENGTH]);

/* Whether two keys compute the same, as they do where a profile gives both one value. */
bool keys_agree(struct terminal *t, enum key a, uint8_t version_a, enum key b, uint8_t version_b);

/* For a caller that has reset the card through the channel. */
void forget_position(struct terminal *t);

/* Records which of the allowed behaviours the card showed. */
void note_reading(struct terminal *t, const char *format, ...) PRINTF_LIKE(2, 3);

/* For example "UPDATE RECORD in DF01/EF05, with no fresh challenge". */
struct step {
    char text[200];
};
struct step describe_step(const struct terminal *t, const struct command *command);

#endif
