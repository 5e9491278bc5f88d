/* The inside of the terminal, a part for each concern. */
#ifndef RHC_TERMINAL_STATE_H
#define RHC_TERMINAL_STATE_H

#ifndef INSIDE_TERMINAL
#error Cases see the terminal through terminal.h
#endif

#include "terminal.h"
#include "witnesses.h"

/* What was learnt of the card and the reader before the first case (survey.c). */
struct survey {
    bool is_done;
    bool confirmed; /* the card is the one that the keys are for */
    bool card_factor_is_given;
    bool has_card_factor;
    bool has_province_factor;
    struct key_factors factors;
    bool type_b_bytes_are_own; /* the ATR only looks made up: its bytes are the card factor */

    bool resets_checked;
    bool reader_swallows[RESET_WARM + 1]; /* that kind of reset */
};

/* Where the card has broken a rule of the model (breaches.c). */
struct breaches {
    bool end_the_case;      /* at once, as in a walk */
    unsigned reported;      /* the rules for which some case has failed */
    unsigned in_case;       /* the rules broken since the case began */
    struct outcome finding; /* the first there of a rule that is not yet reported */
    struct string_list notes;
    struct breach last;
};

/* The card's files as they were before the first write, and how putting them back stands
 * (cleanup.c). */
struct safekeeping {
    unsigned files;
    struct image images[EF_COUNT];
    bool has_saved;
    bool has_copy;         /* in a file */
    bool must_put_back;    /* the copy that an earlier run left */
    bool damaged;          /* a clean-up has failed */
    bool put_back_is_owed; /* the bench failed in the last clean-up, so the ledger has work left */
};

struct terminal {
    /* For the run. None of these is the terminal's own. */
    const struct bench *bench;
    struct channel *channel;
    struct keyring *keys;
    struct string_list *readings;
    struct string_list *notes;
    struct string_list *cautions;
    const volatile sig_atomic_t *interrupted; /* NULL while the card is being put back */
    unsigned bench_troubles;                  /* how often the link or the SAM has failed so far */

    /* For the case. */
    struct trial *trial;
    struct permit permit;
    bool judging; /* a flow that goes wrong is then the card's failure, and not an error */
    struct prng prng;

    struct survey survey;
    struct model model;
    struct breaches breaches;
    key_set assumed_rights; /* that `ensure_rights` counted on, until the next SELECT */
    bool loses_rights;      /* the card has missed one that it should hold, so none is counted on */
    struct {
        unsigned df; /* as a set; 0 if the last command was no plain SELECT of a DF */
        status_word sw;
    } last_selection;
    bool chain_verified; /* up from the test SAM's certificate */
    struct ledger ledger;
    struct witnesses witnesses;
    struct safekeeping saved;
    struct handover handover;
};

#endif
